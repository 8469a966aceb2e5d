//! Arguments that several commands share.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};

use super::failure::{Failure, Outcome, refuse};
use super::job_list::ListedJob;
use super::numbers::{MOST_JOBS, NumberList, single_number};
use crate::algebra::{Field, MappingKind, PrimePower};
use crate::front::{AFFINE_METHODS, MOST_THREADS, suggest_group, value_named};
use crate::tables::{Format, Job, Kernel, Method};
use crate::text::Reading;

/// Options of every command.
#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    /// Output format [default: by the extension of --out; else table on a terminal, csv when piped]
    #[arg(long, global = true, value_parser = one_of(FORMATS))]
    pub format: Option<Format>,
    /// Write to FILE, whole or not at all, instead of stdout
    #[arg(long, global = true, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// Print no progress, notices or closing line
    #[arg(long, global = true)]
    pub quiet: bool,
    /// Number of threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=i64::from(MOST_THREADS)))]
    pub threads: Option<u16>,
    /// Processor instructions to use; the result is the same
    #[arg(long, global = true, default_value = "auto", value_parser = one_of(KERNELS))]
    pub kernel: Kernel,
    /// Seed of random searches
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub seed: u64,
}

const FORMATS: &[(Format, &str)] = &[
    (Format::Table, ""),
    (Format::Csv, ""),
    (Format::Json, ""),
    (Format::Gap, ""),
    (Format::Latex, ""),
    (Format::Longtable, ""),
];

const KERNELS: &[(Kernel, &str)] = &[
    (Kernel::Auto, ""),
    (Kernel::Portable, ""),
    (Kernel::Avx2, ""),
    (Kernel::Avx512, ""),
    (Kernel::Neon, ""),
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
    PossibleValuesParser::new(described)
        .map(|name: String| value_named(&name, values).expect("clap has checked the name"))
}

const NO_FIELD: &str = "no field is given: add --p PRIME or --q PRIME_POWER";

/// The field.
#[derive(Args)]
pub struct FieldArguments {
    /// The field is F_P, for a prime P
    #[arg(short, long, conflicts_with = "q", allow_negative_numbers = true, value_parser = single_number)]
    p: Option<u64>,
    /// The field is F_Q, for a prime power Q below 2^32, as 32 or 2^5
    #[arg(short, long, allow_negative_numbers = true, value_parser = single_number)]
    q: Option<u64>,
    /// The polynomial that defines the field, as x^8+x^4+x^3+x+1 or 0x11b [default: the Conway polynomial]
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    modulus: Option<String>,
}

impl FieldArguments {
    pub fn order(&self) -> Outcome<PrimePower> {
        match (self.p, self.q) {
            (Some(p), _) => prime(p),
            (None, Some(q)) => Ok(PrimePower::new(q)?),
            (None, None) => refuse!("{NO_FIELD}"),
        }
    }

    /// Refuses a `--q` that some group has as its order, but no field.
    pub fn suggest_group(&self) -> Outcome {
        Ok(self.q.into_iter().try_for_each(suggest_group)?)
    }

    pub fn field(&self) -> Outcome<Field> {
        self.field_read_by(Reading::default())
    }

    /// The field, for a command whose options say how numbers are read.
    pub fn field_read_by(&self, reading: Reading) -> Outcome<Field> {
        self.field_of_order(self.order()?, reading)
    }

    /// The field of that `order`, with the modulus given.
    pub fn field_of_order(&self, order: PrimePower, reading: Reading) -> Outcome<Field> {
        self.modulus
            .as_deref()
            .map_or_else(|| Ok(Field::of_order(order)), |modulus| field_modulo(order, modulus, reading))
    }
}

fn prime(p: u64) -> Outcome<PrimePower> {
    match PrimePower::new(p) {
        Ok(order) if order.exponent() == 1 => Ok(order),
        Ok(_) => {
            refuse!("--p takes a prime, and {p} is not one; for the field with {p} elements use --q {p}")
        }
        Err(error) if p > u32::MAX.into() => Err(error.into()),
        Err(_) => refuse!("--p takes a prime (2, 3, 5, 7, …), and {p} is not one; --q takes prime powers"),
    }
}

fn field_modulo(order: PrimePower, modulus: &str, reading: Reading) -> Outcome<Field> {
    reading.modulus(order, modulus).map_err(|error| Failure::Usage(format!("--modulus: {error}")))
}

