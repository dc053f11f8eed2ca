//! The lessons: their menu, and the strip above the graph.

mod task;

use dashu_int::IBig;
use yew::prelude::*;

use super::state::{Action, App, Origin, Tab, use_app};
use super::widgets::{Menu, MenuItem, icon_button, icons};
use crate::examples;
use crate::lesson::{self, Lesson};

/// Opens the lesson's model, view and vector.
pub(super) fn begin(app: &App, lesson: &Lesson) {
    open_within(app, lesson, lesson.source());
    app.dispatch(Action::ShowTab(
        Tab::from_name(&lesson.view).unwrap_or_default(),
    ));
    app.dispatch(try_vector(lesson.vector.as_deref()));
}

fn open_within(app: &App, lesson: &Lesson, source: String) {
    let origin = Origin::Lesson(lesson.name.clone());
    app.dispatch(Action::Open { source, origin });
}

pub(super) fn try_vector(vector: Option<&[i32]>) -> Action {
    Action::TryNormal(vector.map(|vector| vector.iter().copied().map(IBig::from).collect()))
}

fn on_begin(app: &App, lesson: Option<&'static Lesson>) -> Callback<MouseEvent> {
    let app = app.clone();
    Callback::from(move |_| lesson.into_iter().for_each(|lesson| begin(&app, lesson)))
}

#[component]
pub(super) fn LessonMenu() -> Html {
    let app = use_app();
    let item = |(at, lesson): (usize, &'static Lesson)| {
        html! { <MenuItem onclick={on_begin(&app, Some(lesson))}>{ format!("{}. {}", at + 1, lesson.title) }</MenuItem> }
    };
    html! { <Menu label="Lessons" icon={icons::LESSONS}>{ for lesson::ALL.iter().enumerate().map(item) }</Menu> }
}

#[component]
pub(super) fn LessonStrip() -> Html {
    let app = use_app();
    let Some(at) = lesson::ALL
        .iter()
        .position(|lesson| Some(&lesson.name) == app.lesson.as_ref())
    else {
        return Html::default();
    };
    let lesson = &lesson::ALL[at];
    let (previous, next) = (
        at.checked_sub(1).map(|at| &lesson::ALL[at]),
        lesson::ALL.get(at + 1),
    );
    let compare = |example: examples::Example| {
        let app = app.clone();
        let onclick = move |_| open_within(&app, lesson, example.source.into());
        html! { <button type="button" class="button" {onclick}>{ example.title() }</button> }
    };
    html! {
        <section class="lesson" aria-label="Lesson" data-testid="lesson">
            <div class="lesson-head">
                <h2><span class="muted">{ format!("{}/{} ", at + 1, lesson::ALL.len()) }</span>{ &lesson.title }</h2>
                { icon_button(icons::PREVIOUS, "Previous lesson", previous.is_some(), on_begin(&app, previous)) }
                { icon_button(icons::NEXT, "Next lesson", next.is_some(), on_begin(&app, next)) }
                { icon_button(icons::CLOSE, "Leave the lesson", true, app.callback(|_| Action::SetLesson(None))) }
            </div>
            <div class="lesson-text">
                { for lesson.text.iter().map(|text| paragraph(text)) }
                if !lesson.see.is_empty() {
                    <div class="row">{ for lesson.see.iter().filter_map(|name| examples::find(name)).map(compare) }</div>
                }
            </div>
            <task::TaskBox key={at} {lesson} {next} />
        </section>
    }
}

fn paragraph(text: &str) -> Html {
    let piece = |(at, piece): (usize, &str)| match at % 2 {
        0 => html! { { piece } },
        _ => html! { <dfn>{ piece }</dfn> },
    };
    html! { <p>{ for text.split('*').enumerate().map(piece) }</p> }
}
