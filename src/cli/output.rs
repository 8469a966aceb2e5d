//! Where data goes: stdout, a stream, or a file that is replaced whole or not at all.

use std::fs::{File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::failure::{Failure, Outcome};
use super::interrupt::undisturbed;
use super::system::inherited_file;
use crate::files::{Place, WholeFile};

/// Writes the data.
pub type Content<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

pub enum Destination {
    Stdout,
    File(WholeFile),
    /// Something that must be written in place.
    Stream(PathBuf),
    /// A file that the caller holds open, as `/dev/fd/3` or `/dev/stdout` names it.
    Inherited(PathBuf, File),
}

impl Destination {
    /// Checks now that `path` can be written, so that no work is lost to it later.
    pub fn checked(path: Option<&Path>) -> Outcome<Self> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else { return Ok(Destination::Stdout) };
        Ok(match undisturbed(|| Place::of(path))? {
            Place::File(file) => Destination::File(file),
            Place::Descriptor(number) => {
                let file = inherited_file(number).map_err(|error| unwritable(path, &error))?;
                Destination::Inherited(path.to_owned(), file)
            }
            _ => Destination::Stream(path.to_owned()),
        })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Destination::Stdout) && io::stdout().is_terminal()
    }

    pub fn write(&self, content: Content<'_>) -> Outcome {
        match self {
            Destination::File(file) => Ok(undisturbed(|| file.write(content))?),
            Destination::Stdout => {
                let is_file = Path::new("/dev/stdout").is_file();
                write_in_place(Path::new("stdout"), &mut io::stdout().lock(), is_file, content)
            }
            Destination::Stream(path) => {
                let mut stream =
                    OpenOptions::new().append(true).open(path).map_err(|error| unwritable(path, &error))?;
                write_in_place(path, &mut stream, false, content)
            }
            Destination::Inherited(path, file) => {
                write_in_place(path, &mut &*file, file.metadata().is_ok_and(|found| found.is_file()), content)
            }
        }
    }
}

/// A pipe may stall for good, so a signal waits only if the `sink` `is_file`.
fn write_in_place(name: &Path, sink: &mut dyn Write, is_file: bool, content: Content<'_>) -> Outcome {
    let fill = || {
        let mut buffered = BufWriter::with_capacity(1 << 16, sink);
        content(&mut buffered).and_then(|()| buffered.flush())
    };
    let written = if is_file { undisturbed(fill) } else { fill() };
    written.map_err(|error| match error.kind() {
        ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => unwritable(name, &error),
    })
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::Usage(format!("cannot write {}: {error}", path.display()))
}
