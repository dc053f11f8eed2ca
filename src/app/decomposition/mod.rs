//! The proof, a step at a time. The graph follows: what a step pays for is lit, and then fades.

mod tree;

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::state::{Action, Checked, Marks, use_app};
use super::widgets::{icon, icons};
use crate::explain::{Formula, Outline, Step};

/// The list of steps shows this many on each side of the current one.
const NEARBY: usize = 50;

#[derive(PartialEq, Properties)]
pub(super) struct StepperProps {
    pub checked: Checked,
}

#[component]
pub(super) fn Stepper(StepperProps { checked }: &StepperProps) -> Html {
    let app = use_app();
    let (model, report) = (&*checked.subject.model, &*checked.report);
    let outline = use_memo(checked.clone(), |_| Outline::new(model, report));
    let wanted = use_state_eq(|| 0);
    let last = outline.step_count() - 1;
    let at = last.min(*wanted);
    let step = use_memo((checked.clone(), at), |_| outline.step(model, report, at));

    // The indices mean something only while the graph shows the model that they are for.
    let is_on_show = checked.subject == app.subject;
    let pointed_at = use_state_eq(|| None::<Marks>);
    use_effect_with((checked.clone(), at, is_on_show, (*pointed_at).clone()), {
        let (app, step) = (app.clone(), step.clone());
        move |(checked, _, is_on_show, pointed_at)| {
            if *is_on_show {
                let lit = pointed_at
                    .clone()
                    .unwrap_or_else(|| Marks::transitions(step.lit.iter().copied()));
                app.dispatch(Action::Highlight(lit));
                app.dispatch(Action::Fade(step.out_of_play(&checked.subject.model)));
            }
        }
    });

    let go = Callback::from(move |to: usize| wanted.set(to.min(last)));
    let onkeydown = {
        let go = go.clone();
        move |event: KeyboardEvent| {
            if event.target_dyn_into::<HtmlSelectElement>().is_none() {
                match event.key().as_str() {
                    "ArrowLeft" => go.emit(at.saturating_sub(1)),
                    "ArrowRight" => go.emit(at + 1),
                    _ => {}
                }
            }
        }
    };
    let onchange = go.reform(|event: Event| {
        event
            .target_unchecked_into::<HtmlSelectElement>()
            .value()
            .parse()
            .unwrap_or(0)
    });
    let option = |index: usize| {
        let title = format!(
            "{} of {}: {}",
            index + 1,
            last + 1,
            outline.title(model, report, index)
        );
        html! { <option key={format!("{index}-{at}")} value={index.to_string()} selected={index == at}>{ title }</option> }
    };
    html! {
        <div class="proof" {onkeydown}>
            <div class="proof-controls">
                // Not `disabled`, which would drop the focus at either end.
                <button type="button" class="button" aria-disabled={(at == 0).to_string()}
                    onclick={go.reform(move |_| at.saturating_sub(1))}>{ icon(icons::PREVIOUS) }{ "Back" }</button>
                <select class="field" aria-label="Step of the proof" {onchange}>
                    { for (at.saturating_sub(NEARBY)..=last.min(at + NEARBY)).map(option) }
                </select>
                <button type="button" class="button primary" aria-disabled={(at == last).to_string()}
                    onclick={go.reform(move |_| at + 1)}>{ "Next" }{ icon(icons::NEXT) }</button>
            </div>
            { statement(&step) }
            <tree::Tree checked={checked.clone()} step={step.clone()}
                onpoint={Callback::from(move |marks| pointed_at.set(marks))} />
        </div>
    }
}

fn statement(step: &Step) -> Html {
    let formula = |formula: &Formula| {
        html! {
            <li>
                <span class="muted">{ format!("in {}", formula.place) }</span>
                <span>
                    <span class="proof-sum">{ &formula.sum }</span>
                    if let Some(potentials) = &formula.potentials {
                        <span class="proof-potentials">{ format!(" where {potentials}") }</span>
                    }
                </span>
            </li>
        }
    };
    html! {
        <div class="proof-step" data-testid="proof-step" aria-live="polite">
            <h2>{ &step.title }</h2>
            if !step.formulas.is_empty() {
                <ul class="proof-formulas">{ for step.formulas.iter().map(formula) }</ul>
            }
            <p>{ &step.text }</p>
        </div>
    }
}
