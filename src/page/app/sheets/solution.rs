//! The solution of a task that asks for an edit: one that was found, or the lecturer's own.

use yew::prelude::*;

use super::task_form::{TaskFormProps, editing};
use super::{button, changed_lines, checkbox, text_field};
use crate::notation::counted;
use crate::page::lesson::{ChangedLines, Search, Solution, Standing, Task};

pub(super) fn view(props: &TaskFormProps, task: &Task) -> Html {
    let (slide, examination) = (&props.slide, props.examination.as_ref());
    let working = slide.finished(examination).solved_model();
    let search = examination.map_or(&Search::Running, |it| &it.search);
    let found = match search {
        Search::Needless => String::new(),
        Search::Running => "Looking for a solution…".into(),
        Search::Found(_) => "A solution was found:".into(),
        &Search::Failed(tried) => format!(
            "No solution was found in {}, so there may be none.",
            counted(tried, "small edit")
        ),
    };
    let supplied = match examination.and_then(|it| it.supplied.as_ref()) {
        None => String::new(),
        Some(Standing::Solved) => "Your solution works.".into(),
        Some(other) => format!(
            "Yours is no solution yet. {}",
            other.why().unwrap_or("It is the model as it was.")
        ),
    };
    let model = slide.model.clone();
    let onwrite = editing(props, Some("solution"), move |task, text: String| {
        task.solution = Some(Solution::between(&model, &text));
    });
    let edit = ChangedLines::between(&slide.model, &working);
    let rows = slide.model.lines().count().clamp(3, 8);
    html! {
        <div class={classes!("stack", "solution", matches!(search, Search::Failed(_)).then_some("caution"))}
            data-testid="solution">
            if task.solution.is_some() {
                { text_field("Your solution", &slide.solved_model(), rows, onwrite.clone()) }
            }
            <p role="status">{ supplied }{ " " }{ found }</p>
            { matches!(search, Search::Found(_)).then(|| changed_lines(&edit)).flatten() }
            <div class="row">
                if task.solution.is_some() {
                    { button("Remove mine", editing(props, None, |task, _| task.solution = None)) }
                } else {
                    { button("Supply my own", onwrite.reform(move |_| working.clone())) }
                }
                { checkbox("Let students see the solution", !task.withheld, editing(props, None, |task, is_on: bool| task.withheld = !is_on)) }
            </div>
        </div>
    }
}
