//! Finds a product set by a direct method, and sets it against Propositions 3.1 and 3.2.

use std::sync::Arc;

use num_bigint::BigUint;

use super::prepared_group::{PAST_CLASSES, PAST_FRAMES, PAST_SUBSPACES, PreparedGroup, frames_nanoseconds};
use crate::Control;
use crate::algebra::linear::classes::MOST_CLASSES;
use crate::algebra::{self, AffineSet, Factors, PrimePower};
use crate::error::{Result, fail};
use crate::jobs::Method;
use crate::jobs::estimate::{Estimate, complete_share, gl_order, points};
use crate::jobs::plan::Stage;
use crate::run::{Counted, Noun, Tally};
use crate::theory::product_sets::{Prediction, complete_matrices};
use crate::walk::affine::cover::{Cover, tail_rows};
use crate::walk::affine::elements::Matrices;
use crate::walk::affine::products::{ListedGroup, MatrixSet, found_matrices};
use crate::walk::affine::subspaces::Subspaces;
use crate::walk::affine::witnesses::{Representatives, WitnessWalk};

pub(super) const PAST_LISTING: Estimate =
    Estimate::past("members are listed only for q^(d²) ≤ 2^22 and q ≤ 2^20");

/// What it costs to find the products of `l` factors.
pub(super) fn product_estimate(d: usize, q: PrimePower, l: u64, method: Method) -> Estimate {
    let witnessing = points(d, q) * (2000.0 + 10.0 * (d as f64).powi(3));
    let nanoseconds = match method {
        Method::Theory if d > 256 => return Estimate::past("the theory needs d ≤ 256"),
        Method::Theory => 0.0,
        Method::Classes if q.pow_within(d, MOST_CLASSES).is_none() => return PAST_CLASSES,
        Method::Classes => witnessing,
        Method::Frames => match frames_nanoseconds(d, q) {
            Some(finding) => finding + witnessing,
            None => return PAST_FRAMES,
        },
        Method::Elements if !ListedGroup::fits(d, q) => return PAST_LISTING,
        Method::Elements if l == 1 => gl_order(d, q) * 4000.0,
        Method::Elements => (gl_order(d, q) * complete_share(q)).powi(2) * 2.0,
        _ if !Subspaces::fit(d, q) => return PAST_SUBSPACES,
        _ => {
            let tail = tail_rows(d);
            let head = d - tail_rows(d);
            // Every head is visited, and the factors are counted point by point for each pair of spans.
            let heads = gl_order(d, q) / gl_order(tail, q) / points(tail * head, q);
            8.0 * heads + 4.0 * points(2 * tail * head + d, q)
        }
    };
    Estimate::of_core_nanoseconds(nanoseconds)
}

/// The sizes of the group, of its factors and of their square, from the `tally` of a witness for each of the `matrices`.
fn weighted_sizes(matrices: &dyn Representatives, tally: &Tally) -> Result<(BigUint, BigUint, BigUint)> {
    if tally.found.keys().any(|&number| number >= matrices.count() as u64) {
        fail!(Check, "the tally names a matrix that the walk does not have");
    }
    Ok((tally.count(&Counted::Group), tally.count(&Counted::Factors), tally.count(&Counted::Products)))
}

/// A product set as it was really found.
pub(super) struct ProductSet {
    pub(super) group_order: BigUint,
    pub(super) generators: BigUint,
    pub(super) size: BigUint,
    pub(super) members: Members,
    /// Whether one more factor was seen to leave the set as it is.
    pub(super) is_stable: bool,
    /// The work done besides the stage.
    pub(super) spent: Tally,
}

pub(super) enum Members {
    Factors,
    Group,
    Listed(MatrixSet),
}

impl Members {
    /// The same set for a walk, when the factors are the complete matrices.
    pub(super) fn into_walked(self) -> Matrices {
        match self {
            Members::Factors => Matrices::Complete,
            Members::Group => Matrices::All,
            Members::Listed(set) => Matrices::Among(set),
        }
    }
}

