//! Reads a modulus, and places the field that it defines inside the one that was asked for.

use num_bigint::BigUint;

use super::arithmetic::Polynomials;
use super::context::{Context, Convention, Subfield, Value};
use crate::algebra::{Field, Polynomial, PrimePower};
use crate::error::Mention::Modulus;
use crate::text::choices::Attempt;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::Node;

/// A polynomial over `prime` in any one letter, or the number whose digits are its coefficients.
pub(crate) fn modulus_in(prime: &Field, node: Node<'_>) -> Read<Polynomial> {
    if let Some(number) = node.natural() {
        return Polynomials(prime).with_digits(&number).map_err(node.blame());
    }
    if node.is_list(Bracket::Square) {
        refuse!(
            node.offset(),
            "the systems list coefficients in different orders; write the modulus as a polynomial"
        );
    }
    let letter = node.free_names().next();
    if let Some(other) = node.free_names().find(|&name| Some(name) != letter) {
        refuse!(
            node.offset(),
            "cannot read `{other:.20}` in the modulus {}; it must be over {prime:?}, in one letter",
            node.quoted()
        );
    }
    let attempt = Attempt::default();
    let mut context = Context::new(prime, &attempt);
    context.variable = letter;
    context.convention = Convention::Reduces;
    context.largest_degree = 1;
    context.note_rings(std::iter::once(node))?;
    context.evaluate(&Polynomials(prime), node)
}

/// A word such as `1011` as the coefficients themselves, the highest first.
pub(crate) fn digit_string(field: &Field, node: Node<'_>) -> Option<Polynomial> {
    let digits = node
        .text()
        .chars()
        .rev()
        .map(|c| c.to_digit(10).filter(|&digit| digit < field.size() && field.size() <= 10));
    Some(Polynomial::from_reduced(field, digits.collect::<Option<_>>()?))
}

impl<'t> Context<'t> {
    /// The modulus that `node` is, or is the name of.
    pub(super) fn modulus(&self, node: Node<'t>) -> Read<Polynomial> {
        let prime = self.field.prime_field();
        match self.names.get(node.text()) {
            Some(Value::Modulus(declared)) => modulus_in(&prime, *declared),
            Some(Value::Integer(number, source)) => Polynomials(&prime)
                .with_digits(&source.natural().or(number.to_biguint()).unwrap_or(BigUint::ZERO))
                .map_err(node.blame()),
            _ => modulus_in(&prime, node),
        }
    }

    /// The `order` that the text names at `node`, if that of a subfield.
    pub(super) fn subfield_order(&self, node: Node<'_>, order: u64) -> Read<PrimePower> {
        let field = self.field;
        let order = PrimePower::new(order).map_err(node.blame())?;
        let lies_inside = order.prime() == field.characteristic()
            && field.order().exponent().is_multiple_of(order.exponent());
        if !lies_inside {
            refuse!(
                node.offset(),
                "this is written over F_{order}, which does not lie in {field:?}; check the field"
            );
        }
        Ok(order)
    }

    /// A field whose modulus is not told. The whole field keeps the one in use, and a subfield has Conway's.
    pub(super) fn subfield(&self, node: Node<'_>, order: u64) -> Read<Subfield> {
        let order = self.subfield_order(node, order)?;
        let root = match order.exponent() {
            // The generator of a prime field is no primitive root, in Sage or in Magma.
            1 => 1,
            _ if order == self.field.order() => self.field.root(),
            _ => self.root_of(&Field::of_order(order).modulus(), order),
        };
        Ok(Subfield { order, root, modulus: None, doubt: None })
    }

    /// The same, where the system that wrote the text takes the Conway polynomial.
    pub(super) fn conway_subfield(&self, node: Node<'_>, order: u64) -> Read<Subfield> {
        let subfield = self.subfield(node, order)?;
        let doubt = (subfield.order == self.field.order())
            .then(|| self.conway_doubt("a field that is given by its order"))
            .flatten();
        Ok(Subfield { doubt, ..subfield })
    }

    pub(super) fn conway_doubt(&self, notation: &str) -> Option<String> {
        (!self.field.is_conway() && !self.field.is_prime()).then(|| {
            format!(
                "to the system that wrote it, {notation} has the Conway polynomial, but it was read with the \
                 modulus {}; leave out {Modulus} to read it that way",
                self.field.modulus()
            )
        })
    }

    /// The same, where that system may have taken any modulus.
    pub(super) fn uncertain_subfield(&self, node: Node<'_>, order: u64) -> Read<Subfield> {
        let subfield = self.subfield(node, order)?;
        if subfield.order.exponent() == 1 {
            refuse!(
                node.offset(),
                "{} does not tell the generator of a prime field; leave it out",
                node.quoted()
            );
        }
        let doubt = (self.field.is_conway() || subfield.order != self.field.order()).then(|| {
            format!(
                "the text does not tell the modulus of F_{order}, so the Conway polynomial was taken; give {Modulus} if \
                 it is another"
            )
        });
        Ok(Subfield { doubt, ..subfield })
    }

    pub(super) fn subfield_with(&self, node: Node<'_>, modulus: &Polynomial) -> Read<Subfield> {
        let p = u64::from(self.field.characteristic());
        if !(self.field.order().exponent() as usize).is_multiple_of(modulus.degree()) {
            refuse!(
                node.offset(),
                "a modulus of degree {} defines a field that does not lie in {:?}; check the field, or leave it out",
                modulus.degree(),
                self.field
            );
        }
        let order = self.subfield_order(node, p.saturating_pow(modulus.degree() as u32))?;
        let modulus = Field::with_modulus(modulus).map_err(node.blame())?.modulus();
        let used = self.field.modulus();
        let doubt = (order == self.field.order() && modulus != used).then(|| {
            format!(
                "the text names the modulus {modulus}, but all other input and output has {used}; give {Modulus} to \
                 use the same throughout"
            )
        });
        Ok(Subfield { order, root: self.root_of(&modulus, order), modulus: Some(modulus), doubt })
    }

    /// A root of the irreducible `modulus` of the subfield of this `order`.
    fn root_of(&self, modulus: &Polynomial, order: PrimePower) -> u32 {
        let field = self.field;
        if *modulus == field.modulus() {
            return field.root();
        }
        if field.is_conway() && *modulus == Field::of_order(order).modulus() {
            return field.pow(field.root(), ((field.size() - 1) / (order.get() - 1)).into());
        }
        let factors = Polynomial::from_reduced(field, modulus.coefficients().to_vec()).factors();
        field.neg(factors[0].0.coefficients()[0])
    }

    /// GAP's `Z(order)`, which is also Sage's generator.
    pub(super) fn conway_root(&self, node: Node<'_>, order: u64) -> Read<u32> {
        let field = self.field;
        let order = self.subfield_order(node, order)?;
        if order.exponent() == 1 && !field.is_conway() {
            return Ok(Field::of_order(order).root());
        }
        if !field.is_conway() {
            let advice = "but another modulus is in use; write w for its root";
            refuse!(node.offset(), "{} is a root of the Conway polynomial, {advice}", node.quoted());
        }
        Ok(field.pow(field.root(), ((field.size() - 1) / (order.get() - 1)).into()))
    }
}
