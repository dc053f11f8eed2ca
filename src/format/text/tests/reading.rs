use crate::format::text::{parse, write};
use crate::model::Point;
use crate::{
    format::text::{SourceMap, parse_step},
    model::Effect,
};

const CLEAN: &str = "counters x y\nq1 -> q2 (0, 0)\nq1 -> q1 (-1, 1)\n";

fn mistakes(source: &str) -> Vec<String> {
    let found = parse(source).expect_err(source);
    found.iter().map(ToString::to_string).collect()
}

#[test]
fn reads_every_kind_of_statement() {
    let source = "version 1\ntitle C# loops # why\nrelaxed Dropped a test.\ncounters x \"a&b\"\n\
        state q at (10, -20)\nstates lone wait-2\nq -> \"<b>\" \"a&b\"-2 label=\"\\tau\" bend=-30\n";
    let document = parse(source).unwrap();
    assert_eq!(document.title.as_deref(), Some("C# loops"));
    assert_eq!(document.model.relaxations, ["Dropped a test."]);
    assert_eq!(document.model.counters, ["x", "a&b"]);
    assert_eq!(document.model.states, ["q", "lone", "wait-2", "<b>"]);
    assert_eq!(
        document.layout.positions[..2],
        [Some(Point { x: 10, y: -20 }), None]
    );
    assert_eq!(document.layout.bends, [Some(-30)]);
    let transition = &document.model.transitions[0];
    assert_eq!(transition.effect.to_vector(2), [0, -2]);
    assert_eq!(transition.label.as_deref(), Some("\\tau"));
    assert_eq!(parse(&write(&document)), Ok(document));
}

#[test]
fn other_spellings_give_the_clean_result() {
    for source in [
        "\u{feff}COUNTERS\tx\ty\r\n\r\nq1\t->\tq2\t(0,0)\r\nq1->q1(-1,+1)\u{1a}",
        "Counters: x, y\rq1 → q2 [0; 0];\rq1 −→ q1 ⟨−1, 1⟩ // copied",
        "q1 -> q2\nq1 --> q1 : x - 1, y + 1\ncounter x\ncounter y",
        "counters\u{a0}x y\n“q1” -> q2 (0 0)\nq1 => q1 x-- y++",
        "counters x y\nq1 -> q2 0, 0\nq1 -> q1 y += 1; x –= 1",
    ] {
        assert_eq!(parse(source), parse(CLEAN), "{source}");
    }
}

#[test]
fn the_papers_notations_give_the_clean_result() {
    for transitions in [
        "(q1, (0, 0), q2)\n(q1, (-1, 1), q1)",
        "(q1,(0,0),q2),\n⟨q1, (−1,1), q1⟩; # copied",
        "(q1, 0, 0, q2)\n(q1, x-1, y+1, q1)",
        "(q1, x+0, q2)\n(q1, y+1 x-1, q1)",
        "q1 --(0,0)--> q2\nq1--(-1,1)-->q1",
        "q1 -[0, 0]-> q2\nq1 —(−1, 1)→ q1",
        "q1 -- x+0 --> q2\nq1 --x-1 y+1--> q1",
    ] {
        let source = format!("counters x y\n{transitions}");
        assert_eq!(parse(&source), parse(CLEAN), "{source}");
    }
    let options = parse("counters x\n(p, -1, q) label=go\np --(1)--> q bend=9");
    assert_eq!(
        options,
        parse("counters x\np -> q (-1) label=go\np -> q (1) bend=9")
    );
}

#[test]
fn a_title_that_looks_like_a_transition_is_still_a_title() {
    let document = parse("title --(1)--> q").unwrap();
    assert_eq!(document.title.as_deref(), Some("--(1)--> q"));
}

#[test]
fn the_map_gives_the_line_of_each_transition_and_state() {
    let source = "# p -> q\r\n\r\nstate -> q\r(q, (), r)\n\nstates r q\n;r --()--> r\ntitle a -> b";
    let map = SourceMap::of(source, &parse(source).unwrap().model);
    assert_eq!(map.transitions, [(3, 0), (4, 1), (7, 2)]);
    assert_eq!(map.states, [(6, 2), (6, 1)]);
}

