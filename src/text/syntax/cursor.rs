//! Moves through the tokens of a text, past spaces, prompts and comments. A mark that begins a comment in one
//! language is an operator in another, so it counts as a comment only where it cannot be code.

use std::ops::Range;

use logos::Logos;

use super::tokens::{Bracket, Phrase, ROOT_NAMES, Token};

/// The places of comments, without their marks.
pub(super) type Comments = Vec<Range<usize>>;

/// So many comments are kept, to be searched for a ring.
const MOST_COMMENTS: usize = 30;
/// How C, Java, JavaScript and Rust begin the declaration of a table.
const TYPED_STARTS: [&str; 9] =
    ["const ", "static ", "let ", "var ", "int ", "uint", "unsigned ", "byte[", "private "];

/// What may begin a line of a pasted session.
#[derive(Logos)]
enum Prompt {
    #[regex(r"gap>|sage:|julia>|\.\.\.\.:|>>>|\.\.\. |>|\? |In ?\[[0-9]+\](:=|:)")]
    Input,
    #[regex(r"%[0-9]+ =|Out ?\[[0-9]+\][=:]")]
    Output,
}

/// One token of a text, and what stood before it.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'s> {
    pub(super) text: &'s str,
    hex: bool,
    has_slash_comments: bool,
    is_latex: bool,
    pub(super) token: Token,
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) previous_end: usize,
    pub(super) spaces: usize,
    pub(super) tabs: usize,
    /// Whether this line was typed at a prompt.
    pub(super) is_prompted: bool,
}

impl<'s> Cursor<'s> {
    /// Before the first token. With `hex`, a word of hexadecimal digits is a number.
    pub(super) fn new(text: &'s str, hex: bool) -> Self {
        Self {
            text,
            hex,
            has_slash_comments: text.contains("//") && text.lines().any(shows_slash_comments),
            is_latex: text.contains(['\\', '~']) && has_latex(text),
            token: Token::Line,
            start: 0,
            end: 0,
            previous_end: 0,
            spaces: 0,
            tabs: 0,
            is_prompted: false,
        }
    }

    pub(super) fn advance(&mut self, comments: &mut Comments) {
        let previous = self.token;
        self.previous_end = self.end;
        self.spaces = 0;
        self.tabs = 0;
        if previous == Token::Line {
            self.begin_line(comments);
        }
        loop {
            let rest = &self.text[self.end..];
            let (token, length) = self.first_token(rest, previous);
            self.token = token;
            self.start = self.end;
            self.end += length;
            match token {
                Token::Space => {
                    self.spaces += length;
                    self.tabs += rest[..length].matches('\t').count();
                }
                Token::LineComment => self.pass_comment(first_line(&rest[length..]).len(), comments),
                Token::BlockComment => {
                    let closing = if rest.starts_with('/') { "*/" } else { "*)" };
                    let Some(inside) = rest[length..].find(closing) else {
                        self.token = Token::Unknown;
                        return;
                    };
                    self.pass_comment(inside, comments);
                    self.end += closing.len();
                    self.spaces += 1;
                }
                Token::Decoration => {}
                _ => return,
            }
        }
    }

    fn pass_comment(&mut self, length: usize, comments: &mut Comments) {
        if comments.len() < MOST_COMMENTS {
            comments.push(self.end..self.end + length);
        }
        self.end += length;
    }

    /// Passes the prompt of a line, and whatever follows it that can hold no data.
    fn begin_line(&mut self, comments: &mut Comments) {
        let rest = &self.text[self.end..];
        self.is_prompted = false;
        if rest.starts_with(|c: char| c.is_ascii_digit()) {
            return;
        }
        let mut line = first_line(rest);
        let mut lexer = Prompt::lexer(line);
        if let Some(Ok(prompt)) = lexer.next() {
            self.is_prompted = matches!(prompt, Prompt::Input);
            self.end += lexer.span().end;
            line = lexer.remainder();
        }
        let is_rule = line.chars().all(|c| "-+|: ".contains(c)) && line.contains("--");
        // To PARI, % is the last result.
        let is_remark = line.trim_start().strip_prefix('%').is_some_and(|remark| {
            !self.is_prompted && !remark.starts_with(|c: char| c.is_ascii_digit() || "~*^[".contains(c))
        });
        let words: Vec<&str> = line.split([' ', ',', '\t']).filter(|word| !word.is_empty()).take(4).collect();
        match words[..] {
            // NumPy writes the names of the columns as a comment.
            ["#", "y", "x"] | ["#", "exponent", "coefficient"] | ["#", "coefficient", "exponent"] => {
                self.end += line.find('#').map_or(0, |mark| mark + 1);
            }
            ["import" | "using", _] | ["import", _, _, ..] | ["from", _, "import", _] => {
                self.end += line.find(';').unwrap_or(line.len());
            }
            _ if is_remark => self.pass_comment(line.len(), comments),
            _ if is_rule || line.starts_with("sep=") || line.starts_with("```") => self.end += line.len(),
            _ => {}
        }
    }

