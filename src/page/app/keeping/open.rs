//! The Open menu, and files dropped on the page.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{File, FileList, HtmlInputElement};
use yew::prelude::*;

use super::files::Refusal;
use super::models::MyModels;
use super::{arrival, files, use_command_key};
use crate::page::app::browser::window;
use crate::page::app::state::{Action, App, Errand, Notice, use_app};
use crate::page::app::widgets::{Dialog, Menu, MenuItem, icons};

#[component]
pub(super) fn OpenMenu() -> Html {
    let app = use_app();
    let (listing, input) = (use_state(|| false), use_node_ref());
    let list = Callback::from({
        let listing = listing.clone();
        move |shown| listing.set(shown)
    });
    let choose = Callback::from({
        let input = input.clone();
        move |()| {
            input
                .cast::<HtmlInputElement>()
                .iter()
                .for_each(|input| input.click())
        }
    });
    use_command_key("o", choose.clone());
    let refusal = use_state(|| None);
    let open = Callback::from({
        let (app, refusal) = (app.clone(), refusal.setter());
        move |chosen| {
            let refusal = refusal.clone();
            refusal.set(None);
            let on_refusal = Callback::from(move |new| refusal.set(Some(new)));
            spawn_local(open_files(app.clone(), listed(chosen), on_refusal));
        }
    });
    let is_dragging = use_dropped_files(open.clone());
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        open.emit(input.files());
        // Or choosing the same file again would not be a change.
        input.set_value("");
    };
    let forget = refusal.setter();
    html! {
        <>
            <Menu label="Open" icon={icons::OPEN}>
                <MenuItem onclick={move |_| arrival::start_afresh(&app)}>{ "New empty model" }</MenuItem>
                <MenuItem onclick={choose.reform(drop)}>
                    { "From a file…" }<span class="muted">{ ".vass .c .pnml .spec .gz .json" }</span>
                </MenuItem>
                <MenuItem onclick={list.reform(|_| true)}>{ "My models…" }</MenuItem>
            </Menu>
            <input ref={input} type="file" multiple=true hidden=true {onchange} />
            if *listing {
                <MyModels onclose={list.reform(|()| false)} />
            }
            if let Some(Refusal { name, causes }) = &*refusal {
                <Dialog title={format!("{name} was not opened")} class="refusal" onclose={move |()| forget.set(None)}>
                    <ul tabindex="0" aria-label="Causes">{ for causes.iter().map(|cause| html! { <li>{ cause }</li> }) }</ul>
                </Dialog>
            }
            if is_dragging {
                <div class="drop-hint"><p>{ "Drop a .vass, C, PNML or .spec file, a sheet or students’ answers" }</p></div>
            }
        </>
    }
}

pub(crate) fn listed(chosen: Option<FileList>) -> Vec<File> {
    let all = |list: FileList| (0..list.length()).filter_map(|at| list.get(at)).collect();
    chosen.map(all).unwrap_or_default()
}

async fn open_files(app: App, chosen: Vec<File>, on_refusal: Callback<Refusal>) {
    for file in &chosen {
        if files::holds_a_sheet(file).await {
            return app.dispatch(Action::Do(Errand::Read(chosen)));
        }
    }
    let Some(file) = chosen.first().cloned() else {
        return;
    };
    if chosen.len() > 1 {
        let said = format!(
            "The page holds one model at a time, so only {} is opened.",
            file.name()
        );
        app.dispatch(Action::Notify(Notice::info(said)));
    }
    files::open(&app, file, on_refusal);
}

/// Whether a file is being dragged over the page.
#[hook]
fn use_dropped_files(open: Callback<Option<FileList>>) -> bool {
    let is_dragging = use_state_eq(|| false);
    let set_dragging = is_dragging.setter();
    use_effect_with((), move |()| {
        let listen = |kind: &'static str| {
            let (open, set_dragging) = (open.clone(), set_dragging.clone());
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&window(), kind, options, move |event| {
                let drag: &DragEvent = event.unchecked_ref();
                let has_files =
                    |data: &web_sys::DataTransfer| data.types().includes(&"Files".into(), 0);
                let Some(data) = drag.data_transfer().filter(has_files) else {
                    return;
                };
                event.prevent_default();
                // Leaving one element for another is not leaving the page.
                set_dragging.set(
                    kind == "dragover" || (kind == "dragleave" && drag.related_target().is_some()),
                );
                if kind == "drop" {
                    open.emit(data.files());
                }
            })
        };
        let listeners = ["dragover", "dragleave", "drop"].map(listen);
        move || drop(listeners)
    });
    *is_dragging
}
