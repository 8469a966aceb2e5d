//! A formula with the values that each of its parameters takes.

use std::ops::RangeInclusive;

use super::condition::Condition;
use super::formula::Formula;
use crate::Result;
use crate::algebra::Field;
use crate::algebra::cold_sort::ColdSort;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Parameter {
    pub(crate) name: String,
    /// Whether its values are elements, by their numbers, or whole numbers.
    pub(crate) is_element: bool,
    /// Each stretch of consecutive values, by the place of its first value and that value.
    stretches: Vec<(u64, u64)>,
    count: u64,
}

impl Parameter {
    /// It takes each value of the `ranges` once, ascending. They must lie below 2^63.
    pub(crate) fn new(name: String, is_element: bool, mut ranges: Vec<RangeInclusive<u64>>) -> Self {
        ranges.cold_sort_by_key(|range| *range.start());
        let mut parameter = Self { name, is_element, stretches: Vec::new(), count: 0 };
        let mut least_new = 0;
        for range in ranges {
            let first = least_new.max(*range.start());
            if first <= *range.end() {
                parameter.stretches.push((parameter.count, first));
                least_new = range.end() + 1;
                parameter.count += least_new - first;
            }
        }
        parameter
    }

    pub(crate) fn count(&self) -> u64 {
        self.count
    }

    /// The value at this `place` among its values.
    #[inline]
    pub(crate) fn value(&self, place: u64) -> u64 {
        let (start, first) = self.stretches[self.stretches.partition_point(|&(start, _)| start <= place) - 1];
        first + (place - start)
    }

    pub(crate) fn largest(&self) -> Option<u64> {
        self.count.checked_sub(1).map(|last| self.value(last))
    }
}

/// Its members are numbered, and there are fewer than 2^63. Those that fail a condition have their numbers too.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Family {
    pub(crate) formula: Formula,
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) conditions: Vec<Condition>,
    /// The places of the parameters, from the one that runs slowest.
    order: Vec<usize>,
}

impl Family {
    /// The last parameter runs fastest.
    pub(crate) fn new(formula: Formula, parameters: Vec<Parameter>, conditions: Vec<Condition>) -> Self {
        Self { formula, order: (0..parameters.len()).collect(), parameters, conditions }
    }

    /// Numbers the members anew, with the parameters at these `places` running slowest.
    pub(crate) fn lead_with(&mut self, places: &[usize]) {
        self.order.retain(|place| !places.contains(place));
        self.order.splice(..0, places.iter().copied());
    }

    /// Whether a `member` meets all conditions. One is looked at only if those before it hold.
    pub(crate) fn admits(&self, field: &Field, member: &[u64]) -> Result<bool> {
        self.conditions
            .iter()
            .try_fold(true, |so_far, condition| Ok(so_far && condition.holds(field, member)?))
    }

    pub(crate) fn members(&self) -> u64 {
        self.parameters.iter().map(Parameter::count).product()
    }

    /// By how much the number of a member grows from one value of this parameter to the next.
    pub(crate) fn stride(&self, parameter: usize) -> u64 {
        let faster = self.order.iter().rev().take_while(|&&place| place != parameter);
        faster.map(|&place| self.parameters[place].count).product()
    }

    /// The values of the parameters in the member with this `number`.
    pub(crate) fn member(&self, number: u64) -> Vec<u64> {
        let value =
            |(i, parameter): (usize, &Parameter)| parameter.value(number / self.stride(i) % parameter.count);
        self.parameters.iter().enumerate().map(value).collect()
    }

    /// Such as `for a = 3, d = 7`.
    pub(crate) fn name_of(&self, member: &[u64]) -> String {
        let named = self
            .parameters
            .iter()
            .zip(member)
            .map(|(parameter, value)| format!("{} = {value}", parameter.name));
        format!("for {}", Vec::from_iter(named).join(", "))
    }
}
