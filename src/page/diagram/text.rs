//! Type in the picture, and how much room it takes. Widths are estimated from the metrics of
//! a book face, so that a diagram needs no browser and is the same everywhere.

use crate::notation::operand;
use crate::page::space::Vec2;

const STATE_SIZE: f64 = 19.0;
pub(super) const LABEL_SIZE: f64 = 17.0;
const BADGE_SIZE: f64 = 15.0;

const MAX_NAME: usize = 24;
const MAX_LINES: usize = 3;
const GAP: &str = "\u{2002}";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    Upright,
    Italic,
    /// The digits of a name such as `q12`.
    Subscript,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Span {
    pub text: String,
    pub style: Style,
}

/// Lines of type.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Text {
    pub lines: Vec<Vec<Span>>,
    pub size: f64,
    /// Flush left, not centred.
    pub is_flush: bool,
}

/// Each span with its type size, and how far its baseline lies below that of the span before.
pub(crate) fn stepped(line: &[Span], size: f64) -> impl Iterator<Item = (&Span, f64, f64)> {
    line.iter().scan(0.0, move |level, span| {
        let (scale, drop) = span.style.scale_and_drop();
        let step = drop - std::mem::replace(level, drop);
        Some((span, size * scale, size * step))
    })
}

impl Style {
    /// The size of the type, and how far its baseline drops, relative to the line's size.
    fn scale_and_drop(self) -> (f64, f64) {
        match self {
            Self::Subscript => (0.79, 0.2),
            _ => (1.0, 0.0),
        }
    }

    pub(super) fn of(self, text: impl Into<String>) -> Span {
        Span {
            text: text.into(),
            style: self,
        }
    }
}

impl Text {
    pub(super) fn centred(lines: Vec<Vec<Span>>, size: f64) -> Self {
        Self {
            lines,
            size,
            is_flush: false,
        }
    }

    pub(super) fn of_state(name: &str) -> Self {
        Self::centred(vec![symbol(name)], STATE_SIZE)
    }

    /// From `0`, `1`, `n`, `n²`, `≤n²`, `≤n log n` or `≥ exponential`.
    pub(super) fn of_growth(growth: &str) -> Self {
        let growth = growth.replace(" exponential", "exp");
        let pieces = growth
            .split('n')
            .map(|piece| Style::Upright.of(shortened(piece)));
        let mut line = Vec::from_iter(
            pieces
                .flat_map(|piece| [Style::Italic.of("n"), piece])
                .skip(1),
        );
        line.retain(|span| !span.text.is_empty());
        Self::centred(vec![line], BADGE_SIZE)
    }

    fn line_height(&self) -> f64 {
        self.size * 1.15
    }

    /// Half the width and half the height.
    pub fn half(&self) -> Vec2 {
        let widest = self.lines.iter().map(|line| ems(line)).fold(0.0, f64::max);
        Vec2::new(
            widest * self.size,
            self.lines.len() as f64 * self.line_height(),
        ) * 0.5
    }

    /// With the margin that a label keeps.
    pub(super) fn padded_half(&self) -> Vec2 {
        self.half() + Vec2::new(4.5, 0.0)
    }

    /// Each line, with the anchor of its baseline when the whole is centred on `center`.
    pub fn set_at(&self, center: Vec2) -> impl Iterator<Item = (Vec2, &[Span])> {
        let above = (self.lines.len() as f64 - 1.0) / 2.0;
        let x = if self.is_flush { -self.half().x } else { 0.0 };
        self.lines.iter().enumerate().map(move |(row, line)| {
            let drop = (row as f64 - above) * self.line_height() + self.size * 0.26;
            (center + Vec2::new(x, drop), line.as_slice())
        })
    }

    pub fn plain(&self) -> String {
        let line = |spans: &Vec<Span>| spans.iter().map(|span| &*span.text).collect::<String>();
        self.lines.iter().map(line).collect::<Vec<_>>().join("\n")
    }
}

