//! The tokens.

use logos::Logos;

/// What the root of the modulus is called without further ado.
pub(crate) const ROOT_NAMES: [&str; 10] =
    ["w", "a", "z", "census_w", "\\omega", "omega", "ω", "\\alpha", "alpha", "α"];
pub(crate) const VARIABLE_NAMES: [&str; 4] = ["x", "X", "x_1", "x_{1}"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Brace,
    /// Magma's `ext<… | …>`.
    Extension,
    /// A matrix or table in LaTeX.
    Environment,
    Quote,
}

/// What a phrase such as `over F_9` or `mod 4` names. One lexer for these and the other tokens takes twice as long to compile.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(subpattern order = r"[0-9]+(\^[0-9]+)?")]
#[logos(subpattern over = r"[Oo]ver (the )?|in |\\in ?")]
#[logos(subpattern adjoined = r"(\[[a-zA-Z]\])?")]
#[logos(subpattern field = r"((\\mathbb ?(\{F\}|F)|\\F|G?F|FF)_|𝔽_?)([0-9]+|\{[0-9]+(\^([0-9]+|\{[0-9]+\}))?\})")]
#[logos(subpattern integers = r"ZZ?|ℤ|\\Z|\\mathbb ?(\{Z\}|Z)")]
pub(crate) enum Phrase {
    #[regex(r"(?&over)?(?&field)(?&adjoined)")]
    #[regex(r"[Oo]ver (G?F ?(?&order)|G?F\((?&order)\))(?&adjoined)")]
    #[regex(r"(?&over)?([Ff]inite )?[Ff]ield( in [a-z0-9]+)? of (size|order) (?&order)")]
    #[regex(r"(?&over)?([Ff]inite )?[Ff]ield (with|of) (?&order) elements")]
    #[regex(r"(of|in) [GS]L_([0-9]+|\{[0-9]+\})\((?&order)\)")]
    Field,
    /// `F_2^4`, which may be a space or a field, or anything else that only tells a subfield.
    #[regex(r"(?&over)?(?&field)\^([0-9]+|\{[0-9]+\})")]
    #[regex(r"[Oo]ver GF\([0-9]+\)\^[0-9]+|(of|with|and) characteristic [0-9]+")]
    Space,
    #[regex(r"(?&over)?(?&integers)( ?/ ?(?&order)(?&integers)?|/\([0-9]+(?&integers)?\))(?&adjoined)")]
    #[regex(r"((?&over)?(?&integers)_([0-9]+|\{[0-9]+\})|([Oo]ver|[Rr]ing:?) Z[0-9]+|(?&over)?ℤ[0-9]+)(?&adjoined)")]
    #[regex(r"((?&over)?(Ring of )?[Ii]ntegers )?([Mm]od(ulo)?|MOD|\\b?mod) *(?&order)|% *[0-9]+")]
    #[regex(r"\(mod(ulo)? +(?&order)\)|\\pmod ?([0-9]+|\{[0-9]+\})")]
    Residues,
    /// The words before the polynomial in `with modulus x^2 + 1`.
    #[regex(r"(with )?([Mm]od(ulus|ulo)?|(defining|irreducible) polynomial) +(0x[0-9a-fA-F]|[a-zA-Z]\^)")]
    Modulus,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(subpattern suffix = r"_?[ui](8|16|32|64|size)|U?LL?|U")]
