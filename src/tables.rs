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

pub use crate::Progress;
pub use crate::describe::{
    Properties, cycle_types_of_matrix, cycle_types_of_matrix_given, cycle_types_of_matrix_with,
};
pub use crate::formats::{Cell, Format, Table};
pub use crate::jobs::*;
pub use crate::kernel::Kernel;
pub use crate::shipped::build::{Build, BuiltTable, TablePlan};
pub use crate::shipped::catalogue::Shipped;
pub use crate::verify::{
    Depth, Finding, Grade, Remark, Review, TableFiles, Verification, verify, verify_path,
};
