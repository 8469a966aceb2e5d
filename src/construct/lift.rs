//! Theorem 4.5: lifts a map on the cosets to the whole space, with a chosen type above each cycle.

use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::factor::ProductRecipe;
use super::realise::realise;
use super::{CosetAction, CosetWiseMap};
use crate::Control;
use crate::algebra::{
    AffineSet, CycleType, Field, FieldMap, MappingKind, Matrix, Permutation, SeededRng, Subspace, seeded_rng,
};
use crate::error::{Error, Result, counted, fail, quoted};
use crate::theory::product_sets::Prediction;
use crate::theory::{affine_cycle_types, cycle_index_with};

/// A refusal lists at most this many of the types that are allowed.
const MOST_LISTED: usize = 60;

/// A `subspace`-coset-wise affine map that permutes the cosets by `base`, and has the cycle type
/// ∏ BU_ℓ(γ), with one γ of `gammas` for each cycle of `base`.
///
/// Cycles are ordered by their least points, and a single γ serves all of them. For a complete mapping
/// `base` must be complete and each γ must lie in Γ(d,q,ℓ); for an orthomorphism the same holds with
/// derangements. With `kind` `None`, any permutation and any type of AGL_d(q) will do. The result is
/// verified point by point.
///
/// ```
/// use affine_census::algebra::{Field, MappingKind, Permutation, Subspace};
/// let w = Subspace::first_coordinates(&Field::new(3)?, 3, 2)?;
/// let base = Permutation::new(vec![1, 2, 0])?;
/// let f = affine_census::construct::lift(&w, &base, &["x1 x2 x6".parse()?], Some(MappingKind::Complete), 0)?;
/// assert_eq!(f.cycle_type()?.to_string(), "x3 x6 x18");
/// # Ok::<(), affine_census::Error>(())
/// ```
pub fn lift(
    subspace: &Subspace,
    base: &Permutation,
    gammas: &[CycleType],
    kind: Option<MappingKind>,
    seed: u64,
) -> Result<CosetWiseMap> {
    lift_with(subspace, base, gammas, kind, seed, Control::default())
}

/// [`lift`], which `control` can stop.
pub fn lift_with(
    subspace: &Subspace,
    base: &Permutation,
    gammas: &[CycleType],
    kind: Option<MappingKind>,
    seed: u64,
    control: Control<'_>,
) -> Result<CosetWiseMap> {
    let cycles = base.cycles_with(control)?;
    if subspace.dimension() == 0 || subspace.codimension() == 0 {
        fail!(Input, "the subspace must be neither zero nor the whole space");
    }
    if gammas.len() != 1 && gammas.len() != cycles.len() {
        let advice = match cycles.len() {
            1 => "give one".to_owned(),
            count => format!("give one for each of its {count} cycles, or one for all"),
        };
        fail!(
            Input,
            "{} types are given, but the base has the type {}; {advice}",
            gammas.len(),
            base.cycle_type()
        );
    }
    let on_cosets = FieldMap::new(&Field::new(subspace.cosets().into())?, base.images().to_vec())?;
    if let Some(kind) = kind
        && !on_cosets.is_with(kind, control)?
    {
        fail!(
            Input,
            "the base is no {kind}, so by Proposition 4.1 no lift of it is one; only a permutation can be built on it"
        );
    }
    let map =
        lift_unverified(subspace, &cycles, gammas.iter().cycle(), kind, &mut seeded_rng(seed), control)?;
    let mut promised = BTreeMap::new();
    for (cycle, gamma) in cycles.iter().zip(gammas.iter().cycle()) {
        control.check()?;
        for (length, count) in gamma.counts() {
            *promised.entry(length * cycle.len()).or_default() += count;
        }
    }
    let images = map.images_with(control)?;
    let on_points = FieldMap::new(&Field::new(images.len() as u64)?, images)?;
    on_points.verified_with(kind, &CycleType::from_merged(&promised), control)?;
    Ok(map)
}

