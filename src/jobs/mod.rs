//! A job, from its parameters to its answer and its rows. Each kind of table lives in `kinds`.

mod choice;
pub(crate) mod conditions;
pub(crate) mod context;
pub(crate) mod domain;
pub(crate) mod estimate;
mod job;
pub(crate) mod kinds;
pub(crate) mod known_totals;
pub(crate) mod laws;
pub(crate) mod method;
mod plan;
pub(crate) mod results;
mod running;
mod settings;
mod stored;
pub(crate) mod table_kind;

pub use job::Job;
pub use kinds::mappings::MappingList;
pub use kinds::sweep::Sweep;
pub use method::Method;
pub use results::answer::{
    AffineWitness, Answer, ClassWitness, FromAnswer, OrderCounts, PairCounts, ProductSetSize,
};
pub use results::atlas::{AtlasRow, AtlasSummary, Status};
pub use results::audit::Verdict;
pub use results::computed::Computed;
pub use results::report::Report;
pub use results::sweep::{SweptCount, SweptMember};
pub use settings::Settings;
pub use stored::checkpoint::Checkpoint;
pub use stored::checkpoint_file::CheckpointFile;
pub use stored::merger::Merger;
pub use stored::shard::Shard;
