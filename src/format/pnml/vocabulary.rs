//! The labels that are known to have no bearing on which runs a net has. A label that is not here,
//! and that the reader of its arc or node does not understand, is never passed over in silence.

use super::element::Element;
use crate::format::net::Restriction;

/// Drawing and documentation, which may stand anywhere. So may an attribute that says nothing.
pub(super) fn is_decoration(label: Element) -> bool {
    match label.name() {
        "id" | "name" | "toolspecific" | "arcpath" => true,
        _ if label.is_attribute() && label.text().is_none() => true,
        "text" | "value" => false,
        name => is_documentation(name) || is_drawing(&letters(name), label.text()),
    }
}

/// `Line-Width`, `line_width` and `lineWidth` are one name.
pub(super) fn letters(name: &str) -> String {
    let letters = name.chars().filter(|c| c.is_alphanumeric());
    letters.map(|c| c.to_ascii_lowercase()).collect()
}

fn is_among(words: &str, name: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

pub(super) fn is_documentation(name: &str) -> bool {
    const WORDS: &str = "annotation annotations author comment comments desc description doc \
        documentation id label labels lang name note notes remark space title tooltip uid uuid";
    is_among(WORDS, name)
}

fn is_drawing(name: &str, value: Option<&str>) -> bool {
    const WORDS: &str = "x y z cx cy dx dy x1 y1 x2 y2 posx posy xpos ypos anchor angle \
        bend bounds curve curved fill height icon image layer line location locked orientation \
        path pos radius rotate rotated rotation selected spline stroke visible width zindex";
    /// How a name may begin, perhaps after one of the `OWNERS`.
    const STEMS: &str = "position offset graphic layout display font coord dimension point \
        background foreground border fillcolo linecolo framecolo strokecolo textcolo bgcolo \
        linewidth linestyle strokewidth thickness";
    const OWNERS: &str = "x y name label text marking arc line curve bend break way control";
    let is_stem = |name: &str| STEMS.split(' ').any(|stem| name.starts_with(stem));
    let mut unowned = OWNERS
        .split(' ')
        .filter_map(|owner| name.strip_prefix(owner));
    // `color="red"` could be a token's.
    let is_paint = matches!(name, "color" | "colour")
        && value.is_some_and(|value| value.starts_with('#') || value.starts_with("rgb"));
    is_paint || is_among(WORDS, name) || is_stem(name) || unowned.any(is_stem)
}

/// How likely or how costly a firing is, who sees it, and which data it touches.
pub(super) fn is_idle_on_transition(name: &str) -> bool {
    const WORDS: &str = "rate weight probability frequency cost costs infiniteserver servers \
        distribution distributionname firingmode value mean stddev logmean logstddev shape scale a b c p \
        player controllable observable invisible isinvisible silent issilent hidden activity event \
        role roles resource text readvariable writevariable";
    is_among(WORDS, &letters(name))
}

pub(super) fn is_idle_on_arc(name: &str) -> bool {
    is_among("tagged probability transportid", name)
}

/// Where runs start and where they should end.
pub(super) fn is_marking(name: &str) -> bool {
    const WORDS: &str = "initialmarking hlinitialmarking marking tokens initialtokens token \
        finalmarking finalmarkings initialmarkings markings initialmarkingage isfinal isinitial";
    name == "initialmarking" || is_among(WORDS, &letters(name))
}

/// Questions about the net, and lists of what its labels may mention.
pub(super) fn is_idle_in_net(name: &str) -> bool {
    const WORDS: &str = "query queries k-bound formula property properties variables tokenclass \
        tokencolors definition rateparameter stategroup labelproxy pagelabelproxy";
    is_marking(name) || is_among(WORDS, name)
}

/// The types of a place that holds plain tokens.
pub(super) fn is_plain_place(kind: &str) -> bool {
    const WORDS: &str = "dot unit blacktoken place normal regular standard ordinary default \
        discrete channel resource start initial source end final finish sink input output internal";
    is_among(WORDS, &letters(kind))
}

/// The types of a transition that takes from all its inputs and gives to all its outputs.
pub(super) fn is_plain_transition(kind: &str) -> bool {
    const WORDS: &str = "transition normal regular standard ordinary default discrete and task \
        automatic labeled silent invisible exponential stochastic";
    is_among(WORDS, &letters(kind))
}

/// What a label of this name restricts, and the values with which it restricts nothing.
fn restricting(name: &str) -> Option<(Restriction, &'static str)> {
    Some(match name {
        "delay" | "time" | "interval" | "duration" | "deadline" | "eft" | "mintime"
        | "colorinvariant" => (Restriction::Time, "0 0.0"),
        "lft" | "maxtime" | "invariant" => (Restriction::Time, "inf <inf"),
        "urgent" => (Restriction::Time, "false"),
        "capacity" | "bound" | "maxtokens" => {
            (Restriction::Capacity, "0 0.0 -1 inf infinity unbounded ∞")
        }
        _ => return None,
    })
}

pub(super) fn may_restrict(name: &str) -> bool {
    restricting(name).is_some()
}

/// What a label of this name and [sole value](Element::sole_value) does restrict.
pub(super) fn restriction_called(
    name: &str,
    value: Result<Option<&str>, Element>,
) -> Option<Restriction> {
    let (restriction, harmless) = restricting(name)?;
    let is_harmless = |value: &str| is_among(harmless, &value.replace(' ', "").to_lowercase());
    (!matches!(value, Ok(value) if value.is_none_or(is_harmless))).then_some(restriction)
}

/// A flag is set by being there, unless it says otherwise. `None` if it is no flag.
pub(super) fn flag(label: Element) -> Option<bool> {
    match label
        .sole_value()
        .ok()?
        .map(str::to_ascii_lowercase)
        .as_deref()
    {
        None => Some(!label.is_attribute()),
        Some("true" | "yes" | "1") => Some(true),
        Some("false" | "no" | "0") => Some(false),
        Some(_) => None,
    }
}
