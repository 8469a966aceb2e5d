//! The groups of order up to 32, by their numbers in the Small Groups library of Besche, Eick and O'Brien.

use super::finite_group::FiniteGroup;
use super::polycyclic;
use crate::error::{Result, fail};

impl FiniteGroup {
    /// GAP's `SmallGroup(order, number)`, for an order up to 32. Its elements are named and numbered as GAP's
    /// `Elements` lists them.
    pub fn small(order: u64, number: u64) -> Result<Self> {
        let of_order: Vec<_> = PRESENTATIONS.iter().filter(|entry| entry.0 == order).collect();
        match of_order.iter().find(|entry| entry.1 == number) {
            Some((_, _, relations)) => Ok(Self::tabulated(polycyclic::multiplication(relations))),
            None if of_order.is_empty() => {
                fail!(
                    Limit,
                    "groups have numbers here only for the orders 1 to 32; give generators or a table"
                )
            }
            None => fail!(Input, "the groups of order {order} have the numbers 1 to {}", of_order.len()),
        }
    }

    /// The groups of this `order` up to isomorphism, by their numbers. There are none past the order 32.
    pub fn all_small(order: u64) -> impl Iterator<Item = Self> {
        (1..).map_while(move |number| Self::small(order, number).ok())
    }

    /// The k for which it is isomorphic to `SmallGroup(order, k)`, as GAP's `IdGroup` gives it, for an order up to 32.
    pub fn small_group_number(&self) -> Result<u64> {
        match (1..).zip(Self::all_small(self.order().into())).find(|(_, group)| self.is_isomorphic(group)) {
            Some((number, _)) => Ok(number),
            None => fail!(
                Limit,
                "the group has {} elements, but groups are identified and their mappings counted only up to the limit of 32",
                self.order()
            ),
        }
    }
}

