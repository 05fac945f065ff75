//! Cutting text in any programming language, or none, into labels and numbers.

use super::lines::numbered;
use crate::grid::check_cells;
use crate::number::Written;
use crate::rules::margins::is_comment_text;
use crate::{ImportError, refuse};

/// What stands in place of a number that is missing, or is no weight.
const NOTHING: [&str; 7] = ["inf", "Infinity", "None", "null", "NULL", "NaN", "nan"];
const NUMBER_SUFFIXES: [&str; 13] =
    ["usize", "u8", "u16", "u32", "u64", "i32", "i64", "f32", "f64", "f", "d", "L", "u"];
/// What binds a key to its value. The longest come first.
const LINKS: [&str; 7] = ["=>", "->", "<-", ":=", "→", ":", "="];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Quoted,
    Number,
    /// The name that a list or a map is assigned to.
    Name,
    Open,
    Close,
    Link,
    /// A comma or the like.
    Separator,
}

#[derive(Debug, Clone)]
pub(super) struct Token {
    pub kind: Kind,
    pub text: String,
    pub line: usize,
    /// The brackets around it, or where the text has none, its line's indentation.
    pub depth: usize,
}

impl Token {
    pub fn is_label(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Quoted | Kind::Name)
    }
}

/// The tokens of a text, without its comments and its declarations' types.
pub(super) fn tokens(text: &str) -> Result<Vec<Token>, ImportError> {
    let (mut tokens, mut depth, mut in_comment) = (Vec::new(), 0_usize, false);
    let has_brackets = text.contains(['(', '[', '{']);
    for (mut rest, line) in
        numbered(text).filter(|(line, _)| !is_comment_text(line.trim()) || line.contains('*'))
    {
        let indent = rest
            .chars()
            .map_while(|c| {
                [(' ', 1), ('-', 1), ('\t', 4)].iter().find(|known| known.0 == c).map(|known| known.1)
            })
            .sum();
        while let Some((kind, text)) = next_token(&mut rest, &mut in_comment, has_brackets) {
            if kind == Kind::Close {
                let Some(outer) = depth.checked_sub(1) else {
                    return refuse(format!("Line {line} closes a bracket that is not open."));
                };
                depth = outer;
            }
            tokens.push(Token { kind, text, line, depth: if has_brackets { depth } else { indent } });
            depth += usize::from(kind == Kind::Open);
            check_cells(tokens.len() / 2)?;
        }
    }
    if depth > 0 {
        return refuse("A bracket is never closed, so the text may be cut off.");
    }
    Ok(with_keys_as_labels(with_names(&tokens)))
}

/// Takes the next token off a line.
fn next_token(rest: &mut &str, in_comment: &mut bool, has_brackets: bool) -> Option<(Kind, String)> {
    loop {
        if *in_comment {
            (*rest, *in_comment) = rest.split_once("*/").map_or(("", true), |(_, after)| (after, false));
        }
        let text = rest.trim_start();
        let first = text.chars().next().filter(|_| !text.starts_with("//") && !text.starts_with("# "))?;
        if let Some(after) = text.strip_prefix("/*") {
            (*rest, *in_comment) = (after, true);
            continue;
        }
        if let Some((inner, after)) = quoted(text) {
            *rest = after;
            return Some((Kind::Quoted, inner));
        }
        let (kind, length) = match (LINKS.iter().find(|link| text.starts_with(**link)), first) {
            (Some(link), _) => (Kind::Link, link.len()),
            (_, '(' | '[' | '{') => (Kind::Open, 1),
            (_, ')' | ']' | '}') => (Kind::Close, 1),
            _ if ends_a_word(first) || first == '\'' => (Kind::Separator, first.len_utf8()),
            _ => (Kind::Word, word_length(text, has_brackets)),
        };
        let word = &text[..length];
        *rest = &text[length..];
        return Some(match number_in(word) {
            Some(number) => (Kind::Number, number.to_owned()),
            // Signs alone, such as a bullet or the dot in a Lisp pair.
            None if kind == Kind::Word
                && !word.contains(char::is_alphanumeric)
                && word.chars().all(|c| c.is_ascii() || "–—•".contains(c)) =>
            {
                (Kind::Separator, word.to_owned())
            }
            // Python may put a letter before a string.
            None if kind == Kind::Word && ["u", "b", "r"].contains(&word) && quoted(rest).is_some() => {
                continue;
            }
            None => (kind, word.to_owned()),
        });
    }
}

fn ends_a_word(c: char) -> bool {
    c.is_whitespace() || ",;:=()[]{}<>|\"`→".contains(c)
}

