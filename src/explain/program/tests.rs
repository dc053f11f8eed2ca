use super::*;
use crate::explain::{Beside, Outline};
use crate::testing::{model, proved};

const BUBBLE: &str = "void sort(int a[], int n) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n - i; j++) { }
}";

fn told<T>(source: &str, tell: impl FnOnce(Answer) -> T) -> T {
    let read = model(source);
    let proved = proved(&read);
    tell(Answer::of(&proved.subject(&read), &proved).unwrap())
}

fn steps(source: &str) -> Vec<ProofStep> {
    told(source, |answer| {
        let outline = Outline::new(answer);
        Vec::from_iter((0..outline.step_count()).map(|at| outline.step(answer, at)))
    })
}

#[test]
fn a_headline_has_its_logarithms_its_inputs_and_its_data() {
    for (body, headline) in [
        ("while (n > 0) n--;", "Θ(n)"),
        ("while (n > 1) n /= 2;", "O(log n)"),
        (
            "for (int g = n; g > 0; g /= 2) for (int i = 0; i < n; i++) { }",
            "Ω(n) and O(n log n)",
        ),
        ("int i = 0; while (i < n); i++;", "Runs for ever, for n = 1"),
        ("while (1) { }", "Runs for ever"),
        (
            "while (n > 0 && a[n] > 0) n--;",
            "Θ(n), for the worst values of a[n]",
        ),
        (
            "while (a[0] > 0) { }",
            "Runs for ever, for some values of a[0]",
        ),
        (
            "int x = 1; while (n-- > 0) x *= 2; while (x > 0) x--;",
            "At most a fixed tower of exponentials",
        ),
    ] {
        let source = format!("void f(int a[], int n) {{ {body} }}");
        assert_eq!(told(&source, |it| it.claim.to_string()), headline, "{body}");
    }
}

#[test]
fn without_a_bound_it_names_the_loop_and_what_stood_in_the_way() {
    let source = "void f(int n) {\n  while (n > 1) {\n    n = n ^ (n - 1);\n  }\n}";
    let (headline, reason) = told(source, |it| (it.claim.to_string(), it.reason()));
    assert_eq!(headline, "Unknown");
    assert!(
        reason.contains("the loop on line 2") && reason.contains("n ^ (n - 1) on line 3"),
        "{reason}"
    );
    let collatz = "void f(int n) {\n  while (n > 1)\n    n = n % 2 ? 3 * n + 1 : n / 2;\n}";
    let reason = told(collatz, |it| it.reason());
    assert!(reason.contains("a round by lines 2–3"), "{reason}");
}

#[test]
fn each_loop_has_its_note() {
    let source =
        "void f(int n) {\n for (int g = n; g > 0; g /= 2)\n  for (int i = 0; i < n; i++) { }\n}";
    let notes = told(source, |it| loaded(loop_notes(it.claim)));
    assert_eq!(notes, [(2, "≤log n".into()), (3, "≤n log n".into())]);
}

#[test]
fn the_proof_goes_from_the_program_to_its_vass_and_ends_with_a_run() {
    let steps = steps(BUBBLE);
    let titles = Vec::from_iter(steps.iter().map(|step| &*step.title));
    assert_eq!(titles[0], "From program to VASS");
    assert!(titles.contains(&"Norms become counters") && titles.contains(&"Copies and moves"));
    let last = [
        "What is O(n)",
        "What is O(n²)",
        "So every run has O(n²) rounds",
        "Θ(n²)",
    ];
    assert!(titles.ends_with(&last), "{titles:?}");
    let quadratic = &steps[steps.len() - 3];
    assert!(
        quadratic
            .text
            .contains("the loop on line 3 goes round O(n²) times")
    );
    assert!(
        quadratic
            .formulas
            .iter()
            .any(|it| it.sum.contains("[n − i"))
    );
    assert!(matches!(steps[steps.len() - 1].beside, Beside::Schedule(_)));
}

#[test]
fn a_counter_that_is_needed_again_is_copied_and_another_is_moved() {
    let phrases = |body: &str| {
        told(&format!("void f(int n) {{ {body} }}"), |it| {
            let transfers = Covered::of(it).unwrap().transfers();
            Vec::from_iter(transfers.iter().map(Transfer::in_words))
        })
    };
    let nested = "for (int i = n; i > 0; i--) for (int j = n; j > 0; j--) { }";
    assert_eq!(phrases(nested), ["copy n to j"]);
    let in_turn = "int k = 0; while (n > 0) { n--; k++; } for (int j = k; j > 0; j--) { }";
    assert_eq!(phrases(in_turn), ["move k to j"]);
}

#[test]
fn a_counter_program_with_a_cover_gets_the_same_steps() {
    let source = "program\ninput x\nwhile x < 1 { x++ }";
    let count = model(source).transitions.len();
    let steps = steps(source);
    assert_eq!(steps[1].title, "From program to VASS");
    assert!(steps.iter().flat_map(|step| &step.lit).all(|&t| t < count));
}

#[test]
fn only_the_step_that_an_endless_run_repeats_is_taken_for_ever() {
    let source = "int i = 0; while (i < n) { if (a[i]) i++; }";
    let mut badges = told(source, |it| {
        let covered = Covered::of(it).unwrap();
        Vec::from_iter(covered.steps().map(|t| covered.badge(t)))
    });
    badges.retain(|badge| !badge.is_empty());
    badges.sort();
    badges.dedup();
    assert_eq!(badges, ["∞", "≤n"]);
}
