//! Arguments that several commands share.

use std::path::PathBuf;

use affine_census::algebra::{Factors, Field, MappingKind, PrimePower};
use affine_census::tables::{Kernel, Method};
use affine_census::text::parse_modulus;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};

use super::failure::{Failure, Outcome, refuse};
use super::format::Format;

/// Options of every command.
#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    /// Output format [default: by the extension of --out; else table on a terminal, csv when piped]
    #[arg(long, global = true, value_enum, hide_possible_values = false)]
    pub format: Option<Format>,
    /// Write to FILE, whole or not at all, instead of stdout
    #[arg(long, global = true, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// Print no progress, notices or closing line
    #[arg(long, global = true)]
    pub quiet: bool,
    /// Number of threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=4096))]
    pub threads: Option<u16>,
    /// Processor instructions to use; the result is the same
    #[arg(long, global = true, default_value = "auto", value_parser = one_of(KERNELS))]
    pub kernel: Kernel,
    /// Seed of random searches
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub seed: u64,
}

const KERNELS: &[(Kernel, &str)] = &[
    (Kernel::Auto, ""),
    (Kernel::Portable, ""),
    (Kernel::Avx2, ""),
    (Kernel::Avx512, ""),
    (Kernel::Neon, ""),
];

const METHODS: &[(Method, &str)] = &[
    (Method::Auto, "the most direct that takes about half a minute or less"),
    (Method::Elements, "every (M,v), or every product"),
    (Method::Matrices, "every M, with one v per coset of im(M − I) or with a witness"),
    (Method::Classes, "one permutation or witness per conjugacy class"),
    (Method::Theory, "the paper's formulas alone"),
];

/// A parser for an enum of the library, whose values are named as they print.
pub fn one_of<T>(values: &'static [(T, &'static str)]) -> impl TypedValueParser<Value = T>
where
    T: Copy + ToString + Send + Sync,
{
    let described = values.iter().map(|(value, help)| match PossibleValue::new(value.to_string()) {
        named if help.is_empty() => named,
        named => named.help(help),
    });
    PossibleValuesParser::new(described).map(|name: String| {
        let found = values.iter().find(|(value, _)| value.to_string().eq_ignore_ascii_case(&name));
        found.expect("clap has checked the name").0
    })
}

/// The field.
#[derive(Args)]
pub struct FieldArguments {
    /// The field is F_P, for a prime P
    #[arg(long, conflicts_with = "q", allow_negative_numbers = true, value_parser = size::<u64>)]
    p: Option<u64>,
    /// The field is F_Q, for a prime power Q below 2^32
    #[arg(long, allow_negative_numbers = true, value_parser = size::<u64>)]
    q: Option<u64>,
    /// The polynomial that defines the field, as x^8+x^4+x^3+x+1 or 0x11b [default: the Conway polynomial]
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    modulus: Option<String>,
}

impl FieldArguments {
    pub fn order(&self) -> Outcome<PrimePower> {
        match (self.p, self.q) {
            (Some(p), _) => match PrimePower::new(p) {
                Ok(order) if order.exponent() == 1 => Ok(order),
                Ok(_) => refuse!(
                    "--p takes a prime, and {p} is not one; for the field with {p} elements use --q {p}"
                ),
                Err(error) if p > u32::MAX.into() => Err(error.into()),
                Err(_) => {
                    refuse!("--p takes a prime (2, 3, 5, 7, …), and {p} is not one; --q takes prime powers")
                }
            },
            (None, Some(q)) => Ok(PrimePower::new(q)?),
            (None, None) => refuse!("no field is given: add --p PRIME or --q PRIME_POWER"),
        }
    }

    pub fn field(&self) -> Outcome<Field> {
        self.field_of_order(self.order()?)
    }

    /// The field given, or else F_2.
    pub fn field_or_f2(&self) -> Outcome<Field> {
        if self.p.or(self.q).is_some() { self.field() } else { self.field_of_order(PrimePower::new(2)?) }
    }

    /// The field of that `order`, with the modulus given.
    pub fn field_of_order(&self, order: PrimePower) -> Outcome<Field> {
        let Some(modulus) = &self.modulus else { return Ok(Field::of_order(order)) };
        parse_modulus(order, modulus).map_err(|error| Failure::Usage(format!("--modulus: {error}")))
    }
}

/// The space F_q^d, and how directly it is to be walked.
#[derive(Args)]
pub struct SpaceArguments {
    /// The dimension
    #[arg(long, allow_negative_numbers = true, value_parser = size::<usize>)]
    pub d: usize,
    #[command(flatten)]
    pub field: FieldArguments,
    /// How directly to compute; every method but theory is checked against theory
    #[arg(long, default_value = "auto", value_parser = one_of(METHODS))]
    pub method: Method,
}

/// The kind of factors that `--derangements` chooses.
pub fn factors(derangements: bool) -> Factors {
    if derangements { Factors::Derangements } else { Factors::Complete }
}

/// The kind of mapping that `--orthomorphism` chooses.
pub fn mapping_kind(orthomorphism: bool) -> MappingKind {
    if orthomorphism { MappingKind::Orthomorphism } else { MappingKind::Complete }
}

/// Parses a size. Zero is left for the library to refuse, since it can say what the size is of.
pub fn size<T: std::str::FromStr>(text: &str) -> Result<T, &'static str> {
    text.parse().map_err(|_| "it must be a positive whole number below 2^64")
}
