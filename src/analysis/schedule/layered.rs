//! Builds a schedule from the layers, from its end backwards. `docs/theory.md` has the argument.
//!
//! A *phase* of degree `d` repeats each layer's multi-cycle inside that of the layer before, and
//! raises every counter of a degree from `d` up by Ω(m^d). The last phase reaches the bound. Where
//! the counters hold too little for it, an earlier phase, component or loop is put in front.

use dashu_int::IBig;

use super::needs::{Tail, coefficient, effect_of, times_to_cover};
use super::route::{self, Visit};
use super::terrain::Terrain;
use super::tour::{self, repeated};
use crate::algebra::{Polynomial, common_divisor, positive};
use crate::analysis::work::Work;
use crate::certificate::Degree;
use crate::certificate::rules::size_of;
use crate::certificate::schedule::{Item, MOST_DEGREE, MOST_DEPTH, Round, Schedule};
use crate::model::Component;

/// What it costs to work out the needs of one line, for each repeat around it.
const PER_LINE: usize = 3000;

/// For exponential growth, the schedule only leads to a round. Their `from` is still to be found.
pub(super) fn build(terrain: &Terrain, work: &mut Work) -> Option<(Schedule, Option<Round>)> {
    let slowest = route::slowest(terrain, work)?;
    let floor = u64::from(terrain.unfolding.is_none());
    let mut tail = Tail::new(terrain.model, floor);
    let mut begins = home(terrain, &slowest);
    let mut round = None;
    if slowest.degree() == Degree::Exponential {
        let mut once = Tail::new(terrain.model, floor);
        once.prepend(multiplying(terrain, &slowest, &mut begins)?)?;
        let mut needs = Vec::new();
        for (&x, need) in &once.needs {
            if terrain.is_large(begins, x) {
                needs.push((x, need + &Polynomial::constant(floor)));
                tail.require(x, Polynomial::variable(0));
            }
        }
        let (from, body) = (u64::MAX, once.into_items());
        round = Some(Round { needs, from, body });
    } else {
        tail.prepend(phase(
            terrain,
            &slowest,
            small(&slowest.degree())?,
            IBig::ONE,
            work,
        )?)?;
    }

    let mut next = Some(&*slowest).filter(|_| round.is_none());
    while let Some(visit) = next {
        while let Some((degree, lacking)) = lacking(terrain, visit, &tail) {
            let gains = effect_of(
                terrain.model,
                &phase(terrain, visit, degree, IBig::ONE, work)?,
            )?;
            let mut times = IBig::ONE;
            for x in lacking {
                let gain = Some(coefficient(gains.get(&x)?, degree)).filter(positive)?;
                times = times.max(times_to_cover(coefficient(&tail.needs[&x], degree), &gain));
            }
            let home = home(terrain, visit);
            let onwards = terrain.path(home, &|state| state == begins)?;
            lead_along(terrain, &onwards, None, &mut tail)?;
            tail.prepend(phase(terrain, visit, degree, times, work)?)?;
            begins = home;
        }
        next = visit.before.as_deref();
    }
    if terrain.unfolding.is_some() {
        lead_along(
            terrain,
            &terrain.path(0, &|state| state == begins)?,
            Some(0),
            &mut tail,
        )?;
    }
    let (n, from) = (least_n(terrain, &tail), u64::MAX);
    let body = tail.into_items();
    Some((Schedule { n, from, body }, round))
}

fn small(degree: &Degree) -> Option<u32> {
    (u32::try_from(degree.finite()?).ok()).filter(|&degree| degree <= MOST_DEGREE)
}

/// Where each phase of the visit begins and ends.
fn home(terrain: &Terrain, visit: &Visit) -> usize {
    let edges = visit.component.transitions.iter();
    let mut edges = edges.map(|&edge| &terrain.vass.transitions[edge]);
    let inner = visit.trace.steps[0]
        .parts
        .first()
        .map(|part| part.states[0]);
    let looping = || Some(edges.find(|edge| edge.source == edge.target)?.source);
    inner.or_else(looping).unwrap_or(visit.component.states[0])
}

/// The highest degree that `tail` needs and that only this visit can supply, with those counters.
fn lacking(terrain: &Terrain, visit: &Visit, tail: &Tail) -> Option<(u32, Vec<usize>)> {
    let lacks = visit.trace.counter_degrees.iter().filter_map(|(at, own)| {
        let x = terrain.counters[*at];
        let degree = tail.needs.get(&x)?.degree_in(0);
        let needed = Degree::Finite(degree.into());
        (*size_of(&visit.entry, *at) < needed && needed <= *own).then_some((degree, x))
    });
    let lacks = Vec::from_iter(lacks);
    let highest = lacks.iter().map(|(degree, _)| *degree).max()?;
    let counters = lacks.iter().filter(|(degree, _)| *degree == highest);
    Some((highest, counters.map(|(_, x)| *x).collect()))
}

