//! What a member of a family must meet to be tried.

use super::formula::{Formula, Letter};
use super::values::Evaluator;
use super::whole::Whole;
use crate::Result;
use crate::algebra::Field;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Sides {
    /// Formulas that lack x.
    Elements([Formula; 2]),
    Wholes([Whole; 2]),
}

/// That two sides are equal, or that they are not.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Condition {
    pub(crate) sides: Sides,
    pub(crate) are_equal: bool,
}

impl Condition {
    pub(crate) fn holds(&self, field: &Field, member: &[u64]) -> Result<bool> {
        let are_equal = match &self.sides {
            Sides::Elements([left, right]) => {
                let evaluator = Evaluator::new(field, member);
                evaluator.scalar(left)? == evaluator.scalar(right)?
            }
            Sides::Wholes([left, right]) => left.equals(right, member)?,
        };
        Ok(are_equal == self.are_equal)
    }

    pub(crate) fn has_parameter(&self, place: usize) -> bool {
        match &self.sides {
            Sides::Elements(sides) => sides.iter().any(|side| side.has(Letter::Parameter(place))),
            Sides::Wholes(sides) => sides.iter().any(|side| side.has_parameter(place)),
        }
    }
}
