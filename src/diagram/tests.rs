use std::fmt::Write;

use super::*;
use crate::certificate::Degree;
use crate::format::text::parse;
use crate::space::{Rect, Vec2};

fn scene(source: &str) -> Scene {
    let document = parse(source).unwrap();
    let degrees = vec![Degree::LINEAR; document.model.transitions.len()];
    Scene::of(&document, Some(&degrees)).unwrap()
}

fn assert_legible(scene: &Scene, name: &str) {
    let items: Vec<(Item, Rect)> = scene.items().collect();
    for (i, &(item, area)) in items.iter().enumerate() {
        for &(other, other_area) in &items[..i] {
            assert!(!area.meets(other_area), "{name}: {item:?} covers {other:?}");
        }
        assert!(scene.bounds.contains(area.min) && scene.bounds.contains(area.max));
    }
    for (t, edge) in scene.edges.iter().enumerate() {
        assert_eq!(
            scene.transition_at(edge.label.center(), 0.0),
            Some(t),
            "{name}"
        );
    }
}

fn assert_no_arrow_crosses_a_label(scene: &Scene, name: &str) {
    for (t, edge) in scene.edges.iter().enumerate() {
        let crossing = scene
            .edges
            .iter()
            .position(|other| other.arrow.crosses(edge.label));
        assert_eq!(crossing, None, "{name}: the label of {t} is crossed");
    }
}

#[test]
fn the_examples_are_clean_figures() {
    for example in crate::examples::all() {
        let scene = scene(example.source);
        assert_legible(&scene, example.name);
        assert_no_arrow_crosses_a_label(&scene, example.name);
        assert!(scene.edges.iter().all(|edge| edge.leader.is_none()));
    }
}

#[test]
fn automatic_layout_overlaps_nothing_in_any_conformance_case() {
    for case in crate::testing::conformance() {
        assert_legible(&scene(&case.source), &case.name);
    }
}

#[test]
fn parallel_edges_and_loops_stay_apart_at_any_angle() {
    for (x, y) in [(260, 0), (0, 260), (190, -190)] {
        for count in 1..=5 {
            let mut source = format!("counters x y\nstate p at (0, 0)\nstate q at ({x}, {y})\n");
            for i in 0..count {
                let link = ["p -> q", "q -> p"][i % 2];
                writeln!(source, "{link} ({i}, -1)").unwrap();
            }
            let scene = scene(&(source + "p -> p (1, 1)\np -> p (2, 2)\n"));
            let name = format!("{count} links to ({x}, {y})");
            assert_legible(&scene, &name);
            assert_no_arrow_crosses_a_label(&scene, &name);
            for (t, edge) in scene.edges.iter().enumerate() {
                let middle = edge.arrow.curve.at(0.5);
                assert!(
                    scene.edges[..t]
                        .iter()
                        .all(|other| other.arrow.distance_to(middle) > 20.0)
                );
            }
        }
    }
}

#[test]
fn a_petri_nets_many_loops_stay_legible() {
    for count in 1..=32 {
        let loops: String = (0..count)
            .map(|i| format!("q -> q a-1 e+{i} label=t{i}\n"))
            .collect();
        assert_legible(
            &scene(&format!("counters a b c d e\n{loops}")),
            &format!("{count} loops"),
        );
    }
}

#[test]
fn an_edge_goes_round_a_state_in_its_way() {
    let scene = scene("state p at (0, 0)\nstate q at (150, 0)\nstate r at (300, 0)\np -> r\n");
    assert!(scene.edges[0].arrow.distance_to(scene.nodes[1].center) > RADIUS + 5.0);
}

#[test]
fn layout_keeps_fixed_states_and_places_the_rest_apart() {
    let scene = scene("state p at (33, 47)\np -> q\nq -> r\nstates alone\n");
    assert_eq!(scene.nodes[0].center, Vec2::new(33.0, 47.0));
    assert_legible(&scene, "partly placed");
}

#[test]
fn many_counters_switch_labels_to_the_named_form() {
    let label = |source: &str| scene(source).edges[0].text.plain();
    assert_eq!(label("counters a b c d\np -> p b-1"), "(0, −1, 0, 0)");
    assert_eq!(
        label("counters a b c d e\np -> p b-1 e+2"),
        "b−1\u{2002}e+2"
    );
    let names: Vec<String> = (0..40).map(|i| format!("x{i}")).collect();
    let long = label(&format!(
        "counters {}\np -> p {}+1",
        names.join(" "),
        names.join("+1 ")
    ));
    assert!(
        long.ends_with(" more") && long.lines().count() == 4,
        "{long}"
    );
}

#[test]
fn a_graph_too_large_has_no_scene() {
    let chain: String = (0..100).map(|i| format!("q{i} -> q{}\n", i + 1)).collect();
    assert_eq!(Scene::of(&parse(&chain).unwrap(), None), None);
}

#[test]
fn coinciding_states_and_extreme_bends_give_finite_numbers() {
    let scene = scene(
        "state p at (5, 5)\nstate q at (5, 5)\np -> q\nq -> p bend=99999\np -> p bend=-99999",
    );
    for file in [svg(&scene), tikz(&scene, ""), dot(&scene, "")] {
        assert!(!file.contains("NaN") && !file.contains("inf"));
    }
}

#[test]
fn names_stay_text_in_every_export() {
    let scene = scene(r#"states q_1 "a&b" "\"" "<b>" "%" "\\N" žluť Ж"#);
    let link = "https://example.org/#model\n\\input";
    let expect = |file: String, pieces: &[&str]| {
        for piece in pieces {
            assert!(file.contains(piece), "{piece} is not in {file}");
        }
        assert!(!file.contains("\n\\input"));
    };
    expect(svg(&scene), &["a&amp;b", "&lt;b&gt;", "žluť"]);
    let tex = [
        r"q\_1",
        r"a\&b",
        r"\textless{}b",
        r"{\%}",
        "žluť",
        "[0416]",
        "% https://example.org/#model",
    ];
    expect(tikz(&scene, link), &tex);
    expect(
        dot(&scene, link),
        &[
            r#""a&amp;b""#,
            r#""\"""#,
            r#""\\N""#,
            "// https://example.org/#model",
        ],
    );
}
