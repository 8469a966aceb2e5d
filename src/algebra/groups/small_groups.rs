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
            Some((_, _, _, relations)) => Ok(Self::tabulated(polycyclic::multiplication(relations))),
            None if of_order.is_empty() => {
                fail!(
                    Limit,
                    "groups have numbers here only for the orders 1 to 32; give generators or a table"
                )
            }
            None if of_order.len() == 1 => fail!(Input, "the only group of order {order} has the number 1"),
            None => fail!(Input, "the groups of order {order} have the numbers 1 to {}", of_order.len()),
        }
    }

    /// The groups of this `order` up to isomorphism, by their numbers. There are none past the order 32.
    pub fn all_small(order: u64) -> impl Iterator<Item = Self> {
        (1..).map_while(move |number| Self::small(order, number).ok())
    }

    /// The structure of `SmallGroup(order, number)` in words such as `C7 : C3`. They need not tell it from all others.
    pub(crate) fn structure_of_small(order: u64, number: u64) -> Option<&'static str> {
        PRESENTATIONS.iter().find(|entry| (entry.0, entry.1) == (order, number)).map(|entry| entry.2)
    }

    /// The k for which it is isomorphic to `SmallGroup(order, k)`, as GAP's `IdGroup` gives it, for an order up to 32.
    pub fn small_group_number(&self) -> Result<u64> {
        match (1..)
            .zip(Self::all_small(self.order().into()))
            .find(|(_, group)| self.isomorphism_onto(group).is_some())
        {
            Some((number, _)) => Ok(number),
            None => fail!(
                Limit,
                "the group has {} elements, but groups are identified and their mappings counted only up to the limit of 32",
                self.order()
            ),
        }
    }
}

