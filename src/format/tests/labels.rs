//! No label is taken for the default unless it is known to be harmless.

use super::*;

fn inscribed(content: &str) -> String {
    arc("", &format!("<inscription>{content}</inscription>"))
}

fn transition(attributes: &str, content: &str) -> String {
    net(&format!(
        "<transition id='u' {attributes}>{content}</transition>"
    ))
}

fn term(structure: &str) -> String {
    arc(
        "",
        &format!("<hlinscription><structure>{structure}</structure></hlinscription>"),
    )
}

fn times(count: u32, term: &str) -> String {
    format!(
        "<numberof><subterm><numberconstant value='{count}'/></subterm><subterm>{term}</subterm></numberof>"
    )
}

/// At the end of the net, where the Model Checking Contest has them.
fn declaring(text: &str, values: &str) -> String {
    text.replace(
        "</net>",
        &format!(
            "<declaration><structure><declarations>\
             <namedsort id='S'><cyclicenumeration>{values}</cyclicenumeration></namedsort>\
             <variabledecl id='v'><usersort declaration='S'/></variabledecl>\
             </declarations></structure></declaration></net>"
        ),
    )
}

#[test]
fn what_is_not_understood_is_refused_by_name() {
    for (text, name) in [
        (arc("drains='all'", ""), "label “drains”"),
        (arc("", "<drains/>"), "label “drains”"),
        (arc("", "<double>0.5</double>"), "label “double”"),
        (arc("normal='false'", ""), "label “normal”"),
        (arc("color='red'", ""), "label “color”"),
        (arc("label='2'", ""), "weight in two ways"),
        (arc("composition='max'", ""), "label “composition”"),
        (arc("", "<type name='reset'/>"), "label “name”"),
        (inscribed("<label>2</label>"), "label “label”"),
        (arc("", "2"), "label “2”"),
        (arc("", "<type><drains/></type>"), "label “drains”"),
        (arc("isReset='true'", ""), "a reset arc"),
        (
            arc("weight='2'", "<inscription>3</inscription>"),
            "weight in two ways",
        ),
        (
            arc(
                "",
                "<inscription>1</inscription><inscription>1</inscription>",
            ),
            "weight in two ways",
        ),
        (inscribed("<number>2</number>"), "label “number”"),
        (
            inscribed("<text>1</text><factor>2</factor>"),
            "label “factor”",
        ),
        (inscribed("<text>1<sup>2</sup></text>"), "label “sup”"),
        (inscribed("<text>1</text><value>2</value>"), "label “value”"),
        (inscribed("<flush>x</flush>"), "a flush arc"),
        (inscribed("(x,y)"), "weight “(x,y)”"),
        (inscribed("k"), "weight “k”"),
        (inscribed("2147483648"), "weight “2147483648”"),
        (
            transition("", "<downlink>this:go()</downlink>"),
            "label “downlink”",
        ),
        (transition("fires='twice'", ""), "label “fires”"),
        (
            transition("", "<splitType><text>XOR</text></splitType>"),
            "type “XOR”",
        ),
        (
            net("<place id='c' type='continuous'/>"),
            "type “continuous”",
        ),
        (
            net("<fusion><member ref='p'/></fusion>"),
            "“fusion” names “p”",
        ),
    ] {
        assert_one_message(&text, "line 2, column 1: ");
        assert_refused(&text, name);
    }
}

#[test]
fn plain_tokens_are_counted_in_any_notation() {
    let dot = "<dotconstant/>";
    let one_value = "<feconstant id='only'/>";
    for text in [
        inscribed("<multiarc><value><token/></value><variable>x</variable></multiarc>"),
        inscribed("<text>[];[]</text>"),
        arc("", "<inscription text='2'/>"),
        arc(
            "",
            "<hlinscription><text>1`() ++ 1`()</text></hlinscription>",
        ),
        arc(
            "weight='1'",
            "<hlinscription><text>(2'dot)</text></hlinscription>",
        ),
        arc(
            "weight='2' inscription='1' inhibitor='false' lineColor='red' label=''",
            "",
        ),
        term(&times(2, dot)),
        term(&format!(
            "<add><subterm>{dot}</subterm><subterm>{}</subterm></add>",
            times(1, dot)
        )),
        declaring(
            &term(&times(2, "<useroperator declaration='only'/>")),
            one_value,
        ),
        declaring(&term(&times(2, "<variable refvariable='v'/>")), one_value),
        declaring(
            &term(&times(2, "<all><usersort declaration='S'/></all>")),
            one_value,
        ),
    ] {
        let document = outcome(&text).unwrap_or_else(|message| panic!("{message}: {text}"));
        assert_eq!(effects(&document), [[-2]], "{text}");
        assert!(document.model.relaxations.is_empty(), "{text}");
    }
}

