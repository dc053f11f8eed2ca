//! What an arc means, in the spellings of the tools that write PNML.

use super::element::Element;
use super::fault::Fault;
use super::inscription::{Inscription, Inscriptions, content, python_tokens};
use super::node::is_always_true;
use super::tools::{self, Owner, Setting};
use super::vocabulary::{flag, is_decoration, is_idle_on_arc, letters};
use crate::format::net::Restriction;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    /// Moves its weight in tokens.
    Flow,
    /// Takes its weight in tokens, and puts them back.
    Both,
    /// Needs its weight in tokens, and leaves them, if need be to another arc.
    Read,
    /// Needs fewer tokens than its weight.
    Inhibitor,
    Restricts(Restriction),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Meaning {
    pub kind: Kind,
    pub weight: u64,
    /// What else it asks, such as that its tokens have a certain age.
    pub also: Option<Restriction>,
}

impl Meaning {
    pub const PLAIN: Self = Self {
        kind: Kind::Flow,
        weight: 1,
        also: None,
    };
}

/// `None` for a name that no known tool uses.
pub(super) fn kind_called(name: &str) -> Option<Result<Kind, Fault>> {
    if name == "arc" {
        return Some(Ok(Kind::Flow));
    }
    let name = letters(name);
    let stem = ["arc", "edge"]
        .iter()
        .find_map(|end| name.strip_suffix(end));
    Some(match stem.unwrap_or(&name) {
        // A transport arc of a timed net moves a fixed number of tokens, keeping their age.
        "" | "normal" | "regular" | "standard" | "ordinary" | "default" | "input" | "output"
        | "timed" | "transport" => Ok(Kind::Flow),
        "biflow" | "bidirectional" | "double" | "both" => Ok(Kind::Both),
        "read" | "readonly" | "test" => Ok(Kind::Read),
        "inhibitor" | "inhibitory" | "inhibit" | "inhibition" | "inhibiting" | "tapninhibitor"
        | "logicalinhibitor" => Ok(Kind::Inhibitor),
        "equal" | "zerotest" => Ok(Kind::Restricts(Restriction::Test)),
        "stopwatch" | "stopwatchinhibitor" => Ok(Kind::Restricts(Restriction::Time)),
        "reset" | "clear" | "flush" => Err(Fault::Unfixed("a reset arc")),
        "transfer" => Err(Fault::Unfixed("a transfer arc")),
        _ => return None,
    })
}

fn stated_kind(name: &str) -> Result<Kind, Fault> {
    kind_called(name).unwrap_or_else(|| Err(Fault::UnknownType(name.into())))
}

/// The kind that a label such as `<inhibitor/>` or `isReset="true"` gives its arc.
fn flagged_kind(label: Element) -> Result<Kind, Fault> {
    let name = label.name();
    match (
        kind_called(name.strip_prefix("is").unwrap_or(name)),
        flag(label),
    ) {
        (Some(kind), Some(true)) => kind,
        // `normal="false"` says only what the arc is not.
        (Some(kind), Some(false)) if kind != Ok(Kind::Flow) => Ok(Kind::Flow),
        _ => Err(Fault::unknown(label)),
    }
}

fn is_repeated(label: Element, arc: Element) -> bool {
    let alike = arc
        .labels()
        .filter(|other| other.is_attribute() == label.is_attribute());
    let mut namesakes = alike.filter(|other| other.name() == label.name());
    namesakes.nth(1).is_some()
}

/// TAPAAL writes up to three weights. Those that the kind of net does not use stay at 1.
fn is_placeholder(label: Element, arc: Element, is_uncoloured: bool) -> bool {
    let has = |name| arc.labels().any(|other| other.name() == name);
    match (label.name(), label.is_attribute()) {
        ("inscription", true) => has("weight") || has("hlinscription"),
        ("weight", true) => has("hlinscription"),
        ("hlinscription", _) => is_uncoloured && has("weight"),
        _ => false,
    }
}

