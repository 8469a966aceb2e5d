//! A call taken apart into its word and its arguments.

use super::vocabulary::{Key, Meaning, Word};
use crate::text::syntax::source::{Read, refuse};
use crate::text::syntax::tokens::Bracket;
use crate::text::syntax::tree::{Gap, Kind, Node};

/// No word has more.
const MOST_DOTS: usize = 3;

/// `np.array([…])` is the word `array` with one suffix. `F.gen()` has no word, and two suffixes.
pub(crate) struct Call<'t> {
    pub(crate) head: Node<'t>,
    pub(crate) word: Option<Word>,
    /// The members and lists that follow the word, or else the head.
    pub(crate) suffixes: Vec<Node<'t>>,
}

impl<'t> Call<'t> {
    /// Any other node is a head without suffixes.
    pub(crate) fn of(node: Node<'t>) -> Self {
        let mut parts = node.children().take_while(|_| node.kind() == Kind::Call);
        let head = parts.next().unwrap_or(node);
        let mut suffixes: Vec<Node<'t>> = parts.collect();
        let plain = Word::named(head.text());
        let package = plain.filter(|word| word.meaning == Meaning::Package);
        let word_up_to = |(i, member): (usize, &Node<'t>)| {
            let is_in_package =
                |word: &Word| i == 0 && package.is_some_and(|it| word.systems.contains(&it.systems[0]));
            let in_full = Word::named(&node.tree.text[head.offset()..member.end()]);
            Some((i + 1, in_full.or(Word::named(&member.text()[1..]).filter(is_in_package))?))
        };
        let members = suffixes.iter().take(MOST_DOTS).take_while(|suffix| suffix.kind() == Kind::Member);
        let dotted = members.enumerate().find_map(word_up_to);
        suffixes.drain(..dotted.map_or(0, |(dots, _)| dots));
        Self { head, word: dotted.map(|(_, word)| word).or(plain), suffixes }
    }

    pub(crate) fn meaning(&self) -> Option<Meaning> {
        self.word.map(|word| word.meaning)
    }

    /// Whether its last suffix follows Magma's `!`.
    pub(crate) fn is_coercion(&self) -> bool {
        self.suffixes.last().is_some_and(|last| last.text_before().trim_end().ends_with('!'))
    }
}

pub(crate) struct Arguments<'t> {
    pub(crate) plain: Vec<Node<'t>>,
    named: Vec<(Key, Node<'t>)>,
}

impl<'t> Arguments<'t> {
    /// What a `list` holds. Named arguments must be among the `allowed` ones, or change no entry.
    pub(crate) fn of(list: Node<'t>, allowed: &[Key]) -> Read<Self> {
        if !matches!(list.kind(), Kind::List(_)) {
            return unknown(list);
        }
        let mut arguments = Self { plain: Vec::new(), named: Vec::new() };
        let mut nodes = list.children().peekable();
        while let Some(node) = nodes.next() {
            let Some(value) = nodes.next_if(|next| next.follows(Gap::Equals) || next.follows(Gap::Arrow))
            else {
                arguments.plain.push(node);
                continue;
            };
            match Word::of_key(node.text()) {
                Some((Key::Storage, _)) => {}
                Some((Key::Type, _)) if Call::of(value).meaning() == Some(Meaning::Type) => {}
                Some((key, _)) if allowed.contains(&key) => arguments.named.push((key, value)),
                _ => return unknown(node),
            }
        }
        Ok(arguments)
    }

    pub(crate) fn named(&self, key: Key) -> impl Iterator<Item = Node<'t>> {
        self.named.iter().filter(move |(other, _)| *other == key).map(|&(_, value)| value)
    }
}

/// Refuses code that has no entry in the vocabulary, or none with these arguments.
pub(crate) fn unknown<T>(node: Node<'_>) -> Read<T> {
    refuse!(
        node.offset(),
        "cannot tell what {} does here; work it out in your system, and give what that prints",
        node.quoted()
    )
}

/// Whether the node is or has a list of entries, and so is no single entry.
pub(crate) fn holds_list(node: Node<'_>) -> bool {
    match node.kind() {
        Kind::Number | Kind::Name | Kind::Empty | Kind::Unreadable | Kind::List(Bracket::Extension) => false,
        Kind::List(Bracket::Square | Bracket::Environment) => true,
        Kind::List(_) => node.only_child().is_none_or(holds_list),
        Kind::Call => {
            let call = Call::of(node);
            let Some(&last) = call.suffixes.last() else { return false };
            let is_only_arguments = call.suffixes.len() == 1 && last.is_list(Bracket::Round);
            match call.meaning() {
                Some(meaning) if meaning.makes_list() => true,
                Some(Meaning::NewGenerator) => false,
                // Past its first argument, a list tells of the ring.
                Some(_) if is_only_arguments => last.children().next().is_some_and(holds_list),
                // `F[x]` is a ring, and `S[x]` a label.
                _ if last.is_list(Bracket::Square) && last.children().nth(1).is_some() => true,
                _ if call.is_coercion() && last.children().nth(1).is_some() => true,
                _ => holds_list(call.head) || last.children().take(1).any(holds_list),
            }
        }
        _ => node.children().any(holds_list),
    }
}
