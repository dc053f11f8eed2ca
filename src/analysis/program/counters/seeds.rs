//! The counters that may pay for a loop, and the nodes at which they do.

use std::collections::BTreeSet;

use dashu_int::IBig;

use super::{Chooser, Habit, Meaning};
use crate::algebra::Linear;
use crate::analysis::program::logarithms;
use crate::analysis::program::ranking::Ranking;
use crate::certificate::program::Norm;

impl Chooser<'_, '_, '_> {
    pub(super) fn sow(&mut self, habits: &[Habit], rankings: &[Ranking]) {
        let graph = self.graph;
        let mut norms = Vec::<(Linear, Vec<usize>)>::new();
        for edges in self.components.clone() {
            let mut seen = BTreeSet::new();
            let tests = edges.iter().flat_map(|&e| graph.tests(e));
            for test in tests.filter(|it| !it.is_constant() && graph.numbering.is_lasting(it)) {
                if !seen.insert(test) {
                    continue;
                }
                if self.usage.scales {
                    self.sow_logarithm(test, &edges);
                }
                for &e in &edges {
                    let Some(norm) = self.positive_where_it_falls(test, e) else {
                        continue;
                    };
                    let source = graph.edges[e].source;
                    match norms.iter_mut().find(|it| it.0.terms() == norm.terms()) {
                        Some((known, nodes)) => {
                            known.constant = norm.constant.max(known.constant.clone());
                            nodes.push(source);
                        }
                        None => norms.push((norm, vec![source])),
                    }
                }
            }
        }
        for &habit in habits {
            for (norm, nodes) in &norms {
                let counter = self.add(habit, Meaning::Everywhere(Norm::Linear(norm.clone())), 0);
                self.seeds.extend(nodes.iter().map(|&node| (node, counter)));
            }
        }
        for ranking in rankings {
            let counter = self.add(Habit::Staying, Meaning::Ranking(ranking.clone()), 0);
            self.seeds
                .extend(ranking.keys().map(|&node| (node, counter)));
        }
    }

    /// `test` with a constant that makes it at least 1 before an edge that may lower it.
    fn positive_where_it_falls(&mut self, test: &Linear, e: usize) -> Option<Linear> {
        let (premises, change) = (&self.graph.edges[e].premises, self.graph.change(e, test));
        if self.reasoner.implies(premises, &change) {
            return None;
        }
        Some(test.plus(IBig::ONE - self.reasoner.least(premises, test)?))
    }

    fn sow_logarithm(&mut self, test: &Linear, edges: &[usize]) {
        let graph = self.graph;
        for (over, under) in logarithms::ratios(test) {
            let shrinks = |&&e: &&usize| {
                logarithms::shrinking(graph, e, (&over, &under), self.reasoner).is_some()
            };
            let nodes = edges.iter().filter(shrinks).map(|&e| graph.edges[e].source);
            let nodes = Vec::from_iter(nodes);
            if !nodes.is_empty() {
                let meaning = Meaning::Everywhere(Norm::Logarithm(over, under));
                let counter = self.add(Habit::Staying, meaning, 0);
                self.seeds.extend(nodes.iter().map(|&node| (node, counter)));
                return;
            }
        }
    }
}
