//! The row above the graph: its title, its counters and the tools.

use yew::prelude::*;

use super::controller::Controller;
use super::help::Help;
use crate::page::app::editor::entry::Entry;
use crate::page::app::editor::session::Command;
use crate::page::app::state::Action;
use crate::page::app::widgets::{icon_button, icons};

pub(super) fn header(controller: &Controller, counters: Html) -> Html {
    let app = &controller.app;
    html! {
        <div class="editor-head">
            <h2>
                <button type="button" class="button quiet" title="Change the title"
                    onclick={controller.on(Command::Open(Entry::Title))}>
                    <span>{ app.document.title.as_deref().unwrap_or("Untitled") }</span>
                </button>
            </h2>
            { counters }
            <div class="editor-tools">
                { icon_button(icons::UNDO, "Undo", app.history.can_undo(), app.callback(|_| Action::Undo)) }
                { icon_button(icons::REDO, "Redo", app.history.can_redo(), app.callback(|_| Action::Redo)) }
                <Help />
            </div>
        </div>
    }
}
