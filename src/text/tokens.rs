//! The tokeniser. It passes over whatever carries no mathematics: comments, prompts, casts and LaTeX's spacing.

use logos::Logos;

/// What the root of the modulus is called without further ado.
pub(super) const ROOT_NAMES: [&str; 10] =
    ["w", "a", "z", "census_w", "\\omega", "omega", "ω", "\\alpha", "alpha", "α"];
pub(super) const VARIABLE_NAMES: [&str; 4] = ["x", "X", "x_1", "x_{1}"];
/// A comment is searched for a ring in this many lines from the top.
const MOST_COMMENT_LINES: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Brace,
    /// A matrix or table in LaTeX.
    Environment,
    Quote,
}

/// What a phrase such as `over F_9` or `mod 4` names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phrase {
    Field,
    /// `F_2^4`, which may be a space or a field, or anything else that only tells a subfield.
    Space,
    Residues,
    /// `with modulus x^2 + 1`, or the polynomial in Sage's `.extension(…)` or Magma's `ext<… | …>`.
    Modulus,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(subpattern suffix = r"_?[ui](8|16|32|64|size)|U?LL?|U")]
#[logos(subpattern order = r"[0-9]+(\^[0-9]+)?")]
#[logos(subpattern over = r"[Oo]ver (the )?|in |\\in ?")]
#[logos(subpattern adjoined = r"(\[[a-zA-Z]\])?")]
#[logos(subpattern field = r"((\\mathbb ?(\{F\}|F)|\\F|G?F|FF)_|𝔽_?)([0-9]+|\{[0-9]+(\^([0-9]+|\{[0-9]+\}))?\})")]
#[logos(subpattern integers = r"ZZ?|ℤ|\\Z|\\mathbb ?(\{Z\}|Z)")]
#[logos(subpattern scalar = r"byte|char|short|long|u?int[0-9]*(_t)?|unsigned char")]
pub(super) enum Token {
    #[regex(r"[0-9]+(\.[0-9]*([eE][+-]?[0-9]+)?|[eE]\+[0-9][0-9])?(?&suffix)?")]
    #[regex(r"(0[xX][0-9a-fA-F][0-9a-fA-F_]*|0[bB][01][01_]*)((?&suffix)|u)?")]
    // GAP displays zero as a dot.
    #[token(".")]
    Number,
    #[regex(
        r"\\?[A-Za-z_α-ω]([A-Za-z0-9_]|\.[A-Za-z0-9]|_\{[0-9]\})*(\.?<[A-Za-z0-9]+>)?|\$\.1",
        priority = 1
    )]
    Name,
    #[token("(", |_| Bracket::Round)]
    #[token("[", |_| Bracket::Square)]
    #[regex(r"\{|<\|", |_| Bracket::Brace)]
    #[regex(r"\\begin\{([a-zA-Z]*matrix|array|tabular|longtable)\}(\{[lcr| ]+\})?", |_| Bracket::Environment)]
    #[regex(r#"["']"#, |_| Bracket::Quote)]
    Open(Bracket),
    #[token(")", |_| Bracket::Round)]
    #[token("]", |_| Bracket::Square)]
    #[regex(r"\}|\|>", |_| Bracket::Brace)]
    #[regex(r"\\end\{([a-zA-Z]*matrix|array|tabular|longtable)\}", |_| Bracket::Environment)]
    Close(Bracket),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[regex(r"\*|\\cdot|\\times")]
    Times,
    #[token("/")]
    Slash,
    #[regex(r"\^|\*\*")]
    Caret,
    #[regex(r"\\[dt]?frac")]
    Fraction,
    /// Magma's coercion, or the end of the name of a Rust macro.
    #[token("!")]
    Bang,
    #[regex("[,&]")]
    Comma,
    #[token("|")]
    Bar,
    #[token(";")]
    Semicolon,
    #[token("\n")]
    Line,
    #[regex(r"\\\\(\[[0-9.]+(pt|mm|ex|em)\])?")]
    RowEnd,
    #[regex(r"\|?--?>|=>|→|↦|:|\\mapsto|\\to|\\rightarrow")]
    Arrow,
    #[regex(":?=|<-")]
    Equals,
    #[regex(r"(?&over)?(?&field)(?&adjoined)", |_| Phrase::Field)]
    #[regex(r"[Oo]ver (G?F ?(?&order)|G?F\((?&order)\))(?&adjoined)", |_| Phrase::Field)]
    #[regex(r"(?&over)?([Ff]inite )?[Ff]ield( in [a-z0-9]+)? of (size|order) (?&order)", |_| Phrase::Field)]
    #[regex(r"(?&over)?([Ff]inite )?[Ff]ield (with|of) (?&order) elements", |_| Phrase::Field)]
    #[regex(r"(of|in) [GS]L_([0-9]+|\{[0-9]+\})\((?&order)\)", |_| Phrase::Field)]
    #[regex(r"(?&over)?(?&field)\^([0-9]+|\{[0-9]+\})", |_| Phrase::Space)]
    #[regex(r"[Oo]ver GF\([0-9]+\)\^[0-9]+|(of|with|and) characteristic [0-9]+", |_| Phrase::Space)]
    #[regex(r"(?&over)?(?&integers)( ?/ ?(?&order)(?&integers)?|/\([0-9]+(?&integers)?\))(?&adjoined)", |_| Phrase::Residues)]
    #[regex(r"((?&over)?(?&integers)_([0-9]+|\{[0-9]+\})|([Oo]ver|[Rr]ing:?) Z[0-9]+|(?&over)?ℤ[0-9]+)(?&adjoined)", |_| Phrase::Residues)]
    #[regex(r"((?&over)?(Ring of )?[Ii]ntegers )?([Mm]od(ulo)?|MOD|\\b?mod) *(?&order)|% *[0-9]+", |_| Phrase::Residues)]
    #[regex(r"\(mod(ulo)? +(?&order)\)|\\pmod ?([0-9]+|\{[0-9]+\})", |_| Phrase::Residues)]
    #[regex(r"(with )?([Mm]od(ulus|ulo)?|(defining|irreducible) polynomial) +(0x[0-9a-fA-F]+|[a-zA-Z]\^[0-9]+( ?[+-] ?[0-9a-zA-Z^*]+)+)", |_| Phrase::Modulus)]
    #[regex(r"\.(extension|quotient|quo)\([-+*^ 0-9a-zA-Z,='\x22]+\)", |_| Phrase::Modulus)]
    Ring(Phrase),
    #[regex(r"[ \t\x0B\x0C]+|\\[ ,;:]|\\q?quad|~ |[⎛-⎦]")]
    Space,
    #[regex("#|//")]
    LineComment,
    #[regex(r"/\*|\(\* ")]
    BlockComment,
    #[regex(r"\$|\\[\[\](){}!]|\\(left|right|[bB]igg?[lr]?|displaystyle|hline|(top|mid|bottom)rule|end(first)?head|texttt|mathtt|mathrm|text)")]
    #[regex(r"\\(begin|end)\{(equation|align|displaymath|center|table)\*?\}")]
    #[regex(r"ext ?< ?")]
    #[regex(r"[+:]?(---|===)[-=+:|]*|:-+:")]
    #[regex(r"\((?&scalar)\) ?|new (?&scalar)( ?\[[0-9]*\])+|(\[([0-9]*|\.\.\.)\]){1,2}(?&scalar)|new ")]
    Decoration,
    #[regex(r"\.\.+|#(N/A|VALUE!|REF!|DIV/0!|NUM!|NAME\?)")]
    Unknown,
    End,
}