/// Whether SNAKES's inhibitor is for one token, with no condition on it.
fn forbids_any_token(inhibitor: Element) -> bool {
    let term = inhibitor.child("annotation").and_then(content);
    term.is_some_and(|term| python_tokens(term) == Ok(1))
        && inhibitor.child("condition").is_none_or(is_always_true)
}

pub(super) fn meaning(arc: Element, inscriptions: &mut Inscriptions) -> Result<Meaning, Fault> {
    let is_uncoloured = inscriptions.declarations.is_uncoloured;
    let mut kind = stated_kind(arc.name())?;
    let (mut weight, mut caption, mut is_timed) = (None, None, false);
    let (mut is_weighed, mut bad_weight) = (false, None);
    for mut label in arc.labels() {
        match label.name() {
            "id" | "source" | "target" | "transition" if label.is_attribute() => {}
            "type" | "arctype" | "kind" => {
                if let Some(name) = label.sole_value().map_err(Fault::unknown)? {
                    kind = kind.max(stated_kind(name)?);
                }
            }
            "inscription" | "hlinscription" | "weight" | "multiplicity" => {
                // Some tools add up repeated inscriptions, and others take one.
                if std::mem::replace(&mut is_weighed, true) && is_repeated(label, arc) {
                    return Err(Fault::Conflict("weight"));
                }
                // SNAKES has the kind around the inscription.
                match content(label).map(|inner| (inner.name(), inner)) {
                    Some(("inhibitor", inner)) => {
                        kind = kind.max(match forbids_any_token(inner) {
                            true => Kind::Inhibitor,
                            false => Kind::Restricts(Restriction::Inhibitor),
                        });
                        continue;
                    }
                    Some(("test", inner)) => (kind, label) = (kind.max(Kind::Read), inner),
                    _ => {}
                }
                match inscriptions.read(label) {
                    Ok(Inscription::Empty) => {}
                    Ok(Inscription::Ages { is_any }) => is_timed |= !is_any,
                    Ok(Inscription::Tokens(1)) if is_placeholder(label, arc, is_uncoloured) => {}
                    Ok(Inscription::Tokens(count)) if *weight.get_or_insert(count) == count => {}
                    Ok(Inscription::Tokens(_)) => return Err(Fault::Conflict("weight")),
                    Err(fault @ Fault::Weight(_)) => bad_weight = Some(fault),
                    Err(fault) => return Err(fault),
                }
            }
            // A number here may be meant as the weight.
            "label" | "annotation" => caption = label.value().and_then(|text| text.parse().ok()),
            "colorinterval" => is_timed = true,
            name if is_decoration(label) || is_idle_on_arc(name) => {}
            _ => kind = kind.max(flagged_kind(label)?),
        }
    }
    let mut also = is_timed.then_some(Restriction::Time);
    for setting in tools::settings(arc, Owner::Arc) {
        match setting {
            Setting::Restricts(restriction) => also = Some(restriction),
            Setting::Priority("0" | "1") => {}
            Setting::Priority(_) | Setting::Immediate => also = Some(Restriction::Priority),
            // It may only say again what the standard labels do.
            Setting::Refused(Fault::ToolSpecific { word, .. })
                if kind_called(&word) == Some(Ok(kind)) => {}
            Setting::Refused(fault) => return Err(fault),
        }
    }
    if let Some(text) = arc.text() {
        return Err(Fault::UnknownLabel(text.into()));
    }
    let weight = weight.unwrap_or(1);
    if caption.is_some_and(|caption: u64| caption != weight) {
        return Err(Fault::Conflict("weight"));
    }
    match (bad_weight, kind) {
        (Some(fault), Kind::Flow) => return Err(fault),
        // Whatever it asks for, it moves nothing.
        (Some(_), Kind::Both | Kind::Read) => kind = Kind::Restricts(Restriction::Guard),
        // Tools differ on a weight of 0, and an age lets other tokens pass.
        (bad_weight, Kind::Inhibitor) if bad_weight.is_some() || weight == 0 || also.is_some() => {
            kind = Kind::Restricts(Restriction::Inhibitor);
        }
        _ => {}
    }
    Ok(Meaning { kind, weight, also })
}
