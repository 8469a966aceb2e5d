//! Exponents, orders and sizes: expressions that are whole numbers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::calls::unknown;
use super::context::{Context, Value};
use super::symbols::neither_bound_nor_swept;
use crate::algebra::formulas::whole::MOST_BITS;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tree::{Kind, Node, parse_natural};

impl<'t> Context<'t> {
    /// Its numbers are decimal, whatever else is.
    pub(crate) fn integer(&self, node: Node<'t>) -> Read<BigInt> {
        let node = node.bare();
        let mut operands = node.children().map(|child| self.integer(child));
        let value = match node.kind() {
            Kind::Number => parse_natural(node.text()).map(BigInt::from),
            Kind::Name => match (self.names.get(node.text()), node.text()) {
                (Some(Value::Integer(value, _)), _) => Some(value.clone()),
                (None, "p") => Some(self.field.characteristic().into()),
                (None, "q") => Some(self.field.size().into()),
                (_, name) if self.is_variable_name(name) => {
                    refuse!(node.offset(), "the variable {} cannot stand in an exponent", node.quoted())
                }
                (Some(Value::Parameter(..)), _) => {
                    refuse!(node.offset(), "{} is swept by --for, so it cannot stand here", node.quoted())
                }
                (None, name) if self.is_strict => refuse!(node.offset(), "{}", neither_bound_nor_swept(name)),
                (None, name) => refuse!(
                    node.offset(),
                    "cannot read {}; put its value there, or begin with a line such as `{name:.20} = 3`",
                    node.quoted()
                ),
                _ => None,
            },
            Kind::Sum => Some(operands.sum::<Read<BigInt>>()?),
            Kind::Negative => {
                // To Python, -7//2 is −4 and 1 - 7//2 is −2. The tree does not tell them apart.
                let is_rounded =
                    node.children().flat_map(Node::children).any(|it| it.kind() == Kind::WholeDivisor);
                if is_rounded
                    && !node.text_before().trim_end().ends_with(|c: char| c.is_alphanumeric() || c == ')')
                {
                    return unknown(node);
                }
                operands.next().transpose()?.map(|size| -size)
            }
            Kind::Product => self.integer_product(node)?,
            Kind::Power => {
                let [base, exponent] = operands.collect::<Read<Vec<_>>>()?.try_into().expect("two operands");
                exponent.to_u32().filter(|&n| base.bits() * u64::from(n) <= MOST_BITS).map(|n| base.pow(n))
            }
            Kind::Empty => refuse!(node.offset(), "the expression ends too soon"),
            Kind::Call | Kind::Residue => return unknown(node),
            _ => None,
        };
        let Some(value) = value else {
            refuse!(
                node.offset(),
                "cannot read {}; it must work out to a whole number of moderate size",
                node.quoted()
            )
        };
        Ok(value)
    }

    fn integer_product(&self, node: Node<'t>) -> Read<Option<BigInt>> {
        let mut above = BigInt::from(1);
        let mut below = BigInt::from(1);
        for factor in node.children() {
            match (factor.kind(), factor.only_child()) {
                (Kind::Inverse, Some(divisor)) => below *= self.integer(divisor)?,
                (Kind::WholeDivisor, Some(divisor)) => {
                    let divisor = std::mem::replace(&mut below, 1.into()) * self.integer(divisor)?;
                    if divisor.is_zero() {
                        return Ok(None);
                    }
                    above = above.div_floor(&divisor);
                }
                _ => above *= self.integer(factor)?,
            }
            if above.bits().max(below.bits()) > MOST_BITS {
                return Ok(None);
            }
        }
        Ok((!below.is_zero() && above.is_multiple_of(&below)).then(|| above / below))
    }

    /// The same, where any value that fits no word is as wrong as the largest.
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
