//! Kernels: the inner loop that finds the cycle lengths of a batch of affine maps.
//!
//! The portable kernel joins paths point by point. The vector kernels hold a permutation in registers:
//! AVX-512 can jump pointers over all of it, and all of them can splice out 16 points at a time. On F_2^5 and
//! F_2^6, AVX-512 instead follows the cycles of one permutation in each byte.
#![cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(dead_code))]

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2_words;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx512;
mod byte_counter;
#[cfg(target_arch = "aarch64")]
#[allow(unsafe_code)]
mod neon;
mod plain;
pub(crate) mod portable;
mod row;
pub(crate) mod shifts;
pub(crate) mod simd;
mod splicing;
#[cfg(test)]
pub(crate) mod testing;
mod tracer;
mod type_counter;
pub(crate) mod words;

use std::fmt;

use self::simd::{Simd, Task};
use self::tracer::Vectorised;
pub(crate) use self::tracer::{BundleTracer, Bundling, Element, MOST_POINTS, Tracer, Tracing};
use self::words::WordTask;
use crate::algebra::Space;
use crate::error::{Result, fail};

/// The instructions that a walk may use. The result never depends on the choice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kernel {
    /// The fastest that this processor has.
    #[default]
    Auto,
    /// Plain Rust, for any processor and any number of points.
    Portable,
    /// AVX2, on up to 256 points. Larger spaces use the portable kernel.
    Avx2,
    /// AVX-512 with VBMI and VBMI2, on up to 256 points. Larger spaces use the portable kernel.
    Avx512,
    /// NEON on aarch64, on up to 256 points. Larger spaces use the portable kernel.
    Neon,
}

const FASTEST_FIRST: [Kernel; 3] = [Kernel::Avx512, Kernel::Avx2, Kernel::Neon];

impl Kernel {
    /// Whether this processor can run the kernel.
    pub fn is_available(self) -> bool {
        match self {
            Kernel::Auto | Kernel::Portable => true,
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => avx2::Avx2::detect().is_some(),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => avx512::Avx512::detect().is_some(),
            #[cfg(target_arch = "aarch64")]
            Kernel::Neon => neon::Neon::detect().is_some(),
            _ => false,
        }
    }

    pub(crate) fn require(self) -> Result<()> {
        if !self.is_available() {
            fail!(
                Input,
                "this processor cannot run the {self} kernel; the auto and portable kernels run anywhere"
            );
        }
        Ok(())
    }
}

impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Kernel::Auto => "auto",
            Kernel::Portable => "portable",
            Kernel::Avx2 => "avx2",
            Kernel::Avx512 => "avx512",
            Kernel::Neon => "neon",
        })
    }
}

impl Kernel {
    /// Runs a `task` on words. Every kernel but the portable one takes AVX2 for them, where there is that.
    pub(crate) fn run_on_words<T: WordTask>(self, task: T) -> T::Output {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = avx2::Avx2::detect().filter(|_| self != Kernel::Portable) {
            return avx2.run_on_words(task);
        }
        task.run(words::Portable)
    }

    /// Whether the kernel allows AVX2, and the processor has it.
    #[cfg(target_arch = "x86_64")]
    pub(crate) fn can_use_avx2(self) -> bool {
        matches!(self, Kernel::Auto | Kernel::Avx2 | Kernel::Avx512) && Kernel::Avx2.is_available()
    }

    /// Likewise for the parts BW and DQ of AVX-512, which some processors have that cannot run its kernel.
    #[cfg(target_arch = "x86_64")]
    pub(crate) fn can_use_avx512_dq(self) -> bool {
        matches!(self, Kernel::Auto | Kernel::Avx512)
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
    }
}

/// The back end of a kernel, for work that is written once for all of them.
#[derive(Clone, Copy)]
pub(crate) struct BackEnd(Proof);

