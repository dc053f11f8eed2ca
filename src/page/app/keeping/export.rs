//! The Export menu.

use yew::prelude::*;

use super::route::Route;
use super::{report, saved_page, share, use_command_key};
use crate::format::c;
use crate::page::app::download::{save_png, save_text};
use crate::page::app::parts::later;
use crate::page::app::state::{App, use_app};
use crate::page::app::widgets::{Menu, MenuItem, icons};
use crate::page::diagram::{self, Diagram};

#[component]
pub(super) fn ExportMenu() -> Html {
    let app = use_app();
    use_command_key("s", Callback::from(move |()| save_model(&app)));
    html! { <Menu label="Export" icon={icons::EXPORT}>{ later!(Views, () => html! { <Exports /> }) }</Menu> }
}

fn save_model(app: &App) {
    let source = &app.latest().source;
    save_text(app, ending_of(source), source);
}

fn ending_of(source: &str) -> &'static str {
    if c::begins(source) { ".c" } else { ".vass" }
}

fn save_page(app: &App) {
    let scene = || Route::handing_out(app, app.mode, Route::usually_has_attempt(app));
    saved_page::save(app, Route::whole_sheet(app, app.mode).unwrap_or_else(scene));
}

/// Rendered only while the menu is open.
#[component]
fn Exports() -> Html {
    let app = use_app();
    let item = |label: &str, ending: &str, enabled: bool, save: Box<dyn Fn(&App)>| {
        let app = app.clone();
        html! {
            <MenuItem disabled={!enabled} onclick={move |_| save(&app)}>
                { label }<span class="muted">{ ending }</span>
            </MenuItem>
        }
    };
    let no_graph = if !app.diagnostics.is_empty() {
        Some("Graph (mend the text first)")
    } else if app.document.model.states.is_empty() {
        Some("Graph (it is empty)")
    } else if !diagram::is_drawable(&app.as_drawn().as_ref().unwrap_or(&app).document.model) {
        Some("Graph (too large to draw)")
    } else {
        None
    };
    let graph =
        |label, ending: &'static str, with_degrees: bool, write: fn(&Diagram, &str) -> String| {
            let save = move |app: &App| {
                let Some(diagram) = app.graph_with(with_degrees) else {
                    return;
                };
                let text = write(&diagram, &share::link(app).unwrap_or_default());
                if ending == ".png" {
                    save_png(app, ending, text)
                } else {
                    save_text(app, ending, &text)
                }
            };
            item(label, ending, no_graph.is_none(), Box::new(save))
        };
    html! {
        <>
            { item("Model", ending_of(&app.source), true, Box::new(save_model)) }
            { item("Web page", ".html", true, Box::new(save_page)) }
            { item("Report with its proof", ".json", app.current().is_some() && !app.is_concealed(), Box::new(report::save)) }
            <hr />
            <div class="caption" role="presentation">{ no_graph.unwrap_or("Graph") }</div>
            { graph("SVG", ".svg", true, |diagram, _| diagram::svg(diagram)) }
            { graph("PNG", ".png", true, |diagram, _| diagram::svg(diagram)) }
            { graph("TikZ for LaTeX", ".tex", false, diagram::tikz) }
            if app.firings().has_badges() {
                { graph("TikZ with degrees", ".tex", true, diagram::tikz) }
            }
            { graph("DOT for Graphviz", ".dot", true, diagram::dot) }
        </>
    }
}
