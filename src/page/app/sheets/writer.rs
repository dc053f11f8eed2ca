//! The draft that this tab works on: its autosave, and the bar that stays while its editor is closed.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use super::editor::Editor;
use super::{button, use_errand};
use crate::notation::counted;
use crate::page::app::browser::now;
use crate::page::app::keeping::{Entry, shelve, with_shelf};
use crate::page::app::state::{Action, App, Errand, Mode, Notice, Staging, State, use_app};
use crate::page::app::widgets::{icon_button, icons, use_shown};
use crate::page::lesson::{Change, Draft, Sheet, Slide};

#[derive(Default)]
struct Writing {
    draft: Rc<Draft>,
    /// Its id on the shelf, and the text there.
    saved: Option<(String, String)>,
    /// Why the last change was not made.
    refusal: Option<String>,
}

/// What is on screen, as a slide.
pub(super) fn screen(state: &State) -> Slide {
    let mut shown = Staging::on_screen(state);
    (shown.scene.is_excursion, shown.scene.paragraph) = (false, 0);
    Slide {
        model: state.source.to_string(),
        scene: shown.beyond(&Staging::given(None)).keys(),
        ..Slide::default()
    }
}

impl Writing {
    /// A copy that was never changed keeps its one entry.
    fn copy_of(app: &App, sheet: &Sheet, at: usize) -> Self {
        let json = sheet.json();
        let mut entries = with_shelf(|shelf| shelf.entries()).into_iter();
        let twin = entries.find(|(_, it)| it.is_sheet && it.source == json);
        let mut writing = Self {
            draft: Draft::of(sheet.clone(), at).into(),
            saved: twin.map(|(id, _)| (id, json)),
            refusal: None,
        };
        writing.save(app);
        writing
    }

    /// `open` goes on, with its undo history, unless another tab has changed its entry.
    fn resumed(open: &mut Option<Self>, id: &str) -> Option<Self> {
        let saved = (id.to_owned(), with_shelf(|shelf| shelf.get(id))?.source);
        open.take_if(|it| it.saved.as_ref() == Some(&saved))
            .or_else(|| {
                Some(Self {
                    draft: Draft::of(serde_json::from_str(&saved.1).ok()?, usize::MAX).into(),
                    saved: Some(saved),
                    refusal: None,
                })
            })
    }

    fn change(&mut self, app: &App, change: Change) {
        let before = self.draft.sheet.clone();
        self.refusal = Rc::make_mut(&mut self.draft).apply(change).err();
        if !Rc::ptr_eq(&before, &self.draft.sheet) {
            self.save(app);
        }
    }

    fn save(&mut self, app: &App) {
        let sheet = &self.draft.sheet;
        let entry = Entry {
            name: sheet.shown_title().into(),
            summary: format!("Sheet, {}", counted(sheet.slides.len(), "slide")),
            changed: now(),
            source: sheet.json(),
            is_sheet: true,
        };
        let edited = self.saved.as_ref().map(|(id, json)| (&**id, &**json));
        let json = entry.source.clone();
        self.saved = Some((shelve(app, edited, entry), json));
    }
}

/// Takes up the draft that an errand is about. Says whether there is one.
fn take_up(app: &App, open: &mut Option<Writing>, errand: &Errand) -> bool {
    let found = match errand {
        Errand::AddScreen(None) => Some(Writing::default()),
        Errand::AddScreen(Some(id)) | Errand::Edit(id) => Writing::resumed(open, id),
        Errand::EditCopy(original, at) => Some(Writing::copy_of(app, &original.sheet, *at)),
        _ => return false,
    };
    let Some(mut writing) = found else {
        let why = "That sheet has been deleted, or cannot be read.";
        app.dispatch(Action::Notify(Notice::error(why)));
        return false;
    };
    if matches!(errand, Errand::AddScreen(_)) {
        writing.change(app, Change::Select(usize::MAX));
        writing.change(app, Change::Add(screen(&app.latest())));
    }
    *open = Some(writing);
    true
}

#[component]
pub(super) fn Writer() -> Html {
    let (app, (is_editing, edit)) = (use_app(), use_shown());
    let (open, redraw) = (use_memo((), |()| RefCell::new(None)), use_force_update());
    use_errand({
        let (app, open, edit) = (app.clone(), open.clone(), edit.clone());
        move |errand| {
            // Saving can dispatch a notice, whose render must not find the draft borrowed.
            let mut taken = open.take();
            let is_ours = take_up(&app, &mut taken, errand);
            open.replace(taken);
            if is_ours {
                edit.emit(true);
            }
        }
    });
    let onchange = Callback::from({
        let (app, open, redraw) = (app.clone(), open.clone(), redraw.clone());
        move |change| {
            let mut taken: Option<Writing> = open.take();
            if let Some(writing) = &mut taken {
                writing.change(&app, change);
            }
            open.replace(taken);
            redraw.force_update();
        }
    });
    let Some((draft, refusal)) =
        (open.borrow().as_ref()).map(|it| (it.draft.clone(), it.refusal.clone()))
    else {
        return Html::default();
    };

    let from_screen = |change: fn(&Draft, Slide) -> Change| {
        let (app, draft) = (app.clone(), draft.clone());
        onchange.reform(move |_| change(&draft, screen(&app.latest())))
    };
    let add = from_screen(|_, screen| Change::Add(screen));
    let update = from_screen(|draft, screen| {
        Change::Edit(
            draft.slide().cloned().unwrap_or_default().updated(screen),
            None,
        )
    });
    let then_edit = |act: &Callback<MouseEvent>| {
        let (act, edit) = (act.clone(), edit.clone());
        Callback::from(move |event| {
            act.emit(event);
            edit.emit(true);
        })
    };
    let put_away = move |_| {
        open.take();
        redraw.force_update();
    };
    html! {
        <>
            if app.mode == Mode::Normal {
                <section class="row draft-bar" aria-label="Your sheet">
                    <p>
                        <b>{ draft.sheet.shown_title() }</b>
                        <span class="muted">{ format!(" · {}", counted(draft.sheet.slides.len(), "slide")) }</span>
                    </p>
                    { button("Add this screen", then_edit(&add)) }
                    if draft.slide().is_some() {
                        { button(&format!("Update slide {}", draft.at + 1), then_edit(&update)) }
                    }
                    { button("Edit the sheet…", edit.reform(|_| true)) }
                    { icon_button(icons::CLOSE, "Put the sheet away", true, put_away.into()) }
                </section>
            }
            if is_editing {
                <Editor {draft} {refusal} {onchange} onadd={add} onupdate={update} onclose={edit.reform(|()| false)} />
            }
        </>
    }
}
