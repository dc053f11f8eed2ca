use super::*;
use crate::testing::{case, cases_in, conformance, model, proved, random_models};

fn steps(model: &crate::Model) -> Vec<ProofStep> {
    let report = proved(model);
    let answer = Answer::of(model, &report).unwrap();
    let outline = Outline::new(answer);
    (0..outline.step_count())
        .map(|at| outline.step(answer, at))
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
        assert_eq!(proved(&case(name)).claim().to_string(), expected);
    }
}

#[test]
fn the_quadratic_proof_bounds_the_switches_and_then_the_loops() {
    let steps = steps(&case("quadratic"));
    let lit: Vec<_> = steps.iter().map(|step| &step.lit[..]).collect();
    assert_eq!(
        lit,
        [&[][..], &[0, 2], &[1, 3], &[1, 3], &[1, 3], &[1, 3], &[]]
    );
    assert!(steps[0].text.contains("(1, 1)"));
    assert_eq!(
        steps[1].formulas[0].to_string(),
        "2x + 2y + h, where h(q1) = 1, h(q2) = 0"
    );
    assert_eq!(steps[1].remaining.as_ref().unwrap().len(), 2);
    assert!(steps[2].text.contains("n · n = n²"));
    assert!(steps[..5].iter().all(|step| !step.text.contains('Θ')));
    let Beside::Mix(mix) = &steps[5].beside else {
        panic!()
    };
    assert_eq!(mix.equation.as_deref(), Some("(−1, 1) + (1, −1) = (0, 0)"));
    assert!(
        steps[6]
            .text
            .starts_with("That is 2m² + 2m = (n² + 2n)/2 steps"),
        "{}",
        steps[6].text
    );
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
        [
            "{q} is in class A",
            "Nothing runs out",
            "The linear test",
            "Non-terminating"
        ]
    );
}

#[test]
fn the_box_of_a_component_agrees_with_the_verdict() {
    let model = case("nested-3");
    let report = proved(&model);
    let Cost {
        whole,
        outside_inner,
    } = cost(&report, &parts(&model, &report));
    assert_eq!(whole, "7 transitions, Θ(n³) steps");
    assert_eq!(outside_inner.unwrap(), "2 in no inner box: Θ(n) steps");
}

