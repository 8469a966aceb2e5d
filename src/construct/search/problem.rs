//! What a search is asked for: a type, the values of the arrows, and the shortcuts that hold for them.

use super::rule::{Rule, table_of};
use crate::Result;
use crate::algebra::{Field, FiniteGroup, GroupKind, MappingKind};

/// The largest order that is annealed, which needs a table of q² values.
pub(super) const MOST_ANNEALED: u32 = 512;

/// The maps by which a solution may be conjugated. The exhaustive search rests its proofs on them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Symmetry {
    /// All invertible affine maps over F_p, in the numbering of a field.
    Affine {
        p: u32,
    },
    /// The maps x ↦ x·a. They keep every orthomorphism one, but a complete mapping only if a is central.
    Translations,
    Trivial,
}

/// A type to be given to a mapping of a field or a group with q elements.
pub(crate) struct Problem {
    pub(super) rule: Rule,
    pub(super) q: usize,
    /// (length, count), lengths ascending.
    pub(super) cycles: Vec<(u32, u32)>,
    pub(super) symmetry: Symmetry,
    pub(super) is_abelian: bool,
    /// Whether a value is named by the one point that would have it as a fixed point. That takes a complete
    /// mapping of odd order, where each element has one square root.
    pub(super) has_midpoints: bool,
    /// The name of each value of the `rule`.
    names: Vec<u32>,
    /// The values of all arrows, if q is small.
    values: Vec<u16>,
    /// For a strong mapping, a second such table, whose values must differ too.
    second_values: Vec<u16>,
}

impl Problem {
    pub(crate) fn new(field: &Field, kind: MappingKind, cycles: &[(u64, u64)]) -> Result<Self> {
        let is_orthomorphism = kind.is_orthomorphism(field.order());
        let symmetry = Symmetry::Affine { p: field.characteristic() };
        Ok(Self::of_rule(Rule::of_field(field, is_orthomorphism), symmetry, !is_orthomorphism, cycles))
    }

    /// For a strong mapping, the group must be small enough for a table of values.
    pub(crate) fn in_group(group: &FiniteGroup, kind: GroupKind, cycles: &[(u64, u64)]) -> Self {
        let is_abelian = group.centre_order() == group.order();
        let is_translated = is_abelian || kind == GroupKind::Orthomorphism;
        let symmetry = if is_translated { Symmetry::Translations } else { Symmetry::Trivial };
        let has_midpoints = kind == GroupKind::Complete && group.order() % 2 == 1;
        let rule = Rule::of_group(group, kind != GroupKind::Complete, is_abelian);
        let mut problem = Self { is_abelian, ..Self::of_rule(rule, symmetry, has_midpoints, cycles) };
        if kind == GroupKind::Strong {
            problem.second_values = table_of(group.order(), |x, y| group.product(y, x));
        }
        problem
    }

    fn of_rule(rule: Rule, symmetry: Symmetry, has_midpoints: bool, cycles: &[(u64, u64)]) -> Self {
        let q = rule.order();
        let mut names: Vec<u32> = (0..q).collect();
        if has_midpoints {
            (0..q).for_each(|x| names[rule.value(x, x) as usize] = x);
        }
        let values = match q {
            ..=MOST_ANNEALED => table_of(q, |x, y| names[rule.value(x, y) as usize]),
            _ => Vec::new(),
        };
        let cycles = cycles.iter().map(|&(length, count)| (length as u32, count as u32)).collect();
        Self {
            rule,
            q: q as usize,
            cycles,
            symmetry,
            is_abelian: true,
            has_midpoints,
            names,
            values,
            second_values: Vec::new(),
        }
    }

    /// What must differ from point to point when f(x) = y. In a field that is y − x for an orthomorphism, and
    /// else (x + y)/2.
    #[inline]
    pub(super) fn value(&self, x: u32, y: u32) -> u32 {
        match self.values.get(x as usize * self.q + y as usize) {
            Some(&value) => value.into(),
            None => self.names[self.rule.value(x, y) as usize],
        }
    }

    /// What must differ too, if the mapping is to be strong.
    #[inline]
    pub(super) fn second_value(&self, x: u32, y: u32) -> Option<u32> {
        self.second_values.get(x as usize * self.q + y as usize).map(|&value| value.into())
    }

    pub(super) fn is_in_field(&self) -> bool {
        matches!(self.symmetry, Symmetry::Affine { .. })
    }

    pub(super) fn is_strong(&self) -> bool {
        !self.second_values.is_empty()
    }

    pub(super) fn lengths(&self) -> impl Iterator<Item = u32> + '_ {
        self.cycles.iter().flat_map(|&(length, count)| std::iter::repeat_n(length, count as usize))
    }

    pub(super) fn fixed_points(&self) -> u32 {
        self.cycles.iter().find(|&&(length, _)| length == 1).map_or(0, |&(_, count)| count)
    }

    pub(super) fn moves_most(&self) -> bool {
        2 * (self.fixed_points() as usize) < self.q
    }
}

/// How a search ended.
pub(crate) enum Ending {
    Found(Vec<u32>),
    Exhausted,
    OutOfSteps,
}

impl Ending {
    /// The ending of the `next` search, if this one ran out of steps.
    pub(super) fn or_else(self, next: impl FnOnce() -> Self) -> Self {
        if matches!(self, Ending::OutOfSteps) { next() } else { self }
    }
}

/// The list of images, from the pairs (x, f(x)) in any order.
pub(super) fn images_of(mut arrows: Vec<[u32; 2]>) -> Vec<u32> {
    arrows.sort_unstable();
    arrows.into_iter().map(|[_, image]| image).collect()
}
