//! The table of all mappings of a field or a group by cycle type.

mod conclusion;
mod methods;
mod parameters;
mod table;

pub(crate) use self::parameters::{BY_PAIR, BY_TYPE, Mappings};
pub(super) use self::table::{read_of_field, read_of_group};
