//! The names that are given beside a formula: `q=17` binds one, and `a in F*` sweeps one.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::arithmetic::Formulas;
use super::calls::Call;
use super::context::{Context, Swept, Value};
use crate::algebra::formulas::family::Parameter;
use crate::error::Mention::{For, Let};
use crate::error::{Error, Result, fail, quoted};
use crate::text::syntax::encoding::plain;
use crate::text::syntax::grammar::{Spaces, parse};
use crate::text::syntax::printed::{GREEK, without_field_sign};
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::VARIABLE_NAMES;
use crate::text::syntax::tree::{Node, Tree, is_hexadecimal};

/// Each is also a column, or a keyword of GAP, which could not read the table.
const TAKEN_NAMES: &str = "w count cycle_type sum_cycle_type and atomic break continue do elif else end false fi for function if \
                           in local mod not od or quit readonly readwrite rec repeat return then true until while";
const LONGEST_NAME: usize = 32;
/// Each name could double the text that the one before it stands for.
const MOST_BORROWED: usize = 1 << 10;

/// One `NAME=VALUE` or `NAME in VALUES`.
pub(crate) struct Binding {
    /// The option, as messages quote it.
    source: String,
    /// The name in Latin letters, and then as LaTeX and in Greek if it is a Greek letter.
    pub(crate) spellings: Vec<String>,
    pub(crate) text: String,
}

impl Binding {
    pub(crate) fn of_let(text: &str, hex: bool) -> Result<Self> {
        let text = plain(text);
        match text.split_once('=') {
            Some((name, value)) => {
                Self::new(format!("{Let} {}", quoted(&text)), name.trim_end_matches(':'), value, hex)
            }
            None => fail!(Input, "{Let} {}: write NAME=VALUE, as in q=17 or c=w^3", quoted(&text)),
        }
    }

    pub(crate) fn of_for(text: &str, hex: bool) -> Result<Self> {
        let text = plain(text);
        let parts = [" in ", "\\in", "∈", "="].into_iter().find_map(|word| text.split_once(word));
        let (name, values) = parts.unwrap_or((&text, "F"));
        let binding = Self::new(format!("{For} {}", quoted(&text)), name, values, hex)?;
        if ["p", "q"].contains(&binding.name()) {
            fail!(Input, "{}: p and q cannot be swept; list the fields with --q", binding.source);
        }
        Ok(binding)
    }

    fn new(source: String, name: &str, text: &str, hex: bool) -> Result<Self> {
        let name = name.trim().trim_start_matches('\\');
        let greek = GREEK.iter().find(|(latin, letter)| [*latin, *letter].contains(&name));
        let spellings = match greek {
            Some((latin, letter)) => vec![latin.to_string(), format!("\\{latin}"), letter.to_string()],
            None => vec![name.to_owned()],
        };
        let name = &spellings[0][..];
        let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        if !is_word || name.len() > LONGEST_NAME {
            fail!(
                Input,
                "{source}: begin with one name, such as a, c1 or delta, and give each name an option of its own"
            );
        }
        if VARIABLE_NAMES.contains(&name) || TAKEN_NAMES.split(' ').any(|taken| taken == name) {
            fail!(Input, "{source}: the name {name} is taken; choose another");
        }
        if hex && is_hexadecimal(name) {
            fail!(Input, "{source}: with --hex, {name} is a number; choose another name");
        }
        Ok(Self { source, spellings, text: text.trim().to_owned() })
    }

    pub(crate) fn name(&self) -> &str {
        &self.spellings[0]
    }

    pub(crate) fn blame(&self) -> impl FnOnce(Error) -> Error {
        Error::within(self.source.clone())
    }
}

/// The one expression of a `tree`.
pub(super) fn expression_of<'t>(tree: &'t Tree<'t>) -> Read<Node<'t>> {
    match tree.node(0).only_child() {
        Some(only) => Ok(only),
        None => refuse!(None, "{} is not one number or element", quoted(tree.text)),
    }
}

