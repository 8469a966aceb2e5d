//! `census group`.

use clap::Args;

use crate::cli::failure::Outcome;
use crate::cli::reading::read_group;
use crate::cli::session::Session;
use crate::tables::Table;

/// The elements of a finite group, by the numbers that --group gives them
#[derive(Args)]
#[command(after_help = "\
Examples:
  census group Z4xZ2
  census group 'SmallGroup(16,7)' --table
  census group 'Group([ (1,2,3), (1,2) ])'
  census group table.csv")]
pub struct Group {
    /// A name, permutations that generate it, or a multiplication table; a file that holds them, or - for stdin
    #[arg(value_name = "G")]
    group: String,
    /// Print its multiplication table instead
    #[arg(long)]
    table: bool,
}

impl Group {
    pub fn run(self, session: &Session) -> Outcome {
        let group = read_group("group", &self.group, session)?;
        session.print(&if self.table { Table::of_products(&group)? } else { Table::of_elements(&group) })?;
        let automorphisms =
            group.automorphism_count().map(|count| format!("; |Aut G| = {count}")).unwrap_or_default();
        let has = if group.has_complete_mapping() { "a" } else { "no" };
        session.console.close(&format!(
            "|G| = {}{automorphisms}; by Hall–Paige it has {has} complete mapping",
            group.order()
        ));
        Ok(())
    }
}
