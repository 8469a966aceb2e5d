//! One run of the program: its options, checked before any work starts.

use std::path::{Path, PathBuf};

use super::arguments::Options;
use super::console::Console;
use super::failure::{Failure, Outcome, refuse};
use super::interrupt;
use super::output::{Content, Destination};
use crate::algebra::Field;
use crate::error::counted;
use crate::files::same_file;
use crate::tables::{Cell, Format, Progress, Report, Settings, Table, Verdict};

pub struct Session {
    pub options: Options,
    pub console: Console,
    pub destination: Destination,
    pub format: Format,
    installed_tables: Option<PathBuf>,
}

impl Session {
    pub fn start(options: Options, installed_tables: Option<PathBuf>) -> Outcome<Self> {
        let console = Console::new(options.quiet);
        interrupt::install(console.clone());
        let destination = Destination::checked(options.out.as_deref())?;
        let default = if destination.is_terminal() { Format::Table } else { Format::Csv };
        let format =
            options.format.or_else(|| Format::of_extension(options.out.as_deref()?)).unwrap_or(default);
        if let Some(out) = options.out.as_deref().filter(|out| options.format.is_none() && is_foreign(out)) {
            refuse!(
                "census writes no such file as {}; end the name in .csv, .json, .g, .tex or .txt, or give --format",
                out.display()
            );
        }
        if let Some(threads) = options.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
            pool.map_err(|error| {
                Failure::Usage(format!(
                    "cannot start {} ({error}); lower --threads",
                    counted(threads, "thread")
                ))
            })?;
        }
        Ok(Self { options, console, destination, format, installed_tables })
    }

    /// The folder of the shipped tables: `./census`, or without that the one that was installed with the program.
    pub fn shipped_tables(&self) -> &Path {
        let local = Path::new("census");
        self.installed_tables.as_deref().filter(|_| !local.exists()).unwrap_or(local)
    }

    /// The same for the runs, since `build` makes a `./census` that has none.
    pub fn folder_with_runs(&self) -> &Path {
        let local = Path::new("census");
        self.installed_tables.as_deref().filter(|_| !local.join("runs").exists()).unwrap_or(local)
    }

    /// Calls `work` with the settings that the options ask for.
    pub fn with_settings<T>(&self, work: impl FnOnce(Settings<'_>) -> T) -> T {
        let progress = |progress: Progress<'_>| self.console.progress(progress);
        let settings = Settings {
            kernel: self.options.kernel,
            progress: self.console.shows_progress().then_some(&progress),
            ..Settings::default()
        };
        let result = work(settings);
        self.console.clear_progress();
        result
    }

    /// Prints a table and its verdict.
    pub fn publish(&self, report: Report) -> Outcome {
        let fields = fields_in(&report.table);
        let printed = self.print_with_moduli(&fields, &|out| self.format.write(&report.table, out));
        self.conclude(&report, printed)?;
        // The program is about to end, and freeing millions of cells one by one would only delay that.
        std::mem::forget(report);
        Ok(())
    }

    /// Tells the verdict on a table that was `printed`. A mismatch is told even if nobody read the table to its end.
    pub fn conclude(&self, report: &Report, printed: Outcome) -> Outcome {
        if report.verdict() == Verdict::Mismatch {
            self.console.conclude(report);
            return Err(Failure::Mismatch);
        }
        printed.map(|()| self.console.conclude(report))
    }

    pub fn print(&self, table: &Table) -> Outcome {
        self.destination.write(&|out| self.format.write(table, out))
    }

    pub fn print_line(&self, line: &str) -> Outcome {
        self.print_with_moduli(&[], &|out| writeln!(out, "{line}"))
    }

    /// Prints a table in which elements of `field` stand as numbers, and names the modulus.
    pub fn print_over(&self, field: &Field, table: &Table) -> Outcome {
        self.print_with_moduli(&[field], &|out| self.format.write(table, out))
    }

    /// The same for one line of text.
    pub fn print_line_over(&self, field: &Field, line: &str) -> Outcome {
        self.print_with_moduli(&[field], &|out| writeln!(out, "{line}"))
    }

    /// Formats for people name each modulus in a comment. For the others it goes to stderr.
    fn print_with_moduli(&self, fields: &[&Field], content: Content<'_>) -> Outcome {
        let captions = || fields.iter().filter_map(|field| caption(field));
        let Some(comment) = self.comment_sign() else {
            self.destination.write(content)?;
            captions().for_each(|caption| self.console.notice(&caption));
            return Ok(());
        };
        self.destination.write(&|out| {
            captions().try_for_each(|caption| writeln!(out, "{comment} {caption}"))?;
            content(out)
        })
    }

    /// What begins a comment, in a format for people.
    pub fn comment_sign(&self) -> Option<char> {
        match self.format {
            Format::Table => Some('#'),
            Format::Latex | Format::Longtable => Some('%'),
            _ => None,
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

/// Whether the extension promises a kind of file that CSV would be a broken specimen of.
fn is_foreign(path: &Path) -> bool {
    let foreign = ["xlsx", "xls", "ods", "tsv", "html", "pdf", "png", "svg", "gz", "zip", "parquet"];
    path.extension().is_some_and(|end| foreign.iter().any(|known| end.eq_ignore_ascii_case(known)))
}

/// What w stands for, unless the elements are plain residues.
pub fn caption(field: &Field) -> Option<String> {
    let source = if field.is_conway() { "the Conway polynomial" } else { "the modulus" };
    (field.order().exponent() > 1 || !field.is_conway())
        .then(|| format!("F_{}: w is a root of {source} {}", field.size(), field.modulus()))
}

/// The fields of the matrices and elements in a table whose rows are grouped by field.
pub fn fields_in(table: &Table) -> Vec<&Field> {
    let of_rows = table.rows().map_while(|row| {
        row.iter().find_map(|cell| match cell {
            Cell::Matrix(matrix) => Some(matrix.field()),
            Cell::Element(field, _) => Some(field),
            _ => None,
        })
    });
    let mut fields: Vec<&Field> = of_rows.collect();
    fields.dedup_by_key(|field| field.order());
    fields
}
