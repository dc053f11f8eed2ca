//! Things that are typed in place: effects with their guards, names, start values and the title.

use super::edits::counter_names;
use crate::format::limits;
use crate::format::text::{self, Edit, EffectStyle};
use crate::model::{Document, Effect, Guard, Initial, Model, Start};
use crate::page::diagram::{MAX_VECTOR, names_counters};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Entry {
    Transition(usize),
    /// One that is added only once it is typed, where there is no graph to draw it in.
    NewTransition,
    State(usize),
    Counter(usize),
    /// The start value of this counter.
    Initial(usize),
    Title,
}

/// A field's caption and its text.
pub(super) type Field = (&'static str, String);

impl Entry {
    /// Whether its first field holds numbers of the model, not a name.
    pub fn bears_on_verdict(self) -> bool {
        matches!(
            self,
            Self::Transition(_) | Self::NewTransition | Self::Initial(_)
        )
    }

    /// `None` if the thing is not in the document.
    pub fn fields(self, document: &Document) -> Option<Vec<Field>> {
        let model = &document.model;
        Some(match self {
            Self::Transition(t) => {
                let transition = model.transitions.get(t)?;
                let style = if names_counters(model) {
                    EffectStyle::Named
                } else {
                    EffectStyle::Vector
                };
                let effect = text::write_effect(&transition.effect, &model.counters, style);
                let guard = text::write_guard(&transition.guard, &model.counters);
                vec![
                    ("Effect", format!("{effect} {guard}").trim().into()),
                    ("Label", transition.label.clone().unwrap_or_default()),
                ]
            }
            Self::NewTransition => {
                let ends = ["From", "To"].into_iter();
                let ends = ends.filter(|_| model.states.len() > 1);
                let captions = ["Effect", "Label"].into_iter().chain(ends);
                captions.map(|caption| (caption, String::new())).collect()
            }
            Self::State(q) => vec![("State name", model.states.get(q)?.clone())],
            Self::Counter(x) => vec![("Counter name", model.counters.get(x)?.clone())],
            Self::Initial(x) => {
                let start = model.start.as_ref().filter(|_| x < model.counters.len())?;
                vec![("Start value", start.value(x).to_string())]
            }
            Self::Title => vec![("Title", document.title.clone().unwrap_or_default())],
        })
    }

    /// The edits that the typed `values` ask for, or what is wrong with them.
    pub fn edits(self, document: &Document, values: &[String]) -> Result<Vec<Edit>, String> {
        let model = &document.model;
        let value = |field: usize| values.get(field).map_or("", |value| value.trim());
        let optional = |field: usize| Some(value(field).to_owned()).filter(|text| !text.is_empty());
        let name = |names: &[String], own: usize, noun: &str| match optional(0) {
            None => Err(format!("a {noun} needs a name")),
            Some(name) if names.contains(&name) && names[own] != name => {
                Err(format!("another {noun} is called “{name}”"))
            }
            Some(name) => Ok(name),
        };
        Ok(match self {
            Self::Transition(transition) => {
                let ((implied, effect, guard), label) = (step(model, value(0))?, optional(1));
                let old = &model.transitions[transition];
                let effect =
                    (effect != old.effect).then_some(Edit::SetEffect { transition, effect });
                let guard = (guard != old.guard).then_some(Edit::SetGuard { transition, guard });
                let is_relabelled = values.len() > 1 && label != old.label;
                let label = is_relabelled.then_some(Edit::SetLabel { transition, label });
                implied.chain(effect).chain(guard).chain(label).collect()
            }
            Self::NewTransition if (0..values.len()).all(|field| value(field).is_empty()) => {
                Vec::new()
            }
            Self::NewTransition if value(0).is_empty() => {
                return Err("a transition needs an effect; 0 changes no counter".into());
            }
            Self::NewTransition => {
                let end = |field: usize| match (&model.states[..], optional(field)) {
                    ([only], _) => Ok(only.clone()),
                    (_, None) => Err("a transition goes from a state, and to one".into()),
                    (states, Some(name)) if states.contains(&name) => Ok(name),
                    (_, Some(name)) => Err(format!("no state is called “{name}”")),
                };
                let (implied, effect, guard) = step(model, value(0))?;
                let transition = Edit::AddTransition {
                    source: end(2)?,
                    target: end(3)?,
                    effect,
                    guard,
                    label: optional(1),
                    bend: None,
                };
                implied.chain([transition]).collect()
            }
            Self::State(state) => {
                let name = name(&model.states, state, "state")?;
                vec![Edit::RenameState { state, name }]
            }
            Self::Counter(counter) => {
                let name = name(&model.counters, counter, "counter")?;
                vec![Edit::RenameCounter { counter, name }]
            }
            Self::Initial(counter) => {
                let new = (counter, initial(value(0))?);
                let with_value = |start: &Start| {
                    Start::new(
                        start.state,
                        start.values().filter(|&(x, _)| x != counter).chain([new]),
                    )
                };
                vec![Edit::SetStart(model.start.as_ref().map(with_value))]
            }
            Self::Title => vec![Edit::SetTitle(optional(0))],
        })
    }

    /// How an effect may be written, in the model's own counters.
    pub fn advice(self, model: &Model) -> Option<String> {
        match self {
            Self::Transition(_) | Self::NewTransition => {}
            Self::Initial(x) => {
                return Some(format!("{} starts at n, or at a number", model.counters[x]));
            }
            _ => return None,
        }
        let changes = || [-1, 1].into_iter().chain(std::iter::repeat(0));
        let counters = match model.counters.len() {
            0 => counter_names(model).take(2).collect(),
            _ => model.counters.clone(),
        };
        let effect = Effect::new(changes().take(counters.len()).enumerate());
        let [vector, named] = [EffectStyle::Vector, EffectStyle::Named]
            .map(|style| text::write_effect(&effect, &counters, style));
        Some(match counters.len() {
            _ if model.start.is_some() => {
                format!(
                    "Such as {named}, or {named} if {} >= 2",
                    text::counter_name(&counters[0])
                )
            }
            ..=MAX_VECTOR => format!("Such as {vector} or {named}"),
            _ => format!("Such as {named}"),
        })
    }
}

/// An effect with its guard, after the edits that add the counters which it implies.
fn step(
    model: &Model,
    typed: &str,
) -> Result<(impl Iterator<Item = Edit> + use<>, Effect, Guard), String> {
    let implied = implied_counters(model, typed);
    let counters = if implied.is_empty() {
        &model.counters
    } else {
        &implied
    };
    let (effect, guard) = text::parse_step(typed, counters)?;
    Ok((implied.into_iter().map(Edit::AddCounter), effect, guard))
}

fn initial(text: &str) -> Result<Initial, String> {
    if text.eq_ignore_ascii_case("n") {
        return Ok(Initial::N);
    }
    let (kind, text): (fn(u64) -> Initial, _) = match text.strip_prefix(">=") {
        Some(least) => (Initial::AtLeast, least.trim_start()),
        None => (Initial::Number, text),
    };
    if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err("a counter starts at n, or at a number from 0 up".into());
    }
    let number = text.parse().ok().filter(|&number| number <= limits::VALUE);
    number
        .map(kind)
        .ok_or_else(|| limits::too_large_value(&format!("“{text}”")))
}

/// A model without counters gets those that its first effect speaks of.
fn implied_counters(model: &Model, effect: &str) -> Vec<String> {
    if !model.counters.is_empty() || effect == "0" {
        return Vec::new();
    }
    let words = effect
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty());
    let is_name = |word: &&str| !word.starts_with(|c: char| c.is_ascii_digit());
    let changes: Vec<&str> = words.clone().take_while(|&word| word != "if").collect();
    if !changes.is_empty() && !changes.iter().any(is_name) {
        return counter_names(model).take(changes.len()).collect();
    }
    let mut names: Vec<String> = Vec::new();
    for name in words
        .filter(is_name)
        .filter(|word| !["if", "and"].contains(word))
    {
        if !names.iter().any(|known| known == name) {
            names.push(name.into());
        }
    }
    names
}