/// The order, the number, and a polycyclic presentation.
const PRESENTATIONS: [(u64, u64, &str); 144] = [
    (1, 1, ""),
    (2, 1, "a^2=1"),
    (3, 1, "a^3=1"),
    (4, 1, "a^2=b b^2=1"),
    (4, 2, "a^2=1 b^2=1"),
    (5, 1, "a^5=1"),
    (6, 1, "a^2=1 b^3=1 b^a=bb"),
    (6, 2, "a^2=1 b^3=1"),
    (7, 1, "a^7=1"),
    (8, 1, "a^2=b b^2=c c^2=1"),
    (8, 2, "a^2=c b^2=1 c^2=1"),
    (8, 3, "a^2=1 b^2=1 c^2=1 b^a=bc"),
    (8, 4, "a^2=c b^2=c c^2=1 b^a=bc"),
    (8, 5, "a^2=1 b^2=1 c^2=1"),
    (9, 1, "a^3=b b^3=1"),
    (9, 2, "a^3=1 b^3=1"),
    (10, 1, "a^2=1 b^5=1 b^a=bbbb"),
    (10, 2, "a^2=1 b^5=1"),
    (11, 1, "a^11=1"),
    (12, 1, "a^2=b b^2=1 c^3=1 c^a=cc"),
    (12, 2, "a^2=c b^3=1 c^2=1"),
    (12, 3, "a^3=1 b^2=1 c^2=1 b^a=c c^a=bc"),
    (12, 4, "a^2=1 b^2=1 c^3=1 c^a=cc"),
    (12, 5, "a^2=1 b^2=1 c^3=1"),
    (13, 1, "a^13=1"),
    (14, 1, "a^2=1 b^7=1 b^a=bbbbbb"),
    (14, 2, "a^2=1 b^7=1"),
    (15, 1, "a^3=1 b^5=1"),
    (16, 1, "a^2=b b^2=c c^2=d d^2=1"),
    (16, 2, "a^2=c b^2=d c^2=1 d^2=1"),
    (16, 3, "a^2=d b^2=1 c^2=1 d^2=1 b^a=bc"),
    (16, 4, "a^2=d b^2=c c^2=1 d^2=1 b^a=bc"),
    (16, 5, "a^2=c b^2=1 c^2=d d^2=1"),
    (16, 6, "a^2=c b^2=1 c^2=d d^2=1 b^a=bd"),
    (16, 7, "a^2=1 b^2=1 c^2=d d^2=1 b^a=bc c^a=cd c^b=cd"),
    (16, 8, "a^2=d b^2=1 c^2=d d^2=1 b^a=bc c^a=cd c^b=cd"),
    (16, 9, "a^2=d b^2=d c^2=d d^2=1 b^a=bc c^a=cd c^b=cd"),
    (16, 10, "a^2=d b^2=1 c^2=1 d^2=1"),
    (16, 11, "a^2=1 b^2=1 c^2=1 d^2=1 b^a=bd"),
    (16, 12, "a^2=d b^2=d c^2=1 d^2=1 b^a=bd"),
    (16, 13, "a^2=1 b^2=1 c^2=d d^2=1 b^a=bd"),
    (16, 14, "a^2=1 b^2=1 c^2=1 d^2=1"),
    (17, 1, "a^17=1"),
    (18, 1, "a^2=1 b^3=c c^3=1 b^a=bbcc c^a=cc"),
    (18, 2, "a^2=1 b^3=c c^3=1"),
    (18, 3, "a^2=1 b^3=1 c^3=1 c^a=cc"),
    (18, 4, "a^2=1 b^3=1 c^3=1 b^a=bb c^a=cc"),
    (18, 5, "a^2=1 b^3=1 c^3=1"),
    (19, 1, "a^19=1"),
    (20, 1, "a^2=b b^2=1 c^5=1 c^a=cccc"),
    (20, 2, "a^2=c b^5=1 c^2=1"),
    (20, 3, "a^2=b b^2=1 c^5=1 c^a=cc c^b=cccc"),
    (20, 4, "a^2=1 b^2=1 c^5=1 c^a=cccc"),
    (20, 5, "a^2=1 b^2=1 c^5=1"),
    (21, 1, "a^3=1 b^7=1 b^a=bb"),
    (21, 2, "a^3=1 b^7=1"),
    (22, 1, "a^2=1 b^11=1 b^a=bbbbbbbbbb"),
    (22, 2, "a^2=1 b^11=1"),
    (23, 1, "a^23=1"),
    (24, 1, "a^2=b b^2=c c^2=1 d^3=1 d^a=dd"),
    (24, 2, "a^2=c b^3=1 c^2=d d^2=1"),
    (24, 3, "a^3=1 b^2=d c^2=d d^2=1 b^a=c c^a=bc c^b=cd"),
    (24, 4, "a^2=c b^2=c c^2=1 d^3=1 b^a=bc d^a=dd"),
    (24, 5, "a^2=1 b^2=c c^2=1 d^3=1 d^a=dd"),
    (24, 6, "a^2=1 b^2=c c^2=1 d^3=1 b^a=bc d^a=dd"),
    (24, 7, "a^2=c b^2=1 c^2=1 d^3=1 d^a=dd"),
    (24, 8, "a^2=1 b^2=1 c^2=1 d^3=1 b^a=bc d^a=dd"),
    (24, 9, "a^2=d b^2=1 c^3=1 d^2=1"),
    (24, 10, "a^2=1 b^2=1 c^3=1 d^2=1 b^a=bd"),
    (24, 11, "a^2=d b^2=d c^3=1 d^2=1 b^a=bd"),
    (24, 12, "a^2=1 b^3=1 c^2=1 d^2=1 b^a=bb c^a=d d^a=c c^b=d d^b=cd"),
    (24, 13, "a^2=1 b^3=1 c^2=1 d^2=1 c^b=d d^b=cd"),
    (24, 14, "a^2=1 b^2=1 c^2=1 d^3=1 d^a=dd"),
    (24, 15, "a^2=1 b^2=1 c^2=1 d^3=1"),
    (25, 1, "a^5=b b^5=1"),
    (25, 2, "a^5=1 b^5=1"),
    (26, 1, "a^2=1 b^13=1 b^a=bbbbbbbbbbbb"),
    (26, 2, "a^2=1 b^13=1"),
    (27, 1, "a^3=b b^3=c c^3=1"),
    (27, 2, "a^3=c b^3=1 c^3=1"),
    (27, 3, "a^3=1 b^3=1 c^3=1 b^a=bc"),
    (27, 4, "a^3=c b^3=1 c^3=1 b^a=bc"),
    (27, 5, "a^3=1 b^3=1 c^3=1"),
    (28, 1, "a^2=b b^2=1 c^7=1 c^a=cccccc"),
    (28, 2, "a^2=c b^7=1 c^2=1"),
    (28, 3, "a^2=1 b^2=1 c^7=1 c^a=cccccc"),
    (28, 4, "a^2=1 b^2=1 c^7=1"),
    (29, 1, "a^29=1"),
    (30, 1, "a^2=1 b^5=1 c^3=1 c^a=cc"),
    (30, 2, "a^2=1 b^3=1 c^5=1 c^a=cccc"),
    (30, 3, "a^2=1 b^3=1 c^5=1 b^a=bb c^a=cccc"),
    (30, 4, "a^2=1 b^3=1 c^5=1"),
    (31, 1, "a^31=1"),
    (32, 1, "a^2=b b^2=c c^2=d d^2=e e^2=1"),
    (32, 2, "a^2=d b^2=e c^2=1 d^2=1 e^2=1 b^a=bc"),
    (32, 3, "a^2=c b^2=d c^2=e d^2=1 e^2=1"),
    (32, 4, "a^2=c b^2=d c^2=e d^2=1 e^2=1 b^a=be"),
    (32, 5, "a^2=d b^2=1 c^2=1 d^2=e e^2=1 b^a=bc"),
    (32, 6, "a^2=d b^2=1 c^2=1 d^2=1 e^2=1 b^a=bc c^a=ce d^b=de"),
    (32, 7, "a^2=d b^2=1 c^2=1 d^2=e e^2=1 b^a=bc c^a=ce d^b=de"),
    (32, 8, "a^2=d b^2=e c^2=1 d^2=e e^2=1 b^a=bc c^a=ce d^b=de"),
    (32, 9, "a^2=d b^2=1 c^2=e d^2=1 e^2=1 b^a=bc c^a=ce c^b=ce"),
    (32, 10, "a^2=d b^2=e c^2=e d^2=1 e^2=1 b^a=bc c^a=ce c^b=ce"),
    (32, 11, "a^2=d b^2=1 c^2=e d^2=e e^2=1 b^a=bc c^a=ce c^b=ce"),
    (32, 12, "a^2=d b^2=c c^2=1 d^2=e e^2=1 b^a=bc"),
    (32, 13, "a^2=d b^2=c c^2=e d^2=1 e^2=1 b^a=bc c^a=ce"),
    (32, 14, "a^2=d b^2=ce c^2=e d^2=1 e^2=1 b^a=bc c^a=ce"),
    (32, 15, "a^2=d b^2=c c^2=e d^2=e e^2=1 b^a=bc c^a=ce"),
    (32, 16, "a^2=c b^2=1 c^2=d d^2=e e^2=1"),
    (32, 17, "a^2=c b^2=1 c^2=d d^2=e e^2=1 b^a=be"),
    (32, 18, "a^2=1 b^2=1 c^2=de d^2=e e^2=1 b^a=bc c^a=cd d^a=de c^b=cd d^b=de"),
    (32, 19, "a^2=e b^2=1 c^2=de d^2=e e^2=1 b^a=bc c^a=cd d^a=de c^b=cd d^b=de"),
    (32, 20, "a^2=e b^2=e c^2=de d^2=e e^2=1 b^a=bc c^a=cd d^a=de c^b=cd d^b=de"),
    (32, 21, "a^2=d b^2=e c^2=1 d^2=1 e^2=1"),
    (32, 22, "a^2=e b^2=1 c^2=1 d^2=1 e^2=1 b^a=bd"),
    (32, 23, "a^2=e b^2=d c^2=1 d^2=1 e^2=1 b^a=bd"),
    (32, 24, "a^2=e b^2=1 c^2=d d^2=1 e^2=1 b^a=bd"),
    (32, 25, "a^2=e b^2=1 c^2=e d^2=1 e^2=1 b^a=bd"),
    (32, 26, "a^2=e b^2=d c^2=de d^2=1 e^2=1 b^a=bd"),
    (32, 27, "a^2=1 b^2=1 c^2=1 d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 28, "a^2=1 b^2=d c^2=1 d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 29, "a^2=d b^2=d c^2=1 d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 30, "a^2=1 b^2=1 c^2=d d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 31, "a^2=1 b^2=e c^2=d d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 32, "a^2=d b^2=e c^2=d d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 33, "a^2=1 b^2=de c^2=d d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 34, "a^2=1 b^2=d c^2=e d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 35, "a^2=d b^2=d c^2=e d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 36, "a^2=d b^2=1 c^2=1 d^2=e e^2=1"),
    (32, 37, "a^2=d b^2=1 c^2=1 d^2=e e^2=1 b^a=be"),
    (32, 38, "a^2=d b^2=1 c^2=1 d^2=e e^2=1 c^b=ce"),
    (32, 39, "a^2=1 b^2=1 c^2=1 d^2=e e^2=1 b^a=bd d^a=de d^b=de"),
    (32, 40, "a^2=e b^2=1 c^2=1 d^2=e e^2=1 b^a=bd d^a=de d^b=de"),
    (32, 41, "a^2=e b^2=e c^2=1 d^2=e e^2=1 b^a=bd d^a=de d^b=de"),
    (32, 42, "a^2=1 b^2=1 c^2=e d^2=e e^2=1 b^a=bd d^a=de d^b=de"),
    (32, 43, "a^2=1 b^2=1 c^2=1 d^2=e e^2=1 b^a=bd c^a=ce d^a=de d^b=de"),
    (32, 44, "a^2=1 b^2=e c^2=1 d^2=e e^2=1 b^a=bd c^a=ce d^a=de d^b=de"),
    (32, 45, "a^2=e b^2=1 c^2=1 d^2=1 e^2=1"),
    (32, 46, "a^2=1 b^2=1 c^2=1 d^2=1 e^2=1 b^a=be"),
    (32, 47, "a^2=e b^2=e c^2=1 d^2=1 e^2=1 b^a=be"),
    (32, 48, "a^2=1 b^2=1 c^2=e d^2=1 e^2=1 b^a=be"),
    (32, 49, "a^2=1 b^2=1 c^2=1 d^2=1 e^2=1 b^a=be d^a=de c^b=ce"),
    (32, 50, "a^2=1 b^2=e c^2=e d^2=1 e^2=1 b^a=be d^a=de c^b=ce"),
    (32, 51, "a^2=1 b^2=1 c^2=1 d^2=1 e^2=1"),
];
