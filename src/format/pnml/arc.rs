//! What an arc means, in the spellings of the tools that write PNML.

use super::xml::Element;
use crate::format::diagnostic::cite;
use crate::format::net::{Restriction, refusal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Moves this many tokens.
    Flow(u32),
    /// Needs tokens and leaves them.
    Read,
    Restricts(Restriction),
}

enum Type {
    Flow,
    Other(Kind),
    Refused(&'static str),
}

fn type_called(name: &str) -> Option<Type> {
    let name = name
        .to_ascii_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "");
    let stem = ["arc", "edge"]
        .iter()
        .find_map(|suffix| name.strip_suffix(suffix));
    Some(match stem.unwrap_or(&name) {
        // A transport arc of a timed net moves a fixed number of tokens, keeping their age.
        "" | "normal" | "regular" | "standard" | "ordinary" | "default" | "input" | "output"
        | "timed" | "transport" => Type::Flow,
        "read" | "readonly" | "test" | "biflow" | "bidirectional" | "double" => {
            Type::Other(Kind::Read)
        }
        "inhibitor" | "inhibitory" | "inhibit" | "inhibition" | "inhibiting" | "tapninhibitor"
        | "logicalinhibitor" => Type::Other(Kind::Restricts(Restriction::Inhibitor)),
        "equal" | "zerotest" => Type::Other(Kind::Restricts(Restriction::Test)),
        "reset" | "clear" | "flush" => Type::Refused("a reset arc"),
        "transfer" => Type::Refused("a transfer arc"),
        _ => return None,
    })
}

/// `colour` is the net's one kind of token, once an arc has named it.
/// An error continues the sentence "the arc from … to …".
pub(super) fn kind(arc: &Element, colour: &mut Option<String>) -> Result<Kind, String> {
    let stated = [
        Some(&*arc.name),
        arc.attribute("type"),
        arc.property("type"),
        arc.property("arctype"),
        arc.property("kind"),
    ];
    let mut types = Vec::new();
    for name in stated.into_iter().flatten() {
        types
            .push(type_called(name).ok_or_else(|| format!("has the unknown type {}", cite(name)))?);
    }
    // Tools also keep much else in their own parts, so only what is recognised counts there.
    for part in std::iter::once(arc).chain(arc.tool_parts()) {
        let named = ["type", "arctype", "kind"]
            .into_iter()
            .filter_map(|key| part.property(key));
        let flags = part
            .children
            .iter()
            .filter(|flag| !matches!(flag.value(), Some("false" | "0")));
        let attributes = ["inhibitor", "reset", "read"]
            .into_iter()
            .filter(|key| part.attribute(key) == Some("true"));
        types.extend(
            named
                .chain(flags.map(|flag| &*flag.name))
                .chain(attributes)
                .filter_map(type_called),
        );
    }
    let mut special = None;
    for found in types {
        match found {
            Type::Flow => {}
            Type::Other(kind) => special = Some(kind),
            Type::Refused(what) => return Err(refusal(&format!("is {what}"))),
        }
    }
    special.map_or_else(|| weight(arc, colour).map(Kind::Flow), Ok)
}

/// Whether the arc takes only tokens of a certain age.
pub(super) fn is_timed(arc: &Element) -> bool {
    let inscription = arc.property("inscription").filter(|text| is_interval(text));
    inscription.is_some_and(|interval| !interval.replace(' ', "").starts_with("[0,inf)"))
}

fn is_interval(text: &str) -> bool {
    text.starts_with(['[', '(']) && text.contains(',')
}

fn weight(arc: &Element, colour: &mut Option<String>) -> Result<u32, String> {
    let coloured = |tokens: &str| refusal(&format!("carries coloured tokens, {}", cite(tokens)));
    if let Some(inscription) = arc.child("hlinscription") {
        // `2'dot` is how a high-level net writes two plain tokens.
        let text = inscription.value().unwrap_or("an expression");
        let plain = text.trim_matches(['(', ')']).strip_suffix("'dot");
        return plain
            .and_then(|count| count.parse().ok())
            .ok_or_else(|| coloured(text));
    }
    let inscription = arc
        .property("inscription")
        .filter(|text| !is_interval(text));
    let stated = arc
        .property("weight")
        .or(inscription)
        .or(arc.property("multiplicity"));
    let Some(text) = stated else {
        let is_structured = arc
            .child("inscription")
            .is_some_and(|i| i.child("structure").is_some());
        return if is_structured {
            Err(coloured("an expression"))
        } else {
            Ok(1)
        };
    };
    let parts: Vec<&str> = text.split(',').map(str::trim).collect();
    let (pairs @ [_, ..], []) = parts.as_chunks() else {
        return number(text);
    };
    // PIPE's `Default,4`: a count for each colour.
    let mut total = 0_u32;
    for &[name, count] in pairs {
        if name.starts_with(|c: char| c.is_ascii_digit()) {
            return number(text);
        }
        let count = number(count)?;
        if count > 0 && colour.get_or_insert_with(|| name.into()) != name {
            return Err(coloured(text));
        }
        total = total.saturating_add(count);
    }
    Ok(total)
}

fn number(text: &str) -> Result<u32, String> {
    let number = text.strip_suffix(".0").unwrap_or(text).parse::<i32>().ok();
    number
        .and_then(|number| number.try_into().ok())
        .ok_or_else(|| {
            format!(
                "has the weight {}, which is not a fixed whole number from 0 to 2,147,483,647",
                cite(text)
            )
        })
}