    /// The token that begins `rest`, where its meaning depends on its neighbours.
    fn first_token(&self, rest: &str, previous: Token) -> (Token, usize) {
        let (token, length) = Token::first_of(rest);
        let (word, after) = rest.split_at(length);
        let before = &self.text[..self.end];
        let meant = match token {
            Token::Number | Token::Name if self.hex && bare_hexadecimal(rest) > 0 => {
                return (Token::Number, bare_hexadecimal(rest));
            }
            Token::Name => return (token, first_factor(word).len()),
            Token::Ring(Phrase::Modulus) => return (token, word.rfind(' ').unwrap_or(length)),
            // The comments of MATLAB and LaTeX.
            Token::Unknown if word.trim_end() == "%" && (previous == Token::Semicolon || is_prose(after)) => {
                Token::LineComment
            }
            Token::Unknown => {
                return (token, word.trim_end().len().max(word.chars().next().map_or(0, char::len_utf8)));
            }
            // A full stop.
            Token::Number if word == "." && before.ends_with(['$', '}', ']', ')']) => {
                if after.starts_with(char::is_alphanumeric) { token } else { Token::Decoration }
            }
            // LaTeX's spaces are PARI's transpose and division.
            Token::Member if word == "~" && self.is_latex => Token::Space,
            Token::Space if word == "\\ " && !self.is_latex => Token::Unknown,
            Token::DoubleSlash if self.has_slash_comments || !previous.ends_operand() || is_prose(after) => {
                Token::LineComment
            }
            // Those of PARI.
            Token::RowEnd if !self.is_latex && is_prose(after) => Token::LineComment,
            Token::Comma if word == "&" && after.starts_with('=') && !self.is_latex => {
                return (Token::Unknown, 2);
            }
            // In Magma and PARI, #F is a size. In `Box #1` it is part of a name.
            Token::LineComment if previous.needs_operand() && after.starts_with(char::is_alphanumeric) => {
                Token::Unknown
            }
            Token::LineComment
                if previous == Token::Name && after.starts_with(|c: char| c.is_numeric() || c == ',') =>
            {
                Token::Unknown
            }
            // A formula of a spreadsheet.
            Token::Equals if previous == Token::Line && after.starts_with(char::is_alphanumeric) => {
                Token::Unknown
            }
            // Magma opens a list of integers as LaTeX opens a formula, but closes it plainly.
            Token::Decoration
                if word == "\\[" && after.trim_start_matches(|c| !"[]\\".contains(c)).starts_with(']') =>
            {
                Token::Open(Bracket::Square)
            }
            // A map may be called F_2, and a matrix Z_1.
            Token::Ring(_) if length == 3 && word.ends_with("_1") => Token::Name,
            Token::Ring(Phrase::Field) if after.starts_with('(') => Token::Name,
            Token::Ring(_)
                if !word.contains(' ') && after.trim_start_matches([' ', ':']).starts_with('=') =>
            {
                Token::Name
            }
            _ => token,
        };
        (meant, length)
    }
}

fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or_default()
}

fn has_latex(text: &str) -> bool {
    let has_command = text
        .split('\\')
        .skip(1)
        .any(|after| after.chars().take(3).take_while(char::is_ascii_alphabetic).count() == 3);
    has_command || text.contains("^{") || text.matches('$').count() > text.matches("$.").count()
}

/// Whether the line belongs to a language in which `//` always begins a comment.
fn shows_slash_comments(line: &str) -> bool {
    // What another language says in its comments shows nothing.
    let code =
        line.split('#').next().and_then(|code| code.split("(*").next()).unwrap_or_default().trim_start();
    let follows_no_operand = |mark: &str| {
        let before = code.split_once(mark).map(|(before, _)| before.trim_end());
        before.is_some_and(|before| before.is_empty() || before.ends_with([',', ';', '{']))
    };
    let is_typed = |start: &&str| code.strip_prefix(start).is_some_and(|rest| !rest.starts_with(['(', '=']));
    follows_no_operand("//")
        || follows_no_operand("/*")
        || code.contains("] = {")
        || TYPED_STARTS.iter().any(is_typed)
}

/// Whether the line begins with two plain words, as no operand does.
fn is_prose(text: &str) -> bool {
    let mut words = first_line(text).split_whitespace().map(|word| word.trim_end_matches([',', ':', '.']));
    let is_word = words
        .next()
        .is_some_and(|first| (first.len() > 1 || first == "a") && first.chars().all(char::is_alphabetic));
    is_word && words.next().is_some_and(|second| second.starts_with(char::is_alphanumeric) && second != "if")
}

/// The length of the hexadecimal digits that begin `rest`, if they are a word or the coefficient of x or w.
fn bare_hexadecimal(rest: &str) -> usize {
    let after = rest.trim_start_matches(|c: char| c.is_ascii_hexdigit());
    let goes_on = |c: char| c.is_alphanumeric() || "_.<".contains(c);
    let is_word =
        !after.strip_prefix(['x', 'X', 'w']).unwrap_or(after).starts_with(goes_on) && !after.starts_with('(');
    if is_word { rest.len() - after.len() } else { 0 }
}

/// `w` of `wx`, and `x` of `xw`.
fn first_factor(name: &str) -> &str {
    let is_factor = |part: &&str| {
        let stem = part.trim_end_matches(|c: char| c.is_ascii_digit());
        ROOT_NAMES.contains(&stem) || part.len() == 1 && part.starts_with(char::is_lowercase)
    };
    let before_x = name.strip_suffix(['x', 'X']).filter(is_factor);
    before_x.or(name.strip_prefix('x').filter(|rest| ROOT_NAMES.contains(rest)).map(|_| "x")).unwrap_or(name)
}
