//! Places and transitions, and what on them restricts firing.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::Declarations;
use super::element::Element;
use super::fault::Fault;
use super::inscription::Inscriptions;
use super::marking::Marking;
use super::tools::{self, Owner, Setting};
use super::vocabulary::{self, flag, is_decoration, letters};
use crate::format::diagnostic::{Span, cite};
use crate::format::limits;
use crate::format::net::Restriction;

/// The most tokens that a place can hold.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Capacity {
    pub tokens: u64,
    /// PIPE counts after a firing. Textbooks differ on whether what is taken makes room.
    pub is_pipes: bool,
}

#[derive(Clone, Default)]
pub(super) struct Node {
    pub is_place: bool,
    pub id: Rc<str>,
    /// The id, where the file gives no name.
    pub name: String,
    pub span: Span,
    pub marking: Marking,
    pub capacity: Option<Capacity>,
    pub restrictions: Vec<Restriction>,
    /// Labels of a place that may restrict firing, though it is not known how.
    pub unknown_labels: Vec<String>,
    pub priority: Option<String>,
    pub is_immediate: bool,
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
        for setting in tools::settings(element, Owner::Node) {
            match setting {
                Setting::Restricts(restriction) => node.restrict(restriction),
                Setting::Priority(level) => node.set_priority(level),
                Setting::Immediate => node.is_immediate = true,
                Setting::Refused(fault) => drop(node.fault.get_or_insert(fault)),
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

    fn set_priority(&mut self, level: &str) {
        if *self.priority.get_or_insert_with(|| level.into()) != level {
            self.restrict(Restriction::Priority);
        }
    }

    fn limit_to(&mut self, capacity: Option<Capacity>) {
        self.capacity = self.capacity.into_iter().chain(capacity).min();
    }

    /// Takes on what another drawing of the same node says of it.
    pub fn absorb(&mut self, other: Self) {
        for restriction in other.restrictions {
            self.restrict(restriction);
        }
        self.marking.join(other.marking);
        self.unknown_labels.extend(other.unknown_labels);
        self.limit_to(other.capacity);
        self.is_immediate |= other.is_immediate;
        (other.priority.iter()).for_each(|level| self.set_priority(level));
        self.fault = self.fault.take().or(other.fault);
    }

    fn read(&mut self, label: Element, inscriptions: &mut Inscriptions) -> Result<(), Fault> {
        match label.name() {
            "id" | "name" => {}
            "toolspecific" => self.is_subprocess |= tools::marks_subprocess(label),
            name if vocabulary::may_restrict(name) => {
                let restriction = vocabulary::restriction_called(name, label.sole_value());
                match (restriction, capacity(label).filter(|_| self.is_place)) {
                    (None, _) => {}
                    (Some(restriction), None) => self.restrict(restriction),
                    (Some(_), capacity) => self.limit_to(capacity),
                }
            }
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
                Ok(level) => level.into_iter().for_each(|level| self.set_priority(level)),
                Err(_) => self.restrict(Restriction::Priority),
            },
            "guard" | "condition" | "precondition" | "postcondition" => {
                if !is_always_true(label) {
                    self.restrict(Restriction::Guard);
                }
            }
            "timed" => self.is_immediate |= flag(label) == Some(false),
            "immediate" => self.is_immediate |= flag(label).ok_or_else(|| Fault::unknown(label))?,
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
}

/// `None` unless `label` is a capacity that a guard can state.
fn capacity(label: Element) -> Option<Capacity> {
    let text = label
        .sole_value()
        .ok()?
        .filter(|_| label.name() == "capacity")?;
    let tokens = text.strip_suffix(".0").unwrap_or(text).parse().ok()?;
    let is_pipes = label.child("value").is_some();
    (1..=limits::VALUE / 2)
        .contains(&tokens)
        .then_some(Capacity { tokens, is_pipes })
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
