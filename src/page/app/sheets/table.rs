//! What students have handed in: one student's answers, or a table of students by questions.

use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::files::{Read, read};
use super::marks::{NO_PROOF, answers, sign, use_marks};
use super::{alert, button, line_field, use_errand};
use crate::notation::counted;
use crate::page::app::download::{save_as, stem};
use crate::page::app::keeping::{Route, listed};
use crate::page::app::state::{Action, App, Errand, Notice, use_app};
use crate::page::app::widgets::Dialog;
use crate::page::lesson::{Assignment, Grade, HandIn, Mark, OpenSheet, Sheet, csv};

/// All that has been opened since the dialog was last closed.
#[derive(Clone, Default, PartialEq)]
struct Pile {
    /// Each with the name of its file, by student.
    hand_ins: Vec<(String, HandIn)>,
    refusals: Vec<String>,
    chosen: Option<usize>,
}

enum Event {
    /// Each with the name of its file, unless it was a link.
    Opened(Vec<(String, Result<HandIn, String>)>),
    Chosen(usize),
    Closed,
}

impl Reducible for Pile {
    type Action = Event;

    fn reduce(self: Rc<Self>, event: Event) -> Rc<Self> {
        let mut pile = Rc::unwrap_or_clone(self);
        match event {
            Event::Opened(all) => {
                (pile.refusals, pile.chosen) = (Vec::new(), None);
                for (file, read) in all {
                    match read {
                        Ok(new) if pile.hand_ins.iter().any(|old| old.1 == new) => {}
                        Ok(new) => pile.hand_ins.push((file, new)),
                        Err(why) if file.is_empty() => pile.refusals.push(why),
                        Err(why) => pile.refusals.push(format!("{file} was not opened. {why}")),
                    }
                }
                (pile.hand_ins).sort_by_cached_key(|(_, it)| it.student.to_lowercase());
            }
            Event::Chosen(at) => pile.chosen = Some(at),
            Event::Closed => pile = Self::default(),
        }
        pile.into()
    }
}

/// A sheet on its own is played. Among other files, it is out of place.
async fn open_files(app: App, files: Vec<web_sys::File>, pile: UseReducerDispatcher<Pile>) {
    let mut opened = Vec::new();
    for file in &files {
        let outcome = match read(file).await {
            Ok(Read::Answers(hand_in)) => Ok(hand_in),
            Ok(Read::Sheet(sheet, notes)) if files.len() == 1 => match play(&app, sheet, notes) {
                Ok(()) => return pile.dispatch(Event::Closed),
                Err(why) => Err(why),
            },
            Ok(Read::Sheet(..)) => Err("It is a sheet with no answers: open it on its own.".into()),
            Err(why) => Err(why),
        };
        opened.push((file.name(), outcome));
    }
    pile.dispatch(Event::Opened(opened));
}

fn play(app: &App, sheet: Sheet, notes: Vec<String>) -> Result<(), String> {
    let first = Assignment::new(OpenSheet::own(sheet)?, 0);
    app.dispatch(Action::OpenAs(app.latest().resuming(first).into()));
    (notes.into_iter()).for_each(|note| app.dispatch(Action::Notify(Notice::error(note))));
    Ok(())
}

