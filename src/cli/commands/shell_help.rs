//! `census completions` and `census man`.

use std::io::{self, Write};

use clap::Args;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::cli::failure::Outcome;
use crate::cli::session::Session;

/// Print the completion script for a shell
#[derive(Args)]
#[command(after_help = "\
Examples:
  census completions bash > ~/.local/share/bash-completion/completions/census
  census completions fish > ~/.config/fish/completions/census.fish")]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut program: clap::Command, session: &Session) -> Outcome {
        // The generator panics if its writer fails, as a closed pipe does.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "census", &mut script);
        session.destination.write(&|out| out.write_all(&script))
    }
}

/// Print the man page
#[derive(Args)]
#[command(after_help = "\
Examples:
  census man | man -l -
  census man --out ~/.local/share/man/man1/census.1")]
pub struct ManPage {}

impl ManPage {
    pub fn run(self, program: &clap::Command, session: &Session) -> Outcome {
        session.destination.write(&|out| write_page(program, out))
    }
}

/// One page for the program, with a section for each command.
fn write_page(program: &clap::Command, out: &mut dyn Write) -> io::Result<()> {
    let page = Man::new(program.clone());
    for render in [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_description_section,
        Man::render_options_section,
    ] {
        render(&page, out)?;
    }
    write_examples(program, out)?;
    for command in program.get_subcommands() {
        let page = Man::new(command.clone());
        let mut text = Vec::new();
        page.render_description_section(&mut text)?;
        page.render_options_section(&mut text)?;
        let text = String::from_utf8_lossy(&text).replace(".SH DESCRIPTION\n", "").replace(".SH ", ".SS ");
        writeln!(out, ".SH \"census {}\"\n{text}", command.get_name())?;
        write_examples(command, out)?;
    }
    Ok(())
}

fn write_examples(command: &clap::Command, out: &mut dyn Write) -> io::Result<()> {
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    writeln!(
        out,
        ".PP\n.nf\n{}\n.fi",
        examples.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq")
    )
}
