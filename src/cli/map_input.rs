//! How a user's map is read, and what is said about the guesses.

use affine_census::algebra::FieldMap;
use affine_census::text::{Domain, Numbering, parse_map};
use clap::Args;

use super::failure::Outcome;
use super::input;
use super::session::Session;

#[derive(Args)]
pub struct MapInput {
    /// Read the points of the map as 1 … q, as GAP numbers them
    #[arg(long, conflicts_with = "zero_based")]
    one_based: bool,
    /// Read the points of the map as 0 … q−1, whatever they look like
    #[arg(long)]
    zero_based: bool,
}

impl MapInput {
    pub fn read(
        &self,
        option: &str,
        value: &str,
        domain: Domain<'_>,
        session: &Session,
    ) -> Outcome<FieldMap> {
        let numbering = [(self.one_based, Numbering::FromOne), (self.zero_based, Numbering::FromZero)]
            .into_iter()
            .find(|flag| flag.0);
        let parsed =
            input::read(option, value, |text| parse_map(domain, text, numbering.map(|flag| flag.1)))?;
        let q = parsed.map.field().size();
        let about_numbering = parsed.guessed_numbering.map(|guess| match guess {
            Numbering::FromOne => format!("the points were read as 1-based, 1 to {q} as in GAP, so i is the element i − 1; --zero-based forbids that"),
            Numbering::FromZero => format!("neither 0 nor {q} occurs, so the points were read as 0-based; --one-based reads them as GAP's 1 to {q}"),
        });
        parsed
            .notices
            .iter()
            .chain(&about_numbering)
            .for_each(|notice| session.console.notice(&format!("{option}: {notice}")));
        Ok(parsed.map)
    }
}
