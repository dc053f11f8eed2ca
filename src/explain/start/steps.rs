//! The proof from the start, a paragraph at a time.

use super::has_n;
use crate::algebra::positive;
use crate::certificate::{Claim, Growth, Idle, ProvedFromStart, Range, Unfolding};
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

/// From the start, up to where the unfolding is a VASS to be bounded.
pub(crate) fn steps(model: &Model, own: &ProvedFromStart) -> Vec<StartStep> {
    let (claim, proof) = (&own.claim, &own.proof);
    let mut steps = Vec::from_iter(model.start.iter().map(|start| beginning(model, start)));
    // A cover gives the upper bounds then, and has steps of its own.
    let is_covered = proof.cover.is_some();
    match (&proof.whole, &proof.idle) {
        _ if is_covered => {}
        (Some(whole), _) => steps.extend(unfolding(model, claim, whole)),
        (None, Some(idle)) => steps.push(out_of_reach(model, idle)),
        (None, None) => {}
    }
    let dead = claim.dead_transitions();
    if !dead.is_empty() && !is_covered {
        let text = format!("So no run can take {}.", words::transitions(model, &dead));
        steps.push(step("What never fires", text, dead));
    }
    if claim.overall.upper != Growth::Endless && !is_covered {
        steps.push(step("What bounds the runs", ending(model, own), []));
    }
    if let Some(part) = proof.part.as_ref().filter(|_| claim.outlined().is_some()) {
        let text = format!(
            "A smaller graph, with {}, has only steps that real runs can take. Its degrees are \
             lower bounds.",
            counted(part.edges.iter().map(Vec::len).sum(), "edge")
        );
        steps.push(step("What real runs can follow", text, part.edges.concat()));
    }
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
        text += " A value is a number, or else large: as large as a multiple of n.";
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
        let told = whole.loops.iter().take(3).map(|walk| {
            let effect = model.effect_of(walk);
            let raised = effect.iter().filter(|(_, change)| positive(change));
            format!(
                "Repeating {}{} makes {} large, for as long as the large counters last.",
                words::transitions(model, walk),
                agree(walk.len(), "", " in turn"),
                words::counters(model, &Vec::from_iter(raised.map(|(x, _)| *x)))
            )
        });
        let mut text = Vec::from_iter(told).join(" ");
        if whole.loops.len() > 3 {
            text += &format!(" So do {}.", counted(whole.loops.len() - 3, "more loop"));
        }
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
    let Some(of_graph) = &own.claim.of_unfolding else {
        return "Every run from n in every counter ends, and a large enough n allows each run \
                    from the start. So the proof for n in every counter bounds these runs too."
            .into();
    };
    if of_graph.upper <= Growth::CONSTANT {
        return "The graph has no cycle.".into();
    }
    let bound = how_often(&Range::at_most(of_graph.upper.clone())).unwrap_or_default();
    let finding = match of_graph.upper {
        _ if !has_n(model) => {
            "it has no endless run, so without an n the start has only finitely many runs".into()
        }
        Growth::Power(_) => format!("from n in each of them, its runs have {bound} steps"),
        _ => "its runs end".into(),
    };
    format!(
        "The graph is itself a VASS, over the large counters, and every run follows it. The same \
         method as for any VASS shows that {finding}."
    )
}
