//! Which claim is proved, which half of its proof is on show, and which step.

use yew::prelude::*;

use crate::page::app::state::{Action, App, Checked};
use crate::page::app::widgets::{Select, icon, icons, segmented};

/// The list of steps shows this many on each side of the current one.
const NEARBY: usize = 50;

pub(super) fn view(app: &App, checked: &Checked, at: usize, go: &Callback<usize>) -> Html {
    let is_general = app.scene.is_general;
    let (answer, outline) = (checked.asked(is_general), checked.outline(is_general));
    let (first, last) = (at.saturating_sub(NEARBY), outline.step_count() - 1);
    let option = |index| {
        format!(
            "{} of {}: {}",
            index + 1,
            last + 1,
            outline.title(answer, index)
        )
    };
    let options: Vec<String> = (first..=last.min(at + NEARBY)).map(option).collect();
    let halves = outline.second_half().map(|second| {
        let names = match answer
            .claim
            .overall
            .exact()
            .and_then(|growth| growth.power())
        {
            Some(_) => ["No run is longer", "This run is that long"],
            None => ["From above", "From below"],
        };
        let chosen = if at < second { 0 } else { second };
        segmented(
            "Half of the proof",
            &[(0, names[0]), (second, names[1])],
            Some(chosen),
            go,
        )
    });
    let questions = checked.proved.start().map(|own| {
        let options = [&own.claim, checked.proved.claim()].map(|claim| claim.origin().into());
        html! {
            <Select label="Question" options={Vec::from(options)} chosen={usize::from(is_general)}
                onpick={app.callback(|chosen| Action::Ask { is_general: chosen == 1 })} />
        }
    });
    html! {
        <div class="proof-controls">
            { halves }
            { questions }
            <span class="proof-steps">
                // Not `disabled`, which would drop the focus at either end.
                <button type="button" class="button icon-only" aria-label="Back" title="Back" aria-disabled={(at == 0).to_string()}
                    onclick={go.reform(move |_| at.saturating_sub(1))}>{ icon(icons::PREVIOUS) }</button>
                <Select label="Step of the proof" {options} chosen={at - first} onpick={go.reform(move |offset| first + offset)} />
                <button type="button" class="button primary" aria-disabled={(at == last).to_string()}
                    onclick={go.reform(move |_| at + 1)}>{ "Next" }</button>
            </span>
        </div>
    }
}