pub(super) fn lift_unverified<'a>(
    subspace: &Subspace,
    cycles: &[Vec<u32>],
    gammas: impl Iterator<Item = &'a CycleType>,
    kind: Option<MappingKind>,
    rng: &mut SeededRng,
    control: Control<'_>,
) -> Result<CosetWiseMap> {
    let field = subspace.field();
    let d = subspace.dimension();
    let mut products = Vec::new();
    let mut known = FxHashMap::default();
    let mut places = vec![None; subspace.cosets() as usize];
    for (cycle, gamma) in cycles.iter().zip(gammas) {
        let l = cycle.len() as u64;
        let product = match known.entry((gamma, l)) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                let Some((matrix, vector)) = realise_in_gamma(field, d, gamma, l, kind)? else {
                    return Err(outside_gamma(field, d, gamma, cycle, kind, control)?);
                };
                let recipe = match kind {
                    Some(kind) => ProductRecipe::new(&matrix, l, kind.matrices(), rng, control)?,
                    None => ProductRecipe::padded_with_identities(matrix),
                };
                products.push((recipe, vector));
                *new.insert(products.len() - 1)
            }
        };
        for (j, &u) in cycle.iter().enumerate() {
            control.check()?;
            let image = cycle[(j + 1) % cycle.len()];
            places[u as usize] =
                Some(Place { image, product, factor: j as u64, is_last: j + 1 == cycle.len() });
        }
    }
    // Millions of actions are freed far sooner if they were allocated in the order of their cosets.
    let action_at = |Place { image, product, factor, is_last }| {
        let (recipe, vector) = &products[product];
        let vector = if is_last { vector.clone() } else { vec![0; d] };
        CosetAction::new(image, recipe.factor(factor).clone(), vector)
    };
    CosetWiseMap::new(subspace, control.collect(places.into_iter().flatten().map(action_at))?)
}

/// Where a coset stands on its cycle.
#[derive(Clone, Copy)]
struct Place {
    image: u32,
    /// The number of the product that the cycle multiplies out to, and of the coset's own factor in it.
    product: usize,
    factor: u64,
    is_last: bool,
}

/// (M, v) of the type `gamma`, with M a product of `l` matrices of the `kind`.
pub(super) fn realise_in_gamma(
    field: &Field,
    d: usize,
    gamma: &CycleType,
    l: u64,
    kind: Option<MappingKind>,
) -> Result<Option<(Matrix, Vec<u32>)>> {
    // The type decides whether M has the eigenvalue 1 or −1, and in the exceptional groups the class of M.
    let is_product = |matrix: &Matrix, kind: MappingKind| {
        Prediction::new(d, field.order(), l, kind.matrices()).contains(matrix, kind.matrices())
    };
    Ok(realise(field, d, gamma)?.filter(|(matrix, _)| kind.is_none_or(|kind| is_product(matrix, kind))))
}

/// Γ(d,q,ℓ), or its analogue for orthomorphisms or for mere permutations, ascending.
pub(super) fn allowed_types(
    field: &Field,
    d: usize,
    l: u64,
    kind: Option<MappingKind>,
    control: Control<'_>,
) -> Result<Vec<CycleType>> {
    let of_set = |set: AffineSet| {
        Ok(cycle_index_with(set, d, field.order(), control.unheard())?.into_keys().collect::<Vec<_>>())
    };
    match kind.map(|kind| (kind, Prediction::new(d, field.order(), l, kind.matrices()))) {
        None | Some((_, Prediction::Group)) => of_set(AffineSet::Agl),
        Some((MappingKind::Complete, Prediction::Factors)) => of_set(AffineSet::Acgl),
        Some((_, Prediction::Factors)) => of_set(AffineSet::Gl).map(|types| {
            types.into_iter().filter(|gamma| gamma.cycles_of_length(1) == 1u32.into()).collect()
        }),
        Some((_, Prediction::Listed(members))) => {
            let mut types = std::collections::BTreeSet::new();
            for matrix in &members {
                types.extend(affine_cycle_types(matrix)?.into_keys());
            }
            Ok(types.into_iter().collect())
        }
    }
}

