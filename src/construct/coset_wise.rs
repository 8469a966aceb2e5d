//! Section 4: coset-wise affine maps, in the wreath-product form of Theorem 4.3.

use std::collections::BTreeMap;

use crate::Control;
use crate::algebra::{CycleType, FieldMap, Matrix, Permutation, Space, Subspace};
use crate::control::unstopped;
use crate::error::{Result, counted, fail};
use crate::theory::affine_cycle_type;

/// What a coset-wise affine map does to the coset W + u: it sends w + u to (wα + ω) + g(u).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CosetAction {
    /// The number of g(u).
    pub image: u32,
    /// α, on the basis of W.
    pub matrix: Matrix,
    /// The coordinates of ω.
    pub vector: Vec<u32>,
}

impl CosetAction {
    /// The action with these g(u), α and ω.
    pub fn new(image: u32, matrix: Matrix, vector: Vec<u32>) -> Self {
        Self { image, matrix, vector }
    }

    /// This action, and then `next`.
    fn then(&self, next: &Self) -> Self {
        Self { image: next.image, matrix: &self.matrix * &next.matrix, vector: next.apply(&self.vector) }
    }

    fn apply(&self, w: &[u32]) -> Vec<u32> {
        let mut image = self.matrix.apply(w);
        self.matrix.field().add_scaled(&mut image, 1, &self.vector);
        image
    }
}

/// A map of V that is affine on each coset of a subspace W (Definition 1.1).
///
/// ```
/// use affine_census::algebra::{Field, Subspace};
/// use affine_census::construct::CosetWiseMap;
/// let line = Subspace::first_coordinates(&Field::new(3)?, 2, 1)?;
/// let f = CosetWiseMap::decompose(&line, &[4, 5, 3, 6, 7, 8, 0, 1, 2])?;
/// assert_eq!(f.base(), [1, 2, 0]);
/// assert!(f.is_complete());
/// assert_eq!(f.cycle_type()?.to_string(), "x9");
/// assert_eq!(f.then(&f)?.evaluate(0), 7);
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CosetWiseMap {
    subspace: Subspace,
    actions: Vec<CosetAction>,
}

impl CosetWiseMap {
    /// The map with one action for each coset, in the order of their numbers.
    pub fn new(subspace: &Subspace, actions: Vec<CosetAction>) -> Result<Self> {
        let field = subspace.field();
        let d = subspace.dimension();
        let cosets = subspace.cosets();
        if actions.len() != cosets as usize {
            fail!(
                Input,
                "the subspace has {}, but the list has {}",
                counted(cosets, "coset"),
                counted(actions.len(), "action")
            );
        }
        for (u, CosetAction { image, matrix, vector }) in actions.iter().enumerate() {
            let is_element = |&c: &u32| c < field.size();
            if *image >= cosets
                || matrix.field() != field
                || matrix.dimension() != d
                || vector.len() != d
                || !vector.iter().all(is_element)
            {
                fail!(
                    Input,
                    "coset {u} needs an image below {cosets}, and a matrix and a vector of dimension {d} over {field:?}"
                );
            }
        }
        Ok(Self { subspace: subspace.clone(), actions })
    }

    /// Splits the map with these `images`. If it is not coset-wise affine for `subspace`, the error is
    /// [`Error::Impossible`](crate::Error::Impossible) and names a coset that shows it.
    pub fn decompose(subspace: &Subspace, images: &[u32]) -> Result<Self> {
        let inner = Space::new(subspace.field(), subspace.dimension())?;
        let points = inner.points() * subspace.cosets();
        if images.len() != points as usize || images.iter().any(|&y| y >= points) {
            fail!(Input, "a map of this space is {} below {points}", counted(points, "number"));
        }
        let action_on = |u: u32| {
            let coset = subspace.coset(u);
            let image_of = |w: u32| subspace.split(images[coset[w as usize] as usize]);
            let (shift, image) = image_of(0);
            let minus_shift = inner.scale(subspace.field().neg(1), shift);
            let rows: Vec<u32> = (0..subspace.dimension())
                .map(|i| inner.add(image_of(inner.unit(i)).0, minus_shift))
                .collect();
            match (0..)
                .zip(inner.affine_table(&rows, shift))
                .find(|&(w, expected)| image_of(w) != (expected, image))
            {
                None => Ok(CosetAction { image, matrix: inner.matrix(&rows), vector: inner.vector(shift) }),
                Some((w, _)) => {
                    let fault =
                        if image_of(w).1 == image { "is not affine on" } else { "does not keep together" };
                    fail!(
                        Impossible,
                        "the map {fault} the coset of {}, as the point {} shows",
                        coset[0],
                        coset[w as usize]
                    )
                }
            }
        };
        Ok(Self {
            subspace: subspace.clone(),
            actions: (0..subspace.cosets()).map(action_on).collect::<Result<_>>()?,
        })
    }

