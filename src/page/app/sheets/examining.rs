//! Examines tasks in a worker, one after another.

use serde::{Deserialize, Serialize};
use yew::prelude::*;

use super::use_own_job;
use crate::model::Model;
use crate::page::app::browser::now;
use crate::page::app::worker::{Job, JobStatus};
use crate::page::lesson::{Examination, Slide, examine};

/// More than a sheet has slides, so that undo finds what it goes back to.
const REMEMBERED: usize = 500;
/// How long a search for a solution may take.
const PATIENCE_MS: f64 = 10_000.0;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Examine(Slide);

impl Job for Examine {
    const NAME: &'static str = "examine";
    type Reply = Examination;

    fn run(self, _: &Model, reply: &mut dyn FnMut(Examination)) {
        examine(&self.0, &deadline(), reply);
    }
}

/// Says whether a search that begins now has had its time.
pub(super) fn deadline() -> impl Fn() -> bool {
    let began = now();
    move || now() - began > PATIENCE_MS
}

/// What is known of each slide's task so far, beginning with the slide `first`.
#[hook]
pub(super) fn use_examinations(slides: &[Slide], first: usize) -> Vec<Option<Examination>> {
    let known = use_mut_ref(Vec::<(Slide, Examination)>::new);
    let redraw = use_force_update();
    let wanted = Vec::from_iter(slides.iter().map(Slide::to_examine));
    let recall = |slide: &Slide| {
        let known = known.borrow();
        known
            .iter()
            .find(|it| it.0 == *slide)
            .map(|it| it.1.clone())
    };
    let in_turn = wanted.get(first).into_iter().chain(&wanted).flatten();
    let next = in_turn.into_iter().find(|it| recall(it).is_none()).cloned();
    let job = use_own_job(next.clone().map(Examine));
    let so_far = match &job.status {
        JobStatus::Failed(why) => Some(Examination {
            fault: Some(format!(
                "Internal error: the task could not be checked ({why})."
            )),
            ..Examination::default()
        }),
        _ => job.replies().last().cloned(),
    };
    let found = |slide: &Slide| match next.as_ref() == Some(slide) {
        true => so_far.clone(),
        false => recall(slide),
    };
    let all = wanted
        .iter()
        .map(|it| it.as_ref().and_then(found))
        .collect();
    let ended = next
        .zip(so_far)
        .filter(|_| job.status != JobStatus::Running);
    use_effect_with(ended, move |ended| {
        if let Some(ended) = ended.clone() {
            known.borrow_mut().insert(0, ended);
            known.borrow_mut().truncate(REMEMBERED);
            redraw.force_update();
        }
    });
    all
}
