//! All that is proved for `n` in every counter, as tables of two columns.

use super::claim::{how_large, how_often};
use super::replay::Replay;
use super::summary::{class_meaning, one_state_weights, repeatable};
use super::{Finding, Part, pumps, words};
use crate::algebra::sum;
use crate::certificate::rules::Goal;
use crate::certificate::{Claim, EndlessWalk, Proved};
use crate::model::{Component, Model};

/// Formulas are worked out for this many components and layers, and a round is listed up to
/// this length. The JSON report has the rest.
const SPELLED_OUT: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Table {
    pub heading: String,
    pub rows: Vec<(String, String)>,
}

pub(super) fn table(
    heading: impl Into<String>,
    rows: impl Iterator<Item = (String, String)>,
) -> Table {
    Table {
        heading: heading.into(),
        rows: rows.collect(),
    }
}

/// A row for each transition of which something is known.
pub(super) fn firings(heading: &str, model: &Model, claim: &Claim) -> Table {
    let row = |(t, range)| how_often(range).map(|often| (words::transition(model, t), often));
    table(
        heading,
        claim.transitions.iter().enumerate().filter_map(row),
    )
}

/// A row for each counter of which something is known.
pub(super) fn sizes(heading: &str, model: &Model, claim: &Claim) -> Table {
    let row = |(name, range): (&String, _)| how_large(range).map(|size| (name.clone(), size));
    let counters = model.counters.iter().zip(&claim.counters);
    table(heading, counters.filter_map(row))
}

pub(super) fn tables(model: &Model, proved: &Proved) -> Vec<Table> {
    let (components, claim) = (model.components(), proved.claim());
    let classes = components.iter().zip(&claim.classes);
    let classes = classes.map(|(component, &class)| {
        let class = format!("class {class}: {}", class_meaning(class));
        (words::states(model, &component.states), class)
    });
    let dropped = model
        .relaxations
        .iter()
        .map(|note| (note.clone(), String::new()));
    let mut tables = vec![
        table("Dropped on import", dropped),
        table("Components", classes),
        normals(model, proved, &components),
    ];

    if let Some(weights) = one_state_weights(model, proved) {
        let weights = weights
            .iter()
            .map(|(x, weight)| (model.counters[*x].clone(), weight.to_string()));
        tables.push(table("Weights whose sum every transition lowers", weights));
    } else {
        tables.push(ranking_functions(model, proved, &components));
        tables.push(firings("How often each transition can fire", model, claim));
        let mut sizes = sizes("How large each counter can get", model, claim);
        let pumped = pumps::counter_sizes(model, proved);
        for ((_, size), pumped) in sizes.rows.iter_mut().zip(pumped) {
            *size = pumped.unwrap_or(std::mem::take(size));
        }
        tables.push(sizes);
    }
    let nested = pumps::nested(model, proved).into_iter().map(|pump| {
        let place = "› ".repeat(pump.depth) + &pump.place(model);
        (place, pump.summary(model))
    });
    tables.push(table(
        "Pumps: each round of one runs those inside it",
        nested,
    ));
    if let Some(walk) = &proved.certificate().endless_walk {
        let names = repeatable(proved)
            .into_iter()
            .flatten()
            .map(|t| (words::transition(model, t), String::new()));
        tables.push(table("Transitions that can repeat for ever", names));
        tables.push(round(model, walk));
        let needs = walk.needs(model).into_iter();
        let needs = needs.map(|(x, value)| (model.counters[x].clone(), value.to_string()));
        tables.push(table("Counters that must start above 1", needs));
    }
    tables
}

fn normals(model: &Model, proved: &Proved, components: &[Component]) -> Table {
    let row = |(index, component): (usize, &Component)| {
        let normal = Finding::of(model, proved, &Part::whole(index, component.clone())).normal?;
        let normal = words::per_counter(model, &sum(normal.into_iter().enumerate()));
        Some((words::states(model, &component.states), normal))
    };
    let first = components.iter().enumerate().take(SPELLED_OUT);
    table(
        "Normals: weights under which no cycle gains",
        first.filter_map(row),
    )
}

fn ranking_functions(model: &Model, proved: &Proved, components: &[Component]) -> Table {
    let mut rows = Vec::new();
    for (component, proof) in components
        .iter()
        .zip(&proved.certificate().components)
        .filter(|(_, proof)| proof.brief.is_none())
        .take(SPELLED_OUT)
    {
        let replay = Replay::new(model, component, Goal::Ranking, &proof.ranking, |at| {
            at < SPELLED_OUT
        });
        for (at, formulas) in replay.formulas.iter().enumerate() {
            if !replay.trace.steps[at].paid.is_empty() {
                let place = |place| format!("sum {} in {place}", at + 1);
                rows.extend(
                    formulas
                        .iter()
                        .map(|formula| (place(&formula.place), formula.to_string())),
                );
            }
        }
    }
    table(
        "Ranking functions: sums that no step raises, with a weight h for the state",
        rows.into_iter(),
    )
}

fn round(model: &Model, walk: &EndlessWalk) -> Table {
    let heading = format!("One endless round from {}", model.states[walk.state]);
    match &walk.order {
        Some(order) if order.len() <= SPELLED_OUT => table(
            heading,
            order
                .iter()
                .map(|&t| (words::transition(model, t), String::new())),
        ),
        _ => table(
            heading,
            walk.counts
                .iter()
                .map(|(t, n)| (words::transition(model, *t), format!("× {n}"))),
        ),
    }
}
