//! `census mappings`.

use std::path::PathBuf;

use clap::Args;

use crate::algebra::{CycleType, GroupKind};
use crate::cli::arguments::{mapping_kind, one_of};
use crate::cli::failure::{Outcome, refuse};
use crate::cli::job_list::ListedJob;
use crate::cli::long_run::RunArguments;
use crate::cli::output::Destination;
use crate::cli::plot;
use crate::cli::session::Session;
use crate::cli::structures::StructureArguments;
use crate::front::{MAPPING_METHODS, Structure};
use crate::tables::{Computed, Job, Method};

/// The options that name groups.
const GROUPS: [&str; 2] = ["group", "order"];

/// Count all complete mappings of F_q or of a group, or all orthomorphisms, by cycle type; or list them
#[derive(Args)]
#[command(after_help = "\
Examples:
  census mappings --q 16
  census mappings --q 11 --pairs --plot pairs.svg
  census mappings --q 25 --total
  census mappings --q 13 --orthomorphisms
  census mappings -q 3..13
  census mappings --group D16
  census mappings --group D12 --orthomorphisms --list
  census mappings --group Z21 --orthomorphisms --type 'x1 x2^10'
  census mappings --order 8..16 --strong")]
pub struct Mappings {
    #[command(flatten)]
    structures: StructureArguments,
    /// Count the maps that are complete and orthomorphisms at once
    #[arg(long, conflicts_with_all = ["orthomorphisms", "pairs", "total"])]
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
    /// Print the maps themselves, as they are found
    #[arg(long, conflicts_with_all = ["pairs", "plot", "total", "residues", "method"])]
    list: bool,
    /// Count or list only those of this cycle type
    #[arg(long = "type", value_name = "TYPE", conflicts_with_all = ["pairs", "plot", "total", "residues"])]
    cycle_type: Option<String>,
    /// How to count; the table is the same
    #[arg(long, default_value = "auto", value_parser = one_of(MAPPING_METHODS))]
    method: Method,
    #[command(flatten)]
    long_run: RunArguments,
}

impl Mappings {
    pub fn run(self, session: &Session) -> Outcome {
        let jobs = self.jobs(session)?;
        let Some(path) = &self.plot else { return self.long_run.run(jobs, session) };
        let [q] = self.structures.fields.orders()?.0[..] else {
            refuse!("--plot draws one field, but {} are listed; name one", jobs.len())
        };
        self.long_run.check_picture(path)?;
        session.check_picture_path(path)?;
        let picture = Destination::checked(Some(path))?;
        let partner = if self.orthomorphisms { "f − id" } else { "f + id" };
        let draw =
            |computed: Computed| plot::pairs::draw(&picture, &computed.into_answer()?, q.get(), partner);
        self.long_run.run_then(jobs, session, Some(&draw))
    }

    fn jobs(&self, session: &Session) -> Outcome<Vec<ListedJob>> {
        let kind = mapping_kind(self.orthomorphisms);
        let counted = if self.strong { GroupKind::Strong } else { kind.into() };
        let cycle_type: Option<CycleType> = self.cycle_type.as_deref().map(str::parse).transpose()?;
        let mut jobs = self.structures.jobs(session, &|structure| match (structure, cycle_type.clone()) {
            (Structure::Field(field), _) if self.residues => Ok(Job::mapping_residues(field.order(), kind)),
            _ if self.total => structure.total(kind),
            (_, cycle_type) if self.list => structure.list(counted, cycle_type),
            (_, Some(cycle_type)) => structure.mappings_of_type(counted, cycle_type, self.method),
            (_, None) => structure.mappings(counted, self.pairs, self.method),
        })?;
        // Their shards and checkpoints have never named the modulus, on which they do not depend.
        if self.strong {
            jobs.iter_mut().for_each(|listed| listed.job.modulus = None);
        }
        Ok(jobs)
    }
}
