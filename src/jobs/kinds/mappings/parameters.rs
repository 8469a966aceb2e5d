//! Which mappings are counted, and the rows that show their counts.

use crate::algebra::{GroupKind, MappingKind, PrimePower};
use crate::error::{Mention, Result, fail};
use crate::formats::{Cell, Table};
use crate::jobs::PairCounts;
use crate::jobs::domain::Domain;
use crate::jobs::kinds::total::Total;
use crate::jobs::laws::Laws;
use crate::theory::TypeCounts;

/// These come after the columns of the domain.
pub(crate) const BY_TYPE: [&str; 3] = ["cycle_type", "count", "kind"];
pub(crate) const BY_PAIR: [&str; 4] = ["cycle_type", "sum_cycle_type", "count", "kind"];

#[derive(Clone, Debug)]
pub(crate) struct Mappings {
    pub(crate) domain: Domain,
    pub(crate) kind: GroupKind,
    /// Whether they are counted by the type of f ± id too.
    pub(crate) pairs: bool,
}

impl Mappings {
    pub(crate) fn of_field(q: PrimePower, kind: MappingKind, pairs: bool) -> Self {
        Self { domain: Domain::Field(q), kind: kind.into(), pairs }
    }

    pub(crate) fn new(domain: Domain, kind: GroupKind, pairs: bool) -> Result<Self> {
        let mappings = Self { domain, kind, pairs };
        if !mappings.is_of_field() {
            if pairs {
                fail!(
                    Input,
                    "{} is only for the complete mappings and orthomorphisms of a field",
                    Mention::Pairs
                );
            }
            mappings.domain.group_id()?;
        }
        Ok(mappings)
    }

    /// Whether they are the complete mappings or the orthomorphisms of what was given as a field.
    pub(super) fn is_of_field(&self) -> bool {
        self.domain.is_field() && self.kind != GroupKind::Strong
    }

    /// The same maps as those of a field, if they are such.
    pub(crate) fn in_field(&self) -> Option<Laws> {
        Some(Laws { q: self.domain.field_order()?, kind: self.kind.single()? })
    }

    /// Strong mappings have no formula.
    pub(super) fn total(&self) -> Option<Total> {
        Some(Total { domain: self.domain.clone(), kind: self.kind.single()? })
    }

    pub(crate) fn table_by_type(&self, counts: TypeCounts) -> Table {
        self.table(&BY_TYPE, counts.into_iter().map(|(own, count)| vec![own.into(), count.into()]))
    }

    pub(super) fn table_by_pair(&self, counts: PairCounts) -> Table {
        let rows =
            counts.into_iter().map(|((own, partner), count)| vec![own.into(), partner.into(), count.into()]);
        self.table(&BY_PAIR, rows)
    }

    fn table(&self, columns: &[&'static str], rows: impl Iterator<Item = Vec<Cell>>) -> Table {
        let rows =
            rows.map(|row| self.domain.cells().into_iter().chain(row).chain([self.kind.word().into()]));
        Table::of_rows(&[self.domain.columns(), columns].concat(), rows)
    }
}
