//! Statements that change a variable. A VASS can only add a number to it.

use super::idioms;
use super::step::Step;
use super::tokens::{Kind, Token, Tokens};
use super::variables::Variables;
use crate::format::diagnostic::Mistake;
use crate::model::Usage;

pub(super) const OPERATORS: [&str; 8] = ["++", "--", "+=", "-=", "=", "*=", "/=", "%="];
/// A message repeats names only up to this length.
const LONGEST_NAME: usize = 40;

/// What follows `variable` and its `operator`.
pub(super) fn read<'a>(
    variable: &Token<'a>,
    operator: &Token,
    tokens: &mut Tokens<'a>,
    variables: &mut Variables<'a>,
) -> Result<Step, Mistake> {
    let counter = variables.number(variable)?;
    let change = amount(variable, operator, tokens, variables)?;
    if change > 0 {
        variables.raise(counter);
    }
    Ok(Step::using(variable.line, counter, Usage::change(change)))
}

fn amount(
    variable: &Token,
    operator: &Token,
    tokens: &mut Tokens,
    variables: &Variables,
) -> Result<i64, Mistake> {
    if operator.is_any(&["++", "--"]) {
        return Ok(if operator.is("++") { 1 } else { -1 });
    }
    let mut operator = operator.text;
    let mut operand = self::operand(tokens)?;
    let mut second = match tokens.eat(&["+", "-", "*", "/", "%"]) {
        Some(sign) => Some((sign.text, self::operand(tokens)?)),
        None => None,
    };
    // `x = x + 1` is `x += 1`, and so is `x = 1 + x`.
    if let ("=", Some((sign, other))) = (operator, second.clone()) {
        let is_swapped = other.text == variable.text && matches!(sign, "+" | "*");
        if operand.text == variable.text || is_swapped {
            let mut joined = OPERATORS.into_iter().filter(|known| known.ends_with('='));
            operator = joined
                .find(|known| known.starts_with(sign))
                .unwrap_or(operator);
            (operand, second) = (if is_swapped { operand } else { other }, None);
        }
    }
    match (operator, operand.kind, &second) {
        ("+=", Kind::Number, None) => operand.number(),
        ("-=", Kind::Number, None) => Ok(-operand.number()?),
        _ => {
            let message = idiom(variable, operator, &operand, second, variables)?;
            let span = variable.span.start..tokens.skip_statement();
            Err(Mistake::new(span, message))
        }
    }
}

fn operand<'a>(tokens: &mut Tokens<'a>) -> Result<Token<'a>, Mistake> {
    match tokens.peek() {
        found if matches!(found.kind, Kind::Word | Kind::Number) => Ok(tokens.take()),
        found if found.is("-") => {
            Err(found.mistake("a number has no sign here; to subtract, write “-=”"))
        }
        found => Err(found.instead_of("a whole number")),
    }
}

fn idiom(
    variable: &Token,
    operator: &str,
    operand: &Token,
    second: Option<(&str, Token)>,
    variables: &Variables,
) -> Result<String, Mistake> {
    let (x, y) = (short(variable, "x"), short(operand, "y"));
    let z = second.as_ref().map_or("", |(_, other)| short(other, "z"));
    let spare = variables.spare(&[y, z]);
    let second = second.as_ref().map(|(sign, other)| (*sign, other.kind));
    Ok(match (operator, operand.kind, second) {
        (_, Kind::Word, Some(("*", Kind::Word))) if y != z => idioms::product(x, [y, z], spare),
        (_, Kind::Number, Some((_, Kind::Number))) => "write one number, not a calculation".into(),
        ("=", Kind::Number, None) => idioms::constant(x, operand.number()?),
        ("*=", Kind::Number, None) => idioms::scaling(x, [1, operand.number()?], spare),
        ("/=", Kind::Number, None) => idioms::scaling(x, [operand.number()?, 1], spare),
        ("%=", Kind::Number, None) => idioms::remainder(x, operand.number()?),
        ("+=", Kind::Word, None) if x == y => idioms::scaling(x, [1, 2], spare),
        ("-=", Kind::Word, None) if x == y => idioms::constant(x, 0),
        ("=", Kind::Word, _) if x != y => idioms::copy(x, y, spare),
        ("+=" | "-=", Kind::Word, _) if x != y => idioms::sum(x, operator, y, spare),
        ("=" | "+=" | "-=", Kind::Number, _) if x != z => idioms::sum(x, "+=", z, spare),
        ("*=", Kind::Word, None) if x != y => idioms::product("product", [x, y], spare),
        _ => format!(
            "a VASS changes a counter only by a number, as in “{x} += 2”; build the rest from loops"
        ),
    })
}

pub(super) fn short<'a>(name: &Token<'a>, otherwise: &'static str) -> &'a str {
    match name.text.len() <= LONGEST_NAME {
        true => name.text,
        false => otherwise,
    }
}
