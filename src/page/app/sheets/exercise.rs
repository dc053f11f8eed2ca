//! The form that turns the open model into an exercise, and gives its link.

use yew::prelude::*;

use super::examining::use_examinations;
use super::task_form::{TaskForm, naming};
use super::{alert, checkbox, use_errand};
use crate::page::app::keeping::{Route, link_to, offer};
use crate::page::app::state::{Errand, use_app};
use crate::page::app::widgets::{Dialog, use_shown};
use crate::page::lesson::{SheetId, Slide, Task, anonymous};

#[component]
pub(super) fn SetExercise() -> Html {
    let (app, (is_shown, show)) = (use_app(), use_shown());
    use_errand({
        let show = show.clone();
        move |errand| show.emit(matches!(errand, Errand::SetExercise))
    });
    let task = use_state(|| Slide::default().with_goal(naming(true, true)).task);
    let (set_aside, is_anonymous) = (use_state(|| None), use_state(|| true));
    let source = is_shown.then(|| app.source.clone());
    let model = use_memo((source, *is_anonymous), |(source, is_anonymous)| {
        let written = |source: &str| {
            if *is_anonymous {
                anonymous(source)
            } else {
                source.into()
            }
        };
        source.as_deref().map(written)
    });
    let part = (app.scene.part).filter(|_| task.as_ref().is_some_and(Task::asks_for_a_vector));
    let slide = Option::clone(&model).map(|model| Slide {
        model,
        scene: part.map_or(String::new(), |at| format!("part={}", at + 1)),
        task: Option::clone(&task),
        ..Slide::default()
    });
    let examination = use_examinations(slide.as_slice(), 0).pop().flatten();
    let Some(slide) = slide else {
        return Html::default();
    };

    let is_fair = examination.is_some() && slide.objection(examination.as_ref()).is_none();
    let outcome = is_fair.then(|| match slide.finished(examination.as_ref()).packed() {
        Ok(packed) => {
            let route = Route::of_sheet(SheetId::Exercise(packed.into()));
            let link = link_to(&route);
            html! {
                <>
                    { offer(&app, route, link.as_deref()) }
                    if let Some(link) = link {
                        <a href={link} target="_blank">{ "Try it in a new tab" }</a>
                    }
                </>
            }
        }
        Err(_) => alert("This model is too large for an exercise."),
    });
    let onedit = move |(slide, _): (Slide, _)| task.set(slide.task);
    let (aside, onaside) = (Option::clone(&set_aside), move |it| set_aside.set(it));
    let (checked, onanonymous) = (*is_anonymous, move |it| is_anonymous.set(it));
    html! {
        <Dialog title="Set an exercise" onclose={show.reform(|()| false)}>
            <div class="stack share exercise-form">
                <TaskForm {slide} {examination} is_optional=false set_aside={aside} {onaside} {onedit} />
                { checkbox("Leave out the model’s title and comments", checked, onanonymous.into()) }
                { outcome }
            </div>
        </Dialog>
    }
}
