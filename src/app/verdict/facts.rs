//! The few facts that fit under the verdict: the counters' sizes, or what can repeat.

use yew::prelude::*;

use super::AnswerProps;
use crate::algebra::entry;
use crate::certificate::Degree;
use crate::explain;

/// Of more counters than this, the largest are shown.
const COLUMNS: usize = 6;

#[component]
pub(super) fn Facts(AnswerProps { checked }: &AnswerProps) -> Html {
    let (model, report) = (&*checked.subject.model, &*checked.report);
    let Some(ranges) = explain::degree_ranges(report) else {
        let repeatable = explain::repeatable(report);
        return html! {
            <p class="verdict-repeats muted">
                { match (repeatable.len(), model.transitions.len()) {
                    (1, 1) => String::new(),
                    (some, all) if some == all => "Every transition can repeat for ever.".into(),
                    (some, all) if model.states.len() > 1 => format!("{some} of the {all} transitions can repeat for ever."),
                    _ => format!("Can repeat for ever: {}.", explain::transitions(model, &repeatable)),
                } }
            </p>
        };
    };
    if model.transitions.is_empty() || model.counters.is_empty() {
        return Html::default();
    }
    let sizes = ranges.lower_counters();
    let mut shown: Vec<usize> = (0..sizes.len()).collect();
    if shown.len() > COLUMNS {
        shown.sort_by_key(|&x| std::cmp::Reverse(&sizes[x]));
        shown.truncate(COLUMNS - 1);
        shown.sort_unstable();
    }
    let left_out = sizes.len() - shown.len();
    let size = |&x: &usize| {
        let text = match sizes[x] {
            Degree::Exponential => "exponential".into(),
            _ => ranges.of_counter(x),
        };
        html! { <td class={classes!((sizes[x] > Degree::LINEAR).then_some("swells"))}>{ text }</td> }
    };
    let weights = explain::one_state_weights(model, report);
    html! {
        <div class="verdict-counters" tabindex="0" role="group" aria-label="Counters">
            <table data-testid="counter-degrees">
                <tr>
                    <th scope="row">{ "Counter" }</th>
                    { for shown.iter().map(|&x| html! { <th scope="col">{ &model.counters[x] }</th> }) }
                    if left_out > 0 {
                        <td class="muted">{ format!("{left_out} more") }</td>
                    }
                </tr>
                <tr><th scope="row">{ "reaches" }</th>{ for shown.iter().map(size) }</tr>
                if let Some(weights) = weights {
                    <tr>
                        <th scope="row">{ "weight" }</th>
                        { for shown.iter().map(|&x| html! { <td>{ entry(&weights, x).cloned().unwrap_or_default().to_string() }</td> }) }
                    </tr>
                }
            </table>
        </div>
    }
}
