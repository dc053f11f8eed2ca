//! Which method is tried when, and with how much of the budget.

use super::loops::Loops;
use super::unfold::{Aim, Limits, Unfolded, unfold};
use super::{DEFAULT_BUDGET, Question, cycles, dive, idle, witness};
use crate::analysis::progress::Task;
use crate::analysis::runner::CHEAP_EXTRAS;
use crate::analysis::work::Work;
use crate::analysis::{level, prove as prove_vass};
use crate::certificate::rules::greatest_width;
use crate::certificate::rules::start::{LARGE, MOST_VALUES, Position};
use crate::certificate::{Certificate, ProofError, Report, StartProof, check_idle};
use crate::model::Initial;

/// What each configuration of the budget allows. A small budget limits only the configurations.
const EDGES: usize = 5;
const VALUES: usize = 40;
const OPERATIONS_TO_UNFOLD: u64 = 3500;
const OPERATIONS_TO_DIVE: u64 = 1500;
const OPERATIONS_TO_SOLVE: u64 = 2500;
const OPERATIONS_TO_SOLVE_FALLBACK: u64 = 1000;

/// What the analysis of a graph spends on an edge and on a change, apart from its solvers.
const PER_EDGE: usize = 4000;
const PER_CHANGE: usize = 200;
/// How many ways to enter a component of a graph are told apart.
const WIDTH: usize = 64;
/// A number in the start from which on it may be what makes the graph too large.
const BIG: u64 = 3;

/// The share of the budget that a graph gets, as a divisor.
#[derive(Clone, Copy)]
enum Share {
    All = 1,
    Tenth = 10,
}

enum Termination {
    /// With the graph's report, unless it has no cycle.
    Ends(Option<Box<Report>>),
    Endless,
    Unknown,
}

pub(super) fn prove(
    question: Question,
    from_n: &Certificate,
    budget: usize,
    work: &mut Work,
) -> Result<(StartProof, bool), ProofError> {
    let mut search = Search {
        question,
        budget,
        loops: Loops::default(),
        proof: StartProof::default(),
    };
    search.proof.idle = idle::find(question.model, question.start, question.steps);
    let mut whole = search.whole(&[], Share::Tenth, work)?;
    if search.wants_run() && !whole.ends {
        work.begin(Task::EndlessRun);
        let operations = (search.operations(OPERATIONS_TO_DIVE)).min(question.most_to_dive);
        search.proof.endless_run = dive::endless_run(question, budget, operations, work);
    }
    if search.proof.whole.is_none() && search.proof.endless_run.is_none() {
        whole = search.whole(&[], Share::All, work)?;
    }
    if !whole.is_decided && search.proof.endless_run.is_none() {
        for widened in search.widenings(from_n)? {
            if search.whole(&widened, Share::Tenth, work)?.is_decided {
                break;
            }
        }
    }
    let is_tight = whole.ends && whole.is_real;
    if !is_tight && question.start.has_n() && search.proof.endless_run.is_none() {
        search.part(work)?;
    }
    let ran_out = !whole.is_decided && search.proof.endless_run.is_none();
    Ok((search.proof, ran_out))
}

#[derive(Default)]
struct Whole {
    /// Whether the graph was finished, and found to end or not.
    is_decided: bool,
    ends: bool,
    is_real: bool,
}

struct Search<'a> {
    question: Question<'a>,
    budget: usize,
    loops: Loops,
    proof: StartProof,
}

