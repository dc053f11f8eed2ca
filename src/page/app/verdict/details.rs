//! All of a report, in searchable tables.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::answer::{extras_button, headline};
use crate::explain::{Answer, Table};
use crate::page::app::parts::later;
use crate::page::app::state::{Checked, use_app};
use crate::page::app::widgets::{Dialog, use_shown};

/// A table shows this many matches, which keeps the page quick for a net of any size.
const ROWS: usize = 100;

#[derive(PartialEq, Properties)]
pub(super) struct AnswerProps {
    pub checked: Checked,
}

#[component]
pub(super) fn Details(AnswerProps { checked }: &AnswerProps) -> Html {
    let (is_shown, show) = use_shown();
    html! {
        <>
            <button type="button" class="button quiet" onclick={show.reform(|_| true)}>{ "Full report" }</button>
            if is_shown {
                <Dialog title="Full report" class="report" onclose={show.reform(|()| false)}>
                    { later!(Views, (checked: Checked) => html! { <Tables {checked} /> }) }
                </Dialog>
            }
        </>
    }
}

#[component]
fn Tables(AnswerProps { checked }: &AnswerProps) -> Html {
    let app = use_app();
    let general = Answer::general(&checked.subject.model, &checked.proved);
    let own = checked.answer().filter(|own| own.claim.is_from_start);
    let answers = || own.into_iter().chain([general]);
    let tables = use_memo(checked.clone(), |_| {
        Vec::from_iter(answers().map(Answer::tables))
    });
    let query = use_state(String::new);
    let oninput = {
        let query = query.clone();
        move |event: InputEvent| {
            query.set(event.target_unchecked_into::<HtmlInputElement>().value())
        }
    };
    let wanted = query.to_lowercase();
    let part = |(answer, tables): (Answer, &Vec<Table>)| {
        html! {
            <>
                <div data-testid="report-verdict">
                    if answer.model.start.is_some() || answer.model.program.is_some() {
                        <p class="caption">{ answer.claim.origin() }</p>
                    }
                    { headline(&app, answer) }
                    <p>{ answer.reason() }</p>
                    { for answer.caveats().into_iter().chain(answer.claim.outline_note().map(String::from)).map(|note| html! { <p class="muted">{ note }</p> }) }
                    { extras_button(&app, answer) }
                </div>
                { for tables.iter().map(|found| table(found, &wanted)) }
            </>
        }
    };
    html! {
        <div class="stack" tabindex="0" role="group" aria-label="Tables">
            <input class="field" type="search" aria-label="Search the report" placeholder="Search by name" {oninput} />
            { for answers().zip(&*tables).map(part) }
        </div>
    }
}

/// The first rows whose name holds `wanted`, which is in lower case.
pub(crate) fn table(table: &Table, wanted: &str) -> Html {
    let rows = table.rows.iter();
    let mut matches =
        rows.filter(|(name, _)| wanted.is_empty() || name.to_lowercase().contains(wanted));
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
                <p class="muted">{ format!("… and {left_out} more. Search the full report to find one.") }</p>
            }
        </section>
    }
}
