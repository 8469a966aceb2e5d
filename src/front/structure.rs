//! A field or a group, and the orders for which there is one.

use crate::algebra::{Field, FieldMap, FiniteGroup, GroupMap, PrimePower};
use crate::error::{Mention, Result, fail};

/// All groups up to this order are known.
pub const LARGEST_ORDER: u64 = 32;

/// What a question about mappings is asked of.
#[derive(Clone)]
pub enum Structure {
    /// A finite field.
    Field(Field),
    /// A finite group.
    Group(FiniteGroup),
}

/// A map of a [`Structure`].
pub enum StructureMap {
    /// Of a field.
    Field(FieldMap),
    /// Of a group.
    Group(GroupMap),
}

impl Structure {
    /// The group, or that of the field under addition. Z_p^k is numbered as the field is.
    pub fn group(&self) -> Result<FiniteGroup> {
        match self {
            Structure::Field(field) => FiniteGroup::of_field(field.order()),
            Structure::Group(group) => Ok(group.clone()),
        }
    }

    /// The map with these `images`.
    pub fn map(&self, images: Vec<u32>) -> Result<StructureMap> {
        match self {
            Structure::Field(field) => FieldMap::new(field, images).map(StructureMap::Field),
            Structure::Group(group) => GroupMap::new(group, images).map(StructureMap::Group),
        }
    }
}

/// Refuses an `order` that some group has, but no field.
pub fn suggest_group(order: u64) -> Result<()> {
    if order > 1 && PrimePower::new(order).is_err() && FiniteGroup::cyclic(order).is_ok() {
        fail!(
            Input,
            "{order} is not a prime power, so no field has that order; for the residues modulo {order} use {} Z{order}",
            Mention::Group
        );
    }
    Ok(())
}

/// Passes an `order` whose groups are all known.
pub fn listed_order(order: u64) -> Result<u64> {
    match order {
        1..=LARGEST_ORDER => Ok(order),
        _ => fail!(Input, "{} takes the orders 1 to {LARGEST_ORDER}, and {order} is not one", Mention::Order),
    }
}

/// The groups of this `order` that have a complete mapping, each with its name.
pub fn groups_with_mappings(order: u64) -> impl Iterator<Item = (String, FiniteGroup)> {
    let names = (1..).map(move |number| format!("SmallGroup({order},{number})"));
    names.zip(FiniteGroup::all_small(order)).filter(|(_, group)| group.has_complete_mapping())
}
