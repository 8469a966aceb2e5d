//! Multiplies out a polycyclic presentation.
//!
//! The generators a, b, c, … each have a prime *relative order*: the least power that is a word in the later ones.
//! Every element is one word a^i·b^j·… with exponents below those primes. The group of each generator and the later
//! ones is a cyclic extension of the group of the later ones, so the table grows from the last generator to the first.

use std::cmp::Reverse;

use super::multiplication::{Multiplication, word};
use crate::algebra::cold_sort::ColdSort;

const LETTERS: [char; 5] = ['a', 'b', 'c', 'd', 'e'];
/// The same, as GAP calls them.
const NAMES: [&str; 5] = ["f1", "f2", "f3", "f4", "f5"];

/// The group of the last few generators. An element is numbered by its exponents, that of the first lowest.
struct Tail {
    relative_orders: Vec<usize>,
    rows: Vec<Vec<usize>>,
}

/// The `relations` are as `a^2=1 b^3=1 b^a=bb`, where b^a is a⁻¹·b·a. Generators commute unless they say otherwise.
/// The elements are numbered as GAP sorts them: by the length of their words, and then alphabetically.
pub(super) fn multiplication(relations: &str) -> Multiplication {
    let relations: Vec<(&str, &str)> =
        relations.split(' ').filter_map(|relation| relation.split_once('=')).collect();
    let generators = relations.iter().filter(|(left, _)| left.ends_with(char::is_numeric)).count();
    let trivial = Tail { relative_orders: Vec::new(), rows: vec![vec![0]] };
    let group = (0..generators)
        .rev()
        .fold(trivial, |tail, first| tail.extended(&LETTERS[first..generators], &relations));

    let mut sorted: Vec<usize> = (0..group.rows.len()).collect();
    sorted.cold_sort_by_key(|&x| (group.exponents(x).iter().sum::<usize>(), Reverse(group.exponents(x))));
    let number_of =
        |x: usize| sorted.iter().position(|&other| other == x).expect("every element is listed") as u32;
    let name_of =
        |&x: &usize| word(NAMES.into_iter().zip(group.exponents(x).into_iter().map(|it| it as u32)));
    let names = sorted.iter().map(name_of).collect();
    Multiplication::new(names, |x, y| number_of(group.rows[sorted[x as usize]][sorted[y as usize]]))
}

impl Tail {
    fn exponents(&self, x: usize) -> Vec<usize> {
        let take_digit =
            |rest: &mut usize, prime: &usize| Some(std::mem::replace(rest, *rest / prime) % prime);
        self.relative_orders.iter().scan(x, take_digit).collect()
    }

    fn product_of(&self, elements: impl Iterator<Item = usize>) -> usize {
        elements.fold(0, |product, x| self.rows[product][x])
    }

    /// The element that a `word` in the `letters` of this group is.
    fn element(&self, letters: &[char], word: &str) -> usize {
        let places = word.chars().filter_map(|letter| letters.iter().position(|&other| other == letter));
        self.product_of(places.map(|place| self.relative_orders[..place].iter().product()))
    }

    /// The group with one more generator g, the first of the `letters`.
    fn extended(&self, letters: &[char], relations: &[(&str, &str)]) -> Self {
        let (g, later) = letters.split_first().expect("there is a new generator");
        let power_of_g = |&(left, right): &(&str, &str)| {
            Some((left.strip_prefix(&format!("{g}^"))?.parse::<usize>().ok()?, self.element(later, right)))
        };
        let (prime, power) = relations.iter().find_map(power_of_g).expect("each generator has its power");
        let conjugate_of_letter =
            |letter: &char| match relations.iter().find(|(left, _)| *left == format!("{letter}^{g}")) {
                Some((_, right)) => self.element(later, right),
                None => self.element(later, &letter.to_string()),
            };
        let images: Vec<usize> = later.iter().map(conjugate_of_letter).collect();
        let conjugate = |h: usize| {
            let powers = images.iter().zip(self.exponents(h));
            self.product_of(powers.flat_map(|(&image, exponent)| std::iter::repeat_n(image, exponent)))
        };
        // (g^i·h)·(g^j·k) = g^(i+j)·h^(g^j)·k.
        let product = |x: usize, y: usize| {
            let exponent = x % prime + y % prime;
            let carry = if exponent >= prime { power } else { 0 };
            let moved = (0..y % prime).fold(x / prime, |h, _| conjugate(h));
            exponent % prime + prime * self.product_of([carry, moved, y / prime].into_iter())
        };
        let order = prime * self.rows.len();
        Self {
            relative_orders: [&[prime], &self.relative_orders[..]].concat(),
            rows: (0..order).map(|x| (0..order).map(|y| product(x, y)).collect()).collect(),
        }
    }
}
