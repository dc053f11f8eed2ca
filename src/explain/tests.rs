use super::*;
use crate::analyze;
use crate::testing::{case, conformance, model, random_models};

fn steps(model: &crate::Model) -> Vec<Step> {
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
        ("exponential", "At least exponential"),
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
    for model in cases.chain(random_models(8, 200)).chain([model("")]) {
        let texts = steps(&model).into_iter().map(|step| step.text);
        let report = analyze(&model).unwrap();
        for text in texts.chain([reason(&model, &report)]) {
            let has_gap = text.contains("  ") || text.contains(" ,") || text.contains(" .");
            assert!(text.ends_with('.') && !has_gap, "{text}");
        }
        assert!(plain_text(&model, &report).starts_with(&headline(&report)));
    }
}
