//! The plain evaluator: a formula at many points, one operation at a time.

use rayon::prelude::*;

use super::formula::{Extension, Formula, Letter};
use super::whole::{Whole, advice_on_inverse};
use crate::Control;
use crate::algebra::Field;
use crate::algebra::fields::additive::AdditiveMap;
use crate::algebra::fields::logarithms::Logarithms;
use crate::algebra::polynomials::interpolation::{FEW_TERMS, values_of_terms};
use crate::algebra::polynomials::polynomial::MOST_DENSE;
use crate::error::{Result, fail};

/// A large field is evaluated in pieces of this many points, on all threads.
const PIECE: u32 = 1 << 18;
/// The most terms times points in a field that is too large for the Fourier transform.
const MOST_WORK: u64 = 1 << 30;

/// One member of a family, ready to be evaluated.
#[derive(Clone, Copy)]
pub(crate) struct Evaluator<'a> {
    field: &'a Field,
    tables: &'a Logarithms,
    member: &'a [u64],
}

/// Refuses a formula that would take minutes to evaluate.
pub(crate) fn check_work(field: &Field, formula: &Formula) -> Result<()> {
    if field.size() > MOST_DENSE && formula.terms() * u64::from(field.size()) > MOST_WORK {
        fail!(
            Limit,
            "{} terms over {field:?} are past the limit: above q = 65,536, terms times q must be at most 2^30",
            formula.terms()
        );
    }
    Ok(())
}

impl<'a> Evaluator<'a> {
    /// Needs q ≤ 2^24.
    pub(crate) fn new(field: &'a Field, member: &'a [u64]) -> Self {
        Self { field, tables: field.tabulated(), member }
    }

    /// The values at 0 … q − 1.
    pub(crate) fn everywhere(self, formula: &Formula, control: Control<'_>) -> Result<Vec<u32>> {
        let q = self.field.size();
        let of_piece = |first: u32| {
            control.check()?;
            self.at(formula, &Vec::from_iter(first..q.min(first + PIECE)))
        };
        if q <= PIECE {
            return of_piece(0);
        }
        let mut values = vec![0; q as usize];
        values.par_chunks_mut(PIECE as usize).enumerate().try_for_each(|(piece, values)| {
            of_piece(piece as u32 * PIECE).map(|piece| values.copy_from_slice(&piece))
        })?;
        Ok(values)
    }

    pub(crate) fn at(self, formula: &Formula, points: &[u32]) -> Result<Vec<u32>> {
        let tables = self.tables;
        Ok(match formula {
            _ if !formula.has(Letter::Variable) => vec![self.scalar(formula)?; points.len()],
            Formula::Sum(terms) => self.sum_at(terms, points)?,
            Formula::Product(factors) => {
                let (varying, fixed): (Vec<_>, Vec<_>) =
                    factors.iter().partition(|it| it.has(Letter::Variable));
                let mut products = self.at(varying[0], points)?;
                for factor in &varying[1..] {
                    let values = self.at(factor, points)?;
                    products
                        .iter_mut()
                        .zip(values)
                        .for_each(|(product, y)| *product = tables.mul(*product, y));
                }
                if !fixed.is_empty() {
                    let log = tables.log(self.product(fixed.into_iter())?);
                    products
                        .iter_mut()
                        .for_each(|product| *product = tables.mul_logs(tables.log(*product), log));
                }
                products
            }
            Formula::Power(base, exponent) => {
                let exponent = self.exponent_of_function(exponent)?;
                let mut values = self.at(base, points)?;
                values.iter_mut().for_each(|value| *value = tables.pow(*value, exponent));
                values
            }
            Formula::Trace(argument, extension) => self.traces(self.at(argument, points)?, *extension),
            _ => points.to_vec(),
        })
    }

