//! Reads polynomials: of small degree as they stand, and of any degree as the functions that they define.

use super::names::Names;
use crate::Control;
use crate::algebra::formulas::family::Family;
use crate::algebra::formulas::values::{Evaluator, check_work};
use crate::algebra::linear::space::check_listable;
use crate::algebra::{Field, FieldMap, Polynomial};
use crate::error::{Result, fail};
use crate::text::choices::{Attempt, Rival};
use crate::text::layout::grid::Grid;
use crate::text::layout::sheet::without_other_columns;
use crate::text::layout::table::{TERM_COLUMNS, Table, has_columns};
use crate::text::reading::{Parsed, Reading};
use crate::text::syntax::grammar::Spaces;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::{Bracket, ROOT_NAMES, VARIABLE_NAMES};
use crate::text::syntax::tree::{Gap, Kind, Node};
use crate::text::systems::arithmetic::{Arithmetic, Formulas, Polynomials};
use crate::text::systems::context::Context;
use crate::text::systems::statements::Statements;
use crate::text::systems::symbols::is_symbol;

/// Reads a polynomial in x of degree at most 256, such as `(x - 1)^3 (x^2 + w*x + 2)`.
pub fn parse_polynomial(field: &Field, text: &str) -> Result<Polynomial> {
    let read = |attempt: &Attempt<'_>| {
        with_formulas(field, attempt, |context, nodes| context.evaluate(&Polynomials(field), only(&nodes)?))
    };
    Ok(Reading::default().read(text, read)?.value)
}

/// [`Reading::polynomial_map`] by default, and without its warnings.
pub fn parse_polynomial_map(field: &Field, text: &str) -> Result<FieldMap> {
    Ok(Reading::default().polynomial_map(field, text)?.value)
}

impl Reading {
    /// Reads a polynomial as a map: an expression in x such as `x^254 + w^3*(x + 1)^2`, or a table with the
    /// columns `exponent` and `coefficient`.
    pub fn polynomial_map(self, field: &Field, text: &str) -> Result<Parsed<FieldMap>> {
        self.polynomial_map_given(field, text, &[] as &[&str])
    }

    /// The same, where each of the `bindings` gives a name a whole number or an element, as `q=17` or `c=w^3` do.
    ///
    /// ```
    /// use affine_census::{algebra::Field, text::Reading};
    /// let field = Field::new(9)?;
    /// let trace = Reading::default().polynomial_map_given(&field, "x + x^q", &["q=3"])?;
    /// assert_eq!(trace.value, Reading::default().polynomial_map(&field, "Tr(x)")?.value);
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn polynomial_map_given(
        self,
        field: &Field,
        text: &str,
        bindings: &[impl AsRef<str>],
    ) -> Result<Parsed<FieldMap>> {
        check_listable(field.order())?;
        let names = Names::new(bindings, &[], self.hex)?;
        self.read(&names.as_typed(&without_other_columns(text))?, |attempt| {
            function_in(field, attempt, &names)
        })
    }
}

pub(super) fn only<'t>(nodes: &[Node<'t>]) -> Read<Node<'t>> {
    match nodes {
        [] => refuse!(None, "there is no polynomial"),
        [first, second, ..] if first.kind() != Kind::Unreadable => {
            refuse!(
                second.offset(),
                "cannot read {} after the polynomial; is an operator missing?",
                second.quoted()
            )
        }
        [first, ..] => Ok(*first),
    }
}

pub(super) fn with_formulas<T>(
    field: &Field,
    attempt: &Attempt<'_>,
    read: impl for<'t> FnOnce(&Context<'t>, Vec<Node<'t>>) -> Read<T>,
) -> Read<T> {
    with_formulas_after(&Context::new(field, attempt), read)
}

