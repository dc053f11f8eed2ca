//! Reset, step and play, and where the run has got to.

use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::session::{SPEEDS, Session};
use crate::notation::counted;
use crate::page::app::widgets::{Select, icon_button, icons};
use crate::run::{Configuration, Player, Script, has_size};

const KEYS: &str = "Keys: 1 to 9 fire, ← and → step, Space plays, 0 resets.";
const RESET: &str = "M5 4.5v11M15 4.5L8 10l7 5.5z";

pub(super) fn view(session: &Rc<Session>, is_concealed: bool) -> Html {
    let player = session.player();
    let (taken, planned) = (player.taken(), player.taken() + player.ahead().len());
    let can_go_on = player.next_step(session.model()).is_some();
    let (symbol, verb) = if session.playing.get() {
        (icons::PAUSE, "Pause")
    } else {
        (icons::PLAY, "Play")
    };
    let seek = session.callback(|session, event: InputEvent| {
        let step = event
            .target_unchecked_into::<HtmlInputElement>()
            .value_as_number() as usize;
        session.steer(|player, model| player.seek(model, step));
    });
    let reset = session.callback(|session, _| session.steer(Player::reset));
    let back = session.callback(|session, _| session.step_back());
    let toggle = session.callback(|session, _| session.toggle_playing());
    let forward = session.callback(|session, _| session.steer(Player::forward));
    let speeds = SPEEDS.map(|speed| format!("{speed} steps/s")).to_vec();
    html! {
        <>
            <div class="row tight transport" title={KEYS}>
                { icon_button(RESET, "Reset", true, reset) }
                { icon_button(icons::PREVIOUS, "Step back", taken > 0, back) }
                { icon_button(symbol, verb, can_go_on || taken > 0, toggle) }
                { icon_button(icons::NEXT, "Step forward", can_go_on, forward) }
                <Scrubber {taken} {planned} onseek={seek} />
                <Select label="Speed" options={speeds} chosen={session.speed.get()}
                    onpick={session.callback(|session, speed| session.speed.set(speed))} />
            </div>
            <p class="run-status" data-testid="run-status" data-step={taken.to_string()}
                aria-live={if session.playing.get() { "off" } else { "polite" }}>
                <span class="math">{ configuration(session, player.simulator().now()) }</span>
                { " " }{ progress(session, &player, can_go_on, is_concealed) }
            </p>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct ScrubberProps {
    taken: usize,
    planned: usize,
    onseek: Callback<InputEvent>,
}

#[component]
fn Scrubber(props: &ScrubberProps) -> Html {
    let node = use_node_ref();
    // Set after the maximum, which the browser would otherwise clamp it to.
    use_effect({
        let (node, taken) = (node.clone(), props.taken);
        move || {
            _ = node
                .cast::<HtmlInputElement>()
                .map(|slider| slider.set_value_as_number(taken as f64))
        }
    });
    html! {
        <input ref={node} type="range" aria-label="Step" min="0" max={props.planned.to_string()}
            disabled={props.planned == 0} oninput={&props.onseek} />
    }
}

/// `q1 (4, 6)`.
fn configuration(session: &Session, at: &Configuration) -> String {
    let model = session.model();
    let first: Vec<_> = at
        .counters
        .iter()
        .cloned()
        .enumerate()
        .take(super::charts::SERIES)
        .collect();
    match first.len() {
        0 => model.states[at.state].clone(),
        _ => format!(
            "{} {}",
            model.states[at.state],
            crate::explain::per_counter(model, &first)
        ),
    }
}

fn progress(session: &Session, player: &Player, can_go_on: bool, is_concealed: bool) -> String {
    let (taken, n) = (player.taken(), session.n);
    let steps = counted(taken, "step");
    let length = |steps: usize| match has_size(session.model()) {
        true => format!("L({n}) = {steps}"),
        false => counted(steps, "step"),
    };
    match player.script() {
        _ if player.is_full() => format!("after {steps}. The simulator goes no further."),
        Script::Longest if can_go_on => format!(
            "at step {taken} of a longest run: {}.",
            length(taken + player.ahead().len())
        ),
        Script::Longest => format!("ends a longest run: {}.", length(taken)),
        Script::Endless if is_concealed => format!("after {steps}."),
        Script::Endless => format!(
            "at step {taken} of a run that never ends, from {}.",
            configuration(session, player.simulator().start())
        ),
        Script::Free if can_go_on => format!("after {steps}."),
        Script::Free => format!("after {steps}. No transition is enabled, so the run ends."),
    }
}
