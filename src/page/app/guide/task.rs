//! The task, and how the student stands with it.

use std::rc::Rc;

use web_sys::{Element, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use super::guess;
use super::menu::new_practice;
use crate::page::app::state::{Action, App, Tab, use_app};
use crate::page::app::widgets::{unbroken, use_lasting, use_shown};
use crate::page::lesson::{Assignment, Goal, Guess, Kind, ROUNDS, Solution, Standing};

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
    let (task, kind) = (assignment.task(), assignment.kind.clone());
    let resume = app.callback(move |_| Action::Begin(kind.clone()));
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
        Some(_) => Some(button(
            "Show a solution",
            "",
            show_solution(&app, assignment),
        )),
        None => is_vector_tried.then(|| button("Show the answer", "", show_normal(&app))),
    };
    let is_started = app.standing != Standing::Untried || !app.is_at_start();
    html! {
        <div class={classes!("lesson-task", is_solved.then_some("solved"))} data-testid="task"
            data-solved={is_solved.to_string()}>
            <p class="task-ask"><b>{ "Task. " }</b>{ &task.ask }</p>
            if app.has_attempt_waiting() {
                <div class="row task-waiting">
                    <p class="muted">{ "This is another version of the task. Yours is kept." }</p>
                    { button("Back to my attempt", "", resume) }
                </div>
            }
            { asked.map(|(class, growth)| guess::fields(&draft, class, growth)) }
            <div class={classes!("task-outcome", (*standing != Standing::Untried).then_some("told"))}>
                <p role="status">{ outcome(&app, assignment, standing) }</p>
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
            <p><b>{ "Hint. " }</b>{ unbroken(hint) }</p>
            { children.clone() }
        </div>
    }
}

fn outcome(app: &App, assignment: &Assignment, standing: &Standing) -> Html {
    let score = match assignment.kind {
        Kind::Practice { seed, round } if round + 1 == ROUNDS => {
            let is_right = |&round: &usize| app.attempt_at(&Kind::Practice { seed, round }).solved;
            format!(
                " You have {} of {ROUNDS} right.",
                (0..ROUNDS).filter(is_right).count()
            )
        }
        _ => String::new(),
    };
    match standing {
        _ if app.scene.hides_verdict && app.standing != Standing::Untried => {
            html! { <span class="muted">{ "The result is hidden with the verdict." }</span> }
        }
        Standing::Untried => Html::default(),
        Standing::NotYet(why) => html! { <><b class="not-yet">{ "Not yet. " }</b>{ why }</> },
        Standing::Missed(why) => html! { <><b class="not-yet">{ "No. " }</b>{ why }{ score }</> },
        Standing::Unmarked(why) => html! { <><b>{ "Not marked. " }</b>{ why }</> },
        Standing::Solved => {
            html! { <><b class="well-done">{ "✓ Solved. " }</b>{ assignment.task().moral.as_deref().map(unbroken) }{ score }</> }
        }
    }
}

fn onward(app: &App, assignment: &Assignment) -> Option<Html> {
    let (label, onclick) = match (assignment.neighbour(1), &assignment.kind) {
        (Some(next), _) => (
            "Continue",
            app.callback(move |_| Action::Begin(next.clone())),
        ),
        (None, Kind::Lesson(_)) => ("Practise", app.callback(|_| new_practice())),
        (None, Kind::Practice { .. }) => ("Another set", app.callback(|_| new_practice())),
        (None, Kind::Linked(_)) => return None,
    };
    Some(button(label, "primary", onclick))
}

fn show_solution(app: &App, assignment: &Rc<Assignment>) -> Callback<MouseEvent> {
    let (app, assignment) = (app.clone(), assignment.clone());
    Callback::from(move |_| {
        app.dispatch(Action::Replace(assignment.exercise.solved_model().into()));
        if let Some(Solution::Vector(vector)) = &assignment.task().solution {
            try_on_main_part(
                &app,
                Some(vector.iter().map(|&entry| entry.into()).collect()),
            );
        }
    })
}

fn show_normal(app: &App) -> Callback<MouseEvent> {
    let app = app.clone();
    Callback::from(move |_| {
        let state = app.latest();
        let wants_weights = state
            .secret_task()
            .is_some_and(|task| task.goal == Goal::RankingFunction);
        let test = state
            .checked()
            .and_then(|checked| checked.outline(true).linear_test());
        app.dispatch(Action::Reveal);
        let Some((step, _)) = test.filter(|_| wants_weights) else {
            return try_on_main_part(&app, None);
        };
        app.dispatch(Action::Ask { is_general: true });
        app.dispatch(Action::ShowStep { step, sum: 0 });
        app.dispatch(Action::TryVector(None));
    })
}

fn try_on_main_part(app: &App, vector: Option<crate::page::geometry::Vector>) {
    app.dispatch(Action::ShowTab(Tab::Geometry));
    if let Some(main) = app
        .latest()
        .current()
        .and_then(|checked| checked.main_part())
    {
        app.dispatch(Action::SelectPart(main));
    }
    app.dispatch(Action::TryVector(vector));
}
