//! Finds what a text says about its field and its names, wherever it says so, and holds that against the
//! field that was asked for.

use num_prime::nt_funcs::is_prime64;
use num_traits::ToPrimitive;
use rustc_hash::FxHashSet;

use super::elements::{Evaluator, Integers};
use super::modulus::{free_names, modulus_in, modulus_of_phrase};
use super::reading::{Attempt, HexWords};
use super::source::{Read, refuse};
use super::statements::Statements;
use super::tokens::{Phrase, Remark, remarks_in_comments};
use super::tree::{Gap, Kind, Node};
use super::wrappers::{
    FIELDS, GROUPS, MATRICES, RESIDUE_CLASSES, RESIDUES, holds_list, is_called_like_a_ring, is_ring,
    is_space_of_matrices,
};
use crate::algebra::{Field, Polynomial, PrimePower};

/// Methods that adjoin a root of their argument.
const EXTENSIONS: [&str; 3] = ["extension", "quotient", "quo"];

/// What has been named so far.
#[derive(Default)]
struct Named<'t> {
    /// The largest field, and the largest whose generator or numbering the text uses.
    largest: Option<PrimePower>,
    own: Option<PrimePower>,
    /// With its offset.
    modulus: Option<(usize, Polynomial)>,
    /// The name under which the modulus was declared.
    modulus_name: Option<&'t str>,
    root_names: Vec<&'t str>,
    /// Whether it is code for a system that reduces integers, or that numbers elements as census does.
    reduces: bool,
    numbers: bool,
}

impl<'t> Evaluator<'t> {
    /// An evaluator that honours what the text names.
    pub(super) fn honouring(
        field: &'t Field,
        attempt: &'t Attempt<'t>,
        statements: &Statements<'t>,
    ) -> Read<Self> {
        let (mut evaluator, mut named, tree) = (Self::new(field, attempt), Named::default(), statements.tree);
        for &[name, value] in &statements.declarations {
            let Ok(number) = evaluator.integer(value) else { continue };
            if ["p", "q"].contains(&name.text()) {
                evaluator.check_subfield(value.offset(), number.to_u64().unwrap_or(u64::MAX))?;
            }
            evaluator.named_integers.insert(name.text(), number);
        }
        for remark in &tree.remarks {
            named.remark(&evaluator, remark)?;
        }
        remarks_in_comments(tree.text).iter().try_for_each(|remark| evaluator.heed_comment(remark))?;
        let (mut seen, mut previous) = (FxHashSet::default(), tree.node(0));
        for node in tree.node(0).subtree() {
            if node.follows(Gap::Equals) || node.follows(Gap::Arrow) {
                named.keyword(&evaluator, statements, previous.text(), node)?;
            }
            if node.kind() == Kind::Call && seen.insert(node.text()) {
                named.call(
                    &evaluator,
                    node,
                    statements.data.binary_search(&node.index).is_ok() && !holds_list(node),
                )?;
            }
            // GAP writes 1 as z0 and 0 as 0z, and no field of Sage has both z and z2.
            evaluator.has_gap_powers |= matches!(node.text(), "z0" | "0z" | "z");
            previous = node;
        }
        evaluator.adopt(&named)?;
        for &[name, value] in &statements.declarations {
            if named.modulus_name != Some(name.text()) && !name.text().eq_ignore_ascii_case("modulus") {
                evaluator.declare(name.text(), value)?;
            }
        }
        Ok(evaluator)
    }

    /// A comment may be about anything, so it changes no reading. It draws a warning if it would, and a refusal
    /// if it rules the field out.
    fn heed_comment(&self, remark: &Remark) -> Read<()> {
        let (phrase, field, mut named) = (&self.attempt.text[remark.1.clone()], self.field, Named::default());
        let is_related =
            remark.0 != Phrase::Residues && order_in(phrase).0.is_multiple_of(field.characteristic().into());
        let advice = match (named.remark(self, remark), named.modulus, named.own) {
            (_, Some((_, modulus)), _)
                if modulus.degree() == field.modulus().degree() && modulus != field.modulus() =>
            {
                " with another modulus; give --modulus"
            }
            (_, _, Some(own)) if own.exponent() > 1 && own != field.order() => "; check --q",
            (Err(_), ..) if is_related || remark.0 == Phrase::Modulus => return Ok(()),
            (Err(fault), ..) if phrase.to_lowercase().starts_with("over") => return Err(fault),
            (Err(_), ..) => "; check --q",
            _ => return Ok(()),
        };
        self.warn(format!("a comment says `{phrase}`, but the text was read over {field:?}{advice}"));
        Ok(())
    }