#[test]
fn a_coloured_net_gets_one_message() {
    let many =
        |content: &str| net(&format!("<arc source='p' target='t'>{content}</arc>").repeat(5));
    let typed =
        "<place id='c'><type><structure><usersort declaration='S'/></structure></type></place>";
    let two_values = "<feconstant id='a'/><feconstant id='b'/>";
    for text in [
        many("<hlinscription><text>1'x</text></hlinscription><guard/>"),
        many("<inscription><expression>x+1</expression></inscription>"),
        many("<inscription>2</inscription>").replace("<net>", "<net type='RefNet'>"),
        declaring(&net(typed), two_values),
        declaring(&term("<variable refvariable='v'/>"), two_values),
        net(
            "<place id='c'><initialMarking><value><object>1</object></value></initialMarking></place>",
        ),
    ] {
        assert_one_message(text, "this is a coloured net");
    }
    assert_one_message(many("<inscription>x</inscription>"), "(and 4 more like it)");
}

/// The relaxations of a net that must move no token.
fn dropped_from_idle(text: &str) -> String {
    let document = outcome(text).unwrap();
    assert!(
        effects(&document)
            .concat()
            .iter()
            .all(|&change| change == 0),
        "{text}"
    );
    document.model.relaxations.concat()
}

#[test]
fn guards_and_priorities_are_dropped_with_a_note() {
    let prom = |key: &str, value: &str| {
        let property = format!("<property key='{key}'>{value}</property>");
        transition(
            "",
            &format!("<toolspecific tool='StochasticPetriNet'>{property}</toolspecific>"),
        )
    };
    for (text, dropped) in [
        (
            transition("guard='k &lt; 3'", "<readVariable>k</readVariable>"),
            "data guard: “u”",
        ),
        (
            transition("", "<guard><expression>x</expression></guard>"),
            "data guard",
        ),
        (
            transition(
                "",
                "<condition><structure><booleanconstant value='false'/></structure></condition>",
            ),
            "data guard",
        ),
        (arc("type='read' weight='#(p)'", ""), "data guard"),
        (prom("priority", "2"), "priority level: “u”"),
        (prom("distributionType", "IMMEDIATE"), "priority level"),
        (prom("distributionType", "UNIFORM"), "time constraint"),
        (net("<feature isStochastic='true'/>"), "time constraint"),
        (
            inscribed("<inhibitor><annotation/></inhibitor>"),
            "inhibitor arc",
        ),
        (net("<place id='c' capacity='k'/>"), "capacity limit"),
        (
            net("<place id='c'><queue/></place>"),
            "unknown label: “queue” on “c”",
        ),
    ] {
        assert!(dropped_from_idle(&text).contains(dropped), "{text}");
    }
}

#[test]
fn what_restricts_nothing_relaxes_nothing() {
    for text in [
        transition(
            "guard='true' invisible='true' urgent='false'",
            "<rate>2</rate>",
        ),
        transition(
            "",
            "<condition><structure><booleanconstant value='true'/></structure></condition>",
        ),
        inscribed("<test><value><token/></value></test>"),
        net("<place id='c' capacity='0' invariant='&lt; inf'><type domain='universal'/></place>"),
    ] {
        assert_eq!(dropped_from_idle(&text), "", "{text}");
    }
}

#[test]
fn what_is_passed_over_is_named() {
    assert!(notes(net("<legend>Water</legend>")).contains("unknown element “legend”"));
}
