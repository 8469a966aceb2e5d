//! From the arguments of a lift to a map of a field.

use crate::Control;
use crate::algebra::{CycleType, Field, FieldMap, MappingKind, Permutation, PrimePower, Subspace};
use crate::construct::lift_with;
use crate::error::Mention::{self, Base, Dimension};
use crate::error::{Error, Result, counted, fail};

/// The order of the space of that `dimension` over `scalars`.
pub fn order_of_space(scalars: &Field, dimension: usize) -> Result<PrimePower> {
    match u32::try_from(dimension).ok().and_then(|dimension| scalars.size().checked_pow(dimension)) {
        Some(points) if points <= FieldMap::MOST_POINTS => PrimePower::new(points.into()),
        _ => fail!(
            Limit,
            "{}^{dimension} points are past the limit of 2^24 for listing a map point by point",
            scalars.size()
        ),
    }
}

/// A lift of `base` along a subspace of the dimension `d` over `scalars`.
pub struct Lifting {
    /// The field that the space is over.
    pub scalars: Field,
    /// The dimension of the subspace W.
    pub d: usize,
    /// The map on the cosets of W.
    pub base: FieldMap,
    /// A type for each cycle of the base, or one for all.
    pub gammas: Vec<CycleType>,
    /// `None` for a permutation that need not be complete.
    pub kind: Option<MappingKind>,
    /// The seed of the search for factors.
    pub seed: u64,
}

/// What a [`Lifting`] gives.
pub struct Lifted {
    /// The lift, verified point by point.
    pub map: FieldMap,
    /// W, as a space over the prime field.
    pub subspace: Subspace,
    /// The type of the map.
    pub cycle_type: CycleType,
}

impl Lifting {
    /// That of the whole space over the scalars.
    pub fn dimension(&self) -> usize {
        self.d.saturating_add(self.base.field().size().ilog(self.scalars.size()) as usize)
    }

    /// That of the field of the result.
    pub fn order(&self) -> Result<PrimePower> {
        let points = self.base.field().size();
        let q = self.scalars.size();
        if q.pow(points.ilog(q)) != points {
            fail!(Input, "{Base} has {}, which is no power of {q}", counted(points, "point"));
        }
        order_of_space(&self.scalars, self.dimension())
    }

    /// The lift, as a map of `field`. Without a `subspace` it takes the first coordinates.
    pub fn run(&self, field: &Field, subspace: Option<Subspace>, control: Control<'_>) -> Result<Lifted> {
        let d = self.d;
        let subspace = match subspace {
            Some(subspace) => subspace,
            None => Subspace::first_coordinates(&self.scalars, self.dimension(), d)?,
        };
        if subspace.dimension() != d {
            fail!(
                Input,
                "{} spans a space of dimension {}, but {Dimension} is {d}",
                Mention::Subspace,
                subspace.dimension()
            );
        }
        let on_cosets = Permutation::new(self.base.images().to_vec())
            .map_err(|why| Error::Input(format!("{Base} is {why}")))?;
        if self.kind.is_some_and(|kind| !self.base.is(kind)) {
            fail!(
                Input,
                "{Base} is no complete mapping, so by Proposition 4.1 no lift of it is one; {} drops completeness",
                Mention::Permutation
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
