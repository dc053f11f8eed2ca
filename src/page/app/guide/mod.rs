//! What stands above the graph: a first word for a newcomer, or a lesson, an exercise or practice.

mod guess;
mod menu;
mod task;
mod welcome;

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

pub(super) use menu::LessonMenu;

use super::parts::later;
use super::state::{Action, App, Mode, Opening, Origin, Scene, use_app};
use super::widgets::{cite, icon, icon_button, icons, unbroken};
use crate::examples::{self, Example};
use crate::page::lesson::{Assignment, Kind, LESSONS, Lesson, ROUNDS};

#[component]
pub(super) fn Guide() -> Html {
    let (app, node) = (use_app(), use_node_ref());
    // Each task, and each paragraph that is presented, is read from its top.
    let page = (app.assignment()).map(|open| (open.kind.key(), app.shown_slide()));
    use_effect_with((node.clone(), page), |(node, _)| {
        if let Some(guide) = node.cast::<Element>() {
            guide.set_scroll_top(0);
        }
    });
    match &app.scene.assignment {
        Some(open) => {
            later!(Views, (app: App, open: Rc<Assignment>, node: NodeRef) => assignment(&app, &open, node))
        }
        None if app.mode == Mode::Normal && !app.layout.knows_the_page => welcome::view(&app),
        None => Html::default(),
    }
}

fn assignment(app: &App, open: &Rc<Assignment>, node: NodeRef) -> Html {
    let (place, title, noun) = match open.kind {
        Kind::Lesson(at) => (Some((at, LESSONS.len())), &*LESSONS[at].title, "lesson"),
        Kind::Practice { round, .. } => (Some((round, ROUNDS)), "Practice", "model"),
        Kind::Linked(_) => (None, "Exercise", "exercise"),
    };
    let turn = |offset, symbol, word: &str| {
        let to = open.neighbour(offset);
        let label = format!("{word} {noun}");
        html! {
            <button type="button" class="button quiet icon-only" aria-label={label.clone()} title={label}
                disabled={to.is_none()} onclick={to.map(|to| app.callback(move |_| Action::Begin(to.clone())))}>{ icon(symbol) }</button>
        }
    };
    let leave = if open.lesson().is_some() {
        "Leave the lesson"
    } else {
        "Leave the exercise"
    };
    html! {
        <section ref={node} class="guide lesson" aria-label={title.to_owned()} data-testid="lesson">
            <div class="lesson-head">
                <h2>
                    { place.map(|(at, count)| html! { <span class="muted">{ format!("{}/{count} ", at + 1) }</span> }) }
                    { title }{ tick(app, &open.kind) }
                </h2>
                if place.is_some() {
                    { turn(-1, icons::PREVIOUS, "Previous") }{ turn(1, icons::NEXT, "Next") }
                }
                { icon_button(icons::CLOSE, leave, true, app.callback(|_| Action::LeaveAssignment)) }
            </div>
            <div>{ open.lesson().map(|lesson| text(app, lesson)) }</div>
            <div>
                if app.shown_slide().is_none_or(|slide| slide + 1 == app.slide_count()) {
                    <task::TaskBox key={open.kind.key()} assignment={open.clone()} />
                }
            </div>
        </section>
    }
}

fn tick(app: &App, kind: &Kind) -> Option<Html> {
    let mark = || html! { <span class="solved-tick" role="img" aria-label="solved">{ icon(icons::CHECK) }</span> };
    app.attempt_at(kind).solved.then(mark)
}

fn text(app: &App, lesson: &'static Lesson) -> Html {
    let slide = app.shown_slide();
    let paragraph = |(at, text): (usize, &String)| {
        let piece = |(at, piece): (usize, &str)| match at % 2 {
            0 => html! { { unbroken(piece) } },
            _ => html! { <dfn>{ piece }</dfn> },
        };
        let is_last = at + 1 == lesson.text.len();
        let examples = lesson.see.iter().filter_map(|name| examples::find(name));
        html! {
            <>
                <p>{ for text.split('*').enumerate().map(piece) }{ " " }{ is_last.then(|| cite(&lesson.cites)) }</p>
                if is_last && !lesson.see.is_empty() {
                    <div class="row">{ for examples.map(|example| excursion(app, example)) }</div>
                }
            </>
        }
    };
    let dot = |at: usize| {
        let label = lesson
            .text
            .get(at)
            .map_or("Task".into(), |_| format!("Paragraph {}", at + 1));
        html! {
            <button type="button" aria-label={label.clone()} title={label} aria-current={(slide == Some(at)).then_some("step")}
                onclick={app.callback(move |_| Action::ShowSlide(at))} />
        }
    };
    let shown = lesson
        .text
        .iter()
        .enumerate()
        .filter(|(at, _)| slide.is_none_or(|slide| slide == *at));
    html! {
        <div class="lesson-text">
            <div class="lesson-slides">{ for (0..app.slide_count()).map(dot) }</div>
            { for shown.map(paragraph) }
        </div>
    }
}

/// Opens an example without leaving the lesson.
fn excursion(app: &App, example: Example) -> Html {
    let is_open = example.source == &*app.source && !app.is_concealed();
    let state = app.clone();
    let onclick = app.callback(move |_| {
        let opening = state.opening(example.source.into(), Origin::Example(example.name.into()));
        let (assignment, slide) = (state.scene.assignment.clone(), state.scene.slide);
        let scene = Scene {
            assignment,
            is_excursion: true,
            slide,
            ..opening.scene.clone()
        };
        Action::OpenAs(Opening { scene, ..opening }.into())
    });
    html! { <button type="button" class="button" aria-pressed={is_open.to_string()} {onclick}>{ example.title() }</button> }
}
