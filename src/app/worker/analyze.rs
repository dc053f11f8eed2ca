//! Keeps the analysis in step with the model.

use std::cell::Cell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Job, JobEvent, Running, start};
use crate::app::browser::now;
use crate::app::state::{Action, App, State, Status};
use crate::model::Model;

/// Quick analyses say nothing of their progress, and slow ones say it this often.
const PROGRESS_EVERY_MS: f64 = 150.0;

thread_local! {
    static ANALYSING: Cell<Option<Running>> = Cell::default();
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Analyze {
    after_crash: bool,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    Progress(String),
    /// The checked report as JSON, or an internal error.
    Outcome(Result<String, String>),
}

impl Job for Analyze {
    const NAME: &'static str = "analyze";
    type Reply = Reply;

    fn run(self, model: &Model, reply: &mut dyn FnMut(Reply)) {
        if self.after_crash {
            crate::analysis::avoid_floating_point();
        }
        let mut last_said = now();
        let mut say = |progress: &dyn std::fmt::Display| {
            if now() - last_said > PROGRESS_EVERY_MS {
                last_said = now();
                reply(Reply::Progress(progress.to_string()));
            }
        };
        let outcome = crate::analysis::analyze_with(model, &mut |progress| say(&progress));
        let outcome = outcome.map_err(|error| error.to_string());
        reply(Reply::Outcome(outcome.map(|report| report.to_json())));
    }
}

/// Analyses each new model, cancelling the analysis before. As an effect of the state it starts
/// ahead of the render, so the worker and the page are busy at the same time.
pub(crate) fn follow(before: &State, app: &App) {
    let is_stopped = |state: &State| state.analysis.status == Status::Stopped;
    if is_stopped(app) {
        ANALYSING.take();
    } else if before.subject != app.subject || is_stopped(before) {
        begin(app, Analyze { after_crash: false });
    }
}

/// A worker that dies is replaced, and the model tried once more.
fn begin(app: &App, job: Analyze) {
    let (listener, is_retry) = (app.clone(), job.after_crash);
    let on_event = move |event| {
        let (app, subject) = (&listener, listener.subject.clone());
        match event {
            JobEvent::Reply(Reply::Progress(progress)) => {
                app.dispatch(Action::Progress(subject, progress))
            }
            JobEvent::Reply(Reply::Outcome(outcome)) => {
                let read = |json: String| serde_json::from_str(&json).map_err(|e| e.to_string());
                app.dispatch(Action::Analysed(
                    subject,
                    outcome.and_then(read).map(Rc::new),
                ));
            }
            JobEvent::Failed(why) if is_retry => app.dispatch(Action::Analysed(subject, Err(why))),
            JobEvent::Failed(_) => begin(app, Analyze { after_crash: true }),
            JobEvent::Done => {}
        }
    };
    // First, so that a worker which is still loading can be taken over.
    ANALYSING.take();
    ANALYSING.set(Some(start(&app.subject, &job, on_event)));
}
