//! Numbers, characters and strings.

use dashu_int::IBig;

use super::Parsed;
use crate::format::c::tokens::Token;
use crate::format::c::tree::{Form, Type};
use crate::format::diagnostic::{Mistake, cite};

pub(super) fn number<'a>(token: &Token) -> Parsed<Form<'a>> {
    let text = token.text.to_ascii_lowercase();
    let digits = text.trim_end_matches(['u', 'l']);
    let suffix = &text[digits.len()..];
    let (digits, radix) = match digits.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ if digits.starts_with('0') => (digits, 8),
        _ => (digits, 10),
    };
    let mistake =
        |what: &str| Mistake::new(token.span.clone(), format!("{} {what}", cite(token.text)));
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
        let is_float = text.trim_end_matches(['f', 'l']).parse::<f64>().is_ok();
        return match is_float && text.contains(['.', 'e']) {
            true => Ok(Form::Float),
            false => Err(mistake("is not a number; a product needs its “*”")),
        };
    }
    let value = u64::from_str_radix(digits, radix).map_err(|_| mistake("is too large for C"))?;
    let fits = |bytes: usize, is_unsigned: bool| {
        let is_allowed = match is_unsigned {
            true => suffix.contains('u') || radix != 10,
            false => !suffix.contains('u'),
        };
        let bits = 8 * bytes - usize::from(!is_unsigned);
        is_allowed && (bytes == 8 || !suffix.contains('l')) && u128::from(value) >> bits == 0
    };
    let mut types = [(4, false), (4, true), (8, false)].into_iter();
    let (bytes, is_unsigned) = types.find(|it| fits(it.0, it.1)).unwrap_or((8, true));
    Ok(Form::Number(
        value.into(),
        Type::integer(bytes, is_unsigned),
    ))
}

pub(super) fn character<'a>(token: &Token) -> Parsed<Form<'a>> {
    match bytes(token)[..] {
        [byte] => Ok(Form::Number(IBig::from(byte as i8), Type::INT)),
        _ => Err(Mistake::new(
            token.span.clone(),
            "single quotes hold one character; a string needs double quotes",
        )),
    }
}

/// Those between the quotes.
pub(super) fn bytes(token: &Token) -> Vec<u32> {
    let mut rest = token.text[1..token.text.len() - 1].bytes().peekable();
    let mut found = Vec::new();
    while let Some(byte) = rest.next() {
        if byte != b'\\' {
            found.push(byte.into());
            continue;
        }
        let (radix, most) = rest.next_if_eq(&b'x').map_or((8, 3), |_| (16, 2));
        let digit = || {
            let byte = rest.next_if(|&byte| char::from(byte).is_digit(radix))?;
            char::from(byte).to_digit(radix)
        };
        let digits = std::iter::from_fn(digit).take(most);
        let code = digits.reduce(|code, digit| code * radix + digit);
        found.extend(code.or_else(|| match rest.next()? {
            b'\r' => rest.next_if_eq(&b'\n').and(None),
            b'\n' => None,
            letter => {
                let control = b"abtnvfr".iter().position(|&known| known == letter);
                Some(control.map_or(letter.into(), |at| 7 + at as u32))
            }
        }));
    }
    found
}
