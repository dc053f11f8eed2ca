//! The VASS of a C program as it is drawn: each copy is one arrow until it is opened, and so are
//! steps that look alike. The start is a short arrow, and the end is left out.

use std::collections::BTreeSet;
use std::rc::Rc;

use crate::explain::program::Transfer;
use crate::model::{Document, Effect, Layout, Model, Start, Transition};
use crate::parts::in_part;

pub(crate) struct Folding {
    pub document: Rc<Document>,
    /// For each state that is drawn, the VASS's own.
    pub states: Vec<usize>,
    pub arrows: Vec<Members>,
}

/// The transitions that one arrow stands for.
#[derive(Default)]
pub(crate) struct Members {
    /// Those that give it its effect and its badge.
    pub own: Vec<usize>,
    /// With the insides of closed copies.
    pub all: Vec<usize>,
}

in_part! { Programs:
    /// `open` are places among the `transfers`. With `None`, only the graph of the steps is left,
    /// which gives no bound away.
    pub(crate) fn fold(vass: &Document, transfers: &[Transfer], open: Option<&BTreeSet<usize>>) -> Folding {
        Folding::new(vass, transfers, open)
    }
}

impl Folding {
    fn new(vass: &Document, transfers: &[Transfer], open: Option<&BTreeSet<usize>>) -> Self {
        let all = &vass.model.transitions;
        let is_closed = |at: &usize| open.is_none_or(|open| !open.contains(at));
        let closed = Vec::from_iter(
            (0..transfers.len())
                .filter(is_closed)
                .map(|at| &transfers[at]),
        );
        let (mut transitions, mut arrows) = (Vec::new(), Vec::<Members>::new());
        let mut hidden = BTreeSet::new();
        for (t, transition) in all.iter().enumerate() {
            let (mut transition, mut members) = (transition.clone(), t..t + 1);
            match closed.iter().find(|it| it.transitions.contains(&t)) {
                Some(transfer) if t < transfer.step() => {
                    hidden.insert(transition.target);
                    continue;
                }
                Some(transfer) => {
                    transition.source = transfer.source;
                    transition.label = Some(transfer.phrases.concat().join("\n"));
                    members = transfer.transitions.clone();
                }
                None => {}
            }
            if open.is_none() {
                (transition.label, transition.effect) = (None, Effect::default());
            }
            let at = transitions.iter().position(|it| *it == transition);
            let at = at.unwrap_or_else(|| {
                transitions.push(transition);
                arrows.push(Members::default());
                arrows.len() - 1
            });
            arrows[at].own.push(t);
            arrows[at].all.extend(members);
        }
        let start = leave_out_the_ends(&transitions, vass.model.states.len(), &mut hidden);
        let is_drawn = |q: &usize| !hidden.contains(q);
        let drawn = transitions.into_iter().zip(arrows);
        let (mut transitions, arrows): (Vec<_>, _) = drawn
            .filter(|(it, _)| is_drawn(&it.source) && is_drawn(&it.target))
            .unzip();
        let states = Vec::from_iter((0..vass.model.states.len()).filter(is_drawn));
        for transition in &mut transitions {
            for end in [&mut transition.source, &mut transition.target] {
                *end = states.partition_point(|q| q < end);
            }
        }
        let model = Model {
            counters: open.map_or_else(Vec::new, |_| vass.model.counters.clone()),
            states: vass.model.state_names(&states),
            transitions,
            start: Some(Start::new(states.partition_point(|&q| q < start), [])),
            program: vass.model.program.clone(),
            loops: Some(Vec::new()),
            ..Model::default()
        };
        let mut document = Document {
            layout: Layout::automatic(&model),
            model,
            title: vass.title.clone(),
            notes: Vec::new(),
        };
        super::fitting::fit(&mut document);
        Self {
            document: document.into(),
            states,
            arrows,
        }
    }

    /// What each arrow gets of the `values` of the VASS's transitions, when several are joined so.
    pub fn on_arrows(&self, values: &[String], join: fn(&[&str]) -> String) -> Vec<String> {
        let joined = |members: &Members| {
            let own = members.own.iter().filter_map(|&t| Some(&**values.get(t)?));
            join(&Vec::from_iter(own.filter(|value| !value.is_empty())))
        };
        self.arrows.iter().map(joined).collect()
    }
}

/// Hides the states that no step leaves, and the start if it leads only to one other. Gives the
/// state at which the picture then begins. A program without a cycle keeps them all.
fn leave_out_the_ends(
    transitions: &[Transition],
    states: usize,
    hidden: &mut BTreeSet<usize>,
) -> usize {
    let is_left = |q: &usize| transitions.iter().any(|it| it.source == *q);
    let first = transitions.iter().filter(|it| it.source == 0);
    let first = Vec::from_iter(first.map(|it| it.target).filter(is_left));
    if !first.is_empty() {
        hidden.extend((0..states).filter(|q| !is_left(q)));
    }
    match first[..] {
        [only] => {
            hidden.insert(0);
            only
        }
        _ => 0,
    }
}
