//! The sheet editor: the list of slides, and the one in hand.

use std::rc::Rc;

use yew::prelude::*;

use super::examining::use_examinations;
use super::handing_out::HandingOut;
use super::slide_form::SlideForm;
use super::{alert, button, line_field};
use crate::page::app::browser::{descendants, document, on_key, scroll_to_row};
use crate::page::app::guide::words;
use crate::page::app::keeping::with_shelf;
use crate::page::app::shell::history_key;
use crate::page::app::state::{Action, Errand, Origin, Staging, use_app};
use crate::page::app::widgets::{Dialog, icon_button, icons, use_shown};
use crate::page::lesson::{Change, Draft, Search, Sheet, Slide};

#[derive(PartialEq, Properties)]
pub(super) struct EditorProps {
    pub draft: Rc<Draft>,
    /// Why the last change was not made.
    pub refusal: Option<String>,
    pub onchange: Callback<Change>,
    /// These two take what is on screen.
    pub onadd: Callback<MouseEvent>,
    pub onupdate: Callback<MouseEvent>,
    pub onclose: Callback<()>,
}

#[component]
pub(super) fn Editor(props: &EditorProps) -> Html {
    let (app, draft, onchange) = (use_app(), &props.draft, &props.onchange);
    let (slides, list) = (&draft.sheet.slides, use_node_ref());
    let examinations = use_examinations(slides, draft.at);
    let ((is_sharing, share), body) = (use_shown(), use_node_ref());
    use_history_keys(onchange);
    use_effect_with(body.clone(), |body| {
        let _ = descendants(body, "textarea")
            .first()
            .map(|caption| caption.focus());
    });
    use_effect_with((list.clone(), draft.at), |(list, _)| {
        scroll_to_row(list, "[aria-current]")
    });

    let examined = || slides.iter().zip(examinations.iter().map(Option::as_ref));
    let finished = Rc::new(Sheet {
        title: draft.sheet.title.trim().into(),
        slides: examined().map(|(slide, it)| slide.finished(it)).collect(),
    });
    let search = |at: usize| examinations[at].as_ref().map(|it| &it.search);
    let is_unsolved = |&at: &usize| matches!(search(at), Some(Search::Failed(_)));
    let is_pending =
        |at: usize| slides[at].task.is_some() && matches!(search(at), None | Some(Search::Running));
    let row = |(at, (slide, examination)): (usize, (&Slide, _))| {
        let (class, note) = match slide.objection(examination) {
            Some(_) => ("not-yet", "mend"),
            None if is_unsolved(&at) => ("not-yet", "unsolved"),
            None => ("muted", if slide.task.is_some() { "task" } else { "" }),
        };
        html! {
            <li>
                <button type="button" class="menu-item" aria-current={(at == draft.at).then_some("step")}
                    onclick={onchange.reform(move |_| Change::Select(at))}>
                    <span class="muted">{ at + 1 }</span>
                    <span class="slide-label">{ words(slide.label()) }</span>
                    <span {class}>{ note }</span>
                </button>
            </li>
        }
    };
    let tool = |symbol, label, enabled, change: fn() -> Change| {
        icon_button(symbol, label, enabled, onchange.reform(move |_| change()))
    };
    let form = draft.slide().map(|slide| {
        let (copy, shown) = (slide.clone(), slide.clone());
        let (state, onclose) = (app.clone(), props.onclose.clone());
        let show = app.callback(move |_| {
            onclose.emit(());
            let opening = state.opening(shown.model.clone(), Origin::Link);
            Action::OpenAs(opening.staged(Staging::of_slide(&shown), None).into())
        });
        html! {
            <div class="stack sheet-slide">
                <div class="row tight">
                    <h3>{ format!("Slide {}", draft.at + 1) }</h3>
                    { tool(icons::COLLAPSE, "Move up", draft.at > 0, || Change::Move(-1)) }
                    { tool(icons::EXPAND, "Move down", draft.at + 1 < slides.len(), || Change::Move(1)) }
                    { icon_button(icons::COPY, "Duplicate", true, onchange.reform(move |_| Change::Add(copy.clone()))) }
                    { tool(icons::TRASH, "Delete", true, || Change::Delete) }
                </div>
                <SlideForm key={draft.at} slide={slide.clone()} examination={examinations[draft.at].clone()}
                    onedit={onchange.reform(|(slide, field)| Change::Edit(slide, field))}>
                    { button("Show on screen", show) }
                    { button("Update from the screen", props.onupdate.clone()) }
                </SlideForm>
            </div>
        }
    });
    let print = finished.clone();
    let objection = |(at, (slide, it)): (usize, (&Slide, _))| {
        Some(format!("Slide {}: {}", at + 1, slide.objection(it)?))
    };
    html! {
        <>
            <Dialog title="Sheet" class="sheet-editor" onclose={&props.onclose}>
                <div class="stack" ref={body}>
                    <div class="row sheet-head">
                        { line_field("Title", &draft.sheet.title, onchange.reform(Change::Title)) }
                        { tool(icons::UNDO, "Undo", draft.can_undo(), || Change::Undo) }
                        { tool(icons::REDO, "Redo", draft.can_redo(), || Change::Redo) }
                        <button type="button" class="button" disabled={slides.is_empty()}
                            onclick={app.callback(move |_| Action::Do(Errand::Print(print.clone())))}>{ "Print…" }</button>
                        <button type="button" class="button primary" disabled={slides.is_empty()}
                            onclick={share.reform(|_| true)}>{ "Hand out…" }</button>
                    </div>
                    { props.refusal.as_deref().map(alert) }
                    <div class="sheet-body">
                        <div class="stack">
                            <ol ref={list} class="slide-list" aria-label="Slides">{ for examined().enumerate().map(row) }</ol>
                            { button("Add this screen", props.onadd.clone()) }
                            if with_shelf(|shelf| shelf.is_lasting()) {
                                <p class="muted">{ "Close this to set up the next screen. The sheet is saved under Open › My models." }</p>
                            } else {
                                { alert("This browser’s storage does not keep the sheet. Save it as a file, under Hand out.") }
                            }
                        </div>
                        { form }
                    </div>
                </div>
            </Dialog>
            if is_sharing {
                <HandingOut sheet={finished} onclose={share.reform(|()| false)}
                    objections={Vec::from_iter(examined().enumerate().filter_map(objection))}
                    is_pending={(0..slides.len()).any(is_pending)}
                    unsolved={Vec::from_iter((0..slides.len()).filter(is_unsolved))} />
            }
        </>
    }
}

/// The fields share the sheet's undo, as the text shares the graph's. The keys are taken wherever
/// the focus is, or they would undo an edit of the model behind the dialog.
#[hook]
fn use_history_keys(onchange: &Callback<Change>) {
    let onchange = onchange.clone();
    use_effect_with((), move |()| {
        let listener = on_key(true, move |event| {
            let dialogs = document().query_selector_all("dialog[open]");
            let is_on_top = dialogs.is_ok_and(|all| all.length() == 1);
            if let Some(action) = history_key(event).filter(|_| is_on_top) {
                event.prevent_default();
                event.stop_propagation();
                onchange.emit(match action {
                    Action::Undo => Change::Undo,
                    _ => Change::Redo,
                });
            }
        });
        move || drop(listener)
    });
}