fn outside_gamma(
    field: &Field,
    d: usize,
    gamma: &CycleType,
    cycle: &[u32],
    kind: Option<MappingKind>,
    control: Control<'_>,
) -> Result<Error> {
    let q = field.order();
    let l = cycle.len();
    let set = match kind {
        Some(MappingKind::Complete) => format!("Γ({d},{q},{l})"),
        Some(_) => {
            format!("the types of products of {} in {}", counted(l, "derangement"), AffineSet::Agl.name(d, q))
        }
        None => format!("CT({})", AffineSet::Agl.name(d, q)),
    };
    let allowed = allowed_types(field, d, l as u64, kind, control)?;
    let mut listed: Vec<String> = allowed.iter().take(MOST_LISTED).map(CycleType::to_string).collect();
    listed.extend((allowed.len() > MOST_LISTED).then(|| format!("and {} more", allowed.len() - MOST_LISTED)));
    let choices = if listed.is_empty() {
        "that set is empty".to_owned()
    } else {
        format!("the types allowed are {}", listed.join(", "))
    };
    let size = if gamma.points() == q.pow(d) {
        String::new()
    } else {
        format!(" (its lengths must sum to {})", q.pow(d))
    };
    let gamma = quoted(&gamma.to_string());
    Ok(Error::Input(format!(
        "{gamma}, for the {l}-cycle through {}, is not in {set}{size}; {choices}",
        cycle[0]
    )))
}

#[cfg(test)]
mod tests {
    use rand::{Rng, seq::SliceRandom};

    use super::*;
    use crate::construct::construct;

    #[test]
    fn every_allowed_type_lifts_over_every_length_and_no_other_does() {
        let mut rng = seeded_rng(13);
        let kinds = [Some(MappingKind::Complete), Some(MappingKind::Orthomorphism), None];
        for (q, d, t, base_type) in [
            (2u32, 2, 2, "x1 x3"),
            (2, 3, 3, "x1 x7"),
            (3, 1, 2, "x1 x4^2"),
            (3, 2, 2, "x1 x8"),
            (4, 2, 1, "x1 x3"),
            (5, 1, 1, "x1 x4"),
        ] {
            let field = Field::new(q.into()).unwrap();
            let random = |rng: &mut SeededRng| {
                (0..d).map(|_| rng.gen_range(0..q.pow(d as u32 + t))).collect::<Vec<_>>()
            };
            for kind in kinds {
                let spans = std::iter::repeat_with(|| {
                    Subspace::spanned_by(&field, d + t as usize, &random(&mut rng)).unwrap()
                });
                let subspace = spans.into_iter().find(|subspace| subspace.dimension() == d).unwrap();
                let base = construct(
                    &Field::new(q.pow(t).into()).unwrap(),
                    &base_type.parse().unwrap(),
                    kind.unwrap_or(MappingKind::Complete),
                    0,
                );
                let base = base.unwrap().map.permutation().unwrap();
                let allowed: Vec<_> = base
                    .cycles()
                    .iter()
                    .map(|cycle| {
                        allowed_types(&field, d, cycle.len() as u64, kind, Control::default()).unwrap()
                    })
                    .collect();
                for (i, gamma) in (0..allowed.len()).flat_map(|i| {
                    allowed_types(&field, d, 1, None, Control::default())
                        .unwrap()
                        .into_iter()
                        .map(move |gamma| (i, gamma))
                }) {
                    let mut gammas: Vec<CycleType> =
                        allowed.iter().map(|types| types.choose(&mut rng).unwrap().clone()).collect();
                    gammas[i] = gamma;
                    match lift(&subspace, &base, &gammas, kind, 1) {
                        Ok(map) => assert!(allowed[i].contains(&gammas[i]) && map.base() == base.images()),
                        Err(error) => assert!(
                            matches!(error, Error::Input(_)) && !allowed[i].contains(&gammas[i]),
                            "{error}"
                        ),
                    }
                }
            }
        }
    }
}
