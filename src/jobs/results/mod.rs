//! What a job finds: its typed answer, and how the cross-check went. A table is a view of these.

pub(crate) mod answer;
pub(crate) mod atlas;
pub(crate) mod audit;
pub(crate) mod computed;
pub(crate) mod report;
pub(crate) mod sweep;
pub(crate) mod visits;
