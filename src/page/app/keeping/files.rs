//! Opening the user's files. A worker decodes and converts them, since they can be large.

use std::cell::RefCell;

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::File;
use yew::Callback;

use crate::format::{self, Diagnostic, c, limits};
use crate::model::Model;
use crate::page::app::parts;
use crate::page::app::state::{Action, App, Notice, Origin};
use crate::page::app::worker::{self, Job, JobEvent, Running};
use crate::parts::Part;

/// Reading a larger file takes long enough to be worth a word.
const LARGE_BYTES: f64 = 2e6;

thread_local! {
    /// A newer file cancels the one before.
    static READING: RefCell<Option<Running>> = const { RefCell::new(None) };
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReadFile {
    name: String,
    /// An `ArrayBuffer`.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    bytes: JsValue,
}

impl Job for ReadFile {
    const NAME: &'static str = "read file";
    /// The text, and what to tell the user about it.
    type Reply = Result<(String, Vec<String>), Vec<Diagnostic>>;

    fn run(self, _: &Model, reply: &mut dyn FnMut(Self::Reply)) {
        let imported = format::read(&Uint8Array::new(&self.bytes).to_vec(), &self.name);
        // A text field knows only one kind of line break.
        let plain = |source: String| source.replace("\r\n", "\n").replace('\r', "\n");
        reply(imported.map(|imported| (plain(imported.source()), imported.all_notes())));
    }
}

/// A file that was not opened, and why.
#[derive(PartialEq)]
pub(super) struct Refusal {
    pub name: String,
    pub causes: Vec<String>,
}

/// Whether it begins like the JSON of a sheet, or of answers to one, in any encoding.
pub(super) async fn holds_a_sheet(file: &File) -> bool {
    const HEAD_BYTES: i32 = 65_536;
    let Ok(head) = file.slice_with_i32_and_i32(0, HEAD_BYTES) else {
        return false;
    };
    let head = JsFuture::from(head.array_buffer()).await;
    let head = head.map_or(Vec::new(), |it| Uint8Array::new(&it).to_vec());
    let signs = String::from_iter(
        head.into_iter()
            .filter(u8::is_ascii_graphic)
            .map(char::from),
    );
    signs.starts_with("{\"") && signs.contains("\"slides\":")
}

pub(super) fn open(app: &App, file: File, on_refusal: Callback<Refusal>) {
    let (app, name) = (app.clone(), file.name());
    let refuse = on_refusal.reform({
        let name = name.clone();
        move |causes| Refusal {
            name: name.clone(),
            causes,
        }
    });
    if let Err(too_large) = limits::BYTES.check(file.size() as usize) {
        return refuse.emit(vec![too_large]);
    }
    let reading = Notice::info(format!("Reading {name}…"));
    if file.size() > LARGE_BYTES {
        app.dispatch(Action::Notify(reading.clone()));
    }
    spawn_local(async move {
        let Ok(bytes) = JsFuture::from(file.array_buffer()).await else {
            return refuse.emit(vec!["the browser could not read it".into()]);
        };
        if let Err(missing) = parts::load(Part::Files).await {
            app.dispatch(Action::Dismiss(reading.text));
            return refuse.emit(vec![missing.to_string()]);
        }
        let job = ReadFile {
            name: name.clone(),
            bytes,
        };
        let running = worker::start_alone(&job, move |event| match event {
            JobEvent::Reply(Ok((source, notes))) => {
                spawn_local(show(app.clone(), name.clone(), source, notes))
            }
            JobEvent::Reply(Err(mistakes)) => {
                refuse.emit(mistakes.iter().map(Diagnostic::to_string).collect())
            }
            JobEvent::Failed(why) => refuse.emit(vec![why]),
            JobEvent::Done => app.dispatch(Action::Dismiss(reading.text.clone())),
        });
        READING.set(Some(running));
    });
}

async fn show(app: App, name: String, source: String, notes: Vec<String>) {
    // It goes on the shelf at once, and under the name that only its reader can tell.
    if c::begins(&source) {
        _ = parts::load(Part::Programs).await;
    }
    let origin = Origin::File(name);
    app.dispatch(Action::Open { source, origin });
    for note in notes {
        app.dispatch(Action::Notify(Notice::info(note)));
    }
}
