//! Splits a text into its data, and the declarations before that: `F := GF(9); M := […];`.

use super::source::{Read, refuse};
use super::tokens::VARIABLE_NAMES;
use super::tree::{Gap, Kind, Node, Tree};
use super::wrappers::holds_list;

/// Declarations are looked for among this many entries.
const MOST_WORDS: usize = 256;
/// Numbers that a header may give, as those of MeatAxe do.
const HEADER_WORDS: [&str; 8] = ["field", "rows", "cols", "degree", "p", "q", "n", "d"];

pub(super) struct Statements<'t> {
    pub(super) tree: &'t Tree<'t>,
    /// Names with their values.
    pub(super) declarations: Vec<[Node<'t>; 2]>,
    /// What the data is assigned to.
    pub(super) target: Option<Node<'t>>,
    /// The indices of its nodes.
    pub(super) data: Vec<u32>,
}

/// Whether a list is followed only by a request to print it, as `M` or `print(M)`, and by the answer.
fn is_shown_again(name: Node<'_>, data: &[Node<'_>]) -> bool {
    let [list, request, answer @ ..] = data else { return false };
    let is_printing = ["print", "display", "show"].contains(&&*request.callee());
    let shown = request.arguments().next().filter(|_| is_printing).unwrap_or(*request);
    holds_list(*list)
        && shown.text() == name.text()
        && answer.iter().all(|row| matches!(row.kind(), Kind::List(_)))
}

impl<'t> Statements<'t> {
    pub(super) fn of(tree: &'t Tree<'t>) -> Read<Self> {
        let entries = || tree.node(0).children();
        let head: Vec<Node<'t>> = entries().take(MOST_WORDS).collect();
        let has_one_arrow = entries().filter(|node| node.follows(Gap::Arrow)).take(2).count() == 1;
        let assigns =
            |node: &Node<'_>| node.follows(Gap::Equals) || has_one_arrow && node.follows(Gap::Arrow);
        let begins_with_word =
            |node: &Node<'_>| node.kind() == Kind::Empty || node.text().starts_with(char::is_alphabetic);
        let (mut declarations, mut target, mut first) = (Vec::new(), None, 0);
        while let Some(at) = (first + 1..head.len()).find(|&at| assigns(&head[at])) {
            let (name, value, later) = (head[at - 1], head[at], &head[at + 1..]);
            let mut line_starts =
                (first..at).filter(|&i| i == first && declarations.is_empty() || head[i].follows(Gap::Row));
            if !line_starts.all(|i| begins_with_word(&head[i])) {
                break;
            }
            // The type in `S: [u8; 16] = …` is passed over.
            let is_type = !value.follows(Gap::Equals) && later.iter().any(assigns);
            let is_header = HEADER_WORDS.contains(&name.text())
                && !value.follows(Gap::Row)
                && value.kind() == Kind::Number;
            let is_whole = |next: &Node<'_>| next.follows(Gap::Row) || is_header && next.kind() == Kind::Name;
            let is_declared = is_header || value.kind() == Kind::Call || later.iter().any(assigns);
            // The name in `f := x -> …` is passed over, and x becomes the target.
            let is_function = value.follows(Gap::Equals)
                && begins_with_word(&value)
                && has_one_arrow
                && later.first().is_some_and(|next| next.follows(Gap::Arrow));
            // `S[0] = 12` declares nothing.
            let is_plain_name = !matches!(name.kind(), Kind::Call | Kind::Product);
            let has_x = name.subtree().any(|part| VARIABLE_NAMES.contains(&part.text()));
            let is_equation =
                matches!(name.kind(), Kind::Sum | Kind::Power) && (has_x || value.text() == "0");
            if is_equation && later.is_empty() {
                refuse!(
                    name.offset(),
                    "{} = {} is an equation; give the polynomial alone",
                    name.quoted(),
                    value.quoted()
                );
            } else if is_type || is_function {
                first = at;
                declarations.push([name, name]);
            } else if later.first().is_some_and(is_whole)
                && is_declared
                && is_plain_name
                && !holds_list(value)
            {
                first = at + 1;
                declarations.push([name, value]);
            } else {
                (target, first) = (Some(name), at);
                break;
            }
        }
        declarations.retain(|[name, value]| name.index != value.index);
        let mut data: Vec<u32> = entries().skip(first).map(|node| node.index).collect();
        let is_second = |pair: &&[u32]| target.is_some() && tree.node(pair[1]).follows(Gap::Equals);
        if let Some(name) = data.windows(2).find(is_second).map(|pair| tree.node(pair[0])) {
            refuse!(
                name.offset(),
                "{} is a second assignment; give one object, and nothing after it",
                name.quoted()
            );
        }
        if let Some(name) = target
            && is_shown_again(name, head.get(first..).unwrap_or_default())
            && head.len() < MOST_WORDS
        {
            data.truncate(1);
        }
        Ok(Self { tree, declarations, target, data })
    }

    pub(super) fn declared(&self, name: &str) -> Option<Node<'t>> {
        self.declarations.iter().find(|[declared, _]| declared.text() == name).map(|&[_, value]| value)
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = Node<'t>> + Clone {
        self.data.iter().map(|&index| self.tree.node(index))
    }
}
