//! The grammar, by recursive descent. It fails only where brackets do not pair up or nest too deep.
//!
//! ```text
//! list    = (sum | separator)*            sum   = term (term, if that begins with a sign)*
//! term    = sign* power ((* | /)? power)*  power = atom (^ sign* power)?
//! atom    = number | name | name (list)+ | name ! atom | (list) | \frac atom atom
//! ```

use super::encoding::MOST_DEPTH;
use super::source::{Fault, Read, refuse};
use super::tokens::{Bracket, Cursor, ROOT_NAMES, Remark, Token, VARIABLE_NAMES};
use super::tree::{Gap, Kind, Record, Tree};
use crate::error::{Error, quoted};

/// No table within the limit of 2^24 points needs more.
const MOST_NODES: usize = 1 << 27;
/// Converting a number takes the square of its length.
const MOST_DIGITS: usize = 1 << 16;

/// What a space between two operands means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spaces {
    Separate,
    Multiply,
}

pub(super) fn parse(text: &str, spaces: Spaces, hex: bool) -> Read<Tree<'_>> {
    let has_inner_semicolon =
        |line: &&str| line.trim().trim_end_matches(';').contains(';') && !line.contains([',', '=']);
    let mut parser = Parser {
        cursor: Cursor::new(text, hex),
        records: Vec::new(),
        remarks: Vec::new(),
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
    Ok(Tree { text, hex, records: parser.records, remarks: parser.remarks })
}

struct Parser<'s> {
    cursor: Cursor<'s>,
    records: Vec<Record>,
    remarks: Vec<Remark>,
    /// How many are open. Both are limited, so that no input can exhaust the stack.
    brackets: usize,
    operators: usize,
    has_commas: bool,
    has_ampersands: bool,
    semicolons_are_commas: bool,
}