impl<'t> Context<'t> {
    /// Lets a name stand for the `tree` of its text. Only p, q and a square root are worked out at once.
    pub(crate) fn bind(&mut self, binding: &'t Binding, tree: &'t Tree<'t>) -> Read<()> {
        let node = expression_of(tree)?;
        let name = binding.name();
        // In `q=sqrt(q)`, the second q is surely the order of the whole field.
        let is_first_q = name == "q" && !self.is_declared(name);
        if is_first_q {
            self.names.insert(name, Value::Integer(self.field.size().into(), node));
        }
        let value = match self.square_root(node)? {
            Some(root) => Value::Integer(root, node),
            None if ["p", "q"].contains(&name) => Value::Integer(self.integer(node)?, node),
            None => self.text_of(node)?,
        };
        if is_first_q {
            self.names.remove(name);
        }
        if let (Value::Integer(order, _), "p" | "q") = (&value, name) {
            self.subfield_order(node, order.to_u64().unwrap_or(u64::MAX))?;
        }
        self.bind_outside(binding, value)
    }

    fn text_of(&self, node: Node<'t>) -> Read<Value<'t>> {
        let size_of = |name: &str| match self.names.get(name) {
            Some(Value::Text(_, size)) => *size,
            _ => 0,
        };
        let borrowed: usize = node.free_names().map(size_of).sum();
        if borrowed > MOST_BORROWED {
            refuse!(None, "the names that it uses stand for too long a text; give the value itself");
        }
        if self.whole(node).is_err() {
            let mut alone = self.for_other_text();
            alone.note_rings(std::iter::once(node))?;
            if self.has_parameter(node) && !self.has_variable_in(node) {
                alone.evaluate(&Formulas(self.field), node)?;
            } else if self.has_parameter(node) {
                refuse!(None, "a name stands for a number or an element, so x cannot stand in its value");
            } else {
                alone.evaluate(self.field, node)?;
            }
        }
        Ok(Value::Text(node, borrowed + node.subtree().count()))
    }

    /// The texts that names stand for.
    pub(crate) fn bound_texts(&self) -> Vec<Node<'t>> {
        let text = |name: &&str| match self.names.get(name) {
            Some(Value::Text(text, _)) => Some(*text),
            _ => None,
        };
        self.bound_outside.iter().filter_map(text).collect()
    }

    /// A name must not change what an earlier text means.
    pub(super) fn check_unused(&self, name: &str) -> Read<()> {
        match self.bound_texts().into_iter().find(|text| text.free_names().any(|used| used == name)) {
            Some(text) => {
                refuse!(None, "{name} is used in {} before it has its value; bind it first", text.quoted())
            }
            None => Ok(()),
        }
    }

    pub(crate) fn sweep(&mut self, binding: &'t Binding, place: usize, swept: &'t Swept) -> Read<()> {
        self.bind_outside(binding, Value::Parameter(place, swept))
    }

    fn bind_outside(&mut self, binding: &'t Binding, value: Value<'t>) -> Read<()> {
        for name in &binding.spellings {
            if self.names.insert(name, value.clone()).is_some() {
                refuse!(None, "the name {} is given twice; keep one", binding.name());
            }
            self.bound_outside.push(name);
            self.check_unused(name)?;
        }
        Ok(())
    }

    /// The value of `sqrt(n)`, by which one option names the subfield of each field in a list.
    fn square_root(&self, node: Node<'t>) -> Read<Option<BigInt>> {
        let call = Call::of(node);
        let ("sqrt", &[argument]) = (call.head.text(), &call.suffixes[..]) else { return Ok(None) };
        let square = self.integer(argument)?;
        match square.abs().sqrt() {
            root if &root * &root == square => Ok(Some(root)),
            _ => refuse!(None, "{square} is no square"),
        }
    }
}

