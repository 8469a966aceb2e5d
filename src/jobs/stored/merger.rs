//! Joins the shards of a job.

use std::collections::BTreeMap;

use super::state::{RunState, ShardNumber};
use crate::algebra::cold_sort::ColdSort;
use crate::error::{Result, counted, fail};
use crate::jobs::{Computed, Job, Report, Settings, Shard};
use crate::run::Tally;

/// A message names at most this many missing shards.
const MOST_MISSING: usize = 200;

/// The shards seen of one division of one job.
struct Division {
    job: Job,
    count: u64,
    units: Vec<u64>,
    tallies: Vec<Tally>,
    /// The names under which each number came.
    names: BTreeMap<u64, Vec<String>>,
}

/// Joins shards, one at a time, into the report of the unsharded job.
///
/// ```
/// use affine_census::algebra::PrimePower;
/// use affine_census::tables::{Job, Merger, Settings};
/// let job = Job::gamma(4, PrimePower::new(2)?, None);
/// let settings = Settings::default();
/// let mut merger = Merger::default();
/// for index in 0..3 {
///     merger.add(&format!("part {index}"), job.run_shard(index, 3, &settings)?);
/// }
/// assert_eq!(merger.finish(&settings)?.table, job.run(&settings)?.table);
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Default)]
pub struct Merger {
    divisions: Vec<Division>,
}

impl Merger {
    /// Takes one shard. Messages call it by `name`.
    pub fn add(&mut self, name: &str, shard: Shard) {
        let units = shard.0.units();
        let RunState { job, shard: ShardNumber { index, count }, stages } = shard.0;
        let known = self
            .divisions
            .iter()
            .position(|division| (&division.job, division.count, &division.units) == (&job, count, &units));
        let at = known.unwrap_or_else(|| {
            self.divisions.push(Division {
                job,
                count,
                tallies: vec![Tally::default(); units.len()],
                units,
                names: BTreeMap::new(),
            });
            self.divisions.len() - 1
        });
        let division = &mut self.divisions[at];
        division.tallies.iter_mut().zip(stages).for_each(|(tally, stage)| tally.absorb(stage.tally));
        division.names.entry(index).or_default().push(name.to_owned());
    }

    /// Names the shards that are missing, repeated, or foreign to the job that most of them belong to.
    pub fn check(&self) -> Result<()> {
        let mut divisions: Vec<&Division> = self.divisions.iter().collect();
        divisions.cold_sort_by_key(|division| std::cmp::Reverse(division.names.len()));
        let Some((main, others)) = divisions.split_first() else {
            fail!(Input, "there is no shard to merge")
        };
        let foreign = others.iter().flat_map(|other| {
            other.names.values().flatten().map(move |name| {
                format!(
                    "{name} is foreign: it is from a run of {} of `{}`",
                    counted(other.count, "shard"),
                    other.job.command()
                )
            })
        });
        let repeated = main.names.iter().filter(|(_, names)| names.len() > 1);
        let repeated = repeated.map(|(index, names)| {
            format!("shard {index}/{} is repeated: {}", main.count, names.join(" and "))
        });
        let missing = (0..main.count).filter(|index| !main.names.contains_key(index));
        let mut faults: Vec<String> = foreign.chain(repeated).collect();
        faults.extend(
            missing.take(MOST_MISSING).map(|index| format!("shard {index}/{} is missing", main.count)),
        );
        let unnamed = (main.count - main.names.len() as u64).saturating_sub(MOST_MISSING as u64);
        faults.extend(
            (unnamed > 0)
                .then(|| format!("and {unnamed} more {} missing", if unnamed == 1 { "is" } else { "are" })),
        );
        if (main.names.len() as u64) < main.count {
            faults.push(format!(
                "shard I is made by: census {} --shard I/{} --out FILE",
                main.job.command(),
                main.count
            ));
        }
        if !faults.is_empty() {
            fail!(
                Input,
                "the shards of `{}` do not make a whole:\n  {}",
                main.job.command(),
                faults.join("\n  ")
            );
        }
        Ok(())
    }

    /// Whether the only fault of the shards is that some are missing.
    pub(crate) fn lacks_shards(&self) -> bool {
        match &self.divisions[..] {
            [] => true,
            [only] => {
                (only.names.len() as u64) < only.count && only.names.values().all(|names| names.len() == 1)
            }
            _ => false,
        }
    }

    /// The report, cross-checked as that of an unsharded run is, if the shards pass [`Merger::check`].
    pub fn finish(self, settings: &Settings<'_>) -> Result<Report> {
        self.compute(settings).map(Computed::into_report)
    }

    /// The same as [`Job::compute`] gives it, with the typed answer.
    pub fn compute(self, settings: &Settings<'_>) -> Result<Computed> {
        self.check()?;
        let main = &self.divisions[0];
        let settings = Settings { force: true, ..*settings };
        let job = main.job.resolved(&settings)?;
        let context = job.context(&settings);
        let plan = job.kind.plan(context)?;
        if !plan.fits(&main.units) {
            fail!(Input, "the shards were edited: they do not divide the work as `{}` does", job.command());
        }
        plan.finish(&main.tallies, context)
    }
}
