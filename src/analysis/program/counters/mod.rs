//! Chooses the counters for a graph. What a loop tests and lowers is needed there; a counter that
//! is needed after an edge gets a rule on it; and what the rule draws on is needed before the edge.

mod rule;
mod seeds;

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::Graph;
use super::implication::Reasoner;
use super::ranking::Ranking;
use super::usage::Usage;
use crate::algebra::{Linear, negative};
use crate::certificate::program::{Case, Node, Norm, Rule};

/// A VASS cannot reset, so the choice of rule matters, and no one order of preference is best.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Habit {
    /// Prefers a constant or the very expression assigned, so that values move.
    Moving,
    /// Prefers a change in place, and then to draw on what the loop leaves alone.
    Staying,
}

struct Counter {
    habit: Habit,
    meaning: Meaning,
    /// Through how many assignments it derives from a test.
    generation: usize,
}

#[derive(PartialEq)]
enum Meaning {
    Everywhere(Norm),
    Ranking(Ranking),
}

/// A node and a counter.
type Need = (usize, usize);

/// The nodes of a cover, but for the multipliers.
pub(super) struct Choice {
    pub nodes: Vec<Node>,
    /// The edge of each case of each node.
    pub edges: Vec<Vec<usize>>,
    /// The edges after which a norm has no bound, with that norm.
    pub failures: Vec<(usize, Linear)>,
}

pub(super) fn choose(
    graph: &Graph,
    usage: &Usage,
    habits: &[Habit],
    rankings: &[Ranking],
    reasoner: &mut Reasoner,
) -> Option<Choice> {
    let mut entering = vec![Vec::new(); graph.places.len()];
    (graph.possible().into_iter()).for_each(|e| entering[graph.edges[e].target].push(e));
    let mut chooser = Chooser {
        graph,
        usage,
        components: graph.components(&graph.possible()),
        entering,
        reasoner,
        counters: Vec::new(),
        seeds: BTreeSet::new(),
        rules: FxHashMap::default(),
        unusable: FxHashSet::default(),
        costs: FxHashMap::default(),
        failures: Vec::new(),
    };
    chooser.sow(habits, rankings);
    let seeds = Vec::from_iter(chooser.seeds.iter().copied());
    loop {
        let before = chooser.unusable.len();
        chooser.needed(&seeds);
        if chooser.reasoner.is_spent() {
            return None;
        } else if chooser.unusable.len() == before {
            break;
        }
        let mut rules = std::mem::take(&mut chooser.rules);
        rules.retain(|&(e, counter), rule| {
            let source = graph.edges[e].source;
            let mut drawn = chooser.drawn_on(e, counter, rule).into_iter();
            drawn.all(|drawn| !chooser.unusable.contains(&(source, drawn)))
        });
        chooser.rules = rules;
    }
    let mut needed = BTreeSet::new();
    for seed in seeds {
        let own = chooser.needed(&[seed]);
        if own.iter().any(|&need| chooser.is_lowered(need)) {
            needed.extend(own);
        }
    }
    Some(chooser.into_choice(&needed))
}

struct Chooser<'a, 'w, 'p> {
    graph: &'a Graph<'a>,
    usage: &'a Usage,
    components: Vec<Vec<usize>>,
    /// The edges into each node.
    entering: Vec<Vec<usize>>,
    reasoner: &'a mut Reasoner<'w, 'p>,
    counters: Vec<Counter>,
    seeds: BTreeSet<Need>,
    /// By edge and counter.
    rules: FxHashMap<(usize, usize), Rule>,
    unusable: FxHashSet<Need>,
    /// Of drawing on an expression within each component.
    costs: FxHashMap<Linear, Vec<u32>>,
    failures: Vec<(usize, Linear)>,
}

