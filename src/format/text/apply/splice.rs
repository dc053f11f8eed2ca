//! Replacements in a text, gathered against its original offsets and made all at once.

use crate::format::characters::{is_blank, is_minus, is_name_char};
use crate::format::diagnostic::Span;
use crate::format::text::statement::Line;

pub(super) struct Splices<'a> {
    source: &'a str,
    line_break: &'static str,
    /// They never overlap. Insertions at one place keep the order in which they were asked for.
    replacements: Vec<(Span, String)>,
}

impl<'a> Splices<'a> {
    /// `source` must be empty or end with a line break.
    pub fn new(source: &'a str) -> Self {
        let line_break = line_break(source);
        Self {
            source,
            line_break,
            replacements: Vec::new(),
        }
    }

    pub fn replace(&mut self, span: Span, text: impl Into<String>) {
        self.replacements.push((span, text.into()));
    }

    /// Where the line after `line` begins.
    pub fn after(&self, line: &Line) -> usize {
        let crlf = self.source[line.span.end..].starts_with("\r\n");
        line.span.end + 1 + usize::from(crlf)
    }

    pub fn insert_lines(&mut self, at: usize, lines: impl IntoIterator<Item = String>) {
        for line in lines {
            self.replace(at..at, line + self.line_break);
        }
    }

    /// A comment on the line stays.
    pub fn remove_line(&mut self, line: &Line) {
        let comment = self.source[line.code.end..line.span.end].trim_start_matches(is_blank);
        if comment.is_empty() {
            self.replace(line.span.start..self.after(line), "");
        } else {
            self.replace(line.code.start..line.span.end - comment.len(), "");
        }
    }

    pub fn finish(mut self) -> String {
        self.replacements
            .sort_by_key(|(span, _)| (span.start, span.end));
        let mut text = String::with_capacity(self.source.len());
        let mut copied = 0;
        for (span, replacement) in &self.replacements {
            append(&mut text, &self.source[copied..span.start]);
            if replacement.is_empty() && self.source[span.end..].starts_with(['\n', '\r']) {
                text.truncate(text.trim_end_matches([' ', '\t']).len());
            }
            append(&mut text, replacement);
            copied = span.end;
        }
        append(&mut text, &self.source[copied..]);
        text
    }
}

/// Keeps apart what brackets or quotes kept apart before, as in `q(1)label=a` or `"a"#note`.
fn append(text: &mut String, piece: &str) {
    let ends_word = text.ends_with(|c| is_name_char(c) || c == '"');
    if ends_word && piece.starts_with(|c| is_name_char(c) || is_minus(c) || c == '#') {
        text.push(' ');
    }
    text.push_str(piece);
}

/// The kind of line break that `source` uses.
pub(super) fn line_break(source: &str) -> &'static str {
    if source.contains("\r\n") {
        "\r\n"
    } else {
        "\n"
    }
}
