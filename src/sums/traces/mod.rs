//! The complete mappings and orthomorphisms of F_q by cycle type, as a sum over traces. There is no search.
//!
//! Give each value v a sign z_v, and let A be the matrix with the entry z_(x+y) for the step from x to y. The trace of
//! A^k on a set S of points sums the closed walks of k steps in S, so a product of traces sums the lists of closed
//! walks with the lengths of a type. Those that are mappings visit every point and take every value, and inclusion
//! and exclusion over S and over z leaves only them:
//!
//! > count = 1/(centraliser · 2^q) · Σ_z Σ_S ∏z · (−1)^(q − |S|) · ∏ over the cycles of tr(A_S^length).
//!
//! The sum is taken modulo a few primes, in integers that cannot overflow. The caller gets residues, and must hold
//! them against the total: counts are not negative, so least residues that add up to it are the counts themselves.

mod bundle;
mod elimination;
mod moments;
mod monomials;
mod orbits;
#[cfg(test)]
mod plain;
mod problem;
mod residues;
mod series;
mod signs;
mod starts;
mod summation;

use std::sync::Arc;

use self::bundle::{Bundle, place, places};
use self::monomials::Schedule;
use self::orbits::Orbit;
use self::problem::{Problem, product};
use self::residues::{PRIMES, inverse, power};
use self::series::LANES;
use self::signs::Signs;
use self::starts::Starts;
use self::summation::Summation;
use crate::algebra::{CycleType, MappingKind, PrimePower};
use crate::control::parallel;
use crate::kernel::Kernel;
use crate::{Control, Result};

/// The prime that serves where residues are wanted, and not counts.
pub(crate) const FIRST_PRIME: u32 = PRIMES[0] as u32;

/// The number that the counts are found modulo, for q ≤ 32.
pub(crate) fn modulus(q: PrimePower, kind: MappingKind) -> u128 {
    product(Problem::new(q, kind).primes())
}

/// About how many terms the sum has, for q ≤ 32.
pub(crate) fn rough_terms(q: PrimePower, kind: MappingKind) -> f64 {
    let problem = Problem::new(q, kind);
    let all = ((Signs::new(&problem).bits() + problem.points().len()) as f64).exp2();
    // A head is kept only by some of the translations, and by only some other symmetries of its vector. This is the
    // factor that is lost in F_32.
    let unused = if problem.is_orthomorphism && !problem.fixes_zero() { 6.0 } else { 1.0 };
    unused * all / problem.symmetries() as f64
}

/// The terms of one vector of signs.
struct Family {
    signs: Orbit,
    starts: Arc<Starts>,
    /// The number of the first of its units, each of which has a start in every lane.
    first_unit: u64,
}

/// The sum, in independent units.
pub(crate) struct Traces {
    problem: Problem,
    /// The lengths of each type that is summed.
    types: Vec<Vec<u8>>,
    schedule: Schedule,
    families: Vec<Family>,
    units: u64,
    primes: &'static [i32],
    /// By prime and by type: what turns the result of a [`Summation`] into a share of the count, divided by the
    /// product of the other primes.
    scales: Vec<Vec<i64>>,
    kernel: Kernel,
}

/// The shares of one unit in the counts.
pub(crate) struct Shares {
    /// For each type, the least residue.
    pub(crate) residues: Vec<u128>,
    /// The number of terms that were summed.
    pub(crate) terms: u64,
}

impl Traces {
    /// Needs q ≤ 32. It lists all vectors of signs, which takes seconds from q = 25 on.
    pub(crate) fn new(
        q: PrimePower,
        kind: MappingKind,
        kernel: Kernel,
        control: Control<'_>,
    ) -> Result<Self> {
        let problem = Problem::new(q, kind);
        Self::modulo(problem.primes(), problem, kernel, control)
    }

    /// The same units, with their shares taken modulo [`FIRST_PRIME`] alone.
    pub(crate) fn modulo_first_prime(
        q: PrimePower,
        kind: MappingKind,
        kernel: Kernel,
        control: Control<'_>,
    ) -> Result<Self> {
        Self::modulo(&PRIMES[..1], Problem::new(q, kind), kernel, control)
    }

    fn modulo(
        primes: &'static [i32],
        problem: Problem,
        kernel: Kernel,
        control: Control<'_>,
    ) -> Result<Self> {
        let types = problem.types();
        let signs = Signs::new(&problem);
        let (schedule, families) =
            rayon::join(|| Schedule::new(&types, control), || families(&problem, &signs, control));
        let schedule = schedule?;
        let (families, units) = families?;
        let scale = |lengths: &Vec<u8>, prime: i32| {
            let centraliser = lengths.chunk_by(u8::eq).flat_map(|equal| (1..).zip(equal));
            let other_primes = (product(primes) / prime as u128 % prime as u128) as i64;
            let mut divisor = power(2, 32 + signs.bits() as i32, prime) * problem.excess() * other_primes;
            for (copy, &length) in centraliser {
                divisor = divisor * copy * i64::from(length) % i64::from(prime);
            }
            inverse(
                if (problem.degree() + lengths.len()).is_multiple_of(2) { divisor } else { -divisor },
                prime,
            )
        };
        let scales =
            primes.iter().map(|&prime| types.iter().map(|lengths| scale(lengths, prime)).collect()).collect();
        Ok(Self { problem, types, schedule, families, units, primes, scales, kernel })
    }

