//! The tools for sheets: writing, printing, handing in and marking. They are the part `Sheets`,
//! which the rest of the page reaches only by an [`Errand`].

mod editor;
mod examining;
mod exercise;
mod files;
mod hand_in;
mod handing_out;
mod handout;
mod marks;
mod slide_form;
mod solution;
mod table;
mod task_form;
mod writer;

use std::rc::Rc;

use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::parts::later;
use super::state::{App, Errand, Subject, use_app};
use super::worker::{Entry, Job, JobHandle, entry, use_job};
use crate::page::lesson::ChangedLines;
use crate::parts::in_part;

/// Nothing, until the first errand. They then stay, so that no dialog forgets what was typed.
pub(super) fn tools(app: &App) -> Option<Html> {
    app.errand.as_ref()?;
    let all = later!(Sheets, () => html! {
        <>
            <writer::Writer />
            <exercise::SetExercise />
            <hand_in::HandingIn />
            <table::Marking />
            <handout::Handout />
        </>
    });
    Some(html! { <div class="sheet-tools">{ all }</div> })
}

in_part! { Sheets:
    pub(super) fn jobs() -> Vec<Entry> {
        vec![
            entry::<examining::Examine>(),
            entry::<marks::MarkAll>(),
            entry::<handout::Prepare>(),
        ]
    }
}

/// By identity, since the same thing can be asked for twice.
struct Latest(Option<Rc<Errand>>);

impl PartialEq for Latest {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref().map(Rc::as_ptr) == other.0.as_ref().map(Rc::as_ptr)
    }
}

/// Hears of each errand once.
#[hook]
fn use_errand<F>(act: F)
where
    F: FnOnce(&Errand) + 'static,
{
    let app = use_app();
    use_effect_with(Latest(app.errand.clone()), |latest| {
        if let Some(errand) = &latest.0 {
            act(errand);
        }
    });
}

/// For a job that brings its own models.
#[hook]
fn use_own_job<J>(job: Option<J>) -> JobHandle<J::Reply>
where
    J: Job,
{
    let nothing = use_memo((), |()| Subject::default());
    use_job(&nothing, job)
}

fn button(label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="button" {onclick}>{ label }</button> }
}

fn checkbox(label: &str, checked: bool, onchange: Callback<bool>) -> Html {
    html! {
        <label class="row">
            <input type="checkbox" {checked} onchange={onchange.reform(move |_| !checked)} />{ label }
        </label>
    }
}

fn line_field(label: &str, value: &str, oninput: Callback<String>) -> Html {
    let typed = |event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value();
    html! {
        <label class="form-row">
            <span class="caption">{ label }</span>
            <input type="text" class="field" value={value.to_owned()} oninput={oninput.reform(typed)} />
        </label>
    }
}

fn text_field(label: &str, value: &str, rows: usize, oninput: Callback<String>) -> Html {
    let typed = |event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value();
    html! {
        <label class="form-row">
            <span class="caption">{ label }</span>
            <textarea class="field" rows={rows.to_string()} value={value.to_owned()} oninput={oninput.reform(typed)} />
        </label>
    }
}

fn alert(why: &str) -> Html {
    html! { <p class="caution" role="alert">{ why }</p> }
}

fn changed_lines(ChangedLines { removed, added }: &ChangedLines) -> Option<Html> {
    (!removed.is_empty() || !added.is_empty()).then(|| {
        html! {
            <div class="changed-lines">
                { for removed.iter().map(|line| html! { <del>{ line }</del> }) }
                { for added.iter().map(|line| html! { <ins>{ line }</ins> }) }
            </div>
        }
    })
}
