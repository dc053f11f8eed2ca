//! The vector on trial, as text, and the exact judgement of it.

use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::jobs::{Surveyed, use_judgement};
use super::wording;
use crate::page::app::browser::document;
use crate::page::app::state::{Action, use_app};
use crate::page::app::widgets::{icon_button, icons, unbroken};
use crate::page::geometry::{Vector, read_vector};
use crate::page::lesson::Term;

#[derive(PartialEq, Properties)]
pub(super) struct TrialProps {
    pub surveyed: Surveyed,
    pub vector: Option<Rc<Vector>>,
    /// The analysis's normal, unless that is kept back.
    pub normal: Option<Vector>,
    pub is_concealed: bool,
    pub onvector: Callback<Option<Vector>>,
}

/// What is being typed, and what is wrong with it.
#[derive(PartialEq)]
struct Draft {
    text: String,
    mistake: Option<String>,
}

#[component]
pub(super) fn Trial(props: &TrialProps) -> Html {
    let (app, model) = (use_app(), props.surveyed.subject.model.clone());
    let draft = use_state_eq(|| None::<Draft>);
    let field = use_node_ref();
    use_effect_with((props.surveyed.clone(), props.vector.clone()), {
        let (draft, field) = (draft.setter(), field.clone());
        move |_| {
            if document().active_element() != field.cast() {
                draft.set(None);
            }
        }
    });
    let oninput = {
        let (draft, model, onvector) = (draft.setter(), model.clone(), props.onvector.clone());
        move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlInputElement>().value();
            let read = (!text.trim().is_empty()).then(|| read_vector(&text, &model.counters));
            let mistake = read.transpose().map(|vector| onvector.emit(vector)).err();
            draft.set(Some(Draft { text, mistake }));
        }
    };
    let reset = {
        let (draft, normal) = (draft.setter(), props.normal.clone());
        let (app, is_current) = (app.clone(), props.surveyed.subject == app.subject);
        Callback::from(move |_| {
            draft.set(None);
            if is_current {
                app.dispatch(Action::TryChosen(normal.clone()));
            }
        })
    };
    let written = || {
        props
            .vector
            .as_ref()
            .and_then(|vector| wording::typed(&model, vector))
    };
    let text = draft
        .as_ref()
        .map(|draft| draft.text.clone())
        .or_else(written)
        .unwrap_or_default();
    let mistake = draft.as_ref().and_then(|draft| draft.mistake.clone());
    let altered = props.normal.is_some()
        && (props.normal.as_ref() != props.vector.as_deref() || mistake.is_some());
    let verdict = match (&mistake, &props.vector) {
        (Some(mistake), _) => sentence("mistake", "", mistake),
        (None, Some(vector)) => {
            html! { <Judged surveyed={props.surveyed.clone()} vector={vector.clone()} /> }
        }
        (None, None) if props.is_concealed => {
            sentence("untried", "", "Try a weight for each counter.")
        }
        (None, None) => sentence(
            "none",
            "No vector is a normal.",
            "Try one: under any weights, some cycle gains.",
        ),
    };
    html! {
        <div class="trial">
            <label class="row tight">
                <span class="math"><i>{ "r" }</i>{ " =" }</span>
                <input ref={field} type="text" class="field math" aria-label="Vector r" value={text}
                    {oninput}
                    placeholder={wording::placeholder(&model, props.vector.is_some())} spellcheck="false" autocomplete="off"
                    autocapitalize="off"
                    aria-invalid={mistake.is_some().to_string()} aria-describedby="judgement" />
            </label>
            { icon_button(icons::UNDO, "Back to the chosen normal", altered, reset) }
            <div id="judgement" role="status">{ verdict }</div>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct JudgedProps {
    surveyed: Surveyed,
    vector: Rc<Vector>,
}

#[component]
fn Judged(JudgedProps { surveyed, vector }: &JudgedProps) -> Html {
    let knows_good = use_app().may_use(Term::GoodNormal);
    match use_judgement(surveyed, vector) {
        Ok(Some(judgement)) => {
            let (kind, headline, reason) =
                wording::judgement(&surveyed.subject.model, vector, &judgement, knows_good);
            sentence(kind, headline, &reason)
        }
        Ok(None) => sentence("pending", "", "Judging…"),
        Err(why) => sentence("mistake", "Internal error.", &why),
    }
}

fn sentence(kind: &'static str, headline: &str, reason: &str) -> Html {
    html! {
        <p data-testid="judgement" data-judgement={kind}>
            <strong>{ headline }</strong>{ " " }{ unbroken(reason) }
        </p>
    }
}
