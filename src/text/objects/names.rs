//! The names that are bound or swept beside a formula.

use crate::algebra::Field;
use crate::algebra::formulas::family::Family;
use crate::algebra::formulas::formula::Formula;
use crate::error::Mention::Where;
use crate::error::{Error, Result};
use crate::text::choices::{Attempt, Rival};
use crate::text::syntax::encoding::check_size;
use crate::text::syntax::grammar::{Spaces, parse};
use crate::text::syntax::printed::as_typed;
use crate::text::syntax::source::{Fault, Read, refuse};
use crate::text::syntax::tree::{Node, Tree, is_hexadecimal};
use crate::text::systems::bindings::Binding;
use crate::text::systems::conditions::{ConditionText, Uses};
use crate::text::systems::context::Context;

#[derive(Default)]
pub(super) struct Names {
    bound: Vec<Binding>,
    swept: Vec<Binding>,
    conditions: Vec<ConditionText>,
}

impl Names {
    pub(super) fn new(bound: &[impl AsRef<str>], swept: &[String], hex: bool) -> Result<Self> {
        let mut names = Self {
            bound: bound.iter().map(|text| Binding::of_let(text.as_ref(), hex)).collect::<Result<_>>()?,
            swept: swept.iter().map(|text| Binding::of_for(text, hex)).collect::<Result<_>>()?,
            conditions: Vec::new(),
        };
        for place in 0..names.bound.len() {
            names.bound[place].text = names.as_typed(&names.bound[place].text)?;
        }
        Ok(names)
    }

    pub(super) fn has_conditions(&self) -> bool {
        !self.conditions.is_empty()
    }

    pub(super) fn add_condition(&mut self, text: &str) -> Result<()> {
        let mut condition = ConditionText::new(text)?;
        for side in &mut condition.sides {
            *side = self.as_typed(side)?;
        }
        self.conditions.push(condition);
        Ok(())
    }

    /// The `text` without the habits of print. Only where names are given is a word taken for a product.
    pub(super) fn as_typed(&self, text: &str) -> Result<String> {
        let names =
            Vec::from_iter(self.bound.iter().chain(&self.swept).flat_map(|binding| &binding.spellings));
        let mut letters: Vec<char> = names.iter().filter_map(|name| name.parse().ok()).collect();
        if !names.is_empty() {
            letters.extend(['x', 'w', 'p', 'q']);
        }
        check_size(text.len())?;
        let mut text = text.to_owned();
        for name in names.iter().filter(|name| name.ends_with(|c: char| c.is_ascii_digit())) {
            if let Some((letter, index)) = name.split_once('_') {
                text = text.replace(&format!("{letter}_{{{index}}}"), name);
            }
            let times_x = format!("{name}x");
            if !names.iter().any(|other| other.contains(&times_x)) {
                text = text.replace(&times_x, &format!("{name} x"));
            }
        }
        Ok(as_typed(&text, |word| names.iter().any(|name| *name == word), &letters))
    }

    /// The family of the formula that is `read` where the names have their meanings.
    pub(super) fn family_of(
        &self,
        field: &Field,
        attempt: &Attempt<'_>,
        read: impl FnOnce(&Context<'_>) -> Read<(Formula, Uses)>,
    ) -> Read<Family> {
        // A fault in an option has no place in the text.
        let in_option = |binding: &Binding, fault: Fault| Fault::from(binding.blame()(fault.error));
        // An unknown word in a sweep is a mistake, and a name is never a hexadecimal digit.
        let may_be_hex = self.swept.is_empty() && !self.bound.iter().any(|it| is_hexadecimal(it.name()));
        if attempt.takes(Rival::Hex) && !may_be_hex {
            refuse!(0, "the text is not hexadecimal");
        }
        let mut trees = Vec::new();
        for binding in &self.bound {
            trees.push(
                parse(&binding.text, Spaces::Multiply, attempt.reading.hex)
                    .map_err(|fault| in_option(binding, fault))?,
            );
        }
        let mut parameters = Vec::new();
        let mut context = Context::new(field, attempt);
        context.is_formula = true;
        context.is_strict = !self.swept.is_empty();
        // A name whose value uses a parameter is bound after the parameters.
        let mut varying = Vec::from_iter(self.swept.iter().flat_map(|binding| &binding.spellings));
        let mut deferred = Vec::new();
        for (binding, tree) in self.bound.iter().zip(&trees) {
            let uses = |tree: &Tree<'_>, names: &[&String]| {
                tree.node(0)
                    .children()
                    .flat_map(Node::free_names)
                    .any(|used| names.iter().any(|name| *name == used))
            };
            if uses(tree, &varying) {
                varying.extend(&binding.spellings);
                deferred.push((binding, tree));
                continue;
            }
            let spellings = Vec::from_iter(&binding.spellings);
            if let Some((earlier, _)) = deferred.iter().find(|(_, tree)| uses(tree, &spellings)) {
                let cause = format!(
                    "{} is used for {} before it has its value; bind it first",
                    binding.name(),
                    earlier.name()
                );
                return Err(in_option(binding, Error::Input(cause).into()));
            }
            context.bind(binding, tree).map_err(|fault| in_option(binding, fault))?;
        }
        for binding in &self.swept {
            let mut words = binding.text.split(|c: char| !c.is_alphanumeric() && c != '_');
            let other = words.find(|word| varying.iter().any(|it| it == word));
            let with_cause = |fault: Fault| match other {
                Some(name) => Fault::from(Error::Input(format!(
                    "its values cannot depend on {name}, which varies; sweep them all, and choose with {Where}"
                ))),
                None => fault,
            };
            parameters
                .push(context.parameter_of(binding).map_err(|fault| in_option(binding, with_cause(fault)))?);
        }
        for (place, (binding, parameter)) in self.swept.iter().zip(&parameters).enumerate() {
            context.sweep(binding, place, parameter).map_err(|fault| in_option(binding, fault))?;
        }
        for (binding, tree) in deferred {
            context.bind(binding, tree).map_err(|fault| in_option(binding, fault))?;
        }
        let (formula, uses) = read(&context)?;
        let parameters = Vec::from_iter(parameters.iter().map(|swept| swept.parameter.clone()));
        let condition = |text: &ConditionText| {
            context.condition(text, &uses).map_err(|fault| Fault::from(text.blame()(fault.error)))
        };
        let conditions = self.conditions.iter().map(condition).collect::<Read<_>>()?;
        Ok(Family::new(formula, parameters, conditions))
    }
}
