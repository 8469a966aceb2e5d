//! The commands, one to a file.

mod build;
mod cgl;
mod cycle_index;
mod gamma;

use clap::Subcommand;

use super::failure::Outcome;
use super::session::Session;

#[derive(Subcommand)]
pub enum Command {
    Gamma(gamma::Gamma),
    Cgl(cgl::Cgl),
    Cgl2(cgl::Cgl2),
    CycleIndex(cycle_index::CycleIndex),
    Build(build::Build),
}

impl Command {
    pub fn run(self, session: &Session) -> Outcome {
        match self {
            Command::Gamma(command) => command.run(session),
            Command::Cgl(command) => command.run(session),
            Command::Cgl2(command) => command.run(session),
            Command::CycleIndex(command) => command.run(session),
            Command::Build(command) => command.run(session),
        }
    }
}