    pub(crate) fn units(&self) -> u64 {
        self.units
    }

    /// Whether a unit takes a good part of a second.
    pub(crate) fn has_long_units(&self) -> bool {
        self.families[0].starts.free.len() > 12
    }

    /// The types in the order of [`Shares::residues`].
    pub(crate) fn types(&self) -> impl Iterator<Item = CycleType> {
        self.types.iter().map(|lengths| self.problem.cycle_type(lengths))
    }

    pub(crate) fn unit(&self, unit: u64, control: Control<'_>) -> Result<Shares> {
        let bundle = self.bundle(unit);
        let sums = self.sums(&bundle, control)?;
        // The Chinese remainder theorem.
        let modulus = product(self.primes);
        let mut residues = vec![0; self.types.len()];
        for ((&prime, sums), scales) in self.primes.iter().zip(sums).zip(&self.scales) {
            let other_primes = modulus / prime as u128;
            for ((residue, sum), scale) in residues.iter_mut().zip(sums).zip(scales) {
                *residue += other_primes * (sum * scale).rem_euclid(prime.into()) as u128;
            }
        }
        residues.iter_mut().for_each(|residue| *residue %= modulus);
        let lanes = |weights: &[i64; LANES]| weights.iter().filter(|&&weight| weight != 0).count() as u64;
        let sets = |size: u64| num_integer::binomial(bundle.free as u64, size);
        let terms = (0..).zip(&bundle.weights).map(|(size, weights)| sets(size) * lanes(weights)).sum();
        Ok(Shares { residues, terms })
    }

    fn sums(&self, bundle: &Bundle, control: Control<'_>) -> Result<Vec<Vec<i64>>> {
        let degree = self.problem.degree();
        self.kernel.run_on_words(Summation {
            bundle,
            schedule: &self.schedule,
            degree,
            primes: self.primes,
            control,
        })
    }

    /// The matrices of a unit. A start with fewer points than the others gets rows of zeros, which change no trace.
    fn bundle(&self, unit: u64) -> Bundle {
        let problem = &self.problem;
        let family = &self.families[self.families.partition_point(|family| family.first_unit <= unit) - 1];
        let Family { signs, starts, first_unit } = family;
        let lanes = starts.starts.chunks(LANES).nth((unit - first_unit) as usize).expect("a unit");
        let free = starts.free.len();
        let taken = lanes[lanes.len() - 1].least.count_ones() as usize;
        let is_symmetric = problem.is_symmetric();
        let sign = |value: u8| (problem.values() >> value & 1) as i8 - 2 * (signs.least >> value & 1) as i8;
        let steps: Vec<Vec<i8>> = (0..problem.q as u8)
            .map(|x| (0..problem.q as u8).map(|y| sign(problem.value(x, y))).collect())
            .collect();
        let product_of_signs = if signs.least.count_ones().is_multiple_of(2) { 1 } else { -1 };
        let mut entries = vec![[0; LANES]; places(free + taken, is_symmetric)];
        let mut weights = vec![[0; LANES]; free + 1];
        for (lane, &start) in lanes.iter().enumerate() {
            let points: Vec<u8> = starts.free.iter().copied().chain(starts.points_of(start)).collect();
            for (row, &x) in points.iter().enumerate() {
                for (column, &y) in points.iter().enumerate() {
                    entries[place(row, column, is_symmetric)][lane] = steps[usize::from(x)][usize::from(y)];
                }
            }
            let copies = product_of_signs * i64::from(signs.size) * i64::from(start.size);
            for (size, weights) in (points.len() - free..).zip(&mut weights) {
                weights[lane] = copies * problem.weight(size);
            }
        }
        Bundle { entries, is_symmetric, free, taken, weights }
    }
}

