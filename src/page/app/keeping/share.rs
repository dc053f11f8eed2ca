//! The Share dialog: a link to the scene, an iframe for course notes, and the ways to an exercise
//! and a sheet.

use yew::prelude::*;

use super::copyable::Copyable;
use super::route::Route;
use super::shelf::with_shelf;
use super::{address, saved_page};
use crate::format::link;
use crate::page::app::parts::later;
use crate::page::app::state::{Action, App, Errand, Mode, State, use_app};
use crate::page::app::widgets::{Dialog, Select, icon, icons, tool_button, use_shown};

/// Mail and chat programs begin to cut links at about this length.
const SAFE_LENGTH: usize = 2_000;

/// `None` if the model is too large for one.
pub(crate) fn link_to(route: &Route) -> Option<String> {
    link::join(&address::page(), &route.fragment().ok()?).ok()
}

/// For a file that others will read. An address that works only here is left off: it may even be
/// a path that names the user.
pub(crate) fn link(state: &State) -> Option<String> {
    let page = (!address::is_local()).then(address::page);
    let fragment = Route::sharing(state, Mode::Normal).fragment().ok()?;
    link::join(&page.unwrap_or_default(), &fragment).ok()
}

#[component]
pub(super) fn Share() -> Html {
    let (shown, show) = use_shown();
    html! {
        <>
            { tool_button(icons::SHARE, "Share", show.reform(|_| true)) }
            if shown {
                <Dialog title="Share" onclose={show.reform(|()| false)}>
                    <div class="stack share">
                        { later!(Views, (show: Callback<bool>) => html! { <><Links /><Teach onleave={show.reform(|()| false)} /></> }) }
                    </div>
                </Dialog>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct TeachProps {
    onleave: Callback<()>,
}

#[component]
fn Teach(TeachProps { onleave }: &TeachProps) -> Html {
    let (app, chosen) = (use_app(), use_state(|| 0));
    let drafts = use_memo((), |()| {
        let entries = with_shelf(|shelf| shelf.entries()).into_iter();
        Vec::from_iter(
            entries
                .filter(|it| it.1.is_sheet)
                .map(|(id, it)| (id, it.name)),
        )
    });
    let leaving = |errand: Box<dyn Fn() -> Errand>| {
        let onleave = onleave.clone();
        app.callback(move |_| {
            onleave.emit(());
            Action::Do(errand())
        })
    };
    let id = drafts.get(*chosen).map(|it| it.0.clone());
    let names = drafts.iter().map(|it| it.1.clone());
    let options = Vec::from_iter(names.chain(["A new sheet".into()]));
    html! {
        <>
            <p class="row share-exercise">
                <span class="muted">{ "Or ask a question about this model." }</span>
                <button type="button" class="button" onclick={leaving(Box::new(|| Errand::SetExercise))}>{ "Set an exercise…" }</button>
            </p>
            <div class="row share-sheet">
                if drafts.is_empty() {
                    <span class="muted">{ "Or make it a slide of a lecture or homework." }</span>
                } else {
                    <Select label="Sheet" {options} chosen={*chosen} onpick={move |at| chosen.set(at)} />
                }
                <button type="button" class="button" onclick={leaving(Box::new(move || Errand::AddScreen(id.clone())))}>{ "Add to a sheet…" }</button>
            </div>
        </>
    }
}

#[component]
fn Links() -> Html {
    let app = use_app();
    let presenting = use_state(|| app.mode == Mode::Present);
    let mode = if *presenting {
        Mode::Present
    } else {
        Mode::Normal
    };
    let with_attempt = use_state(|| Route::usually_has_attempt(&app));
    let from_here = use_state(|| false);
    let is_sheet = Route::whole_sheet(&app, mode).is_some();
    let is_whole = is_sheet && !*from_here && !*with_attempt;
    let route = |mode| match Route::whole_sheet(&app, mode).filter(|_| is_whole) {
        Some(whole) => whole,
        None => Route::handing_out(&app, mode, *with_attempt),
    };
    let choices = (mode, *with_attempt, is_whole);
    let shared = (app.source.clone(), app.scene.clone(), choices);
    let links = use_memo(shared, |_| {
        [mode, Mode::Embed].map(|mode| link_to(&route(mode)))
    });
    let [link, embedded] = &*links;
    let sheet = app.assignment().filter(|_| is_sheet);
    let title = sheet.map(|it| it.open.sheet.shown_title());
    let title = title.or(app.told_title()).unwrap_or("VASS Playground");
    let is_as_set = is_whole || app.shows_an_attempt() && !*with_attempt;
    let contents = match is_as_set {
        _ if is_sheet && !*with_attempt => "The link holds the whole sheet as it was set.",
        true => "The link holds the task as it was set.",
        false => "The link holds the whole model and all that you see of it.",
    };
    html! {
        <>
            <p>{ contents }{ " Nothing is uploaded." }</p>
            { offer(&app, route(mode), link.as_deref()) }
            { (is_sheet && !*with_attempt).then(|| option("Open at this slide", &from_here)) }
            { app.shows_an_attempt().then(|| option("Include my attempt", &with_attempt)) }
            { option("Open in presentation mode", &presenting) }
            if let Some(embedded) = embedded {
                <Copyable label="Embed code" text={iframe(embedded, title)} primary=false />
            }
            if !app.diagnostics.is_empty() && !is_as_set {
                <p class="muted">{ "The text has mistakes, and the link holds them too." }</p>
            }
        </>
    }
}

fn option(label: &str, is_on: &UseStateHandle<bool>) -> Html {
    let (checked, is_on) = (**is_on, is_on.clone());
    html! {
        <label class="row">
            <input type="checkbox" {checked} onchange={move |_| is_on.set(!checked)} />{ label }
        </label>
    }
}

/// Why a file would serve better than this link, if it would.
pub(crate) fn caution_about(link: Option<&str>) -> Option<&'static str> {
    match link {
        None => Some("This is too large for a link."),
        Some(_) if address::is_local() => {
            Some("This playground runs on your machine, so the link works only on this machine.")
        }
        Some(link) if link.len() > SAFE_LENGTH => {
            Some("This link is long, and mail or chat may cut it.")
        }
        Some(_) => None,
    }
}

/// The link to `route`, with the web page where that would serve better.
pub(crate) fn offer(app: &App, route: Route, link: Option<&str>) -> Html {
    let (app, caution) = (app.clone(), caution_about(link));
    html! {
        <>
            if let Some(link) = link {
                <Copyable label="Link" text={link.to_owned()} primary=true />
            }
            <div class={classes!("share-file", caution.map(|_| "caution"))} data-testid="share-file">
                <p>{ caution }{ " A web page is one file that opens anywhere, with no server." }</p>
                <button type="button" class="button" onclick={move |_| saved_page::save(&app, route.clone())}>
                    { icon(icons::EXPORT) }{ "Save as a web page" }
                </button>
            </div>
        </>
    }
}

pub(crate) fn iframe(link: &str, title: &str) -> String {
    let [link, title] = [link, title].map(quick_xml::escape::escape);
    format!(
        r#"<iframe src="{link}" title="{title}" width="960" height="540" style="max-width: 100%; border: 1px solid #ccc" loading="lazy"></iframe>"#
    )
}
