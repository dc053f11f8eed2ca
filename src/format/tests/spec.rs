use super::*;

fn rules(rules: &str) -> String {
    format!("vars x y init\nrules\n{rules}\ninit x >= 1\ntarget y >= 1")
}

#[test]
fn reads_a_net() {
    let document = outcome(SPEC).unwrap();
    assert_eq!(document.model.counters, ["idle", "busy", "lock"]);
    assert_eq!(effects(&document), [[-1, 1, -1], [1, -1, 1]]);
    assert!(document.model.relaxations.is_empty());
}

#[test]
fn reads_the_other_spellings_of_a_rule() {
    let text = rules("-> x'=2+x-1, y'=y; true → ; init>=1 -> init’ = init − 3,; x>0 -> y'=y+1");
    assert_eq!(
        effects(&outcome(text).unwrap()),
        [[1, 0, 0], [0, 0, 0], [0, 0, -3], [0, 1, 0]]
    );
}

#[test]
fn every_bad_rule_is_refused_by_name_and_place() {
    let text = rules(
        "-> x' = 0;\n-> x' = x+y;\n-> y' = y+y;\n-> X' = x;\n-> x' = x, x' = x;\n-> x' = x+2147483648;",
    );
    for cause in [
        "line 3, column 4: this is a reset of “x”",
        "line 4, column 4: this is a transfer from “y” to “x”",
        "line 5, column 4: this is a multiplication of “y”",
        "line 6, column 4: unknown variable “X”; did you mean “x”?",
        "line 7, column 12: “x” is updated twice",
        "line 8, column 1: “t6” changes “x” by too much",
    ] {
        assert_refused(&text, cause);
    }
    assert_refused(
        "vars x rules x >= 1 -> x' = x-1",
        "expected “;”, but the file ends",
    );
}

#[test]
fn a_keyword_in_another_case_may_be_a_variable() {
    let text = "vars In Rules Init True rules\n\
        Init in [1, 2], True >= 1 -> Rules' = Rules+1; In >= 1 -> In' = In-1;\n\
        init In >= 1 target Rules >= 1";
    assert_eq!(
        effects(&outcome(text).unwrap()),
        [[0, 1, 0, 0], [-1, 0, 0, 0]]
    );
    let shouted = "VARS x RULES TRUE -> x' = x-1; INIT x >= 1";
    assert_eq!(effects(&outcome(shouted).unwrap()), [[-1]]);
}

#[test]
fn a_rule_after_the_rules_is_not_lost() {
    assert_refused(
        rules("") + "\nx >= 1 -> y' = y+1;",
        "line 6, column 8: a rule must come before",
    );
}
