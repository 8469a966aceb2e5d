//! Reads a group: by its name, by permutations that generate it, or by its multiplication table.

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
    // A name may look like a ring, as `Z_15` does, and so be missing from the data.
    let start = statements.label.last().map_or(0, |label| label.end());
    let words: Vec<Node<'_>> =
        tree.node(0).children().filter(|node| node.offset() >= start).take(64).collect();
    if let [first, .., last] | [first @ last] = words[..]
        && first.text().starts_with(|c: char| c.is_alphabetic() || c == '\\')
        && words[1..].iter().all(|node| !node.follows(Gap::Row))
        && !first.is_list(Bracket::Environment)
        && !first.subtree().any(|part| part.is_list(Bracket::Square) && part.children().count() != 2)
        && !Call::of(first).meaning().is_some_and(Meaning::makes_list)
    {
        statements.require_no_code()?;
        return group_named(&tree.text[first.offset()..last.end()], attempt).map_err(first.blame());
    }
    let grid = Grid::plain(&tree, std::mem::take(&mut statements.data));
    match Table::find(grid, |columns| has_columns(columns, &PRODUCT_COLUMNS)) {
        Ok(table) => group_of_products(&table, &statements),
        Err(grid) => group_of_square(*grid, &statements),
    }
}

/// The cycles of each generator, if the data is a list of permutations.
fn generators_in<'t>(statements: &Statements<'t>) -> Option<Vec<Vec<Node<'t>>>> {
    let mut nodes: Vec<Node<'t>> = statements.nodes().collect();
    let mut is_called = false;
    while let [only] = nodes[..] {
        let call = Call::of(only);
        nodes = match (call.meaning(), &call.suffixes[..]) {
            (Some(Meaning::GeneratedGroup), [arguments]) => arguments.children().collect(),
            _ if only.is_list(Bracket::Square) => only.children().collect(),
            _ => break,
        };
        is_called |= call.meaning().is_some();
    }
    let mut generators: Vec<Vec<Node<'t>>> = Vec::new();
    for node in nodes {
        let cycles = if node.kind() == Kind::Product { node.children().collect() } else { vec![node] };
        // GAP breaks a long permutation between two cycles, and puts a comma between two permutations.
        let goes_on = !node.follows(Gap::Cell) && (is_called || !node.follows(Gap::Row));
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
    let is_table = generators.iter().all(is_row);
    (are_cycles && (is_called || !is_table)).then_some(generators)
}

/// The product of `cycles` on the points from 1.
fn product_of(cycles: &[Node<'_>]) -> Read<Permutation> {
    let mut images: Vec<u32> = Vec::new();
    let mut is_moved = vec![false; MOST_DEGREE];
    for cycle in cycles {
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
