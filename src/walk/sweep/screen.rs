//! Takes members through all that comes before the verdict: the conditions, the sieve and the probe.

use super::probe::Probe;
use super::setting::{Kept, SweepWalk};
use super::sieve::Sieve;
use super::window::Stretch;
use crate::{Control, Error, Result};

/// The number of a member, and in the lowest bit whether it is a candidate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Screened(u64);

impl Screened {
    pub(super) fn number(self) -> u64 {
        self.0 >> 1
    }

    pub(super) fn is_candidate(self) -> bool {
        self.0 & 1 == 1
    }
}

/// The state of one thread.
pub(super) struct Screen<'a> {
    walk: &'a SweepWalk,
    sieve: Sieve<'a>,
    probe: Probe<'a>,
}

impl<'a> Screen<'a> {
    pub(super) fn new(walk: &'a SweepWalk) -> Self {
        Self {
            walk,
            sieve: Sieve::new(&walk.field, &walk.sample),
            probe: Probe::new(&walk.field, &walk.sample),
        }
    }

    /// Adds the members of a `stretch` that may be kept to `screened`, and gives the number of those that meet the
    /// conditions. It breaks off once `screened` has `most` members.
    pub(super) fn run(
        &mut self,
        stretch: Stretch,
        control: Control<'_>,
        screened: &mut Vec<Screened>,
        most: usize,
    ) -> Result<u64> {
        let SweepWalk { ref family, ref field, inner, .. } = *self.walk;
        let at_fault = |member: &[u64], error: Error| Error::within(family.name_of(member))(error);
        let has_conditions = !family.conditions.is_empty();
        let keeps_failing = matches!(self.walk.kept, Kept::Failing);
        let stride = family.stride(inner);
        let values = &family.parameters[inner];
        let first_place = stretch.first / stride % values.count();
        let mut member = family.member(stretch.first);
        let mut admitted = 0;
        let mut common_result = None;
        for place in 0..stretch.places {
            member[inner] = values.value(first_place + place);
            if has_conditions {
                control.check()?;
                if !family.admits(field, &member).map_err(|error| at_fault(&member, error))? {
                    continue;
                }
            }
            // Nothing is evaluated before a member meets the conditions, which may be there to prevent a division by 0.
            if admitted == 0 {
                common_result = self.prepare(&member, stretch).map_err(|error| at_fault(&member, error))?;
                if common_result == Some(false) && !has_conditions && !keeps_failing {
                    return Ok(stretch.places);
                }
            }
            admitted += 1;
            let is_candidate = match common_result {
                Some(result) => result,
                None if stretch.is_sieved && self.sieve.rules_out(member[inner] as u32) => false,
                None => {
                    control.check()?;
                    self.probe.passes(&member).map_err(|error| at_fault(&member, error))?
                }
            };
            if is_candidate || keeps_failing {
                screened.push(Screened((stretch.first + place * stride) << 1 | u64::from(is_candidate)));
                if screened.len() >= most {
                    break;
                }
            }
        }
        Ok(admitted)
    }

    /// Gets ready for the stretch of a `member`. Tells whether its members are candidates, if that is the same for all.
    fn prepare(&mut self, member: &[u64], stretch: Stretch) -> Result<Option<bool>> {
        let SweepWalk { ref family, inner, .. } = *self.walk;
        let is_shifted = self.walk.is_shifted();
        if stretch.is_sieved && !is_shifted && !self.sieve.sift(&family.formula, member, inner)? {
            return Ok(Some(false));
        }
        self.probe.prepare(&family.formula, member, inner)?;
        is_shifted.then(|| self.probe.passes(member)).transpose()
    }
}