#[component]
pub(super) fn Marking() -> Html {
    let (app, pile) = (use_app(), use_reducer(Pile::default));
    let of_link = |packed: &str| (String::new(), HandIn::unpack(packed));
    use_errand({
        let (app, pile) = (app.clone(), pile.dispatcher());
        move |errand| match errand {
            Errand::Mark(packed) => pile.dispatch(Event::Opened(vec![of_link(packed)])),
            Errand::Read(files) => spawn_local(open_files(app, files.clone(), pile)),
            _ => {}
        }
    });
    let (marks, failure) = use_marks(pile.hand_ins.iter().map(|it| it.1.clone()).collect());
    let (typed, picker) = (use_state(String::new), use_node_ref());
    if *pile == Pile::default() {
        return Html::default();
    }

    let events = Callback::from({
        let pile = pile.dispatcher();
        move |event| pile.dispatch(event)
    });
    let onlinks = Callback::from({
        let (typed, events) = (typed.setter(), events.clone());
        move |text: String| {
            let packed = |link: &str| Route::parse(link.split_once('#')?.1).answers;
            let links = Vec::from_iter(text.split_whitespace().filter_map(packed));
            typed.set(if links.is_empty() {
                text
            } else {
                String::new()
            });
            if !links.is_empty() {
                events.emit(Event::Opened(links.iter().map(|it| of_link(it)).collect()));
            }
        }
    });
    let onfiles = app.callback(|event: web_sys::Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let files = listed(input.files());
        input.set_value("");
        Action::Do(Errand::Read(files))
    });
    let pick = picker.clone();
    let pick = move |_| {
        pick.cast::<HtmlInputElement>()
            .iter()
            .for_each(|it| it.click())
    };

    // A student's own copy of the sheet is all that there is to judge by, so copies are told apart.
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (at, (_, hand_in)) in pile.hand_ins.iter().enumerate() {
        let is_its = |group: &&mut Vec<usize>| pile.hand_ins[group[0]].1.has_questions_of(hand_in);
        match groups.iter_mut().find(is_its) {
            Some(group) => group.push(at),
            None => groups.push(vec![at]),
        }
    }
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
    let is_one = pile.hand_ins.len() == 1;
    let chosen = pile
        .chosen
        .or(is_one.then_some(0))
        .map(|at| (&pile.hand_ins[at].1, marks.get(at)));
    let title = if pile.hand_ins.is_empty() {
        "Nothing was opened"
    } else {
        "Answers"
    };
    html! {
        <Dialog {title} class="marking" onclose={events.reform(|()| Event::Closed)}>
            <div class="stack">
                { for pile.refusals.iter().chain(&failure).map(|why| alert(why)) }
                if !pile.hand_ins.is_empty() {
                    <p class="muted">{ "Each answer is judged afresh. " }{ NO_PROOF }</p>
                }
                if groups.len() > 1 {
                    <p class="caution">{ format!("These answer {}, each of which has its own table.", counted(groups.len(), "different sheet")) }</p>
                }
                if !is_one {
                    { for groups.iter().map(|group| table(&app, &pile, group, &marks, &events)) }
                }
                if let Some((hand_in, marks)) = chosen {
                    <h3>{ &hand_in.student }<span class="muted">{ format!(" · {}", hand_in.sheet.shown_title()) }</span></h3>
                    { answers(hand_in, marks, true) }
                }
                if !pile.hand_ins.is_empty() {
                    <div class="row sheet-head share-exercise">
                        { line_field("Paste more links", &typed, onlinks) }
                        { button("Add files…", pick.into()) }
                        <input ref={picker} type="file" multiple=true hidden=true onchange={onfiles} />
                    </div>
                }
            </div>
        </Dialog>
    }
}

fn table(
    app: &App,
    pile: &Pile,
    group: &[usize],
    marks: &[Vec<Mark>],
    events: &Callback<Event>,
) -> Html {
    let first = &pile.hand_ins[group[0]].1;
    let (title, questions) = (first.sheet.shown_title(), first.questions());
    let row = |&at: &usize| {
        let ((file, hand_in), marks) = (&pile.hand_ins[at], marks.get(at));
        let count = |grade: Grade| marks.map(|marks| grade.count_in(marks));
        html! {
            <tr aria-current={(pile.chosen == Some(at)).then_some("true")}>
                <th scope="row">
                    <button type="button" class="link" title={file.clone()} onclick={events.reform(move |_| Event::Chosen(at))}>
                        { if hand_in.student.is_empty() { "No name" } else { &hand_in.student } }
                    </button>
                </th>
                { for questions.iter().map(|&q| html! { <td>{ marks.map(|it| sign(it[q].grade)) }</td> }) }
                <td>{ count(Grade::Right) }</td>
                <td>{ count(Grade::Later) }</td>
            </tr>
        }
    };
    let judged = |&at: &usize| {
        Some((
            &*pile.hand_ins[at].0,
            &pile.hand_ins[at].1,
            &marks.get(at)?[..],
        ))
    };
    let text = group
        .iter()
        .map(judged)
        .collect::<Option<Vec<_>>>()
        .map(|rows| csv(&rows));
    let (app, name) = (app.clone(), stem(None, Some(title)) + ".csv");
    let save = text.map(|text| Callback::from(move |_| save_as(&app, &name, &text)));
    let heading = |&q: &usize| {
        let ask = first.sheet.slides[q]
            .task
            .as_ref()
            .map(|task| task.ask.clone());
        html! { <th scope="col" title={ask}>{ q + 1 }</th> }
    };
    html! {
        <>
            <div class="row sheet-head">
                <h3>{ title }</h3>
                <button type="button" class="button" disabled={save.is_none()} onclick={save}>{ "Save as CSV" }</button>
            </div>
            <div class="marks" tabindex="0" role="group" aria-label={title.to_owned()}>
                <table class="data-table">
                    <thead>
                        <tr>
                            <th scope="col">{ "Student" }</th>
                            { for questions.iter().map(heading) }
                            <th scope="col">{ "First try" }</th><th scope="col">{ "Later" }</th>
                        </tr>
                    </thead>
                    <tbody>{ for group.iter().map(row) }</tbody>
                </table>
            </div>
            <p class="muted">{ "✓ right · (✓) right after seeing the answer · ✗ wrong · ? not marked · – no answer. Choose a name to see the answers." }</p>
        </>
    }
}
