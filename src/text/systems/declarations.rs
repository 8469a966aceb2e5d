//! Carries out the statements before the data.

use super::calls::{Arguments, Call, unknown};
use super::context::{Context, Convention, Members, Ring, Value};
use super::rings::only_name;
use super::statements::{Statement, Statements};
use super::vocabulary::{Key, Meaning, System, Word};
use crate::algebra::{Field, Polynomial};
use crate::error::Mention::{For, Let};
use crate::text::choices::{Attempt, Rival};
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::{Kind, Node, is_hexadecimal};

impl<'t> Context<'t> {
    /// The context after the `statements`, and the `titles` that stand in the data.
    pub(crate) fn after(
        field: &'t Field,
        attempt: &'t Attempt<'t>,
        statements: &Statements<'t>,
        titles: &[Vec<Node<'t>>],
    ) -> Read<Self> {
        Self::new(field, attempt).followed_by(statements, titles)
    }

    /// The same, from a context in which some names are already bound.
    pub(crate) fn followed_by(self, statements: &Statements<'t>, titles: &[Vec<Node<'t>>]) -> Read<Self> {
        let mut context = self;
        context.heed_comments(statements.tree)?;
        context.heed_label(&statements.label)?;
        for statement in &statements.preamble {
            match statement {
                Statement::Title(line) => context.heed_title(line)?,
                Statement::Question(question) => context.heed(*question)?,
                Statement::Declaration { .. } => {}
            }
        }
        titles.iter().try_for_each(|line| context.heed_title(line))?;
        for statement in &statements.preamble {
            if let Statement::Declaration { name, generator, value } = *statement {
                context.declare(name, generator, value, statements)?;
            }
        }
        context.own_name = statements.label.last().map(|name| name.text());
        Ok(context)
    }

    fn declare(
        &mut self,
        target: Node<'t>,
        generator: Option<Node<'t>>,
        node: Node<'t>,
        statements: &Statements<'t>,
    ) -> Read<()> {
        // Sage's `F.<a>` and Magma's `F<a>`.
        let mut parts = target.text().split(['.', '<', '>']).filter(|part| !part.is_empty());
        let name = parts.next().unwrap_or_default();
        let generator_name = parts.next().or(generator.map(Node::text));
        let mut occurrences = statements.tree.node(0).free_names().filter(|&other| other == name);
        if target.tree.hex
            && is_hexadecimal(name)
            && target.kind() == Kind::Number
            && self.attempt.takes(Rival::Hex)
        {
            refuse!(target.offset(), "`{name}` is declared, so it is no hexadecimal digit");
        }
        if self.bound_outside.contains(&name) {
            refuse!(target.offset(), "`{name}` is declared here and by {Let} or {For}; keep one");
        }
        self.check_unused(name)?;
        if self.declare_in_header(name, node)? {
            return Ok(());
        }
        let value = self.value_of(node)?;
        match &value {
            Value::Ring(ring) => self.bind_generator(ring, generator_name.or(ring.generator_name)),
            _ if generator_name.is_some() => return unknown(target),
            Value::Variable => self.variable = Some(name),
            Value::Integer(..) if ["p", "q"].contains(&name) => {
                self.subfield_order(node, self.size(node)?)?;
            }
            Value::Integer(..) => self.note_if_modulus(node),
            Value::Modulus(_) if occurrences.nth(1).is_none() => {
                refuse!(
                    target.offset(),
                    "the polynomial `{name:.20}` is declared, but is no modulus; give one object"
                )
            }
            _ => {}
        }
        self.names.insert(name, value);
        Ok(())
    }

    /// Whether `name = value` is part of a header, as `field=3`, `rows=2` or `modulus = 0x11b`.
    fn declare_in_header(&mut self, name: &'t str, value: Node<'t>) -> Read<bool> {
        let number = self.size(value).ok().filter(|_| !value.text().starts_with("0x"));
        let ring = match (Word::of_key(name), number) {
            (Some((Key::Order, word)), Some(order)) => {
                let is_conway = word.is_only_in(System::MeatAxe);
                let field =
                    if is_conway { self.conway_subfield(value, order) } else { self.subfield(value, order) };
                Ring::of_scalars(Some(field?), Convention::Numbers)
            }
            (Some((Key::Side, _)), Some(_)) => {
                self.sides.push(value);
                return Ok(false);
            }
            (Some((Key::Modulus, _)), Some(n)) => self.residues(value, n)?,
            (Some((Key::Modulus, _)), None) => {
                let field = self.subfield_with(value, &self.modulus(value)?)?;
                self.adopt(value, &Ring::of_scalars(Some(field), Convention::Unstated))?;
                self.names.insert(name, Value::Modulus(value));
                return Ok(true);
            }
            _ => return Ok(false),
        };
        self.adopt(value, &ring).map(|()| false)
    }

