//! A family of polynomials, with what is to be kept of it.

use super::spec::SweepSpec;
use crate::Result;
use crate::algebra::{CycleType, Field, Keep};
use crate::text::{Parsed, Reading};

/// What [`Job::sweep`](crate::tables::Job::sweep) walks. Its texts are those of the options of `census sweep`, and are read
/// when a field is given.
///
/// ```
/// use affine_census::algebra::Field;
/// use affine_census::tables::{Job, Settings, Sweep, SweptMember};
/// let sweep = Sweep::new("x^4 + a*x").over("a in F*");
/// let members: Vec<SweptMember> = Job::sweep(&Field::new(7)?, &sweep)?.answer(&Settings::default())?;
/// assert_eq!(members.len(), 1);
/// assert_eq!(members[0].parameters, [3]);
/// # Ok::<(), affine_census::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Sweep(pub(crate) SweepSpec);

impl Sweep {
    /// The complete mappings among the members of a `polynomial` in x and some parameters.
    pub fn new(polynomial: &str) -> Self {
        Self(SweepSpec { polynomial: polynomial.to_owned(), ..SweepSpec::default() })
    }

    /// Adds a parameter with its values, as `a`, `a in F*`, `a in GF(4)` or `d in 1..q-2`. The last runs fastest.
    pub fn over(mut self, parameter: &str) -> Self {
        self.0.swept.push(parameter.to_owned());
        self
    }

    /// Binds a name to a whole number or an element, as `q=17` or `c=w^3`. The value may use the parameters.
    pub fn given(mut self, binding: &str) -> Self {
        self.0.bound.push(binding.to_owned());
        self
    }

    /// Tries only the members that meet a `condition`: `A = B`, `A != B`, `A in GF(n)` or `A not in GF(n)`. It can be
    /// called again.
    pub fn only_where(mut self, condition: &str) -> Self {
        self.0.conditions.push(condition.to_owned());
        self
    }

    /// Keeps the members that [`Sweep::keep`] turns away, and no others.
    pub fn failing(mut self) -> Self {
        self.0.failing = true;
        self
    }

    /// Keeps other maps than the complete mappings.
    pub fn keep(mut self, keep: Keep) -> Self {
        self.0.keep = keep;
        self
    }

    /// Keeps only the maps of this type.
    pub fn of_type(mut self, cycle_type: &CycleType) -> Self {
        self.0.cycle_type = Some(cycle_type.to_string());
        self
    }

    /// Counts the members by a parameter, by `cycle_type`, or by `q` for the whole field, instead of listing them. It can be called again.
    pub fn by(mut self, name: &str) -> Self {
        self.0.by.push(name.to_owned());
        self
    }

    /// Reads numbers as this `reading` does.
    pub fn reading(mut self, reading: Reading) -> Self {
        self.0.hex = reading.hex;
        self.0.integers_mod_p = reading.integers_mod_p;
        self
    }

    /// Reads the family over a `field`, and gives its number of members with the reader's warnings.
    pub fn read(&self, field: &Field) -> Result<Parsed<u64>> {
        let Parsed { value, warnings, notices } = self.0.family(field)?;
        Ok(Parsed { value: value.members(), warnings, notices })
    }
}
