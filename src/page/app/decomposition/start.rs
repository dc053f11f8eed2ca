//! What the proof from the start shows of each transition and counter.

use yew::prelude::*;

use crate::explain::Answer;
use crate::page::app::state::Checked;
use crate::page::app::verdict::table;

pub(super) fn tables(checked: &Checked) -> Html {
    let tables = checked.answer().into_iter().flat_map(Answer::tables);
    html! {
        <div class="stack report proof-tables" tabindex="0" role="group" aria-label="From the start">
            { for tables.map(|found| table(&found, "")) }
        </div>
    }
}
