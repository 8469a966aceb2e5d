//! Decides whether a transversal stands for its orbit, and finds the order of its stabiliser.
//!
//! Of the transversals in an orbit that pass through −v, 0, v, the least stands for it. They are the images
//! of any one, T, under the symmetries that *normalise* a progression of T: that take it to −v, 0, v. Such a
//! symmetry moves the middle cell to the origin, puts the coordinates in an order that gives the slope of v,
//! and scales one or the other end to v. So there are two for each progression of the class of v and each
//! suitable order.
//!
//! The symmetries that take T to the least image all normalise a progression, and they are a coset of the
//! stabiliser of T. So counting them gives its order.

use std::cmp::Ordering;

use super::progressions::{Place, Places};
use crate::walk::mappings::points::{ROOM, at};
use crate::walk::mappings::transversals::transversal::{Cell, ORDERS, PrimeField, Symmetry, Transversal};

/// Whether the negative of a transversal is listed as well.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Listed {
    WithNegative,
    /// The transversal answers for both: it is counted if either is the least.
    WithoutNegative,
}

/// A set of orders of the coordinates, with a bit for each of [`ORDERS`].
#[derive(Clone, Copy)]
struct Orders(u8);

impl Orders {
    #[inline(always)]
    fn without_identity(self) -> Self {
        Self(self.0 & !1)
    }
}

impl Iterator for Orders {
    type Item = [usize; 2];

    #[inline(always)]
    fn next(&mut self) -> Option<[usize; 2]> {
        if self.0 == 0 {
            return None;
        }
        let order = ORDERS[self.0.trailing_zeros() as usize];
        self.0 &= self.0 - 1;
        Some(order)
    }
}

/// A progression in a transversal.
#[derive(Clone, Copy)]
struct Progression {
    middle_row: u8,
    /// What is added to go from one cell to the next.
    difference: Cell,
}

pub(super) struct Normaliser {
    /// The slope of v.
    slope: u8,
    /// For each slope, the orders that turn it into that of v.
    orders_by_slope: [Orders; ROOM],
}

impl Normaliser {
    pub(super) fn new(field: &PrimeField, slope: u8) -> Self {
        let mut orders_by_slope = [Orders(0); ROOM];
        for (other_slope, orders) in (0..field.p).zip(&mut orders_by_slope) {
            let difference = field.cell(1, other_slope);
            for (bit, [x, y]) in ORDERS.into_iter().enumerate() {
                let reordered_slope = field.div(difference[y], difference[x]);
                orders.0 |= u8::from(reordered_slope == slope) << bit;
            }
        }
        Self { slope, orders_by_slope }
    }

    /// The order of the stabiliser of `whole`, or `None` if another transversal stands for its orbit.
    /// `others` are the places of its other progressions of the class of v.
    #[inline(always)]
    pub(super) fn stabiliser_if_least(
        &self,
        field: &PrimeField,
        whole: &Transversal,
        others: &Places,
        listed: Listed,
    ) -> Option<u32> {
        // First the two symmetries that normalise −v, 0, v and keep the order of the coordinates.
        let identity = Symmetry::scaling(1);
        let negation = Symmetry::scaling(field.p - 1);
        let negative_to_whole = whole.compare(field, negation, identity);
        if negative_to_whole.is_lt() && listed == Listed::WithNegative {
            return None;
        }
        let least = if negative_to_whole.is_lt() { negation } else { identity };
        let mut stabiliser = if negative_to_whole.is_eq() { 2 } else { 1 };

        let given = Progression { middle_row: 0, difference: field.cell(1, self.slope) };
        let other_orders = self.orders_by_slope[at(self.slope)].without_identity();
        stabiliser += count_ties(field, whole, least, given, other_orders)?;

        for word in others.words() {
            for Place { start, step } in word {
                let middle_row = field.add(start, step);
                let rise = field.sub(whole.doubled[at(middle_row)], whole.doubled[at(start)]);
                let progression = Progression { middle_row, difference: field.cell(step, rise) };
                let orders = self.orders_by_slope[at(field.div(rise, step))];
                stabiliser += count_ties(field, whole, least, progression, orders)?;
            }
        }
        Some(stabiliser)
    }
}

/// How many of the symmetries that normalise `progression` with one of these `orders` give the same image of
/// `whole` as `least` does. `None` if one gives a lesser image.
#[inline(always)]
fn count_ties(
    field: &PrimeField,
    whole: &Transversal,
    least: Symmetry,
    progression: Progression,
    orders: Orders,
) -> Option<u32> {
    let mut ties = 0;
    for order in orders {
        let step_in_new_x = progression.difference[order[0]];
        for scale in [step_in_new_x, field.p - step_in_new_x] {
            let symmetry = Symmetry { order, origin: progression.middle_row, scale };
            match whole.compare(field, symmetry, least) {
                Ordering::Less => return None,
                ordering => ties += u32::from(ordering.is_eq()),
            }
        }
    }
    Some(ties)
}
