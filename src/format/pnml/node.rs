//! Places and transitions, and what on them restricts firing.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::Declarations;
use super::element::Element;
use super::fault::Fault;
use super::inscription::Inscriptions;
use super::marking::Marking;
use super::tools;
use super::vocabulary::{self, flag, is_decoration, letters};
use crate::format::diagnostic::{Span, cite};
use crate::format::net::Restriction;

#[derive(Clone, Default)]
pub(super) struct Node {
    pub is_place: bool,
    pub id: Rc<str>,
    /// The id, where the file gives no name.
    pub name: String,
    pub span: Span,
    pub marking: Marking,
    pub restrictions: Vec<Restriction>,
    /// Labels of a place that may restrict firing, though it is not known how.
    pub unknown_labels: Vec<String>,
    pub priority: Option<String>,
    pub is_immediate: bool,
    /// PIPE's choice between a timed and an immediate transition.
    pub is_timed: Option<bool>,
    pub is_subprocess: bool,
    pub fault: Option<Fault>,
}

impl Node {
    pub fn new(element: Element, id: Rc<str>, inscriptions: &mut Inscriptions) -> Self {
        let mut node = Self {
            is_place: element.name().ends_with("place"),
            name: one_line(element.property("name").unwrap_or(&id)),
            id,
            span: element.span(),
            ..Self::default()
        };
        for label in element.labels() {
            if let Err(fault) = node.read(label, inscriptions)
                && !matches!(node.fault, Some(Fault::Coloured(_)))
            {
                node.fault = Some(fault);
            }
        }
        node
    }

    /// `the place “p”`.
    pub fn mention(&self) -> String {
        let noun = if self.is_place { "place" } else { "transition" };
        format!("the {noun} {}", cite(&self.name))
    }

    pub fn restrict(&mut self, restriction: Restriction) {
        if !self.restrictions.contains(&restriction) {
            self.restrictions.push(restriction);
        }
    }

    /// Takes on what another drawing of the same node says of it.
    pub fn absorb(&mut self, other: Self) {
        for restriction in other.restrictions {
            self.restrict(restriction);
        }
        self.marking.join(other.marking);
        self.unknown_labels.extend(other.unknown_labels);
        self.priority = self.priority.take().or(other.priority);
        self.fault = self.fault.take().or(other.fault);
    }

    fn read(&mut self, label: Element, inscriptions: &mut Inscriptions) -> Result<(), Fault> {
        match label.name() {
            "id" | "name" => {}
            "toolspecific" => tools::read_part(label, self),
            "delay" | "time" | "interval" | "duration" | "deadline" | "eft" | "mintime"
            | "colorinvariant" => self.restrict_unless(label, &["0", "0.0"], Restriction::Time),
            "lft" | "maxtime" | "invariant" => {
                self.restrict_unless(label, &["inf", "<inf"], Restriction::Time);
            }
            "urgent" => self.restrict_unless(label, &["false"], Restriction::Time),
            _ if self.is_place => return self.read_on_place(label, inscriptions),
            _ => return self.read_on_transition(label),
        }
        Ok(())
    }

    fn read_on_place(
        &mut self,
        label: Element,
        inscriptions: &mut Inscriptions,
    ) -> Result<(), Fault> {
        match label.name() {
            name if vocabulary::is_marking(name) => {
                // SNAKES's places take any value, so only their tokens show a colour.
                if let Some(token) = label.descendants().find(|inner| inner.name() == "object") {
                    return Err(Fault::Coloured(token.text().unwrap_or("object").into()));
                }
                self.marking.join(Marking::of(label, inscriptions));
            }
            "capacity" | "bound" => {
                let none = ["0", "0.0", "-1", "inf", "infinity", "unbounded", "∞"];
                self.restrict_unless(label, &none, Restriction::Capacity);
            }
            "inscription" if label.text() == Some("< inf") => {}
            "type" | "kind" => return plain_tokens(label, &inscriptions.declarations),
            "arc" | "place" | "transition" => return Err(Fault::unknown(label)),
            _ if is_decoration(label) => {}
            name => {
                self.unknown_labels.push(name.into());
                self.marking.join(Marking::of_unknown(label));
            }
        }
        Ok(())
    }

