//! The linear test: its inequalities, and weights that the reader can change.

use dashu_int::IBig;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::linear_programme::{LinearProgramme, checked};
use crate::algebra::{entry, negative};
use crate::explain::{self, LinearTest};
use crate::model::Model;
use crate::notation::number;
use crate::page::app::state::{Action, ArrowNotes, Checked, use_app};
use crate::page::app::worker::use_job;

#[derive(PartialEq, Properties)]
pub(crate) struct InequalitiesProps {
    pub checked: Checked,
    pub test: LinearTest,
}

/// `r` or `h`, and the counter or state.
fn unknown<'m>(model: &'m Model, test: &LinearTest, at: usize) -> (&'static str, &'m str) {
    match at.checked_sub(model.counters.len()) {
        None => ("r", &model.counters[at]),
        Some(state) => ("h", &model.states[test.component.states[state]]),
    }
}

fn symbol((letter, name): (&str, &str)) -> Html {
    html! { <><i>{ letter }</i><sub>{ name }</sub></> }
}

fn inequality(model: &Model, test: &LinearTest, left: &[(usize, IBig)], right: &IBig) -> Html {
    let term = |(place, (at, by)): (usize, &(usize, IBig))| {
        let sign = [["", "−"], [" + ", " − "]][usize::from(place > 0)][usize::from(negative(by))];
        let size = by.clone().into_parts().1;
        html! { <>{ sign }{ (!size.is_one()).then(|| size.to_string()) }{ symbol(unknown(model, test, *at)) }</> }
    };
    html! { <>{ for left.iter().enumerate().map(term) }{ left.is_empty().then_some("0") }{ "\u{a0}≤\u{a0}" }{ number(right) }</> }
}

#[component]
pub(crate) fn Inequalities(
    InequalitiesProps {
        checked: proof,
        test,
    }: &InequalitiesProps,
) -> Html {
    let (app, model) = (use_app(), &*proof.subject.model);
    let is_told = !app.is_concealed();
    let job = use_job(
        &proof.subject,
        LinearProgramme::of(test).filter(|_| is_told),
    );
    let solved = job.replies().first().and_then(|reply| checked(test, reply));
    let tried = (app.scene.vector.clone()).filter(|tried| tried.len() == test.unknowns());
    let origin = match (&tried, &solved) {
        (None, Some(_)) => "minilp has found these weights, and they are checked in whole numbers.",
        (None, None) if is_told => "These are the weights of the proof’s first sum.",
        _ => "",
    };
    let weights = tried.or(solved).unwrap_or_else(|| match is_told {
        true => test.first_sum.clone(),
        false => vec![IBig::ZERO; test.unknowns()],
    });
    let (slacks, transitions) = (test.slacks(&weights), &test.component.transitions);

    let mut values = vec![String::new(); model.transitions.len()];
    (transitions.iter().zip(&slacks)).for_each(|(&t, slack)| values[t] = number(slack));
    let meaning = "its slack: below 0, it fails";
    let notes = (proof.subject == app.subject).then_some(ArrowNotes { meaning, values });
    use_effect_with((notes, proof.clone()), {
        let app = app.clone();
        move |(notes, _)| {
            app.dispatch(Action::Annotate(notes.clone()));
            move || app.dispatch(Action::Annotate(None))
        }
    });

    let field = |(at, weight): (usize, &IBig)| {
        let (name, all) = (unknown(model, test, at), weights.clone());
        let onchange = app.callback(move |weight| {
            let mut all = all.clone();
            all[at] = weight;
            Action::TryVector(Some(all))
        });
        html! { <label class="math">{ symbol(name) }{ " = " }<Weight label={format!("{} of {}", name.0, name.1)} value={weight.clone()} {onchange} /></label> }
    };
    let contradiction = Some(&test.contradiction[..]).filter(|rows| is_told && !rows.is_empty());
    let row = |(at, slack): (usize, &IBig)| {
        let times = contradiction.and_then(|rows| entry(rows, at));
        html! {
            <tr class={classes!(times.map(|_| "lit"))}>
                <th scope="row">{ explain::transition_ends(model, transitions[at]) }</th>
                <td>{ inequality(model, test, &test.rows[at], &IBig::NEG_ONE) }</td>
                <td class="muted">{ times.map(|times| format!("×{times}")) }</td>
                <td class={classes!("slack", negative(slack).then_some("fails"))}>{ number(slack) }{ if negative(slack) { " ✗" } else { " ✓" } }</td>
            </tr>
        }
    };
    let (left, right) = test.absurdity();
    let outcome = test
        .fault(&weights)
        .unwrap_or("Every transition lowers the sum.".into());
    html! {
        <div class="linear-test" data-testid="linear-test" tabindex="0" role="group" aria-label="The linear test">
            <div class="row tight">{ for weights.iter().enumerate().map(field) }</div>
            <table class="data-table">
                <thead><tr><th>{ "Transition" }</th><th colspan="2">{ "Inequality" }</th><th class="slack">{ "Slack" }</th></tr></thead>
                <tbody class="math">{ for slacks.iter().enumerate().map(row) }</tbody>
                if contradiction.is_some() {
                    <tfoot><tr class="lit"><th scope="row">{ "Their sum" }</th><td class="math" colspan="3">{ inequality(model, test, &left, &right) }</td></tr></tfoot>
                }
            </table>
            <p role="status">{ outcome }{ " " }<span class="muted">{ origin }</span></p>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct WeightProps {
    label: String,
    value: IBig,
    onchange: Callback<IBig>,
}

/// Keeps what is being typed, such as a lone minus, until it is a whole number.
#[component]
fn Weight(
    WeightProps {
        label,
        value,
        onchange,
    }: &WeightProps,
) -> Html {
    let draft = use_state_eq(|| None::<String>);
    let oninput = {
        let (draft, onchange) = (draft.setter(), onchange.clone());
        move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlInputElement>().value();
            text.parse()
                .into_iter()
                .for_each(|weight| onchange.emit(weight));
            draft.set(Some(text));
        }
    };
    let is_wrong = draft
        .as_ref()
        .is_some_and(|text| text.parse::<IBig>().is_err());
    let text = (*draft).clone().unwrap_or_else(|| value.to_string());
    html! {
        <input type="number" class="field" aria-label={label.clone()} value={text} {oninput}
            title="A whole number" aria-invalid={is_wrong.to_string()} onblur={move |_| draft.set(None)} />
    }
}
