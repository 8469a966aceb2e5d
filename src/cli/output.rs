//! Where data goes: stdout, or a file that is replaced whole or not at all.

use std::fs::{self, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::failure::{Failure, Outcome};
use super::interrupt::undisturbed;

pub enum Destination {
    Stdout,
    /// A regular file, with links resolved.
    File(PathBuf),
    /// A device or a pipe, which must be written in place.
    Stream(PathBuf),
}

impl Destination {
    /// Checks now that `path` can be written, so that no work is lost to it later.
    pub fn checked(path: Option<&Path>) -> Outcome<Self> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else { return Ok(Destination::Stdout) };
        let probe = || {
            let names_folder =
                path.file_name().is_none() || path.to_string_lossy().ends_with(std::path::is_separator);
            let target = match fs::metadata(path) {
                _ if names_folder || path.is_dir() => {
                    return Err(io::Error::other("it is a folder; name a file in it"));
                }
                Ok(found) if !found.is_file() => return Ok(Destination::Stream(path.to_owned())),
                Ok(_) => OpenOptions::new().append(true).open(path).and_then(|_| fs::canonicalize(path))?,
                Err(error) if error.kind() == ErrorKind::NotFound => path.to_owned(),
                Err(error) => return Err(error),
            };
            undisturbed(|| temporary_beside(&target).map(drop))?;
            Ok(Destination::File(target))
        };
        probe().map_err(|error| unwritable(path, &error))
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Destination::Stdout) && io::stdout().is_terminal()
    }

    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
        let fill = |sink: &mut dyn Write| {
            let mut buffered = BufWriter::with_capacity(1 << 16, sink);
            content(&mut buffered).and_then(|()| buffered.flush())
        };
        let (path, written) = match self {
            // A pipe may stall for good, so only a file behind stdout makes a signal wait.
            Destination::Stdout if Path::new("/dev/stdout").is_file() => {
                (Path::new("stdout"), undisturbed(|| fill(&mut io::stdout().lock())))
            }
            Destination::Stdout => (Path::new("stdout"), fill(&mut io::stdout().lock())),
            Destination::Stream(path) => {
                (&**path, OpenOptions::new().write(true).open(path).and_then(|mut file| fill(&mut file)))
            }
            Destination::File(path) => (
                &**path,
                undisturbed(|| {
                    let mut temporary = temporary_beside(path)?;
                    fill(temporary.as_file_mut())?;
                    temporary.as_file().sync_all()?;
                    temporary.persist(path).map(drop).map_err(|error| error.error)
                }),
            ),
        };
        written.map_err(|error| {
            if error.kind() == ErrorKind::BrokenPipe { Failure::ClosedPipe } else { unwritable(path, &error) }
        })
    }
}

/// A new file in the folder of `path`, with the permissions that `path` has or would get.
fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return Err(io::Error::other(format!("the folder {} does not exist", folder.display())));
    }
    let create = |name: &Path| OpenOptions::new().write(true).create_new(true).open(name);
    let temporary = tempfile::Builder::new().prefix(".census-").make_in(folder, create)?;
    if let Ok(existing) = fs::metadata(path) {
        temporary.as_file().set_permissions(existing.permissions())?;
    }
    Ok(temporary)
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::Usage(format!("cannot write {}: {error}", path.display()))
}

/// Whether two paths name one file, which need not exist yet.
pub fn same_file(a: &Path, b: &Path) -> bool {
    let resolved = |path: &Path| {
        let absolute = std::path::absolute(path).ok()?;
        fs::canonicalize(path)
            .ok()
            .or_else(|| Some(fs::canonicalize(absolute.parent()?).ok()?.join(absolute.file_name()?)))
    };
    resolved(a).is_some_and(|a| Some(a) == resolved(b))
}
