//! A sheet on paper: each slide's graph, picture and question, with or without the answers.

mod picture;
mod preparing;

use std::rc::Rc;

use yew::prelude::*;

pub(super) use self::preparing::Prepare;
use self::preparing::Prepared;
use super::{alert, changed_lines, checkbox, use_errand, use_own_job};
use crate::format::text;
use crate::page::app::browser::{document, window};
use crate::page::app::guide::words;
use crate::page::app::state::Errand;
use crate::page::app::widgets::{Dialog, cite, use_shown};
use crate::page::app::worker::JobStatus;
use crate::page::diagram::{Diagram, Firings};
use crate::page::lesson::{Sheet, Slide};

#[component]
pub(super) fn Handout() -> Html {
    let (sheet, (with_answers, answer)) = (use_state(|| None::<Rc<Sheet>>), use_shown());
    use_errand({
        let sheet = sheet.setter();
        move |errand| match errand {
            Errand::Print(asked) => sheet.set(Some(asked.clone())),
            _ => sheet.set(None),
        }
    });
    let job = sheet.as_ref().map(|sheet| Prepare {
        slides: sheet.slides.clone(),
        with_answers,
    });
    let job = use_own_job(job);
    let (Some(shown), Some(body)) = (Option::clone(&sheet), document().body()) else {
        return Html::default();
    };
    let replies = job.replies();
    let page = |(at, slide): (usize, &Slide)| {
        html! { <Page {at} slide={slide.clone()} prepared={replies.get(at).cloned()} /> }
    };
    let dialog = html! {
        <Dialog title="Handout" class="handout" onclose={move |()| sheet.set(None)}>
            <div class="row handout-tools">
                { checkbox("With the answers", with_answers, answer) }
                <button type="button" class="button primary" disabled={job.status == JobStatus::Running}
                    onclick={|_| drop(window().print())}>{ "Print" }</button>
            </div>
            if let JobStatus::Failed(why) = &job.status {
                { alert(&format!("Internal error: not every picture could be drawn ({why}).")) }
            }
            <h2 class="handout-title">{ shown.shown_title() }{ with_answers.then_some(": answers") }</h2>
            { for shown.slides.iter().enumerate().map(page) }
        </Dialog>
    };
    // Outside the page, so that printing can leave all of that out.
    create_portal(dialog, body.into())
}

#[derive(PartialEq, Properties)]
struct PageProps {
    at: usize,
    slide: Slide,
    prepared: Option<Rc<Prepared>>,
}

#[component]
fn Page(
    PageProps {
        at,
        slide,
        prepared,
    }: &PageProps,
) -> Html {
    let document = text::parse(&slide.model).ok();
    let drawn = document.as_ref().filter(|it| it.model.program.is_none());
    let diagram = drawn.and_then(|it| Diagram::of(it, Firings::default()));
    let model = document.as_ref().map(|it| &it.model);
    let is_listed = diagram.is_none() || model.is_none_or(|it| it.is_program());
    let picture =
        (model.zip(prepared.as_ref())).and_then(|(model, it)| picture::of(slide, model, it));
    let note = |label: &str, text: Html| html! { <p><b>{ format!("{label}. ") }</b>{ text }</p> };
    html! {
        <article class="handout-slide words">
            <h3>{ if slide.title.is_empty() { format!("Slide {}", at + 1) } else { format!("{}. {}", at + 1, slide.title) } }</h3>
            { for slide.text.iter().map(|it| html! { <p>{ words(it) }</p> }) }
            { (!slide.cites.is_empty()).then(|| cite(&slide.cites)) }
            <div class="handout-figures">
                if is_listed {
                    <pre>{ listing(&slide.model) }</pre>
                }
                if let Some((diagram, model)) = diagram.as_ref().zip(model) {
                    <figure>
                        { crate::page::app::picture::still(diagram, &[]) }
                        <figcaption class="muted">{ format!("Counters: {}", model.counters.join(", ")) }</figcaption>
                    </figure>
                }
                { picture }
            </div>
            if let Some(verdict) = prepared.as_ref().and_then(|it| it.verdict.as_ref()) {
                { note("Verdict", verdict.into()) }
            }
            if let Some(task) = &slide.task {
                { note("Task", html! { <>{ words(&task.ask) }{ " " }{ prepared.as_ref().and_then(|it| it.scope.clone()) }</> }) }
                if let Some((answer, edit)) = prepared.as_ref().and_then(|it| it.answer.as_ref()) {
                    <div class="handout-answer">
                        { note("Answer", answer.into()) }
                        { changed_lines(edit) }
                        { task.moral.as_ref().map(|it| html! { <p>{ words(it) }</p> }) }
                    </div>
                }
            }
        </article>
    }
}

/// As much of a text as a page has room for.
fn listing(source: &str) -> String {
    const LINES: usize = 60;
    let more = source.lines().nth(LINES).map(|_| "…");
    Vec::from_iter(source.lines().take(LINES).chain(more)).join("\n")
}
