//! Tool-specific parts: what bears on firing is relaxed or refused, and the rest changes nothing.

use super::*;

fn part(content: &str) -> String {
    format!("<toolspecific tool='X' version='1'>{content}</toolspecific>")
}

/// The net of `p`, `t` and an arc between them, with the part on each in turn, and then on the net.
fn on_each(content: &str) -> [String; 4] {
    let part = part(content);
    [0, 1, 2, 3].map(|owner| {
        let [place, transition, arc, net] =
            [0, 1, 2, 3].map(|at| if at == owner { &*part } else { "" });
        format!(
            "<net><place id='p'>{place}</place><transition id='t'>{transition}</transition>\
             <arc source='p' target='t'>{arc}</arc>{net}</net>"
        )
    })
}

#[test]
fn what_does_not_bear_on_firing_changes_nothing() {
    let plain = outcome(arc("", "")).unwrap();
    for content in [
        "<double>0.5</double><double>1</double><weight>3</weight>",
        "<type>normal</type><inhibitor>false</inhibitor><capacity>0</capacity><guard>true</guard>",
        "<property key='guard'/><property key='distributionType'>EXPONENTIAL</property>",
        "<subprocess>true</subprocess><place id='q'/>",
    ] {
        for text in on_each(content) {
            assert_eq!(outcome(&text).unwrap(), plain, "{text}");
        }
    }
    let [_, tested, ..] = on_each("<type>test</type>");
    let [_, timed, ..] = on_each("<time>5</time>");
    for text in [tested, timed.replace("'X'", "'WoPeD'")] {
        assert_eq!(outcome(text).unwrap(), plain);
    }
}

#[test]
fn what_can_only_restrict_firing_is_relaxed() {
    for (content, dropped) in [
        ("<capacity>2</capacity>", "capacity limit"),
        ("<limits maxTokens='2'/>", "capacity limit"),
        ("<property name='Capacity' value='2'/>", "capacity limit"),
        ("<guard>x &lt; 3</guard>", "data guard"),
        ("<data><guard><less/></guard></data>", "data guard"),
    ] {
        for text in on_each(content) {
            let document = outcome(&text).unwrap();
            assert!(
                document.model.relaxations.concat().contains(dropped),
                "{text}"
            );
            assert_eq!(effects(&document), [[-1]]);
        }
    }
    for content in ["<priority>2</priority>", "<immediate/>", "<delay>3</delay>"] {
        let text = net(&format!(
            "<transition id='u'>{}</transition>",
            part(content)
        ));
        assert_eq!(
            outcome(text).unwrap().model.relaxations.len(),
            1,
            "{content}"
        );
    }
}

#[test]
fn what_may_change_an_arc_is_refused() {
    for content in [
        "<type>inhibitor</type>",
        "<inhibitor/>",
        "<arc isInhibitor='true'/>",
        "<property key='arcType'>Inhibitor</property>",
        "<resetArc source='p' target='t'/>",
    ] {
        for text in on_each(content) {
            assert_one_message(text, "in the tool-specific part of “X”");
        }
    }
    let inscribed = format!("<inscription>{}</inscription>", part("<type>read</type>"));
    assert_one_message(arc("", &inscribed), "from “p” to “t” has “read”");
    assert_eq!(
        outcome(arc("type='inhibitor'", &part("<inhibitor/>"))),
        outcome(arc("type='inhibitor'", ""))
    );
}
