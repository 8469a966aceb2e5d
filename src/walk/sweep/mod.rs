//! Walks the members of a family of formulas, and keeps those that are mappings of some kind.
//!
//! A map that is no permutation takes some value twice within about √q random points. So nearly all members are turned
//! away on a small *sample* of points: many at once by the [sieve](sieve), or else one by one by the [probe](probe). Those
//! two only ever reject. Whatever they let through is a *candidate*: it is evaluated at every point, and
//! [judged](verdict) there.
//!
//! One parameter is the *inner* one, and a unit is a stretch of its values in a [window](window).

mod estimate;
mod in_order;
mod probe;
mod sample;
mod screen;
mod setting;
mod sieve;
mod verdict;
mod window;

pub(crate) use self::estimate::Shares;
use self::screen::{Screen, Screened};
pub(crate) use self::setting::{Kept, Record, SweepWalk};
use self::verdict::types_if_kept;
use self::window::Window;
use crate::algebra::CycleType;
use crate::algebra::formulas::values::Evaluator;
use crate::control::parallel;
use crate::run::{Counted, Found, Noun, Tally, Walk, Worker, each_unit};
use crate::{Control, Result};

/// Members with so many points in all are judged between two looks at their verdicts, but no more than so many members.
const POINTS_AT_ONCE: usize = 1 << 24;
const MEMBERS_AT_ONCE: usize = 1 << 11;

impl SweepWalk {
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

    /// Judges some `members` on all threads, since a few units may have nearly all the candidates.
    fn record(&self, members: &[Screened], tally: &mut Tally, control: Control<'_>) -> Result<()> {
        let verdicts = parallel::map(members.len(), |i| self.judge(members[i], control))?;
        for (member, verdict) in members.iter().zip(verdicts) {
            let Some(found) = verdict else { continue };
            match (&self.record, found) {
                (Record::Members, found) => drop(tally.found.insert(member.number(), found)),
                (Record::Counts { is_by_type: true, .. }, Found::Types(own, _)) => {
                    tally.add(self.key_of(*member, Some(own)), 1u32)
                }
                _ => tally.add(self.key_of(*member, None), 1u32),
            }
        }
        Ok(())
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
                let mut kept = Tally::default();
                self.record(members, &mut kept, control)?;
                self.held.add_rows_of(&kept)?;
                tally.absorb(kept);
            }
            tally.note_visited(Noun::Members, admitted);
            Ok(())
        })
    }
}
