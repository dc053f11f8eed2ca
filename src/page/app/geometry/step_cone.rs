//! The cone that a step of the proof is about, with that step's weights.

use std::rc::Rc;

use yew::prelude::*;

use super::jobs::{Surveyed, use_survey};
use super::use_part;
use crate::algebra::dense;
use crate::explain::{self, Finding, Formula};
use crate::page::app::plot_view::{Drawing, Plot};
use crate::page::app::state::Checked;
use crate::page::app::widgets::use_lasting;
use crate::page::geometry::Projection;
use crate::page::plot::{ConePicture, Overlay};

#[derive(PartialEq, Properties)]
pub(crate) struct StepConeProps {
    pub checked: Checked,
    /// The step's component, as a place among the parts.
    pub component: usize,
    /// Without one, the component's own normal is drawn.
    pub formula: Option<Formula>,
}

#[component]
pub(crate) fn StepCone(
    StepConeProps {
        checked,
        component,
        formula,
    }: &StepConeProps,
) -> Html {
    let model = &checked.subject.model;
    let whole = use_part(checked, *component);
    let shown = use_memo(
        (checked.clone(), *component, formula.clone()),
        |_| match formula {
            Some(formula) => {
                let finding = Finding {
                    normal: Some(dense(formula.normal.clone(), model.counters.len())),
                    // The component's gain need not be this part's.
                    gain: Vec::new(),
                    kept: None,
                    class: whole.1.class,
                };
                (formula.transitions[..].into(), Rc::new(finding))
            }
            None => whole,
        },
    );
    let (transitions, finding) = &*shown;
    let projection = Projection::telling(model, transitions, finding, finding.normal.as_ref());
    let surveying = use_survey(&checked.subject, transitions, finding, projection);
    let dimmed = use_lasting(surveying.is_busy());
    surveying.show(
        dimmed,
        |surveyed| html! { <Picture surveyed={surveyed.clone()} /> },
    )
}

#[derive(PartialEq, Properties)]
struct PictureProps {
    surveyed: Surveyed,
}

#[component]
fn Picture(PictureProps { surveyed }: &PictureProps) -> Html {
    let Surveyed {
        subject,
        transitions,
        finding,
        survey,
    } = surveyed;
    let drawing = use_memo(surveyed.clone(), |_| {
        let overlay = Overlay {
            vector: finding.normal.as_ref(),
            held: false,
            finding: Some(finding),
        };
        let picture = ConePicture::new(&subject.model, survey, overlay);
        Drawing::new(move |page| picture.figure(page, picture.home(), None))
    });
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
        <Plot name="cone" description={caption.clone()} drawing={Drawing::clone(&drawing)}>
            <span data-testid="cone-facts">{ caption }</span>
        </Plot>
    }
}