impl Parser<'_> {
    fn advance(&mut self) {
        self.cursor.advance(&mut self.remarks);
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
        // `filled` counts the nodes up to the last entry that is not empty: commas may end a row.
        let (mut gaps, mut awaits_entry, mut filled) = (0, true, self.records.len());
        let is_outermost = bracket.is_none();
        loop {
            let Cursor { token, start, tabs, text, .. } = self.cursor;
            let is_comma = token == Token::Comma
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
                Token::Close(_) if !is_outermost => break,
                Token::Line if bracket == Some(Bracket::Environment) => {}
                Token::Line if !is_outermost => gaps |= Gap::Row as u8,
                Token::Line | Token::Semicolon | Token::RowEnd => {
                    self.records.truncate(filled);
                    // In `R := Integers mod 5;` the phrase was the value.
                    if self.remarks.last().is_some_and(|(_, span)| span.end == start)
                        && token == Token::Semicolon
                    {
                        gaps &= !(Gap::Equals as u8);
                    }
                    (gaps, awaits_entry) = (gaps | Gap::Row as u8, true);
                }
                Token::Bar => gaps |= Gap::Cell as u8,
                Token::Arrow => gaps |= Gap::Arrow as u8,
                // A spreadsheet keeps a number as text by writing ="1" or '1.
                Token::Equals if awaits_entry && text[start..].starts_with("=\"") => {}
                Token::Equals => gaps |= Gap::Equals as u8,
                Token::Open(Bracket::Quote)
                    if self.closing_quote().is_none() && (awaits_entry || text[start..].starts_with('"')) => {
                }
                _ => {
                    let (first, wide) =
                        (self.records.len(), u8::from(self.cursor.spaces > 1) * Gap::Wide as u8);
                    self.entry(spaces)?;
                    self.records[first].gaps = std::mem::take(&mut gaps) | wide;
                    (awaits_entry, filled) = (false, self.records.len());
                    continue;
                }
            }
            self.advance();
        }
        self.records.truncate(filled);
        Ok(())
    }

    /// A sum. If more is stuck to it, the whole word is unreadable.
    fn entry(&mut self, spaces: Spaces) -> Read<()> {
        let (first, start) = (self.records.len(), self.cursor.start);
        self.term(spaces)?;
        let mut terms = 1;
        while self.operator_follows(&[Token::Plus, Token::Minus], spaces) {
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
                End | Line | RowEnd | Comma | Semicolon | Bar | Arrow | Equals | Open(_) | Close(_)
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
        let follows = operators.contains(&ahead.token) && !(spaces == Spaces::Separate && is_sign());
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
        let (first, start, mut is_negative) = (self.records.len(), self.cursor.start, false);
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
        let (first, mut last) = (self.records.len(), self.records.len());
        self.power(spaces)?;
        loop {
            let is_written = self.operator_follows(&[Token::Times, Token::Slash], spaces);
            let is_implied =
                matches!(self.cursor.token, Token::Name | Token::Fraction | Token::Open(Bracket::Round))
                    && (spaces == Spaces::Multiply || self.cursor.spaces == 0)
                    && !matches!(self.records[last].kind, Kind::List(Bracket::Square | Bracket::Environment));
            if !is_written && !is_implied {
                break;
            }
            let divides = self.cursor.token == Token::Slash;
            if is_written {
                self.pass_operator(spaces);
            }
            last = self.records.len();
            self.signed(spaces, Self::power)?;
            if divides {
                self.wrap(last, Kind::Inverse);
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
        let (first, Cursor { token, text, start, end, .. }) = (self.records.len(), self.cursor);
        match token {
            _ if end - start > MOST_DIGITS || first > MOST_NODES => {
                return Err(self.past_limit(format!("{} is too long for one entry", quoted(&text[start..]))));
            }
            Token::Number | Token::Name => {
                self.open(if token == Token::Number { Kind::Number } else { Kind::Name });
                self.advance();
                self.close(first);
                if token == Token::Name {
                    self.call(first, &text[start..end], spaces)?;
                }
            }
            Token::Open(Bracket::Quote) if self.closing_quote().is_none() => drop(self.open(Kind::Empty)),
            Token::Open(bracket) => self.list(bracket, spaces)?,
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

    /// Makes the `name` just read a call, if arguments follow. `w(x + 1)` is a product.
    fn call(&mut self, first: usize, name: &str, spaces: Spaces) -> Read<()> {
        let is_symbol = name.chars().count() == 1 && name.starts_with(char::is_lowercase)
            || name.starts_with(['\\', '$'])
            || name.ends_with(".1")
            || ROOT_NAMES.contains(&name.trim_end_matches(|c: char| c.is_ascii_digit()))
            || VARIABLE_NAMES.contains(&name);
        loop {
            let (has_arguments, spaces_before) = (self.records.len() > first + 1, self.cursor.spaces);
            let may_follow = if has_arguments {
                spaces_before == 0 && !["Z", "Mod"].contains(&name)
            } else {
                spaces_before == 0 || name.len() > 2 && spaces_before == 1
            };
            match self.cursor.token {
                Token::Open(Bracket::Round) if may_follow && !is_symbol => {
                    self.list(Bracket::Round, spaces)?
                }
                Token::Open(Bracket::Square) if spaces_before == 0 => self.list(Bracket::Square, spaces)?,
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
        if self.records.len() > first + 1 {
            self.wrap(first, Kind::Call);
        }
        Ok(())
    }

    fn list(&mut self, bracket: Bracket, spaces: Spaces) -> Read<()> {
        if self.brackets == MOST_DEPTH {
            return Err(self.past_limit(format!("brackets are nested more than {MOST_DEPTH} deep")));
        }
        let (list, opening) = (self.open(Kind::List(bracket)), self.cursor);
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
        let (token, at) = (self.cursor.token, self.cursor.start);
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
                (self.cursor.text, self.cursor.end) = (opening.text, end + 1);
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
