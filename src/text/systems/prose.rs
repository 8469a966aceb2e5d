//! Titles and comments. They hold no data, but may name a ring.

use super::calls::{Call, holds_list, unknown};
use super::context::{Context, Convention, Ring};
use super::modulus::{digit_string, modulus_in};
use super::rings::power_in_phrase;
use super::vocabulary::Meaning;
use crate::algebra::{Field, Polynomial};
use crate::error::quoted;
use crate::text::choices::Rival;
use crate::text::syntax::grammar::{Spaces, parse};
use crate::text::syntax::source::{Fault, Read, refuse};
use crate::text::syntax::tokens::{Bracket, Phrase};
use crate::text::syntax::tree::{Gap, Kind, Node, Tree};

/// A line that begins with one of these steers a program.
const KEYWORDS: [&str; 8] = ["for", "while", "if", "else", "def", "function", "procedure", "del"];
/// So much of a comment is searched.
const MOST_COMMENT_BYTES: usize = 400;

fn is_ring_call(node: Node<'_>) -> bool {
    let meaning = Call::of(node).meaning().filter(|_| node.kind() == Kind::Call);
    matches!(meaning, Some(Meaning::Field | Meaning::Residues | Meaning::LinearGroup))
}

/// Whether a `line` of words could do something, or is an object of its own.
fn is_code(line: &[Node<'_>]) -> bool {
    let (Some(first), Some(last)) = (line.first(), line.last()) else { return false };
    let text = &first.tree.text[first.offset()..last.end()];
    let is_list = |node: &Node<'_>| {
        (node.is_list(Bracket::Square) || node.is_list(Bracket::Brace)) && node.children().nth(1).is_some()
    };
    let has_words = text
        .as_bytes()
        .windows(3)
        .any(|three| three[0].is_ascii_alphabetic() && three[1] == b' ' && three[2].is_ascii_alphabetic());
    let is_expression = match first.kind() {
        _ if line.len() > 1 || first.subtree().any(is_ring_call) && !holds_list(*first) => false,
        // A column may be headed `S(x)` or `S[x]`.
        Kind::Call => !text.ends_with("(x)") && !text.ends_with("[x]") && !text.contains(" ("),
        Kind::Sum | Kind::Product | Kind::Power => text.contains(['^', '*', '+']) && !has_words,
        _ => false,
    };
    // As `d += 2` and `d++` do.
    let changes_value = line.iter().any(|node| node.kind() == Kind::Unreadable && node.text().contains('='))
        || !has_words && (text.contains("++") || text.contains("--"));
    let is_assigned = first.follows(Gap::Equals) && !first.follows(Gap::Row) && first.kind() != Kind::Phrase;
    let is_applied_to_data = text.ends_with('@') || is_assigned;
    is_expression
        || changes_value
        || is_applied_to_data
        || begins_with_keyword(*first)
        || line.iter().any(is_list)
}

fn begins_with_keyword(node: Node<'_>) -> bool {
    KEYWORDS.contains(&node.text().split([' ', '(']).next().unwrap_or_default())
}

