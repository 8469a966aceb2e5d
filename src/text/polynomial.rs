//! Reads polynomials: of small degree as they stand, and of any degree as the functions that they define.

use num_bigint::BigUint;

use super::elements::{Evaluator, at, is_symbol};
use super::grammar::Spaces;
use super::grid::Grid;
use super::modulus::{free_names, modulus_in};
use super::reading::{Attempt, Parsed, Reading};
use super::rings::{Functions, Polynomials, Ring};
use super::source::{Read, refuse};
use super::statements::Statements;
use super::table::{Table, has_columns};
use super::tokens::{Bracket, ROOT_NAMES, VARIABLE_NAMES};
use super::tree::{Gap, Kind, Node, is_hexadecimal};
use crate::algebra::linear::canonical_form::check_rows;
use crate::algebra::linear::space::check_listable;
use crate::algebra::{Field, FieldMap, Matrix, Polynomial, PrimePower};
use crate::error::{Result, fail, quoted};

pub(super) const TERM_COLUMNS: [&str; 2] = ["exponent", "coefficient"];

/// Reads a polynomial in x of degree at most 256, such as `(x - 1)^3 (x^2 + w*x + 2)`.
pub fn parse_polynomial(field: &Field, text: &str) -> Result<Polynomial> {
    let read = |attempt: &Attempt<'_>| {
        with_formulas(field, attempt, |evaluator, nodes| {
            evaluator.evaluate(&Polynomials(field), only(&nodes)?)
        })
    };
    Ok(Reading::default().read(text, read)?.value)
}

/// [`Reading::modulus`] by default.
pub fn parse_modulus(q: PrimePower, text: &str) -> Result<Field> {
    Reading::default().modulus(q, text)
}

/// [`Reading::blocks`] by default, and without its warnings.
pub fn parse_blocks(field: &Field, text: &str) -> Result<Matrix> {
    Ok(Reading::default().blocks(field, text)?.value)
}

/// [`Reading::polynomial_map`] by default, and without its warnings.
pub fn parse_polynomial_map(field: &Field, text: &str) -> Result<FieldMap> {
    Ok(Reading::default().polynomial_map(field, text)?.value)
}

impl Reading {
    /// Reads the modulus of F_q, and gives the field. It is a polynomial such as `x^8+x^4+x^3+x+1`, or the
    /// number whose base-p digits are its coefficients, such as `0x11b`, or those digits.
    pub fn modulus(self, q: PrimePower, text: &str) -> Result<Field> {
        let (prime, degree) = (Field::of_order(q.base()), q.exponent() as usize);
        let read = |attempt: &Attempt<'_>| {
            let tree = attempt.parse(Spaces::Multiply)?;
            let node = only(&Statements::of(&tree)?.nodes().collect::<Vec<_>>())?;
            let plain = match hexadecimal_word(node) {
                Some(number) => Polynomials(&prime).with_digits(&number)?,
                None => modulus_in(&prime, attempt, node)?,
            };
            Ok(digit_string(&prime, node)
                .filter(|digits| plain.degree() != degree && digits.degree() == degree)
                .unwrap_or(plain))
        };
        let modulus = self.read(text, read)?.value;
        if modulus.degree() != degree {
            let (modulus, found) = (quoted(&modulus.to_string()), modulus.degree());
            fail!(
                Input,
                "the modulus {modulus} has degree {found}, but F_{q} needs one of degree {degree} over {prime:?}"
            );
        }
        Field::with_modulus(&modulus)
    }

    /// Reads monic polynomials separated by `;`, and gives the block diagonal matrix of their companions.
    /// Each may be written as a modulus can.
    pub fn blocks(self, field: &Field, text: &str) -> Result<Parsed<Matrix>> {
        self.read(text, |attempt| with_formulas(field, attempt, blocks_in))
    }

    /// Reads a polynomial as a map: an expression in x such as `x^254 + w^3*(x + 1)^2`, or a table with the
    /// columns `exponent` and `coefficient`.
    pub fn polynomial_map(self, field: &Field, text: &str) -> Result<Parsed<FieldMap>> {
        check_listable(field.order())?;
        self.read(text, |attempt| function_in(field, attempt))
    }
}

fn only<'t>(nodes: &[Node<'t>]) -> Read<Node<'t>> {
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

/// The value of a word such as `11b`, which can be no product.
fn hexadecimal_word(node: Node<'_>) -> Option<BigUint> {
    let is_word = node.kind() != Kind::Number && node.text().len() > 1 && is_hexadecimal(node.text());
    BigUint::parse_bytes(node.text().as_bytes(), 16).filter(|_| is_word)
}

/// A word such as `1011` as the coefficients themselves, the highest first.
fn digit_string(field: &Field, node: Node<'_>) -> Option<Polynomial> {
    let digits = node
        .text()
        .chars()
        .rev()
        .map(|c| c.to_digit(10).filter(|&digit| digit < field.size() && field.size() <= 10));
    Some(Polynomial::from_reduced(field, digits.collect::<Option<_>>()?))
}

fn with_formulas<T>(
    field: &Field,
    attempt: &Attempt<'_>,
    read: impl for<'t> FnOnce(&Evaluator<'t>, Vec<Node<'t>>) -> Read<T>,
) -> Read<T> {
    let tree = attempt.parse(Spaces::Multiply)?;
    let statements = Statements::of(&tree)?;
    let mut evaluator = Evaluator::honouring(field, attempt, &statements)?;
    let has_x = statements.nodes().flat_map(free_names).any(|name| VARIABLE_NAMES.contains(&name));
    if !has_x && evaluator.variable.is_none() {
        evaluator.variable = variable_of(&statements, &evaluator)?;
    }
    read(&evaluator, statements.nodes().collect())
}