/// What may begin a line of a pasted session.
#[derive(Logos)]
enum Prompt {
    #[regex(r"gap>|sage:|julia>|\.\.\.\.:|>>>|\.\.\. |>|\? |%[0-9]+ =|(In|Out) ?\[[0-9]+\](:?=|:)")]
    Any,
}

/// How much of the line at the start of `rest` is a prompt, or holds no data.
fn ignored_start(rest: &str) -> usize {
    if rest.starts_with(|c: char| c.is_ascii_digit()) {
        return 0;
    }
    let line = rest.split('\n').next().unwrap_or_default();
    let mut prompt = Prompt::lexer(line);
    let prompt = if matches!(prompt.next(), Some(Ok(Prompt::Any))) { prompt.span().end } else { 0 };
    let begins_with = |mark: &&str| line[prompt..].trim_start().starts_with(mark);
    // The question before an answer, as `sage: f`, and a rule across a table.
    let command = line[prompt..].trim().trim_end_matches(';');
    let is_operand = VARIABLE_NAMES.contains(&command) || ROOT_NAMES.contains(&command);
    let is_question = prompt > 0 && !is_operand && command.chars().all(char::is_alphabetic);
    let is_rule = line.chars().all(|c| "-+|: ".contains(c)) && line.contains("--");
    // NumPy writes the names of the columns as a comment.
    let words: Vec<&str> = line.split([' ', ',', '\t']).filter(|word| !word.is_empty()).take(4).collect();
    match words[..] {
        ["#", "y", "x"] | ["#", "exponent", "coefficient"] | ["#", "coefficient", "exponent"] => 1,
        _ if is_question || is_rule => line.len(),
        _ if ["%", "sep=", "```", "import ", "from ", "using "].iter().any(begins_with) => line.len(),
        _ => prompt,
    }
}

/// A phrase that names a ring, and its span.
pub(super) type Remark = (Phrase, std::ops::Range<usize>);

/// The phrases in the comments of a text, which the grammar never sees.
pub(super) fn remarks_in_comments(text: &str) -> Vec<Remark> {
    let (mut remarks, mut line_start) = (Vec::new(), 0);
    for line in text.split_inclusive('\n').take(MOST_COMMENT_LINES) {
        if let Some(mark) = ["#", "//", "/*", "%"].into_iter().find_map(|mark| line.find(mark)) {
            let mut cursor = Cursor::new(&text[..line_start + line.len()], false);
            cursor.end =
                line_start + line.len() - line[mark..].trim_start_matches(['#', '/', '*', '%']).len();
            cursor.advance(&mut remarks);
            while cursor.token != Token::End {
                remarks.extend(cursor.called_ring());
                cursor.advance(&mut remarks);
            }
        }
        line_start += line.len();
    }
    remarks
}

