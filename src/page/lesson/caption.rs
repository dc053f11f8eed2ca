//! The little that a caption can say beyond plain text: `*emphasis*`, `n^2`, `x_1`, and formulas
//! between `$` signs. A sign that makes none of these stands for itself.

#[derive(Debug, PartialEq)]
pub(crate) enum Piece {
    Plain(String),
    Emphasis(Vec<Piece>),
    Formula(Vec<Piece>),
    Raised(Vec<Piece>),
    Lowered(Vec<Piece>),
}

/// Deeper nesting stays as it is written.
const DEEPEST: usize = 6;
/// How far a closing sign is looked for, in characters.
const REACH: usize = 400;

/// What is written in a formula, and what stands for it. Each comes before those that begin it.
const SYMBOLS: [(&str, &str); 24] = [
    ("\\Theta", "Θ"),
    ("\\Omega", "Ω"),
    ("\\omega", "ω"),
    ("\\infty", "∞"),
    ("\\cdot", "·"),
    ("\\times", "×"),
    ("\\leq", "≤"),
    ("\\geq", "≥"),
    ("\\neq", "≠"),
    ("\\le", "≤"),
    ("\\ge", "≥"),
    ("\\ne", "≠"),
    ("\\log", "log"),
    ("\\sim", "~"),
    ("\\to", "→"),
    ("\\in", "∈"),
    ("\\{", "{"),
    ("\\}", "}"),
    ("<=", "≤"),
    (">=", "≥"),
    ("!=", "≠"),
    ("->", "→"),
    ("-", "−"),
    ("*", "·"),
];

pub(crate) fn pieces(paragraph: &str) -> Vec<Piece> {
    read(paragraph, false, 0)
}

fn read(text: &str, is_formula: bool, depth: usize) -> Vec<Piece> {
    let (mut pieces, mut at) = (Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let (before, rest) = text.split_at(at);
        let nested = (depth < DEEPEST).then(|| nested(before, rest, is_formula, depth + 1));
        if let Some((piece, length)) = nested.flatten() {
            pieces.push(piece);
            at += length;
            continue;
        }
        let own = &rest[..first.len_utf8()];
        let symbol = is_formula.then(|| symbol(rest)).flatten();
        let (written, shown) = symbol.unwrap_or((own, own));
        match pieces.last_mut() {
            Some(Piece::Plain(plain)) => plain.push_str(shown),
            _ => pieces.push(Piece::Plain(shown.into())),
        }
        at += written.len();
    }
    pieces
}

fn symbol(text: &str) -> Option<(&'static str, &'static str)> {
    SYMBOLS.into_iter().find(|(written, _)| {
        let goes_on = |rest: &str| {
            written.ends_with(char::is_alphabetic) && rest.starts_with(char::is_alphabetic)
        };
        text.strip_prefix(written).is_some_and(|it| !goes_on(it))
    })
}

/// The piece that `rest` begins with, and its length.
fn nested(before: &str, rest: &str, is_formula: bool, depth: usize) -> Option<(Piece, usize)> {
    let word = before.chars().rev().take(2);
    let word = word.take_while(|c| c.is_alphanumeric()).count();
    let follows_term = word > 0 || before.ends_with([')', '}']);
    match rest.chars().next()? {
        '*' if !is_formula && !follows_term => {
            let (inside, length) = between(rest, "**").or_else(|| between(rest, "*"))?;
            Some((Piece::Emphasis(read(inside, false, depth)), length))
        }
        '$' if !is_formula && !follows_term => {
            let (inside, length) = between(rest, "$")?;
            Some((Piece::Formula(read(inside, true, depth)), length))
        }
        '^' if follows_term => {
            let (inside, length) = script(&rest[1..])?;
            Some((Piece::Raised(read(inside, true, depth)), length + 1))
        }
        // In `my_name` it is part of a name.
        '_' if word == 1 || is_formula && follows_term => {
            let (inside, length) = script(&rest[1..])?;
            Some((Piece::Lowered(read(inside, true, depth)), length + 1))
        }
        _ => None,
    }
}

/// What stands between `sign` at the beginning and the next, if no blank is next to either inside.
fn between<'a>(text: &'a str, sign: &str) -> Option<(&'a str, usize)> {
    let rest = text.strip_prefix(sign)?;
    let mut near = rest.char_indices().take(REACH);
    let (end, _) = near.find(|&(at, _)| rest[at..].starts_with(sign))?;
    let inside = &rest[..end];
    (!inside.is_empty() && inside.trim() == inside).then_some((inside, end + 2 * sign.len()))
}

/// An exponent or an index: a number, one letter, or anything in braces or brackets.
fn script(text: &str) -> Option<(&str, usize)> {
    let first = text.chars().next()?;
    if let Some((open, close)) = [('{', '}'), ('(', ')')]
        .into_iter()
        .find(|it| it.0 == first)
    {
        let mut depth = 0;
        let (end, _) = text.char_indices().take(REACH).find(|&(_, c)| {
            depth += i32::from(c == open) - i32::from(c == close);
            depth == 0
        })?;
        return Some((&text[1..end], end + 1));
    }
    let sign = usize::from(first == '-');
    let digits = text[sign..].bytes().take_while(u8::is_ascii_digit).count();
    let after = &text[first.len_utf8()..];
    let is_letter = first.is_alphabetic() && !after.starts_with(char::is_alphabetic);
    let length = match digits {
        0 => is_letter.then(|| first.len_utf8())?,
        _ => sign + digits,
    };
    Some((&text[..length], length))
}
