//! Gives the nodes of a cover their multipliers, and leaves out the invariants that none uses.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::implication::Reasoner;
use crate::certificate::program::{Node, Refutation, ask};
use crate::model::Program;

pub(super) fn certify(
    program: &Program,
    nodes: &mut [Node],
    reasoner: &mut Reasoner,
) -> Option<Vec<Refutation>> {
    let (mut waiting, mut keeping) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
    let asked = ask(program, nodes, &mut |it| {
        let question = (it.node, it.premises.to_vec(), it.goal);
        match it.keeps {
            Some(invariant) => keeping.entry(invariant).or_default().push(question),
            None => waiting.push(question),
        }
        true
    });
    asked.ok()?;
    let mut used = BTreeSet::new();
    while let Some((node, premises, goal)) = waiting.pop() {
        for (at, _) in reasoner.prove(&premises, &goal)?.0 {
            if at < nodes[node].invariants.len() && used.insert((node, at)) {
                waiting.extend(keeping.remove(&(node, at)).into_iter().flatten());
            }
        }
    }
    for (number, node) in nodes.iter_mut().enumerate() {
        let mut numbers = 0..;
        (node.invariants).retain(|_| {
            numbers
                .next()
                .is_some_and(|at| used.contains(&(number, at)))
        });
    }

    let mut multipliers = Vec::new();
    let asked = ask(program, nodes, &mut |it| {
        let proof = reasoner.prove(it.premises, &it.goal);
        proof.map(|proof| multipliers.push(proof)).is_some()
    });
    asked.ok().map(|()| multipliers)
}