fn phase(
    terrain: &Terrain,
    visit: &Visit,
    degree: u32,
    times: IBig,
    work: &mut Work,
) -> Option<Vec<Item>> {
    let degrees = (visit.trace.steps.iter()).map(|step| u32::try_from(&step.layer.degree));
    let below = degrees.map_while(|own| own.ok().filter(|&own| own < degree));
    let nest = Nest {
        terrain,
        visit,
        degrees: below.chain([degree]).collect(),
    };
    let parts = &visit.trace.steps[0].parts;
    let parts = if nest.degrees.len() > 1 {
        &parts[..]
    } else {
        &[]
    };
    if nest.degrees.len() >= MOST_DEPTH {
        return None;
    }
    let inside = &mut nest.each_once(0, parts);
    let walk = tour::past(
        terrain,
        &visit.component,
        home(terrain, visit),
        parts,
        inside,
    )?;
    let items = repeated(Polynomial::term(times, 0, nest.degrees[0]), walk);
    let lines = Item::lines(&items).into_iter().map(|(depth, _)| depth + 1);
    work.spend(PER_LINE * lines.sum::<usize>())?;
    Some(items)
}

struct Nest<'a> {
    terrain: &'a Terrain<'a>,
    visit: &'a Visit,
    /// Of the layers whose multi-cycles are repeated, and last that of the phase.
    degrees: Vec<u32>,
}

impl Nest<'_> {
    /// What to take at a state: the repeat for the one of `parts` that has it, the first time.
    fn each_once(&self, layer: usize, parts: &[Component]) -> impl FnMut(usize) -> Vec<Item> {
        let mut unmet = Vec::from_iter(parts);
        move |state| {
            let has_it = |part: &&Component| part.states.binary_search(&state).is_ok();
            let at = unmet.iter().position(has_it);
            at.map_or(Vec::new(), |at| {
                self.repeat(layer, unmet.swap_remove(at), state)
            })
        }
    }

    fn repeat(&self, layer: usize, part: &Component, home: usize) -> Vec<Item> {
        let steps = &self.visit.trace.steps;
        let mut counts = steps[layer].layer.counts.clone();
        let divisor = common_divisor(counts.iter().map(|(_, count)| count));
        counts.retain(|(edge, _)| part.transitions.binary_search(edge).is_ok());
        counts.iter_mut().for_each(|(_, count)| *count /= &divisor);
        let inner = match layer + 2 < self.degrees.len() {
            true => &steps[layer + 1].parts[..],
            false => &[],
        };
        let walk = tour::of_counts(
            self.terrain,
            home,
            counts,
            &mut self.each_once(layer + 1, inner),
        );
        let exponent = self.degrees[layer + 1] - self.degrees[layer];
        repeated(Polynomial::term(IBig::ONE, 0, exponent), walk)
    }
}

/// A tour on which each part that no layer pays for repeats its multi-cycle `k` times.
fn multiplying(terrain: &Terrain, visit: &Visit, begins: &mut usize) -> Option<Vec<Item>> {
    let (last, parts) = (visit.trace.steps.len() - 1, visit.trace.unpaid());
    let nest = Nest {
        terrain,
        visit,
        degrees: (0..last as u32 + 2).collect(),
    };
    *begins = parts[0].states[0];
    tour::past(
        terrain,
        &visit.component,
        *begins,
        parts,
        &mut nest.each_once(last, parts),
    )
}

/// Puts `path` in front of `tail`. After an edge, and at the `start`, each loop that accelerates is
/// repeated as often as the rest needs.
fn lead_along(
    terrain: &Terrain,
    path: &[usize],
    start: Option<usize>,
    tail: &mut Tail,
) -> Option<()> {
    let stops = start.into_iter().chain(path.iter().map(|edge| edge + 1));
    for stop in stops.rev() {
        for walk in terrain.accelerating(stop).rev() {
            let body = Vec::from_iter(walk.iter().copied().map(Item::Transition));
            let gains = effect_of(terrain.model, &body)?;
            let mut times = [IBig::ZERO, IBig::ZERO];
            let gains = gains.iter().map(|(x, gain)| (x, coefficient(gain, 0)));
            let raised = gains.filter(|(_, gain)| positive(gain));
            for (need, gain) in raised.filter_map(|(x, gain)| Some((tail.needs.get(x)?, gain))) {
                for (times, exponent) in times.iter_mut().zip(0..) {
                    *times = times_to_cover(coefficient(need, exponent), &gain).max(times.clone());
                }
            }
            tail.prepend(repeated(linear(times), body))?;
        }
        tail.prepend(Vec::from_iter(
            stop.checked_sub(1).map(|edge| terrain.item(edge)),
        ))?;
    }
    Some(())
}

fn linear([constant, slope]: [IBig; 2]) -> Polynomial {
    &Polynomial::term(slope, 0, 1) + &Polynomial::constant(constant)
}

fn least_n(terrain: &Terrain, tail: &Tail) -> Polynomial {
    let start = terrain.unfolding.and(terrain.model.start.as_ref());
    let mut n = [IBig::ZERO, IBig::ONE];
    for (&x, need) in &tail.needs {
        let need = match start.map(|start| start.value(x)) {
            None => need + &Polynomial::constant(1),
            Some(value) if value.grows_with_n() => {
                need - &Polynomial::constant(value.at(IBig::ZERO))
            }
            Some(_) => continue,
        };
        for (own, exponent) in n.iter_mut().zip(0..) {
            *own = coefficient(&need, exponent).max(own.clone());
        }
    }
    linear(n)
}
