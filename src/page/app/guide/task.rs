//! The task, and how the student stands with it.

use std::rc::Rc;

use web_sys::{Element, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use super::menu::new_practice;
use super::{guess, words};
use crate::page::app::state::{Action, App, use_app};
use crate::page::app::widgets::{use_lasting, use_shown};
use crate::page::lesson::{Assignment, Goal, Guess, OpenSheet, SheetId, Standing, Task};

#[derive(PartialEq, Properties)]
pub(super) struct TaskProps {
    pub assignment: Rc<Assignment>,
}

fn button(label: &str, class: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class={classes!("button", class)} {onclick}>{ label }</button> }
}

#[component]
pub(super) fn TaskBox(TaskProps { assignment }: &TaskProps) -> Html {
    let app = use_app();
    let (is_hinted, set_hinted) = use_shown();
    let draft = use_state(Guess::default);
    let is_unanswered = use_lasting(app.current().is_none() && app.diagnostics.is_empty());
    let scope = use_memo(app.checked().cloned(), |checked| {
        let checked = checked.as_ref()?;
        (assignment.slide()).scope(&checked.subject.model, &checked.proved)
    });
    let place = assignment.place();
    let resume = app.callback(move |_| Action::Begin(place.clone()));
    let Some(task) = assignment.task() else {
        return way_back(&app, resume);
    };
    if app.scene.is_excursion {
        return html! {
            <div class="lesson-task row" data-testid="task" data-solved="false">
                <p>{ "This is an example to explore. Your task is waiting." }</p>
                { button("Back to the task", "primary", resume) }
            </div>
        };
    }
    // What was said of the text before a slow edit is stale, and any result tells of the verdict.
    let standing = match is_unanswered || app.scene.hides_verdict {
        true => &Standing::Untried,
        false => &app.standing,
    };
    let is_solved = *standing == Standing::Solved;
    let is_over = is_solved || matches!(standing, Standing::Missed(_) | Standing::Unmarked(_));
    let asked = match task.goal {
        Goal::Name { class, growth } if !is_over => Some((class, growth)),
        _ => None,
    };
    let check = asked.map(|(class, growth)| {
        let guess = *draft;
        let is_whole = guess.class.is_some() == class && guess.growth.is_some() == growth;
        let can_answer = is_whole && app.standing == Standing::Untried && app.current().is_some();
        html! {
            <button type="button" class="button primary" disabled={!can_answer}
                onclick={app.callback(move |_| Action::Guess(guess))}>{ "Check" }</button>
        }
    });
    let is_vector_tried =
        app.secret_task().is_some() && asked.is_none() && app.scene.vector.is_some();
    let way_out = match task.solution {
        Some(_) if !task.withheld => Some("Show a solution"),
        _ => is_vector_tried.then_some("Show the answer"),
    };
    let way_out = way_out.map(|label| button(label, "", app.callback(|_| Action::ShowAnswer)));
    let is_started = app.standing != Standing::Untried || !app.is_at_start();
    html! {
        <div class={classes!("lesson-task", is_solved.then_some("solved"))} data-testid="task"
            data-solved={is_solved.to_string()}>
            <p class="task-ask"><b>{ "Task. " }</b>{ words(&task.ask) }{ " " }{ (*scope).clone() }</p>
            if app.has_attempt_waiting() {
                <div class="row task-waiting">
                    <p class="muted">{ "This is another version of the task. Yours is kept." }</p>
                    { button("Back to my attempt", "", resume) }
                </div>
            }
            { asked.map(|(class, growth)| guess::fields(&draft, class, growth)) }
            <div class={classes!("task-outcome", (*standing != Standing::Untried).then_some("told"))}>
                <p role="status">{ outcome(&app, assignment, task, standing) }</p>
                <div class="row tight">
                    { check }
                    if is_over {
                        { onward(&app, assignment) }
                    } else if task.hint.is_some() {
                        <button type="button" class="button" aria-expanded={is_hinted.to_string()}
                            onclick={set_hinted.reform(move |_| !is_hinted)}>{ "Hint" }</button>
                    } else {
                        { way_out.clone() }
                    }
                    if is_started && !app.has_attempt_waiting() {
                        { button("Start again", "quiet", app.callback(|_| Action::StartAgain)) }
                    }
                </div>
                if let Some(hint) = task.hint.clone().filter(|_| is_hinted && !is_over) {
                    <Hint {hint}>{ way_out }</Hint>
                }
            </div>
        </div>
    }
}

