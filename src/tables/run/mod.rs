//! Running a job: its estimate and plan, its progress, and the files that hold a part of it.

pub(super) mod checkpoint;
pub(super) mod checkpoint_file;
pub(super) mod estimate;
pub(super) mod execution;
mod file_format;
pub(super) mod job_spec;
pub(super) mod plan;
pub(super) mod settings;
pub(super) mod shard;
pub(super) mod state;
pub(super) mod sweep_spec;
mod tally_text;
