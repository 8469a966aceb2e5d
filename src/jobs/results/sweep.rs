//! What a sweep finds.

use num_bigint::BigUint;

use crate::algebra::CycleType;

/// A member of a family that was kept.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SweptMember {
    /// The value of each parameter: a whole number, or the number of an element.
    pub parameters: Vec<u64>,
    /// The type of f.
    pub cycle_type: CycleType,
    /// The type of f + id, or of f − id if orthomorphisms are kept. There is none if that is no permutation.
    pub sum_cycle_type: Option<CycleType>,
}

/// How many members were kept with some values. It is 0 only for a whole field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SweptCount {
    /// The values of the parameters by which they are counted.
    pub parameters: Vec<u64>,
    /// Their type, if they are counted by that.
    pub cycle_type: Option<CycleType>,
    /// Their number.
    pub count: BigUint,
}