/// A slide with no task can be edited all the same.
fn way_back(app: &App, resume: Callback<MouseEvent>) -> Html {
    let (said, back) = match app.shows_own_attempt() {
        true if app.is_at_start() => return Html::default(),
        true => (
            "You have changed this model.",
            button("Start again", "", app.callback(|_| Action::StartAgain)),
        ),
        false if app.is_at_start() && !app.has_attempt_waiting() => return Html::default(),
        false => (
            "This is not the slide’s own model.",
            button("Back to the slide", "", resume),
        ),
    };
    html! { <div class="lesson-task row"><p class="muted">{ said }</p>{ back }</div> }
}

#[derive(PartialEq, Properties)]
struct HintProps {
    hint: String,
    /// The way to the answer, which lies apart from the button that opens the hint.
    children: Html,
}

#[component]
fn Hint(HintProps { hint, children }: &HintProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let options = ScrollIntoViewOptions::new();
        options.set_block(ScrollLogicalPosition::Nearest);
        if let Some(hint) = node.cast::<Element>() {
            hint.scroll_into_view_with_scroll_into_view_options(&options);
        }
    });
    html! {
        <div ref={node} class="task-hint">
            <p><b>{ "Hint. " }</b>{ words(hint) }</p>
            { children.clone() }
        </div>
    }
}

/// At the end of a sheet with several tasks.
fn score(app: &App, assignment: &Assignment) -> Option<String> {
    let OpenSheet { sheet, keys, .. } = &*assignment.open;
    let tasks = sheet.task_count();
    let is_due = tasks > 1 && assignment.neighbour(1).is_none() && !assignment.is_lesson();
    let attempts = || keys.iter().filter_map(|key| app.attempts.get(key));
    let first = attempts().filter(|it| it.solved).count();
    let later = match attempts().filter(|it| it.solved_later).count() {
        0 => String::new(),
        later => format!(" You got {later} more after seeing the answer."),
    };
    is_due.then(|| format!(" You have {first} of {tasks} right.{later}"))
}

fn outcome(app: &App, assignment: &Assignment, task: &Task, standing: &Standing) -> Html {
    let (score, attempt) = (score(app, assignment), app.attempt_at(assignment.key()));
    match standing {
        _ if app.scene.hides_verdict && app.standing != Standing::Untried => {
            html! { <span class="muted">{ "The result is hidden with the verdict." }</span> }
        }
        Standing::Untried => Html::default(),
        Standing::NotYet(why) => html! { <><b class="not-yet">{ "Not yet. " }</b>{ why }</> },
        Standing::Missed(why) => html! { <><b class="not-yet">{ "No. " }</b>{ why }{ score }</> },
        Standing::Unmarked(why) => html! { <><b>{ "Not marked. " }</b>{ why }</> },
        Standing::Solved => {
            let praise = match attempt.solved_later {
                true => html! { <b>{ "Solved, after seeing the answer. " }</b> },
                false => html! { <b class="well-done">{ "✓ Solved. " }</b> },
            };
            html! { <>{ praise }{ task.moral.as_deref().map(words) }{ score }</> }
        }
    }
}

fn onward(app: &App, assignment: &Assignment) -> Option<Html> {
    let (label, onclick) = match (assignment.neighbour(1), &assignment.open.id) {
        (Some(next), _) => (
            "Continue",
            app.callback(move |_| Action::Begin(next.clone())),
        ),
        (None, SheetId::Course) => ("Practise", app.callback(|_| new_practice())),
        (None, SheetId::Practice(_)) => ("Another set", app.callback(|_| new_practice())),
        (None, _) => return None,
    };
    Some(button(label, "primary", onclick))
}
