//! A short way to multiply out the traces of every cycle type.
//!
//! The variable 0 is the weight of a term, and the variable k is the trace of the k-th power. A type needs the product
//! of the weight and of a trace for each cycle. It is taken as the product of two monomials from a small stock, and so
//! costs one multiplication that is never reduced. Each monomial of the stock is a product of two earlier ones.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Control, Result};

/// The weight, and the traces up to 32.
pub(super) const VARIABLES: usize = 33;

/// More rounds hardly shrink the stock further.
const EXCHANGE_ROUNDS: usize = 32;

/// The variables, ascending, each as often as it occurs.
type Monomial = Vec<u8>;

/// Products that share their left factor. The factors are places in the stock, which begins with the variables.
pub(super) struct Products {
    pub(super) left: usize,
    pub(super) rights: Vec<u16>,
}

pub(super) struct Schedule {
    /// The number of places in the stock.
    pub(super) places: usize,
    /// The monomials of the stock after the variables, in turn.
    pub(super) stock: Vec<Products>,
    /// The monomials of the types.
    pub(super) wanted: Vec<Products>,
    /// The number of the type of each of those in turn.
    pub(super) types: Vec<usize>,
}

/// Each way to write `monomial` as a product of two, once.
fn splits(monomial: &[u8]) -> Vec<[Monomial; 2]> {
    let mut splits = vec![[Vec::new(), Vec::new()]];
    for equal in monomial.chunk_by(u8::eq) {
        let extended = |[left, right]: &[Monomial; 2], taken: usize| {
            [[left, &equal[..taken]].concat(), [right, &equal[taken..]].concat()]
        };
        splits =
            splits.iter().flat_map(|split| (0..=equal.len()).map(|taken| extended(split, taken))).collect();
    }
    splits.retain(|[left, right]| !left.is_empty() && left <= right);
    splits
}

/// All divisors of the wanted monomials, numbered, and which of them are still kept.
#[derive(Default)]
struct Divisors {
    numbers: FxHashMap<Monomial, usize>,
    /// For each, its products with others: the product and the other factor.
    multiples: Vec<Vec<[usize; 2]>>,
    is_kept: Vec<bool>,
    /// For each, how many of its splits have both factors kept.
    ways: Vec<usize>,
}

impl Divisors {
    /// A monomial has a higher number than its divisors.
    fn number_of(&mut self, monomial: Monomial) -> usize {
        if let Some(&number) = self.numbers.get(&monomial) {
            return number;
        }
        let splits: Vec<[usize; 2]> =
            splits(&monomial).into_iter().map(|split| split.map(|factor| self.number_of(factor))).collect();
        let number = self.numbers.len();
        for &[left, right] in &splits {
            self.multiples[left].push([number, right]);
            self.multiples[right].extend((left != right).then_some([number, left]));
        }
        self.numbers.insert(monomial, number);
        self.multiples.push(Vec::new());
        self.is_kept.push(true);
        self.ways.push(splits.len());
        number
    }

    /// The kept monomials that can be made with this one.
    fn made_with(&self, number: usize) -> impl Iterator<Item = usize> {
        let is_live = |factors: &&[usize; 2]| factors.iter().all(|&each| self.is_kept[each]);
        self.multiples[number].iter().filter(is_live).map(|&[product, _]| product)
    }

    /// Drops a monomial unless another needs it, and tells whether it did.
    fn try_to_drop(&mut self, number: usize) -> bool {
        let is_spare = self.made_with(number).all(|product| self.ways[product] > 1);
        if is_spare {
            self.count_ways_with(number, -1);
            self.is_kept[number] = false;
        }
        is_spare
    }

    /// Drops as many of the `stock` as it can, first those that serve the fewest others.
    fn thin_out(&mut self, stock: &mut Vec<usize>) {
        loop {
            stock.sort_by_cached_key(|&number| self.made_with(number).count());
            let before = stock.len();
            let mut to_drop = before.div_ceil(16);
            stock.retain(|&number| {
                let is_dropped = to_drop > 0 && self.try_to_drop(number);
                to_drop -= usize::from(is_dropped);
                !is_dropped
            });
            if stock.len() == before {
                return;
            }
        }
    }

