use super::super::changes::changed_effects;
use super::super::statements::Statements;
use super::*;

pub(super) fn reaching(verdict: Option<Verdict>, class: Option<Class>) -> Task {
    let target = Target {
        verdict,
        class,
        changes: Some(1),
        ..Target::default()
    };
    Task::new("?".into(), Goal::Reach(target))
}

fn changes(given: &str, edited: &str) -> Option<usize> {
    changed_effects((given, &model(given)), (edited, &model(edited)))
}

#[test]
fn a_class_alone_can_be_the_target() {
    let (start, task) = (
        "counters x y\nq -> q (-1, 1)",
        reaching(None, Some(Class::D)),
    );
    let with = |effect| standing(&task, start, &start.replace("(-1, 1)", effect), None, None);
    assert_eq!(with("(0, 1)"), Standing::Solved);
    assert_eq!(
        with("(-2, 1)"),
        Standing::NotYet("It is in class C.".into())
    );
}

#[test]
fn a_changed_statement_is_one_change_whatever_its_guard_becomes() {
    let start = "program\ninput x\nwhile x > 0 { x -= 1 }";
    let task = reaching(Some(Verdict::NonTerminating), None);
    let with = |from, to| standing(&task, start, &start.replace(from, to), None, None);
    for statement in [
        "x += 1",
        "x++",
        "skip",
        "x -= 1; x += 2",
        "\n x = x + 1 # up\n",
    ] {
        assert_eq!(with("x -= 1", statement), Standing::Solved, "{statement}");
    }
    assert_eq!(with("x -= 1", "x--"), Standing::Untried);
    let frame = Standing::NotYet("This task keeps the graph, and changes only effects.".into());
    assert_eq!(
        with("while x > 0 { x -= 1 }", "while x > 1 { x += 1 }"),
        frame
    );
    assert_eq!(with("input x", "input x, y"), frame);
}

#[test]
fn each_row_of_statements_is_one_effect() {
    let given = "program A\ninput x, y\nwhile x > 0 { x--; y++ }\nwhile y > 0 { y-- }";
    let edited = "program B\ninput x, y\nwhile x > 0 { y += 1; x -= 1 }\nwhile y > 0 { y++ }";
    assert_eq!(changes(given, edited), Some(1));
    assert_eq!(changes(given, &edited.replace("x -= 1", "x += 1")), Some(2));

    let count = |a, b| Statements::of(a).changed_effects(&Statements::of(b));
    let given = "int f(int n) { for (int i = 0; i < n; i++) /* up */ n--; }";
    assert_eq!(
        count(
            given,
            "int f(int n) { for (int i = 0; i < n; i--) n -= 1; }"
        ),
        Some(1)
    );
    assert_eq!(
        count(given, "int f(int n) { for (int i = 0; i <= n; i++) n--; }"),
        None
    );
}

#[test]
fn the_order_of_the_lines_is_no_change() {
    let lines = [
        "p -> p (-1, 1)",
        "p -> p (0, -1)",
        "p -> q (0, 0) if x >= 2",
        "q -> p (-1, 0)",
    ];
    let text = |lines: &[&str]| format!("counters x y\n{}\nstart p x=n\n", lines.join("\n"));
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..30 {
        let mut shuffled = lines;
        rng.shuffle(&mut shuffled);
        let with = |from, to| changes(&text(&lines), &text(&shuffled).replace(from, to));
        assert_eq!(with("x y", "x y"), Some(0));
        assert_eq!(with("(0, -1)", "(-1, 1)"), Some(1));
        assert_eq!(with("(-1,", "(-2,"), Some(2));
        assert_eq!(with("x >= 2", "x >= 1"), None);
        assert_eq!(with("q -> p", "q -> q"), None);
        assert_eq!(with("x=n", "y=n"), None);
    }
    assert_eq!(
        changes(&text(&lines), &text(&lines).replace('q', "r")),
        Some(0)
    );
}
