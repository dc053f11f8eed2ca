//! The expressions for which invariants are sought, with the bounds that are likely to hold.

use std::collections::{BTreeMap, BTreeSet};

use dashu_int::IBig;

use super::graph::Graph;
use super::usage::Usage;
use crate::algebra::Linear;

/// With more variables, their differences are too many.
const MOST_PAIRED: usize = 12;

/// Each expression has no constant.
pub(super) type Templates = BTreeMap<Linear, BTreeSet<IBig>>;

/// The variables, the tests and the assignments; and `with_pairs`, the variables' differences.
pub(super) fn of(graph: &Graph, usage: &Usage, with_pairs: bool) -> Templates {
    let mut templates = Templates::new();
    let mut add = |condition: &Linear| {
        if condition.is_constant() || !graph.numbering.is_lasting(condition) {
            return;
        }
        for side in [condition.tightened(), condition.negated().tightened()] {
            let likely = templates.entry(side.with_constant(0));
            let likely = likely.or_insert_with(|| [-1, 0, 1].map(IBig::from).into());
            likely.extend([-&side.constant, -&side.constant - 1]);
        }
    };
    let variables = Vec::from_iter((0..graph.numbering.variables).map(Linear::variable));
    variables.iter().for_each(&mut add);
    for edge in 0..graph.edges.len() {
        graph.tests(edge).for_each(&mut add);
    }
    for (x, value) in graph.program.steps.iter().flat_map(|step| &step.update) {
        if value.coefficient(*x).is_none() {
            add(&(&variables[*x] - value));
        }
    }
    if with_pairs && variables.len() <= MOST_PAIRED {
        for (at, x) in variables.iter().enumerate() {
            variables[..at].iter().for_each(|y| add(&(x - y)));
        }
    }

    let mut sizes = Vec::from_iter(usage.powers.windows(2).map(|pair| &pair[1] - &pair[0]));
    if let Some(n) = usage.powers.first() {
        sizes.push(n.clone());
        sizes.extend(variables.iter().flat_map(|x| [n + x, n - x]));
    }
    templates.extend((sizes.into_iter()).map(|size| (size, [-1, 0].map(IBig::from).into())));
    templates
}
