//! Finding the longest run in a worker.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use yew::prelude::*;

use super::session::Session;
use crate::model::Model;
use crate::notation::counted;
use crate::page::app::worker::{Job, JobEvent, Running, start};
use crate::run::{Budget, Limit, Player, Run, Search, has_size};

/// A longer run could not be watched, nor drawn whole.
const PLAYABLE: u32 = 50_000;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct LongestRun {
    n: u32,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    Configurations(usize),
    Outcome(Result<Run, Limit>),
}

impl Job for LongestRun {
    const NAME: &'static str = "longest run";
    type Reply = Reply;

    fn run(self, model: &Model, reply: &mut dyn FnMut(Reply)) {
        let mut search = Search::new(
            model,
            Budget {
                length: PLAYABLE,
                ..Budget::default()
            },
        );
        let outcome = search.longest_run(self.n, &mut |known| reply(Reply::Configurations(known)));
        reply(Reply::Outcome(outcome));
    }
}

/// The search under way, if any, and the last word on it.
#[derive(Default)]
pub(super) struct Hunt {
    running: Option<Running>,
    note: Option<String>,
    has_given_up: bool,
}

pub(super) fn button(session: &Rc<Session>, primary: bool) -> Html {
    let searching = session.hunt.borrow().running.is_some();
    let onclick = session.callback(move |session, _| {
        session.hunt.take();
        if !searching {
            let listener = session.callback(hear);
            let running = start(
                &session.subject,
                &LongestRun { n: session.n },
                move |event| listener.emit(event),
            );
            let mut hunt = session.hunt.borrow_mut();
            // A search that could not start has already said so.
            hunt.running = hunt.note.is_none().then_some(running);
        }
    });
    html! {
        <button type="button" class={classes!("button", primary.then_some("primary"))} {onclick}>
            { if searching { "Stop searching" } else { "Play the longest run" } }
        </button>
    }
}

/// If the search gives up, the note comes with what can be played `instead`.
pub(super) fn note(session: &Session, instead: Option<Html>) -> Html {
    let hunt = session.hunt.borrow();
    html! {
        <p class="muted run-note" role="status" data-testid="run-note">{ hunt.note.clone() }{ instead.filter(|_| hunt.has_given_up) }</p>
    }
}

fn hear(session: &Rc<Session>, event: JobEvent<Reply>) {
    let n = session.n;
    let give_up = |note| {
        _ = session.hunt.replace(Hunt {
            running: None,
            note: Some(note),
            has_given_up: true,
        })
    };
    match event {
        JobEvent::Reply(Reply::Configurations(known)) => {
            session.hunt.borrow_mut().note = Some(format!(
                "Searching: {} so far.",
                counted(known, "configuration")
            ));
        }
        JobEvent::Reply(Reply::Outcome(Ok(run))) => {
            session.perform(Player::found(session.model(), n, run))
        }
        JobEvent::Reply(Reply::Outcome(Err(limit))) => {
            let (sought, advice) = match has_size(session.model()) {
                true => (format!("L({n})"), " Try a smaller n."),
                false => ("the longest run".into(), ""),
            };
            give_up(match limit {
                Limit::Length => {
                    format!("A run has over {PLAYABLE} steps, too many to play.{advice}")
                }
                _ => format!("The search for {sought} reached {limit}.{advice}"),
            });
        }
        JobEvent::Failed(why) => give_up(format!("Internal error: the search failed ({why}).")),
        JobEvent::Done => {}
    }
}
