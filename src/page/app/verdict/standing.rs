//! Whether the answer can be believed, and the way to stop or resume a long analysis.

use yew::prelude::*;

use crate::page::app::state::{Action, App, Status};
use crate::page::app::widgets::{icon, icons};

/// An analysis that `is_slow` has gone on for more than a moment.
pub(super) fn view(app: &App, is_slow: bool) -> Html {
    let button = |label: &str, action: fn() -> Action| {
        html! { <button type="button" class="button" onclick={app.callback(move |_| action())}>{ label }</button> }
    };
    let answer = app.current().and_then(|checked| checked.answer());
    let (class, words, button) = match (app.diagnostics.first(), &app.analysis.status) {
        (Some(mistake), _) => (
            "outdated",
            format!("out of date: mend line {}", mistake.line),
            None,
        ),
        (_, Status::Stopped) => (
            "outdated",
            "stopped".into(),
            Some(button("Analyse again", || Action::ResumeAnalysis)),
        ),
        (_, Status::Pending(progress)) if is_slow || answer.is_none() => (
            "working",
            format!("{}…", progress.as_deref().unwrap_or("analysing")),
            is_slow.then(|| button("Stop", || Action::StopAnalysis)),
        ),
        _ if answer.is_some_and(|answer| answer.verdict().is_some()) => {
            ("proved", "proof checked".into(), None)
        }
        _ => return Html::default(),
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
