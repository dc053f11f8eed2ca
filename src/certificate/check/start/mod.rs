//! What follows for the runs from a model's own start.

mod idle;
mod run;
#[cfg(test)]
mod tests;
mod unfolding;

pub(crate) use idle::check as check_idle;
pub(crate) use run::check as check_run;
pub(crate) use unfolding::unfolded;

use std::cell::LazyCell;

use self::unfolding::{Extent, Shown};
use crate::certificate::program::{Cover, check_cover};
use crate::certificate::rules::start::Steps;
use crate::certificate::{
    About, Claim, Degree, Degrees, EndlessRun, Growth, Level, ProofError, Range, StartProof, ensure,
};
use crate::model::{Model, Program};
use crate::parts::in_part;

/// All that `proof` shows, with the claim that is proven `from_n`.
pub(crate) fn check(
    model: &Model,
    from_n: &Claim,
    proof: &StartProof,
) -> Result<Claim, ProofError> {
    let start = model.start.as_ref();
    let start = start.ok_or_else(|| ProofError::new("the model has no start"))?;
    let steps = LazyCell::new(|| Steps::new(model));
    let mut known = Known::new(model);
    // Enough in every counter allows every run that the start does.
    known.cap(&from_n.transitions, &from_n.counters);
    known.ends = from_n.overall.upper != Growth::Endless;
    if let Some(idle) = &proof.idle {
        let is_dead = check_idle(model, start, &steps, idle).map_err(|e| e.at("`idle`"))?;
        (where_true(&is_dead).iter()).for_each(|&t| known.transitions[t].cap(Growth::Zero));
        (idle.counters.iter()).for_each(|&x| known.counters[x].cap(Growth::CONSTANT));
    }
    for (unfolding, extent, name) in [
        (&proof.whole, Extent::Whole, "`whole`"),
        (&proof.part, Extent::Part, "`part`"),
    ] {
        let Some(unfolding) = unfolding else { continue };
        let shown = unfolding::check(model, start, &steps, unfolding, extent);
        let shown = shown.map_err(|error| error.at(name))?;
        ensure!(
            extent == Extent::Whole || shown.is_real,
            "{name} has a step that may not be real"
        );
        if shown.is_real {
            known.bound_from_below(&shown);
        }
        if extent == Extent::Whole {
            known.bound_from_above(shown);
        }
    }
    if let Some(cover) = &proof.cover {
        let bounds = bounds_of_cover(model, cover).map_err(|it| ProofError::new(it.to_string()))?;
        known.cap_by_cover(model, bounds.map_err(|error| error.at("`cover`"))?);
    }
    if let Some(run) = &proof.endless_run {
        check_run(model, start, &steps, run).map_err(|error| error.at("`endless_run`"))?;
        known.follow(run);
    }
    // Where every run from one configuration ends, there are only finitely many.
    if known.ends && !start.has_n() {
        let all = known.transitions.iter_mut().chain(&mut known.counters);
        all.for_each(|range| range.cap(Growth::CONSTANT));
    }
    let mut claim = known.into_claim(model);
    claim.note_outlined(&[]);
    Ok(claim)
}

in_part! { Programs:
    /// An upper bound for each transition.
    fn bounds_of_cover(model: &Model, cover: &Cover) -> Result<Vec<Growth>, ProofError> {
        let (vass, bounds) = check_cover(&Program::of(model), cover)?;
        let growth = |t| bounds.of_steps(&vass, &[t]).map(|it| it.growth(&bounds.beyond()));
        let all = (0..model.transitions.len()).map(|t| growth(t).unwrap_or(Growth::Zero));
        Ok(all.collect())
    }
}

struct Known {
    /// Whether every run is shown to end.
    ends: bool,
    transitions: Vec<Range>,
    counters: Vec<Range>,
    level: Level,
    relaxed_guards: Vec<usize>,
    steps: Option<usize>,
    of_unfolding: Option<Range>,
}