/// One token of a text, and what stood before it.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'s> {
    pub(super) text: &'s str,
    hex: bool,
    pub(super) token: Token,
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) previous_end: usize,
    pub(super) spaces: usize,
    pub(super) tabs: usize,
}

impl<'s> Cursor<'s> {
    /// Before the first token. With `hex`, a word of hexadecimal digits is a number.
    pub(super) fn new(text: &'s str, hex: bool) -> Self {
        Self { text, hex, token: Token::End, start: 0, end: 0, previous_end: 0, spaces: 0, tabs: 0 }
    }

    pub(super) fn advance(&mut self, remarks: &mut Vec<Remark>) {
        (self.previous_end, self.spaces, self.tabs) = (self.end, 0, 0);
        loop {
            if self.end == 0 || self.text.as_bytes()[self.end - 1] == b'\n' {
                self.end += ignored_start(&self.text[self.end..]);
            }
            let rest = &self.text[self.end..];
            let (token, length) = self.first_token(rest);
            (self.token, self.start, self.end) = (token, self.end, self.end + length);
            match token {
                Token::Space => {
                    self.spaces += length;
                    self.tabs += rest[..length].matches('\t').count();
                }
                Token::LineComment => self.end = self.start + rest.find('\n').unwrap_or(rest.len()),
                Token::BlockComment => {
                    let closing = if rest.starts_with('/') { "*/" } else { "*)" };
                    self.end = rest[length..].find(closing).map_or(self.text.len(), |at| self.end + at + 2);
                    self.spaces += 1;
                }
                Token::Ring(phrase) => remarks.push((phrase, self.start..self.end)),
                Token::Decoration => {}
                _ => return,
            }
        }
    }

    /// The ring that begins here, as `GF(9)` or `Zmod(4)`.
    fn called_ring(&self) -> Option<Remark> {
        let phrase = match &self.text[self.start..self.end] {
            "GF" => Phrase::Field,
            "Zmod" | "ZmodnZ" | "Integers" => Phrase::Residues,
            _ => return None,
        };
        let inside = self.text[self.end..].strip_prefix('(')?;
        let length = inside.find(|c: char| !c.is_ascii_digit() && c != '^').filter(|&length| length > 0)?;
        inside[length..].starts_with(')').then_some((phrase, self.start..self.end + length + 2))
    }

    /// The length of `| x^2 + 1>`, if `rest` begins with that end of Magma's `ext<…>`.
    fn end_of_extension(&self, rest: &str) -> Option<usize> {
        let before = &self.text.as_bytes()[self.end.saturating_sub(40)..self.end];
        let is_inside = before.windows(4).any(|word| word == b"ext<" || word == b"xt <");
        let length = rest
            .bytes()
            .take(400)
            .take_while(|&byte| is_inside && byte != b'\n')
            .position(|byte| byte == b'>')?;
        Some(length + 1)
    }

    fn first_token(&self, rest: &str) -> (Token, usize) {
        let mut lexer = Token::lexer(rest);
        let token = lexer.next().map_or(Token::End, |token| token.unwrap_or(Token::Unknown));
        let (word, after) = rest.split_at(lexer.span().end);
        let is_assigned = || after.trim_start_matches([' ', ':']).starts_with('=');
        let is_full_stop = || {
            word == "."
                && self.text[..self.end].ends_with(['$', '}', ']', ')'])
                && !after.starts_with(char::is_alphanumeric)
        };
        match token {
            Token::Number | Token::Name if self.hex && bare_hexadecimal(rest) > 0 => {
                (Token::Number, bare_hexadecimal(rest))
            }
            Token::Name
                if self.end == 0
                    && after.starts_with('\n')
                    && word.strip_prefix('Z').is_some_and(|n| n.parse::<u32>().is_ok_and(|n| n > 1)) =>
            {
                (Token::Ring(Phrase::Residues), word.len())
            }
            Token::Name => (token, first_factor(word).len()),
            Token::Number if is_full_stop() => (Token::Decoration, 1),
            Token::Bar => self
                .end_of_extension(rest)
                .map_or((token, 1), |length| (Token::Ring(Phrase::Modulus), length)),
            // Magma opens a list of integers as LaTeX opens a formula, but closes it plainly.
            Token::Decoration
                if word == "\\[" && after.trim_start_matches(|c| !"[]\\".contains(c)).starts_with(']') =>
            {
                (Token::Open(Bracket::Square), word.len())
            }
            Token::Ring(_) if word.len() == 3 && word.ends_with("_1") => (Token::Name, word.len()),
            // A map may be called F_2, and a matrix Z_1.
            Token::Ring(Phrase::Field) if after.starts_with('(') => (Token::Name, word.len()),
            Token::Ring(_) if !word.contains(' ') && is_assigned() => (Token::Name, word.len()),
            Token::Unknown => {
                (token, word.trim_end().len().max(word.chars().next().map_or(0, char::len_utf8)))
            }
            _ => (token, word.len()),
        }
    }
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
