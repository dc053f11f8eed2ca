//! Gives a student their answers to the open sheet as one link or file.

use yew::prelude::*;

use super::marks::{NO_PROOF, answers, use_marks};
use super::{alert, button, line_field, use_errand};
use crate::format::link;
use crate::page::app::download::{save_as, stem};
use crate::page::app::keeping::{Copyable, Route, caution_about, link_to};
use crate::page::app::state::{App, Errand, use_app};
use crate::page::app::widgets::{Dialog, use_shown};
use crate::page::lesson::HandIn;

#[component]
pub(super) fn HandingIn() -> Html {
    let (app, (is_shown, show), name) = (use_app(), use_shown(), use_state(String::new));
    use_errand({
        let show = show.clone();
        move |errand| show.emit(matches!(errand, Errand::HandIn))
    });
    let open = app.assignment().filter(|_| is_shown).map(|it| &it.open);
    let signed = |name: &str| open.map(|open| HandIn::new(name, open, |key| app.attempt_at(key)));
    let (marks, failure) = use_marks(Vec::from_iter(signed("")));
    let Some(hand_in) = signed(&name) else {
        return Html::default();
    };
    let field = line_field(
        "Your name",
        &name.clone(),
        (move |typed| name.set(typed)).into(),
    );
    html! {
        <Dialog title="Hand in" onclose={show.reform(|()| false)}>
            <div class="stack share">
                { field }
                if hand_in.student.is_empty() {
                    <p class="muted">{ "With a name, you get a link or a file to send to your lecturer. Nothing is uploaded." }</p>
                } else {
                    { hand_in.json().map_or_else(|why| alert(&why), |json| offer(&app, &hand_in, json)) }
                }
                <p class="muted">{ NO_PROOF }</p>
                { failure.map_or_else(|| answers(&hand_in, marks.first(), false), |why| alert(&why)) }
            </div>
        </Dialog>
    }
}

fn offer(app: &App, hand_in: &HandIn, json: String) -> Html {
    let route = link::packed(&json).ok().map(|packed| Route {
        answers: Some(packed),
        ..Route::default()
    });
    let link = route.as_ref().and_then(link_to);
    let caution = caution_about(link.as_deref());
    let title = format!("{} {}", hand_in.student, hand_in.sheet.title);
    let (app, name) = (app.clone(), stem(None, Some(&title)) + ".answers.json");
    html! {
        <>
            if let Some(link) = link {
                <Copyable label="Link" text={link} primary=false />
            }
            <div class={classes!("share-file", caution.map(|_| "caution"))}>
                <p>{ caution }{ " The file holds the same, and opens in any playground." }</p>
                { button("Save as a file", (move |_| save_as(&app, &name, &json)).into()) }
            </div>
        </>
    }
}
