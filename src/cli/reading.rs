//! The options that settle how an input is read, and what is said about its guesses.

use clap::{Args, ValueEnum};

use super::console::say;
use super::failure::Outcome;
use super::input;
use super::session::Session;
use crate::Error;
use crate::algebra::{Field, FieldMap, FiniteGroup, GroupMap};
use crate::text::{Domain, MapLayout, NamedMap, Numbering, Parsed, Reading};

#[derive(Args, Default)]
pub struct NumberOptions {
    /// Read bare numbers as hexadecimal, except exponents
    #[arg(long)]
    hex: bool,
    /// Read whole numbers as multiples of 1, and not as the numbers of elements
    #[arg(long)]
    integers_mod_p: bool,
}

impl NumberOptions {
    pub fn reading(&self) -> Reading {
        Reading { hex: self.hex, integers_mod_p: self.integers_mod_p, ..Reading::default() }
    }

    /// Reads the `value` of `option`. A warning can change the answer, so nothing silences it.
    pub fn read<T>(
        &self,
        option: &str,
        value: &str,
        session: &Session,
        parse: impl FnOnce(Reading, &str) -> Result<Parsed<T>, Error>,
    ) -> Outcome<T> {
        let parsed = input::read(option, value, |text| parse(self.reading(), text))?;
        tell(option, &parsed, session);
        Ok(parsed.value)
    }
}

/// Passes on what the reader says about the value of an `option`.
pub fn tell<T>(option: &str, parsed: &Parsed<T>, session: &Session) {
    parsed.warnings.iter().for_each(|warning| say(&format!("warning: {option}: {warning}")));
    parsed.notices.iter().for_each(|notice| session.console.notice(&format!("{option}: {notice}")));
}

pub fn read_group(option: &str, value: &str, session: &Session) -> Outcome<FiniteGroup> {
    NumberOptions::default().read(option, value, session, Reading::group)
}

#[derive(Clone, Copy, ValueEnum)]
enum Layout {
    /// The images of the points in turn
    Images,
    /// A cycle in each bracket or line; points left out are fixed
    Cycles,
    /// Each point with its image
    Pairs,
    /// For inspect: a map in each row, perhaps after its name
    Maps,
}

#[derive(Args)]
pub struct MapOptions {
    /// The layout of the map [default: by its looks]
    #[arg(long, value_name = "LAYOUT")]
    read_as: Option<Layout>,
    /// Read the points of the map as 1 … q, as GAP numbers them
    #[arg(long, conflicts_with = "zero_based")]
    one_based: bool,
    /// Read the points of the map as 0 … q−1, whatever they look like
    #[arg(long)]
    zero_based: bool,
    #[command(flatten)]
    pub numbers: NumberOptions,
}

impl MapOptions {
    /// Reads a map of which only the cycles and sums matter.
    pub fn read(
        &self,
        option: &str,
        value: &str,
        domain: Domain<'_>,
        session: &Session,
    ) -> Outcome<FieldMap> {
        self.numbers
            .read(option, value, session, |reading, text| self.applied_to(reading, true).map(domain, text))
    }

    /// Reads the one map or the several of `--map`.
    pub fn read_all(
        &self,
        value: &str,
        field: &Field,
        is_additive: bool,
        session: &Session,
    ) -> Outcome<Vec<NamedMap>> {
        self.numbers.read("--map", value, session, |reading, text| {
            self.applied_to(reading, is_additive).maps(field, text)
        })
    }

    pub fn read_on_group(
        &self,
        value: &str,
        group: &FiniteGroup,
        session: &Session,
    ) -> Outcome<Vec<NamedMap<GroupMap>>> {
        self.numbers.read("--map", value, session, |reading, text| {
            self.applied_to(reading, true).group_maps(group, text)
        })
    }

    fn applied_to(&self, mut reading: Reading, is_additive: bool) -> Reading {
        reading.is_additive = is_additive;
        reading.numbering =
            self.one_based.then_some(Numbering::FromOne).or(self.zero_based.then_some(Numbering::FromZero));
        reading.layout = self.read_as.map(|layout| match layout {
            Layout::Images => MapLayout::Images,
            Layout::Cycles => MapLayout::Cycles,
            Layout::Pairs => MapLayout::Pairs,
            Layout::Maps => MapLayout::Maps,
        });
        reading
    }
}
