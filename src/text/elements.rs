//! Evaluates the expressions in a tree, given what its numbers and names stand for.

use std::cell::Cell;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use rustc_hash::FxHashMap;

use super::reading::{Attempt, HexWords, Reading};
use super::rings::Ring;
use super::source::{Fault, Read, refuse};
use super::tokens::{ROOT_NAMES, VARIABLE_NAMES};
use super::tree::{Gap, Kind, Node, is_hexadecimal, parse_natural};
use super::wrappers::{FIELDS, RESIDUE_CLASSES, RESIDUES, is_called_like_a_ring};
use crate::algebra::{Field, PrimePower};
use crate::error::Error;

/// An exponent may be worked out up to this size.
const MOST_BITS: u64 = 1 << 16;
const GREEK: [&str; 14] = [
    "lambda", "mu", "nu", "sigma", "tau", "beta", "gamma", "delta", "theta", "zeta", "xi", "eta", "rho",
    "gen",
];
const GENERATOR_CALLS: [&str; 5] =
    ["gen", "primitive_element", "primitiveelement", "primitiveroot", "multiplicative_generator"];

/// What a decimal number of p or more means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Integers {
    /// The element with that number, for want of any sign.
    Assumed,
    /// The same, by the convention of the system that wrote it.
    Numbers,
    /// GAP or Sage would reduce it, but whoever typed it may have meant a number.
    Ambiguous,
    Residues,
}

pub(super) struct Evaluator<'t> {
    pub(super) field: &'t Field,
    pub(super) attempt: &'t Attempt<'t>,
    pub(super) integers: Integers,
    /// The field that the text is written over, and the element that is the root of its modulus.
    pub(super) subfield: PrimePower,
    pub(super) root: u32,
    /// Whether `z3` is z³, as GAP prints large fields, and not Sage's generator of degree 3.
    pub(super) has_gap_powers: bool,
    /// Whether x, or the name below, is a variable.
    pub(super) has_variable: bool,
    pub(super) variable: Option<&'t str>,
    pub(super) named_elements: FxHashMap<&'t str, u32>,
    /// The generators of fields, by the names of the fields.
    pub(super) generators: FxHashMap<&'t str, u32>,
    pub(super) named_integers: FxHashMap<&'t str, BigInt>,
    /// The name under which the root was first met.
    root_name: Cell<Option<&'t str>>,
    has_symbol: Cell<bool>,
    has_large_number: Cell<bool>,
}

pub(super) fn at(node: Node<'_>) -> impl FnOnce(Error) -> Fault {
    move |error| Fault { offset: Some(node.offset()), error }
}

fn unreadable<T>(node: Node<'_>, advice: &str) -> Read<T> {
    if node.kind() == Kind::Empty {
        refuse!(node.offset(), "the expression ends too soon");
    }
    refuse!(node.offset(), "cannot read {}; {advice}", node.quoted())
}

/// Whether a name that was never declared can be meant as the root of a modulus, or as a variable.
pub(super) fn is_symbol(name: &str) -> bool {
    let is_letter =
        name.chars().count() == 1 && name.starts_with(char::is_lowercase) && !["l", "o"].contains(&name);
    is_letter
        || GREEK.contains(&name.trim_start_matches('\\'))
        || name.ends_with(".1")
        || name.ends_with(".0")
}

impl<'t> Evaluator<'t> {
    pub(super) fn new(field: &'t Field, attempt: &'t Attempt<'t>) -> Self {
        Self {
            field,
            attempt,
            integers: Integers::Assumed,
            subfield: field.order(),
            root: field.root(),
            has_gap_powers: false,
            has_variable: true,
            variable: None,
            named_elements: FxHashMap::default(),
            generators: FxHashMap::default(),
            named_integers: [("p", field.characteristic().into()), ("q", field.size().into())]
                .into_iter()
                .collect(),
            root_name: Cell::default(),
            has_symbol: Cell::default(),
            has_large_number: Cell::default(),
        }
    }

    /// The value of an entry of a list; `place` says which it is.
    pub(super) fn entry(&self, node: Node<'t>, place: impl Fn() -> String) -> Read<u32> {
        if node.kind() == Kind::Empty {
            refuse!(node.offset(), "{} is empty; write 0 for zero", place());
        }
        let (field, size) = (self.field, node.only_child().and_then(Node::natural));
        let is_doubtful = node.kind() == Kind::Negative && !field.is_prime() && !self.reduces();
        if is_doubtful && size.is_some_and(|size| size >= field.characteristic().into()) {
            let advice = "write it with w, or add --integers-mod-p";
            refuse!(
                node.offset(),
                "{} could be an integer or minus an element of {field:?}; {advice}",
                node.quoted()
            );
        }
        self.evaluate(field, node)
            .map_err(|fault| Fault { error: Error::within(place())(fault.error), ..fault })
    }

