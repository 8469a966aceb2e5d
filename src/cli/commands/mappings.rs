//! `census mappings`.

use std::path::PathBuf;

use affine_census::Error;
use affine_census::algebra::{FiniteGroup, GroupKind};
use affine_census::tables::{Computed, Job, Method};
use clap::Args;

use crate::cli::arguments::{FieldListArguments, mapping_kind, one_of};
use crate::cli::failure::{Outcome, refuse};
use crate::cli::long_run::RunArguments;
use crate::cli::members::Member;
use crate::cli::numbers::NumberList;
use crate::cli::output::Destination;
use crate::cli::plot;
use crate::cli::reading::read_group;
use crate::cli::session::Session;

/// The options that mean nothing for a group.
const FOR_FIELDS: [&str; 5] = ["p", "q", "modulus", "pairs", "method"];
const LARGEST_ORDER: u64 = 32;

const METHODS: &[(Method, &str)] = &[
    (Method::Auto, "the faster one"),
    (Method::Cycles, "cycle by cycle, up to conjugation by x ↦ ax + b"),
    (
        Method::Transversals,
        "one transversal of the addition table for many equivalent ones, for a prime q up to 23",
    ),
    (Method::Orbits, "another name for transversals"),
];

/// Count all complete mappings of F_q or of a group, or all orthomorphisms, by cycle type
#[derive(Args)]
#[command(after_help = "\
Examples:
  census mappings --q 16
  census mappings --q 11 --pairs --plot pairs.svg
  census mappings --q 25 --total
  census mappings --q 13 --orthomorphisms
  census mappings -q 3..13
  census mappings --group D16
  census mappings --order 8..16 --strong")]
pub struct Mappings {
    #[command(flatten)]
    fields: FieldListArguments,
    /// A finite group in place of the field, as `census group` reads it
    #[arg(long, value_name = "G", conflicts_with_all = FOR_FIELDS)]
    group: Option<String>,
    /// Every group of these orders that has a complete mapping, as 16 or 8..16
    #[arg(long, value_name = "LIST", conflicts_with = "group", conflicts_with_all = FOR_FIELDS, allow_negative_numbers = true)]
    order: Option<NumberList>,
    /// Count the maps that are complete and orthomorphisms at once
    #[arg(long, conflicts_with_all = ["orthomorphisms", "pairs", "total", "method"])]
    strong: bool,
    /// Count orthomorphisms instead
    #[arg(long, alias = "orthomorphism")]
    orthomorphisms: bool,
    /// Count by the types of both f and f + id (f − id for orthomorphisms)
    #[arg(long)]
    pairs: bool,
    /// Also draw which pairs occur
    #[arg(long, value_name = "FILE.svg", requires = "pairs")]
    plot: Option<PathBuf>,
    /// Only their number, by a formula with no search
    #[arg(long, conflicts_with_all = ["pairs", "method"])]
    total: bool,
    /// How to walk; the table is the same
    #[arg(long, default_value = "auto", value_parser = one_of(METHODS))]
    method: Method,
    #[command(flatten)]
    long_run: RunArguments,
}

impl Mappings {
    pub fn run(self, session: &Session) -> Outcome {
        let members = self.members(session)?;
        let Some(path) = &self.plot else { return self.long_run.run(members, session) };
        let [q] = self.fields.orders()?.0[..] else {
            refuse!("--plot draws one field, but {} are listed; name one", members.len())
        };
        self.long_run.check_picture(path)?;
        session.check_picture_path(path)?;
        let picture = Destination::checked(Some(path))?;
        let partner = if self.orthomorphisms { "f − id" } else { "f + id" };
        let draw =
            |computed: Computed| plot::pairs::draw(&picture, &computed.into_answer()?, q.get(), partner);
        self.long_run.run_then(members, session, Some(&draw))
    }

    fn members(&self, session: &Session) -> Outcome<Vec<Member>> {
        let kind = mapping_kind(self.orthomorphisms);
        let of_group = |name: String, group: &FiniteGroup| {
            let job = match (self.total, self.strong) {
                (true, _) => Job::group_total(group, kind),
                (_, true) => Job::group_mappings(group, GroupKind::Strong),
                _ => Job::group_mappings(group, kind.into()),
            };
            Ok(Member::new(name, job?, None))
        };
        if let Some(group) = &self.group {
            return Ok(vec![of_group(group.clone(), &read_group("--group", group, session)?)?]);
        }
        if let Some(orders) = &self.order {
            return groups_of(orders)?.into_iter().map(|(name, group)| of_group(name, &group)).collect();
        }
        if let Some(order) = self.fields.order_without_field() {
            refuse!(
                "{order} is not a prime power, so no field has that order; for the residues modulo {order} use --group Z{order}"
            );
        }
        if self.strong {
            let of_field = |q| Ok(Member::new(format!("q = {q}"), Job::strong_mappings(q)?, None));
            return self.fields.orders()?.0.into_iter().map(of_field).collect();
        }
        let job = match (self.total, self.pairs) {
            (true, _) => Job::mapping_total,
            (_, true) => Job::mapping_pairs,
            _ => Job::mappings,
        };
        self.fields.members(|q| job(q, kind).method(self.method))
    }
}

/// The groups of these `orders` that have a complete mapping, each with its name.
fn groups_of(orders: &NumberList) -> Outcome<Vec<(String, FiniteGroup)>> {
    let within_limit = |order: u64| match order {
        1..=LARGEST_ORDER => Ok(order),
        _ => refuse!("--order takes the orders 1 to {LARGEST_ORDER}, and {order} is not one"),
    };
    let mut groups = Vec::new();
    for order in orders.members("--order", "order", LARGEST_ORDER, within_limit)? {
        let numbered =
            (1..).zip(FiniteGroup::all_small(order)).filter(|(_, group)| group.has_complete_mapping());
        groups.extend(numbered.map(|(number, group)| (format!("SmallGroup({order},{number})"), group)));
    }
    if groups.is_empty() {
        return Err(Error::Impossible(
            "by Hall–Paige, no group of these orders has a complete mapping".to_owned(),
        )
        .into());
    }
    Ok(groups)
}