    fn read_on_transition(&mut self, label: Element) -> Result<(), Fault> {
        match label.name() {
            "priority" => match label.sole_value() {
                Ok(level) => self.priority = level.map(Into::into),
                Err(_) => self.restrict(Restriction::Priority),
            },
            "guard" | "condition" | "precondition" | "postcondition" => {
                if !is_always_true(label) {
                    self.restrict(Restriction::Guard);
                }
            }
            "timed" => self.is_timed = flag(label),
            "immediate" => self.is_immediate = flag(label).ok_or_else(|| Fault::unknown(label))?,
            "type" | "kind" | "jointype" | "splittype" => {
                let kind = label.sole_value().map_err(Fault::unknown)?;
                match kind.map(|kind| (kind, letters(kind))) {
                    Some((_, kind)) if kind == "immediate" => self.is_immediate = true,
                    Some((_, kind)) if kind == "timed" || kind == "deterministic" => {
                        self.restrict(Restriction::Time);
                    }
                    Some((kind, _)) if !vocabulary::is_plain_transition(kind) => {
                        return Err(Fault::UnknownType(kind.into()));
                    }
                    _ => {}
                }
            }
            // The module's ports, which have a note of their own.
            "send" | "receive" | "synchronize" if label.attribute("idref").is_some() => {}
            name if is_decoration(label) || vocabulary::is_idle_on_transition(name) => {}
            _ => return Err(Fault::unknown(label)),
        }
        Ok(())
    }

    /// `harmless` are the values with which the label restricts nothing.
    fn restrict_unless(&mut self, label: Element, harmless: &[&str], restriction: Restriction) {
        let is_harmless = |value: &str| harmless.contains(&&*value.replace(' ', "").to_lowercase());
        if !matches!(label.sole_value(), Ok(value) if value.is_none_or(is_harmless)) {
            self.restrict(restriction);
        }
    }
}

fn plain_tokens(sort: Element, declarations: &Declarations) -> Result<(), Fault> {
    let structure = sort.child("structure").and_then(|s| s.children().next());
    let is_plain = match (structure, sort.attribute("domain")) {
        (Some(_), _) => declarations.is_dot_sort(structure),
        (None, Some(domain)) => domain == "universal",
        (None, None) => match sort.value() {
            Some(kind) if !vocabulary::is_plain_place(kind) => {
                return Err(Fault::UnknownType(kind.into()));
            }
            Some(_) => true,
            None => sort.sole_value().is_ok() || sort.child("structure").is_some(),
        },
    };
    if is_plain {
        return Ok(());
    }
    let declared = || structure.map_or(sort.attribute("domain"), |s| s.attribute("declaration"));
    let name = sort.value().or_else(declared).unwrap_or(sort.name());
    Err(Fault::Coloured(name.into()))
}

pub(super) fn is_always_true(guard: Element) -> bool {
    let term = guard.child("structure").and_then(|s| s.children().next());
    let text = match term.or(guard.child("expression")) {
        Some(term) if matches!(term.name(), "booleanconstant" | "expression") => term.sole_value(),
        Some(term) => Err(term),
        None => guard.sole_value(),
    };
    text.is_ok_and(|text| text.is_none_or(|text| text.eq_ignore_ascii_case("true")))
}

pub(super) fn one_line(text: &str) -> String {
    if text.contains(char::is_whitespace) {
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    } else {
        text.into()
    }
}

/// Notes a priority on each transition that has one, unless all rank the same.
pub(super) fn rank(transitions: &mut [&mut Node]) {
    // Writers that always state a priority use one of these where the user set none.
    let is_default = |level: &str| level == "0" || level == "1";
    let levels: FxHashSet<&str> = transitions
        .iter()
        .filter_map(|t| t.priority.as_deref())
        .collect();
    let some_unstated = transitions.iter().any(|t| t.priority.is_none());
    let levels_differ = levels.len() > 1 || (some_unstated && !levels.into_iter().all(is_default));
    let some_wait = transitions.iter().any(|t| !t.is_immediate);
    for transition in transitions {
        if (levels_differ && transition.priority.is_some())
            || (some_wait && transition.is_immediate)
        {
            transition.restrict(Restriction::Priority);
        }
    }
}

/// Adds the id to each name that several nodes share.
pub(super) fn tell_apart(nodes: &mut [&mut Node]) {
    let mut names = FxHashSet::with_capacity_and_hasher(nodes.len(), Default::default());
    let repeats = nodes.iter().filter(|node| !names.insert(&*node.name));
    let repeated: FxHashSet<&str> = repeats.map(|node| &*node.name).collect();
    let mut given = FxHashSet::default();
    let mut renamed = Vec::new();
    // Components may repeat an id too, and the suffix must not grow with each.
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    for (at, node) in nodes.iter().enumerate() {
        if !repeated.contains(&*node.name) {
            continue;
        }
        let mut name = format!("{} ({})", node.name, node.id);
        let count = uses.entry(name.clone()).or_default();
        *count += 1;
        if *count > 1 {
            name += &format!(" ({count})");
        }
        while names.contains(&*name) || !given.insert(name.clone()) {
            name += &format!(" ({})", node.id);
        }
        renamed.push((at, name));
    }
    for (at, name) in renamed {
        nodes[at].name = name;
    }
}
