//! Where data goes: stdout, or a file that is replaced whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::failure::{Failure, Outcome};
use super::interrupt::undisturbed;
use super::system::{inherited_file, sync_folder};

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

pub enum Destination {
    Stdout,
    /// A regular file, with links resolved.
    File(PathBuf),
    /// A device, a pipe or another process's descriptor, which must be written in place.
    Stream(PathBuf),
    /// A file that the caller holds open, as `/dev/fd/3` or `/dev/stdout` names it.
    Inherited(PathBuf, File),
}

impl Destination {
    /// Checks now that `path` can be written, so that no work is lost to it later.
    pub fn checked(path: Option<&Path>) -> Outcome<Self> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else { return Ok(Destination::Stdout) };
        let probe = || {
            let names_folder =
                path.file_name().is_none() || path.to_string_lossy().ends_with(std::path::is_separator);
            if names_folder || path.is_dir() {
                return Err(io::Error::other("it is a folder; name a file in it"));
            }
            let target = followed(path)?;
            match descriptor_named(&target) {
                Some((number, true)) => {
                    return Ok(Destination::Inherited(path.to_owned(), inherited_file(number)?));
                }
                Some((_, false)) => return fs::metadata(path).map(|_| Destination::Stream(path.to_owned())),
                None => {}
            }
            match fs::metadata(&target) {
                Ok(found) if !found.is_file() => return Ok(Destination::Stream(path.to_owned())),
                Ok(_) => drop(OpenOptions::new().append(true).open(&target)?),
                Err(error) if error.kind() == ErrorKind::NotFound => {}
                Err(error) => return Err(error),
            }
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
                (&**path, OpenOptions::new().append(true).open(path).and_then(|mut file| fill(&mut file)))
            }
            Destination::Inherited(path, file) if file.metadata().is_ok_and(|found| found.is_file()) => {
                (&**path, undisturbed(|| fill(&mut &*file)))
            }
            Destination::Inherited(path, file) => (&**path, fill(&mut &*file)),
            Destination::File(path) => (
                &**path,
                undisturbed(|| {
                    let mut temporary = temporary_beside(path)?;
                    fill(temporary.as_file_mut())?;
                    temporary.as_file().sync_all()?;
                    temporary.persist(path).map_err(|error| error.error)?;
                    sync_folder(folder_of(path))
                }),
            ),
        };
        written.map_err(|error| {
            if error.kind() == ErrorKind::BrokenPipe { Failure::ClosedPipe } else { unwritable(path, &error) }
        })
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Where the links of `path` lead, though no file need be there yet. The name of a descriptor is not followed,
/// since the file behind it belongs to whoever opened it.
fn followed(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let folder = folder_of(&path);
        if !folder.is_dir() {
            return Err(io::Error::other(format!("the folder {} does not exist", folder.display())));
        }
        let folder = fs::canonicalize(folder)?;
        let whole = folder.join(path.file_name().ok_or(ErrorKind::IsADirectory)?);
        match fs::read_link(&whole) {
            Ok(target) if descriptor_named(&whole).is_none() => path = folder.join(target),
            _ => return Ok(whole),
        }
    }
    Err(io::Error::other("its links run in a circle"))
}

/// The descriptor that a path such as `/dev/fd/3` or `/proc/17/fd/3` names, and whether this process has it.
fn descriptor_named(path: &Path) -> Option<(i32, bool)> {
    let (folder, number) = (path.parent()?, path.file_name()?.to_str()?.parse().ok()?);
    let is_own =
        folder == Path::new("/dev/fd") || folder.starts_with(format!("/proc/{}", std::process::id()));
    (folder.ends_with("fd") && (is_own || folder.starts_with("/proc"))).then_some((number, is_own))
}

/// A new file in the folder of `path`, with the permissions that `path` has or would get.
fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let create = |name: &Path| OpenOptions::new().write(true).create_new(true).open(name);
    let temporary = tempfile::Builder::new().prefix(".census-").make_in(folder_of(path), create)?;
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
    let resolved = |path: &Path| fs::canonicalize(path).or_else(|_| followed(path)).ok();
    resolved(a).is_some_and(|a| Some(a) == resolved(b))
}
