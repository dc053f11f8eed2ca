//! The slides of the open sheet, and what can be done with all of them.

use std::rc::Rc;

use yew::prelude::*;

use super::{tick, words};
use crate::page::app::state::{Action, Errand, use_app};
use crate::page::app::widgets::{Dialog, icon_button, icons, use_shown};
use crate::page::lesson::{Assignment, Slide};

#[derive(PartialEq, Properties)]
pub(super) struct ContentsProps {
    pub assignment: Rc<Assignment>,
}

#[component]
pub(super) fn Contents(ContentsProps { assignment }: &ContentsProps) -> Html {
    let (app, (is_shown, show)) = (use_app(), use_shown());
    let open = &assignment.open;
    let closing = |action: Box<dyn Fn() -> Action>| {
        let show = show.clone();
        app.callback(move |_| {
            show.emit(false);
            action()
        })
    };
    let row = |(at, slide): (usize, &Slide)| {
        let place = open.place(at);
        html! {
            <li>
                <button type="button" class="menu-item" aria-current={(at == assignment.at).then_some("step")}
                    onclick={closing(Box::new(move || Action::Begin(place.clone())))}>
                    <span class="muted">{ at + 1 }</span>
                    <span class="slide-label">{ words(slide.label()) }</span>
                    { tick(&app, &open.keys[at]) }
                </button>
            </li>
        }
    };
    let tool = |label: &str, errand: fn(&Assignment) -> Errand| {
        let assignment = assignment.clone();
        let onclick = closing(Box::new(move || Action::Do(errand(&assignment))));
        html! { <button type="button" class="button" {onclick}>{ label }</button> }
    };
    html! {
        <>
            { icon_button(icons::LIST, "Contents", true, show.reform(|_| true)) }
            if is_shown {
                <Dialog title={open.sheet.shown_title().to_owned()} class="contents" onclose={show.reform(|()| false)}>
                    <div class="stack">
                        <div class="row">
                            { tool("Hand in…", |_| Errand::HandIn) }
                            { tool("Print…", |it| Errand::Print(it.open.sheet.clone().into())) }
                            { tool("Edit a copy…", |it| Errand::EditCopy(it.open.clone(), it.at)) }
                        </div>
                        <ol class="slide-list">{ for assignment.slides().iter().enumerate().map(row) }</ol>
                    </div>
                </Dialog>
            }
        </>
    }
}
