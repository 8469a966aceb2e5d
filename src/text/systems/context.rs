//! What is known of a text while it is read: the field that it is written over, and its names.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::BTreeSet;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::algebra::formulas::family::Parameter;
use crate::algebra::{Field, Polynomial, PrimePower};
use crate::error::Mention;
use crate::text::choices::{Attempt, Rival};
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tree::Node;

/// A field that a text names, placed inside the field that was asked for.
#[derive(Clone)]
pub(crate) struct Subfield {
    pub(crate) order: PrimePower,
    /// The element that is its generator.
    pub(super) root: u32,
    /// If the text tells it.
    pub(super) modulus: Option<Polynomial>,
    /// A warning about the modulus, which is due once an element depends on it.
    pub(super) doubt: Option<String>,
}

/// How whoever named a ring reads an integer of p or more. Of two, the later one prevails.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Convention {
    /// Prose does not say.
    Unstated,
    /// It is one of ZZ or QQ, which a system would reduce on the way into a field.
    Integers,
    /// GAP, Sage, Magma and PARI reduce it.
    Reduces,
    /// galois and MeatAxe number the elements as census does.
    Numbers,
}

#[derive(Clone)]
pub(crate) enum Members<'t> {
    Scalars,
    Polynomials,
    /// Matrices or vectors, with these numbers of rows and columns.
    Arrays(Vec<Node<'t>>),
}

#[derive(Clone)]
pub(crate) struct Ring<'t> {
    /// A name that was never declared tells no field.
    pub(super) field: Option<Subfield>,
    pub(super) convention: Convention,
    pub(super) members: Members<'t>,
    /// The `a` of `GF(9, 'a')`.
    pub(super) generator_name: Option<&'t str>,
}

