//! One run of the program: its options, checked before any work starts.

use std::io::{self, Write};
use std::path::Path;

use affine_census::algebra::Field;
use affine_census::tables::{Cell, Progress, Report, Settings, Table, Verdict};

use super::arguments::Options;
use super::console::Console;
use super::failure::{Failure, Outcome, refuse};
use super::format::Format;
use super::interrupt;
use super::output::{Destination, same_file};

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
        if let Some(out) =
            options.out.as_deref().filter(|out| options.format.is_none() && Format::is_foreign(out))
        {
            refuse!(
                "census writes no such file as {}; end the name in .csv, .json, .g, .tex or .txt, or give --format",
                out.display()
            );
        }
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

    /// Prints a table and its verdict. A mismatch is told even if nobody reads the table to its end.
    pub fn publish(&self, report: Report) -> Outcome {
        let matrix = report.table.rows().next().into_iter().flatten().find_map(|cell| match cell {
            Cell::Matrix(matrix) => Some(matrix),
            _ => None,
        });
        let printed = matrix.map_or_else(
            || self.print(&report.table),
            |matrix| self.print_over(matrix.field(), &report.table),
        );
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

    /// Prints a table in which elements of `field` stand as numbers, and names the modulus.
    pub fn print_over(&self, field: &Field, table: &Table) -> Outcome {
        self.print_with_modulus(field, |out| self.format.write(table, out))
    }

    /// The same for one line of text.
    pub fn print_line_over(&self, field: &Field, line: &str) -> Outcome {
        self.print_with_modulus(field, |out| writeln!(out, "{line}"))
    }

    /// Formats for people name the modulus in a comment. For the others it goes to stderr.
    fn print_with_modulus(
        &self,
        field: &Field,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Outcome {
        if field.order().exponent() == 1 && field.is_conway() {
            return self.destination.write(content);
        }
        let source = if field.is_conway() { "the Conway polynomial" } else { "the modulus" };
        let caption = format!("F_{}: w is a root of {source} {}", field.size(), field.modulus());
        match self.format {
            Format::Table => {
                self.destination.write(|out| writeln!(out, "# {caption}").and_then(|()| content(out)))
            }
            Format::Latex => {
                self.destination.write(|out| writeln!(out, "% {caption}").and_then(|()| content(out)))
            }
            _ => self.destination.write(content).map(|()| self.console.notice(&caption)),
        }
    }

    /// Refuses a picture that would not be SVG by its name, or that the data would overwrite.
    pub fn check_picture_path(&self, path: &Path) -> Outcome {
        if !path.extension().is_some_and(|end| end.eq_ignore_ascii_case("svg")) {
            refuse!("--plot writes SVG, so the name must end in .svg, and {} does not", path.display());
        }
        if self.options.out.as_deref().is_some_and(|out| same_file(out, path)) {
            refuse!("--plot and --out name the same file; give each its own");
        }
        Ok(())
    }
}
