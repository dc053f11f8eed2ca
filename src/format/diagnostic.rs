//! Mistakes in input, and where they are.

use std::fmt;
use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A range of bytes in a text.
pub(crate) type Span = Range<usize>;

/// A mistake and its place. Lines and columns count from 1, columns in characters.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Diagnostic {
    pub line: usize,
    pub column: usize,
    pub message: String,
    pub span: Span,
}

impl Diagnostic {
    /// A fault of the input as a whole, placed at its start.
    pub fn general(message: impl Into<String>) -> Self {
        Self {
            line: 1,
            column: 1,
            message: message.into(),
            span: 0..0,
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, column) = (self.line, self.column);
        write!(f, "line {line}, column {column}: {}", self.message)
    }
}

/// Why a model could not be read. It displays every mistake with its place, one to a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(pub(super) Vec<Diagnostic>);

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.0.iter().map(Diagnostic::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for ReadError {}

/// A mistake whose line and column are not yet counted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Mistake {
    pub span: Span,
    pub message: String,
}

impl Mistake {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { span, message }
    }
}

/// Readers stop looking once they have found this many mistakes.
pub(super) const MOST_MISTAKES: usize = 1000;
/// Looking for a near name reads every counter, so it is done for the first mistakes only.
pub(super) const MOST_SUGGESTIONS: usize = 20;

/// Sorts the mistakes and counts their lines and columns, in one pass over `text`.
pub(super) fn locate(text: &str, mut mistakes: Vec<Mistake>) -> Vec<Diagnostic> {
    mistakes.sort_by_key(|mistake| mistake.span.start);
    if mistakes.len() > MOST_MISTAKES {
        mistakes.truncate(MOST_MISTAKES + 1);
        mistakes[MOST_MISTAKES].message = format!("stopped after {MOST_MISTAKES} mistakes");
    }
    let (mut line, mut column) = (1, 1);
    let mut chars = text.char_indices().peekable();
    let place = |Mistake { span, message }| {
        while let Some((at, c)) = chars.next_if(|&(at, _)| at < span.start) {
            if c == '\n' || (c == '\r' && !text[at..].starts_with("\r\n")) {
                (line, column) = (line + 1, 1);
            } else if c != '\u{feff}' {
                column += 1;
            }
        }
        Diagnostic {
            line,
            column,
            message,
            span,
        }
    };
    mistakes.into_iter().map(place).collect()
}

/// A piece of the input, quoted for a message: short, and safe to print on a terminal.
pub(super) fn cite(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut cited = String::from('“');
    for (count, c) in text.chars().enumerate() {
        if count == LONGEST {
            cited.push('…');
            break;
        } else if c.is_control() {
            cited.extend(c.escape_unicode());
        } else {
            cited.push(c);
        }
    }
    cited + "”"
}

/// `; did you mean “x”?`, if one of `known` is close to `name`.
pub(super) fn suggestion<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<String> {
    const LONGEST_COMPARED: usize = 100;
    if name.len() > LONGEST_COMPARED {
        return None;
    }
    let (wanted, length) = (name.to_lowercase(), name.chars().count());
    let (distance, nearest) = known
        .filter(|known| known.len().abs_diff(name.len()) <= 6)
        .map(|known| (strsim::osa_distance(&wanted, &known.to_lowercase()), known))
        .min_by_key(|&(distance, _)| distance)?;
    (distance < length && distance <= length.div_ceil(3))
        .then(|| format!("; did you mean {}?", cite(nearest)))
}
