//! Splits a file of several maps into their names and their entries.

use super::grid::Grid;
use super::labels::{NAME_HEADINGS, POINT_HEADINGS, count_up, is_among, named_columns};
use super::rules::is_in_order;
use super::table::Table;
use crate::text::choices::{Attempt, Rival};
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::{Gap, Kind, Node};
use crate::text::systems::calls::holds_list;
use crate::text::systems::statements::{Statements, begins_line, is_packed};

/// One map of such a file.
pub(crate) struct Member<'t> {
    pub(crate) name: Option<String>,
    pub(crate) nodes: Vec<Node<'t>>,
    /// False if it has no name, and was put together from several lines.
    has_one_line: bool,
}

impl<'t> Member<'t> {
    pub(crate) fn new(name: Option<String>, nodes: Vec<Node<'t>>) -> Self {
        Self { name, nodes, has_one_line: true }
    }

    /// The arrays in it, if it is one array of those and each is as long as a map.
    fn parts(&self, q: usize) -> Vec<Self> {
        let is_list = |node: &Node<'_>| matches!(node.kind(), Kind::List(_));
        let has_a_map =
            |node: Node<'_>| is_list(&node) && node.subtree().filter(|it| !is_list(it)).count() >= q;
        let [array] = self.nodes[..] else { return Vec::new() };
        let has_parts = is_list(&array)
            && array.children().count() > 1 + usize::from(q == 2)
            && array.children().all(has_a_map);
        let part = |(i, node)| Self::new(self.name.as_ref().map(|name| format!("{name}[{i}]")), vec![node]);
        array.children().filter(|_| has_parts).enumerate().map(part).collect()
    }

    fn counts_points(&self, q: usize) -> bool {
        let are_numbers = || (0..).zip(&self.nodes).all(|(x, node)| node.small() == Some(x));
        self.nodes.len() == q && (count_up(self.nodes.iter().map(|node| node.text()), 1) || are_numbers())
    }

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
        is_map && self.has_one_line && !labels_points && !self.nodes[0].follows(Gap::Prompt)
    }
}

/// With each array of maps taken apart. But if all are two rows of which the first counts the points, those are pairs.
pub(crate) fn unnested<'t>(members: Vec<Member<'t>>, q: usize, attempt: &Attempt<'_>) -> Vec<Member<'t>> {
    let is_two_rows = |member: &Member<'t>| matches!(&member.parts(q)[..], [points, _] if is_in_order(|| points.nodes[0].children()));
    let warning =
        "two rows were read as points and their images; for two maps, give each an array of its own";
    if !members.is_empty() && members.iter().all(is_two_rows) && !attempt.doubt(Rival::RowsAsMaps, warning) {
        return members;
    }
    let taken_apart = |member: Member<'t>| match member.parts(q) {
        parts if parts.is_empty() => vec![member],
        parts => unnested(parts, q, attempt),
    };
    members.into_iter().flat_map(taken_apart).collect()
}

/// The maps on `q` points in the data, and a grid that has what stands around them all.
pub(crate) fn split<'t>(
    statements: &Statements<'t>,
    q: usize,
    attempt: &Attempt<'_>,
) -> Read<(Grid<'t>, Vec<Member<'t>>)> {
    if let Some(found) = in_named_columns(statements, q) {
        return Ok(found);
    }
    let (mut whole, rows) = rows_of(statements, q)?;
    let mut members: Vec<Member<'t>> = Vec::new();
    for row in &rows {
        let (label, values) = row.split_at(start_of_values(&whole, row, q));
        check_label(label, values)?;
        let name = name_in(label, values.first().copied());
        let goes_on = |open: &Member<'_>| {
            let has_even_rows =
                q.is_multiple_of(values.len()) && open.nodes.len().is_multiple_of(values.len());
            name.is_none() && !is_whole(&open.nodes, q) && (open.name.is_some() || has_even_rows)
        };
        match members.last_mut() {
            // A name may have a line of its own, and a map many lines.
            Some(open) if goes_on(open) => {
                open.nodes.extend(values);
                open.has_one_line &= open.name.is_some();
            }
            _ => members.push(Member::new(name, values.to_vec())),
        }
    }
    let titles = members.iter().take_while(|member| member.nodes.is_empty()).count();
    whole.around.titles.extend(rows.into_iter().take(titles));
    members.drain(..titles);
    if members.get(1).is_some_and(|second| second.name.is_some())
        && members[0].name.is_none()
        && members[0].counts_points(q)
    {
        members.remove(0);
    }
    members
        .retain(|member| !(member.name.as_deref().is_some_and(is_name_of_points) && member.counts_points(q)));
    // A line above maps that have no names is their title.
    if let [first, others @ ..] = &mut members[..]
        && !others.is_empty()
        && others.iter().all(|other| other.name.is_none())
        && first.nodes.first().is_some_and(|&node| begins_line(node))
    {
        first.name = None;
    }
    check_numbers_as_names(&members)?;
    Ok((whole, unnested(members, q, attempt)))
}

