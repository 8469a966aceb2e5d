//! Tries one member on the sample, a block of points at a time, and leaves at the first value that repeats.
//!
//! Whatever lacks the inner parameter is evaluated once for a whole unit, and whatever lacks x once for a member.

use super::sample::Sample;
use crate::Result;
use crate::algebra::Field;
use crate::algebra::fields::logarithms::Logarithms;
use crate::algebra::formulas::formula::{Extension, Formula, Letter};
use crate::algebra::formulas::values::Evaluator;
use crate::algebra::formulas::whole::Whole;

/// A longer block would run further past the first repeat.
const BLOCK: usize = 16;

type Block = [u32; BLOCK];

/// A part of the formula.
enum Part<'f> {
    /// It lacks x, and has this value for the member.
    Scalar(&'f Formula, u32),
    /// It lacks the inner parameter, and has these values on the sample, with these logarithms.
    Fixed(Vec<Block>, Vec<Block>),
    Sum(Vec<Part<'f>>),
    /// The factors that lack x, the logarithm of their product, and the other factors.
    Product(Vec<&'f Formula>, u32, Vec<Part<'f>>),
    /// With the value of the exponent for the member.
    Power(Box<Part<'f>>, &'f Whole, u32),
    Trace(Box<Part<'f>>, Extension),
}

pub(super) struct Probe<'a> {
    field: &'a Field,
    sample: &'a Sample,
    whole: Option<Part<'a>>,
    /// For each line of the sample and each value, the stamp of the last member that took it.
    stamps: Vec<Vec<u8>>,
    stamp: u8,
}

impl<'a> Probe<'a> {
    pub(super) fn new(field: &'a Field, sample: &'a Sample) -> Self {
        Self {
            field,
            sample,
            whole: None,
            stamps: vec![vec![0; field.size() as usize]; sample.lines.len()],
            stamp: 0,
        }
    }

    /// Gets ready for the members that differ from this `member` in the `inner` parameter alone.
    pub(super) fn prepare(&mut self, formula: &'a Formula, member: &[u64], inner: usize) -> Result<()> {
        self.whole =
            Some(self.part(formula, Evaluator::new(self.field, member), Letter::Parameter(inner))?);
        Ok(())
    }

    fn part(&self, formula: &'a Formula, evaluator: Evaluator<'_>, inner: Letter) -> Result<Part<'a>> {
        let part = |formula: &'a Formula| self.part(formula, evaluator, inner);
        Ok(match formula {
            _ if !formula.has(inner) => self.fixed(evaluator.at(formula, &self.sample.points)?),
            _ if !formula.has(Letter::Variable) => Part::Scalar(formula, 0),
            Formula::Sum(terms) => {
                let (varying, fixed): (Vec<_>, Vec<_>) = terms.iter().partition(|term| term.has(inner));
                let mut parts: Vec<Part<'a>> = varying.into_iter().map(part).collect::<Result<_>>()?;
                if !fixed.is_empty() {
                    let sum = Formula::Sum(fixed.into_iter().cloned().collect());
                    parts.push(self.fixed(evaluator.at(&sum, &self.sample.points)?));
                }
                Part::Sum(parts)
            }
            Formula::Product(factors) => {
                let (functions, scalars): (Vec<_>, Vec<_>) =
                    factors.iter().partition(|it| it.has(Letter::Variable));
                Part::Product(scalars, 0, functions.into_iter().map(part).collect::<Result<_>>()?)
            }
            Formula::Power(base, exponent) => Part::Power(Box::new(part(base)?), exponent, 0),
            Formula::Trace(argument, extension) => Part::Trace(Box::new(part(argument)?), *extension),
            _ => unreachable!("no letter is both x and a parameter"),
        })
    }

    fn fixed(&self, mut values: Vec<u32>) -> Part<'a> {
        let tables = self.field.tabulated();
        values.resize(values.len().next_multiple_of(BLOCK), 0);
        let blocks = values.as_chunks::<BLOCK>().0.to_vec();
        let logs = blocks.iter().map(|block| block.map(|value| tables.log(value))).collect();
        Part::Fixed(blocks, logs)
    }

    /// Whether no map that must be a permutation repeats a value on the sample.
    pub(super) fn passes(&mut self, member: &[u64]) -> Result<bool> {
        let tables = self.field.tabulated();
        let evaluator = Evaluator::new(self.field, member);
        let whole = self.whole.as_mut().expect("it was prepared");
        whole.take_member(evaluator, tables)?;
        if self.stamp == u8::MAX {
            self.stamps.iter_mut().for_each(|stamps| stamps.fill(0));
            self.stamp = 0;
        }
        self.stamp += 1;
        let stamp = self.stamp;
        for block in 0..self.sample.points.len().div_ceil(BLOCK) {
            let values = whole.values(block, evaluator, tables);
            let mut repeats = false;
            for (line, stamps) in self.sample.lines.iter().zip(&mut self.stamps) {
                let line = &line[block * BLOCK..line.len().min((block + 1) * BLOCK)];
                let mut sums = values;
                tables.add_each(&mut sums, line.iter().copied());
                for &sum in &sums[..line.len()] {
                    repeats |= std::mem::replace(&mut stamps[sum as usize], stamp) == stamp;
                }
            }
            if repeats {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Part<'_> {
    /// Works out all that lacks x.
    fn take_member(&mut self, evaluator: Evaluator<'_>, tables: &Logarithms) -> Result<()> {
        match self {
            Part::Scalar(formula, value) => *value = evaluator.scalar(formula)?,
            Part::Fixed(..) => {}
            Part::Sum(terms) => terms.iter_mut().try_for_each(|term| term.take_member(evaluator, tables))?,
            Part::Product(scalars, log, functions) => {
                *log = tables.log(evaluator.product(scalars.iter().copied())?);
                functions.iter_mut().try_for_each(|factor| factor.take_member(evaluator, tables))?;
            }
            Part::Power(base, exponent, value) => {
                *value = evaluator.exponent_of_function(exponent)?;
                base.take_member(evaluator, tables)?;
            }
            Part::Trace(argument, _) => argument.take_member(evaluator, tables)?,
        }
        Ok(())
    }

    fn values(&self, block: usize, evaluator: Evaluator<'_>, tables: &Logarithms) -> Block {
        let values = |part: &Self| part.values(block, evaluator, tables);
        let logs = |part: &Self| match part {
            Part::Fixed(_, logs) => logs[block],
            _ => values(part).map(|value| tables.log(value)),
        };
        match self {
            Part::Scalar(_, value) => [*value; BLOCK],
            Part::Fixed(values, _) => values[block],
            Part::Sum(terms) => {
                let mut sums = values(&terms[0]);
                terms[1..].iter().for_each(|term| tables.add_each(&mut sums, values(term)));
                sums
            }
            Part::Product(_, log, functions) => {
                let mut products = logs(&functions[0]).map(|other| tables.mul_logs(*log, other));
                for factor in &functions[1..] {
                    let pairs = products.iter_mut().zip(logs(factor));
                    pairs.for_each(|(product, log)| *product = tables.mul_logs(tables.log(*product), log));
                }
                products
            }
            Part::Power(base, _, exponent) => logs(base).map(|log| tables.pow_log(log, *exponent)),
            Part::Trace(argument, extension) => values(argument).map(|y| evaluator.trace(y, *extension)),
        }
    }
}