/// The variable of a text that has no x and declares none.
fn variable_of<'t>(statements: &Statements<'t>, evaluator: &Evaluator<'t>) -> Read<Option<&'t str>> {
    let names = || statements.nodes().flat_map(free_names);
    // The t of `f(t) = …` or `t -> …`.
    let has_arrow = statements.nodes().take(1).any(|first| first.follows(Gap::Arrow));
    let binder = statements.target.filter(|target| target.kind() != Kind::Name || has_arrow);
    let bound = binder.and_then(|target| free_names(target).last());
    if names().any(|name| Some(name) == bound) {
        return Ok(bound);
    }
    let is_candidate = |name: &&str| {
        let is_letter = is_symbol(name) || ["T", "Y"].contains(name);
        let is_root =
            ROOT_NAMES.contains(name) && *name != "z" || evaluator.named_elements.contains_key(name);
        is_letter && !is_root && !evaluator.named_integers.contains_key(name)
    };
    let Some(first) = names().find(is_candidate) else {
        if let Some(root) = names().find(|name| ROOT_NAMES.contains(name)) {
            let warning = format!(
                "{root} was read as the root of the modulus, so the polynomial is constant; write x for the variable"
            );
            evaluator.attempt.warnings.borrow_mut().push(warning);
        }
        return Ok(None);
    };
    let Some(second) = names().filter(is_candidate).find(|&name| name != first) else {
        return Ok(Some(first));
    };
    // Of two letters one is the root, and every system prints a coefficient before the variable.
    let products = statements.nodes().flat_map(Node::subtree).filter(|node| node.kind() == Kind::Product);
    for product in products {
        let letters: Vec<&str> = free_names(product).filter(is_candidate).collect();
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

fn blocks_in<'t>(evaluator: &Evaluator<'t>, mut nodes: Vec<Node<'t>>) -> Read<Matrix> {
    if let [list] = nodes[..]
        && list.kind() == Kind::List(Bracket::Square)
    {
        nodes = list.children().collect();
    }
    let (field, ring, mut blocks, mut rows) = (evaluator.field, Polynomials(evaluator.field), Vec::new(), 0);
    // In `11;7` the 7 shows that 11 is no string of digits.
    let has_digits = nodes.iter().all(|&node| {
        node.kind() != Kind::Number || node.text().starts_with('0') || digit_string(field, node).is_some()
    });
    for (number, node) in (1..).zip(nodes) {
        if number > 1 && !node.follows(Gap::Row) && !node.follows(Gap::Cell) {
            refuse!(node.offset(), "cannot read {}; separate the blocks by `;`", node.quoted());
        }
        let polynomial = match (node.natural().or_else(|| hexadecimal_word(node)), digit_string(field, node))
        {
            (_, Some(digits)) if has_digits && !node.tree.hex => digits,
            (Some(number), _) => ring.with_digits(&number).map_err(at(node))?,
            _ => evaluator.evaluate(&ring, node)?,
        };
        let fault = match polynomial.coefficients() {
            [] | [_] => "is constant; a block needs a degree of 1 or more",
            [0, ..] => "is divisible by x, which makes the matrix singular",
            [.., 1] => "",
            _ => "is not monic; divide it by its leading coefficient",
        };
        if !fault.is_empty() {
            refuse!(node.offset(), "block {number}, {}, {fault}", node.quoted());
        }
        rows += polynomial.degree();
        check_rows(rows)?;
        blocks.push(Matrix::companion(&polynomial));
    }
    if blocks.is_empty() {
        refuse!(None, "there is no block; write polynomials separated by `;`, as in `x^2+x+2;(x-1)^3`");
    }
    Ok(Matrix::block_diagonal(field, &blocks))
}

pub(super) fn function_in(field: &Field, attempt: &Attempt<'_>) -> Read<FieldMap> {
    check_caption(field, attempt.text)?;
    let (ring, tree) = (Functions(field), attempt.parse(Spaces::Separate)?);
    let statements = Statements::of(&tree)?;
    let mut sum = ring.constant(0);
    match Table::find(Grid::plain(&tree, statements.data.clone()), |columns| {
        has_columns(columns, &TERM_COLUMNS)
    }) {
        Ok(table) => {
            let evaluator = Evaluator::honouring(field, attempt, &statements)?;
            let columns = TERM_COLUMNS
                .map(|name| table.columns().iter().position(|column| column == name).unwrap_or(0));
            let terms = table.into_pairs(columns)?;
            for term in terms.nodes().collect::<Vec<_>>().chunks_exact(2) {
                let Some(exponent) = evaluator.integer(term[0])?.to_biguint() else {
                    refuse!(term[0].offset(), "the exponent {} is negative", term[0].quoted())
                };
                sum = ring.add(
                    sum,
                    ring.monomial(&exponent, evaluator.entry(term[1], || "the coefficient".into())?),
                )?;
            }
        }
        // A table without rows, in JSON or for GAP, is the zero polynomial.
        Err(_)
            if statements
                .nodes()
                .map(|node| (node.kind(), node.children().count()))
                .eq([(Kind::List(Bracket::Square), 0)]) => {}
        Err(_) => {
            sum = with_formulas(field, attempt, |evaluator, nodes| evaluator.evaluate(&ring, only(&nodes)?))?
        }
    }
    Ok(FieldMap::new(field, ring.values(sum)?)?)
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
