//! `<toolspecific>` parts. A word in one means what its tool takes it to mean, so only the parts of
//! known tools are read, and no other changes the net.

use super::arc::{Kind, kind_called};
use super::element::Element;
use super::node::Node;
use super::vocabulary::{flag, letters};
use crate::format::diagnostic::cite;
use crate::format::net::Restriction;

enum Tool {
    Woped,
    /// ProM, and its package for stochastic nets, whose parts PM4Py also writes.
    Prom,
}

fn tool(part: Element) -> Option<Tool> {
    match letters(part.attribute("tool")?).as_str() {
        "woped" => Some(Tool::Woped),
        "prom" | "stochasticpetrinet" => Some(Tool::Prom),
        _ => None,
    }
}

pub(super) fn read_part(part: Element, node: &mut Node) {
    match tool(part) {
        Some(Tool::Woped) => {
            node.is_subprocess |= part.child("subprocess").and_then(flag) == Some(true);
        }
        Some(Tool::Prom) => {
            let property = |key| {
                let mut properties = part.children();
                let found = properties.find(|property| property.attribute("key") == Some(key));
                found.and_then(Element::value)
            };
            if let Some(level) = property("priority") {
                node.priority = Some(level.into());
            }
            match property("distributionType").map(letters).as_deref() {
                Some("immediate") => node.is_immediate = true,
                // Any other delay can be too long ever to win a race.
                None | Some("exponential" | "undefined") => {}
                Some(_) => node.restrict(Restriction::Time),
            }
        }
        None => {}
    }
}

/// A note for each part of `element` with a word that would matter if it stood outside the part.
pub(super) fn passed_over(element: Element) -> impl Iterator<Item = String> {
    let parts = element.children().filter(|c| c.name() == "toolspecific");
    parts.filter_map(|part| {
        let word = part.labels().find_map(telling_word)?;
        Some(format!(
            "Ignored {} in the tool-specific part of {}: the net is read as its standard labels describe it.",
            cite(word),
            cite(part.attribute("tool").unwrap_or("an unnamed tool"))
        ))
    })
}

fn telling_word(label: Element<'_>) -> Option<&str> {
    let word = match label.name() {
        "tool" | "version" => return None,
        "type" | "arctype" | "kind" => label.value()?,
        _ if flag(label) == Some(false) => return None,
        name @ ("capacity" | "priority" | "guard") => return Some(name),
        name => flag(label).map(|_| name)?,
    };
    (kind_called(word)? != Ok(Kind::Flow)).then_some(word)
}
