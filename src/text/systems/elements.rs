//! Evaluates expressions: as elements, or as polynomials or functions in the variable.

use std::cell::Cell;

use num_bigint::{BigUint, Sign};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::arithmetic::Arithmetic;
use super::calls::{Arguments, Call, unknown};
use super::context::{Context, Convention, Members, Ring, Subfield, Value};
use super::vocabulary::Meaning;
use crate::algebra::formulas::whole::{Whole, advice_on_inverse};
use crate::error::{Error, command_only};
use crate::text::choices::Rival;
use crate::text::syntax::source::{Fault, Read, refuse};
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::{Kind, Node};

impl<'t> Context<'t> {
    /// The value of an entry of a list; `place` says which it is.
    pub(crate) fn entry(&self, node: Node<'t>, place: impl Fn() -> String) -> Read<u32> {
        let field = self.field;
        if node.kind() == Kind::Empty {
            refuse!(node.offset(), "{} is empty; write 0 for zero", place());
        }
        let element = self
            .evaluate(field, node)
            .map_err(|fault| Fault { error: Error::within(place())(fault.error), ..fault })?;
        if self.has_two_values(node.bare(), element) {
            return self.refuse_two_values(node);
        }
        Ok(element)
    }

    pub(super) fn refuse_two_values<T>(&self, node: Node<'t>) -> Read<T> {
        refuse!(
            node.offset(),
            "{} could be worked out with integers, with bits or with elements of {:?}; give the result, write it with \
             w{}",
            node.quoted(),
            self.field,
            command_only(", or add --integers-mod-p")
        )
    }

    /// Whether an entry such as `-5` or `2^3`, which has numbers alone, could be another `element` in a program.
    fn has_two_values(&self, node: Node<'t>, element: u32) -> bool {
        let field = self.field;
        let is_calculation = node.is_calculation() || node.kind() == Kind::Negative;
        if is_calculation
            && self.is_in_program
            && node.text().contains(['/', '^'])
            && node.free_names().next().is_none()
        {
            return true;
        }
        if !is_calculation || field.is_prime() && field.size() > 2 || self.reduces() {
            return false;
        }
        let Ok(integer) = self.integer(node) else { return false };
        let could_be_xor = field.characteristic() == 2 && node.kind() == Kind::Power;
        let is_small = integer.magnitude() < &field.characteristic().into();
        could_be_xor
            || if integer.sign() == Sign::Minus {
                !is_small
            } else {
                integer != element.into() && !field.is_prime()
            }
    }

    pub(crate) fn evaluate<A: Arithmetic>(&self, ring: &A, node: Node<'t>) -> Read<A::Value> {
        let node = node.bare();
        let field = self.field;
        let mut operands = node.children();
        let mut operand = || operands.next().expect("an operator has its operands");
        let value = match node.kind() {
            Kind::Number => Ok(ring.constant(self.number(node)?)),
            Kind::Name if self.is_variable_name(node.text()) => {
                self.note_beside(&self.has_symbol);
                ring.variable()
            }
            Kind::Name => match (self.parameter_named(node)?, self.open_text(node)) {
                (Some(leaf), _) => ring.parameter(leaf),
                (None, Some(text)) => return self.evaluate(ring, text).map_err(node.blame_for(text)),
                (None, None) => Ok(ring.constant(self.element_named(node)?)),
            },
            Kind::Call => return self.call(ring, node),
            Kind::Residue => return self.reduced(ring, operand()),
            Kind::Sum | Kind::Product => {
                let combine = if node.kind() == Kind::Sum { A::add } else { A::mul };
                if node.kind() == Kind::Product {
                    self.doubt_reach(node, |factor| !self.has_variable_in(factor));
                }
                let mut parts = operands.filter(|&part| !self.is_coercion(part));
                let first = self.evaluate(ring, parts.next().unwrap_or(node))?;
                return parts
                    .try_fold(first, |a, b| combine(ring, a, self.evaluate(ring, b)?).map_err(b.blame()));
            }
            Kind::Negative => match operand() {
                size if field.is_prime() && size.natural().is_some() => {
                    Ok(ring.constant(field.neg(self.residue(&size.natural().unwrap_or_default()))))
                }
                other => ring.mul(ring.constant(field.neg(1)), self.evaluate(ring, other)?),
            },
            Kind::Inverse => return self.inverse(ring, operand()),
            Kind::Power => {
                let base = operand();
                return self.power(ring, base, operand());
            }
            Kind::Empty => refuse!(node.offset(), "the expression ends too soon"),
            Kind::WholeDivisor => refuse!(
                node.offset(),
                "cannot read `//` before {}; it divides only in exponents, and a comment begins with #",
                node.quoted()
            ),
            _ => refuse!(node.offset(), "cannot read {}; it is no number, name or formula", node.quoted()),
        };
        value.map_err(node.blame())
    }

