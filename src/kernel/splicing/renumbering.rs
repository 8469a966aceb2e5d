//! Numbers the points of a bundle anew, so that its members are its first elements.
//!
//! The last rows ρ that make a matrix complete are usually an affine hyperplane. A linear change of the numbers makes
//! that the first half of all ρ, and the tracer skips the second. Each element stays the same permutation.

use crate::kernel::tracer::Bundling;

pub(super) struct Renumbering {
    /// The new number of each point. It is linear, and keeps the last coordinate.
    pub(super) points: [u8; 128],
    /// The old ρ of the element that now has ρ = 0.
    first: usize,
    half: usize,
}

impl Renumbering {
    /// For bundles of `half` elements. It is `None` if there is no member, or no sign of a hyperplane.
    pub(super) fn of(bundling: &Bundling, half: usize) -> Option<Self> {
        let is_member = |row: usize| bundling.weights[row] != 0;
        let first = (0..half).find(|&row| is_member(row))?;
        // If the members are a hyperplane, this is its linear form. Otherwise the numbers are as good as any others.
        let bits = (0..half.ilog2()).map(|place| 1 << place);
        let form: usize = bits.filter(|bit| !is_member(first ^ bit)).sum();
        let pivot = form.checked_ilog2()?;
        let top = half.ilog2() - 1;
        let mut points = [0; 128];
        for (point, number) in points[..2 * half].iter_mut().enumerate() {
            let others = point & !(1 << pivot) | (point >> top & 1) << pivot;
            let value = (point & form).count_ones() as usize % 2;
            *number = (others & !(1 << top) | value << top) as u8;
        }
        Some(Self { points, first, half })
    }

    /// The point table of the element that now has ρ = 0, given that of the old one.
    pub(super) fn write_table(&self, base: &[u32], table: &mut [u8]) {
        for (point, &number) in self.points[..2 * self.half].iter().enumerate() {
            let source = if point < self.half { point } else { point ^ self.first };
            table[usize::from(number)] = self.points[base[source] as usize];
        }
    }

    /// The same by the new ρ. It still takes shifts by their old numbers.
    pub(super) fn bundling(&self, old: &Bundling) -> Bundling {
        let mut new = Bundling { weights: [0; _], barred: [0; _] };
        for row in 0..self.half {
            let place = usize::from(self.points[row ^ self.first]);
            new.weights[place] = old.weights[row];
            new.barred[place] = old.barred[row];
        }
        new
    }
}
