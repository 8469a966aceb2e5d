//! `census mappings`.

use std::path::PathBuf;

use affine_census::tables::{Computed, Job, Method};
use clap::Args;

use crate::cli::arguments::{FieldListArguments, mapping_kind, one_of};
use crate::cli::failure::{Outcome, refuse};
use crate::cli::long_run::RunArguments;
use crate::cli::output::Destination;
use crate::cli::plot;
use crate::cli::session::Session;

const METHODS: &[(Method, &str)] = &[
    (Method::Auto, "the faster one"),
    (Method::Cycles, "cycle by cycle, up to conjugation by x ↦ ax + b"),
    (
        Method::Transversals,
        "one transversal of the addition table for many equivalent ones, for a prime q up to 23",
    ),
    (Method::Orbits, "another name for transversals"),
];

/// Count all complete mappings of F_q, or all orthomorphisms, by cycle type
#[derive(Args)]
#[command(after_help = "\
Examples:
  census mappings --q 16
  census mappings --q 11 --pairs --plot pairs.svg
  census mappings --q 25 --total
  census mappings --q 13 --orthomorphisms
  census mappings -q 3..13")]
pub struct Mappings {
    #[command(flatten)]
    fields: FieldListArguments,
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
        let job = match (self.total, self.pairs) {
            (true, _) => Job::mapping_total,
            (_, true) => Job::mapping_pairs,
            _ => Job::mappings,
        };
        let kind = mapping_kind(self.orthomorphisms);
        let members = self.fields.members(|q| job(q, kind).method(self.method))?;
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
}
