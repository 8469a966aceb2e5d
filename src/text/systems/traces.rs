//! The trace and the norm: `Tr(y)` to the prime field, `Tr(y, 4)` or `Tr(y, GF(4))` to a subfield, and `Tr[4, 16](y)`
//! between two subfields, which is what the subscripts of papers become.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::arithmetic::Arithmetic;
use super::calls::{Arguments, Call, unknown};
use super::context::{Context, Value};
use super::vocabulary::Meaning;
use crate::algebra::PrimePower;
use crate::algebra::formulas::formula::Extension;
use crate::text::choices::Rival;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::Node;

impl<'t> Context<'t> {
    pub(super) fn trace_or_norm<A: Arithmetic>(
        &self,
        ring: &A,
        node: Node<'t>,
        call: &Call<'t>,
    ) -> Read<A::Value> {
        let (list, between) = match call.suffixes[..] {
            [list] => (list, Vec::new()),
            [between, list] if between.is_list(Bracket::Square) => (list, between.children().collect()),
            _ => return unknown(node),
        };
        let whole = self.field.order();
        let (argument, orders) = match (&Arguments::of(list, &[])?.plain[..], &between[..]) {
            _ if !list.is_list(Bracket::Round) => return unknown(node),
            (&[argument], []) => (argument, [self.target_of_bare_trace(), whole]),
            (&[argument, target], []) => (argument, [self.order_of(target)?, whole]),
            (&[argument], &[one, other]) => (argument, [self.order_of(one)?, self.order_of(other)?]),
            _ => return unknown(node),
        };
        let [smaller, larger] =
            if orders[0].get() <= orders[1].get() { orders } else { [orders[1], orders[0]] };
        if !larger.exponent().is_multiple_of(smaller.exponent()) {
            refuse!(
                node.offset(),
                "F_{smaller} does not lie in F_{larger}, so {} means nothing",
                node.quoted()
            );
        }
        if larger != whole {
            self.attempt.doubt(Rival::Foreign, format!(
                "a trace or norm was read as that from F_{larger} to F_{smaller}, and not from the whole field; for that write \
                 Tr(y, r), with the order r of the subfield"
            ));
        }
        let value = self.evaluate(ring, argument)?;
        let result = match call.meaning() {
            Some(Meaning::Trace) => ring.trace(
                value,
                Extension { base: smaller.get(), degree: larger.exponent() / smaller.exponent() },
            ),
            _ => ring.pow(value, &BigUint::from((larger.get() - 1) / (smaller.get() - 1))),
        };
        result.map_err(node.blame())
    }

    /// The prime field. But a paper that has named a subfield may mean that.
    fn target_of_bare_trace(&self) -> PrimePower {
        let whole = self.field.order();
        let named = ["q", "p"].into_iter().filter_map(|name| match self.names.get(name) {
            Some(Value::Integer(order, _)) => PrimePower::new(order.to_u64()?).ok(),
            _ => None,
        });
        let is_meant = |subfield: &PrimePower| {
            let p = whole.prime();
            let warning = format_args!(
                "a bare trace or norm was read as that to the prime field, though the subfield F_{subfield} is named; \
                 write Tr(y, {p}) or Tr(y, {subfield}), and N likewise"
            );
            self.attempt.doubt(Rival::RelativeTrace, warning)
        };
        named.filter(|&it| it != whole && it != whole.base()).find(is_meant).unwrap_or(whole.base())
    }

    /// The order of the subfield that `node` names: as a number, or as `GF(4)` or `F_4`.
    pub(super) fn order_of(&self, node: Node<'t>) -> Read<PrimePower> {
        match self.ring_at_head(node)? {
            Some((ring, rest)) if rest.is_empty() => {
                ring.field.map_or_else(|| unknown(node), |field| Ok(field.order))
            }
            _ => self.subfield_order(node, self.size(node)?),
        }
    }
}
