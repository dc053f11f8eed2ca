//! Messages, and the limits.

use fastrand::Rng;

use crate::format::c::{begins, read};
use crate::format::text::parse;

const FIXTURE: &str = include_str!("../../../../tests/fixtures/c-program-v1.c");

fn message(source: &str) -> String {
    let mistakes = parse(source).expect_err(source);
    assert_eq!(mistakes.len(), 1, "{source}");
    mistakes[0].to_string()
}

#[test]
fn a_mistake_is_named_where_it_is() {
    for (source, expected) in [
        (
            "int i = 0\nwhile (i < n) i++;",
            "line 1, column 9: expected “;” after “0”",
        ),
        (
            "for (i = 0, i < n; i++) {}",
            "line 1, column 23: expected “;”, found “)”",
        ),
        (
            "for (i = 0; i <",
            "line 1, column 15: expected a value after “<”",
        ),
        (
            "while (n > 0)",
            "line 1, column 13: expected a statement after “)”",
        ),
        (
            "void f(int n) {\n  while (n) {\n}",
            "line 1, column 15: this “{” has no “}”",
        ),
        ("int n;\n}", "line 2, column 1: this “}” has no “{”"),
        (
            "void f() {\nvoid g() {}",
            "line 2, column 6: “g” is defined inside a block",
        ),
        (
            "int n;\nwhlie (n) { n--; }",
            "line 2, column 1: “whlie” is not a word of C; did you mean “while”?",
        ),
        (
            "while (i ≤ n) i++;",
            "line 1, column 10: “≤” is not a sign of C: write “<=”",
        ),
        (
            "while (i < n and j) i++;",
            "line 1, column 14: expected “)”, found “and”; C writes “&&”",
        ),
        (
            "while (i < 2n) i++;",
            "line 1, column 12: “2n” is not a number",
        ),
        (
            "int n;\nx = n(n + 1);",
            "line 2, column 5: “n” is a variable, not a function",
        ),
        (
            "if (n % 2 = 0) n++;",
            "line 1, column 5: only a variable, an element or a field can be assigned",
        ),
        (
            "if (n); n++; else n--;",
            "line 1, column 14: this “else” has no “if”",
        ),
        (
            "void f(int a[]) { while (a.length); }",
            "line 1, column 26: an array or a pointer has no fields",
        ),
        ("int n; break;", "line 1, column 8: this “break” is outside"),
        (
            "int n; goto out;",
            "line 1, column 8: there is no label “out”",
        ),
        (
            "int n; /* and",
            "line 1, column 8: this comment has no “*/”",
        ),
        (
            "int n; puts(\"a);",
            "line 1, column 13: this quote is not closed",
        ),
        (
            "int n;\r\n# a remark",
            "line 2, column 3: “#a” is not read; a comment in C begins with “//”",
        ),
        (
            "int g(int);\nint f(int n) { return g(n); }\nint g(int n) { return f(n); }",
            "line 2, column 23: “g” calls itself",
        ),
        (
            "int less() { return 1; }\nvoid f() { sort(less); }",
            "line 2, column 17: “less” is used as a value",
        ),
    ] {
        let found = message(source);
        assert!(found.starts_with(expected), "{source}\n{found}");
    }
}

#[test]
fn another_language_gets_one_line() {
    for (source, language) in [
        (
            "def f(n):\n    for i in range(n):\n        print('a b')",
            "Python",
        ),
        ("i = 0\nwhile i < n:\n    i += 1", "Python"),
        ("for i in range(n):\n    pass", "Python"),
        (
            "public class A {\n  public static void main(String[] a) {}\n}",
            "Java",
        ),
        ("int main() { int n = 0; cin >> n; }", "C++"),
        ("static void sort(int[] a) {\n}", "Java"),
        ("#include <iostream>\nint main() { std::cout << 1; }", "C++"),
        (
            "function f(n) {\n  for (let i = 0; i < n; i++) {}\n}",
            "JavaScript",
        ),
    ] {
        let found = message(source);
        assert!(
            found.contains(&format!("this looks like {language},")),
            "{found}"
        );
    }
}

