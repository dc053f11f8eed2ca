//! The search for a cover: the plainest graph and the fewest counters first, and more only while
//! the bounds may still improve.

use std::collections::BTreeSet;

use super::attempt::{Attempt, bounds_of};
use super::certify::certify;
use super::counters::Habit;
use super::graph::Graph;
use super::implication::Reasoner;
use super::refinement::Refinement;
use super::usage::Usage;
use super::{invariants, obstacle, templates};
use crate::analysis::work::Work;
use crate::certificate::program::{Case, Cover, Node, Obstacle, Vass, WithLogs};
use crate::certificate::{Degree, Growth, ProofError};
use crate::model::Program;

/// Some tenths of a second.
const OPERATIONS: u64 = 400_000_000;
const MOST_ROUNDS_OF_RANKING: usize = 6;

/// Is given an upper bound for each loop, and answers with lower ones.
pub(super) type Floors<'a> = &'a mut dyn FnMut(&[Growth], &mut Work) -> Vec<Growth>;

/// `floors` is asked once: as soon as there is a polynomial bound, or else at the end.
pub(super) fn find(
    program: &Program,
    floors: Floors,
    work: &mut Work,
) -> Result<(Cover, Option<Obstacle>), ProofError> {
    let mut search = Search {
        usage: Usage::of(program),
        ask_floors: Some(floors),
        floors: vec![Growth::Zero; program.loops.len()],
        attempts: Vec::new(),
    };
    let is_spent = work.within(OPERATIONS, |work| {
        let reasoner = &mut Reasoner::new(work);
        search.run(Graph::of(program), reasoner);
        let is_spent = reasoner.is_spent();
        search.simplify(reasoner);
        is_spent
    });
    let reasoner = &mut Reasoner::new(work);
    // A proposal can fail where it was found before, so the earlier attempts stand behind the best.
    let best = search
        .attempts
        .drain(..)
        .rev()
        .find_map(|(graph, attempt)| {
            let mut nodes = attempt.choice.nodes.clone();
            let multipliers = certify(program, &mut nodes, reasoner)?;
            let cover = Cover {
                nodes,
                multipliers,
                layers: attempt.layers.clone(),
            };
            Some((cover, graph, attempt))
        });
    if let Some(ask) = search.ask_floors {
        let unknown = vec![Growth::Endless; program.loops.len()];
        ask(
            &best.as_ref().map_or(unknown, |(.., it)| ceilings(it)),
            work,
        );
    }
    let Some((cover, graph, attempt)) = best else {
        return Ok((without_counters(program, work)?, Some(Obstacle::Budget)));
    };
    let obstacle = match is_spent && !attempt.is_polynomial() {
        true => Some(Obstacle::Budget),
        false => obstacle::of(&graph, &attempt),
    };
    Ok((cover, obstacle))
}

/// The program's own places and steps, which ask for no multipliers.
fn without_counters(program: &Program, work: &mut Work) -> Result<Cover, ProofError> {
    let node = |place| Node {
        place,
        ..Node::default()
    };
    let mut nodes = Vec::from_iter((0..program.places.len()).map(node));
    for (step, own) in program.steps.iter().enumerate() {
        nodes[own.source].cases.push(Case {
            step,
            target: Some(own.target),
            ..Case::default()
        });
    }
    let (_, layers) = bounds_of(&Vass::of(program, &nodes), work)?;
    Ok(Cover {
        nodes,
        multipliers: Vec::new(),
        layers,
    })
}

fn ceilings(attempt: &Attempt) -> Vec<Growth> {
    let growth = |bound: &Option<WithLogs>| match bound {
        Some(bound) => {
            (bound.degree.finite().cloned()).map_or(attempt.beyond.clone(), Growth::Power)
        }
        None => Growth::Zero,
    };
    attempt.loops.iter().map(growth).collect()
}

