//! What the words of each system mean.
//!
//! The world is closed. A call, a method or a named argument means what [`vocabulary`] says, and a name means what
//! the text declares. Anything else is refused at its place.

pub(super) mod arithmetic;
pub(super) mod bindings;
pub(super) mod calls;
pub(super) mod conditions;
pub(super) mod context;
mod declarations;
mod elements;
mod integers;
mod mentions;
pub(super) mod modulus;
mod parameters;
pub(super) mod prose;
pub(super) mod rings;
pub(super) mod statements;
pub(super) mod symbols;
mod traces;
pub(super) mod vocabulary;
