//! The cone that a step of the proof is about, with that step's weights.

use std::rc::Rc;

use yew::prelude::*;

use super::jobs::{Surveyed, use_survey};
use super::steering::{DEGREES_PER_KEY, DEGREES_PER_PIXEL};
use super::{Found, use_part};
use crate::algebra::{Sparse, dense};
use crate::explain::{self, Finding, Formula};
use crate::model::Model;
use crate::page::app::plot_view::{Drawing, Gesture, Plot};
use crate::page::app::state::{Action, Checked, use_app};
use crate::page::app::widgets::use_lasting;
use crate::page::geometry::Projection;
use crate::page::plot::{Camera, ConePicture, Overlay};

#[derive(PartialEq, Properties)]
pub(crate) struct StepConeProps {
    pub checked: Checked,
    /// The step's component, as a place among the parts.
    pub component: usize,
    /// Without one, the component's own normal is drawn.
    pub formula: Option<Formula>,
    /// Effects to lay tip to tail.
    pub chain: Vec<Sparse>,
}

#[component]
pub(crate) fn StepCone(
    StepConeProps {
        checked,
        component,
        formula,
        chain,
    }: &StepConeProps,
) -> Html {
    let model = &checked.subject.model;
    let whole = use_part(checked, *component);
    let shown = use_memo((checked.clone(), *component, formula.clone()), |_| {
        pictured(model, whole, formula.as_ref())
    });
    let (transitions, finding) = &*shown;
    let projection = Projection::telling(model, transitions, finding, finding.normal.as_ref());
    let surveying = use_survey(&checked.subject, transitions, finding, projection);
    let dimmed = use_lasting(surveying.is_busy());
    surveying.show(
        dimmed,
        |surveyed| html! { <Picture surveyed={surveyed.clone()} chain={chain.clone()} /> },
    )
}

/// The part of a component that a sum is about, with the sum's weights as its normal.
fn pictured(model: &Model, whole: Found, formula: Option<&Formula>) -> Found {
    let Some(formula) = formula else { return whole };
    let finding = Finding {
        normal: Some(dense(formula.normal.clone(), model.counters.len())),
        // The component's gain need not be this part's.
        gain: Vec::new(),
        kept: None,
        class: whole.1.class,
    };
    (formula.transitions[..].into(), Rc::new(finding))
}

fn picture(surveyed: &Surveyed) -> ConePicture {
    let overlay = Overlay {
        vector: surveyed.finding.normal.as_ref(),
        held: false,
        finding: Some(&surveyed.finding),
    };
    ConePicture::new(&surveyed.subject.model, &surveyed.survey, overlay)
}

#[derive(PartialEq, Properties)]
struct PictureProps {
    surveyed: Surveyed,
    chain: Vec<Sparse>,
}