    /// The value of a formula that lacks x.
    pub(crate) fn scalar(self, formula: &Formula) -> Result<u32> {
        Ok(match formula {
            Formula::Constant(element) => *element,
            Formula::Variable => unreachable!("the formula lacks x"),
            Formula::Element(parameter) => self.member[*parameter] as u32,
            Formula::Multiple(parameter) => {
                (self.member[*parameter] % u64::from(self.field.characteristic())) as u32
            }
            Formula::Sum(terms) => terms
                .iter()
                .try_fold(0, |sum, term| self.scalar(term).map(|term| self.field.add(sum, term)))?,
            Formula::Product(factors) => self.product(factors.iter())?,
            Formula::Power(base, exponent) => {
                let base = self.scalar(base)?;
                let exponent = exponent.exponent(self.member, self.tables.units())?;
                if base == 0 && exponent.is_negative {
                    fail!(Input, "the formula divides by zero");
                }
                self.tables.pow(base, exponent.reduced)
            }
            Formula::Trace(argument, extension) => self.trace(self.scalar(argument)?, *extension),
        })
    }

    /// The reduced exponent of a base that has x.
    pub(crate) fn exponent_of_function(self, exponent: &Whole) -> Result<u32> {
        let exponent = exponent.exponent(self.member, self.tables.units())?;
        if exponent.is_negative {
            fail!(Input, "a power of x has a negative exponent; {}", advice_on_inverse(self.field.size()));
        }
        Ok(exponent.reduced)
    }

    /// The product of formulas that lack x.
    pub(crate) fn product<'f>(self, mut factors: impl Iterator<Item = &'f Formula>) -> Result<u32> {
        factors.try_fold(1, |product, factor| Ok(self.tables.mul(product, self.scalar(factor)?)))
    }

    /// Many monomials are summed by the Fourier transform, if most points are wanted.
    fn sum_at(self, terms: &[Formula], points: &[u32]) -> Result<Vec<u32>> {
        let q = self.field.size();
        let is_transformed = terms.len() > FEW_TERMS && q <= MOST_DENSE && 2 * points.len() > q as usize;
        let mut sums = vec![0; points.len()];
        let mut monomials = Vec::new();
        for term in terms {
            match is_transformed.then(|| self.monomial(term)).transpose()?.flatten() {
                Some(monomial) => monomials.push(monomial),
                None => self.tables.add_each(&mut sums, self.at(term, points)?),
            }
        }
        if !monomials.is_empty() {
            let values = values_of_terms(self.field, &monomials, Control::default())?;
            self.tables.add_each(&mut sums, points.iter().map(|&x| values[x as usize]));
        }
        Ok(sums)
    }

    /// Its exponent and coefficient, if it is written as a monomial.
    fn monomial(self, formula: &Formula) -> Result<Option<(u64, u32)>> {
        Ok(match formula {
            _ if !formula.has(Letter::Variable) => Some((0, self.scalar(formula)?)),
            Formula::Variable => Some((1, 1)),
            Formula::Power(base, exponent) if **base == Formula::Variable => {
                Some((self.exponent_of_function(exponent)?.into(), 1))
            }
            Formula::Product(factors) => {
                let factors: Option<Vec<_>> =
                    factors.iter().map(|it| self.monomial(it)).collect::<Result<_>>()?;
                let times = |(m, a): (u64, u32), (n, b): (u64, u32)| (m + n, self.tables.mul(a, b));
                factors.map(|factors| factors.into_iter().fold((0, 1), times))
            }
            _ => None,
        })
    }

    /// The sum of the conjugates y, y^r, y^(r²), …, where r is the order of the smaller field.
    pub(crate) fn trace(self, y: u32, extension: Extension) -> u32 {
        let conjugates = std::iter::successors(Some(y), |&y| Some(self.tables.pow(y, extension.base)));
        conjugates.take(extension.degree as usize).fold(0, |sum, conjugate| self.field.add(sum, conjugate))
    }

    fn traces(self, mut values: Vec<u32>, extension: Extension) -> Vec<u32> {
        let order = self.field.order();
        if values.len() as u64 <= u64::from(order.get().isqrt()) * u64::from(order.prime()) {
            values.iter_mut().for_each(|y| *y = self.trace(*y, extension));
            return values;
        }
        let trace = AdditiveMap::new(order, |y| self.trace(y, extension));
        let mut traces = Vec::from_iter(values.iter().map(|&y| trace.terms(y)[0]));
        self.tables.add_each(&mut traces, values.iter().map(|&y| trace.terms(y)[1]));
        traces
    }
}