#[test]
fn names_may_be_keywords_or_in_any_script() {
    let source =
        "counters label bend žluť\nstate -> counters label+1 bend -1 žluť+1\nस्थिति -> 状態";
    let model = parse(source).unwrap().model;
    assert_eq!(model.states, ["state", "counters", "स्थिति", "状態"]);
    assert_eq!(model.transitions[0].effect.to_vector(3), [1, -1, 1]);
}

#[test]
fn empty_text_and_no_counters_are_models() {
    assert_eq!(parse(""), Ok(Default::default()));
    assert_eq!(write(&parse("a -> b ()").unwrap()), "a -> b\n");
}

#[test]
fn reports_all_mistakes_with_their_places() {
    let source =
        "counters fuel ž\r\nž -> ž feul-1\r\na -> b (1)\na b\na -> b (1, 2147483648)\ntitel x";
    assert_eq!(
        mistakes(source),
        [
            "line 2, column 8: unknown counter “feul”; did you mean “fuel”?",
            "line 3, column 8: this effect has 1 number, but the model has 2 counters",
            "line 4, column 3: expected “->” after the state “a”, found “b”",
            "line 5, column 12: “2147483648” is too large: the limit is ±2,147,483,647",
            "line 6, column 1: unknown keyword “titel”; did you mean “title”?",
        ]
    );
}

#[test]
fn names_the_cause_of_each_mistake() {
    for (source, cause) in [
        ("a -> b (1)\na -> b (2)", "no counters are declared"),
        ("counters 2\na -> b (1, 1)", "expected names"),
        ("counters x x", "declared twice"),
        ("counters x\na -> b (1.5)", "not a whole number"),
        ("counters x\na -> b (1e3)", "not a whole number"),
        ("counters x y\na -> b (1 - 1)", "expected a comma"),
        ("counters x y\na -> b (1, 1", "“)”, but the line ends"),
        ("counters x\na -> b x+1 x-1", "changed twice"),
        ("counters x\na -> b x=0", "cannot test or set"),
        ("counters x\na -> x-1", "expected the target state"),
        ("a -> b -> c", "a line of its own"),
        ("a -> \"b", "never closed"),
        (
            "state a at (1, 2)\nstate a at (1, 2)",
            "already has a position",
        ),
        ("(a, b)", "expected an effect"),
        ("(a (), b)", "expected a comma and the effect"),
        ("(a, ())", "expected a comma and the target state"),
        ("(a, (), b", "expected “)”, but the line ends"),
        ("(a, (), b), (b, (), a)", "a line of its own"),
        ("counters x\n(a, (1, 2), b)", "has 2 numbers"),
        ("counters x\na ---1--> b", "an effect on the arrow"),
        ("a - b", "expected “->”"),
        ("a - > b", "expected “->”"),
        ("a --()-- b", "expected “-->” after the effect"),
        ("version 2", "needs a newer release"),
    ] {
        let found = mistakes(source);
        assert!(
            found.len() == 1 && found[0].contains(cause),
            "{source}: {found:?}"
        );
    }
}

#[test]
fn reads_an_effect_by_itself() {
    let counters = ["x".to_owned(), "y".to_owned()];
    let effect_of = |text, counters| parse_step(text, counters).map(|(effect, _)| effect);
    for text in ["(-1, 2147483647)", "−1 2147483647", "y+2147483647 x-1"] {
        assert_eq!(
            effect_of(text, &counters),
            Ok(Effect::from_vector(&[-1, i32::MAX]))
        );
    }
    assert_eq!(effect_of("0", &counters), Ok(Effect::default()));
    assert!(
        effect_of("X+1", &counters)
            .unwrap_err()
            .contains("did you mean “x”")
    );
    assert!(effect_of("(1, 1) x", &counters).is_err());
}