#[component]
fn Picture(PictureProps { surveyed, chain }: &PictureProps) -> Html {
    let (subject, transitions) = (&surveyed.subject, &surveyed.transitions);
    let app = use_app();
    let picture = use_memo(surveyed.clone(), picture);
    let (is_solid, camera) = (
        picture.is_solid(),
        app.scene.camera.unwrap_or(picture.home()),
    );
    let drawing = use_memo((surveyed.clone(), chain.clone(), camera), |_| {
        let corners = picture.chain(&surveyed.survey, chain);
        Drawing::new(move |page| picture.figure_with(page, camera, &corners))
    });
    // Gestures can come faster than renders.
    let turn = move |to: &dyn Fn(Camera) -> Camera| {
        let now = app.latest().scene.camera.unwrap_or(camera);
        app.dispatch(Action::Look(Some(to(now))));
    };
    let onkeydown = {
        let turn = turn.clone();
        move |event: KeyboardEvent| {
            let (across, up) = match event.key().as_str() {
                "ArrowLeft" => (DEGREES_PER_KEY, 0.0),
                "ArrowRight" => (-DEGREES_PER_KEY, 0.0),
                "ArrowUp" => (0.0, -DEGREES_PER_KEY),
                "ArrowDown" => (0.0, DEGREES_PER_KEY),
                _ => return,
            };
            event.prevent_default();
            turn(&|camera| camera.orbited(across, up));
        }
    };
    let ongesture = move |(gesture, _)| {
        match gesture {
            Gesture::Drag { from, to } => {
                let way = (to - from) * DEGREES_PER_PIXEL;
                turn(&|camera| camera.orbited(-way.x, way.y));
            }
            Gesture::Zoom(factor) => turn(&|camera| camera.zoomed(factor)),
            _ => {}
        }
        true
    };
    let mut states: Vec<usize> = transitions
        .iter()
        .map(|&t| subject.model.transitions[t].source)
        .collect();
    states.sort_unstable();
    states.dedup();
    let caption = format!(
        "The effects of the cycles in {}",
        explain::states(&subject.model, &states)
    );
    html! {
        <Plot name="cone" description={caption.clone()} drawing={Drawing::clone(&drawing)}
            ongesture={is_solid.then(|| Callback::from(ongesture))} onkeydown={is_solid.then(|| Callback::from(onkeydown))}
            cursor={is_solid.then_some("grab")}>
            <span data-testid="cone-facts">{ caption }{ (!chain.is_empty()).then_some(". The run’s own are laid tip to tail") }</span>
        </Plot>
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::page::app::state::Subject;
    use crate::page::geometry::Survey;
    use crate::page::plot::to_svg;
    use crate::page::space::Rect;
    use crate::{examples, testing};

    /// The words of each step and sum, with what is pictured beside them.
    fn stops(checked: &Checked) -> Vec<(String, Found)> {
        let (model, outline) = (&*checked.subject.model, checked.outline(true));
        let components = Vec::from_iter(checked.parts().iter().filter(|part| part.depth == 0));
        let mut stops = Vec::new();
        for step in (0..outline.step_count()).map(|at| outline.step(checked.asked(true), at)) {
            let Some(part) = step.component.map(|index| components[index]) else {
                continue;
            };
            let finding = Finding::of(model, &checked.proved, part);
            let whole: Found = (part.transitions[..].into(), finding.into());
            // From the list of steps, one can come to any from its component's own.
            stops.push((String::new(), whole.clone()));
            for formula in &step.formulas {
                stops.push((
                    formula.origin(model),
                    pictured(model, whole.clone(), Some(formula)),
                ));
            }
        }
        stops
    }

    /// As on the page, a survey lasts while the same is asked for, and a picture while its
    /// `Surveyed` is equal.
    #[test]
    fn forwards_and_back_each_step_draws_the_normal_that_it_names() {
        let mut shared_surveys = 0;
        for example in examples::all() {
            let model = Rc::new(testing::model(example.source));
            let subject = Subject {
                model: model.clone(),
                source: example.source.into(),
            };
            let checked = Checked::new(subject.clone(), crate::testing::proved(&model).into());
            let stops = stops(&checked);
            let mut drawn: Option<Surveyed> = None;
            for (text, (transitions, finding)) in stops.iter().chain(stops.iter().rev()).cloned() {
                let r = finding.normal.clone();
                let axes = Projection::telling(&model, &transitions, &finding, r.as_ref());
                let survey = match &drawn {
                    Some(old)
                        if old.transitions == transitions && old.survey.projection == axes =>
                    {
                        shared_surveys += usize::from(old.finding.normal != finding.normal);
                        old.survey.clone()
                    }
                    _ => Survey::of(&model, &transitions, axes).into(),
                };
                let next = Surveyed {
                    subject: subject.clone(),
                    transitions,
                    finding,
                    survey,
                };
                let shown = drawn.take().filter(|old| *old == next).unwrap_or(next);

                let picture = picture(&shown);
                let figure = picture.figure(Rect::sized(600.0, 450.0), picture.home(), None);
                let svg = to_svg(&figure, false);
                let label = |line| str::strip_prefix(line, "r ∝ ").or(line.strip_prefix("r = "));
                assert_eq!(shown.finding.normal, r, "{}: {text}", example.name);
                // Long vectors are not written out, and the text gives them by counter.
                if let Some(r) = svg
                    .lines()
                    .find_map(label)
                    .filter(|_| text.contains("normal ("))
                {
                    let named = format!("normal ({})", r.trim_matches(['(', ')']));
                    assert!(text.contains(&named), "{}: {r}: {text}", example.name);
                }
                drawn = Some(shown);
            }
        }
        assert!(shared_surveys > 0);
    }
}
