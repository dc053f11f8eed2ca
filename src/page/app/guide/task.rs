//! The task, and how the student stands with it.

use std::rc::Rc;

use yew::prelude::*;

use super::guess;
use super::menu::new_practice;
use crate::page::app::state::{Action, App, Tab, use_app};
use crate::page::app::widgets::unbroken;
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
    let (hinted, draft) = (use_state(|| false), use_state(Guess::default));
    let (task, kind) = (assignment.task(), assignment.kind.clone());
    if app.is_on_excursion() {
        return html! {
            <div class="lesson-task row" data-testid="task" data-solved="false">
                <p>{ "This is an example to explore. Your task is waiting." }</p>
                { button("Back to the task", "primary", app.callback(move |_| Action::Begin(kind.clone()))) }
            </div>
        };
    }
    let is_solved = app.standing == Standing::Solved;
    let is_over = is_solved || matches!(app.standing, Standing::Missed(_));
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
    let show_hint = {
        let hinted = hinted.clone();
        Callback::from(move |_| hinted.set(true))
    };
    let is_vector_tried =
        app.secret_task().is_some() && asked.is_none() && app.scene.vector.is_some();
    html! {
        <div class={classes!("lesson-task", is_solved.then_some("solved"))} data-testid="task"
            data-solved={is_solved.to_string()}>
            <p class="task-ask"><b>{ "Task. " }</b>{ &task.ask }</p>
            if let Some(hint) = task.hint.as_ref().filter(|_| *hinted && !is_over) {
                <p class="muted"><b>{ "Hint. " }</b>{ unbroken(hint) }</p>
            }
            { asked.map(|(class, growth)| guess::fields(&draft, class, growth)) }
            <div class={classes!("task-outcome", (app.standing != Standing::Untried).then_some("told"))}>
                <p role="status">{ outcome(&app, assignment) }</p>
                <div class="row tight">
                    { check }
                    if is_over {
                        { onward(&app, assignment) }
                    } else if !*hinted && task.hint.is_some() {
                        { button("Hint", "", show_hint) }
                    } else if task.solution.is_some() {
                        { button("Show a solution", "", show_solution(&app, assignment)) }
                    } else if is_vector_tried {
                        { button("Show the answer", "", show_normal(&app)) }
                    }
                    if app.standing != Standing::Untried || *app.source != assignment.exercise.model {
                        { button("Start again", "quiet", app.callback(|_| Action::StartAgain)) }
                    }
                </div>
            </div>
        </div>
    }
}

fn outcome(app: &App, assignment: &Assignment) -> Html {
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
    match &app.standing {
        Standing::Untried => Html::default(),
        Standing::NotYet(why) => html! { <><b class="not-yet">{ "Not yet. " }</b>{ why }</> },
        Standing::Missed(why) => html! { <><b class="not-yet">{ "No. " }</b>{ why }{ score }</> },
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
        // As an edit, so that undo brings the student's own attempt back.
        app.dispatch(Action::Type(
            assignment.exercise.solved_model().into(),
            None,
        ));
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
        app.dispatch(Action::Reveal);
        try_on_main_part(&app, None);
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
