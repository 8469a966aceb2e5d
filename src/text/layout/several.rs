//! Splits a file of several maps into their names and their entries.

use super::grid::Grid;
use super::labels::{INPUTS, count_up};
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::{Gap, Kind, Node};
use crate::text::systems::calls::holds_list;
use crate::text::systems::statements::{Statements, begins_line, is_packed};

/// One map of such a file.
pub(crate) struct Member<'t> {
    pub(crate) name: Option<String>,
    pub(crate) nodes: Vec<Node<'t>>,
}

impl Member<'_> {
    /// Whether it has the looks of one map among several, for when nobody said that there are such.
    pub(crate) fn is_plausible(&self, q: usize) -> bool {
        let labels_points = self.name.as_ref().is_some_and(|name| name == "x");
        let is_map = match self.nodes[..] {
            [only] if self.name.is_none() && matches!(only.kind(), Kind::List(_)) => {
                only.children().count() == q
            }
            [only] => holds_list(only) || is_packed(only),
            _ => self.nodes.len() == q,
        };
        // In a session, a second list is rather the echo of the first.
        is_map && !labels_points && !self.nodes[0].follows(Gap::Prompt)
    }
}

/// The maps on `q` points in the data, and a grid that has what stands around them all.
pub(crate) fn split<'t>(statements: &Statements<'t>, q: usize) -> Read<(Grid<'t>, Vec<Member<'t>>)> {
    let (mut whole, rows) = rows_of(statements, q)?;
    let mut members: Vec<Member<'t>> = Vec::new();
    for row in &rows {
        let (label, values) = row.split_at(start_of_values(&whole, row, q));
        let name = name_in(label, values.first().copied());
        match members.last_mut() {
            // A name may have a line of its own, and a map many lines below its name.
            Some(open) if name.is_none() && open.name.is_some() && !is_whole(&open.nodes, q) => {
                open.nodes.extend(values)
            }
            _ => members.push(Member { name, nodes: values.to_vec() }),
        }
    }
    let titles = members.iter().take_while(|member| member.nodes.is_empty()).count();
    whole.around.titles.extend(rows.into_iter().take(titles));
    members.drain(..titles);
    if is_heading(&members, q) {
        members.remove(0);
    }
    check_numbers_as_names(&members)?;
    Ok((whole, members))
}

/// The lines of the data, or the entries of the one list that holds all the maps.
fn rows_of<'t>(statements: &Statements<'t>, q: usize) -> Read<(Grid<'t>, Vec<Vec<Node<'t>>>)> {
    if let Some(last) = statements.nodes().last().filter(|&last| holds_list(last))
        && statements
            .nodes()
            .all(|node| node.index == last.index || !holds_list(node) && node.small().is_none())
    {
        let mut whole = Grid::plain(statements.tree, vec![last.index]);
        whole.enter_all()?;
        let nodes: Vec<Node<'t>> = whole.nodes().collect();
        let ends_map = |node: Node<'_>| holds_list(node) || is_packed(node);
        let rows: Vec<&[Node<'t>]> = match nodes.iter().any(|&node| ends_map(node)) {
            true => nodes.chunk_by(|&node, next| !ends_map(node) || next.follows(Gap::Arrow)).collect(),
            false => nodes.chunk_by(|_, next| !next.follows(Gap::Row)).collect(),
        };
        if nodes.len() != q || nodes.iter().any(|&node| ends_map(node)) {
            let before: Vec<Node<'t>> =
                statements.nodes().take_while(|node| node.index < last.index).collect();
            whole.around.titles.extend(before.chunk_by(|_, &next| !begins_line(next)).map(<[_]>::to_vec));
            return Ok((whole, rows.into_iter().map(<[_]>::to_vec).collect()));
        }
    }
    let nodes: Vec<Node<'t>> = statements.label.iter().copied().chain(statements.nodes()).collect();
    let rows = nodes.chunk_by(|_, &next| !begins_line(next)).map(<[_]>::to_vec).collect();
    Ok((Grid::plain(statements.tree, Vec::new()), rows))
}

