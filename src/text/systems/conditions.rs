//! The conditions of a sweep: `A = B`, `A != B`, `A in GF(n)` and `A not in GF(n)`.

use super::arithmetic::{Arithmetic, Formulas};
use super::bindings::expression_of;
use super::context::{Context, Value};
use crate::algebra::formulas::condition::{Condition, Sides};
use crate::error::Mention::Where;
use crate::error::{Error, Result, fail, quoted};
use crate::text::choices::Rival;
use crate::text::syntax::encoding::plain;
use crate::text::syntax::grammar::{Spaces, parse};
use crate::text::syntax::printed::without_field_sign;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tree::{Kind, Node};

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

/// The names in some formulas, with those in the texts that they stand for.
#[derive(Default)]
pub(crate) struct Uses {
    outside_exponents: Vec<String>,
    in_exponents: Vec<String>,
}

impl Context<'_> {
    /// The condition on the parameters of a polynomial with these `uses`.
    pub(crate) fn condition(&self, text: &ConditionText, uses: &Uses) -> Read<Condition> {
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
        } else if let (Ok(whole_left), Ok(whole_right)) = (context.whole(left), context.whole(right))
            && context.compares_numbers(&context.uses_in(&[left, right]), uses, text)?
        {
            Sides::Wholes([whole_left, whole_right])
        } else {
            Sides::Elements([context.evaluate(&ring, left)?, context.evaluate(&ring, right)?])
        };
        Ok(Condition { sides, are_equal: text.affirms })
    }
}

impl<'t> Context<'t> {
    pub(crate) fn uses_in(&self, formulas: &[Node<'t>]) -> Uses {
        let mut uses = Uses::default();
        let mut open = Vec::from_iter(formulas.iter().map(|&formula| (formula, false)));
        while let Some((node, is_exponent)) = open.pop() {
            let mut parts = node.children().map(|part| (part, is_exponent));
            match node.kind() {
                Kind::Name => {
                    let names =
                        if is_exponent { &mut uses.in_exponents } else { &mut uses.outside_exponents };
                    names.push(node.text().to_owned());
                    if let Some(&Value::Text(text, _)) = self.names.get(node.text()) {
                        open.push((text, is_exponent));
                    }
                }
                Kind::Power => {
                    open.extend(parts.next().into_iter().chain(parts.map(|(exponent, _)| (exponent, true))))
                }
                // Of a trace or a norm, only the first argument is an element.
                Kind::Call => {
                    let argument = node.children().last().and_then(|list| list.children().next());
                    open.extend(argument.map(|argument| (argument, is_exponent)));
                }
                _ => open.extend(parts),
            }
        }
        uses
    }

    /// For a condition whose sides could be whole numbers. Over F_7, `d != 3` would rule out d = 10 if it compared
    /// elements. So a name is compared as what it is in the `polynomial`.
    fn compares_numbers(&self, own: &Uses, polynomial: &Uses, text: &ConditionText) -> Read<bool> {
        let is_order = |name: &String| ["p", "q"].contains(&name.as_str());
        let is_coefficient = |name: &&String| !is_order(name) && polynomial.outside_exponents.contains(name);
        let is_number = |name: &&String| {
            let is_parameter = matches!(self.names.get(name.as_str()), Some(Value::Parameter(..)));
            is_order(name) || polynomial.in_exponents.contains(name) || is_parameter && !is_coefficient(name)
        };
        let compared = || own.outside_exponents.iter();
        match (compared().find(is_coefficient), compared().find(is_number)) {
            (Some(coefficient), Some(number)) => refuse!(
                None,
                "it could compare elements, since {coefficient} is a coefficient, or whole numbers, since {number} is \
                 one; sweep each coefficient over elements, with a name of its own"
            ),
            (Some(_), None) => Ok(false),
            (None, Some(_)) => Ok(true),
            (None, None) => {
                let warning = format!(
                    "{} was read as comparing whole numbers; to compare elements of the field, multiply a side by w^0",
                    text.source
                );
                self.attempt.doubt(Rival::Foreign, warning);
                Ok(true)
            }
        }
    }
}
