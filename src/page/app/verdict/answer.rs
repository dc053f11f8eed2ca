//! The card's head and body, once there is a report.

use yew::prelude::*;

use crate::analysis::Stage;
use crate::certificate::Class;
use crate::explain::{self, Answer, program};
use crate::page::app::state::{Action, App, Checked, Status, Tab};
use crate::page::lesson::Term;
use crate::parts::in_part;

pub(super) fn view(app: &App, checked: &Checked) -> (Html, Html) {
    let has_start = checked.subject.model.start.is_some();
    let answer = checked.answer();
    if let Some(answer) = answer.filter(|answer| answer.is_of_c()) {
        return program::loaded(of_c(app, checked, answer));
    }
    let subject = match answer.map(|answer| answer.claim) {
        _ if has_start => {
            html! { <span class="verdict-subject own">{ explain::FROM_START }</span> }
        }
        Some(claim) if claim.degree().is_some() && !claim.is_loosened() => html! {
            <span class="verdict-subject">{ "Longest run " }<span class="math">{ "L(n)" }</span></span>
        },
        _ => Html::default(),
    };
    let head = html! {
        <>
            { subject }
            { answer.map_or_else(|| html! { <h2 class="verdict-headline muted">{ "No verdict yet" }</h2> }, |answer| headline(app, answer)) }
            { (!has_start && app.may_use(Term::Class)).then(|| class_buttons(app, checked)) }
        </>
    };
    let reason = answer.map(Answer::reason).unwrap_or_default();
    let body = html! {
        <>
            <p class={classes!("verdict-reason", has_start.then_some("own"))} title={reason.clone()}>{ super::was::view(app) }{ reason }</p>
            if has_start {
                <p class="verdict-general" data-testid="general-verdict">
                    <span class="muted">{ checked.proved.claim().question() }{ ": " }</span>
                    <span class="math">{ checked.proved.claim().growth_in_words() }{ " " }</span>
                    { class_buttons(app, checked) }
                </p>
            }
            { answer.map(|answer| notes(app, answer)) }
        </>
    };
    (head, body)
}

in_part! { Programs:
    /// The VASS's own growth is left to the full report, as it would be taken for the program's.
    fn of_c(app: &App, checked: &Checked, answer: Answer) -> (Html, Html) {
        let has_classes = app.may_use(Term::Class) && !checked.proved.claim().classes.is_empty();
        let reason = answer.reason();
        let body = html! {
            <>
                <p class="verdict-reason own" title={reason.clone()}>{ reason }</p>
                <p class="verdict-general verdict-meaning">
                    <span class="muted">{ program::MEANING }{ has_classes.then_some(" Its VASS: ") }</span>
                    { has_classes.then(|| class_buttons(app, checked)) }
                </p>
                { notes(app, answer) }
            </>
        };
        (headline(app, answer), body)
    }
}

pub(super) fn headline(app: &App, answer: Answer) -> Html {
    let claim = answer.claim;
    let constant = claim.constant_in_words();
    let constant = constant.filter(|_| app.may_use(Term::Constant));
    let (growth, proviso) = claim.growth_and_proviso();
    html! {
        <h2 class={classes!("verdict-headline", answer.keyword(), claim.is_loosened().then_some("loosened"), answer.is_of_c().then_some("of-program"))} aria-live="polite">
            if let Some(without) = claim.loosening() {
                <span class="verdict-loosening">{ without }{ ": " }</span>
            }
            { growth }
            if let Some(proviso) = proviso {
                <span class="verdict-proviso">{ ", " }{ proviso }</span>
            }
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
    html! { { for explain::classes(&checked.proved).into_iter().map(button) } }
}

fn notes(app: &App, answer: Answer) -> Html {
    let mut notes = answer.caveats();
    notes.extend(app.document.notes.iter().cloned());
    if notes.is_empty() {
        return Html::default();
    }
    html! {
        <div class="verdict-notes" role="note" tabindex="0">
            { for notes.iter().map(|note| html! { <p>{ note }</p> }) }
            if !answer.model.relaxations.is_empty() {
                <ul>{ for answer.model.relaxations.iter().take(4).map(|note| html! { <li>{ note }</li> }) }</ul>
            }
            { extras_button(app, answer) }
        </div>
    }
}

/// What the first report on a large model leaves out can take long, so it is found only on request.
pub(super) fn extras_button(app: &App, answer: Answer) -> Html {
    let is_offered = app.analysis.status == Status::Done
        && !answer.claim.is_from_start
        && answer.model.program.is_none()
        && !app.analysis.wants_extras
        && Stage::Extras.is_due(answer.model, answer.proved);
    html! {
        if is_offered {
            <button type="button" class="button" onclick={app.callback(|_| Action::FindExtras)}>
                { "Find it anyway" }
            </button>
        }
    }
}
