//! The small form in which an effect or a name is typed, where that thing is.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use super::controller::Controller;
use crate::page::app::browser::{descendants, document};
use crate::page::app::editor::entry::{Entry, Field};
use crate::page::app::editor::forecast::forecast;
use crate::page::app::editor::stepping;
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
    let app = controller.app.clone();
    let has_numbers = entry.bears_on_verdict();
    let forecast = (has_numbers && !app.is_concealed())
        .then(|| Callback::from(move |values: Vec<String>| forecast(&app, entry, &values)));
    let (controller, number) = (controller.clone(), session.entries);
    let finish = Callback::from(move |ending| {
        let is_open = controller.session.borrow().entries == number;
        is_open.then(|| finish(&controller, ending))?
    });
    Some(
        html! { <Prompt key={number} {fields} {typed} {class} {at} {advice} {has_numbers} {forecast} {finish} /> },
    )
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
    /// The arrow keys step those of the first field.
    has_numbers: bool,
    forecast: Option<Callback<Vec<String>, Option<String>>>,
    finish: Callback<Ending, Option<String>>,
}

fn inputs(form: &NodeRef) -> Vec<HtmlInputElement> {
    descendants(form, "input")
        .into_iter()
        .map(JsCast::unchecked_into)
        .collect()
}

fn values(form: &NodeRef) -> Vec<String> {
    inputs(form).iter().map(HtmlInputElement::value).collect()
}

/// Follows ↑ or ↓ in a field. `None` if that changes nothing.
fn step(event: &KeyboardEvent) -> Option<()> {
    let size = if event.shift_key() { 10 } else { 1 };
    let by = match event.key().as_str() {
        _ if event.is_composing() => return None,
        "ArrowUp" => size,
        "ArrowDown" => -size,
        _ => return None,
    };
    let input: HtmlInputElement = event.target_unchecked_into();
    let cursor = input.selection_start().ok()??;
    let step = stepping::step(&input.value(), cursor as usize, by)?;
    event.prevent_default();
    let (from, to) = (step.from as u32, step.to as u32);
    (input.set_range_text_with_start_and_end(&step.insert, from, to)).ok()?;
    let end = from + step.insert.len() as u32;
    input.set_selection_range(end, end).ok()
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
    let draft = use_state_eq(Vec::new);
    let edited = Callback::from({
        let (form, draft, mistake) = (form.clone(), draft.setter(), mistake.setter());
        move |()| {
            draft.set(values(&form));
            mistake.set(None);
        }
    });
    let forecast = use_memo(
        ((*draft).clone(), props.forecast.is_some()),
        |(draft, _)| {
            let forecast = props.forecast.as_ref().filter(|_| !draft.is_empty())?;
            forecast.emit(draft.clone())
        },
    );
    use_effect_with((), {
        let edited = edited.clone();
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
            edited.emit(());
        }
    });

    // A forecast or a mistake can make the form taller.
    use_effect_with(
        (form.clone(), forecast.clone(), (*mistake).clone()),
        |(form, ..)| reveal(form),
    );

    let end = {
        let (form, finish, mistake) = (form.clone(), props.finish.clone(), mistake.clone());
        Callback::from(move |ending: fn(Vec<String>) -> Ending| {
            mistake.set(finish.emit(ending(values(&form))));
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
        let edited = edited.clone();
        let onkeydown = (index == 0 && props.has_numbers).then_some(move |event| {
            step(&event).inspect(|()| edited.emit(()));
        });
        html! {
            <input type="text" class="field" {onkeydown} aria-label={*caption} placeholder={*caption}
                aria-describedby="prompt-note" aria-invalid={(index == 0 && mistake.is_some()).to_string()}
                autocapitalize="off" autocomplete="off" spellcheck="false" />
        }
    };
    let (Vec2 { x, y }, letters) = (props.at, props.fields[0].1.chars().count());
    let style = format!("--x:{x:.0}px;--y:{y:.0}px;--letters:{letters}");
    html! {
        <form ref={form} class={classes!("prompt", props.class)} {style}
            tabindex="-1" {onsubmit} oninput={edited.reform(drop)} onkeydown={move |e| { onkeydown.emit(e); }} onfocusout={move |e| { onfocusout.emit(e); }}>
            { for props.fields.iter().enumerate().map(field) }
            <button class="button primary icon-only" aria-label="Apply">{ icon(icons::CHECK) }</button>
            { icon_button(icons::CLOSE, "Cancel", true, cancel) }
            <p id="prompt-note" class={if mistake.is_some() { "mistake" } else { "muted" }} aria-live="polite">
                { mistake.as_ref().or(props.advice.as_ref()).cloned() }
            </p>
            if props.forecast.is_some() {
                <p class="forecast" data-testid="forecast" aria-live="polite">
                    if let Some(words) = &*forecast {
                        <span class="muted">{ "Would be " }</span><b class="math">{ words }</b>
                    }
                </p>
            }
        </form>
    }
}
