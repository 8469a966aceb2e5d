//! Splits a text into its data, and the statements before that: `F := GF(9); M := […];`.

use super::calls::{Call, holds_list, unknown};
use super::prose::refuse_code;
use super::vocabulary::{Meaning, Word};
use crate::text::choices::Attempt;
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::{Bracket, Phrase};
use crate::text::syntax::tree::{Gap, Kind, Node, Tree, is_hexadecimal};

/// Statements are looked for among this many entries.
const MOST_WORDS: usize = 256;
/// Sizes that a header may give, besides the keys of the vocabulary.
const HEADER_NAMES: [&str; 5] = ["degree", "p", "q", "n", "d"];
/// A word with so many hexadecimal digits is a whole map, and no number or title.
const LEAST_PACKED: usize = 8;

pub(crate) enum Statement<'t> {
    /// `name = value`. Oscar names a ring and its generator at once.
    Declaration { name: Node<'t>, generator: Option<Node<'t>>, value: Node<'t> },
    /// A line of words, or a phrase. It may name a ring, and must not be code.
    Title(Vec<Node<'t>>),
    /// What was asked at a prompt. The data is the answer, so only the rings that it names matter.
    Question(Node<'t>),
}

pub(crate) struct Statements<'t> {
    pub(crate) tree: &'t Tree<'t>,
    pub(crate) preamble: Vec<Statement<'t>>,
    /// The words that name the data, such as `const int S[16]` or `f(x)`.
    pub(crate) label: Vec<Node<'t>>,
    /// The indices of its nodes.
    pub(crate) data: Vec<u32>,
}

pub(crate) fn is_packed(node: Node<'_>) -> bool {
    let digits = node.text().trim_start_matches("0x");
    digits.len() >= LEAST_PACKED && is_hexadecimal(digits)
}

pub(crate) fn begins_line(node: Node<'_>) -> bool {
    node.follows(Gap::Row) && !node.follows(Gap::Equals)
}

fn begins_with_word(node: Node<'_>) -> bool {
    node.kind() == Kind::Empty || node.text().starts_with(|c: char| c.is_alphabetic() || "\\_".contains(c))
}

/// Whether `nodes` are a request to print `name`, as `M` or `print(M)`, and perhaps the rows of the answer.
fn shows_again(name: Node<'_>, nodes: &[Node<'_>]) -> bool {
    let [request, answer @ ..] = nodes else { return false };
    let call = Call::of(*request);
    let shown = match (call.meaning(), &call.suffixes[..]) {
        (Some(Meaning::Show), [arguments]) => arguments.bare(),
        _ => *request,
    };
    request.follows(Gap::Row)
        && shown.text() == name.text()
        && answer.iter().all(|row| matches!(row.kind(), Kind::List(_)))
}

/// Whether `nodes` are a list that was typed at a prompt, and the system's print of it.
fn is_echoed(nodes: &[Node<'_>]) -> bool {
    let [typed, echo @ ..] = nodes else { return false };
    let is_printed = |node: &Node<'_>| {
        node.follows(Gap::Row)
            && !node.follows(Gap::Prompt)
            && !node.follows(Gap::Equals)
            && holds_list(*node)
    };
    typed.follows(Gap::Prompt) && holds_list(*typed) && echo.iter().all(is_printed)
}