fn is_whole(values: &[Node<'_>], q: usize) -> bool {
    let digits: usize = values.iter().filter(|&&node| is_packed(node)).map(|node| node.text().len()).sum();
    values.len() >= q
        || values.iter().any(|&node| holds_list(node))
        || digits >= q * ((q - 1).ilog(16) as usize + 1)
}

/// The number of entries of a `row` that make up its name.
fn start_of_values<'t>(grid: &Grid<'t>, row: &[Node<'t>], q: usize) -> usize {
    let after_mark = |gap: Gap| row.iter().rposition(|node| node.follows(gap)).filter(|&at| at > 0);
    let has_one_arrow = row.iter().filter(|node| node.follows(Gap::Arrow)).count() == 1;
    if let Some(at) = after_mark(Gap::Equals).or(after_mark(Gap::Arrow).filter(|_| has_one_arrow)) {
        return at;
    }
    let is_map = |node: &&Node<'_>| holds_list(**node) || is_packed(**node);
    match row.iter().rev().take_while(is_map).count() {
        0 if row.len() >= q && row[..row.len() - q].iter().skip(1).all(|node| !node.follows(Gap::Cell)) => {
            let name = &row[..row.len() - q];
            let is_cut_short = name.len() > 1
                && name[name.len() - 1].small().is_some()
                && !row[name.len()].follows(Gap::Cell);
            if is_cut_short { 1 } else { name.len() }
        }
        0 if row.iter().filter(|&&node| grid.is_word(node)).count() * 2 >= row.len() => row.len(),
        0 => row.iter().take_while(|&&node| grid.is_word(node)).count(),
        maps => row.len() - maps,
    }
}

/// The name as it was typed, or the one that a declaration in a program gives.
fn name_in(label: &[Node<'_>], first_value: Option<Node<'_>>) -> Option<String> {
    let first = label.first()?;
    let last = label.last()?;
    let is_declared = first_value.is_some_and(|value| value.follows(Gap::Equals));
    let typed = if is_declared && label.len() > 1 || is_declared && last.kind() == Kind::Call {
        // In `const S: [u8; 16] =` the type follows the name.
        let before_type = label
            .iter()
            .skip(1)
            .position(|node| node.follows(Gap::Arrow) && !node.text_before().ends_with("::"));
        label[before_type.unwrap_or(label.len() - 1)].text().split('[').next().unwrap_or_default()
    } else {
        // The grammar passes over marks such as = and $, which a name may begin or end with.
        let text = first.tree.text;
        let is_border = |c: char| ",;\t\n&|".contains(c);
        let start =
            first.text_before().rfind(|c: char| is_border(c) || "{[ ".contains(c)).map_or(0, |at| at + 1);
        let stuck = last.text_after().find(|c: char| is_border(c) || ": =".contains(c)).unwrap_or(0);
        text[start..last.end() + stuck].trim()
    };
    let unquoted = ['"', '\''].into_iter().find_map(|quote| typed.strip_prefix(quote)?.strip_suffix(quote));
    let name = unquoted.map_or(typed.to_owned(), |inside| inside.replace("\"\"", "\""));
    Some(name).filter(|name| !name.is_empty() && !first.is_list(Bracket::Environment))
}

/// Whether the first row counts the points, as the heading of a table.
fn is_heading(members: &[Member<'_>], q: usize) -> bool {
    let [first, second, ..] = members else { return false };
    let has_label = match first.name.as_deref().map(|name| name.trim_matches('$').to_lowercase()) {
        Some(name) => {
            name != "a" && INPUTS.contains(&&*name)
                || ["name", "box", "sbox", "s-box", "cipher"].contains(&&*name)
        }
        None => second.name.is_some(),
    };
    has_label && first.nodes.len() == q && count_up(first.nodes.iter().copied(), 1)
}

/// A number before a map is its name only if they count up. Otherwise the row is too long.
fn check_numbers_as_names(members: &[Member<'_>]) -> Read<()> {
    let numbers: Vec<Option<usize>> =
        members.iter().map(|member| member.name.as_ref()?.parse().ok()).collect();
    let is_counted = (0..2).any(|first| (first..).zip(&numbers).all(|(i, &number)| number == Some(i)));
    match members.iter().zip(&numbers).find(|(_, number)| number.is_some()) {
        Some((member, _)) if !is_counted || members.len() == 1 => {
            refuse!(
                member.nodes.first().map(|node| node.offset()),
                "this row has one value too many; check the field"
            )
        }
        _ => Ok(()),
    }
}
