//! A tally as it stands in a file. Counts are strings there, which no reader of JSON rounds.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::algebra::CycleType;
use crate::algebra::cold_sort::inserted;
use crate::algebra::evidence::{Proof, Route};
use crate::error::{Error, Result, fail, quoted};
use crate::formats::Cell;
use crate::jobs::results::visits::{name_of_visit, visit_named};
use crate::run::{Counted, Found, Noun, Tally};

#[derive(Serialize, Deserialize)]
pub(super) struct TallyText {
    visited: BTreeMap<String, String>,
    counts: BTreeMap<String, String>,
    found: BTreeMap<String, String>,
}

impl TallyText {
    pub(super) fn of(tally: &Tally) -> Self {
        Self {
            visited: inserted(tally.visited.iter().map(|(&key, n)| (name_of_visit(key), n.to_string()))),
            counts: inserted(tally.counts.iter().map(|(key, n)| (write_counted(key), n.to_string()))),
            found: inserted(tally.found.iter().map(|(key, found)| (key.to_string(), write_found(found)))),
        }
    }

    pub(super) fn read(&self) -> Result<Tally> {
        let mut tally = Tally::default();
        for (key, count) in &self.counts {
            tally.add(read_counted(key)?, read_number::<BigUint>(count)?);
        }
        // A file has one word for matrices. Of the walks over them, only the cover counts the group.
        let is_cover = tally.counts.contains_key(&Counted::Group);
        for (name, amount) in &self.visited {
            let Some((noun, purpose)) = visit_named(name) else {
                fail!(Input, "no walk visits {}", quoted(name))
            };
            let noun = if noun == Noun::Matrices && is_cover { Noun::CoveredMatrices } else { noun };
            tally.note_visited_for(purpose, noun, read_number::<BigUint>(amount)?);
        }
        for (number, found) in &self.found {
            tally.found.insert(read_number(number)?, read_found(found)?);
        }
        Ok(tally)
    }
}

fn read_number<T: std::str::FromStr>(text: &str) -> Result<T> {
    text.parse().map_err(|_| Error::Input(format!("{} is no whole number", quoted(text))))
}

fn read_optional_type(text: &str) -> Result<Option<CycleType>> {
    (!text.is_empty()).then(|| text.parse()).transpose()
}

fn read_route(name: &str) -> Result<Route> {
    Route::named(name).ok_or_else(|| Error::Input(format!("there is no route {}", quoted(name))))
}

/// An exhaustive search goes without `words`.
fn read_proof(words: Option<&str>) -> Result<Proof> {
    let Some(words) = words else { return Ok(Proof::Exhaustion) };
    Proof::named(words).ok_or_else(|| Error::Input(format!("there is no proof {}", quoted(words))))
}

fn write_counted(key: &Counted) -> String {
    match key {
        Counted::Type(cycle_type) => cycle_type.to_string(),
        Counted::Pair([own, partner]) => format!("{own},{partner}"),
        Counted::Group => "group".to_owned(),
        Counted::Factors => "factors".to_owned(),
        Counted::Products => "products".to_owned(),
        Counted::Route(route) => format!("route {route}"),
        Counted::Values(values, cycle_type) => {
            format!(
                "values {},{}",
                Vec::from_iter(values.iter().map(u64::to_string)).join(" "),
                Cell::from(cycle_type.clone())
            )
        }
        Counted::Added => "added".to_owned(),
        Counted::Subtracted => "subtracted".to_owned(),
    }
}

fn read_counted(text: &str) -> Result<Counted> {
    if let Some(name) = text.strip_prefix("route ") {
        return Ok(Counted::Route(read_route(name)?));
    }
    if let Some((values, cycle_type)) = text.strip_prefix("values ").and_then(|rest| rest.split_once(',')) {
        let values = values.split_whitespace().map(read_number).collect::<Result<_>>()?;
        return Ok(Counted::Values(values, read_optional_type(cycle_type)?));
    }
    Ok(match (text, text.split_once(',')) {
        ("group", _) => Counted::Group,
        ("factors", _) => Counted::Factors,
        ("products", _) => Counted::Products,
        ("added", _) => Counted::Added,
        ("subtracted", _) => Counted::Subtracted,
        (_, Some((own, partner))) => Counted::Pair([own.parse()?, partner.parse()?]),
        (_, None) => Counted::Type(text.parse()?),
    })
}

fn write_found(found: &Found) -> String {
    match found {
        Found::Listed => String::new(),
        Found::Impossible(Proof::Exhaustion) => "impossible".to_owned(),
        Found::Impossible(proof) => format!("impossible {proof}"),
        Found::Types(own, partner) => format!("types {own},{}", Cell::from(partner.clone())),
        Found::Open => "open".to_owned(),
        Found::Witness { route, images } => format!("{route} {}", Cell::Points(images.clone())),
    }
}

fn read_found(text: &str) -> Result<Found> {
    if let Some((own, partner)) = text.strip_prefix("types ").and_then(|rest| rest.split_once(',')) {
        return Ok(Found::Types(own.parse()?, read_optional_type(partner)?));
    }
    let mut words = text.split(' ');
    Ok(match words.next().unwrap_or_default() {
        "" => Found::Listed,
        "impossible" => Found::Impossible(read_proof(text.split_once(' ').map(|(_, words)| words))?),
        "open" => Found::Open,
        route => Found::Witness {
            route: read_route(route)?,
            images: words.map(read_number).collect::<Result<_>>()?,
        },
    })
}
