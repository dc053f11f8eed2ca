//! The fields of a task, for a slide or a single exercise.

use yew::prelude::*;

use super::{alert, button, line_field, solution, text_field};
use crate::certificate::Class;
use crate::page::app::widgets::{CLASSES, GrowthChoice, Select, segmented};
use crate::page::lesson::{Examination, Goal, NamedGrowth, Slide, Target, Task, Wording};

const CHANGES: [(Option<usize>, &str); 4] = [
    (Some(1), "Change one effect"),
    (Some(2), "Change up to two effects"),
    (Some(3), "Change up to three effects"),
    (None, "Edit anything"),
];
/// Whether a target has a growth, and whether it has a class.
const TARGETS: [((bool, bool), &str); 3] = [
    ((true, false), "A growth"),
    ((false, true), "A class"),
    ((true, true), "Both"),
];
const FIRST_GROWTH: NamedGrowth = NamedGrowth::Power(1);

/// The changed slide, and the field that is being typed in, if one is.
pub(super) type OnEdit = Callback<(Slide, Option<&'static str>)>;

#[derive(PartialEq, Properties)]
pub(super) struct TaskFormProps {
    pub slide: Slide,
    pub examination: Option<Examination>,
    pub is_optional: bool,
    /// What was written for an earlier goal.
    pub set_aside: Option<Wording>,
    pub onaside: Callback<Option<Wording>>,
    pub onedit: OnEdit,
}

pub(super) fn naming(class: bool, growth: bool) -> Goal {
    Goal::Name { class, growth }
}

/// What can be chosen, in which `now` stands for its own kind.
fn goals(now: Option<&Goal>, is_optional: bool) -> Vec<(Option<Goal>, &'static str)> {
    let edit = match now {
        Some(Goal::Reach(target)) => target.clone(),
        _ => Target {
            changes: Some(1),
            ..Target::default().with_growth(Some(FIRST_GROWTH))
        },
    };
    let mut goals = Vec::from_iter(is_optional.then_some((None, "No task")));
    goals.extend([
        (Some(naming(true, true)), "Name the class and the growth"),
        (Some(naming(true, false)), "Name the class"),
        (Some(naming(false, true)), "Name the growth"),
        (Some(Goal::GoodNormal), "Find a good normal"),
        (Some(Goal::RankingFunction), "Find a ranking function"),
        (Some(Goal::Reach(edit)), "Edit the model to reach a verdict"),
    ]);
    // Not every model has one, and the page cannot tell which do.
    if now == Some(&Goal::TouchingNormal) {
        goals.push((now.cloned(), "Find a normal that touches the cone"));
    }
    goals
}

#[component]
pub(super) fn TaskForm(props: &TaskFormProps) -> Html {
    let slide = &props.slide;
    let ongoal = Callback::from({
        let (slide, onedit, onaside) = (slide.clone(), props.onedit.clone(), props.onaside.clone());
        move |goal: Option<Goal>| {
            if goal.as_ref() == slide.goal() {
                return;
            }
            if let Some(wording) = slide.task.as_ref().and_then(Task::wording) {
                onaside.emit(Some(wording));
            }
            let without_task = || Slide {
                task: None,
                ..slide.clone()
            };
            onedit.emit((
                goal.map_or_else(without_task, |it| slide.with_goal(it)),
                None,
            ));
        }
    });
    let goals = goals(slide.goal(), props.is_optional);
    let options = Vec::from_iter(goals.iter().map(|goal| goal.1.to_owned()));
    let chosen = goals
        .iter()
        .position(|goal| goal.0.as_ref() == slide.goal());
    html! {
        <>
            <div class="form-row">
                <span class="caption" aria-hidden="true">{ "Goal" }</span>
                <Select label="Goal" {options} chosen={chosen.unwrap_or(0)}
                    onpick={ongoal.reform(move |at: usize| goals[at].0.clone())} />
            </div>
            if let Some(Goal::Reach(target)) = slide.goal() {
                { target_fields(target, &ongoal.reform(|target| Some(Goal::Reach(target)))) }
            }
            { slide.task.as_ref().map(|task| fields(props, task)) }
        </>
    }
}

fn target_fields(target: &Target, onchange: &Callback<Target>) -> Html {
    fn with<T: 'static>(
        target: &Target,
        to: &Callback<Target>,
        change: fn(Target, T) -> Target,
    ) -> Callback<T> {
        let target = target.clone();
        to.reform(move |value| change(target.clone(), value))
    }
    let has = (target.verdict.is_some(), target.class.is_some());
    let onkind = with(target, onchange, |old, (growth, class): (bool, bool)| {
        Target {
            class: class.then(|| old.class.unwrap_or(Class::D)),
            ..match growth == old.verdict.is_some() {
                true => old,
                false => old.with_growth(growth.then_some(FIRST_GROWTH)),
            }
        }
    });
    let ongrowth = with(target, onchange, |old, growth| {
        old.with_growth(Some(growth))
    });
    let onclass = with(target, onchange, |old, class| Target {
        class: Some(class),
        ..old
    });
    let onchanges = with(target, onchange, |old, at: usize| Target {
        changes: CHANGES.get(at).map_or(old.changes, |it| it.0),
        ..old
    });
    let mut options = CHANGES.map(|it| it.1.to_owned()).to_vec();
    let chosen = CHANGES.iter().position(|it| it.0 == target.changes);
    let other = target.changes.filter(|_| chosen.is_none());
    options.extend(other.map(|most| format!("Change up to {most} effects")));
    html! {
        <>
            <div class="row">
                <Select label="Allowed edits" {options} chosen={chosen.unwrap_or(CHANGES.len())} onpick={onchanges} />
                <span class="muted">{ "to reach" }</span>
                { segmented("Target", &TARGETS, Some(has), &onkind) }
            </div>
            <div class="row">
                if has.0 {
                    <GrowthChoice label="Verdict to reach" chosen={target.growth()} onpick={ongrowth} />
                }
                { has.1.then(|| segmented("Class to reach", &CLASSES, target.class, &onclass)) }
                if has.0 && target.growth().is_none() || target.constant.is_some() {
                    <span class="muted">{ format!("Now: {}.", target.in_words()) }</span>
                }
            </div>
        </>
    }
}

