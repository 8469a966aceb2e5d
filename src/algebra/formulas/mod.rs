//! Formulas in x and some parameters, the families that they define, and their values.

pub(crate) mod condition;
pub(crate) mod family;
pub(crate) mod formula;
pub(crate) mod values;
pub(crate) mod whole;
