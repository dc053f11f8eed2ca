//! The proof from the start, a paragraph at a time.

use super::{has_n, reason};
use crate::certificate::{Claim, Growth, Idle, ProvedFromStart, Unfolding};
use crate::explain::how_often;
use crate::explain::words::{self, agree};
use crate::model::{Model, Start};
use crate::notation::counted;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StartStep {
    pub title: String,
    pub text: String,
    /// The transitions that the step is about, ascending.
    pub lit: Vec<usize>,
}

fn step(title: &str, text: String, lit: impl IntoIterator<Item = usize>) -> StartStep {
    let mut lit: Vec<usize> = lit.into_iter().collect();
    lit.sort_unstable();
    lit.dedup();
    StartStep {
        title: title.into(),
        text,
        lit,
    }
}

/// The first is the start, and the last the verdict.
pub(crate) fn steps(model: &Model, own: &ProvedFromStart) -> Vec<StartStep> {
    let (claim, proof) = (&own.claim, &own.proof);
    let mut steps = Vec::from_iter(model.start.iter().map(|start| beginning(model, start)));
    match (&proof.whole, &proof.idle) {
        (Some(whole), _) => steps.extend(unfolding(model, claim, whole)),
        (None, Some(idle)) => steps.push(out_of_reach(model, idle)),
        (None, None) => {}
    }
    let dead = claim.dead_transitions();
    if !dead.is_empty() {
        let text = format!("So no run can take {}.", words::transitions(model, &dead));
        steps.push(step("What never fires", text, dead));
    }
    if claim.overall.upper != Growth::Endless {
        steps.push(step("Why every run ends", ending(model, own), []));
    }
    if let Some(part) = &proof.part {
        let text = format!(
            "A smaller graph, with {}, has only steps that real runs can take. Its degrees are \
             lower bounds.",
            counted(part.edges.iter().map(Vec::len).sum(), "edge")
        );
        steps.push(step("From below", text, part.edges.concat()));
    }
    let (mut text, mut lit) = (reason(model, own), Vec::new());
    if let Some(run) = &proof.endless_run {
        text += " The round ends in the state where it began, lowers no counter, and raises none \
                 that it bounds from above.";
        lit.extend(run.round.iter().flat_map(|stretch| &stretch.transitions));
    } else if claim.is_decided() && claim.overall.upper != Growth::CONSTANT {
        lit = claim.busiest(|range| &range.upper);
    }
    steps.push(step(&claim.to_string(), text, lit));
    steps
}

fn beginning(model: &Model, start: &Start) -> StartStep {
    let values = start.values();
    let values = values.map(|(x, value)| value.said_of(&model.counters[x]));
    let counters = match (values.len(), model.counters.len()) {
        (_, 0) => String::new(),
        (0, _) => " with every counter at 0".into(),
        (named, all) if named == all => format!(" with {}", words::list(values)),
        _ => format!(" with {}; the other counters are 0", words::list(values)),
    };
    let text = format!(
        "Runs begin in {}{counters}. A step must pass its guard, and leave no counter below 0.",
        model.states[start.state]
    );
    step("The start", text, [])
}

fn out_of_reach(model: &Model, idle: &Idle) -> StartStep {
    let states =
        (!idle.states.is_empty()).then(|| format!("enter {}", words::states(model, &idle.states)));
    let counters = (!idle.counters.is_empty())
        .then(|| format!("raise {}", words::counters(model, &idle.counters)));
    let things: Vec<String> = states.into_iter().chain(counters).collect();
    let text = format!(
        "No step can be the first to {}, since each that would needs one of them already.",
        things.join(", or to ")
    );
    step("Out of reach", text, [])
}

fn unfolding(model: &Model, claim: &Claim, whole: &Unfolding) -> Vec<StartStep> {
    let mut text = format!(
        "Following every transition from the start gives a graph of {} and {}. A node is a state \
         with a value for each counter, and every run is a path in this graph.",
        counted(whole.edges.len(), "node"),
        counted(whole.edges.iter().map(Vec::len).sum(), "edge"),
    );
    if has_n(model) || !whole.loops.is_empty() || !whole.widened.is_empty() {
        text += " A value is a number, or “large”: as large as a multiple of n.";
    }
    if !whole.widened.is_empty() {
        text += &format!(
            " To keep the graph small, {} {} taken as large from the start.",
            words::counters(model, &whole.widened),
            agree(whole.widened.len(), "is", "are")
        );
    }
    let mut steps = vec![step("The unfolding", text, [])];
    if !whole.loops.is_empty() {
        let mut text = format!(
            "{} can be repeated while the large counters last. What a loop raises becomes large too.",
            counted(whole.loops.len(), "loop")
        );
        let bounded = &claim.bounded_counters();
        if !bounded.is_empty() {
            let (names, stay) = (
                words::counters(model, bounded),
                agree(bounded.len(), "stays", "stay"),
            );
            text += &format!(" Even so, {names} {stay} bounded.");
        }
        steps.push(step("What becomes large", text, whole.loops.concat()));
    }
    steps
}

fn ending(model: &Model, own: &ProvedFromStart) -> String {
    let (whole, of_graph) = match (&own.proof.whole, &own.claim.of_unfolding) {
        (Some(whole), Some(of_graph)) => (whole, of_graph),
        _ => {
            return "Every run from n in every counter ends, and a large enough n allows each run \
                    from the start."
                .into();
        }
    };
    if of_graph.upper <= Growth::CONSTANT {
        return "The graph has no cycle.".into();
    }
    let mut text = format!(
        "The graph is a VASS over the large counters. From n in each of them, its longest run is {}.",
        how_often(of_graph).unwrap_or_default()
    );
    text += if !has_n(model) {
        " So it has no endless run, and without an n the start has only finitely many runs."
    } else if whole.widened.is_empty() && own.claim.relaxed_guards.is_empty() {
        " Real runs reach each node with Ω(n) in every large counter, so this is their verdict too."
    } else {
        " Some of its paths may not be runs, so this is an upper bound."
    };
    text
}
