use super::*;
use crate::analyze;
use crate::testing::{case, cases_in, conformance, model, random_models};

fn steps(model: &crate::Model) -> Vec<ProofStep> {
    let report = analyze(model).unwrap();
    let outline = Outline::new(model, &report);
    (0..outline.step_count())
        .map(|at| outline.step(model, &report, at))
        .collect()
}

#[test]
fn headlines() {
    for (name, expected) in [
        ("acyclic", "Θ(1)"),
        ("linear", "Θ(n)"),
        ("nested-12", "Θ(n¹²)"),
        ("exponential", "At least exponential, but elementary"),
        ("non-elementary", "At least a tower of height about n"),
        ("class-a", "Non-terminating"),
    ] {
        assert_eq!(headline(&analyze(&case(name)).unwrap()), expected);
    }
}

#[test]
fn the_quadratic_proof_pays_for_the_switches_and_then_the_loops() {
    let steps = steps(&case("quadratic"));
    let lit: Vec<_> = steps.iter().map(|step| &step.lit[..]).collect();
    assert_eq!(lit, [&[][..], &[0, 2], &[1, 3], &[1, 3]]);
    assert!(steps[0].text.contains("(1, 1)"));
    assert_eq!(
        steps[1].formulas[0].to_string(),
        "2x + 2y + h, where h(q1) = 1, h(q2) = 0"
    );
    assert_eq!(steps[1].remaining.len(), 2);
    assert!(steps[2].text.contains("n · n = n²"));
}

#[test]
fn each_count_of_visits_names_its_part() {
    let text = &steps(&case("cubic-class-d"))[3].text;
    for count in [
        "enters {s1, s2} or {s3, s4} O(n) times, each time with up to O(n²) in z",
        "O(n²) times, each time with up to O(n) in x and y",
    ] {
        assert!(text.contains(count), "{text}");
    }
}

#[test]
fn a_sum_is_traced_to_its_normal() {
    let model = case("quadratic");
    let origin = steps(&model)[1].formulas[0].origin(&model);
    assert!(
        origin.contains("2 times the normal (1, 1) of {q1, q2}, and h is"),
        "{origin}"
    );
}

#[test]
fn an_endless_model_has_no_step_named_after_termination() {
    let titles: Vec<_> = steps(&case("class-a"))
        .into_iter()
        .map(|step| step.title)
        .collect();
    assert_eq!(
        titles,
        ["{q} is in class A", "Nothing runs out", "Non-terminating"]
    );
}

#[test]
fn the_box_of_a_component_agrees_with_the_verdict() {
    let model = case("nested-3");
    let report = analyze(&model).unwrap();
    let Cost {
        whole,
        outside_inner,
    } = cost(&report, &parts(&model, &report));
    assert_eq!(whole, "7 transitions, Θ(n³) steps");
    assert_eq!(outside_inner.unwrap(), "the outer 2: Θ(n) steps");
}

#[test]
fn what_is_read_from_the_report_is_what_each_part_has_by_itself() {
    let mut inner = 0;
    for model in random_models(9, 300) {
        let report = analyze(&model).unwrap();
        for part in parts(&model, &report) {
            let transitions = part
                .transitions
                .iter()
                .map(|&t| model.transitions[t].clone());
            let alone = crate::Model {
                transitions: transitions.collect(),
                ..model.clone()
            };
            let own_report = analyze(&alone).unwrap();
            let expected = Finding::of(&alone, &own_report, &parts(&alone, &own_report)[0]);
            let found = Finding::of(&model, &report, &part);
            assert_eq!(found.class, own_report.components[0].class, "{model:?}");
            assert_eq!(found.gaining(), expected.gaining(), "{model:?}");
            let kept: Vec<_> = expected
                .kept
                .iter()
                .flatten()
                .map(|&t| part.transitions[t])
                .collect();
            assert_eq!(found.kept, Some(kept), "{model:?}");
            inner += usize::from(part.depth > 0);
        }
    }
    assert!(inner > 100, "{inner}");
}

#[test]
fn the_pumps_of_the_non_elementary_example_nest() {
    let model = case("non-elementary");
    let report = analyze(&model).unwrap();
    let outline = Outline::new(&model, &report);
    let described = |pump: &NestedPump| (pump.depth, pump.summary(&model));
    assert_eq!(
        Vec::from_iter(outline.pumps().iter().map(described)),
        [
            (0, "raises x, y and z; w pays for the rounds".into()),
            (1, "raises x and y; z pays for the rounds".into()),
            (1, "raises z from y".into()),
        ]
    );
    let steps = [1, 2, 0].map(|pump| outline.step_of_pump(pump).unwrap());
    assert!(steps.is_sorted());
    let text = plain_text(&model, &report, &[]);
    assert!(
        text.contains("z  at least a tower of height about n\n  w  Θ(n)"),
        "{text}"
    );
}

#[test]
fn growth_is_seen_to_carry_over() {
    let steps = steps(&case("squaring-1"));
    assert!(
        steps
            .iter()
            .any(|step| step.text.contains("can leave w at Θ(n²)"))
    );
}

#[test]
fn formulas_use_the_counters_own_names() {
    let steps = steps(&model("counters h fuel\np -> q h+0\nq -> p h-1 fuel-1"));
    assert_eq!(steps[1].formulas[0].sum, "h + fuel + h′");
}

#[test]
fn parts_come_in_tree_order() {
    let model = case("cubic-class-d");
    let parts = parts(&model, &analyze(&model).unwrap());
    let outline: Vec<_> = parts
        .iter()
        .map(|part| (part.depth, part.states.len()))
        .collect();
    assert_eq!(outline[..2], [(0, 4), (1, 2)]);
    assert_eq!(outline.iter().filter(|(depth, _)| *depth == 1).count(), 2);
    for pair in parts
        .windows(2)
        .filter(|pair| pair[1].depth > pair[0].depth)
    {
        assert!(
            pair[1]
                .transitions
                .iter()
                .all(|t| pair[0].transitions.contains(t))
        );
    }
}

#[test]
fn every_model_gets_whole_sentences() {
    let cases = conformance().into_iter().take(40).map(|case| case.model);
    let levels = cases_in(include_str!("../../tests/cases/levels.jsonl"));
    let cases = cases.chain(levels.into_iter().step_by(3).map(|case| case.model));
    for model in cases.chain(random_models(8, 200)).chain([model("")]) {
        let texts = steps(&model).into_iter().map(|step| step.text);
        let report = analyze(&model).unwrap();
        for text in texts.chain([summary::reason(&model, &report)]) {
            let has_gap = text.contains("  ") || text.contains(" ,") || text.contains(" .");
            assert!(text.ends_with('.') && !has_gap, "{text}");
        }
        assert!(plain_text(&model, &report, &[]).starts_with(&headline(&report)));
    }
}
