//! The small form in which an effect or a name is typed, where that thing is.

use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::controller::Controller;
use crate::page::app::browser::{descendants, document};
use crate::page::app::editor::entry::{Entry, Field};
use crate::page::app::state::{Action, Notice};
use crate::page::app::widgets::{icon, icon_button, icons};
use crate::page::diagram::Item;
use crate::page::space::Vec2;

pub(super) fn prompt(controller: &Controller) -> Option<Html> {
    let session = controller.session.borrow();
    let entry = session.entry?;
    let fields = entry.fields(&controller.app.document)?;
    let area = match entry {
        Entry::State(q) => controller.diagram.area_of(Item::State(q)),
        Entry::Transition(t) => controller.diagram.area_of(Item::Transition(t)),
        Entry::Counter(_) | Entry::Initial(_) | Entry::Title => None,
    };
    let at = area.map_or(Vec2::default(), |area| {
        session.viewport.to_screen(area.center())
    });
    let advice = entry.advice(&controller.app.document.model);
    let shared = controller.session.clone();
    let typed = Callback::from(move |()| std::mem::take(&mut shared.borrow_mut().typed));
    let (controller, number) = (controller.clone(), session.entries);
    let finish = Callback::from(move |ending| {
        let is_open = controller.session.borrow().entries == number;
        is_open.then(|| finish(&controller, ending))?
    });
    Some(html! { <Prompt key={number} {fields} {typed} {at} {advice} {finish} /> })
}

enum Ending {
    Submitted(Vec<String>),
    /// The focus went elsewhere.
    Left(Vec<String>),
    Cancelled,
}

/// Returns the mistake that keeps the form open.
fn finish(controller: &Controller, ending: Ending) -> Option<String> {
    let submit = |values: &[String]| {
        controller
            .act(|session, board| session.submit(board, values))
            .err()
    };
    let close = || controller.act(|session, _| session.entry = None);
    match ending {
        Ending::Submitted(values) => {
            if let Some(mistake) = submit(&values) {
                return Some(mistake);
            }
            controller.focus();
        }
        Ending::Left(values) => {
            if let Some(mistake) = submit(&values) {
                let notice = Notice::info(format!("“{}” was not applied: {mistake}", values[0]));
                controller.app.dispatch(Action::Notify(notice));
                close();
            }
        }
        Ending::Cancelled => {
            controller.act(|session, board| session.cancel_entry(board));
            controller.focus();
        }
    }
    None
}

#[derive(PartialEq, Properties)]
struct PromptProps {
    fields: Vec<Field>,
    typed: Callback<(), String>,
    at: Vec2,
    advice: Option<String>,
    finish: Callback<Ending, Option<String>>,
}

fn inputs(form: &NodeRef) -> Vec<HtmlInputElement> {
    descendants(form, "input")
        .into_iter()
        .map(JsCast::unchecked_into)
        .collect()
}

#[component]
fn Prompt(props: &PromptProps) -> Html {
    let form = use_node_ref();
    let mistake = use_state(|| None);
    use_effect_with((), {
        let (form, fields, typed) = (form.clone(), props.fields.clone(), props.typed.clone());
        move |()| {
            for (input, (_, text)) in inputs(&form).iter().zip(fields) {
                input.set_value(&text);
            }
            if let Some(first) = inputs(&form).first() {
                let _ = first.focus();
                match typed.emit(()) {
                    typed if typed.is_empty() => first.select(),
                    typed => first.set_value(&typed),
                }
            }
        }
    });

    let end = {
        let (form, finish, mistake) = (form.clone(), props.finish.clone(), mistake.clone());
        Callback::from(move |ending: fn(Vec<String>) -> Ending| {
            let values = inputs(&form).iter().map(HtmlInputElement::value).collect();
            mistake.set(finish.emit(ending(values)));
        })
    };
    let onsubmit = end.reform(|event: SubmitEvent| {
        event.prevent_default();
        Ending::Submitted
    });
    let onkeydown = end.filter_reform(|event: KeyboardEvent| {
        let cancel: fn(_) -> _ = |_| Ending::Cancelled;
        (event.key() == "Escape" && !event.is_composing()).then_some(cancel)
    });
    let cancel = end.reform(|_| |_| Ending::Cancelled);
    let onfocusout = end.filter_reform({
        let form = form.clone();
        move |event: FocusEvent| {
            let next = event.related_target().map(JsCast::unchecked_into);
            let stays = form.get()?.contains(next.as_ref()) || document().has_focus() == Ok(false);
            (!stays).then_some(Ending::Left as fn(_) -> _)
        }
    });

    let field = |(index, (caption, _)): (usize, &Field)| {
        html! {
            <input type="text" class="field" aria-label={*caption} placeholder={*caption}
                aria-describedby="prompt-note" aria-invalid={(index == 0 && mistake.is_some()).to_string()}
                autocapitalize="off" autocomplete="off" spellcheck="false" />
        }
    };
    html! {
        <form ref={form} class="prompt" style={format!("--x:{:.0}px;--y:{:.0}px", props.at.x, props.at.y)}
            tabindex="-1" {onsubmit} onkeydown={move |e| { onkeydown.emit(e); }} onfocusout={move |e| { onfocusout.emit(e); }}>
            { for props.fields.iter().enumerate().map(field) }
            <button class="button primary icon-only" aria-label="Apply">{ icon(icons::CHECK) }</button>
            { icon_button(icons::CLOSE, "Cancel", true, cancel) }
            <p id="prompt-note" class={if mistake.is_some() { "mistake" } else { "muted" }} aria-live="polite">
                { mistake.as_ref().or(props.advice.as_ref()).cloned() }
            </p>
        </form>
    }
}