    pub(super) fn reduces(&self) -> bool {
        self.attempt.reading.integers_mod_p || self.integers == Integers::Residues
    }

    pub(super) fn evaluate<R: Ring>(&self, ring: &R, node: Node<'t>) -> Read<R::Value> {
        let (node, field) = (node.bare(), self.field);
        let mut operands = node.children();
        let mut operand = || operands.next().expect("an operator has its operands");
        let value = match node.kind() {
            Kind::Number => Ok(ring.constant(self.number(node)?)),
            Kind::Name if self.is_variable(node) => {
                self.note(&self.has_symbol);
                ring.variable()
            }
            Kind::Name => Ok(ring.constant(self.name(node)?)),
            // SymPy and galois print `Poly(x + 1, …)`.
            Kind::Call => match node.arguments().next().filter(|_| node.callee() == "poly") {
                Some(expression) => return self.evaluate(ring, expression),
                None => Ok(ring.constant(self.call(node)?)),
            },
            Kind::Sum | Kind::Product => {
                let combine = if node.kind() == Kind::Sum { R::add } else { R::mul };
                let first = self.evaluate(ring, operand())?;
                return operands
                    .try_fold(first, |a, b| combine(ring, a, self.evaluate(ring, b)?).map_err(at(b)));
            }
            Kind::Negative => match operand() {
                size if field.is_prime() && size.natural().is_some() => {
                    Ok(ring.constant(field.neg(self.residue(&size.natural().unwrap_or_default()))))
                }
                other => ring.mul(ring.constant(field.neg(1)), self.evaluate(ring, other)?),
            },
            Kind::Inverse => Ok(ring.constant(self.inverse(operand())?)),
            Kind::Power => {
                let (base, exponent) = (operand(), self.integer(operand())?);
                let is_inverted = exponent.sign() == Sign::Minus;
                let base =
                    if is_inverted { ring.constant(self.inverse(base)?) } else { self.evaluate(ring, base)? };
                ring.pow(base, exponent.magnitude())
            }
            _ => return unreadable(node, "write numbers, w, x, +, -, *, ^ and brackets"),
        };
        value.map_err(at(node))
    }

    fn is_variable(&self, node: Node<'_>) -> bool {
        self.has_variable
            && self.variable.map_or(VARIABLE_NAMES.contains(&node.text()), |name| name == node.text())
    }

    fn inverse(&self, node: Node<'t>) -> Read<u32> {
        if node.subtree().any(|part| self.is_variable(part)) {
            let field = self.field;
            refuse!(
                node.offset(),
                "only a constant can be inverted, not {}; for the inverse on {field:?} use the exponent q − 2",
                node.quoted()
            );
        }
        let Some(inverse) = self.field.inv(self.evaluate(self.field, node)?) else {
            refuse!(node.offset(), "{} is zero, so nothing can be divided by it", node.quoted())
        };
        Ok(inverse)
    }

    /// An exponent or an order, which is decimal whatever else is.
    pub(super) fn integer(&self, node: Node<'t>) -> Read<BigInt> {
        let node = node.bare();
        let mut operands = node.children().map(|child| self.integer(child));
        let value = match node.kind() {
            Kind::Number => parse_natural(node.text()).map(BigInt::from),
            Kind::Name => self.named_integers.get(node.text()).cloned(),
            Kind::Sum => Some(operands.sum::<Read<BigInt>>()?),
            Kind::Negative => operands.next().transpose()?.map(|size| -size),
            Kind::Product => {
                let mut fraction = [BigInt::from(1), BigInt::from(1)];
                for factor in node.children() {
                    let divisor = factor.only_child().filter(|_| factor.kind() == Kind::Inverse);
                    fraction[usize::from(divisor.is_some())] *= self.integer(divisor.unwrap_or(factor))?;
                    if fraction.iter().any(|part| part.bits() > MOST_BITS) {
                        return unreadable(node, "it is too large");
                    }
                }
                let [above, below] = fraction;
                (!below.is_zero() && above.is_multiple_of(&below)).then(|| above / below)
            }
            Kind::Power => {
                let [base, exponent] = operands.collect::<Read<Vec<_>>>()?.try_into().expect("two operands");
                exponent.to_u32().filter(|&n| base.bits() * u64::from(n) <= MOST_BITS).map(|n| base.pow(n))
            }
            _ => None,
        };
        value.map_or_else(|| unreadable(node, "it must work out to a whole number of moderate size"), Ok)
    }

