//! The proof, a step at a time, beside its cone. The graph follows: what a step pays for is lit,
//! and then fades.

mod pumps;
mod start;
mod tree;

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::geometry::StepCone;
use super::state::{Action, Checked, Marks, use_app};
use super::widgets::{Select, cite, icon, icons, unbroken};
use crate::explain::{Formula, ProofStep};
use crate::model::Model;

/// The list of steps shows this many on each side of the current one.
const NEARBY: usize = 50;

#[derive(PartialEq, Properties)]
pub(super) struct StepperProps {
    pub checked: Checked,
}

#[component]
pub(super) fn Stepper(StepperProps { checked }: &StepperProps) -> Html {
    let app = use_app();
    let (model, proved, outline) = (&*checked.subject.model, &*checked.proved, checked.outline());
    let last = outline.step_count() - 1;
    let at = last.min(app.scene.step);
    let step = use_memo((checked.clone(), at), |_| outline.step(model, proved, at));
    let sum = app.scene.sum.min(step.formulas.len().saturating_sub(1));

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

    let go = app.callback(move |to: usize| Action::ShowStep {
        step: to.min(last),
        sum: 0,
    });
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
    let first = at.saturating_sub(NEARBY);
    let option = |index: usize| {
        format!(
            "{} of {}: {}",
            index + 1,
            last + 1,
            outline.title(model, proved, index)
        )
    };
    let options: Vec<String> = (first..=last.min(at + NEARBY)).map(option).collect();
    let mut components = (0..checked.parts().len()).filter(|&at| checked.parts()[at].depth == 0);
    let component = step
        .component
        .and_then(|index| components.nth(index))
        .or_else(|| checked.main_part());
    let pump = (0..outline.pumps().len()).find(|&pump| outline.step_of_pump(pump) == Some(at));
    let shows_pumps = pump.is_some() || at == last && !outline.pumps().is_empty();
    let onpoint = Callback::from(move |marks| pointed_at.set(marks));
    html! {
        <div class="view proof" {onkeydown}>
            <div class="proof-words">
                <div class="proof-controls">
                    // Not `disabled`, which would drop the focus at either end.
                    <button type="button" class="button icon-only" aria-label="Back" title="Back" aria-disabled={(at == 0).to_string()}
                        onclick={go.reform(move |_| at.saturating_sub(1))}>{ icon(icons::PREVIOUS) }</button>
                    <Select label="Step of the proof" {options} chosen={at - first} onpick={go.reform(move |offset| first + offset)} />
                    <button type="button" class="button primary" aria-disabled={(at == last).to_string()}
                        onclick={go.reform(move |_| at + 1)}>{ "Next" }</button>
                </div>
                { statement(model, &step, sum, &app.callback(move |sum| Action::ShowStep { step: at, sum })) }
                if !shows_pumps && !outline.is_from_start(at) {
                    <tree::Tree checked={checked.clone()} step={step.clone()} onpoint={onpoint.clone()} />
                }
            </div>
            if outline.is_from_start(at) {
                { start::tables(checked) }
            } else if shows_pumps {
                <pumps::Pumps checked={checked.clone()} current={pump} {onpoint} onpick={go} />
            } else if let Some(component) = component.filter(|_| !model.counters.is_empty()) {
                <StepCone checked={checked.clone()} {component} formula={step.formulas.get(sum).cloned()} />
            }
        </div>
    }
}

/// `pictured` is the sum whose cone is drawn.
fn statement(model: &Model, step: &ProofStep, pictured: usize, onpick: &Callback<usize>) -> Html {
    let formula = |(at, formula): (usize, &Formula)| {
        html! {
            <button type="button" class="proof-formula" aria-pressed={(at == pictured).to_string()}
                onclick={onpick.reform(move |_| at)}>
                <span class="muted">{ format!("in {} ", formula.place) }</span>
                <span class="proof-sum">{ &formula.sum }</span>
                if let Some(potentials) = formula.potentials.as_ref().filter(|_| at == pictured) {
                    <span class="proof-potentials">{ format!(" where {potentials}") }</span>
                }
            </button>
        }
    };
    html! {
        <div class="proof-step" data-testid="proof-step" aria-live="polite">
            if let Some(without) = step.loosening {
                <p class="caption">{ without }</p>
            }
            <h2>{ &step.title }</h2>
            if let Some(shown) = step.formulas.get(pictured) {
                <div class="proof-formulas">{ for step.formulas.iter().enumerate().map(formula) }</div>
                <p class="muted">{ unbroken(&shown.origin(model)) }</p>
            }
            { for step.text.lines().map(|line| html! { <p>{ unbroken(line) }</p> }) }
            { step.citation.map(cite) }
        </div>
    }
}
