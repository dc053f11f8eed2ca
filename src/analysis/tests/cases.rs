//! Models whose answer is known.

use serde_json::Value;

use super::with_width_1;
use crate::analysis::{Weighing, weigh};
use crate::certificate::rules::proven_normal;
use crate::certificate::{Class, Degree, Report, Verdict};
use crate::testing::{case, conformance, model, shapes};
use crate::{analyze, check};

fn in_any_order(components: &Value) -> Vec<String> {
    let describe = |component: &Value| {
        let mut states: Vec<_> = component["states"]
            .as_array()
            .unwrap()
            .iter()
            .map(Value::to_string)
            .collect();
        states.sort();
        format!("{states:?} {}", component["class"])
    };
    let mut components: Vec<_> = components
        .as_array()
        .unwrap()
        .iter()
        .map(describe)
        .collect();
    components.sort();
    components
}

#[test]
fn every_field_of_every_conformance_case() {
    for case in conformance() {
        let name = &case.name;
        let report = analyze(&case.model).unwrap_or_else(|error| panic!("{name}: {error}"));
        let report: Value = serde_json::from_str(&report.to_json()).unwrap();
        for (field, expected) in &case.expect {
            if field == "components" {
                assert_eq!(
                    in_any_order(&report[field]),
                    in_any_order(expected),
                    "{name}"
                );
            } else {
                assert_eq!(&report[field], expected, "{name}: {field}");
            }
        }
    }
}

fn degree_of(source: &str) -> String {
    analyze(&model(source)).unwrap().degree().unwrap()
}

#[test]
fn degrees_past_a_machine_word_survive_json() {
    let model = model(&shapes::squaring(70, false));
    let json = analyze(&model).unwrap().to_json();
    assert!(json.contains(&format!("\"degree\":{}", 1_u128 << 70)));
    check(&model, &Report::from_json(&json).unwrap()).unwrap();
}

#[test]
fn a_single_component_jumps_to_its_degree() {
    assert_eq!(
        degree_of(&shapes::squaring(20, true)),
        ((1 << 21) - 1).to_string()
    );
}

#[test]
fn the_benchmark_shapes_have_the_degrees_that_they_claim() {
    assert_eq!(degree_of(&shapes::class_c(500)), "2");
    assert_eq!(degree_of(&shapes::class_d(500)), "3");
    assert_eq!(degree_of(&shapes::chain(500)), "2");
    assert_eq!(degree_of(&shapes::wide_net(120)), "1");
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let run = || degree_of(&shapes::chain(10_000));
    let thread = std::thread::Builder::new()
        .stack_size(128 * 1024)
        .spawn(run);
    assert_eq!(thread.unwrap().join().unwrap(), "2");
}

#[test]
fn constants_are_exact() {
    let constant = |model| analyze(&model).unwrap().constant;
    assert_eq!(constant(case("class-c")).unwrap(), "5");
    assert_eq!(
        constant(model("counters x\np -> q (1)\nq -> p (-4)")).unwrap(),
        "2/3"
    );
    assert_eq!(constant(case("knife-edge-linear")).unwrap(), "4000000000");
    assert_eq!(constant(case("linear")), None, "it has two components");
}

#[test]
fn degenerate_models_have_answers() {
    assert_eq!(degree_of(""), "0");
    assert_eq!(degree_of("counters x\nstate q"), "0");
    let report = analyze(&model("q -> q ()")).unwrap();
    assert_eq!(report.verdict, Verdict::NonTerminating);
    assert_eq!(report.components[0].class, Class::A);
    let extremes =
        "counters x y\nq -> q (2147483647, -2147483647)\nq -> q (-2147483647, 2147483646)";
    assert_eq!(degree_of(extremes), "1");
}

#[test]
fn a_line_of_effects_is_class_b_though_every_cycle_can_be_undone() {
    let report = analyze(&model("counters x y\nq -> q (1, 2)\nq -> q (-1, -2)")).unwrap();
    assert_eq!(report.components[0].class, Class::B);
}

#[test]
fn a_round_too_long_to_list_is_given_by_its_counts() {
    let report = analyze(&case("knife-edge-growing")).unwrap();
    let walk = report.certificate.endless_walk.unwrap();
    assert_eq!(walk.counts.len(), 2);
    let model = model("counters x y\nq -> q (-100003, 100003)\nq -> q (100000, -100000)");
    assert_eq!(
        analyze(&model)
            .unwrap()
            .certificate
            .endless_walk
            .unwrap()
            .order,
        None
    );
}

/// One path pumps `x` to n² and another `y`. The last loop needs both.
const CHOICE: &str = "counters x y a b c
    p -> p a-1 b+1 x+1\n p -> p2 c-1\n p2 -> p2 a+1 b-1\n p2 -> p x+0\n p -> end x+0
    q -> q a-1 b+1 y+1\n q -> q2 c-1\n q2 -> q2 a+1 b-1\n q2 -> q x+0\n q -> end x+0
    end -> end x-1 y-1";

#[test]
fn growth_on_different_paths_is_not_merged() {
    let degrees = analyze(&model(CHOICE)).unwrap().transition_degrees.unwrap();
    assert_eq!(degrees.last(), Some(&Degree::LINEAR));
}

#[test]
fn past_the_budget_the_degrees_are_bounds() {
    let model = model(CHOICE);
    let report = with_width_1(&model);
    check(&model, &report).unwrap();
    assert_eq!(report.transition_degrees, None);
    assert_eq!(
        report.degree().unwrap(),
        "2",
        "both sides agree on the whole"
    );
    let bounds = report.bounds.unwrap();
    assert_eq!(
        bounds.lower.transition_degrees.last(),
        Some(&Degree::LINEAR)
    );
    assert_eq!(
        bounds.upper.transition_degrees.last(),
        Some(&Degree::Finite(2_u8.into()))
    );
}

#[test]
fn the_good_normal_of_the_quadratic_example_keeps_its_loops() {
    let model = case("quadratic");
    let all = model.all_transitions();
    let report = analyze(&model).unwrap();
    let normal = proven_normal(&model, &all, &report.certificate.components[0]).unwrap();
    assert_eq!(normal, [1.into(), 1.into()]);
    assert!(
        matches!(weigh(&model, &all, &normal), Weighing::Bounded { neutral } if neutral == [1, 3])
    );
    assert!(
        matches!(weigh(&model, &all, &[1.into(), 2.into()]), Weighing::Gaining(cycle) if cycle == [1])
    );
}
