//! The Geometry view: the cone of one component, and a vector to try against it.

mod choosers;
mod cone_view;
mod dragging;
mod framing;
mod increments;
mod jobs;
mod map;
mod steering;
mod step_cone;
mod trial;
mod wording;

use std::rc::Rc;

use yew::prelude::*;

pub(super) use jobs::{JudgeJob, SurveyJob};
pub(super) use map::MapJob;
pub(super) use step_cone::StepCone;

use super::state::{Action, Checked, use_app};
use super::widgets::use_lasting;
use crate::explain::{Finding, Part};
use crate::page::geometry::{Projection, Vector};
use cone_view::ConeView;
use jobs::{Surveyed, use_survey};

#[derive(PartialEq, Properties)]
pub(crate) struct GeometryProps {
    pub checked: Checked,
}

#[component]
pub(crate) fn Geometry(GeometryProps { checked }: &GeometryProps) -> Html {
    let app = use_app();
    let note = |text: &str| html! { <p class="view-note">{ text }</p> };
    let wished = app.scene.part.filter(|&at| at < checked.parts().len());
    // An edit forgets the part until its answer has come.
    let is_varied = |part: &Part| app.varied().is_some_and(|t| part.transitions.contains(&t));
    let varied = || checked.parts().iter().position(is_varied);
    match wished.or_else(varied).or_else(|| checked.main_part()) {
        None => {
            note("There is no cycle, so there is no cone of their effects. Add a loop to see one.")
        }
        Some(_) if checked.subject.model.counters.is_empty() && app.is_c() => note(
            "No loop of this program uses anything up, so its VASS has no counter, and no cone.",
        ),
        Some(_) if checked.subject.model.counters.is_empty() => note(
            "There are no counters, so there is no space to draw in. Add a counter to see the cone.",
        ),
        Some(part) => html! { <Explorer checked={checked.clone()} {part} /> },
    }
}

#[derive(PartialEq, Properties)]
struct ExplorerProps {
    checked: Checked,
    part: usize,
}

/// The transitions of a part, and what the report says of it.
type Found = (Rc<[usize]>, Rc<Finding>);

#[hook]
fn use_part(checked: &Checked, at: usize) -> Found {
    let found = use_memo((checked.clone(), at), |(checked, at)| {
        let part = &checked.parts()[*at];
        let finding = Finding::of(&checked.subject.model, &checked.proved, part);
        (part.transitions[..].into(), Rc::new(finding))
    });
    (*found).clone()
}

#[component]
fn Explorer(&ExplorerProps { ref checked, part }: &ExplorerProps) -> Html {
    let app = use_app();
    let model = &checked.subject.model;
    let (transitions, finding) = use_part(checked, part);
    let is_concealed = app.is_concealed();
    let vector_for = |finding: &Finding, counters: usize| -> Option<Vector> {
        let tried = app.scene.vector.clone().or_else(|| app.given_vector());
        let tried = tried.filter(|tried| tried.len() == counters);
        tried.or_else(|| finding.normal.clone().filter(|_| !is_concealed))
    };
    let vector = vector_for(&finding, model.counters.len());
    let picked = app.scene.axes.as_ref();
    let picked = picked.and_then(|axes| Projection::new(model, axes, vector.as_ref()));
    let telling = || Projection::telling(model, &transitions, &finding, vector.as_ref());
    // While a transition is selected, no edit of it changes the axes or the row above the picture.
    let varied = app.varied().filter(|t| transitions.contains(t));
    let setting = (
        app.opened,
        varied,
        model.counters.len(),
        transitions.clone(),
    );
    let held = use_memo(setting, |_| {
        varied.map(|t| telling().for_moving(model, &transitions, t))
    });
    let had_parts = use_memo((app.opened, varied), |_| {
        varied.map(|_| choosers::part(&app, checked, part, None).is_some())
    });
    let projection = picked.or((*held).clone()).unwrap_or_else(telling);
    let axes = choosers::axes(&app, model, &projection, vector.is_some());
    let surveying = use_survey(&checked.subject, &transitions, &finding, projection);
    let dimmed = use_lasting(surveying.is_busy());
    choosers::use_fading(checked, part);

    let view = |surveyed: &Surveyed| {
        let vector =
            vector_for(&surveyed.finding, surveyed.subject.model.counters.len()).map(Rc::new);
        // A vector tried on an outdated picture would be taken for one about the new model.
        let onvector = match surveyed.subject == app.subject {
            true => app.callback(Action::TryVector),
            false => Callback::noop(),
        };
        let normal = surveyed.finding.normal.clone().filter(|_| !is_concealed);
        html! {
            <ConeView surveyed={surveyed.clone()} vector={vector.clone()} onvector={onvector.reform(Some)}
                choosers={html! { <>{ choosers::part(&app, checked, part, *had_parts) }{ axes }</> }}>
                <trial::Trial surveyed={surveyed.clone()} {vector} {normal} {is_concealed} {onvector} />
            </ConeView>
        }
    };
    html! { <div class="view geometry">{ surveying.show(dimmed, view) }</div> }
}
