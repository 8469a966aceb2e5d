//! A request for a map, with everything that can be asked beyond its type.

use super::by_type::{Construction, Constructor, MOST_SEARCHED, MOST_STEPS, admissible_cycles, name_of};
use super::search::{Ending, PairSearch, Watch, affine_pair};
use super::terms::Terms;
use crate::Control;
use crate::algebra::evidence::Route;
use crate::algebra::{CycleType, Field, FieldMap, MappingKind};
use crate::error::{Error, Mention, Result, fail};

/// The longest turn of the search for each map whose partners are then tried.
const STEPS_FOR_ONE_SIDE: u64 = 1 << 26;

/// What [`construct`] does, and more: it can prescribe the type of the *partner* too, which is f + id for a
/// complete mapping and f − id for an orthomorphism.
///
/// ```
/// use affine_census::algebra::{Field, MappingKind};
/// use affine_census::construct::Request;
/// let (field, own, sum) = (Field::new(32)?, "x1 x31".parse()?, "x1 x5 x26".parse()?);
/// let found = Request::new(&field, &own, MappingKind::Complete).sum_type(&sum).run()?;
/// assert_eq!(found.map.plus_identity().cycle_type(), Some(sum));
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Request<'a> {
    pub(crate) field: &'a Field,
    pub(crate) kind: MappingKind,
    pub(crate) sum_type: Option<&'a CycleType>,
    pub(crate) terms: Terms<'a>,
}

/// A mapping of `field` of the given `kind` and `cycle_type`, for q ≤ 2^24.
///
/// The error is [`Error::Impossible`](crate::Error::Impossible) only with a proof: an elementary
/// obstacle, or a completed exhaustive search. Otherwise it is [`Error::NotFound`](crate::Error::NotFound).
/// The map depends on `seed` alone, and the search gives up within a minute.
///
/// ```
/// use affine_census::algebra::{Field, MappingKind};
/// use affine_census::construct::{Route, construct};
/// let found = construct(&Field::new(27)?, &"x1^6 x3 x9^2".parse()?, MappingKind::Complete, 0)?;
/// assert_eq!(found.route, Route::Theorem);
/// assert!(found.map.is(MappingKind::Complete));
/// # Ok::<(), affine_census::Error>(())
/// ```
pub fn construct(
    field: &Field,
    cycle_type: &CycleType,
    kind: MappingKind,
    seed: u64,
) -> Result<Construction> {
    Request::new(field, cycle_type, kind).seed(seed).run()
}

impl<'a> Request<'a> {
    /// A mapping of `field` of this `kind` and `cycle_type`.
    pub fn new(field: &'a Field, cycle_type: &'a CycleType, kind: MappingKind) -> Self {
        Self { field, kind, sum_type: None, terms: Terms::new(cycle_type) }
    }

    /// Prescribes the type of the partner. For q ≤ 17 the search is then exhaustive.
    pub fn sum_type(self, sum_type: &'a CycleType) -> Self {
        Self { sum_type: Some(sum_type), ..self }
    }

    /// Sets the seed of the search, 0 by default.
    pub fn seed(mut self, seed: u64) -> Self {
        self.terms.seed = seed;
        self
    }

    /// Skips affine maps and lifts, so that each seed gives another map of the type. The route is then
    /// [`Route::Search`], and q must be at most 2^20.
    pub fn by_search(mut self) -> Self {
        self.terms.only_searches = true;
        self
    }

    /// Has `progress` called often, with the name of the search under way and the share of its time that is spent.
    pub fn progress(mut self, progress: &'a dyn Fn(&str, f64)) -> Self {
        self.terms.progress = Some(progress);
        self
    }

    /// Lets `control` stop the call. It hears what [`progress`](Self::progress) does: the stage is the search
    /// under way, and the fraction is the share of its time that is spent.
    pub fn control(mut self, control: Control<'a>) -> Self {
        self.terms.control = control;
        self
    }

    /// The map, verified point by point. The errors are those of [`construct`], and [`Error::Interrupted`] after
    /// a stop.
    pub fn run(self) -> Result<Construction> {
        if self.terms.only_searches && self.field.size() > MOST_SEARCHED {
            fail!(Limit, "the search runs only for q ≤ 2^20; leave out {}", Mention::RouteSearch);
        }
        let watch = self.terms.start_watch();
        match self.sum_type {
            None => self.constructor(self.kind).construct(
                self.terms.cycle_type,
                self.terms.seed,
                MOST_STEPS,
                &watch,
            ),
            Some(sum_type) => self.with_both_types(sum_type, &watch),
        }
    }

    fn constructor(self, kind: MappingKind) -> Constructor {
        Constructor::new(self.field, kind).searching_only(self.terms.only_searches)
    }

    fn with_both_types(self, sum_type: &CycleType, watch: &Watch<'_>) -> Result<Construction> {
        use MappingKind::{Complete, Orthomorphism};
        let Self { field, kind, .. } = self;
        let Terms { cycle_type, control, .. } = self.terms;
        let q = field.size();
        let other = if kind == Complete { Orthomorphism } else { Complete };
        let partner = if kind == Complete { "f + id" } else { "f − id" };
        let own = admissible_cycles(field, kind, cycle_type)?;
        let sum = admissible_cycles(field, other, sum_type).map_err(|error| match error {
            Error::Impossible(reason) => {
                Error::Impossible(format!("{partner} would be of the other kind, and {reason}"))
            }
            other => other,
        })?;
        let (sides, types) = if kind == Complete {
            ([&own[..], &sum], [cycle_type, sum_type])
        } else {
            ([&sum[..], &own], [sum_type, cycle_type])
        };
        let mut constructors = [Complete, Orthomorphism].map(|kind| self.constructor(kind));
        let one_side = |kind: MappingKind, seed: u64| {
            let side = usize::from(kind == Orthomorphism);
            match constructors[side].construct(types[side], seed, STEPS_FOR_ONE_SIDE, watch) {
                Ok(found) => Ok(Some(found.map.images().to_vec())),
                Err(Error::Interrupted) => Err(Error::Interrupted),
                Err(_) => Ok(None),
            }
        };
        let names = format!("the type {} with {} for {partner}", name_of(cycle_type), name_of(sum_type));
        let affine = (!self.terms.only_searches).then(|| {
            watch.allows("the maps ax + b");
            affine_pair(field, sides, control)
        });
        let (ending, route) = match affine.transpose()?.flatten() {
            Some(images) => (Ending::Found(images), Route::Affine),
            None if q > MOST_SEARCHED => fail!(
                NotFound,
                "no map ax + b has {names}, and the search runs only for q ≤ 2^20; such a {kind} may still exist"
            ),
            None => (PairSearch::new(field, sides)?.run(self.terms.seed, watch, one_side)?, Route::Search),
        };
        let complete = match ending {
            Ending::Found(images) => {
                FieldMap::new(field, images)?.verified_with(Some(Complete), types[0], control)?
            }
            Ending::Exhausted => {
                fail!(Impossible, "no {kind} of F_{q} has {names}: an exhaustive search was completed")
            }
            Ending::OutOfSteps => fail!(
                NotFound,
                "the search for {names} gave up after trying {}; such a {kind} may still exist, so try another seed",
                watch.tried()
            ),
        };
        let orthomorphism =
            complete.partner(Complete, control)?.verified_with(Some(Orthomorphism), types[1], control)?;
        let map = if kind == Complete { complete } else { orthomorphism };
        Ok(Construction::new(map, route, self.terms.seed, watch))
    }
}
