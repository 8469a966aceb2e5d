//! Takes note of the rings that the data itself names, in its constructors and in its entries.

use rustc_hash::FxHashSet;

use super::calls::{Arguments, Call, holds_list, unknown};
use super::context::{Context, Convention, Members, Ring};
use super::rings::is_usual_ring_name;
use super::symbols::z_index;
use super::vocabulary::{Key, Meaning};
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::{Kind, Node};

impl<'t> Context<'t> {
    /// Takes note of the ring of the data, which an argument of its constructor names.
    pub(crate) fn note_argument(&mut self, node: Node<'t>) -> Read<()> {
        if self.integer(node).is_ok() {
            self.sides.push(node);
            return Ok(());
        }
        self.hold_data(node, self.ring(node)?)
    }

    /// Unless it is given another ring, a matrix of whole numbers is over ZZ.
    pub(crate) fn note_matrix(&mut self) {
        self.convention = self.convention.max(Convention::Integers);
    }

    /// Takes note of a ring that is applied to the data, as in `GL(2, 3)![…]`, `GF([…], order=9)` or `Mod([…], 3)`.
    pub(crate) fn note_application(&mut self, node: Node<'t>) -> Read<()> {
        let call = Call::of(node);
        let last = *call.suffixes.last().expect("a ring is applied to a list");
        let has_more_arguments = last.is_list(Bracket::Round) && last.only_child().is_none();
        let ring = match (self.ring_at_head(node)?, call.meaning()) {
            (Some((ring, rest)), _) if rest.len() == 1 && !has_more_arguments => {
                self.applied_ring(&call, ring)?
            }
            (None, Some(Meaning::Residue)) if call.suffixes.len() == 1 => {
                match Arguments::of(last, &[])?.plain[..] {
                    [_, modulus] => self.ring_modulo(modulus)?,
                    _ => return unknown(node),
                }
            }
            (None, Some(Meaning::BinaryArray)) if call.suffixes.len() == 1 => self.field_in_matlab(last)?,
            (_, Some(Meaning::Field)) if call.suffixes.len() == 1 => self.field_of_array(last)?,
            _ => refuse!(
                call.head.offset(),
                "cannot tell what {} does to the list; give the list alone",
                node.quoted()
            ),
        };
        self.hold_data(node, ring)
    }