    fn warn(&self, warning: String) {
        self.attempt.warnings.borrow_mut().push(warning);
    }

    /// Takes the text to be written over the field of this order, with its Conway polynomial.
    pub(super) fn adopt_numbering(&mut self, node: Node<'t>) -> Read<()> {
        let order = self.check_subfield(node.offset(), node.text().parse().unwrap_or(u64::MAX))?;
        self.adopt(&Named { own: Some(order), numbers: true, ..Named::default() })
    }

    fn adopt(&mut self, named: &Named<'t>) -> Read<()> {
        let (field, p) = (self.field, u64::from(self.field.characteristic()));
        let mut modulus = named.modulus.clone().map(|(_, modulus)| modulus);
        let by_degree = named
            .modulus
            .as_ref()
            .map(|(offset, modulus)| self.check_subfield(*offset, p.saturating_pow(modulus.degree() as u32)));
        let own = by_degree.transpose()?.or(named.own);
        self.integers = match named.largest.into_iter().chain(own).map(PrimePower::exponent).max() {
            _ if named.numbers => Integers::Numbers,
            Some(1) if named.reduces => Integers::Residues,
            _ if named.reduces => Integers::Ambiguous,
            _ => Integers::Assumed,
        };
        if named.reduces && !named.numbers {
            self.attempt.hex_words.set(HexWords::None);
        }
        self.subfield =
            own.filter(|own| own.exponent() > 1 || !named.reduces || named.numbers).unwrap_or(field.order());
        let is_proper = self.subfield != field.order() && self.subfield.exponent() > 1;
        if is_proper && modulus.is_none() {
            modulus = Some(Field::of_order(self.subfield).modulus());
        }
        if let Some(modulus) = modulus.filter(|modulus| modulus.degree() > 1 && *modulus != field.modulus()) {
            let is_conway =
                Field::with_modulus(&modulus)?.modulus() == Field::of_order(self.subfield).modulus();
            let factors = Polynomial::from_reduced(field, modulus.coefficients().to_vec()).factors();
            self.root = match is_conway && field.is_conway() {
                true => field.pow(field.root(), ((field.size() - 1) / (self.subfield.get() - 1)).into()),
                false => field.neg(factors[0].0.coefficients()[0]),
            };
            self.attempt.warnings.borrow_mut().extend((!is_proper).then(|| {
                format!("the text names the modulus {modulus}, so its elements were converted; give --modulus to use it for all input and output")
            }));
        }
        self.named_elements.extend(named.root_names.iter().map(|&name| (name, self.root)));
        Ok(())
    }

    fn declare(&mut self, name: &'t str, value: Node<'t>) -> Read<()> {
        let (callee, symbol) = (value.callee(), name.split(['<', '>']).nth(1));
        let after = value.tree.text[value.offset() + value.text().len()..].trim_start_matches(' ');
        let is_extended = after.starts_with(['.', '|']) || EXTENSIONS.contains(&&*callee);
        let is_polynomial_ring =
            callee.contains("polynomial") || value.kind() == Kind::Call && value.text().ends_with(']');
        if name == "census_w" || is_space_of_matrices(value) {
        } else if ["indeterminate", "x", "polygen", "var", "symbol", "symbols"].contains(&&*callee) {
            self.variable = Some(name);
        } else if is_extended {
            self.named_elements.extend(symbol.map(|symbol| (symbol, self.root)));
        } else if is_polynomial_ring {
            self.variable = symbol.or(self.variable);
        } else if FIELDS.contains(&&*callee)
            && value.arguments().next().is_some_and(|first| !holds_list(first))
        {
            let order = self.check_subfield(value.offset(), self.order(value)?)?;
            let generator = match order.exponent() {
                // That of a prime field is no primitive root, in Sage or in Magma.
                1 => Some(1),
                _ if order == self.subfield => Some(self.root),
                _ => self.conway_root(value, order.get().into()).ok(),
            };
            let Some(generator) = generator else {
                refuse!(
                    value.offset(),
                    "{} has no known place in a field with another modulus; drop it, or --modulus",
                    value.quoted()
                )
            };
            self.named_elements.extend(symbol.or(quoted_name(value)).map(|symbol| (symbol, generator)));
            let stem = name.split(['.', '<']).next().filter(|_| order.exponent() > 1);
            self.generators.extend(stem.map(|stem| (stem, generator)));
        } else if is_ring(&callee) && !RESIDUE_CLASSES.contains(&&*callee)
            || callee == "ffgen" && self.subfield.exponent() > 1
        {
            self.named_elements
                .extend(symbol.or((callee == "ffgen").then_some(name)).map(|symbol| (symbol, self.root)));
        } else if self.variable != Some(name) {
            match self.evaluate(self.field, value) {
                Ok(element) => drop(self.named_elements.insert(name, element)),
                Err(_) if self.named_integers.contains_key(name) => {}
                Err(fault) => return Err(fault),
            }
        }
        Ok(())
    }
}