    fn power<A: Arithmetic>(&self, ring: &A, base: Node<'t>, exponent: Node<'t>) -> Read<A::Value> {
        let is_mask =
            |part: Node<'_>| part.text().starts_with("0x") && part.text_before().trim_end().ends_with('^');
        if exponent.subtree().any(is_mask) {
            let warning = "^ before a hexadecimal number was read as a power; write + for the exclusive or, or ** for a power";
            self.attempt.doubt(Rival::Foreign, warning);
        }
        if self.has_parameter(exponent) {
            return ring
                .open_power(self.evaluate(ring, base)?, self.whole(exponent)?)
                .map_err(exponent.blame());
        }
        let power = self.integer(exponent)?;
        let value = match power.sign() {
            Sign::Minus => self.inverse(ring, base)?,
            _ => self.evaluate(ring, base)?,
        };
        ring.pow(value, power.magnitude()).map_err(base.blame())
    }

    fn inverse<A: Arithmetic>(&self, ring: &A, node: Node<'t>) -> Read<A::Value> {
        let field = self.field;
        if self.has_variable_in(node) {
            let advice = advice_on_inverse(field.size());
            refuse!(node.offset(), "only a constant can be inverted, not {}; {advice}", node.quoted());
        }
        if self.has_parameter(node) {
            return ring
                .open_power(self.evaluate(ring, node)?, Whole::Constant((-1).into()))
                .map_err(node.blame());
        }
        let Some(inverse) = field.inv(self.evaluate(field, node)?) else {
            refuse!(node.offset(), "{} is zero, so nothing can be divided by it", node.quoted())
        };
        Ok(ring.constant(inverse))
    }

    /// Whether a factor is the `k` of `k(1)`, where k is a declared field. The grammar takes that for a product.
    fn is_coercion(&self, factor: Node<'t>) -> bool {
        factor.kind() == Kind::Name
            && factor.text_after().starts_with('(')
            && matches!(self.names.get(factor.text()), Some(Value::Ring(ring)) if self.can_coerce(ring))
    }

    /// Numbers are read in the field of the text, so no other may number them.
    fn can_coerce(&self, ring: &Ring<'_>) -> bool {
        let is_other = ring.field.as_ref().is_some_and(|field| field.order != self.order());
        matches!(ring.members, Members::Scalars) && !(is_other && self.numbers_elements())
    }

    /// The value in `Mod(value, n)`, whose ring has been noted.
    fn reduced<A: Arithmetic>(&self, ring: &A, value: Node<'t>) -> Read<A::Value> {
        let p = self.field.characteristic().into();
        match self.integer(value) {
            Ok(integer) => Ok(ring.constant(self.residue(integer.mod_floor(&p).magnitude()))),
            Err(_) => self.evaluate(ring, value),
        }
    }