/// As many lines of at most `width` as the terms need, up to a limit.
pub(super) fn wrapped(terms: Vec<Vec<Span>>, width: f64) -> Vec<Vec<Span>> {
    let mut lines: Vec<Vec<Span>> = Vec::new();
    let count = terms.len();
    for (shown, term) in terms.into_iter().enumerate() {
        let is_full = lines.len() == MAX_LINES;
        match lines.last_mut() {
            Some(line) if (ems(line) + ems(&term)) * LABEL_SIZE <= width => {
                let is_after_comma = line.last().is_some_and(|span| span.text == ",");
                line.push(Style::Upright.of(if is_after_comma { " " } else { GAP }));
                line.extend(term);
            }
            _ if is_full => {
                lines.push(vec![
                    Style::Upright.of(format!("and {} more", count - shown)),
                ]);
                break;
            }
            _ => lines.push(term),
        }
    }
    lines
}

/// A name as a formula sets it: `q12` has its number lowered.
pub(super) fn symbol(name: &str) -> Vec<Span> {
    let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &name[letters.len()..];
    let is_letter = letters.chars().count() == 1 && letters.chars().all(char::is_alphabetic);
    if is_letter && (1..6).contains(&digits.len()) {
        vec![Style::Italic.of(letters), Style::Subscript.of(digits)]
    } else {
        vec![Style::Italic.of(shortened(name))]
    }
}

/// A counter's name. One that is a norm stands in brackets, and is set as a formula.
pub(super) fn counter(name: &str) -> Vec<Span> {
    match operand(&shortened(name)) {
        bracketed if bracketed.starts_with('[') => formula(&bracketed),
        _ => symbol(name),
    }
}

/// Only the variables are italic.
pub(super) fn formula(text: &str) -> Vec<Span> {
    const WORDS: [&str; 5] = ["log", "spare", "copy", "move", "to"];
    let is_in_name = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
    let letters = Vec::from_iter(text.chars().map(printable));
    let mut line: Vec<Span> = Vec::new();
    for piece in letters.chunk_by(|a, b| is_in_name(*a) == is_in_name(*b)) {
        let piece = String::from_iter(piece);
        let is_variable = piece.starts_with(char::is_alphabetic) && !WORDS.contains(&&*piece);
        // An upright span that began so would pass for a change of a counter.
        let style = match is_variable
            || piece.starts_with(['(', '+', '−'])
                && line.last().is_some_and(|it| it.style == Style::Italic)
        {
            true => Style::Italic,
            false => Style::Upright,
        };
        match line.last_mut() {
            Some(last) if last.style == style => last.text += &piece,
            _ => line.push(style.of(piece)),
        }
    }
    line
}

/// Short enough to draw, and free of characters that no format can carry.
fn shortened(name: &str) -> String {
    let mut short: String = name.chars().take(MAX_NAME).map(printable).collect();
    if name.chars().nth(MAX_NAME).is_some() {
        short.pop();
        short.push('…');
    }
    short
}

pub(super) fn printable(c: char) -> char {
    match c {
        '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

pub(super) fn ems(line: &[Span]) -> f64 {
    let advance = |c: char| match c {
        ' ' | ',' | '.' | 'i' | 'j' | 'l' | '\'' => 0.28,
        '(' | ')' | '[' | ']' | '/' | 'f' | 'r' | 't' | '⁰'..='⁹' | '¹' | '²' | '³' => 0.37,
        '−' | '+' | '<' | '>' | '=' | '≥' | '≤' => 0.64,
        'm' | 'w' | '&' | '%' => 0.8,
        'M' | 'W' | '@' | '…' | '\u{2e80}'.. => 1.02,
        _ if c.is_uppercase() => 0.72,
        _ => 0.54,
    };
    let width =
        |span: &Span| span.text.chars().map(advance).sum::<f64>() * span.style.scale_and_drop().0;
    line.iter().map(width).sum()
}