/// The same, from a context in which some names are already bound.
pub(super) fn with_formulas_after<T>(
    context: &Context<'_>,
    read: impl for<'t> FnOnce(&Context<'t>, Vec<Node<'t>>) -> Read<T>,
) -> Read<T> {
    let attempt = context.attempt;
    let tree = attempt.parse(Spaces::Multiply)?;
    let statements = Statements::of(&tree, attempt)?;
    let bound = bound_variable(&statements)?;
    let mut context = context.for_other_text().followed_by(&statements, &[])?;
    context.note_rings(statements.nodes().chain(context.bound_texts()))?;
    attempt.tell_of_hex(true);
    refuse_raised_exponents(&statements)?;
    let has_caret = |node: Node<'_>| {
        node.kind() != Kind::Call && node.kind() != Kind::Phrase && node.text().contains('^')
    };
    if statements.nodes().any(|node| node.text().contains("**")) && tree.node(0).children().any(has_caret) {
        attempt.doubt(
            Rival::Foreign,
            "^ was read as a power, though beside ** it may be Python's exclusive or; write ** throughout",
        );
    }
    let names = || statements.nodes().flat_map(Node::free_names);
    if let Some(bound) = bound.filter(|&bound| names().any(|name| name == bound)) {
        context.bind_variable(bound);
    } else if !context.is_strict
        && context.variable.is_none()
        && !names().any(|name| context.is_variable_name(name))
    {
        context.variable = variable_of(&statements, &context)?;
    }
    read(&context, statements.nodes().collect())
}

/// SymPy and Maple draw exponents on a line above their polynomial.
fn refuse_raised_exponents(statements: &Statements<'_>) -> Read<()> {
    let is_indented = |node: Node<'_>| {
        let before = node.text_before().rsplit('\n').next().unwrap_or_default();
        !before.is_empty() && before.trim().is_empty()
    };
    let mut nodes = statements.nodes();
    match nodes.next().filter(|first| first.kind() == Kind::Number && is_indented(*first)) {
        Some(first) if nodes.any(|node| node.follows(Gap::Row) && node.text().contains('x')) => {
            refuse!(
                first.offset(),
                "this looks like an exponent above its line; print the polynomial on one line"
            )
        }
        _ => Ok(()),
    }
}

/// The t of `f(t) = …` or `t -> …`. A label that says more than that is refused.
fn bound_variable<'t>(statements: &Statements<'t>) -> Read<Option<&'t str>> {
    let (Some(&label), Some(first)) = (statements.label.last(), statements.nodes().next()) else {
        return Ok(None);
    };
    let argument = label
        .children()
        .last()
        .filter(|last| matches!(last.kind(), Kind::List(Bracket::Round | Bracket::Square)));
    let count_x = |node: Node<'_>| node.free_names().filter(|name| VARIABLE_NAMES.contains(name)).count();
    let ends_in_x = argument.and_then(Node::only_child).unwrap_or(label).kind() == Kind::Name
        || label.text().starts_with("lambda ");
    let is_equation = match statements.label.iter().map(|&word| count_x(word)).sum() {
        0 => matches!(label.kind(), Kind::Sum | Kind::Power) && label.text().contains(['+', '^']),
        1 => !ends_in_x,
        _ => true,
    };
    if is_equation {
        refuse!(
            label.offset(),
            "{} = {} is an equation; give the polynomial alone",
            label.quoted(),
            first.quoted()
        );
    }
    let letter =
        argument.or(first.follows(Gap::Arrow).then_some(label)).and_then(|it| it.free_names().last());
    Ok(letter.filter(|letter| letter.chars().count() == 1 || is_symbol(letter)))
}

