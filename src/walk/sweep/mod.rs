//! Walks the members of a family of formulas, and keeps those that are mappings of some kind.
//!
//! A map that is no permutation takes some value twice within about √q random points. So nearly all members are turned
//! away on a small *sample* of points: many at once by the [sieve](sieve), or else one by one by the [probe](probe). Those
//! two only ever reject. Whatever they let through is evaluated at every point, and [judged](verdict) there.
//!
//! One parameter is the *inner* one, and a unit is a stretch of its values.

mod probe;
mod sample;
mod sieve;
mod verdict;

use self::probe::Probe;
use self::sample::Sample;
use self::sieve::Sieve;
use self::verdict::{Types, types_if_kept};
use crate::algebra::formulas::family::Family;
use crate::algebra::formulas::formula::Letter;
use crate::algebra::formulas::values::Evaluator;
use crate::algebra::{CycleType, Field, Keep};
use crate::control::parallel;
use crate::run::{Counted, Found, Noun, Tally, Walk, Worker, each_unit};
use crate::{Control, Error, Result};

/// The values of the inner parameter are divided until there are so many units, or a unit would have fewer values.
const ENOUGH_UNITS: u64 = 256;
const LEAST_IN_UNIT: u64 = 64;
/// Without the sieve, a unit has no more values than this.
const MOST_PROBED: u64 = 1 << 14;
/// So many members are evaluated in full between two looks at their verdicts.
const JUDGED_AT_ONCE: usize = 1 << 10;

/// What becomes of the members that are kept.
pub(crate) enum Record {
    /// Each is listed by its number.
    Members,
    /// They are counted by the values of these parameters, and by their type if that is asked for.
    Counts { parameters: Vec<usize>, is_by_type: bool },
}

pub(crate) struct SweepWalk {
    field: Field,
    family: Family,
    keep: Keep,
    /// The only type that is kept.
    cycle_type: Option<CycleType>,
    record: Record,
    inner: usize,
    is_sieved: bool,
    /// The number of its values in a unit.
    stretch: u64,
    sample: Sample,
}

/// The parameter with the most values among those that the sieve can take, if it pays for that many.
pub(crate) fn sieved_parameter(family: &Family, q: u32) -> Option<usize> {
    let is_sieved = |&i: &usize| {
        let parameter = &family.parameters[i];
        parameter.is_element
            && Sieve::pays(parameter.count(), q)
            && family.formula.is_linear_in(Letter::Parameter(i))
    };
    (0..family.parameters.len()).filter(is_sieved).max_by_key(|&i| family.parameters[i].count())
}

impl SweepWalk {
    /// The `family` must have a parameter, and q must be at most 2^24.
    pub(crate) fn new(
        field: Field,
        family: Family,
        keep: Keep,
        cycle_type: Option<CycleType>,
        record: Record,
    ) -> Self {
        let count = |i: &usize| family.parameters[*i].count();
        let sieved = sieved_parameter(&family, field.size());
        let inner = sieved.or((0..family.parameters.len()).max_by_key(count)).expect("there is a parameter");
        let values = count(&inner).max(1);
        let is_sieved = sieved.is_some();
        let outer_values = (family.members() / values).max(1);
        let piece = values.div_ceil(ENOUGH_UNITS.div_ceil(outer_values)).max(LEAST_IN_UNIT);
        let stretch = match (is_sieved, outer_values) {
            // The pieces share one sifting, which each thread remembers.
            (true, 1) => piece,
            (true, _) => values,
            (false, _) => piece.min(MOST_PROBED),
        };
        let sample = Sample::new(&field, keep);
        Self { field, family, keep, cycle_type, record, inner, is_sieved, stretch, sample }
    }

    pub(crate) fn family(&self) -> &Family {
        &self.family
    }

    fn pieces(&self) -> u64 {
        self.family.parameters[self.inner].count().div_ceil(self.stretch)
    }

    /// The numbers of the members of a `unit` that the sample does not turn away, and how many members it has.
    fn candidates<'a>(
        &'a self,
        unit: u64,
        sieve: &mut Sieve<'_>,
        probe: &mut Probe<'a>,
        control: Control<'_>,
    ) -> Result<(Vec<u64>, u64)> {
        let inner = &self.family.parameters[self.inner];
        let stride = self.family.stride(self.inner);
        let outer = unit / self.pieces();
        let first_member = outer / stride * stride * inner.count() + outer % stride;
        let first_place = unit % self.pieces() * self.stretch;
        let places = first_place..inner.count().min(first_place + self.stretch);
        let count = places.end - places.start;
        let formula = &self.family.formula;
        let mut member = self.family.member(first_member + first_place * stride);
        let at_fault = |member: &[u64], error: Error| Error::within(self.family.name_of(member))(error);
        let is_sieved = self.is_sieved;
        if is_sieved && !sieve.sift(formula, &member, self.inner).map_err(|error| at_fault(&member, error))? {
            return Ok((Vec::new(), count));
        }
        probe.prepare(formula, &member, self.inner).map_err(|error| at_fault(&member, error))?;
        let mut candidates = Vec::new();
        for place in places {
            member[self.inner] = inner.value(place);
            if is_sieved && sieve.rules_out(member[self.inner] as u32) {
                continue;
            }
            control.check()?;
            if probe.passes(&member).map_err(|error| at_fault(&member, error))? {
                candidates.push(first_member + place * stride);
            }
        }
        Ok((candidates, count))
    }

    fn judge(&self, number: u64, control: Control<'_>) -> Result<Option<Types>> {
        let images = Evaluator::new(&self.field, &self.family.member(number))
            .everywhere(&self.family.formula, control)?;
        let types = types_if_kept(&self.field, images, self.keep);
        Ok(types.filter(|(own, _)| self.cycle_type.as_ref().is_none_or(|wanted| wanted == own)))
    }

    fn note(&self, number: u64, (own, partner): Types, tally: &mut Tally) {
        match &self.record {
            Record::Members => drop(tally.found.insert(number, Found::Types(own, partner))),
            Record::Counts { parameters, is_by_type } => {
                let member = self.family.member(number);
                let values = parameters.iter().map(|&i| member[i]).collect();
                tally.add(Counted::Values(values, is_by_type.then_some(own)), 1u32);
            }
        }
    }
}

impl Walk for SweepWalk {
    fn units(&self) -> u64 {
        let outer = self.family.members().checked_div(self.family.parameters[self.inner].count());
        outer.unwrap_or(0) * self.pieces()
    }

    fn has_long_units(&self) -> bool {
        true
    }

    fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a> {
        let mut sieve = Sieve::new(&self.field, &self.sample);
        let mut probe = Probe::new(&self.field, &self.sample);
        each_unit(move |unit, tally| {
            let (candidates, members) = self.candidates(unit, &mut sieve, &mut probe, control)?;
            // A few units may have nearly all the candidates, so idle threads help with them.
            for numbers in candidates.chunks(JUDGED_AT_ONCE) {
                let verdicts = parallel::map(numbers.len(), |i| self.judge(numbers[i], control))?;
                for (&number, verdict) in numbers.iter().zip(verdicts) {
                    verdict.into_iter().for_each(|types| self.note(number, types, tally));
                }
            }
            tally.note_visited(Noun::Members, members);
            Ok(())
        })
    }
}
