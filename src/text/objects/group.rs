//! Reads a group: by its name, by permutations that generate it, or by its multiplication table.

use super::generators::Generators;
use super::group_name::group_named;
use super::group_table::{PRODUCT_COLUMNS, Square, group_of_products};
use crate::Result;
use crate::algebra::FiniteGroup;
use crate::algebra::groups::multiplication::check_tabulated;
use crate::text::choices::{Attempt, Rival};
use crate::text::layout::cells::{Cell, Cells, cuttings};
use crate::text::layout::grid::Grid;
use crate::text::layout::table::{Table, has_columns};
use crate::text::reading::{Parsed, Reading};
use crate::text::syntax::grammar::Spaces;
use crate::text::syntax::source::Read;
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::{Gap, Kind, Node};
use crate::text::systems::calls::holds_list;
use crate::text::systems::statements::{Statement, Statements};

/// The largest table has room for 32 bytes in each cell.
const MOST_BYTES_TO_CUT: usize = 1 << 25;

impl Reading {
    /// Reads a group: a name such as `Z4xZ2`, `D12` or `SmallGroup(16,7)`, permutations that generate it as GAP, Sage
    /// or SymPy print them, or a multiplication table.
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
        // The only rivals join generators or part them, which gives a smaller group or a larger one.
        self.read_comparing(text, &group_in, |one, other| one.order() == other.order())
    }
}

/// A table of labels is cut up by the rules of its format, which at most one of them makes a group of. All else, and
/// any table that is wrapped in code, is left to the grammar.
fn group_in(attempt: &Attempt<'_>) -> Read<FiniteGroup> {
    let mut fault_of_table = None;
    let is_small = attempt.original.len() <= MOST_BYTES_TO_CUT;
    for rows in is_small.then(|| cuttings(attempt.original, attempt.text)).into_iter().flatten() {
        let has_products = |rows: &Cells<'_>| {
            rows.first().is_some_and(|header| header.iter().map(|cell| &cell.label).eq(&PRODUCT_COLUMNS))
                && rows.iter().all(|row| row.len() == 3)
        };
        let found = match Square::of(&rows) {
            Ok(square) if square.has_labels() => square.group(),
            _ if has_products(&rows) => group_of_products(&rows[1..]),
            _ => continue,
        };
        match found {
            Ok(group) => return Ok(group),
            Err(fault) => fault_of_table = fault_of_table.or(Some(fault)),
        }
    }
    by_grammar(attempt)
        .map_err(|fault| fault_of_table.filter(|_| !attempt.is_plausible.get()).unwrap_or(fault))
}

fn by_grammar(attempt: &Attempt<'_>) -> Read<FiniteGroup> {
    let tree = attempt.parse(Spaces::Separate)?;
    let mut statements = Statements::of(&tree, attempt)?;
    attempt.rule_out(Rival::Hex);
    if let Some(generators) = Generators::of(&statements, attempt) {
        attempt.is_plausible.set(true);
        statements.require_no_code()?;
        return generators.group();
    }
    if let Some((first, name)) = name_in(&statements) {
        statements.require_no_code()?;
        return group_named(name, attempt).map_err(first.blame());
    }
    let grid = Grid::plain(&tree, std::mem::take(&mut statements.data));
    let mut grid = match Table::find(grid, |columns| has_columns(columns, &PRODUCT_COLUMNS)) {
        Ok(table) => {
            table.grid.require_no_code(&statements)?;
            let columns = PRODUCT_COLUMNS.map(|name| table.column(name));
            let triple = |row| columns.iter().map(|&column| table.entry(row, column).map(Cell::of)).collect();
            return group_of_products(&table.grid.rows.iter().map(triple).collect::<Read<Cells<'_>>>()?);
        }
        // Headings are words, so only a bracketed table can have its titles taken off in the usual way.
        Err(grid) if grid.nodes().last().is_some_and(holds_list) => grid.unwrapped()?,
        Err(grid) => *grid,
    };
    attempt.is_plausible.set(grid.is_nested);
    // With any headings and titles, so many cells are too many.
    check_tabulated(grid.count().isqrt() as u64 / 2)?;
    let rows: Cells<'_> = grid.rows.iter().map(|row| grid.row(row).map(Cell::of).collect()).collect();
    let square = Square::of(&rows)?;
    grid.take_titles(square.titles);
    grid.require_no_code(&statements)?;
    square.group()
}

/// The first word and the text of what can be no table, since it has one line and no list of rows.
fn name_in<'t>(statements: &Statements<'t>) -> Option<(Node<'t>, &'t str)> {
    // A name may look like a ring, as `Z_15` does, and so be missing from the data. In `C7 : C3` it looks like a label.
    let assigned = statements
        .label
        .last()
        .filter(|label| label.text_after().trim_start_matches([' ', ':']).starts_with('='));
    let question = statements.preamble.iter().rev().find_map(|statement| match statement {
        Statement::Question(question) => Some(question),
        _ => None,
    });
    let start = assigned.or(question).map_or(0, |before| before.end());
    let words: Vec<Node<'t>> =
        statements.tree.node(0).children().filter(|node| node.offset() >= start).collect();
    let first = *words.first()?;
    let last = *words.last()?;
    let text = &statements.tree.text[first.offset()..last.end()];
    let has_rows = |node: Node<'_>| {
        let is_row = |entry: Node<'_>| matches!(entry.kind(), Kind::List(_)) || entry.follows(Gap::Row);
        let is_arguments = node.is_list(Bracket::Round) && node.children().nth(1).is_none();
        matches!(node.kind(), Kind::List(_)) && !is_arguments && node.children().any(is_row)
    };
    let is_table = words[1..].iter().any(|node| node.follows(Gap::Row))
        || words.iter().flat_map(|word| word.subtree()).any(has_rows)
        || ["0", "1"].contains(&text);
    (!is_table).then_some((first, text))
}
