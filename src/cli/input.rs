//! Options that take a value, the path of a file that holds it, or `-` for stdin.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::failure::{Failure, Outcome, refuse};
use crate::text::decode;
use crate::{Error, files};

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

/// The text of an `option` that is parsed later.
pub fn text(option: &str, value: &str) -> Outcome<String> {
    if looks_like_path(value) && !Path::new(value).exists() {
        refuse!("{option}: there is no file {value}");
    }
    read(option, value, |text| Ok(text.to_owned()))
}

/// The contents of a file, or of stdin for `-`.
pub fn bytes_of(path: &Path) -> Outcome<Vec<u8>> {
    static STDIN_IS_USED: AtomicBool = AtomicBool::new(false);
    if path != Path::new("-") {
        return Ok(files::read(path)?);
    }
    if STDIN_IS_USED.swap(true, Relaxed) {
        refuse!("only one input can come from stdin; give the others as values or files");
    }
    Ok(files::read_from(std::io::stdin(), path)?)
}

fn looks_like_path(value: &str) -> bool {
    let has_extension = Path::new(value)
        .extension()
        .is_some_and(|end| end.to_string_lossy().chars().all(char::is_alphabetic));
    (has_extension || value.starts_with(['/', '~']) || value.contains("./"))
        && !value.contains(['[', '(', ',', '^', '\n'])
}
