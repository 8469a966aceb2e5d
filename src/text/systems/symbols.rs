//! What a name stands for in an expression. Of those that are not declared, only one may be the root of the modulus.

use num_bigint::Sign;

use super::context::{Context, Members, Ring, Value};
use crate::algebra::fields::integers::prime_divisors;
use crate::error::Mention::{For, Let, Modulus};
use crate::error::command_only;
use crate::text::choices::Rival;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::{ROOT_NAMES, VARIABLE_NAMES};
use crate::text::syntax::tree::{Node, is_hexadecimal};

const GREEK: [&str; 14] = [
    "lambda", "mu", "nu", "sigma", "tau", "beta", "gamma", "delta", "theta", "zeta", "xi", "eta", "rho",
    "gen",
];
const MISSING_VALUES: [&str; 9] = ["nan", "na", "none", "null", "nil", "inf", "infinity", "fail", "missing"];
/// GAP prints the elements of larger fields as polynomials in z.
const MOST_TABULATED_IN_GAP: u32 = 1 << 16;

/// Whether a name that was never declared can be meant as the root of a modulus, or as a variable.
pub(crate) fn is_symbol(name: &str) -> bool {
    let is_letter =
        name.chars().count() == 1 && name.starts_with(char::is_lowercase) && !["l", "o"].contains(&name);
    is_letter || GREEK.contains(&name.trim_start_matches('\\')) || owner_of(name).is_some()
}

pub(super) fn neither_bound_nor_swept(name: &str) -> String {
    format!("`{name:.20}` is neither bound nor swept; give it a value with {Let}, or its values with {For}")
}

/// The `F` of Magma's `F.1` or Sage's `F.0`.
fn owner_of(name: &str) -> Option<&str> {
    name.strip_suffix(".1").or(name.strip_suffix(".0"))
}

/// No paper calls a parameter so.
fn is_surely_root(name: &str) -> bool {
    ["w", "census_w", "\\omega", "omega", "ω"].contains(&name) || owner_of(name).is_some()
}

/// The 2 of `z2` or `z_{2}`, and 1 for `z`.
pub(super) fn z_index(name: &str) -> Option<u32> {
    match name.strip_prefix('z')? {
        "" => Some(1),
        index => index.trim_matches(['_', '{', '}']).parse().ok().filter(|&index| index != 1),
    }
}

impl<'t> Context<'t> {
    pub(crate) fn is_variable_name(&self, name: &str) -> bool {
        let is_of_polynomials = |ring: &Ring<'_>| matches!(ring.members, Members::Polynomials);
        match (self.names.get(name), self.owner(name)) {
            _ if !self.has_variable => false,
            (None, Some(ring)) => is_of_polynomials(ring),
            (None | Some(Value::Variable), _) => {
                self.variable.map_or(VARIABLE_NAMES.contains(&name), |it| it == name)
            }
            _ => false,
        }
    }

    pub(super) fn has_variable_in(&self, node: Node<'_>) -> bool {
        node.free_names().any(|name| self.is_variable_name(name))
    }

