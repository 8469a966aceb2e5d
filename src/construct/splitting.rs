//! Theorem 1.3 backwards: writes a cycle type as ∏ BU_ℓ(γ) over a base that is itself reached.
//!
//! For each split d + t of the dimension, the shortest cycles still to be explained must be the
//! shortest of some BU_ℓ(γ), which fixes ℓ for each γ. So the search chooses how often each γ is used,
//! length by length, and then asks the same question of the base that the ℓ's make up.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::lift::{allowed_types, lift_unverified, realise_in_gamma};
use crate::Result;
use crate::algebra::{CycleType, Field, MappingKind, Matrix, Permutation, SeededRng, Space, Subspace};

/// Choices tried for one type before the route is given up. No type with q ≤ 64 comes near it.
const MOST_STEPS: u64 = 1 << 21;
/// Choices stacked up, which bounds the recursion.
const MOST_DEPTH: usize = 512;

/// Cycle counts by length.
type Cycles = BTreeMap<u64, u64>;

/// How to build a map.
pub(super) enum Recipe {
    Affine(Matrix, Vec<u32>),
    Lifted { d: usize, base: Arc<Recipe>, pieces: Vec<Piece> },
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
    ) -> Result<Vec<u32>> {
        match self {
            Recipe::Affine(matrix, vector) => {
                let space = Space::new(field, k)?;
                Ok(space.affine_table(&space.row_numbers(matrix), space.number(vector)))
            }
            Recipe::Lifted { d, base, pieces } => {
                let mut cycles = Permutation::new(base.build(field, k - d, kind, rng)?)?.cycles();
                cycles.sort_by_key(Vec::len);
                let gammas = pieces
                    .iter()
                    .flat_map(|piece| std::iter::repeat_n(&piece.gamma.cycle_type, piece.times as usize));
                Ok(lift_unverified(
                    &Subspace::first_coordinates(field, k, *d)?,
                    &cycles,
                    gammas,
                    Some(kind),
                    rng,
                )?
                .images())
            }
        }
    }
}

/// Finds recipes over one prime field, remembering what it has learnt.
#[derive(Clone)]
pub(super) struct Splitter {
    field: Field,
    kind: MappingKind,
    gammas: BTreeMap<usize, Arc<[Arc<Gamma>]>>,
    known: BTreeMap<Cycles, Option<Arc<Recipe>>>,
    steps: u64,
    depth: usize,
}

/// One split in progress.
struct Attempt {
    k: usize,
    d: usize,
    rest: Cycles,
    pieces: Vec<Piece>,
}

impl Splitter {
    pub(super) fn new(field: Field, kind: MappingKind) -> Self {
        Self { field, kind, gammas: BTreeMap::new(), known: BTreeMap::new(), steps: 0, depth: 0 }
    }

    /// A recipe for a map of F_p^`k` with these `cycles`: an affine map if there is one.
    pub(super) fn recipe(&mut self, k: usize, cycles: Cycles) -> Result<Option<Arc<Recipe>>> {
        self.steps = 0;
        self.recipe_within_budget(k, cycles)
    }

    fn recipe_within_budget(&mut self, k: usize, cycles: Cycles) -> Result<Option<Arc<Recipe>>> {
        let count = |length: u64| cycles.get(&length).copied().unwrap_or(0);
        if self.kind.obstacle(self.field.order(), count(1), count(2)).is_some() {
            return Ok(None);
        }
        if let Some(known) = self.known.get(&cycles) {
            return Ok(known.clone());
        }
        let cycle_type =
            CycleType::from_ascending(cycles.iter().map(|(&length, &count)| (length.into(), count.into())));
        let affine = realise_in_gamma(&self.field, k, &cycle_type, 1, Some(self.kind))?;
        let mut recipe = affine.map(|(matrix, vector)| Recipe::Affine(matrix, vector));
        for d in 1..k {
            if recipe.is_none() && self.steps < MOST_STEPS {
                recipe = self.explain(&mut Attempt { k, d, rest: cycles.clone(), pieces: Vec::new() })?;
            }
        }
        let recipe = recipe.map(Arc::new);
        self.known.extend([(cycles, recipe.clone())]);
        Ok(recipe)
    }

    /// Explains the shortest cycles left, or turns to the base if none is.
    fn explain(&mut self, attempt: &mut Attempt) -> Result<Option<Recipe>> {
        let Some((&length, _)) = attempt.rest.iter().find(|(_, count)| **count > 0) else {
            let (mut base, mut pieces) = (Cycles::new(), attempt.pieces.clone());
            pieces.iter().for_each(|piece| *base.entry(piece.l).or_default() += piece.times);
            pieces.sort_by_key(|piece| piece.l);
            self.steps += 16;
            return Ok(self.recipe_within_budget(attempt.k - attempt.d, base)?.map(|base| Recipe::Lifted {
                d: attempt.d,
                base,
                pieces,
            }));
        };
        let gammas = self.gammas(attempt.d)?;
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
        self.choose(attempt, length, &pieces.collect::<Vec<_>>())
    }

    /// Uses up the cycles of `length` with some of `candidates`, in every way.
    fn choose(&mut self, attempt: &mut Attempt, length: u64, candidates: &[Piece]) -> Result<Option<Recipe>> {
        if attempt.rest[&length] == 0 {
            return self.explain(attempt);
        }
        for (i, candidate) in candidates.iter().enumerate() {
            let most = candidate.most_times(&attempt.rest);
            let least = if i + 1 == candidates.len() { most.max(1) } else { 1 };
            for times in (least..=most).rev() {
                self.steps += 1;
                if self.steps > MOST_STEPS || self.depth == MOST_DEPTH {
                    return Ok(None);
                }
                let piece = Piece { times, ..candidate.clone() };
                piece.cycles().for_each(|(length, count)| *attempt.rest.entry(length).or_default() -= count);
                attempt.pieces.push(piece.clone());
                self.depth += 1;
                let found = self.choose(attempt, length, &candidates[i + 1..])?;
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
    pub(super) fn gammas(&mut self, d: usize) -> Result<Arc<[Arc<Gamma>]>> {
        if !self.gammas.contains_key(&d) {
            let [one, even, odd] = [1, 2, 3].map(|l| allowed_types(&self.field, d, l, Some(self.kind)));
            let sets = [one?, even?, odd?];
            let types: std::collections::BTreeSet<&CycleType> = sets.iter().flatten().collect();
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
