//! Some run to show before anyone has asked for one. It takes no search, and claims nothing.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::{Configuration, Simulator};
use crate::model::Model;

const MOST_STEPS: usize = 120;
const TRIES: usize = 16;
/// Exits of the states that all tries pass through.
const MOST_WORK: usize = 400_000;

/// The longest of a few random runs. Every other one takes a loop whenever it can, since such a
/// run tends to go on for longer, and shows a pattern.
pub(super) fn sample(
    model: &Model,
    outgoing: &[Vec<usize>],
    start: &Configuration,
    seed: usize,
) -> Vec<usize> {
    let (mut longest, mut work) = (Vec::new(), 0);
    for attempt in 0..TRIES {
        let mut run = Simulator::new(start.clone());
        while run.steps().len() < MOST_STEPS && work < MOST_WORK {
            let exits = &outgoing[run.now().state];
            work += exits.len();
            let draw =
                FxBuildHasher.hash_one(FxBuildHasher.hash_one((seed, attempt, run.steps().len())))
                    >> 8;
            let (before, after) = exits.split_at(draw as usize % exits.len().max(1));
            let is_loop = |t: &&usize| model.transitions[**t].target == run.now().state;
            let any = after.iter().chain(before);
            let loops = any.clone().filter(is_loop).filter(|_| attempt % 2 == 1);
            let mut choices = loops.chain(any).copied();
            let is_enabled = |&t: &usize| run.now().blocks(model, t).is_none();
            let Some(t) = choices.find(is_enabled) else {
                break;
            };
            _ = run.fire(model, t);
        }
        if run.steps().len() > longest.len() {
            longest = run.steps().into();
        }
    }
    longest
}
