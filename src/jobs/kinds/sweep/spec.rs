//! The options of a sweep as plain data. The names of its fields are part of the file format.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::algebra::formulas::family::Family;
use crate::algebra::{Field, Keep};
use crate::error::{Mention, Result, fail, quoted};
use crate::text::{Parsed, Reading};

/// Each is kept as it was written, and read anew over each field.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct SweepSpec {
    pub(crate) polynomial: String,
    pub(crate) bound: Vec<String>,
    pub(crate) swept: Vec<String>,
    pub(crate) hex: bool,
    pub(crate) integers_mod_p: bool,
    pub(crate) keep: Keep,
    pub(crate) cycle_type: Option<String>,
    pub(crate) by: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) conditions: Vec<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) failing: bool,
}

impl SweepSpec {
    /// The name by which members are counted by their type.
    pub(crate) const BY_TYPE: &str = "cycle_type";

    /// That by which they are counted for the whole field. Every row has it.
    const BY_FIELD: &str = "q";

    /// The first that has all its options. A name that uses a parameter is left for an older reader to refuse.
    pub(crate) fn format_version(&self) -> u64 {
        let is_by_field = self.by.iter().any(|name| name == Self::BY_FIELD);
        if self.failing || is_by_field || !self.conditions.is_empty() { 8 } else { 4 }
    }

    pub(crate) fn family(&self, field: &Field) -> Result<Parsed<Family>> {
        let reading = Reading { hex: self.hex, integers_mod_p: self.integers_mod_p, ..Reading::default() };
        self.family_by(reading, field)
    }

    pub(crate) fn family_by(&self, reading: Reading, field: &Field) -> Result<Parsed<Family>> {
        reading.family(field, &self.polynomial, &self.bound, &self.swept, &self.conditions)
    }

    pub(crate) fn is_by_type(&self) -> bool {
        self.by.iter().any(|name| name == Self::BY_TYPE)
    }

    /// The places of the parameters by which the members of the `family` are counted, each once.
    pub(crate) fn counted_parameters(&self, family: &Family) -> Result<Vec<usize>> {
        let mut places = Vec::new();
        for name in self.by.iter().filter(|name| ![Self::BY_TYPE, Self::BY_FIELD].contains(&name.as_str())) {
            let Some(place) = family.parameters.iter().position(|parameter| parameter.name == *name) else {
                fail!(
                    Input,
                    "{} takes q, cycle_type or a parameter of {}, and {} is neither",
                    Mention::By,
                    Mention::For,
                    quoted(name)
                )
            };
            places.extend((!places.contains(&place)).then_some(place));
        }
        Ok(places)
    }
}

impl fmt::Display for SweepSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let options = [
            ("polynomial", std::slice::from_ref(&self.polynomial)),
            ("let", &self.bound),
            ("for", &self.swept),
            ("where", &self.conditions),
            ("type", self.cycle_type.as_slice()),
            ("by", &self.by),
        ];
        for (option, values) in options {
            values
                .iter()
                .try_for_each(|value| write!(f, "--{option} '{}' ", value.replace('\'', r"'\''")))?;
        }
        let flags =
            [(self.hex, "--hex "), (self.integers_mod_p, "--integers-mod-p "), (self.failing, "--failing ")];
        flags.into_iter().filter(|(is_set, _)| *is_set).try_for_each(|(_, flag)| f.write_str(flag))?;
        write!(f, "--keep {}", self.keep)
    }
}
