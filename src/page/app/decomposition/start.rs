//! What the proof from the start shows of each transition and counter.

use yew::prelude::*;

use crate::explain;
use crate::page::app::state::Checked;
use crate::page::app::verdict::table;

pub(super) fn tables(checked: &Checked) -> Html {
    let answer = checked.report.from_start.iter();
    let tables = answer.flat_map(|answer| explain::start::tables(&checked.subject.model, answer));
    html! {
        <div class="stack report proof-tables" tabindex="0" role="group" aria-label="From the start">
            { for tables.map(|found| table(&found, "")) }
        </div>
    }
}
