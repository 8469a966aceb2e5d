//! The classes of three cells of a transversal under the group, in the order in which they are searched.

use rustc_hash::FxHashSet;

use super::transversal::{ORDERS, PrimeField};
use crate::algebra::cold_sort::{ColdSort, sorted_distinct};

/// The cells (0, 0), (1, `slope`) and `third`. Any ordered triple can be brought to one such form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Triple {
    pub(super) slope: u8,
    pub(super) third: [u8; 2],
}

impl Triple {
    /// Whether the cells are −v, 0 and v, an arithmetic progression.
    pub(super) fn is_progression(self, field: &PrimeField) -> bool {
        self.third == [field.p - 1, field.p - self.slope]
    }

    /// Its forms under all orders of the cells and of the coordinates, ascending.
    fn forms(self, field: &PrimeField) -> Vec<Triple> {
        let cells = [field.cell(0, 0), field.cell(1, self.slope), field.cell(self.third[0], self.third[1])];
        let form = |[origin, unit]: [usize; 2], [x, y]: [usize; 2]| {
            let offset = |cell: usize, i: usize| field.sub(cells[cell][i], cells[origin][i]);
            let scaled = |cell: usize, i: usize| field.div(offset(cell, i), offset(unit, x));
            let third = 3 - origin - unit;
            Triple { slope: scaled(unit, y), third: [scaled(third, x), scaled(third, y)] }
        };
        sorted_distinct(
            ORDERS.into_iter().flat_map(|cells| ORDERS.map(|coordinates| form(cells, coordinates))),
        )
    }
}

pub(super) struct Class {
    pub(super) representative: Triple,
    pub(super) forms: Vec<Triple>,
}

/// First up to `progressions` classes of progressions, and then all others. Within each, the larger come
/// first, since more transversals hold them.
pub(super) fn classes(field: &PrimeField, progressions: usize) -> (Vec<Class>, Vec<Class>) {
    let p = field.p;
    let mut met = FxHashSet::default();
    let mut classes = Vec::new();
    let is_partial_transversal = |triple: &Triple| {
        let second = field.cell(1, triple.slope);
        let third = field.cell(triple.third[0], triple.third[1]);
        second.iter().zip(third).all(|(&a, b)| a != 0 && b != 0 && a != b)
    };
    let all = (0..p)
        .flat_map(|slope| (0..p).flat_map(move |x| (0..p).map(move |y| Triple { slope, third: [x, y] })));
    for triple in all.filter(is_partial_transversal) {
        if !met.contains(&triple) {
            let forms = triple.forms(field);
            met.extend(forms.iter().copied());
            let representative =
                forms.iter().copied().find(|form| form.is_progression(field)).unwrap_or(triple);
            classes.push(Class { representative, forms });
        }
    }
    classes.cold_sort_by_key(|class| std::cmp::Reverse(class.forms.len()));
    let first = classes
        .extract_if(.., |class| class.representative.is_progression(field))
        .take(progressions)
        .collect();
    (first, classes)
}