/// Changes the slide's task.
pub(super) fn editing<T: 'static>(
    props: &TaskFormProps,
    field: Option<&'static str>,
    change: impl Fn(&mut Task, T) + 'static,
) -> Callback<T> {
    let slide = props.slide.clone();
    props.onedit.reform(move |value| {
        let mut slide = slide.clone();
        if let Some(task) = &mut slide.task {
            change(task, value);
        }
        (slide, field)
    })
}

fn fields(props: &TaskFormProps, task: &Task) -> Html {
    let examination = props.examination.as_ref();
    // Undo may have brought them back.
    let set_aside = (props.set_aside.clone()).filter(|it| Some(it) != task.wording().as_ref());
    let set_aside = set_aside.map(|wording| {
        let first = [&wording.ask, &wording.hint, &wording.moral].into_iter().flatten().next();
        let said = format!("The goal has changed, so your words were taken out: “{}”", first.map_or("", |it| it));
        let onaside = props.onaside.clone();
        let restore = editing(props, None, move |task, _| {
            *task = task.worded(wording.clone());
            onaside.emit(None);
        });
        html! { <div class="row caution" role="status"><p>{ said }</p>{ button("Put them back", restore) }</div> }
    });
    let or_none = |text: &Option<String>| text.clone().unwrap_or_default();
    html! {
        <>
            { set_aside }
            { text_field("Question", &task.ask, 2, editing(props, Some("ask"), |it, ask| it.ask = ask)) }
            if let Some(scope) = examination.and_then(|it| it.scope.as_ref()) {
                <p class="muted">{ format!("The page adds: “{scope}” For another component, choose that in Geometry.") }</p>
            }
            if let Some(why) = props.slide.objection(examination) {
                { alert(&why) }
            } else if matches!(task.goal, Goal::Reach(_)) {
                { solution::view(props, task) }
            }
            <div class="form-pair">
                { line_field("Hint, if any", &or_none(&task.hint), editing(props, Some("hint"), |it, hint| it.hint = Some(hint))) }
                { line_field("Said once it is solved", &or_none(&task.moral), editing(props, Some("moral"), |it, moral| it.moral = Some(moral))) }
            </div>
        </>
    }
}
