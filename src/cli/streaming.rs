//! Prints the rows of lists and sweeps as they come.

use std::cell::Cell;
use std::io::{self, Write};
use std::time::{Duration, Instant};

use super::failure::{Failure, Outcome};
use super::interrupt;
use super::job_list::ListedJob;
use super::output::Destination;
use super::session::{Session, caption, fields_in};
use crate::Error;
use crate::formats::Writer;
use crate::tables::{Report, Table};

/// The first rows wait until there are so many or for so long, so that a small job that fails prints none.
const FIRST_ROWS: usize = 1 << 12;
const PATIENCE: Duration = Duration::from_millis(200);

/// Runs the `jobs`, prints their one table, and tells its verdict.
pub fn publish(jobs: &[ListedJob], force: bool, session: &Session) -> Outcome {
    if matches!(session.destination, Destination::Stdout) {
        interrupt::stop_when_pipe_closes();
    }
    let ending = Cell::new(None);
    let written = session.destination.write(&|out| {
        let mut printer = Printer::new(session, out);
        let result = run(jobs, force, session, &mut printer);
        let printed = match (printer.fault.take(), &result) {
            (Some(fault), _) => return Err(fault),
            (None, Ok(_)) => printer.finish(),
            // This leaves no file.
            (None, Err(_)) => Err(io::ErrorKind::Other.into()),
        };
        ending.set(Some(result));
        printed
    });
    let report = match ending.take() {
        None => return written,
        Some(Err(Failure::Library(Error::Interrupted))) if interrupt::is_pipe_closed() => {
            return Err(Failure::ClosedPipe);
        }
        Some(result) => result?,
    };
    session.conclude(&report, written)
}

/// The report has no rows, since the `printer` gets them all.
fn run(jobs: &[ListedJob], force: bool, session: &Session, printer: &mut Printer<'_>) -> Outcome<Report> {
    session.with_settings(|mut settings| {
        settings.force = force;
        settings.stop = Some(&interrupt::STOP);
        let mut reports = Vec::new();
        for ListedJob { name, job } in jobs {
            let blamed =
                |error: Error| if jobs.len() > 1 { ListedJob::blamed(name, error) } else { error.into() };
            let mut report = job.stream(&settings, &mut |rows| printer.take(rows)).map_err(blamed)?;
            printer.take(report.table.take())?;
            reports.push((&name[..], report));
        }
        Ok(Report::joined(reports)?)
    })
}

struct Printer<'a> {
    session: &'a Session,
    writer: Writer<'a>,
    started: Instant,
    is_flowing: bool,
    waiting: Option<Table>,
    /// What was said of each modulus.
    captions: Vec<String>,
    /// Why the last rows could not be written.
    fault: Option<io::Error>,
}

impl<'a> Printer<'a> {
    fn new(session: &'a Session, out: &'a mut dyn Write) -> Self {
        let writer = Writer::new(session.format, out);
        Self {
            session,
            writer,
            started: Instant::now(),
            is_flowing: false,
            waiting: None,
            captions: Vec::new(),
            fault: None,
        }
    }

    fn take(&mut self, rows: Table) -> Result<(), Error> {
        let waiting = self.waiting.get_or_insert_with(|| Table::new(rows.columns()));
        waiting.append(rows)?;
        // Where the moduli are named above the rows, the clock must not decide which are known by then.
        let has_comments = self.session.comment_sign().is_some();
        self.is_flowing |= !has_comments && self.started.elapsed() > PATIENCE;
        let count = waiting.rows().len();
        if count == 0 || count < FIRST_ROWS && !self.is_flowing {
            return Ok(());
        }
        self.is_flowing = true;
        let rows = waiting.take();
        self.fault = self.print(&rows).err();
        if self.fault.is_some() { Err(Error::Interrupted) } else { Ok(()) }
    }

    fn print(&mut self, rows: &Table) -> io::Result<()> {
        if self.session.destination.is_terminal() {
            self.session.console.clear_progress();
        }
        for caption in fields_in(rows).into_iter().filter_map(caption) {
            if !self.captions.contains(&caption) {
                match self.session.comment_sign() {
                    Some(sign) => writeln!(self.writer.out, "{sign} {caption}")?,
                    None => self.session.console.notice(&caption),
                }
                self.captions.push(caption);
            }
        }
        self.writer.write(rows)?;
        self.writer.out.flush()
    }

    fn finish(mut self) -> io::Result<()> {
        let mut last = self.waiting.take().expect("each job gives its columns");
        self.print(&last.take())?;
        self.writer.finish(&last)
    }
}
