//! What a search sees of a group: every item by itself, or only classes of items.
//!
//! A coarse view forgets which member of a class is used, and only counts them. Every mapping is a solution there too,
//! so if a coarse view has none, the type is impossible. The views by cosets know which *short* cycles the group
//! really has, and how many different squares each coset has. They take any closed walk in the quotient for a long cycle.

use std::array::from_fn;
use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use super::items::{ByPair, ItemMap, Items, ROOM, points_in};
use super::tables::Tables;
use crate::algebra::MappingKind;
use crate::algebra::bit_set::members;
use crate::algebra::cold_sort::sorted_distinct;

/// No cycle with more points is short.
pub(super) const MOST_SHORT: usize = 3;

/// How many members of each class are left. Each count has a field of bits, below a *guard* bit that is set. Taking
/// too many borrows from the guard, so one subtraction takes the items of a whole cycle and tests them.
pub(super) type Stock = u128;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Grain {
    /// Each point and each value.
    Elements,
    /// The cosets of a normal subgroup of this index.
    Cosets(u32),
    /// Each value, and of a point only its coset of a normal subgroup of this small index.
    Values(u32),
}

/// A short cycle, or all those that use the same classes.
pub(super) struct Shape {
    pub(super) length: usize,
    /// Its points in order, and then its values.
    classes: [u8; 2 * MOST_SHORT],
    pub(super) items: Items,
    pub(super) needs: Stock,
}

impl Shape {
    pub(super) fn points(&self) -> &[u8] {
        &self.classes[..self.length]
    }
}

/// In a view, the items are the classes.
pub(super) struct View {
    pub(super) grain: Grain,
    /// The class of each point and each value of the group.
    classes: ItemMap,
    pub(super) all: Items,
    /// The class of the value of an arrow, counted from 0, by the classes of its ends. Not for [`Grain::Values`].
    pub(super) values: ByPair,
    /// The lowest bit of each field, and the largest number that it holds.
    offsets: [u8; 2 * ROOM],
    masks: [u8; 2 * ROOM],
    /// What a fixed point needs besides its point and value: one of the squares of its class, if those are few.
    squares: [Stock; ROOM],
    guards: Stock,
    pub(super) full: Stock,
    /// No point and no value.
    empty: Stock,
    /// By length, from 1.
    pub(super) shapes: Vec<Vec<Shape>>,
    symmetries: OnceLock<Vec<ItemMap>>,
}

impl View {
    pub(super) fn of_elements(tables: &Tables) -> Self {
        Self::new(tables, Grain::Elements, [1 << tables.identity; 2])
    }

    pub(super) fn of_cosets(tables: &Tables, subgroup: u32) -> Self {
        Self::new(tables, Grain::Cosets(tables.index_of(subgroup)), [subgroup; 2])
    }

    pub(super) fn of_values(tables: &Tables, subgroup: u32) -> Self {
        Self::new(tables, Grain::Values(tables.index_of(subgroup)), [subgroup, 1 << tables.identity])
    }

    /// The classes are the cosets of one subgroup for the points, and of one for the values.
    fn new(tables: &Tables, grain: Grain, subgroups: [u32; 2]) -> Self {
        let mut view = Self {
            grain,
            classes: [0; 2 * ROOM],
            all: 0,
            values: [[0; ROOM]; ROOM],
            offsets: [0; 2 * ROOM],
            masks: [0; 2 * ROOM],
            squares: [0; ROOM],
            guards: 0,
            full: 0,
            empty: 0,
            shapes: Vec::new(),
            symmetries: OnceLock::new(),
        };
        for (first, subgroup) in [0, ROOM].into_iter().zip(subgroups) {
            let cosets = sorted_distinct((0..tables.order).map(|x| tables.product_set(1 << x, subgroup)));
            (first..).zip(cosets).for_each(|(class, coset)| view.add_class(class, first, coset));
        }
        let all_items = view.full - view.guards;
        if tables.kind == MappingKind::Complete {
            members(points_in(view.all)).for_each(|class| view.add_squares(tables, class));
        }
        view.empty = view.full - all_items;
        for x in 0..tables.order {
            for y in 0..tables.order {
                let value = view.classes[ROOM + usize::from(tables.values[x][y])] - ROOM as u8;
                view.values[usize::from(view.classes[x])][usize::from(view.classes[y])] = value;
            }
        }
        // There are too many 3-cycles to list them one by one.
        let longest = if grain == Grain::Elements { 2 } else { MOST_SHORT };
        view.shapes = (1..=longest).map(|length| view.shapes_of_length(tables, length)).collect();
        view
    }

    /// Makes a `class` of the items `first` + x, for x in the `coset`.
    fn add_class(&mut self, class: usize, first: usize, coset: u32) {
        members(coset).for_each(|x| self.classes[first + x] = class as u8);
        self.all |= 1 << class;
        self.offsets[class] = self.add_field(coset.count_ones());
        self.masks[class] = (2 << coset.count_ones().ilog2()) - 1;
    }

