//! A text made ready for the tokeniser, and faults that know their place in it.

use std::borrow::Cow;

use super::encoding::{check_size, plain};
use crate::error::{Error, Result};

/// Why a text could not be read. Its line and column are only worked out if it is reported.
pub(crate) struct Fault {
    pub(crate) offset: Option<usize>,
    pub(crate) error: Error,
}

pub(crate) type Read<T> = Result<T, Fault>;

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self { offset: None, error }
    }
}

/// Returns early with a [`Fault`] at an offset.
macro_rules! refuse {
    ($offset:expr, $($message:tt)*) => {
        return Err($crate::text::syntax::source::Fault {
            offset: $offset.into(),
            error: $crate::Error::Input(format!($($message)*)),
        })
    };
}
pub(crate) use refuse;

pub(crate) struct Source<'a> {
    pub(crate) text: Cow<'a, str>,
    /// The offsets at which a line was continued by a backslash, which GAP does even within a number.
    joints: Vec<usize>,
}

impl<'a> Source<'a> {
    pub(crate) fn new(text: &'a str) -> Result<Self> {
        check_size(text.len())?;
        let (text, mut joints) = (plain(text), Vec::new());
        if !text.contains("\\\n") {
            return Ok(Self { text, joints });
        }
        let mut joined = String::new();
        for line in text.split_inclusive('\n') {
            let continued = line.strip_suffix("\\\n").filter(|start| !start.ends_with('\\'));
            joined.push_str(continued.unwrap_or(line));
            joints.extend(continued.map(|_| joined.len()));
        }
        Ok(Self { text: joined.into(), joints })
    }

    pub(crate) fn locate(&self, fault: Fault) -> Error {
        let Some(offset) = fault.offset else { return fault.error };
        let (before, joints) = (&self.text[..offset], self.joints.partition_point(|&joint| joint <= offset));
        let line = 1 + before.matches('\n').count() + joints;
        let line_start = before.rfind('\n').map_or(0, |end| end + 1);
        let line_start = line_start.max(self.joints[..joints].last().copied().unwrap_or(0));
        let column = 1 + before[line_start..].chars().count();
        Error::within(format!("line {line}, column {column}"))(fault.error)
    }
}
