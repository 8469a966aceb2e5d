//! Pólya's theorem: the subsets of F_q^d of each size up to a group, from its cycle index.
//!
//! A type costs one step for each size and each different length of its cycles, on numbers of up to q^d bits.

use std::sync::Mutex;

use num_bigint::BigUint;
use num_integer::Integer;

use super::TypeCounts;
use super::burnside::{Average, Colourings};
use crate::Control;
use crate::algebra::{AffineSet, PrimePower};
use crate::control::{Meter, parallel};
use crate::error::{Result, fail};

/// The table of 2^14 points has 58 MB, and it grows with their square.
const MOST_POINTS: u64 = 1 << 14;

/// The subsets of a space under a group, with few enough sizes to write all their orbits down.
#[derive(Clone, Copy)]
pub(crate) struct Subsets {
    /// The same subsets, whatever their size.
    colourings: Colourings,
    points: usize,
}

impl Subsets {
    pub(crate) fn new(group: AffineSet, d: usize, q: PrimePower) -> Result<Self> {
        let Some(points) = q.pow_within(d, MOST_POINTS) else {
            fail!(
                Limit,
                "{q}^{d} points are past the limit of 2^14 for orbits by weight; lower d or q, or ask for the number of all orbits"
            )
        };
        Ok(Self { colourings: Colourings::new(group, d, q, 2)?, points: points as usize })
    }

    /// The orbits of each size from 0, under a group with these `counts` by cycle type. Any reason why they cannot be
    /// those of the group goes to `faults`.
    pub(crate) fn orbits(
        self,
        counts: TypeCounts,
        faults: &mut Vec<String>,
        control: Control<'_>,
    ) -> Result<Vec<BigUint>> {
        // This comes first, since it refuses a type with a wild number of cycles.
        let Average { orbits: all_orbits, faults: of_all } =
            self.colourings.average(counts.clone(), control)?;
        faults.extend(of_all);
        let order = self.colourings.group_order();
        let mut orbits = Vec::new();
        for (size, sum) in self.fixed_by_all(&counts, control)?.into_iter().enumerate() {
            let (quotient, remainder) = sum.div_rem(&order);
            if remainder != BigUint::ZERO {
                faults.push(format!(
                    "Pólya's sum for the weight {size} is no multiple of the order of the group"
                ));
            }
            orbits.push(quotient);
        }
        // The larger subsets are the complements of the smaller.
        for size in orbits.len()..=self.points {
            orbits.push(orbits[self.points - size].clone());
        }
        if orbits.iter().sum::<BigUint>() != all_orbits {
            faults.push("the orbits of all weights do not add up to Burnside's number".to_owned());
        }
        Ok(orbits)
    }

    /// For each size up to half the points, the pairs of an element and a subset that it fixes.
    fn fixed_by_all(self, counts: &TypeCounts, control: Control<'_>) -> Result<Vec<BigUint>> {
        let largest = self.points / 2;
        let types = Vec::from_iter(counts);
        let meter = Meter::new(control, "subsets by weight", types.len() as u64, "types");
        let sums = Mutex::new(vec![BigUint::ZERO; largest + 1]);
        parallel::for_each(types.len(), &|number| {
            let (cycle_type, elements) = types[number];
            let Some(cycles) = cycle_type.small_counts() else {
                fail!(Check, "the type {cycle_type} has a cycle that is longer than the space")
            };
            let fixed = fixed_subsets(&cycles, elements, largest);
            for (sum, more) in sums.lock().expect("no task panics").iter_mut().zip(&fixed) {
                *sum += more;
            }
            meter.advance(1)
        })?;
        Ok(sums.into_inner().expect("no task panics"))
    }
}

/// The coefficients up to t^`largest` of `elements` · ∏ (1 + t^length)^count, over the (length, count) of the `cycles`.
///
/// They count unions of cycles. Those of size n that hold a given cycle of length k are, less that cycle, those of size
/// n − k that do not hold it. Summed over all points, this counts each union n times.
fn fixed_subsets(cycles: &[(u64, u64)], elements: &BigUint, largest: usize) -> Vec<BigUint> {
    let mut unions = vec![elements.clone()];
    // For each length k, at n mod k: the unions of the latest such size n that hold a given cycle.
    let mut holding = vec![vec![BigUint::ZERO; largest + 1]; cycles.len()];
    for size in 1..=largest {
        let mut incidences = BigUint::ZERO;
        for (&(length, count), holding) in cycles.iter().zip(&mut holding) {
            if length <= size as u64 {
                let latest = &mut holding[size % length as usize];
                *latest = &unions[size - length as usize] - std::mem::take(latest);
                incidences += &*latest * (length * count);
            }
        }
        unions.push(incidences / size);
    }
    unions
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn errors_that_keep_the_number_of_all_orbits_fail() {
        let faults = |counts: &[(&str, u32)]| {
            let counts = counts.iter().map(|(text, count)| (text.parse().unwrap(), (*count).into()));
            let subsets = Subsets::new(AffineSet::Gl, 2, PrimePower::new(2).unwrap()).unwrap();
            let mut faults = Vec::new();
            subsets.orbits(counts.collect(), &mut faults, Control::default()).unwrap();
            faults.join("; ")
        };
        assert_eq!(faults(&[("x1^4", 1), ("x1^2 x2", 3), ("x1 x3", 2)]), "");
        let wrong = faults(&[("x1^4", 1), ("x1^2 x2", 3), ("x2^2", 2)]);
        assert!(wrong.starts_with("Pólya's sum for the weight 1") && wrong.ends_with("Burnside's number"));
    }
}
