//! Reads a group: by its name, by permutations that generate it, or by its multiplication table.

use std::collections::BTreeSet;

use super::group_name::group_named;
use super::group_table::{PRODUCT_COLUMNS, group_of_products, group_of_square};
use crate::Result;
use crate::algebra::groups::generated::MOST_DEGREE;
use crate::algebra::{FiniteGroup, Permutation};
use crate::text::layout::grid::Grid;
use crate::text::layout::table::{Table, has_columns};
use crate::text::reading::{Attempt, Parsed, Reading};
use crate::text::syntax::grammar::Spaces;
use crate::text::syntax::source::{Read, Source, refuse};
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::{Gap, Kind, Node};
use crate::text::systems::calls::Call;
use crate::text::systems::statements::Statements;
use crate::text::systems::vocabulary::Meaning;

/// What Sage prints before a list of generators.
const SAGE_WORDS: &str = "Permutation Group with generators";

impl Reading {
    /// Reads a group: a name such as `Z4xZ2`, `D12` or `SmallGroup(16,7)`, permutations that generate it as GAP prints
    /// them, or a multiplication table.
    ///
    /// ```
    /// use affine_census::text::Reading;
    /// for text in ["S3", "SmallGroup(6,1)", "Group([ (1,2,3), (1,2) ])", "Z2 x Z3"] {
    ///     assert_eq!(Reading::default().group(text)?.value.order(), 6);
    /// }
    /// assert_eq!(Reading::default().group("2 1\n1 2")?.value.identity(), 1);
    /// # Ok::<(), affine_census::Error>(())
    /// ```
    pub fn group(self, text: &str) -> Result<Parsed<FiniteGroup>> {
        let source = Source::new(text)?;
        let attempt = Attempt::new(&source.text, self);
        let group = group_in(&attempt).map_err(|fault| source.locate(fault))?;
        Ok(attempt.into_parsed(group))
    }
}

fn group_in(attempt: &Attempt<'_>) -> Read<FiniteGroup> {
    let tree = attempt.parse(Spaces::Separate)?;
    let mut statements = Statements::of(&tree, attempt)?;
    if let Some(generators) = generators_in(&statements) {
        statements.require_no_code()?;
        let generators: Vec<Permutation> =
            generators.iter().map(|cycles| product_of(cycles)).collect::<Read<_>>()?;
        return Ok(FiniteGroup::generated_by(&generators)?);
    }
    if let Some((first, name)) = name_in(&statements) {
        statements.require_no_code()?;
        return group_named(name, attempt).map_err(first.blame());
    }
    let grid = Grid::plain(&tree, std::mem::take(&mut statements.data));
    match Table::find(grid, |columns| has_columns(columns, &PRODUCT_COLUMNS)) {
        Ok(table) => group_of_products(&table, &statements),
        Err(grid) => group_of_square(*grid, &statements),
    }
}

/// The first word and the text of what can be no table, since it has one line and no list of rows.
fn name_in<'t>(statements: &Statements<'t>) -> Option<(Node<'t>, &'t str)> {
    // A name may look like a ring, as `Z_15` does, and so be missing from the data. In `C7 : C3` it looks like a label.
    let assigned = statements
        .label
        .last()
        .filter(|label| label.text_after().trim_start_matches([' ', ':']).starts_with('='));
    let start = assigned.map_or(0, |label| label.end());
    let words: Vec<Node<'t>> =
        statements.tree.node(0).children().filter(|node| node.offset() >= start).collect();
    let first = *words.first()?;
    let last = *words.last()?;
    let text = &statements.tree.text[first.offset()..last.end()];
    let is_list = |node: Node<'_>| {
        matches!(node.kind(), Kind::List(Bracket::Square | Bracket::Brace | Bracket::Environment))
    };
    let has_rows = |node: Node<'_>| {
        is_list(node)
            && node.children().any(|entry| matches!(entry.kind(), Kind::List(_)) || entry.follows(Gap::Row))
    };
    let is_table = words[1..].iter().any(|node| node.follows(Gap::Row))
        || words.iter().flat_map(|word| word.subtree()).any(has_rows)
        || ["0", "1"].contains(&text);
    (!is_table).then_some((first, text))
}

