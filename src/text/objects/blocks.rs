//! Reads moduli and companion blocks: polynomials that may also be given by their coefficients.

use num_bigint::BigUint;

use super::polynomial::{only, with_formulas};
use crate::algebra::linear::canonical_form::check_rows;
use crate::algebra::{Field, Matrix, PrimePower};
use crate::error::{Result, fail, quoted};
use crate::text::choices::{Attempt, Rival};
use crate::text::reading::{Parsed, Reading};
use crate::text::syntax::grammar::Spaces;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::{Gap, Kind, Node, is_hexadecimal};
use crate::text::systems::arithmetic::Polynomials;
use crate::text::systems::context::Context;
use crate::text::systems::modulus::{digit_string, modulus_in};
use crate::text::systems::statements::Statements;

/// [`Reading::modulus`] by default.
pub fn parse_modulus(q: PrimePower, text: &str) -> Result<Field> {
    Reading::default().modulus(q, text)
}

/// [`Reading::blocks`] by default, and without its warnings.
pub fn parse_blocks(field: &Field, text: &str) -> Result<Matrix> {
    Ok(Reading::default().blocks(field, text)?.value)
}

impl Reading {
    /// Reads the modulus of F_q, and gives the field. It is a polynomial such as `x^8+x^4+x^3+x+1`, or the
    /// number whose base-p digits are its coefficients, such as `0x11b`, or those digits.
    pub fn modulus(self, q: PrimePower, text: &str) -> Result<Field> {
        let prime = Field::of_order(q.base());
        let degree = q.exponent() as usize;
        let read = |attempt: &Attempt<'_>| {
            let tree = attempt.parse(Spaces::Multiply)?;
            let statements = Statements::of(&tree, attempt)?;
            Context::after(&prime, attempt, &statements, &[])?;
            let node = only(&statements.nodes().collect::<Vec<_>>())?;
            let plain = match hexadecimal_word(node) {
                Some(number) => Polynomials(&prime).with_digits(&number)?,
                None => modulus_in(&prime, node)?,
            };
            Ok(digit_string(&prime, node)
                .filter(|digits| plain.degree() != degree && digits.degree() == degree)
                .unwrap_or(plain))
        };
        let modulus = self.read(text, read)?.value;
        if modulus.degree() != degree {
            let found = modulus.degree();
            let modulus = quoted(&modulus.to_string());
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
}

/// The value of a word such as `11b`, which can be no product.
fn hexadecimal_word(node: Node<'_>) -> Option<BigUint> {
    let is_word = node.kind() != Kind::Number && node.text().len() > 1 && is_hexadecimal(node.text());
    BigUint::parse_bytes(node.text().as_bytes(), 16).filter(|_| is_word)
}

fn blocks_in<'t>(context: &Context<'t>, mut nodes: Vec<Node<'t>>) -> Read<Matrix> {
    if let [list] = nodes[..]
        && list.is_list(Bracket::Square)
    {
        nodes = list.children().collect();
    }
    let field = context.field;
    let ring = Polynomials(field);
    let other_meaning = meaning_to_engineers(field, &nodes);
    let mut blocks = Vec::new();
    let mut rows = 0;
    // In `11;7` the 7 shows that 11 is no string of digits.
    let has_digits = nodes.iter().all(|&node| {
        node.kind() != Kind::Number || node.text().starts_with('0') || digit_string(field, node).is_some()
    });
    let warning =
        "a word of two digits was read as two coefficients, and not as one number; write the polynomial in x";
    let is_short = |node: &Node<'_>| node.text().len() == 2 && !node.text().starts_with('0');
    let has_digits =
        has_digits && !(nodes.iter().any(is_short) && context.attempt.doubt(Rival::WholeNumbers, warning));
    for (number, node) in (1..).zip(nodes) {
        if number > 1 && !node.follows(Gap::Row) && !node.follows(Gap::Cell) {
            refuse!(node.offset(), "cannot read {}; separate the blocks by `;`", node.quoted());
        }
        let polynomial = match (node.natural().or_else(|| hexadecimal_word(node)), digit_string(field, node))
        {
            (_, Some(digits)) if has_digits && !node.tree.hex => digits,
            (Some(number), _) => ring.with_digits(&number).map_err(node.blame())?,
            _ => context.evaluate(&ring, node)?,
        };
        let fault = match polynomial.coefficients() {
            [] | [_] => "is constant; a block needs a degree of 1 or more",
            [0, ..] => "is divisible by x, which makes the matrix singular",
            [.., 1] => "",
            _ => "is not monic; divide it by its leading coefficient",
        };
        if !fault.is_empty() {
            let advice = other_meaning.map(|meaning| format!(". {meaning}")).unwrap_or_default();
            refuse!(node.offset(), "block {number}, {}, {fault}{advice}", node.quoted());
        }
        rows += polynomial.degree();
        check_rows(rows)?;
        blocks.push(Matrix::companion(&polynomial));
    }
    if blocks.is_empty() {
        refuse!(None, "there is no block; write polynomials separated by `;`, as in `x^2+x+2;(x-1)^3`");
    }
    if let Some(meaning) = other_meaning {
        context.attempt.doubt(
            Rival::Foreign,
            format!("each number was read as a block, with its bits as coefficients. {meaning}"),
        );
    }
    Ok(Matrix::block_diagonal(field, &blocks))
}

/// What numbers such as `0x04C11DB7` or `17,3` would mean in a table of CRCs or of shift registers.
fn meaning_to_engineers(field: &Field, nodes: &[Node<'_>]) -> Option<String> {
    let hexadecimal_digits = |node: &Node<'_>| {
        let unprefixed = node.text().strip_prefix("0x").or(node.text().strip_prefix("0X"));
        // Assemblers write $8005.
        let has_dollar = node.text_before().ends_with('$') && !node.text_after().starts_with('$');
        let is_hex = unprefixed.is_some() || has_dollar || node.tree.hex || hexadecimal_word(*node).is_some();
        let digits = unprefixed.unwrap_or(node.text()).split(['u', 'i', 'U', 'L']).next()?.replace('_', "");
        (is_hex && is_hexadecimal(&digits)).then_some(digits.len())
    };
    let is_decimal = |node: &Node<'_>| node.text().parse::<u16>().is_ok() && !node.tree.hex;
    let is_bit = |node: &Node<'_>| node.small() <= Some(1);
    let are_in_one_row = || nodes.iter().skip(1).all(|node| !node.follows(Gap::Row));
    if field.size() != 2 {
        return None;
    }
    if let Some(digits) =
        nodes.iter().filter_map(hexadecimal_digits).find(|digits| [4, 8, 16].contains(digits))
    {
        let degree = 4 * digits;
        return Some(format!(
            "A CRC in {digits} hexadecimal digits leaves out x^{degree} or 1 by custom; give --blocks the whole polynomial in x"
        ));
    }
    (nodes.len() > 1 && nodes.iter().all(is_decimal) && !nodes.iter().all(is_bit) && are_in_one_row()).then(|| {
        "If these are taps, give --blocks their polynomial, as x^17+x^3+1 for 17,3; if they are blocks, put ; between them"
            .to_owned()
    })
}
