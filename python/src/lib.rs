//! `affine_census._native`: the library and the command, for the Python package beside this folder.
//!
//! Here every element is its number. The package turns the objects of Sage and others into numbers and back, and has
//! the documentation. `_native.pyi` lists what this module holds.

mod call;
mod constructions;
mod cycle_type;
mod domain;
mod errors;
mod files;
mod jobs;
mod map;
mod mapping_list;
mod matrix;
mod names;
mod pools;
mod rows;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::io::Write;
    use std::path::PathBuf;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        call::Call,
        constructions::{Lift, construct, one_cycle},
        cycle_type::CycleType,
        domain::NativeDomain,
        files::{merge, shipped_names, verify},
        jobs::Job,
        map::Map,
        mapping_list::MappingList,
        matrix::Matrix,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `census` command, which takes over the signals and may end the process.
    #[pyfunction]
    fn run_command(arguments: Vec<OsString>, installed_tables: PathBuf) -> u8 {
        let status = affine_census::cli::run(arguments, Some(installed_tables));
        std::io::stdout().flush().ok();
        status
    }
}
