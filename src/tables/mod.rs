//! Runs a method, cross-checks it against the theory, and gives the answer or its table.
//!
//! ```
//! use affine_census::algebra::{AffineSet, PrimePower};
//! use affine_census::tables::{Job, Method, Settings, Verdict};
//!
//! let job = Job::cycle_index(AffineSet::Acgl, 2, PrimePower::new(3)?).method(Method::Elements);
//! let report = job.run(&Settings::default())?;
//! assert_eq!(report.verdict(), Verdict::Agrees);
//! assert_eq!(report.visited["elements"], 243u32.into());
//! report.table.write_csv(std::io::stdout())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod formats;
mod job;
mod kinds;
mod laws;
mod merger;
mod replay;
mod results;
mod rows;
mod run;
mod shipped;
mod sweep;
mod verify;

pub use formats::Format;
pub use job::Job;
pub use merger::Merger;
pub use results::answer::{Answer, ClassWitness, FromAnswer, OrderCounts, PairCounts, ProductSetSize};
pub use results::atlas::{AtlasRow, AtlasSummary, Status};
pub use results::audit::Verdict;
pub use results::computed::Computed;
pub use results::properties::Properties;
pub use results::sweep::{SweptCount, SweptMember};
pub use rows::matrix::{cycle_types_of_matrix, cycle_types_of_matrix_given, cycle_types_of_matrix_with};
pub use rows::method::Method;
pub use rows::report::Report;
pub use rows::table::{Cell, Table};
pub use run::checkpoint::Checkpoint;
pub use run::checkpoint_file::CheckpointFile;
pub use run::settings::Settings;
pub use run::shard::Shard;
pub use shipped::build::{Build, BuiltTable, TablePlan};
pub use shipped::catalogue::Shipped;
pub use sweep::Sweep;
pub use verify::{Depth, Finding, Grade, Remark, Review, TableFiles, Verification, verify, verify_path};

pub use crate::Progress;
pub use crate::kernel::Kernel;
