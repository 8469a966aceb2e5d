//! Runs a list of jobs, or one job: whole or one shard of it, with or without a checkpoint.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use clap::Args;

use super::console::{describe_work, say};
use super::failure::{Outcome, refuse};
use super::interrupt::{self, undisturbed};
use super::job_list::ListedJob;
use super::session::Session;
use super::streaming;
use crate::Error;
use crate::files::same_file;
use crate::tables::{Checkpoint, CheckpointFile, Computed, Job, Report, Settings};

#[derive(Args)]
#[command(next_help_heading = "Long runs")]
pub struct RunArguments {
    /// Do part I of N, counted from 0, and write it with --out; `census merge` joins the parts
    #[arg(long, value_name = "I/N", value_parser = shard_number, allow_hyphen_values = true)]
    shard: Option<(u64, u64)>,
    /// Save progress to FILE every few seconds, and resume from it if it exists
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// Run even if it would take days
    #[arg(long)]
    force: bool,
    /// Only check the arguments: compute nothing, and change no file
    #[arg(long)]
    dry_run: bool,
}

fn shard_number(text: &str) -> Result<(u64, u64), &'static str> {
    let numbers = text
        .split_once('/')
        .and_then(|(index, count)| index.trim().parse().ok().zip(count.trim().parse().ok()));
    numbers
        .filter(|(index, count)| index < count)
        .ok_or("write I/N with 0 ≤ I < N: the shards of four are 0/4 to 3/4")
}

/// Advice that spares a long wait: for the whole list if it holds for that, or else for one job.
fn quicker_way(jobs: &[ListedJob]) -> Option<String> {
    let advice = |method| format!("this will take a while; --method {method} gives the same rows at once");
    let for_one = |listed: &ListedJob| {
        Job::quicker_method([&listed.job]).map(|method| format!("for {}, {}", listed.name, advice(method)))
    };
    let for_all = Job::quicker_method(jobs.iter().map(|listed| &listed.job));
    for_all.map(advice).or_else(|| jobs.iter().find_map(for_one))
}

impl RunArguments {
    /// Runs the `jobs`, and prints their one table. A single job may write a shard instead.
    pub fn run(&self, jobs: Vec<ListedJob>, session: &Session) -> Outcome {
        self.run_then(jobs, session, None)
    }

    /// The same, and has `also` look at the result of a single job before its table is printed.
    pub fn run_then(
        &self,
        jobs: Vec<ListedJob>,
        session: &Session,
        also: Option<&dyn Fn(Computed) -> Outcome>,
    ) -> Outcome {
        let seeded = |listed: ListedJob| ListedJob { job: listed.job.seed(session.options.seed), ..listed };
        let jobs: Vec<ListedJob> = jobs.into_iter().map(seeded).collect();
        self.check(&jobs, session)?;
        if let Some(advice) = quicker_way(&jobs) {
            session.console.notice(&advice);
        }
        for notice in
            jobs.iter().filter(|_| self.shard.is_none()).filter_map(|listed| listed.job.notice_of_length())
        {
            session.console.notice(&notice);
        }
        if self.dry_run {
            session.console.close("the arguments are sound; nothing was computed");
            return Ok(());
        }
        match (&jobs[..], self.shard) {
            ([only], Some(number)) => self.run_shard(&only.job, number, session),
            _ if self.streams(&jobs) => streaming::publish(&jobs, self.force, session),
            ([only], None) => {
                let computed = self.with_settings(session, |settings| only.job.compute(settings))?;
                // A table that took long is printed even if the rest fails.
                let rest = also.map_or(Ok(()), |also| also(computed.clone()));
                session.publish(computed.into_report()).and(rest)
            }
            (jobs, _) => session.publish(self.run_list(jobs, session)?),
        }
    }

    /// Whether the rows are printed as they come. A shard or a checkpoint must hold them.
    fn streams(&self, jobs: &[ListedJob]) -> bool {
        self.shard.is_none()
            && self.checkpoint.is_none()
            && jobs.iter().any(|listed| listed.job.is_streamed())
    }

    /// The result of one job, for `--as polynomial`, which prints no table. A dry run has none.
    pub fn compute(&self, listed: ListedJob, session: &Session) -> Outcome<Option<Computed>> {
        if self.shard.is_some() {
            refuse!("--as polynomial needs the whole table, which --shard does not give; drop one of them");
        }
        if self.dry_run {
            return self.run(vec![listed], session).map(|()| None);
        }
        if let Some(advice) = quicker_way(std::slice::from_ref(&listed)) {
            session.console.notice(&advice);
        }
        let job = listed.job.seed(session.options.seed);
        self.with_settings(session, |settings| job.compute(settings)).map(Some)
    }

