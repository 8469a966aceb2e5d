//! Entries in rows, with whatever a computer algebra system, a spreadsheet or LaTeX puts around them.
//!
//! Anything around the list that could change its meaning, such as a transpose, is refused.

use super::expression::{check_residue, check_subfield, parse_element, parse_natural};
use super::lists::{split_entries, split_rows, square_brackets, tidy, without_assignment};
use crate::algebra::{Field, PrimePower};
use crate::error::{Error, Result, fail, quoted};

/// Words that may stand around a list without changing what it means.
const WRAPPERS: [&str; 16] = [
    "matrix",
    "mat",
    "immutablematrix",
    "vector",
    "array",
    "np",
    "numpy",
    "sympy",
    "sp",
    "list",
    "sbox",
    "permlist",
    "dtype",
    "int",
    "uint",
    "zz",
];
/// Words that the order of a field follows.
const FIELD_NAMES: [&str; 4] = ["gf", "zmod", "integers", "order"];

/// Entries in rows, still as text.
pub(super) struct Grid {
    pub(super) rows: Vec<Vec<String>>,
    /// The numbers that stood before the brackets, as in Sage's `matrix(GF(3), 2, 2, […])`.
    pub(super) shape: Vec<usize>,
    /// A factor that stood before or after the brackets, as in GAP's `[…] * Z(3)`.
    scalar: u32,
    brackets: usize,
    /// Whether GAP or Sage wrote it, where an integer is a multiple of 1 and not the number of an element.
    has_residues: bool,
}

impl Grid {
    pub(super) fn read(field: &Field, text: &str) -> Result<Self> {
        let mut text = without_latex(&with_gap_root(&tidy(text))).replace('"', "");
        // A lone apostrophe is a transpose.
        if text.matches('\'').count().is_multiple_of(2) && !text.contains("]''") {
            text = text.replace('\'', "");
        }
        let text = square_brackets(without_assignment(&text))?;
        let has_residues = text.contains("Z(") || text.contains("GF(") && !text.contains("GF([");
        let mut grid = Self {
            rows: Vec::new(),
            shape: Vec::new(),
            scalar: 1,
            brackets: text.matches('[').count(),
            has_residues,
        };
        let (Some(first), Some(last)) = (text.find('['), text.rfind(']')) else {
            grid.rows = split_rows(&text);
            return Ok(grid);
        };
        grid.read_surroundings(field, &text[..first])?;
        grid.read_surroundings(field, &text[last + 1..])?;
        let mut groups = Vec::new();
        for piece in text[first..=last].split('[') {
            let (inner, between) =
                piece.split_once(']').map_or((None, piece), |(inner, after)| (Some(inner), after));
            if between.contains(|c: char| !(c.is_whitespace() || ",;]".contains(c))) {
                fail!(
                    Input,
                    "{} stands between the rows; put every entry inside its row's brackets",
                    quoted(between.trim())
                );
            }
            groups.extend(inner);
        }
        grid.rows = match groups[..] {
            [only] if grid.brackets == 1 => split_rows(&only.replace('\t', " ")),
            _ => groups.into_iter().map(|row| split_entries(&row.replace('\n', " "))).collect(),
        };
        Ok(grid)
    }

    fn read_surroundings(&mut self, field: &Field, text: &str) -> Result<()> {
        let text = text.trim();
        let unclear = || {
            Error::Input(format!("cannot tell what {} does to the list; give the list alone", quoted(text)))
        };
        if let Some(factor) =
            text.strip_prefix('*').or(text.strip_suffix('*')).or((text == "-").then_some("-1"))
        {
            // What closes a call around the whole product is no part of the factor.
            let closing = factor.matches(')').count().saturating_sub(factor.matches('(').count());
            let factor = (0..closing)
                .fold(factor.trim(), |factor, _| factor.strip_suffix(')').unwrap_or(factor).trim());
            if factor.trim_start_matches('-').contains(['+', '-']) {
                return Err(unclear());
            }
            self.scalar = field.mul(self.scalar, self.value(field, factor)?);
            return Ok(());
        }
        let (mut names_field, mut order_follows) = (false, false);
        for word in
            text.split(|c: char| c.is_whitespace() || "(),.=".contains(c)).filter(|word| !word.is_empty())
        {
            let name = word.trim_end_matches(|c: char| c.is_ascii_digit()).to_lowercase();
            if std::mem::take(&mut order_follows) {
                let order = word.replace("**", "^");
                let (base, exponent) = order.split_once('^').unwrap_or((&order, "1"));
                let order = base
                    .parse::<u64>()
                    .ok()
                    .zip(exponent.parse().ok())
                    .and_then(|(base, exponent)| base.checked_pow(exponent));
                check_subfield(field, PrimePower::new(order.ok_or_else(unclear)?)?)?;
            } else if FIELD_NAMES.contains(&name.as_str()) {
                (names_field, order_follows) = (true, true);
            } else if let Some(size) = word.parse().ok().filter(|_| text.to_lowercase().contains("matrix(")) {
                self.shape.push(size);
            } else if !(WRAPPERS.contains(&name.as_str())
                || names_field && ["a", "w", "z"].contains(&name.as_str()))
            {
                return Err(unclear());
            }
        }
        Ok(())
    }

