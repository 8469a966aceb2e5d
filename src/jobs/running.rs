//! From a job to its result: its method is chosen, and its plan is made and run.

use super::choice::{are_frames_quicker, choose_method};
use super::context::Context;
use super::plan::Plan;
use super::stored::execution::complete;
use super::stored::state::{RunState, ShardNumber};
use super::{Checkpoint, Computed, FromAnswer, Job, Method, Report, Settings, Shard};
use crate::error::{Result, fail};
use crate::formats::Table;
use crate::run::held_rows::check_expected_rows;

impl Job {
    /// Refuses a job that is meaningless, past a limit or too long, as [`Job::run`] would, but does no work.
    pub fn check(&self, settings: &Settings<'_>) -> Result<()> {
        self.resolved(settings)?;
        check_expected_rows(self.kind.expected_rows())
    }

    /// A method that gives the counts of all these `jobs` much sooner, if they leave the choice to [`Method::Auto`] and
    /// that is expected to take over five seconds in all.
    pub fn quicker_method<'a>(jobs: impl IntoIterator<Item = &'a Job>) -> Option<Method> {
        let mut tables = Vec::new();
        for job in jobs {
            let chosen = job.resolved(&Settings::default()).ok().filter(|_| job.method == Method::Auto)?;
            tables.push((&*job.kind, chosen.method));
        }
        are_frames_quicker(&tables).then_some(Method::Frames)
    }

    /// Does the job and gives its answer, of the type that the job's constructor names. If the answer fails its
    /// cross-check, the result is [`Error::Check`](crate::Error::Check) instead.
    ///
    /// ```
    /// use affine_census::algebra::{MappingKind, PrimePower};
    /// use affine_census::tables::{Job, Settings};
    /// use affine_census::theory::TypeCounts;
    /// let job = Job::mappings(PrimePower::new(7)?, MappingKind::Complete);
    /// let counts: TypeCounts = job.answer(&Settings::default())?;
    /// assert_eq!(counts[&"x1 x6".parse()?], 14u32.into());
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn answer<T: FromAnswer>(&self, settings: &Settings<'_>) -> Result<T> {
        self.compute(settings)?.into_answer()
    }

    /// Does the job and gives its table. A failed cross-check is no error here, but part of the report.
    pub fn run(&self, settings: &Settings<'_>) -> Result<Report> {
        let computed = self.compute(settings)?;
        // Millions of rows take long to lay out, so a stop is heeded before that.
        settings.control().check()?;
        Ok(computed.into_report())
    }

    /// Does the job, and leaves open whether its answer or its table is wanted.
    pub fn compute(&self, settings: &Settings<'_>) -> Result<Computed> {
        let (plan, state) = self.run_range(ShardNumber::WHOLE, settings)?;
        let tallies: Vec<_> = state.stages.into_iter().map(|stage| stage.tally).collect();
        plan.finish(&tallies, state.job.context(settings))
    }

    /// Does the job, and gives the `sink` the rows of a sweep as they come, in their order and in pieces that may be empty.
    /// The report has the rows that are left: all of them for another job, or if the settings have a checkpoint.
    ///
    /// Unlike [`Job::run`], it is not limited to five million rows. An error of the `sink` ends the work.
    ///
    /// ```
    /// use affine_census::algebra::Field;
    /// use affine_census::tables::{Job, Settings, Sweep};
    /// let job = Job::sweep(&Field::new(64)?, &Sweep::new("a*x + b").over("a").over("b"))?;
    /// let mut rows = 0;
    /// let report = job.stream(&Settings::default(), &mut |piece| Ok(rows += piece.rows().len()))?;
    /// assert_eq!(rows + report.table.rows().len(), 62 * 64);
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn stream(
        &self,
        settings: &Settings<'_>,
        sink: &mut dyn FnMut(Table) -> Result<()>,
    ) -> Result<Report> {
        match self.kind.streamed().filter(|_| settings.save.is_none() && settings.resume.is_none()) {
            Some(kind) => kind.stream(self.resolved(settings)?.context(settings), sink),
            None => self.run(settings),
        }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn is_streamed(&self) -> bool {
        self.kind.streamed().is_some()
    }

    fn is_open_ended(&self) -> bool {
        self.kind.streamed().is_some_and(|kind| kind.is_open_ended())
    }

    /// What to say of a list that starts though it would take days.
    #[cfg(feature = "cli")]
    pub(crate) fn notice_of_length(&self) -> Option<String> {
        let time = self
            .is_open_ended()
            .then(|| super::choice::time_if_too_long(self.kind.estimate(self.method)))??;
        Some(format!(
            "{}, and the whole list takes about {time}; `| head` or Ctrl-C ends it",
            self.kind.size()
        ))
    }

    /// Does part `index` of `count`, counted from 0, however long the whole job is. The parts are of
    /// about equal cost, and a [`Merger`](super::Merger) joins them.
    pub fn run_shard(&self, index: u64, count: u64, settings: &Settings<'_>) -> Result<Shard> {
        if index >= count {
            fail!(Input, "there is no shard {index} of {count}: they are counted from 0");
        }
        Ok(Shard(self.run_range(ShardNumber { index, count }, &Settings { force: true, ..*settings })?.1))
    }

    fn run_range(&self, shard: ShardNumber, settings: &Settings<'_>) -> Result<(Plan, RunState)> {
        let job = self.resolved(settings)?;
        let fresh = RunState { job: job.clone(), shard, stages: Vec::new() };
        settings.resume.map_or(Ok(()), |saved| saved.check_belongs_to(&fresh))?;
        if settings.resume.is_none() {
            check_expected_rows(job.kind.expected_rows())?;
        }
        let context = job.context(settings);
        let mut plan = job.kind.plan(context)?;
        let state = complete(&plan.take_stages(context)?, fresh, settings)?;
        Ok((plan, state))
    }

    /// The same job with its method chosen, or the reason why it cannot run.
    pub(crate) fn resolved(&self, settings: &Settings<'_>) -> Result<Self> {
        self.kind.validate()?;
        settings.kernel.require()?;
        // The usual method can change from release to release, and a run goes on by the one that it began with.
        let takes_usual = self.kind.usual_method().is_some() && !self.kind.methods().contains(&self.method);
        let saved =
            settings.resume.map(Checkpoint::job).filter(|saved| takes_usual && saved.has_table_of(self));
        let asked = saved.map_or(self.method, |saved| saved.method);
        Ok(self.clone().method(choose_method(&*self.kind, asked, settings.force || self.is_open_ended())?))
    }

    pub(crate) fn context<'a>(&'a self, settings: &Settings<'a>) -> Context<'a> {
        Context {
            method: self.method,
            seed: self.seed,
            modulus: self.modulus.as_deref(),
            ..settings.context()
        }
    }

    /// The result of a job of one stage, after a test has tampered with its tally.
    #[cfg(test)]
    pub(crate) fn tampered(&self, tamper: &dyn Fn(&mut crate::run::Tally)) -> Result<Computed> {
        let settings = Settings::default();
        let (plan, mut state) = self.run_range(ShardNumber::WHOLE, &settings)?;
        let mut tally = state.stages.remove(0).tally;
        tamper(&mut tally);
        plan.finish(&[tally], state.job.context(&settings))
    }
}

impl Shard {
    /// Does the work of this shard again, and tells whether all its counts and findings come out the same.
    pub fn is_reproduced(&self, settings: &Settings<'_>) -> Result<bool> {
        let mut stored = self.0.clone();
        let job = self.job();
        stored.stages.iter_mut().for_each(|stage| job.kind.update(&mut stage.tally));
        Ok(job.run_shard(stored.shard.index, stored.shard.count, settings)?.0 == stored)
    }
}
