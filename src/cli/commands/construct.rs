//! `census construct`.

use affine_census::algebra::{CycleType, Field, FieldMap, FiniteGroup, GroupKind, GroupMap};
use affine_census::construct::{Construction, GroupRequest, Request, Route};
use affine_census::{Control, Progress};
use clap::{Args, ValueEnum};

use crate::cli::arguments::{FieldArguments, mapping_kind};
use crate::cli::failure::Outcome;
use crate::cli::map_output::MapOutput;
use crate::cli::reading::read_group;
use crate::cli::session::Session;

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
        if let Some(group) = &self.group {
            return self.run_on_group(&read_group("--group", group, session)?, session);
        }
        self.field.suggest_group()?;
        let field = self.field.field()?;
        if self.strong { self.run_strong(&field, session) } else { self.run_on_field(&field, session) }
    }

    fn run_on_field(&self, field: &Field, session: &Session) -> Outcome {
        let kind = mapping_kind(self.orthomorphism);
        let cycle_type = self.cycle_type.parse::<CycleType>()?;
        let printer = self.output.printer(field, session)?;
        let sum_type = self.sum_type.as_deref().map(str::parse::<CycleType>).transpose()?;
        let progress = |search: &str, spent: f64| session.console.searching(search, spent);
        let request = Request::new(field, &cycle_type, kind).seed(session.options.seed).progress(&progress);
        let request = if self.route == Routes::Search { request.by_search() } else { request };
        let found = sum_type.iter().fold(request, Request::sum_type).run();
        session.console.clear_progress();
        let found = found?;
        printer.print(&found.map, None)?;
        self.close(&found, session);
        Ok(())
    }

    fn run_on_group(&self, group: &FiniteGroup, session: &Session) -> Outcome {
        self.output.check_for_group()?;
        let found = self.build_in(group, session)?;
        self.output.print_on_group(&found.map, session)?;
        self.close(&found, session);
        Ok(())
    }

    /// Only addition is involved, and Z_p^k is numbered as the field is.
    fn run_strong(&self, field: &Field, session: &Session) -> Outcome {
        let printer = self.output.printer(field, session)?;
        let found = self.build_in(&FiniteGroup::of_field(field.order())?, session)?;
        printer.print(&FieldMap::new(field, found.map.images().to_vec())?, None)?;
        self.close(&found, session);
        Ok(())
    }

    fn group_kind(&self) -> GroupKind {
        if self.strong { GroupKind::Strong } else { mapping_kind(self.orthomorphism).into() }
    }

    fn build_in(&self, group: &FiniteGroup, session: &Session) -> Outcome<Construction<GroupMap>> {
        let cycle_type = self.cycle_type.parse::<CycleType>()?;
        let console = &session.console;
        let progress = |progress: Progress<'_>| console.searching(progress.stage, progress.fraction);
        let request = GroupRequest::new(group, &cycle_type, self.group_kind()).seed(session.options.seed);
        let request = if self.route == Routes::Search { request.by_search() } else { request };
        let found = request.control(Control::default().report_to(&progress)).construction();
        console.clear_progress();
        Ok(found?)
    }

    fn close<Map>(&self, found: &Construction<Map>, session: &Session) {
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
