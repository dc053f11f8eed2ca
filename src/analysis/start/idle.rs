//! Finds the states and counters that nothing can reach, however many tokens there are.

use crate::certificate::Idle;
use crate::certificate::rules::start::Steps;
use crate::model::{Model, Start};

/// `None` if there are none.
pub(super) fn find(model: &Model, start: &Start, steps: &Steps) -> Option<Idle> {
    // States and counters are numbered together, the states first.
    let states = model.states.len();
    let mut waiting = vec![Vec::new(); states + model.counters.len()];
    let mut lacking = vec![0_usize; model.transitions.len()];
    for (t, step) in steps.iter().enumerate() {
        let needed = step.needs.iter().filter(|need| need.least > 0);
        for thing in needed
            .map(|need| states + need.counter)
            .chain([step.source])
        {
            waiting[thing].push(t);
            lacking[t] += 1;
        }
    }
    let mut is_idle = vec![true; waiting.len()];
    let marked = start.values().map(|(x, _)| states + x);
    let mut reached: Vec<usize> = marked.chain([start.state]).collect();
    while let Some(thing) = reached.pop() {
        is_idle[thing] = false;
        for t in std::mem::take(&mut waiting[thing]) {
            lacking[t] -= 1;
            if lacking[t] == 0 {
                reached.push(steps[t].target);
                reached.extend(steps[t].changes.iter().map(|(x, _)| states + x));
            }
        }
    }
    let listed = |flags: &[bool]| (0..flags.len()).filter(|&at| flags[at]).collect();
    is_idle.contains(&true).then(|| Idle {
        states: listed(&is_idle[..states]),
        counters: listed(&is_idle[states..]),
    })
}
