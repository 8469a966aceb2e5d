//! Queues the bundles of AGL_5(2) and AGL_6(2) for [`following`](super::following), and counts what comes
//! back.

use std::arch::x86_64::*;

use super::following::{CHAINS, Cycles, Images, UPPER, trace};
use super::lanes::{Avx512, bytes, load};
use super::type_keys::KeyCounter;
use crate::algebra::Space;
use crate::kernel::row::Row;
use crate::kernel::tracer::{BundleTracer, Bundling, Element, Tracing, Vectorised};
use crate::run::Tally;

/// The kernel for F_2^d with `HALF` = 2^(d − 1), which is 16 or 32.
pub(super) struct Following<const HALF: usize>(pub(super) Avx512);

impl<const HALF: usize> Vectorised for Following<HALF> {
    fn tracer(&self, _: &Space) -> Tracing<'_> {
        Tracing::Bundles(Box::new(Queue::<HALF>::new(self.0)))
    }
}

struct Queue<const HALF: usize> {
    _proof: Avx512,
    images: [Images; CHAINS],
    weights: [Row<64>; CHAINS],
    waiting: usize,
    cycles: [Cycles<HALF>; CHAINS],
    counter: KeyCounter,
}

impl<const HALF: usize> Queue<HALF> {
    const IN_A_REGISTER: usize = 64 / HALF;

    fn new(proof: Avx512) -> Self {
        let [lower, upper] =
            [0, HALF].map(|first| Row(std::array::from_fn(|x| Self::marked((first + x % HALF) as u8))));
        Self {
            _proof: proof,
            images: [Images { lower, upper }; _],
            weights: [Row([0; _]); _],
            waiting: 0,
            cycles: [Cycles::NONE; _],
            counter: KeyCounter::new(),
        }
    }

    /// The point with its last coordinate moved to the bit [`UPPER`].
    #[inline(always)]
    fn marked(point: u8) -> u8 {
        (point % HALF as u8) | ((point & HALF as u8) * (UPPER / HALF as u8))
    }

    #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2,popcnt")]
    fn push(&mut self, base: &[u32], shifts: &[Element], bundling: &Bundling) -> u64 {
        let mut table = [[0; HALF]; 2];
        let mut elements = 0;
        for (byte, &image) in table.as_flattened_mut().iter_mut().zip(&base[..2 * HALF]) {
            *byte = Self::marked(image as u8);
        }
        let weights = load(&Row(bundling.weights));
        let barred = load(&Row(bundling.barred));
        let kept = _mm512_test_epi8_mask(weights, weights) & ((1 << HALF) - 1);
        for shift in shifts.iter().map(|shift| shift.shift() as u8) {
            let register = self.waiting / Self::IN_A_REGISTER;
            let place = self.waiting % Self::IN_A_REGISTER;
            let Images { lower, upper } = &mut self.images[register];
            for (half, linear) in [lower, upper].into_iter().zip(&table) {
                let images = half.0.as_chunks_mut::<HALF>().0[place].iter_mut();
                images.zip(linear).for_each(|(image, linear)| *image = linear ^ Self::marked(shift));
            }
            // This is `Bundling::weigh`, for all last rows at once.
            let members = _mm512_mask_testn_epi8_mask(kept, barred, _mm512_set1_epi8(shift as i8));
            let weights = bytes(_mm512_maskz_mov_epi8(members, weights));
            self.weights[register].0[HALF * place..][..HALF].copy_from_slice(&weights.0[..HALF]);
            elements += u64::from(members.count_ones());
            self.waiting += usize::from(members != 0);
            if self.waiting == CHAINS * Self::IN_A_REGISTER {
                self.flush();
            }
        }
        elements
    }

    #[inline(never)]
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
    fn flush(&mut self) {
        trace(&self.images, &mut self.cycles);
        for (cycles, weights) in self.cycles.iter().zip(&self.weights) {
            self.counter.add(cycles.keys(), weights, |lane| cycles.type_of(lane));
        }
        // A place that is not filled again is traced again, but counts for nothing.
        self.waiting = 0;
        self.weights = [Row([0; _]); _];
    }
}

impl<const HALF: usize> BundleTracer for Queue<HALF> {
    fn count(&mut self, base: &[u32], shifts: &[Element], bundling: &Bundling) -> u64 {
        // SAFETY: `_proof` shows that the processor has the features.
        unsafe { self.push(base, shifts, bundling) }
    }

    fn drain(&mut self) -> Tally {
        // SAFETY: likewise.
        unsafe { self.flush() };
        self.counter.drain()
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::algebra::{Permutation, seeded_rng};
    use crate::kernel::testing::test_back_ends;
    use crate::testing::assorted_permutations;

    /// Any permutation will do as a base. That brings far more types than the counter has slots for.
    fn agrees_with_the_plain_tracer<const HALF: usize>(proof: Avx512) {
        let mut rng = seeded_rng(5);
        let mut queue = Queue::<HALF>::new(proof);
        for count in [300, 1, 0, 13] {
            let mut expected = Tally::default();
            for base in &assorted_permutations(2 * HALF, 300, &mut rng)[..count] {
                let shifts = [0, rng.gen_range(0..2 * HALF as u32)];
                let weights = std::array::from_fn(|_| [0, 1, 255, rng.r#gen()][rng.gen_range(0..4)]);
                let bundling = Bundling { weights, barred: std::array::from_fn(|_| rng.gen_range(0..4)) };
                let mut members = 0;
                for (shift, rho) in
                    shifts.into_iter().flat_map(|shift| (0..HALF).map(move |rho| (shift, rho)))
                {
                    if weights[rho] > 0 && bundling.barred[rho] & shift as u8 == 0 {
                        let images = (0..2 * HALF).map(|x| base[x ^ (x / HALF * rho)] ^ shift).collect();
                        expected.add(Permutation::new(images).unwrap().cycle_type(), weights[rho]);
                        members += 1;
                    }
                }
                assert_eq!(
                    queue.count(base, &shifts.map(|shift| Element::new(shift, 1)), &bundling),
                    members
                );
            }
            assert!(count < 300 || expected.counts.len() > 1000);
            assert_eq!(queue.drain(), expected);
        }
    }

    test_back_ends!(bundles_of_any_permutations_are_counted_rightly: avx512 => Avx512::detect().unwrap());

    fn bundles_of_any_permutations_are_counted_rightly(proof: Avx512) {
        agrees_with_the_plain_tracer::<16>(proof);
        agrees_with_the_plain_tracer::<32>(proof);
    }
}
