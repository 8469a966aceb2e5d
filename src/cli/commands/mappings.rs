//! `census mappings`.

use std::path::PathBuf;

use clap::Args;

use crate::algebra::{FiniteGroup, GroupKind};
use crate::cli::arguments::{FieldListArguments, mapping_kind, one_of};
use crate::cli::failure::{Outcome, refuse};
use crate::cli::group_list::GroupListArguments;
use crate::cli::long_run::RunArguments;
use crate::cli::members::Member;
use crate::cli::output::Destination;
use crate::cli::plot;
use crate::cli::session::Session;
use crate::front::MAPPING_METHODS;
use crate::tables::{Computed, Job, Method};

/// The options that name groups.
const GROUPS: [&str; 2] = ["group", "order"];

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
    #[command(flatten)]
    groups: GroupListArguments,
    /// Count the maps that are complete and orthomorphisms at once
    #[arg(long, conflicts_with_all = ["orthomorphisms", "pairs", "total", "method"])]
    strong: bool,
    /// Count orthomorphisms instead
    #[arg(long, alias = "orthomorphism")]
    orthomorphisms: bool,
    /// Count by the types of both f and f + id (f − id for orthomorphisms)
    #[arg(long, conflicts_with_all = GROUPS)]
    pairs: bool,
    /// Also draw which pairs occur
    #[arg(long, value_name = "FILE.svg", requires = "pairs")]
    plot: Option<PathBuf>,
    /// Only their number, by a formula with no search
    #[arg(long, conflicts_with_all = ["pairs", "method"])]
    total: bool,
    /// Only the counts modulo the prime 8191, by traces, as a quicker test of a table
    #[arg(long, conflicts_with_all = ["pairs", "plot", "total", "strong", "method"], conflicts_with_all = GROUPS)]
    residues: bool,
    /// How to count; the table is the same
    #[arg(long, default_value = "auto", value_parser = one_of(MAPPING_METHODS), conflicts_with_all = GROUPS)]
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
        let of_group = |group: &FiniteGroup| match (self.total, self.strong) {
            (true, _) => Job::group_total(group, kind),
            (_, true) => Job::group_mappings(group, GroupKind::Strong),
            _ => Job::group_mappings(group, kind.into()),
        };
        if let Some(members) = self.groups.members(session, of_group)? {
            return Ok(members);
        }
        self.fields.suggest_group()?;
        if self.strong {
            let of_field = |q| Ok(Member::new(format!("q = {q}"), Job::strong_mappings(q)?, None));
            return self.fields.orders()?.0.into_iter().map(of_field).collect();
        }
        let job = match (self.total, self.pairs, self.residues) {
            (true, _, _) => Job::mapping_total,
            (_, true, _) => Job::mapping_pairs,
            (_, _, true) => Job::mapping_residues,
            _ => Job::mappings,
        };
        self.fields.members(|q| job(q, kind).method(self.method))
    }
}