    /// The order in `GF(9)`, `GF(3^2)` or `GF(3, 2)`.
    pub(super) fn order(&self, call: Node<'t>) -> Read<u64> {
        let mut arguments = call.arguments().skip_while(|node| node.text() == "order");
        let Some(base) = arguments.next() else { return unreadable(call, "it names no order") };
        let is_number = |node: &Node<'_>| {
            !node.follows(Gap::Equals) && node.text().parse::<u32>().is_ok()
                || self.named_integers.contains_key(node.text())
        };
        let exponent = arguments.next().filter(is_number).map_or(Ok(1.into()), |node| self.integer(node))?;
        let order =
            self.integer(base)?.to_u64().zip(exponent.to_u32()).and_then(|(base, n)| base.checked_pow(n));
        Ok(order.unwrap_or(u64::MAX))
    }

    fn residue(&self, number: &BigUint) -> u32 {
        (number % self.field.characteristic()).to_u32().unwrap_or(0)
    }

    fn number(&self, node: Node<'t>) -> Read<u32> {
        let (field, p, small) = (self.field, self.field.characteristic(), node.small());
        if let Some(number) = small.filter(|&number| number < p) {
            return Ok(number);
        }
        let is_decimal = !node.tree.hex && !node.text().contains(['x', 'X', 'b', 'B']);
        let natural = || node.natural().map_or_else(|| unreadable(node, "it is no whole number"), Ok);
        match self.integers {
            _ if self.attempt.reading.integers_mod_p => return Ok(self.residue(&natural()?)),
            Integers::Residues if is_decimal => return Ok(self.residue(&natural()?)),
            Integers::Ambiguous if is_decimal && !field.is_prime() => refuse!(
                node.offset(),
                "GAP and Sage read {} modulo {p}, but here it would number an element of {field:?}; add --integers-mod-p, or use numbers alone",
                node.quoted()
            ),
            Integers::Assumed if is_decimal => self.note(&self.has_large_number),
            _ => {}
        }
        small.map_or_else(
            || natural().and_then(|_| self.numbered(node, u32::MAX)),
            |number| self.numbered(node, number),
        )
    }

    /// The element with this `number` in the field that the text is written over.
    pub(super) fn numbered(&self, node: Node<'_>, number: u32) -> Read<u32> {
        let (field, q, p) = (self.field, self.subfield.get(), self.subfield.prime());
        if number >= q {
            let advice = "check the field, or add --integers-mod-p to reduce it";
            refuse!(
                node.offset(),
                "{} is outside F_{q}, whose elements are 0 to {}; {advice}",
                node.quoted(),
                q - 1
            );
        }
        if self.root == field.root() {
            return Ok(number);
        }
        let digits = (0..self.subfield.exponent()).rev().map(|i| number / p.pow(i) % p);
        Ok(digits.fold(0, |sum, digit| field.add(field.mul(sum, self.root), digit)))
    }

    /// Beside a symbol, a number of p or more may well be meant as an integer.
    fn note(&self, sign: &Cell<bool>) {
        if !sign.replace(true) && self.has_symbol.get() && self.has_large_number.get() {
            let p = self.field.characteristic();
            let warning = format!(
                "a coefficient of {p} or more is the element with that number, so {p} is w and not 0; --integers-mod-p reduces it instead, and 0x before a hexadecimal number leaves no doubt"
            );
            self.attempt.doubt(Reading { integers_mod_p: true, ..self.attempt.reading }, &warning);
        }
    }

    fn name(&self, node: Node<'t>) -> Read<u32> {
        let (field, name) = (self.field, node.text());
        self.note(&self.has_symbol);
        let index =
            name.strip_prefix('z').and_then(|rest| rest.trim_matches(['_', '{', '}']).parse::<u32>().ok());
        let generator = || self.generators.get(name.strip_suffix(".1").or(name.strip_suffix(".0"))?);
        match (self.named_elements.get(name).or_else(generator), index) {
            (Some(&element), _) => return Ok(element),
            (_, Some(power)) if self.has_gap_powers && self.variable != Some("z") => {
                return Ok(field.pow(self.root, power.into()));
            }
            (_, Some(degree)) if degree == field.order().exponent() && self.subfield == field.order() => {
                return Ok(self.root);
            }
            (_, Some(degree)) if degree > 1 => {
                return self.conway_root(node, u64::from(field.characteristic()).saturating_pow(degree));
            }
            _ => {}
        }
        let (is_usual, first) = (ROOT_NAMES.contains(&name), self.root_name.get());
        let is_alone = first.is_none_or(|first| first == name || is_usual && ROOT_NAMES.contains(&first));
        let is_among_digits = self.attempt.hex_words.get() == HexWords::InLists;
        let has_operators = self.attempt.has_operators.get();
        // Oscar calls the root o, which standing alone is rather a mistyped zero.
        let may_be_root = is_symbol(name) || name == "o" && has_operators;
        let has_other_meaning = self.named_integers.contains_key(name) || name == "y" && self.has_variable;
        let is_slip =
            field.is_prime() || !may_be_root || has_other_meaning || node.tree.hex && !has_operators;
        if !is_alone || !is_usual && is_slip {
            let known = format!("the root of the modulus is written {}", first.unwrap_or("w"));
            return unreadable(
                node,
                &if is_hexadecimal(name) { known + ", and --hex reads hexadecimal" } else { known },
            );
        }
        if self.root_name.replace(first.or(Some(name))).is_none() {
            let reading = format!("{name} was read as the root of the modulus");
            if is_hexadecimal(name) && is_among_digits {
                self.attempt.prefers_hex.set(self.attempt.prefers_hex.get() || !is_usual);
                let rival = Reading { hex: true, ..self.attempt.reading };
                self.attempt.doubt(rival, &format!("{reading}; --hex reads it as a digit"));
            }
            self.attempt.notices.borrow_mut().extend((!is_usual).then_some(reading));
        }
        Ok(self.root)
    }

    fn call(&self, node: Node<'t>) -> Read<u32> {
        let (callee, field, first) = (node.callee(), self.field, node.arguments().next());
        let (callee, applied_to) = (callee.as_str(), node.children().last().and_then(Node::only_child));
        let is_coercion =
            node.children().count() == 3 && (FIELDS.contains(&callee) || RESIDUES.contains(&callee));
        match (callee, first, applied_to) {
            ("z", ..) => self.conway_root(node, self.order(node)?),
            ("one", ..) => Ok(1),
            ("zero", ..) => Ok(0),
            _ if GENERATOR_CALLS.contains(&callee) && (callee == "gen" || field.is_conway()) => {
                let owner = first.map(Node::text).or(node.text().split('.').next());
                Ok(owner.and_then(|owner| self.generators.get(owner)).copied().unwrap_or(self.root))
            }
            ("from_integer" | "fetch_int", _, Some(number)) => {
                self.numbered(number, number.small().unwrap_or(u32::MAX))
            }
            (_, Some(value), _) if RESIDUE_CLASSES.contains(&callee) => match self.integer(value) {
                Ok(value) => Ok(self.residue(value.mod_floor(&field.characteristic().into()).magnitude())),
                Err(_) => self.evaluate(field, value),
            },
            (_, _, Some(value))
                if is_coercion || node.children().count() == 2 && is_called_like_a_ring(callee) =>
            {
                self.evaluate(field, value)
            }
            _ => unreadable(node, "it is no element of a field"),
        }
    }

    pub(super) fn check_subfield(&self, offset: usize, order: u64) -> Read<PrimePower> {
        let (field, order) =
            (self.field, PrimePower::new(order).map_err(|error| Fault { offset: Some(offset), error })?);
        if order.prime() != field.characteristic()
            || !field.order().exponent().is_multiple_of(order.exponent())
        {
            refuse!(
                offset,
                "this is written over F_{order}, which does not lie in {field:?}; check the field"
            );
        }
        Ok(order)
    }

    /// GAP's `Z(order)`, which is also Sage's generator.
    pub(super) fn conway_root(&self, node: Node<'t>, order: u64) -> Read<u32> {
        let (field, order) = (self.field, self.check_subfield(node.offset(), order)?);
        if order.exponent() == 1 {
            return Ok(if field.is_prime() && field.is_conway() {
                field.root()
            } else {
                field.prime_field().root()
            });
        }
        if !field.is_conway() {
            let advice = "but another modulus is in use; write w for its root";
            refuse!(node.offset(), "{} is a root of the Conway polynomial, {advice}", node.quoted());
        }
        Ok(field.pow(field.root(), ((field.size() - 1) / (order.get() - 1)).into()))
    }
}