/// Whether `name = value` prepares for the `later` entries, and is not the data itself.
fn is_declaration(name: Node<'_>, value: Node<'_>, later: &[Node<'_>]) -> bool {
    let Some(next) = later.first() else { return false };
    let is_key = Word::of_key(name.text()).is_some();
    let is_in_header = value.kind() == Kind::Number
        && !value.follows(Gap::Row)
        && (is_key || HEADER_NAMES.contains(&name.text()));
    let is_whole =
        next.follows(Gap::Row) || next.kind() == Kind::Phrase || is_in_header && next.kind() == Kind::Name;
    let is_used =
        || later.iter().flat_map(|node| node.subtree()).take(1 << 16).any(|it| it.text() == name.text());
    // As `A = 0231` does before `B = 1032`.
    let is_like_last = later
        .last()
        .is_some_and(|last| value.kind() == Kind::Number && value.text().len() == last.text().len().max(4));
    let is_before_another =
        !is_packed(value) && !is_like_last && later.iter().any(|node| node.follows(Gap::Equals));
    let is_named_ring = matches!(value.kind(), Kind::Call | Kind::Phrase | Kind::List(Bracket::Extension));
    let has_more = later.iter().any(|node| node.kind() != Kind::Phrase) && !shows_again(name, later);
    let is_name = name.kind() == Kind::Name || name.tree.hex && is_hexadecimal(name.text());
    is_name
        && is_whole
        && has_more
        && (!holds_list(value) || Call::of(value).meaning() == Some(Meaning::ModulusRoot))
        && (is_key || is_in_header || is_named_ring || is_before_another || is_used())
}

/// Whether `node` was typed alone at a prompt and then answered. A loop over a field is no such question, since
/// the order of its answer is the system's own.
fn is_question(node: Node<'_>, next: Node<'_>) -> bool {
    let is_loop =
        |part: Node<'_>| part.follows(Gap::Arrow) && part.index != node.index || part.text() == "for";
    node.follows(Gap::Prompt)
        && (node.index == 1 || begins_line(node))
        && matches!(node.kind(), Kind::Name | Kind::Call)
        && !node.subtree().any(is_loop)
        && next.follows(Gap::Row)
        && !next.follows(Gap::Prompt)
}

impl<'t> Statements<'t> {
    /// The statements of a text that has one object.
    pub(crate) fn of(tree: &'t Tree<'t>, attempt: &Attempt<'_>) -> Read<Self> {
        let statements = Self::of_any_number(tree, attempt)?;
        let is_assigned =
            |pair: &&[u32]| !statements.label.is_empty() && tree.node(pair[1]).follows(Gap::Equals);
        if let Some(name) = statements.data.windows(2).find(is_assigned).map(|pair| tree.node(pair[0])) {
            let label = statements.label[statements.label.len() - 1];
            let is_object = |node: Node<'_>| holds_list(node) || is_packed(node);
            if label.kind() != Kind::Call && !statements.nodes().take(1).any(is_object) {
                refuse!(
                    label.offset(),
                    "cannot read the declaration of {}; give it a plain value, and then one object",
                    label.quoted()
                );
            }
            refuse!(
                name.offset(),
                "{} is a second assignment; give one object, and nothing after it",
                name.quoted()
            );
        }
        Ok(statements)
    }

    /// The same, but the data may go on with more labels and objects.
    pub(crate) fn of_any_number(tree: &'t Tree<'t>, attempt: &Attempt<'_>) -> Read<Self> {
        if tree.text.trim_start().starts_with("%%MatrixMarket") {
            refuse!(
                0,
                "Matrix Market lists entries by columns or by their places; give the matrix row by row"
            );
        }
        let entries = || tree.node(0).children();
        let head: Vec<Node<'t>> = entries().take(MOST_WORDS).collect();
        let mut statements = Self { tree, preamble: Vec::new(), label: Vec::new(), data: Vec::new() };
        let mut first = statements.take_preamble(&head)?;
        let mut arrows = entries().enumerate().skip(first + 1).filter(|(_, node)| node.follows(Gap::Arrow));
        // One arrow ends a label, as in `S-box: …` or `f := x -> …`. Several join pairs.
        if let Some((at, _)) = arrows.next().filter(|&(at, _)| at < head.len() && arrows.next().is_none())
            && let Some(label) = statements.take_titles(&head[first..at])
        {
            statements.label = label.to_vec();
            first = at;
        }
        let is_repeated =
            |&name: &Node<'_>| shows_again(name, &head[first + 1..]) || is_echoed(&head[first..]);
        let is_shown_again = head.len() < MOST_WORDS && statements.label.last().is_some_and(is_repeated);
        for node in entries().skip(first).take(if is_shown_again { 1 } else { usize::MAX }) {
            match node.kind() {
                Kind::Phrase => statements.preamble.push(Statement::Title(vec![node])),
                Kind::Name
                    if node.follows(Gap::Prompt) && Meaning::of(node.text()) == Some(Meaning::Setup) => {}
                _ => statements.data.push(node.index),
            }
        }
        attempt.survey(statements.nodes());
        Ok(statements)
    }

    /// Takes the declarations and questions off the `head` of the text, up to a label that ends in `=`. Gives the
    /// number of entries that were taken.
    fn take_preamble(&mut self, head: &[Node<'t>]) -> Read<usize> {
        let mut first = 0;
        for at in 1..head.len() {
            let name = head[at - 1];
            let value = head[at];
            let later = &head[at + 1..];
            let is_keyed = value.follows(Gap::Arrow)
                && Word::of_key(name.text()).is_some_and(|(key, _)| key.is_about_field())
                && is_declaration(name, value, later);
            let is_assigned = value.follows(Gap::Equals) || is_keyed;
            if at <= first || !is_assigned && !is_question(name, value) {
                continue;
            }
            let Some(words) = self.take_titles(&head[first..at]) else { break };
            first = at;
            if !is_assigned {
                self.preamble.push(Statement::Question(name));
            } else if is_declaration(name, value, later) {
                self.take_declaration(words, value, later)?;
                first = at + 1;
            } else {
                self.label = words.to_vec();
                break;
            }
        }
        Ok(first)
    }

    fn take_declaration(&mut self, words: &[Node<'t>], value: Node<'t>, later: &[Node<'t>]) -> Read<()> {
        if let Some(next) = later.first().filter(|next| !next.follows(Gap::Row))
            && next.phrase() == Some(Phrase::Residues)
        {
            refuse!(next.offset(), "{} is not worked out in a declaration; give the result", next.quoted());
        }
        let (name, generator) = match *words {
            [ring, generator] if generator.follows(Gap::Cell) && value.kind() == Kind::Call => {
                (ring, Some(generator))
            }
            [.., name] => (name, None),
            [] => unreachable!("a name stands before every value"),
        };
        self.preamble.push(Statement::Title(words[..words.len() - 1].to_vec()));
        self.preamble.push(Statement::Declaration { name, generator, value });
        Ok(())
    }

    /// If each line of `nodes` begins with a word, keeps all but the last as titles, and gives that.
    fn take_titles<'n>(&mut self, nodes: &'n [Node<'t>]) -> Option<&'n [Node<'t>]> {
        let mut lines: Vec<&[Node<'t>]> = nodes.chunk_by(|_, &next| !begins_line(next)).collect();
        let is_wordy = |line: &&[Node<'_>]| begins_with_word(line[0]) || line[0].is_list(Bracket::Quote);
        if !lines.iter().all(is_wordy) {
            return None;
        }
        let last = lines.pop()?;
        let phrases = last.iter().filter(|node| node.kind() == Kind::Phrase).map(std::slice::from_ref);
        self.preamble.extend(lines.into_iter().chain(phrases).map(|line| Statement::Title(line.to_vec())));
        Some(last)
    }

    /// Where there is no field, nothing can be declared but a size.
    pub(crate) fn require_no_code(&self) -> Read<()> {
        self.preamble.iter().try_for_each(|statement| match statement {
            Statement::Declaration { value, .. } if value.kind() != Kind::Number => unknown(*value),
            Statement::Title(line) => refuse_code(line),
            _ => Ok(()),
        })
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node<'t>> + Clone {
        self.data.iter().map(|&index| self.tree.node(index))
    }
}