    /// Refuses a picture at `path` that could not be drawn, or would replace the checkpoint.
    pub fn check_picture(&self, path: &Path) -> Outcome {
        if self.shard.is_some() {
            refuse!("--plot needs the whole table, which --shard does not give; drop one of them");
        }
        if self.checkpoint.as_deref().is_some_and(|checkpoint| same_file(checkpoint, path)) {
            refuse!("--plot and --checkpoint name the same file; give each its own");
        }
        Ok(())
    }

    /// Refuses whatever can be refused before any work.
    fn check(&self, jobs: &[ListedJob], session: &Session) -> Outcome {
        if jobs.len() > 1 && (self.shard.is_some() || self.checkpoint.is_some()) {
            refuse!(
                "{} is for one job, but this list has {} jobs; run them one at a time, each with files of its own",
                if self.shard.is_some() { "--shard" } else { "--checkpoint" },
                jobs.len()
            );
        }
        if let (Some((index, _)), None) = (self.shard, &session.options.out) {
            refuse!("a shard is no table yet, so it needs a file: add --out part-{index}.shard");
        }
        session.with_settings(|mut settings| {
            settings.force = self.force || self.shard.is_some();
            match jobs {
                [only] if self.streams(jobs) => Ok(only.job.resolved(&settings).map(drop)?),
                [only] if self.dry_run => Ok(only.job.check(&settings)?),
                // Its checkpoint may settle its method, so it is checked as it starts.
                [_] => Ok(()),
                _ => jobs.iter().try_for_each(|listed| listed.check(&settings)),
            }
        })
    }

    fn run_list(&self, jobs: &[ListedJob], session: &Session) -> Outcome<Report> {
        let reports = session.with_settings(|mut settings| {
            settings.force = self.force;
            jobs.iter().map(|listed| Ok((&listed.name[..], listed.run(&settings)?))).collect::<Outcome<_>>()
        })?;
        Ok(Report::joined(reports)?)
    }

    fn run_shard(&self, job: &Job, (index, count): (u64, u64), session: &Session) -> Outcome {
        if session.options.format.is_some() {
            session.console.notice("a shard has a format of its own; give --format to `census merge`");
        }
        let shard = self.with_settings(session, |settings| job.run_shard(index, count, settings))?;
        session.destination.write(&|out| out.write_all(shard.to_json().as_bytes()))?;
        session.console.close(&format!(
            "{}; shard {index}/{count}, to be checked by `census merge`",
            describe_work(&shard.visited(), &shard.covered())
        ));
        Ok(())
    }

    fn with_settings<T>(
        &self,
        session: &Session,
        work: impl FnOnce(&Settings<'_>) -> Result<T, Error>,
    ) -> Outcome<T> {
        let saver = self.checkpoint.as_deref().map(|path| Saver::open(path, session)).transpose()?;
        session.with_settings(|mut settings| {
            settings.force = self.force;
            let Some(saver) = &saver else { return Ok(work(&settings)?) };
            let save = |checkpoint: &Checkpoint| saver.save(checkpoint, session);
            let mut settings = settings;
            settings.resume = saver.file.saved();
            settings.save = Some(&save);
            settings.stop = Some(&interrupt::STOP);
            Ok(interrupt::stopping_gracefully(|| work(&settings))?)
        })
    }
}

/// Saves checkpoints, and tells the user what matters of that.
struct Saver<'a> {
    path: &'a Path,
    file: CheckpointFile,
    has_started: AtomicBool,
    is_failing: AtomicBool,
}

impl<'a> Saver<'a> {
    fn open(path: &'a Path, session: &Session) -> Outcome<Self> {
        if same_file(session.options.out.as_deref().unwrap_or(Path::new("/dev/stdout")), path) {
            refuse!("--checkpoint and the output name the same file; give each its own");
        }
        if path == Path::new("-") {
            refuse!("a checkpoint must be a regular file, and - is not");
        }
        let file = undisturbed(|| CheckpointFile::open(path))?;
        Ok(Self { path, file, has_started: AtomicBool::new(false), is_failing: AtomicBool::new(false) })
    }

    /// A failed save leaves the last good one in place, so the work goes on after a warning.
    fn save(&self, checkpoint: &Checkpoint, session: &Session) {
        let farewell = || format!("progress is saved in {}; the same command resumes", self.path.display());
        let is_told = !session.options.quiet;
        if !self.has_started.swap(true, Relaxed) && self.file.saved().is_some() {
            interrupt::set_farewell(is_told.then(farewell));
            return session.console.notice(&format!(
                "resuming from {} at {:.1}%",
                self.path.display(),
                100.0 * checkpoint.fraction_done()
            ));
        }
        let written = undisturbed(|| self.file.save(checkpoint));
        interrupt::set_farewell((is_told && written.is_ok()).then(farewell));
        let was_failing = self.is_failing.swap(written.is_err(), Relaxed);
        if let Err(cause) = written
            && !was_failing
        {
            session.console.clear_progress();
            say(&format!("warning: {cause}; the run goes on, and any earlier checkpoint still holds"));
        }
    }
}
