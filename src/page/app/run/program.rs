//! The Run view for C: it steps through the source.

use std::cell::Cell;
use std::rc::Rc;

use dashu_int::IBig;
use yew::prelude::*;

use super::session::SPEEDS;
use super::transport::{self, Control, Position};
use super::{keys, program_state};
use crate::format::c::{self, Reading};
use crate::page::app::state::{Action, App, Checked, Marks, Mode, use_app};
use crate::page::app::widgets::NumberField;
use crate::run::c::{Given, Trace};

const FIRST_N: u32 = 5;
const KEYS: &str = "Keys: ← and → step, Space plays, 0 resets.";

#[derive(PartialEq, Properties)]
pub(super) struct ProgramRunProps {
    pub checked: Checked,
}

/// It is changed in place, since a timer holds it.
struct Playback {
    at: Cell<usize>,
    is_playing: Cell<bool>,
    speed: Cell<usize>,
}

impl Playback {
    /// From the beginning.
    fn play(&self) {
        self.at.set(0);
        self.is_playing.set(true);
    }

    fn control(&self, control: Control, last: usize) {
        let at = self.at.get().min(last);
        let (at, is_playing) = match control {
            Control::Speed(speed) => return self.speed.set(speed),
            Control::Reset => (0, false),
            Control::Back => (at.saturating_sub(1), false),
            Control::Forward => (at + 1, false),
            Control::Seek(to) => (to, false),
            Control::Toggle if at == last => (0, true),
            Control::Toggle => (at, !self.is_playing.get()),
            Control::Tick(steps) => (at + steps as usize, true),
        };
        self.at.set(at.min(last));
        self.is_playing.set(is_playing && at < last);
    }

    /// The remote steps the run as far as it goes, and then leads on.
    fn follow_remote(&self, app: &App, offset: isize, last: usize) {
        let reach = if app.mode == Mode::Present {
            keys::REMOTE_STEPS.min(last)
        } else {
            last
        };
        match self.at.get() {
            at if offset > 0 && at < reach => self.control(Control::Forward, last),
            at if offset < 0 && (1..=reach).contains(&at) => self.control(Control::Back, last),
            _ => app
                .remote_beyond_run(offset)
                .into_iter()
                .for_each(|it| app.dispatch(it)),
        }
    }
}

