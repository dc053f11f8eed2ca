//! Linear ranking functions, which are good norms where no test is one.

use std::collections::BTreeMap;

use dashu_int::IBig;

use super::graph::Graph;
use super::implication::{CONSTANT, with_its_constant};
use super::lp::Programme;
use super::usage::Usage;
use crate::algebra::{Linear, Sparse, shorten, sum};
use crate::analysis::work::Work;

/// A linear expression for each of some nodes.
pub(super) type Ranking = BTreeMap<usize, Linear>;

/// One that is positive before `lowered` and falls there, that no `steady` edge raises, and that
/// the `other` edges raise by at most a constant.
pub(super) fn find(
    graph: &Graph,
    usage: &Usage,
    lowered: usize,
    [steady, other]: [&[usize]; 2],
    work: &mut Work,
) -> Option<Ranking> {
    let mut search = Search::new(graph, usage);
    for &e in steady.iter().chain(other) {
        let (source, target) = (graph.edges[e].source, graph.edges[e].target);
        let fall = steady.contains(&e).then_some(u8::from(e == lowered));
        search.demand(e, &[source], Some(target), fall);
    }
    search.demand(lowered, &[graph.edges[lowered].source], None, Some(1));
    search.solve(work)
}

/// The stages of a multiphase ranking function for `edges`: the first falls on each, and each later
/// one falls once that before it is no longer positive. The last is always positive.
pub(super) fn phases(
    graph: &Graph,
    usage: &Usage,
    edges: &[usize],
    count: usize,
    work: &mut Work,
) -> Option<Vec<Linear>> {
    let mut search = Search::new(graph, usage);
    for &e in edges {
        search.demand(e, &[0], Some(0), Some(1));
        for stage in 1..count {
            search.demand(e, &[stage - 1, stage], Some(stage), Some(1));
        }
        search.demand(e, &[count - 1], None, Some(1));
    }
    Some(search.solve(work)?.into_values().collect())
}

/// The functions' coefficients are unknowns of one programme, beside the multipliers of each demand.
struct Search<'a> {
    graph: &'a Graph<'a>,
    usage: &'a Usage,
    programme: Programme,
    /// The column of each function's coefficient for each variable, and of its constant.
    coefficients: BTreeMap<usize, BTreeMap<usize, Sparse>>,
    rows: usize,
}

impl<'a> Search<'a> {
    fn new(graph: &'a Graph, usage: &'a Usage) -> Self {
        Self {
            graph,
            usage,
            programme: Programme::default(),
            coefficients: BTreeMap::new(),
            rows: 0,
        }
    }

    /// On edge `e`, the functions `before` it add up to at least `margin` more than the one `after`
    /// it. With no margin, they may fall short by a constant.
    fn demand(&mut self, e: usize, before: &[usize], after: Option<usize>, margin: Option<u8>) {
        let (graph, edge) = (self.graph, &self.graph.edges[e]);
        let mut rows = BTreeMap::new();
        let mut column = |linear: &Linear, sign: i8| {
            let entries = with_its_constant(linear).into_iter();
            let entries = entries.filter(|(x, _)| margin.is_some() || *x != CONSTANT);
            sum(entries.map(|(x, value)| {
                let row = *rows.entry(x).or_insert_with(|| {
                    self.rows += 1;
                    self.rows
                });
                (row, value * sign)
            }))
        };
        let sides = before.iter().map(|&function| (function, edge.source, 1));
        for (function, node, sign) in sides.chain(after.map(|it| (it, edge.target, -1))) {
            let own = self.coefficients.entry(function).or_insert_with(|| {
                let powers = self.usage.powers.iter().skip(1).flat_map(Linear::variables);
                let all = self.usage.variables_at(graph.places[node]).chain(powers);
                all.chain([CONSTANT]).map(|x| (x, Vec::new())).collect()
            });
            for (&x, entries) in own {
                let term = match (x, sign) {
                    (CONSTANT, _) => Linear::constant(1),
                    (_, 1) => Linear::variable(x),
                    _ => graph.step(e).after(&Linear::variable(x)),
                };
                entries.extend(column(&term, sign));
            }
        }
        for premise in edge.premises.iter().chain([&Linear::constant(1)]) {
            self.programme.add(column(premise, -1), 0);
        }
        let goal = column(&Linear::constant(margin.unwrap_or(0)), 1);
        self.programme.goal.extend(goal);
    }

    /// With coefficients as small as can be.
    fn solve(mut self, work: &mut Work) -> Option<Ranking> {
        let first = self.programme.columns.len();
        for (&x, entries) in self.coefficients.values().flatten() {
            let cost = match self.graph.numbering.as_power(x) {
                _ if x == CONSTANT => 0,
                Some(exponent) => 1 << (2 * exponent),
                None => 1,
            };
            for sign in [1, -1] {
                let column = entries.iter().map(|(row, value)| (*row, value * sign));
                self.programme.add(sum(column), cost);
            }
        }
        let amounts = self.programme.solve(work)?;
        let pairs = amounts.numerators[first..].chunks(2);
        let mut values = Vec::from_iter(pairs.map(|pair| &pair[0] - &pair[1]));
        values.push(amounts.denominator);
        shorten(&mut values);
        let mut values = values.into_iter();
        let function = |(&function, own): (&usize, &BTreeMap<usize, Sparse>)| {
            let mut terms: Vec<(usize, IBig)> = own.keys().copied().zip(&mut values).collect();
            let (_, constant) = terms.pop().expect("the constant is last");
            (function, Linear::new(terms, constant))
        };
        Some(self.coefficients.iter().map(function).collect())
    }
}
