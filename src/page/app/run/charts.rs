//! The counters: as bars, over time, and in a plane.

use std::collections::BTreeSet;
use std::rc::Rc;

use yew::prelude::*;

use super::session::Session;
use crate::notation::number;
use crate::page::app::plot_view::{Drawing, Plot};
use crate::page::app::state::{Action, App, Reading, Token};
use crate::page::app::widgets::{Names, Picker};
use crate::page::plot::Trace;
use crate::page::space::approximate;

/// More counters than this cannot be told apart in one plot.
pub(crate) const SERIES: usize = 8;

/// The plane's two counters, and the first that the run or else the current state's exits change.
fn shown(session: &Session, plane: Option<[usize; 2]>) -> Vec<usize> {
    let (model, player) = (session.model(), session.player());
    if model.counters.len() <= SERIES {
        return (0..model.counters.len()).collect();
    }
    let steps = player
        .simulator()
        .steps()
        .iter()
        .chain(player.ahead())
        .chain(player.exits())
        .take(200);
    let changed = steps
        .flat_map(|&t| model.transitions[t].effect.iter())
        .map(|(counter, _)| counter);
    let mut shown = Vec::new();
    for counter in plane.into_iter().flatten().chain(changed).chain(0..SERIES) {
        if shown.len() < SERIES && !shown.contains(&counter) {
            shown.push(counter);
        }
    }
    shown.sort_unstable();
    shown
}

/// The same counters, for the graph.
pub(super) fn token(session: &Session) -> Option<Token> {
    let (counters, player) = (shown(session, None), session.player());
    let now = player.simulator().now();
    let size = |&x: &usize| approximate(&now.counters[x]);
    let full = counters
        .iter()
        .map(size)
        .fold(2.0 * f64::from(session.n), f64::max);
    let reading = |x: &usize| Reading {
        name: session.model().counters[*x].clone(),
        value: number(&now.counters[*x]),
        share: size(x) / full,
    };
    (!counters.is_empty()).then(|| Token {
        state: now.state,
        readings: counters.iter().map(reading).collect(),
    })
}

pub(super) fn view(app: &App, session: &Session, selected: &BTreeSet<usize>) -> Html {
    let (model, player) = (session.model(), session.player());
    let exists = |pair: &[usize; 2]| pair.iter().all(|&x| x < model.counters.len());
    let picked = app.scene.plane.filter(exists);
    let counters = shown(session, picked);
    if counters.is_empty() {
        return html! { <p class="view-note">{ "There are no counters to plot." }</p> };
    }
    let trace = Rc::new(Trace::new(model, &player, &counters, selected));
    let value = |&x: &usize| {
        format!(
            "{} = {}",
            model.counters[x],
            player.simulator().now().counters[x]
        )
    };
    let values = counters.iter().map(value).collect::<Vec<_>>().join(", ");
    let which = match model.counters.len() {
        ..=SERIES => "Counters now".to_owned(),
        all => format!("{SERIES} of {all} counters now"),
    };
    let plane = (counters.len() > 1).then(|| {
        let pair = picked.unwrap_or([counters[0], counters[1]]);
        let places = pair.map(|counter| counters.partition_point(|&x| x < counter));
        let picker = |slot: usize, label| {
            let onpick = app.callback(move |counter| {
                let mut next = pair;
                next[slot] = counter;
                Action::SetPlane(if next[0] == next[1] {
                    [pair[1], pair[0]]
                } else {
                    next
                })
            });
            html! {
                <Picker {label} model={session.subject.model.clone()} among={Names::Counters}
                    chosen={pair[slot]} {onpick} />
            }
        };
        let (trace, [across, up]) = (trace.clone(), pair.map(|x| &model.counters[x]));
        html! {
            <Plot name="plane" description={format!("The run in the plane of {across} and {up}")}
                drawing={Drawing::new(move |page| trace.in_plane(page, places))}>
                if model.counters.len() > 2 {
                    { picker(0, "Horizontal counter") }{ picker(1, "Vertical counter") }
                } else {
                    { "In the counter plane" }
                }
            </Plot>
        }
    });
    let bars = trace.clone();
    html! {
        <div class="run-charts" style={format!("--bars: {}", counters.len())}>
            <Plot name="counters" description={format!("Bars: {values}")}
                drawing={Drawing::new(move |page| bars.bars(page))}>
                { which }
            </Plot>
            <div class="run-pair">
                { plane }
                <Plot name="trace" description="The counters at each step of the run"
                    drawing={Drawing::new(move |page| trace.over_time(page))}>
                    { "Over time" }
                </Plot>
            </div>
        </div>
    }
}
