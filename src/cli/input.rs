//! Options that take a value, the path of a file that holds it, or `-` for stdin.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use affine_census::Error;
use affine_census::text::decode;

use super::failure::{Failure, Outcome, refuse};

/// No input within the limits of any command is larger.
const MOST_BYTES: u64 = 1 << 29;

/// Reads the `value` of `option` with `parse`. An error names the option, and the file if there is one.
pub fn read<T>(option: &str, value: &str, parse: impl FnOnce(&str) -> Result<T, Error>) -> Outcome<T> {
    let is_file = value == "-" || Path::new(value).exists();
    let source = if is_file { format!("{option} {value}") } else { option.to_owned() };
    let parsed = if is_file {
        // The bytes are freed before the text is parsed.
        let text = decode(&bytes_of(Path::new(value))?);
        text.and_then(|text| parse(&text))
    } else {
        parse(value)
    };
    parsed.map_err(|error| match error {
        Error::Input(_) if !is_file && looks_like_path(value) => {
            Failure::Usage(format!("{option}: there is no file {value}"))
        }
        Error::Input(cause) | Error::Limit(cause) => Failure::Usage(format!("{source}: {cause}")),
        other => other.into(),
    })
}

/// The contents of a file, or of stdin for `-`.
pub fn bytes_of(path: &Path) -> Outcome<Vec<u8>> {
    static STDIN_IS_USED: AtomicBool = AtomicBool::new(false);
    let mut bytes = Vec::new();
    let read = if path != Path::new("-") {
        std::fs::File::open(path).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes))
    } else if STDIN_IS_USED.swap(true, Relaxed) {
        refuse!("only one input can come from stdin; give the others as values or files");
    } else {
        std::io::stdin().take(MOST_BYTES + 1).read_to_end(&mut bytes)
    };
    match read {
        Err(error) => refuse!("cannot read {}: {error}", path.display()),
        Ok(size) if size as u64 > MOST_BYTES => {
            refuse!("{} is past the limit of 512 MiB for an input", path.display())
        }
        Ok(_) => Ok(bytes),
    }
}

fn looks_like_path(value: &str) -> bool {
    let has_extension = Path::new(value)
        .extension()
        .is_some_and(|end| end.to_string_lossy().chars().all(char::is_alphabetic));
    (has_extension || value.starts_with(['/', '~']) || value.contains("./"))
        && !value.contains(['[', '(', ',', '^', '\n'])
}

/// The files in `folder` that are not hidden, by name.
pub fn files_in(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let entries =
        std::fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut files: Vec<PathBuf> =
        entries.map_err(|error| Failure::Usage(format!("cannot read {}: {error}", folder.display())))?;
    files.retain(|file| {
        file.is_file() && !file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
    });
    files.sort();
    Ok(files)
}
