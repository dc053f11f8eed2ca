//! The list of the models and sheets on the shelf.

use js_sys::{Date, JSON};
use yew::prelude::*;

use super::arrival::open_saved;
use super::shelf::{Entry, with_shelf};
use crate::page::app::state::{Action, Errand, use_app};
use crate::page::app::widgets::{Dialog, icon, icons};

#[derive(PartialEq, Properties)]
pub(super) struct MyModelsProps {
    pub onclose: Callback<()>,
}

#[component]
pub(super) fn MyModels(MyModelsProps { onclose }: &MyModelsProps) -> Html {
    let app = use_app();
    let entries = use_memo((), |()| with_shelf(|shelf| shelf.entries()));
    // A deleted row stays until the dialog closes, so that a slip can be undone.
    let deleted = use_state(Vec::<String>::new);
    let row = |(id, entry): &(String, Entry)| {
        let (is_deleted, is_sheet) = (deleted.contains(id), entry.is_sheet);
        let open = {
            let (app, id, onclose) = (app.clone(), id.clone(), onclose.clone());
            move |_| {
                onclose.emit(());
                match is_sheet {
                    true => app.dispatch(Action::Do(Errand::Edit(id.clone()))),
                    false => open_saved(&app, &id),
                }
            }
        };
        let toggle = {
            let (deleted, id, entry) = (deleted.clone(), id.clone(), entry.clone());
            move |_| {
                let mut ids: Vec<String> = deleted
                    .iter()
                    .filter(|&other| *other != id)
                    .cloned()
                    .collect();
                if is_deleted {
                    with_shelf(|shelf| shelf.restore(&id, entry.clone()));
                } else {
                    with_shelf(|shelf| shelf.remove(&id));
                    ids.push(id.clone());
                }
                deleted.set(ids);
            }
        };
        let (verb, symbol) = if is_deleted {
            ("Restore", icons::UNDO)
        } else {
            ("Delete", icons::TRASH)
        };
        let is_open = app.entry.as_ref() == Some(id) && !app.is_concealed();
        html! {
            <li key={id.as_str()}>
                <button type="button" class="menu-item" disabled={is_deleted}
                    aria-current={is_open.then_some("true")} onclick={open}>
                    <b>{ &entry.name }</b>
                    <span class="muted">{ format!("{} · {}", entry.summary, moment(entry.changed)) }</span>
                </button>
                <button type="button" class="button quiet icon-only" title={verb}
                    aria-label={format!("{verb} {}", entry.name)} onclick={toggle}>{ icon(symbol) }</button>
            </li>
        }
    };
    html! {
        <Dialog title="My models" {onclose}>
            <div class="stack">
                <p class="muted">{ "Each model that you edit, or open from a file, and each sheet that you write, is kept in this browser. A browser may clear its storage, Safari after seven days without a visit, so export what you must not lose." }</p>
                if entries.is_empty() {
                    <p>{ "There are none yet." }</p>
                } else {
                    <ul class="my-models">{ for entries.iter().map(row) }</ul>
                }
            </div>
        </Dialog>
    }
}

fn moment(time: f64) -> String {
    let style = JSON::parse(r#"{"dateStyle":"medium","timeStyle":"short"}"#).unwrap_or_default();
    Date::new(&time.into())
        .to_locale_string("en-GB", &style)
        .into()
}
