//! The source text, with its mistakes listed under it.

mod excerpt;
mod field;

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use self::excerpt::{Excerpt, line_count};
use self::field::Field;
use super::state::{App, use_app};
use super::widgets::{icon_button, icons};
use crate::format::Diagnostic;

const MAX_LISTED: usize = 50;

#[component]
pub(super) fn SourcePane() -> Html {
    let app = use_app();
    let field = use_memo((), |()| Field::default());
    let gutter = use_node_ref();
    let redraw = use_force_update();
    use_memo(app.opened, |_| field.turn_to(1));
    let excerpt = field.follow(&app.source);

    use_effect({
        let field = field.clone();
        move || field.show()
    });
    use_effect_with((), {
        let (app, field) = (app.clone(), field.clone());
        move |()| {
            let listeners = intercept(&app, &field);
            move || drop(listeners)
        }
    });

    let go_to = {
        let field = field.clone();
        Callback::from(move |(line, column)| {
            field.go_to(line, column);
            redraw.force_update();
        })
    };
    let onscroll = {
        let gutter = gutter.clone();
        move |event: Event| {
            if let Some(gutter) = gutter.cast::<Element>() {
                gutter.set_scroll_top(event.target_unchecked_into::<Element>().scroll_top());
            }
        }
    };
    let node = field.node.clone();
    let invalid = !app.diagnostics.is_empty();

    html! {
        <section class="source" aria-label="Text">
            <div class="source-head">
                <label for="source" class="caption">{ "Source" }</label>
                if excerpt.is_whole() {
                    <span class="muted roomy-only">
                        <code>{ "p -> q (-1, 1)" }</code>{ " or " }<code>{ "p -> q x-1 y+1" }</code>
                    </span>
                } else {
                    { pager(&excerpt, &go_to) }
                }
            </div>
            <div class="source-text">
                <div ref={gutter} class="source-gutter" aria-hidden="true">
                    { line_numbers(&excerpt, &app.diagnostics) }
                </div>
                <textarea ref={node} id="source" data-testid="source" wrap="off" spellcheck="false"
                    autocapitalize="off" autocomplete="off" autocorrect="off"
                    aria-invalid={invalid.to_string()} aria-describedby="diagnostics"
                    oninput={app.callback(move |_| field.input())} {onscroll} />
            </div>
            <div id="diagnostics" class="diagnostics" data-testid="diagnostics" aria-live="polite">
                { for app.diagnostics.iter().take(MAX_LISTED).map(|d| diagnostic(d, &go_to)) }
                if app.diagnostics.len() > MAX_LISTED {
                    <p>{ format!("and {} more", app.diagnostics.len() - MAX_LISTED) }</p>
                }
            </div>
        </section>
    }
}

/// The events that the field may answer in the browser's place.
fn intercept(app: &App, field: &Rc<Field>) -> Option<[EventListener; 3]> {
    let area = field.node.get()?;
    Some(["beforeinput", "copy", "cut"].map(|kind| {
        let (app, field) = (app.clone(), field.clone());
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(&area, kind, options, move |event| {
            let action = match event.dyn_ref() {
                Some(input) => field.before_input(input),
                None => field.copy(event.unchecked_ref()),
            };
            if let Some(action) = action {
                app.dispatch(action);
            }
        })
    }))
}

fn line_numbers(excerpt: &Excerpt, diagnostics: &[Diagnostic]) -> Html {
    let lines = excerpt.lines();
    let numbers: String = lines.clone().map(|line| line.to_string() + "\n").collect();
    let wrong = diagnostics
        .iter()
        .filter(|d| lines.contains(&d.line))
        .take(MAX_LISTED);
    let mark = |d: &Diagnostic| {
        html! { <mark style={format!("--row:{}", d.line - lines.start)}>{ d.line }</mark> }
    };
    html! { <>{ numbers }{ for wrong.map(mark) }</> }
}

fn pager(excerpt: &Excerpt, go_to: &Callback<(usize, usize)>) -> Html {
    let (lines, total) = (excerpt.lines(), line_count(&excerpt.source));
    let turn = |line: usize| go_to.reform(move |_| (line, 1));
    html! {
        <span class="row muted">
            { format!("Lines {}–{} of {total}", lines.start, lines.end - 1) }
            { icon_button(icons::PREVIOUS, "Earlier lines", lines.start > 1, turn(lines.start - 1)) }
            { icon_button(icons::NEXT, "Later lines", lines.end <= total, turn(lines.end)) }
        </span>
    }
}

fn diagnostic(diagnostic: &Diagnostic, go_to: &Callback<(usize, usize)>) -> Html {
    let (line, column) = (diagnostic.line, diagnostic.column);
    html! {
        <button type="button" class="diagnostic" onclick={go_to.reform(move |_| (line, column))}>
            <b>{ format!("Line {line}, column {column}: ") }</b>{ &diagnostic.message }
        </button>
    }
}
