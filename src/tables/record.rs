//! The file format of shards and checkpoints: JSON that describes its job and carries its own checksum.
//!
//! A position means something only together with the numbering of units in `walk` and their scattered
//! order. Both are part of the format, and the files in `tests/data/formats` pin them.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};

use super::job::Description;
use crate::error::{Error, Result, fail};
use crate::walk::Tally;

const VERSION: u64 = 1;
const CHECKSUM: &str = "sha256";

/// Number `index` of `count` equal parts of a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Part {
    pub(super) index: u64,
    pub(super) count: u64,
}

impl Part {
    pub(super) const WHOLE: Part = Part { index: 0, count: 1 };

    /// Its positions in a walk of that many `units`.
    pub(super) fn positions(self, units: u64) -> std::ops::Range<u64> {
        let boundary = |index: u64| (u128::from(index) * u128::from(units) / u128::from(self.count)) as u64;
        boundary(self.index)..boundary(self.index + 1)
    }
}

/// How far a part has got in one stage.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct StageRecord {
    pub(super) units: u64,
    pub(super) start: u64,
    pub(super) end: u64,
    /// The tally holds the positions from `start` up to this one, and no others.
    pub(super) next: u64,
    #[serde(with = "as_decimal")]
    visited: BTreeMap<String, BigUint>,
    #[serde(with = "as_decimal")]
    counts: BTreeMap<String, BigUint>,
    found: BTreeMap<u64, String>,
}

impl StageRecord {
    pub(super) fn new(units: u64, part: Part) -> Self {
        let (positions, Tally { visited, counts, found }) = (part.positions(units), Tally::default());
        Self {
            units,
            start: positions.start,
            end: positions.end,
            next: positions.start,
            visited,
            counts,
            found,
        }
    }

    pub(super) fn take_tally(&mut self) -> Tally {
        Tally {
            visited: std::mem::take(&mut self.visited),
            counts: std::mem::take(&mut self.counts),
            found: std::mem::take(&mut self.found),
        }
    }

    /// Adds the `tally` of the positions up to `next`.
    pub(super) fn advance(&mut self, next: u64, tally: Tally) {
        let mut total = self.take_tally();
        total.absorb(tally);
        (self.next, self.visited, self.counts, self.found) = (next, total.visited, total.counts, total.found);
    }
}

/// One part of a job, done or not.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Record {
    pub(super) job: Description,
    pub(super) shard: Part,
    pub(super) stages: Vec<StageRecord>,
}

impl Record {
    pub(super) fn units(&self) -> Vec<u64> {
        self.stages.iter().map(|stage| stage.units).collect()
    }

    /// The command that this is a part of.
    pub(super) fn command(&self) -> String {
        match self.shard {
            Part::WHOLE => self.job.to_string(),
            Part { index, count } => format!("{} --shard {index}/{count}", self.job),
        }
    }

    pub(super) fn visited(&self) -> BTreeMap<String, BigUint> {
        let mut total = Tally::default();
        self.stages
            .iter()
            .flat_map(|stage| &stage.visited)
            .for_each(|(noun, amount)| total.note_visited(noun, amount.clone()));
        total.visited
    }

    /// `kind` is `shard` or `checkpoint`.
    pub(super) fn to_json(&self, kind: &str) -> String {
        let mut value = serde_json::to_value(self).expect("a record is plain data");
        value["format"] = format!("census {kind}").into();
        value["format_version"] = VERSION.into();
        value[CHECKSUM] = checksum(&value).into();
        format!("{value:#}\n")
    }

    pub(super) fn from_json(text: &str, kind: &str) -> Result<Self> {
        let mut value: Value = match serde_json::from_str(text) {
            Ok(value) => value,
            Err(error) if error.is_eof() => {
                fail!(Input, "it is truncated: it ends in the middle, so make this {kind} again")
            }
            Err(error) if text.contains("\"format\": \"census ") => {
                fail!(Input, "it was edited or damaged: {error}")
            }
            Err(_) => Value::Null,
        };
        match value["format"].as_str().and_then(|format| format.strip_prefix("census ")) {
            Some(found) if found == kind => {}
            Some(other @ ("shard" | "checkpoint")) => fail!(Input, "it is a {other}, not a {kind}"),
            _ => fail!(Input, "it is a foreign file, not a {kind} of census"),
        }
        if let Some(version) = value["format_version"].as_u64().filter(|&version| version > VERSION) {
            fail!(
                Input,
                "it has the format version {version}, and this census reads up to {VERSION}; use a newer one"
            );
        }
        let stated = value.as_object_mut().and_then(|fields| fields.remove(CHECKSUM));
        if stated != Some(checksum(&value).into()) {
            fail!(Input, "it was edited or damaged: its checksum does not match, so make this {kind} again");
        }
        let record: Self =
            serde_json::from_value(value).map_err(|error| Error::Input(format!("it was edited: {error}")))?;
        let is_in_range = |stage: &StageRecord| {
            (stage.start..stage.end) == record.shard.positions(stage.units)
                && (stage.start..=stage.end).contains(&stage.next)
        };
        if record.shard.index >= record.shard.count || !record.stages.iter().all(is_in_range) {
            fail!(Input, "it was edited: its ranges are not those of its number");
        }
        Ok(record)
    }
}

/// Taken over the compact JSON with sorted keys, so that line ends and spacing do not matter.
fn checksum(value: &Value) -> String {
    let mut sorted = value.clone();
    sorted.sort_all_objects();
    Sha256::digest(sorted.to_string()).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Counts are strings, which no reader of JSON rounds.
mod as_decimal {
    use super::*;

    pub(super) fn serialize<S: serde::Serializer>(
        counts: &BTreeMap<String, BigUint>,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.collect_map(counts.iter().map(|(key, count)| (key, count.to_string())))
    }

    pub(super) fn deserialize<'de, D: serde::Deserializer<'de>>(
        deserializer: D,
    ) -> Result<BTreeMap<String, BigUint>, D::Error> {
        let texts = BTreeMap::<String, String>::deserialize(deserializer)?;
        texts
            .into_iter()
            .map(|(key, count)| Ok((key, count.parse().map_err(serde::de::Error::custom)?)))
            .collect()
    }
}