/// The variable of a text that has no x and declares none.
fn variable_of<'t>(statements: &Statements<'t>, context: &Context<'t>) -> Read<Option<&'t str>> {
    let names = || statements.nodes().flat_map(Node::free_names);
    let is_candidate = |name: &&str| {
        // GAP numbers its variables.
        let is_numbered = name.strip_prefix("x_").is_some_and(|index| index.parse::<u32>().is_ok());
        let is_letter = is_symbol(name) || ["T", "Y"].contains(name) || is_numbered;
        let is_root = ROOT_NAMES.contains(name) && *name != "z";
        let owner = name.split('.').next().unwrap_or_default();
        is_letter && !is_root && !context.is_declared(owner) && !["p", "q"].contains(name)
    };
    let Some(first) = names().find(is_candidate) else {
        if let Some(root) = names().find(|name| ROOT_NAMES.contains(name) || VARIABLE_NAMES.contains(name)) {
            context.attempt.doubt(Rival::Foreign, format!(
                "{root} was read as the root of the modulus, so the polynomial is constant; begin with `f({root}) =` if it \
                 is the variable"
            ));
        }
        return Ok(None);
    };
    let Some(second) = names().filter(is_candidate).find(|&name| name != first) else {
        return Ok(Some(first));
    };
    // Of two letters one is the root, and every system prints a coefficient before the variable.
    let products = statements.nodes().flat_map(Node::subtree).filter(|node| node.kind() == Kind::Product);
    for product in products {
        let letters: Vec<&str> = product.free_names().filter(is_candidate).collect();
        if let [coefficient, .., variable] = letters[..]
            && coefficient != variable
        {
            return Ok(Some(variable));
        }
    }
    match ["$.1", "y", "Y", "T", "t"].into_iter().find(|usual| [first, second].contains(usual)) {
        None => refuse!(
            statements.nodes().next().map(Node::offset),
            "either `{first}` or `{second}` may be the variable; begin with `f({first}) =` or `f({second}) =`"
        ),
        usual => Ok(usual),
    }
}

pub(super) fn family_in(field: &Field, attempt: &Attempt<'_>, names: &Names) -> Read<Family> {
    names.family_of(field, attempt, |context| {
        with_formulas_after(context, |context, nodes| {
            let formula = context.evaluate(&Formulas(field), only(&nodes)?)?;
            Ok((formula, context.uses_in(if names.has_conditions() { &nodes } else { &[] })))
        })
    })
}

pub(super) fn function_in(field: &Field, attempt: &Attempt<'_>, names: &Names) -> Read<FieldMap> {
    check_caption(field, attempt.text)?;
    let ring = Formulas(field);
    let tree = attempt.parse(Spaces::Separate)?;
    let statements = Statements::of(&tree, attempt)?;
    let mut sum = ring.constant(0);
    match Table::find(Grid::plain(&tree, statements.data.clone()), |columns| {
        has_columns(columns, &TERM_COLUMNS)
    }) {
        Ok(table) => {
            let columns = TERM_COLUMNS.map(|name| table.column(name));
            let terms = table.into_pairs(columns)?;
            let context = terms.context(field, attempt, &statements)?;
            for term in terms.nodes().collect::<Vec<_>>().chunks_exact(2) {
                let Some(exponent) = context.integer(term[0])?.to_biguint() else {
                    refuse!(term[0].offset(), "the exponent {} is negative", term[0].quoted())
                };
                let coefficient = ring.constant(context.entry(term[1], || "the coefficient".into())?);
                sum = ring.add(sum, ring.mul(coefficient, ring.pow(ring.variable()?, &exponent)?)?)?;
            }
        }
        // A table without rows, in JSON or for GAP, is the zero polynomial.
        Err(_)
            if statements
                .nodes()
                .map(|node| (node.kind(), node.children().count()))
                .eq([(Kind::List(Bracket::Square), 0)]) => {}
        Err(_) => sum = family_in(field, attempt, names)?.formula,
    }
    check_work(field, &sum)?;
    Ok(FieldMap::new(field, Evaluator::new(field, &[]).everywhere(&sum, Control::default())?)?)
}

/// The `table`, `latex` and `gap` formats name their modulus, and mean another map under any other.
fn check_caption(field: &Field, text: &str) -> Result<()> {
    let modulus = field.modulus();
    let names_another = |line: &&str| match line.split_once(": w is a root of ") {
        Some((_, named)) => !["the modulus", "the Conway polynomial"]
            .iter()
            .any(|source| named.trim() == format!("{source} {modulus}")),
        None => line.starts_with("census_w :=") && !line.contains(&format!("{:?}", modulus.coefficients())),
    };
    match text.lines().take(3).find(names_another) {
        Some(line) => fail!(
            Input,
            "it was written for another field than {field:?} with the modulus {modulus}; give the one that it names: {line}"
        ),
        None => Ok(()),
    }
}