#[derive(Clone, Copy)]
enum Proof {
    Plain,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(avx512::Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(neon::Neon),
}

impl BackEnd {
    pub(crate) fn new(kernel: Kernel) -> Result<Self> {
        let detect = |kernel: Kernel| match kernel {
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => avx512::Avx512::detect().map(Proof::Avx512),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => avx2::Avx2::detect().map(Proof::Avx2),
            #[cfg(target_arch = "aarch64")]
            Kernel::Neon => neon::Neon::detect().map(Proof::Neon),
            _ => None,
        };
        kernel.require()?;
        let proof =
            if kernel == Kernel::Auto { FASTEST_FIRST.into_iter().find_map(detect) } else { detect(kernel) };
        Ok(Self(proof.unwrap_or(Proof::Plain)))
    }

    pub(crate) fn run<T: Task>(self, task: T) -> T::Output {
        match self.0 {
            Proof::Plain => plain::Plain.run(task),
            #[cfg(target_arch = "x86_64")]
            Proof::Avx2(simd) => simd.run(task),
            #[cfg(target_arch = "x86_64")]
            Proof::Avx512(simd) => simd.run(task),
            #[cfg(target_arch = "aarch64")]
            Proof::Neon(simd) => simd.run(task),
        }
    }
}

/// A kernel made ready for one space.
pub(crate) struct Engine(Option<Box<dyn Vectorised>>);

impl Engine {
    pub(crate) fn new(kernel: Kernel, space: &Space) -> Result<Self> {
        kernel.require()?;
        Ok(Self(Self::vectorised(kernel, space)))
    }

    fn vectorised(kernel: Kernel, space: &Space) -> Option<Box<dyn Vectorised>> {
        match kernel {
            Kernel::Auto => FASTEST_FIRST.into_iter().find_map(|kernel| Self::vectorised(kernel, space)),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => avx512::Avx512::detect()?.prepare(space),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => splicing::prepare(avx2::Avx2::detect()?, space),
            #[cfg(target_arch = "aarch64")]
            Kernel::Neon => splicing::prepare(neon::Neon::detect()?, space),
            _ => None,
        }
    }

