//! Theorem 1.3 backwards: writes a cycle type as ∏ BU_ℓ(γ) over a base that is itself reached.
//!
//! For each split d + t of the dimension, the shortest cycles still to be explained must be the
//! shortest of some BU_ℓ(γ), which fixes ℓ for each γ. So the search chooses how often each γ is used,
//! length by length, and then asks the same question of the base that the ℓ's make up.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lift::{allowed_types, lift_unverified, realise_in_gamma};
use super::search::{Ending, Problem, Watch};
use crate::algebra::cold_sort::{ColdSort, sorted_distinct};
use crate::algebra::{CycleType, Field, MappingKind, Matrix, Permutation, SeededRng, Space, Subspace};
use crate::{Control, Result};

/// The choices that each split may try, turn by turn, so that a barren split cannot starve the others.
/// A base gets a sixteenth of its parent's. No type with q ≤ 64 uses up the last turn.
const TURNS: [u64; 3] = [1 << 12, 1 << 16, 1 << 20];
/// The choices tried for one type in all.
const MOST_STEPS: u64 = 1 << 24;
/// A base is searched for only up to this size, for this many steps, and counts as this many choices.
const MOST_SEARCHED_BASE: u64 = 256;
const BASE_SEARCH_STEPS: u64 = 1 << 21;
const BASE_SEARCH_COST: u64 = 1 << 15;
/// Choices stacked up, which bounds the recursion.
const MOST_DEPTH: usize = 512;

/// Cycle counts by length.
type Cycles = BTreeMap<u64, u64>;

/// How to build a map.
pub(super) enum Recipe {
    Affine(Matrix, Vec<u32>),
    /// The images of a base that was searched for.
    Found(Vec<u32>),
    Lifted {
        d: usize,
        base: Box<Recipe>,
        pieces: Vec<Piece>,
    },
}

/// BU_ℓ(γ), taken `times` times.
#[derive(Clone)]
pub(super) struct Piece {
    gamma: Arc<Gamma>,
    l: u64,
    times: u64,
}

pub(super) struct Gamma {
    cycle_type: CycleType,
    cycles: Vec<(u64, u64)>,
    /// Whether it is allowed above a fixed point, a cycle of even length, and a longer one of odd length.
    allowed: [bool; 3],
}

impl Recipe {
    /// The images of the map on `field`^`k`.
    pub(super) fn build(
        &self,
        field: &Field,
        k: usize,
        kind: MappingKind,
        rng: &mut SeededRng,
        control: Control<'_>,
    ) -> Result<Vec<u32>> {
        match self {
            Recipe::Affine(matrix, vector) => {
                let space = Space::new(field, k)?;
                Ok(space.affine_table(&space.row_numbers(matrix), space.number(vector)))
            }
            Recipe::Found(images) => Ok(images.clone()),
            Recipe::Lifted { d, base, pieces } => {
                let mut cycles =
                    Permutation::new(base.build(field, k - d, kind, rng, control)?)?.cycles_with(control)?;
                cycles.cold_sort_by_key(Vec::len);
                let gammas = pieces
                    .iter()
                    .flat_map(|piece| std::iter::repeat_n(&piece.gamma.cycle_type, piece.times as usize));
                let subspace = Subspace::first_coordinates(field, k, *d)?;
                lift_unverified(&subspace, &cycles, gammas, Some(kind), rng, control)?.images_with(control)
            }
        }
    }
}

/// Finds recipes over one prime field. Only the sets Γ are kept from one type to the next, so a recipe
/// never depends on what was asked before.
#[derive(Clone)]
pub(super) struct Splitter {
    field: Field,
    kind: MappingKind,
    gammas: FxHashMap<usize, Arc<[Arc<Gamma>]>>,
    /// The seed for searching bases, if that is allowed.
    seed: Option<u64>,

    /// The bases that were not reached in this turn.
    failed: FxHashSet<Cycles>,
    steps: u64,
    depth: usize,
    was_cut_short: bool,
}

/// One split in progress.
struct Attempt {
    k: usize,
    d: usize,
    rest: Cycles,
    pieces: Vec<Piece>,
    budget: u64,
    /// The count of steps at which it gives up.
    last_step: u64,
}

impl Splitter {
    pub(super) fn new(field: Field, kind: MappingKind) -> Self {
        Self {
            field,
            kind,
            gammas: FxHashMap::default(),
            seed: None,

            failed: FxHashSet::default(),
            steps: 0,
            depth: 0,
            was_cut_short: false,
        }
    }

    /// A recipe for a map of F_p^`k` with these `cycles`: an affine map if there is one. With a `seed`,
    /// the innermost base may come from a search.
    pub(super) fn recipe(
        &mut self,
        k: usize,
        cycles: &Cycles,
        seed: Option<u64>,
        watch: &Watch<'_>,
    ) -> Result<Option<Recipe>> {
        self.seed = seed;
        self.steps = 0;
        self.depth = 0;
        for budget in TURNS {
            self.failed.clear();
            self.was_cut_short = false;
            let recipe = self.reach(k, cycles, budget, watch)?;
            if recipe.is_some() || !self.was_cut_short || watch.is_over() {
                watch.check()?;
                return Ok(recipe);
            }
        }
        Ok(None)
    }