impl Context<'_> {
    /// The parameter of a `binding`: a field, with or without its zero, or a list of numbers, ranges or elements.
    pub(crate) fn parameter_of(&self, binding: &Binding) -> Read<Swept> {
        let name = binding.name();
        let swept = |ranges, why_no_exponent: Option<String>| Swept {
            parameter: Parameter::new(name.to_owned(), why_no_exponent.is_some(), ranges),
            why_no_exponent,
        };
        let mut cause = format!(
            "`{name}` runs over elements, so it cannot stand in an exponent; give it whole numbers, as in {For} '{name} in 1..q-2'"
        );
        if let Some(elements) = self.elements_of_field(&binding.text)? {
            return Ok(swept(elements, Some(cause)));
        }
        let text = binding.text.trim_matches(['{', '}', '[', ']']);
        let items: Vec<&str> = text.split(',').collect();
        let number = |item: &str| self.with_expression(item, |it, node| it.integer(node)).ok();
        let is_whole = |item: &&str| item.contains("..") || number(item).is_some_and(|it| !it.is_negative());
        if items.iter().all(is_whole) {
            return Ok(swept(items.iter().map(|item| self.range(item)).collect::<Read<_>>()?, None));
        }
        if items.iter().all(|item| item.contains("..") || number(item).is_some()) {
            let units = self.field.size() - 1;
            cause = format!(
                "`{name}` has a negative value, but an exponent is swept from 0 up; add {units} to it until it is positive"
            );
            if items.iter().any(|item| item.contains("..")) {
                refuse!(None, "a negative value cannot stand beside a range; list each value");
            }
        }
        let element = |item: &&str| {
            let element = u64::from(self.with_expression(item, |it, node| it.evaluate(it.field, node))?);
            Ok(element..=element)
        };
        Ok(swept(items.iter().map(element).collect::<Read<_>>()?, Some(cause)))
    }

    /// Reads a `text` of its own, with the numbers and elements that are bound here.
    fn with_expression<T>(
        &self,
        text: &str,
        read: impl for<'s> FnOnce(&Context<'s>, Node<'s>) -> Read<T>,
    ) -> Read<T> {
        let tree = parse(text, Spaces::Multiply, self.attempt.reading.hex)?;
        read(&self.for_other_text(), expression_of(&tree)?)
    }

    /// `None` unless the `text` names the whole field or a subfield, as `F`, `GF(4)`, `F_4` or `F_q^*` do.
    fn elements_of_field(&self, text: &str) -> Read<Option<Vec<RangeInclusive<u64>>>> {
        let without_star =
            ["^{*}", "^*", "*", "^\\times"].into_iter().find_map(|star| text.strip_suffix(star));
        let Some(order) = without_field_sign(without_star.unwrap_or(text).trim()) else { return Ok(None) };
        let field = self.field;
        let order = match order {
            "" => field.order(),
            _ => self.with_expression(order, |it, node| it.subfield_order(node, it.size(node)?))?,
        };
        let units = u64::from(field.size() - 1);
        let mut ranges = Vec::from_iter(without_star.is_none().then_some(0..=0));
        if order == field.order() {
            ranges.push(1..=units);
            return Ok(Some(ranges));
        }
        let generator = field.pow(field.least_generator(), units / u64::from(order.get() - 1));
        let powers = std::iter::successors(Some(1), |&power| Some(field.mul(power, generator)));
        ranges.extend(powers.take(order.get() as usize - 1).map(|element| element.into()..=element.into()));
        Ok(Some(ranges))
    }

    /// A range may be empty in a small field, as 2..q-2 is. One that is so in every field is a mistake.
    fn range(&self, text: &str) -> Read<RangeInclusive<u64>> {
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        let end = |text: &str| self.with_expression(text, |it, node| it.integer(node));
        let first = end(first)?;
        let last = end(last)?;
        if first > last && !text.contains(char::is_alphabetic) {
            refuse!(None, "the range {} runs backwards", quoted(text));
        }
        match (first.to_i64(), last.to_i64()) {
            (Some(first @ 0..), Some(last)) if last < first => Ok(RangeInclusive::new(1, 0)),
            (Some(first @ 0..), Some(last)) => Ok(first as u64..=last as u64),
            _ => refuse!(None, "the values must lie between 0 and 2^63"),
        }
    }
}
