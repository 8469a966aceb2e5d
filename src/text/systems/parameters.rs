//! The parameters of a sweep, where they stand in a formula or an exponent.

use super::calls::unknown;
use super::context::{Context, Value};
use crate::algebra::formulas::formula::Formula;
use crate::algebra::formulas::whole::Whole;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tree::{Kind, Node};

impl<'t> Context<'t> {
    pub(super) fn has_parameter(&self, node: Node<'t>) -> bool {
        self.is_strict
            && node.free_names().any(|name| matches!(self.names.get(name), Some(Value::Parameter(..))))
    }

    /// What a name is as a coefficient, if it is a parameter. A whole number is read as one that is written out.
    pub(super) fn parameter_named(&self, node: Node<'t>) -> Read<Option<Formula>> {
        let Some(&Value::Parameter(place, parameter)) = self.names.get(node.text()) else { return Ok(None) };
        let field = self.field;
        let largest = parameter.largest().unwrap_or(0);
        if parameter.is_element {
            self.note_beside(&self.has_symbol);
        } else if field.is_prime() || self.reduces() {
            return Ok(Some(Formula::Multiple(place)));
        } else if largest >= field.size().into() {
            refuse!(
                node.offset(),
                "{} reaches {largest}, which is the number of no element of {field:?}; add --integers-mod-p to reduce it",
                node.quoted()
            );
        } else if largest >= field.characteristic().into() {
            self.note_beside(&self.has_large_number);
        }
        Ok(Some(Formula::Element(place)))
    }

    /// An exponent that may have parameters.
    pub(super) fn whole(&self, node: Node<'t>) -> Read<Whole> {
        let node = node.bare();
        if !self.has_parameter(node) {
            return self.integer(node).map(Whole::Constant);
        }
        let operands = || node.children().map(|child| self.whole(child)).collect::<Read<Vec<_>>>();
        let is_rounded =
            || node.children().flat_map(Node::children).any(|it| it.kind() == Kind::WholeDivisor);
        Ok(match (node.kind(), self.names.get(node.text())) {
            (Kind::Name, Some(&Value::Parameter(place, parameter))) if !parameter.is_element => {
                Whole::Parameter(place)
            }
            (Kind::Name, _) => refuse!(
                node.offset(),
                "{} runs over elements, so it cannot stand in an exponent; give it whole numbers, as in --for '{} in 1..q-2'",
                node.quoted(),
                node.text()
            ),
            (Kind::Sum, _) => Whole::Sum(operands()?),
            (Kind::Negative, _) if !is_rounded() => {
                Whole::Product([operands()?, vec![Whole::Constant((-1).into())]].concat())
            }
            (Kind::Product, _) => self.whole_product(node)?,
            (Kind::Power, _) => Whole::Power(Box::new(operands()?.try_into().expect("two operands"))),
            _ => return unknown(node),
        })
    }

    /// Only the whole product need be a whole number, as in d/2·(q − 1).
    fn whole_product(&self, node: Node<'t>) -> Read<Whole> {
        let mut above = Vec::new();
        let mut below = Vec::new();
        let fraction = |above: Vec<Whole>, below: Vec<Whole>| Box::new([above, below].map(Whole::Product));
        for factor in node.children() {
            match (factor.kind(), factor.only_child()) {
                (Kind::Inverse, Some(divisor)) => below.push(self.whole(divisor)?),
                (Kind::WholeDivisor, Some(divisor)) => {
                    below.push(self.whole(divisor)?);
                    above = vec![Whole::Floor(fraction(above, std::mem::take(&mut below)))];
                }
                _ => above.push(self.whole(factor)?),
            }
        }
        Ok(if below.is_empty() { Whole::Product(above) } else { Whole::Quotient(fraction(above, below)) })
    }

    /// Papers over F_(q²) write q for the order of the subfield. Only the inverse is surely meant in the whole field.
    pub(super) fn doubt_q_in(&self, exponent: Node<'t>) {
        let field = self.field;
        let has_q =
            !field.is_prime() && !self.is_declared("q") && exponent.free_names().any(|name| name == "q");
        if has_q && exponent.bare().text().replace(' ', "") != "q-2" {
            self.attempt.warn(
                "q was read as the order of the whole field, though papers often mean that of a subfield; give that order \
                 with --let q=…, or confirm the whole field with --let q=q".to_owned()
            );
        }
    }
}
