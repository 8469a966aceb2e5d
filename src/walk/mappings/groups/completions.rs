//! Finds all the ways to finish a partial mapping.
//!
//! The last rows are split in two halves, and each is filled by itself. Two halves fit if one takes just the columns
//! and values that the other leaves, so a hash table joins them. For 14 rows that is 300,000 halves, where one search
//! would meet millions of dead ends. Halves of strong mappings so seldom fit that a plain search is the faster.

use super::values::{Free, Images, Values, fill, tightest_row};
use crate::algebra::bit_set::byte_members;
use crate::walk::mappings::points::at;
use crate::{Control, Result};

/// With more rows, the table of halves would outgrow the cache.
pub(super) const MOST_JOINED: usize = 14;
/// With fewer rows to go, a search ends too soon to need a look at the control.
const LEAST_WATCHED: usize = 12;
/// The sieve has 2^this bits for each bucket.
const SIEVE_BITS: u32 = 3;
const NO_HALF: u32 = u32::MAX;

/// A way to fill the first half.
struct Half {
    /// The columns and the values that it takes.
    key: u64,
    columns: u64,
    /// The place of the next half in its bucket.
    next: u32,
}

pub(super) struct Completions<'a> {
    values: &'a Values,
    control: Control<'a>,
    halves: Vec<Half>,
    buckets: Vec<u32>,
    /// A bit for each of many more buckets, which stays in the cache and turns most second halves away.
    sieve: Vec<u64>,
    /// The second halves, each by what it leaves free and by its columns.
    others: Vec<[u64; 2]>,
}

fn key_of(free: Free) -> u64 {
    u64::from(free.columns) << 32 | u64::from(free.values[0])
}

impl<'a> Completions<'a> {
    pub(super) fn new(values: &'a Values, control: Control<'a>) -> Self {
        Self {
            values,
            control,
            halves: Vec::new(),
            buckets: Vec::new(),
            sieve: Vec::new(),
            others: Vec::new(),
        }
    }

    /// Calls `visit` with each completion of `images` on the open `rows`.
    pub(super) fn each(
        &mut self,
        free: Free,
        rows: &[u8],
        images: &mut Images,
        visit: &mut impl FnMut(&Images),
    ) -> Result<()> {
        self.search(free, rows.iter().map(|&row| 1 << row).sum(), images, visit)
    }

    fn search(
        &mut self,
        free: Free,
        rows: u32,
        images: &mut Images,
        visit: &mut impl FnMut(&Images),
    ) -> Result<()> {
        let values = self.values;
        let open = rows.count_ones() as usize;
        if open >= LEAST_WATCHED {
            self.control.check()?;
        }
        if open <= MOST_JOINED && !values.has_two_sides() {
            self.join(free, &byte_members(rows).collect::<Vec<_>>(), images, visit);
            return Ok(());
        }
        let Some((x, options)) = tightest_row(values, free, rows) else {
            visit(images);
            return Ok(());
        };
        for y in byte_members(options) {
            images[at(x)] = y;
            self.search(values.take(free, x, y), rows ^ 1 << x, images, visit)?;
        }
        Ok(())
    }

    fn join(&mut self, free: Free, rows: &[u8], images: &mut Images, visit: &mut impl FnMut(&Images)) {
        let (first_rows, second_rows) = rows.split_at(rows.len() / 2);
        let Self { values, halves, others, .. } = self;
        halves.clear();
        values.each_part(free, first_rows, 0, &mut |left, columns| {
            halves.push(Half { key: key_of(free) ^ key_of(left), columns, next: NO_HALF });
        });
        others.clear();
        values.each_part(free, second_rows, 0, &mut |left, columns| others.push([key_of(left), columns]));

        let bucket_bits = self.halves.len().next_power_of_two().max(64).ilog2();
        self.index_halves(bucket_bits);
        self.sift_others(bucket_bits);
        for &[key, columns] in &self.others {
            let mut place = self.buckets[hash(key, bucket_bits)];
            while let Some(half) = self.halves.get(place as usize) {
                if half.key == key {
                    fill(images, first_rows, half.columns);
                    fill(images, second_rows, columns);
                    visit(images);
                }
                place = half.next;
            }
        }
    }

    fn index_halves(&mut self, bucket_bits: u32) {
        self.buckets.clear();
        self.buckets.resize(1 << bucket_bits, NO_HALF);
        self.sieve.clear();
        self.sieve.resize((1 << (bucket_bits + SIEVE_BITS)) / 64, 0);
        for (place, half) in (0..).zip(&mut self.halves) {
            half.next = std::mem::replace(&mut self.buckets[hash(half.key, bucket_bits)], place);
            let bit = hash(half.key, bucket_bits + SIEVE_BITS);
            self.sieve[bit / 64] |= 1 << (bit % 64);
        }
    }

    /// Has no branch, since none could be predicted.
    fn sift_others(&mut self, bucket_bits: u32) {
        let mut kept = 0;
        for place in 0..self.others.len() {
            let other = self.others[place];
            let bit = hash(other[0], bucket_bits + SIEVE_BITS);
            self.others[kept] = other;
            kept += (self.sieve[bit / 64] >> (bit % 64) & 1) as usize;
        }
        self.others.truncate(kept);
    }
}

fn hash(key: u64, bits: u32) -> usize {
    (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - bits)) as usize
}
