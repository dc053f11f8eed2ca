//! All of a report, in searchable tables.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::app::state::Checked;
use crate::app::widgets::Dialog;
use crate::explain::{self, Table};

/// A table shows this many matches, which keeps the page quick for a net of any size.
const ROWS: usize = 100;

#[derive(PartialEq, Properties)]
pub(super) struct AnswerProps {
    pub checked: Checked,
}

#[component]
pub(super) fn Details(AnswerProps { checked }: &AnswerProps) -> Html {
    let shown = use_state(|| false);
    let show = Callback::from({
        let shown = shown.clone();
        move |is_shown| shown.set(is_shown)
    });
    html! {
        <>
            <button type="button" class="button quiet" onclick={show.reform(|_| true)}>{ "Full report" }</button>
            if *shown {
                <Dialog title="Full report" class="report" onclose={show.reform(|()| false)}>
                    <Tables checked={checked.clone()} />
                </Dialog>
            }
        </>
    }
}

#[component]
fn Tables(AnswerProps { checked }: &AnswerProps) -> Html {
    let tables = use_memo(checked.clone(), |checked| {
        explain::tables(&checked.subject.model, &checked.report)
    });
    let (model, report) = (&*checked.subject.model, &*checked.report);
    let query = use_state(String::new);
    let oninput = {
        let query = query.clone();
        move |event: InputEvent| {
            query.set(event.target_unchecked_into::<HtmlInputElement>().value())
        }
    };
    let wanted = query.to_lowercase();
    let table = |table: &Table| {
        let mut matches = table
            .rows
            .iter()
            .filter(|(name, _)| wanted.is_empty() || name.to_lowercase().contains(&wanted));
        let row = |(name, value): &(String, String)| html! { <tr><th scope="row">{ name }</th><td>{ value }</td></tr> };
        let rows: Vec<Html> = matches.by_ref().take(ROWS).map(row).collect();
        let left_out = matches.count();
        html! {
            <section>
                <h3>{ &table.heading }</h3>
                if rows.is_empty() {
                    <p class="muted">{ "No match." }</p>
                } else {
                    <table class="data-table">{ for rows }</table>
                }
                if left_out > 0 {
                    <p class="muted">{ format!("… and {left_out} more. Search to find one.") }</p>
                }
            </section>
        }
    };
    html! {
        <div class="stack" tabindex="0" role="group" aria-label="Tables">
            <div data-testid="report-verdict">
                <h3 class="verdict-headline">
                    { explain::headline(report) }
                    <span class="verdict-constant">{ explain::constant(report).map(|constant| format!(" {constant}")) }</span>
                </h3>
                <p>{ explain::reason(model, report) }</p>
                { for explain::caveats(model, report).into_iter().map(|note| html! { <p class="muted">{ note }</p> }) }
            </div>
            <input class="field" type="search" aria-label="Search the report" placeholder="Search by name" {oninput} />
            { for tables.iter().map(table) }
        </div>
    }
}
