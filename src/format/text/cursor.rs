//! The words of one line.

use std::borrow::Cow;

use crate::format::characters::{
    is_arrow_head, is_blank, is_comparison, is_minus, is_name_char, is_plus, is_quote, is_separator,
};
use crate::format::diagnostic::{Mistake, Span, cite};
use crate::format::limits::{self, grouped};

/// A name, title or label without its quotes, and where it stands with them.
#[derive(Clone, Debug)]
pub(super) struct Name<'a> {
    pub text: Cow<'a, str>,
    pub span: Span,
}

impl Name<'_> {
    /// Quoted words are never keywords.
    pub fn is_bare(&self) -> bool {
        self.text.len() == self.span.len() && matches!(self.text, Cow::Borrowed(_))
    }

    pub fn is_keyword(&self, keyword: &str) -> bool {
        self.is_bare() && self.text.eq_ignore_ascii_case(keyword)
    }
}

/// A place in a line. Every reading method first skips blanks, and moves only on success.
#[derive(Clone)]
pub(super) struct Cursor<'a> {
    /// The source up to the end of the line, so that offsets are those of the whole source.
    text: &'a str,
    /// The end of the last thing read.
    pub at: usize,
}

fn starts_comment(text: &str) -> bool {
    text.starts_with('#') || text.starts_with("//")
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a str, line: Span) -> Self {
        let text = &source[..line.end];
        Self {
            text,
            at: line.start,
        }
    }

    fn rest(&self) -> &'a str {
        let rest = &self.text[self.at..];
        match rest.as_bytes() {
            // Most of the time in reading a large model would go on decoding what is plain ASCII.
            [b'!'..=b'~', ..] | [] => rest,
            [b' ', b'!'..=b'~', ..] => &rest[1..],
            _ => rest.trim_start_matches(is_blank),
        }
    }

    /// Where the next thing begins.
    pub fn start(&self) -> usize {
        self.text.len() - self.rest().len()
    }

    /// The next character, unless only a comment is left.
    pub fn peek(&self) -> Option<char> {
        let rest = self.rest();
        rest.chars().next().filter(|_| !starts_comment(rest))
    }

    fn take(&mut self, bytes: usize) -> Name<'a> {
        let start = self.start();
        self.at = start + bytes;
        let text = Cow::Borrowed(&self.text[start..self.at]);
        Name {
            text,
            span: start..self.at,
        }
    }

    pub fn eat(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let c = self.peek().filter(|&c| wanted(c))?;
        self.take(c.len_utf8());
        Some(c)
    }

    /// Skips commas, and tells whether anything follows them.
    pub fn has_more(&mut self) -> bool {
        while self.eat(is_separator).is_some() {}
        self.peek().is_some()
    }

    pub fn symbol(&mut self, symbol: &str) -> bool {
        let found = self.rest().starts_with(symbol);
        found.then(|| self.take(symbol.len())).is_some()
    }

    pub fn arrow(&mut self) -> bool {
        let rest = self.rest();
        let head = rest.trim_start_matches(|c| is_minus(c) || c == '=');
        let shaft = rest.len() - head.len();
        let head = head.chars().next();
        let head = head.filter(|&c| is_arrow_head(c) || (c == '>' && shaft > 0));
        head.map(|c| self.take(shaft + c.len_utf8())).is_some()
    }

    /// The first half of an arrow that has its effect in the middle.
    pub fn shaft(&mut self) -> bool {
        let rest = self.rest();
        let length = rest.len() - rest.trim_start_matches(is_minus).len();
        (length > 0).then(|| self.take(length)).is_some()
    }

    /// A name in which a hyphen may come before a letter or digit: `wait-2`.
    pub fn name(&mut self, what: &str) -> Result<Name<'a>, Mistake> {
        self.word(what, char::is_alphanumeric)
    }

    /// A name in which a hyphen may come only before a letter, since `x-1` is a change.
    pub fn counter_name(&mut self, what: &str) -> Result<Name<'a>, Mistake> {
        self.word(what, char::is_alphabetic)
    }

    /// A counter's name that ends where a comparison begins, as in `x≥1`.
    pub fn tested_name(&mut self, what: &str) -> Result<Name<'a>, Mistake> {
        let mut before = self.clone();
        let name = self.counter_name(what)?;
        match name.text.find(is_comparison).filter(|_| name.is_bare()) {
            None => Ok(name),
            Some(0) => Err(before.expected(what)),
            Some(length) => {
                let name = before.take(length);
                *self = before;
                Ok(name)
            }
        }
    }

    fn word(&mut self, what: &str, after_hyphen: fn(char) -> bool) -> Result<Name<'a>, Mistake> {
        let rest = self.rest();
        if rest.starts_with(is_quote) {
            return self.quoted();
        }
        let ends_name = |&(at, c): &(usize, char)| match c {
            '-' => at == 0 || !rest[at + 1..].starts_with(after_hyphen),
            '/' => starts_comment(&rest[at..]),
            _ => !is_name_char(c),
        };
        match rest
            .char_indices()
            .find(ends_name)
            .map_or(rest.len(), |(at, _)| at)
        {
            0 => Err(self.expected(what)),
            length => Ok(self.take(length)),
        }
    }

    /// Quoted text, or else all that comes before the comment.
    pub fn phrase(&mut self, what: &str) -> Result<Name<'a>, Mistake> {
        let mut after_quote = self.clone();
        match self.peek() {
            None => return Err(self.expected(what)),
            Some(c) if is_quote(c) => {
                let quoted = after_quote.quoted()?;
                if after_quote.peek().is_none() {
                    *self = after_quote;
                    return Ok(quoted);
                }
            }
            Some(_) => {}
        }
        let rest = self.rest();
        let mut blanks = rest.match_indices(is_blank);
        let comment = blanks.find(|(at, blank)| starts_comment(&rest[at + blank.len()..]));
        let phrase = &rest[..comment.map_or(rest.len(), |(at, _)| at)];
        Ok(self.take(phrase.trim_end_matches(is_blank).len()))
    }

    fn quoted(&mut self) -> Result<Name<'a>, Mistake> {
        let start = self.start();
        let mut chars = self.rest().chars();
        let straight = chars.next() == Some('"');
        let mut text = String::new();
        while let Some(c) = chars.next() {
            if c == '"' || (!straight && is_quote(c)) {
                let span = start..self.text.len() - chars.as_str().len();
                if text.is_empty() {
                    return Err(Mistake::new(span, "there is nothing between the quotes"));
                }
                self.at = span.end;
                return Ok(Name {
                    text: text.into(),
                    span,
                });
            }
            match (c == '\\').then(|| unescape(chars.as_str())).flatten() {
                Some((meant, after)) => {
                    text.push(meant);
                    chars = after.chars();
                }
                None => text.push(c),
            }
        }
        Err(Mistake::new(
            start..self.text.len(),
            "this quote is never closed",
        ))
    }

    /// -1 or 1, if a sign comes next.
    pub fn sign(&mut self) -> Option<i32> {
        let sign = self.eat(|c| is_minus(c) || is_plus(c))?;
        Some(if is_minus(sign) { -1 } else { 1 })
    }

    pub fn integer(&mut self, largest: i32) -> Result<i32, Mistake> {
        Ok(self.sign().unwrap_or(1) * self.natural(largest)?)
    }

    /// `(1, -2)` as programs write it, in one pass. For anything else, `None`.
    pub fn plain_vector(&mut self, largest: i32) -> Option<Vec<i32>> {
        let [b'(', inside @ ..] = self.rest().as_bytes() else {
            return None;
        };
        let mut entries = Vec::with_capacity(8);
        let (mut sign, mut size) = (1, None::<i32>);
        for (at, &byte) in inside.iter().enumerate() {
            match (byte, size) {
                (b' ', None) if sign > 0 => {}
                (b'-', None) if sign > 0 => sign = -1,
                (b'0'..=b'9', _) => {
                    let tens = size.unwrap_or(0).checked_mul(10)?;
                    size = Some(tens.checked_add((byte - b'0').into())?);
                }
                (b',' | b')', Some(whole)) if whole <= largest => {
                    entries.push(sign * whole);
                    (sign, size) = (1, None);
                    if byte == b')' {
                        self.take(at + 2);
                        return Some(entries);
                    }
                }
                _ => return None,
            }
        }
        None
    }

    pub fn natural(&mut self, largest: i32) -> Result<i32, Mistake> {
        let rest = self.rest();
        if !rest.starts_with(|c: char| c.is_ascii_digit()) {
            return Err(self.expected("a whole number"));
        }
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let exponent = after.strip_prefix(['e', 'E']).unwrap_or("");
        let digits = exponent.trim_start_matches(|c: char| c.is_ascii_digit());
        let after = if digits.len() < exponent.len() {
            digits
        } else {
            after
        };
        let Name { text, span } = self.take(rest.len() - after.len());
        let fault = match text.parse() {
            Ok(number) if number <= largest => return Ok(number),
            _ if text.contains(['.', 'e', 'E']) => "is not a whole number in plain digits".into(),
            _ => format!("is too large: the limit is ±{}", grouped(largest as usize)),
        };
        Err(Mistake::new(span, format!("{} {fault}", cite(&text))))
    }

    /// What a counter may hold in a start or a guard.
    pub fn value(&mut self, what: &str) -> Result<u64, Mistake> {
        let rest = self.rest();
        let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '.');
        let digits = &rest[..rest.len() - after.len()];
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.expected(what));
        }
        let span = self.take(digits.len()).span;
        let value = digits.parse().ok().filter(|&value| value <= limits::VALUE);
        value.ok_or_else(|| Mistake::new(span, limits::too_large_value(&cite(digits))))
    }

    pub fn expected(&self, what: &str) -> Mistake {
        let Some(first) = self.peek() else {
            return Mistake::new(
                self.at..self.at,
                format!("expected {what}, but the line ends"),
            );
        };
        let rest = self.rest();
        let word = rest.find(|c| !is_name_char(c)).unwrap_or(rest.len());
        let found = self.clone().take(word.max(first.len_utf8()));
        Mistake::new(
            found.span,
            format!("expected {what}, found {}", cite(&found.text)),
        )
    }
}

/// What follows a backslash. There is no `\n` or `\t`, so that `"\nu"` and `"\tau"` stay as typed.
fn unescape(text: &str) -> Option<(char, &str)> {
    if let Some(code) = text.strip_prefix("u{") {
        let end = code.bytes().take(7).position(|byte| byte == b'}')?;
        let meant = char::from_u32(u32::from_str_radix(&code[..end], 16).ok()?)?;
        return Some((meant, &code[end + 1..]));
    }
    let meant = text.chars().next().filter(|c| matches!(c, '"' | '\\'))?;
    Some((meant, &text[1..]))
}