    fn call<A: Arithmetic>(&self, ring: &A, node: Node<'t>) -> Read<A::Value> {
        let call = Call::of(node);
        let value = match (self.ring_at_head(node)?, call.meaning(), &call.suffixes[..]) {
            (Some((owner, rest)), ..) => self.member(node, owner, &rest)?,
            (None, Some(Meaning::Polynomial), &[list]) => {
                return list
                    .children()
                    .next()
                    .map_or_else(|| unknown(node), |first| self.evaluate(ring, first));
            }
            (None, Some(Meaning::Trace | Meaning::Norm), _) if !self.is_declared(call.head.text()) => {
                return self.trace_or_norm(ring, node, &call);
            }
            (None, Some(Meaning::NewGenerator), &[list]) => {
                Value::Element(self.generator_of(&self.ring_of_ffgen(list)?))
            }
            (None, Some(meaning), &[list]) => match (meaning, &Arguments::of(list, &[])?.plain[..]) {
                (Meaning::Residue, &[value, _]) => return self.reduced(ring, value),
                (Meaning::ConwayRoot, power) => {
                    Value::Element(self.conway_root(node, self.power_in(node, power)?)?)
                }
                (_, &[owner]) => {
                    // GAP's `One(x)` is that of the field of x.
                    let owner = self.ring(owner).or_else(|fault| match meaning {
                        Meaning::One | Meaning::Zero => {
                            self.evaluate(ring, owner).map(|_| Ring::of_scalars(None, Convention::Reduces))
                        }
                        _ => Err(fault),
                    })?;
                    self.attribute(node, meaning, &owner)?
                }
                _ => return unknown(node),
            },
            _ => return unknown(node),
        };
        match value {
            Value::Element(element) => {
                if element >= self.field.characteristic() {
                    self.tell_doubts();
                }
                Ok(ring.constant(element))
            }
            Value::Variable => ring.variable().map_err(node.blame()),
            _ => refuse!(node.offset(), "cannot read {}; it is a ring, and no element", node.quoted()),
        }
    }