/// Outside brackets, a comma between digits may be a decimal mark or part thousands.
fn word_length(text: &str, has_brackets: bool) -> usize {
    let is_prefix = |at: usize| {
        at == 1 && text[at..].starts_with('\'') && text.starts_with(['u', 'b', 'r']) && has_brackets
    };
    let end = |from: usize| {
        (text[from..].char_indices().map(|(at, c)| (from + at, c)))
            .find(|&(at, c)| ends_a_word(c) || at > 0 && text[at..].starts_with("->") || is_prefix(at))
            .map_or(text.len(), |(at, _)| at)
    };
    let (short, mut long) = (end(0), end(0));
    while !has_brackets
        && long < short + 12
        && text[long..].strip_prefix(',').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    {
        long = end(long + 1);
    }
    let stands_alone =
        text[long..].trim_start_matches([',', ';']).chars().next().is_none_or(char::is_whitespace);
    if stands_alone && Written::is_one(&text[..long]) { long } else { short }
}

fn number_in(word: &str) -> Option<&str> {
    if NOTHING.contains(&word) {
        return Some(word);
    }
    let bare = NUMBER_SUFFIXES
        .iter()
        .find_map(|suffix| word.strip_suffix(suffix))
        .unwrap_or(word)
        .trim_end_matches('_');
    Some(bare).filter(|bare| {
        bare.starts_with(|c: char| c.is_ascii_digit() || "-+.".contains(c)) && Written::is_one(bare)
    })
}

/// The string that a text starts with, and what follows it. Lisp's `'(` starts none.
fn quoted(text: &str) -> Option<(String, &str)> {
    const LONGEST: usize = 400;
    let mut chars = text.chars();
    let quote = chars
        .next()
        .filter(|quote| "\"'`".contains(*quote) && (!text.starts_with("'(") || text.starts_with("'('")))?;
    let mut inner = String::new();
    while inner.len() < LONGEST {
        match chars.next()? {
            c if c == quote => return Some((inner, chars.as_str())),
            '\\' => inner.push(escaped(&mut chars)?),
            c => inner.push(c),
        }
    }
    None
}

/// The character that follows a backslash.
fn escaped(chars: &mut std::str::Chars) -> Option<char> {
    let digits = match chars.next()? {
        'n' => return Some('\n'),
        't' => return Some('\t'),
        'r' => return Some('\r'),
        '0' => return Some('\0'),
        'x' => 2,
        'u' if chars.as_str().starts_with('{') => chars.as_str().find('}')? + 1,
        'u' => 4,
        'U' => 8,
        other => return Some(other),
    };
    char::from_u32(
        u32::from_str_radix(chars.take(digits).collect::<String>().trim_matches(['{', '}']), 16).ok()?,
    )
}

/// Puts one name in place of all that comes before the bracket in a statement such as `static int seen[4] = {`.
fn with_names(tokens: &[Token]) -> Vec<Token> {
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    for (at, token) in tokens.iter().enumerate() {
        let assigns =
            token.kind == Kind::Link && token.depth == 0 && ["=", "<-", ":="].contains(&token.text.as_str());
        let mut following = tokens[at + 1..]
            .iter()
            .take(8)
            .skip_while(|next| next.kind == Kind::Word || next.text == "&" || "<>,".contains(&next.text));
        let opens =
            following.next().is_some_and(|next| next.kind == Kind::Open && next.line <= token.line + 1);
        if assigns && opens {
            let is_before =
                |earlier: &Token| earlier.line < token.line || earlier.depth == 0 && earlier.text == ";";
            let statement = kept.split_off(kept.iter().rposition(is_before).map_or(0, |end| end + 1));
            let before_type = statement.iter().take_while(|part| part.kind != Kind::Link);
            let name = before_type.filter(|part| part.kind == Kind::Word && part.depth == 0).last();
            kept.push(Token {
                kind: Kind::Name,
                text: name.map_or("", |name| name.text.trim_start_matches('$')).to_owned(),
                ..token.clone()
            });
        } else if let ("{", [.., open, size, close]) = (token.text.as_str(), &kept[..])
            && [open.kind, size.kind, close.kind] == [Kind::Open, Kind::Number, Kind::Close]
            && close.text == "]"
        {
            // The size in `new int[4]{`.
            kept.splice(kept.len() - 3.., [token.clone()]);
        } else {
            kept.push(token.clone());
        }
    }
    kept
}

/// A number before a link is a key, and words with only spaces between them are one label. Where all numbers are
/// in quotes, as in XML, they are numbers still.
fn with_keys_as_labels(tokens: Vec<Token>) -> Vec<Token> {
    let has_bare_numbers = tokens.iter().any(|token| token.kind == Kind::Number);
    let is_key: Vec<bool> = (1..=tokens.len())
        .map(|next| {
            tokens[next..]
                .iter()
                .take(2)
                .find(|next| next.kind != Kind::Close)
                .is_some_and(|next| next.kind == Kind::Link)
        })
        .collect();
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    for (mut token, is_key) in tokens.into_iter().zip(is_key) {
        token.kind = match token.kind {
            Kind::Number if is_key => Kind::Word,
            Kind::Quoted if !is_key && !has_bare_numbers && Written::is_one(&token.text) => Kind::Number,
            kind => kind,
        };
        match kept.last_mut() {
            Some(last) if [last.kind, token.kind] == [Kind::Word; 2] && last.line == token.line => {
                last.text.push(' ');
                last.text += &token.text;
            }
            _ => kept.push(token),
        }
    }
    kept
}
