//! The file format of shards and checkpoints: JSON that describes its job and carries its own checksum.
//!
//! A position means something only together with the numbering of units in `walk` and their scattered
//! order. Both are part of the format, and the files in `tests/data/formats` pin them.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};

use super::state::{RunState, ShardNumber, StageState};
use super::tally_text::TallyText;
use crate::error::{Error, Result, fail};
use crate::jobs::Method;
use crate::jobs::job_spec::{JobSpec, Parameters};

/// Version 2 names the method of mappings, and has more kinds of job. Version 3 has groups, version 4 their
/// atlas and sweeps, version 5 the method of traces, version 6 residues, and version 7 the method of frames. A file gets
/// the lowest version that fits.
const VERSION: u64 = 7;
const CHECKSUM: &str = "sha256";

#[derive(Serialize, Deserialize)]
struct StoredRun {
    job: JobSpec,
    shard: ShardNumber,
    stages: Vec<StoredStage>,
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

impl RunState {
    /// `kind` is `shard` or `checkpoint`.
    pub(crate) fn to_json(&self, kind: &str) -> String {
        let stages = self.stages.iter().map(StoredStage::of).collect();
        let job = JobSpec { method: self.job.method.as_stored(), ..self.job.clone() };
        let stored = StoredRun { job, shard: self.shard, stages };
        let mut value = serde_json::to_value(stored).expect("a state is plain data");
        value["format"] = format!("census {kind}").into();
        value["format_version"] = version_for(&self.job).into();
        value[CHECKSUM] = checksum(&value).into();
        format!("{value:#}\n")
    }

    pub(crate) fn from_json(text: &str, kind: &str) -> Result<Self> {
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
        let StoredRun { mut job, shard, stages } =
            serde_json::from_value(value).map_err(|error| edited(error.to_string()))?;
        job.method = job.method.canonical();
        // In version 1, mappings have one method and do not name it.
        if matches!(job.parameters, Parameters::Mappings(_)) && job.method == Method::Auto {
            job.method = Method::Cycles;
        }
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

fn version_for(job: &JobSpec) -> u64 {
    let fits_the_first = match &job.parameters {
        _ if job.method == Method::Frames => return 7,
        Parameters::Mappings(_) if job.method == Method::Traces => return 5,
        Parameters::Residues(_) => return 6,
        Parameters::Gamma(_) | Parameters::Cgl(_) => true,
        Parameters::CycleIndex(index) => index.by.is_type(),
        Parameters::Atlas(atlas) => !atlas.orthomorphisms && !atlas.summary,
        Parameters::Mappings(_) | Parameters::Total(_) | Parameters::Orbits(_) => false,
        Parameters::GroupMappings(_) | Parameters::GroupTotal(_) => return 3,
        Parameters::GroupAtlas(_) | Parameters::Sweep(_) => return 4,
    };
    if fits_the_first { 1 } else { 2 }
}

/// Taken over the compact JSON with sorted keys, so that line ends and spacing do not matter.
fn checksum(value: &Value) -> String {
    let mut sorted = value.clone();
    sorted.sort_all_objects();
    Sha256::digest(sorted.to_string()).iter().map(|byte| format!("{byte:02x}")).collect()
}
