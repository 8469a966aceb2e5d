//! What only a map of a group has: elements with names, and digits in an order.

use rustc_hash::FxHashMap;

use super::points::Points;
use crate::algebra::{FiniteGroup, GroupMap, MappingKind};
use crate::text::choices::{Attempt, Rival};
use crate::text::layout::grid::Grid;
use crate::text::reading::MapLayout;
use crate::text::syntax::source::Read;
use crate::text::syntax::tree::Tree;
use crate::text::systems::statements::Statements;

/// In the pass that takes elements by their names, makes numbers of those. A stated numbering rules that out.
pub(super) fn number_elements(group: &FiniteGroup, tree: &mut Tree<'_>, attempt: &Attempt<'_>) {
    let has_names = || (0..group.order()).any(|x| group.element_name(x) != x.to_string());
    if attempt.reading.numbering.is_some() || !has_names() {
        return;
    }
    let warning = "the elements were read as numbers, though they are also names that `census group` lists; \
                   --zero-based or --one-based says how they are counted";
    attempt.doubt(Rival::ElementNames, warning);
    if attempt.fall_back_on(Rival::ElementNames) {
        let key = |name: &str| name.trim_matches('"').replace(char::is_whitespace, "");
        let numbers: FxHashMap<String, u32> =
            (0..group.order()).map(|x| (key(&group.element_name(x)), x)).collect();
        tree.number_elements(|text| numbers.get(&key(text)).copied());
    }
}

pub(super) fn group_images<'t>(
    group: &FiniteGroup,
    attempt: &Attempt<'_>,
    statements: &Statements<'t>,
    grid: &Grid<'t>,
    layout: MapLayout,
) -> Read<Vec<u32>> {
    grid.require_no_code(statements)?;
    let (images, _) = Points::of_group(group.order(), attempt, grid, layout)?.images()?;
    if let Some(reversed) = group.with_factors_reversed().filter(|_| !attempt.takes(Rival::ElementNames)) {
        let kinds = [MappingKind::Complete, MappingKind::Orthomorphism];
        let maps = [GroupMap::new(group, images.clone())?, GroupMap::new(&reversed, images.clone())?];
        let only_in =
            |side: usize| kinds.into_iter().find(|&kind| maps[side].is(kind) && !maps[1 - side].is(kind));
        // A property that it has only as it was read speaks for that reading.
        if let (None, Some(kind)) = (only_in(0), only_in(1)) {
            let warning = format!(
                "the map is no {kind}, but would be one if the last factor gave the lowest digit of a number, and not \
                 the first; for that, name the factors in the other order"
            );
            attempt.doubt(Rival::Foreign, warning);
        }
    }
    Ok(images)
}