    /// Drops leading rows of words, such as a title or the names of the columns.
    pub(super) fn drop_headings(&mut self, field: &Field) {
        let is_word = |entry: &&String| {
            entry.starts_with(char::is_alphabetic)
                && !entry.contains('(')
                && parse_element(field, entry).is_err()
        };
        let is_number = |entry: &&String| parse_natural(entry.trim_start_matches('-')).is_some();
        // A row with numbers in it is a title only if it has more words than numbers.
        let is_heading =
            |row: &&Vec<String>| row.iter().filter(is_word).count() > row.iter().filter(is_number).count();
        let headings = self.rows.iter().take_while(is_heading).count();
        if headings < self.rows.len() && self.brackets == 0 {
            self.rows.drain(..headings);
        }
    }

    /// Drops the labels that pandas and R write above and beside a table, around an empty corner.
    pub(super) fn drop_labels(&mut self) {
        let counts_up = |labels: Vec<&str>| {
            (0..2).any(|first| {
                (first..)
                    .zip(&labels)
                    .all(|(i, label): (usize, _)| label.trim_start_matches(['V', 'X']).parse() == Ok(i))
            })
        };
        if let Some((top, rest)) = self.rows.split_first()
            && self.brackets == 0
            && rest.len() > 1
            && top[0].is_empty()
            && counts_up(top[1..].iter().map(String::as_str).collect())
            && counts_up(rest.iter().map(|row| row[0].as_str()).collect())
        {
            self.rows = rest.iter().map(|row| row[1..].to_vec()).collect();
        }
    }

    /// Gives every entry the prefix `0x` if there are more than ten, all hexadecimal digits of one width,
    /// and some are letters.
    pub(super) fn mark_bare_hexadecimal(&mut self) -> bool {
        let entries = || self.rows.iter().flatten();
        let width = entries().next().map_or(0, String::len);
        let is_hexadecimal = entries().count() > 10
            && entries().all(|entry| entry.len() == width && entry.bytes().all(|b| b.is_ascii_hexdigit()))
            && entries().any(|entry| {
                entry.contains(char::is_alphabetic) && !entry.starts_with("0b") || entry == "0b"
            });
        self.rows.iter_mut().flatten().filter(|_| is_hexadecimal).for_each(|entry| entry.insert_str(0, "0x"));
        is_hexadecimal
    }

    /// Whether each row had brackets of its own.
    pub(super) fn is_nested(&self) -> bool {
        self.brackets > 1
    }

    /// The entries of a list that has no factor.
    pub(super) fn into_rows(self) -> Result<Vec<Vec<String>>> {
        if self.scalar != 1 {
            fail!(Input, "a factor stands outside the brackets; give the list alone");
        }
        Ok(self.rows)
    }

    /// The value of one entry; `place` says where it stands.
    pub(super) fn element(&self, field: &Field, entry: &str, place: impl Fn() -> String) -> Result<u32> {
        if entry.is_empty() {
            fail!(Input, "{} is empty; write 0 for zero", place());
        }
        Ok(field.mul(self.value(field, entry).map_err(|error| Error::within(place())(error))?, self.scalar))
    }

    fn value(&self, field: &Field, text: &str) -> Result<u32> {
        if let Some(number) = parse_natural(text).filter(|_| self.has_residues) {
            check_residue(field, &number)?;
        }
        parse_element(field, text)
    }
}

/// GAP's `Display` begins with a line `z = Z(9)`, and then writes `z^5`.
fn with_gap_root(text: &str) -> String {
    match text.trim_start().strip_prefix("z = Z(").and_then(|rest| rest.split_once(")\n")) {
        Some((order, rows)) => rows.replace('z', &format!("Z({order})")),
        None => text.to_owned(),
    }
}

/// A LaTeX matrix as one bracket with `;` between the rows, and whatever stood around it.
fn without_latex(text: &str) -> String {
    let environment = || {
        let (before, rest) = text.split_once("\\begin{")?;
        let (body, after) = rest.split_once('}')?.1.split_once("\\end{")?;
        let body = body
            .strip_prefix('{')
            .and_then(|rest| rest.split_once('}'))
            .map_or(body, |(_columns, rest)| rest);
        let body = body.replace('\n', " ").replace("\\\\", "\n").replace('&', ",");
        Some(format!("{before}[{body}]{}", after.split_once('}')?.1))
    };
    let fences = ["\\left(", "\\right)", "\\left[", "\\right]", "\\[", "\\]", "$"];
    environment().map_or_else(
        || text.to_owned(),
        |text| fences.iter().fold(text, |text, fence| text.replace(fence, "")),
    )
}
