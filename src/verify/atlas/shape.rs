//! Tests that a witness could have come by the route that its row names.

use crate::algebra::FiniteGroup;
use crate::construct::Route;
use crate::error::{Result, fail};

/// Only a group Z_p^k has another route than the search.
pub(super) fn check_shape(group: &FiniteGroup, images: &[u32], route: Route) -> Result<()> {
    let map = Map { group, images };
    match route {
        Route::Affine if !map.is_affine_along(&group.generators()) => {
            fail!(Input, "reason is `{route}`, but the witness is not affine over the prime field")
        }
        Route::Theorem if !map.is_coset_wise_affine() => {
            fail!(Input, "reason is `{route}`, but the witness is not affine on the cosets of any subspace")
        }
        _ => Ok(()),
    }
}

struct Map<'a> {
    group: &'a FiniteGroup,
    images: &'a [u32],
}

impl Map<'_> {
    /// f(x + step) − f(x).
    fn difference(&self, x: u32, step: u32) -> u32 {
        let further = self.images[self.group.product(x, step) as usize];
        self.group.product(further, self.group.inverse(self.images[x as usize]))
    }

    /// Whether it is affine on each coset of the span of `steps`.
    fn is_affine_along(&self, steps: &[u32]) -> bool {
        let is_steady = |step: u32, shift: u32| {
            (0..self.group.order())
                .all(|x| self.difference(self.group.product(x, shift), step) == self.difference(x, step))
        };
        steps.iter().all(|&step| steps.iter().all(|&shift| is_steady(step, shift)))
    }

    /// If some subspace serves, so does the least one around any of its vectors whose cosets are permuted.
    fn is_coset_wise_affine(&self) -> bool {
        let mut vectors = (0..self.group.order()).filter(|&vector| vector != self.group.identity());
        vectors.any(|vector| self.is_affine_along(&self.steps_within_cosets(vector)))
    }

    /// Vectors that span the least subspace that holds `first` and whose cosets are permuted.
    fn steps_within_cosets(&self, first: u32) -> Vec<u32> {
        let mut steps = vec![first];
        let mut next = 0;
        while let Some(&step) = steps.get(next) {
            for difference in (0..self.group.order()).map(|x| self.difference(x, step)) {
                if !steps.contains(&difference) {
                    steps.push(difference);
                }
            }
            next += 1;
        }
        steps
    }
}
