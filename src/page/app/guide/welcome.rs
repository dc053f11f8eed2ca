//! A first word for a newcomer, and three ways to begin.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::menu::new_practice;
use crate::page::app::browser::{after_paint, document};
use crate::page::app::state::{Action, App, Layout, Marks, Tab};
use crate::page::app::widgets::{cite, icon_button, icons};
use crate::page::lesson::{OpenSheet, Place};

/// For how many frames the focus waits for the cone, which comes from a worker.
const PATIENCE: u32 = 60;

pub(super) fn view(app: &App) -> Html {
    let known = Layout {
        knows_the_page: true,
        ..app.layout
    };
    html! {
        <section class="guide welcome" aria-label="Welcome" data-testid="welcome">
            <p>
                { "A " }<dfn>{ "VASS" }</dfn>
                { ", or vector addition system with states, is a graph whose transitions add to counters that " }
                if app.subject.model.start.is_some() {
                    { "must not go below 0, and the verdict says how long it can run from its start, as the size n grows." }
                } else {
                    { "must stay positive, and the verdict says how long it can run when every counter starts at n." }
                }
            </p>
            { icon_button(icons::CLOSE, "Close the welcome", true, app.callback(move |_| Action::Arrange(known))) }
            <div class="row">
                <button type="button" class="button primary" onclick={app.callback(|_| Action::Watch)}>
                    { "Watch it run" }
                </button>
                { invitation(app) }
                { next_lesson(app) }
                { cite("2017") }
            </div>
        </section>
    }
}

/// The first lesson that is not done, or else practice.
fn next_lesson(app: &App) -> Html {
    let is_open = |key: &String| !app.attempt_at(key).is_finished();
    // A newcomer's first screen does not wait for the course to be read.
    let next = match app.attempts.is_empty() {
        true => Some(0),
        false => OpenSheet::course().keys.iter().position(is_open),
    };
    let label = next.map_or("Practise".into(), |at| format!("Start lesson {}", at + 1));
    let begin = move |_| next.map_or_else(new_practice, |at| Action::Begin(Place::lesson(at)));
    html! { <button type="button" class="button" onclick={app.callback(begin)}>{ label }</button> }
}

/// Makes an increment ready to be dragged: a loop's if there is one, since that is its own effect.
fn invitation(app: &App) -> Option<Html> {
    let checked = app.checked().filter(|_| app.why_unmovable().is_none())?;
    let (model, part) = (&checked.subject.model, checked.main_part()?);
    let is_loop = |&t: &usize| model.transitions[t].source == model.transitions[t].target;
    let transition = checked.parts()[part]
        .transitions
        .iter()
        .copied()
        .max_by_key(is_loop)?;
    let app = app.clone();
    let onclick = move |_| {
        app.dispatch(Action::ShowTab(Tab::Geometry));
        app.dispatch(Action::Select(Marks::transitions([transition])));
        focus_cone(PATIENCE);
    };
    Some(html! { <button type="button" class="button" {onclick}>{ "Drag an effect" }</button> })
}

/// That also scrolls to it, and lets the arrow keys move the increment.
fn focus_cone(patience: u32) {
    after_paint(
        move || match document().query_selector("[data-testid=cone]") {
            Ok(Some(cone)) => drop(cone.unchecked_into::<HtmlElement>().focus()),
            _ if patience > 0 => focus_cone(patience - 1),
            _ => {}
        },
    );
}
