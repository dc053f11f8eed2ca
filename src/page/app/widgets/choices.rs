//! One of a few things, as a row of buttons.

use yew::prelude::*;

use super::CountField;
use crate::certificate::Class;
use crate::page::lesson::NamedGrowth;

pub(crate) const CLASSES: [(Class, &str); 4] = [
    (Class::A, "A"),
    (Class::B, "B"),
    (Class::C, "C"),
    (Class::D, "D"),
];

pub(crate) fn segmented<T: Copy + PartialEq + 'static>(
    label: &'static str,
    options: &[(T, &str)],
    chosen: Option<T>,
    onpick: &Callback<T>,
) -> Html {
    let button = |&(value, name): &(T, &str)| {
        html! {
            <button type="button" class="button" aria-pressed={(chosen == Some(value)).to_string()}
                onclick={onpick.reform(move |_| value)}>{ name }</button>
        }
    };
    html! { <div class="segmented" role="group" aria-label={label}>{ for options.iter().map(button) }</div> }
}

#[derive(PartialEq, Properties)]
pub(crate) struct GrowthChoiceProps {
    pub label: &'static str,
    pub chosen: Option<NamedGrowth>,
    pub onpick: Callback<NamedGrowth>,
}

#[component]
pub(crate) fn GrowthChoice(
    GrowthChoiceProps {
        label,
        chosen,
        onpick,
    }: &GrowthChoiceProps,
) -> Html {
    // Stays while a degree such as 12 is typed, whose first digit has a button of its own.
    let typed = use_state_eq(|| false);
    let degree = match *chosen {
        Some(NamedGrowth::Power(k)) if *typed || k > 3 => Some(k),
        _ => None,
    };
    let higher = NamedGrowth::Power(4);
    let options = [
        (NamedGrowth::Power(0), "1"),
        (NamedGrowth::Power(1), "n"),
        (NamedGrowth::Power(2), "n²"),
        (NamedGrowth::Power(3), "n³"),
        (higher, "nᵏ"),
        (NamedGrowth::Exponential, "≥ exponential"),
        (NamedGrowth::Endless, "for ever"),
    ];
    let onbutton = onpick.reform(move |growth| {
        typed.set(growth == higher);
        growth
    });
    html! {
        <div class="row growth-choice">
            { segmented(label, &options, degree.map(|_| higher).or(*chosen), &onbutton) }
            if let Some(k) = degree {
                <span class="math"><i>{ "k" }</i>{ " =" }</span>
                <CountField label="Degree" value={k} most={u32::MAX} onchange={onpick.reform(NamedGrowth::Power)} />
            }
        </div>
    }
}
