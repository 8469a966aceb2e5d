//! Burnside's lemma: the number of colourings of F_q^d up to a group, from its cycle index.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::index::{check_dimension, cycle_index_with};
use super::long_product::long_product;
use crate::Control;
use crate::algebra::{AffineSet, CycleType, PrimePower, gl_order};
use crate::error::{Result, fail, rounded};

const MOST_DIGITS: f64 = 1e7;

/// The number of functions from F_q^d to a set of `colours`, where f and x ↦ f(g(x)) count as one for
/// every g in `group`. The colours are not permuted.
///
/// The group must be AGL or GL, within the limits of [`cycle_index`](super::cycle_index), and the answer must have at most ten
/// million digits.
///
/// ```
/// use affine_census::algebra::{AffineSet, PrimePower};
/// let classes = affine_census::theory::orbit_count(AffineSet::Agl, 5, PrimePower::new(2)?, 2)?;
/// assert_eq!(classes, 382u32.into());
/// # Ok::<(), affine_census::Error>(())
/// ```
pub fn orbit_count(group: AffineSet, d: usize, q: PrimePower, colours: u64) -> Result<BigUint> {
    orbit_count_with(group, d, q, colours, Control::default())
}

/// [`orbit_count`], which `control` can stop and which tells it the progress.
pub fn orbit_count_with(
    group: AffineSet,
    d: usize,
    q: PrimePower,
    colours: u64,
    control: Control<'_>,
) -> Result<BigUint> {
    let colourings = Colourings::new(group, d, q, colours)?;
    match colourings.average(cycle_index_with(group, d, q, control)?, control)? {
        Average { orbits, faults } if faults.is_empty() => Ok(orbits),
        Average { faults, .. } => fail!(Check, "{}", faults.join("; ")),
    }
}

/// The colourings of a space under a group, with few enough orbits to write their number down.
#[derive(Clone, Copy)]
pub(crate) struct Colourings {
    group: AffineSet,
    d: usize,
    q: PrimePower,
    colours: u64,
}

/// The average number of colourings that an element fixes.
pub(crate) struct Average {
    /// Rounded down, if there is a fault.
    pub(crate) orbits: BigUint,
    /// Why the counts cannot be those of the group.
    pub(crate) faults: Vec<String>,
}

impl Colourings {
    pub(crate) fn new(group: AffineSet, d: usize, q: PrimePower, colours: u64) -> Result<Self> {
        check_dimension(d)?;
        if group.is_complete() {
            fail!(Input, "{} is no group, so it has no orbits; use agl or gl", group.name(d, q));
        }
        if colours == 0 {
            fail!(Input, "there is no function to 0 colours: the number of colours must be at least 1");
        }
        let colourings = Self { group, d, q, colours };
        if colours > 1 && colourings.log_orbits() >= MOST_DIGITS {
            let digits = match colourings.log_orbits() + 1.0 {
                digits if digits < 1e12 => format!("{:.0}", digits.floor()),
                digits if digits.is_finite() => format!("about {}", rounded(digits.log10())),
                _ => "more than 10^300".to_owned(),
            };
            fail!(
                Limit,
                "the number of orbits of {} with {colours} colours has {digits} digits; the limit is ten million, so lower d, q or the number of colours",
                group.name(d, q)
            );
        }
        Ok(colourings)
    }

    /// log₁₀ of the identity's share of the average. Anywhere near the limit, the rest is negligible.
    fn log_orbits(self) -> f64 {
        let d = self.d as f64;
        let q = f64::from(self.q.get());
        let invertible: f64 = (1..=self.d.min(64)).map(|i| (1.0 - q.powi(-(i as i32))).log10()).sum();
        let entries = d * d + if self.group.has_translations() { d } else { 0.0 };
        q.powf(d) * (self.colours as f64).log10() - entries * q.log10() - invertible
    }

    pub(super) fn group_order(self) -> BigUint {
        let translations = self.q.pow(if self.group.has_translations() { self.d } else { 0 });
        gl_order(self.d, &self.q.pow(1)) * translations
    }

    /// The average over a group with these `counts` by cycle type.
    pub(crate) fn average(
        self,
        counts: impl IntoIterator<Item = (CycleType, BigUint)>,
        control: Control<'_>,
    ) -> Result<Average> {
        let Self { group, d, q, colours } = self;
        let points = q.pow(d);
        let mut by_cycles = BTreeMap::<u128, BigUint>::new();
        for (cycle_type, count) in counts {
            control.check()?;
            let cycles: BigUint = cycle_type.counts().map(|(_, cycles)| cycles).sum();
            // The counts may have been through a file, and a wild exponent would exhaust the memory.
            let Some(cycles) = cycles.to_u128().filter(|_| cycles <= points) else {
                fail!(Check, "the type {cycle_type} has more cycles than there are points")
            };
            *by_cycles.entry(cycles).or_default() += count;
        }
        let order = self.group_order();
        let name = group.name(d, q);
        let total: BigUint = by_cycles.values().sum();
        let (orbits, remainder) = evaluate(&Vec::from_iter(by_cycles), colours, control)?.div_rem(&order);
        let faults = [
            (total != order).then(|| format!("the counts sum to {total}, but {name} has the order {order}")),
            (!remainder.is_zero()).then(|| format!("Burnside's sum is no multiple of the order of {name}")),
        ];
        Ok(Average { orbits, faults: faults.into_iter().flatten().collect() })
    }
}

