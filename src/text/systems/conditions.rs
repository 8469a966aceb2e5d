//! The conditions of a sweep: `A = B`, `A != B`, `A in GF(n)` and `A not in GF(n)`.

use super::arithmetic::{Arithmetic, Formulas};
use super::bindings::expression_of;
use super::context::Context;
use crate::algebra::formulas::condition::{Condition, Sides};
use crate::algebra::formulas::family::Parameter;
use crate::algebra::formulas::formula::Formula;
use crate::error::Mention::Where;
use crate::error::{Error, Result, fail, quoted};
use crate::text::syntax::encoding::plain;
use crate::text::syntax::grammar::{Spaces, parse};
use crate::text::syntax::printed::without_field_sign;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tree::Node;

/// Each with whether it is about a subfield, and whether it affirms. None is a part of a later one.
const RELATIONS: [(&str, bool, bool); 8] = [
    (" not in ", true, false),
    ("∉", true, false),
    (" in ", true, true),
    ("∈", true, true),
    ("!=", false, false),
    ("≠", false, false),
    ("==", false, true),
    ("=", false, true),
];

/// A condition, split at its relation.
pub(crate) struct ConditionText {
    /// The option, as messages quote it.
    source: String,
    /// For a subfield, the second is its order.
    pub(crate) sides: [String; 2],
    is_about_subfield: bool,
    affirms: bool,
}

impl ConditionText {
    pub(crate) fn new(text: &str) -> Result<Self> {
        let text = plain(text);
        let source = format!("{Where} {}", quoted(&text));
        let is_side = |side: &str| {
            let has_relation = RELATIONS.iter().any(|(word, ..)| side.contains(word));
            !side.trim().is_empty()
                && !has_relation
                && !side.contains(['<', '>', '~'])
                && !side.ends_with(['/', ':'])
        };
        let split = |&(word, is_about_subfield, affirms): &(&str, bool, bool)| {
            let (left, right) =
                text.split_once(word).filter(|(left, right)| is_side(left) && is_side(right))?;
            let right = match is_about_subfield {
                true => without_field_sign(right.trim())
                    .filter(|order| !order.is_empty() && !order.ends_with('*'))?,
                false => right,
            };
            Some(([left, right].map(|side| side.trim().to_owned()), is_about_subfield, affirms))
        };
        let Some((sides, is_about_subfield, affirms)) = RELATIONS.iter().find_map(split) else {
            fail!(
                Input,
                "{source}: write A = B, A != B, A in GF(n) or A not in GF(n), and give each condition by itself"
            );
        };
        Ok(Self { source, sides, is_about_subfield, affirms })
    }

    pub(crate) fn blame(&self) -> impl FnOnce(Error) -> Error {
        Error::within(self.source.clone())
    }
}

impl Context<'_> {
    /// The condition on the `parameters` of a `polynomial`.
    pub(crate) fn condition(
        &self,
        text: &ConditionText,
        polynomial: &Formula,
        parameters: &[Parameter],
    ) -> Read<Condition> {
        let tree_of = |side: usize| parse(&text.sides[side], Spaces::Multiply, self.attempt.reading.hex);
        let trees = [tree_of(0)?, tree_of(1)?];
        let [left, right] = [expression_of(&trees[0])?, expression_of(&trees[1])?];
        let mut context = self.for_other_text();
        if context.has_variable_in(left) || context.has_variable_in(right) {
            refuse!(None, "a condition is about the parameters, so x cannot stand in it");
        }
        context.note_rings([left, right].into_iter().chain(context.bound_texts()))?;
        let ring = Formulas(self.field);
        let sides = if text.is_about_subfield {
            // The subfield of order r consists of the roots of y^r − y.
            let order = context.subfield_order(right, context.size(right)?)?;
            let element = context.evaluate(&ring, left)?;
            Sides::Elements([ring.pow(element.clone(), &order.get().into())?, element])
        } else {
            context.sides_of_equation([left, right], polynomial, parameters)?
        };
        Ok(Condition { sides, are_equal: text.affirms })
    }
}

impl<'t> Context<'t> {
    /// Over F_7, `d != 3` rules out d = 10 if it compares elements. So a whole number is compared as what it is in the
    /// `polynomial`: as an element if it is a coefficient there, and otherwise as a number.
    fn sides_of_equation(
        &self,
        [left, right]: [Node<'t>; 2],
        polynomial: &Formula,
        parameters: &[Parameter],
    ) -> Read<Sides> {
        if let (Ok(left), Ok(right)) = (self.whole(left), self.whole(right)) {
            let compared = Vec::from_iter(
                (0..parameters.len()).filter(|&i| left.has_as_term(i) || right.has_as_term(i)),
            );
            let coefficient = compared.iter().find(|&&i| polynomial.has_as_coefficient(i));
            let number = compared
                .iter()
                .find(|&&i| polynomial.has_in_exponent(i) || !polynomial.has_as_coefficient(i));
            match (coefficient, number) {
                (Some(&coefficient), Some(&number)) => refuse!(
                    None,
                    "it could compare elements, since {} is a coefficient, or whole numbers, since {} is one; \
                     sweep each coefficient over elements, with a name of its own",
                    parameters[coefficient].name,
                    parameters[number].name
                ),
                (None, Some(_)) => return Ok(Sides::Wholes([left, right])),
                _ => {}
            }
        }
        let ring = Formulas(self.field);
        Ok(Sides::Elements([self.evaluate(&ring, left)?, self.evaluate(&ring, right)?]))
    }
}
