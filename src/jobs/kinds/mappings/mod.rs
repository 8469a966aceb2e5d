//! The tables of the mappings of a field or a group: their counts by cycle type, the count of one type, and their list.

mod conclusion;
mod iterator;
mod list;
mod methods;
mod one_type;
mod parameters;
mod selection;
mod table;

pub use self::iterator::MappingList;
pub(crate) use self::list::List;
pub(super) use self::list::read_list;
pub(crate) use self::one_type::OneType;
pub(super) use self::one_type::read_of_type;
pub(crate) use self::parameters::{BY_PAIR, BY_TYPE, Mappings};
pub(crate) use self::selection::check_size;
pub(super) use self::table::{read_of_field, read_of_group};