    /// Keeps a monomial again, if it can be made.
    fn try_to_restore(&mut self, number: usize) -> bool {
        let is_possible = !self.is_kept[number] && self.ways[number] > 0;
        if is_possible {
            self.is_kept[number] = true;
            self.count_ways_with(number, 1);
        }
        is_possible
    }

    /// Changes the ways of all products of a monomial with a kept one.
    fn count_ways_with(&mut self, number: usize, change: isize) {
        for &[product, other] in &self.multiples[number] {
            if self.is_kept[other] {
                self.ways[product] = self.ways[product].wrapping_add_signed(change);
            }
        }
    }

    /// Shrinks a `stock` that is thinned out: each monomial in turn is let in, and pushes out those that it can.
    fn exchange(&mut self, stock: &mut Vec<usize>) {
        for number in VARIABLES..self.ways.len() {
            if self.try_to_restore(number) {
                stock.push(number);
                stock.retain(|&other| !self.try_to_drop(other));
            }
        }
    }

    /// Takes from the `missing` monomials the most that are products of one factor with others, all of which have
    /// `places`. Gives the products, and which monomials they are.
    fn next_products(
        &self,
        missing: &mut FxHashSet<usize>,
        places: &FxHashMap<usize, usize>,
    ) -> (Products, Vec<usize>) {
        let made_with = |left: usize| {
            let is_ready =
                |[product, right]: &&[usize; 2]| missing.contains(product) && places.contains_key(right);
            self.multiples[left].iter().filter(is_ready).copied()
        };
        let left =
            *places.keys().max_by_key(|&&left| (made_with(left).count(), left)).expect("there are variables");
        let (products, rights): (Vec<usize>, Vec<u16>) =
            made_with(left).map(|[product, right]| (product, places[&right] as u16)).unzip();
        products.iter().for_each(|product| _ = missing.remove(product));
        (Products { left: places[&left], rights }, products)
    }
}

impl Schedule {
    /// For `types` that are lists of lengths, ascending, with one sum.
    pub(super) fn new(types: &[Vec<u8>], control: Control<'_>) -> Result<Self> {
        let mut divisors = Divisors::default();
        let mut places: FxHashMap<usize, usize> =
            (0..VARIABLES).map(|variable| (divisors.number_of(vec![variable as u8]), variable)).collect();
        let type_of: FxHashMap<usize, usize> =
            types.iter().map(|lengths| divisors.number_of([&[0], &lengths[..]].concat())).zip(0..).collect();
        let mut stock: Vec<usize> =
            (VARIABLES..divisors.numbers.len()).filter(|each| !type_of.contains_key(each)).collect();
        divisors.thin_out(&mut stock);
        for _ in 0..EXCHANGE_ROUNDS {
            control.check()?;
            divisors.exchange(&mut stock);
        }
        let is_kept = &divisors.is_kept;
        divisors
            .multiples
            .iter_mut()
            .for_each(|multiples| multiples.retain(|pair| pair.iter().all(|&each| is_kept[each])));

        let mut schedule = Self {
            places: VARIABLES + stock.len(),
            stock: Vec::new(),
            wanted: Vec::new(),
            types: Vec::new(),
        };
        let mut missing = FxHashSet::from_iter(stock);
        while !missing.is_empty() {
            let (products, made) = divisors.next_products(&mut missing, &places);
            places.extend(made.into_iter().zip(places.len()..));
            schedule.stock.push(products);
        }
        missing.extend(type_of.keys());
        while !missing.is_empty() {
            let (products, made) = divisors.next_products(&mut missing, &places);
            schedule.types.extend(made.iter().map(|number| type_of[number]));
            schedule.wanted.push(products);
        }
        Ok(schedule)
    }
}
