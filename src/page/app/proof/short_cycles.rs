//! A run that comes apart into short cycles, one at a time.

use std::ops::Range;

use yew::prelude::*;

use crate::explain;
use crate::model::Model;
use crate::notation::counted;
use crate::page::app::state::Checked;
use crate::page::app::widgets::{Dialog, unbroken, use_shown};

const STEPS: usize = 12;

#[derive(Clone, PartialEq, Properties)]
pub(super) struct ShortCyclesProps {
    pub checked: Checked,
    /// Those of a component.
    pub transitions: Vec<usize>,
}

/// A walk that takes the transitions as evenly as it can, and loops before it moves on.
fn sample(model: &Model, transitions: &[usize]) -> Vec<usize> {
    let mut walk = Vec::<usize>::new();
    let mut state = model.transitions[transitions[0]].source;
    for _ in 0..STEPS {
        let leaving = transitions
            .iter()
            .filter(|&&t| model.transitions[t].source == state);
        let wear = |&&t: &&usize| {
            let taken = walk.iter().filter(|&&other| other == t).count();
            (taken, model.transitions[t].target != state)
        };
        let next = *leaving
            .min_by_key(wear)
            .expect("a component can be left from each state");
        state = model.transitions[next].target;
        walk.push(next);
    }
    walk
}

/// The first stretch of `walk` that returns to a state. It visits no other twice.
fn first_cycle(model: &Model, walk: &[usize]) -> Option<Range<usize>> {
    (0..walk.len()).find_map(|last| {
        let target = model.transitions[walk[last]].target;
        let first = walk[..=last]
            .iter()
            .position(|&t| model.transitions[t].source == target)?;
        Some(first..last + 1)
    })
}

#[component]
pub(super) fn ShortCycles(props: &ShortCyclesProps) -> Html {
    let (is_shown, show) = use_shown();
    html! {
        <>
            <button type="button" class="button" onclick={show.reform(|_| true)}>{ "Why short cycles are all that matter" }</button>
            if is_shown {
                <Dialog title="A run comes apart into short cycles" class="report" onclose={show.reform(|()| false)}>
                    <ComingApart ..props.clone() />
                </Dialog>
            }
        </>
    }
}

#[component]
fn ComingApart(
    ShortCyclesProps {
        checked,
        transitions,
    }: &ShortCyclesProps,
) -> Html {
    let model = &*checked.subject.model;
    let taken_out = use_state(|| 0);
    let effect = |walk: &[usize]| unbroken(&explain::per_counter(model, &model.effect_of(walk)));
    let whole = sample(model, transitions);
    let (mut rest, mut cycles) = (whole.clone(), Vec::new());
    for _ in 0..*taken_out {
        cycles.extend(first_cycle(model, &rest).map(|cycle| Vec::from_iter(rest.drain(cycle))));
    }
    let next = first_cycle(model, &rest);
    let path = |from: usize, walk: &[usize], lit: Range<usize>| {
        let step = |(at, &t): (usize, &usize)| {
            html! {
                <span class={classes!(lit.contains(&at).then_some("lit"))}>
                    <span class="step">{ effect(&[t]) }</span>{ &model.states[model.transitions[t].target] }
                </span>
            }
        };
        html! { <p class="walk math"><span>{ &model.states[from] }</span>{ for walk.iter().enumerate().map(step) }</p> }
    };
    let source = |walk: &[usize]| model.transitions[walk[0]].source;
    let cycle = |cycle: &Vec<usize>| {
        html! {
            <li>{ path(source(cycle), cycle, 0..0) }<span>{ "increment " }<span class="math">{ effect(cycle) }</span></span></li>
        }
    };
    let (label, count) = match next {
        Some(_) => ("Take out the lit cycle", *taken_out + 1),
        None => ("Start again", 0),
    };
    html! {
        <div class="stack short-cycles">
            <p>{ format!("This run of {STEPS} steps adds {}. Whenever it comes back to a state, that cycle can be taken out.", effect(&whole)) }</p>
            { path(source(&whole), &rest, next.clone().unwrap_or_default()) }
            <div><button type="button" class="button primary" onclick={move |_| taken_out.set(count)}>{ label }</button></div>
            <ul>{ for cycles.iter().map(cycle) }</ul>
            if next.is_none() {
                <p role="status">{ format!(
                    "What is left has {} and visits no state twice. So however long a run is, its effect is a sum of \
                     increments, and of a rest that does not grow with it. That is why Inc is all that matters.",
                    counted(rest.len(), "step")
                ) }</p>
            }
        </div>
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_models;

    #[test]
    fn each_cycle_is_short_and_the_rest_stays_a_walk() {
        for model in random_models(4, 60) {
            for component in model.components() {
                let mut rest = sample(&model, &component.transitions);
                while let Some(cycle) = first_cycle(&model, &rest) {
                    assert!(rest.drain(cycle).count() <= component.states.len());
                    let ends = |at: usize| &model.transitions[rest[at]];
                    assert!((1..rest.len()).all(|at| ends(at - 1).target == ends(at).source));
                }
                assert!(rest.len() < component.states.len());
            }
        }
    }
}
