//! Runs a method, cross-checks it against the theory, and gives the rows.
//!
//! ```
//! use affine_census::algebra::{Group, PrimePower};
//! use affine_census::tables::{Job, Method, Settings, Verdict};
//!
//! let job = Job::cycle_index(Group::Acgl, 2, PrimePower::new(3)?).method(Method::Elements);
//! let report = job.run(&Settings::default())?;
//! assert_eq!(report.verdict(), Verdict::Agrees);
//! assert_eq!(report.visited["elements"], 243u32.into());
//! report.table.write_csv(std::io::stdout())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod atlas;
mod cgl;
mod checkpoint;
mod comparison;
mod cycle_index;
mod estimate;
mod gamma;
mod ground;
mod job;
mod map;
mod mappings;
mod matrix;
mod method;
mod plan;
mod product_set;
mod question;
mod record;
mod report;
mod settings;
mod shard;
mod table;
mod verify;

pub use checkpoint::Checkpoint;
pub use job::Job;
pub use matrix::cycle_types_of_matrix;
pub use method::Method;
pub use report::{Report, Verdict};
pub use settings::{Progress, Settings};
pub use shard::{Merger, Shard};
pub use table::{Cell, Table};
pub use verify::{Depth, Finding, Verification, verify};

pub use crate::walk::kernel::Kernel;
