//! The source text in its editor, with its mistakes listed under it.

mod bindings;
mod field;
mod notes;

use gloo_timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use self::bindings::{Module, TextEditor};
use self::field::Field;
use super::browser::now;
use super::state::{Action, App, Burst, use_app};
use super::widgets::icon_button;
use crate::format::{Diagnostic, program};

const MAX_LISTED: usize = 50;
/// How much of the text is shown until the editor has loaded.
const PREVIEW_LINES: usize = 80;
/// The editor gives way to the first verdict, but for no longer than this.
const PATIENCE_MS: u32 = 1000;
const MAGNIFIER: &str = "M14 8.5a5.5 5.5 0 11-11 0 5.5 5.5 0 0111 0M12.5 12.5L17 17";

#[derive(Clone, PartialEq)]
enum Loading {
    Waiting,
    Done(Module),
    Failed,
}

#[derive(PartialEq, Properties)]
pub(super) struct SourceProps {
    /// The last edit and its verdict are on the screen.
    pub is_painted: bool,
}

#[component]
pub(super) fn SourcePane(&SourceProps { is_painted }: &SourceProps) -> Html {
    let app = use_app();
    let loading = use_editor_module(app.current().is_some() || app.is_unread);
    let (host, field) = (use_node_ref(), use_mut_ref(|| None::<Field>));
    use_effect_with(loading.clone(), {
        let (app, host, field) = (app.clone(), host.clone(), field.clone());
        move |loading| {
            if let (Loading::Done(module), Some(host)) = (loading, host.cast()) {
                field.replace(Some(Field::mount(module, &host, &app)));
            }
            move || drop(field.take())
        }
    });
    use_effect({
        let (app, field) = (app.clone(), field.clone());
        move || {
            field
                .borrow()
                .iter()
                .for_each(|field| field.show(&app, is_painted))
        }
    });

    let warnings = use_memo(app.source.clone(), |source| program::warnings(source));

    let command = |act: Box<dyn Fn(&TextEditor)>| {
        let field = field.clone();
        Callback::from(move |_| field.borrow().iter().for_each(|field| act(&field.editor)))
    };
    let mistake = |mistake: &Diagnostic| {
        let notes::Underline { line, column, .. } = notes::underline(&app.source, mistake);
        let onclick = command(Box::new(move |editor| editor.go_to(line, column)));
        html! {
            <button type="button" class="diagnostic" {onclick}>
                <b>{ format!("Line {line}, column {}: ", mistake.column) }</b>{ &mistake.message }
            </button>
        }
    };
    let overlay = match loading {
        // Only the editor can leave out the title and the comments.
        Loading::Waiting if app.scene.hides_verdict => preview(""),
        Loading::Waiting => preview(&app.source),
        Loading::Failed => plain_field(&app),
        Loading::Done(_) => icon_button(
            MAGNIFIER,
            "Find and replace",
            true,
            command(Box::new(TextEditor::find)),
        ),
    };
    html! {
        <section class="source" aria-label="Text">
            <div class="source-text">
                <div ref={host} class="source-editor" />
                { overlay }
            </div>
            <div id="diagnostics" class="diagnostics" data-testid="diagnostics" aria-live="polite">
                { for app.diagnostics.iter().take(MAX_LISTED).map(mistake) }
                if app.diagnostics.len() > MAX_LISTED {
                    <p>{ format!("and {} more", app.diagnostics.len() - MAX_LISTED) }</p>
                }
            </div>
            <div class="diagnostics warnings" data-testid="warnings" aria-live="polite">
                { for warnings.iter().map(mistake) }
            </div>
        </section>
    }
}

#[hook]
fn use_editor_module(has_verdict: bool) -> Loading {
    let loading = use_state_eq(|| Loading::Waiting);
    let is_waiting = *loading == Loading::Waiting;
    let setter = loading.setter();
    use_effect_with(is_waiting.then_some(has_verdict), move |&has_verdict| {
        let load = async move {
            let module = bindings::load().await;
            setter.set(module.map_or(Loading::Failed, Loading::Done));
        };
        let delay = has_verdict.map(|has_verdict| if has_verdict { 0 } else { PATIENCE_MS });
        let timer = delay.map(|delay| Timeout::new(delay, || spawn_local(load)));
        move || drop(timer)
    });
    (*loading).clone()
}

fn preview(source: &str) -> Html {
    let start: String = source.split_inclusive('\n').take(PREVIEW_LINES).collect();
    html! { <pre class="source-plain" aria-busy="true">{ start }</pre> }
}

/// The text can still be edited when the editor could not be fetched.
fn plain_field(app: &App) -> Html {
    let oninput = app.callback(|event: InputEvent| {
        let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
        Action::Type(text.into(), Some(Burst::Typing(now())))
    });
    html! {
        <textarea class="source-plain" data-testid="source" aria-label="Source" wrap="off"
            aria-describedby="diagnostics" spellcheck="false" autocapitalize="off"
            value={app.source.clone()} {oninput} />
    }
}
