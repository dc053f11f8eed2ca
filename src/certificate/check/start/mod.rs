//! What follows for the runs from a model's own start.

mod idle;
mod run;
#[cfg(test)]
mod tests;
mod unfolding;

pub(crate) use idle::check as check_idle;
pub(crate) use run::check as check_run;

use std::cell::LazyCell;
use std::cmp::{max, min};

use self::unfolding::Extent;
use crate::certificate::rules::start::Steps;
use crate::certificate::{
    Degree, Degrees, FromStart, LoopDegree, ProofError, Report, StartProof, StartVerdict, ensure,
};
use crate::model::{Initial, Model, Start};

/// The rest of `report` must have been checked.
pub(super) fn check(model: &Model, report: &Report, claim: &FromStart) -> Result<(), ProofError> {
    let proven = conclude(model, report, &claim.certificate)?;
    macro_rules! compare {
        ($($field:ident),+) => {$(
            let name = stringify!($field);
            ensure!(claim.$field == proven.$field, "`{name}` is not what the certificate proves");
        )+};
    }
    compare!(verdict, degree, level, exact, dead_transitions, steps);
    compare!(transition_degrees, counter_degrees, at_least);
    compare!(bounded_counters, relaxed_guards, loops);
    Ok(())
}

/// Checks `proof`, and returns all that it and the checked `report` show, without the proof itself.
pub(crate) fn conclude(
    model: &Model,
    report: &Report,
    proof: &StartProof,
) -> Result<FromStart, ProofError> {
    let start = model.start.as_ref();
    let start = start.ok_or_else(|| ProofError::new("the model has no start"))?;
    let steps = LazyCell::new(|| Steps::new(model));
    let mut known = Known::new(model, start, report);
    if let Some(idle) = &proof.idle {
        known.is_dead = check_idle(model, start, &steps, idle).map_err(|e| e.at("`idle`"))?;
        (idle.counters.iter()).for_each(|&x| known.is_bounded[x] = true);
    }
    for (unfolding, extent, name) in [
        (&proof.whole, Extent::Whole, "`whole`"),
        (&proof.part, Extent::Part, "`part`"),
    ] {
        let Some(unfolding) = unfolding else { continue };
        let shown = unfolding::check(model, start, &steps, unfolding, extent);
        let shown = shown.map_err(|error| error.at(name))?;
        if extent == Extent::Whole {
            known.bound_from_above(&shown);
            known.upper_level = unfolding.growth.as_ref().and_then(|graph| graph.level);
        } else {
            ensure!(shown.is_real, "{name} has a step that may not be real");
        }
        if let Some(bounds) = shown.bounds.filter(|_| shown.is_real) {
            known.lower = combined(&known.lower, &bounds.lower, max);
            let graph = unfolding.growth.as_ref();
            let level = graph.and_then(|graph| graph.level.or(graph.level_at_least));
            known.lower_level = known.lower_level.max(level);
        }
    }
    if let Some(run) = &proof.endless_run {
        check_run(model, start, &steps, run).map_err(|error| error.at("`endless_run`"))?;
    }
    Ok(known.into_claims(model, start, proof.endless_run.is_some()))
}

struct Known {
    /// `None` until every run is shown to end.
    upper: Option<Degrees>,
    lower: Degrees,
    upper_level: Option<u32>,
    lower_level: Option<u32>,
    is_dead: Vec<bool>,
    is_bounded: Vec<bool>,
    relaxed_guards: Vec<usize>,
    longest_run: Option<usize>,
}

impl Known {
    /// Enough in every counter allows every run that the start does.
    fn new(model: &Model, start: &Start, report: &Report) -> Self {
        Self {
            upper: report.degree_bounds().map(|bounds| bounds.upper),
            lower: at_the_start(model, start),
            upper_level: None,
            lower_level: None,
            is_dead: vec![false; model.transitions.len()],
            is_bounded: vec![false; model.counters.len()],
            relaxed_guards: Vec::new(),
            longest_run: None,
        }
    }

