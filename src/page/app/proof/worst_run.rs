//! The worst run: its schedule, which can be played at any `n`, beside its counters over time.

use std::rc::Rc;

use dashu_int::IBig;
use gloo_timers::callback::Interval;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::prose;
use crate::explain::Line;
use crate::notation::rounded;
use crate::page::app::browser::scroll_to_row;
use crate::page::app::plot_view::{Drawing, Plot};
use crate::page::app::run::LARGEST_N;
use crate::page::app::state::{Action, App, ArrowNotes, Checked, Marks, use_app};
use crate::page::app::widgets::{CountField, icon_button, icons};
use crate::page::plot::Timeline;
use crate::run::{Moment, Playback};

/// A run is played in about this many ticks, and a short one a step at a time.
const TICKS: u32 = 360;
const FASTEST_TICK_MS: u32 = 33;
const SLOWEST_TICK_MS: u32 = 200;
/// The scrubber has at most this many stops.
const STOPS: u32 = 1000;

#[derive(PartialEq, Properties)]
pub(super) struct WorstRunProps {
    pub checked: Checked,
    /// The step's title, and its words.
    pub head: Html,
    pub text: String,
}

struct Prepared {
    playback: Playback,
    timeline: Timeline,
    opening: String,
    code: Vec<Line>,
}

fn short(number: &IBig) -> String {
    rounded(&number.clone().into_parts().1)
}

#[component]
pub(super) fn WorstRun(props: &WorstRunProps) -> Html {
    let app = use_app();
    let (checked, is_general) = (&props.checked, app.scene.is_general);
    let prepared = use_memo((checked.clone(), is_general, app.scene.n), |_| {
        let answer = checked.asked(is_general);
        let playback = answer.playback(app.scene.n.map(|n| n.min(LARGEST_N)))?;
        Some(Rc::new(Prepared {
            timeline: Timeline::new(answer.model, &playback, answer.falling_sum()),
            opening: answer.run_opening()?,
            code: answer.code(),
            playback,
        }))
    });
    // While it plays, the place is kept here. The scene, and so the address, gets it on a pause.
    let playing = use_state(|| None::<IBig>);
    let length = (*prepared)
        .as_ref()
        .map_or(IBig::ZERO, |it| it.playback.length.clone());
    let step = (*playing)
        .clone()
        .unwrap_or(app.scene.played.clone())
        .min(length.clone());
    let model = &checked.subject.model;
    let now = (*prepared)
        .as_ref()
        .map(|it| it.playback.after(model, Some(&step)));
    let now = Rc::new(now.unwrap_or_default());
    use_marks(&app, checked, &now);
    let listing = use_node_ref();
    use_effect_with((listing.clone(), now.next), |(listing, _)| {
        scroll_to_row(listing, ".lit")
    });
    let seek = {
        let playing = playing.setter();
        app.callback(move |to: IBig| {
            playing.set(None);
            Action::PlayTo(to)
        })
    };
    use_effect_with(((*playing).clone(), length.clone()), {
        let (playing, seek) = (playing.setter(), seek.clone());
        move |(step, length): &(Option<IBig>, IBig)| {
            let timer = step.as_ref().map(|step| {
                let (next, length) = (step + length / TICKS + IBig::ONE, length.clone());
                let pause = TICKS * FASTEST_TICK_MS / (&length + IBig::ONE);
                Interval::new(
                    pause.clamp(FASTEST_TICK_MS, SLOWEST_TICK_MS),
                    move || match next < length {
                        true => playing.set(Some(next.clone())),
                        false => seek.emit(length.clone()),
                    },
                )
            });
            move || drop(timer)
        }
    });
    let Some(prepared) = (*prepared).clone() else {
        return Html::default();
    };

    let to = |step: IBig| seek.reform(move |_| step.clone());
    let (symbol, verb, toggle) = match *playing {
        Some(_) => (icons::PAUSE, "Pause", to(step.clone())),
        None => {
            let (playing, from) = (
                playing.setter(),
                if step < length {
                    step.clone()
                } else {
                    IBig::ZERO
                },
            );
            (
                icons::PLAY,
                "Play",
                Callback::from(move |_| playing.set(Some(from.clone()))),
            )
        }
    };
    let stops = u32::try_from(&length).map_or(STOPS, |all| all.clamp(1, STOPS));
    let scrub = {
        let length = length.clone();
        seek.reform(move |event: InputEvent| {
            let stop = event
                .target_unchecked_into::<HtmlInputElement>()
                .value_as_number();
            &length * stop as u32 / stops
        })
    };
    let stop = &step * stops / length.clone().max(IBig::ONE);
    let Playback { n, m, .. } = &prepared.playback;
    let asked = app.scene.n.or(u32::try_from(n).ok()).unwrap_or(LARGEST_N);
    let scale = [("n", n, *n != asked.into()), ("m", m, m != n)].map(|(name, value, is_news)| {
        if is_news {
            format!(", {name} = {}", short(value))
        } else {
            String::new()
        }
    });
    let drawing = {
        let (prepared, step, now) = (prepared.clone(), step.clone(), now.clone());
        Drawing::new(move |page| prepared.timeline.figure(page, &step, &now))
    };
    html! {
        <>
            <div class="proof-words proof-step" data-testid="proof-step">
                { props.head.clone() }
                <p>{ &prepared.opening }</p>
                { code(&prepared.code, &now, &seek, listing) }
                { prose(&props.text) }
            </div>
            <div class="proof-playback">
                <div class="row tight transport">
                    <span class="math"><i>{ "n" }</i>{ " =" }</span>
                    <CountField label="n" value={asked} most={LARGEST_N} onchange={app.callback(Action::SetN)} />
                    { icon_button(icons::PREVIOUS, "Step back", step > IBig::ZERO, to(&step - IBig::ONE)) }
                    { icon_button(symbol, verb, true, toggle) }
                    { icon_button(icons::NEXT, "Step forward", step < length, to(&step + IBig::ONE)) }
                    <input type="range" aria-label="Step" min="0" max={stops.to_string()} value={stop.to_string()} oninput={scrub} />
                </div>
                <Plot name="worst-run" description="The counters at each step of the worst run" {drawing}>
                    <span data-testid="run-status" data-step={step.to_string()}>
                        { format!("Step {} of {}{}", short(&step), short(&length), scale.concat()) }
                    </span>
                </Plot>
            </div>
        </>
    }
}

