//! The verdict. It carries `data-verdict` only while it answers the text as it now stands, and
//! may be told.

mod answer;
mod badge;
mod details;
mod was;

use yew::prelude::*;

pub(super) use details::table;

use super::state::{Action, App, Checked, Means, Status, use_app};
use super::widgets::{icon_button, icons, use_held_height, use_lasting};
use crate::explain::Answer;

#[component]
pub(super) fn VerdictCard() -> Html {
    let app = use_app();
    let is_stale = use_lasting(app.current().is_none());
    let is_slow = use_lasting(matches!(app.analysis.status, Status::Pending(_)));
    // The picture below must not slip from under the pointer.
    let (node, style) = use_held_height(app.moved_by() == Some(Means::Pointer));
    let told = app.current().filter(|_| !app.is_concealed());
    let told = told.and_then(Checked::answer);
    let failure = match &app.analysis.status {
        Status::Failed(why) => Some(failure(why, app.analysis.last.is_some())),
        _ => None,
    };
    let (head, body) = match &app.analysis.last {
        None if failure.is_some() => (
            html! { <h2 class="verdict-headline failed">{ "No verdict" }</h2> },
            Html::default(),
        ),
        None if app.is_unread => unread(&app),
        _ if app.is_concealed() => concealed(&app),
        Some(checked) => answer::view(&app, checked),
        None => (
            html! { <h2 class="verdict-headline muted slow">{ "No verdict yet" }</h2> },
            Html::default(),
        ),
    };
    html! {
        <section ref={node} {style} class={classes!("verdict", is_stale.then_some("stale"))} aria-label="Verdict"
            data-testid="verdict" data-verdict={told.map(Answer::keyword)}
            data-degree={told.and_then(degree)}>
            <div class="verdict-head">
                { head }
                <div class="verdict-tools">
                    { badge::view(&app, is_slow) }
                    if let Some(checked) = app.analysis.last.clone().filter(|_| !app.is_concealed()) {
                        <details::Details {checked} />
                        { icon_button(icons::HIDE, "Hide the verdict", true, app.callback(|_| Action::HideVerdict(true))) }
                    }
                </div>
            </div>
            { body }
            { failure }
        </section>
    }
}

/// As the JSON report has it.
fn degree(Answer { claim, .. }: Answer) -> Option<String> {
    (claim.degree()).filter(|_| claim.is_from_start || claim.overall.exact().is_some())
}

/// A first report has been checked, so it stands even if a fuller one failed.
fn failure(why: &str, has_report: bool) -> Html {
    let outcome = match has_report {
        true => "Only what was proved before it is shown.",
        false => "No verdict is shown, since none was proved.",
    };
    html! {
        <div role="alert">
            <p>{ format!("Internal error. {outcome} Your model is safe; please report it with its link.") }</p>
            <p class="muted">{ why }</p>
        </div>
    }
}

/// It names the mistake, since a presented or embedded page shows no text.
fn unread(app: &App) -> (Html, Html) {
    let why = app.diagnostics.first();
    let why = why.map(|mistake| format!("The text has a mistake in {mistake}."));
    (
        html! { <h2 class="verdict-headline muted">{ "No verdict yet" }</h2> },
        html! { <p class="verdict-reason" title={why.clone()}>{ why }</p> },
    )
}

fn concealed(app: &App) -> (Html, Html) {
    let is_task = app.secret_task().is_some();
    let head = html! {
        <>
            <h2 class="verdict-headline muted">{ "How long can it run?" }</h2>
            if !is_task {
                <button type="button" class="button primary" onclick={app.callback(|_| Action::HideVerdict(false))}>
                    { "Show the verdict" }
                </button>
            }
        </>
    };
    let why = match is_task {
        true => "The verdict is hidden until you have answered.",
        false if app.is_c() => "Take inputs between −n and n. How often can its loops go round?",
        false if app.subject.model.start.is_some() => {
            "Does each run from the start end, and after how many steps?"
        }
        false => "Start every counter at n. Does each run end, and after how many steps?",
    };
    (head, html! { <p class="verdict-reason muted">{ why }</p> })
}
