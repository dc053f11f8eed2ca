//! The verdict. It carries `data-verdict` only while it answers the text as it now stands, and
//! may be told.

mod details;

use yew::prelude::*;

use super::state::{Action, App, Checked, Status, Tab, use_app};
use super::widgets::{icon, icon_button, icons, use_lasting};
use crate::certificate::{Class, Verdict};
use crate::explain;

#[component]
pub(super) fn VerdictCard() -> Html {
    let app = use_app();
    let is_stale = use_lasting(app.current().is_none());
    let report = app
        .current()
        .filter(|_| !app.is_concealed())
        .map(|checked| &checked.report);
    let (head, body) = match (&app.analysis.status, &app.analysis.last) {
        (Status::Failed(why), _) => failure(why),
        _ if app.is_concealed() => concealed(&app),
        (_, Some(checked)) => answer(&app, checked),
        (_, None) => (
            html! { <h2 class="verdict-headline muted slow">{ "No verdict yet" }</h2> },
            Html::default(),
        ),
    };
    html! {
        <section class={classes!("verdict", is_stale.then_some("stale"))} aria-label="Verdict"
            data-testid="verdict" data-verdict={report.map(|report| report.verdict().to_string())}
            data-degree={report.and_then(|report| report.degree())}>
            <div class="verdict-head">
                { head }
                <div class="verdict-tools">
                    { standing(&app, is_stale) }
                    if let Some(checked) = app.analysis.last.clone().filter(|_| !app.is_concealed()) {
                        <details::Details {checked} />
                        { icon_button(icons::HIDE, "Hide the verdict", true, app.callback(|_| Action::HideVerdict(true))) }
                    }
                </div>
            </div>
            { body }
        </section>
    }
}

/// Whether the answer can be believed, and the way to stop or resume a long analysis.
fn standing(app: &App, is_slow: bool) -> Html {
    let button = |label: &str, action: fn() -> Action| {
        html! { <button type="button" class="button" onclick={app.callback(move |_| action())}>{ label }</button> }
    };
    let stop = || is_slow.then(|| button("Stop", || Action::StopAnalysis));
    let (class, words, button) = match (app.diagnostics.first(), &app.analysis.status) {
        (Some(mistake), _) => (
            "outdated",
            format!("out of date: mend line {}", mistake.line),
            None,
        ),
        (_, Status::Failed(_)) => return Html::default(),
        (_, Status::Stopped) => (
            "outdated",
            "stopped".into(),
            Some(button("Analyse again", || Action::ResumeAnalysis)),
        ),
        _ if app.current().is_some() => ("proved", "proof checked".into(), None),
        (_, Status::Pending(Some(progress))) => ("working", format!("{progress}…"), stop()),
        _ => ("working", "analysing…".into(), stop()),
    };
    html! {
        <>
            <p class={classes!("verdict-standing", class)} title={words.clone()}>
                { (class == "proved").then(|| icon(icons::CHECK)) }<span>{ words }</span>
            </p>
            { button }
        </>
    }
}

fn failure(why: &str) -> (Html, Html) {
    let body = html! {
        <div role="alert">
            <p>{ "Internal error. No verdict is shown, since none was proved. Your model is safe; please report it with its link." }</p>
            <p class="muted">{ why }</p>
        </div>
    };
    (
        html! { <h2 class="verdict-headline failed">{ "No verdict" }</h2> },
        body,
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
        false => "Start every counter at n. Does each run end, and after how many steps?",
    };
    (head, html! { <p class="verdict-reason muted">{ why }</p> })
}

fn answer(app: &App, checked: &Checked) -> (Html, Html) {
    let (model, report) = (&*checked.subject.model, &*checked.report);
    let class = |class: Class| {
        html! {
            <button type="button" class="verdict-class" title="See the four classes"
                onclick={app.callback(|_| Action::ShowTab(Tab::Classes))}>
                <b>{ format!("Class {class}") }</b>
            </button>
        }
    };
    let head = html! {
        <>
            if report.verdict() == Verdict::Polynomial {
                <span class="verdict-subject">{ "Longest run " }<span class="math">{ "L(n)" }</span></span>
            }
            <h2 class={classes!("verdict-headline", report.verdict().to_string())} aria-live="polite">
                { explain::headline(report) }
                if let Some(constant) = explain::constant(report) {
                    <span class="verdict-constant">{ " " }{ constant }</span>
                }
            </h2>
            { for explain::classes(report).into_iter().map(class) }
        </>
    };
    let (reason, notes) = (
        explain::reason(model, report),
        explain::caveats(model, report),
    );
    let body = html! {
        <>
            <p class="verdict-reason" title={reason.clone()}>{ reason }</p>
            if !notes.is_empty() {
                <div class="verdict-notes" role="note" tabindex="0">
                    { for notes.iter().map(|note| html! { <p>{ note }</p> }) }
                    if report.relaxed {
                        <ul>{ for model.left_out().iter().take(4).map(|note| html! { <li>{ note }</li> }) }</ul>
                    }
                </div>
            }
        </>
    };
    (head, body)
}