    pub(crate) fn tracer<'a>(&'a self, space: &'a Space) -> Tracing<'a> {
        match &self.0 {
            Some(vectorised) => vectorised.tracer(space),
            None => Tracing::Elements(portable::tracer(space)),
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::testing::test_back_ends;
    use super::*;
    use crate::algebra::{Field, Matrix, Permutation, seeded_rng};
    use crate::run::Tally;
    use crate::testing::{assorted_permutations, random_invertible};

    /// Runs a kernel and the plain tracer on the same batch.
    fn assert_agrees(
        space: &Space,
        tracer: &mut Tracing<'_>,
        base: &[u32],
        elements: &[Element],
        context: &str,
    ) {
        let mut expected = Tally::default();
        let d = space.dimension();
        for element in elements {
            let mut rows: Vec<u32> = (0..d - 1).map(|i| base[space.unit(i) as usize]).collect();
            rows.push(base[element.last() as usize]);
            let map = Permutation::new(space.affine_table(&rows, element.shift())).unwrap();
            expected.add(map.cycle_type(), element.weight());
        }
        match tracer {
            Tracing::Elements(tracer) => tracer.count(base, elements),
            Tracing::Bundles(tracer) => elements.iter().for_each(|element| {
                let mut bundling = Bundling { weights: [0; _], barred: [0; _] };
                bundling.weights[(element.last() - space.unit(d - 1)) as usize] = element.weight() as u8;
                assert_eq!(tracer.count(base, &[*element], &bundling), 1);
            }),
        }
        assert_eq!(tracer.drain(), expected, "{context}: {base:?} {elements:?}");
    }

    test_back_ends!(affine_maps_have_the_types_that_the_plain_tracer_finds);

    /// The identity's neighbours have the most cycles, which take the rare paths of the counters.
    fn affine_maps_have_the_types_that_the_plain_tracer_finds(kernel: Kernel) {
        let mut rng = seeded_rng(3);
        let spaces = [
            (3, 3),
            (3, 4),
            (3, 5),
            (3, 7),
            (4, 3),
            (4, 4),
            (5, 3),
            (7, 2),
            (7, 3),
            (9, 2),
            (9, 3),
            (13, 2),
            (16, 2),
            (17, 2),
            (47, 2),
        ];
        let lines = [31, 127, 128, 131, 199, 211, 243, 251, 256, 257, 343].map(|q| (q, 1));
        for (q, d) in (1..=10).map(|d| (2, d)).chain(spaces).chain(lines) {
            let space = Space::new(&Field::new(q).unwrap(), d).unwrap();
            let engine = Engine::new(kernel, &space).unwrap();
            let mut tracer = engine.tracer(&space);
            for batch_size in [0, 1, 2, 3, 64, 201, 300] {
                let matrix = match batch_size {
                    300 => Matrix::identity(space.field(), d),
                    _ => random_invertible(space.field(), d, &mut rng),
                };
                let mut elements: Vec<Element> = (0..batch_size)
                    .map(|_| {
                        Element::new(rng.gen_range(0..space.points()), rng.gen_range(1..256))
                            .with_last(rng.gen_range(space.unit(d - 1)..space.points()))
                    })
                    .collect();
                elements.extend((batch_size == 300).then(|| Element::new(0, 1).with_last(space.unit(d - 1))));
                let base = space.affine_table(&space.row_numbers(&matrix), 0);
                assert_agrees(&space, &mut tracer, &base, &elements, &format!("{kernel} on {q}^{d}"));
            }
        }
    }

    test_back_ends!(whole_bundles_agree_with_plain_tracing: avx2 => Kernel::Avx2, avx512 => Kernel::Avx512, neon => Kernel::Neon);

    /// The members are a hyperplane, as for complete matrices, or any set. There are enough shifts to renumber for.
    fn whole_bundles_agree_with_plain_tracing(kernel: Kernel) {
        let mut rng = seeded_rng(5);
        for (d, round) in (5..=7).flat_map(|d| (0..24).map(move |round| (d, round))) {
            let space = Space::new(&Field::new(2).unwrap(), d).unwrap();
            let engine = Engine::new(kernel, &space).unwrap();
            let Tracing::Bundles(mut tracer) = engine.tracer(&space) else { panic!("bundles are expected") };
            let half = space.unit(d - 1);
            let mut rows = space.row_numbers(&random_invertible(space.field(), d, &mut rng));
            let base = space.affine_table(&rows, 0);
            let shifts: Vec<Element> = (0..20).map(|_| Element::new(rng.gen_range(0..2 * half), 1)).collect();
            let form = rng.gen_range(0..2 * half);
            let mut bundling = Bundling { weights: [0; _], barred: [0; _] };
            let mut expected = Tally::default();
            for row in 0..half {
                let is_member = if round % 3 == 0 {
                    rng.r#gen()
                } else {
                    (form & (half + row)).count_ones().is_multiple_of(2)
                };
                let weight = u8::from(is_member) * rng.gen_range(1..9);
                let barred = rng.gen_range(0..2);
                bundling.weights[row as usize] = weight;
                bundling.barred[row as usize] = barred;
                rows[d - 1] = base[(half + row) as usize];
                for shift in
                    shifts.iter().map(|shift| shift.shift()).filter(|&shift| shift as u8 & barred == 0)
                {
                    expected.add(
                        Permutation::new(space.affine_table(&rows, shift)).unwrap().cycle_type(),
                        weight,
                    );
                }
            }
            tracer.count(&base, &shifts, &bundling);
            assert_eq!(tracer.drain(), expected, "{kernel} on 2^{d}");
        }
    }

    test_back_ends!(pointer_jumping_traces_any_permutation: avx512 => Kernel::Avx512);

    /// Pointer jumping knows nothing of linearity: given any permutation as the base, T = I and no
    /// shift, it must find its type.
    fn pointer_jumping_traces_any_permutation(kernel: Kernel) {
        let mut rng = seeded_rng(4);
        for n in [2, 7, 31, 32, 37, 64, 67, 127, 128, 211, 251] {
            let space = Space::new(&Field::new(n).unwrap(), 1).unwrap();
            let engine = Engine::new(kernel, &space).unwrap();
            let Tracing::Elements(mut tracer) = engine.tracer(&space) else { panic!("no bundles on a line") };
            let mut expected = Tally::default();
            for images in assorted_permutations(n as usize, 2000, &mut rng) {
                tracer.count(&images, &[Element::new(0, 1).with_last(1)]);
                expected.add(Permutation::new(images).unwrap().cycle_type(), 1u32);
            }
            assert_eq!(tracer.drain(), expected, "on {n} points");
        }
    }
}
