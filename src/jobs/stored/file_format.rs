//! The file format of shards and checkpoints: JSON that describes its job and carries its own checksum.
//!
//! A position means something only together with the numbering of units in `walk` and their scattered
//! order. Both are part of the format, and the files in `tests/data/formats` pin them.

use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};

use super::state::{RunState, ShardNumber, StageState};
use super::tally_text::TallyText;
use crate::error::{Error, Result, fail};
use crate::files;
use crate::jobs::kinds::VERSION;
use crate::jobs::table_kind::Stored;
use crate::jobs::{Checkpoint, Job, Method, Shard, kinds};
use crate::text::decode;

const CHECKSUM: &str = "sha256";

#[derive(Serialize, Deserialize)]
struct StoredRun {
    job: StoredJob,
    shard: ShardNumber,
    stages: Vec<StoredStage>,
}

#[derive(Serialize, Deserialize)]
struct StoredJob {
    command: String,
    #[serde(flatten)]
    parameters: Value,
    method: Method,
    seed: u64,
    modulus: Option<Vec<u32>>,
}

impl StoredJob {
    fn read(self) -> Result<Job> {
        let job = kinds::read(&self.command, &self.parameters, self.method.canonical())?;
        Ok(Job { seed: self.seed, modulus: self.modulus, ..job })
    }
}

#[derive(Serialize, Deserialize)]
struct StoredStage {
    units: u64,
    start: u64,
    end: u64,
    next: u64,
    #[serde(flatten)]
    tally: TallyText,
}

impl StoredStage {
    fn of(stage: &StageState) -> Self {
        let StageState { units, start, end, next, ref tally } = *stage;
        Self { units, start, end, next, tally: TallyText::of(tally) }
    }

    fn read(self) -> Result<StageState> {
        let Self { units, start, end, next, tally } = self;
        Ok(StageState { units, start, end, next, tally: tally.read()? })
    }
}

impl Shard {
    /// The text of a shard file. It depends on the job and the shard's number alone.
    pub fn to_json(&self) -> String {
        self.0.to_json("shard")
    }

    /// Reads a shard of this or any earlier release, and refuses one that is truncated or edited.
    pub fn from_json(text: &str) -> Result<Self> {
        let state = RunState::from_json(text, "shard")?;
        if state.stages.iter().any(|stage| stage.next != stage.end) {
            fail!(Input, "it was edited: it stops short of its range");
        }
        Ok(Self(state))
    }

    /// The same from a file, which an error names.
    pub fn read(file: &Path) -> Result<Self> {
        let shard = decode(&files::read(file)?).and_then(|text| Self::from_json(&text));
        shard.map_err(Error::within(file.display().to_string()))
    }
}

impl Checkpoint {
    /// The text of a checkpoint file.
    pub fn to_json(&self) -> String {
        self.0.to_json("checkpoint")
    }

    /// Reads a checkpoint of this or any earlier release, and refuses one that is damaged.
    pub fn from_json(text: &str) -> Result<Self> {
        RunState::from_json(text, "checkpoint").map(Self)
    }
}

impl RunState {
    /// `kind` is `shard` or `checkpoint`.
    fn to_json(&self, kind: &str) -> String {
        let stages = self.stages.iter().map(StoredStage::of).collect();
        let Stored { tag, parameters, method, version } = self.job.kind.stored(self.job.method);
        let job = StoredJob {
            command: tag.to_owned(),
            parameters,
            method: method.as_stored(),
            seed: self.job.seed,
            modulus: self.job.modulus.clone(),
        };
        let stored = StoredRun { job, shard: self.shard, stages };
        let mut value = serde_json::to_value(stored).expect("a state is plain data");
        value["format"] = format!("census {kind}").into();
        value["format_version"] = version.into();
        value[CHECKSUM] = checksum(&value).into();
        format!("{value:#}\n")
    }

    fn from_json(text: &str, kind: &str) -> Result<Self> {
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
        let edited = |cause: String| Error::Input(format!("it was edited: {cause}"));
        let StoredRun { job, shard, stages } =
            serde_json::from_value(value).map_err(|error| edited(error.to_string()))?;
        let job = job.read().map_err(|error| edited(error.to_string()))?;
        let stages = stages.into_iter().map(StoredStage::read).collect::<Result<_>>();
        let state = Self { job, shard, stages: stages.map_err(|error| edited(error.to_string()))? };
        let is_in_range = |stage: &StageState| {
            (stage.start..stage.end) == state.shard.positions(stage.units)
                && (stage.start..=stage.end).contains(&stage.next)
        };
        if state.shard.index >= state.shard.count || !state.stages.iter().all(is_in_range) {
            fail!(Input, "it was edited: its ranges are not those of its number");
        }
        Ok(state)
    }
}

/// Taken over the compact JSON with sorted keys, so that line ends and spacing do not matter.
fn checksum(value: &Value) -> String {
    let mut sorted = value.clone();
    sorted.sort_all_objects();
    Sha256::digest(sorted.to_string()).iter().map(|byte| format!("{byte:02x}")).collect()
}
