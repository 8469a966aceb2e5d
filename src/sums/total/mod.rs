//! The number of complete mappings of F_q by a formula, with no search. Nothing here imports `walk`: that is
//! what makes their agreement evidence.
//!
//! The number is the coefficient of ∏ t_x in the permanent of the matrix (t_{x+y}). Glynn's formula, used
//! twice, turns that into a sum over two vectors s and z of signs:
//!
//! > 4^q · total = Σ_s Σ_z ∏s · ∏z · ∏_x Σ_y s_y z_{x+y}.
//!
//! A term is unchanged if s or z is translated or negated, if one linear map acts on both, or if they are
//! exchanged; in characteristic 2 also if both are multiplied by one character. So z runs over the orbits of all
//! that, s over those of the translations, and s has no higher [rank](Sets::rank) than z. A vector of signs is kept
//! as the set of its minus signs.
//!
//! In any other group, x + y becomes x·y, translations are from the left, and automorphisms replace the linear maps.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod factors;
mod group_orbits;
mod products;
mod representatives;
mod sets;
mod terms;

use num_bigint::{BigInt, BigUint};

use self::factors::LANES;
use self::group_orbits::up_to_holomorph;
use self::representatives::up_to_affine_maps;
use self::sets::{Representative, Sets};
use self::terms::{ExactSum, Terms};
use crate::algebra::{FiniteGroup, PrimePower};
use crate::control::{Meter, parallel};
use crate::kernel::Kernel;
use crate::{Control, Result};

pub(crate) use self::sets::MOST_POINTS;

/// A unit looks for its s among 2^this sets, and takes up to so many z.
const CANDIDATE_BITS: u32 = 18;
const Z_IN_A_UNIT: usize = 1 << 14;

/// The sum, in independent units.
pub(crate) struct Formula {
    sets: Sets,
    /// The orbits of z, those of equal rank and size together.
    orbits: Vec<Representative>,
    /// For each subset of the last hyperplane, whether the least set of an orbit can have that part.
    may_lead: Vec<bool>,
    /// The units divide the s by so many of their lowest bits.
    low_bits: u32,
    kernel: Kernel,
}

impl Formula {
    /// Needs q ≤ [`MOST_POINTS`].
    pub(crate) fn new(q: PrimePower, kernel: Kernel, control: Control<'_>) -> Result<Self> {
        let sets = Sets::new(q.prime(), q.exponent());
        let orbits = up_to_affine_maps(&sets, control)?;
        Ok(Self::with_orbits(sets, orbits, kernel))
    }

    /// Needs a group of up to [`MOST_POINTS`] elements whose identity is 0.
    pub(crate) fn of_group(group: &FiniteGroup, kernel: Kernel, control: Control<'_>) -> Result<Self> {
        let sets = Sets::of_group(group);
        let orbits = up_to_holomorph(&sets, group, control)?;
        Ok(Self::with_orbits(sets, orbits, kernel))
    }

    fn with_orbits(sets: Sets, mut orbits: Vec<Representative>, kernel: Kernel) -> Self {
        orbits.iter_mut().for_each(|orbit| orbit.set = sets.lighter(orbit.set));
        orbits.sort_by_key(|orbit| (sets.rank(orbit.set), orbit.size, orbit.set));
        let hyperplane = Sets::new(sets.p, sets.dimension - 1);
        let may_lead =
            (0..=hyperplane.all).map(|part| hyperplane.up_to_translation(part).is_some()).collect();
        let low_bits = (sets.points - 1).saturating_sub(CANDIDATE_BITS);
        Self { sets, orbits, may_lead, low_bits, kernel }
    }

    pub(crate) fn units(&self) -> u64 {
        (self.orbits.len().div_ceil(Z_IN_A_UNIT) as u64) << self.low_bits
    }

