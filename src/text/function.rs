//! Reads a polynomial of any degree as the function that it defines on F_q.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::expression::{Ring, evaluate, parse_element, parse_natural, reduced_exponent};
use super::lists::{tidy, without_assignment};
use super::sheet::Sheet;
use crate::algebra::linear::space::check_listable;
use crate::algebra::polynomials::interpolation::values_of_terms;
use crate::algebra::{Field, FieldMap};
use crate::error::{Error, Result, fail, quoted};

/// A sum of monomials is kept as one. Any other product or power is taken value by value.
enum Function {
    /// Coefficients by exponent, the exponents below q.
    Terms(BTreeMap<u64, u32>),
    Values(Vec<u32>),
}

struct Functions<'a>(&'a Field);

impl Functions<'_> {
    fn monomial(&self, exponent: &BigUint, coefficient: u32) -> Function {
        Function::Terms([(reduced_exponent(self.0, exponent), coefficient)].into())
    }

    fn values(&self, function: Function) -> Result<Vec<u32>> {
        match function {
            Function::Terms(terms) => values_of_terms(self.0, &terms.into_iter().collect::<Vec<_>>()),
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

impl Ring for Functions<'_> {
    type Value = Function;

    fn field(&self) -> &Field {
        self.0
    }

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

/// Reads a polynomial as a map: an expression in x such as `x^254 + w^3*(x + 1)^2`, or a table with the
/// columns `exponent` and `coefficient`.
pub fn parse_polynomial_map(field: &Field, text: &str) -> Result<FieldMap> {
    check_listable(field.order())?;
    check_named_modulus(field, text)?;
    if let Some(sheet) = Sheet::find(text, is_polynomial)? {
        return from_terms(field, &sheet);
    }
    let (ring, text) = (Functions(field), tidy(text));
    let expression = without_assignment(&text).trim().trim_matches('"');
    // A table without rows, in JSON or for GAP, is the zero polynomial.
    let is_empty_list =
        expression.rsplit(":=").next().is_some_and(|list| list.replace(char::is_whitespace, "") == "[]");
    FieldMap::new(
        field,
        ring.values(if is_empty_list { ring.constant(0) } else { evaluate(&ring, expression)? })?,
    )
}

/// The `table`, `latex` and `gap` formats name their modulus, and mean another map under any other.
fn check_named_modulus(field: &Field, text: &str) -> Result<()> {
    let modulus = field.modulus();
    let names_another = |line: &&str| match line.split_once(": w is a root of ") {
        Some((_, named)) => !["the modulus", "the Conway polynomial"]
            .iter()
            .any(|source| named.trim() == format!("{source} {modulus}")),
        None => line.starts_with("census_w :=") && !line.contains(&format!("{:?}", modulus.coefficients())),
    };
    match text.lines().take(3).find(names_another) {
        Some(line) => fail!(
            Input,
            "it was written for another field than {field:?} with the modulus {modulus}; give the one that it names: {line}"
        ),
        None => Ok(()),
    }
}

pub(super) fn is_polynomial(sheet: &Sheet) -> bool {
    sheet.has(&["exponent", "coefficient"])
}

fn from_terms(field: &Field, sheet: &Sheet) -> Result<FieldMap> {
    let (ring, [exponent, coefficient]) = (Functions(field), sheet.columns(["exponent", "coefficient"]));
    let mut sum = ring.constant(0);
    for row in &sheet.rows {
        let Some(power) = parse_natural(row.cell(exponent)) else {
            fail!(Input, "line {}: the exponent {} is no whole number", row.line, quoted(row.cell(exponent)))
        };
        let factor = parse_element(field, row.cell(coefficient))
            .map_err(Error::within(format!("line {}", row.line)))?;
        sum = ring.add(sum, ring.monomial(&power, factor))?;
    }
    FieldMap::new(field, ring.values(sum)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn expressions_are_read_as_functions() {
        let field = Field::new(9).unwrap();
        let w = field.root();
        let expected: Vec<u32> =
            (0..9).map(|x| field.sub(field.mul(w, field.pow(field.add(x, 1), 3)), field.pow(x, 8))).collect();
        for text in [
            "w*(x+1)^3 - x^8",
            "f(x) = w x^3 + 2x^{16} + 3",
            "-x**800000000000000000000000+(x+1)(x+1)(x+1)*Z(9);",
            "Z(3)*x_1^8+Z(3^2)*x_1^3+Z(3^2)",
            "coefficient;Exponent\n3;0\nw;3\n1;8\n1;16",
        ] {
            assert_eq!(parse_polynomial_map(&field, text).unwrap().images(), expected, "{text}");
        }
    }
}
