//! Where the checks of an atlas differ between fields and groups.

use crate::Control;
use crate::algebra::{CycleType, Field, FiniteGroup, MappingKind};
use crate::construct::Outcome;
use crate::construct::search::{Ending, Problem, Watch, search_exactly};
use crate::error::{Result, fail, quoted};
use crate::jobs::Job;
use crate::jobs::kinds::atlas::{Domain, FieldDomain, GroupDomain, MOST_POINTS};
use crate::text::parse_vector;
use crate::verify::findings::Depth;
use crate::verify::section::Section;

/// The steps that a quick check gives to one exhaustive search in a field, and to the longest turn in a group.
const QUICK_IN_FIELD: u64 = FieldDomain::MOST_STEPS / 4;
const QUICK_IN_GROUP: u64 = 1 << 18;
/// A quick check searches a large field for the types that move at most so many points. No other is known to be
/// impossible.
const MOST_MOVED: u32 = 13;

pub(in crate::verify) trait CheckedDomain: Domain {
    /// Up to this order, a quick check of a summary finds every type again.
    const MOST_REDONE: u32;

    fn of_section(section: &Section<'_>) -> Result<Self>;

    fn group(&self) -> Result<FiniteGroup>;

    fn summary_job(&self) -> Result<Job>;

    fn read_images(&self, text: &str) -> Result<Vec<u32>>;

    /// Repeats the search for a type that is said to be impossible.
    fn retry(&self, cycle_type: &CycleType, depth: Depth, control: Control<'_>) -> Result<Outcome>;

    /// Words for the types that are [suspected](Self::is_suspected).
    fn suspects() -> String;

    /// Whether the type is searched for even in a summary that is too large to be redone.
    fn is_suspected(&self, cycle_type: &CycleType) -> bool;
}

impl CheckedDomain for FieldDomain {
    const MOST_REDONE: u32 = 32;

    fn of_section(section: &Section<'_>) -> Result<Self> {
        let q = section.q()?;
        let kind = section.kind()?;
        if q.get() > MOST_POINTS {
            fail!(Input, "there is no atlas for q = {q}, as it is made only for q ≤ {MOST_POINTS}");
        }
        Self::new(Field::of_order(q), kind, section.settings.control())
    }

    fn group(&self) -> Result<FiniteGroup> {
        FiniteGroup::of_field(self.field.order())
    }

    fn summary_job(&self) -> Result<Job> {
        Ok(match self.kind() {
            MappingKind::Complete => Job::atlas_summary(self.field.order()),
            MappingKind::Orthomorphism => Job::orthomorphism_atlas_summary(self.field.order()),
        })
    }

    fn read_images(&self, text: &str) -> Result<Vec<u32>> {
        parse_vector(&self.field, text)
    }

    fn retry(&self, cycle_type: &CycleType, depth: Depth, control: Control<'_>) -> Result<Outcome> {
        let problem = Problem::new(&self.field, self.kind(), &cycle_type.small_counts().unwrap_or_default())?;
        let steps = if depth == Depth::Deep { Self::MOST_STEPS } else { QUICK_IN_FIELD };
        let ending = match search_exactly(&problem, steps, control)? {
            // A false claim on a type that moves most points is beyond the exhaustive search, but not annealing.
            Ending::OutOfSteps => problem.search(QUICK_IN_FIELD / 8, 0, &Watch::untimed(control))?,
            ending => ending,
        };
        Ok(ending.into())
    }

    fn suspects() -> String {
        format!("those that move up to {MOST_MOVED} points")
    }

    fn is_suspected(&self, cycle_type: &CycleType) -> bool {
        cycle_type.cycles_of_length(1) + MOST_MOVED >= self.points().into()
    }
}

impl CheckedDomain for GroupDomain {
    const MOST_REDONE: u32 = 21;

    fn of_section(section: &Section<'_>) -> Result<Self> {
        Self::new(section.group()?, section.kind()?, section.settings.control())
    }

    fn group(&self) -> Result<FiniteGroup> {
        Ok(self.group.clone())
    }

    fn summary_job(&self) -> Result<Job> {
        Job::group_atlas_summary(&self.group, self.kind())
    }

    fn read_images(&self, text: &str) -> Result<Vec<u32>> {
        let number = |word: &str| match word.parse() {
            Ok(number) => Ok(number),
            Err(_) => fail!(Input, "{} is not the number of an element", quoted(word)),
        };
        text.split([' ', ',', '[', ']']).filter(|word| !word.is_empty()).map(number).collect()
    }

    fn retry(&self, cycle_type: &CycleType, depth: Depth, control: Control<'_>) -> Result<Outcome> {
        let is_whole = depth == Depth::Deep || self.points() <= Self::MOST_REDONE || self.routes().len() > 1;
        self.clone().settle(cycle_type, 0, if is_whole { Self::MOST_STEPS } else { QUICK_IN_GROUP }, control)
    }

    fn suspects() -> String {
        "those with a cycle through all points but at most one".to_owned()
    }

    /// These tell whether the group is harmonious or R-sequenceable.
    fn is_suspected(&self, cycle_type: &CycleType) -> bool {
        let order = u64::from(self.points());
        [order - 1, order].into_iter().any(|length| cycle_type.cycles_of_length(length) == 1u32.into())
    }
}
