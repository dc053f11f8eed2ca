//! Whether the answer can be believed, and the way to stop or resume a long analysis.

use yew::prelude::*;

use crate::page::app::state::{Action, App, Status};
use crate::page::app::widgets::{Dialog, icon, icons, use_shown};

/// An analysis that `is_slow` has gone on for more than a moment.
pub(super) fn view(app: &App, is_slow: bool) -> Html {
    let button = |label: &str, action: fn() -> Action| {
        html! { <button type="button" class="button" onclick={app.callback(move |_| action())}>{ label }</button> }
    };
    let awaited = app
        .analysis
        .last
        .as_ref()
        .filter(|_| app.is_awaiting_a_vass());
    let answer = app
        .current()
        .or(awaited)
        .and_then(|checked| checked.answer());
    let (class, words, button) = match (app.diagnostics.first(), &app.analysis.status) {
        _ if app.is_unread => return Html::default(),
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
        _ if answer.is_some_and(|answer| answer.claim.is_decided()) => {
            let told = answer.filter(|_| !app.is_concealed());
            return html! { <ProofChecked outlined={told.and_then(|answer| answer.claim.outline_note())} /> };
        }
        _ => return Html::default(),
    };
    html! {
        <>
            <p class={classes!("verdict-badge", class)} title={words.clone()}><span>{ words }</span></p>
            { button }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct ProofCheckedProps {
    outlined: Option<&'static str>,
}

#[component]
fn ProofChecked(ProofCheckedProps { outlined }: &ProofCheckedProps) -> Html {
    const CHECKED: &str = "A separate checker, which does no searching, has verified the evidence \
        for this answer in exact arithmetic. It trusts the reader of your text, and the theorems \
        by which the evidence gives the answer.";
    let (is_shown, show) = use_shown();
    html! {
        <>
            <button type="button" class="verdict-badge proved" title={outlined.unwrap_or("What was checked")}
                onclick={show.reform(|_| true)}>
                { icon(icons::CHECK) }<span>{ "proof checked" }</span>
            </button>
            if is_shown {
                <Dialog title="What was checked" class="report" onclose={show.reform(|()| false)}>
                    <div class="stack">
                        { for [CHECKED].into_iter().chain(*outlined).map(|text| html! { <p>{ text }</p> }) }
                    </div>
                </Dialog>
            }
        </>
    }
}