    /// What the `suffixes` at the end of `node` make of a `ring`: itself, an element or its variable.
    pub(super) fn member(&self, node: Node<'t>, ring: Ring<'t>, suffixes: &[Node<'t>]) -> Read<Value<'t>> {
        let method = suffixes.first().and_then(|first| Meaning::of(first.text()));
        let is_empty = |list: Node<'_>| list.is_list(Bracket::Round) && list.children().next().is_none();
        match (method, suffixes) {
            (_, []) => Ok(Value::Ring(ring)),
            (None, &[value]) if value.is_list(Bracket::Round) && self.can_coerce(&ring) => {
                let element = match ring.is_prime() && ring.convention == Convention::Reduces {
                    true => self.reduced(self.field, value)?,
                    false => self.evaluate(self.field, value)?,
                };
                Ok(Value::Element(element))
            }
            (Some(Meaning::Numbered), &[_, number]) if number.small().is_some() => {
                let field = ring.field.as_ref().or(self.own.as_ref());
                self.numbered_in(field, number.bare(), number.small()).map(Value::Element)
            }
            (Some(meaning), &[_]) => self.attribute(node, meaning, &ring),
            (Some(meaning), &[_, arguments]) if is_empty(arguments) => self.attribute(node, meaning, &ring),
            _ => unknown(node),
        }
    }

    fn attribute(&self, node: Node<'t>, meaning: Meaning, ring: &Ring<'t>) -> Read<Value<'t>> {
        let has_modulus =
            ring.field.as_ref().is_some_and(|field| field.modulus.is_some() || field.doubt.is_some());
        let element = match (meaning, &ring.members) {
            (Meaning::Generator, Members::Polynomials) => return Ok(Value::Variable),
            (Meaning::Generator, Members::Scalars) => self.generator_of(ring),
            (Meaning::PrimitiveElement, Members::Scalars) if !has_modulus => {
                self.conway_root(node, ring.field.as_ref().map_or(self.order(), |it| it.order).get().into())?
            }
            (Meaning::One, Members::Scalars | Members::Polynomials) => 1,
            (Meaning::Zero, Members::Scalars | Members::Polynomials) => 0,
            _ => return unknown(node),
        };
        Ok(Value::Element(element))
    }

    fn residue(&self, number: &BigUint) -> u32 {
        (number % self.field.characteristic()).to_u32().unwrap_or(0)
    }

    fn number(&self, node: Node<'t>) -> Read<u32> {
        let small = node.small();
        if self.attempt.may_be_octal.get()
            && node.text().starts_with('0')
            && small > Some(7)
            && node.text()[1..].starts_with(char::is_numeric)
        {
            let warning = format!(
                "numbers such as 010 were read as decimal, though to C they are octal; write 0o10 for that, \
                           leave out the zeros for decimal{}",
                command_only(", or give --hex")
            );
            self.attempt.doubt(Rival::Foreign, warning);
        }
        match small {
            Some(number) if number < self.field.characteristic() => Ok(number),
            Some(_) if !self.reduces() => {
                self.check_numbered(node, node).and_then(|()| self.numbered(node, small))
            }
            _ => match node.natural() {
                Some(number) => self.whole_number(node, &number, node),
                None => refuse!(node.offset(), "cannot read {}; it is no whole number", node.quoted()),
            },
        }
    }

    /// The element that `node` means by a `number`, which is spelt out at `source`.
    pub(super) fn whole_number(&self, node: Node<'t>, number: &BigUint, source: Node<'t>) -> Read<u32> {
        if self.reduces() || *number < self.field.characteristic().into() {
            return Ok(self.residue(number));
        }
        self.check_numbered(node, source)?;
        self.numbered(node, number.to_u32())
    }

    /// Objects to reading a number of p or more as that of an element, where its system would reduce it.
    fn check_numbered(&self, node: Node<'t>, source: Node<'t>) -> Read<()> {
        let field = self.field;
        let is_decimal = || !source.tree.hex && !source.text().contains(['x', 'X', 'b', 'B', 'o']);
        // To galois, a factor n adds n times.
        let is_in_sum = |c: char| c.is_ascii_digit() || "()+- ".contains(c);
        let is_factor = || {
            node.text_before().trim_end_matches(is_in_sum).ends_with('*')
                || node.text_after().trim_start_matches(is_in_sum).starts_with('*')
        };
        match self.convention {
            _ if field.is_prime() => return Ok(()),
            Convention::Unstated => {
                if !self.has_large_number.get() && is_decimal() {
                    self.note_beside(&self.has_large_number);
                }
                return Ok(());
            }
            Convention::Integers => {
                let p = field.characteristic();
                let advice = command_only("; --integers-mod-p reduces it, and the rows alone leave no doubt");
                let warning = format_args!(
                    "an integer of {p} or more was read as the element with that number, though a system would reduce one \
                     of ZZ or QQ{advice}"
                );
                self.attempt.doubt(Rival::IntegersModP, warning);
                return Ok(());
            }
            Convention::Numbers if !self.has_residues && !is_factor() => return Ok(()),
            Convention::Numbers | Convention::Reduces => {}
        }
        let p = field.characteristic();
        if is_decimal() {
            refuse!(
                node.offset(),
                "in this code {} is read modulo {p}, but here it would number an element of {field:?}{}",
                node.quoted(),
                command_only("; add --integers-mod-p, or use numbers alone")
            );
        }
        self.attempt.doubt(Rival::Foreign, format!(
            "in this code every integer is read modulo {p}, whatever its base, but here they were read as the numbers \
             of elements{}",
            command_only("; --integers-mod-p reduces them")
        ));
        Ok(())
    }

    /// The element with this `number` in the field that the text is written over.
    pub(crate) fn numbered(&self, node: Node<'_>, number: Option<u32>) -> Read<u32> {
        self.numbered_in(self.own.as_ref(), node, number)
    }

    fn numbered_in(&self, subfield: Option<&Subfield>, node: Node<'_>, number: Option<u32>) -> Read<u32> {
        let q = subfield.map_or(self.field.size(), |subfield| subfield.order.get());
        let Some(number) = number.filter(|&number| number < q) else {
            let advice = command_only(", or add --integers-mod-p to reduce it");
            refuse!(
                node.offset(),
                "{} is outside F_{q}, whose elements are 0 to {}; check the field{advice}",
                node.quoted(),
                q - 1
            )
        };
        if number >= self.field.characteristic() {
            self.tell_doubts();
        }
        Ok(self.with_number(subfield, number))
    }

    pub(super) fn with_number(&self, subfield: Option<&Subfield>, number: u32) -> u32 {
        let field = self.field;
        let p = field.characteristic();
        let Some(subfield) = subfield.filter(|subfield| subfield.root != field.root()) else { return number };
        let digits = (0..subfield.order.exponent()).rev().map(|i| number / p.pow(i) % p);
        digits.fold(0, |sum, digit| field.add(field.mul(sum, subfield.root), digit))
    }

    /// Beside a symbol, a number of p or more may well be meant as an integer.
    pub(super) fn note_beside(&self, sign: &Cell<bool>) {
        if !sign.replace(true) && self.has_symbol.get() && self.has_large_number.get() {
            let p = self.field.characteristic();
            let warning = format!(
                "a coefficient of {p} or more is the element with that number, so {p} is w and not 0{}",
                command_only(
                    "; --integers-mod-p reduces it instead, and 0x before a hexadecimal number leaves no doubt"
                )
            );
            self.attempt.doubt(Rival::IntegersModP, warning);
        }
    }
}
