use super::*;

#[test]
fn reads_pages_references_names_and_final_markings() {
    let imported = read(PNML.as_bytes(), "").unwrap();
    assert!(imported.notes[0].contains("start is its initial marking"));
    assert!(imported.source().ends_with(
        "title Burning hydrogen\ncounters H2 \"O2 & air\" café\nstart net H2=4\n\
         net -> net (-2, -1, 2) if café = 0 label=burn\n"
    ));
}

#[test]
fn namespace_prefixes_do_not_matter() {
    let prefixed = PNML
        .replace('<', "<p:")
        .replace("<p:/", "</p:")
        .replace("<p:?", "<?")
        .replace("xmlns", "xmlns:p");
    assert_eq!(outcome(prefixed).unwrap(), outcome(PNML).unwrap());
}

#[test]
fn reads_a_weight_however_it_is_written() {
    for text in [
        arc("", "<inscription><text> 4 </text></inscription>"),
        arc("", "<inscription><value>4</value></inscription>"),
        arc("", "<inscription><text><![CDATA[4]]></text></inscription>"),
        arc("", "<inscription>&#52;</inscription>"),
        arc(
            "",
            "<inscription><value>Default,4,Red,0</value></inscription>",
        ),
        arc("", "<hlinscription><text>4'dot</text></hlinscription>"),
        arc("inscription='4'", ""),
        arc("weight='4' inscription='[0,inf)' type='timed'", ""),
        net("<inputArc source='p' target='t' weight='5'/><outputArc source='t' target='p'/>"),
    ] {
        let document = outcome(&text).unwrap();
        assert_eq!(effects(&document), [[-4]], "{text}");
        assert!(document.model.relaxations.is_empty(), "{text}");
    }
}

#[test]
fn a_read_arc_changes_nothing() {
    for text in [
        arc("type='test'", ""),
        arc("", "<type><text>Read</text></type>"),
    ] {
        let document = outcome(text).unwrap();
        assert_eq!(
            (effects(&document), document.model.relaxations),
            (vec![vec![0]], vec![])
        );
    }
}

#[test]
fn what_only_restricts_firing_is_dropped_with_a_note() {
    for (text, dropped, change) in [
        (
            arc("type='tapnInhibitor' inscription='[1,2]'", ""),
            "inhibitor arc: from “p” to “t”",
            0,
        ),
        (arc("type='inhibitor' weight='0'", ""), "inhibitor", 0),
        (arc("type='inhibitor' weight='#(p)'", ""), "inhibitor", 0),
        (net("<inhibitorArc source='t' target='p'/>"), "inhibitor", 0),
        (arc("inscription='[2,5]'", ""), "time constraint", -1),
        (
            net("<place id='c'><bound><value>3</value></bound></place>"),
            "capacity limit: “c”",
            0,
        ),
        (
            net("<place id='c' invariant='&lt;= 5'/>"),
            "time constraint",
            0,
        ),
        (
            net("<transition id='u'><delay><interval><cn>1</cn></interval></delay></transition>"),
            "time",
            0,
        ),
        (
            net("<transition id='u'><priority><value>2</value></priority></transition>"),
            "priority",
            0,
        ),
    ] {
        let document = outcome(&text).unwrap();
        assert!(
            document.model.relaxations.concat().contains(dropped),
            "{text}"
        );
        assert_eq!(effects(&document)[0][0], change, "{text}");
    }
}

#[test]
fn what_changes_effects_is_refused_by_name_and_place() {
    let inscribed = |text: &str| {
        arc(
            "",
            &format!("<inscription><value>{text}</value></inscription>"),
        )
    };
    for (text, cause) in [
        (
            arc("", "<arctype><text>reset</text></arctype>"),
            "line 2, column 1: the arc from “p” to “t” is a reset arc",
        ),
        (arc("type='transfer'", ""), "is a transfer arc"),
        (arc("type='wormhole'", ""), "the unknown type “wormhole”"),
        (inscribed("Red,1,Blue,1"), "coloured tokens"),
        (inscribed("#(p)"), "the weight “#(p)”"),
        (inscribed("1,000"), "the weight “1,000”"),
        (inscribed("-1"), "the weight “-1”"),
        (
            net("<place id='c'><type><text>Id</text><structure><bool/></structure></type></place>"),
            "the place “c” has coloured tokens, “Id”",
        ),
    ] {
        assert_refused(text, cause);
    }
}

#[test]
fn a_broken_net_is_never_read_as_a_smaller_one() {
    for (text, cause) in [
        (
            net("<arc source='p' target='u'/>"),
            "“u” is no place or transition",
        ),
        (
            net("<arc source='p' target='p'/>"),
            "must join a place and a transition",
        ),
        (
            net("<referencePlace id='r' ref='r'/><arc source='r' target='t'/>"),
            "“r” is no place",
        ),
        (net("<place id='t'/>"), "“t” is used twice"),
        (
            net("<arcs><arc source='p' target='t'/></arcs>"),
            "inside “arcs”",
        ),
        (net("</net><net>"), "more than one net"),
        (net("").replace("</net></pnml>", ""), "the file ends before"),
        (
            net("</page>"),
            "line 2, column 1: this is not well-formed XML",
        ),
        ("<html></html>".into(), "not PNML"),
    ] {
        assert_refused(text, cause);
    }
}

#[test]
fn entities_are_never_expanded() {
    let named = net("<name><text>&a;</text></name>");
    assert_refused(
        format!("<!DOCTYPE pnml [<!ENTITY a 'b'>]>{named}"),
        "never expanded",
    );
    assert_refused(named, "not well-formed");
}

#[test]
fn places_that_share_a_name_stay_apart() {
    let document = outcome(net("<place id='q' name='p'/><place id='r' name='p (q)'/>")).unwrap();
    assert_eq!(document.model.counters, ["p (p)", "p (q) (q)", "p (q)"]);
}
