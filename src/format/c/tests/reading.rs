//! The steps that a text becomes.

use super::agreement::assert_agreement;
use super::{listing, reading};
use crate::format::c::anonymous;
use crate::format::text::{SourceMap, parse};

fn steps(source: &str) -> Vec<String> {
    listing(&reading(source).program)
}

#[test]
fn a_branch_on_data_that_no_loop_feels_is_sliced_away() {
    let source = "void sort(int a[], int n) {
        for (int i = 0; i < n; i++)
            if (a[i] > a[i + 1]) { int t = a[i]; a[i] = a[i + 1]; a[i + 1] = t; }
    }";
    let expected = [
        "start -> for2 [] i = 0",
        "for2 ->* for2 [n - i - 1] i = i + 1",
        "for2 -> end [-n + i]",
    ];
    assert_eq!(steps(source), expected);
}

#[test]
fn a_test_of_data_is_one_case_each_way() {
    let expected = [
        "start -> while1 []",
        "while1 ->* while1 [{more()} - 1]",
        "while1 -> end [{more()}, -{more()}]",
    ];
    assert_eq!(steps("while (more() != 0);"), expected);
}

#[test]
fn arms_that_do_the_same_need_no_test() {
    let program = reading("while (n > 0) if (k > 3) n--; else { k++; n--; }").program;
    assert_eq!((program.variables.len(), program.steps.len()), (1, 3));
}

#[test]
fn a_place_is_added_only_where_paths_pass_a_dozen() {
    let places = |tests: usize| {
        let body =
            String::from_iter((0..tests).map(|k| format!("if (a{k} > 0) n -= {};\n", 1 << k)));
        let source = format!("while (n > 0) {{\n{body}}}");
        assert_agreement(&source, &mut fastrand::Rng::with_seed(0));
        let program = reading(&source).program;
        Vec::from_iter(program.places.iter().map(|place| place.name.clone())).join(" ")
    };
    assert_eq!(places(3), "start while1 end");
    assert_eq!(places(10), "start while1 line6 line10 end");
}

#[test]
fn the_document_has_the_title_the_notes_and_the_lines() {
    let source = "int n;\nvoid walk(void) {\n  while (n > 0)\n    n = step(n) % n;\n}";
    let document = parse(source).unwrap();
    assert_eq!(document.title.as_deref(), Some("walk"));
    assert_eq!(document.model.states, ["start", "while3", "end"]);
    let named = ["“step”.", "input: “n”.", "“step(n) % n” on line 4."];
    assert_eq!(document.notes.len(), named.len());
    assert!(
        document
            .notes
            .iter()
            .zip(named)
            .all(|(note, end)| note.ends_with(end))
    );
    let map = SourceMap::of(source, &document.model);
    assert_eq!(map.states, [(3, 1)]);
    assert!(map.transitions.contains(&(4, 1)));
}

/// Saved reports number the variables, places, steps and conditions.
#[test]
fn version_1_is_read_as_it_always_was() {
    let source = include_str!("../../../../tests/fixtures/c-program-v1.c");
    let expected = include_str!("../../../../tests/fixtures/c-program-v1.steps");
    assert_eq!(steps(source), Vec::from_iter(expected.lines()));
}

#[test]
fn an_anonymous_program_has_neither_its_comments_nor_its_name() {
    let source = "// Quadratic.\nvoid sort(int n, int f) { // why\n  /* n times */\n  while (n/**/> 0) puts(\"// kept\");\n} // end";
    let expected = "void ff(int n, int f) {\n  while (n > 0) puts(\"// kept\");\n}\n";
    assert_eq!(anonymous(source), expected);
    assert_eq!(anonymous(expected), expected);
}
