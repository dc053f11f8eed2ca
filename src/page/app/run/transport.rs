//! Reset, step and play, and where the run has got to.

use std::rc::Rc;

use gloo_timers::callback::Interval;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::session::{SPEEDS, Session};
use crate::notation::counted;
use crate::page::app::browser::document;
use crate::page::app::widgets::{Select, icon_button, icons};
use crate::run::{Configuration, Player, Script, has_size};

const KEYS: &str = "Keys: 1 to 9 fire, ← and → step, Space plays, 0 resets.";
const RESET: &str = "M5 4.5v11M15 4.5L8 10l7 5.5z";

const TICKS_A_SECOND: u32 = 30;

#[derive(Clone, Copy)]
pub(super) enum Control {
    Reset,
    Back,
    Forward,
    Toggle,
    Seek(usize),
    /// An index into `SPEEDS`.
    Speed(usize),
    /// So many steps are due, as the run plays.
    Tick(u32),
}

pub(super) struct Position {
    pub taken: usize,
    pub planned: usize,
    pub can_go_on: bool,
    pub is_playing: bool,
    pub speed: usize,
}

pub(super) fn bar(position: Position, keys: &'static str, control: &Callback<Control>) -> Html {
    let Position {
        taken,
        planned,
        can_go_on,
        ..
    } = position;
    let (symbol, verb) = match position.is_playing {
        true => (icons::PAUSE, "Pause"),
        false => (icons::PLAY, "Play"),
    };
    let seek = control.reform(|event: InputEvent| {
        let slider = event.target_unchecked_into::<HtmlInputElement>();
        Control::Seek(slider.value_as_number() as usize)
    });
    let on = |pressed: Control| control.reform(move |_| pressed);
    let speeds = SPEEDS.map(|speed| format!("{speed} steps/s")).to_vec();
    html! {
        <div class="row tight transport" title={keys}>
            { icon_button(RESET, "Reset", true, on(Control::Reset)) }
            { icon_button(icons::PREVIOUS, "Step back", taken > 0, on(Control::Back)) }
            { icon_button(symbol, verb, can_go_on || taken > 0, on(Control::Toggle)) }
            { icon_button(icons::NEXT, "Step forward", can_go_on, on(Control::Forward)) }
            <Scrubber {taken} {planned} onseek={seek} />
            <Select label="Speed" options={speeds} chosen={position.speed}
                onpick={control.reform(Control::Speed)} />
        </div>
    }
}

/// `speed` is in steps a second, and `None` at rest.
#[hook]
pub(super) fn use_ticks(speed: Option<u32>, control: &Callback<Control>) {
    use_effect_with((speed, control.clone()), |(speed, control)| {
        let timer = speed.map(|speed| {
            let (ticks, control) = (speed.min(TICKS_A_SECOND), control.clone());
            Interval::new(1000 / ticks, move || {
                control.emit(Control::Tick(speed / ticks))
            })
        });
        move || drop(timer)
    });
}

/// Moves the focus on from the button that began a script, where Space would begin it again.
pub(super) fn focus_pause() -> Option<()> {
    let find = |selector| document().query_selector(selector).ok()?;
    find(".run .view-controls button:focus")?;
    let toggle = find(".transport [aria-label=Pause], .transport [aria-label=Play]")?;
    toggle.unchecked_into::<HtmlElement>().focus().ok()
}

pub(super) fn view(session: &Rc<Session>, is_concealed: bool) -> Html {
    let player = session.player();
    let (taken, can_go_on) = (player.taken(), player.next_step(session.model()).is_some());
    let position = Position {
        taken,
        planned: taken + player.ahead().len(),
        can_go_on,
        is_playing: session.playing.get(),
        speed: session.speed.get(),
    };
    html! {
        <>
            { bar(position, KEYS, &session.callback(|session, pressed| session.control(pressed))) }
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
