//! Keeps the analysis in step with the model.

use std::cell::Cell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use wasm_bindgen_futures::spawn_local;

use super::{Job, JobEvent, Running, start};
use crate::analysis::{self, DEFAULT_BUDGET, Runner, Stage};
use crate::certificate::Proved;
use crate::model::Model;
use crate::page::app::browser::now;
use crate::page::app::parts;
use crate::page::app::state::{Action, App, State, Status};
use crate::parts::Part;

/// Quick analyses say nothing of their progress, and slow ones say it this often.
const PROGRESS_EVERY_MS: f64 = 150.0;
/// Until then an answer waits for a fuller one, so that a quick analysis is drawn only once.
const HOLD_MS: f64 = 25.0;

thread_local! {
    static ANALYSING: Cell<Option<Running>> = Cell::default();
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Analyze {
    after_crash: bool,
    with_extras: bool,
    /// What is proved already, as JSON.
    known: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    Progress(String),
    /// What is proved so far, as JSON.
    Interim(String),
    /// All that is proved, as JSON, or an internal error.
    Outcome(Result<String, String>),
}

impl Job for Analyze {
    const NAME: &'static str = "analyze";
    type Reply = Reply;

    fn run(self, model: &Model, reply: &mut dyn FnMut(Reply)) {
        if self.after_crash {
            analysis::avoid_minilp();
        }
        let known = (self.known.as_ref()).and_then(|json| serde_json::from_str(json).ok());
        let runner = Runner::new(DEFAULT_BUDGET, self.with_extras);
        // The stage before which the page knows everything.
        let mut sent = (known.as_ref()).and_then(|known| runner.next_stage(model, known));
        let began = now();
        let mut last_said = began;
        let outcome = runner.run(model, known, &mut |progress, so_far| {
            let time = now();
            if let Some((stage, proved)) = so_far.filter(|_| time - began > HOLD_MS)
                && sent.replace(stage) != Some(stage)
            {
                reply(Reply::Interim(json(&proved.clone().abridged())));
            }
            if time - last_said > PROGRESS_EVERY_MS {
                last_said = time;
                reply(Reply::Progress(progress.to_string()));
            }
        });
        let outcome = outcome.map(|proved| json(&proved.abridged()));
        reply(Reply::Outcome(outcome.map_err(|error| error.to_string())));
    }
}

fn json(proved: &Proved) -> String {
    serde_json::to_string(proved).expect("a proof has only string keys")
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
            known: (app.latest().checked()).map(|checked| json(&checked.proved)),
        };
        begin(app, job);
    }
}

/// A small edit and its verdict are drawn in one frame, which no worker is back in time for.
/// Says whether nothing is left for one. What is opened always goes to a worker, so that no
/// stored model can bring the page down as it loads.
fn answer_at_once(app: &App) -> bool {
    let subject = app.subject.clone();
    let model = &*subject.model;
    let proved = Runner::at_once(model).filter(|proved| !Stage::Start.is_due(model, proved));
    let Some(proved) = proved else { return false };
    let is_whole = Runner::default().next_stage(model, &proved).is_none();
    app.dispatch(match is_whole {
        true => Action::Analysed(subject, Ok(proved.into())),
        false => Action::Interim(subject, proved.into()),
    });
    is_whole
}

fn wants_a_cover(model: &Model, proved: &Proved) -> bool {
    model.is_program() && proved.start().is_some_and(|own| !own.claim.is_exact())
}

/// A counter program whose answer is not exact gets another try, with the code for covers. Most
/// never need that code, so it loads only now.
fn begin_again(app: &App, job: Analyze, so_far: Rc<Proved>) {
    let (app, subject) = (app.clone(), app.subject.clone());
    app.dispatch(Action::Interim(subject.clone(), so_far.clone()));
    spawn_local(async move {
        let (outcome, now) = (parts::load(Part::Programs).await, app.latest());
        if now.subject == subject && matches!(now.analysis.status, Status::Pending(_)) {
            match outcome {
                Ok(()) => begin(&now, Analyze { known: None, ..job }),
                Err(_) => app.dispatch(Action::Analysed(subject, Ok(so_far))),
            }
        }
    });
}

/// A worker that dies is replaced, and the model tried once more.
fn begin(app: &App, job: Analyze) {
    let (listener, tried) = (app.clone(), job.clone());
    let had_programs = Part::Programs.is_loaded();
    let on_event = move |event| {
        let (app, subject) = (&listener, listener.subject.clone());
        let read = |json: String| {
            let proved = serde_json::from_str(&json).map(Rc::new);
            proved.map_err(|error| error.to_string())
        };
        app.dispatch(match event {
            JobEvent::Reply(Reply::Progress(progress)) => Action::Progress(subject, progress),
            JobEvent::Reply(Reply::Interim(json)) => match read(json) {
                Ok(proved) => Action::Interim(subject, proved),
                Err(why) => Action::Analysed(subject, Err(why)),
            },
            JobEvent::Reply(Reply::Outcome(outcome)) => match outcome.and_then(read) {
                Ok(proved) if !had_programs && wants_a_cover(&subject.model, &proved) => {
                    return begin_again(app, tried.clone(), proved);
                }
                outcome => Action::Analysed(subject, outcome),
            },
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
