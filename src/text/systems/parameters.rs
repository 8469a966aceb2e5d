//! The parameters of a sweep, where they stand in a formula.

use super::context::{Context, Value};
use crate::algebra::formulas::formula::Formula;
use crate::error::command_only;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tree::Node;

impl<'t> Context<'t> {
    pub(super) fn has_parameter(&self, node: Node<'t>) -> bool {
        self.is_strict
            && node.free_names().any(|name| matches!(self.names.get(name), Some(Value::Parameter(..))))
    }

    /// What a name is as a coefficient, if it is a parameter. A whole number is read as one that is written out.
    pub(super) fn parameter_named(&self, node: Node<'t>) -> Read<Option<Formula>> {
        let Some(&Value::Parameter(place, swept)) = self.names.get(node.text()) else { return Ok(None) };
        let parameter = &swept.parameter;
        let field = self.field;
        let largest = parameter.largest().unwrap_or(0);
        if parameter.is_element {
            self.note_beside(&self.has_symbol);
        } else if field.is_prime() || self.reduces() {
            return Ok(Some(Formula::Multiple(place)));
        } else if largest >= field.size().into() {
            refuse!(
                node.offset(),
                "{} reaches {largest}, which is the number of no element of {field:?}{}",
                node.quoted(),
                command_only("; add --integers-mod-p to reduce it")
            );
        } else if largest >= field.characteristic().into() {
            self.note_beside(&self.has_large_number);
        }
        Ok(Some(Formula::Element(place)))
    }
}
