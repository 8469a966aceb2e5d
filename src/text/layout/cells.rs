//! The ways to cut a multiplication table into cells, which may hold any text.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::sheet::{DELIMITERS, csv_rows, json_cell};
use crate::text::syntax::tree::Node;

/// What GAP prints for the identity of a polycyclic group. It is the one label that has spaces outside brackets.
const IDENTITY_IN_GAP: &str = "<identity> of ...";

#[derive(Clone)]
pub(crate) struct Cell<'s> {
    pub(crate) label: Cow<'s, str>,
    /// Where it stands, or else its row.
    pub(crate) offset: Option<usize>,
}

pub(crate) type Cells<'s> = Vec<Vec<Cell<'s>>>;

impl<'s> Cell<'s> {
    /// A number has one label, however it is written.
    pub(crate) fn of(node: Node<'s>) -> Self {
        let text = node.text().trim_start_matches(['*', ' ']);
        let label = match node.small() {
            Some(number) if text.starts_with('0') || text.parse::<u32>().is_err() => {
                number.to_string().into()
            }
            // A system may break a line anywhere between brackets.
            _ if text.contains('\n') => Vec::from_iter(text.lines().map(str::trim)).concat().into(),
            _ => text.into(),
        };
        Self { label, offset: Some(node.offset()) }
    }

    /// That of a `part` of the `text`.
    fn within(text: &str, part: &'s str) -> Self {
        Self { label: part.into(), offset: Some(part.as_ptr().addr() - text.as_ptr().addr()) }
    }
}

/// The cells by the rules of JSON, of LaTeX, of CSV and of aligned text. The `text` is the `original` made plain.
pub(crate) fn cuttings<'s>(original: &'s str, text: &'s str) -> impl Iterator<Item = Cells<'s>> {
    let owned = |label: String| Cell { label: label.into(), offset: None };
    let json = move || {
        let rows: Vec<Vec<&RawValue>> = serde_json::from_str(original).ok()?;
        Some(rows.into_iter().map(|row| row.into_iter().map(json_cell).map(owned).collect()).collect())
    };
    let csv = move |delimiter| {
        csv_rows(original, delimiter).map(|row| row.cells.into_iter().map(owned).collect()).collect()
    };
    let delimiters = DELIMITERS.into_iter().filter(|delimiter| original.as_bytes().contains(delimiter));
    let is_rule = |line: &str| {
        line.chars().all(|c| "-+|:= \t".contains(c)) && (line.contains("--") || line.trim().is_empty())
    };
    let lines = move || text.lines().filter(move |line| !is_rule(line));
    let between_bars = move |line: &'s str| {
        line.trim().trim_matches('|').split('|').map(|it| Cell::within(text, it.trim())).collect()
    };
    let in_columns = std::iter::once_with(move || lines().map(|line| words_of(text, line)).collect());
    let in_markdown = std::iter::once_with(move || lines().map(between_bars).collect());
    json().into_iter().chain(in_latex(text)).chain(delimiters.map(csv)).chain(in_columns).chain(in_markdown)
}

fn in_latex(text: &str) -> Option<Cells<'_>> {
    let body = text.split_once("\\begin{")?.1.split("\\end{").next()?;
    let cell = |part| {
        let rules = ["\\hline", "\\toprule", "\\midrule", "\\bottomrule", "{}"];
        let bare = rules
            .iter()
            .chain(&rules)
            .fold(str::trim(part), |it, rule| it.trim_start_matches(rule).trim_start());
        Cell::within(text, bare.trim_matches(['$', ' ']))
    };
    Some(
        body.split("\\\\")
            .filter(|row| row.contains('&'))
            .map(|row| row.split('&').map(cell).collect())
            .collect(),
    )
}

/// The parts of a `line` between its bars and spaces, except those within brackets that close.
fn words_of<'s>(text: &'s str, line: &'s str) -> Vec<Cell<'s>> {
    let is_gap = |c: char| c.is_whitespace() || c == '|';
    let mut words = Vec::new();
    let mut rest = line.trim_start_matches(is_gap);
    let is_balanced = line.matches(['(', '[', '{']).count() == line.matches([')', ']', '}']).count();
    while !rest.is_empty() {
        let mut depth = 0;
        let end = rest.find(|c: char| {
            depth += i32::from(is_balanced && "([{".contains(c)) - i32::from(")]}".contains(c));
            depth <= 0 && is_gap(c)
        });
        let end =
            if rest.starts_with(IDENTITY_IN_GAP) { IDENTITY_IN_GAP.len() } else { end.unwrap_or(rest.len()) };
        words.push(Cell::within(text, &rest[..end]));
        rest = rest[end..].trim_start_matches(is_gap);
    }
    words
}
