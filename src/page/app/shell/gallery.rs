//! The examples, each with a small picture of its graph or its program.

use yew::prelude::*;

use crate::examples::{self, Example};
use crate::format::{program, text};
use crate::page::app::parts::later;
use crate::page::app::picture;
use crate::page::app::state::{Action, App, Origin, use_app};
use crate::page::app::widgets::{Dialog, icons, tool_button, use_shown};
use crate::page::diagram::{Diagram, Firings};

#[component]
pub(super) fn Gallery() -> Html {
    let app = use_app();
    let (shown, show) = use_shown();
    html! {
        <>
            { tool_button(icons::EXAMPLES, "Examples", show.reform(|_| true)) }
            if shown {
                <Dialog title="Examples" class="gallery" onclose={show.reform(|()| false)}>
                    { later!(Views, (app: App, show: Callback<bool>) => shelves(&app, &show)) }
                </Dialog>
            }
        </>
    }
}

fn shelves(app: &App, show: &Callback<bool>) -> Html {
    let card = |example: Example| {
        let is_open = app.origin == Origin::Example(example.name.into())
            && !app.edited()
            && !app.is_concealed();
        let (app, show) = (app.clone(), show.clone());
        let onclick = move |_| {
            show.emit(false);
            app.dispatch(Action::open_example(example));
        };
        html! {
            <button type="button" class="example" data-example={example.name}
                aria-current={is_open.then_some("true")} {onclick}>
                { thumbnail(example) }
                <b>{ example.title() }</b>
                <span class="muted">{ example.description() }</span>
                if let Some(figure) = example.figure() {
                    <span class="caption">{ format!("Figure {figure} of the paper") }</span>
                }
            </button>
        }
    };
    html! {
        for (heading, shelf) in examples::SHELVES {
            <h3>{ heading }</h3>
            { for shelf.iter().copied().map(&card) }
        }
    }
}

/// A program's statements, without its title and comments.
fn listing(source: &str) -> Html {
    let code = program::anonymous(source);
    html! { <code aria-hidden="true">{ code.trim_start_matches("program").trim() }</code> }
}

fn thumbnail(example: Example) -> Option<Html> {
    // A card must not load the reader of C.
    if examples::IN_C.contains(&example) {
        let body = example
            .source
            .lines()
            .filter_map(|line| line.strip_prefix("  "));
        return Some(
            html! { <code class="long" aria-hidden="true">{ Vec::from_iter(body).join("\n") }</code> },
        );
    }
    let document = text::parse(example.source).ok()?;
    if document.model.is_program() {
        return Some(listing(example.source));
    }
    let diagram = Diagram::of(&document, Firings::default())?;
    Some(picture::still(&diagram, &[]))
}
