//! From a document to text that reads back as the same document.

use std::borrow::Cow;

use super::statement::KEYWORDS;
use super::transition::Notation;
use crate::format::characters::{is_blank, is_comparison, is_name_char};
use crate::format::limits::COORDINATE;
use crate::model::{Condition, Document, Effect, Guard, Initial, Model, Point, Start};

const LINE_WIDTH: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EffectStyle {
    /// `(-1, 0, 1)`.
    Vector,
    /// `x-1 z+1`.
    Named,
}

impl EffectStyle {
    /// Vectors while they are short enough to read.
    pub fn for_counters(counters: usize) -> Self {
        if counters <= 6 {
            Self::Vector
        } else {
            Self::Named
        }
    }
}

pub(crate) fn write(document: &Document) -> String {
    let Document {
        model,
        title,
        layout,
        notes,
        ..
    } = document;
    let mut lines = Vec::new();
    lines.extend(title.iter().map(|title| format!("title {}", phrase(title))));
    lines.extend(
        model
            .relaxations
            .iter()
            .map(|note| format!("relaxed {}", phrase(note))),
    );
    lines.extend(notes.iter().map(|note| format!("note {}", phrase(note))));
    lines.extend(list(
        "counters",
        model.counters.iter().map(|x| counter_name(x)),
    ));
    if layout.positions.iter().any(Option::is_some) {
        let placed = model.states.iter().zip(&layout.positions);
        lines.extend(placed.map(|(state, &at)| state_line(state, at)));
    } else if !transitions_imply_states(model) {
        lines.extend(list("states", model.states.iter().map(|q| name(q))));
    }
    lines.extend(model.start.iter().map(|start| start_line(start, model)));
    let style = EffectStyle::for_counters(model.counters.len());
    for (t, transition) in model.transitions.iter().enumerate() {
        lines.push(transition_line(
            Notation::Plain,
            [
                &model.states[transition.source],
                &model.states[transition.target],
            ],
            &write_effect(&transition.effect, &model.counters, style),
            &guard_clause(&transition.guard, &model.counters),
            transition.label.as_deref(),
            layout.bends.get(t).copied().flatten(),
        ));
    }
    lines.iter().flat_map(|line| [line, "\n"]).collect()
}

/// Whether the transitions alone mention every state, and in order.
fn transitions_imply_states(model: &Model) -> bool {
    let mut mentioned = 0;
    let mut ends = model.transitions.iter().flat_map(|t| [t.source, t.target]);
    let in_order = ends.all(|state| {
        mentioned += usize::from(state == mentioned);
        state < mentioned
    });
    in_order && mentioned == model.states.len()
}

/// Empty where there is nothing to write: no counters, or no change in the named style.
pub(crate) fn write_effect(effect: &Effect, counters: &[String], style: EffectStyle) -> String {
    if style == EffectStyle::Vector && !counters.is_empty() {
        let entries: Vec<String> = effect
            .to_vector(counters.len())
            .iter()
            .map(i32::to_string)
            .collect();
        return format!("({})", entries.join(", "));
    }
    let change = |(x, change): (usize, i32)| format!("{}{change:+}", counter_name(&counters[x]));
    effect.iter().map(change).collect::<Vec<_>>().join(" ")
}

/// As [`write_effect`], but never empty where the notation needs an effect.
pub(super) fn effect_in(
    notation: Notation,
    effect: &Effect,
    counters: &[String],
    style: EffectStyle,
) -> String {
    match write_effect(effect, counters, style) {
        written if !written.is_empty() || notation == Notation::Plain => written,
        _ if counters.is_empty() => "()".into(),
        _ => write_effect(effect, counters, EffectStyle::Vector),
    }
}

pub(super) fn transition_line(
    notation: Notation,
    [source, target]: [&str; 2],
    effect: &str,
    guard_clause: &str,
    label: Option<&str>,
    bend: Option<i32>,
) -> String {
    let (source, target) = (name(source), name(target));
    let transition = match notation {
        Notation::Plain if effect.is_empty() => format!("{source} -> {target}"),
        Notation::Plain => format!("{source} -> {target} {effect}"),
        Notation::OnArrow => format!("{source} --{effect}--> {target}"),
        Notation::Triple(_) => format!("({source}, {effect}, {target})"),
    };
    transition + guard_clause + &label_clause(label) + &bend_clause(bend)
}

