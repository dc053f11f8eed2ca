//! The Run view: a simulator, which can also play the longest run or one that never ends.

mod charts;
mod exits;
mod keys;
mod longest;
mod program;
mod program_state;
mod session;
mod transport;

use std::cell::Cell;

use yew::prelude::*;

pub(super) use charts::SERIES;
pub(super) use longest::LongestRun;

use super::parts::later;
use super::state::{Action, App, Checked, Marks, Tab, use_app};
use super::widgets::{CountField, Names, Picker};
use crate::certificate::Growth;
use crate::explain::Answer;
use crate::run::{Player, has_size};

pub(super) const LARGEST_N: u32 = 1_000_000_000;

#[derive(PartialEq, Properties)]
pub(crate) struct RunViewProps {
    pub checked: Checked,
}

#[component]
pub(crate) fn RunView(RunViewProps { checked }: &RunViewProps) -> Html {
    let app = use_app();
    // A hidden verdict must not show in the choice of n, and showing it must not restart the run.
    let was_concealed = use_memo(app.opened, |_| Cell::new(false));
    was_concealed.set(was_concealed.get() || app.is_concealed());
    if checked.subject.model.program.is_some() {
        return later!(Programs, (checked: Checked) => html! { <program::ProgramRun {checked} /> });
    }
    if checked.subject.model.states.is_empty() {
        return html! {
            <p class="view-note">
                { "There is no state to start from. Add one to run the model." }
            </p>
        };
    }
    let told = checked.answer().filter(|_| !was_concealed.get());
    let n = app
        .scene
        .n
        .map_or_else(|| telling_size(told), |n| n.min(LARGEST_N));
    html! {
        <Simulation checked={checked.clone()} {n}
            set_n={app.callback(Action::SetN)} />
    }
}

/// An `n` large enough to show the pattern of a longest run, and small enough to find one.
pub(super) fn telling_size(answer: Option<Answer>) -> u32 {
    match answer.map(|answer| &answer.claim.overall) {
        Some(range)
            if range.upper <= Growth::Power(3_u8.into()) || range.lower == Growth::Endless =>
        {
            5
        }
        _ => 3,
    }
}

/// Plays the proof's endless run, if the model itself can take it.
fn endless_player(checked: &Checked, n: u32) -> Option<Player> {
    let answer = checked.answer()?;
    let model = answer.model;
    if let Some(own) = answer.start() {
        return Some(Player::endless_from_start(
            model,
            own.proof.endless_run.as_ref()?,
        ));
    }
    let walk = answer.proved.certificate().endless_walk.as_ref()?;
    let mut guards = walk
        .counts
        .iter()
        .map(|(t, _)| &model.transitions[*t].guard);
    (!guards.any(|guard| guard.bounds_from_above())).then(|| Player::endless(model, n, walk))
}

/// A button that leads to the worst run of the proof, which takes no search.
fn proofs_run(app: &App, checked: &Checked) -> Option<Html> {
    checked.answer().filter(|_| !app.is_concealed())?.run()?;
    let (app, step) = (app.clone(), checked.outline(false).step_count() - 1);
    let onclick = move |_| {
        app.dispatch(Action::Ask { is_general: false });
        app.dispatch(Action::ShowStep { step, sum: 0 });
        app.dispatch(Action::ShowTab(Tab::Proof));
    };
    Some(
        html! { <>{ " " }<button type="button" class="button" {onclick}>{ "Play the proof’s run" }</button></> },
    )
}

#[derive(PartialEq, Properties)]
struct SimulationProps {
    checked: Checked,
    n: u32,
    set_n: Callback<u32>,
}

#[component]
fn Simulation(props: &SimulationProps) -> Html {
    let app = use_app();
    let model = &props.checked.subject.model;
    let session = session::use_session(&props.checked.subject, props.n);
    keys::use_session_keys(&session);

    let player = session.player();
    let here = Marks::new(
        [player.simulator().now().state],
        player.simulator().steps().last().copied(),
    );
    let is_on_show = props.checked.subject == app.subject;
    let selected = if is_on_show {
        app.selection.steps(model)
    } else {
        Default::default()
    };
    let is_concealed = app.is_concealed();
    let highlight = app.callback(Action::Highlight);
    use_effect_with((here, is_on_show), move |(here, own)| {
        if *own {
            highlight.emit(here.clone());
        }
    });

    let token = charts::token(&session).filter(|_| is_on_show);
    let place = app.callback(Action::PlaceToken);
    use_effect_with((token, session.clone()), move |(token, _)| {
        place.emit(token.clone())
    });

    let has_endless = use_memo(props.checked.clone(), |checked| {
        endless_player(checked, 1).is_some()
    });
    let endless = (!is_concealed && *has_endless).then(|| {
        let checked = props.checked.clone();
        let onclick = session.callback(move |session, _| {
            if let Some(player) = endless_player(&checked, session.n) {
                session.perform(player);
            }
        });
        html! {
            <button type="button" class="button primary" {onclick}>
                { "Play the endless loop" }
            </button>
        }
    });
    let start_in = session.callback(|session, state| session.start_in(state));
    html! {
        <div class="view run">
            <div class="row view-controls">
                <span class="row tight">
                    if model.start.is_some() {
                        <span class="muted">{ "From the start" }{ has_size(model).then_some(", with") }</span>
                    }
                    if has_size(model) {
                        <span class="math"><i>{ "n" }</i>{ " =" }</span>
                        <CountField label="n" value={props.n} most={LARGEST_N}
                            onchange={&props.set_n} />
                    }
                    if model.start.is_none() && model.states.len() > 1 {
                        <span class="muted">{ "in" }</span>
                        <Picker label="Start state" model={model.clone()} among={Names::States}
                            chosen={player.simulator().start().state} onpick={start_in} />
                    }
                </span>
                { longest::button(&session, endless.is_none()) }
                { endless }
            </div>
            { longest::note(&session, proofs_run(&app, &props.checked)) }
            { transport::view(&session, is_concealed) }
            { exits::view(&session, &selected) }
            { charts::view(&app, &session, &selected) }
        </div>
    }
}
