//! A lesson's task, judged after every edit.

use yew::prelude::*;

use super::{on_begin, try_vector};
use crate::app::state::{Action, Tab, use_app};
use crate::lesson::{Lesson, Solution, Standing};
use crate::model::Model;

#[derive(PartialEq, Properties)]
pub(super) struct TaskProps {
    pub lesson: &'static Lesson,
    pub next: Option<&'static Lesson>,
}

#[component]
pub(super) fn TaskBox(&TaskProps { lesson, next }: &TaskProps) -> Html {
    let app = use_app();
    let task = &lesson.task;
    let start = use_memo((), |()| {
        lesson.source().parse::<Model>().unwrap_or_default()
    });
    let hinted = use_state(|| false);
    // A vector for a sub-component says nothing of the whole.
    let is_whole = app
        .part
        .as_ref()
        .is_none_or(|part| part.len() == start.transitions.len());
    let vector = app.tried_normal.as_deref().filter(|_| is_whole);
    let standing = app.current().map_or(Standing::Untried, |checked| {
        task.judge(&start, &checked.subject.model, &checked.report, vector)
    });
    let is_solved = standing == Standing::Solved;

    let show_hint = {
        let hinted = hinted.clone();
        move |_| hinted.set(true)
    };
    let show_solution = {
        let app = app.clone();
        move |_| {
            // As an edit, so that undo brings the student's own attempt back.
            app.dispatch(Action::Type(lesson.solved_source().into(), None));
            if let Solution::Vector(vector) = &task.solution {
                app.dispatch(Action::ShowTab(Tab::Geometry));
                app.dispatch(Action::SelectPart(None));
                app.dispatch(try_vector(Some(vector)));
            }
        }
    };
    html! {
        <div class={classes!("lesson-task", is_solved.then_some("solved"))} data-testid="task"
            data-solved={is_solved.to_string()}>
            <p><b>{ "Task. " }</b>{ &task.ask }</p>
            if *hinted && !is_solved {
                <p class="muted"><b>{ "Hint. " }</b>{ &task.hint }</p>
            }
            <p role="status">
                { match &standing {
                    Standing::Untried => Html::default(),
                    Standing::NotYet(why) => html! { <><b class="not-yet">{ "Not yet. " }</b>{ why }</> },
                    Standing::Solved => html! { <><b class="well-done">{ "✓ Solved. " }</b>{ &task.moral }</> },
                } }
            </p>
            <div class="row">
                if is_solved {
                    if next.is_some() {
                        <button type="button" class="button primary" onclick={on_begin(&app, next)}>{ "Continue" }</button>
                    }
                } else if *hinted {
                    <button type="button" class="button" onclick={show_solution}>{ "Show a solution" }</button>
                } else {
                    <button type="button" class="button" onclick={show_hint}>{ "Hint" }</button>
                }
                <button type="button" class="button quiet" onclick={on_begin(&app, Some(lesson))}>{ "Start again" }</button>
            </div>
        </div>
    }
}
