//! What each kind of table provides, so that it can be estimated, planned and run.

use super::estimate::Estimate;
use super::job_spec::JobSpec;
use super::plan::Plan;
use super::{Method, Settings};
use crate::Result;
use crate::kernel::Kernel;

/// What every kind of table can do.
pub(crate) trait TableKind {
    /// Refuses parameters that mean nothing.
    fn validate(&self) -> Result<()>;

    /// The size of the job in words, such as `AGL_6(2) has 1.3e12 elements`.
    fn size(&self) -> String;

    /// What to try when the job is too large, if that is not another method.
    fn instead(&self) -> Option<&'static str> {
        None
    }

    /// How long a level may take for [`Method::Auto`] to choose it.
    fn auto_seconds(&self) -> f64 {
        30.0
    }

    /// The methods that can be asked for. A table with only one way has [`Method::Auto`] alone.
    fn methods(&self) -> &'static [Method] {
        &Method::LEVELS
    }

    /// The method to use when none of its own is asked for, unless that is left to the estimates.
    fn usual_method(&self) -> Option<Method> {
        (self.methods() == [Method::Auto]).then_some(Method::Auto)
    }

    /// What one of its methods would cost.
    fn estimate(&self, method: Method) -> Estimate;

    /// For a job of one walk that is slow to set up: a plan without it, which can only finish a merge.
    fn conclusion(&self, _: Method, _: Kernel) -> Option<Plan> {
        None
    }

    /// The work for a method that [`TableKind::estimate`] allows.
    fn plan(&self, job: &JobSpec, settings: &Settings<'_>) -> Result<Plan>;
}
