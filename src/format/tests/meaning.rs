//! An import gets the answer of the net that it came from, or says that it may not.

use super::*;
use crate::format::text::parse;

/// The answer from the start in short, which must be the same for the net written as `.vass`.
fn answer(text: &str) -> String {
    let imported = read(text.as_bytes(), "").unwrap();
    let converted = parse(&imported.source()).unwrap();
    assert_eq!(converted, imported.document.unwrap());
    let report = crate::analyze(&converted.model).unwrap();
    let report: serde_json::Value = report.to_json().parse().unwrap();
    let own = &report["from_start"];
    let found = match (own["steps"].as_u64(), own["degree"].as_u64()) {
        (Some(steps), _) => format!("{steps} steps"),
        (None, Some(degree)) => format!("degree {degree}"),
        (None, None) => own["verdict"].as_str().unwrap().into(),
    };
    match own["exact"] == true {
        true => found,
        false => format!("loosely {found}"),
    }
}

#[test]
fn a_spec_may_start_wherever_its_init_allows() {
    for (rules, init, expected) in [
        ("x >= 1 -> y' = y+1;", "y = 0", "non-terminating"),
        ("x = 0 -> y' = y+1;", "y = 0", "non-terminating"),
        ("x >= 1 -> x' = x-1;", "y = 0", "degree 1"),
        ("x >= 90 -> ;", "x >= 3, y = 0", "non-terminating"),
        ("x = 2 -> y' = y+1;", "x >= 2, y = 0", "non-terminating"),
        ("x = 1 -> y' = y+1;", "x >= 2, y = 0", "loosely unknown"),
        ("x >= 1 -> x' = x-1;", "x in [1, 3], y = 0", "3 steps"),
        // Not at the top of the range, where nothing can fire.
        (
            "x = 1 -> ;",
            "x in [1, 3], y = 0",
            "loosely non-terminating",
        ),
    ] {
        let text = format!("vars x y rules {rules} init {init} target y >= 1");
        assert_eq!(answer(&text), expected, "{text}");
    }
}

#[test]
fn a_capacity_is_a_guard() {
    let (standard, pipes) = ("<text>5</text>", "<value>5</value>");
    let gives = |weight| format!("<arc source='t' target='c' weight='{weight}'/>");
    let returns = gives(1) + "<arc source='c' target='t'/>";
    for (capacity, tokens, arcs, expected) in [
        (standard, 0, gives(1), "5 steps"),
        ("5.0", 0, gives(2), "2 steps"),
        (standard, 1, gives(1) + &gives(1), "2 steps"),
        (standard, 0, gives(6), "0 steps"),
        (
            standard,
            7,
            "<arc source='c' target='t'/>".into(),
            "7 steps",
        ),
        (pipes, 5, returns.clone(), "non-terminating"),
        (pipes, 6, returns.clone(), "0 steps"),
        (standard, 5, returns, "loosely non-terminating"),
        ("<value>0</value>", 0, gives(1), "non-terminating"),
    ] {
        let place =
            format!("<place id='c' tokens='{tokens}'><capacity>{capacity}</capacity></place>");
        let text = net(&(place + &arcs));
        assert_eq!(answer(&text), expected, "{text}");
    }
}

#[test]
fn yaspers_inhibitor_arc_leaves_its_transition() {
    let text = net("<arc source='t' target='p'/>\
        <arc source='t' target='p'><type><text>inhibitor</text></type></arc>");
    let yaspers = text.replace(
        "<net>",
        "<net type='http://www.yasper.org/specs/epnml-1.1'>",
    );
    assert_eq!(answer(&yaspers), "1 steps");
    assert_eq!(answer(&text), "loosely non-terminating");
}

#[test]
fn immediate_transitions_relax_a_net_that_has_timed_ones() {
    let with = |stop, spin| {
        format!(
            "<net><place id='p' tokens='1'/>\
             <transition id='stop'><timed><value>{stop}</value></timed></transition>\
             <transition id='spin'><timed><value>{spin}</value></timed></transition>\
             <arc source='p' target='stop'/><arc source='p' target='spin' type='read'/></net>"
        )
    };
    assert_eq!(answer(&with(false, true)), "loosely non-terminating");
    assert_eq!(answer(&with(false, false)), "non-terminating");
    assert_eq!(answer(&with(true, true)), "non-terminating");
}

#[test]
fn a_note_on_the_meaning_stays_with_the_model() {
    let strangers: String = (0..12).map(|at| format!("<odd{at}/>")).collect();
    for (text, note) in [
        (net("<place id='c' tokens='#N'/>"), "marking was not read"),
        (net("<ports/>"), "read alone"),
        (net("<legend/>"), "unknown element “legend”"),
        (net(&strangers), "2 further notes"),
        ("vars x y rules init y = 0".into(), "as in mist: “x”"),
        ("vars x rules init x <= 4".into(), "starts at its top"),
    ] {
        let converted = read(text.as_bytes(), "").unwrap().source();
        assert!(notes(&converted).contains(note), "{converted}");
    }
}
