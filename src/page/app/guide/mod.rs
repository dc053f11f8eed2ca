//! What stands above the graph: a first word for a newcomer, or the open slide of a sheet.

mod contents;
mod guess;
mod menu;
mod task;
mod welcome;
mod words;

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

pub(super) use menu::LessonMenu;
pub(super) use words::words;

use super::parts::later;
use super::state::{Action, App, Errand, Mode, Opening, Origin, Scene, use_app};
use super::widgets::{cite, icon, icon_button, icons};
use crate::examples::{self, Example};
use crate::page::lesson::{Assignment, SheetId, Slide};

#[component]
pub(super) fn Guide() -> Html {
    let (app, node) = (use_app(), use_node_ref());
    // Each task, and each paragraph that is presented, is read from its top.
    let page = (app.assignment()).map(|open| (open.key().to_owned(), app.shown_paragraph()));
    use_effect_with((node.clone(), page), |(node, _)| {
        if let Some(guide) = node.cast::<Element>() {
            guide.set_scroll_top(0);
        }
    });
    match &app.scene.assignment {
        Some(open) => {
            later!(Views, (app: App, open: Rc<Assignment>, node: NodeRef) => assignment(&app, &open, node))
        }
        None if app.mode == Mode::Normal && !app.layout.knows_the_page => welcome::view(&app),
        None => Html::default(),
    }
}

fn assignment(app: &App, open: &Rc<Assignment>, node: NodeRef) -> Html {
    let (slide, count) = (open.slide(), open.slides().len());
    let title = match slide.title.trim() {
        "" => open.open.sheet.shown_title(),
        title => title,
    };
    let (noun, leave) = match open.open.id {
        SheetId::Course => ("lesson", "Leave the lesson"),
        SheetId::Practice(_) | SheetId::Exercise(_) => ("model", "Leave the exercise"),
        SheetId::Homework | SheetId::Linked(_) => ("slide", "Leave the sheet"),
    };
    let turn = |offset, symbol, word: &str| {
        let to = open.neighbour(offset);
        let label = format!("{word} {noun}");
        html! {
            <button type="button" class="button quiet icon-only" aria-label={label.clone()} title={label}
                disabled={to.is_none()} onclick={to.map(|to| app.callback(move |_| Action::Begin(to.clone())))}>{ icon(symbol) }</button>
        }
    };
    let is_homework = !matches!(open.open.id, SheetId::Course | SheetId::Practice(_))
        && open.open.sheet.task_count() > 0;
    let is_at_end = (app.shown_paragraph()).is_none_or(|at| at + 1 == app.paragraph_count());
    html! {
        <section ref={node} class="guide lesson words" aria-label={title.to_owned()} data-testid="lesson">
            <div class="lesson-head">
                <h2>
                    if count > 1 {
                        <span class="muted">{ format!("{}/{count} ", open.at + 1) }</span>
                    }
                    { title }{ tick(app, open.key()) }
                </h2>
                <div class="lesson-tools">
                    if is_homework && app.mode != Mode::Present {
                        <button type="button" class="button quiet" onclick={app.callback(|_| Action::Do(Errand::HandIn))}>{ "Hand in…" }</button>
                    }
                    if count > 1 {
                        { turn(-1, icons::PREVIOUS, "Previous") }{ turn(1, icons::NEXT, "Next") }
                    }
                    <contents::Contents assignment={open.clone()} />
                    { icon_button(icons::CLOSE, leave, true, app.callback(|_| Action::LeaveAssignment)) }
                </div>
            </div>
            <div>{ caption(app, slide) }</div>
            <div>
                if is_at_end || slide.task.is_none() {
                    <task::TaskBox key={open.key()} assignment={open.clone()} />
                }
            </div>
        </section>
    }
}

/// A tick for a task that was solved unaided, and a fainter mark for one solved after its answer.
pub(super) fn tick(app: &App, key: &str) -> Option<Html> {
    let attempt = app.attempts.get(key).filter(|it| it.is_finished())?;
    let (class, label, symbol) = match attempt.solved {
        true => ("solved-tick", "solved", icons::CHECK),
        false => ("later-mark", "done after seeing the answer", icons::SEEN),
    };
    Some(
        html! { <span {class} role="img" aria-label={label} title={label}>{ icon(symbol) }</span> },
    )
}

fn caption(app: &App, slide: &Slide) -> Option<Html> {
    let (shown, last) = (app.shown_paragraph(), slide.text.len().checked_sub(1)?);
    let paragraph = |(at, text): (usize, &String)| {
        let examples = slide.see.iter().filter_map(|name| examples::find(name));
        let cites = at == last && !slide.cites.is_empty();
        html! {
            <>
                <p>{ words(text) }{ " " }{ cites.then(|| cite(&slide.cites)) }</p>
                if at == last && !slide.see.is_empty() {
                    <div class="row">{ for examples.map(|example| excursion(app, example)) }</div>
                }
            </>
        }
    };
    let dot = |at: usize| {
        let label = (slide.text.get(at)).map_or("Task".into(), |_| format!("Paragraph {}", at + 1));
        html! {
            <button type="button" aria-label={label.clone()} title={label} aria-current={(shown == Some(at)).then_some("step")}
                onclick={app.callback(move |_| Action::ShowParagraph(at))} />
        }
    };
    let dots = Some(app.paragraph_count()).filter(|&count| count > 1);
    let paragraphs = slide.text.iter().enumerate();
    let paragraphs = paragraphs.filter(|(at, _)| shown.is_none_or(|shown| shown == *at));
    Some(html! {
        <div class="lesson-text">
            <div class="lesson-paragraphs">{ for (0..dots.unwrap_or(0)).map(dot) }</div>
            { for paragraphs.map(paragraph) }
        </div>
    })
}

/// Opens an example without leaving the slide.
fn excursion(app: &App, example: Example) -> Html {
    let is_open = example.source == &*app.source && !app.is_concealed();
    let state = app.clone();
    let onclick = app.callback(move |_| {
        let opening = state.opening(example.source.into(), Origin::Example(example.name.into()));
        let (assignment, paragraph) = (state.scene.assignment.clone(), state.scene.paragraph);
        let scene = Scene {
            assignment,
            is_excursion: true,
            paragraph,
            ..opening.scene.clone()
        };
        Action::OpenAs(Opening { scene, ..opening }.into())
    });
    html! { <button type="button" class="button" aria-pressed={is_open.to_string()} {onclick}>{ example.title() }</button> }
}
