//! The editor on the page.

mod canvas;
mod clipboard;
mod context_menu;
mod controller;
mod counters;
mod drawing;
mod figure;
mod header;
mod help;
mod prompt;
mod table;
mod token;
mod toolbar;

use yew::prelude::*;

use self::controller::Controller;
use crate::page::app::parts::later;
use crate::page::app::state::use_app;

#[component]
pub(crate) fn Editor() -> Html {
    let (app, surface, redraw) = (use_app(), use_node_ref(), use_force_update());
    let controller = use_memo((), |()| Controller::new(app, surface, redraw)).latest();
    use_memo(controller.app.opened, |_| {
        controller.session.borrow_mut().reset()
    });
    canvas::use_surface(&controller);
    let counters = counters::use_counters(&controller);
    let (body, prompt) = match controller.is_drawn {
        true => (canvas::canvas(&controller), prompt::prompt(&controller)),
        false if controller.app.is_vass_concealed() => (
            html! { <p class="view-note">{ "This program’s VASS is hidden with the verdict." }</p> },
            None,
        ),
        false => {
            let table = later!(Views, (controller: Controller) => table(&controller));
            (table, None)
        }
    };
    html! {
        <section class="editor" aria-label="Model" data-testid="editor">
            { header::header(&controller, counters) }
            <div class="editor-body">
                { body }
                // Yew matches siblings by position, and would rebuild the canvas if they changed.
                <div>{ prompt }</div>
                <div>{ context_menu::context_menu(&controller) }</div>
            </div>
        </section>
    }
}

/// In the place of a graph that is too large to draw.
fn table(controller: &Controller) -> Html {
    let entry = controller.session.borrow().entry;
    let prompt = entry.zip(prompt::prompt(controller));
    html! { <table::Table run={controller.commands()} edit={controller.edits()} surface={&controller.surface} {prompt} /> }
}
