//! The tree of partial mappings of a group, whose leaves are all its mappings or those of one cycle type.
//!
//! A step gives one more point its image. For one type the map is built cycle by cycle, and a path is neither closed
//! nor extended unless a cycle of that length is still wanted. Where the next point is free to choose, it is one with the
//! fewest options.
//!
//! Where a symmetry allows it, the identity is fixed, and a leaf stands for as many [`Copies`] as the group has elements.

use super::values::{Free, Images, Values, tightest_row};
use crate::algebra::{CycleType, FiniteGroup, GroupKind};
use crate::walk::mappings::points::{ROOM, at};

/// A set of elements is one word.
pub(crate) const MOST_ELEMENTS: u32 = ROOM as u32;
/// The size of the tree is estimated from so many nodes of each level.
const SAMPLED_NODES: usize = 512;

/// The maps that a leaf f stands for.
#[derive(Clone, Copy, PartialEq)]
enum Copies {
    /// x ↦ u·f(x) for each u. They are of the same kind, but of other types.
    Multiples,
    /// x·u ↦ f(x)·u for each u, which takes the only fixed point to u. They are of the same kind if that is
    /// orthomorphism, or if the group is abelian.
    Translates,
    None,
}

/// The cycle that is being built, and those that are still wanted, with itself among them.
#[derive(Clone, Copy, Default)]
struct Cycles {
    start: u8,
    /// The number of its points so far.
    length: u8,
    /// The set of the wanted lengths.
    lengths: u64,
    /// A byte for each length of the type, which on 32 points has at most seven.
    counts: u64,
}

/// For each length, the place of its byte in [`Cycles::counts`].
type Shifts = [u8; ROOM + 1];

impl Cycles {
    /// Closes the cycle, and begins the next at `start`.
    #[inline(always)]
    fn closed(self, shifts: &Shifts, start: u8) -> Self {
        let shift = shifts[usize::from(self.length)];
        let counts = self.counts - (1 << shift);
        let was_last = (counts >> shift) as u8 == 0;
        Self { start, length: 1, lengths: self.lengths ^ u64::from(was_last) << self.length, counts }
    }

    /// The images that the end of the path may have.
    #[inline(always)]
    fn allowed(self) -> u32 {
        let start = 1 << at(self.start);
        let from_here = self.lengths >> self.length;
        (if from_here & 1 == 1 { start } else { 0 }) | (if from_here > 1 { !start } else { 0 })
    }
}

#[derive(Clone, Copy)]
struct Node {
    free: Free,
    /// The points without an image.
    open: u32,
    /// The one of them that is next, and its images that have not been tried.
    point: u8,
    options: u32,
    cycles: Cycles,
}

impl Node {
    /// The options are taken in a scrambled order. Taking the least would map a subgroup into itself, and such a start
    /// can have no completion, and yet a tree that takes years.
    #[inline(always)]
    fn take_option(&mut self) -> u8 {
        let turn = self.free.columns.wrapping_mul(0x9E37_79B9) >> 27;
        let image = (self.options.rotate_right(turn).trailing_zeros() + turn) % MOST_ELEMENTS;
        self.options ^= 1 << image;
        image as u8
    }
}

/// A node, with the images that lead to it.
#[derive(Clone, Copy)]
pub(super) struct Branch(Node, Images);

/// Roughly how large a tree is.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TreeSize {
    pub(crate) nodes: f64,
    pub(crate) maps: f64,
}

pub(crate) struct Tree {
    values: Values,
    /// Only for one type.
    shifts: Option<Shifts>,
    copies: Copies,
    pub(super) root: Branch,
}

impl Tree {
    /// Needs a group of up to [`MOST_ELEMENTS`], and a type on that many points.
    pub(crate) fn new(group: &FiniteGroup, kind: GroupKind, cycle_type: Option<&CycleType>) -> Self {
        let values = Values::new(group, kind);
        let identity = group.identity() as u8;
        let mut cycles = Cycles { start: identity, length: 1, ..Cycles::default() };
        let mut shifts = [0; ROOM + 1];
        let wanted = cycle_type.and_then(CycleType::small_counts).unwrap_or_default();
        for (place, &(length, count)) in (0..).zip(&wanted) {
            shifts[length as usize] = 8 * place;
            cycles.lengths |= 1 << length;
            cycles.counts |= count << (8 * place);
        }
        let can_translate = kind == GroupKind::Orthomorphism || group.centre_order() == group.order();
        let copies = match wanted.first() {
            None => Copies::Multiples,
            Some((1, 1)) if can_translate => Copies::Translates,
            Some(_) => Copies::None,
        };
        let free = values.all_free();
        let options = if copies == Copies::None { free.columns & cycles.allowed() } else { 1 << identity };
        let root = Node { free, open: free.columns, point: identity, options, cycles };
        Self { values, shifts: cycle_type.map(|_| shifts), copies, root: Branch(root, Images::default()) }
    }

