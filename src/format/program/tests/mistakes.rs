//! What is refused, where, and with what advice.

use crate::format::Diagnostic;
use crate::format::program::warnings;
use crate::format::text::parse;

fn mistakes(statements: &str) -> Vec<Diagnostic> {
    parse(&format!("program\n{statements}")).expect_err(statements)
}

#[test]
fn each_mistake_has_its_place_and_cause() {
    for (statements, line, column, cause) in [
        ("loop {\n x--", 2, 6, "never closed"),
        ("x++ }", 2, 5, "closes no block"),
        ("loop x--", 2, 6, "expected “{”, found “x”"),
        ("whlie x > 0 { x-- }", 2, 1, "did you mean “while”?"),
        ("while x { x-- }", 2, 9, "such as “> 0”"),
        ("while (x > 0 { x-- }", 2, 14, "expected “)”"),
        ("while true { x++ }", 2, 7, "“loop { … }”"),
        ("if x + y > 0 {} else {}", 2, 6, "sum or a product"),
        (
            "if (x > 0 || y > 0) && z > 0 {}",
            2,
            21,
            "multiply them out",
        ),
        ("if 1 < 2 {}", 2, 8, "expected a variable"),
        ("x += 1.5", 2, 6, "not a whole number"),
        ("x += 2147483648", 2, 6, "too large"),
        ("x += -1", 2, 6, "write “-=”"),
        ("x +=", 2, 5, "the line ends"),
        ("x++ y++", 2, 5, "expected “;”"),
        ("x + 1", 2, 3, "expected “+=”"),
        ("choose { x++ }", 2, 14, "second block"),
        ("x++\nelse { y++ }", 3, 1, "must follow"),
        ("loop { input x }", 2, 8, "outside every block"),
        ("input x, x", 2, 10, "already"),
        ("input x,", 2, 9, "expected a variable"),
        ("p -> q (1, 0)", 2, 1, "no transitions"),
        ("loop { break }", 2, 8, "no jumps"),
        ("ž++\r\n\u{1b}", 3, 1, "\\u{1b}"),
    ] {
        let found = mistakes(statements);
        let [only] = &found[..] else {
            panic!("{statements}: {found:?}");
        };
        assert_eq!((only.line, only.column), (line, column), "{only}");
        assert!(only.message.contains(cause), "{only}");
    }
}

#[test]
fn a_program_without_its_first_line_is_told_so() {
    let found = parse("input x\nloop { x -= 1 }").unwrap_err();
    assert!(found[0].message.ends_with("begins with the line “program”"));
}

#[test]
fn a_program_below_other_statements_is_told_to_come_first() {
    for program in ["program", "Program Sum\ninput x\nwhile x > 0 { x-- }"] {
        let found = parse(&format!("counters x y\n{program}")).unwrap_err();
        assert_eq!((found.len(), found[0].line), (1, 2));
        assert!(found[0].message.contains("delete the lines above it"));
    }
}

#[test]
fn a_variable_that_is_never_raised_gets_a_warning() {
    let said = |statements: &str| {
        let found = warnings(&format!("program\n{statements}"));
        Vec::from_iter(found.iter().map(Diagnostic::to_string))
    };
    assert_eq!(
        said("input x\nwhile x > 0 { xx -= 1 }"),
        ["line 3, column 15: “xx” is never raised, so it stays 0; did you mean “x”?"]
    );
    assert!(said("while y > 0 { z++; y += 0 }")[0].ends_with("list it after “input”"));
    for sound in [
        "loop { x--; y = y + 1 }; input x",
        "if x == 0 { ++x }",
        "x-- }",
    ] {
        assert_eq!(said(sound), [""; 0], "{sound}");
    }
}

#[test]
fn all_mistakes_are_reported_at_once() {
    let found = mistakes("x = y\nif x < y {\n  x *= 2\n} else {\n  y = 0\n}\nx--");
    assert_eq!(Vec::from_iter(found.iter().map(|m| m.line)), [2, 3, 4, 6]);
}

#[test]
fn what_a_vass_cannot_do_gets_an_idiom_that_it_can() {
    for (statement, idiom) in [
        (
            "x = y",
            "loop { y -= 1; x += 1; t += 1 }; loop { t -= 1; y += 1 }",
        ),
        ("x += t", "loop { t -= 1; x += 1; tmp += 1 }"),
        ("x = x - y", "loop { y -= 1; x -= 1; t += 1 }"),
        ("x = 0", "while x > 0 { x -= 1 }"),
        ("x := 3", "while x > 0 { x -= 1 }; x += 3"),
        ("x = n", "input x"),
        ("x *= 2", "loop { x -= 1; t += 2 }; loop { t -= 1; x += 1 }"),
        ("x = 3 * x", "loop { x -= 1; t += 3 }"),
        ("x += x", "loop { x -= 1; t += 2 }"),
        ("x /= 2", "loop { x -= 2; t += 1 }"),
        ("x %= 2", "while x >= 2 { x -= 2 }"),
        (
            "z = x * y",
            "loop { x -= 1; loop { y -= 1; z += 1; t += 1 }",
        ),
        ("if x < y {}", "while x > 0 && y > 0 { x -= 1; y -= 1 }"),
        ("while i < n {}", "input i; while i > 0 { i -= 1 }"),
        ("for i in 1..n {}", "while i > 0 { i -= 1;"),
    ] {
        let message = mistakes(statement).remove(0).message;
        let shown = message.split(['“', '”']).nth(1).unwrap();
        assert!(shown.starts_with(idiom), "{message}");
        let program = format!("program\n{}", shown.replace('…', "skip"));
        assert!(parse(&program).is_ok(), "{program}");
    }
}

#[test]
fn what_is_too_large_is_refused_once() {
    for statements in [
        "loop {".repeat(100_000),
        "loop{};".repeat(250_001),
        format!("if {}x > 0 {{}}", "x > 0 && ".repeat(2000)),
    ] {
        let found = mistakes(&statements);
        assert!(found.len() == 1 && found[0].message.contains("the limit is"));
    }
}