    /// Splits a map of a field by the most leading coordinates over F_p that will serve, perhaps none.
    pub fn by_leading_coordinates(map: &FieldMap) -> Result<Self> {
        let scalars = map.field().prime_field();
        let k = map.field().order().exponent() as usize;
        let by_first =
            |d: usize| Self::decompose(&Subspace::first_coordinates(&scalars, k, d)?, map.images());
        (1..=k).rev().find_map(|d| by_first(d).ok()).map_or_else(|| by_first(0), Ok)
    }

    /// The subspace W.
    pub fn subspace(&self) -> &Subspace {
        &self.subspace
    }

    /// The action on each coset. With [`base`](Self::base), this is the wreath-product form.
    pub fn actions(&self) -> &[CosetAction] {
        &self.actions
    }

    /// The map g on the cosets.
    pub fn base(&self) -> Vec<u32> {
        self.actions.iter().map(|action| action.image).collect()
    }

    /// The image of one point. Panics if it is outside V.
    pub fn evaluate(&self, point: u32) -> u32 {
        let (w, u) = self.subspace.split(point);
        let action = &self.actions[u as usize];
        let q = self.subspace.field().size();
        let coordinates: Vec<u32> = (0..self.subspace.dimension() as u32).map(|i| w / q.pow(i) % q).collect();
        self.subspace
            .join(action.apply(&coordinates).iter().rev().fold(0, |number, c| number * q + c), action.image)
    }

    /// The images of all points.
    pub fn images(&self) -> Vec<u32> {
        unstopped(|control| self.images_with(control))
    }

    pub(super) fn images_with(&self, control: Control<'_>) -> Result<Vec<u32>> {
        let inner = self.space(self.subspace.dimension());
        let mut images = vec![0; inner.points() as usize * self.actions.len()];
        for (u, action) in (0..).zip(&self.actions) {
            control.check()?;
            let table = inner.affine_table(&inner.row_numbers(&action.matrix), inner.number(&action.vector));
            let target = self.subspace.coset(action.image);
            self.subspace
                .coset(u)
                .iter()
                .zip(table)
                .for_each(|(&x, w)| images[x as usize] = target[w as usize]);
        }
        Ok(images)
    }

    /// This map, and then `next`, which must have the same subspace.
    pub fn then(&self, next: &Self) -> Result<Self> {
        if self.subspace != next.subspace {
            fail!(Input, "coset-wise maps compose only if they have the same subspace");
        }
        let actions =
            self.actions.iter().map(|action| action.then(&next.actions[action.image as usize])).collect();
        Ok(Self { subspace: self.subspace.clone(), actions })
    }

    /// Proposition 4.1(1): every α is invertible, and g is a permutation.
    pub fn is_permutation(&self) -> bool {
        self.actions.iter().all(|action| action.matrix.is_invertible())
            && Permutation::new(self.base()).is_ok()
    }

    /// Proposition 4.1(2): every α is complete, and so is g.
    pub fn is_complete(&self) -> bool {
        let outer = self.space(self.subspace.codimension());
        let sums = (0..).zip(self.base()).map(|(u, image)| outer.add(u, image)).collect();
        self.actions.iter().all(|action| action.matrix.is_complete())
            && [self.base(), sums].map(Permutation::new).iter().all(Result::is_ok)
    }

