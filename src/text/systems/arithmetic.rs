//! Where an expression is evaluated: in F_q, among polynomials of small degree, or among formulas.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::algebra::formulas::formula::{Extension, Formula};
use crate::algebra::formulas::whole::Whole;
use crate::algebra::linear::canonical_form::MOST_ROWS;
use crate::algebra::{Field, Polynomial};
use crate::error::Mention::For;
use crate::error::{Result, fail};

pub(crate) trait Arithmetic {
    type Value: Clone;

    fn constant(&self, element: u32) -> Self::Value;
    fn variable(&self) -> Result<Self::Value>;
    fn add(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;
    fn mul(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;
    fn pow(&self, a: Self::Value, exponent: &BigUint) -> Result<Self::Value>;

    fn trace(&self, a: Self::Value, extension: Extension) -> Result<Self::Value> {
        (1..extension.degree)
            .try_fold(a.clone(), |sum, _| self.add(self.pow(sum, &extension.base.into())?, a.clone()))
    }

    /// A parameter of a sweep, which is the given leaf of a formula.
    fn parameter(&self, _: Formula) -> Result<Self::Value> {
        fail!(Input, "a parameter of {For} cannot stand here")
    }

    /// A power in which the base or the exponent has a parameter.
    fn open_power(&self, _: Self::Value, _: Whole) -> Result<Self::Value> {
        fail!(Input, "a parameter of {For} cannot stand here")
    }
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

/// Keeps what is written, and works out only the constants.
pub(crate) struct Formulas<'a>(pub(crate) &'a Field);

impl Arithmetic for Formulas<'_> {
    type Value = Formula;

    fn constant(&self, element: u32) -> Formula {
        Formula::Constant(element)
    }

    fn variable(&self) -> Result<Formula> {
        Ok(Formula::Variable)
    }

    fn add(&self, a: Formula, b: Formula) -> Result<Formula> {
        Ok(match (a, b) {
            (Formula::Constant(a), Formula::Constant(b)) => Formula::Constant(self.0.add(a, b)),
            (Formula::Sum(mut terms), b) => {
                terms.push(b);
                Formula::Sum(terms)
            }
            (a, b) => Formula::Sum(vec![a, b]),
        })
    }

    fn mul(&self, a: Formula, b: Formula) -> Result<Formula> {
        Ok(match (a, b) {
            (Formula::Constant(a), Formula::Constant(b)) => Formula::Constant(self.0.mul(a, b)),
            (Formula::Product(mut factors), other) | (other, Formula::Product(mut factors)) => {
                factors.push(other);
                Formula::Product(factors)
            }
            (a, b) => Formula::Product(vec![a, b]),
        })
    }

    fn pow(&self, a: Formula, exponent: &BigUint) -> Result<Formula> {
        match (a, reduced_exponent(self.0, exponent)) {
            (Formula::Constant(a), reduced) => Ok(Formula::Constant(self.0.pow(a, reduced))),
            (a, 1) => Ok(a),
            (a, reduced) => self.open_power(a, Whole::Constant(reduced.into())),
        }
    }

    fn trace(&self, a: Formula, extension: Extension) -> Result<Formula> {
        Ok(Formula::Trace(Box::new(a), extension))
    }

    fn parameter(&self, leaf: Formula) -> Result<Formula> {
        Ok(leaf)
    }

    fn open_power(&self, base: Formula, exponent: Whole) -> Result<Formula> {
        Ok(Formula::Power(Box::new(base), exponent))
    }
}
