//! `census construct`.

use clap::{Args, ValueEnum};

use crate::Control;
use crate::algebra::GroupKind;
use crate::cli::arguments::{FieldArguments, mapping_kind};
use crate::cli::failure::Outcome;
use crate::cli::map_output::MapOutput;
use crate::cli::reading::read_group;
use crate::cli::session::Session;
use crate::construct::{Construction, Route};
use crate::front::{Structure, StructureMap, Wanted};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Routes {
    /// The first that gives the type: an affine map, a lift, a power map of a group, or a search
    Auto,
    /// The search alone, so that each seed gives another map
    Search,
}

/// A complete mapping of a wanted cycle type: affine, by Theorem 1.3, or by search
#[derive(Args)]
#[command(after_help = "\
Examples:
  census construct --q 27 --type 'x1^6 x3 x9^2' --as polynomial
  census construct --q 32 --type '[1,5,26]' --plot cycles.svg
  census construct --q 256 --type 'x1 x255' --route search --seed 7
  census construct --q 11 --type '1 2 8' --orthomorphism
  census construct --q 64 --type 'x1 x63' --sum-type 'x1 x20 x43'
  census construct --group A4 --type x12 --as cycles
  census construct --group Z6xZ2xZ3 --type 'x1 x35' --strong")]
pub struct Construct {
    #[command(flatten)]
    field: FieldArguments,
    /// A finite group in place of the field, as `census group` reads it
    #[arg(long, value_name = "G", conflicts_with_all = ["p", "q", "modulus", "sum_type", "plot"])]
    group: Option<String>,
    /// The cycle type, as 'x1^3 x3^2', '1^3 3^2' or '[3,3,1,1,1]'
    #[arg(long = "type", value_name = "TYPE")]
    cycle_type: String,
    /// The cycle type of f + id too, or of f − id for an orthomorphism
    #[arg(long, value_name = "TYPE")]
    sum_type: Option<String>,
    /// Build an orthomorphism instead
    #[arg(long, alias = "orthomorphisms")]
    orthomorphism: bool,
    /// Build a map that is complete and an orthomorphism at once
    #[arg(long, conflicts_with_all = ["orthomorphism", "sum_type"])]
    strong: bool,
    /// How the map may be built
    #[arg(long, default_value = "auto")]
    route: Routes,
    #[command(flatten)]
    output: MapOutput,
}

impl Construct {
    pub fn run(self, session: &Session) -> Outcome {
        let structure = self.structure(session)?;
        let cycle_type = self.cycle_type.parse()?;
        // Both refuse a form that cannot be printed, before the map is built.
        let printer = match &structure {
            Structure::Field(field) => Some(self.output.printer(field, session)?),
            Structure::Group(_) => self.output.check_for_group().map(|()| None)?,
        };
        let wanted = Wanted {
            kind: self.group_kind(),
            cycle_type,
            sum_type: self.sum_type.as_deref().map(str::parse).transpose()?,
            by_search: self.route == Routes::Search,
            seed: session.options.seed,
        };
        let console = &session.console;
        let progress = |search: &str, spent: f64| console.searching(search, spent);
        let found = structure.construct(&wanted, Control::default(), Some(&progress));
        console.clear_progress();
        let found = found?;
        match &found.map {
            StructureMap::Field(map) => printer.expect("a field has a printer").print(map, None)?,
            StructureMap::Group(map) => self.output.print_on_group(map, session)?,
        }
        self.close(&found, session);
        Ok(())
    }

    fn structure(&self, session: &Session) -> Outcome<Structure> {
        if let Some(group) = &self.group {
            return read_group("--group", group, session).map(Structure::Group);
        }
        self.field.suggest_group()?;
        self.field.field().map(Structure::Field)
    }

    fn group_kind(&self) -> GroupKind {
        if self.strong { GroupKind::Strong } else { mapping_kind(self.orthomorphism).into() }
    }

    fn close(&self, found: &Construction<StructureMap>, session: &Session) {
        let means = match (found.route, found.search_seed) {
            (_, Some(seed)) => &format!("seed {seed}"),
            (Route::Affine, _) => "an affine map over the prime field",
            (Route::Theorem, _) if self.orthomorphism => "the lift of Theorem 1.3, with derangements",
            (Route::Theorem, _) => "Theorem 1.3",
            (Route::Power, _) if self.group.is_some() => "a map x ↦ xᵃ",
            (Route::Power, _) => "of the additive group, so a map x ↦ ax",
            _ => "exhaustive",
        };
        let route = found.route;
        let kind = self.group_kind();
        let both = if self.sum_type.is_some() { ", with both types" } else { "" };
        session
            .console
            .close(&format!("route: {route} ({means}); the {kind} was verified point by point{both}"));
    }
}