#[test]
fn c_is_told_from_the_other_texts() {
    for source in [
        "int",
        "for",
        "while (",
        "i = n",
        "x++;",
        "/* a",
        "// sum\nvoid f(",
        "main() {}",
        "size_t f(size_t n)",
        "Node *last(Node *p) {",
        "counter = n;\nwhile (counter) counter--;",
        "state = 0;\nx++;",
        "p->next = q;",
        "#include <stdio.h>\nT\nf()",
        "\u{feff}int n;",
    ] {
        assert!(begins(source), "{source}");
    }
    for source in [
        "",
        "#include <stdio.h>",
        "int -> for",
        "int -> for;",
        "counters x;\nwhile -> do x+1;",
        "counter = n;",
        "#define N\ntitle int f(int n) {",
        "program\nwhile (x > 0) { x--; }",
        "counters x (",
        "p -> q (1; 2",
        "p q",
    ] {
        assert!(!begins(source), "{source}");
    }
}

#[test]
fn what_is_too_large_is_refused() {
    let many = |piece: &str| piece.repeat(20_000);
    let numbered =
        |count: usize, line: &dyn Fn(usize) -> String| String::from_iter((1..count).map(line));
    let nested = [
        format!("x = {}1;", many("(")),
        format!("x = {}1;", many("!")),
        format!("x = {}1;", many("(int)")),
        format!("x = {}1;", many("x + ")),
        format!("x = {}1;", many("x = ")),
        format!("x = {}1;", many("x ? 1 : ")),
        format!("x = {}1;", many("f(")),
        format!("x = a{};", many("[0]")),
        format!("int {}x;", many("*")),
        format!("int {}x;", many("(*")),
        format!("int x = {};", many("{")),
        format!("int {};", many("f(int ")),
        format!("int {};", many("a[sizeof(int ")),
        many("struct {"),
        many("enum { A = sizeof("),
        many("if (x) "),
        many("if (x); else "),
        many("for (;;) {"),
        "struct S { struct S s; }; void f() { struct S a = {}; }".into(),
        format!(
            "#define F(x) x\nint k = {}1{};",
            "F(".repeat(500),
            ")".repeat(500)
        ),
        numbered(500, &|k| format!("int f{k}() {{ return f{}(); }}\n", k - 1)),
    ];
    let others = [
        (many(&"int x;".repeat(10)), "bytes of C"),
        (
            numbered(40, &|k| format!("#define M{k} M{0} M{0}\n", k - 1)) + "int M39;",
            "macros are expanded",
        ),
        (
            numbered(40, &|k| {
                format!("void f{k}() {{ f{0}(); f{0}(); }}\n", k - 1)
            }),
            "calls are inlined",
        ),
        (
            numbered(300, &|k| format!("while (x{k}) x{k}--;\n")),
            "variables",
        ),
        ("while (x) x--;\n".repeat(1000), "paths"),
        (
            format!("x = 3; {} while (x) x--;", "x *= x;".repeat(40)),
            "bits",
        ),
    ];
    for (source, limit) in nested
        .map(|it| (it, "levels of nesting"))
        .into_iter()
        .chain(others)
    {
        let found = &read(&source).expect_err(limit)[0].message;
        assert!(
            found.starts_with("too large") && found.contains(limit),
            "{found}: {}",
            &source[..50]
        );
    }
}

#[test]
fn no_slip_of_a_key_makes_the_reader_panic() {
    let mut rng = Rng::with_seed(3);
    let pieces = Vec::from_iter(FIXTURE.split_inclusive(|c: char| !c.is_alphanumeric()));
    let mut read_whole = 0;
    for _ in 0..1000 {
        let mut changed = pieces.clone();
        for _ in 0..rng.usize(1..3) {
            let (at, other) = (rng.usize(..pieces.len()), rng.usize(..pieces.len()));
            changed[at] = ["", pieces[other], "é"][rng.usize(..3)];
        }
        changed.truncate(rng.usize(..4 * pieces.len()));
        let source = changed.concat();
        match read(&source) {
            Ok(_) => read_whole += 1,
            Err(mistakes) => assert!(source.get(mistakes[0].span.clone()).is_some(), "{source}"),
        }
    }
    assert!(read_whole > 30, "{read_whole}");
}
