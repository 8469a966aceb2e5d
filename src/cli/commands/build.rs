//! `census build`.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::cli::console::{Amounts, describe_work, say};
use crate::cli::failure::{Outcome, refuse};
use crate::cli::interrupt::undisturbed;
use crate::cli::output::Destination;
use crate::cli::plot;
use crate::cli::session::Session;
use crate::error::counted;
use crate::tables::{self, Shipped, TablePlan};

/// Compute the shipped tables afresh, and write them as CSV files with a manifest
///
/// The longest runs are not redone, but merged from their shards in DIR/runs or else census/runs.
/// A file is replaced only when every row computed for it has passed its check.
#[derive(Args)]
#[command(after_help = "\
Examples:
  census build                        everything, into ./census
  census build tables --quick         the small cases, in seconds
  census build --only cgl")]
pub struct Build {
    /// The folder to write
    #[arg(default_value = "census")]
    dir: PathBuf,
    /// Build only these tables
    #[arg(long, visible_alias = "table", value_name = "TABLE", value_delimiter = ',', value_parser = table_names())]
    only: Vec<Shipped>,
    /// Redo only the small cases and the merges; other rows already in the files are kept, unchecked
    #[arg(long)]
    quick: bool,
}

/// A name may have hyphens for its underscores.
fn table_names() -> impl TypedValueParser<Value = Shipped> {
    let names = Shipped::ALL
        .iter()
        .map(|table| PossibleValue::new(table.name()).alias(table.name().replace('_', "-")));
    PossibleValuesParser::new(names).map(|name: String| {
        *Shipped::ALL
            .iter()
            .find(|table| table.name() == name.replace('-', "_"))
            .expect("clap has checked the name")
    })
}

impl Build {
    pub fn run(self, session: &Session) -> Outcome {
        if session.options.out.is_some() || session.options.format.is_some() {
            refuse!(
                "build writes CSV files into a folder, so it takes neither --out nor --format: use `census build DIR`"
            );
        }
        let mut visited = Amounts::new();
        let mut covered = Amounts::new();
        for (table, plan) in self.plans(session)? {
            plan.warnings().iter().for_each(|warning| say(&format!("warning: {warning}")));
            let built = session.with_settings(|settings| plan.compute(&settings))?;
            built.notices.iter().for_each(|notice| session.console.notice(notice));
            let Some(rows) = undisturbed(|| built.write())? else { continue };
            session.console.notice(&format!("wrote {} to {}", counted(rows, "row"), built.path.display()));
            if table == Shipped::Atlas {
                let chart = Destination::checked(Some(&built.path.with_extension("svg")))?;
                plot::atlas::draw(&chart, built.statuses())?;
            }
            if matches!(table, Shipped::Groups | Shipped::GroupAtlas) {
                plot::groups::draw_beside_tables(&self.dir)?;
            }
            for (sums, amounts) in [(&mut visited, built.visited), (&mut covered, built.covered)] {
                amounts.into_iter().for_each(|(noun, amount)| *sums.entry(noun).or_default() += amount);
            }
        }
        session
            .console
            .close(&format!("{}; ok: no new row failed a check", describe_work(&visited, &covered)));
        Ok(())
    }

    /// All tables are planned first, so that a fault shows before the work and not after it.
    fn plans(&self, session: &Session) -> Outcome<Vec<(Shipped, TablePlan)>> {
        let build = tables::Build::new(&self.dir)
            .quick(self.quick)
            .seed(session.options.seed)
            .spare_runs(session.folder_with_runs());
        let chosen = Shipped::ALL.iter().filter(|table| self.only.is_empty() || self.only.contains(table));
        chosen.map(|&table| Ok((table, undisturbed(|| build.plan(table))?))).collect()
    }
}
