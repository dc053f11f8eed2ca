//! A finished sheet as a link, an iframe, a web page or a file.

use std::rc::Rc;

use yew::prelude::*;

use super::{alert, button, checkbox};
use crate::format::limits::SHEET_BYTES;
use crate::page::app::download::{save_as, stem};
use crate::page::app::keeping::{Copyable, Route, iframe, link_to, offer};
use crate::page::app::state::{Mode, use_app};
use crate::page::app::widgets::{Dialog, use_shown};
use crate::page::lesson::{Sheet, SheetId};

#[derive(PartialEq, Properties)]
pub(super) struct HandingOutProps {
    pub sheet: Rc<Sheet>,
    /// Why it may not go out.
    pub objections: Vec<String>,
    /// Some task is still being examined.
    pub is_pending: bool,
    /// The slides whose task has no known solution.
    pub unsolved: Vec<usize>,
    pub onclose: Callback<()>,
}

#[component]
pub(super) fn HandingOut(props: &HandingOutProps) -> Html {
    let (app, (is_presented, present)) = (use_app(), use_shown());
    let sheet = props.sheet.clone();
    let packed = use_memo(sheet.clone(), |sheet| sheet.packed());
    let links = |packed: &str| {
        let route = |mode| Route {
            mode,
            ..Route::of_sheet(SheetId::Linked(packed.into()))
        };
        let own = route(if is_presented {
            Mode::Present
        } else {
            Mode::Normal
        });
        let link = link_to(&own);
        html! {
            <>
                <p>{ "The link holds the whole sheet as it is now. Nothing is uploaded." }</p>
                for at in &props.unsolved {
                    <p class="caution">{ format!("No solution is known for slide {}.", at + 1) }</p>
                }
                { offer(&app, own, link.as_deref()) }
                { checkbox("Open in presentation mode", is_presented, present.clone()) }
                if let Some(embedded) = link_to(&route(Mode::Embed)) {
                    <Copyable label="Embed code" text={iframe(&embedded, sheet.shown_title())} primary=false />
                }
                if let Some(link) = link {
                    <a href={link} target="_blank">{ "Try it in a new tab" }</a>
                }
            </>
        }
    };
    let outcome = match &*packed {
        _ if !props.objections.is_empty() => props.objections.iter().map(|it| alert(it)).collect(),
        _ if props.is_pending => html! { <p role="status">{ "Checking the tasks…" }</p> },
        Ok(packed) => links(packed),
        Err(why) => alert(why),
    };
    let save = move |_| {
        let json = serde_json::to_string_pretty(&*sheet).expect("a sheet has only string keys");
        // Laid out for reading, unless that would take it past the limit.
        let json = Some(json + "\n").filter(|it| SHEET_BYTES.check(it.len()).is_ok());
        let name = stem(None, Some(sheet.shown_title())) + ".sheet.json";
        save_as(&app, &name, &json.unwrap_or_else(|| sheet.json()));
    };
    html! {
        <Dialog title="Hand out the sheet" onclose={&props.onclose}>
            <div class="stack share">
                { outcome }
                <div class="share-file share-exercise">
                    <p>{ "A file opens in any playground. It alone also holds the solutions that you keep from students." }</p>
                    { button("Save as a file", save.into()) }
                </div>
            </div>
        </Dialog>
    }
}
