//! Reads polynomials of small degree, and matrices given by companion blocks.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::expression::{Ring, evaluate, parse_natural};
use super::lists::{tidy, without_assignment};
use crate::algebra::linear::canonical_form::{MOST_ROWS, check_rows};
use crate::algebra::{Field, Matrix, Polynomial, PrimePower};
use crate::error::{Error, Result, fail, quoted};

/// F_q\[X\], up to the degree [`MOST_ROWS`].
struct Polynomials<'a>(&'a Field);

fn check_degree(degree: Option<usize>) -> Result<()> {
    if degree.is_none_or(|degree| degree > MOST_ROWS) {
        fail!(Limit, "the degree is past the limit of {MOST_ROWS}");
    }
    Ok(())
}

impl Ring for Polynomials<'_> {
    type Value = Polynomial;

    fn field(&self) -> &Field {
        self.0
    }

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
            return Ring::pow(self.0, a.evaluate(0), exponent).map(|power| self.constant(power));
        }
        let degree = (exponent * a.degree()).to_usize();
        check_degree(degree).map(|()| a.pow(degree.unwrap_or(0) / a.degree()))
    }
}

/// Reads a polynomial in x of degree at most 256, such as `(x - 1)^3 (x^2 + w*x + 2)`.
pub fn parse_polynomial(field: &Field, text: &str) -> Result<Polynomial> {
    evaluate(&Polynomials(field), without_assignment(&tidy(text)))
        .map_err(Error::within(format!("in {}", quoted(text.trim()))))
}

/// Reads the modulus of F_q, and gives the field. It is a polynomial such as `x^8+x^4+x^3+x+1`, or the
/// number whose base-p digits are its coefficients, such as `0x11b`.
pub fn parse_modulus(q: PrimePower, text: &str) -> Result<Field> {
    let prime = Field::of_order(q.base());
    let modulus = match parse_natural(text.trim()) {
        Some(number) => {
            let rests = std::iter::successors(Some(number), |rest| Some(rest / q.prime()))
                .take_while(|rest| rest.bits() > 0);
            Polynomial::from_reduced(&prime, rests.filter_map(|rest| (rest % q.prime()).to_u32()).collect())
        }
        // The modulus is often written in its own root.
        None => parse_polynomial(&prime, &text.replace(['w', 'a', 't', 'z'], "x"))?,
    };
    if modulus.degree() != q.exponent() as usize {
        let (modulus, degree) = (quoted(&modulus.to_string()), modulus.degree());
        fail!(
            Input,
            "the modulus {modulus} has degree {degree}, but F_{q} needs one of degree {} over {prime:?}",
            q.exponent()
        );
    }
    Field::with_modulus(&modulus)
}

/// Reads monic polynomials separated by `;`, and gives the block diagonal matrix of their companions.
pub fn parse_blocks(field: &Field, text: &str) -> Result<Matrix> {
    let (mut blocks, mut rows) = (Vec::new(), 0);
    for (number, part) in (1..).zip(tidy(text).split([';', '\n']).filter(|part| !part.trim().is_empty())) {
        let polynomial = parse_polynomial(field, part)?;
        let fault = match polynomial.coefficients() {
            [] | [_] => "is constant; a block needs a degree of 1 or more",
            [0, ..] => "is divisible by x, which makes the matrix singular",
            [.., 1] => "",
            _ => "is not monic; divide it by its leading coefficient",
        };
        if !fault.is_empty() {
            fail!(Input, "block {number}, {}, {fault}", quoted(part.trim()));
        }
        rows += polynomial.degree();
        check_rows(rows)?;
        blocks.push(Matrix::companion(&polynomial));
    }
    if blocks.is_empty() {
        fail!(Input, "there is no block; write polynomials separated by `;`, as in `x^2+x+2;(x-1)^3`");
    }
    Ok(Matrix::block_diagonal(field, &blocks))
}
