//! Kernels: the inner loop that finds the cycle lengths of a batch of affine maps.
//!
//! The portable kernel follows cycles point by point. The vector kernels hold a permutation in
//! registers: AVX-512 jumps pointers over all of it, and AVX2 over 16 points at a time.

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod batches;
#[cfg(target_arch = "x86_64")]
mod byte_counter;
pub(super) mod portable;
#[cfg(target_arch = "x86_64")]
mod row;
mod tracer;

use std::fmt;

use self::tracer::Vectorised;
pub(super) use self::tracer::{Element, Tracer};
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
    /// AVX2, on up to 128 points. Larger spaces use the portable kernel.
    Avx2,
    /// AVX-512 with VBMI and VBMI2, on up to 255 points. Larger spaces use the portable kernel.
    Avx512,
}

impl Kernel {
    /// Whether this processor can run the kernel.
    pub fn is_available(self) -> bool {
        match self {
            Kernel::Auto | Kernel::Portable => true,
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => avx2::Avx2::detect().is_some(),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => avx512::Avx512::detect().is_some(),
            #[cfg(not(target_arch = "x86_64"))]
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
        })
    }
}

/// A kernel made ready for one space.
pub(super) struct Engine(Option<Box<dyn Vectorised>>);

impl Engine {
    pub(super) fn new(kernel: Kernel, space: &Space) -> Result<Self> {
        kernel.require()?;
        #[cfg(target_arch = "x86_64")]
        let vectorised = {
            let avx512 = || avx512::Avx512::detect()?.prepare(space);
            let avx2 = || avx2::Avx2::detect()?.prepare(space);
            match kernel {
                Kernel::Auto => avx512().or_else(avx2),
                Kernel::Avx512 => avx512(),
                Kernel::Avx2 => avx2(),
                Kernel::Portable => None,
            }
        };
        #[cfg(not(target_arch = "x86_64"))]
        let (vectorised, _) = (None, space);
        Ok(Self(vectorised))
    }

    pub(super) fn tracer<'a>(&'a self, space: &'a Space) -> Box<dyn Tracer + 'a> {
        match &self.0 {
            Some(vectorised) => vectorised.tracer(),
            None => Box::new(portable::Portable::new(space)),
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, seq::SliceRandom};

    use super::*;
    use crate::algebra::{Field, Permutation, seeded_rng};
    use crate::walk::Tally;

    fn available() -> impl Iterator<Item = Kernel> {
        [Kernel::Portable, Kernel::Avx2, Kernel::Avx512].into_iter().filter(|kernel| kernel.is_available())
    }

    /// Runs a kernel and the plain tracer on the same batch.
    fn assert_agrees(
        space: &Space,
        tracer: &mut dyn Tracer,
        base: &[u32],
        elements: &[Element],
        label: &str,
    ) {
        let mut expected = Tally::default();
        for element in elements {
            let mut rows: Vec<u32> =
                (0..space.dimension() - 1).map(|i| base[space.unit(i) as usize]).collect();
            rows.push(base[element.last() as usize]);
            let map = Permutation::new(space.affine_table(&rows, element.shift())).unwrap();
            expected.add(map.cycle_type(), element.weight());
        }
        tracer.count(base, elements);
        assert_eq!(tracer.drain(), expected, "{label}: {base:?} {elements:?}");
    }

    #[test]
    fn every_kernel_agrees_with_the_plain_tracer_on_affine_maps() {
        let mut rng = seeded_rng(3);
        let sizes =
            [(2, 1), (2, 5), (2, 6), (2, 7), (2, 8), (3, 3), (3, 4), (3, 5), (4, 3), (5, 3), (7, 2), (7, 3)];
        for (q, d) in sizes.into_iter().chain([(9, 2), (13, 2), (31, 1), (127, 1), (131, 1), (251, 1)]) {
            let space = Space::new(&Field::new(q).unwrap(), d).unwrap();
            for kernel in available() {
                let engine = Engine::new(kernel, &space).unwrap();
                let mut tracer = engine.tracer(&space);
                for batch_size in [0, 1, 2, 3, 64, 201] {
                    let matrix = crate::testing::random_invertible(space.field(), d, &mut rng);
                    let elements: Vec<Element> = (0..batch_size)
                        .map(|_| {
                            Element::new(rng.gen_range(0..space.points()), rng.gen_range(1..1000))
                                .with_last(rng.gen_range(space.unit(d - 1)..space.points()))
                        })
                        .collect();
                    let base = space.affine_table(&space.row_numbers(&matrix), 0);
                    assert_agrees(&space, &mut *tracer, &base, &elements, &format!("{kernel} on {q}^{d}"));
                }
            }
        }
    }

    /// The vector kernels know nothing of linearity: given any permutation as the base, T = I and no
    /// shift, they must find its type.
    #[test]
    fn vector_kernels_trace_arbitrary_permutations() {
        let mut rng = seeded_rng(4);
        for (kernel, most) in [(Kernel::Avx2, 128), (Kernel::Avx512, 255)] {
            for n in [2, 7, 31, 32, 37, 64, 67, 128, 131, 251]
                .into_iter()
                .filter(|&n| n <= most && kernel.is_available())
            {
                let space = Space::new(&Field::new(n.into()).unwrap(), 1).unwrap();
                let engine = Engine::new(kernel, &space).unwrap();
                let (mut tracer, mut expected) = (engine.tracer(&space), Tally::default());
                for moved in (0..=n as usize).cycle().take(2000) {
                    let mut images: Vec<u32> = (0..n).collect();
                    images.partial_shuffle(&mut rng, moved);
                    tracer.count(&images, &[Element::new(0, 1).with_last(1)]);
                    expected.add(Permutation::new(images).unwrap().cycle_type(), 1u32);
                }
                assert_eq!(tracer.drain(), expected, "{kernel} on {n} points");
            }
        }
    }
}
