//! Where an expression is evaluated: in F_q, among polynomials of small degree, or among functions on F_q.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::Control;
use crate::algebra::linear::canonical_form::MOST_ROWS;
use crate::algebra::polynomials::interpolation::values_of_terms;
use crate::algebra::{Field, Polynomial};
use crate::error::{Result, fail};

pub(crate) trait Arithmetic {
    type Value;

    fn constant(&self, element: u32) -> Self::Value;
    fn variable(&self) -> Result<Self::Value>;
    fn add(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;
    fn mul(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;
    fn pow(&self, a: Self::Value, exponent: &BigUint) -> Result<Self::Value>;
}

impl Arithmetic for Field {
    type Value = u32;

    fn constant(&self, element: u32) -> u32 {
        element
    }

    fn variable(&self) -> Result<u32> {
        fail!(Input, "x is the variable of a polynomial, but an element of {self:?} is needed here")
    }

    fn add(&self, a: u32, b: u32) -> Result<u32> {
        Ok(Field::add(self, a, b))
    }

    fn mul(&self, a: u32, b: u32) -> Result<u32> {
        Ok(Field::mul(self, a, b))
    }

    fn pow(&self, a: u32, exponent: &BigUint) -> Result<u32> {
        Ok(Field::pow(self, a, reduced_exponent(self, exponent)))
    }
}

/// The exponent below q that gives the same function on F_q.
fn reduced_exponent(field: &Field, exponent: &BigUint) -> u64 {
    if *exponent == BigUint::ZERO {
        0
    } else {
        ((exponent - 1u32) % (field.size() - 1)).to_u64().unwrap_or(0) + 1
    }
}

/// F_q\[X\], up to the degree [`MOST_ROWS`].
pub(crate) struct Polynomials<'a>(pub(crate) &'a Field);

fn check_degree(degree: Option<usize>) -> Result<()> {
    if degree.is_none_or(|degree| degree > MOST_ROWS) {
        fail!(Limit, "the degree is past the limit of {MOST_ROWS}");
    }
    Ok(())
}

impl Polynomials<'_> {
    /// The polynomial whose coefficients are the base-q digits of `number`, as 0x11b is x^8 + x^4 + x^3 + x + 1.
    pub(crate) fn with_digits(&self, number: &BigUint) -> Result<Polynomial> {
        let q = self.0.size();
        let rests = std::iter::successors(Some(number.clone()), |rest| Some(rest / q))
            .take_while(|rest| rest.bits() > 0);
        let digits: Vec<u32> = rests.filter_map(|rest| (rest % q).to_u32()).take(MOST_ROWS + 2).collect();
        check_degree(Some(digits.len().saturating_sub(1))).map(|()| Polynomial::from_reduced(self.0, digits))
    }
}

impl Arithmetic for Polynomials<'_> {
    type Value = Polynomial;

    fn constant(&self, element: u32) -> Polynomial {
        Polynomial::constant(self.0, element)
    }

    fn variable(&self) -> Result<Polynomial> {
        Ok(Polynomial::x(self.0))
    }

    fn add(&self, a: Polynomial, b: Polynomial) -> Result<Polynomial> {
        Ok(&a + &b)
    }

    fn mul(&self, a: Polynomial, b: Polynomial) -> Result<Polynomial> {
        check_degree(Some(a.degree() + b.degree())).map(|()| &a * &b)
    }

    fn pow(&self, a: Polynomial, exponent: &BigUint) -> Result<Polynomial> {
        if a.degree() == 0 {
            return Arithmetic::pow(self.0, a.evaluate(0), exponent).map(|power| self.constant(power));
        }
        let degree = (exponent * a.degree()).to_usize();
        check_degree(degree).map(|()| a.pow(degree.unwrap_or(0) / a.degree()))
    }
}

/// A sum of monomials is kept as one. Any other product or power is taken value by value.
pub(crate) enum Function {
    /// Coefficients by exponent, the exponents below q.
    Terms(BTreeMap<u64, u32>),
    Values(Vec<u32>),
}

pub(crate) struct Functions<'a>(pub(crate) &'a Field);

impl Functions<'_> {
    pub(crate) fn monomial(&self, exponent: &BigUint, coefficient: u32) -> Function {
        Function::Terms([(reduced_exponent(self.0, exponent), coefficient)].into())
    }

    pub(crate) fn values(&self, function: Function) -> Result<Vec<u32>> {
        match function {
            Function::Terms(terms) => {
                values_of_terms(self.0, &terms.into_iter().collect::<Vec<_>>(), Control::default())
            }
            Function::Values(values) => Ok(values),
        }
    }

    fn pointwise(&self, a: Function, b: Function, combine: fn(&Field, u32, u32) -> u32) -> Result<Function> {
        Ok(Function::Values(
            self.values(a)?.into_iter().zip(self.values(b)?).map(|(a, b)| combine(self.0, a, b)).collect(),
        ))
    }
}

impl Function {
    fn as_monomial(&self) -> Option<(u64, u32)> {
        match self {
            Function::Terms(terms) if terms.len() == 1 => {
                terms.first_key_value().map(|(&exponent, &c)| (exponent, c))
            }
            _ => None,
        }
    }
}

impl Arithmetic for Functions<'_> {
    type Value = Function;

    fn constant(&self, element: u32) -> Function {
        Function::Terms([(0, element)].into())
    }

    fn variable(&self) -> Result<Function> {
        Ok(Function::Terms([(1, 1)].into()))
    }

    fn add(&self, a: Function, b: Function) -> Result<Function> {
        match (a, b) {
            (Function::Terms(mut sum), Function::Terms(more)) => {
                for (exponent, c) in more {
                    sum.entry(exponent).and_modify(|old| *old = self.0.add(*old, c)).or_insert(c);
                }
                Ok(Function::Terms(sum))
            }
            (a, b) => self.pointwise(a, b, Field::add),
        }
    }

    fn mul(&self, a: Function, b: Function) -> Result<Function> {
        match (a.as_monomial(), b) {
            (Some((shift, factor)), Function::Terms(terms)) => {
                terms.into_iter().try_fold(Function::Terms(BTreeMap::new()), |sum, (exponent, c)| {
                    self.add(sum, self.monomial(&(exponent + shift).into(), self.0.mul(c, factor)))
                })
            }
            (None, b) if b.as_monomial().is_some() => self.mul(b, a),
            (_, b) => self.pointwise(a, b, Field::mul),
        }
    }

    fn pow(&self, a: Function, exponent: &BigUint) -> Result<Function> {
        let reduced = reduced_exponent(self.0, exponent);
        Ok(match a.as_monomial() {
            Some((degree, c)) => self.monomial(&(exponent * degree), self.0.pow(c, reduced)),
            None => Function::Values(
                self.values(a)?.into_iter().map(|value| self.0.pow(value, reduced)).collect(),
            ),
        })
    }
}
