//! A complete mapping or orthomorphism of a wanted cycle type, by whichever route works.

use super::search::{Ending, Problem, Watch};
use super::splitting::{Recipe, Splitter};
use crate::Control;
use crate::algebra::evidence::Route;
use crate::algebra::linear::space::check_listable;
use crate::algebra::{CycleType, Field, FieldMap, MappingKind, seeded_rng};
use crate::error::{Result, fail, quoted};

/// The longest turn of the search. Time runs out first, except in the smallest fields.
pub(super) const MOST_STEPS: u64 = 1 << 40;
/// The largest field that is searched.
pub(super) const MOST_SEARCHED: u32 = 1 << 20;

/// In larger fields, a lift of a base that is searched for is tried before searching the field itself.
const QUICKLY_SEARCHED: u32 = 64;

/// A map of the wanted type, and how it was found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Construction<Map = FieldMap> {
    /// The map, verified point by point.
    pub map: Map,
    /// The route that served.
    pub route: Route,
    /// The seed, if a search that draws on it found the map. The exhaustive ones do not.
    pub search_seed: Option<u64>,
}

impl<Map> Construction<Map> {
    /// For a map that was just built under this `watch`.
    pub(super) fn new(map: Map, route: Route, seed: u64, watch: &Watch<'_>) -> Self {
        let is_seeded = route == Route::Search && watch.seed_mattered();
        Self { map, route, search_seed: is_seeded.then_some(seed) }
    }
}

/// The type for a message, unless it is too long.
pub(super) fn name_of(cycle_type: &CycleType) -> String {
    Some(format!("`{cycle_type}`")).filter(|name| name.len() <= 200).unwrap_or_else(|| "given".to_owned())
}

/// The type as (length, count), if it has the right number of points and no elementary obstacle.
pub(super) fn admissible_cycles(
    field: &Field,
    kind: MappingKind,
    cycle_type: &CycleType,
) -> Result<Vec<(u64, u64)>> {
    let q = field.order();
    let name = name_of(cycle_type);
    check_listable(q)?;
    let Some(cycles) = cycle_type.small_counts().filter(|_| cycle_type.points() == q.pow(1)) else {
        let sum = quoted(&cycle_type.points().to_string());
        fail!(
            Input,
            "the cycle lengths of the type {name} sum to {sum}, but F_{q} has {q} elements; fixed points count, as x1"
        )
    };
    let count = |wanted: u64| cycles.iter().find(|(length, _)| *length == wanted).map_or(0, |pair| pair.1);
    if let Some(reason) = kind.obstacle(q, count(1), count(2)) {
        fail!(Impossible, "no {kind} of F_{q} has the type {name}: {reason}");
    }
    Ok(cycles)
}

/// Builds maps of one field and kind, keeping what one type teaches for the next.
#[derive(Clone)]
pub(crate) struct Constructor {
    field: Field,
    kind: MappingKind,
    splitter: Splitter,
    /// Whether affine maps and lifts are skipped.
    only_searches: bool,
}

impl Constructor {
    pub(crate) fn new(field: &Field, kind: MappingKind) -> Self {
        Self {
            field: field.clone(),
            kind,
            splitter: Splitter::new(field.prime_field(), kind),
            only_searches: false,
        }
    }

    pub(crate) fn searching_only(self, only_searches: bool) -> Self {
        Self { only_searches, ..self }
    }

    /// Does now the work that every clone would otherwise repeat.
    pub(crate) fn prepared(mut self, control: Control<'_>) -> Result<Self> {
        for d in 1..self.field.order().exponent() as usize {
            self.splitter.gammas(d, control)?;
        }
        Ok(self)
    }