#[component]
pub(super) fn ProgramRun(ProgramRunProps { checked }: &ProgramRunProps) -> Html {
    let (app, redraw) = (use_app(), use_force_update());
    // An edit of what no loop depends on keeps the subject, but not its statements.
    let is_on_show = checked.subject == app.subject && app.diagnostics.is_empty();
    let source = if is_on_show {
        &app.source
    } else {
        &checked.subject.source
    };
    let reading = use_memo(source.clone(), |source| c::read(source).ok());
    let runs = checked.proved.start().map(|own| &own.program_runs);
    let runs = runs.filter(|_| !app.is_concealed());
    let proofs = runs.and_then(|runs| runs.endless.as_ref().or(runs.worst.as_ref()));
    let (n, given) = (app.scene.n.unwrap_or(FIRST_N), &app.scene.given);
    let followed = proofs.filter(|_| given.is_proofs);
    let trace = use_memo(
        (source.clone(), n, given.clone(), followed.cloned()),
        |_| {
            Option::as_ref(&reading).map(|reading| Rc::new(Trace::new(reading, n, given, followed)))
        },
    );
    let playback = use_memo((source.clone(), app.opened), |_| Playback {
        at: app.scene.at.into(),
        is_playing: false.into(),
        speed: 1.into(),
    });
    let last = Option::as_ref(&trace).map_or(0, |trace| trace.moments.len() - 1);
    let (at, is_playing) = (playback.at.get().min(last), playback.is_playing.get());
    let key = (Rc::as_ptr(&playback), last);
    let control = use_callback(key, {
        let (playback, redraw) = (playback.clone(), redraw.clone());
        move |control, _| {
            playback.control(control, last);
            redraw.force_update();
        }
    });
    transport::use_ticks(is_playing.then(|| SPEEDS[playback.speed.get()]), &control);
    let press = use_callback(key, {
        let (app, playback, control) = (app.clone(), playback.clone(), control.clone());
        move |event: KeyboardEvent, _| {
            match (keys::remote(&event), keys::control(&event)) {
                (Some(offset), _) => playback.follow_remote(&app.latest(), offset, last),
                (_, Some(pressed)) => control.emit(pressed),
                _ => return,
            }
            event.prevent_default();
            redraw.force_update();
        }
    });
    keys::use_keys(press);
    let watch = app.callback({
        let playback = playback.clone();
        move |()| {
            playback.speed.set(0);
            playback.play();
            Action::Watching
        }
    });
    use_effect_with(app.is_watch_due && is_on_show, move |&is_due| {
        _ = is_due.then(|| watch.emit(()))
    });
    let shown = Option::as_ref(&reading).zip(Option::as_ref(&trace));
    let marks = shown
        .filter(|_| is_on_show)
        .map(|(reading, trace)| marks(checked, reading, trace, at));
    let light = app.callback(Action::Highlight);
    use_effect_with((marks, key), move |(marks, _)| {
        marks.clone().into_iter().for_each(|it| light.emit(it))
    });
    let record = app.callback(Action::RecordStatement);
    use_effect_with((!is_playing).then_some(at), move |at| {
        at.iter().for_each(|&at| record.emit(at))
    });
    let Some((reading, trace)) = shown else {
        return Html::default();
    };

    let is_endless = runs.is_some_and(|runs| runs.endless.is_some());
    let play = proofs.map(|_| {
        let (playback, size) = (playback.clone(), size_of(trace, n));
        let onclick = app.callback(move |_| {
            playback.play();
            transport::focus_pause();
            let given = Given {
                is_proofs: true,
                ..Given::default()
            };
            Action::Give(size, given)
        });
        let label = if is_endless {
            "Play the endless run"
        } else {
            "Play the worst run"
        };
        html! { <button type="button" class="button primary" {onclick}>{ label }</button> }
    });
    // A change by hand goes on from the values on show, wherever they came from.
    let give = Callback::from({
        let (app, trace, is_followed) = (app.clone(), trace.clone(), followed.is_some());
        move |change: Box<dyn FnOnce(&mut Given)>| {
            let mut given = app.latest().scene.given.clone();
            if is_followed {
                given = trace.as_given(trace.moments[at].reads);
            }
            given.is_proofs = false;
            change(&mut given);
            app.dispatch(Action::Give(n, given));
        }
    });
    let input = |(place, (x, value)): (usize, &(usize, IBig))| {
        let name = &reading.flow.variables[*x].name;
        let onchange = give.reform(move |value| -> Box<dyn FnOnce(&mut Given)> {
            Box::new(move |given| _ = given.inputs.insert(place, value))
        });
        program_state::setting(
            name,
            html! { <NumberField label={format!("Input {name}")} value={value.to_string()} {onchange} /> },
        )
    };
    let set_data = give.reform(|(read, value)| -> Box<dyn FnOnce(&mut Given)> {
        Box::new(move |given| _ = given.data.insert(read, value))
    });
    let position = Position {
        taken: at,
        planned: last,
        can_go_on: at < last,
        is_playing,
        speed: playback.speed.get(),
    };
    let whose = followed.map(|_| {
        if is_endless {
            "the endless run"
        } else {
            "the worst run"
        }
    });
    let view = program_state::Shown {
        source,
        reading,
        trace,
        at,
    };
    html! {
        <div class="view run">
            <div class="row view-controls">
                { for trace.inputs.iter().enumerate().map(input) }
                if trace.inputs.is_empty() {
                    <span class="muted">{ "The program has no inputs." }</span>
                }
                { play }
            </div>
            { transport::bar(position, KEYS, &control) }
            { view.status(whose, is_playing) }
            { view.data(&set_data) }
            { view.values() }
            <program_state::Course trace={trace.clone()} names={view.names()} {at} />
        </div>
    }
}

/// The `n` that the inputs on show lie within.
fn size_of(trace: &Trace, n: u32) -> u32 {
    let sizes = trace
        .inputs
        .iter()
        .filter_map(|(_, value)| i32::try_from(value).ok());
    sizes
        .map(i32::unsigned_abs)
        .max()
        .filter(|&size| size > 0)
        .unwrap_or(n)
}

fn marks(checked: &Checked, reading: &Reading, trace: &Trace, at: usize) -> Marks {
    let moment = trace.moments[at];
    let cover = checked
        .proved
        .start()
        .and_then(|own| own.proof.cover.as_ref());
    let nodes = cover.into_iter().flat_map(|cover| &cover.nodes).zip(0..);
    let states = nodes.filter_map(|(node, state)| (node.place == moment.place).then_some(state));
    Marks {
        line: Some(reading.flow.nodes[moment.node].line),
        ..Marks::new(states, [])
    }
}
