//! The proof, a step at a time, each beside its picture. The graph follows: what a step bounds is
//! lit, and then fades.

mod controls;
mod linear_programme;
mod linear_test;
mod pumps;
mod schedule;
mod short_cycles;
mod tree;
mod unfolding;
mod worst_run;

use std::rc::Rc;

use yew::prelude::*;

pub(super) use linear_programme::LinearProgramme;

use super::browser::target_within;
use super::geometry::StepCone;
use super::state::{Action, App, Checked, Marks, Status, use_app};
use super::verdict::table;
use super::widgets::{cite, unbroken};
use crate::analysis::Stage;
use crate::explain::{Beside, Formula, ProofStep, Table};
use crate::model::Model;
use crate::page::lesson::Goal;

/// A tree of up to so many boxes fits under the words.
const SMALL_TREE: usize = 3;

#[derive(PartialEq, Properties)]
pub(super) struct ProofViewProps {
    pub checked: Checked,
}

#[component]
pub(super) fn ProofView(ProofViewProps { checked }: &ProofViewProps) -> Html {
    let app = use_app();
    let is_general = app.scene.is_general;
    let (answer, outline) = (checked.asked(is_general), checked.outline(is_general));
    let last = outline.step_count() - 1;
    let at = last.min(app.scene.step);
    let step = use_memo((checked.clone(), is_general, at), |_| {
        outline.step(answer, at)
    });
    let sum = app.scene.sum.min(step.formulas.len().saturating_sub(1));

    // The indices mean something only while the graph shows the model that they are for.
    let is_on_show = checked.subject == app.subject;
    let pointed_at = use_state_eq(|| None::<Marks>);
    use_effect_with(
        (
            checked.clone(),
            step.clone(),
            is_on_show,
            (*pointed_at).clone(),
        ),
        {
            let app = app.clone();
            move |(checked, step, is_on_show, pointed_at)| {
                if *is_on_show {
                    let lit = || Marks::transitions(step.lit.iter().copied());
                    if step.beside != Beside::Run {
                        app.dispatch(Action::Highlight(pointed_at.clone().unwrap_or_else(lit)));
                    }
                    app.dispatch(Action::Fade(step.out_of_play(&checked.subject.model)));
                }
            }
        },
    );

    let go = app.callback(move |to: usize| Action::ShowStep {
        step: to.min(last),
        sum: 0,
    });
    let onkeydown = {
        let go = go.clone();
        move |event: KeyboardEvent| match event.key().as_str() {
            _ if event.default_prevented()
                || target_within(&event, "select, input, dialog").is_some() => {}
            "ArrowLeft" => go.emit(at.saturating_sub(1)),
            "ArrowRight" => go.emit(at + 1),
            _ => {}
        }
    };
    let onpoint = Callback::from(move |marks| pointed_at.set(marks));
    let head = html! {
        <>
            if let Some(without) = step.loosening {
                <p class="caption">{ without }</p>
            }
            <h2>{ &step.title }</h2>
        </>
    };
    // Its boxes have the growth of the VASS from n in every counter.
    let has_tree =
        step.beside == Beside::Cone && !answer.is_of_c() && checked.parts().len() <= SMALL_TREE;
    let model = outline
        .unfolding()
        .map_or(answer.model, |graph| &graph.vass);
    html! {
        <div class="view proof" {onkeydown}>
            { controls::view(&app, checked, at, &go) }
            <div class="proof-body">
                if step.beside == Beside::Run {
                    <worst_run::WorstRun checked={checked.clone()} {head} text={step.text.clone()} />
                } else {
                    <div class="proof-words">
                        <div class="proof-step" data-testid="proof-step" aria-live="polite">
                            { head }
                            { statement(model, &step, sum, &app.callback(move |sum| Action::ShowStep { step: at, sum })) }
                            if let Some([component]) = step.remaining.as_deref().filter(|_| outline.is_about_a_class(at)) {
                                <short_cycles::ShortCycles checked={checked.clone()} transitions={component.transitions.clone()} />
                            }
                            { (at == last).then(|| find_the_run(&app, checked)) }
                        </div>
                        if has_tree {
                            <tree::Tree checked={checked.clone()} step={step.clone()} onpoint={onpoint.clone()} />
                        }
                    </div>
                    { beside(&app, checked, &step, sum, onpoint, go) }
                }
            </div>
        </div>
    }
}

