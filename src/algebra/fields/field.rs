//! Arithmetic in F_q.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::additive::AdditiveMap;
use super::digit_sums::{DigitSums, add_digits, add_modulo};
use super::integers::prime_divisors;
use super::logarithms::Logarithms;
use crate::algebra::PrimePower;
use crate::error::{Result, fail};

/// Extension fields up to this size always multiply through tables of logarithms.
const MOST_TABULATED: u32 = 1 << 17;

/// The finite field F_q. Clones share their tables.
///
/// An element is the `u32` whose base-p digits, lowest first, are its coordinates on 1, w, w², …,
/// where w is a root of the modulus. Operations expect their arguments to be below q.
///
/// ```
/// use affine_census::algebra::Field;
/// let f4 = Field::new(4)?;
/// let w = f4.root();
/// assert_eq!(f4.mul(w, w), f4.add(w, 1));
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone)]
pub struct Field(Arc<Definition>);

struct Definition {
    order: PrimePower,
    /// Monic, constant term first.
    modulus: Vec<u32>,
    is_conway: bool,
    logarithms: OnceLock<Logarithms>,
}

impl Field {
    /// F_p for the prime `p`, with w the least generator of its units, as in GAP.
    pub(super) fn of_prime(p: PrimePower) -> Self {
        let least_root = Self::defined_by(p, vec![0, 1], true).least_generator();
        Self::defined_by(p, vec![p.get() - least_root, 1], true)
    }

    /// `modulus` must be monic and irreducible, and has its constant term first.
    pub(super) fn defined_by(order: PrimePower, modulus: Vec<u32>, is_conway: bool) -> Self {
        Self(Arc::new(Definition { order, modulus, is_conway, logarithms: OnceLock::new() }))
    }

    /// The order q, with its characteristic and degree.
    pub fn order(&self) -> PrimePower {
        self.0.order
    }

    /// The number of elements.
    pub fn size(&self) -> u32 {
        self.0.order.get()
    }

    /// The characteristic p.
    pub fn characteristic(&self) -> u32 {
        self.0.order.prime()
    }

    pub(crate) fn is_prime(&self) -> bool {
        self.0.order.exponent() == 1
    }

    /// The subfield F_p.
    pub fn prime_field(&self) -> Field {
        Self::of_prime(self.order().base())
    }

    pub(super) fn modulus_coefficients(&self) -> &[u32] {
        &self.0.modulus
    }

    /// Whether the modulus is the Conway polynomial, so that w is GAP's `Z(q)`.
    pub fn is_conway(&self) -> bool {
        self.0.is_conway
    }

    /// The root w of the modulus.
    pub fn root(&self) -> u32 {
        if self.is_prime() { self.neg(self.0.modulus[0]) } else { self.characteristic() }
    }

    /// Refuses a list that holds a number which is no element.
    pub(crate) fn check_elements(&self, elements: &[u32], what: &str) -> Result<()> {
        let q = self.size();
        match elements.iter().position(|&x| x >= q) {
            Some(at) => {
                fail!(Input, "{what}, entry {}: {} is outside F_{q} (0 to {})", at + 1, elements[at], q - 1)
            }
            None => Ok(()),
        }
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: u32, b: u32) -> u32 {
        match self.characteristic() {
            2 => a ^ b,
            p if self.is_prime() => add_modulo(p, a, b),
            p => self
                .logarithms()
                .map_or_else(|| add_digits(p, a, b), |tables| tables.add_in_odd_extension(a, b)),
        }
    }

    /// −a.
    #[inline]
    pub fn neg(&self, a: u32) -> u32 {
        match self.characteristic() {
            p if p == 2 || a == 0 => a,
            p if self.is_prime() => p - a,
            p => self.mul(a, p - 1),
        }
    }

    /// a − b.
    #[inline]
    pub fn sub(&self, a: u32, b: u32) -> u32 {
        self.add(a, self.neg(b))
    }

    /// a · b.
    #[inline]
    pub fn mul(&self, a: u32, b: u32) -> u32 {
        self.logarithms().map_or_else(|| self.mul_directly(a, b), |tables| tables.mul(a, b))
    }

    /// a^n, with 0^0 = 1.
    pub fn pow(&self, a: u32, n: u64) -> u32 {
        power(a, n, |x, y| self.mul(x, y))
    }

    /// 1/a, or `None` for zero.
    pub fn inv(&self, a: u32) -> Option<u32> {
        match a {
            0 => None,
            1 => Some(1),
            _ => Some(self.pow(a, u64::from(self.size()) - 2)),
        }
    }

    /// `target += factor · source`, the inner loop of all linear algebra.
    pub(crate) fn add_scaled(&self, target: &mut [u32], factor: u32, source: &[u32]) {
        let pairs = target.iter_mut().zip(source);
        match self.characteristic() {
            _ if factor == 0 => {}
            2 if factor == 1 => pairs.for_each(|(t, &s)| *t ^= s),
            p if self.is_prime() && p < 1 << 30 => {
                // Shoup's multiplication: no division in the loop, so that it vectorises.
                let quotient = ((u64::from(factor) << 32) / u64::from(p)) as u32;
                let reduce = |x: u32| x.min(x.wrapping_sub(p));
                pairs.for_each(|(t, &s)| {
                    let multiple = ((u64::from(quotient) * u64::from(s)) >> 32) as u32;
                    *t = reduce(*t + reduce(factor.wrapping_mul(s).wrapping_sub(multiple.wrapping_mul(p))));
                });
            }
            _ => pairs.for_each(|(t, &s)| *t = self.add(*t, self.mul(factor, s))),
        }
    }

