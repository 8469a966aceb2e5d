//! What each kind of table provides, so that it can be named, stored, estimated and run.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::context::Context;
use super::estimate::Estimate;
use super::plan::Plan;
use super::{Method, Report};
use crate::formats::Table;
use crate::run::Tally;
use crate::{Error, Result};

/// The parameters of one table.
pub(crate) trait TableKind: Debug + Send + Sync + RefUnwindSafe {
    /// The command that asks for it, without the method, the seed and the modulus.
    fn command(&self) -> String;

    /// How the shards and checkpoints of a `method` record it.
    fn stored(&self, method: Method) -> Stored;

    /// Brings the `tally` of an earlier release to the form that a run gives today.
    fn update(&self, _tally: &mut Tally) {}

    /// Refuses parameters that mean nothing.
    fn validate(&self) -> Result<()> {
        Ok(())
    }

    /// The size of the job in words, such as `AGL_6(2) has 1.3·10^12 elements`.
    fn size(&self) -> String;

    /// What to try when the job is too large, if that is not another method.
    fn instead(&self) -> Option<String> {
        None
    }

    /// The methods that can be asked for. A table with only one way has [`Method::Auto`] alone.
    fn methods(&self) -> &'static [Method] {
        &[Method::Auto]
    }

    /// The method to use when none of its own is asked for, unless that is left to the estimates.
    fn usual_method(&self) -> Option<Method> {
        (self.methods() == [Method::Auto]).then_some(Method::Auto)
    }

    /// How long a level may take for [`Method::Auto`] to choose it.
    fn auto_seconds(&self) -> f64 {
        30.0
    }

    /// What one of its methods would cost.
    fn estimate(&self, method: Method) -> Estimate;

    /// The work for a method that [`TableKind::estimate`] allows, down to its answer and its rows.
    fn plan(&self, context: Context<'_>) -> Result<Plan>;

    /// Roughly how many rows it has, if they can be too many to hold.
    fn expected_rows(&self) -> f64 {
        0.0
    }

    /// Itself, if its rows can be handed over as they come.
    fn streamed(&self) -> Option<&dyn Streamed> {
        None
    }
}

/// Takes the next rows of a table. There may be none, since it is called now and then even if none is found.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(Table) -> Result<()>;

/// A table that need not be held whole.
pub(crate) trait Streamed {
    /// Gives the `sink` the rows that the plan would give, in their order. The report may have the last of them.
    fn stream(&self, context: Context<'_>, sink: Sink<'_>) -> Result<Report>;

    /// Whether its first rows are worth having even if the rest would take days.
    fn is_open_ended(&self) -> bool {
        false
    }
}

/// A table as a file has it. The names of the fields of its parameters are part of the file format.
pub(crate) struct Stored {
    /// The word by which `kinds::read` knows it again.
    pub(crate) tag: &'static str,
    pub(crate) parameters: Value,
    pub(crate) method: Method,
    /// The first format version that has this table and this method.
    pub(crate) version: u64,
}

impl Stored {
    /// `version` is the first that has the table by any method.
    pub(crate) fn new(tag: &'static str, version: u64, parameters: impl Serialize, method: Method) -> Self {
        let parameters = serde_json::to_value(parameters).expect("parameters are plain data");
        Self { tag, parameters, method, version: version.max(method.first_version()) }
    }
}

/// Reads the `parameters` that were [`Stored`].
pub(crate) fn parameters_of<T: DeserializeOwned>(parameters: &Value) -> Result<T> {
    T::deserialize(parameters).map_err(|error| Error::Input(error.to_string()))
}

/// A piece of a command: the `option` if it `is_set`.
pub(crate) fn flag(is_set: bool, option: &str) -> String {
    if is_set { format!(" --{option}") } else { String::new() }
}
