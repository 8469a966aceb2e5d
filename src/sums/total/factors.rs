//! The factors Σ_y s_y z_{x+y} of a term, read from a table that has one s in each lane.
//!
//! A factor is q less twice the number of points at which s and the translate of z differ, and is halved if q is
//! even. That number is additive. So the points are cut into five *pieces*, and the table has an *entry* for each piece
//! and each subset of it: its share in the factor, if the translate of z meets the piece in that subset.

use std::array::from_fn;

use super::sets::Representative;

pub(super) const LANES: usize = 64;
pub(super) const PIECES: usize = 5;
/// Five pieces of 32 points have no more subsets in all.
pub(super) const ENTRIES: usize = 512;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Lanes(pub(super) [i8; LANES]);

pub(super) type Table = [Lanes; ENTRIES];

/// The entries of the table whose sum is one factor.
pub(super) type Factor = [u16; PIECES];

/// The factor 1. No piece reaches the last two entries, which stay 0 and 1.
pub(super) const ONE: Factor = [511, 510, 510, 510, 510];

#[derive(Clone, Copy)]
struct Piece {
    first_point: u32,
    points: u32,
    /// The entry of the empty subset. Those of the others follow it.
    first_entry: usize,
}

impl Piece {
    /// The part of `set` in this piece, moved down to the lowest bits.
    fn part_of(self, set: u32) -> u8 {
        (set >> self.first_point) as u8 & ((1 << self.points) - 1)
    }
}

pub(super) struct Factors {
    q: u32,
    pieces: [Piece; PIECES],
    pub(super) table: Box<Table>,
}

impl Factors {
    pub(super) fn new(q: u32) -> Self {
        let border = |i: usize| q * i as u32 / PIECES as u32;
        let points_of = |i: usize| border(i + 1) - border(i);
        let pieces = from_fn(|i| Piece {
            first_point: border(i),
            points: points_of(i),
            first_entry: (0..i).map(|earlier| 1 << points_of(earlier)).sum(),
        });
        let mut table = Box::new([Lanes([0; _]); _]);
        table[usize::from(ONE[0])] = Lanes([1; _]);
        Self { q, pieces, table }
    }

    /// The factor of one `translate` of z, for any s.
    pub(super) fn of(&self, translate: u32) -> Factor {
        self.pieces.map(|piece| piece.first_entry as u16 + u16::from(piece.part_of(translate)))
    }

    /// Puts an s in each lane. Lanes left over get the factors 0.
    pub(super) fn set_lanes(&mut self, ss: &[Representative]) {
        let q = self.q as i8;
        // The factor if all signs agree, and what it loses for each that differs.
        let (greatest, loss) = if q % 2 == 0 { (q / 2, 1) } else { (q, 2) };
        let sets: [u32; LANES] = from_fn(|lane| ss.get(lane).map_or(0, |s| s.set));
        let mask_of_used: [i8; LANES] = from_fn(|lane| -i8::from(lane < ss.len()));
        for (i, &piece) in self.pieces.iter().enumerate() {
            let parts: [u8; LANES] = from_fn(|lane| piece.part_of(sets[lane]));
            let entries = &mut self.table[piece.first_entry..];

            // The empty subset differs from s at all points of s.
            let constant = if i == 0 { greatest } else { 0 };
            let share_of_empty = |lane: usize| constant - loss * parts[lane].count_ones() as i8;
            entries[0] = Lanes(from_fn(|lane| mask_of_used[lane] & share_of_empty(lane)));

            // One more point mends a difference if s has that point too, and else makes one.
            for point in 0..piece.points {
                let bit = 1 << point;
                let gain = |lane: usize| if parts[lane] & bit != 0 { loss } else { -loss };
                let gains: [i8; LANES] = from_fn(|lane| mask_of_used[lane] & gain(lane));
                for subset in 0..usize::from(bit) {
                    let mut shares = entries[subset];
                    for (share, gain) in shares.0.iter_mut().zip(gains) {
                        *share = share.wrapping_add(gain);
                    }
                    entries[subset + usize::from(bit)] = shares;
                }
            }
        }
    }
}
