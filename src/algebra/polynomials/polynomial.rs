//! Dense polynomials over a finite field.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Sub};

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::Control;
use crate::algebra::Field;
use crate::control::unstopped;
use crate::error::Result;

/// The largest field in which dense polynomials are handled.
pub(in crate::algebra) const MOST_DENSE: u32 = 1 << 16;

/// A polynomial over F_q in the variable `x`.
///
/// Polynomials over one field are ordered by degree, then by coefficients from the top. The
/// operators panic if their operands lie over different fields.
///
/// ```
/// use affine_census::algebra::{Field, Polynomial};
/// let f3 = Field::new(3)?;
/// let p = Polynomial::new(&f3, vec![2, 1])?;
/// assert_eq!((&p * &p).to_string(), "x^2 + x + 1");
/// assert_eq!(p.evaluate(1), 0);
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Polynomial {
    field: Field,
    /// Constant term first; the last is not zero.
    coefficients: Vec<u32>,
}

impl Polynomial {
    /// The polynomial with these coefficients, constant term first.
    pub fn new(field: &Field, coefficients: Vec<u32>) -> Result<Self> {
        field.check_elements(&coefficients, "the coefficients")?;
        Ok(Self::from_reduced(field, coefficients))
    }

    pub(crate) fn from_reduced(field: &Field, mut coefficients: Vec<u32>) -> Self {
        coefficients.truncate(coefficients.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
        Self { field: field.clone(), coefficients }
    }

    pub(crate) fn constant(field: &Field, value: u32) -> Self {
        Self::from_reduced(field, vec![value])
    }

    pub(crate) fn x(field: &Field) -> Self {
        Self::from_reduced(field, vec![0, 1])
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The coefficients, constant term first, without trailing zeros.
    pub fn coefficients(&self) -> &[u32] {
        &self.coefficients
    }

    /// The degree, taken to be 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.coefficients == [1]
    }

    /// Whether this is X − `root`.
    pub(crate) fn is_linear_with_root(&self, root: u32) -> bool {
        self.coefficients == [self.field.neg(root), 1]
    }

    /// The value at `x`.
    pub fn evaluate(&self, x: u32) -> u32 {
        self.coefficients.iter().rev().fold(0, |value, &c| self.field.add(self.field.mul(value, x), c))
    }

    /// The quotient and remainder by a non-zero polynomial.
    pub(crate) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let field = &self.field;
        let degree = divisor.degree();
        let scale = divisor.coefficients.last().and_then(|&top| field.inv(top)).expect("a non-zero divisor");
        let mut rest = self.coefficients.clone();
        let mut quotient = vec![0; rest.len().saturating_sub(degree)];
        for i in (0..quotient.len()).rev() {
            if rest[i + degree] != 0 {
                quotient[i] = field.mul(rest[i + degree], scale);
                field.add_scaled(&mut rest[i..], field.neg(quotient[i]), &divisor.coefficients);
            }
        }
        (Self::from_reduced(field, quotient), Self::from_reduced(field, rest))
    }

    pub(crate) fn rem(&self, modulus: &Self) -> Self {
        self.div_rem(modulus).1
    }

    pub(crate) fn pow(&self, exponent: usize) -> Self {
        (0..exponent).fold(Self::constant(&self.field, 1), |power, _| &power * self)
    }

    pub(crate) fn pow_mod(&self, exponent: &BigUint, modulus: &Self) -> Self {
        unstopped(|control| self.pow_mod_with(exponent, modulus, control))
    }

    pub(crate) fn pow_mod_with(
        &self,
        exponent: &BigUint,
        modulus: &Self,
        control: Control<'_>,
    ) -> Result<Self> {
        (0..exponent.bits()).rev().try_fold(Self::constant(&self.field, 1), |power, bit| {
            control.check()?;
            let square = (&power * &power).rem(modulus);
            Ok(if exponent.bit(bit) { (self * &square).rem(modulus) } else { square })
        })
    }

    /// self(`argument`) modulo `modulus`.
    pub(crate) fn compose_mod(&self, argument: &Self, modulus: &Self) -> Self {
        self.coefficients.iter().rev().fold(Self::constant(&self.field, 0), |value, &c| {
            (&(&value * argument) + &Self::constant(&self.field, c)).rem(modulus)
        })
    }

    fn plus_multiple(&self, factor: u32, other: &Self) -> Self {
        assert_eq!(self.field, other.field, "polynomials over different fields");
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), 0);
        self.field.add_scaled(&mut sum, factor, &other.coefficients);
        Self::from_reduced(&self.field, sum)
    }

    /// The polynomial as the paper writes it, such as `x^24 + w^16*x^18 + 2`: a coefficient outside
    /// F_p is a power of the root w. If w is not primitive, or q > 65,536, it is a polynomial in w.
    pub fn in_powers_of_root(&self) -> String {
        let field = &self.field;
        let p = self.field.characteristic();
        let units = if field.size() <= MOST_DENSE { field.size() - 1 } else { 0 };
        let powers = std::iter::successors(Some(1), |&power| Some(field.mul(field.root(), power)));
        let logarithms: FxHashMap<u32, u32> = powers.zip(0..units).collect();
        let prime = field.prime_field();
        let is_primitive = logarithms.len() + 1 == field.size() as usize;
        self.spelt(" + ", |c| match c {
            _ if c < p => c.to_string(),
            _ if c == p => "w".to_owned(),
            _ if is_primitive => format!("w^{}", logarithms[&c]),
            _ => {
                let digits = (0..field.order().exponent()).map(|i| c / p.pow(i) % p).collect();
                let sum = Self::from_reduced(&prime, digits).to_string().replace('x', "w");
                if sum.contains('+') { format!("({sum})") } else { sum }
            }
        })
    }

    /// Writes the terms from the top, each coefficient other than 1 spelt by `spell`.
    pub(crate) fn spelt(&self, plus: &str, spell: impl Fn(u32) -> String) -> String {
        let terms = self.coefficients.iter().enumerate().rev().filter(|&(_, &c)| c != 0);
        let terms: Vec<String> = terms
            .map(|(exponent, &c)| match (exponent, c) {
                (0, _) => spell(c),
                (1, 1) => "x".to_owned(),
                (1, _) => format!("{}*x", spell(c)),
                (_, 1) => format!("x^{exponent}"),
                _ => format!("{}*x^{exponent}", spell(c)),
            })
            .collect();
        if terms.is_empty() { "0".to_owned() } else { terms.join(plus) }
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        self.plus_multiple(1, other)
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self.plus_multiple(self.field.neg(1), other)
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        assert_eq!(self.field, other.field, "polynomials over different fields");
        let mut product = vec![0; self.coefficients.len() + other.coefficients.len()];
        for (i, &c) in self.coefficients.iter().enumerate() {
            self.field.add_scaled(&mut product[i..], c, &other.coefficients);
        }
        Polynomial::from_reduced(&self.field, product)
    }
}

impl Ord for Polynomial {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.coefficients.len().cmp(&other.coefficients.len()))
            .then_with(|| self.coefficients.iter().rev().cmp(other.coefficients.iter().rev()))
    }
}

impl PartialOrd for Polynomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Coefficients are written as the integers that number them.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelt(" + ", |c| c.to_string()))
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {:?}", self.field)
    }
}
