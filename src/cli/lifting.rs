//! From the arguments of a lift to a map of a field.

use affine_census::Control;
use affine_census::algebra::{CycleType, Field, FieldMap, MappingKind, Permutation, PrimePower, Subspace};
use affine_census::construct::lift_with;

use super::console::counted;
use super::failure::{Failure, Outcome, refuse};

/// The order of the space of that `dimension` over `scalars`.
pub fn order_of_space(scalars: &Field, dimension: usize) -> Outcome<PrimePower> {
    match u32::try_from(dimension).ok().and_then(|dimension| scalars.size().checked_pow(dimension)) {
        Some(points) if points <= FieldMap::MOST_POINTS => Ok(PrimePower::new(points.into())?),
        _ => refuse!(
            "{}^{dimension} points are past the limit of 2^24 for listing a map point by point",
            scalars.size()
        ),
    }
}

/// A lift of `base` along a subspace of the dimension `d` over `scalars`.
pub struct Lifting {
    pub scalars: Field,
    pub d: usize,
    pub base: FieldMap,
    pub gammas: Vec<CycleType>,
    /// `None` for a permutation that need not be complete.
    pub kind: Option<MappingKind>,
    pub seed: u64,
}

pub struct Lifted {
    pub map: FieldMap,
    /// W, as a space over the prime field.
    pub subspace: Subspace,
    pub cycle_type: CycleType,
}

impl Lifting {
    /// That of the whole space over the scalars.
    pub fn dimension(&self) -> usize {
        self.d.saturating_add(self.base.field().size().ilog(self.scalars.size()) as usize)
    }

    /// That of the field of the result.
    pub fn order(&self) -> Outcome<PrimePower> {
        let points = self.base.field().size();
        let q = self.scalars.size();
        if q.pow(points.ilog(q)) != points {
            refuse!("--base has {}, which is no power of {q}", counted(points, "points"));
        }
        order_of_space(&self.scalars, self.dimension())
    }

    /// The lift, as a map of `field`. Without a `subspace` it takes the first coordinates.
    pub fn run(&self, field: &Field, subspace: Option<Subspace>, control: Control<'_>) -> Outcome<Lifted> {
        let d = self.d;
        let subspace = match subspace {
            Some(subspace) => subspace,
            None => Subspace::first_coordinates(&self.scalars, self.dimension(), d)?,
        };
        if subspace.dimension() != d {
            refuse!("--subspace spans a space of dimension {}, but --d is {d}", subspace.dimension());
        }
        let on_cosets = Permutation::new(self.base.images().to_vec())
            .map_err(|why| Failure::Usage(format!("--base is {why}")))?;
        if self.kind.is_some_and(|kind| !self.base.is(kind)) {
            refuse!(
                "--base is no complete mapping, so by Proposition 4.1 no lift of it is one; --permutation drops completeness"
            );
        }
        let lifted = lift_with(&subspace, &on_cosets, &self.gammas, self.kind, self.seed, control)?;
        let degree = field.order().exponent() as usize;
        let over_prime_field = Subspace::spanned_by(&field.prime_field(), degree, subspace.members())?;
        Ok(Lifted {
            map: FieldMap::new(field, lifted.images())?,
            subspace: over_prime_field,
            cycle_type: lifted.cycle_type()?,
        })
    }
}