    fn owner(&self, name: &str) -> Option<&Ring<'t>> {
        match self.names.get(owner_of(name)?) {
            Some(Value::Ring(ring)) => Some(ring),
            _ => None,
        }
    }

    /// That of a prime field is 1.
    pub(super) fn generator_of(&self, ring: &Ring<'_>) -> u32 {
        match &ring.field {
            Some(field) => field.root,
            None if self.field.is_prime() => 1,
            None => self.root(),
        }
    }

    pub(super) fn element_named(&self, node: Node<'t>) -> Read<u32> {
        let name = node.text();
        let declared = match (self.names.get(name), self.owner(name)) {
            (Some(Value::Integer(number, source)), _) => {
                let size = source.natural().unwrap_or_else(|| number.magnitude().clone());
                let element = self.whole_number(node, &size, *source)?;
                if source.bare().is_calculation() && element >= self.field.characteristic() {
                    return self.refuse_two_values(node);
                }
                return Ok(if number.sign() == Sign::Minus { self.field.neg(element) } else { element });
            }
            (Some(Value::Text(text, _)), _) => {
                return self.element_of_text(*text).map_err(node.blame_for(*text));
            }
            (Some(Value::Element(element)), _) => Some(*element),
            (None, Some(ring)) if matches!(ring.members, Members::Scalars) => Some(self.generator_of(ring)),
            // `F4.1` tells its field by name.
            (None, None) if owner_of(name).is_some() => {
                self.undeclared_ring(node)?.field.map(|field| field.root)
            }
            (None, None) => None,
            _ => refuse!(
                node.offset(),
                "cannot read {}; it is declared, but as no element of the field",
                node.quoted()
            ),
        };
        self.note_beside(&self.has_symbol);
        match (declared, z_index(name)) {
            (Some(element), _) => {
                self.tell_doubts();
                Ok(element)
            }
            (None, Some(index)) if index != 1 => self.z_with_index(node, index),
            (None, _) => self.undeclared_root(node),
        }
    }

    /// As a whole number, `b+1` may be the number of another element than it gives in the field.
    fn element_of_text(&self, text: Node<'t>) -> Read<u32> {
        let has_order = text.free_names().any(|name| ["p", "q"].contains(&name) && !self.is_declared(name));
        let element = match (self.evaluate(self.field, text), self.integer(text)) {
            // No element is worked out from p or q, so `(q-1)/2` can only be a whole number.
            (Err(_), Ok(number)) if has_order => {
                let size = self.whole_number(text, number.magnitude(), text)?;
                return Ok(if number.sign() == Sign::Minus { self.field.neg(size) } else { size });
            }
            (element, _) => element?,
        };
        let is_other = |number: u64| number < self.field.size().into() && number != u64::from(element);
        if text.bare().is_calculation() && !self.reduces() && self.size(text).is_ok_and(is_other) {
            return self.refuse_two_values(text);
        }
        Ok(element)
    }

    /// To Sage, `z3` generates the field of degree 3. To GAP it is z³, in the fields that it does not tabulate.
    fn z_with_index(&self, node: Node<'t>, index: u32) -> Read<u32> {
        let field = self.field;
        let degree = self.order().exponent();
        let indices = &self.z_indices;
        let has_z = indices.contains(&1) || self.is_declared("z") && !indices.contains(&degree);
        let is_surely_gap = indices.contains(&0) || has_z && self.variable != Some("z");
        let may_be_gap = self.order().get() > MOST_TABULATED_IN_GAP && indices.iter().all(|&it| it < degree);
        let may_be_sage = indices.iter().all(|&it| degree.is_multiple_of(it));
        let is_gap = is_surely_gap || may_be_gap && (indices.len() > 1 || !may_be_sage);
        if may_be_gap && may_be_sage && !is_surely_gap {
            let taken = if is_gap { "GAP's" } else { "Sage's" };
            self.attempt.doubt(Rival::Foreign, format!(
                "to GAP a name such as z2 is the square of the root, and to Sage it generates the field of degree 2; \
                 it was read as {taken}. Write w^2 for GAP's, or give Sage's own field in --q"
            ));
        }
        if !is_gap && index != degree {
            return self.conway_root(node, u64::from(field.characteristic()).saturating_pow(index));
        }
        if self.own.as_ref().is_none_or(|own| own.modulus.is_none() && own.order == field.order())
            && let Some(doubt) = self.conway_doubt("a name such as z2")
        {
            self.attempt.doubt(Rival::Foreign, doubt);
        }
        let z = if let Some(Value::Element(z)) = self.names.get("z") { *z } else { self.root() };
        Ok(if is_gap { field.pow(z, index.into()) } else { self.root() })
    }

    fn undeclared_root(&self, node: Node<'t>) -> Read<u32> {
        let name = node.text();
        if self.is_strict && name != "w" {
            refuse!(node.offset(), "{}", neither_bound_nor_swept(name));
        }
        if let Some(cause) = self.why_no_root(node) {
            let may_be_hex =
                is_hexadecimal(name) && !self.bound_outside.iter().any(|bound| is_hexadecimal(bound));
            let hex_advice =
                if may_be_hex { command_only(", and --hex reads hexadecimal") } else { String::new() };
            refuse!(node.offset(), "cannot read {}; {cause}{hex_advice}", node.quoted());
        }
        self.root_name.set(self.root_name.get().or(Some(name)));
        if self.told_names.borrow_mut().insert(name) {
            self.tell_of_root(node);
        }
        Ok(if name == "α" { self.alpha() } else { self.root() })
    }

    fn why_no_root(&self, node: Node<'t>) -> Option<String> {
        let name = node.text();
        let first = self.root_name.get();
        let is_usual = ROOT_NAMES.contains(&name);
        let has_operators = self.attempt.has_operators.get();
        // Oscar calls the root o, which standing alone is rather a mistyped zero.
        let is_letter = is_symbol(name) || name == "o" && has_operators;
        let is_applied = node.text_after().strip_prefix('(').is_some_and(|inside| {
            let has_one_number = inside.trim_start_matches(char::is_numeric).starts_with(')');
            let is_coefficient = name.starts_with('\\') && !inside.starts_with("x)");
            let mut nodes = node.tree.node(0).subtree();
            let stands_alone = |other: Node<'_>| other.text() == name && !other.text_after().starts_with('(');
            has_one_number || !is_usual && !is_coefficient && first != Some(name) && !nodes.any(stands_alone)
        });
        let cause = if MISSING_VALUES.contains(&name.to_lowercase().as_str()) {
            "it marks a missing value, so put the entry there"
        } else if is_applied {
            "it is no known function, so put * before the bracket if this is a product"
        } else if !is_usual && (!is_letter || node.tree.hex && !has_operators) {
            "it is no number, and the text does not declare it"
        } else if ["p", "q"].contains(&name) {
            "p and q stand only in exponents, so put its value there"
        } else if name == "y" && self.has_variable {
            "a polynomial has one variable"
        } else if self.own_name == Some(name) && self.has_variable && (!is_usual || has_operators) {
            "it is the name of the object itself"
        } else if !is_usual && self.field.is_prime() {
            "the text does not declare it, so put its value there"
        } else {
            let other = first.filter(|&first| first != name && !(is_usual && ROOT_NAMES.contains(&first)));
            let known = self.generator_name.filter(|_| !["$.1", "w"].contains(&name)).or(other)?;
            return Some(format!(
                "the text does not declare it, and calls the root of the modulus `{known:.20}`; give it a value"
            ));
        };
        Some(cause.to_owned())
    }

    fn tell_of_root(&self, node: Node<'t>) {
        let attempt = self.attempt;
        let name = node.text();
        let is_usual = ROOT_NAMES.contains(&name);
        let reading = format!("{name} was read as the root of the modulus");
        if is_hexadecimal(name) && attempt.falls_back_on(Rival::Hex) && !attempt.has_operators.get() {
            attempt.prefers_hex.set(attempt.prefers_hex.get() || !is_usual);
            attempt.doubt(Rival::Hex, format!("{reading}{}", command_only("; --hex reads it as a digit")));
        }
        let advice = format!("write w for that, or begin with a line `{name} = …` to give it another value");
        if self.field.is_prime() && is_usual && !is_surely_root(name) {
            let root = self.field.root();
            attempt.doubt(Rival::Foreign, format!("{name} was read as the primitive root {root}; {advice}"));
        } else if self.may_be_forgotten(node) {
            attempt.doubt(Rival::Foreign, format!("{reading}; {advice}"));
        } else if !is_usual {
            attempt.notify(reading);
        }
    }

    /// Whether a letter may be a parameter that got no value, and not a generator as a system prints it.
    fn may_be_forgotten(&self, node: Node<'t>) -> bool {
        let name = node.text();
        let is_raised = |other: Node<'_>| {
            let exponent = other.text_after().strip_prefix('^').or(other.text_after().strip_prefix("**"));
            other.text() == name
                && exponent.is_some_and(|it| it.trim_start_matches('{').starts_with(char::is_numeric))
        };
        match name {
            _ if is_surely_root(name) => false,
            _ if !self.bound_outside.is_empty() => true,
            _ if ROOT_NAMES.contains(&name) => node.tree.node(0).free_names().any(is_surely_root),
            // Papers call their coefficients b, c, d, … or β, γ, δ, ….
            _ if self.is_formula => {
                is_hexadecimal(name) || name.len() > 1 || !node.tree.node(0).subtree().any(is_raised)
            }
            _ => name != "x" && !self.attempt.has_operators.get(),
        }
    }

    /// In a paper, α is the root. To galois it is the primitive element with the least number.
    fn alpha(&self) -> u32 {
        *self.alpha.get_or_init(|| {
            let field = self.field;
            let root = self.root();
            let units = u64::from(self.order().get() - 1);
            let primes = prime_divisors(units);
            let is_primitive = |&element: &u32| {
                field.pow(element, units) == 1 && primes.iter().all(|prime| field.pow(element, units / prime) != 1)
            };
            if is_primitive(&root) {
                return root;
            }
            let mut elements = (1..self.order().get()).map(|number| self.with_number(self.own.as_ref(), number));
            let least = elements.find(is_primitive).filter(|_| self.numbers_elements());
            let taken = if least.is_some() { "the least primitive element" } else { "that root" };
            self.attempt.doubt(Rival::Foreign, format!(
                "to galois α is a primitive element, which the root of this modulus is not; it was read as {taken}. \
                 Write w for the root, print the elements as numbers, or check {Modulus}"
            ));
            least.unwrap_or(root)
        })
    }
}
