//! What a search is asked for, with the arithmetic that it needs in tables.

use crate::Result;
use crate::algebra::{Field, MappingKind, Space};

/// The largest field that is annealed, which needs a table of q² values.
pub(super) const MOST_ANNEALED: u32 = 512;

/// A type to be given to a mapping of F_q.
pub(crate) struct Problem {
    pub(super) field: Field,
    pub(super) q: usize,
    pub(super) p: u32,
    pub(super) is_orthomorphism: bool,
    /// (length, count), lengths ascending.
    pub(super) cycles: Vec<(u32, u32)>,
    /// The value of x ↦ y is the sum of these two, by x and by y. Small fields have all sums in `values`.
    parts: [Vec<u32>; 2],
    values: Vec<u16>,
    negatives: Vec<u32>,
}

impl Problem {
    pub(crate) fn new(field: &Field, kind: MappingKind, cycles: &[(u64, u64)]) -> Result<Self> {
        let (p, is_orthomorphism) = (field.characteristic(), kind.is_orthomorphism(field.order()));
        let space = Space::new(&field.prime_field(), field.order().exponent() as usize)?;
        let (of_x, of_y) = if is_orthomorphism { (p - 1, 1) } else { (p.div_ceil(2), p.div_ceil(2)) };
        let [xs, ys] =
            [of_x, of_y].map(|scalar| (0..field.size()).map(|x| space.scale(scalar, x)).collect::<Vec<_>>());
        let values = xs
            .iter()
            .filter(|_| field.size() <= MOST_ANNEALED)
            .flat_map(|&x| ys.iter().map(move |&y| (x, y)))
            .map(|(x, y)| space.add(x, y) as u16)
            .collect();
        let cycles = cycles.iter().map(|&(length, count)| (length as u32, count as u32)).collect();
        let negatives = (0..field.size()).map(|x| space.scale(p - 1, x)).collect();
        Ok(Self {
            field: field.clone(),
            parts: [xs, ys],
            q: field.size() as usize,
            p,
            is_orthomorphism,
            cycles,
            values,
            negatives,
        })
    }

    /// What must differ from point to point when f(x) = y: y − x for an orthomorphism, else (x + y)/2.
    #[inline]
    pub(super) fn value(&self, x: u32, y: u32) -> u32 {
        match self.values.get(x as usize * self.q + y as usize) {
            Some(&value) => value.into(),
            None => self.field.add(self.parts[0][x as usize], self.parts[1][y as usize]),
        }
    }

    /// Whether turning an arrow round changes its value.
    pub(super) fn is_directed(&self) -> bool {
        self.is_orthomorphism && self.p != 2
    }

    pub(super) fn negative(&self, x: u32) -> u32 {
        self.negatives[x as usize]
    }

    pub(super) fn lengths(&self) -> impl Iterator<Item = u32> + '_ {
        self.cycles.iter().flat_map(|&(length, count)| std::iter::repeat_n(length, count as usize))
    }

    pub(super) fn moves_most(&self) -> bool {
        self.cycles.iter().all(|&(length, count)| length > 1 || 2 * (count as usize) < self.q)
    }
}

/// How a search ended.
pub(crate) enum Ending {
    Found(Vec<u32>),
    Exhausted,
    OutOfSteps,
}

/// The list of images, from the pairs (x, f(x)) in any order.
pub(super) fn images_of(mut arrows: Vec<[u32; 2]>) -> Vec<u32> {
    arrows.sort_unstable();
    arrows.into_iter().map(|[_, image]| image).collect()
}
