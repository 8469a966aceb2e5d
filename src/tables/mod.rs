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
mod comparison;
mod cycle_index;
mod estimate;
mod gamma;
mod ground;
mod job;
mod map;
mod mappings;
mod matrix;
mod plan;
mod product_set;
mod report;
mod settings;
mod table;

pub use job::{Job, Method};
pub use matrix::cycle_types_of_matrix;
pub use report::{Report, Verdict};
pub use settings::{Progress, Settings};
pub use table::{Cell, Table};

pub use crate::walk::kernel::Kernel;
