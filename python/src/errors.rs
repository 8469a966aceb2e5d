//! The errors and warnings of the library, as Python raises them.

use affine_census::Error;
use affine_census::front::{Mention, spelled};
use affine_census::text::Parsed;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pyo3::import_exception!(affine_census._errors, Impossible);
pyo3::import_exception!(affine_census._errors, NotFound);
pyo3::import_exception!(affine_census._errors, Mismatch);

/// What stands here for an option or a command that a message names.
fn keyword(mention: Mention) -> &'static str {
    match mention {
        Mention::AsCycles => "cycles()",
        Mention::Base => "the base",
        Mention::By => "by=",
        Mention::Dimension => "d",
        Mention::Failing => "failing=",
        Mention::For => "parameters=",
        Mention::Group => "the group",
        Mention::Inspect => "inspect()",
        Mention::Let => "let=",
        Mention::Modulus => "Field(q, modulus)",
        Mention::Order => "small_groups()",
        Mention::Pairs => "pairs=",
        Mention::Permutation => "complete=False",
        Mention::Plot => "svg()",
        Mention::Primes => "primes=",
        Mention::Rerun => "verify(rerun=True)",
        Mention::RouteSearch => "route=\"search\"",
        Mention::Subspace => "subspace=",
        Mention::SumType => "sum_type=",
        Mention::Total => "total()",
        Mention::Where => "where=",
    }
}

/// A `map_err` adapter for an error of the library.
pub fn raised(error: Error) -> PyErr {
    match error {
        Error::Input(cause) | Error::Limit(cause) => PyValueError::new_err(spelled(&cause, keyword)),
        Error::TooLong(estimate) => {
            PyValueError::new_err(spelled(&estimate, keyword) + ". To run it all the same, add force=True")
        }
        Error::Impossible(proof) => Impossible::new_err(spelled(&proof, keyword)),
        Error::NotFound(attempts) => NotFound::new_err(spelled(&attempts, keyword)),
        Error::Check(differences) => Mismatch::new_err(spelled(&differences, keyword)),
        other => PyValueError::new_err(other.to_string()),
    }
}

pub fn warn(py: Python<'_>, warnings: &[String]) -> PyResult<()> {
    for warning in warnings {
        py.import("affine_census._errors")?.call_method1("warn", (spelled(warning, keyword),))?;
    }
    Ok(())
}

/// What a text was read as, after a warning for each other way to read it.
pub fn told<T>(py: Python<'_>, parsed: Parsed<T>) -> PyResult<T> {
    warn(py, &parsed.warnings)?;
    Ok(parsed.value)
}
