//! The cycle index without conjugacy classes, in time proportional to the number of cycle types.
//!
//! Write k = m·p^a with p ∤ m. Then g^k fixes q^s points or none, where s sums deg Q · min(e, p^a)
//! over the blocks Q^e with ord Q | m. So the type of g depends only on those sums, order by order
//! (the *signatures* of `series`), and on the *level* of its translation: the least a for which
//! g^(p^a) has a fixed point. Sums below the level cannot be seen; the others can be read back from
//! the type. Choosing a level and then a signature for each order therefore meets every type once.

mod orders;
mod scope;
mod series;

use num_bigint::BigUint;
use num_integer::Integer;
use rayon::prelude::*;

use self::orders::Order;
use self::scope::Scope;
use self::series::{LEVELS, Series, SeriesMaker, Signature, top_level};
use super::TypeCounts;
use crate::algebra::{AffineSet, CycleType, PrimePower};
use crate::control::sorting::sort_by_key;
use crate::control::{Meter, parallel};
use crate::{Control, Result};

pub(crate) use self::scope::{check_dimension, check_limits};

/// The number of elements of `set` that have each cycle type on F_q^d.
///
/// Needs d ≤ 40, q^d ≤ 2^100 and at most five million types.
pub fn cycle_index(set: AffineSet, d: usize, q: PrimePower) -> Result<TypeCounts> {
    cycle_index_with(set, d, q, Control::default())
}

/// [`cycle_index`], which `control` can stop and which tells it the progress.
pub fn cycle_index_with(set: AffineSet, d: usize, q: PrimePower, control: Control<'_>) -> Result<TypeCounts> {
    let Scope { orders, allows_unipotent, levels, types } = Scope::new(set, d, q, control)?;
    let maker = SeriesMaker::new(d, q, control)?;
    let meter = Meter::new(control, format!("cycle index of {}", set.name(d, q)), types, "types");
    let of_level = |level: usize| {
        let search = Search {
            d,
            p: q.prime().into(),
            levels: level..top_level(d, q) + 1,
            powers: (0..=d as u32).map(|s| u128::from(q.get()).pow(s)).collect(),
            others: maker.for_orders(level, &orders, control)?,
            unipotent: maker.unipotent(level, set.has_translations(), allows_unipotent, control)?,
            maker: &maker,
            meter: &meter,
            control,
        };
        let start = Choice { dimension: 0, matrices: 1u32.into(), points: vec![(1, [1; LEVELS])] };
        let mut rows = Vec::new();
        search.descend(&start, 0, &mut rows)?;
        Ok(rows)
    };
    let levels = Vec::from_iter(levels);
    let by_level = parallel::map(levels.len(), |i| of_level(levels[i]))?;
    let mut rows = Rows::with_capacity(types as usize);
    by_level.into_iter().for_each(|more| rows.extend(more));
    sort_by_key(&mut rows, |(cycle_type, _)| cycle_type, control)?;
    Ok(rows.into_iter().collect())
}

/// Types with their numbers of elements, in any order.
type Rows = Vec<(CycleType, BigUint)>;

/// A list of types tells the meter each time that it has grown by so many.
const TYPES_PER_REPORT: usize = 64;

/// Signatures chosen for some orders above 1.
struct Choice {
    dimension: usize,
    /// The number of matrices of that dimension with these signatures.
    matrices: BigUint,
    /// For each m prime to p, and each a, the points whose cycle has the length m·p^b for a b ≤ a.
    points: Vec<(u128, [u128; LEVELS])>,
}

/// The search through the types of one level.
struct Search<'a> {
    d: usize,
    p: u128,
    /// The values of a that can be seen.
    levels: std::ops::Range<usize>,
    /// q^s.
    powers: Vec<u128>,
    /// By ascending degree.
    others: Vec<(Order, std::sync::Arc<Series>)>,
    /// Its counts include the translations of the whole space.
    unipotent: Series,
    maker: &'a SeriesMaker,
    meter: &'a Meter<'a>,
    control: Control<'a>,
}

