//! Expressions and phrases that name a ring.

use num_prime::nt_funcs::is_prime64;

use super::calls::{Arguments, Call, holds_list, unknown};
use super::context::{Context, Convention, Members, Ring, Subfield, Value};
use super::vocabulary::{Key, Meaning, System};
use crate::algebra::Field;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::{Bracket, Phrase};
use crate::text::syntax::tree::{Kind, Node};

/// What people call a field or a space of matrices, when they leave out its declaration. An order may follow.
const USUAL_NAMES: [&str; 9] = ["F", "K", "k", "R", "GF", "FF", "Fp", "Fq", "MS"];

impl<'t> Ring<'t> {
    pub(super) fn of_scalars(field: Option<Subfield>, convention: Convention) -> Self {
        Self { field, convention, members: Members::Scalars, generator_name: None }
    }

    pub(super) fn is_prime(&self) -> bool {
        self.field.as_ref().is_some_and(|field| field.order.exponent() == 1)
    }
}

/// Whether it is a name such as `F` or `GF9`.
pub(super) fn is_usual_ring_name(name: &str) -> bool {
    USUAL_NAMES.contains(&name.trim_end_matches(|c: char| c.is_ascii_digit()))
}

impl<'t> Context<'t> {
    /// The ring that `node` must be. A name that was never declared stands for one that is not told.
    pub(super) fn ring(&self, node: Node<'t>) -> Read<Ring<'t>> {
        match self.ring_at_head(node)? {
            Some((ring, rest)) if rest.is_empty() => Ok(ring),
            None if node.kind() == Kind::Name && !self.is_declared(node.text()) => self.undeclared_ring(node),
            _ => unknown(node),
        }
    }

    /// The ring that `node` begins with, and the suffixes that are then applied to it.
    pub(super) fn ring_at_head(&self, node: Node<'t>) -> Read<Option<(Ring<'t>, Vec<Node<'t>>)>> {
        let call = Call::of(node);
        let Some((mut ring, taken)) = self.first_ring(&call)? else { return Ok(None) };
        let mut rest = &call.suffixes[taken..];
        loop {
            match *rest {
                [method, arguments, ..] if Meaning::of(method.text()) == Some(Meaning::Extension) => {
                    ring = self.extension(&ring, arguments)?;
                    rest = &rest[2..];
                }
                [method, arguments, ..]
                    if Meaning::of(method.text()) == Some(Meaning::Quotient)
                        && !matches!(ring.members, Members::Arrays(_))
                        && arguments.children().next().is_some_and(|first| self.integer(first).is_err()) =>
                {
                    ring = self.extension(&ring, arguments)?;
                    rest = &rest[2..];
                }
                [adjoined, ..] if adjoined.is_list(Bracket::Square) && !call.is_coercion() => {
                    let variable = adjoined.only_child().filter(|only| only.kind() == Kind::Name);
                    if variable.is_none() && adjoined.children().next().is_some() {
                        break;
                    }
                    ring = Ring {
                        members: Members::Polynomials,
                        generator_name: variable.map(Node::text),
                        ..ring
                    };
                    rest = &rest[1..];
                }
                _ => break,
            }
        }
        Ok(Some((ring, rest.to_vec())))
    }

    /// The ring that the head of a `call` makes, and the number of suffixes which that takes.
    fn first_ring(&self, call: &Call<'t>) -> Read<Option<(Ring<'t>, usize)>> {
        let head = call.head;
        let without_suffix = match (self.names.get(head.text()), call.meaning()) {
            (Some(Value::Ring(ring)), _) => Some(ring.clone()),
            (Some(_), _) => return Ok(None),
            _ if head.kind() == Kind::Phrase => Some(self.ring_of_phrase(head)?),
            _ if head.is_list(Bracket::Extension) => Some(self.extension_in_magma(head)?),
            (_, Some(Meaning::Integers)) => Some(Ring::of_scalars(None, Convention::Integers)),
            (_, None) if head.kind() == Kind::Name && !call.suffixes.is_empty() => {
                let has_method = call.suffixes[0].kind() == Kind::Member;
                let is_ring = is_usual_ring_name(head.text()) || call.is_coercion() || has_method;
                is_ring.then(|| self.undeclared_ring(head)).transpose()?
            }
            _ => None,
        };
        match (without_suffix, call.suffixes.first()) {
            (Some(ring), _) => Ok(Some((ring, 0))),
            (None, Some(&arguments)) if !arguments.children().take(1).any(holds_list) => {
                Ok(self.constructed_ring(call, arguments)?.map(|ring| (ring, 1)))
            }
            _ => Ok(None),
        }
    }

    /// Its name may tell its order, as `Z4` and `GF9` do.
    pub(super) fn undeclared_ring(&self, node: Node<'t>) -> Read<Ring<'t>> {
        let name = node.text().split('.').next().unwrap_or_default();
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let field = match name[stem.len()..].parse() {
            Ok(n) if stem == "Z" => return self.residues(node, n),
            Ok(order) if order > 1 && is_usual_ring_name(name) => Some(self.subfield(node, order)?),
            _ => None,
        };
        Ok(Ring::of_scalars(field, Convention::Reduces))
    }

    fn constructed_ring(&self, call: &Call<'t>, list: Node<'t>) -> Read<Option<Ring<'t>>> {
        let plain = |allowed: &[Key]| Arguments::of(list, allowed).map(|arguments| arguments.plain);
        let ring = match call.meaning() {
            Some(Meaning::Field) => {
                let mut ring =
                    self.field_of(list, Arguments::of(list, &[Key::Order, Key::Modulus, Key::Name])?)?;
                if call.word.is_some_and(|word| word.is_only_in(System::Galois)) {
                    ring.convention = Convention::Numbers;
                }
                ring
            }
            Some(Meaning::Residues) => match plain(&[])?[..] {
                [] => Ring::of_scalars(None, Convention::Integers),
                [n] => self.residues(call.head, self.size(n)?)?,
                [integers, n] if integers.text() == "ZZ" => self.residues(call.head, self.size(n)?)?,
                _ => return unknown(call.head),
            },
            Some(Meaning::PolynomialRing) => {
                let arguments = Arguments::of(list, &[Key::Name])?;
                let [scalars, ref others @ ..] = arguments.plain[..] else { return unknown(call.head) };
                let others = others.iter().copied().filter(|other| other.text() != "1");
                let generator_name = only_name(others.chain(arguments.named(Key::Name)))?;
                Ring { members: Members::Polynomials, generator_name, ..self.ring(scalars)? }
            }
            Some(Meaning::MatrixSpace) => match plain(&[])?[..] {
                [scalars, ref sides @ ..] => {
                    Ring { members: Members::Arrays(sides.to_vec()), ..self.ring(scalars)? }
                }
                _ => return unknown(call.head),
            },
            Some(Meaning::LinearGroup) => {
                let [side, scalars] = plain(&[])?[..] else { return unknown(call.head) };
                let ring = match self.size(scalars) {
                    Ok(order) => {
                        Ring::of_scalars(Some(self.conway_subfield(call.head, order)?), Convention::Reduces)
                    }
                    Err(_) => self.ring(scalars)?,
                };
                Ring { members: Members::Arrays(vec![side]), ..ring }
            }
            _ => return Ok(None),
        };
        Ok(Some(ring))
    }

    /// The field in `GF(9)`, `GF(3, 2)`, `GF(9, 'a', x^2 + 1)`, `GF(GF(3), 2)` and so on.
    pub(super) fn field_of(&self, list: Node<'t>, arguments: Arguments<'t>) -> Read<Ring<'t>> {
        let is_base = |node: &Node<'t>| matches!(self.ring_at_head(*node), Ok(Some(_)));
        if let [base, degree] = arguments.plain[..]
            && is_base(&base)
        {
            return self.extended(&self.ring(base)?, degree);
        }
        let is_name =
            |node: &Node<'t>| node.kind() == Kind::Name && node.text_before().ends_with(['"', '\'']);
        let mut plain: Vec<Node<'t>> =
            arguments.named(Key::Order).chain(arguments.plain.iter().copied()).collect();
        let names = plain.extract_if(.., |node| is_name(node)).chain(arguments.named(Key::Name));
        let generator_name = only_name(names)?;
        let numbers = plain.iter().take(2).take_while(|&&node| self.integer(node).is_ok()).count();
        let order = self.power_in(list, &plain[..numbers.max(1).min(plain.len())])?;
        let moduli: Vec<Node<'t>> =
            plain[numbers..].iter().copied().chain(arguments.named(Key::Modulus)).collect();
        let field = match moduli[..] {
            [] => self.conway_subfield(list, order)?,
            [modulus] => self.field_with(modulus, order)?,
            [_, second, ..] => return unknown(second),
        };
        Ok(Ring { generator_name, ..Ring::of_scalars(Some(field), Convention::Reduces) })
    }

