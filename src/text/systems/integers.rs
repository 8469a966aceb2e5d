//! Exponents, orders and sizes: expressions that are whole numbers. Their numbers are decimal, whatever else is.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::calls::unknown;
use super::context::{Context, Value};
use super::symbols::neither_bound_nor_swept;
use crate::algebra::formulas::whole::Whole;
use crate::error::Mention::{For, Let};
use crate::text::choices::Rival;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::ROOT_NAMES;
use crate::text::syntax::tree::{Kind, Node, parse_natural};

impl<'t> Context<'t> {
    pub(crate) fn integer(&self, node: Node<'t>) -> Read<BigInt> {
        if self.has_parameter(node) {
            refuse!(node.offset(), "{} is swept by {For}, so it cannot stand here", node.quoted());
        }
        match self.whole(node)?.constant() {
            Ok(value) => Ok(value),
            Err(flaw) => refuse!(node.offset(), "cannot read {}; it {flaw}", node.bare().quoted()),
        }
    }

    /// The same, but not yet worked out, so that it may have parameters.
    pub(super) fn whole(&self, node: Node<'t>) -> Read<Whole> {
        let node = node.bare();
        let operands = || node.children().map(|child| self.whole(child)).collect::<Read<Vec<_>>>();
        Ok(match node.kind() {
            Kind::Number => match parse_natural(node.text()) {
                Some(number) => Whole::Constant(number.into()),
                None => refuse!(node.offset(), "cannot read {}; it is no whole number", node.quoted()),
            },
            Kind::Name => self.whole_named(node)?,
            // The exponent of the inverse is surely meant in the whole field.
            Kind::Sum if !self.is_declared("q") && node.text().replace(' ', "") == "q-2" => {
                Whole::Constant((self.field.size() - 2).into())
            }
            Kind::Sum => Whole::Sum(operands()?),
            Kind::Negative => {
                // To Python, -7//2 is −4 and 1 - 7//2 is −2. The tree does not tell them apart.
                let is_rounded =
                    node.children().flat_map(Node::children).any(|it| it.kind() == Kind::WholeDivisor);
                let is_difference =
                    node.text_before().trim_end().ends_with(|c: char| c.is_alphanumeric() || c == ')');
                if is_rounded && !is_difference {
                    return unknown(node);
                }
                Whole::Product([operands()?, vec![Whole::Constant((-1).into())]].concat())
            }
            Kind::Product => {
                let mut factors = Vec::new();
                for (factor, value) in node.children().zip(operands()?) {
                    factors.push(value);
                    if factor.kind() == Kind::WholeDivisor {
                        factors = vec![Whole::Floor(Box::new(Whole::Product(factors)))];
                    }
                }
                self.doubt_reach(node, |_| true);
                Whole::Product(factors)
            }
            Kind::Inverse | Kind::WholeDivisor => operands()?.remove(0).inverse(),
            Kind::Power => Whole::Power(Box::new(operands()?.try_into().expect("two operands"))),
            Kind::Empty => refuse!(node.offset(), "the expression ends too soon"),
            Kind::Call | Kind::Residue => return unknown(node),
            _ => refuse!(node.offset(), "cannot read {}; it is no whole number", node.quoted()),
        })
    }

    fn whole_named(&self, node: Node<'t>) -> Read<Whole> {
        let name = node.text();
        let cause = match self.names.get(name) {
            Some(Value::Integer(value, _)) => return Ok(Whole::Constant(value.clone())),
            Some(Value::Text(text, _)) => return self.whole(*text).map_err(node.blame_for(*text)),
            Some(Value::Parameter(place, swept)) => match &swept.why_no_exponent {
                None => return Ok(Whole::Parameter(*place)),
                Some(cause) => cause.clone(),
            },
            None if name == "p" => return Ok(Whole::Constant(self.field.characteristic().into())),
            None if name == "q" => return Ok(Whole::Constant(self.unbound_q().into())),
            _ if self.is_variable_name(name) => format!("the variable `{name}` cannot stand in an exponent"),
            None if self.is_strict && name != "w" => neither_bound_nor_swept(name),
            None if name == "a" || !ROOT_NAMES.contains(&name) => {
                format!(
                    "cannot read `{name:.20}`; put its value there, or begin with a line such as `{name:.20} = 3`"
                )
            }
            _ => format!("`{name:.20}` is no whole number, so it cannot stand in an exponent"),
        };
        refuse!(node.offset(), "{cause}")
    }

    /// It is the order of the whole field. But papers over F_(q²) write q for the order of the subfield.
    fn unbound_q(&self) -> u32 {
        let order = self.field.order();
        let warning = format!(
            "q was read as the order of the whole field, though papers often mean that of a subfield; give that \
                       order with {Let} q=…, or confirm the whole field with {Let} q=q"
        );
        let degrees = (1..order.exponent()).rev().filter(|&degree| order.exponent().is_multiple_of(degree));
        let mut subfields = degrees.map(|degree| order.prime().pow(degree)).filter(|_| self.is_formula);
        subfields.find(|&q| self.attempt.doubt(Rival::Subfield(q), &warning)).unwrap_or(order.get())
    }

    /// A factor that touches an exponent or a divisor may be meant as a part of it, if it `can_divide`.
    pub(super) fn doubt_reach(&self, product: Node<'t>, can_divide: impl Fn(Node<'t>) -> bool) {
        for (left, right) in product.children().zip(product.children().skip(1)) {
            let touches = left.end() == right.offset() && !left.text().ends_with([')', '}']);
            let part = match left.kind() {
                Kind::Power if touches && self.whole(right).is_ok() => "exponent",
                Kind::Inverse if touches && can_divide(right) => "divisor",
                _ => continue,
            };
            let warning = format!(
                "a factor that touches the {part} before it was read as no part of that; write * between them, or put \
                 the whole {part} in brackets"
            );
            self.attempt.doubt(Rival::Foreign, warning);
        }
    }

    /// An integer, where any value that fits no word is as wrong as the largest.
    pub(crate) fn size(&self, node: Node<'t>) -> Read<u64> {
        Ok(self.integer(node)?.to_u64().unwrap_or(u64::MAX))
    }

    /// The order that the `arguments` of a `call` give, as in `Z(9)` or `Z(3, 2)`.
    pub(super) fn power_in(&self, call: Node<'t>, arguments: &[Node<'t>]) -> Read<u64> {
        match *arguments {
            [order] => self.size(order),
            [base, degree] => Ok(self.size(base)?.saturating_pow(self.size(degree)?.min(64) as u32)),
            _ => unknown(call),
        }
    }
}
