//! What a VASS cannot do, and how a program says it instead.

use super::tokens::{Kind, Token};
use crate::format::diagnostic::{Mistake, cite, suggestion};

const KEYWORDS: [&str; 6] = ["input", "loop", "while", "if", "choose", "skip"];
pub(super) const FREE_CHOICE: &str = "a condition compares a variable with a number; for a free \
    choice, write “loop { … }” or “choose { … } or { … }”";
pub(super) const ARITHMETIC_IN_TEST: &str =
    "a VASS cannot test a sum or a product; keep it in a variable of its own, and test that";

/// What may have been meant by a statement that begins with these two.
pub(super) fn not_a_statement(first: &Token, next: &Token) -> Mistake {
    let cited = cite(first.text);
    let is_change = next.is_any(&["+", "-", "=="]);
    let near = || suggestion(first.text, KEYWORDS.into_iter()).filter(|_| !is_change);
    let message = match &*first.text.to_ascii_lowercase() {
        _ if first.kind != Kind::Word => {
            return first.instead_of("a statement, such as “x += 1”");
        }
        _ if next.is("->") => {
            "a program has no transitions; remove its first line to write a VASS".into()
        }
        "else" => "“else” must follow the “}” of an “if”".into(),
        "or" => "“or” must follow the “}” of a “choose”".into(),
        "program" => "only the first statement is “program”".into(),
        word => match (foreign_keyword(word), near()) {
            (Some(idiom), _) => idiom.into(),
            (None, Some(hint)) => format!("unknown keyword {cited}{hint}"),
            (None, None) => {
                return next.instead_of(&format!("“+=”, “-=”, “++” or “--” after {cited}"));
            }
        },
    };
    first.mistake(message)
}

/// For a word that begins a statement in other languages.
fn foreign_keyword(word: &str) -> Option<&'static str> {
    Some(match &*word.to_ascii_lowercase() {
        "for" | "repeat" | "do" => {
            "a loop counts a variable down: “while i > 0 { i -= 1; … }”, or “loop { i -= 1; … }” to stop at any time"
        }
        "break" | "continue" | "goto" | "return" => {
            "a program has no jumps; “loop { … }” may stop after any round, and a flag ends a “while done == 0 { … }”"
        }
        "var" | "let" | "int" | "counters" => {
            "variables need no declaration: they start at 0, or at n if listed as in “input x, y”"
        }
        "assume" | "assert" => "to go on only if x is at least 2, write “x -= 2; x += 2”",
        "elif" => "write “else if”",
        _ => return None,
    })
}

pub(super) fn comparison(x: &str, y: &str) -> String {
    if y == "n" {
        return format!(
            "a VASS cannot compare a counter with n; count an input down instead: \
             “input {x}; while {x} > 0 {{ {x} -= 1 }}”"
        );
    }
    format!(
        "a VASS cannot compare two counters; count both down, and test what is left: \
         “while {x} > 0 && {y} > 0 {{ {x} -= 1; {y} -= 1 }}; if {y} > 0 {{ … }}”"
    )
}

pub(super) fn constant(x: &str, value: i64) -> String {
    let raise = match value {
        0 => String::new(),
        _ => format!("; {x} += {value}"),
    };
    format!(
        "a VASS cannot set a counter in one step; count it down: \
         “while {x} > 0 {{ {x} -= 1 }}{raise}”. A variable that is no input starts at 0"
    )
}

/// `x += y` or `x -= y`, by the `operator`.
pub(super) fn sum(x: &str, operator: &str, y: &str, spare: &str) -> String {
    format!(
        "a VASS changes a counter only by a number; go one by one, and then restore {y}: “{}”",
        one_by_one(x, operator, y, spare)
    )
}

pub(super) fn copy(x: &str, y: &str, spare: &str) -> String {
    if y == "n" {
        return format!("to start {x} at n, write “input {x}”");
    }
    format!(
        "a VASS cannot copy a counter; with {x} at 0, go one by one, and then restore {y}: “{}”",
        one_by_one(x, "+=", y, spare)
    )
}

/// Takes `take` from `x` for every `give` that it gets back.
pub(super) fn scaling(x: &str, [take, give]: [i64; 2], spare: &str) -> String {
    format!(
        "a VASS cannot multiply or divide in one step; go through a spare counter: \
         “loop {{ {x} -= {take}; {spare} += {give} }}; loop {{ {spare} -= 1; {x} += 1 }}”"
    )
}

pub(super) fn product(x: &str, [y, z]: [&str; 2], spare: &str) -> String {
    format!(
        "a VASS cannot multiply counters; add {z} once for each unit of {y}: \
         “loop {{ {y} -= 1; {} }}”",
        one_by_one(x, "+=", z, spare)
    )
}

pub(super) fn remainder(x: &str, divisor: i64) -> String {
    format!(
        "a VASS cannot take a remainder in one step; write \
         “while {x} >= {divisor} {{ {x} -= {divisor} }}”"
    )
}

fn one_by_one(x: &str, operator: &str, y: &str, spare: &str) -> String {
    format!(
        "loop {{ {y} -= 1; {x} {operator} 1; {spare} += 1 }}; loop {{ {spare} -= 1; {y} += 1 }}"
    )
}