    /// The least element that generates the multiplicative group.
    pub(crate) fn least_generator(&self) -> u32 {
        let units = u64::from(self.size()) - 1;
        let primes = prime_divisors(units);
        (1..self.size())
            .find(|&g| primes.iter().all(|r| power(g, units / r, |x, y| self.mul_directly(x, y)) != 1))
            .expect("the multiplicative group of a finite field is cyclic")
    }

    /// Its tables, which are built if need be. They take about 12 bytes for each element, so q must be at most 2^24.
    #[inline]
    pub(crate) fn tabulated(&self) -> &Logarithms {
        self.0.logarithms.get_or_init(|| self.new_logarithms())
    }

    fn new_logarithms(&self) -> Logarithms {
        let generator = self.least_generator();
        let directly = |x: u32| self.mul_directly(generator, x);
        if self.is_prime() {
            return Logarithms::new(self.order(), directly);
        }
        let times_generator = AdditiveMap::new(self.order(), directly);
        let p = self.characteristic();
        let digit_sums = (p > 2 && self.size() > MOST_TABULATED).then(|| DigitSums::new(p));
        Logarithms::new(self.order(), |x| match (&digit_sums, times_generator.terms(x)) {
            (Some(digit_sums), [low, high]) => digit_sums.add(low, high),
            (None, [low, high]) if p == 2 => low ^ high,
            (None, [low, high]) => add_digits(p, low, high),
        })
    }

    /// A larger field uses its tables once they have been built.
    #[inline]
    fn logarithms(&self) -> Option<&Logarithms> {
        match self.size() {
            _ if self.is_prime() => None,
            ..=MOST_TABULATED => Some(self.tabulated()),
            _ => self.0.logarithms.get(),
        }
    }

    /// The product by schoolbook arithmetic modulo the modulus; quickest with the smaller factor first.
    fn mul_directly(&self, a: u32, b: u32) -> u32 {
        let p = u64::from(self.characteristic());
        if self.is_prime() {
            return (u64::from(a) * u64::from(b) % p) as u32;
        }
        let degree = self.0.modulus.len() - 1;
        let mut product = [0u64; 64];
        for (i, x) in digits(p as u32, a).enumerate().filter(|&(_, x)| x != 0) {
            for (j, y) in digits(p as u32, b).enumerate() {
                product[i + j] += u64::from(x) * u64::from(y);
            }
        }
        for top in (degree..2 * degree - 1).rev() {
            if product[top] != 0 {
                let carry = p - product[top] % p;
                for (low, &m) in product[top - degree..top].iter_mut().zip(&self.0.modulus) {
                    *low += carry * u64::from(m);
                }
            }
        }
        product[..degree].iter().rev().fold(0, |number, digit| number * p + digit % p) as u32
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order() && (self.is_prime() || self.0.modulus == other.0.modulus)
    }
}

impl Eq for Field {}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "F_{}", self.size())
    }
}

fn power(mut base: u32, mut exponent: u64, mul: impl Fn(u32, u32) -> u32) -> u32 {
    let mut result = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = mul(result, base);
        }
        (base, exponent) = (mul(base, base), exponent / 2);
    }
    result
}

/// The digits of `number`, lowest first, without leading zeros.
fn digits(base: u32, number: u32) -> impl Iterator<Item = u32> {
    std::iter::successors(Some(number), move |rest| Some(rest / base))
        .take_while(|&rest| rest > 0)
        .map(move |rest| rest % base)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn tables_agree_with_schoolbook_arithmetic() {
        for q in [4, 8, 9, 25, 27, 64, 81] {
            let field = Field::new(q).unwrap();
            for (a, b) in (0..q as u32).flat_map(|a| (0..q as u32).map(move |b| (a, b))) {
                assert_eq!(field.mul(a, b), field.mul_directly(a, b));
                assert_eq!(field.add(a, b), add_digits(field.characteristic(), a, b));
            }
        }
    }

    #[test]
    fn the_field_axioms_hold() {
        for q in [2, 3, 4, 49, 101, 65537, 1 << 20, 1594323, (1 << 30) - 35, 65521 * 65521, 4294967291] {
            let f = Field::new(q).unwrap();
            let element = || 0..q as u32;
            seeded((element(), element(), element()), |(a, b, c)| {
                prop_assert_eq!(f.mul(a, f.add(b, c)), f.add(f.mul(a, b), f.mul(a, c)));
                prop_assert_eq!(f.mul(a, f.mul(b, c)), f.mul(f.mul(a, b), c));
                prop_assert_eq!(f.add(f.sub(a, b), b), a);
                prop_assert_eq!(f.inv(a).map(|inverse| f.mul(a, inverse)), (a != 0).then_some(1));
                let mut row = [a];
                f.add_scaled(&mut row, b, &[c]);
                prop_assert_eq!(row[0], f.add(a, f.mul(b, c)));
                Ok(())
            });
        }
    }
}
