//! Reads the shipped list of groups and their atlas as typed rows.

use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::algebra::MappingKind;
use crate::algebra::evidence::{Proof, Route};
use crate::tables::Status;
use crate::{Error, Result};

/// A row of `groups.csv`. A property that is `None` is undecided.
#[derive(Deserialize)]
pub(crate) struct ListedGroup {
    /// Such as `SmallGroup(8,3)`.
    pub(crate) group: String,
    pub(crate) order: u64,
    /// Such as `C4 x C2`.
    pub(crate) name: String,
    #[serde(deserialize_with = "csv::invalid_option")]
    pub(crate) harmonious: Option<bool>,
    #[serde(deserialize_with = "csv::invalid_option")]
    pub(crate) r_sequenceable: Option<bool>,
    #[serde(deserialize_with = "csv::invalid_option")]
    pub(crate) strong: Option<bool>,
}

/// A row of `group_atlas.csv`: the types that one route gives, or one type that is impossible or open.
pub(crate) struct AtlasEntry {
    pub(crate) group: String,
    pub(crate) kind: MappingKind,
    pub(crate) status: Status,
    /// Why the type is impossible, if it is.
    pub(crate) proof: Option<Proof>,
}

#[derive(Deserialize)]
struct AtlasCells {
    group: String,
    kind: MappingKind,
    status: String,
    reason: String,
}

pub(crate) fn read_groups(file: &Path) -> Result<Vec<ListedGroup>> {
    rows_of(file)
}

pub(crate) fn read_atlas(file: &Path) -> Result<Vec<AtlasEntry>> {
    let entry = |AtlasCells { group, kind, status: word, reason }| {
        let proof = Proof::named(&reason);
        let status = match (Route::named(&reason), proof) {
            (Some(route), _) => Status::Occurs(route),
            (None, Some(_)) => Status::Impossible,
            (None, None) => Status::Open,
        };
        if status.word() != word {
            return Err(unreadable(
                file,
                &format!("a row of {group} has a reason that does not fit its status"),
            ));
        }
        Ok(AtlasEntry { group, kind, status, proof })
    };
    rows_of(file)?.into_iter().map(entry).collect()
}

fn rows_of<Row: DeserializeOwned>(file: &Path) -> Result<Vec<Row>> {
    let rows = csv::Reader::from_path(file).and_then(|reader| reader.into_deserialize().collect());
    rows.map_err(|error| unreadable(file, &error.to_string()))
}

fn unreadable(file: &Path, cause: &str) -> Error {
    Error::Input(format!("cannot draw the chart of {}: {cause}; build that table again", file.display()))
}
