//! The characters that keyboards and PDFs produce for each sign.

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(
            c,
            '\u{1a}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}'
        )
}

pub(super) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '\u{2010}'..='\u{2015}' | '﹣' | '－')
}

pub(super) fn is_plus(c: char) -> bool {
    matches!(c, '+' | '＋')
}

pub(super) fn is_separator(c: char) -> bool {
    matches!(c, ',' | ';' | '，' | '、')
}

pub(super) fn is_arrow_head(c: char) -> bool {
    matches!(c, '→' | '⟶' | '⇒' | '⟹' | '↦' | '➔' | '➝' | '🡒')
}

pub(super) fn is_comparison(c: char) -> bool {
    matches!(c, '<' | '>' | '=' | '!' | '≤' | '≥' | '≠')
}

pub(super) fn is_quote(c: char) -> bool {
    matches!(c, '"' | '“' | '”' | '„')
}

/// Anything but punctuation may be in a name, so that no script is left out.
pub(super) fn is_name_char(c: char) -> bool {
    c.is_ascii_alphanumeric()
        || !(is_blank(c)
            || c.is_control()
            || is_minus(c)
            || is_plus(c)
            || is_separator(c)
            || is_arrow_head(c)
            || is_quote(c)
            || "#()[]<>⟨⟩（）:=←".contains(c))
}
