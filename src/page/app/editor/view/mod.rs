//! The editor on the page.

mod canvas;
mod clipboard;
mod context_menu;
mod controller;
mod drawing;
mod figure;
mod header;
mod help;
mod prompt;
mod table;
mod toolbar;

use yew::prelude::*;

use self::controller::Controller;
use crate::page::app::state::use_app;

#[component]
pub(crate) fn Editor() -> Html {
    let (app, surface, redraw) = (use_app(), use_node_ref(), use_force_update());
    let controller = use_memo((), |()| Controller::new(app, surface, redraw)).latest();
    use_memo(controller.app.opened, |_| {
        controller.session.borrow_mut().reset()
    });
    canvas::use_surface(&controller);
    let body = match controller.is_drawn {
        true => canvas::canvas(&controller),
        false => {
            html! { <table::Table run={controller.commands()} edit={controller.edits()} surface={&controller.surface} /> }
        }
    };
    html! {
        <section class="editor" aria-label="Model" data-testid="editor">
            { header::header(&controller) }
            <div class="editor-body">
                { body }
                // Yew matches siblings by position, and would rebuild the canvas if they changed.
                <div>{ prompt::prompt(&controller) }</div>
                <div>{ context_menu::context_menu(&controller) }</div>
            </div>
        </section>
    }
}