    /// The sum of one unit, and the number of terms that it took.
    pub(crate) fn unit(&self, unit: u64, control: Control<'_>) -> Result<(BigInt, u64)> {
        let sets = &self.sets;
        let low = (unit % (1 << self.low_bits)) as u32;
        let zs = self.orbits.chunks(Z_IN_A_UNIT).nth((unit >> self.low_bits) as usize).expect("a unit");
        // The least set of an orbit lacks the last point.
        let candidates = (0..1 << (sets.points - 1 - self.low_bits)).map(|high| high << self.low_bits | low);
        let below = sets.points - sets.points / sets.p;
        let most = sets.rank(zs[zs.len() - 1].set);
        let mut ss: Vec<Representative> = candidates
            .filter(|&s| self.may_lead[(s >> below) as usize] && sets.rank(s) <= most)
            .filter_map(|s| sets.up_to_translation(s))
            .collect();
        let class = |orbit: &Representative| (sets.rank(orbit.set), orbit.size);
        ss.iter_mut().for_each(|orbit| orbit.set = sets.lighter(orbit.set));
        ss.sort_unstable_by_key(class);
        let mut terms = Terms::new(sets, zs, self.kernel);
        let mut sum = BigInt::ZERO;
        let mut count = 0;
        for alike in ss.chunk_by(|a, b| class(a) == class(b)) {
            let (s_rank, s_size) = class(&alike[0]);
            let first = zs.partition_point(|z| sets.rank(z.set) < s_rank);
            let mut groups: Vec<_> = zs[first..]
                .chunk_by(|a, b| class(a) == class(b))
                .map(|group| (group, ExactSum::default()))
                .collect();
            for batch in alike.chunks(LANES) {
                control.check()?;
                terms.set_lanes(batch);
                let mut start = first;
                for (group, sum) in &mut groups {
                    // A halved factor is q/2 less the number of differing signs.
                    let has_even_factors =
                        (sets.points + 2 * (s_rank + sets.rank(group[0].set))).is_multiple_of(4);
                    terms.add_to(sum, start..start + group.len(), has_even_factors);
                    start += group.len();
                    count += (batch.len() * group.len()) as u64;
                }
            }
            for (group, part) in groups {
                let (z_rank, z_size) = class(&group[0]);
                let copies = i128::from(s_size * z_size) << u32::from(s_rank < z_rank);
                sum += part.value() * if (s_rank + z_rank) % 2 == 0 { copies } else { -copies };
            }
        }
        Ok((sum, count))
    }

    /// The total for q points, given the sum of all units; `None` if that is no natural number.
    pub(crate) fn total(q: u32, sum: &BigInt) -> Option<BigUint> {
        // For even q every factor was halved.
        let twos = u64::from(q) << (q % 2);
        (sum >> twos).to_biguint().filter(|_| sum.trailing_zeros().is_none_or(|zeros| zeros >= twos))
    }

    /// The sum of all units, on all threads.
    pub(crate) fn whole_sum(&self, control: Control<'_>) -> Result<BigInt> {
        let meter =
            Meter::new(control, format!("total on {} points", self.sets.points), self.units(), "parts");
        let sum_of = |unit: u64| {
            let (sum, _) = self.unit(unit, control)?;
            meter.advance(1)?;
            Ok(sum)
        };
        Ok(parallel::map(self.units() as usize, |unit| sum_of(unit as u64))?.into_iter().sum())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::testing::test_back_ends;

    test_back_ends!(the_published_totals_come_out: portable => Kernel::Portable, avx2 => Kernel::Avx2, avx512dq => Kernel::Avx512);

    /// OEIS A006717 for the primes, and the transversals of the elementary abelian groups.
    fn the_published_totals_come_out(kernel: Kernel) {
        let published = [
            (2, 0),
            (3, 3),
            (4, 8),
            (5, 15),
            (7, 133),
            (8, 384),
            (9, 2241),
            (11, 37_851),
            (13, 1_030_367),
            (16, 244_744_192),
            (17, 1_606_008_513),
            (19, 87_656_896_891u64),
        ];
        for (q, total) in published.map(|(q, total)| (PrimePower::new(q).unwrap(), total)) {
            let formula = Formula::new(q, kernel, Control::default()).unwrap();
            let sum = formula.whole_sum(Control::default()).unwrap();
            assert_eq!(Formula::total(q.get(), &sum), Some(total.into()), "q = {q}");
        }
    }
}
