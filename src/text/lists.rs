//! Cuts text into rows and entries.

use super::encoding::plain;
use crate::error::{Result, fail, quoted};

/// `text` without typography, comments and GAP's continued lines.
pub(super) fn tidy(text: &str) -> String {
    let text = plain(text).replace("\\\\\n", "\\\\ \n").replace("\\\n", "");
    let mut pieces = text.split("/*");
    let first = pieces.next().unwrap_or_default().to_owned();
    let text = pieces.fold(first, |kept, piece| kept + piece.split_once("*/").map_or("", |parts| parts.1));
    let without_prompt = |line| {
        ["gap>", "sage:", "....:", ">>>", "... ", ">"]
            .iter()
            .find_map(|prompt| str::strip_prefix(line, prompt))
            .unwrap_or(line)
    };
    let uncommented = text.lines().map(without_prompt).map(|line| match line.trim_start() {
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
        name.trim_start().starts_with(|c: char| c.is_alphabetic() || c == '$')
            && !name.contains([',', '{'])
            && name.matches('(').count() == name.matches(')').count()
    };
    let value = text.split_once('=').filter(|(name, _)| is_name(name)).map_or(text, |parts| parts.1);
    value.trim_end_matches(|c: char| c == ';' || c.is_whitespace()).trim_start_matches(' ')
}

/// Turns the braces and tuples that hold lists into square brackets, and checks that all of them pair up.
pub(super) fn square_brackets(text: &str) -> Result<String> {
    let (mut result, mut open) = (String::with_capacity(text.len()), Vec::new());
    for (at, c) in text.char_indices() {
        match c {
            '[' | '{' | '(' => {
                let before = text[..at].trim_end_matches([' ', '\t']).chars().next_back();
                let inside = || text[at + 1..].split(['(', ')']).next().unwrap_or_default();
                let holds_list = match c {
                    '(' => {
                        before.is_none_or(|before| "[(,\n".contains(before))
                            && (inside().contains(',') || !inside().contains(['+', '^', '*']))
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
pub(super) fn split_rows(text: &str) -> Vec<Vec<String>> {
    let lines =
        || text.lines().filter(|line| line.contains(|c: char| !(c.is_whitespace() || ",;".contains(c))));
    let with_inner_semicolon = lines().filter(|line| line.trim().trim_end_matches(';').contains(';')).count();
    let text = text.replace(';', if with_inner_semicolon > 1 && !text.contains(',') { "," } else { "\n" });
    let text = if text.contains(',') { text } else { text.replace('\t', ",") };
    let mut rows: Vec<Vec<String>> = text.lines().map(split_entries).filter(|row| !row.is_empty()).collect();
    // A spreadsheet whose data does not start in the first column.
    let margin =
        rows.iter().map(|row| row.iter().take_while(|entry| entry.is_empty()).count()).min().unwrap_or(0);
    rows.iter_mut().for_each(|row| drop(row.drain(..margin)));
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