/// A family for each orbit of the vectors of signs, and the number of all their units.
fn families(problem: &Problem, signs: &Signs<'_>, control: Control<'_>) -> Result<(Vec<Family>, u64)> {
    let identity = [Vec::from_iter(0..problem.q as u8)];
    let without_symmetry = Arc::new(Starts::new(problem, &identity, control)?);
    let family = |vector: Orbit| {
        let starts = match u64::from(vector.size) == problem.symmetries() {
            true => Arc::clone(&without_symmetry),
            false => Arc::new(Starts::new(problem, &signs.stabiliser(vector.least), control)?),
        };
        Ok(Family { signs: vector, starts, first_unit: 0 })
    };
    let vectors = signs.representatives(control)?;
    let mut families = parallel::map(vectors.len(), |i| family(vectors[i]))?;
    let mut units = 0;
    for family in &mut families {
        family.first_unit = units;
        units += family.starts.starts.len().div_ceil(LANES) as u64;
    }
    Ok((families, units))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::testing::test_back_ends;

    fn traces(q: u64, kind: MappingKind, kernel: Kernel) -> Traces {
        Traces::new(PrimePower::new(q).unwrap(), kind, kernel, Control::default()).unwrap()
    }

    fn assert_agrees_with_twin(traces: &Traces, bundle: &Bundle) {
        let degree = traces.problem.degree();
        for (&prime, sums) in traces.primes.iter().zip(traces.sums(bundle, Control::default()).unwrap()) {
            let unscaled = |(sum, lengths): (i64, &Vec<u8>)| {
                let sign = if (degree + lengths.len()).is_multiple_of(2) { 1 } else { -1 };
                (sign * sum * inverse(1 << 32, prime)).rem_euclid(prime.into())
            };
            let found: Vec<i64> = sums.into_iter().zip(&traces.types).map(unscaled).collect();
            assert_eq!(found, plain::sums(bundle, &traces.types, degree, prime.into()));
        }
    }

    fn every_unit_of_the_small_fields_agrees_with_the_twin(kernel: Kernel) {
        for q in [2, 3, 4, 5, 7, 8, 9, 11] {
            for kind in [MappingKind::Complete, MappingKind::Orthomorphism] {
                let traces = traces(q, kind, kernel);
                (0..traces.units()).for_each(|unit| assert_agrees_with_twin(&traces, &traces.bundle(unit)));
            }
        }
    }
    test_back_ends!(every_unit_of_the_small_fields_agrees_with_the_twin: portable => Kernel::Portable, avx2 => Kernel::Avx2);

    /// The longest series and every prime, on matrices that no vector of signs gives.
    fn matrices_of_32_points_agree_with_the_twin(kernel: Kernel) {
        use rand::Rng;

        let mut rng = crate::algebra::seeded_rng(23);
        let problem = Problem::new(PrimePower::new(32).unwrap(), MappingKind::Complete);
        let types = problem.types();
        let schedule = Schedule::new(&types, Control::default()).unwrap();
        let primes = problem.primes();
        assert_eq!(primes, PRIMES);
        let traces = Traces {
            problem,
            types,
            schedule,
            families: Vec::new(),
            units: 0,
            primes,
            scales: Vec::new(),
            kernel,
        };
        for is_symmetric in [true, false] {
            let entry = |_| std::array::from_fn(|lane| if lane == 0 { 1 } else { rng.gen_range(-1..=1) });
            let entries = (0..places(32, is_symmetric)).map(entry).collect();
            let weights = (0..2).map(|_| std::array::from_fn(|_| rng.gen_range(-1 << 40..1 << 40))).collect();
            assert_agrees_with_twin(&traces, &Bundle { entries, is_symmetric, free: 1, taken: 31, weights });
        }
    }
    test_back_ends!(matrices_of_32_points_agree_with_the_twin: portable => Kernel::Portable, avx2 => Kernel::Avx2);

    #[test]
    fn the_moduli_are_those_that_files_have() {
        let primes = |kind: MappingKind| {
            let orders = (2..=32).filter_map(|q| PrimePower::new(q).ok());
            Vec::from_iter(orders.map(|q| Problem::new(q, kind).primes().len()))
        };
        assert_eq!(primes(MappingKind::Complete), [1, 1, 1, 1, 1, 1, 1, 1, 2, 3, 3, 3, 4, 4, 5, 6, 6, 6]);
        assert_eq!(
            primes(MappingKind::Orthomorphism),
            [1, 1, 1, 1, 1, 1, 1, 2, 2, 3, 3, 3, 4, 5, 5, 6, 6, 6]
        );
    }

    /// Stored shards of these fields would no longer merge with new ones if their units changed.
    #[test]
    #[ignore = "takes several seconds"]
    fn slow_the_large_fields_have_the_units_that_files_have() {
        let units = [23, 25, 27, 32].map(|q| traces(q, MappingKind::Complete, Kernel::Auto).units());
        assert_eq!(units, [1_061_214, 359_231, 231_196, 1305]);
    }

    #[test]
    fn the_starts_of_all_families_stand_for_every_term_once() {
        for (q, kind) in
            [(9, MappingKind::Orthomorphism), (13, MappingKind::Complete), (16, MappingKind::Complete)]
        {
            let Traces { problem, families, .. } = traces(q, kind, Kernel::Auto);
            let terms = |Family { signs, starts, .. }: &Family| {
                let heads: u64 = starts.starts.iter().map(|start| u64::from(start.size)).sum();
                (u64::from(signs.size) * heads) << starts.free.len()
            };
            let bits = Signs::new(&problem).bits() + problem.points().len();
            assert_eq!(families.iter().map(terms).sum::<u64>(), 1 << bits);
        }
    }
}
