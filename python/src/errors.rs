//! The errors and warnings of the library, as Python raises them.

use affine_census::Error;
use affine_census::text::Parsed;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::cli::failure::Failure;

pyo3::import_exception!(affine_census._errors, Impossible);
pyo3::import_exception!(affine_census._errors, NotFound);
pyo3::import_exception!(affine_census._errors, Mismatch);

/// The messages name options of the command. These are their counterparts here; of two that overlap, the longer is first.
const OPTIONS: &[(&str, &str)] = &[
    ("--as cycles", "cycles()"),
    ("--base", "the base"),
    ("--by", "by="),
    ("--d is", "d is"),
    ("--for", "parameters="),
    ("--group ", "the group "),
    ("--let", "let="),
    ("--modulus", "Field(q, modulus)"),
    ("--order", "small_groups()"),
    ("--permutation", "complete=False"),
    ("--plot", "svg()"),
    ("--primes", "primes="),
    ("--route search", "route=\"search\""),
    ("--subspace", "subspace="),
    ("--total counts", "total() counts"),
    ("`census inspect`", "inspect()"),
    ("`verify --rerun`", "verify(rerun=True)"),
];

const WITHOUT_COUNTERPART: [&str; 2] = ["--hex", "--integers-mod-p"];

/// Advice that names an option without a counterpart is left out.
fn in_python_terms(message: &str) -> String {
    let translate =
        |message: String, (option, counterpart): &(&str, &str)| message.replace(option, counterpart);
    let translated = OPTIONS.iter().fold(message.to_owned(), translate);
    let applies = |(place, clause): &(usize, &str)| {
        *place == 0 || !WITHOUT_COUNTERPART.iter().any(|option| clause.contains(option))
    };
    let clauses: Vec<&str> =
        translated.split("; ").enumerate().filter(applies).map(|(_, clause)| clause).collect();
    clauses.join("; ")
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Library(Error::Impossible(proof)) => Impossible::new_err(proof),
            Failure::Library(Error::NotFound(attempts)) => NotFound::new_err(in_python_terms(&attempts)),
            Failure::Library(Error::Check(differences)) => Mismatch::new_err(differences),
            Failure::Library(Error::TooLong(estimate)) => {
                PyValueError::new_err(in_python_terms(&estimate) + ". To run it all the same, add force=True")
            }
            Failure::Library(error) => PyValueError::new_err(in_python_terms(&error.to_string())),
            Failure::Usage(message) => PyValueError::new_err(in_python_terms(&message)),
            Failure::Mismatch | Failure::ClosedPipe => PyRuntimeError::new_err("a failure of the command"),
        }
    }
}

/// A `map_err` adapter for an error of the library.
pub fn raised(error: Error) -> PyErr {
    Failure::from(error).into()
}

pub fn warn(py: Python<'_>, warnings: &[String]) -> PyResult<()> {
    for warning in warnings {
        py.import("affine_census._errors")?.call_method1("warn", (in_python_terms(warning),))?;
    }
    Ok(())
}

/// What a text was read as, after a warning for each other way to read it.
pub fn told<T>(py: Python<'_>, parsed: Parsed<T>) -> PyResult<T> {
    warn(py, &parsed.warnings)?;
    Ok(parsed.value)
}
