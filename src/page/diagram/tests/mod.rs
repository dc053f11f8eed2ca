mod exports;

use std::fmt::Write;

use super::*;
use crate::certificate::{Claim, Growth, Range};
use crate::format::text::parse;
use crate::page::space::{Rect, Vec2};

fn diagram(source: &str) -> Diagram {
    let document = parse(source).unwrap();
    let claim = claiming(vec![
        Range::exactly(Growth::LINEAR);
        document.model.transitions.len()
    ]);
    Diagram::of(&document, badges_of(&claim)).unwrap()
}

fn claiming(transitions: Vec<Range>) -> Claim {
    Claim {
        transitions,
        ..Claim::of_any_state(&Default::default(), &[], None, Vec::new())
    }
}

fn badges_of(claim: &Claim) -> Firings<'_> {
    Firings {
        claim: Some(claim),
        notes: None,
        grows: true,
    }
}

fn assert_legible(diagram: &Diagram, name: &str) {
    let items: Vec<(Item, Rect)> = diagram.items().collect();
    for (i, &(item, area)) in items.iter().enumerate() {
        for &(other, other_area) in &items[..i] {
            assert!(!area.meets(other_area), "{name}: {item:?} covers {other:?}");
        }
        assert!(diagram.bounds.encloses(area));
    }
    for (t, edge) in diagram.edges.iter().enumerate() {
        assert_eq!(
            diagram.transition_at(edge.label.center(), 0.0),
            Some(t),
            "{name}"
        );
    }
}

fn assert_no_arrow_crosses_a_label(diagram: &Diagram, name: &str) {
    for (t, edge) in diagram.edges.iter().enumerate() {
        let crossing = diagram
            .edges
            .iter()
            .position(|other| other.arrow.crosses(edge.label));
        assert_eq!(crossing, None, "{name}: the label of {t} is crossed");
    }
}

#[test]
fn the_examples_are_clean_figures() {
    for example in crate::examples::all() {
        let diagram = diagram(example.source);
        assert_legible(&diagram, example.name);
        assert_no_arrow_crosses_a_label(&diagram, example.name);
        assert!(diagram.edges.iter().all(|edge| edge.leader.is_none()));
    }
}

#[test]
fn automatic_layout_overlaps_nothing_in_any_conformance_case() {
    for case in crate::testing::conformance() {
        assert_legible(&diagram(&case.source), &case.name);
    }
}

#[test]
fn a_long_program_is_drawn_small_and_clean() {
    let diagram = diagram(
        "program\ninput x, y\nloop {\nx--\nloop { y--; t++; z++ }\nloop { t--; y++ }\n}\nwhile z > 0 { z-- }\n\
         if done == 0 { done++ } else { x-- }\nchoose { x += 2 } or { y++ }\nwhile x > 0 {\nx--\nloop { y--; t++ }\n}",
    );
    assert_legible(&diagram, "the program");
    assert_no_arrow_crosses_a_label(&diagram, "the program");
    assert!(
        diagram.nodes.len() > 5
            && diagram.bounds.width() < 900.0
            && diagram.bounds.height() < 420.0,
        "{:?}",
        diagram.bounds
    );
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
            let diagram = diagram(&(source + "p -> p (1, 1)\np -> p (2, 2)\n"));
            let name = format!("{count} links to ({x}, {y})");
            assert_legible(&diagram, &name);
            assert_no_arrow_crosses_a_label(&diagram, &name);
            for (t, edge) in diagram.edges.iter().enumerate() {
                let middle = edge.arrow.curve.at(0.5);
                assert!(
                    diagram.edges[..t]
                        .iter()
                        .all(|other| other.arrow.distance_to(middle) > 20.0)
                );
            }
        }
    }
}