impl Search<'_> {
    /// Adds the types that extend `choice` by orders from number `first` on.
    fn descend(&self, choice: &Choice, first: usize, rows: &mut Rows) -> Result<()> {
        self.finish(choice, rows)?;
        let room = self.d - choice.dimension;
        let fitting =
            self.others.iter().enumerate().skip(first).take_while(|(_, (order, _))| order.degree <= room);
        let mut steps = fitting.flat_map(|(number, (order, series))| {
            series[1..=room]
                .iter()
                .flatten()
                .map(move |(signature, count)| (number, order.value, *signature, count))
        });
        let take =
            |rows: &mut Vec<_>, (number, order, signature, count): (usize, u128, Signature, &BigUint)| {
                self.descend(&self.extend(choice, order, signature, count), number + 1, rows)
            };
        // Only the first few choices have enough below them to be worth a task each.
        if 5 * choice.dimension > self.d {
            return steps.try_for_each(|step| take(rows, step));
        }
        let found = steps.collect::<Vec<_>>().into_par_iter().try_fold(Vec::new, |mut rows, step| {
            take(&mut rows, step)?;
            Ok(rows)
        });
        rows.extend(found.collect::<Result<Vec<_>>>()?.into_iter().flatten());
        Ok(())
    }

    fn extend(&self, choice: &Choice, order: u128, signature: Signature, count: &BigUint) -> Choice {
        let mut points = choice.points.clone();
        for (length, counts) in &choice.points {
            let moved = std::array::from_fn(|a| counts[a] * (self.powers[signature.at(a)] - 1));
            let length = length.lcm(&order);
            match points.binary_search_by_key(&length, |entry| entry.0) {
                Ok(at) => points[at].1.iter_mut().zip(moved).for_each(|(sum, more)| *sum += more),
                Err(at) => points.insert(at, (length, moved)),
            }
        }
        let matrices =
            &choice.matrices * count * self.maker.splittings(choice.dimension, signature.dimension());
        Choice { dimension: choice.dimension + signature.dimension(), matrices, points }
    }

    /// Fills the room left with blocks of X − 1, in every way.
    fn finish(&self, choice: &Choice, rows: &mut Rows) -> Result<()> {
        let room = self.d - choice.dimension;
        if self.unipotent[room].is_empty() {
            return Ok(());
        }
        let matrices = &choice.matrices * self.maker.splittings(choice.dimension, room);
        let mut lengths: Vec<(u128, usize, &[u128; LEVELS])> = (choice.points.iter())
            .flat_map(|(m, counts)| {
                self.levels
                    .clone()
                    .filter_map(move |a| Some((m.checked_mul(self.p.pow(a as u32))?, a, counts)))
            })
            .collect();
        lengths.sort_unstable_by_key(|entry| entry.0);
        for (signature, count) in &self.unipotent[room] {
            let cycles = lengths.iter().filter_map(|&(length, a, counts)| {
                let up_to = |a: usize| counts[a] * self.powers[signature.at(a)];
                let points = up_to(a) - if a == self.levels.start { 0 } else { up_to(a - 1) };
                (points > 0).then(|| (length, points / length))
            });
            rows.push((CycleType::from_ascending(cycles), &matrices * count));
            if rows.len().is_multiple_of(TYPES_PER_REPORT) {
                self.meter.advance(TYPES_PER_REPORT as u64)?;
            }
        }
        self.control.check()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::theory::{block_cycles::block_cycle_type, class_sum::cycle_index_by_classes};

    #[test]
    fn the_series_equals_the_sum_over_classes() {
        let sizes = [(2, 11), (3, 7), (4, 5), (5, 5), (7, 3), (8, 3), (9, 3), (16, 2), (49, 2), (257, 1)];
        for (q, d) in sizes.into_iter().flat_map(|(q, most)| (1..=most).map(move |d| (q, d))) {
            let field = Field::new(q).unwrap();
            for set in AffineSet::ALL {
                let by_classes =
                    cycle_index_by_classes(set, &field, d, block_cycle_type, Control::default()).unwrap();
                assert_eq!(cycle_index(set, d, field.order()).unwrap(), by_classes, "{set} {d} {q}");
            }
        }
    }
}
