//! The grammar, by recursive descent. It fails only where brackets do not pair up or nest too deep.
//!
//! ```text
//! list   = (sum | phrase | separator)*
//! sum    = term (term, if that begins with a sign)*
//! term   = sign* power ((* | / | //)? power)*
//! power  = atom (^ sign* power)?
//! atom   = number | name suffix* | (list) suffix* | \frac atom atom
//! suffix = (list) | .member | ! atom
//! ```

use super::cursor::{Comments, Cursor};
use super::encoding::MOST_DEPTH;
use super::source::{Fault, Read, refuse};
use super::tokens::{Bracket, Phrase, ROOT_NAMES, Token, VARIABLE_NAMES};
use super::tree::{Gap, Kind, Record, Tree};
use crate::error::{Error, quoted};

/// No table within the limit of 2^24 points needs more.
const MOST_NODES: usize = 1 << 27;
/// Converting a number takes the square of its length.
const MOST_DIGITS: usize = 1 << 16;

/// What a space between two operands means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spaces {
    Separate,
    Multiply,
}

pub(crate) fn parse(text: &str, spaces: Spaces, hex: bool) -> Read<Tree<'_>> {
    let has_inner_semicolon =
        |line: &&str| line.trim().trim_end_matches(';').contains(';') && !line.contains([',', '=']);
    let mut parser = Parser {
        cursor: Cursor::new(text, hex),
        records: Vec::new(),
        comments: Vec::new(),
        brackets: 0,
        operators: 0,
        has_commas: text.contains(','),
        has_ampersands: text.contains('&'),
        semicolons_are_commas: text.contains(';')
            && text.lines().filter(has_inner_semicolon).nth(1).is_some(),
    };
    let whole = parser.open(Kind::List(Bracket::Square));
    parser.advance();
    parser.entries(None, spaces)?;
    parser.close(whole);
    Ok(Tree { text, hex, records: parser.records, comments: parser.comments, elements: Default::default() })
}

struct Parser<'s> {
    cursor: Cursor<'s>,
    records: Vec<Record>,
    comments: Comments,
    /// How many are open. Both are limited, so that no input can exhaust the stack.
    brackets: usize,
    operators: usize,
    has_commas: bool,
    has_ampersands: bool,
    semicolons_are_commas: bool,
}