#[test]
fn many_loops_stay_legible_and_those_of_a_petri_net_are_a_list() {
    for count in 1..=32 {
        let loops: String = (0..count)
            .map(|i| format!("q -> q a-1 e+{i} label=t{i}\n"))
            .collect();
        let [net, other] =
            ["", "state p"].map(|more| diagram(&format!("counters a b c d e\n{loops}{more}")));
        assert_legible(&net, &format!("a net of {count} loops"));
        assert_eq!((net.is_list, other.is_list), (count > 2, false));
        if net.is_list {
            assert_eq!(net.edges[1].text.plain(), "t1:\u{2002}a−1\u{2002}e+1");
            assert!(net.bounds.width() < 300.0 && net.arrows().len() == 1);
        }
    }
}

#[test]
fn states_that_the_text_puts_in_one_place_are_drawn_apart() {
    let heap: String = (0..30)
        .map(|i| format!("state a_long_name_{i} at (5, {i})\n"))
        .collect();
    let diagram = diagram(&heap);
    assert_eq!(diagram.nodes[0].center, Vec2::new(5.0, 0.0));
    for q in 1..30 {
        assert!(has_room(
            &diagram.nodes[q..=q],
            Vec2::ZERO,
            &diagram.nodes[..q],
            0.0
        ));
    }
}

#[test]
fn an_edge_goes_round_a_state_in_its_way() {
    let diagram = diagram("state p at (0, 0)\nstate q at (150, 0)\nstate r at (300, 0)\np -> r\n");
    assert!(diagram.edges[0].arrow.distance_to(diagram.nodes[1].center) > RADIUS + 5.0);
}

#[test]
fn layout_keeps_fixed_states_and_places_the_rest_apart() {
    let diagram = diagram("state p at (33, 47)\np -> q\nq -> r\nstates alone\n");
    assert_eq!(diagram.nodes[0].center, Vec2::new(33.0, 47.0));
    assert_legible(&diagram, "partly placed");
}

#[test]
fn many_counters_switch_labels_to_the_named_form() {
    let label = |source: &str| diagram(source).edges[0].text.plain();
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
    assert_eq!(
        Diagram::of(&parse(&chain).unwrap(), Firings::default()),
        None
    );
}

const SYSTEM: &str = "counters waiting lock\nstart idle waiting=n lock=1\nidle -> idle waiting-1 if lock >= 1\n\
                      idle -> done if lock = 0, waiting > 1, waiting < 4";

#[test]
fn guards_are_on_the_labels_and_the_start_has_an_arrow_that_nothing_covers() {
    let diagram = diagram(SYSTEM);
    assert_eq!(diagram.edges[0].text.plain(), "waiting−1\nif lock ≥ 1");
    assert_eq!(
        diagram.edges[1].text.plain(),
        "if 2 ≤ waiting ≤ 3,\nlock = 0"
    );
    assert_eq!(
        diagram.caption().unwrap().plain(),
        "Start: waiting = n, lock = 1"
    );
    for example in crate::examples::all() {
        let model = parse(example.source).unwrap().model;
        for state in model.states.iter().filter(|_| model.start.is_none()) {
            let diagram = self::diagram(&format!("{}\nstart {state}", example.source));
            let arrow = &diagram.entrance.as_ref().unwrap().arrow;
            let is_clear = |edge: &Edge| {
                !arrow.crosses(edge.label) && edge.arrow.distance_to(arrow.curve.at(0.0)) > 8.0
            };
            assert!(
                diagram.edges.iter().all(is_clear),
                "{} from {state}",
                example.name
            );
        }
    }
}

#[test]
fn an_upper_bound_is_marked_as_one() {
    let growths = [
        Growth::Zero,
        Growth::CONSTANT,
        Growth::LINEAR,
        Growth::Superpolynomial,
    ];
    let badges = |range: fn(Growth) -> Range| {
        let claim = claiming(growths.clone().map(range).into());
        [0, 1, 2, 3].map(|t| {
            badges_of(&claim)
                .badge(t)
                .map_or(String::new(), |text| text.plain())
        })
    };
    assert_eq!(badges(Range::exactly), ["0", "1", "n", "≥exp"]);
    assert_eq!(badges(Range::at_most), ["0", "≤1", "≤n", ""]);
}
