//! The fields of one slide, beside a small picture of it.

use yew::prelude::*;

use super::task_form::{OnEdit, TaskForm};
use super::{button, line_field, text_field};
use crate::format::text;
use crate::page::app::guide::words;
use crate::page::app::picture;
use crate::page::app::state::Staging;
use crate::page::diagram::{Diagram, Firings};
use crate::page::lesson::{Examination, Piece, Slide, anonymous, pieces};

const BETWEEN_PARAGRAPHS: &str = "\n\n";

#[derive(PartialEq, Properties)]
pub(super) struct SlideFormProps {
    pub slide: Slide,
    pub examination: Option<Examination>,
    pub onedit: OnEdit,
    /// The buttons that lead to the screen and back.
    pub children: Html,
}

#[component]
pub(super) fn SlideForm(props: &SlideFormProps) -> Html {
    let (slide, set_aside) = (&props.slide, use_state(|| None));
    let looks = use_memo(slide.model.clone(), |model| {
        (thumbnail(model), anonymous(model))
    });
    let (thumbnail, unnamed) = (*looks).clone();
    let editing = |field, change: fn(&mut Slide, String)| {
        let slide = slide.clone();
        props.onedit.reform(move |text| {
            let mut slide = slide.clone();
            change(&mut slide, text);
            (slide, field)
        })
    };
    let oncaption = editing(Some("text"), |slide, text| {
        slide.text = text.split(BETWEEN_PARAGRAPHS).map(String::from).collect();
    });
    let is_plain = |text: &String| pieces(text).iter().all(|it| matches!(it, Piece::Plain(_)));
    let gives_away = slide.task.as_ref().is_some_and(|it| it.is_secret()) && unnamed != slide.model;
    let unname = editing(None, |slide, model| slide.model = model);
    let ontask = props.onedit.reform({
        let (had_task, unnamed) = (slide.task.is_some(), unnamed.clone());
        move |(mut slide, field): (Slide, _)| {
            if !had_task {
                slide.model = unnamed.clone();
            }
            (slide, field)
        }
    });
    let view = Staging::of_slide(slide).tab.unwrap_or_default().name();
    let view = view[..1].to_ascii_uppercase() + &view[1..];
    html! {
        <>
            <div class="slide-top">
                <div class="stack">
                    { line_field("Heading, if any", &slide.title, editing(Some("title"), |it, title| it.title = title)) }
                    { text_field("Caption", &slide.text.join(BETWEEN_PARAGRAPHS), 3, oncaption) }
                    if slide.text.iter().all(is_plain) {
                        <p class="muted">{ "Use an empty line for a paragraph, *emphasis*, n^2, $x_1 <= n$." }</p>
                    } else {
                        <div class="lesson-text words" data-testid="caption-preview">
                            { for slide.text.iter().map(|it| html! { <p>{ words(it) }</p> }) }
                        </div>
                    }
                </div>
                <div class="stack slide-picture">
                    { thumbnail }
                    <p class="muted" title={slide.scene.clone()}>{ format!("Opens on {view}.") }</p>
                    { props.children.clone() }
                </div>
            </div>
            <TaskForm slide={slide.clone()} examination={props.examination.clone()} is_optional=true
                set_aside={Option::clone(&set_aside)} onaside={move |it| set_aside.set(it)} onedit={ontask} />
            if gives_away {
                <div class="row caution">
                    <p>{ "The model’s title or comments may give the answer away." }</p>
                    { button("Leave them out", unname.reform(move |_| unnamed.clone())) }
                </div>
            }
        </>
    }
}

/// Its graph, or else the beginning of its text.
fn thumbnail(source: &str) -> Html {
    let document = text::parse(source).ok().filter(|it| !it.model.is_program());
    let diagram = document.and_then(|it| Diagram::of(&it, Firings::default()));
    let listing = || html! { <pre>{ source.chars().take(400).collect::<String>() }</pre> };
    diagram.map_or_else(listing, |it| picture::still(&it, &[]))
}
