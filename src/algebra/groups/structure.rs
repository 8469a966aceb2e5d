//! What a search needs to know of a group, in time nearly linear in its order.

use super::finite_group::FiniteGroup;
use super::multiplication::Multiplication;

/// The table of so many elements stays in the cache.
const MOST_MERGED: u32 = 256;

impl FiniteGroup {
    /// The same group with the same numbers, but with small factors merged into tables, so that it multiplies
    /// faster. The names of the elements are lost.
    pub(crate) fn with_merged_factors(&self) -> Self {
        let join = |low: &Self, high: &Self| low.times(high).expect("it is no larger than the whole");
        let mut blocks: Vec<Self> = Vec::new();
        for factor in self.direct_factors() {
            match blocks.last_mut() {
                Some(block) if block.order() * factor.order() <= MOST_MERGED => {
                    let merged = join(block, &factor);
                    let names = vec![String::new(); merged.order() as usize];
                    *block = Self::tabulated(Multiplication::new(names, |x, y| merged.product(x, y)));
                }
                _ => blocks.push(factor),
            }
        }
        blocks.into_iter().reduce(|low, high| join(&low, &high)).expect("a group has a factor")
    }

    /// None of them lies in the group of the earlier ones.
    pub(crate) fn generators(&self) -> Vec<u32> {
        self.subgroup_of(0..self.order()).generators
    }

    /// The number of elements that commute with all others.
    pub(crate) fn centre_order(&self) -> u32 {
        let generators = self.generators();
        let is_central = |&x: &u32| generators.iter().all(|&y| self.product(x, y) == self.product(y, x));
        (0..self.order()).filter(is_central).count() as u32
    }

    /// |G/G′|.
    pub(crate) fn abelianised_order(&self) -> u32 {
        let commutator = |x: u32, y: u32| self.product(self.inverse(self.product(y, x)), self.product(x, y));
        // Those of all elements with the generators already generate a normal subgroup.
        let commutators =
            self.generators().into_iter().flat_map(|y| (0..self.order()).map(move |x| commutator(x, y)));
        self.order() / self.subgroup_of(commutators).order
    }

    /// If this is the additive group of a field: its elements, in an order in which that field could number them.
    pub(crate) fn as_vectors(&self) -> Option<Vec<u32>> {
        let p = (2..=self.order()).find(|&p| self.order().is_multiple_of(p))?;
        let basis = self.generators();
        let commutes = |x: u32| basis.iter().all(|&y| self.product(x, y) == self.product(y, x));
        if !basis.iter().all(|&x| self.element_order(x) == p && commutes(x)) {
            return None;
        }
        let mut vectors = vec![self.identity()];
        for unit in basis {
            for earlier in 0..vectors.len() * (p as usize - 1) {
                vectors.push(self.product(vectors[earlier], unit));
            }
        }
        Some(vectors)
    }

    /// Whether the Sylow `p`-subgroups are cyclic, not trivial, and a quotient of the group.
    pub(crate) fn maps_onto_cyclic_sylow(&self, p: u32) -> bool {
        let mut sylow_order = 1;
        while self.order().is_multiple_of(sylow_order * p) {
            sylow_order *= p;
        }
        // These generate the least normal subgroup whose quotient is a p-group.
        let coprime = (0..self.order()).filter(|&x| !self.element_order(x).is_multiple_of(p));
        sylow_order > 1
            && (0..self.order()).any(|x| self.element_order(x) == sylow_order)
            && self.subgroup_of(coprime).order * sylow_order == self.order()
    }

    fn subgroup_of(&self, elements: impl Iterator<Item = u32>) -> Subgroup {
        let mut generators = Vec::new();
        let mut members = vec![self.identity()];
        let mut is_member = vec![false; self.order() as usize];
        is_member[self.identity() as usize] = true;
        for element in elements {
            if is_member[element as usize] {
                continue;
            }
            generators.push(element);
            let mut next = 0;
            while let Some(&member) = members.get(next) {
                for product in generators.iter().map(|&generator| self.product(member, generator)) {
                    if !std::mem::replace(&mut is_member[product as usize], true) {
                        members.push(product);
                    }
                }
                next += 1;
            }
        }
        Subgroup { generators, order: members.len() as u32 }
    }
}

struct Subgroup {
    generators: Vec<u32>,
    order: u32,
}