/// The cycles of each generator, if the data is a list of permutations.
fn generators_in<'t>(statements: &Statements<'t>) -> Option<Vec<Vec<Node<'t>>>> {
    let mut nodes: Vec<Node<'t>> = statements.nodes().collect();
    let mut is_called =
        nodes.first().is_some_and(|first| statements.tree.text[first.offset()..].starts_with(SAGE_WORDS));
    nodes.drain(..if is_called { SAGE_WORDS.split(' ').count().min(nodes.len()) } else { 0 });
    let mut is_bracketed = false;
    while let [only] = nodes[..] {
        let call = Call::of(only);
        let holds_cycles = only.children().next().is_some_and(|first| first.kind() != Kind::Number);
        nodes = match (call.meaning(), &call.suffixes[..]) {
            (Some(Meaning::GeneratedGroup), [arguments]) => arguments.children().collect(),
            _ if only.is_list(Bracket::Square) || holds_cycles && matches!(only.kind(), Kind::List(_)) => {
                only.children().collect()
            }
            _ => break,
        };
        is_called |= call.meaning().is_some();
        is_bracketed = true;
    }
    let mut generators: Vec<Vec<Node<'t>>> = Vec::new();
    for node in nodes {
        let cycles = if node.kind() == Kind::Product { node.children().collect() } else { vec![node] };
        // GAP breaks a long permutation between two cycles, and puts a comma between two permutations.
        let goes_on = !node.follows(Gap::Cell) && (is_bracketed || !node.follows(Gap::Row));
        match generators.last_mut() {
            Some(last) if goes_on => last.extend(cycles),
            _ => generators.push(cycles),
        }
    }
    let are_cycles = generators.iter().flatten().all(|cycle| cycle.is_list(Bracket::Round));
    // Python prints the rows of a table as tuples.
    let order = generators.len();
    let is_row = |cycles: &Vec<Node<'_>>| {
        let is_element = |point: Node<'_>| point.small().is_none_or(|point| point as usize <= order);
        cycles.len() == 1 && cycles[0].children().count() == order && cycles[0].children().all(is_element)
    };
    let first_points = || generators.iter().flat_map(|cycles| cycles[0].children().take(1)).map(Node::text);
    let is_table = generators.iter().all(is_row) && first_points().collect::<BTreeSet<_>>().len() == order;
    (are_cycles && (is_called || !is_table)).then_some(generators)
}

/// The product of `cycles` on the points from 1.
fn product_of(cycles: &[Node<'_>]) -> Read<Permutation> {
    let mut images: Vec<u32> = Vec::new();
    let mut is_moved = vec![false; MOST_DEGREE];
    for cycle in cycles {
        if let Some(only) = cycle.only_child().filter(|only| only.text().len() > 1) {
            refuse!(
                only.offset(),
                "{} would be one fixed point; put commas between the points, as in (1,2,3)",
                cycle.quoted()
            );
        }
        let mut points = Vec::new();
        for node in cycle.children() {
            let Some(point) =
                node.small().and_then(|it| it.checked_sub(1)).filter(|&it| (it as usize) < MOST_DEGREE)
            else {
                refuse!(
                    node.offset(),
                    "{} is no point; as in GAP, they are counted from 1, up to {MOST_DEGREE}",
                    node.quoted()
                )
            };
            if std::mem::replace(&mut is_moved[point as usize], true) {
                refuse!(
                    node.offset(),
                    "the point {} comes twice; put a comma between two generators",
                    node.quoted()
                );
            }
            images.extend(images.len() as u32..=point);
            points.push(point);
        }
        for (&point, &image) in points.iter().zip(points.iter().cycle().skip(1)) {
            images[point as usize] = image;
        }
    }
    Ok(Permutation::new(images)?)
}
