//! Walks the members of a family of formulas, and keeps those that are mappings of some kind.
//!
//! A map that is no permutation takes some value twice within about √q random points. So nearly all members are turned
//! away on a small *sample* of points: many at once by the [sieve](sieve), or else one by one by the [probe](probe). Those
//! two only ever reject. Whatever they let through is a *candidate*: it is evaluated at every point, and
//! [judged](verdict) there.
//!
//! One parameter is the *inner* one, and a unit is a stretch of its values in a [window](window).

mod in_order;
mod probe;
mod sample;
mod screen;
mod sieve;
mod verdict;
mod window;

use self::sample::Sample;
pub(crate) use self::screen::Shares;
use self::screen::{Screen, Screened};
use self::sieve::Sieve;
use self::verdict::types_if_kept;
use self::window::Window;
use crate::algebra::formulas::family::Family;
use crate::algebra::formulas::formula::Letter;
use crate::algebra::formulas::values::Evaluator;
use crate::algebra::{CycleType, Field, Keep};
use crate::control::parallel;
use crate::run::held_rows::HeldRows;
use crate::run::{Counted, Found, Noun, Tally, Walk, Worker, each_unit};
use crate::{Control, Result};

/// Members with so many points in all are judged between two looks at their verdicts, but no more than so many members.
const POINTS_AT_ONCE: usize = 1 << 24;
const MEMBERS_AT_ONCE: usize = 1 << 11;

/// Which members are kept.
pub(crate) enum Kept {
    /// The mappings, or those of one type.
    Mappings(Option<CycleType>),
    Failing,
}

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
    kept: Kept,
    record: Record,
    inner: usize,
    is_sieved: bool,
    sample: Sample,
    held: HeldRows,
}

/// The parameter with the most values among those that the sieve can take, if it pays for that many.
fn sieved_parameter(family: &Family, q: u32) -> Option<usize> {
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
    pub(crate) fn new(field: Field, family: Family, keep: Keep, kept: Kept, record: Record) -> Self {
        let count = |i: &usize| family.parameters[*i].count();
        let sieved = sieved_parameter(&family, field.size());
        let inner = sieved.or((0..family.parameters.len()).max_by_key(count)).expect("there is a parameter");
        let sample = Sample::new(&field, keep);
        Self {
            field,
            family,
            keep,
            kept,
            record,
            inner,
            is_sieved: sieved.is_some(),
            sample,
            held: HeldRows::default(),
        }
    }

    pub(crate) fn family(&self) -> &Family {
        &self.family
    }

    /// Whether the inner parameter only adds a constant, so that the probe of one of its values decides for all.
    fn is_shifted(&self) -> bool {
        self.is_sieved && self.family.formula.is_shifted_by(Letter::Parameter(self.inner))
    }

    /// The nanoseconds of one core for the average member, given the `shares` that get past each step.
    pub(crate) fn nanoseconds_per_member(&self, shares: Shares) -> f64 {
        let q = f64::from(self.field.size());
        let terms = self.family.formula.terms() as f64;
        let values = self.family.parameters[self.inner].count() as f64;
        let probe = 50.0 + q.sqrt() * (2.0 + terms);
        let screening = match self.is_sieved {
            true if self.is_shifted() => 20.0 * probe / values,
            true => 10.0 * q / values,
            false => probe * (shares.rejected + shares.candidates),
        };
        let conditions = 30.0 * self.family.conditions.len() as f64;
        let row = if matches!(self.kept, Kept::Failing) { 200.0 * shares.rejected } else { 0.0 };
        let cache_misses = (q / 8192.0).sqrt().max(1.5);
        conditions + screening + row + shares.candidates * q * (6.0 + 2.0 * terms) * cache_misses
    }

    /// `None` unless the member is kept.
    fn judge(&self, member: Screened, control: Control<'_>) -> Result<Option<Found>> {
        let mut types = None;
        if member.is_candidate() {
            let values = self.family.member(member.number());
            let images = Evaluator::new(&self.field, &values).everywhere(&self.family.formula, control)?;
            types = types_if_kept(&self.field, images, self.keep);
        }
        Ok(match (&self.kept, types) {
            (Kept::Failing, None) => Some(Found::Listed),
            (Kept::Mappings(wanted), Some((own, partner)))
                if wanted.as_ref().is_none_or(|wanted| *wanted == own) =>
            {
                Some(Found::Types(own, partner))
            }
            _ => None,
        })
    }

    fn judged_at_once(&self) -> usize {
        (POINTS_AT_ONCE / self.field.size() as usize)
            .min(MEMBERS_AT_ONCE)
            .max(2 * rayon::current_num_threads())
    }

    /// Judges some `members` on all threads, since a few units may have nearly all the candidates. Gives the number
    /// of those that are kept.
    fn record(&self, members: &[Screened], tally: &mut Tally, control: Control<'_>) -> Result<u64> {
        let verdicts = parallel::map(members.len(), |i| self.judge(members[i], control))?;
        let mut kept = 0;
        for (member, verdict) in members.iter().zip(verdicts) {
            let Some(found) = verdict else { continue };
            kept += 1;
            match (&self.record, found) {
                (Record::Members, found) => drop(tally.found.insert(member.number(), found)),
                (Record::Counts { is_by_type: true, .. }, Found::Types(own, _)) => {
                    tally.add(self.key_of(*member, Some(own)), 1u32)
                }
                _ => tally.add(self.key_of(*member, None), 1u32),
            }
        }
        Ok(kept)
    }

    /// What a `member` is counted under.
    fn key_of(&self, member: Screened, cycle_type: Option<CycleType>) -> Counted {
        let values = self.family.member(member.number());
        Counted::Values(self.counted_parameters().iter().map(|&i| values[i]).collect(), cycle_type)
    }

    fn counted_parameters(&self) -> &[usize] {
        if let Record::Counts { parameters, .. } = &self.record { parameters } else { &[] }
    }
}

impl Walk for SweepWalk {
    fn units(&self) -> u64 {
        Window::whole(self).map_or(0, |window| window.units())
    }

    fn has_long_units(&self) -> bool {
        true
    }

    fn worker<'a>(&'a self, control: Control<'a>) -> Box<dyn Worker + 'a> {
        let window = Window::whole(self).expect("there is a unit");
        let mut screen = Screen::new(self);
        each_unit(move |unit, tally| {
            let mut screened = Vec::new();
            let admitted = screen.run(window.stretch(unit), control, &mut screened, usize::MAX)?;
            for members in screened.chunks(self.judged_at_once()) {
                let kept = self.record(members, tally, control)?;
                if matches!(self.record, Record::Members) {
                    self.held.add(kept)?;
                }
            }
            tally.note_visited(Noun::Members, admitted);
            Ok(())
        })
    }
}