impl<'t> Named<'t> {
    fn field(&mut self, order: PrimePower) {
        self.own = self.own.into_iter().chain([order]).max_by_key(|order| order.get());
    }

    fn remark(&mut self, evaluator: &Evaluator<'t>, (phrase, span): &Remark) -> Read<()> {
        let (base, exponent) = order_in(&evaluator.attempt.text[span.clone()]);
        let order = base.saturating_pow(exponent);
        match phrase {
            Phrase::Modulus => self.modulus(
                span.start,
                modulus_of_phrase(&evaluator.field.prime_field(), evaluator.attempt, span.clone())?,
            )?,
            Phrase::Field => self.field(evaluator.check_subfield(span.start, order)?),
            Phrase::Space => drop(evaluator.check_subfield(span.start, base)?),
            Phrase::Residues => self.residues(evaluator, span.start, order)?,
        }
        Ok(())
    }

    fn modulus(&mut self, offset: usize, modulus: Polynomial) -> Read<()> {
        if let Some((_, other)) = self.modulus.as_ref().filter(|(_, other)| *other != modulus) {
            refuse!(offset, "this names the modulus {modulus}, but {other} is named too; keep one");
        }
        self.modulus = Some((offset, modulus));
        Ok(())
    }

    fn modulus_at(&mut self, evaluator: &Evaluator<'t>, node: Node<'t>) -> Read<()> {
        self.modulus(node.offset(), modulus_in(&evaluator.field.prime_field(), evaluator.attempt, node)?)
    }

    fn residues(&mut self, evaluator: &Evaluator<'t>, offset: usize, n: u64) -> Read<()> {
        if !is_prime64(n) {
            refuse!(
                offset,
                "this is written over Z/{n}, which is no field, as {n} is no prime; census works over fields only"
            );
        }
        self.largest = self.largest.or(Some(evaluator.check_subfield(offset, n)?));
        self.reduces = true;
        Ok(())
    }

    fn keyword(
        &mut self,
        evaluator: &Evaluator<'t>,
        statements: &Statements<'t>,
        key: &str,
        value: Node<'t>,
    ) -> Read<()> {
        let number = evaluator.integer(value).ok().map(|number| number.to_u64().unwrap_or(u64::MAX));
        match (key, number) {
            ("order" | "field", Some(order)) => {
                self.field(evaluator.check_subfield(value.offset(), order)?);
                self.numbers = true;
            }
            ("Modulus" | "modulus" | "MODULUS" | "mod" | "MOD", Some(_))
                if value.text().starts_with("0x") =>
            {
                self.modulus_at(evaluator, value)?
            }
            ("Modulus" | "modulus" | "MODULUS" | "mod" | "MOD", Some(n)) => {
                self.residues(evaluator, value.offset(), n)?
            }
            ("modulus" | "irreducible_poly", _) => match statements.declared(value.text()) {
                Some(declared) => {
                    self.modulus_name = Some(value.text());
                    self.modulus_at(evaluator, declared)?
                }
                None if value.kind() != Kind::Name => self.modulus_at(evaluator, value)?,
                None if ["conway", "primitive", "None"].contains(&value.text()) => {}
                None => warn_of_unknown_modulus(evaluator, value),
            },
            ("name" | "names", _) => self
                .root_names
                .extend(value.subtree().filter(|node| node.kind() == Kind::Name).map(Node::text)),
            _ => {}
        }
        Ok(())
    }