struct Search<'a, 'f> {
    usage: Usage,
    ask_floors: Option<Floors<'f>>,
    floors: Vec<Growth>,
    /// Each is better or simpler than those before it.
    attempts: Vec<(Graph<'a>, Attempt)>,
}

impl<'a> Search<'a, '_> {
    /// `None` once nothing is left to improve, or to spend.
    fn run(&mut self, mut plain: Graph<'a>, reasoner: &mut Reasoner) -> Option<()> {
        self.settle(&mut plain, false, reasoner)?;
        self.improve(&plain, reasoner)?;
        let mut paired = plain;
        self.settle(&mut paired, true, reasoner)?;
        let loose = self.improve(&paired, reasoner)?;

        let mut refined = Vec::new();
        for refinement in [Refinement::LastEdge, Refinement::Signs, Refinement::Phases] {
            if let Some(mut graph) = refinement.of(&paired, &self.usage, &loose, reasoner) {
                self.settle(&mut graph, true, reasoner)?;
                refined.push((self.improve(&graph, reasoner)?, graph));
            }
        }
        for (loose, graph) in refined {
            for refinement in [Refinement::LastEdge, Refinement::Signs] {
                if let Some(mut graph) = refinement.of(&graph, &self.usage, &loose, reasoner) {
                    self.settle(&mut graph, true, reasoner)?;
                    self.improve(&graph, reasoner)?;
                }
            }
        }
        Some(())
    }

    /// A VASS is easier to read with only its logarithms, or with one counter for each norm, where
    /// that proves as much.
    fn simplify(&mut self, reasoner: &mut Reasoner) -> Option<()> {
        let (graph, best) = self.attempts.last()?;
        let is_crowded = best.choice.nodes.iter().any(|it| it.counters.len() > 2);
        let none = (is_crowded && best.has_logarithm()).then_some(&[][..]);
        let single = best.habits.rchunks(1).filter(|_| best.habits.len() > 1);
        let simpler = none.into_iter().chain(single).find_map(|habits| {
            let attempt = Attempt::new(graph, &self.usage, habits, &best.rankings, reasoner)?;
            (attempt.rank() <= best.rank()).then_some(attempt)
        })?;
        self.attempts.push((graph.clone(), simpler));
        Some(())
    }

    fn settle(&self, graph: &mut Graph, with_pairs: bool, reasoner: &mut Reasoner) -> Option<()> {
        let templates = templates::of(graph, &self.usage, with_pairs);
        invariants::settle(graph, &self.usage, &templates, reasoner)
    }

    /// Tries ever more counters on `graph`, and gives the components that stay loose.
    fn improve(&mut self, graph: &Graph<'a>, reasoner: &mut Reasoner) -> Option<Vec<Vec<usize>>> {
        let both = [Habit::Moving, Habit::Staying];
        let (mut rankings, mut tried, mut coarse) = (Vec::new(), BTreeSet::new(), Vec::new());
        for round in 0..2 + MOST_ROUNDS_OF_RANKING {
            let habits = &both[..if round == 0 { 1 } else { 2 }];
            let attempt = Attempt::new(graph, &self.usage, habits, &rankings, reasoner)?;
            if let Some(ask) = self.ask_floors.take_if(|_| attempt.is_polynomial()) {
                self.floors = reasoner.work.aside(|work| ask(&ceilings(&attempt), work));
            }
            let loose = attempt.loose(graph, &self.floors);
            // Few runs through a logarithmic loop have a schedule, so the floors then say little.
            let is_steep = |it: &WithLogs| it.degree > Degree::LINEAR || !attempt.has_logarithm();
            coarse.clone_from(&loose);
            coarse.retain(|&e| attempt.edges[e].iter().any(is_steep));
            let more = match round {
                0 => Vec::new(),
                _ => attempt.rankings(graph, &self.usage, &loose, &mut tried, reasoner),
            };
            let best = self.attempts.last().map(|(_, best)| best.rank());
            if best.is_none_or(|best| attempt.rank() < best) {
                self.attempts.push((graph.clone(), attempt));
            }
            if loose.is_empty() {
                return None;
            } else if round > 0 && more.is_empty() {
                break;
            }
            rankings.extend(more);
        }
        let mut components = graph.components(&graph.possible());
        components.retain(|edges| edges.iter().any(|e| coarse.contains(e)));
        (!components.is_empty()).then_some(components)
    }
}
