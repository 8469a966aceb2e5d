//! How much of the searches of an atlas a check repeats. A field and a group have different ones.

use crate::algebra::CycleType;
use crate::construct::Outcome;
use crate::construct::search::{Ending, Problem, Watch, search_exactly};
use crate::jobs::domain::Domain;
use crate::jobs::kinds::atlas::Surveyor;
use crate::verify::findings::Depth;
use crate::{Control, Result};

/// The steps that a quick check gives to one exhaustive search in a field, and to the longest turn in a group.
const QUICK_IN_FIELD: u64 = 1 << 25;
const QUICK_IN_GROUP: u64 = 1 << 18;
/// A quick check searches a large field for the types that move at most so many points. No other is known to be
/// impossible.
const MOST_MOVED: u32 = 13;

/// Whether a quick check of a summary finds every type again.
pub(super) fn is_redone(domain: &Domain) -> bool {
    domain.order() <= if domain.is_field() { 32 } else { 21 }
}

/// Repeats the search for a type that is said to be impossible.
pub(super) fn retry(
    surveyor: &Surveyor,
    cycle_type: &CycleType,
    depth: Depth,
    control: Control<'_>,
) -> Result<Outcome> {
    let Some(field) = surveyor.field() else {
        let is_whole = depth == Depth::Deep || is_redone(&surveyor.domain) || surveyor.routes().len() > 1;
        let steps = if is_whole { surveyor.most_steps() } else { QUICK_IN_GROUP };
        return surveyor.clone().settle(cycle_type, 0, steps, control);
    };
    let problem = Problem::new(field, surveyor.kind, &cycle_type.small_counts().unwrap_or_default())?;
    let steps = if depth == Depth::Deep { surveyor.most_steps() } else { QUICK_IN_FIELD };
    let ending = match search_exactly(&problem, steps, control)? {
        // A false claim on a type that moves most points is beyond the exhaustive search, but not annealing.
        Ending::OutOfSteps => problem.search(QUICK_IN_FIELD / 8, 0, &Watch::untimed(control))?,
        ending => ending,
    };
    Ok(ending.into())
}

/// Whether the type is searched for even in a summary that is too large to be redone.
pub(super) fn is_suspected(domain: &Domain, cycle_type: &CycleType) -> bool {
    let order = u64::from(domain.order());
    match domain {
        Domain::Field(_) => cycle_type.cycles_of_length(1) + MOST_MOVED >= order.into(),
        // These tell whether the group is harmonious or R-sequenceable.
        Domain::Group(_) => {
            [order - 1, order].into_iter().any(|length| cycle_type.cycles_of_length(length) == 1u32.into())
        }
    }
}

/// Words for the types that are [suspected](is_suspected).
pub(super) fn suspects(domain: &Domain) -> String {
    match domain {
        Domain::Field(_) => format!("those that move up to {MOST_MOVED} points"),
        Domain::Group(_) => "those with a cycle through all points but at most one".to_owned(),
    }
}