    /// Lemma 4.4: each cycle of g adds the type of its forward cycle product, blown up by its length.
    /// No point of V is traced. The map must be a permutation.
    pub fn cycle_type(&self) -> Result<CycleType> {
        // Equal products are common, and each costs a canonical form.
        let mut known = BTreeMap::<(String, Vec<u32>), CycleType>::new();
        let of_cycle = |cycle: &Vec<u32>| {
            let action = |u: &u32| &self.actions[*u as usize];
            let product = cycle[1..]
                .iter()
                .map(action)
                .fold(action(&cycle[0]).clone(), |product, next| product.then(next));
            let key = (product.matrix.to_string(), product.vector);
            if !known.contains_key(&key) {
                let on_w = match self.subspace.dimension() {
                    0 => CycleType::from_lengths([1]),
                    _ => affine_cycle_type(&product.matrix, &key.1)?,
                };
                known.extend([(key.clone(), on_w)]);
            }
            Ok(known[&key].blow_up(cycle.len() as u64))
        };
        Permutation::new(self.base())?.cycles().iter().map(of_cycle).product()
    }

    fn space(&self, dimension: usize) -> Space {
        Space::new(self.subspace.field(), dimension).expect("W and U are no larger than V")
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, seq::SliceRandom};

    use super::*;
    use crate::algebra::{Field, MappingKind, SeededRng, seeded_rng};

    /// Mostly a permutation, and now and then complete.
    fn random_map(subspace: &Subspace, rng: &mut SeededRng) -> CosetWiseMap {
        let field = subspace.field();
        let d = subspace.dimension();
        let mut base: Vec<u32> = (0..subspace.cosets()).collect();
        base.shuffle(rng);
        base[0] = if rng.gen_ratio(1, 8) { base[base.len() - 1] } else { base[0] };
        let wanted =
            [Matrix::is_complete, Matrix::is_invertible, |_: &Matrix| true][rng.gen_range(0..3usize)];
        let action = |image: u32| {
            let draws: Vec<Matrix> = (0..40).map(|_| Matrix::random(field, d, rng)).collect();
            let matrix = draws.iter().find(|matrix| wanted(matrix)).unwrap_or(&draws[0]).clone();
            CosetAction::new(image, matrix, (0..d).map(|_| rng.gen_range(0..field.size())).collect())
        };
        CosetWiseMap::new(subspace, base.into_iter().map(action).collect()).unwrap()
    }

    #[test]
    fn section_4_agrees_with_the_tables_of_random_maps() {
        let mut rng = seeded_rng(12);
        let mut verdicts = std::collections::BTreeSet::new();
        for (q, n) in [(2u32, 4), (2, 5), (3, 2), (3, 3), (4, 3), (5, 2)].repeat(40) {
            let generators: Vec<u32> =
                (0..rng.gen_range(0..=n)).map(|_| rng.gen_range(0..q.pow(n))).collect();
            let subspace =
                Subspace::spanned_by(&Field::new(q.into()).unwrap(), n as usize, &generators).unwrap();
            let [f, g] = [(); 2].map(|()| random_map(&subspace, &mut rng));
            let table = FieldMap::new(&Field::new(q.pow(n).into()).unwrap(), f.images()).unwrap();

            assert_eq!((0..q.pow(n)).map(|x| f.evaluate(x)).collect::<Vec<_>>(), table.images());
            assert_eq!(CosetWiseMap::decompose(&subspace, table.images()).unwrap(), f);
            assert_eq!(
                f.then(&g).unwrap().images(),
                table.images().iter().map(|&y| g.evaluate(y)).collect::<Vec<_>>()
            );
            assert_eq!(
                (f.is_permutation(), f.is_complete()),
                (table.permutation().is_some(), table.is(MappingKind::Complete))
            );
            assert_eq!(f.cycle_type().ok(), table.cycle_type(), "{f:?}");
            verdicts.insert((f.is_permutation(), f.is_complete()));
        }
        assert_eq!(verdicts.len(), 3);
    }

    /// Definition 4.2 has (g, (a_u)) act by a_g(u) on the coset u; Theorem 4.3 lists a_u as acting there.
    #[test]
    fn misprint_the_family_of_theorem_4_3_is_indexed_by_the_source_coset() {
        let line = Subspace::first_coordinates(&Field::new(3).unwrap(), 2, 1).unwrap();
        let f = CosetWiseMap::decompose(&line, &[4, 5, 3, 6, 7, 8, 0, 1, 2]).unwrap();
        let image_of_zero_by = |u: u32| line.join(f.actions()[u as usize].vector[0], f.base()[0]);
        assert_eq!(image_of_zero_by(0), f.evaluate(0));
        assert_ne!(image_of_zero_by(f.base()[0]), f.evaluate(0));
    }
}
