//! Nets that come in parts.

use super::*;

fn component(name: &str, is_active: bool, weight: &str) -> String {
    format!(
        "<net id='{name}' active='{is_active}'><place id='s'/><place id='p'/>\
         <transition id='sync'/><transition id='t'/>\
         <arc source='p' target='sync' type='timed' inscription='[0,inf)' weight='{weight}'/>\
         <arc source='t' target='s' type='normal' inscription='1' weight='{weight}'/></net>"
    )
}

#[test]
fn components_share_only_what_is_declared_as_shared() {
    let text = format!(
        "<pnml><shared-place name='s' invariant='&lt;= 4'/><shared-transition name='sync'/>\
         {}{}{}<constant name='k' value='3'/></pnml>",
        component("Off", false, "undeclared"),
        component("A", true, "2"),
        component("B", true, "k"),
    );
    let document = outcome(&text).unwrap();
    assert_eq!(document.model.counters, ["s", "A.p", "B.p"]);
    assert_eq!(effects(&document), [[0, -2, -3], [2, 0, 0], [3, 0, 0]]);
    assert_eq!(
        document.model.relaxations,
        ["Dropped 1 time constraint: “s”."]
    );
    assert!(notes(text).contains("inactive component “Off”"));
}

#[test]
fn a_net_with_no_active_component_is_not_an_empty_net() {
    let off = component("Off", false, "1");
    assert_refused(
        format!("<pnml>{off}{off}</pnml>"),
        "no component of this net is active",
    );
}

/// A step from the place `a` to the place `b`.
fn step(id: &str, content: &str) -> String {
    format!(
        "<place id='a'/><place id='b'/><transition id='{id}'>{content}</transition>\
         <arc source='a' target='{id}'/><arc source='{id}' target='b'/>"
    )
}

fn subprocess(id: &str, page: &str) -> String {
    let mark = "<toolspecific tool='WoPeD'><subprocess>true</subprocess></toolspecific>";
    format!("{}<page id='{id}'><net>{page}</net></page>", step(id, mark))
}

#[test]
fn a_subprocess_replaces_its_transition_at_any_depth() {
    let inner = step("work", "") + "<place id='p'/><arc source='work' target='p'/>";
    let model = outcome(net(&subprocess("s1", &subprocess("s2", &inner)))).unwrap();
    assert_eq!(model.model.counters, ["p (p)", "a", "b", "p (p) (2)"]);
    assert_eq!(effects(&model), [[0, 0, 0, 0], [0, -1, 1, 1]]);
}

#[test]
fn an_empty_subprocess_is_one_step() {
    let document = outcome(net(&subprocess("s", "<place id='a'/><place id='b'/>"))).unwrap();
    assert_eq!(effects(&document), [[0, 0, 0], [0, -1, 1]]);
}

#[test]
fn a_subprocess_that_does_not_fit_its_transition_is_refused() {
    let text = net(&subprocess("s", "<place id='a'/><transition id='u'/>"));
    assert_refused(text, "the subprocess “s” does not repeat the place “b”");
    let weighted = subprocess("s", &step("u", "")) + "<arc source='a' target='s' weight='2'/>";
    assert_refused(net(&weighted), "must have a plain arc");
}

#[test]
fn a_module_is_its_net() {
    let module = |inside: &str| format!("<pnml><module>{inside}</module></pnml>");
    let open = format!("<ports/><net>{}</net>", step("t", "<receive idref='m'/>"));
    assert_eq!(effects(&outcome(module(&open)).unwrap()), [[-1, 1]]);
    assert!(notes(module(&open)).contains("The module is read alone"));
    assert_refused(
        module(&format!("{open}</module><module>{open}")),
        "more than one net",
    );
    assert_refused(net("<instance id='i' ref='m'/>"), "an instance of a module");
}

#[test]
fn tapaals_kind_of_net_says_which_weight_counts() {
    let transport = |weight, dots, is_coloured| {
        let attributes =
            format!("type='transport' transportID='1' inscription='[0,inf):1' weight='{weight}'");
        let text = arc(
            &attributes,
            &format!("<hlinscription>{dots}'dot</hlinscription>"),
        );
        text.replace(
            "</pnml>",
            &format!("<feature isColored='{is_coloured}'/></pnml>"),
        )
    };
    for text in [transport(3, 1, false), transport(1, 3, true)] {
        assert_eq!(effects(&outcome(text).unwrap()), [[-3]]);
    }
    assert_refused(transport(3, 1, true), "weight in two ways");
}
