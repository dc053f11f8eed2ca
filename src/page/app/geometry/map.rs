//! Works out the map in a worker, and keeps its marks while only the one effect changes.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use yew::prelude::*;

use crate::model::{Effect, Model};
use crate::page::app::browser::now;
use crate::page::app::state::{Subject, use_app};
use crate::page::app::worker::{Job, JobStatus, use_job};
use crate::page::geometry::{Handle, Outcome, differ_at_most_in};
use crate::page::plot::{Frame, Map};

/// Each mark is an analysis of the whole model.
const MOST_TRANSITIONS: usize = 500;
/// Marks are sent in batches, since each batch is drawn.
const BATCH_MS: f64 = 60.0;

type Changes = Vec<(usize, i32)>;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct MapJob {
    transition: usize,
    effects: Rc<Vec<Changes>>,
}

impl Job for MapJob {
    const NAME: &'static str = "map";
    /// For the next few effects.
    type Reply = Vec<Rc<Outcome>>;

    fn run(self, model: &Model, reply: &mut dyn FnMut(Self::Reply)) {
        let (mut batch, mut sent_at) = (Vec::new(), now());
        for changes in self.effects.iter() {
            let effect = Effect::new(changes.iter().copied());
            batch.push(Outcome::of(model, self.transition, effect).into());
            if now() - sent_at > BATCH_MS {
                reply(std::mem::take(&mut batch));
                sent_at = now();
            }
        }
        reply(batch);
    }
}

/// The outcomes so far for one transition of `subject`, by its effect.
#[derive(Default)]
struct Known {
    subject: Subject,
    transition: usize,
    outcomes: FxHashMap<Effect, Rc<Outcome>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MapStatus {
    Shown,
    Concealed,
    TooLarge,
    Failed,
}

pub(super) struct Mapping {
    /// The marks so far.
    pub map: Map,
    pub is_whole: bool,
    pub status: MapStatus,
}

/// The map for a handle that moves along some axes of a frame, if one is `wanted`.
#[hook]
pub(super) fn use_map(subject: &Subject, wanted: Option<(&Handle, &Frame, &[usize])>) -> Mapping {
    let status = match use_app().is_map_concealed() {
        true => MapStatus::Concealed,
        false if subject.model.transitions.len() > MOST_TRANSITIONS => MapStatus::TooLarge,
        false => MapStatus::Shown,
    };
    let wanted = wanted.filter(|_| status == MapStatus::Shown);
    let known = use_mut_ref(Known::default);
    let mut known = known.borrow_mut();
    let transition = wanted.map(|(handle, ..)| handle.transition);
    let is_other = |&t: &usize| {
        t != known.transition || !differ_at_most_in(&known.subject.model, &subject.model, t)
    };
    if let Some(transition) = transition.filter(is_other) {
        *known = Known {
            subject: subject.clone(),
            transition,
            outcomes: FxHashMap::default(),
        };
    }
    // The grid is the same wherever on it the tip is, so a drag does not restart the job.
    let place = wanted.map(|(handle, frame, free)| {
        let (anchor, size) = (handle.anchor(free), frame.map_size(handle.times));
        let counters = (handle.counters.clone(), free.to_vec());
        (
            handle.reaching(anchor),
            anchor,
            handle.times,
            size,
            counters,
        )
    });
    let plan = use_memo((known.subject.clone(), transition, place), |_| {
        let grid = wanted.map_or(Vec::new(), |(handle, frame, free)| {
            let (reach, stride) = frame.map_size(handle.times);
            handle.grid(free, reach, stride)
        });
        let mut missing = grid.clone();
        missing.retain(|effect| !known.outcomes.contains_key(effect));
        let job = (!missing.is_empty()).then(|| MapJob {
            transition: known.transition,
            effects: Rc::new(
                missing
                    .iter()
                    .map(|effect| effect.iter().collect())
                    .collect(),
            ),
        });
        (grid, missing, job)
    });
    let (grid, missing, job) = &*plan;
    let job = use_job(&known.subject, job.clone());
    for (effect, outcome) in missing.iter().zip(job.replies().iter().flatten()) {
        known.outcomes.insert(effect.clone(), outcome.clone());
    }
    let mark = |effect: &Effect| Some((effect.clone(), known.outcomes.get(effect)?.clone()));
    let map: Map = Rc::new(grid.iter().filter_map(mark).collect());
    Mapping {
        is_whole: map.len() == grid.len(),
        map,
        status: match job.status {
            JobStatus::Failed(_) => MapStatus::Failed,
            _ => status,
        },
    }
}
