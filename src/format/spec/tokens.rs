//! The tokens of a `.spec` file, which pays no heed to lines.

use crate::format::characters::{is_arrow_head, is_blank, is_minus, is_name_char};
use crate::format::diagnostic::{Mistake, Span, cite};
use crate::format::limits;

#[derive(Clone)]
pub(super) struct Tokens<'a> {
    text: &'a str,
    /// The next token, in its usual spelling. Empty at the end.
    pub next: &'a str,
    pub span: Span,
}

fn is_word_char(c: char) -> bool {
    c.is_ascii_alphanumeric()
        || c == '_'
        || (!c.is_ascii() && is_name_char(c) && !"’′≥≤".contains(c))
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut tokens = Self {
            text,
            next: "",
            span: 0..0,
        };
        tokens.advance();
        tokens
    }

    pub fn advance(&mut self) -> (&'a str, Span) {
        let mut rest = self.text[self.span.end..].trim_start_matches(is_blank);
        while rest.starts_with('#') {
            rest = rest
                .trim_start_matches(|c| c != '\n' && c != '\r')
                .trim_start_matches(is_blank);
        }
        let mut chars = rest.chars();
        let (length, spelling) = match (chars.next(), chars.next()) {
            (None, _) => (0, None),
            (Some(c), _) if is_word_char(c) => {
                (rest.find(|c| !is_word_char(c)).unwrap_or(rest.len()), None)
            }
            (Some(c), Some('>')) if is_minus(c) => (c.len_utf8() + 1, Some("->")),
            (Some('<' | '>'), Some('=')) => (2, None),
            (Some(c), _) if is_minus(c) => (c.len_utf8(), Some("-")),
            (Some(c), _) if is_arrow_head(c) => (c.len_utf8(), Some("->")),
            (Some(c @ ('’' | '′')), _) => (c.len_utf8(), Some("'")),
            (Some(c), _) => (c.len_utf8(), None),
        };
        let start = self.text.len() - rest.len();
        let token = std::mem::replace(&mut self.next, spelling.unwrap_or(&rest[..length]));
        (
            token,
            std::mem::replace(&mut self.span, start..start + length),
        )
    }

    pub fn is(&self, token: &str) -> bool {
        self.next.eq_ignore_ascii_case(token)
    }

    pub fn is_word(&self) -> bool {
        self.next.starts_with(is_word_char)
    }

    pub fn is_number(&self) -> bool {
        self.next.starts_with(|c: char| c.is_ascii_digit())
    }

    pub fn eat(&mut self, token: &str) -> bool {
        let found = self.is(token);
        if found {
            self.advance();
        }
        found
    }

    pub fn expect(&mut self, token: &str) -> Result<(), Mistake> {
        if self.eat(token) {
            Ok(())
        } else {
            Err(self.expected(&cite(token)))
        }
    }

    pub fn number(&mut self) -> Result<u64, Mistake> {
        let number = self
            .next
            .parse()
            .ok()
            .filter(|&number| number < limits::VALUE)
            .ok_or_else(|| self.expected("a whole number of at most 18 digits"))?;
        self.advance();
        Ok(number)
    }

    pub fn expected(&self, what: &str) -> Mistake {
        let found = match self.next {
            "" => "but the file ends".into(),
            token => format!("found {}", cite(token)),
        };
        Mistake::new(self.span.clone(), format!("expected {what}, {found}"))
    }
}
