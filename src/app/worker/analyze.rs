//! Keeps the analysis in step with the model.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use yew::prelude::*;

use super::{Job, JobEvent, start};
use crate::app::browser::now;
use crate::app::state::{Action, App, Status};
use crate::model::Model;

/// Quick analyses say nothing of their progress, and slow ones say it this often.
const PROGRESS_EVERY_MS: f64 = 150.0;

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

/// Analyses each new model, cancelling the analysis before. A worker that dies is replaced
/// and the model tried once more.
#[hook]
pub(crate) fn use_analysis(app: &App) {
    let crashed_on = use_state(|| None);
    let is_retry = crashed_on.as_ref() == Some(&app.subject);
    let app = app.clone();
    let is_wanted = app.analysis.status != Status::Stopped;
    use_effect_with(
        (app.subject.clone(), is_retry, is_wanted),
        move |(subject, ..)| {
            let about = subject.clone();
            let running = is_wanted.then(|| {
                start(
                    subject,
                    &Analyze {
                        after_crash: is_retry,
                    },
                    move |event| {
                        let subject = about.clone();
                        match event {
                            JobEvent::Reply(Reply::Progress(progress)) => {
                                app.dispatch(Action::Progress(subject, progress));
                            }
                            JobEvent::Reply(Reply::Outcome(outcome)) => {
                                let read = |json: String| {
                                    serde_json::from_str(&json).map_err(|e| e.to_string())
                                };
                                app.dispatch(Action::Analysed(
                                    subject,
                                    outcome.and_then(read).map(Rc::new),
                                ));
                            }
                            JobEvent::Failed(why) if is_retry => {
                                app.dispatch(Action::Analysed(subject, Err(why)))
                            }
                            JobEvent::Failed(_) => crashed_on.set(Some(subject)),
                            JobEvent::Done => {}
                        }
                    },
                )
            });
            move || drop(running)
        },
    );
}
