//! The shapes that lists come in: what surrounds them, and what separates rows and entries.

use super::encoding::plain;
use super::expression::{check_subfield, parse_element, parse_natural};
use crate::algebra::{Field, PrimePower};
use crate::error::{Error, Result, fail, quoted};

/// Words that may stand around a list without changing what it means.
const WRAPPERS: [&str; 15] = [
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
];

/// `text` without typography, comments and GAP's continued lines.
pub(super) fn tidy(text: &str) -> String {
    let text = plain(text).replace("\\\\\n", "\\\\ \n").replace("\\\n", "");
    let mut pieces = text.split("/*");
    let first = pieces.next().unwrap_or_default().to_owned();
    let text = pieces.fold(first, |kept, piece| kept + piece.split_once("*/").map_or("", |parts| parts.1));
    let uncommented = text.lines().map(|line| match line.trim_start() {
        start if ["%", "sep=", "```"].iter().any(|mark| start.starts_with(mark)) => "",
        // A spreadsheet's error is no comment.
        _ if ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NAME?"]
            .iter()
            .any(|error| line.contains(error)) =>
        {
            line
        }
        _ => ["#", "//"].iter().fold(line, |line, mark| line.split(mark).next().unwrap_or_default()),
    });
    uncommented.collect::<Vec<_>>().join("\n")
}

/// `text` without a leading `name =` or `name :=`, or a closing `;`.
pub(super) fn without_assignment(text: &str) -> &str {
    let is_name = |name: &str| {
        name.trim_start().starts_with(|c: char| c.is_alphabetic())
            && !name.contains([',', '{'])
            && name.matches('(').count() == name.matches(')').count()
    };
    let value = text.split_once('=').filter(|(name, _)| is_name(name)).map_or(text, |parts| parts.1);
    value.trim_end_matches(|c: char| c == ';' || c.is_whitespace()).trim_start_matches(' ')
}

/// Entries in rows, still as text.
pub(super) struct Grid {
    pub(super) rows: Vec<Vec<String>>,
    /// A factor that stood before or after the brackets, as in GAP's `[…] * Z(3)`.
    scalar: u32,
    /// The numbers that stood before the brackets, as in Sage's `matrix(GF(3), 2, 2, […])`.
    pub(super) shape: Vec<usize>,
}

impl Grid {
    pub(super) fn read(field: &Field, text: &str) -> Result<Self> {
        let tidied = without_latex(&tidy(text)).replace(['"', '\''], "");
        let text = square_brackets(without_assignment(&tidied))?;
        let mut grid = Self { rows: Vec::new(), scalar: 1, shape: Vec::new() };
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
            [only] if text.matches('[').count() == 1 => split_rows(only),
            _ => groups.into_iter().map(|row| split_entries(&row.replace('\n', " "))).collect(),
        };
        Ok(grid)
    }

    fn read_surroundings(&mut self, field: &Field, text: &str) -> Result<()> {
        let text = text.trim();
        if let Some(factor) =
            text.strip_prefix('*').or(text.strip_suffix('*')).or((text == "-").then_some("-1"))
        {
            self.scalar = field.mul(self.scalar, parse_element(field, factor.trim())?);
            return Ok(());
        }
        let mut words = text
            .split(|c: char| !(c.is_alphanumeric() || "^*+-".contains(c)))
            .filter(|word| !word.is_empty());
        while let Some(word) = words.next() {
            let name = word.trim_end_matches(|c: char| c.is_ascii_digit()).to_lowercase();
            if name == "gf" {
                let order = words.next().unwrap_or_default().replace("**", "^");
                let (base, exponent) = order.split_once('^').unwrap_or((&order, "1"));
                let order = base
                    .parse::<u64>()
                    .ok()
                    .zip(exponent.parse().ok())
                    .and_then(|(base, exponent)| base.checked_pow(exponent));
                check_subfield(field, PrimePower::new(order.unwrap_or(0))?)?;
            } else if let Some(size) = word.parse().ok().filter(|_| text.to_lowercase().contains("matrix(")) {
                self.shape.push(size);
            } else if !WRAPPERS.contains(&name.as_str()) && name != "a" && name != "w" {
                fail!(Input, "cannot tell what {} does to the list; give the list alone", quoted(text));
            }
        }
        Ok(())
    }

    /// Drops leading rows of words, such as a title or the names of the columns.
    pub(super) fn drop_headings(&mut self, field: &Field) {
        let is_word = |entry: &String| {
            entry.starts_with(char::is_alphabetic)
                && !entry.contains('(')
                && parse_element(field, entry).is_err()
        };
        let is_number = |entry: &String| parse_natural(entry.trim_start_matches('-')).is_some();
        // A row with numbers in it is a title only if it has more words than numbers.
        let is_heading = |row: &&Vec<String>| {
            row.iter().filter(|e| is_word(e)).count() > row.iter().filter(|e| is_number(e)).count()
        };
        let headings = self.rows.iter().take_while(is_heading).count();
        if headings < self.rows.len() {
            self.rows.drain(..headings);
        }
    }

    /// The value of one entry; `place` says where it stands.
    pub(super) fn element(&self, field: &Field, entry: &str, place: impl Fn() -> String) -> Result<u32> {
        if entry.is_empty() {
            fail!(Input, "{} is empty; write 0 for zero", place());
        }
        let element =
            parse_element(field, entry).map_err(|error| Error::Input(format!("{}: {error}", place())))?;
        Ok(field.mul(element, self.scalar))
    }
}