/// The search for the products of `l` factors. Its stage settles ℓ ≤ 2; only a square that is not
/// the whole group leaves anything to multiply out afterwards.
pub(super) struct ProductSearch {
    pub(super) prepared: PreparedGroup,
    pub(super) factors: Factors,
    pub(super) l: u64,
}

impl ProductSearch {
    pub(super) fn stage(&self, seed: u64, control: Control<'_>) -> Result<Stage> {
        let d = self.prepared.space().dimension();
        let q = self.prepared.space().field().order();
        let name = format!("products in {}", AffineSet::Gl.name(d, q));
        let witnesses = self.l > 1;
        let one_for_many = |matrices: Arc<dyn Representatives>, noun| {
            let size = matrices.count() as f64;
            let walk =
                Arc::new(WitnessWalk::new(matrices, self.prepared.space(), self.factors, witnesses, seed));
            Stage { name: name.clone(), size, noun, walk }
        };
        Ok(match &self.prepared {
            PreparedGroup::Elements(_) => {
                let group = self.listed_group(control)?;
                let walk = if witnesses {
                    group.times_factors(&group.factors)
                } else {
                    group.times_factors(&MatrixSet::new())
                };
                Stage {
                    name,
                    size: (group.factors.len() as f64).powi(2),
                    noun: "products",
                    walk: Arc::new(walk),
                }
            }
            PreparedGroup::Matrices(lattice) => {
                let walk = Arc::new(Cover::new(lattice.clone(), self.factors, witnesses));
                Stage { name, size: gl_order(d, q), noun: "matrices", walk }
            }
            PreparedGroup::Frames(frames) => one_for_many(frames.clone(), "matrices"),
            PreparedGroup::Classes(classes, _) => one_for_many(classes.clone(), "classes"),
        })
    }

    pub(super) fn listed_group(&self, control: Control<'_>) -> Result<ListedGroup> {
        let space = self.prepared.space();
        let lattice = Subspaces::new(space.field(), space.dimension(), control)?;
        ListedGroup::new(Arc::new(lattice), self.factors, control)
    }

    /// The set, from the tally of the stage.
    pub(super) fn finish(&self, tally: &Tally, control: Control<'_>) -> Result<ProductSet> {
        let mut spent = Tally::default();
        let (group_order, generators, square_size) = match self.prepared {
            PreparedGroup::Elements(_) => {
                let group = self.listed_group(control)?;
                spent.note_visited(Noun::Matrices, group.elements.len());
                (group.elements.len().into(), group.factors.len().into(), tally.found.len().into())
            }
            PreparedGroup::Matrices(_) => {
                let order = tally.count(&Counted::Group);
                (
                    order.clone(),
                    tally.count(&Counted::Factors),
                    &order - order.clone().min(tally.found.len().into()),
                )
            }
            PreparedGroup::Frames(ref frames) => weighted_sizes(&**frames, tally)?,
            PreparedGroup::Classes(ref classes, _) => weighted_sizes(&**classes, tally)?,
        };
        let (members, size, is_stable) = if self.l == 1 {
            (Members::Factors, generators.clone(), false)
        } else if square_size == group_order {
            // A whole group times anything is the whole group.
            (Members::Group, square_size, true)
        } else {
            let group = self.listed_group(control)?;
            let set = group.power(self.square(&group, tally, control)?, self.l, &mut spent, control)?;
            let size = set.len().into();
            let is_stable = group.power(set.clone(), 3, &mut spent, control)? == set;
            (Members::Listed(set), size, is_stable)
        };
        Ok(ProductSet { group_order, generators, size, members, is_stable, spent })
    }

    /// The products of two factors, one by one.
    fn square(&self, group: &ListedGroup, tally: &Tally, control: Control<'_>) -> Result<MatrixSet> {
        let space = self.prepared.space();
        Ok(match &self.prepared {
            PreparedGroup::Elements(_) => found_matrices(space, tally, control)?,
            PreparedGroup::Matrices(_) => &group.elements - &found_matrices(space, tally, control)?,
            PreparedGroup::Frames(frames) => self.without_conjugates(group, &**frames, tally, control)?,
            PreparedGroup::Classes(classes, _) => {
                self.without_conjugates(group, &**classes, tally, control)?
            }
        })
    }

