//! The verdict. It carries `data-verdict` only while it answers the text as it now stands.

mod details;
mod facts;

use yew::prelude::*;

use super::state::{App, Checked, Status, use_app};
use super::widgets::{icon, use_lasting};
use crate::explain;

const TICK: &str = "M4 10.5l4 4 8-9";

#[component]
pub(super) fn VerdictCard() -> Html {
    let app = use_app();
    let report = app.current().map(|checked| &checked.report);
    let is_stale = use_lasting(report.is_none()) && app.analysis.last.is_some();
    html! {
        <section class={classes!("verdict", is_stale.then_some("stale"))} aria-label="Verdict"
            data-testid="verdict" data-verdict={report.map(|report| report.verdict().to_string())}
            data-degree={report.and_then(|report| report.degree())}>
            { standing(&app) }
            if let Status::Failed(why) = &app.analysis.status {
                <div role="alert" class="verdict-failure">
                    <h2>{ "Internal error" }</h2>
                    <p>{ "No verdict is shown, since none was proved. Your model is safe; please report it with its link." }</p>
                    <p class="muted">{ why }</p>
                </div>
            } else if let Some(checked) = &app.analysis.last {
                <Answer checked={checked.clone()} />
            } else {
                <h2 class="verdict-headline muted">{ "No verdict yet" }</h2>
            }
        </section>
    }
}

/// Whether the answer below can be believed.
fn standing(app: &App) -> Html {
    let (class, mark, words) = match (app.diagnostics.first(), &app.analysis.status) {
        (Some(mistake), _) => (
            "outdated",
            None,
            format!("out of date: mend line {}", mistake.line),
        ),
        (_, Status::Failed(_)) => return Html::default(),
        (_, Status::Pending(Some(progress))) => ("working", None, format!("{progress}…")),
        _ if app.current().is_some() => ("proved", Some(icon(TICK)), "proof checked".into()),
        _ => ("working", None, "analysing…".into()),
    };
    html! { <p class={classes!("verdict-standing", class)}>{ mark }{ words }</p> }
}

#[derive(PartialEq, Properties)]
pub(super) struct AnswerProps {
    pub checked: Checked,
}

#[component]
fn Answer(AnswerProps { checked }: &AnswerProps) -> Html {
    let (model, report) = (&*checked.subject.model, &*checked.report);
    let classes = explain::classes(report);
    let class = |&class: &crate::Class| {
        let meaning = explain::class_meaning(class);
        html! {
            <span class="verdict-class" title={meaning}>
                <b>{ format!("Class {class}") }</b>
                if classes.len() == 1 {
                    { format!(" · {meaning}") }
                }
            </span>
        }
    };
    let notes = explain::caveats(model, report);
    html! {
        <>
            <h2 class={classes!("verdict-headline", report.verdict().to_string())} aria-live="polite">
                { explain::headline(report) }
                if let Some(constant) = explain::constant(report) {
                    <span class="verdict-constant">{ " " }{ constant }</span>
                }
            </h2>
            <p class="verdict-reason">{ explain::reason(model, report) }</p>
            if !notes.is_empty() {
                <div class="verdict-notes" role="note">
                    { for notes.iter().map(|note| html! { <p>{ note }</p> }) }
                    if report.relaxed {
                        <ul>{ for model.relaxations.iter().take(4).map(|note| html! { <li>{ note }</li> }) }</ul>
                    }
                </div>
            }
            <facts::Facts checked={checked.clone()} />
            <div class="verdict-foot">
                { for classes.iter().map(class) }
                if report.components.len() > 1 {
                    <span class="muted">{ format!("{} components", report.components.len()) }</span>
                }
                <details::Details checked={checked.clone()} />
            </div>
        </>
    }
}
