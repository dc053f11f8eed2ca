//! Keeps the analysis in step with the model.

use std::cell::Cell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Job, JobEvent, Running, start};
use crate::analysis::{self, DEFAULT_BUDGET, Progress, Stage};
use crate::certificate::{ProofError, Report};
use crate::model::Model;
use crate::page::app::browser::now;
use crate::page::app::state::{Action, App, State, Status};

/// Quick analyses say nothing of their progress, and slow ones say it this often.
const PROGRESS_EVERY_MS: f64 = 150.0;
/// Until then a report waits for a fuller one, so that a quick analysis is drawn only once.
const HOLD_MS: f64 = 25.0;

thread_local! {
    static ANALYSING: Cell<Option<Running>> = Cell::default();
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Analyze {
    after_crash: bool,
    with_extras: bool,
    /// A checked report to go on from, as JSON.
    known: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    Progress(String),
    /// A checked report as JSON. A fuller one is to follow.
    Interim(String),
    /// The last checked report as JSON, or an internal error.
    Outcome(Result<String, String>),
}

impl Job for Analyze {
    const NAME: &'static str = "analyze";
    type Reply = Reply;

    fn run(self, model: &Model, reply: &mut dyn FnMut(Reply)) {
        if self.after_crash {
            analysis::avoid_minilp();
        }
        let outcome = self.stages(model, reply).map(|report| report.to_json());
        reply(Reply::Outcome(outcome.map_err(|error| error.to_string())));
    }
}

impl Analyze {
    fn stages(&self, model: &Model, reply: &mut dyn FnMut(Reply)) -> Result<Report, ProofError> {
        let began = now();
        let mut last_said = began;
        let mut say = |progress: Progress, unsent: &mut Option<&Report>| {
            let time = now();
            if let Some(report) = unsent.take_if(|_| time - began > HOLD_MS) {
                reply(Reply::Interim(report.to_json()));
            }
            if time - last_said > PROGRESS_EVERY_MS {
                last_said = time;
                reply(Reply::Progress(progress.to_string()));
            }
        };
        let known = (self.known.as_ref()).and_then(|json| serde_json::from_str(json).ok());
        let mut is_sent = known.is_some();
        let mut report = match known {
            Some(report) => report,
            None => analysis::analyze_with(model, &mut |progress| say(progress, &mut None))?,
        };
        for stage in Stage::all(DEFAULT_BUDGET, self.with_extras) {
            let mut unsent = (!is_sent).then_some(&report);
            let fuller = stage.run(model, &report, &mut |progress| say(progress, &mut unsent))?;
            is_sent = unsent.is_none() && fuller.is_none();
            report = fuller.unwrap_or(report);
        }
        Ok(report)
    }
}

/// Analyses each new model, cancelling the analysis before. As an effect of the state it starts
/// ahead of the render, so a worker and the page are busy at the same time.
pub(crate) fn follow(before: &State, app: &App) {
    let is_stopped = |state: &State| state.analysis.status == Status::Stopped;
    let with_extras = app.analysis.wants_extras;
    if is_stopped(app) {
        ANALYSING.take();
    } else if before.subject != app.subject
        || is_stopped(before)
        || with_extras != before.analysis.wants_extras
    {
        let is_edit = before.opened == app.opened && before.subject != app.subject;
        if is_edit && answer_at_once(app) {
            return drop(ANALYSING.take());
        }
        let job = Analyze {
            after_crash: false,
            with_extras,
            known: (app.latest().checked()).map(|checked| checked.report.to_json()),
        };
        begin(app, job);
    }
}

/// A small edit and its verdict are drawn in one frame, which no worker is back in time for.
/// Says whether nothing is left for one. What is opened always goes to a worker, so that no
/// stored model can bring the page down as it loads.
fn answer_at_once(app: &App) -> bool {
    let subject = app.subject.clone();
    let Some(report) = analysis::at_once(&subject.model) else {
        return false;
    };
    let is_whole = !Stage::Level.is_due(&subject.model, &report);
    app.dispatch(match is_whole {
        true => Action::Analysed(subject, Ok(report.into())),
        false => Action::Interim(subject, report.into()),
    });
    is_whole
}

/// A worker that dies is replaced, and the model tried once more.
fn begin(app: &App, job: Analyze) {
    let (listener, tried) = (app.clone(), job.clone());
    let on_event = move |event| {
        let (app, subject) = (&listener, listener.subject.clone());
        let read = |json: String| {
            let report = serde_json::from_str(&json).map(Rc::new);
            report.map_err(|error| error.to_string())
        };
        app.dispatch(match event {
            JobEvent::Reply(Reply::Progress(progress)) => Action::Progress(subject, progress),
            JobEvent::Reply(Reply::Interim(json)) => match read(json) {
                Ok(report) => Action::Interim(subject, report),
                Err(why) => Action::Analysed(subject, Err(why)),
            },
            JobEvent::Reply(Reply::Outcome(outcome)) => {
                Action::Analysed(subject, outcome.and_then(read))
            }
            JobEvent::Failed(why) if tried.after_crash => Action::Analysed(subject, Err(why)),
            JobEvent::Failed(_) => {
                return begin(
                    app,
                    Analyze {
                        after_crash: true,
                        ..tried.clone()
                    },
                );
            }
            JobEvent::Done => return,
        });
    };
    // First, so that a worker which is still loading can be taken over.
    ANALYSING.take();
    ANALYSING.set(Some(start(&app.subject, &job, on_event)));
}
