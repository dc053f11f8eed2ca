//! The editor on the page.

mod canvas;
mod controller;
mod drawing;
mod header;
mod help;
mod prompt;
mod table;
mod toolbar;

use std::rc::Rc;

use yew::prelude::*;

use self::controller::Controller;
use super::session::Session;
use crate::app::state::use_app;
use crate::diagram::{self, Scene};

#[component]
pub(crate) fn Editor() -> Html {
    let app = use_app();
    let session = use_mut_ref(Session::default);
    use_memo(app.opened, |_| session.borrow_mut().reset());

    // Each memo holds on to what its key points at, so that the address is not used again.
    let laid_out = use_memo(Rc::as_ptr(&app.document), |_| {
        let is_drawable = diagram::is_drawable(&app.document.model);
        (
            app.document.clone(),
            is_drawable.then(|| diagram::positions(&app.document)),
        )
    });
    let (document, positions) = &*laid_out;
    let degrees = app.transition_degrees();
    let scene = use_memo((Rc::as_ptr(&laid_out), degrees.is_some()), |_| {
        let draw =
            |positions: &Vec<_>| Scene::new(document, positions, &document.layout.bends, degrees);
        (
            laid_out.clone(),
            Rc::new(positions.as_ref().map(draw).unwrap_or_default()),
        )
    });

    let controller = Controller {
        scene: scene.1.clone(),
        surface: use_node_ref(),
        redraw: use_force_update(),
        is_drawn: positions.is_some(),
        session,
        app,
    };
    canvas::use_surface(&controller);
    let body = match controller.is_drawn {
        true => canvas::canvas(&controller),
        false => {
            html! { <table::Table run={controller.commands()} surface={&controller.surface} /> }
        }
    };
    html! {
        <section class="editor" aria-label="Model" data-testid="editor">
            { header::header(&controller) }
            <div class="editor-body">
                { body }
                { prompt::prompt(&controller) }
            </div>
        </section>
    }
}
