use super::RunInWords;
use crate::analysis::runs_of;
use crate::certificate::program::check_runs;
use crate::format::c::tests::reading;

/// What it needs of its data, the heading and the lines of the leading run.
fn words(source: &str) -> (Vec<String>, String, Vec<String>) {
    let program = &*reading(source).program;
    let runs = runs_of(program, None, 30_000_000);
    let shown = check_runs(program, &runs).unwrap();
    let words = RunInWords {
        program,
        run: &runs.endless.or(runs.worst).unwrap(),
        shown: &shown.endless.or(shown.worst).unwrap(),
    };
    let lines = words.code().into_iter();
    (
        Vec::from_iter(words.for_data()),
        words.table("The run").heading,
        Vec::from_iter(lines.map(|line| "  ".repeat(line.depth) + &line.text)),
    )
}

#[test]
fn a_worst_run_counts_by_the_variables_of_its_program() {
    let (phrases, heading, lines) = words(
        "for (int i = 1; i < n; i++) {
           int j = i, key = a[i];
           while (j > 0 && a[j] > key) j--;
         }",
    );
    assert_eq!(phrases, ["if key < a[j] holds each time"]);
    assert_eq!(
        heading,
        "The run. Begin with any n ≥ 1. That enters a loop's body (n² + n − 2)/2 times, which is Ω(n²)."
    );
    assert_eq!(lines[1], "repeat n − 1 times, for i = 1, 2, …");
    assert_eq!(
        lines[3..5],
        ["  repeat i times", "    line 3, where key < a[j]: j −= 1"]
    );
}

#[test]
fn a_halving_run_is_told_in_terms_of_n() {
    let (_, heading, lines) =
        words("for (int g = n; g > 1; g /= 2)\n for (int i = g; i < n; i++) ;");
    assert!(
        heading.contains("that is a power of 2") && heading.ends_with("Ω(n log n)."),
        "{heading}"
    );
    assert!(
        lines
            .iter()
            .any(|it| it.starts_with("repeat log₂ n") && it.contains("for g = n")),
        "{lines:?}"
    );
    assert!(lines.contains(&"  repeat n − g times".into()), "{lines:?}");
}

#[test]
fn a_test_that_goes_both_ways_is_not_said_to_hold_each_time() {
    let source = "int h = 0; while (n-- > 0) if (coin()) h++; else for (int j = 0; j < h; j++) ;";
    assert_eq!(words(source).0, ["for some values of coin()"]);
    let source = "int x = size(); while (x > 0 && a[x] > 0) x--;";
    assert_eq!(words(source).0, ["for some values of size() and a[x]"]);
}

#[test]
fn an_endless_run_says_why_it_goes_on() {
    let (phrases, heading, lines) = words("int i = 0;\nwhile (i < n);\n  i++;");
    assert!(
        phrases.is_empty() && heading.contains("Begin with n = 1."),
        "{heading}"
    );
    assert!(heading.contains("Every round begins with"), "{heading}");
    assert_eq!(lines[1..], ["repeat for ever", "  line 2"]);
    let heading = words("while (x != 0) x -= 2;").1;
    assert!(
        heading.contains("After k rounds, x = −2k − 1."),
        "{heading}"
    );
    let heading = words("while (x > 1) x *= 2;").1;
    assert!(heading.contains("begins, x ≥ 2. That lets"), "{heading}");
}
