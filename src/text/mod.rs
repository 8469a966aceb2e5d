//! Reads mathematical objects as people type and paste them.

mod cycle_type;