#[test]
fn what_is_read_from_the_report_is_what_each_part_has_by_itself() {
    let mut inner = 0;
    for model in random_models(9, 300) {
        let report = proved(&model);
        for part in parts(&model, &report) {
            let transitions = part
                .transitions
                .iter()
                .map(|&t| model.transitions[t].clone());
            let alone = crate::Model {
                transitions: transitions.collect(),
                ..model.clone()
            };
            let own_report = proved(&alone);
            let expected = Finding::of(&alone, &own_report, &parts(&alone, &own_report)[0]);
            let found = Finding::of(&model, &report, &part);
            assert_eq!(found.class, own_report.claim().classes[0], "{model:?}");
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
    let report = proved(&model);
    let outline = Outline::new(Answer::general(&model, &report));
    let described = |pump: &NestedPump| (pump.depth, pump.summary(&model));
    assert_eq!(
        Vec::from_iter(outline.pumps().iter().map(described)),
        [
            (0, "raises x, y and z, and uses up w".into()),
            (1, "raises x and y, and uses up z".into()),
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
            .any(|step| step.text.contains("can leave w at O(n²)"))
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
    let parts = parts(&model, &proved(&model));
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
        let report = proved(&model);
        for text in texts.chain([summary::reason(&model, &report)]) {
            let has_gap = text.contains("  ") || text.contains(" ,") || text.contains(" .");
            assert!(text.ends_with('.') && !has_gap, "{text}");
        }
        assert!(plain_text(&model, &report, &[]).starts_with(&report.claim().to_string()));
    }
}

#[test]
fn a_claim_about_a_loosened_model_says_so_and_quotes_no_guard() {
    for (lines, headline) in [
        ("q -> q x+1 if x < 5", "Without its guards: non-terminating"),
        ("q -> q x-1 if x <= 3", "Without its guards: Θ(n)"),
        (
            "relaxed A priority.\nq -> q x-1",
            "Without what the import dropped: Θ(n)",
        ),
    ] {
        let model = model(&format!("counters x\n{lines}"));
        let text = plain_text(&model, &proved(&model), &[]);
        assert!(
            text.starts_with(&format!("{headline} (proof checked)")),
            "{text}"
        );
        let steps = steps(&model);
        let (last, earlier) = steps.split_last().unwrap();
        assert_eq!(last.title, headline);
        assert!(earlier.iter().all(|step| step.loosening.is_some()));
        for text in steps.iter().map(|step| &step.text).chain([&text]) {
            assert!(!text.contains("if x") && !text.contains("L(n)"), "{text}");
        }
    }
}

#[test]
fn an_endless_walk_starts_high_enough_for_its_guards_from_below() {
    let steps = steps(&model("counters x\nq -> q x+1 if x >= 7"));
    let last = steps.last().unwrap();
    assert_eq!(last.title, "Non-terminating");
    assert!(last.text.ends_with("every counter at 7."), "{}", last.text);
}

#[test]
fn a_lower_bound_that_is_only_outlined_is_named() {
    let is_named =
        |model: &crate::Model| plain_text(model, &proved(model), &[]).contains("outlines");
    assert!(is_named(&case("non-elementary")));
    assert!(is_named(&model(
        "counters x\nstart q x=n\nq -> q x-1\nq -> q x-2\nq -> q x-3"
    )));
    assert!(!is_named(&model("counters x\nstart q x=n\nq -> q x-1")));
    assert!(!is_named(&case("exponential")) && !is_named(&case("quadratic")));
    assert!(!is_named(&model("counters x\nstart q x=3\nq -> q x-1")));
}

#[test]
fn a_degree_of_many_digits_is_rounded_and_its_evidence_is_kept_from_the_page() {
    let model = model(
        "program\ninput x\nwhile c<100{c++;loop{x--;a++;b++};loop{a--;loop{b--;t++;x++};loop{t--;b++}}}",
    );
    let proved = proved(&model);
    assert_eq!(proved.start().unwrap().claim.to_string(), "Θ(n^(≈1·10³⁰))");
    let abridged = proved.clone().abridged();
    assert_eq!(
        plain_text(&model, &abridged, &[]),
        plain_text(&model, &proved, &[])
    );
    let [whole, short] = [proved, abridged].map(|it| serde_json::to_string(&it).unwrap().len());
    assert!(short * 10 < whole, "{short} of {whole}");
}

#[test]
fn every_proof_ends_on_its_headline_and_coins_no_word() {
    for example in crate::examples::all() {
        let model = model(example.source);
        let proved = proved(&model);
        for answer in [
            Answer::of(&model, &proved).unwrap(),
            Answer::general(&model, &proved),
        ] {
            let outline = Outline::new(answer);
            let steps =
                Vec::from_iter((0..outline.step_count()).map(|at| outline.step(answer, at)));
            assert_eq!(steps.last().unwrap().title, answer.claim.to_string());
            let origins = steps
                .iter()
                .flat_map(|step| &step.formulas)
                .map(ToString::to_string);
            let words = steps
                .iter()
                .map(|step| format!("{} {}", step.title, step.text));
            for text in words.chain(origins) {
                let is_coined = ["pay", "paid", "bonus", "layer"]
                    .iter()
                    .any(|word| text.contains(word));
                assert!(!is_coined, "{}: {text}", example.name);
            }
        }
    }
}

#[test]
fn the_proof_from_a_start_names_its_loop_and_gives_a_sum() {
    let steps = steps(&model(crate::examples::find("shared-flag").unwrap().source));
    assert!(
        steps
            .iter()
            .any(|step| step.text.contains("Repeating “work” makes busy large"))
    );
    let mut sums = steps.iter().filter(|step| !step.formulas.is_empty());
    assert!(matches!(&sums.next().unwrap().beside, Beside::Unfolding(lit) if !lit.is_empty()));
    assert_eq!(steps.last().unwrap().beside, Beside::Run);
}