/// The value at `x` > 0 of the polynomial with these (exponent, coefficient), exponents ascending.
fn evaluate(terms: &[(u128, BigUint)], x: u64, control: Control<'_>) -> Result<BigUint> {
    let bits = terms.last().map_or(0, |(degree, _)| u128::BITS - degree.leading_zeros());
    // Powers of two are shifts, so only the odd part of x is ever multiplied out.
    let twos = x.trailing_zeros();
    let mut squares: Vec<BigUint> = Vec::new();
    for _ in 0..bits {
        let square = match squares.last() {
            None => (x >> twos).into(),
            Some(last) => long_product(last, last, control)?,
        };
        squares.push(square);
    }
    evaluate_by_halves(terms, &squares, twos, control)
}

/// Sums `terms` that agree in all but the last `squares.len()` bits of their exponents, with only those
/// bits counted. Horner's rule would instead pass over the whole of a long number once for each term.
fn evaluate_by_halves(
    terms: &[(u128, BigUint)],
    squares: &[BigUint],
    twos: u32,
    control: Control<'_>,
) -> Result<BigUint> {
    let Some((square, lower)) = squares.split_last().filter(|_| !terms.is_empty()) else {
        return Ok(terms.iter().map(|(_, coefficient)| coefficient).sum());
    };
    let half = 1u128 << lower.len();
    let (low, high) = terms.split_at(terms.partition_point(|(exponent, _)| exponent & half == 0));
    let low = evaluate_by_halves(low, lower, twos, control)?;
    let high = evaluate_by_halves(high, lower, twos, control)?;
    Ok(low + (long_product(&high, square, control)? << (half * u128::from(twos))))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn f2() -> PrimePower {
        PrimePower::new(2).unwrap()
    }

    #[test]
    fn halving_agrees_with_the_sum_of_powers() {
        seeded((prop::collection::btree_map(0u32..700, any::<u64>(), 0..20), 1u64..50), |(terms, x)| {
            let plain: BigUint =
                terms.iter().map(|(&power, &times)| BigUint::from(x).pow(power) * times).sum();
            let terms: Vec<_> =
                terms.into_iter().map(|(power, times)| (power.into(), times.into())).collect();
            prop_assert_eq!(evaluate(&terms, x, Control::default()).unwrap(), plain);
            Ok(())
        });
    }

    #[test]
    fn each_law_can_fail() {
        let faults = |counts: &[(&str, u32)]| {
            let counts = counts.iter().map(|(text, count)| (text.parse().unwrap(), (*count).into()));
            Colourings::new(AffineSet::Gl, 2, f2(), 2)
                .unwrap()
                .average(counts, Control::default())
                .unwrap()
                .faults
                .join("; ")
        };
        assert_eq!(faults(&[("x1^4", 1), ("x1^2 x2", 3), ("x1 x3", 2)]), "");
        assert!(
            faults(&[("x1^4", 1), ("x1^2 x2", 2), ("x1 x3", 3)]).starts_with("Burnside's sum is no multiple")
        );
        assert_eq!(
            faults(&[("x1^4", 1), ("x1^2 x2", 6), ("x1 x3", 2)]),
            "the counts sum to 9, but GL_2(2) has the order 6"
        );
    }

    #[test]
    fn the_limit_counts_the_digits_exactly() {
        for (group, d, q, colours) in
            [(AffineSet::Agl, 12, 2, 2), (AffineSet::Gl, 5, 3, 7), (AffineSet::Agl, 1, 1009, 10)]
        {
            let q = PrimePower::new(q).unwrap();
            let digits = orbit_count(group, d, q, colours).unwrap().to_string().len();
            assert_eq!(Colourings::new(group, d, q, colours).unwrap().log_orbits() as usize + 1, digits);
        }
        assert!(Colourings::new(AffineSet::Agl, 24, f2(), 2).is_ok());
        assert!(Colourings::new(AffineSet::Agl, 25, f2(), 2).is_err());
    }

    #[test]
    fn the_complete_maps_have_no_orbits() {
        assert!(orbit_count(AffineSet::Acgl, 3, f2(), 2).unwrap_err().to_string().contains("is no group"));
    }
}