    fn bound_from_above(&mut self, whole: &unfolding::Shown) {
        for (is_dead, has_edge) in self.is_dead.iter_mut().zip(&whole.has_edge) {
            *is_dead |= !has_edge;
        }
        for (x, is_bounded) in self.is_bounded.iter_mut().enumerate() {
            *is_bounded |= whole.large_counters.binary_search(&x).is_err();
        }
        if let Some(bounds) = &whole.bounds {
            let known = self.upper.as_ref().unwrap_or(&bounds.upper);
            self.upper = Some(combined(known, &bounds.upper, min));
        }
        self.relaxed_guards.clone_from(&whole.relaxed_guards);
        self.longest_run = (whole.longest_path).filter(|_| whole.large_counters.is_empty());
    }

    fn into_claims(mut self, model: &Model, start: &Start, is_endless: bool) -> FromStart {
        // What an import dropped may stop any run, so then nothing is known from below.
        let is_whole_model = model.relaxations.is_empty();
        if !is_whole_model {
            (self.lower, self.longest_run) = (at_the_start(model, start), None);
        }
        if let Some(upper) = &mut self.upper {
            // Where every run from one configuration ends, there are only finitely many.
            if !start.has_n() {
                self.is_bounded.fill(true);
                *upper = Degrees::constant(model);
            }
            for t in where_true(&self.is_dead) {
                upper.transition_degrees[t] = Degree::CONSTANT;
            }
            for x in where_true(&self.is_bounded) {
                upper.counter_degrees[x] = Degree::CONSTANT;
            }
            upper.degree = largest(&upper.transition_degrees);
        }
        let degree = self.upper.as_ref().map(|upper| upper.degree.clone());
        let level = (self.upper_level).filter(|_| degree == Some(Degree::Exponential));
        let is_tight = degree.as_ref() == Some(&self.lower.degree)
            && level.is_none_or(|level| self.lower_level == Some(level));
        let at_least = match &self.upper {
            Some(upper) => *upper != self.lower,
            None => !is_endless && self.lower.degree != Degree::CONSTANT,
        };
        let loops = (self.upper.as_ref()).and_then(|upper| loop_degrees(model, upper));
        let lists = (self.upper).map(|upper| (upper.transition_degrees, upper.counter_degrees));
        let (transition_degrees, counter_degrees) = lists.unzip();
        FromStart {
            verdict: match degree {
                _ if is_endless => StartVerdict::NonTerminating,
                Some(Degree::Finite(_)) => StartVerdict::Polynomial,
                Some(Degree::Exponential) => StartVerdict::Superpolynomial,
                None => StartVerdict::Unknown,
            },
            degree: degree.filter(|degree| degree.finite().is_some()),
            level,
            exact: is_whole_model && (is_endless || is_tight),
            dead_transitions: where_true(&self.is_dead),
            steps: self.longest_run,
            loops,
            transition_degrees,
            counter_degrees,
            at_least: at_least.then_some(self.lower),
            bounded_counters: where_true(&self.is_bounded),
            relaxed_guards: self.relaxed_guards,
            ..FromStart::default()
        }
    }
}

fn loop_degrees(model: &Model, upper: &Degrees) -> Option<Vec<LoopDegree>> {
    let loops = model.loops.as_ref()?.iter().map(|each| LoopDegree {
        line: each.line,
        degree: Degree::of_loop(each, &upper.transition_degrees),
    });
    upper.degree.finite().map(|_| loops.collect())
}

/// What the empty run reaches.
fn at_the_start(model: &Model, start: &Start) -> Degrees {
    let mut degrees = Degrees::constant(model);
    for (x, _) in start.values().filter(|&(_, value)| value == Initial::N) {
        degrees.counter_degrees[x] = Degree::LINEAR;
    }
    degrees
}

fn combined(a: &Degrees, b: &Degrees, better: fn(Degree, Degree) -> Degree) -> Degrees {
    let each = |a: &[Degree], b: &[Degree]| -> Vec<Degree> {
        let pairs = a.iter().cloned().zip(b.iter().cloned());
        pairs.map(|(a, b)| better(a, b)).collect()
    };
    let transition_degrees = each(&a.transition_degrees, &b.transition_degrees);
    Degrees {
        degree: largest(&transition_degrees),
        transition_degrees,
        counter_degrees: each(&a.counter_degrees, &b.counter_degrees),
    }
}

fn largest(degrees: &[Degree]) -> Degree {
    degrees.iter().max().cloned().unwrap_or(Degree::CONSTANT)
}

fn where_true(flags: &[bool]) -> Vec<usize> {
    (0..flags.len()).filter(|&at| flags[at]).collect()
}
