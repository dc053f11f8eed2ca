//! What a net brings for the runs from its own start.

use super::*;
use crate::format::text::{parse, write};

/// The lines from the start on, of the net as `.vass`, which must read back as the same net.
fn converted(text: &str) -> String {
    let document = outcome(text).unwrap();
    let written = write(&document);
    assert_eq!(parse(&written).unwrap().model, document.model);
    let lines = written.lines();
    let wanted = lines.filter(|line| line.starts_with("start") || line.starts_with("net"));
    wanted.collect::<Vec<_>>().join("\n")
}

fn place(attributes: &str, content: &str) -> String {
    net(&format!("<place id='c' {attributes}>{content}</place>"))
}

fn spec(rules: &str, init: &str) -> String {
    format!("vars x y\nrules {rules}\n{init}\ntarget y >= 1")
}

#[test]
fn reads_a_marking_however_it_is_written() {
    let marked = |content: &str| place("", &format!("<initialMarking>{content}</initialMarking>"));
    let dots = "<numberof><subterm><numberconstant value='3'/></subterm><subterm><dotconstant/></subterm></numberof>";
    for text in [
        marked("<text>3</text><graphics><offset x='1' y='2'/></graphics>"),
        marked("<value>Default,3,Red,0</value>"),
        marked(
            "<multiset><item><value><token/></value><multiplicity>3</multiplicity></item></multiset>",
        ),
        place(
            "initialMarking='3' markingOffsetX='1' initialMarkingAge='0'",
            "",
        ),
        place("tokens='3'", "<finalMarking><text>1</text></finalMarking>"),
        place(
            "",
            "<hlinitialMarking><text>3`dot</text></hlinitialMarking>",
        ),
        place(
            "",
            &format!("<hlinitialMarking><structure>{dots}</structure></hlinitialMarking>"),
        ),
        net("<place id='c' initialMarking='k'/><constant name='k' value='3'/>"),
        net("<shared-place name='c' initialMarking='3'/><place id='c'/>"),
    ] {
        assert!(converted(&text).starts_with("start net c=3\n"), "{text}");
    }
    assert!(converted(&marked("9000000000")).starts_with("start net c=9000000000\n"));
    assert!(notes(marked("<value/>")).contains("has no token"));
}

#[test]
fn a_marking_that_is_not_understood_is_named_and_not_guessed() {
    let red = "<place id='c' marking='Red,1'/><arc source='c' target='t' weight='Default,1'/>";
    for (text, cause) in [
        (place("initialMarking='N'", ""), "the place “c” has “N”"),
        (place("initialMarking='-1'", ""), "“-1”"),
        (place("initialMarking='1.5'", ""), "“1.5”"),
        (place("initialMarking='2000000000000000000'", ""), "“2000"),
        (place("marking='1' tokens='2'", ""), "both 1 and 2 tokens"),
        (place("m0='2'", ""), "the unknown label “m0”"),
        (place("isInitial='true'", ""), "the place “c”"),
        (place("", "<token/>"), "“token”"),
        (net(red), "“Red” tokens"),
        (
            net("<initialMarking><place idref='p'>1</place></initialMarking>"),
            "outside the places",
        ),
        (
            net("<referencePlace id='r' ref='p' initialMarking='1'/>"),
            "the reference “r”",
        ),
        (spec("", ""), "no “init”"),
        (spec("", "init x + y = 1"), "expected a comparison"),
        (spec("", "init x = 1, x = 2"), "no number fits “x”"),
        (spec("", "init x = 1, z = 2"), "unknown variable “z”"),
        (spec("", "init x = 1\ny = 2"), "expected a comma"),
    ] {
        assert_eq!(outcome(&text).unwrap().model.start, None, "{text}");
        assert!(notes(&text).contains(cause), "{}", notes(&text));
    }
}

