use super::*;

#[test]
fn tikz_has_named_states_bends_and_loops_and_degrees_only_if_asked() {
    let source = "counters x y\nq1 -> idle (0, 0)\nq1 -> q1 (-1, 1)\nidle -> q1 (-1, 0)\n\
                  state q1 at (0, 0)\nstate idle at (220, 0)";
    let plain = tikz(
        &Diagram::of(&parse(source).unwrap(), Firings::default()).unwrap(),
        "",
    );
    for line in [
        r"\node[state] (q1) at (0, 0) {$q_1$};",
        r"\node[state, wide] (idle) at (4.4, 0) {$\mathit{idle}$};",
        r"(q1) edge[bend left=21] node {$(0, 0)$} (idle)",
        r"(q1) edge[out=206, in=154, loop] node {$(-1, 1)$} (q1)",
    ] {
        assert!(plain.contains(line), "{line} is not in {plain}");
    }
    assert!(!plain.contains("degree") && !plain.contains("controls"));
    assert_eq!(
        tikz(&diagram(source), "")
            .matches("node[degree] {$n$}")
            .count(),
        3
    );
}

#[test]
fn names_stay_text_in_every_export() {
    let diagram = diagram(r#"states q_1 "a&b" "\"" "<b>" "%" "\\N" žluť Ж"#);
    let link = "https://example.org/#model\n\\input";
    let expect = |file: String, pieces: &[&str]| {
        for piece in pieces {
            assert!(file.contains(piece), "{piece} is not in {file}");
        }
        assert!(!file.contains("\n\\input"));
    };
    expect(svg(&diagram), &["a&amp;b", "&lt;b&gt;", "žluť"]);
    let tex = [
        r"q\_1",
        r"a\&b",
        r"\textless{}b",
        r"{\%}",
        "žluť",
        "[0416]",
        "% https://example.org/#model",
    ];
    expect(tikz(&diagram, link), &tex);
    expect(
        dot(&diagram, link),
        &[
            r#""a&amp;b""#,
            r#""\"""#,
            r#""\\N""#,
            "// https://example.org/#model",
        ],
    );
}

#[test]
fn every_export_has_the_start_the_guards_and_the_dead_transitions() {
    let claim = claiming(vec![Range::UNKNOWN, Range::exactly(Growth::Zero)]);
    let diagram = Diagram::of(&parse(SYSTEM).unwrap(), badges_of(&claim)).unwrap();
    assert_eq!(diagram.edges[1].badge.as_ref().unwrap().text.plain(), "0");
    for (file, pieces) in [
        (
            svg(&diagram),
            ["Start: ", " ≥ 1", "stroke-dasharray", "> = <"],
        ),
        (
            tikz(&diagram, ""),
            [
                r"\draw[<-] (idle.180)",
                r"\mathit{lock} \geq 1",
                "edge[dead]",
                r"\mathit{waiting} = n",
            ],
        ),
        (
            dot(&diagram, ""),
            ["start -> s0", "if lock ≥ 1", "style=dotted", "waiting = n"],
        ),
    ] {
        for piece in pieces {
            assert!(file.contains(piece), "{piece} is not in {file}");
        }
    }
}

#[test]
fn coinciding_states_and_extreme_bends_give_finite_numbers() {
    let diagram = diagram(
        "state p at (5, 5)\nstate q at (5, 5)\np -> q\nq -> p bend=99999\np -> p bend=-99999",
    );
    for file in [svg(&diagram), tikz(&diagram, ""), dot(&diagram, "")] {
        assert!(!file.contains("NaN") && !file.contains("inf"));
    }
}
