//! Cuts Rust code into tokens, leaving out comments, strings and characters.
//!
//! Unlike a syntax tree, tokens reach into macros.

#[derive(PartialEq, Eq)]
pub enum Token {
    /// A name, a keyword or a number.
    Word(String),
    PathSeparator,
    Mark(char),
    /// An opening bracket, and all up to the one that closes it.
    Group(char, Vec<Token>),
}

pub fn tokens(mut code: &str) -> Vec<Token> {
    read_until(None, &mut code)
}

/// Takes tokens off `code` up to the bracket `closing`, or up to the end if that is `None`.
fn read_until(closing: Option<char>, code: &mut &str) -> Vec<Token> {
    let mut found = Vec::new();
    while let Some(first) = code.chars().next() {
        if let Some(rest) =
            after_comment(code).or_else(|| after_string(code)).or_else(|| after_character(code))
        {
            *code = rest;
        } else if let Some(rest) = code.strip_prefix("::") {
            *code = rest;
            found.push(Token::PathSeparator);
        } else if is_in_word(first) {
            let start = code.strip_prefix("r#").unwrap_or(code);
            *code = start.trim_start_matches(is_in_word);
            found.push(Token::Word(start[..start.len() - code.len()].to_owned()));
        } else {
            *code = &code[first.len_utf8()..];
            match first {
                '(' => found.push(Token::Group(first, read_until(Some(')'), code))),
                '[' => found.push(Token::Group(first, read_until(Some(']'), code))),
                '{' => found.push(Token::Group(first, read_until(Some('}'), code))),
                ')' | ']' | '}' => {
                    assert_eq!(Some(first), closing, "the brackets were misread");
                    return found;
                }
                _ if first.is_whitespace() => {}
                _ => found.push(Token::Mark(first)),
            }
        }
    }
    assert_eq!(None, closing, "the brackets were misread");
    found
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn after_comment(code: &str) -> Option<&str> {
    if code.starts_with("//") {
        return Some(code.trim_start_matches(|character| character != '\n'));
    }
    // These comments nest.
    let mut rest = code.strip_prefix("/*")?;
    while !rest.starts_with("*/") {
        let first = rest.chars().next()?;
        rest = if rest.starts_with("/*") { after_comment(rest)? } else { &rest[first.len_utf8()..] };
    }
    rest.strip_prefix("*/")
}

fn after_string(code: &str) -> Option<&str> {
    let code = code.strip_prefix(['b', 'c']).unwrap_or(code);
    let Some(raw) = code.strip_prefix('r') else { return after_closing('"', code.strip_prefix('"')?) };
    let hashes = &raw[..raw.len() - raw.trim_start_matches('#').len()];
    let body = raw[hashes.len()..].strip_prefix('"')?;
    body.split_once(&format!("\"{hashes}")).map(|(_, rest)| rest)
}

/// `None` for a lifetime, which also starts with a quote.
fn after_character(code: &str) -> Option<&str> {
    let body = code.strip_prefix('\'')?;
    let is_character = body.starts_with('\\') || body.chars().nth(1) == Some('\'');
    if is_character { after_closing('\'', body) } else { None }
}

/// What follows the first `quote` that no backslash escapes.
fn after_closing(quote: char, body: &str) -> Option<&str> {
    let mut characters = body.chars();
    loop {
        match characters.next()? {
            '\\' => _ = characters.next(),
            character if character == quote => return Some(characters.as_str()),
            _ => {}
        }
    }
}