/// A LaTeX matrix as lines of entries.
fn without_latex(text: &str) -> String {
    let body = text
        .split_once("\\begin{")
        .and_then(|(_, rest)| Some(rest.split_once('}')?.1.split_once("\\end{")?.0));
    let Some(body) = body else { return text.to_owned() };
    let body =
        body.strip_prefix('{').and_then(|rest| rest.split_once('}')).map_or(body, |(_columns, rest)| rest);
    body.replace(['\n', '$'], " ").replace("\\\\", "\n").replace('&', ",")
}

/// Turns the braces and tuples that hold lists into square brackets, and checks that all of them pair up.
fn square_brackets(text: &str) -> Result<String> {
    let (mut result, mut open) = (String::with_capacity(text.len()), Vec::new());
    for (at, c) in text.char_indices() {
        match c {
            '[' | '{' | '(' => {
                let before = text[..at].trim_end_matches([' ', '\t']).chars().next_back();
                let inside = text[at + 1..].split(['(', ')']).next().unwrap_or_default().trim();
                let holds_list = match c {
                    '(' => {
                        before.is_none_or(|before| "[(,\n".contains(before))
                            && !inside.contains(['+', '^', '*'])
                    }
                    _ => c == '[' || before != Some('^'),
                };
                open.push((c, holds_list));
                result.push(if holds_list { '[' } else { c });
            }
            ']' | '}' | ')' => match open.pop() {
                Some((opening, holds_list))
                    if matches!((opening, c), ('[', ']') | ('{', '}') | ('(', ')')) =>
                {
                    result.push(if holds_list { ']' } else { c });
                }
                _ => fail!(Input, "the bracket at {} closes nothing", quoted(&text[at..])),
            },
            _ => result.push(c),
        }
    }
    if let Some((bracket, _)) = open.pop() {
        fail!(Input, "a bracket `{bracket}` is never closed; is the text cut short?");
    }
    Ok(result)
}

/// Rows end at line ends and at semicolons, unless semicolons separate the entries of several lines.
fn split_rows(text: &str) -> Vec<Vec<String>> {
    let lines =
        || text.lines().filter(|line| line.contains(|c: char| !(c.is_whitespace() || ",;".contains(c))));
    let with_inner_semicolon = lines().filter(|line| line.trim().trim_end_matches(';').contains(';')).count();
    let text = text.replace(';', if with_inner_semicolon > 1 && !text.contains(',') { "," } else { "\n" });
    let mut rows: Vec<Vec<String>> = text.lines().map(split_entries).filter(|row| !row.is_empty()).collect();
    // A spreadsheet whose data does not start in the first column.
    while !rows.is_empty() && rows.iter().all(|row| row[0].is_empty()) {
        rows.iter_mut().for_each(|row| drop(row.remove(0)));
    }
    rows
}

/// Entries end at commas and at spaces, except within brackets or around an operator.
/// Nothing between two commas is an empty entry; commas at the end are ignored.
pub(super) fn split_entries(row: &str) -> Vec<String> {
    let (mut entries, mut entry) = (Vec::new(), String::new());
    let (mut depth, mut after_comma) = (0, true);
    for (at, c) in row.char_indices() {
        depth += i32::from(c == '(') - i32::from(c == ')');
        if depth > 0 || !(c.is_whitespace() || ",|".contains(c)) {
            entry.push(c);
            after_comma = false;
        } else if c.is_whitespace() && !entry.is_empty() {
            let next = row[at..].trim_start();
            let continues = entry.ends_with(['+', '-', '*', '^'])
                || next.starts_with(['*', '^'])
                || next.starts_with("+ ")
                || next.starts_with("- ");
            if !continues {
                entries.push(std::mem::take(&mut entry));
            }
        } else if !c.is_whitespace() {
            if after_comma || !entry.is_empty() {
                entries.push(std::mem::take(&mut entry));
            }
            after_comma = true;
        }
    }
    entries.push(entry);
    entries.truncate(entries.iter().rposition(|entry| !entry.is_empty()).map_or(0, |last| last + 1));
    entries
}