    /// The `group` without every conjugate of those `matrices` that had no witness.
    fn without_conjugates(
        &self,
        group: &ListedGroup,
        matrices: &dyn Representatives,
        tally: &Tally,
        control: Control<'_>,
    ) -> Result<MatrixSet> {
        let space = self.prepared.space();
        let missed =
            Vec::from_iter(tally.found.keys().map(|&number| matrices.matrix_and_weight(number as usize).0));
        let mut square = group.elements.clone();
        for frame in group.elements.iter().map(|rows| space.matrix(rows)) {
            let inverse = frame.inverse().expect("the group has inverses");
            for matrix in &missed {
                square.remove(&space.row_numbers(&frame.times(matrix, control)?.times(&inverse, control)?));
            }
        }
        Ok(square)
    }

    /// The members of `set` that the theory excludes. Without any, sets of equal size are equal.
    pub(super) fn strays(&self, set: &MatrixSet, control: Control<'_>) -> Result<Vec<String>> {
        let space = self.prepared.space();
        let l = self.l;
        let d = space.dimension();
        let q = space.field().order();
        let prediction = Prediction::new(d, q, l, self.factors);
        let mut strays = Vec::new();
        for matrix in set.iter().map(|rows| space.matrix(rows)) {
            control.check()?;
            if !prediction.contains(&matrix, self.factors) {
                strays.push(format!(
                    "d={d} q={q} l={l}: the walk finds {matrix} to be a product, the theory does not"
                ));
            }
        }
        Ok(strays)
    }

    /// Where `found` departs from the theory: in a count, or in a member.
    pub(super) fn differences(&self, found: &ProductSet, control: Control<'_>) -> Result<Vec<String>> {
        let space = self.prepared.space();
        let d = space.dimension();
        let q = space.field().order();
        let prediction = Prediction::new(d, q, self.l, self.factors);
        let place = format!("d={d} q={q} l={}", self.l);
        let counts = [
            ("group_order", &found.group_order, algebra::gl_order(d, &q.pow(1))),
            ("generators", &found.generators, complete_matrices(d, q)),
            ("size", &found.size, prediction.size(d, q)),
        ];
        let mut differences: Vec<String> = (counts.into_iter().filter(|(_, ours, theirs)| *ours != theirs))
            .map(|(column, ours, theirs)| {
                format!("{place} {column}: the walk gives {ours}, the theory gives {theirs}")
            })
            .collect();
        if let Members::Listed(set) = &found.members {
            differences.extend(self.strays(set, control)?);
        }
        Ok(differences)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::run::Found;

    fn differences_after(q: u64, d: usize, tamper: impl Fn(&mut Tally)) -> Vec<String> {
        let prepared = PreparedGroup::Matrices(Arc::new(
            Subspaces::new(&Field::new(q).unwrap(), d, Control::default()).unwrap(),
        ));
        let search = ProductSearch { prepared, factors: Factors::Complete, l: 2 };
        let mut tally = search.stage(0, Control::default()).unwrap().run(Control::default()).unwrap();
        tamper(&mut tally);
        search.differences(&search.finish(&tally, Control::default()).unwrap(), Control::default()).unwrap()
    }

    #[test]
    fn a_matrix_without_a_witness_fails() {
        assert!(differences_after(2, 3, |_| {}).is_empty());
        let identity = 0o124;
        let differences = differences_after(2, 3, |tally| tally.found.extend([(identity, Found::Listed)]));
        assert_eq!(differences, ["d=3 q=2 l=2 size: the walk gives 167, the theory gives 168"]);
    }

    #[test]
    fn a_wrong_number_of_factors_fails() {
        let differences = differences_after(2, 3, |tally| tally.add(Counted::Factors, 1u32));
        assert_eq!(differences, ["d=3 q=2 l=2 generators: the walk gives 49, the theory gives 48"]);
    }

    #[test]
    fn a_wrong_set_of_the_right_size_fails() {
        let differences = differences_after(3, 1, |tally| tally.found = [(1, Found::Listed)].into());
        assert_eq!(differences, ["d=1 q=3 l=2: the walk finds [[2]] to be a product, the theory does not"]);
    }
}
