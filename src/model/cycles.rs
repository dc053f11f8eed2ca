//! Takes a multi-cycle apart.

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::Model;
use crate::algebra::Sparse;

/// Simple cycles, each with how often it is taken, that together take each transition as often as
/// the multi-cycle `counts` does.
pub(crate) fn simple_cycles(model: &Model, counts: &Sparse) -> Vec<(Vec<usize>, IBig)> {
    let ends = |at: usize| &model.transitions[counts[at].0];
    let mut left = Vec::from_iter(counts.iter().map(|(_, count)| count.clone()));
    let mut leaving = FxHashMap::<usize, Vec<usize>>::default();
    (0..counts.len()).for_each(|at| leaving.entry(ends(at).source).or_default().push(at));
    let mut cycles = Vec::new();
    while let Some(first) = left.iter().position(|count| !count.is_zero()) {
        let (mut walk, mut state) = (Vec::new(), ends(first).source);
        let mut left_at = FxHashMap::default();
        while !left_at.contains_key(&state) {
            left_at.insert(state, walk.len());
            let next = leaving[&state].iter().find(|&&at| !left[at].is_zero());
            walk.push(*next.expect("a multi-cycle leaves each state that it enters"));
            state = ends(walk[walk.len() - 1]).target;
        }
        let cycle = &walk[left_at[&state]..];
        let times = cycle
            .iter()
            .map(|&at| &left[at])
            .min()
            .cloned()
            .unwrap_or_default();
        cycle.iter().for_each(|&at| left[at] -= &times);
        cycles.push((cycle.iter().map(|&at| counts[at].0).collect(), times));
    }
    cycles
}
