//! The `census` command: arguments, input, output and progress. It holds no mathematics.
//!
//! [`run`] is its one entry point, for the binary and the Python package. It is not promised to other users.

mod arguments;
mod commands;
mod console;
mod failure;
mod index_polynomial;
mod input;
mod interrupt;
mod job_list;
mod long_run;
mod map_output;
mod numbers;
mod output;
mod plot;
mod reading;
mod session;
mod streaming;
mod structures;
mod system;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{CommandFactory, Parser};

use self::arguments::Options;
use self::commands::Command;
use self::session::Session;

/// Cycle types of affine maps and complete mappings over finite fields, enumerated and cross-checked.
///
/// Implements A. Bors and Q. Wang, "Coset-wise affine functions and cycle types of complete mappings"
/// (arXiv:2109.03922). Data goes to stdout; progress and a closing line go to stderr.
#[derive(Parser)]
#[command(name = "census", version, max_term_width = 100, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

const AFTER_HELP: &str = "\
Examples:
  census gamma --d 2 --p 3     the cycle types in Γ(2,3,1) and Γ(2,3,2)
  census cgl2 --d 6            is every matrix of GL_6(2) a product of two complete ones?
  census orbits -d 1..6 -q 2   the Boolean functions of up to 6 variables, up to affine maps
  census cycle-index --d 5 --p 2 --out a.csv

Exit status: 0 done; 1 a check failed, or the object is impossible or was not found;
2 bad input or past a limit; 130 interrupted.";

/// Runs a command line, and gives the exit status. `installed_tables` is the folder of the shipped tables, if they
/// were installed with the program.
pub fn run(arguments: impl IntoIterator<Item = OsString>, installed_tables: Option<PathBuf>) -> u8 {
    let Cli { command, options } = Cli::parse_from(arguments);
    match Session::start(options, installed_tables).and_then(|session| command.run(&session, Cli::command)) {
        Ok(()) => 0,
        Err(failure) => failure.report(),
    }
}