/// The order, the number, the structure as GAP describes it, and a polycyclic presentation.
#[rustfmt::skip]
const PRESENTATIONS: [(u64, u64, &str, &str); 144] = [
    (1, 1, "1", ""),
    (2, 1, "C2", "a^2=1"),
    (3, 1, "C3", "a^3=1"),
    (4, 1, "C4", "a^2=b b^2=1"),
    (4, 2, "C2 x C2", "a^2=1 b^2=1"),
    (5, 1, "C5", "a^5=1"),
    (6, 1, "S3", "a^2=1 b^3=1 b^a=bb"),
    (6, 2, "C6", "a^2=1 b^3=1"),
    (7, 1, "C7", "a^7=1"),
    (8, 1, "C8", "a^2=b b^2=c c^2=1"),
    (8, 2, "C4 x C2", "a^2=c b^2=1 c^2=1"),
    (8, 3, "D8", "a^2=1 b^2=1 c^2=1 b^a=bc"),
    (8, 4, "Q8", "a^2=c b^2=c c^2=1 b^a=bc"),
    (8, 5, "C2 x C2 x C2", "a^2=1 b^2=1 c^2=1"),
    (9, 1, "C9", "a^3=b b^3=1"),
    (9, 2, "C3 x C3", "a^3=1 b^3=1"),
    (10, 1, "D10", "a^2=1 b^5=1 b^a=bbbb"),
    (10, 2, "C10", "a^2=1 b^5=1"),
    (11, 1, "C11", "a^11=1"),
    (12, 1, "C3 : C4", "a^2=b b^2=1 c^3=1 c^a=cc"),
    (12, 2, "C12", "a^2=c b^3=1 c^2=1"),
    (12, 3, "A4", "a^3=1 b^2=1 c^2=1 b^a=c c^a=bc"),
    (12, 4, "D12", "a^2=1 b^2=1 c^3=1 c^a=cc"),
    (12, 5, "C6 x C2", "a^2=1 b^2=1 c^3=1"),
    (13, 1, "C13", "a^13=1"),
    (14, 1, "D14", "a^2=1 b^7=1 b^a=bbbbbb"),
    (14, 2, "C14", "a^2=1 b^7=1"),
    (15, 1, "C15", "a^3=1 b^5=1"),
    (16, 1, "C16", "a^2=b b^2=c c^2=d d^2=1"),
    (16, 2, "C4 x C4", "a^2=c b^2=d c^2=1 d^2=1"),
    (16, 3, "(C4 x C2) : C2", "a^2=d b^2=1 c^2=1 d^2=1 b^a=bc"),
    (16, 4, "C4 : C4", "a^2=d b^2=c c^2=1 d^2=1 b^a=bc"),
    (16, 5, "C8 x C2", "a^2=c b^2=1 c^2=d d^2=1"),
    (16, 6, "C8 : C2", "a^2=c b^2=1 c^2=d d^2=1 b^a=bd"),
    (16, 7, "D16", "a^2=1 b^2=1 c^2=d d^2=1 b^a=bc c^a=cd c^b=cd"),
    (16, 8, "QD16", "a^2=d b^2=1 c^2=d d^2=1 b^a=bc c^a=cd c^b=cd"),
    (16, 9, "Q16", "a^2=d b^2=d c^2=d d^2=1 b^a=bc c^a=cd c^b=cd"),
    (16, 10, "C4 x C2 x C2", "a^2=d b^2=1 c^2=1 d^2=1"),
    (16, 11, "C2 x D8", "a^2=1 b^2=1 c^2=1 d^2=1 b^a=bd"),
    (16, 12, "C2 x Q8", "a^2=d b^2=d c^2=1 d^2=1 b^a=bd"),
    (16, 13, "(C4 x C2) : C2", "a^2=1 b^2=1 c^2=d d^2=1 b^a=bd"),
    (16, 14, "C2 x C2 x C2 x C2", "a^2=1 b^2=1 c^2=1 d^2=1"),
    (17, 1, "C17", "a^17=1"),
    (18, 1, "D18", "a^2=1 b^3=c c^3=1 b^a=bbcc c^a=cc"),
    (18, 2, "C18", "a^2=1 b^3=c c^3=1"),
    (18, 3, "C3 x S3", "a^2=1 b^3=1 c^3=1 c^a=cc"),
    (18, 4, "(C3 x C3) : C2", "a^2=1 b^3=1 c^3=1 b^a=bb c^a=cc"),
    (18, 5, "C6 x C3", "a^2=1 b^3=1 c^3=1"),
    (19, 1, "C19", "a^19=1"),
    (20, 1, "C5 : C4", "a^2=b b^2=1 c^5=1 c^a=cccc"),
    (20, 2, "C20", "a^2=c b^5=1 c^2=1"),
    (20, 3, "C5 : C4", "a^2=b b^2=1 c^5=1 c^a=cc c^b=cccc"),
    (20, 4, "D20", "a^2=1 b^2=1 c^5=1 c^a=cccc"),
    (20, 5, "C10 x C2", "a^2=1 b^2=1 c^5=1"),
    (21, 1, "C7 : C3", "a^3=1 b^7=1 b^a=bb"),
    (21, 2, "C21", "a^3=1 b^7=1"),
    (22, 1, "D22", "a^2=1 b^11=1 b^a=bbbbbbbbbb"),
    (22, 2, "C22", "a^2=1 b^11=1"),
    (23, 1, "C23", "a^23=1"),
    (24, 1, "C3 : C8", "a^2=b b^2=c c^2=1 d^3=1 d^a=dd"),
    (24, 2, "C24", "a^2=c b^3=1 c^2=d d^2=1"),
    (24, 3, "SL(2,3)", "a^3=1 b^2=d c^2=d d^2=1 b^a=c c^a=bc c^b=cd"),
    (24, 4, "C3 : Q8", "a^2=c b^2=c c^2=1 d^3=1 b^a=bc d^a=dd"),
    (24, 5, "C4 x S3", "a^2=1 b^2=c c^2=1 d^3=1 d^a=dd"),
    (24, 6, "D24", "a^2=1 b^2=c c^2=1 d^3=1 b^a=bc d^a=dd"),
    (24, 7, "C2 x (C3 : C4)", "a^2=c b^2=1 c^2=1 d^3=1 d^a=dd"),
    (24, 8, "(C6 x C2) : C2", "a^2=1 b^2=1 c^2=1 d^3=1 b^a=bc d^a=dd"),
    (24, 9, "C12 x C2", "a^2=d b^2=1 c^3=1 d^2=1"),
    (24, 10, "C3 x D8", "a^2=1 b^2=1 c^3=1 d^2=1 b^a=bd"),
    (24, 11, "C3 x Q8", "a^2=d b^2=d c^3=1 d^2=1 b^a=bd"),
    (24, 12, "S4", "a^2=1 b^3=1 c^2=1 d^2=1 b^a=bb c^a=d d^a=c c^b=d d^b=cd"),
    (24, 13, "C2 x A4", "a^2=1 b^3=1 c^2=1 d^2=1 c^b=d d^b=cd"),
    (24, 14, "C2 x C2 x S3", "a^2=1 b^2=1 c^2=1 d^3=1 d^a=dd"),
    (24, 15, "C6 x C2 x C2", "a^2=1 b^2=1 c^2=1 d^3=1"),
    (25, 1, "C25", "a^5=b b^5=1"),
    (25, 2, "C5 x C5", "a^5=1 b^5=1"),
    (26, 1, "D26", "a^2=1 b^13=1 b^a=bbbbbbbbbbbb"),
    (26, 2, "C26", "a^2=1 b^13=1"),
    (27, 1, "C27", "a^3=b b^3=c c^3=1"),
    (27, 2, "C9 x C3", "a^3=c b^3=1 c^3=1"),
    (27, 3, "(C3 x C3) : C3", "a^3=1 b^3=1 c^3=1 b^a=bc"),
    (27, 4, "C9 : C3", "a^3=c b^3=1 c^3=1 b^a=bc"),
    (27, 5, "C3 x C3 x C3", "a^3=1 b^3=1 c^3=1"),
    (28, 1, "C7 : C4", "a^2=b b^2=1 c^7=1 c^a=cccccc"),
    (28, 2, "C28", "a^2=c b^7=1 c^2=1"),
    (28, 3, "D28", "a^2=1 b^2=1 c^7=1 c^a=cccccc"),
    (28, 4, "C14 x C2", "a^2=1 b^2=1 c^7=1"),
    (29, 1, "C29", "a^29=1"),
    (30, 1, "C5 x S3", "a^2=1 b^5=1 c^3=1 c^a=cc"),
    (30, 2, "C3 x D10", "a^2=1 b^3=1 c^5=1 c^a=cccc"),
    (30, 3, "D30", "a^2=1 b^3=1 c^5=1 b^a=bb c^a=cccc"),
    (30, 4, "C30", "a^2=1 b^3=1 c^5=1"),
    (31, 1, "C31", "a^31=1"),
    (32, 1, "C32", "a^2=b b^2=c c^2=d d^2=e e^2=1"),
    (32, 2, "(C4 x C2) : C4", "a^2=d b^2=e c^2=1 d^2=1 e^2=1 b^a=bc"),
    (32, 3, "C8 x C4", "a^2=c b^2=d c^2=e d^2=1 e^2=1"),
    (32, 4, "C8 : C4", "a^2=c b^2=d c^2=e d^2=1 e^2=1 b^a=be"),
    (32, 5, "(C8 x C2) : C2", "a^2=d b^2=1 c^2=1 d^2=e e^2=1 b^a=bc"),
    (32, 6, "(C2 x C2 x C2) : C4", "a^2=d b^2=1 c^2=1 d^2=1 e^2=1 b^a=bc c^a=ce d^b=de"),
    (32, 7, "(C8 : C2) : C2", "a^2=d b^2=1 c^2=1 d^2=e e^2=1 b^a=bc c^a=ce d^b=de"),
    (32, 8, "(C2 x C2) . (C4 x C2)", "a^2=d b^2=e c^2=1 d^2=e e^2=1 b^a=bc c^a=ce d^b=de"),
    (32, 9, "(C8 x C2) : C2", "a^2=d b^2=1 c^2=e d^2=1 e^2=1 b^a=bc c^a=ce c^b=ce"),
    (32, 10, "Q8 : C4", "a^2=d b^2=e c^2=e d^2=1 e^2=1 b^a=bc c^a=ce c^b=ce"),
    (32, 11, "(C4 x C4) : C2", "a^2=d b^2=1 c^2=e d^2=e e^2=1 b^a=bc c^a=ce c^b=ce"),
    (32, 12, "C4 : C8", "a^2=d b^2=c c^2=1 d^2=e e^2=1 b^a=bc"),
    (32, 13, "C8 : C4", "a^2=d b^2=c c^2=e d^2=1 e^2=1 b^a=bc c^a=ce"),
    (32, 14, "C8 : C4", "a^2=d b^2=ce c^2=e d^2=1 e^2=1 b^a=bc c^a=ce"),
    (32, 15, "C4 . (C4 x C2)", "a^2=d b^2=c c^2=e d^2=e e^2=1 b^a=bc c^a=ce"),
    (32, 16, "C16 x C2", "a^2=c b^2=1 c^2=d d^2=e e^2=1"),
    (32, 17, "C16 : C2", "a^2=c b^2=1 c^2=d d^2=e e^2=1 b^a=be"),
    (32, 18, "D32", "a^2=1 b^2=1 c^2=de d^2=e e^2=1 b^a=bc c^a=cd d^a=de c^b=cd d^b=de"),
    (32, 19, "QD32", "a^2=e b^2=1 c^2=de d^2=e e^2=1 b^a=bc c^a=cd d^a=de c^b=cd d^b=de"),
    (32, 20, "Q32", "a^2=e b^2=e c^2=de d^2=e e^2=1 b^a=bc c^a=cd d^a=de c^b=cd d^b=de"),
    (32, 21, "C4 x C4 x C2", "a^2=d b^2=e c^2=1 d^2=1 e^2=1"),
    (32, 22, "C2 x ((C4 x C2) : C2)", "a^2=e b^2=1 c^2=1 d^2=1 e^2=1 b^a=bd"),
    (32, 23, "C2 x (C4 : C4)", "a^2=e b^2=d c^2=1 d^2=1 e^2=1 b^a=bd"),
    (32, 24, "(C4 x C4) : C2", "a^2=e b^2=1 c^2=d d^2=1 e^2=1 b^a=bd"),
    (32, 25, "C4 x D8", "a^2=e b^2=1 c^2=e d^2=1 e^2=1 b^a=bd"),
    (32, 26, "C4 x Q8", "a^2=e b^2=d c^2=de d^2=1 e^2=1 b^a=bd"),
    (32, 27, "(C2 x C2 x C2 x C2) : C2", "a^2=1 b^2=1 c^2=1 d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 28, "(C4 x C2 x C2) : C2", "a^2=1 b^2=d c^2=1 d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 29, "(C2 x Q8) : C2", "a^2=d b^2=d c^2=1 d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 30, "(C4 x C2 x C2) : C2", "a^2=1 b^2=1 c^2=d d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 31, "(C4 x C4) : C2", "a^2=1 b^2=e c^2=d d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 32, "(C2 x C2) . (C2 x C2 x C2)", "a^2=d b^2=e c^2=d d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 33, "(C4 x C4) : C2", "a^2=1 b^2=de c^2=d d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 34, "(C4 x C4) : C2", "a^2=1 b^2=d c^2=e d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 35, "C4 : Q8", "a^2=d b^2=d c^2=e d^2=1 e^2=1 b^a=bd c^a=ce"),
    (32, 36, "C8 x C2 x C2", "a^2=d b^2=1 c^2=1 d^2=e e^2=1"),
    (32, 37, "C2 x (C8 : C2)", "a^2=d b^2=1 c^2=1 d^2=e e^2=1 b^a=be"),
    (32, 38, "(C8 x C2) : C2", "a^2=d b^2=1 c^2=1 d^2=e e^2=1 c^b=ce"),
    (32, 39, "C2 x D16", "a^2=1 b^2=1 c^2=1 d^2=e e^2=1 b^a=bd d^a=de d^b=de"),
    (32, 40, "C2 x QD16", "a^2=e b^2=1 c^2=1 d^2=e e^2=1 b^a=bd d^a=de d^b=de"),
    (32, 41, "C2 x Q16", "a^2=e b^2=e c^2=1 d^2=e e^2=1 b^a=bd d^a=de d^b=de"),
    (32, 42, "(C8 x C2) : C2", "a^2=1 b^2=1 c^2=e d^2=e e^2=1 b^a=bd d^a=de d^b=de"),
    (32, 43, "C8 : (C2 x C2)", "a^2=1 b^2=1 c^2=1 d^2=e e^2=1 b^a=bd c^a=ce d^a=de d^b=de"),
    (32, 44, "(C2 x Q8) : C2", "a^2=1 b^2=e c^2=1 d^2=e e^2=1 b^a=bd c^a=ce d^a=de d^b=de"),
    (32, 45, "C4 x C2 x C2 x C2", "a^2=e b^2=1 c^2=1 d^2=1 e^2=1"),
    (32, 46, "C2 x C2 x D8", "a^2=1 b^2=1 c^2=1 d^2=1 e^2=1 b^a=be"),
    (32, 47, "C2 x C2 x Q8", "a^2=e b^2=e c^2=1 d^2=1 e^2=1 b^a=be"),
    (32, 48, "C2 x ((C4 x C2) : C2)", "a^2=1 b^2=1 c^2=e d^2=1 e^2=1 b^a=be"),
    (32, 49, "(C2 x C2 x C2) : (C2 x C2)", "a^2=1 b^2=1 c^2=1 d^2=1 e^2=1 b^a=be d^a=de c^b=ce"),
    (32, 50, "(C2 x Q8) : C2", "a^2=1 b^2=e c^2=e d^2=1 e^2=1 b^a=be d^a=de c^b=ce"),
    (32, 51, "C2 x C2 x C2 x C2 x C2", "a^2=1 b^2=1 c^2=1 d^2=1 e^2=1"),
];
