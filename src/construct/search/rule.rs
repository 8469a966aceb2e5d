//! The value of an arrow x ↦ y, in a field or a group, and the end of an arrow that its other end and value imply.

use crate::algebra::{Field, FiniteGroup};

/// Up to this order a group is multiplied by one table.
const MOST_TABULATED: u32 = 1024;

enum Carrier {
    /// Its additive group.
    Field(Field),
    /// The products of a group, row by row.
    Table(Vec<u16>),
    Group(FiniteGroup),
}

/// The value of x ↦ y is the product y·x, or the quotient y·x⁻¹.
pub(super) struct Rule {
    carrier: Carrier,
    inverses: Vec<u32>,
    is_quotient: bool,
    /// Whether turning an arrow round can change its value.
    pub(super) is_directed: bool,
}

impl Rule {
    pub(super) fn of_field(field: &Field, is_quotient: bool) -> Self {
        Self {
            carrier: Carrier::Field(field.clone()),
            inverses: (0..field.size()).map(|x| field.neg(x)).collect(),
            is_quotient,
            is_directed: is_quotient && field.characteristic() != 2,
        }
    }

    pub(super) fn of_group(group: &FiniteGroup, is_quotient: bool, is_abelian: bool) -> Self {
        let carrier = match group.order() {
            order @ ..=MOST_TABULATED => Carrier::Table(table_of(order, |x, y| group.product(x, y))),
            _ => Carrier::Group(group.clone()),
        };
        Self {
            carrier,
            inverses: (0..group.order()).map(|x| group.inverse(x)).collect(),
            is_quotient,
            is_directed: is_quotient || !is_abelian,
        }
    }

    pub(super) fn order(&self) -> u32 {
        self.inverses.len() as u32
    }

    #[inline]
    pub(super) fn inverse(&self, x: u32) -> u32 {
        self.inverses[x as usize]
    }

    #[inline]
    fn product(&self, x: u32, y: u32) -> u32 {
        match &self.carrier {
            Carrier::Field(field) => field.add(x, y),
            Carrier::Table(products) => products[(x * self.order() + y) as usize].into(),
            Carrier::Group(group) => group.product(x, y),
        }
    }

    #[inline]
    pub(super) fn value(&self, tail: u32, head: u32) -> u32 {
        self.product(head, if self.is_quotient { self.inverse(tail) } else { tail })
    }

    /// Where the arrow with this `value` leads from `tail`.
    #[inline]
    pub(super) fn head(&self, tail: u32, value: u32) -> u32 {
        self.product(value, if self.is_quotient { tail } else { self.inverse(tail) })
    }

    /// Whence the arrow with this `value` leads to `head`.
    #[inline]
    pub(super) fn tail(&self, head: u32, value: u32) -> u32 {
        match self.is_quotient {
            true => self.product(self.inverse(value), head),
            false => self.product(self.inverse(head), value),
        }
    }
}

/// The `entry` for all x and y below `q`, row by row.
pub(super) fn table_of(q: u32, entry: impl Fn(u32, u32) -> u32) -> Vec<u16> {
    (0..q).flat_map(|x| (0..q).map(move |y| (x, y))).map(|(x, y)| entry(x, y) as u16).collect()
}