#[logos(subpattern scalar = r"byte|char|short|long|u?int[0-9]*(_t)?|unsigned char")]
pub(crate) enum Token {
    #[regex(r"[0-9]+(\.[0-9]*([eE][+-]?[0-9]+)?|[eE]\+[0-9][0-9])?(?&suffix)?")]
    #[regex(r"(0[xX][0-9a-fA-F][0-9a-fA-F_]*|0[bB][01][01_]*|0o[0-7]+)((?&suffix)|u)?")]
    // NumPy prints a number with its type, and GAP displays zero as a dot.
    #[regex(r"((np|numpy)\.)?([uU]?[iI]nt|float|byte)[0-9]*\(([0-9]+(\.0)?|0x[0-9a-fA-F]+)\)")]
    #[token(".")]
    Number,
    #[regex(r"\\?[A-Za-z_α-ω]([A-Za-z0-9_]|_\{[0-9]+\})*(\.[01]|\.?<[A-Za-z0-9]+>)?|\$\.1", priority = 1)]
    Name,
    /// A method or an attribute, a numbered generator, or PARI's transpose.
    #[regex(r"\.[A-Za-z_][A-Za-z0-9_]*|\.[01]|~")]
    Member,
    #[token("(", |_| Bracket::Round)]
    #[token("[", |_| Bracket::Square)]
    #[regex(r"\{|<\|", |_| Bracket::Brace)]
    #[regex(r"ext ?<", |_| Bracket::Extension)]
    #[regex(r"\\begin\{([a-zA-Z]*matrix|array|tabular|longtable)\}(\{[lcr| ]+\})?", |_| Bracket::Environment)]
    #[regex(r#"["']"#, |_| Bracket::Quote)]
    Open(Bracket),
    #[token(")", |_| Bracket::Round)]
    #[token("]", |_| Bracket::Square)]
    #[regex(r"\}|\|>", |_| Bracket::Brace)]
    #[token(">", |_| Bracket::Extension)]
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
    /// Python's division of whole numbers, where it is no comment.
    #[token("//")]
    DoubleSlash,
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
    Ring(Phrase),
    #[regex(r"[ \t\x0B\x0C]+|\\[ ,;:]|\\q?quad|[⎛-⎦]")]
    Space,
    #[token("#")]
    LineComment,
    #[regex(r"/\*|\(\*")]
    BlockComment,
    /// What changes only the looks: LaTeX's delimiters and fonts, rules across a table, casts to whole numbers, and the
    /// legend that GAP displays above a matrix.
    #[token("; z2 = z^2, etc.")]
    #[regex(r"\$|\\[\[\](){}!]|\\(left|right|[bB]igg?[lr]?|displaystyle|hline|(top|mid|bottom)rule|end(first)?head|texttt|mathtt|mathrm|text)")]
    #[regex(r"\\(begin|end)\{(equation|align|displaymath|center|table)\*?\}")]
    #[regex(r"[+:]?(---|===)[-=+:|]*|:-+:|// ?(Matrix|Table)Form")]
    #[regex(r"\((?&scalar)\) ?|new (?&scalar)( ?\[[0-9]*\])+|(\[([0-9]*|\.\.\.)\]){1,2}(?&scalar)|new ")]
    Decoration,
    /// An ellipsis, an error of a spreadsheet, an operator that ends in `=`, or C's preprocessor changing the data.
    #[regex(r"\.\.+|#(N/A|VALUE!|REF!|DIV/0!|NUM!|NAME\?)|[-+*/^%|!<=@]=|#(if 0|else|elif|define [a-z] )")]
    Unknown,
    End,
}

impl Token {
    /// The token that `text` begins with, and its length.
    pub(crate) fn first_of(text: &str) -> (Token, usize) {
        let mut lexer = Token::lexer(text);
        let token = lexer.next().map_or(Token::End, |token| token.unwrap_or(Token::Unknown));
        let mut phrases = Phrase::lexer(text);
        match phrases.next() {
            Some(Ok(phrase)) if phrases.span().end >= lexer.span().end => {
                (Token::Ring(phrase), phrases.span().end)
            }
            _ => (token, lexer.span().end),
        }
    }

    pub(super) fn ends_operand(self) -> bool {
        matches!(self, Token::Number | Token::Name | Token::Member | Token::Close(_) | Token::Ring(_))
    }

    pub(super) fn needs_operand(self) -> bool {
        use Token::*;
        matches!(self, Plus | Minus | Times | Slash | DoubleSlash | Caret | Equals)
    }
}