    #[inline(always)]
    fn child(&self, node: &Node, image: u8) -> Node {
        let free = self.values.take(node.free, node.point, image);
        let open = node.open ^ 1 << at(node.point);
        let Some(shifts) = &self.shifts else {
            let (point, options) = tightest_row(&self.values, free, open).unwrap_or_default();
            return Node { free, open, point, options, cycles: node.cycles };
        };
        let (point, cycles) = if image == node.cycles.start {
            let (start, _) = tightest_row(&self.values, free, open).unwrap_or_default();
            (start, node.cycles.closed(shifts, start))
        } else {
            (image, Cycles { length: node.cycles.length + 1, ..node.cycles })
        };
        Node { free, open, point, options: self.values.options(free, point) & cycles.allowed(), cycles }
    }

    /// The children of all `branches`, in the order in which a [`Descent`] meets them.
    fn next_level(&self, branches: &[Branch]) -> Vec<Branch> {
        let mut children = Vec::new();
        for &Branch(mut node, mut images) in branches {
            while node.options != 0 {
                let image = node.take_option();
                images[at(node.point)] = image;
                children.push(Branch(self.child(&node, image), images));
            }
        }
        children
    }

    /// The first level that has so many `branches`, or else the leaves.
    pub(super) fn level_with(&self, branches: usize) -> Vec<Branch> {
        let mut level = vec![self.root];
        while level.len() < branches && level.first().is_some_and(|branch| branch.0.open != 0) {
            level = self.next_level(&level);
        }
        level
    }

    /// Goes down level by level, and thins each out to an evenly spaced sample.
    pub(crate) fn size(&self) -> TreeSize {
        let mut sample = vec![self.root];
        let mut weight = 1.0;
        let mut nodes = 0.0;
        for _ in 0..self.values.order {
            sample.retain(|branch| branch.0.options != 0);
            let spacing = sample.len().div_ceil(SAMPLED_NODES).max(1);
            weight *= spacing as f64;
            sample = self.next_level(&Vec::from_iter(sample.into_iter().step_by(spacing)));
            nodes += weight * sample.len() as f64;
        }
        TreeSize { nodes, maps: weight * (sample.len() * self.copies()) as f64 }
    }

    /// The number of elements of the group.
    pub(super) fn order(&self) -> usize {
        self.values.order
    }

    /// How many maps a leaf stands for.
    pub(super) fn copies(&self) -> usize {
        if self.copies == Copies::None { 1 } else { self.values.order }
    }

    /// The images of the copy of a `leaf` that has the number `u`.
    pub(super) fn copy(&self, leaf: &Images, u: usize) -> Vec<u32> {
        let leaf = &leaf[..self.values.order];
        let times_u = &self.values.multiples[u];
        let mut images: Vec<u32> = match self.copies {
            Copies::Multiples => leaf.iter().map(|&y| self.values.multiples[at(y)][u].into()).collect(),
            _ => leaf.iter().map(|&y| y.into()).collect(),
        };
        if self.copies == Copies::Translates {
            times_u.iter().zip(leaf).for_each(|(&x, &y)| images[at(x)] = times_u[at(y)].into());
        }
        images
    }
}

/// A search below one branch, which can be left and taken up again.
pub(super) struct Descent {
    path: Vec<Node>,
    images: Images,
}

impl Descent {
    pub(super) fn new(Branch(node, images): Branch) -> Self {
        Self { path: vec![node], images }
    }

    pub(super) fn is_finished(&self) -> bool {
        self.path.is_empty()
    }

    /// The next leaf, unless the search ends or the `steps` run out.
    pub(super) fn next_leaf(&mut self, tree: &Tree, steps: &mut u32) -> Option<&Images> {
        let mut node = self.path.pop()?;
        while node.open != 0 {
            if node.options == 0 {
                node = self.path.pop()?;
                continue;
            }
            if *steps == 0 {
                self.path.push(node);
                return None;
            }
            *steps -= 1;
            let image = node.take_option();
            self.images[at(node.point)] = image;
            let child = tree.child(&node, image);
            if child.options != 0 || child.open == 0 {
                if node.options != 0 {
                    self.path.push(node);
                }
                node = child;
            }
        }
        Some(&self.images)
    }
}