    fn value_of(&mut self, node: Node<'t>) -> Read<Value<'t>> {
        if let Ok(number) = self.integer(node) {
            return Ok(Value::Integer(number, node));
        }
        let call = Call::of(node);
        match (call.meaning(), &call.suffixes[..]) {
            (Some(Meaning::Variable), &[arguments]) => {
                return self.declare_variable(arguments).map(|()| Value::Variable);
            }
            (Some(Meaning::ModulusRoot), _) => return self.root_of_listed_modulus(node).map(Value::Element),
            _ => {}
        }
        if let Some((ring, rest)) = self.ring_at_head(node)? {
            self.adopt_code(node, &ring)?;
            return self.member(node, ring, &rest);
        }
        self.note_rings(std::iter::once(node))?;
        let is_polynomial = node.kind() == Kind::Sum && self.has_variable_in(node);
        if is_polynomial {
            Ok(Value::Modulus(node))
        } else {
            self.evaluate(self.field, node).map(Value::Element)
        }
    }

    /// `Indeterminate(F, "x")`, `polygen(F)` or `var('x')`.
    pub(super) fn declare_variable(&mut self, list: Node<'t>) -> Read<()> {
        let mut arguments = Arguments::of(list, &[])?.plain;
        if arguments.first().is_some_and(|first| !first.text_before().ends_with(['"', '\''])) {
            let scalars = arguments.remove(0);
            self.adopt_code(scalars, &self.ring(scalars)?)?;
        }
        if let Some(name) = only_name(arguments.into_iter().filter(|number| number.text() != "1"))? {
            self.bind_variable(name);
        }
        Ok(())
    }

    pub(crate) fn bind_variable(&mut self, name: &'t str) {
        self.variable = Some(name);
        self.names.insert(name, Value::Variable);
    }

    /// `RootsOfUPol(GF(9), UnivariatePolynomial(GF(3), [1, 0, 1]*Z(3)^0))[1]`, exactly as census writes it.
    fn root_of_listed_modulus(&mut self, node: Node<'t>) -> Read<u32> {
        let p = self.field.characteristic();
        let list = node.subtree().find(|part| part.is_list(Bracket::Square));
        let coefficients: Vec<u32> =
            list.into_iter().flat_map(Node::children).filter_map(Node::small).filter(|&c| c < p).collect();
        let q = u64::from(p).saturating_pow(coefficients.len().saturating_sub(1) as u32);
        if node.text()
            != format!("RootsOfUPol(GF({q}), UnivariatePolynomial(GF({p}), {coefficients:?}*Z({p})^0))[1]")
        {
            return unknown(node);
        }
        let field =
            self.subfield_with(node, &Polynomial::from_reduced(&self.field.prime_field(), coefficients))?;
        let root = field.root;
        self.adopt(node, &Ring::of_scalars(Some(field), Convention::Unstated)).map(|()| root)
    }

    fn bind_generator(&mut self, ring: &Ring<'t>, name: Option<&'t str>) {
        let Some(name) = name else { return };
        if matches!(ring.members, Members::Polynomials) {
            self.bind_variable(name);
        } else {
            self.generator_name = self.generator_name.or(Some(name).filter(|_| !ring.is_prime()));
            self.variable = self.variable.filter(|&variable| variable != name);
            self.names.insert(name, Value::Element(self.generator_of(ring)));
        }
    }

    /// Takes note of a `ring` that is named in code, whose words are no hexadecimal numbers.
    pub(super) fn adopt_code(&mut self, node: Node<'t>, ring: &Ring<'t>) -> Read<()> {
        self.adopt(node, ring)?;
        if self.convention == Convention::Reduces {
            self.attempt.rule_out(Rival::Hex);
        }
        Ok(())
    }

    /// The same, and binds the name that it gives to its generator.
    pub(super) fn adopt_with_generator(&mut self, node: Node<'t>, ring: &Ring<'t>) -> Read<()> {
        self.adopt_code(node, ring)?;
        self.bind_generator(ring, ring.generator_name);
        Ok(())
    }
}
