//! An increment by which one transition's effect is changed, and the points that it can reach.

use std::collections::VecDeque;

use super::Increment;
use crate::model::{Effect, Model};
use crate::page::space::Vec3;

/// The largest change to a counter that a text can hold.
const LARGEST: f64 = i32::MAX as f64;

/// The effect of a cycle, as one of its transitions changes. Points are in counter values.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Handle {
    pub transition: usize,
    pub effect: Effect,
    /// The counter on each axis.
    pub counters: Vec<usize>,
    /// What the cycle's other transitions add up to.
    rest: Vec3,
    /// How often the cycle takes the transition. The tip moves in steps of this length.
    pub times: f64,
}

impl Handle {
    /// `None` unless `cycle` is one of `model` that takes the transition.
    pub fn new(
        model: &Model,
        counters: &[usize],
        transition: usize,
        cycle: &[usize],
    ) -> Option<Self> {
        let step = |at: usize| model.transitions.get(cycle[at % cycle.len()]);
        let (mut rest, mut times) = (Vec3::ZERO, 0.0);
        for (at, &t) in cycle.iter().enumerate() {
            let this =
                step(at).filter(|this| Some(this.target) == step(at + 1).map(|it| it.source))?;
            match t == transition {
                true => times += 1.0,
                false => rest = rest + on_axes(&this.effect, counters),
            }
        }
        (times > 0.0).then(|| Self {
            transition,
            effect: model.transitions[transition].effect.clone(),
            counters: counters.into(),
            rest,
            times,
        })
    }

    pub fn tip(&self) -> Vec3 {
        self.tip_with(&self.effect)
    }

    pub fn tip_with(&self, effect: &Effect) -> Vec3 {
        self.rest + on_axes(effect, &self.counters) * self.times
    }

    /// Where the tip would be if the effect were zero along the `free` axes.
    pub fn anchor(&self, free: &[usize]) -> Vec3 {
        let mut anchor = self.tip().entries();
        for &axis in free {
            anchor[axis] = self.rest.entries()[axis];
        }
        anchor.into()
    }

    /// The effect that puts the tip nearest to `point`. Counters off the axes keep their changes.
    pub fn reaching(&self, point: Vec3) -> Effect {
        let steps = (point - self.tip()) * self.times.recip();
        stepped(&self.effect, &self.counters, steps)
    }

    /// The effects that put the tip on a grid round the origin, which extends `reach` along the
    /// `free` axes and has a point for every `stride`-th effect. The nearest come first.
    pub fn grid(&self, free: &[usize], reach: [f64; 2], stride: f64) -> Vec<Effect> {
        let (tip, pitch) = (self.tip(), stride * self.times);
        let mut points = vec![tip];
        for (&axis, reach) in free.iter().zip(reach) {
            let along = Vec3::AXES[axis];
            let rest = self.rest.dot(along);
            let (first, last) = ((-reach - rest) / pitch, (reach - rest) / pitch);
            let mut wider = Vec::new();
            for step in first.ceil() as i64..=last.floor() as i64 {
                let shift = along * (rest + step as f64 * pitch - tip.dot(along));
                wider.extend(points.iter().map(|&point| point + shift));
            }
            points = wider;
        }
        points.sort_by(|a, b| (*a - tip).length().total_cmp(&(*b - tip).length()));
        points
            .into_iter()
            .map(|point| self.reaching(point))
            .collect()
    }
}

fn on_axes(effect: &Effect, counters: &[usize]) -> Vec3 {
    let entry = |axis: usize| counters.get(axis).map_or(0, |&x| effect.on(x));
    [0, 1, 2].map(|axis| f64::from(entry(axis))).into()
}

/// `effect`, with `steps` added to the `counters` on the axes, and rounded.
pub(crate) fn stepped(effect: &Effect, counters: &[usize], steps: Vec3) -> Effect {
    let moved = (on_axes(effect, counters) + steps).entries();
    let moved = moved.map(|change| change.round().clamp(-LARGEST, LARGEST) as i32);
    let kept = effect.iter().filter(|(x, _)| !counters.contains(x));
    Effect::new(kept.chain(counters.iter().copied().zip(moved)))
}

/// Which transition a drag of `cycle`'s increment changes: the `selected` one if it is on the
/// cycle, or else the one that the fewest `increments` use. Among those, one with an effect.
pub(crate) fn changed_by(
    model: &Model,
    increments: &[Increment],
    cycle: &[usize],
    selected: Option<usize>,
) -> Option<usize> {
    // For each transition, how many use it, and the last that did.
    let mut users = vec![(0, None); model.transitions.len()];
    for (index, increment) in increments.iter().enumerate() {
        for &t in &increment.cycle {
            let (count, last) = &mut users[t];
            *count += usize::from(last.replace(index) != Some(index));
        }
    }
    let reluctance = |&t: &usize| {
        let is_idle = model.transitions[t].effect.iter().len() == 0;
        (Some(t) != selected, users[t].0, is_idle)
    };
    cycle.iter().copied().min_by_key(reluctance)
}

/// A shortest cycle among `transitions` that begins with `first`.
pub(crate) fn cycle_through(
    model: &Model,
    transitions: &[usize],
    first: usize,
) -> Option<Vec<usize>> {
    let mut outgoing = vec![Vec::new(); model.states.len()];
    for &t in transitions {
        outgoing[model.transitions[t].source].push(t);
    }
    let mut entered_by = vec![None; model.states.len()];
    let mut queue = VecDeque::from([first]);
    while let Some(t) = queue.pop_front() {
        let state = model.transitions[t].target;
        if entered_by[state].is_none() {
            entered_by[state] = Some(t);
            queue.extend(&outgoing[state]);
        }
    }
    let mut cycle = vec![first];
    loop {
        match entered_by[model.transitions[*cycle.last()?].source]? {
            t if t == first => break,
            t => cycle.push(t),
        }
    }
    cycle[1..].reverse();
    Some(cycle)
}