    /// The `ring` of a `call` that applies it to one list, unless that makes a single element of the list.
    fn applied_ring(&self, call: &Call<'t>, ring: Ring<'t>) -> Read<Ring<'t>> {
        let name = call.head.text();
        let last = call.suffixes[call.suffixes.len() - 1];
        let is_called = last.is_list(Bracket::Round) && !call.is_coercion();
        if is_called && call.suffixes.len() == 1 && !self.is_declared(name) && name != "MS" {
            // Only galois has arrays such as `F([…])`.
            return Ok(Ring { convention: Convention::Unstated, ..ring });
        }
        // Sage and Magma read a list in a field as the coefficients of one element.
        let is_flat = (is_called || call.is_coercion()) && !last.bare().children().any(holds_list);
        let is_element = match ring.members {
            Members::Polynomials => true,
            Members::Arrays(_) => false,
            Members::Scalars => {
                let is_field = ring.field.is_some() || is_usual_ring_name(name) && name != "MS";
                is_field && is_flat && ring.convention == Convention::Reduces && !self.field.is_prime()
            }
        };
        if is_element { unknown(call.head) } else { Ok(ring) }
    }

    /// The field of `GF([…], order=2^8)`, as galois prints an array. It has any modulus, and may not show it.
    fn field_of_array(&self, list: Node<'t>) -> Read<Ring<'t>> {
        let mut arguments = Arguments::of(list, &[Key::Order, Key::Modulus])?;
        arguments.plain.remove(0);
        if let Some(&other) = arguments.plain.first() {
            return unknown(other);
        }
        let has_order = arguments.named(Key::Order).next().is_some();
        let has_modulus = arguments.named(Key::Modulus).next().is_some();
        let mut field = if has_order || has_modulus { self.field_of(list, arguments)?.field } else { None };
        if let Some(field) = field.as_mut().filter(|_| !has_modulus) {
            field.doubt = None;
        }
        Ok(Ring::of_scalars(field, Convention::Numbers))
    }

    fn field_in_matlab(&self, list: Node<'t>) -> Read<Ring<'t>> {
        let field = match Arguments::of(list, &[])?.plain[..] {
            [_] => self.subfield(list, 2)?,
            [_, degree] => match self.size(degree)? {
                // For these degrees, MATLAB's own modulus is Conway's.
                degree @ (1..=5 | 8) => self.conway_subfield(list, 1 << degree)?,
                degree => self.uncertain_subfield(list, 1 << degree.min(63))?,
            },
            [_, _, modulus] if self.field.characteristic() == 2 => {
                self.subfield_with(modulus, &self.modulus(modulus)?)?
            }
            _ => return unknown(list),
        };
        Ok(Ring::of_scalars(Some(field), Convention::Numbers))
    }

    fn hold_data(&mut self, node: Node<'t>, ring: Ring<'t>) -> Read<()> {
        self.adopt_with_generator(node, &ring)?;
        if let Members::Arrays(sides) = &ring.members {
            self.sides.extend(sides);
        }
        match &ring.field {
            Some(field) if !ring.is_prime() && field.order != self.order() => self.write_over(node, field),
            _ => Ok(()),
        }
    }

    /// The same for the header of a MeatAxe file, whose integers are either numbers of elements or reduced.
    pub(crate) fn note_meataxe(&mut self, order: Node<'t>, is_reduced: bool) -> Read<()> {
        let field = self.conway_subfield(order, self.size(order)?)?;
        let ring = match is_reduced {
            true => self.residues(order, field.order.prime().into())?,
            false => Ring::of_scalars(Some(field), Convention::Numbers),
        };
        self.adopt(order, &ring)
    }

    /// Takes note of the rings that `expressions` name. One `Z(9)` decides how all their integers are read.
    pub(crate) fn note_rings(&mut self, expressions: impl Iterator<Item = Node<'t>>) -> Read<()> {
        let mut seen = FxHashSet::default();
        // The field that a trace goes to is not the one that the text is written over.
        let mut targets = FxHashSet::default();
        for node in expressions.flat_map(Node::subtree) {
            match node.kind() {
                _ if targets.contains(&node.index) => {}
                Kind::Call if matches!(Call::of(node).meaning(), Some(Meaning::Trace | Meaning::Norm)) => {
                    targets.extend(
                        node.children()
                            .last()
                            .into_iter()
                            .flat_map(|list| list.children().skip(1))
                            .map(|it| it.index),
                    );
                }
                Kind::Name => self.z_indices.extend(z_index(node.text())),
                Kind::Phrase | Kind::Call if seen.insert(node.text()) => self.note_call(node, &mut seen)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn note_call(&mut self, node: Node<'t>, seen: &mut FxHashSet<&'t str>) -> Read<()> {
        if let Some((ring, _)) = self.ring_at_head(node)? {
            return match ring.members {
                Members::Scalars => self.adopt_with_generator(node, &ring),
                _ => self.adopt_code(node, &ring),
            };
        }
        let call = Call::of(node);
        let (Some(meaning), &[list]) = (call.meaning(), &call.suffixes[..]) else { return Ok(()) };
        let arguments: Vec<Node<'t>> = list.children().take(3).collect();
        let ring = match (meaning, &arguments[..]) {
            (Meaning::ConwayRoot, _) => {
                let order = self.subfield_order(node, self.power_in(node, &arguments)?)?;
                self.largest_degree = self.largest_degree.max(order.exponent());
                Ring::of_scalars(None, Convention::Reduces)
            }
            (Meaning::One | Meaning::Zero, &[of])
                if of.kind() == Kind::Name && !self.is_declared(of.text()) =>
            {
                self.ring(of)?
            }
            (Meaning::Residue, &[_, modulus]) if seen.insert(modulus.text()) => self.ring_modulo(modulus)?,
            (Meaning::NewGenerator, _) => self.ring_of_ffgen(list)?,
            (Meaning::Polynomial, _) => return self.note_polynomial(list),
            _ => return Ok(()),
        };
        self.adopt_with_generator(node, &ring)
    }

    /// SymPy's `Poly(x + 1, x, modulus=7)`, or `Poly(x + 1, GF(9))` of galois, whose coefficients are numbers.
    fn note_polynomial(&mut self, list: Node<'t>) -> Read<()> {
        let arguments = Arguments::of(list, &[Key::Modulus, Key::Ring])?;
        for ring in arguments.named(Key::Ring) {
            self.adopt_code(ring, &self.ring(ring)?)?;
        }
        for modulus in arguments.named(Key::Modulus) {
            self.adopt_code(modulus, &self.residues(modulus, self.size(modulus)?)?)?;
        }
        match arguments.plain[..] {
            [_] => Ok(()),
            [_, variable] if variable.kind() == Kind::Name => {
                self.variable = Some(variable.text());
                Ok(())
            }
            [_, field] => {
                let mut ring = Ring { convention: Convention::Numbers, ..self.ring(field)? };
                ring.field.iter_mut().for_each(|field| field.doubt = None);
                self.adopt(field, &ring)
            }
            _ => unknown(list),
        }
    }
}