pub(crate) fn refuse_code(line: &[Node<'_>]) -> Read<()> {
    // In a session, a line without a prompt is an answer.
    let is_answer = |first: &Node<'_>| first.tree.node(1).follows(Gap::Prompt) && !first.follows(Gap::Prompt);
    if is_code(line) && !is_answer(&line[0]) {
        refuse!(
            line[0].offset(),
            "cannot tell what the line that begins {} does; leave it out, or put # before it if it is a title",
            line[0].quoted()
        );
    }
    Ok(())
}

impl<'t> Context<'t> {
    pub(super) fn heed_title(&mut self, line: &[Node<'t>]) -> Read<()> {
        if let [only] = *line {
            let call = Call::of(only);
            match (call.meaning(), &call.suffixes[..]) {
                (Some(Meaning::Variable), &[arguments]) => return self.declare_variable(arguments),
                (Some(Meaning::Show | Meaning::Setup), [_]) => return Ok(()),
                (None, [method, _]) if Meaning::of(method.text()) == Some(Meaning::Setup) => return Ok(()),
                _ if only.text().strip_prefix('Z').is_some_and(|n| n.parse::<u32>().is_ok_and(|n| n > 1)) => {
                    return self.adopt(only, &self.undeclared_ring(only)?);
                }
                _ => {}
            }
        }
        refuse_code(line)?;
        line.iter().try_for_each(|&node| self.heed(node))
    }

    pub(super) fn heed_label(&mut self, label: &[Node<'t>]) -> Read<()> {
        match label.first() {
            Some(&first) if begins_with_keyword(first) && first.text() != "def" => unknown(first),
            _ => label.iter().try_for_each(|&node| self.heed(node)),
        }
    }

    /// Takes note of whatever rings and moduli `node` names.
    pub(super) fn heed(&mut self, node: Node<'t>) -> Read<()> {
        for part in node.subtree() {
            match self.ring_in_prose(part)? {
                Some(ring) => self.adopt(part, &ring)?,
                None => self.note_if_modulus(part),
            }
        }
        Ok(())
    }

    fn ring_in_prose(&self, node: Node<'t>) -> Read<Option<Ring<'t>>> {
        if node.kind() == Kind::Phrase {
            return self.ring_of_phrase(node).map(Some);
        }
        // `GF(2^n)` tells nothing.
        let has_order = || {
            node.children()
                .nth(1)
                .is_some_and(|list| list.children().take(1).any(|first| self.size(first).is_ok()))
        };
        if !is_ring_call(node) || !has_order() {
            return Ok(None);
        }
        let Some((mut ring, _)) = self.ring_at_head(node)? else { return Ok(None) };
        if Call::of(node).meaning() != Some(Meaning::Residues) {
            ring.convention = Convention::Unstated;
        }
        if let Some(field) = ring.field.as_mut().filter(|field| field.modulus.is_none()) {
            field.doubt = None;
        }
        // `GF(2)^4` is a space.
        Ok(Some(ring).filter(|_| !node.text_after().starts_with('^')))
    }

    /// Takes note of a polynomial or a number that could be the modulus.
    pub(super) fn note_if_modulus(&mut self, node: Node<'_>) {
        let prime = self.field.prime_field();
        let word_before = node.text_before().trim_end_matches([' ', '=', ':']).rsplit([' ', '\n']).next();
        let is_announced = word_before
            .is_some_and(|word| ["poly", "modulus"].iter().any(|it| word.to_lowercase().contains(it)));
        let candidates = match node.kind() {
            Kind::Number if is_announced => vec![modulus_in(&prime, node).ok(), digit_string(&prime, node)],
            Kind::Number if !node.text().starts_with("0x") => return,
            Kind::Number | Kind::Sum => vec![modulus_in(&prime, node).ok()],
            _ => return,
        };
        let degree = self.field.order().exponent() as usize;
        let is_modulus =
            |it: &Polynomial| degree > 1 && it.degree() == degree && Field::with_modulus(it).is_ok();
        self.mentioned_moduli.extend(candidates.into_iter().flatten().filter(is_modulus));
    }

    /// A comment may be about anything, so it changes no reading. It draws a warning if it would, and a refusal
    /// if it rules the field out.
    pub(super) fn heed_comments(&mut self, tree: &Tree<'_>) -> Read<()> {
        for place in tree.comments.iter().filter(|place| place.len() <= MOST_COMMENT_BYTES) {
            let words = tree.text[place.clone()].trim_start_matches(['#', '/', '*', '%', ' ']);
            let Ok(comment) = parse(words, Spaces::Separate, false) else { continue };
            for node in comment.node(0).subtree() {
                self.note_if_modulus(node);
                self.heed_remark(node).map_err(|fault| Fault { offset: Some(place.start), ..fault })?;
            }
        }
        Ok(())
    }

    fn heed_remark(&self, node: Node<'_>) -> Read<()> {
        let field = self.field;
        let is_residues =
            node.phrase() == Some(Phrase::Residues) || Call::of(node).meaning() == Some(Meaning::Residues);
        let is_related =
            || !is_residues && power_in_phrase(node.text()).0.is_multiple_of(field.characteristic().into());
        let is_doubtful = match Context::new(field, self.attempt).ring_in_prose(node) {
            Ok(ring) => ring
                .and_then(|it| it.field)
                .is_some_and(|it| it.order.exponent() > 1 && it.order != field.order()),
            Err(_) if is_related() || node.phrase() == Some(Phrase::Modulus) => false,
            Err(fault) if node.text().to_lowercase().starts_with("over") => return Err(fault),
            Err(_) => true,
        };
        if is_doubtful {
            let words = quoted(node.text());
            self.attempt.doubt(
                Rival::Foreign,
                format!("a comment says {words}, but the text was read over {field:?}; check --q"),
            );
        }
        Ok(())
    }
}
