//! A finite group, as a direct product of cyclic groups and of groups with a table.

use std::sync::Arc;

use num_integer::Integer;

use super::multiplication::Multiplication;
use crate::algebra::fields::prime_power::PrimePower;
use crate::error::{Result, fail};

const MOST_ELEMENTS: u32 = 1 << 16;

/// A finite group whose elements are the numbers from 0 to its order less one.
///
/// Each constructor says how it numbers them. A method that is given a number past the last element panics.
///
/// ```
/// use affine_census::algebra::FiniteGroup;
/// let group = FiniteGroup::cyclic(4)?.times(&FiniteGroup::cyclic(2)?)?;
/// assert_eq!(group.element_name(7), "(3,1)");
/// assert_eq!(group.product(7, 5), 0);
/// assert!(group.has_complete_mapping());
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FiniteGroup {
    /// The first gives the lowest digit of an element.
    factors: Vec<Factor>,
    order: u32,
    /// What a text called it.
    name: Option<String>,
}

#[derive(Clone, Debug)]
enum Factor {
    Cyclic(u32),
    Tabulated(Arc<Multiplication>),
}

impl Factor {
    fn order(&self) -> u32 {
        match self {
            Factor::Cyclic(order) => *order,
            Factor::Tabulated(table) => table.order(),
        }
    }

    fn identity(&self) -> u32 {
        match self {
            Factor::Cyclic(_) => 0,
            Factor::Tabulated(table) => table.identity,
        }
    }

    fn product(&self, x: u32, y: u32) -> u32 {
        match self {
            Factor::Cyclic(order) => (x + y) % order,
            Factor::Tabulated(table) => table.product(x, y),
        }
    }

    fn inverse(&self, x: u32) -> u32 {
        match self {
            Factor::Cyclic(order) => (order - x) % order,
            Factor::Tabulated(table) => table.inverse(x),
        }
    }

    fn element_order(&self, x: u32) -> u32 {
        match self {
            Factor::Cyclic(order) => order / order.gcd(&x),
            Factor::Tabulated(table) => {
                let powers = std::iter::successors(Some(x), |&power| Some(table.product(power, x)));
                1 + powers.take_while(|&power| power != table.identity).count() as u32
            }
        }
    }

    fn element_name(&self, x: u32) -> String {
        match self {
            Factor::Cyclic(_) => x.to_string(),
            Factor::Tabulated(table) => table.names[x as usize].clone(),
        }
    }
}

fn checked_order(order: u64) -> Result<u32> {
    match order {
        0 => fail!(Input, "no group has the order 0"),
        _ if order > MOST_ELEMENTS.into() => fail!(Limit, "the group is past the limit of 65,536 elements"),
        _ => Ok(order as u32),
    }
}

impl FiniteGroup {
    /// Z_n, numbered by residues.
    pub fn cyclic(order: u64) -> Result<Self> {
        let order = checked_order(order)?;
        Ok(Self { factors: vec![Factor::Cyclic(order)], order, name: None })
    }

    /// The additive group of F_q, numbered as the field is.
    pub fn of_field(q: PrimePower) -> Result<Self> {
        let line = Self::cyclic(q.prime().into())?;
        (1..q.exponent()).try_fold(line.clone(), |space, _| space.times(&line))
    }

    pub(crate) fn named(self, name: String) -> Self {
        Self { name: Some(name), ..self }
    }

    pub(crate) fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    pub(super) fn tabulated(table: Multiplication) -> Self {
        Self { order: table.order(), factors: vec![Factor::Tabulated(Arc::new(table))], name: None }
    }

    /// The direct product, of up to 65,536 elements. The pair (x, y) has the number x + y · `self.order()`.
    pub fn times(&self, other: &Self) -> Result<Self> {
        let order = checked_order(u64::from(self.order) * u64::from(other.order))?;
        let factors = match (self.order, other.order) {
            (1, _) => other.factors.clone(),
            (_, 1) => self.factors.clone(),
            _ => [&self.factors[..], &other.factors].concat(),
        };
        Ok(Self { factors, order, name: None })
    }

    /// The number of elements.
    pub fn order(&self) -> u32 {
        self.order
    }

    /// It is 0, unless the group came from a table that has it elsewhere.
    pub fn identity(&self) -> u32 {
        self.element_of(self.factors.iter().map(Factor::identity))
    }

    /// x·y.
    pub fn product(&self, x: u32, y: u32) -> u32 {
        self.element_of(self.digits(x).zip(self.digits(y)).map(|((factor, a), (_, b))| factor.product(a, b)))
    }

    /// x⁻¹.
    pub fn inverse(&self, x: u32) -> u32 {
        self.element_of(self.digits(x).map(|(factor, digit)| factor.inverse(digit)))
    }

    /// The least n ≥ 1 for which xⁿ is the identity.
    pub fn element_order(&self, x: u32) -> u32 {
        self.digits(x).fold(1, |order, (factor, digit)| order.lcm(&factor.element_order(digit)))
    }

    /// How x is written: as a residue, a word in generators, a permutation, or a tuple of those.
    pub fn element_name(&self, x: u32) -> String {
        let names: Vec<String> = self.digits(x).map(|(factor, digit)| factor.element_name(digit)).collect();
        if names.len() == 1 { names.concat() } else { format!("({})", names.join(",")) }
    }

    /// By the theorem that Hall and Paige conjectured, it has one unless its Sylow 2-subgroups are cyclic and not
    /// trivial.
    pub fn has_complete_mapping(&self) -> bool {
        let sylow_order = 1 << self.order.trailing_zeros();
        sylow_order == 1 || (0..self.order).all(|x| !self.element_order(x).is_multiple_of(sylow_order))
    }

    /// The groups of which it was made the product, the lowest digit first.
    pub(super) fn direct_factors(&self) -> impl Iterator<Item = Self> {
        self.factors.iter().map(|factor| Self {
            factors: vec![factor.clone()],
            order: factor.order(),
            name: None,
        })
    }

    /// The same product with the last factor as the lowest digit, unless there is only one factor.
    pub(crate) fn with_factors_reversed(&self) -> Option<Self> {
        let factors = self.factors.iter().rev().cloned().collect();
        (self.factors.len() > 1).then_some(Self { factors, order: self.order, name: None })
    }

    /// The component of `x` in each factor.
    fn digits(&self, x: u32) -> impl Iterator<Item = (&Factor, u32)> {
        assert!(x < self.order, "{x} is no element of a group of order {}", self.order);
        self.factors.iter().scan(x, |rest, factor| {
            let (higher, digit) = rest.div_rem(&factor.order());
            *rest = higher;
            Some((factor, digit))
        })
    }

    fn element_of(&self, digits: impl Iterator<Item = u32>) -> u32 {
        let mut element = 0;
        let mut place = 1;
        for (factor, digit) in self.factors.iter().zip(digits) {
            element += place * digit;
            place *= factor.order();
        }
        element
    }
}
