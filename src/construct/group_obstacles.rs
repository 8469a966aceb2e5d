//! The reasons against a mapping of a group that need no search.

use crate::algebra::{CycleType, FiniteGroup, GroupKind};

/// Why the group has no mapping of this `kind` at all.
pub(crate) fn against_group(group: &FiniteGroup, kind: GroupKind) -> Option<&'static str> {
    if !group.has_complete_mapping() {
        return Some("its Sylow 2-subgroups are cyclic and not trivial, which Hall–Paige rules out");
    }
    // In that quotient Z_m, let S be the sum of the squares of all x. Summing (f + x)² + (f − x)² = 2f² + 2x² gives
    // 2S = 4S. But S is (m − 1)m(2m − 1)/6 times a number prime to 3, which is not 0.
    (kind == GroupKind::Strong && group.maps_onto_cyclic_sylow(3))
        .then_some("its Sylow 3-subgroups are cyclic and not trivial, and are a quotient of it")
}

/// The numbers of a group that bound the fixed points and 2-cycles of its mappings of one kind.
#[derive(Clone, Copy)]
pub(crate) struct Obstacles {
    kind: GroupKind,
    squares: u64,
    not_own_inverse: u64,
    not_central: u64,
}

impl Obstacles {
    pub(crate) fn new(group: &FiniteGroup, kind: GroupKind) -> Self {
        let order = u64::from(group.order());
        let mut roots = vec![0_u64; group.order() as usize];
        (0..group.order()).for_each(|x| roots[group.product(x, x) as usize] += 1);
        Self {
            kind,
            squares: roots.iter().filter(|&&count| count > 0).count() as u64,
            not_own_inverse: order - roots[group.identity() as usize],
            not_central: order - u64::from(group.centre_order()),
        }
    }

    /// Why no mapping has this type.
    pub(crate) fn against_type(self, cycle_type: &CycleType) -> Option<String> {
        let cycles = |length: u64| cycle_type.cycles_of_length(length).try_into().unwrap_or(u64::MAX);
        self.against(cycles(1), cycles(2))
    }

    /// Why no mapping has so many fixed points and 2-cycles.
    pub(crate) fn against(self, fixed_points: u64, two_cycles: u64) -> Option<String> {
        let Self { kind, squares, not_own_inverse, not_central } = self;
        if kind != GroupKind::Complete {
            if fixed_points != 1 {
                return Some("f(x)·x⁻¹ is the identity once, so f has exactly one fixed point".to_owned());
            }
            if 2 * two_cycles > not_own_inverse {
                return Some(format!(
                    "the two values of f(x)·x⁻¹ on a 2-cycle are inverses, and the number of elements that differ from their inverse is {not_own_inverse}"
                ));
            }
        }
        if kind != GroupKind::Orthomorphism {
            if fixed_points > squares {
                return Some(format!(
                    "fixed points need distinct squares, and the number of squares is {squares}"
                ));
            }
            if 2 * two_cycles > not_central {
                return Some(format!(
                    "a 2-cycle needs two elements that do not commute, and the number of elements outside the centre is {not_central}"
                ));
            }
        }
        // Where every square is the identity, f(x)·x is f(x)·x⁻¹.
        (fixed_points == 0 && not_own_inverse == 0).then(|| {
            "each element is its own inverse and f(x)·x is the identity once, so f has a fixed point"
                .to_owned()
        })
    }
}
