//! One run of the program: its options, checked before any work starts.

use affine_census::tables::{Job, Progress, Report, Settings, Table, Verdict};

use super::arguments::{Options, RunArguments};
use super::console::Console;
use super::failure::{Failure, Outcome};
use super::format::Format;
use super::interrupt;
use super::output::Destination;

pub struct Session {
    pub options: Options,
    pub console: Console,
    pub destination: Destination,
    pub format: Format,
}

impl Session {
    pub fn start(options: Options) -> Outcome<Self> {
        let console = Console::new(options.quiet);
        interrupt::install(console.clone());
        let destination = Destination::checked(options.out.as_deref())?;
        let default = if destination.is_terminal() { Format::Table } else { Format::Csv };
        let format =
            options.format.or_else(|| Format::of_extension(options.out.as_deref()?)).unwrap_or(default);
        if let Some(threads) = options.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
            pool.map_err(|error| {
                Failure::Usage(format!("cannot start {threads} threads ({error}); lower --threads"))
            })?;
        }
        Ok(Self { options, console, destination, format })
    }

    /// Calls `work` with the settings that the options ask for.
    pub fn with_settings<T>(&self, work: impl FnOnce(Settings<'_>) -> T) -> T {
        let progress = |progress: Progress<'_>| self.console.progress(progress);
        let mut settings = Settings::default();
        settings.kernel = self.options.kernel;
        settings.progress = self.console.shows_progress().then_some(&progress);
        let result = work(settings);
        self.console.clear_progress();
        result
    }

    /// Runs a job of the census and prints its table.
    pub fn run(&self, job: Job, run: &RunArguments) -> Outcome {
        let report = self.with_settings(|mut settings| {
            settings.force = run.force;
            job.seed(self.options.seed).run(&settings)
        })?;
        self.publish(report)
    }

    /// Prints a table and its verdict. A mismatch is told even if nobody reads the table to its end.
    pub fn publish(&self, report: Report) -> Outcome {
        let printed = self.print(&report.table);
        if report.verdict() == Verdict::Mismatch {
            self.console.conclude(&report);
            return Err(Failure::Mismatch);
        }
        printed?;
        self.console.conclude(&report);
        // The program is about to end, and freeing millions of cells one by one would only delay that.
        std::mem::forget(report);
        Ok(())
    }

    pub fn print(&self, table: &Table) -> Outcome {
        self.destination.write(|out| self.format.write(table, out))
    }
}
