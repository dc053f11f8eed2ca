//! The card's head and body, once there is a report.

use yew::prelude::*;

use crate::analysis::Stage;
use crate::certificate::{Class, Verdict};
use crate::explain::{self, Answer};
use crate::page::app::state::{Action, App, Checked, Status, Tab};

pub(super) fn view(app: &App, checked: &Checked) -> (Html, Html) {
    let has_start = checked.subject.model.start.is_some();
    let answer = checked.answer();
    let subject = match answer.and_then(Answer::verdict) {
        _ if has_start => html! { <span class="verdict-subject own">{ "From the start" }</span> },
        Some(Verdict::Polynomial) => html! {
            <span class="verdict-subject">{ "Longest run " }<span class="math">{ "L(n)" }</span></span>
        },
        _ => Html::default(),
    };
    let head = html! {
        <>
            { subject }
            { answer.map_or_else(|| html! { <h2 class="verdict-headline muted">{ "No verdict yet" }</h2> }, |answer| headline(app, answer)) }
            { (!has_start && !app.is_before_lesson("class-a")).then(|| class_buttons(app, checked)) }
        </>
    };
    let reason = answer.map(Answer::reason).unwrap_or_default();
    let body = html! {
        <>
            <p class={classes!("verdict-reason", has_start.then_some("own"))} title={reason.clone()}>{ reason }</p>
            if has_start {
                <p class="verdict-general" data-testid="general-verdict">
                    <span class="muted">{ explain::general_question(&checked.subject.model) }{ ": " }</span>
                    <span class="math">{ explain::headline(&checked.report) }{ " " }</span>
                    { class_buttons(app, checked) }
                </p>
            }
            { answer.map(|answer| notes(app, answer)) }
        </>
    };
    (head, body)
}

pub(super) fn headline(app: &App, answer: Answer) -> Html {
    let constant = answer
        .constant()
        .filter(|_| !app.is_before_lesson("class-c-linear"));
    html! {
        <h2 class={classes!("verdict-headline", answer.keyword())} aria-live="polite">
            { answer.headline() }
            if let Some(constant) = constant {
                <span class="verdict-constant">{ " " }{ constant }</span>
            }
        </h2>
    }
}

fn class_buttons(app: &App, checked: &Checked) -> Html {
    let button = |class: Class| {
        html! {
            <button type="button" class="verdict-class" title="See the four classes"
                onclick={app.callback(|_| Action::ShowTab(Tab::Classes))}>
                <b>{ format!("Class {class}") }</b>
            </button>
        }
    };
    html! { { for explain::classes(&checked.report).into_iter().map(button) } }
}

fn notes(app: &App, answer: Answer) -> Html {
    let notes = answer.caveats();
    if notes.is_empty() {
        return Html::default();
    }
    html! {
        <div class="verdict-notes" role="note" tabindex="0">
            { for notes.iter().map(|note| html! { <p>{ note }</p> }) }
            if !answer.model.relaxations.is_empty() {
                <ul>{ for answer.model.relaxations.iter().take(4).map(|note| html! { <li>{ note }</li> }) }</ul>
            }
            { answer.from_start.is_none().then(|| extras_button(app, answer)) }
        </div>
    }
}

/// What the first report on a large model leaves out can take long, so it is found only on request.
pub(super) fn extras_button(app: &App, answer: Answer) -> Html {
    let is_offered = app.analysis.status == Status::Done
        && !app.analysis.wants_extras
        && Stage::Extras.is_due(answer.model, answer.report);
    html! {
        if is_offered {
            <button type="button" class="button" onclick={app.callback(|_| Action::FindExtras)}>
                { "Find it anyway" }
            </button>
        }
    }
}