/// Lights the next transition in the graph, and writes on each arrow how often it has fired.
#[hook]
fn use_marks(app: &App, checked: &Checked, now: &Rc<Moment>) {
    let (app, count) = (app.clone(), checked.subject.model.transitions.len());
    let is_on_show = checked.subject == app.subject;
    use_effect_with(
        (now.clone(), is_on_show, checked.clone()),
        move |(now, is_on_show, _)| {
            if *is_on_show {
                let mut values = vec![String::new(); count];
                (now.firings.iter())
                    .for_each(|(t, firings)| values[*t] = short(firings).replace("about ", "≈"));
                let meaning = "how often it has fired";
                app.dispatch(Action::Highlight(Marks::transitions(
                    now.next.map(|(_, t)| t),
                )));
                app.dispatch(Action::Annotate(
                    (!now.firings.is_empty()).then_some(ArrowNotes { meaning, values }),
                ));
            }
            move || app.dispatch(Action::Annotate(None))
        },
    );
}

/// A repeat that is under way says how far it is, and can be stepped over.
fn code(lines: &[Line], now: &Moment, seek: &Callback<IBig>, listing: NodeRef) -> Html {
    let row = |line: &Line| {
        let is_next = now.next.is_some_and(|(next, _)| Some(next) == line.step);
        let open = now.within.iter().find(|open| Some(open.line) == line.repeat).map(|open| {
            let (end, progress) = (open.end.clone(), format!("{} of {}", short(&(&open.index + IBig::ONE)), short(&open.count)));
            html! {
                <button type="button" class="button quiet" title="Step over this repeat"
                    aria-label={format!("Step over this repeat, now in round {progress}")} onclick={seek.reform(move |_| end.clone())}>
                    { progress }{ icons::icon(icons::SKIP) }
                </button>
            }
        });
        html! {
            <li class={classes!(is_next.then_some("lit"), line.step.is_none().then_some("repeat"))}
                style={format!("--depth: {}", line.depth)} aria-current={is_next.then_some("step")}>
                <span>{ &line.text }</span>{ open }
            </li>
        }
    };
    html! { <ol ref={listing} class="schedule" data-testid="schedule" aria-label="Schedule" tabindex="0">{ for lines.iter().map(row) }</ol> }
}