    /// `is_title` if the call stands alone, as in `Matrix over GF(16)`.
    fn call(&mut self, evaluator: &Evaluator<'t>, call: Node<'t>, is_title: bool) -> Read<()> {
        let (callee, offset) = (call.callee(), call.offset());
        let (callee, arguments): (_, Vec<_>) = (callee.as_str(), call.arguments().take(4).collect());
        let number = |node: &Node<'t>| evaluator.integer(*node).map(|n| n.to_u64().unwrap_or(u64::MAX));
        let is_polynomial = |node: &&Node<'t>| {
            let has_sum = node.subtree().any(|part| part.kind() == Kind::Sum);
            (has_sum || EXTENSIONS.contains(&callee))
                && free_names(**node).next().is_some()
                && !holds_list(**node)
                && number(node).is_err()
        };
        let is_first = callee == "ffgen" || EXTENSIONS.contains(&callee);
        match (&arguments[..], arguments.iter().skip(usize::from(!is_first)).find(is_polynomial)) {
            // PARI's `Mod(t, t^2 + 1)`.
            (_, Some(&modulus)) if is_first || callee == "mod" => {
                self.modulus_at(evaluator, modulus)?;
                self.root_names.extend(free_names(modulus).next().filter(|_| callee == "mod"));
            }
            ([_, ..], _) if callee == "ffgen" => warn_of_unknown_modulus(evaluator, call),
            ([_], _) if ["one", "zero"].contains(&callee) => self.reduces = true,
            ([.., n], _) if RESIDUES.contains(&callee) || RESIDUE_CLASSES.contains(&callee) => {
                self.residues(evaluator, offset, number(n)?)?
            }
            ([_, ..], _) if callee == "z" => {
                let order = evaluator.check_subfield(offset, evaluator.order(call)?)?;
                self.largest = self.largest.into_iter().chain([order]).max_by_key(|order| order.get());
                self.reduces = true;
            }
            // The package galois applies a field to a list.
            ([first, ..], _) if FIELDS.contains(&callee) && holds_list(*first) => self.numbers = true,
            ([_, ..], modulus) if FIELDS.contains(&callee) => {
                let order = evaluator.check_subfield(offset, evaluator.order(call)?)?;
                if !call.tree.text[offset + call.text().len()..].starts_with('^') {
                    self.field(order);
                }
                modulus.map_or(Ok(()), |&modulus| self.modulus_at(evaluator, modulus))?;
                self.root_names.extend(quoted_name(call));
                self.reduces |= !is_title;
                self.numbers |= call.text().starts_with("galois.");
            }
            // It prints a polynomial with its field, and with numbers as coefficients.
            ([_, ring], _) if callee == "poly" && ring.callee() == "gf" => self.numbers = true,
            ([_, order], _) if GROUPS.contains(&callee) && number(order).is_ok() => {
                self.field(evaluator.check_subfield(offset, number(order)?)?);
                self.reduces |= !is_title;
            }
            ([ring, _, ..], _)
                if (MATRICES.contains(&callee) || callee == "vector") && ring.kind() == Kind::Name =>
            {
                self.ring_called(evaluator, offset, ring.text())?;
                self.reduces |= ring.text() != "ZZ";
            }
            // A coercion, as `F!4` or `K(4)`.
            ([only], _) if is_called_like_a_ring(callee) && only.kind() == Kind::Number && !is_title => {
                self.reduces = true
            }
            _ if holds_list(call) => self.ring_called(evaluator, offset, &callee.to_uppercase())?,
            _ => {}
        }
        Ok(())
    }

    /// A ring whose name has its order, as `Z4` or `GF9`.
    fn ring_called(&mut self, evaluator: &Evaluator<'t>, offset: usize, name: &str) -> Read<()> {
        match name.trim_start_matches(char::is_alphabetic).parse() {
            Ok(n) if name.starts_with('Z') => self.residues(evaluator, offset, n)?,
            Ok(order) if order > 1 && is_called_like_a_ring(name) => {
                self.field(evaluator.check_subfield(offset, order)?)
            }
            _ => {}
        }
        Ok(())
    }
}

/// The base and the exponent of the last number in a phrase such as `Finite Field in z2 of size 3^2`.
fn order_in(phrase: &str) -> (u64, u32) {
    let up_to_number = phrase.trim_end_matches(|c: char| !c.is_ascii_digit());
    let power = up_to_number.rsplit(|c: char| c.is_alphabetic() || c == '(').next().unwrap_or_default();
    let mut numbers = power
        .split(|c: char| !c.is_ascii_digit())
        .filter(|digits| !digits.is_empty())
        .map(|digits| digits.parse().unwrap_or(u32::MAX));
    (numbers.next().unwrap_or(0).into(), numbers.next().unwrap_or(1))
}

/// The `a` of `GF(9, 'a')`.
fn quoted_name(call: Node<'_>) -> Option<&str> {
    let is_quoted =
        |node: &Node<'_>| node.kind() == Kind::Name && call.tree.text[..node.offset()].ends_with(['"', '\'']);
    call.arguments().skip(1).take(2).find(is_quoted).map(Node::text)
}

fn warn_of_unknown_modulus(evaluator: &Evaluator<'_>, node: Node<'_>) {
    if evaluator.field.is_conway() && !evaluator.field.is_prime() {
        evaluator.warn(format!("{} does not tell its modulus, so the Conway polynomial was taken; give --modulus if it is another", node.quoted()));
    }
}