/// `if lock = 0, busy <= 2`, or nothing.
pub(crate) fn write_guard(guard: &Guard, counters: &[String]) -> String {
    let condition = |Condition {
                         counter,
                         least,
                         most,
                     }| {
        let x = tested_name(&counters[counter]);
        match most {
            None => format!("{x} >= {least}"),
            Some(most) if most == least => format!("{x} = {most}"),
            Some(most) if least == 0 => format!("{x} <= {most}"),
            Some(most) => format!("{x} >= {least}, {x} <= {most}"),
        }
    };
    if guard.is_empty() {
        return String::new();
    }
    let conditions: Vec<String> = guard.iter().map(condition).collect();
    format!("if {}", conditions.join(", "))
}

pub(super) fn is_option(word: &str) -> bool {
    word.eq_ignore_ascii_case("label") || word.eq_ignore_ascii_case("bend")
}

fn tested_name(text: &str) -> Cow<'_, str> {
    if is_option(text) || text.contains(is_comparison) {
        quoted(text).into()
    } else {
        counter_name(text)
    }
}

pub(super) fn guard_clause(guard: &Guard, counters: &[String]) -> String {
    match guard.is_empty() {
        true => String::new(),
        false => format!(" {}", write_guard(guard, counters)),
    }
}

pub(super) fn start_line(start: &Start, model: &Model) -> String {
    let value = |(x, value): (usize, Initial)| {
        let (sign, value) = value.relation();
        let sign = if sign == '=' { "=" } else { ">=" };
        format!(" {}{sign}{value}", counter_name(&model.counters[x]))
    };
    let values: String = start.values().map(value).collect();
    format!("start {}{values}", name(&model.states[start.state]))
}

pub(super) fn state_line(state: &str, at: Option<Point>) -> String {
    format!(
        "state {}{}",
        name(state),
        at.map(position_clause).unwrap_or_default()
    )
}

pub(super) fn position_clause(Point { x, y }: Point) -> String {
    format!(" at ({}, {})", coordinate(x), coordinate(y))
}

pub(super) fn label_clause(label: Option<&str>) -> String {
    let label = label.filter(|label| !label.is_empty());
    label.map_or_else(String::new, |label| format!(" label={}", name(label)))
}

pub(super) fn bend_clause(bend: Option<i32>) -> String {
    bend.map_or_else(String::new, |bend| format!(" bend={}", coordinate(bend)))
}

fn coordinate(value: i32) -> i32 {
    value.clamp(-COORDINATE, COORDINATE)
}

/// As many lines beginning with `keyword` as the names need.
pub(super) fn list<'a>(keyword: &str, names: impl Iterator<Item = Cow<'a, str>>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for name in names {
        match lines
            .last_mut()
            .filter(|line| line.len() + name.len() < LINE_WIDTH)
        {
            Some(line) => line.extend([" ", &name]),
            None => lines.push(format!("{keyword} {name}")),
        }
    }
    lines
}

/// A state's name or a label, quoted unless it is a plain word.
pub(crate) fn name(text: &str) -> Cow<'_, str> {
    let plain = |c: char| {
        c.is_ascii_alphanumeric() || "_'.".contains(c) || (!c.is_ascii() && is_name_char(c))
    };
    let reserved = KEYWORDS
        .iter()
        .chain(&["at"])
        .any(|word| word.eq_ignore_ascii_case(text));
    if text.chars().all(plain) && !reserved {
        text.into()
    } else {
        quoted(text).into()
    }
}

pub(crate) fn counter_name(text: &str) -> Cow<'_, str> {
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        quoted(text).into()
    } else {
        name(text)
    }
}

/// A title or note, quoted unless it reads back as it is.
pub(super) fn phrase(text: &str) -> Cow<'_, str> {
    let plain = text.starts_with(char::is_alphanumeric)
        && !text.ends_with(is_blank)
        && !text.contains(|c: char| c == '#' || c.is_control())
        && !text.contains("//");
    if plain {
        text.into()
    } else {
        quoted(text).into()
    }
}

fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            _ if c.is_control() => quoted.extend(c.escape_unicode()),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
