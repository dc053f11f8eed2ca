//! The views under the verdict.

use yew::prelude::*;

use crate::page::app::browser::descendants;
use crate::page::app::parts::later;
use crate::page::app::state::{Action, App, Tab, use_app};
use crate::page::app::widgets::{step_in_ring, use_lasting};
use crate::page::app::{
    classes::ClassesView,
    geometry::Geometry,
    growth::GrowthView,
    proof::{self, ProofView},
    run::RunView,
};

fn view(app: &App) -> Html {
    match (app.scene.tab, app.analysis.last.clone()) {
        (Tab::Geometry, _) if app.is_vass_concealed() => html! {
            <p class="view-note">{ "The cone of this program’s VASS is hidden with the verdict." }</p>
        },
        (Tab::Geometry, Some(checked)) if !app.is_cone_concealed() => {
            html! { <Geometry {checked} /> }
        }
        (Tab::Geometry, None) if !app.is_cone_concealed() => no_verdict(app),
        _ => later!(Views, (app: App) => other_view(&app)),
    }
}

fn other_view(app: &App) -> Html {
    match (app.scene.tab, app.analysis.last.clone()) {
        (Tab::Classes, _) => html! { <ClassesView /> },
        (Tab::Geometry, _) => html! {
            <ClassesView lead="This model’s cone appears once you have answered. These are the four kinds. " />
        },
        (Tab::Proof, _) if app.is_concealed() => proof::concealed(app),
        (Tab::Proof, Some(checked)) => html! { <ProofView {checked} /> },
        (Tab::Run, Some(checked)) => html! { <RunView {checked} /> },
        (Tab::Growth, Some(checked)) => html! { <GrowthView {checked} /> },
        (_, None) => no_verdict(app),
    }
}

fn no_verdict(app: &App) -> Html {
    match app.is_unread && !app.is_awaiting_the_reader() {
        true => {
            html! { <p class="view-note">{ "This view appears once the text has no mistake." }</p> }
        }
        false => html! { <p class="view-note slow">{ "This view follows the verdict." }</p> },
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct TabsProps {
    /// The views do not show the text as it now stands.
    pub is_stale: bool,
}

#[component]
pub(super) fn Tabs(&TabsProps { is_stale }: &TabsProps) -> Html {
    let app = use_app();
    let list = use_node_ref();
    let onkeydown = {
        let (app, list) = (app.clone(), list.clone());
        move |event: KeyboardEvent| {
            let arrows = ["ArrowLeft", "ArrowRight"];
            if let Some(next) =
                step_in_ring(&event.key(), arrows, app.scene.tab as usize, Tab::ALL.len())
            {
                event.prevent_default();
                let _ = descendants(&list, "[role=tab]")[next].focus();
                app.dispatch(Action::ShowTab(Tab::ALL[next]));
            }
        }
    };
    let button = |tab: Tab| {
        let (initial, rest) = tab.name().split_at(1);
        let selected = tab == app.scene.tab;
        html! {
            <button type="button" role="tab" id={format!("tab-{}", tab.name())} aria-controls="view"
                aria-selected={selected.to_string()} tabindex={if selected { "0" } else { "-1" }}
                onclick={app.callback(move |_| Action::ShowTab(tab))}>
                { initial.to_ascii_uppercase() + rest }
            </button>
        }
    };
    let dimmed = use_lasting(is_stale);
    html! {
        <section class="views" aria-label="Views">
            <div ref={list} class="tab-list" role="tablist" aria-label="Views" {onkeydown}>
                { for Tab::ALL.iter().copied().map(button) }
            </div>
            <div id="view" key={app.scene.tab.name()}
                class={classes!("tab-panel", dimmed.then_some("stale"))} role="tabpanel"
                tabindex="0" aria-labelledby={format!("tab-{}", app.scene.tab.name())}
                aria-busy={is_stale.to_string()}>
                { view(&app) }
            </div>
        </section>
    }
}
