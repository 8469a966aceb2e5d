//! Reads a modulus, wherever a text names one.

use std::ops::Range;

use super::elements::{Evaluator, Integers, at};
use super::grammar::{Spaces, parse};
use super::reading::Attempt;
use super::rings::Polynomials;
use super::source::{Fault, Read, refuse};
use super::tree::{Kind, Node};
use crate::algebra::{Field, Polynomial, PrimePower};

/// The names in an expression, except those of calls.
pub(super) fn free_names(node: Node<'_>) -> impl Iterator<Item = &str> + Clone {
    let is_free =
        |name: &Node<'_>| name.kind() == Kind::Name && name.tree.node(name.index - 1).kind() != Kind::Call;
    node.subtree().filter(is_free).map(Node::text)
}

/// A polynomial over `prime` in any one letter, or the number whose digits are its coefficients.
pub(super) fn modulus_in<'t>(prime: &'t Field, attempt: &'t Attempt<'t>, node: Node<'t>) -> Read<Polynomial> {
    if let Some(number) = node.natural() {
        return Polynomials(prime).with_digits(&number).map_err(at(node));
    }
    if let Some(other) = free_names(node).find(|&name| Some(name) != free_names(node).next()) {
        refuse!(
            node.offset(),
            "cannot read `{other}` in the modulus {}; it must be over {prime:?}, in one letter",
            node.quoted()
        );
    }
    let mut evaluator = Evaluator::new(prime, attempt);
    (evaluator.variable, evaluator.integers) = (free_names(node).next(), Integers::Residues);
    evaluator.evaluate(&Polynomials(prime), node)
}

/// The polynomial of a [phrase](super::tokens::Phrase::Modulus) at this `span`. An extension that is given by its
/// degree has the Conway polynomial.
pub(super) fn modulus_of_phrase(
    prime: &Field,
    attempt: &Attempt<'_>,
    span: Range<usize>,
) -> Read<Polynomial> {
    let phrase = &attempt.text[span.clone()];
    let inside = match phrase.split_once(['(', '|']) {
        Some((_, inside)) => &inside[..inside.len() - 1],
        None => {
            phrase
                .trim_start_matches("with ")
                .trim_start_matches("defining ")
                .trim_start_matches("irreducible ")
                .split_once(' ')
                .unwrap_or_default()
                .1
        }
    };
    let read = || {
        let tree = parse(inside, Spaces::Multiply, false)?;
        let Some(node) = tree.node(0).children().next() else { refuse!(None, "the modulus is missing") };
        match node.text().parse::<u32>() {
            Ok(degree) => {
                Ok(Field::of_order(PrimePower::new(u64::from(prime.size()).saturating_pow(degree))?)
                    .modulus())
            }
            Err(_) => modulus_in(prime, &Attempt::default(), node),
        }
    };
    read().map_err(|fault: Fault| Fault { offset: Some(span.start), ..fault })
}
