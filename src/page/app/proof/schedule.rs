//! The run of a C program, as pseudo-code. Pointing at a step lights its lines and its arrow.

use yew::prelude::*;

use crate::explain::Line;
use crate::page::app::state::{Action, App, Marks};

pub(super) fn view(
    app: &App,
    lines: &[(Vec<usize>, Line)],
    onpoint: &Callback<Option<Marks>>,
) -> Html {
    let row = |(taken, line): &(Vec<usize>, Line)| {
        let marks = (!taken.is_empty()).then(|| Marks::transitions(taken.iter().copied()));
        let is_lit = app.selection.meets(&[], taken) || marks.as_ref() == Some(&app.highlight);
        html! {
            <li class={classes!(is_lit.then_some("lit"), line.step.is_none().then_some("repeat"))}
                style={format!("--depth: {}", line.depth)}
                onpointerenter={onpoint.reform(move |_| marks.clone())} onpointerleave={onpoint.reform(|_| None)}>
                <span>{ &line.text }</span>
            </li>
        }
    };
    html! {
        <div class="stack proof-schedule">
            <ol class="schedule" data-testid="schedule" aria-label="Schedule" tabindex="0">{ for lines.iter().map(row) }</ol>
            <p><button type="button" class="button" onclick={app.callback(|_| Action::Watch)}>{ "Watch it run" }</button></p>
        </div>
    }
}
