//! What a batch of edits does to a document, apart from how that is written.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::format::text::Edit;
use crate::model::{Document, Transition};

pub(in crate::format::text) struct Plan {
    pub after: Document,
    /// Where each counter, state and transition went: first those of the document before the
    /// edits, then the added ones.
    pub counters: Vec<Option<usize>>,
    pub states: Vec<Option<usize>>,
    pub transitions: Vec<Option<usize>>,
}

/// The document while it is edited. Nothing is removed or moved yet, so indices hold.
struct Draft {
    document: Document,
    counter_order: Vec<usize>,
    removed_states: FxHashSet<usize>,
    removed_transitions: FxHashSet<usize>,
}

impl Plan {
    /// `None` if an index is out of range, or a name would be empty or taken.
    pub fn new(before: &Document, edits: &[Edit]) -> Option<Self> {
        let mut draft = Draft {
            document: before.clone(),
            counter_order: (0..before.model.counters.len()).collect(),
            removed_states: FxHashSet::default(),
            removed_transitions: FxHashSet::default(),
        };
        for edit in edits {
            draft.change(edit)?;
        }
        draft.add_transitions(edits);
        let plan = draft.finish()?;
        let model = &plan.after.model;
        (are_names(&model.counters) && are_names(&model.states)).then_some(plan)
    }
}

fn are_names(names: &[String]) -> bool {
    let mut seen = FxHashSet::default();
    names
        .iter()
        .all(|name| !name.is_empty() && seen.insert(name))
}

fn unless_empty(text: &Option<String>) -> Option<String> {
    text.clone().filter(|text| !text.is_empty())
}

impl Draft {
    fn change(&mut self, edit: &Edit) -> Option<()> {
        let Document {
            model,
            title,
            layout,
            ..
        } = &mut self.document;
        match edit {
            Edit::AddState { name, at } => {
                model.states.push(name.clone());
                layout.positions.push(Some(*at));
            }
            Edit::MoveState { state, to } => *layout.positions.get_mut(*state)? = Some(*to),
            Edit::RenameState { state, name } => model.states.get_mut(*state)?.clone_from(name),
            Edit::RemoveState(state) => self.removed_states.extend([state]),
            Edit::AddTransition { .. } => {}
            Edit::SetEnds { transition, ends } => {
                model.states.get(ends[0].max(ends[1]))?;
                let transition = model.transitions.get_mut(*transition)?;
                [transition.source, transition.target] = *ends;
            }
            Edit::SetEffect { transition, effect } => {
                model.transitions.get_mut(*transition)?.effect = effect.clone();
            }
            Edit::SetGuard { transition, guard } => {
                model.transitions.get_mut(*transition)?.guard = guard.clone()
            }
            Edit::SetStart(start) => model.start.clone_from(start),
            Edit::SetLabel { transition, label } => {
                model.transitions.get_mut(*transition)?.label = unless_empty(label);
            }
            Edit::SetBend { transition, bend } => *layout.bends.get_mut(*transition)? = *bend,
            Edit::RemoveTransition(transition) => self.removed_transitions.extend([transition]),
            Edit::AddCounter(name) => {
                self.counter_order.push(model.counters.len());
                model.counters.push(name.clone());
            }
            Edit::RenameCounter { counter, name } => {
                model.counters.get_mut(*counter)?.clone_from(name)
            }
            Edit::RemoveCounter(counter) => self.counter_order.retain(|x| x != counter),
            Edit::MoveCounter { counter, to } => {
                let order = &mut self.counter_order;
                order.remove(order.iter().position(|x| x == counter)?);
                order.insert(order.len().min(*to), *counter);
            }
            Edit::SetTitle(new) => *title = unless_empty(new),
        }
        Some(())
    }

    fn add_transitions(&mut self, edits: &[Edit]) {
        let Document { model, layout, .. } = &mut self.document;
        let mut numbers: FxHashMap<String, usize> = (model.states.iter().cloned().zip(0..))
            .filter(|(_, state)| !self.removed_states.contains(state))
            .collect();
        for edit in edits {
            let Edit::AddTransition {
                source,
                target,
                effect,
                guard,
                label,
                bend,
            } = edit
            else {
                continue;
            };
            let [source, target] = [source, target].map(|name| {
                *numbers.entry(name.clone()).or_insert_with(|| {
                    model.states.push(name.clone());
                    layout.positions.push(None);
                    model.states.len() - 1
                })
            });
            let (effect, label) = (effect.clone(), unless_empty(label));
            model.transitions.push(Transition {
                source,
                target,
                effect,
                guard: guard.clone(),
                label,
            });
            layout.bends.push(*bend);
        }
    }

    fn finish(self) -> Option<Plan> {
        let mut after = self.document;
        let Document { model, layout, .. } = &mut after;

        let mut counters = vec![None; model.counters.len()];
        for (new, &old) in self.counter_order.iter().enumerate() {
            counters[old] = Some(new);
        }
        model.counters = self
            .counter_order
            .iter()
            .map(|&x| model.counters[x].clone())
            .collect();

        let states = renumber((0..model.states.len()).map(|q| !self.removed_states.contains(&q)));
        keep(&mut model.states, &states);
        keep(&mut layout.positions, &states);

        let transitions = renumber(model.transitions.iter().enumerate().map(|(t, transition)| {
            !self.removed_transitions.contains(&t)
                && states[transition.source]
                    .and(states[transition.target])
                    .is_some()
        }));
        keep(&mut model.transitions, &transitions);
        keep(&mut layout.bends, &transitions);
        let counter = |x: usize| *counters.get(x)?;
        for transition in &mut model.transitions {
            transition.source = states[transition.source]?;
            transition.target = states[transition.target]?;
            transition.effect = transition.effect.renumbered(counter);
            transition.guard = transition.guard.renumbered(counter);
        }
        model.start = (model.start.take())
            .and_then(|start| Some(start.renumbered((*states.get(start.state)?)?, counter)));
        Some(Plan {
            after,
            counters,
            states,
            transitions,
        })
    }
}

fn renumber(stays: impl Iterator<Item = bool>) -> Vec<Option<usize>> {
    let mut numbers = 0..;
    stays
        .map(|stays| if stays { numbers.next() } else { None })
        .collect()
}

fn keep<T>(items: &mut Vec<T>, numbers: &[Option<usize>]) {
    let mut numbers = numbers.iter();
    items.retain(|_| numbers.next().is_some_and(Option::is_some));
}