impl Parser<'_> {
    fn advance(&mut self) {
        self.cursor.advance(&mut self.comments);
    }

    /// Begins a node at the current token, and gives its index.
    fn open(&mut self, kind: Kind) -> usize {
        let start = self.cursor.start as u32;
        self.records.push(Record { start, end: start, descendants: 0, kind, gaps: 0 });
        self.records.len() - 1
    }

    fn close(&mut self, index: usize) {
        self.records[index].descendants = (self.records.len() - index - 1) as u32;
        self.records[index].end = (self.cursor.previous_end as u32).max(self.records[index].start);
    }

    fn leaf(&mut self, kind: Kind) {
        let index = self.open(kind);
        self.advance();
        self.close(index);
    }

    /// Gives the nodes from `first` on a parent.
    fn wrap(&mut self, first: usize, kind: Kind) {
        self.records.insert(first, Record { kind, ..self.records[first] });
        self.close(first);
    }

    fn past_limit(&self, what: String) -> Fault {
        Fault { offset: Some(self.cursor.start), error: Error::Limit(what) }
    }

    /// Reads up to the closer of `bracket`, or to the end.
    fn entries(&mut self, bracket: Option<Bracket>, spaces: Spaces) -> Read<()> {
        let is_outermost = bracket.is_none();
        // In a list of a program, & and | are operators.
        let is_code =
            self.has_commas && matches!(bracket, Some(Bracket::Round | Bracket::Square | Bracket::Brace));
        let mut gaps = 0;
        let mut awaits_entry = true;
        // The nodes up to the last entry that is not empty: commas may end a row.
        let mut filled = self.records.len();
        loop {
            let Cursor { token, start, tabs, text, is_prompted, .. } = self.cursor;
            let is_comma = token == Token::Comma && !(is_code && text[start..].starts_with('&'))
                || token == Token::Semicolon && is_outermost && self.semicolons_are_commas;
            let separating_tabs = if is_outermost && !self.has_commas { tabs } else { 0 };
            for _ in 0..usize::from(is_comma) + separating_tabs {
                if std::mem::replace(&mut awaits_entry, true) {
                    let empty = self.open(Kind::Empty);
                    self.records[empty].gaps = std::mem::take(&mut gaps);
                }
                gaps |= Gap::Cell as u8;
            }
            if self.records.len() > MOST_NODES {
                return Err(
                    self.past_limit("there are more entries than any map within the limits has".into())
                );
            }
            match token {
                _ if is_comma => {}
                Token::End => break,
                Token::Close(Bracket::Extension) if bracket == Some(Bracket::Extension) => break,
                Token::Close(closer) if !is_outermost && closer != Bracket::Extension => break,
                Token::Line if bracket == Some(Bracket::Environment) => {}
                Token::Line if !is_outermost => gaps |= Gap::Row as u8,
                Token::Line | Token::Semicolon | Token::RowEnd => {
                    self.records.truncate(filled);
                    gaps |= Gap::Row as u8;
                    awaits_entry = true;
                }
                Token::Bar if !is_code => gaps |= Gap::Cell as u8,
                Token::Arrow => gaps |= Gap::Arrow as u8,
                // A spreadsheet keeps a number as text by writing ="1" or '1.
                Token::Equals if awaits_entry && text[start..].starts_with("=\"") => {}
                Token::Open(Bracket::Quote)
                    if self.closing_quote().is_none() && (awaits_entry || text[start..].starts_with('"')) => {
                }
                Token::Equals => gaps |= Gap::Equals as u8,
                _ => {
                    let first = self.records.len();
                    gaps |= u8::from(self.cursor.spaces > 1) * Gap::Wide as u8;
                    gaps |= u8::from(is_prompted) * Gap::Prompt as u8;
                    self.entry(spaces)?;
                    if !is_outermost && self.cursor.token == Token::Ring(Phrase::Residues) {
                        self.phrase(Phrase::Residues, spaces)?;
                        self.wrap(first, Kind::Residue);
                    }
                    self.records[first].gaps = std::mem::take(&mut gaps);
                    awaits_entry = false;
                    filled = self.records.len();
                    continue;
                }
            }
            self.advance();
        }
        self.records.truncate(filled);
        Ok(())
    }

    fn phrase(&mut self, phrase: Phrase, spaces: Spaces) -> Read<()> {
        let index = self.open(Kind::Phrase);
        if phrase == Phrase::Modulus {
            self.operand(|parser| parser.entry(spaces))?;
        } else {
            self.advance();
        }
        self.close(index);
        Ok(())
    }

    /// A phrase or a sum. If more is stuck to a sum, the whole word is unreadable.
    fn entry(&mut self, spaces: Spaces) -> Read<()> {
        if let Token::Ring(phrase) = self.cursor.token {
            return self.phrase(phrase, spaces);
        }
        let first = self.records.len();
        let start = self.cursor.start;
        self.term(spaces)?;
        // The lines `q = 7` and `-x` are two statements, and an indented number may be the exponent of the next line.
        let before = &self.cursor.text[..start];
        let stands_alone = self.cursor.token == Token::Line
            && self.records[first].kind == Kind::Number
            && (before.ends_with('=') || before.ends_with(' '));
        let mut terms = 1;
        while !stands_alone && self.operator_follows(&[Token::Plus, Token::Minus], spaces) {
            self.term(spaces)?;
            terms += 1;
        }
        if terms > 1 {
            self.wrap(first, Kind::Sum);
        }
        let is_stuck = |cursor: &Cursor<'_>| {
            use Token::*;
            let separates = matches!(
                cursor.token,
                End | Line | RowEnd | Comma | Semicolon | Bar | Arrow | Equals | Open(_) | Close(_) | Ring(_)
            );
            cursor.start == cursor.previous_end
                && (!separates || cursor.text[cursor.start..].starts_with('\''))
        };
        let is_closed = self.cursor.text[..self.cursor.start].ends_with([')', ']', '}']);
        if self.cursor.start == start || is_stuck(&self.cursor) && !is_closed {
            self.records.truncate(first + 1);
            self.records[first].kind = Kind::Unreadable;
            self.advance();
            while is_stuck(&self.cursor) {
                self.advance();
            }
            self.close(first);
        }
        Ok(())
    }

    /// Moves on to the next token if it is one of the `operators`, even on a later line.
    fn operator_follows(&mut self, operators: &[Token], spaces: Spaces) -> bool {
        let mut ahead = self.cursor;
        while ahead.token == Token::Line && (spaces == Spaces::Multiply || self.brackets > 0) {
            ahead.advance(&mut Vec::new());
        }
        // `1 -2` is two entries, and `1 - 2` one.
        let is_sign = || {
            matches!(ahead.token, Token::Plus | Token::Minus)
                && ahead.start > self.cursor.previous_end
                && !ahead.text[ahead.end..].starts_with(char::is_whitespace)
        };
        // The answer of a system does not go on from the question.
        let follows = operators.contains(&ahead.token)
            && !(spaces == Spaces::Separate && is_sign())
            && (self.brackets > 0 || ahead.is_prompted == self.cursor.is_prompted);
        while follows && self.cursor.token == Token::Line {
            self.advance();
        }
        follows
    }

    /// Moves past an operator, and to the next line if the operand can be there.
    fn pass_operator(&mut self, spaces: Spaces) {
        self.advance();
        while self.cursor.token == Token::Line && (spaces == Spaces::Multiply || self.brackets > 0) {
            self.advance();
        }
    }

    fn signed(&mut self, spaces: Spaces, operand: fn(&mut Self, Spaces) -> Read<()>) -> Read<()> {
        let first = self.records.len();
        let start = self.cursor.start;
        let mut is_negative = false;
        while matches!(self.cursor.token, Token::Plus | Token::Minus) {
            is_negative ^= self.cursor.token == Token::Minus;
            self.pass_operator(spaces);
        }
        operand(self, spaces)?;
        if is_negative {
            self.wrap(first, Kind::Negative);
            self.records[first].start = start as u32;
        }
        Ok(())
    }

    fn term(&mut self, spaces: Spaces) -> Read<()> {
        self.signed(spaces, Self::product)
    }

    fn product(&mut self, spaces: Spaces) -> Read<()> {
        let first = self.records.len();
        let mut last = first;
        self.power(spaces)?;
        loop {
            let is_written = self.operator_follows(&[Token::Times, Token::Slash, Token::DoubleSlash], spaces);
            let is_implied =
                matches!(self.cursor.token, Token::Name | Token::Fraction | Token::Open(Bracket::Round))
                    && (spaces == Spaces::Multiply || self.cursor.spaces == 0)
                    && !matches!(self.records[last].kind, Kind::List(Bracket::Square | Bracket::Environment));
            if !is_written && !is_implied {
                break;
            }
            let operator = self.cursor.token;
            if is_written {
                self.pass_operator(spaces);
            }
            last = self.records.len();
            self.signed(spaces, Self::power)?;
            match operator {
                Token::Slash => self.wrap(last, Kind::Inverse),
                Token::DoubleSlash => self.wrap(last, Kind::WholeDivisor),
                _ => {}
            }
        }
        if last > first {
            self.wrap(first, Kind::Product);
        }
        Ok(())
    }

    fn power(&mut self, spaces: Spaces) -> Read<()> {
        let first = self.records.len();
        self.atom(spaces)?;
        if self.operator_follows(&[Token::Caret], spaces) {
            self.operand(|parser| parser.signed(Spaces::Multiply, Self::power))?;
            self.wrap(first, Kind::Power);
        }
        Ok(())
    }

    /// Passes an operator whose operands may nest without brackets, and reads them.
    fn operand(&mut self, read: impl FnOnce(&mut Self) -> Read<()>) -> Read<()> {
        if self.operators == MOST_DEPTH {
            return Err(
                self.past_limit(format!("powers and fractions are nested more than {MOST_DEPTH} deep"))
            );
        }
        self.pass_operator(Spaces::Separate);
        self.operators += 1;
        let result = read(self);
        self.operators -= 1;
        result
    }

    fn atom(&mut self, spaces: Spaces) -> Read<()> {
        let first = self.records.len();
        let Cursor { token, text, start, end, .. } = self.cursor;
        match token {
            _ if end - start > MOST_DIGITS || first > MOST_NODES => {
                return Err(self.past_limit(format!("{} is too long for one entry", quoted(&text[start..]))));
            }
            Token::Number | Token::Name => {
                self.leaf(if token == Token::Number { Kind::Number } else { Kind::Name });
                if token == Token::Name {
                    self.suffixes(first, Some(&text[start..end]), spaces)?;
                }
            }
            Token::Open(Bracket::Quote) if self.closing_quote().is_none() => drop(self.open(Kind::Empty)),
            Token::Open(bracket) => {
                self.list(bracket, spaces)?;
                if self.cursor.token == Token::Member {
                    self.suffixes(first, None, spaces)?;
                }
            }
            Token::Fraction => self.operand(|parser| {
                parser.atom(Spaces::Multiply)?;
                let denominator = parser.records.len();
                parser.atom(Spaces::Multiply)?;
                parser.wrap(denominator, Kind::Inverse);
                parser.wrap(first, Kind::Product);
                parser.records[first].start = start as u32;
                Ok(())
            })?,
            _ => drop(self.open(Kind::Empty)),
        }
        Ok(())
    }

    /// Makes a call of the `name` or the list just read, if anything is applied to it. `w(x + 1)` is a product.
    fn suffixes(&mut self, first: usize, name: Option<&str>, spaces: Spaces) -> Read<()> {
        let name = name.unwrap_or_default();
        let is_symbol = name.chars().count() == 1 && name.starts_with(char::is_lowercase)
            || name.starts_with(['\\', '$'])
            || name.ends_with(".1")
            || ROOT_NAMES.contains(&name.trim_end_matches(|c: char| c.is_ascii_digit()))
            || VARIABLE_NAMES.contains(&name);
        let head_end = self.records.len();
        loop {
            let is_adjacent = self.cursor.spaces == 0;
            let takes_arguments = if self.records.len() > head_end {
                is_adjacent && !["Z", "Mod"].contains(&name)
            } else {
                !is_symbol && (is_adjacent || name.len() > 2 && self.cursor.spaces == 1)
            };
            match self.cursor.token {
                Token::Open(Bracket::Round) if takes_arguments => self.list(Bracket::Round, spaces)?,
                Token::Open(Bracket::Square) if is_adjacent => self.list(Bracket::Square, spaces)?,
                Token::Member if is_adjacent => self.leaf(Kind::Member),
                Token::Bang => {
                    let argument = self.records.len();
                    self.operand(|parser| parser.signed(spaces, Self::atom))?;
                    if !matches!(self.records[argument].kind, Kind::List(_)) {
                        self.wrap(argument, Kind::List(Bracket::Round));
                    }
                }
                _ => break,
            }
        }
        if self.records.len() > head_end {
            self.wrap(first, Kind::Call);
        }
        Ok(())
    }

    fn list(&mut self, bracket: Bracket, spaces: Spaces) -> Read<()> {
        if self.brackets == MOST_DEPTH {
            return Err(self.past_limit(format!("brackets are nested more than {MOST_DEPTH} deep")));
        }
        let list = self.open(Kind::List(bracket));
        let opening = self.cursor;
        let quote_end = self.closing_quote();
        self.cursor.text = &opening.text[..quote_end.unwrap_or(opening.text.len())];
        self.advance();
        self.brackets += 1;
        // LaTeX and Mathematica mark every entry, and write a product as `2 a`.
        let spaces = match bracket {
            Bracket::Square => Spaces::Separate,
            Bracket::Environment if self.has_ampersands => Spaces::Multiply,
            Bracket::Brace if self.has_commas => Spaces::Multiply,
            _ => spaces,
        };
        let inside = self.entries(Some(bracket), spaces);
        self.brackets -= 1;
        let Cursor { token, start: at, .. } = self.cursor;
        match (inside, quote_end) {
            (Err(fault), _) if quote_end.is_none() || matches!(fault.error, Error::Limit(_)) => {
                return Err(fault);
            }
            // A quoted cell may hold any text.
            (inside, Some(end)) => {
                if inside.is_err() || token != Token::End {
                    self.records.truncate(list + 1);
                    self.records[list].kind = Kind::Unreadable;
                }
                self.cursor.text = opening.text;
                self.cursor.end = end + 1;
            }
            _ if token == Token::Close(bracket) => {}
            _ if token == Token::End => {
                let bracket = quoted(&opening.text[opening.start..opening.end]);
                refuse!(opening.start, "the bracket {bracket} is never closed; is the text cut short?")
            }
            _ => refuse!(at, "the bracket at {} closes nothing", quoted(&opening.text[at..])),
        }
        self.advance();
        self.close(list);
        if self.records[list].kind == Kind::List(Bracket::Quote) {
            match self.records.get(list + 1).map(|entry| entry.descendants + 1) {
                None => self.records[list].kind = Kind::Empty,
                Some(nodes) if nodes == { self.records[list].descendants } => drop(self.records.remove(list)),
                Some(_) => {}
            }
        }
        Ok(())
    }

    /// The offset of the partner of the current token, if that is a quote with one on its line.
    fn closing_quote(&self) -> Option<usize> {
        let Cursor { token, text, start, end, .. } = self.cursor;
        let quote = text[start..].chars().next().filter(|_| token == Token::Open(Bracket::Quote))?;
        let is_transpose = quote == '\'' && text[..start].ends_with([']', ')', '}', '\'']);
        let partner = end + text[end..].find([quote, '\n']).filter(|_| !is_transpose)?;
        text[partner..].starts_with(quote).then_some(partner)
    }
}
