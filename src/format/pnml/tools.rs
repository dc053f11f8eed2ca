//! `<toolspecific>` parts. A word in one means what its tool takes it to mean, so none becomes a
//! guard. One that can only restrict firing is dropped as a restriction, and one that may change
//! what an arc does is refused.

use super::arc::{Kind, kind_called};
use super::element::Element;
use super::fault::Fault;
use super::node::is_always_true;
use super::vocabulary::{flag, letters, restriction_called};
use crate::format::net::Restriction;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    Net,
    Node,
    Arc,
}

/// What a part says that bears on firing.
pub(super) enum Setting<'a> {
    Restricts(Restriction),
    Priority(&'a str),
    Immediate,
    Refused(Fault),
}

fn is_wopeds(part: Element) -> bool {
    (part.attribute("tool")).is_some_and(|tool| letters(tool) == "woped")
}

pub(super) fn marks_subprocess(part: Element) -> bool {
    is_wopeds(part) && part.child("subprocess").and_then(flag) == Some(true)
}

/// Those of `element` if it is a part, and of every part within it. WoPeD's are known to have none:
/// its times are only for statistics.
pub(super) fn settings(element: Element<'_>, owner: Owner) -> impl Iterator<Item = Setting<'_>> {
    let all = std::iter::once(element).chain(element.descendants());
    let parts = all.filter(|&part| part.name() == "toolspecific" && !is_wopeds(part));
    parts.flat_map(move |part| {
        (part.descendants()).filter_map(move |label| setting(label, part, owner))
    })
}

fn setting<'a>(label: Element<'a>, part: Element, owner: Owner) -> Option<Setting<'a>> {
    // `<property key="priority">2</property>` is `<priority>2</priority>`.
    let key = match label.name() {
        "property" | "attribute" | "parameter" | "param" | "entry" | "data" => {
            label.attribute("key").or(label.attribute("name"))
        }
        _ => None,
    };
    let value = match key {
        Some(_) => Ok(label.value()),
        None => label.sole_value(),
    };
    let word = letters(key.unwrap_or(label.name()));
    let word = word.strip_prefix("is").unwrap_or(&word);
    let says = |words: &[&str]| label.value().is_some_and(|v| words.contains(&&*letters(v)));
    let is_set = says(&["true", "yes", "1"]) || (!label.is_attribute() && label.value().is_none());
    let restricts = |restriction| Some(Setting::Restricts(restriction));
    let refused = |word: &str| {
        let tool = part.attribute("tool").unwrap_or("an unnamed tool").into();
        let word = word.into();
        Some(Setting::Refused(Fault::ToolSpecific { word, tool }))
    };
    match word {
        "priority" => match value {
            Ok(level) => level.map(Setting::Priority),
            Err(_) => restricts(Restriction::Priority),
        },
        "guard" | "condition" | "precondition" | "enablingfunction" => {
            let is_idle = matches!(value, Ok(None)) || says(&["true"]) || is_always_true(label);
            restricts(Restriction::Guard).filter(|_| !is_idle)
        }
        "immediate" if is_set => Some(Setting::Immediate),
        "timed" if owner == Owner::Node && says(&["false"]) => Some(Setting::Immediate),
        "type" | "kind" | "distributiontype" if says(&["immediate"]) => Some(Setting::Immediate),
        // Any other delay can be too long ever to win a race.
        "distributiontype" => {
            let is_idle = label.value().is_none() || says(&["exponential", "undefined"]);
            restricts(Restriction::Time).filter(|_| !is_idle)
        }
        "type" | "arctype" | "kind" => refused(label.value().filter(|v| alters(v, owner))?),
        // Java writes a number so.
        "double" if !says(&["true"]) => None,
        _ if is_set && alters(word, owner) => refused(key.unwrap_or(label.name())),
        // Beside the nodes, a time is that of a simulation, or of saving.
        _ => match restriction_called(word, value)? {
            Restriction::Time if owner == Owner::Net => None,
            restriction => restricts(restriction),
        },
    }
}

/// Whether `word` is a kind of arc but the plain one. Away from an arc, words such as “test” and
/// “clear” have other uses.
fn alters(word: &str, owner: Owner) -> bool {
    let is_telling = |word: String| word.contains("inhibit") || word.ends_with("arc");
    kind_called(word).is_some_and(|kind| kind != Ok(Kind::Flow))
        && (owner == Owner::Arc || is_telling(letters(word)))
}
