//! The Lessons menu.

use yew::prelude::*;

use super::tick;
use crate::page::app::parts::later;
use crate::page::app::state::{Action, Errand, use_app};
use crate::page::app::widgets::{Menu, MenuItem, icons};
use crate::page::lesson::{OpenSheet, Place, SheetId, Slide};

#[component]
pub(crate) fn LessonMenu() -> Html {
    html! { <Menu label="Lessons" icon={icons::LESSONS}>{ later!(Views, () => html! { <Items /> }) }</Menu> }
}

/// Rendered only while the menu is open.
#[component]
fn Items() -> Html {
    let app = use_app();
    let course = OpenSheet::course();
    let item = |(at, lesson): (usize, &Slide)| {
        html! {
            <MenuItem onclick={app.callback(move |_| Action::Begin(Place::lesson(at)))}>
                { format!("{}. {}", at + 1, lesson.title) }{ tick(&app, &course.keys[at]) }
            </MenuItem>
        }
    };
    html! {
        <>
            { for course.sheet.slides.iter().enumerate().map(item) }
            <hr />
            <MenuItem onclick={app.callback(|_| new_practice())}>
                { "Practice" }<span class="muted">{ "random models" }</span>
            </MenuItem>
            <MenuItem onclick={app.callback(|_| Action::Begin(Place { sheet: SheetId::Homework, slide: 0 }))}>
                { "Homework" }<span class="muted">{ "the classes A–D" }</span>
            </MenuItem>
            <hr />
            <MenuItem onclick={app.callback(|_| Action::Do(Errand::EditCopy(OpenSheet::course(), 0)))}>
                { "Edit a copy of the course…" }
            </MenuItem>
        </>
    }
}

/// With a seed short enough to write on a board.
pub(super) fn new_practice() -> Action {
    let seed = (js_sys::Math::random() * 90_000.0) as u32 + 10_000;
    let sheet = SheetId::Practice(seed);
    Action::Begin(Place { sheet, slide: 0 })
}
