//! The small form in which an effect or a name is typed, where that thing is.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use super::controller::Controller;
use crate::page::app::browser::{descendants, document};
use crate::page::app::editor::entry::{Entry, Field};
use crate::page::app::widgets::{icon, icon_button, icons};
use crate::page::diagram::Item;
use crate::page::space::Vec2;

pub(super) fn prompt(controller: &Controller) -> Option<Html> {
    let session = controller.session.borrow();
    let entry = session.entry?;
    let fields = entry.fields(&controller.app.document)?;
    let (diagram, viewport) = (&controller.diagram, session.viewport);
    let (class, at) = match entry {
        // Below the state, so that an arrow can be drawn from it straight away.
        Entry::State(q) => (diagram.area_of(Item::State(q)))
            .map(|area| (Some("naming"), Vec2::new(area.center().x, area.max.y))),
        Entry::Transition(t) => {
            (diagram.area_of(Item::Transition(t))).map(|area| (None, area.center()))
        }
        Entry::NewTransition | Entry::Counter(_) | Entry::Initial(_) | Entry::Title => None,
    }
    .map_or_else(Default::default, |(class, at)| {
        (class, viewport.to_screen(at))
    });
    let advice = entry.advice(&controller.app.document.model);
    let shared = controller.session.clone();
    let typed = Callback::from(move |()| std::mem::take(&mut shared.borrow_mut().typed));
    let (controller, number) = (controller.clone(), session.entries);
    let finish = Callback::from(move |ending| {
        let is_open = controller.session.borrow().entries == number;
        is_open.then(|| finish(&controller, ending))?
    });
    Some(html! { <Prompt key={number} {fields} {typed} {class} {at} {advice} {finish} /> })
}

enum Ending {
    Submitted(Vec<String>),
    /// The focus went elsewhere.
    Left(Vec<String>),
    Cancelled,
}

/// Returns the mistake that keeps the form open.
fn finish(controller: &Controller, ending: Ending) -> Option<String> {
    match ending {
        Ending::Submitted(values) => {
            if let Err(mistake) = controller.act(|session, board| session.submit(board, &values)) {
                return Some(mistake);
            }
            controller.focus();
        }
        Ending::Left(values) => controller.act(|session, board| session.leave(board, &values)),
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
    class: Option<&'static str>,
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

/// Focusing shows only the first field.
fn reveal(form: &NodeRef) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    if let Some(form) = form.cast::<Element>() {
        form.scroll_into_view_with_scroll_into_view_options(&options);
    }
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
                reveal(&form);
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
    let (Vec2 { x, y }, letters) = (props.at, props.fields[0].1.chars().count());
    let style = format!("--x:{x:.0}px;--y:{y:.0}px;--letters:{letters}");
    html! {
        <form ref={form} class={classes!("prompt", props.class)} {style}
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