fn beside(
    app: &App,
    checked: &Checked,
    step: &Rc<ProofStep>,
    sum: usize,
    onpoint: Callback<Option<Marks>>,
    onpick: Callback<usize>,
) -> Html {
    let parts = checked.parts();
    let mut components = (0..parts.len()).filter(|&at| parts[at].depth == 0);
    let cone = |component: Option<usize>, chain| {
        let component = component.or_else(|| checked.main_part());
        let component = component.filter(|_| !checked.subject.model.counters.is_empty());
        let formula = step.formulas.get(sum).cloned();
        html! { if let Some(component) = component { <StepCone checked={checked.clone()} {component} {formula} {chain} /> } }
    };
    match &step.beside {
        Beside::Cone | Beside::Run => {
            cone(step.component.and_then(|at| components.nth(at)), Vec::new())
        }
        Beside::Mix(mix) => {
            let has_it = |&at: &usize| {
                mix.transitions
                    .iter()
                    .any(|t| parts[at].transitions.contains(t))
            };
            cone(components.find(has_it), mix.effects.clone())
        }
        Beside::LinearTest(test) => {
            html! { <linear_test::Inequalities checked={checked.clone()} test={test.clone()} /> }
        }
        Beside::Tree => {
            html! { <tree::Tree checked={checked.clone()} step={step.clone()} {onpoint} /> }
        }
        &Beside::Pumps(current) => {
            html! { <pumps::Pumps checked={checked.clone()} {current} {onpoint} {onpick} /> }
        }
        Beside::Unfolding(lit) => {
            html! { <unfolding::Unfolding checked={checked.clone()} lit={lit.clone()} /> }
        }
        Beside::Tables => tables(
            "From the start",
            "",
            &checked.asked(app.scene.is_general).bounds(),
        ),
        Beside::Listing(own) => tables(&step.title, "listing", own),
        Beside::Schedule(lines) => schedule::view(app, lines, &onpoint),
    }
}

fn tables(name: &str, class: &'static str, tables: &[Table]) -> Html {
    let filled = tables.iter().filter(|it| !it.rows.is_empty());
    html! {
        <div class={classes!("stack", "report", "proof-tables", class)} tabindex="0" role="group" aria-label={name.to_owned()}>
            { for filled.map(|found| table(found, "")) }
        </div>
    }
}

/// While the verdict is hidden, only a task that asks for a ranking function gets to see anything.
pub(super) fn concealed(app: &App) -> Html {
    let is_asked = app
        .secret_task()
        .is_some_and(|task| task.goal == Goal::RankingFunction);
    let asked = app.analysis.last.as_ref().filter(|_| is_asked);
    match asked.and_then(|checked| Some((checked, checked.outline(true).linear_test()?.1))) {
        Some((checked, test)) => html! {
            <div class="view"><linear_test::Inequalities checked={checked.clone()} test={test.clone()} /></div>
        },
        None => html! { <p class="view-note">{ "The proof is hidden with the verdict." }</p> },
    }
}

/// A large model's worst run is sought only on request.
fn find_the_run(app: &App, checked: &Checked) -> Html {
    html! {
        if app.analysis.status == Status::Done && !checked.asked(app.scene.is_general).is_of_c() && Stage::Runs.is_due(&checked.subject.model, &checked.proved) {
            <button type="button" class="button" onclick={app.callback(|_| Action::FindExtras)}>{ "Find the worst run" }</button>
        }
    }
}

/// A paragraph for each line. What stands in quotation marks is the name of a transition.
fn prose(text: &str) -> Html {
    let piece = |(at, piece): (usize, &str)| match at % 2 {
        0 => html! { { unbroken(piece) } },
        _ => html! { <span class="transition-name">{ piece }</span> },
    };
    let paragraph =
        |line: &str| html! { <p>{ for line.split(['“', '”']).enumerate().map(piece) }</p> };
    text.lines().map(paragraph).collect()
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
        <>
            if let Some(shown) = step.formulas.get(pictured) {
                <div class="proof-formulas">{ for step.formulas.iter().enumerate().map(formula) }</div>
                // Beside a listing, the counters are those of a counter program's cover.
                if !matches!(step.beside, Beside::Listing(_)) {
                    <p class="muted">{ unbroken(&shown.origin(model)) }</p>
                }
            }
            if let Beside::Mix(mix) = &step.beside && let Some(equation) = &mix.equation {
                <p class="proof-equation">{ unbroken(equation) }</p>
            }
            { prose(&step.text) }
            { step.citation.map(cite) }
        </>
    }
}