/// One field or several.
#[derive(Args)]
pub struct FieldListArguments {
    /// The field is F_P, for a prime P; or a list such as 2,3,5 or 2..13
    #[arg(short, long, conflicts_with = "q", allow_negative_numbers = true)]
    p: Option<NumberList>,
    /// The field is F_Q, for a prime power Q below 2^32, as 32 or 2^5; or a list such as 4,8,9 or 2..32
    #[arg(short, long, allow_negative_numbers = true)]
    q: Option<NumberList>,
    /// The polynomial that defines the field, as x^8+x^4+x^3+x+1 or 0x11b [default: the Conway polynomial]
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    modulus: Option<String>,
}

impl FieldListArguments {
    /// Takes F_2 if no field is given.
    pub fn default_to_f2(&mut self) {
        if self.p.is_none() && self.q.is_none() {
            self.q = Some(2.into());
        }
    }

    /// Refuses a number that `--q` lists by itself, if some group has that order but no field does.
    pub fn suggest_group(&self) -> Outcome {
        Ok(self.q.iter().flat_map(NumberList::singles).try_for_each(suggest_group)?)
    }

    /// The orders, ascending, and the field that `--modulus` defines.
    pub fn orders(&self) -> Outcome<(Vec<PrimePower>, Option<Field>)> {
        let largest = u32::MAX.into();
        let orders = match (&self.p, &self.q) {
            (Some(list), _) => list.members("--p", "prime", largest, &prime)?,
            (None, Some(list)) => {
                list.members("--q", "prime power", largest, &|q| Ok(PrimePower::new(q)?))?
            }
            (None, None) => refuse!("{NO_FIELD}"),
        };
        let field = match (&self.modulus, &orders[..]) {
            (None, _) => None,
            (Some(modulus), &[order]) => Some(field_modulo(order, modulus, Reading::default())?),
            (Some(_), _) => refuse!(
                "--modulus defines one field, but {} are listed; name one, or drop --modulus to use the Conway polynomials",
                orders.len()
            ),
        };
        Ok((orders, field))
    }
}

/// The spaces F_q^d, and how directly they are to be walked.
#[derive(Args)]
pub struct SpaceArguments {
    /// The dimension; or a list such as 2,4 or 1..6
    #[arg(short, long, allow_negative_numbers = true)]
    d: NumberList,
    #[command(flatten)]
    pub fields: FieldListArguments,
    /// How directly to compute; every method but theory is checked against theory
    #[arg(long, default_value = "auto", value_parser = one_of(AFFINE_METHODS))]
    method: Method,
}

impl SpaceArguments {
    /// The `job` of each space, by q and then by d as in the shipped tables.
    pub fn jobs(&self, job: impl Fn(usize, PrimePower) -> Job) -> Outcome<Vec<ListedJob>> {
        self.jobs_by(&job)
    }

    /// Not generic, so that it is compiled once.
    fn jobs_by(&self, job: &dyn Fn(usize, PrimePower) -> Job) -> Outcome<Vec<ListedJob>> {
        let (orders, field) = self.fields.orders()?;
        let dimension = |d: u64| Ok(usize::try_from(d).unwrap_or(usize::MAX));
        let dimensions = self.d.members("--d", "dimension", u64::MAX, &dimension)?;
        if orders.len() * dimensions.len() > MOST_JOBS {
            refuse!(
                "{} dimensions over {} fields are past the limit of {MOST_JOBS} jobs; shorten a list",
                dimensions.len(),
                orders.len()
            );
        }
        let spaces = orders.iter().flat_map(|&q| dimensions.iter().map(move |&d| (d, q)));
        let listed = |(d, q)| {
            ListedJob::new(format!("d = {d}, q = {q}"), job(d, q).method(self.method), field.as_ref())
        };
        Ok(spaces.map(listed).collect())
    }
}

/// The kind of mapping that `--orthomorphism` chooses.
pub fn mapping_kind(orthomorphism: bool) -> MappingKind {
    if orthomorphism { MappingKind::Orthomorphism } else { MappingKind::Complete }
}

/// Parses a size. Zero is left for the library to refuse, since it can say what the size is of.
pub fn size<T: std::str::FromStr>(text: &str) -> Result<T, &'static str> {
    text.parse().map_err(|_| "it must be a positive whole number below 2^64")
}