#[test]
fn what_a_transition_needs_beyond_its_effect_is_its_guard() {
    let and_input = |kind: &str| {
        net(&format!(
            "<arc source='p' target='t' type='{kind}' weight='2'/><arc source='p' target='t'/>"
        ))
    };
    let snakes = "<inscription><inhibitor><annotation><value><token/></value></annotation></inhibitor></inscription>";
    for (text, step) in [
        (arc("weight='2'", ""), "(-2)"),
        (
            net("<arc source='p' target='t' weight='3'/><arc source='t' target='p'/>"),
            "(-2) if p >= 3",
        ),
        (arc("type='test' weight='2'", ""), "(0) if p >= 2"),
        (and_input("read"), "(-1) if p >= 2"),
        (and_input("bidirectional"), "(-1) if p >= 3"),
        (and_input("inhibitor"), "(-1) if p <= 1"),
        (
            arc("type='tapnInhibitor' inscription='[0,inf)'", ""),
            "(0) if p = 0",
        ),
        (arc("type='normal'", "<inhibitor/>"), "(0) if p = 0"),
        (arc("", snakes), "(0) if p = 0"),
    ] {
        assert_eq!(
            converted(&text),
            format!("start net\nnet -> net {step} label=t")
        );
        assert!(outcome(text).unwrap().model.relaxations.is_empty());
    }
}

#[test]
fn a_spec_brings_its_init_and_its_guards() {
    let rules = "x >= 1, y > 1 -> x' = x-1; x = 0, y in [1, 2] -> ; x < 3, y <= 3 -> ;";
    assert_eq!(
        converted(&spec(rules, "init x >= 2, y = 1")),
        "start net x>=2 y=1\nnet -> net (-1, 0) if y >= 2 label=t1\n\
         net -> net (0, 0) if x = 0, y >= 1, y <= 2 label=t2\n\
         net -> net (0, 0) if x <= 2, y <= 3 label=t3"
    );
    for (init, start) in [
        ("init y = 1", "x>=0 y=1"),
        ("init x >= 1, y > 1", "x=n y>=2"),
        ("init x in [1, 3], y < 5, y >= 2", "x=3 y=4"),
        ("init true", "x>=0 y>=0"),
    ] {
        assert_eq!(converted(&spec("", init)), format!("start net {start}"));
    }
}

/// As a net, a VASS has a place for each state, and one token among those.
#[test]
fn a_vass_and_the_same_model_as_a_marked_net_agree() {
    use crate::model::Initial;
    for line in include_str!("../../../tests/cases/start.jsonl").lines() {
        let case: crate::testing::Case = serde_json::from_str(line).unwrap();
        let model = crate::testing::model(&case.source);
        let start = model.start.as_ref().unwrap();
        let (counters, states) = (0..model.counters.len(), 0..model.states.len());
        let names = counters
            .map(|x| format!("x{x} "))
            .chain(states.map(|q| format!("q{q} ")));
        let mut text = format!("vars {}\nrules\n", names.collect::<String>());
        for t in &model.transitions {
            text += &format!("q{} >= 1", t.source);
            for c in t.guard.iter() {
                text += &match c.most {
                    Some(most) => format!(", x{} in [{}, {most}]", c.counter, c.least),
                    None => format!(", x{} >= {}", c.counter, c.least),
                };
            }
            text += " -> ";
            if t.source != t.target {
                text += &format!("q{0}' = q{0} - 1, q{1}' = q{1} + 1, ", t.source, t.target);
            }
            text.extend(
                t.effect
                    .iter()
                    .map(|(x, by)| format!("x{x}' = x{x} {by:+}, ")),
            );
            text += ";\n";
        }
        text += &format!("init q{} = 1", start.state);
        let others = (0..model.states.len()).filter(|&q| q != start.state);
        text.extend(others.map(|q| format!(", q{q} = 0")));
        text.extend((0..model.counters.len()).map(|x| match start.value(x) {
            Initial::AtLeast(least) => format!(", x{x} >= {least}"),
            Initial::Number(number) => format!(", x{x} = {number}"),
        }));
        let [of_vass, of_net] = [model, outcome(text).unwrap().model]
            .map(|model| crate::analyze(&model).unwrap().from_start.unwrap())
            .map(|a| {
                (
                    a.verdict,
                    a.exact,
                    a.level,
                    a.steps,
                    a.dead_transitions,
                    a.transition_degrees,
                )
            });
        assert_eq!(of_vass, of_net, "{}", case.name);
    }
}
