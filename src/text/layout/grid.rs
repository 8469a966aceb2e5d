//! Entries in rows, and what stood around them.

use std::ops::Range;

use crate::algebra::Field;
use crate::text::choices::Attempt;
use crate::text::syntax::source::Read;
use crate::text::syntax::tree::{Gap, Node, Tree};
use crate::text::systems::calls::{holds_list, unknown};
use crate::text::systems::context::Context;
use crate::text::systems::prose::refuse_code;
use crate::text::systems::statements::Statements;
use crate::text::systems::vocabulary::{Meaning, Word};

pub(crate) struct Grid<'t> {
    pub(crate) tree: &'t Tree<'t>,
    /// The indices of nodes. Only those that lie in a row count.
    pub(crate) entries: Vec<u32>,
    pub(crate) rows: Vec<Range<u32>>,
    /// The brackets that hold the entries, unless there are none or they hold rows.
    pub(crate) list: Option<Node<'t>>,
    /// Whether each row has brackets of its own.
    pub(crate) is_nested: bool,
    /// Whether those are round, and not separated by commas.
    pub(crate) is_cycle_notation: bool,
    pub(crate) around: Surroundings<'t>,
}

/// All that was taken off the entries. None of it is dropped: each part is read when the field is known.
#[derive(Clone, Default)]
pub(crate) struct Surroundings<'t> {
    pub(crate) titles: Vec<Vec<Node<'t>>>,
    /// The outermost call around the list, or the one that makes it a permutation.
    pub(crate) constructor: Option<Word>,
    /// The rings and sizes in a call such as `matrix(GF(3), 2, 2, […])`.
    pub(crate) arguments: Vec<Node<'t>>,
    /// The calls that apply a ring to the list, as `GL(2, 3)![…]` does.
    pub(crate) applications: Vec<Node<'t>>,
    /// What the list is multiplied by, as in GAP's `[…] * Z(3)`. A negative that holds the list is −1.
    pub(crate) factors: Vec<Node<'t>>,
    /// A call that takes one row only.
    pub(crate) vector: Option<Node<'t>>,
}

impl<'t> Grid<'t> {
    /// The nodes as they stand, in their rows.
    pub(crate) fn plain(tree: &'t Tree<'t>, entries: Vec<u32>) -> Self {
        let mut grid = Self {
            tree,
            entries,
            rows: Vec::new(),
            list: None,
            is_nested: false,
            is_cycle_notation: false,
            around: Surroundings::default(),
        };
        grid.split_rows(|node| node.follows(Gap::Row));
        grid
    }

    /// What the entries mean, after the `statements` and all that stood around them.
    pub(crate) fn context(
        &self,
        field: &'t Field,
        attempt: &'t Attempt<'t>,
        statements: &Statements<'t>,
    ) -> Read<Context<'t>> {
        let around = &self.around;
        let mut context = Context::after(field, attempt, statements, &around.titles)?;
        let factors = around.factors.iter().copied().filter(|&factor| !holds_list(factor));
        context.note_rings(self.nodes().chain(factors))?;
        around.applications.iter().try_for_each(|&call| context.note_application(call))?;
        around.arguments.iter().try_for_each(|&argument| context.note_argument(argument))?;
        if self.constructor() == Some(Meaning::Matrix) {
            context.note_matrix();
        }
        let is_typed =
            statements.label.len() > 1 && self.tree.text.contains('{') && !self.tree.text.contains('\\');
        context.is_in_program = is_typed || around.constructor.is_some_and(Word::knows_no_fields);
        // PARI and galois may call the root x. Alone and without brackets, that is rather a heading.
        let is_bracketed = self.list.is_some() || self.is_nested;
        let may_be_root = is_bracketed || self.count() > 1 && attempt.has_operators.get();
        context.has_variable = context.variable.is_some() || !may_be_root;
        Ok(context)
    }

    /// Where there is no field, nothing around the entries can name one or compute with them.
    pub(crate) fn require_no_code(&self, statements: &Statements<'t>) -> Read<()> {
        let around = &self.around;
        statements.require_no_code()?;
        around.titles.iter().try_for_each(|line| refuse_code(line))?;
        let rings = around.arguments.iter().filter(|argument| argument.small().is_none());
        rings.chain(&around.applications).chain(&around.factors).next().map_or(Ok(()), |&code| unknown(code))
    }

    pub(crate) fn constructor(&self) -> Option<Meaning> {
        self.around.constructor.map(|word| word.meaning)
    }

    /// Takes the first `count` rows off as titles.
    pub(crate) fn take_titles(&mut self, count: usize) {
        let titles: Vec<Vec<Node<'t>>> =
            self.rows[..count].iter().map(|row| self.row(row).collect()).collect();
        self.around.titles.extend(titles);
        self.rows.drain(..count);
    }

    pub(crate) fn split_rows(&mut self, begins_row: impl Fn(Node<'t>) -> bool) {
        self.rows.clear();
        for (i, &index) in (0..).zip(&self.entries) {
            match self.rows.last_mut() {
                Some(row) if !begins_row(self.tree.node(index)) => row.end = i + 1,
                _ => self.rows.push(i..i + 1),
            }
        }
    }

    pub(crate) fn row(
        &self,
        range: &Range<u32>,
    ) -> impl DoubleEndedIterator<Item = Node<'t>> + ExactSizeIterator + Clone + use<'_, 't> {
        self.entries[range.start as usize..range.end as usize].iter().map(|&index| self.tree.node(index))
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node<'t>> + Clone {
        self.rows.iter().flat_map(|row| self.row(row))
    }

    pub(crate) fn count(&self) -> usize {
        self.rows.iter().map(ExactSizeIterator::len).sum()
    }

    /// The length of the rows, if they have only one.
    pub(crate) fn width(&self) -> Option<usize> {
        self.rows
            .first()
            .map(ExactSizeIterator::len)
            .filter(|&width| self.rows.iter().all(|row| row.len() == width))
    }
}
