//! The Geometry view: the cone of one component, and a vector to try against it.

mod cone_view;
mod increments;
mod jobs;
mod parts;
mod steering;
mod trial;
mod wording;

use std::rc::Rc;

use yew::prelude::*;

pub(super) use jobs::{JudgeJob, SurveyJob};

use super::state::{Action, Checked, Subject, use_app};
use super::widgets::{Names, Picker, use_lasting};
use cone_view::ConeView;
use jobs::{Surveyed, use_survey};

#[derive(PartialEq, Properties)]
pub(crate) struct GeometryProps {
    pub checked: Checked,
}

#[component]
pub(crate) fn Geometry(GeometryProps { checked }: &GeometryProps) -> Html {
    let (part, chooser) = parts::use_part(checked);
    let note = |text: &str| html! { <p class="view-note">{ text }</p> };
    match part {
        None => note(
            "There is no cycle, so there are no increments and no cone. Add a loop to see one.",
        ),
        Some(_) if checked.subject.model.counters.is_empty() => note(
            "There are no counters, so there is no space to draw in. Add a counter to see the cone.",
        ),
        Some(transitions) => {
            html! { <Explorer subject={checked.subject.clone()} {transitions} {chooser} /> }
        }
    }
}

#[derive(PartialEq, Properties)]
struct ExplorerProps {
    subject: Subject,
    transitions: Rc<[usize]>,
    chooser: Option<Html>,
}

#[component]
fn Explorer(props: &ExplorerProps) -> Html {
    let app = use_app();
    let model = &props.subject.model;
    // The axes outlast an edit, as long as it is the same document with as many counters.
    let occasion = (app.opened, model.counters.len());
    let picked = use_state(|| None::<((u32, usize), Vec<usize>)>);
    let axes = picked
        .as_ref()
        .filter(|picked| picked.0 == occasion)
        .map(|picked| picked.1.clone());
    let surveying = use_survey(&props.subject, &props.transitions, axes.clone());
    let dimmed = use_lasting(surveying.is_busy());

    let surveyed_axes = surveying.last.as_ref().map(|last| last.survey.axes.clone());
    let axes = axes
        .or(surveyed_axes)
        .filter(|axes| axes.len() > 1 && axes.iter().all(|&x| x < model.counters.len()));
    let pickers = axes.filter(|_| model.counters.len() > 2).map(|axes| {
        let picker = |(slot, label)| {
            let (picked, before) = (picked.clone(), axes.clone());
            let onpick =
                move |counter| picked.set(Some((occasion, with_axis(&before, slot, counter))));
            html! {
                <Picker {label} model={model.clone()} among={Names::Counters}
                    chosen={axes.get(slot).copied()} optional={slot == 2} {onpick} />
            }
        };
        let labels = ["First axis", "Second axis", "Third axis"];
        html! {
            <span class="row tight">
                <span class="muted">{ "Axes" }</span>
                    { for labels.into_iter().enumerate().map(picker) }
            </span>
        }
    });

    let view = |surveyed: &Surveyed| {
        let own = surveyed.subject == app.subject;
        let tried = app
            .tried_normal
            .clone()
            .filter(|tried| own && tried.len() == surveyed.subject.model.counters.len());
        let is_tried = tried.is_some();
        let vector = tried
            .or_else(|| surveyed.survey.normal.clone())
            .map(Rc::new);
        // A vector tried on an outdated picture would be taken for one about the new model.
        let onvector = if own {
            app.callback(Action::TryNormal)
        } else {
            Callback::noop()
        };
        html! {
            <ConeView surveyed={surveyed.clone()} vector={vector.clone()}
                onvector={onvector.reform(Some)}>
                <trial::Trial surveyed={surveyed.clone()} {vector} {is_tried} {onvector} />
            </ConeView>
        }
    };
    html! {
        <div class="view geometry">
            if props.chooser.is_some() || pickers.is_some() {
                <div class="row view-controls">
                    if let Some(chooser) = props.chooser.clone() { { chooser } }
                    if let Some(pickers) = pickers { { pickers } }
                </div>
            }
            { surveying.show(dimmed, view) }
        </div>
    }
}

/// Puts `counter` on one axis. If another axis has it, the two swap.
fn with_axis(axes: &[usize], slot: usize, counter: Option<usize>) -> Vec<usize> {
    let mut axes = axes.to_vec();
    let Some(counter) = counter else {
        axes.truncate(2);
        return axes;
    };
    match axes.iter().position(|&axis| axis == counter) {
        Some(other) if slot < axes.len() => axes.swap(slot, other),
        Some(_) => {}
        None if slot < axes.len() => axes[slot] = counter,
        None => axes.push(counter),
    }
    axes
}
