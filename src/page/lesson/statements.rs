//! A program's text as the effects that it has, and the frame of loops and tests around them.
//! An effect is a row of assignments with nothing between them. This knows no language's grammar,
//! and reads only texts that have compiled.

use std::ops::Range;

use crate::format::program;

const ASSIGNMENTS: [&str; 8] = ["++", "--", "+=", "-=", "*=", "/=", "%=", "="];
const COMPARISONS: [&str; 4] = ["==", "!=", "<=", ">="];
/// A statement can begin after these.
const OPENERS: [&str; 8] = ["\n", ";", "{", "}", ")", ":", "else", "do"];

pub(super) struct Statements<'a> {
    frame: Vec<&'a str>,
    /// The one before each token of the frame, and the one after the last. Most are empty.
    pub effects: Vec<Vec<Statement<'a>>>,
}

pub(super) struct Statement<'a> {
    pub span: Range<usize>,
    pub meaning: Meaning<'a>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Meaning<'a> {
    Adds(&'a str, i64),
    Other(Vec<&'a str>),
}

impl<'a> Statements<'a> {
    pub fn of(source: &'a str) -> Self {
        let spans = tokens(source);
        let words = Vec::from_iter(spans.iter().map(|span| &source[span.clone()]));
        let (mut frame, mut effects) = (Vec::new(), vec![Vec::new()]);
        let mut at = words.iter().take_while(|&&word| word == "\n").count();
        // The title is no part of the program.
        if words.get(at) == Some(&"program") {
            let is_title = |word: &&&str| !["\n", ";", "{"].contains(word);
            at += words[at..].iter().take_while(is_title).count();
        }
        while let Some(&word) = words.get(at) {
            let may_begin = at == 0 || OPENERS.contains(&words[at - 1]);
            let length = may_begin.then(|| assignment_length(&words[at..])).flatten();
            if let Some((length, effect)) = length.zip(effects.last_mut()) {
                effect.push(Statement {
                    span: spans[at].start..spans[at + length - 1].end,
                    meaning: Meaning::of(&words[at..at + length]),
                });
            } else if !["\n", ";", "skip"].contains(&word) {
                frame.push(word);
                effects.push(Vec::new());
            }
            at += length.unwrap_or(1);
        }
        Self { frame, effects }
    }

    /// `None` if the frames differ.
    pub fn changed_effects(&self, other: &Self) -> Option<usize> {
        let sorted = |effect: &[Statement<'a>]| {
            let mut meanings = Vec::from_iter(effect.iter().map(|it| it.meaning.clone()));
            // Only additions can be made in any order.
            if meanings.iter().all(|it| matches!(it, Meaning::Adds(..))) {
                meanings.sort();
            }
            meanings
        };
        let pairs = self.effects.iter().zip(&other.effects);
        (self.frame == other.frame).then(|| pairs.filter(|(a, b)| sorted(a) != sorted(b)).count())
    }
}

impl<'a> Meaning<'a> {
    fn of(words: &[&'a str]) -> Self {
        let signed = |sign: &str, amount: &str| {
            let amount: i64 = amount.parse().ok()?;
            Some(if sign.starts_with('-') {
                -amount
            } else {
                amount
            })
        };
        let added = match *words {
            [x, sign @ ("++" | "--")] | [sign @ ("++" | "--"), x] => Some(x).zip(signed(sign, "1")),
            [x, sign @ ("+=" | "-="), amount] => Some(x).zip(signed(sign, amount)),
            [x, "=", y, sign @ ("+" | "-"), amount] if x == y => Some(x).zip(signed(sign, amount)),
            _ => None,
        };
        added.map_or_else(|| Self::Other(words.into()), |(x, by)| Self::Adds(x, by))
    }
}

/// How many of `words` are the assignment that they begin with.
fn assignment_length(words: &[&str]) -> Option<usize> {
    let is_assignment = match *words {
        ["++" | "--", name, ..] => name.starts_with(is_in_word),
        [name, sign, ..] => name.starts_with(is_in_word) && ASSIGNMENTS.contains(&sign),
        _ => false,
    };
    let mut depth = 0;
    let is_inside = |word: &&&str| {
        depth += i32::from(**word == "(") - i32::from(**word == ")");
        depth >= 0 && !["\n", ";", "{", "}"].contains(word)
    };
    is_assignment.then(|| words.iter().take_while(is_inside).count())
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Words, signs and line breaks, without the comments.
fn tokens(source: &str) -> Vec<Range<usize>> {
    let (mut spans, mut at) = (Vec::new(), 0);
    let has_hash_comments = program::begins(source);
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        let mut signs = COMPARISONS.into_iter().chain(ASSIGNMENTS);
        let (length, is_token) = match comment_length(rest, has_hash_comments) {
            Some(length) => (length, false),
            None if first == '"' && !has_hash_comments => {
                let end = rest[1..].find(['"', '\n']);
                (end.map_or(rest.len(), |end| end + 2), true)
            }
            None if is_in_word(first) => {
                (rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()), true)
            }
            None => (
                (signs.find(|sign| rest.starts_with(sign))).map_or(first.len_utf8(), str::len),
                first == '\n' || !first.is_whitespace(),
            ),
        };
        spans.extend(is_token.then_some(at..at + length));
        at += length;
    }
    spans
}

/// Of the comment that `text` begins with.
fn comment_length(text: &str, has_hash_comments: bool) -> Option<usize> {
    if let Some(inside) = text.strip_prefix("/*") {
        Some(inside.find("*/").map_or(text.len(), |end| end + 4))
    } else if text.starts_with("//") || text.starts_with('#') && has_hash_comments {
        Some(text.find('\n').unwrap_or(text.len()))
    } else {
        None
    }
}
