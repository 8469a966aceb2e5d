//! What a job finds: its typed answer, and how the cross-check went. A table is a view of these.

pub(super) mod answer;
pub(super) mod atlas;
pub(super) mod audit;
pub(super) mod computed;
pub(super) mod properties;
pub(super) mod sweep;