    fn reach(&mut self, k: usize, cycles: &Cycles, budget: u64, watch: &Watch<'_>) -> Result<Option<Recipe>> {
        let count = |length: u64| cycles.get(&length).copied().unwrap_or(0);
        if self.kind.obstacle(self.field.order(), count(1), count(2)).is_some()
            || !self.failed.insert(cycles.clone())
        {
            return Ok(None);
        }
        let cycle_type =
            CycleType::from_ascending(cycles.iter().map(|(&length, &count)| (length.into(), count.into())));
        if let Some((matrix, vector)) = realise_in_gamma(&self.field, k, &cycle_type, 1, Some(self.kind))? {
            return Ok(Some(Recipe::Affine(matrix, vector)));
        }
        for d in 1..k {
            let last_step = MOST_STEPS.min(self.steps + budget);
            let mut attempt = Attempt { k, d, rest: cycles.clone(), pieces: Vec::new(), budget, last_step };
            if let Some(recipe) = self.explain(&mut attempt, watch)? {
                return Ok(Some(recipe));
            }
        }
        let size = self.field.order().pow_within(k, MOST_SEARCHED_BASE).filter(|_| self.depth > 0);
        let (Some(size), Some(seed)) = (size, self.seed) else { return Ok(None) };
        self.steps += BASE_SEARCH_COST;
        let problem =
            Problem::new(&Field::new(size)?, self.kind, &cycles.clone().into_iter().collect::<Vec<_>>())?;
        Ok(match problem.search(BASE_SEARCH_STEPS, seed, &watch.unheard())? {
            Ending::Found(images) => Some(Recipe::Found(images)),
            _ => None,
        })
    }

    /// Explains the shortest cycles left, or turns to the base if none is.
    fn explain(&mut self, attempt: &mut Attempt, watch: &Watch<'_>) -> Result<Option<Recipe>> {
        watch.check()?;
        let Some((&length, _)) = attempt.rest.iter().find(|(_, count)| **count > 0) else {
            let mut base = Cycles::new();
            let mut pieces = attempt.pieces.clone();
            pieces.iter().for_each(|piece| *base.entry(piece.l).or_default() += piece.times);
            pieces.cold_sort_by_key(|piece| piece.l);
            self.steps += 16;
            let base = self.reach(attempt.k - attempt.d, &base, TURNS[0].max(attempt.budget / 16), watch)?;
            return Ok(base.map(|base| Recipe::Lifted { d: attempt.d, base: Box::new(base), pieces }));
        };
        let gammas = self.gammas(attempt.d, watch.control())?;
        self.steps += gammas.len() as u64 / 16;
        let pieces = gammas.iter().filter_map(|gamma| {
            let l = length / gamma.cycles[0].0;
            let is_allowed =
                l * gamma.cycles[0].0 == length && gamma.allowed[if l == 1 { 0 } else { 1 + l as usize % 2 }];
            let piece = is_allowed.then(|| Piece { gamma: gamma.clone(), l, times: 0 })?;
            (self.kind.obstacle(self.field.order(), 1, (l == 2).into()).is_none()
                && piece.most_times(&attempt.rest) > 0)
                .then_some(piece)
        });
        self.choose(attempt, length, &pieces.collect::<Vec<_>>(), watch)
    }

    /// Uses up the cycles of `length` with some of `candidates`, in every way.
    fn choose(
        &mut self,
        attempt: &mut Attempt,
        length: u64,
        candidates: &[Piece],
        watch: &Watch<'_>,
    ) -> Result<Option<Recipe>> {
        watch.check()?;
        if attempt.rest[&length] == 0 {
            return self.explain(attempt, watch);
        }
        for (i, candidate) in candidates.iter().enumerate() {
            let most = candidate.most_times(&attempt.rest);
            let least = if i + 1 == candidates.len() { most.max(1) } else { 1 };
            for times in (least..=most).rev() {
                self.steps += 1;
                if self.steps > attempt.last_step || self.depth == MOST_DEPTH {
                    self.was_cut_short = true;
                    return Ok(None);
                }
                let piece = Piece { times, ..candidate.clone() };
                piece.cycles().for_each(|(length, count)| *attempt.rest.entry(length).or_default() -= count);
                attempt.pieces.push(piece.clone());
                self.depth += 1;
                let found = self.choose(attempt, length, &candidates[i + 1..], watch)?;
                self.depth -= 1;
                if found.is_some() {
                    return Ok(found);
                }
                attempt.pieces.pop();
                piece.cycles().for_each(|(length, count)| *attempt.rest.entry(length).or_default() += count);
            }
        }
        Ok(None)
    }

    /// The types of AGL_d(p), those with the longest cycles first, as in the proof of Corollary 1.4.
    pub(super) fn gammas(&mut self, d: usize, control: Control<'_>) -> Result<Arc<[Arc<Gamma>]>> {
        if !self.gammas.contains_key(&d) {
            let [one, even, odd] =
                [1, 2, 3].map(|l| allowed_types(&self.field, d, l, Some(self.kind), control));
            let sets = [one?, even?, odd?];
            let types = sorted_distinct(sets.iter().flatten());
            let gammas = types.into_iter().rev().filter_map(|cycle_type| {
                let allowed = [0, 1, 2].map(|i| sets[i].binary_search(cycle_type).is_ok());
                Some(Arc::new(Gamma {
                    cycle_type: cycle_type.clone(),
                    cycles: cycle_type.small_counts()?,
                    allowed,
                }))
            });
            self.gammas.extend([(d, gammas.collect())]);
        }
        Ok(self.gammas[&d].clone())
    }
}

impl Piece {
    fn cycles(&self) -> impl Iterator<Item = (u64, u64)> + '_ {
        self.gamma.cycles.iter().map(|&(length, count)| (length * self.l, count * self.times))
    }

    fn most_times(&self, rest: &Cycles) -> u64 {
        let fitting = self
            .gamma
            .cycles
            .iter()
            .map(|&(length, count)| rest.get(&(length * self.l)).map_or(0, |left| left / count));
        fitting.min().unwrap_or(0)
    }
}