    fn add_squares(&mut self, tables: &Tables, class: usize) {
        let points = (0..tables.order).filter(|&x| usize::from(self.classes[x]) == class);
        let squares = points.fold(0_u32, |set, x| set | 1 << tables.values[x][x]).count_ones();
        if squares < self.count(self.full, class) {
            self.squares[class] = 1 << self.add_field(squares);
        }
    }

    /// Adds a count that starts at `size`, and gives its lowest bit. No view needs more than the 128 bits.
    fn add_field(&mut self, size: u32) -> u8 {
        let offset = Stock::BITS - self.guards.leading_zeros();
        let guard = 2 << size.ilog2();
        assert!(offset + size.ilog2() + 1 < Stock::BITS);
        self.guards |= guard << offset;
        self.full |= (Stock::from(size) | guard) << offset;
        offset as u8
    }

    fn shapes_of_length(&self, tables: &Tables, length: usize) -> Vec<Shape> {
        let order = tables.order;
        let mut met = FxHashSet::default();
        let lists = (0..order.pow(length as u32))
            .map(|number| from_fn::<usize, MOST_SHORT, _>(|place| number / order.pow(place as u32) % order));
        let begins_with_least =
            |points: &[usize; MOST_SHORT]| points[1..length].iter().all(|&x| x > points[0]);
        let shapes =
            lists.filter(begins_with_least).filter_map(|points| self.shape(tables, &points[..length]));
        shapes.filter(|shape| met.insert(shape.needs)).collect()
    }

    /// `None` unless a mapping can have a cycle through these `points`.
    fn shape(&self, tables: &Tables, points: &[usize]) -> Option<Shape> {
        let length = points.len();
        // Conjugating by a translation takes the fixed point of an orthomorphism to the identity.
        if tables.kind == MappingKind::Orthomorphism && length == 1 && points[0] != tables.identity {
            return None;
        }
        let values =
            (0..length).map(|i| ROOM + usize::from(tables.values[points[i]][points[(i + 1) % length]]));
        let mut shape = Shape { length, classes: [0; 2 * MOST_SHORT], items: 0, needs: 0 };
        let mut used: Items = 0;
        for (place, item) in points.iter().copied().chain(values).enumerate() {
            let class = self.classes[item];
            used |= 1 << item;
            shape.classes[place] = class;
            shape.items |= 1 << class;
        }
        shape.needs = self.needs_of_image(&shape, &from_fn(|class| class as u8));
        (used.count_ones() as usize == 2 * length).then_some(shape)
    }

    /// One member of the class.
    #[inline]
    pub(super) fn unit(&self, class: usize) -> Stock {
        1 << self.offsets[class]
    }

    /// One member of the class of this point or value of the group.
    #[inline]
    pub(super) fn unit_of(&self, item: usize) -> Stock {
        self.unit(self.classes[item].into())
    }

    #[inline]
    pub(super) fn count(&self, stock: Stock, class: usize) -> u32 {
        ((stock >> self.offsets[class]) as u8 & self.masks[class]).into()
    }

    /// What is left of the `stock` after these `needs`, if it meets them.
    #[inline]
    pub(super) fn take(&self, stock: Stock, needs: Stock) -> Option<Stock> {
        Some(stock - needs).filter(|rest| rest & self.guards == self.guards)
    }

    /// The stock of these points and values of the group. It has all the squares.
    pub(super) fn stock_of(&self, set: Items) -> Stock {
        members(set).fold(self.empty, |stock, item| stock + self.unit_of(item))
    }

    /// The classes of which something is left.
    pub(super) fn items_in(&self, stock: Stock) -> Items {
        members(self.all).fold(0, |set, class| set | Items::from(self.count(stock, class) > 0) << class)
    }

    /// What the image of a `shape` under a `symmetry` needs.
    pub(super) fn needs_of_image(&self, shape: &Shape, symmetry: &ItemMap) -> Stock {
        let image = |class: &u8| usize::from(symmetry[usize::from(*class)]);
        let square = if shape.length == 1 { self.squares[image(&shape.classes[0])] } else { 0 };
        square + shape.classes[..2 * shape.length].iter().map(|class| self.unit(image(class))).sum::<Stock>()
    }

    /// The symmetries of the group that permute the classes.
    pub(super) fn symmetries<'a>(&'a self, tables: &'a Tables) -> &'a [ItemMap] {
        if self.grain == Grain::Elements {
            return &tables.symmetries().all;
        }
        let items = || (0..tables.order).chain(ROOM..ROOM + tables.order);
        let induced = |symmetry: &ItemMap| {
            let mut map = [0; 2 * ROOM];
            let class = |item: usize| usize::from(self.classes[item]);
            let class_of_image = |item: usize| self.classes[usize::from(symmetry[item])];
            items().for_each(|item| map[class(item)] = class_of_image(item));
            items().all(|item| map[class(item)] == class_of_image(item)).then_some(map)
        };
        self.symmetries.get_or_init(|| sorted_distinct(tables.symmetries().all.iter().filter_map(induced)))
    }
}