    /// A map of the type, with `most_steps` in the longest turn of the search. With 0 there is no search.
    pub(crate) fn construct(
        &mut self,
        cycle_type: &CycleType,
        seed: u64,
        most_steps: u64,
        watch: &Watch<'_>,
    ) -> Result<Construction> {
        let field = &self.field;
        let kind = self.kind;
        let q = self.field.order();
        let name = name_of(cycle_type);
        let cycles = admissible_cycles(field, kind, cycle_type)?;
        let k = q.exponent() as usize;
        let by_length = cycles.iter().copied().collect();
        let verified = |images: Vec<u32>, route: Route| {
            let map = FieldMap::new(field, images)?.verified_with(Some(kind), cycle_type, watch.control())?;
            Ok(Construction::new(map, route, seed, watch))
        };
        let build = |recipe: Recipe| {
            recipe.build(&field.prime_field(), k, kind, &mut seeded_rng(seed), watch.control())
        };
        if !self.only_searches {
            watch.allows("affine maps and lifts");
        }
        if !self.only_searches
            && let Some(recipe) = self.splitter.recipe(k, &by_length, None, watch)?
        {
            let route = if matches!(recipe, Recipe::Affine(..)) { Route::Affine } else { Route::Theorem };
            return verified(build(recipe)?, route);
        }
        let is_searched = q.get() <= MOST_SEARCHED && most_steps > 0;
        let problem = is_searched.then(|| Problem::new(field, kind, &cycles)).transpose()?;
        if let Some(problem) = &problem
            && let Some(images) = problem.rewire_briefly(seed, watch)?
        {
            return verified(images, Route::Search);
        }
        if q.get() > QUICKLY_SEARCHED
            && !self.only_searches
            && most_steps > 0
            && watch.allows("affine maps and lifts")
            && let Some(recipe) = self.splitter.recipe(k, &by_length, Some(seed), watch)?
        {
            return verified(build(recipe)?, Route::Search);
        }
        watch.check()?;
        match problem.map(|problem| problem.search(most_steps, seed, watch)).transpose()? {
            Some(Ending::Found(images)) => verified(images, Route::Search),
            Some(Ending::Exhausted) => fail!(
                Impossible,
                "no {kind} of F_{q} has the type {name}: an exhaustive search was completed"
            ),
            Some(Ending::OutOfSteps) => fail!(
                NotFound,
                "the search for the type {name} gave up after trying {}; such a {kind} may still exist, so try another seed",
                watch.tried()
            ),
            None => fail!(
                NotFound,
                "no affine map and no lift was found for the type {name} within the limit on trials, and the search runs only for q ≤ 2^20; such a {kind} may still exist"
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::construct::construct;

    /// Every way to write `points` as a sum of powers of `p` from `length` up.
    fn sylow_types(p: u64, length: u64, points: u64) -> Vec<Vec<u64>> {
        if points == 0 {
            return vec![Vec::new()];
        }
        let counts = (0..=points / length)
            .filter(|count| length <= points && (points - count * length).is_multiple_of(length * p));
        let with = |count: u64| {
            sylow_types(p, length * p, points - count * length)
                .into_iter()
                .map(move |rest| [vec![length; count as usize], rest].concat())
        };
        counts.flat_map(with).collect()
    }

    #[test]
    fn every_sylow_type_of_corollary_1_4_comes_from_the_theorem() {
        // The counts are the ternary and quinary partition numbers, OEIS A005704 and A005706.
        for (p, q, count) in [(3, 3, 2), (3, 27, 23), (3, 81, 239), (5, 125, 82), (7, 49, 9)] {
            let field = Field::new(q).unwrap();
            let types = sylow_types(p, 1, q);
            assert_eq!(types.len(), count);
            for lengths in types {
                let found =
                    construct(&field, &CycleType::from_lengths(lengths), MappingKind::Complete, 0).unwrap();
                assert_ne!(found.route, Route::Search);
            }
        }
    }

    #[test]
    fn a_barren_split_does_not_hide_a_later_one() {
        let cycle_type = "x3^30 x6^27 x9^3 x18^31 x36^18 x78^3 x234^2".parse().unwrap();
        assert_eq!(
            construct(&Field::new(2187).unwrap(), &cycle_type, MappingKind::Complete, 0).unwrap().route,
            Route::Theorem
        );
    }

    #[test]
    fn a_field_too_large_to_search_gets_a_lift_of_a_searched_base() {
        let cycle_type = "x1^81 x3^81 x5^81".parse().unwrap();
        assert_eq!(
            construct(&Field::new(729).unwrap(), &cycle_type, MappingKind::Complete, 0).unwrap().route,
            Route::Search
        );
    }
}
