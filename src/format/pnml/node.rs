//! Places and transitions, and what on them restricts firing.

use rustc_hash::{FxHashMap, FxHashSet};

use super::xml::Element;
use crate::format::diagnostic::{Span, cite};
use crate::format::net::{Restriction, refusal};

pub(super) struct Node {
    pub id: String,
    /// The id, where the file gives no name.
    pub name: String,
    pub span: Span,
    pub restrictions: Vec<Restriction>,
    pub priority: Option<String>,
}

impl Node {
    pub fn new(element: &Element, id: &str) -> Self {
        let has_capacity = element.properties("capacity").any(|most| {
            most.parse()
                .is_ok_and(|most: f64| most > 0.0 && most.is_finite())
        });
        let restrictions = [
            (Restriction::Capacity, has_capacity),
            (Restriction::Time, is_timed(element)),
        ];
        Self {
            id: id.into(),
            name: one_line(element.property("name").unwrap_or(id)),
            span: element.span.clone(),
            restrictions: restrictions
                .into_iter()
                .filter_map(|(kind, found)| found.then_some(kind))
                .collect(),
            priority: element.properties("priority").next().map(Into::into),
        }
    }
}

pub(super) fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A stochastic rate is no constraint: it leaves every order of firing possible.
fn is_timed(element: &Element) -> bool {
    let differs = |key, unrestricted| {
        element
            .property(key)
            .is_some_and(|value| value.replace(' ', "") != unrestricted)
    };
    let has_interval = ["delay", "time", "interval"]
        .iter()
        .filter_map(|key| element.child(key))
        .any(|time| {
            time.value()
                .map_or(!time.children.is_empty(), |value| value.parse() != Ok(0.0))
        });
    has_interval
        || differs("invariant", "<inf")
        || differs("urgent", "false")
        || differs("eft", "0")
        || differs("lft", "inf")
}

/// Why the element belongs to a coloured net, if it does.
pub(super) fn colouring(element: &Element, name: &str) -> Option<String> {
    let sort = element
        .child("type")
        .filter(|sort| sort.child("structure").is_some());
    let what = if let Some(sort) = sort.map(|sort| sort.value().unwrap_or("a sort")) {
        (!sort.eq_ignore_ascii_case("dot"))
            .then(|| format!("holds coloured tokens, of {}", cite(sort)))?
    } else {
        element
            .child("condition")
            .filter(|guard| guard.value() != Some("true"))?;
        "has a condition on coloured tokens".into()
    };
    Some(refusal(&format!(
        "the {} {} {what}",
        element.name,
        cite(name)
    )))
}

/// Notes a priority on each transition that has one, unless all rank the same.
pub(super) fn rank(transitions: &mut [Node]) {
    // Writers that always state a priority use one of these where the user set none.
    let is_default = |level: &str| level == "0" || level == "1";
    let levels: FxHashSet<&str> = transitions
        .iter()
        .filter_map(|t| t.priority.as_deref())
        .collect();
    let some_unstated = transitions.iter().any(|t| t.priority.is_none());
    if levels.len() > 1 || (some_unstated && !levels.into_iter().all(is_default)) {
        for transition in transitions.iter_mut().filter(|t| t.priority.is_some()) {
            transition.restrictions.push(Restriction::Priority);
        }
    }
}

/// Adds the id to each name that several nodes share.
pub(super) fn tell_apart(nodes: &mut [Node]) {
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    for node in &*nodes {
        *uses.entry(node.name.clone()).or_default() += 1;
    }
    for node in nodes {
        if uses[&node.name] > 1 {
            while uses.contains_key(&node.name) {
                node.name = format!("{} ({})", node.name, node.id);
            }
            uses.insert(node.name.clone(), 1);
        }
    }
}