impl Known {
    fn new(model: &Model) -> Self {
        let from = |lower: Degree| Range {
            lower: lower.into(),
            upper: Growth::Endless,
        };
        let counters = at_the_start(model).counter_degrees;
        Self {
            ends: false,
            transitions: vec![Range::UNKNOWN; model.transitions.len()],
            counters: counters.into_iter().map(from).collect(),
            level: Level::default(),
            relaxed_guards: Vec::new(),
            steps: None,
            of_unfolding: None,
        }
    }

    fn beside<'a>(
        &'a mut self,
        transitions: &'a [Range],
        counters: &'a [Range],
    ) -> impl Iterator<Item = (&'a mut Range, &'a Range)> {
        let transitions = self.transitions.iter_mut().zip(transitions);
        transitions.chain(self.counters.iter_mut().zip(counters))
    }

    fn cap(&mut self, transitions: &[Range], counters: &[Range]) {
        (self.beside(transitions, counters)).for_each(|(own, other)| own.cap(other.upper.clone()));
    }

    /// A counter gains only a constant in each step.
    fn cap_by_cover(&mut self, model: &Model, uppers: Vec<Growth>) {
        self.ends |= !uppers.contains(&Growth::Endless);
        (self.transitions.iter_mut().zip(uppers)).for_each(|(own, upper)| own.cap(upper));
        let first = at_the_start(model).counter_degrees;
        let mut sizes = Vec::from_iter(first.into_iter().map(Growth::from));
        for (transition, range) in model.transitions.iter().zip(&self.transitions) {
            for (x, _) in transition.effect.iter().filter(|(_, change)| *change > 0) {
                sizes[x] = range.upper.clone().max(sizes[x].clone());
            }
        }
        (self.counters.iter_mut().zip(sizes)).for_each(|(own, size)| own.cap(size));
    }

    fn bound_from_above(&mut self, whole: Shown) {
        self.cap(&whole.transitions, &whole.counters);
        self.ends |= whole.ends;
        self.of_unfolding = whole.ends.then(|| Range::largest(&whole.transitions));
        self.level.at_most = whole.level.at_most;
        (self.relaxed_guards, self.steps) = (whole.relaxed_guards, whole.steps);
    }

    fn bound_from_below(&mut self, real: &Shown) {
        let pairs = self.beside(&real.transitions, &real.counters);
        pairs.for_each(|(own, other)| own.raise(other.lower.clone()));
        self.level.at_least = self.level.at_least.max(real.level.at_least);
    }

    fn follow(&mut self, run: &EndlessRun) {
        for (stretches, often) in [
            (&run.prefix, Growth::CONSTANT),
            (&run.round, Growth::Endless),
        ] {
            let taken = stretches.iter().flat_map(|stretch| &stretch.transitions);
            taken.for_each(|&t| self.transitions[t].raise(often.clone()));
        }
    }

    fn into_claim(mut self, model: &Model) -> Claim {
        let empty_run = Range::exactly(Growth::CONSTANT);
        let mut overall = Range::largest(self.transitions.iter().chain([&empty_run]));
        if !self.ends {
            overall.upper = Growth::Endless;
        }
        if overall.upper != Growth::Superpolynomial {
            self.level.at_most = None;
        }
        Claim {
            is_from_start: true,
            about: match model.relaxations.is_empty() {
                true => About::AsWritten,
                false => About::WithoutDropped,
            },
            level: self.level,
            steps: self.steps,
            of_unfolding: self.of_unfolding,
            relaxed_guards: self.relaxed_guards,
            ..Claim::new(model, overall, self.transitions, self.counters)
        }
    }
}

/// What the empty run reaches.
pub(crate) fn at_the_start(model: &Model) -> Degrees {
    let mut degrees = Degrees::constant(model);
    let values = model.start.iter().flat_map(|start| start.values());
    for (x, _) in values.filter(|&(_, value)| value.grows_with_n()) {
        degrees.counter_degrees[x] = Degree::LINEAR;
    }
    degrees
}

fn where_true(flags: &[bool]) -> Vec<usize> {
    (0..flags.len()).filter(|&at| flags[at]).collect()
}
