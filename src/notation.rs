//! Numbers as a textbook sets them: real minus signs and superscripts.

use std::fmt::{Display, Write};

/// `−3`.
pub(crate) fn number(value: impl Display) -> String {
    value.to_string().replace('-', "−")
}

/// `(−1, 1)`.
pub(crate) fn vector(entries: impl IntoIterator<Item = impl Display>) -> String {
    let mut text = String::from("(");
    for (at, entry) in entries.into_iter().enumerate() {
        let _ = write!(text, "{}{entry}", if at > 0 { ", " } else { "" });
    }
    number(text + ")")
}

/// `¹²`, for a natural number.
pub(crate) fn superscript(value: impl Display) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |c: char| c.to_digit(10).map_or(c, |digit| DIGITS[digit as usize]);
    value.to_string().chars().map(raise).collect()
}

/// `₁₀`, for a natural number.
pub(crate) fn subscript(value: u32) -> String {
    let lower = |c: char| char::from_u32('₀' as u32 + c.to_digit(10)?);
    value.to_string().chars().filter_map(lower).collect()
}

/// A counter's name as it stands in a formula. One that is itself a formula gets brackets.
pub(crate) fn operand(name: &str) -> String {
    let is_formula = [" − ", " + ", "·", "log ", "log(", "spare "]
        .iter()
        .any(|it| name.contains(it));
    match is_formula || name.starts_with('−') {
        true => format!("[{name}]"),
        false => name.into(),
    }
}

/// `1 state`, `2 states`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The number, or its order of magnitude if it would fill the line.
pub(crate) fn rounded(number: &dashu_int::UBig) -> String {
    match number.to_string() {
        digits if digits.len() <= 24 => digits,
        digits => format!("about {}·10{}", &digits[..1], superscript(digits.len() - 1)),
    }
}