impl Search<'_> {
    fn wants_run(&self) -> bool {
        self.question.may_be_endless && self.proof.endless_run.is_none()
    }

    fn operations(&self, per_configuration: u64) -> u64 {
        (self.budget.max(DEFAULT_BUDGET) as u64).saturating_mul(per_configuration)
    }

    fn whole(
        &mut self,
        widened: &[usize],
        share: Share,
        work: &mut Work,
    ) -> Result<Whole, ProofError> {
        let unfolded = self.unfold(Aim::Whole(widened), share, work);
        if !unfolded.is_complete {
            return Ok(Whole::default());
        }
        let operations = match widened {
            [] => OPERATIONS_TO_SOLVE,
            _ => OPERATIONS_TO_SOLVE_FALLBACK,
        };
        let growth = self.growth(&unfolded, operations, work)?;
        let whole = Whole {
            is_decided: !matches!(growth, Termination::Unknown),
            ends: matches!(growth, Termination::Ends(_)),
            is_real: unfolded.is_real,
        };
        if whole.ends || widened.is_empty() {
            let report = match growth {
                Termination::Ends(report) => report.map(|report| *report),
                _ => None,
            };
            self.proof.whole = Some(unfolded.into_proof(&self.loops, report));
        }
        Ok(whole)
    }

    fn part(&mut self, work: &mut Work) -> Result<(), ProofError> {
        let unfolded = self.unfold(Aim::Part, Share::Tenth, work);
        let growth = self.growth(&unfolded, OPERATIONS_TO_SOLVE_FALLBACK, work)?;
        if let Termination::Ends(Some(report)) = growth {
            self.proof.part = Some(unfolded.into_proof(&self.loops, Some(*report)));
        }
        Ok(())
    }

    /// Also takes an endless run that is plain to see in the graph.
    fn unfold(&mut self, aim: Aim, share: Share, work: &mut Work) -> Unfolded {
        let scale = self.budget.max(DEFAULT_BUDGET) / share as usize;
        let limits = Limits {
            nodes: self.budget.min(scale),
            // A part is of no use unless it can be solved.
            edges: match aim {
                Aim::Whole(_) => scale.saturating_mul(EDGES),
                Aim::Part => scale,
            },
            values: scale.saturating_mul(VALUES).min(MOST_VALUES / 2),
        };
        work.begin(Task::Unfolding);
        let unfolded = work.within(
            self.operations(OPERATIONS_TO_UNFOLD) / share as u64,
            |work| unfold(self.question, aim, limits, &mut self.loops, work),
        );
        if self.wants_run() && unfolded.widened.is_empty() {
            self.take_run(&unfolded, cycles::free_loop(&unfolded, &self.loops));
            if self.wants_run() {
                self.take_run(
                    &unfolded,
                    cycles::free_cycle(self.question, &unfolded.graph),
                );
            }
        }
        unfolded
    }

    fn take_run(&mut self, unfolded: &Unfolded, round: Option<cycles::Round>) {
        let realise = |round| witness::realise(self.question, unfolded, &self.loops, round);
        self.proof.endless_run = round.and_then(realise);
    }

    /// Analyses the graph as a VASS. If that is endless, takes the run.
    fn growth(
        &mut self,
        unfolded: &Unfolded,
        operations: u64,
        work: &mut Work,
    ) -> Result<Termination, ProofError> {
        let (Question { model, start, .. }, graph) = (self.question, &unfolded.graph);
        if self.proof.endless_run.is_some() {
            return Ok(Termination::Endless);
        } else if graph.longest_path().is_some() {
            return Ok(Termination::Ends(None));
        }
        let cost = |t: usize| PER_EDGE + PER_CHANGE * model.transitions[t].effect.iter().len();
        let costs = graph.edges.iter().map(|edge| cost(edge.transition));
        let cost = costs.fold(0, usize::saturating_add);
        work.within(self.operations(operations), |work| {
            if !work.can_spend(cost) {
                return Ok(Termination::Unknown);
            }
            work.spend(cost);
            let vass = graph.to_vass(model, &mut Position::at_start(model, start, LARGE, &[]));
            let width = greatest_width(&vass).min(WIDTH);
            let (mut claim, mut certificate) = match prove_vass(&vass, width, CHEAP_EXTRAS, work) {
                Err(_) if !work.can_spend(0) => return Ok(Termination::Unknown),
                outcome => outcome?,
            };
            let Some(walk) = &certificate.endless_walk else {
                if level::is_missing(&claim) && start.has_n() {
                    let (level, layers) = level::prove(&vass, &claim, u64::MAX, work)?;
                    (claim.level, certificate.level) = (level, Some(layers));
                }
                let report = Report::stating(&vass, &claim, certificate);
                return Ok(Termination::Ends(Some(Box::new(report))));
            };
            if unfolded.widened.is_empty() {
                self.take_run(unfolded, cycles::of_walk(graph, &vass, walk, work));
            }
            let is_missed = unfolded.is_real && self.proof.endless_run.is_none();
            Ok(if is_missed {
                Termination::Unknown
            } else {
                Termination::Endless
            })
        })
    }

    /// Ever more counters to take as large, for a smaller graph that still bounds every run: those
    /// that begin at a big number, and then all that can be marked.
    fn widenings(&self, from_n: &Certificate) -> Result<Vec<Vec<usize>>, ProofError> {
        let Question {
            model,
            start,
            steps,
            ..
        } = self.question;
        let is_big = |(_, value): &(usize, Initial)| matches!(value, Initial::Number(BIG..));
        let mut widenings = vec![start.values().filter(is_big).map(|(x, _)| x).collect()];
        if let Some(idle) = &self.proof.idle {
            let is_dead = check_idle(model, start, steps, idle)?;
            let walk = from_n.endless_walk.as_ref();
            if walk.is_none_or(|walk| walk.counts.iter().any(|(t, _)| is_dead[*t])) {
                let is_markable = |x: &usize| idle.counters.binary_search(x).is_err();
                widenings.push((0..model.counters.len()).filter(is_markable).collect());
            }
        }
        widenings.retain(|counters: &Vec<usize>| !counters.is_empty());
        Ok(widenings)
    }
}
