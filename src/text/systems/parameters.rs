//! The parameters of a sweep, where they stand in a formula.

use super::context::{Context, Value};
use crate::algebra::formulas::formula::Formula;
use crate::error::command_only;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tree::Node;

impl<'t> Context<'t> {
    pub(super) fn has_parameter(&self, node: Node<'t>) -> bool {
        let depends = |name: &str| match self.names.get(name) {
            Some(Value::Parameter(..)) => true,
            Some(Value::Text(text, _)) => self.has_parameter(*text),
            _ => false,
        };
        self.is_strict && node.free_names().any(depends)
    }

    /// The text that a name stands for, if that has a parameter.
    pub(super) fn open_text(&self, name: Node<'t>) -> Option<Node<'t>> {
        let Some(&Value::Text(text, _)) = self.names.get(name.text()) else { return None };
        self.has_parameter(text).then_some(text)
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
