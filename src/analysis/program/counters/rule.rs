//! Which rule a counter gets on an edge.

use dashu_int::IBig;

use super::{Chooser, Habit, Meaning};
use crate::algebra::{Linear, Sparse, negative, positive, sum};
use crate::analysis::program::logarithms;
use crate::analysis::program::products::below_powers;
use crate::certificate::program::{Norm, Rule};

/// Following assignments backwards need not end.
const MOST_GENERATIONS: usize = 4;
const MOST_COUNTERS: usize = 80;

/// What it costs to draw on a value that a loop leaves no larger, raises by a constant, or may
/// raise by more: for an earlier loop, and for the one that draws.
const COSTS_BEFORE: [u32; 3] = [0, 10, 40];
const COSTS_WITHIN: [u32; 3] = [0, 200, 4_000];
const COST_OF_POWER: u32 = 20;
/// A counter that draws on itself more than once can grow exponentially.
const COST_OF_ITSELF: u32 = 100_000;

impl Chooser<'_, '_, '_> {
    pub(super) fn rule(&mut self, e: usize, counter: usize) -> Option<Rule> {
        let (graph, edge) = (self.graph, &self.graph.edges[e]);
        let norm = match self.norm((edge.target, counter))? {
            Norm::Linear(norm) => norm,
            Norm::Logarithm(over, under) => {
                let is_held = self.can_hold(edge.source, counter, &(&over - &under));
                return logarithms::rule(graph, e, (&over, &under), is_held, self.reasoner);
            }
        };
        let after = graph.step(e).after(&norm);
        match edge.source {
            0 => below_powers(&after, graph.numbering, &edge.premises, self.reasoner),
            _ => self.sum(e, counter, &norm, &after),
        }
        .map(Rule::Sum)
    }

    fn can_hold(&self, node: usize, counter: usize, norm: &Linear) -> bool {
        node != 0
            && !self.unusable.contains(&(node, counter))
            && self.usage.matters_at(self.graph.places[node], norm)
    }

    /// The counter's norm before the edge, if it can have one.
    fn before(&self, e: usize, counter: usize) -> Option<Linear> {
        let source = self.graph.edges[e].source;
        match self.norm((source, counter))? {
            Norm::Linear(norm) => self.can_hold(source, counter, &norm).then_some(norm),
            Norm::Logarithm(..) => None,
        }
    }

    fn sum(&mut self, e: usize, counter: usize, norm: &Linear, after: &Linear) -> Option<Linear> {
        let (graph, before) = (self.graph, self.before(e, counter));
        if before.as_ref() == Some(after) {
            return Some(graph.numbering.counter(counter));
        }
        let itself = [(counter, IBig::ONE)];
        let in_place = before
            .as_ref()
            .and_then(|_| self.drawing(e, &itself, after));
        let pays = in_place.as_ref().is_some_and(|sum| negative(&sum.constant))
            && self.seeds.contains(&(graph.edges[e].source, counter));
        let is_overwritten =
            graph.step(e).update.iter().any(|(x, value)| {
                norm.coefficient(*x).is_some() && value.coefficient(*x).is_none()
            });
        if pays || !is_overwritten && in_place.is_some() {
            return in_place;
        }
        let constant = self.drawing(e, &[], after);
        match self.counters[counter].habit {
            Habit::Moving => constant
                .or_else(|| self.moved(e, counter, after, is_overwritten))
                .or(in_place),
            Habit::Staying => {
                (constant.into_iter().chain(in_place)).min_by_key(|it| it.constant.clone())
            }
        }
        .or_else(|| self.cheapest(e, counter, before, after))
    }

    /// From the counter whose norm is the very expression.
    fn moved(&mut self, e: usize, counter: usize, after: &Linear, may_add: bool) -> Option<Linear> {
        let generation = self.counters[counter].generation + 1;
        let may_add = may_add
            && generation <= MOST_GENERATIONS
            && self.counters.len() < MOST_COUNTERS
            && self.graph.numbering.is_lasting(after);
        let source = match self.alike(Habit::Moving, after) {
            None if may_add => self.add_norm(Habit::Moving, after, generation),
            found => found?,
        };
        self.before(e, source)?;
        self.drawing(e, &[(source, IBig::ONE)], after)
    }

    /// The norms that hold everywhere, with their counters.
    fn norms(&self, habit: Habit) -> impl Iterator<Item = (usize, &Linear)> {
        let all = self.counters.iter().enumerate();
        all.filter_map(move |(number, counter)| match &counter.meaning {
            Meaning::Everywhere(Norm::Linear(norm)) if counter.habit == habit => {
                Some((number, norm))
            }
            _ => None,
        })
    }

    /// The counter whose norm differs from this one by a constant.
    fn alike(&self, habit: Habit, norm: &Linear) -> Option<usize> {
        let found = self.norms(habit).find(|(_, it)| it.terms() == norm.terms());
        found.map(|(counter, _)| counter)
    }

    fn add_norm(&mut self, habit: Habit, norm: &Linear, generation: usize) -> usize {
        let meaning = Meaning::Everywhere(Norm::Linear(norm.clone()));
        self.add(habit, meaning, generation)
    }

    /// From the values that are least likely to be large, on top of its own or in its place.
    fn cheapest(
        &mut self,
        e: usize,
        counter: usize,
        before: Option<Linear>,
        after: &Linear,
    ) -> Option<Linear> {
        let (graph, habit) = (self.graph, self.counters[counter].habit);
        let variables = (self.usage).variables_at(graph.places[graph.edges[e].source]);
        let variables = variables.map(Linear::variable).flat_map(|x| [-&x, x]);
        for plain in variables.chain(self.usage.powers.iter().cloned()) {
            if self.alike(habit, &plain).is_none() {
                self.add_norm(habit, &plain, 0);
            }
        }
        let usable = self
            .norms(habit)
            .filter_map(|(it, _)| Some((it, self.before(e, it)?)));
        let mut usable = Vec::from_iter(usable.filter(|(source, _)| *source != counter));
        let mut costs = Vec::from_iter(usable.iter().map(|(_, norm)| self.cost(e, norm)));
        usable.extend(before.clone().map(|norm| (counter, norm)));
        costs.push(COST_OF_ITSELF);
        let sources = Vec::from_iter(usable.iter().map(|(_, norm)| norm).zip(costs.clone()));

        let on_top = before.map(|before| (after - &before, Some((counter, IBig::ONE))));
        let ways = [(after.clone(), None)].into_iter().chain(on_top);
        let mut ways = Vec::from_iter(ways.filter_map(|(rest, itself)| {
            let premises = &graph.edges[e].premises;
            let factors = self.reasoner.cheapest_above(premises, &sources, &rest)?;
            let cost = factors.iter().map(|(at, _)| costs[*at]).max();
            let factors = factors.into_iter().map(|(at, by)| (usable[at].0, by));
            Some((cost, sum(factors.chain(itself))))
        }));
        ways.sort_by_key(|(cost, _)| *cost);
        (ways.iter()).find_map(|(_, factors): &(_, Sparse)| self.drawing(e, factors, after))
    }

    fn cost(&mut self, e: usize, norm: &Linear) -> u32 {
        let graph = self.graph;
        let kinds = self.costs.entry(norm.clone()).or_insert_with(|| {
            let mut kind = |&e: &usize| {
                let most = (self.reasoner).most(&graph.edges[e].premises, &graph.change(e, norm));
                most.map_or(2, |most| u32::from(positive(&most)))
            };
            let of_component = |edges: &Vec<usize>| edges.iter().map(&mut kind).max().unwrap_or(0);
            self.components.iter().map(of_component).collect()
        });
        let of_loops = self.components.iter().zip(kinds).map(|(edges, kind)| {
            let costs = [COSTS_BEFORE, COSTS_WITHIN][usize::from(edges.contains(&e))];
            costs[*kind as usize]
        });
        let exponents = norm.variables().filter_map(|x| graph.numbering.as_power(x));
        let of_powers = exponents.map(|k| 3 + COST_OF_POWER * (k as u32 - 1)).max();
        of_loops.max().unwrap_or(0) + of_powers.unwrap_or(0) + norm.terms().len() as u32
    }

    /// These multiples of some counters, with the least constant that makes them enough.
    fn drawing(&mut self, e: usize, factors: &[(usize, IBig)], after: &Linear) -> Option<Linear> {
        let (numbering, mut premises) =
            (self.graph.numbering, self.graph.edges[e].premises.clone());
        let (mut asked, mut sum) = (Linear::default(), Linear::default());
        for (at, (counter, factor)) in factors.iter().enumerate() {
            i32::try_from(factor).ok()?;
            // Numbered afresh, so that the same question is known again.
            let value = numbering.counter(at);
            asked = &asked + &(&value * factor);
            sum = &sum + &(&numbering.counter(*counter) * factor);
            premises.extend([&value - &self.before(e, *counter)?, value]);
        }
        let mut constant = self.reasoner.most(&premises, &(after - &asked))?;
        if negative(&constant) {
            let spare = self.reasoner.least(&premises, &asked).unwrap_or_default();
            constant = constant.max(-spare).max((-i32::MAX).into());
        }
        i32::try_from(&constant).is_ok().then(|| sum.plus(constant))
    }
}