/// What a declared name stands for.
#[derive(Clone)]
pub(super) enum Value<'t> {
    /// With the node that gives it.
    Integer(BigInt, Node<'t>),
    Element(u32),
    /// The text of `--let`, which is read wherever the name stands. With its size, when all names are written out.
    Text(Node<'t>, usize),
    Variable,
    Ring(Ring<'t>),
    /// A polynomial, which may serve as a modulus.
    Modulus(Node<'t>),
    /// The parameter of a sweep with this place.
    Parameter(usize, &'t Swept),
}

/// What `--for` gives.
pub(crate) struct Swept {
    pub(crate) parameter: Parameter,
    pub(super) why_no_exponent: Option<String>,
}

pub(crate) struct Context<'t> {
    pub(crate) field: &'t Field,
    pub(crate) attempt: &'t Attempt<'t>,
    /// The field whose numbers and undeclared generator the text uses, if it names one.
    pub(super) own: Option<Subfield>,
    /// The degree of the largest field that it names at all.
    pub(super) largest_degree: u32,
    pub(super) convention: Convention,
    /// Whether it takes residues modulo p anywhere.
    pub(super) has_residues: bool,
    pub(super) names: FxHashMap<&'t str, Value<'t>>,
    /// Those of the names that the text itself does not declare.
    pub(super) bound_outside: Vec<&'t str>,
    /// The first name that was declared for a generator.
    pub(super) generator_name: Option<&'t str>,
    /// What the data is assigned to, which it cannot use.
    pub(super) own_name: Option<&'t str>,
    /// Whether x, or else the name below, is a variable.
    pub(crate) has_variable: bool,
    pub(crate) variable: Option<&'t str>,
    /// Whether the data is a polynomial, as a paper might print it.
    pub(crate) is_formula: bool,
    /// Whether w is the only letter that need not be declared.
    pub(crate) is_strict: bool,
    /// Whether the data stands in C or Python, where `7/2` and `1^2` are calculations with integers.
    pub(crate) is_in_program: bool,
    /// The numbers of rows and columns that are stated.
    pub(crate) sides: Vec<Node<'t>>,
    /// The n of the names `zn`, where `z` alone has 1.
    pub(super) z_indices: BTreeSet<u32>,
    /// Irreducible polynomials that titles and comments mention.
    pub(super) mentioned_moduli: Vec<Polynomial>,
    /// The undeclared name under which the root was first met.
    pub(super) root_name: Cell<Option<&'t str>>,
    /// All such names.
    pub(super) told_names: RefCell<BTreeSet<&'t str>>,
    pub(super) alpha: OnceCell<u32>,
    pub(super) has_symbol: Cell<bool>,
    pub(super) has_large_number: Cell<bool>,
    has_told_doubts: Cell<bool>,
}

impl<'t> Context<'t> {
    /// That of a text that says nothing about itself.
    pub(crate) fn new(field: &'t Field, attempt: &'t Attempt<'t>) -> Self {
        Self {
            field,
            attempt,
            own: None,
            largest_degree: 0,
            convention: Convention::Unstated,
            has_residues: false,
            names: FxHashMap::default(),
            bound_outside: Vec::new(),
            generator_name: None,
            own_name: None,
            has_variable: true,
            variable: None,
            is_formula: false,
            is_strict: false,
            is_in_program: false,
            sides: Vec::new(),
            z_indices: BTreeSet::new(),
            mentioned_moduli: Vec::new(),
            root_name: Cell::default(),
            told_names: RefCell::default(),
            alpha: OnceCell::new(),
            has_symbol: Cell::default(),
            has_large_number: Cell::default(),
            has_told_doubts: Cell::default(),
        }
    }

    /// The context for another formula, which knows only the names that are bound here.
    pub(crate) fn for_other_text<'s>(&self) -> Context<'s>
    where
        't: 's,
    {
        Context {
            names: self.names.clone(),
            bound_outside: self.bound_outside.clone(),
            is_formula: true,
            is_strict: self.is_strict,
            ..Context::new(self.field, self.attempt)
        }
    }

    /// The order of the field that the text is written over.
    pub(crate) fn order(&self) -> PrimePower {
        self.own.as_ref().map_or(self.field.order(), |own| own.order)
    }

    /// The element that is the root of that field's modulus.
    pub(super) fn root(&self) -> u32 {
        self.tell_doubts();
        self.own.as_ref().filter(|own| own.order.exponent() > 1).map_or(self.field.root(), |own| own.root)
    }

    pub(crate) fn is_declared(&self, name: &str) -> bool {
        self.names.contains_key(name)
    }

    /// Whether whole numbers are certainly multiples of 1.
    pub(crate) fn reduces(&self) -> bool {
        self.attempt.reading.integers_mod_p
            || self.convention == Convention::Reduces && self.largest_degree == 1
    }

    pub(crate) fn numbers_elements(&self) -> bool {
        self.convention == Convention::Numbers
    }

    /// Gives the warnings about the modulus, since something that depends on it is being read.
    pub(crate) fn tell_doubts(&self) {
        if self.has_told_doubts.replace(true) {
            return;
        }
        if let Some(doubt) = self.own.as_ref().and_then(|own| own.doubt.clone()) {
            self.attempt.doubt(Rival::Foreign, doubt);
        }
        let used =
            self.own.as_ref().and_then(|own| own.modulus.clone()).unwrap_or_else(|| self.field.modulus());
        if let Some(other) = self.mentioned_moduli.first().filter(|_| !self.mentioned_moduli.contains(&used))
        {
            self.attempt.doubt(Rival::Foreign, format!(
                "the text mentions {other}, but was read with the modulus {used}; give {} if that is another",
                Mention::Modulus
            ));
        }
    }

    /// Reads numbers as those of the field that was asked for, whatever the text names.
    pub(crate) fn keep_numbers(&mut self) {
        self.own = None;
        self.has_told_doubts.set(true);
    }

    /// Takes note of a `ring` that the text names at `node`. The text is written over the largest.
    pub(super) fn adopt(&mut self, node: Node<'_>, ring: &Ring<'_>) -> Read<()> {
        self.convention = self.convention.max(ring.convention);
        let Some(named) = &ring.field else { return Ok(()) };
        self.largest_degree = self.largest_degree.max(named.order.exponent());
        if named.order.exponent() == 1 && ring.convention == Convention::Reduces {
            self.has_residues = true;
            return Ok(());
        }
        if let Some(own) = &self.own {
            self.check_compatible(node, own, named)?;
            let tells_more = own.modulus.is_none() && (named.modulus.is_some() || named.doubt.is_some());
            if named.order.get() < own.order.get() || named.order == own.order && !tells_more {
                return Ok(());
            }
        }
        self.write_over(node, named)
    }

    pub(super) fn write_over(&mut self, node: Node<'_>, named: &Subfield) -> Read<()> {
        if let Some(name) =
            self.root_name.get().filter(|_| named.order.exponent() > 1 && named.root != self.root())
        {
            refuse!(node.offset(), "`{name}` is used before {} names its field; declare it", node.quoted());
        }
        self.own = Some(named.clone());
        self.has_told_doubts.set(false);
        Ok(())
    }

    /// Only Conway polynomials say how one field lies in another.
    fn check_compatible(&self, node: Node<'_>, own: &Subfield, named: &Subfield) -> Read<()> {
        if let (Some(other), Some(modulus)) = (&own.modulus, &named.modulus)
            && other != modulus
        {
            refuse!(node.offset(), "this names the modulus {modulus}, but {other} is named too; keep one");
        }
        let are_two = own.order != named.order && own.order.exponent() > 1 && named.order.exponent() > 1;
        if are_two && (own.modulus.is_some() || named.modulus.is_some() || !self.field.is_conway()) {
            refuse!(
                node.offset(),
                "with a modulus of their own, F_{} and F_{} have no known place in each other; keep one",
                own.order,
                named.order
            );
        }
        Ok(())
    }
}