impl Chooser<'_, '_, '_> {
    fn norm(&self, (node, counter): Need) -> Option<Norm> {
        match &self.counters[counter].meaning {
            Meaning::Everywhere(norm) => Some(norm.clone()),
            Meaning::Ranking(ranking) => ranking.get(&node).cloned().map(Norm::Linear),
        }
    }

    fn add(&mut self, habit: Habit, meaning: Meaning, generation: usize) -> usize {
        let is_same = |it: &Counter| it.habit == habit && it.meaning == meaning;
        self.counters.iter().position(is_same).unwrap_or_else(|| {
            self.counters.push(Counter {
                habit,
                meaning,
                generation,
            });
            self.counters.len() - 1
        })
    }

    fn drawn_on(&self, e: usize, counter: usize, rule: &Rule) -> Vec<usize> {
        let numbering = self.graph.numbering;
        match rule {
            _ if self.graph.edges[e].source == 0 => Vec::new(),
            Rule::Sum(sum) => Vec::from_iter(sum.variables().flat_map(|x| numbering.as_counter(x))),
            Rule::Keep | Rule::Scale(_) => vec![counter],
            Rule::Void | Rule::Refill(_) => Vec::new(),
        }
    }

    /// All that `seeds` need. A counter that has no rule on an edge becomes unusable after it.
    fn needed(&mut self, seeds: &[Need]) -> BTreeSet<Need> {
        let (mut needed, mut waiting) = (BTreeSet::new(), seeds.to_vec());
        while let Some(need @ (node, counter)) = waiting.pop() {
            if self.unusable.contains(&need) || !needed.insert(need) {
                continue;
            }
            for e in self.entering[node].clone() {
                let known = self.rules.get(&(e, counter)).cloned();
                let Some(rule) = known.or_else(|| self.rule(e, counter)) else {
                    if let Some(Norm::Linear(norm)) = self.norm(need) {
                        self.failures.push((e, norm));
                    }
                    self.unusable.insert(need);
                    break;
                };
                let (source, drawn) =
                    (self.graph.edges[e].source, self.drawn_on(e, counter, &rule));
                waiting.extend(drawn.into_iter().map(|counter| (source, counter)));
                self.rules.insert((e, counter), rule);
            }
        }
        needed
    }

    fn is_lowered(&self, (node, counter): Need) -> bool {
        let later = self.entering[node].iter();
        let mut later = later.filter(|&&e| self.graph.edges[e].source != 0);
        later.any(|&e| match &self.rules[&(e, counter)] {
            Rule::Sum(sum) => negative(&sum.constant),
            Rule::Scale([a, b, _]) => a < b,
            _ => false,
        })
    }

    fn into_choice(self, needed: &BTreeSet<Need>) -> Choice {
        let (graph, numbering) = (self.graph, self.graph.numbering);
        let used = BTreeSet::from_iter(needed.iter().map(|(_, counter)| *counter));
        let numbers = BTreeMap::from_iter(used.into_iter().zip(0..));
        let renamed = numbers
            .iter()
            .map(|(old, new)| (*old, numbering.counter(*new)));
        let renamed = BTreeMap::from_iter(renamed);
        let held = |node| needed.range((node, 0)..(node + 1, 0));
        let node = |(node, &place): (usize, &usize)| Node {
            place,
            invariants: graph.invariants[node].clone(),
            counters: (held(node).filter_map(|it| Some((numbers[&it.1], self.norm(*it)?))))
                .collect(),
            cases: Vec::new(),
        };
        let mut nodes = Vec::from_iter(graph.places.iter().enumerate().map(node));
        let mut edges = vec![Vec::new(); nodes.len()];
        for (e, edge) in graph.edges.iter().enumerate() {
            let rule = |(_, counter): &Need| match &self.rules[&(e, *counter)] {
                Rule::Sum(sum) => Rule::Sum(sum.with(|x| renamed.get(&numbering.as_counter(x)?))),
                rule => rule.clone(),
            };
            let target = edge.is_possible.then_some(edge.target);
            nodes[edge.source].cases.push(Case {
                step: edge.step,
                conditions: edge.conditions.clone(),
                facts: edge.facts.clone(),
                target,
                rules: target.into_iter().flat_map(held).map(rule).collect(),
            });
            edges[edge.source].push(e);
        }
        Choice {
            nodes,
            edges,
            failures: self.failures,
        }
    }
}