/// The maps of a table, or of a list of records, in which one column has the names and another whole maps.
fn in_named_columns<'t>(statements: &Statements<'t>, q: usize) -> Option<(Grid<'t>, Vec<Member<'t>>)> {
    let grid = Grid::plain(statements.tree, statements.data.clone());
    let table = Table::find(grid, |columns| named_columns(columns).is_some()).ok()?;
    let [names, maps] = named_columns(table.columns())?;
    let member = |row| {
        let nodes = table.nodes(row, maps);
        is_whole(&nodes, q).then(|| Member::new(name_in(&table.nodes(row, names), None), nodes))
    };
    let members = table.grid.rows.iter().map(member).collect::<Option<_>>()?;
    Some((table.grid, members))
}

fn is_name_of_points(name: &str) -> bool {
    let name = name.trim_matches('$');
    name == "i" || POINT_HEADINGS.contains(&name.to_lowercase().as_str())
}

/// A name must not hide a map, and neither must a header.
fn check_label(label: &[Node<'_>], values: &[Node<'_>]) -> Read<()> {
    let is_list = |node: &Node<'_>| {
        node.is_list(Bracket::Square) && node.text().contains(',')
            || node.is_list(Bracket::Brace) && holds_list(*node)
    };
    let has_numbers = label.iter().filter(|node| node.text().starts_with(char::is_numeric)).count() > 2;
    if !values.is_empty() && (has_numbers || label.iter().any(is_list)) {
        refuse!(label[0].offset(), "this line has more than a name before its map; give each map a line");
    }
    let has_second_cell = label.iter().skip(1).any(|node| node.follows(Gap::Cell));
    match label.first() {
        Some(first)
            if values.is_empty()
                && has_second_cell
                && first.kind() != Kind::Empty
                && !is_among(&NAME_HEADINGS, *first) =>
        {
            refuse!(
                first.offset(),
                "the row {} has no map; if it is a header, begin it with `name`",
                first.quoted()
            )
        }
        _ => Ok(()),
    }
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
        // Python pairs a name with its list in a tuple.
        let parts = |node: Node<'t>| match node.children().take(3).collect::<Vec<_>>()[..] {
            [name, list] if node.is_list(Bracket::Round) && !holds_list(name) && holds_list(list) => {
                vec![name, list]
            }
            _ => vec![node],
        };
        let nodes: Vec<Node<'t>> = whole.nodes().flat_map(parts).collect();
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
    // In `A = […], B = […]` a list ends its map, unless it is the type in `A: [u8; 16] = …`.
    let ends_map = |node: Node<'_>, next: Node<'_>| {
        let is_labelled = node.follows(Gap::Equals) || node.follows(Gap::Arrow);
        is_labelled && holds_list(node) && !next.follows(Gap::Equals) && !holds_list(next)
    };
    let rows = nodes
        .chunk_by(|&node, &next| !begins_line(next) && !ends_map(node, next))
        .map(<[_]>::to_vec)
        .collect();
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
    let key = last.children().last().filter(|_| last.kind() == Kind::Call).and_then(Node::only_child);
    let typed = if let Some(key) = key.filter(|key| is_declared && key.text_before().ends_with(['"', '\''])) {
        key.text()
    } else if is_declared && (label.len() > 1 || first.follows(Gap::Cell)) {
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
            first.text_before().rfind(|c: char| is_border(c) || "({[ :".contains(c)).map_or(0, |at| at + 1);
        let stuck = last.text_after().find(|c: char| is_border(c) || ": =}".contains(c)).unwrap_or(0);
        text[start..last.end() + stuck].trim()
    };
    let unquoted = ['"', '\''].into_iter().find_map(|quote| typed.strip_prefix(quote)?.strip_suffix(quote));
    let name = unquoted.map_or(typed.to_owned(), |inside| inside.replace("\"\"", "\""));
    Some(name).filter(|name| !name.is_empty() && !first.is_list(Bracket::Environment))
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
