//! The commands, one to a file.

mod atlas;
mod build;
mod cgl;
mod construct;
mod cycle_index;
mod cycle_type;
mod factor;
mod gamma;
mod group;
mod inspect;
mod lift;
mod mappings;
mod merge;
mod one_cycle;
mod orbits;
mod shell_help;
mod sweep;
mod verify;

use clap::Subcommand;

use super::failure::Outcome;
use super::session::Session;

#[derive(Subcommand)]
pub enum Command {
    Gamma(gamma::Gamma),
    Cgl(cgl::Cgl),
    Cgl2(cgl::Cgl2),
    CycleIndex(cycle_index::CycleIndex),
    Orbits(orbits::Orbits),
    CycleType(cycle_type::CycleType),
    Factor(factor::Factor),
    Lift(lift::Lift),
    OneCycle(one_cycle::OneCycle),
    Construct(construct::Construct),
    Inspect(inspect::Inspect),
    Sweep(sweep::Sweep),
    Group(group::Group),
    Mappings(mappings::Mappings),
    Atlas(atlas::Atlas),
    Build(build::Build),
    Verify(verify::Verify),
    Merge(merge::Merge),
    Completions(shell_help::Completions),
    Man(shell_help::ManPage),
}

impl Command {
    /// `program` describes the whole command line, for the commands that print help on it.
    pub fn run(self, session: &Session, program: fn() -> clap::Command) -> Outcome {
        match self {
            Command::Gamma(command) => command.run(session),
            Command::Cgl(command) => command.run(session),
            Command::Cgl2(command) => command.run(session),
            Command::CycleIndex(command) => command.run(session),
            Command::Orbits(command) => command.run(session),
            Command::CycleType(command) => command.run(session),
            Command::Factor(command) => command.run(session),
            Command::Lift(command) => command.run(session),
            Command::OneCycle(command) => command.run(session),
            Command::Construct(command) => command.run(session),
            Command::Inspect(command) => command.run(session),
            Command::Sweep(command) => command.run(session),
            Command::Group(command) => command.run(session),
            Command::Mappings(command) => command.run(session),
            Command::Atlas(command) => command.run(session),
            Command::Verify(command) => command.run(session),
            Command::Merge(command) => command.run(session),
            Command::Completions(command) => command.run(program(), session),
            Command::Man(command) => command.run(&program(), session),
            Command::Build(command) => command.run(session),
        }
    }
}