    /// The field of this `order` whose modulus, or the way to choose one, is given by `node`.
    fn field_with(&self, node: Node<'t>, order: u64) -> Read<Subfield> {
        let stated = self.subfield_order(node, order)?;
        let modulus = match node.text() {
            "None" => return self.conway_subfield(node, order),
            "conway" | "primitive" => Field::of_order(stated).modulus(),
            name if node.kind() == Kind::Name && !self.is_declared(name) => {
                return self.uncertain_subfield(node, order);
            }
            _ => self.modulus(node)?,
        };
        // GAP gives the prime, and the modulus tells the degree.
        if stated.exponent() > 1 && modulus.degree() != stated.exponent() as usize {
            refuse!(
                node.offset(),
                "the modulus {} has not the degree of F_{stated}; check both",
                node.quoted()
            );
        }
        self.subfield_with(node, &modulus)
    }

    fn extension(&self, base: &Ring<'t>, list: Node<'t>) -> Read<Ring<'t>> {
        let arguments = Arguments::of(list, &[Key::Name])?;
        let [by, ref names @ ..] = arguments.plain[..] else { return unknown(list) };
        let generator_name = only_name(names.iter().copied().chain(arguments.named(Key::Name)))?;
        Ok(Ring { generator_name, ..self.extended(base, by)? })
    }

    fn extension_in_magma(&self, list: Node<'t>) -> Read<Ring<'t>> {
        let [base, by] = Arguments::of(list, &[])?.plain[..] else { return unknown(list) };
        self.extended(&self.ring(base)?, by)
    }

    /// The extension of `base` `by` a degree or a polynomial.
    fn extended(&self, base: &Ring<'t>, by: Node<'t>) -> Read<Ring<'t>> {
        let field = match (&base.field, self.size(by)) {
            (Some(below), Ok(degree)) => {
                let order = u64::from(below.order.get()).saturating_pow(degree.min(64) as u32);
                if base.is_prime() {
                    self.conway_subfield(by, order)?
                } else {
                    self.uncertain_subfield(by, order)?
                }
            }
            (None, Ok(_)) => self.uncertain_subfield(by, self.field.size().into())?,
            (Some(below), Err(_)) if !base.is_prime() => refuse!(
                by.offset(),
                "{} extends F_{}, but a modulus must be over the prime field, in one letter",
                by.quoted(),
                below.order
            ),
            (_, Err(_)) => self.subfield_with(by, &self.modulus(by)?)?,
        };
        Ok(Ring::of_scalars(Some(field), Convention::Reduces))
    }

    pub(super) fn residues(&self, node: Node<'_>, n: u64) -> Read<Ring<'t>> {
        if !is_prime64(n) {
            refuse!(
                node.offset(),
                "this is written over Z/{n}, which is no field, as {n} is no prime; census works over fields only"
            );
        }
        Ok(Ring::of_scalars(Some(self.subfield(node, n)?), Convention::Reduces))
    }

    /// The ring of PARI's `Mod(…, modulus)`: of a number, or of a polynomial whose letter is then the generator.
    pub(super) fn ring_modulo(&self, modulus: Node<'t>) -> Read<Ring<'t>> {
        if let Ok(n) = self.size(modulus) {
            return self.residues(modulus, n);
        }
        let polynomial = match self.names.get(modulus.text()) {
            Some(Value::Modulus(declared)) => *declared,
            _ => modulus,
        };
        let field = self.subfield_with(modulus, &self.modulus(polynomial)?)?;
        Ok(Ring {
            generator_name: polynomial.free_names().next(),
            ..Ring::of_scalars(Some(field), Convention::Reduces)
        })
    }

    /// The field of PARI's `ffgen`, which takes a modulus, an order, `[p, n]` or `ffinit(p, n)`, and then a name.
    pub(super) fn ring_of_ffgen(&self, list: Node<'t>) -> Read<Ring<'t>> {
        let [first, ref names @ ..] = Arguments::of(list, &[])?.plain[..] else { return unknown(list) };
        let inner = Call::of(first);
        let order = match (inner.meaning(), &inner.suffixes[..]) {
            (Some(Meaning::SomeModulus), &[pair]) => {
                Some(self.power_in(first, &Arguments::of(pair, &[])?.plain)?)
            }
            _ if first.is_list(Bracket::Square) => {
                Some(self.power_in(first, &Arguments::of(first, &[])?.plain)?)
            }
            _ => self.size(first).ok(),
        };
        let field = match order {
            Some(order) => self.uncertain_subfield(list, order)?,
            None => self.subfield_with(first, &self.modulus(first)?)?,
        };
        let generator_name = only_name(names.iter().copied())?;
        Ok(Ring { generator_name, ..Ring::of_scalars(Some(field), Convention::Reduces) })
    }

    pub(super) fn ring_of_phrase(&self, node: Node<'t>) -> Read<Ring<'t>> {
        let (base, exponent) = power_in_phrase(node.text());
        let field = match (node.phrase(), node.only_child()) {
            (Some(Phrase::Residues), _) => return self.residues(node, base.saturating_pow(exponent)),
            (Some(Phrase::Modulus), Some(modulus)) => {
                Some(self.subfield_with(node, &self.modulus(modulus)?)?)
            }
            (Some(Phrase::Field), _) => Some(self.subfield(node, base.saturating_pow(exponent))?),
            _ => self.subfield_order(node, base).map(|_| None)?,
        };
        Ok(Ring::of_scalars(field, Convention::Unstated))
    }
}

/// The one name among `nodes`, as in `'a'` or `('a',)`, if there is any node.
pub(super) fn only_name<'t>(mut nodes: impl Iterator<Item = Node<'t>>) -> Read<Option<&'t str>> {
    match (nodes.next().map(Node::bare), nodes.next()) {
        (None, _) => Ok(None),
        (Some(name), None) if name.kind() == Kind::Name => Ok(Some(name.text())),
        (Some(first), second) => unknown(second.unwrap_or(first)),
    }
}

/// The base and the exponent of the last number in a phrase such as `Finite Field in z2 of size 3^2`.
pub(super) fn power_in_phrase(phrase: &str) -> (u64, u32) {
    let up_to_number = phrase.trim_end_matches(|c: char| !c.is_ascii_digit());
    let power = up_to_number.rsplit(|c: char| c.is_alphabetic() || c == '(').next().unwrap_or_default();
    let mut numbers = power
        .split(|c: char| !c.is_ascii_digit())
        .filter(|digits| !digits.is_empty())
        .map(|digits| digits.parse().unwrap_or(u32::MAX));
    (numbers.next().unwrap_or(0).into(), numbers.next().unwrap_or(1))
}
