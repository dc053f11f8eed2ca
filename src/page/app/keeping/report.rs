//! Saves the JSON report. The page holds an abridged proof, so a worker writes the whole one.

use std::cell::Cell;

use serde::{Deserialize, Serialize};

use crate::analysis::{DEFAULT_BUDGET, Runner};
use crate::model::Model;
use crate::page::app::download::save_text;
use crate::page::app::state::{Action, App, Notice};
use crate::page::app::worker::{Job, JobEvent, Running, start};

thread_local! {
    static WRITING: Cell<Option<Running>> = Cell::default();
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct WriteReport {
    with_extras: bool,
}

impl Job for WriteReport {
    const NAME: &'static str = "report";
    /// The report, or an internal error.
    type Reply = Result<String, String>;

    fn run(self, model: &Model, reply: &mut dyn FnMut(Self::Reply)) {
        let proved = Runner::new(DEFAULT_BUDGET, self.with_extras).prove(model);
        let json = proved.map(|proved| proved.into_report(model).to_json() + "\n");
        reply(json.map_err(|error| error.to_string()));
    }
}

pub(super) fn save(app: &App) {
    let job = WriteReport {
        with_extras: app.analysis.wants_extras,
    };
    let listener = app.clone();
    let on_event = move |event: JobEvent<Result<String, String>>| match event {
        JobEvent::Reply(Ok(json)) => save_text(&listener, "-report.json", &json),
        JobEvent::Reply(Err(why)) | JobEvent::Failed(why) => {
            let problem = format!("The report could not be written: {why}");
            listener.dispatch(Action::Notify(Notice::error(problem)));
        }
        JobEvent::Done => {}
    };
    WRITING.set(Some(start(&app.subject, &job, on_event)));
}
