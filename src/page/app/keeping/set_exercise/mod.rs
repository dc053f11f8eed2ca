//! The form that turns the open model into an exercise, and gives its link.

mod draft;

use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

pub(super) use self::draft::Draft;
use self::draft::{AIMS, Aim};
use super::route::Route;
use super::share::{link_to, offer};
use crate::page::app::state::use_app;
use crate::page::app::widgets::{GrowthChoice, Select};
use crate::page::lesson::SheetId;

const CHANGES: [(Option<usize>, &str); 4] = [
    (Some(1), "Change one effect"),
    (Some(2), "Change up to two effects"),
    (Some(3), "Change up to three effects"),
    (None, "Edit anything"),
];

fn changing<T>(draft: &UseStateHandle<Draft>, change: fn(&mut Draft, T)) -> Callback<T>
where
    T: 'static,
{
    let draft = draft.clone();
    Callback::from(move |value| {
        let mut changed = Draft::clone(&draft);
        change(&mut changed, value);
        draft.set(changed);
    })
}

#[derive(PartialEq, Properties)]
pub(super) struct SetExerciseProps {
    pub draft: UseStateHandle<Draft>,
}

#[component]
pub(super) fn SetExercise(SetExerciseProps { draft }: &SetExerciseProps) -> Html {
    let app = use_app();
    let outcome = draft.exercise(&app).and_then(|exercise| {
        let packed = exercise
            .packed()
            .map_err(|_| "This model is too large for an exercise.")?;
        Ok(Route::of_sheet(SheetId::Exercise(packed.into())))
    });
    let onquestion = changing(draft, |draft, event: InputEvent| {
        draft.question = Some(event.target_unchecked_into::<HtmlTextAreaElement>().value());
    });
    let onhint = changing(draft, |draft, event: InputEvent| {
        draft.hint = event.target_unchecked_into::<HtmlInputElement>().value();
    });
    html! {
        <div class="stack share exercise-form">
            <div class="form-row">
                <span class="caption" aria-hidden="true">{ "Goal" }</span>
                <Select label="Goal" options={AIMS.map(|aim| aim.1.to_owned()).to_vec()} chosen={draft.aim as usize}
                    onpick={changing(draft, |draft, at: usize| draft.aim = AIMS[at].0)} />
            </div>
            if draft.aim == Aim::Edit {
                <GrowthChoice label="Verdict to reach" chosen={draft.growth}
                    onpick={changing(draft, |draft, growth| draft.growth = growth)} />
                <Select label="Allowed edits" options={CHANGES.map(|changes| changes.1.to_owned()).to_vec()}
                    chosen={CHANGES.iter().position(|changes| changes.0 == draft.changes).unwrap_or(0)}
                    onpick={changing(draft, |draft, at: usize| draft.changes = CHANGES[at].0)} />
                <p class="muted">{ "The page does not look for a solution, so try the exercise yourself." }</p>
            }
            <label class="form-row">
                <span class="caption">{ "Question" }</span>
                <textarea class="field" rows="2" value={draft.question()} oninput={onquestion} />
            </label>
            <label class="form-row">
                <span class="caption">{ "Hint, if any" }</span>
                <input type="text" class="field" value={draft.hint.clone()} oninput={onhint} />
            </label>
            <label class="row">
                <input type="checkbox" checked={draft.is_anonymous}
                    onchange={changing(draft, |draft, _| draft.is_anonymous ^= true)} />
                { "Leave out the model’s title and comments" }
            </label>
            { match outcome {
                Ok(route) => {
                    let link = link_to(&route);
                    html! {
                        <>
                            { offer(&app, route, link.as_deref()) }
                            if let Some(link) = link {
                                <a href={link} target="_blank">{ "Try it in a new tab" }</a>
                            }
                        </>
                    }
                }
                Err(why) => html! { <p class="share-file caution" role="alert">{ why }</p> },
            } }
        </div>
    }
}
