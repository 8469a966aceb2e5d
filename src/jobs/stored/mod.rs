//! A part of a job: shards and checkpoints, their file format, and how they are made and joined.

pub(super) mod checkpoint;
pub(super) mod checkpoint_file;
pub(super) mod execution;
mod file_format;
pub(super) mod merger;
pub(super) mod shard;
pub(super) mod state;
mod tally_text;
