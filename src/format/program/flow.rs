//! The control flow of a program, with a place between any two statements, and how it shrinks to
//! a small VASS: loops keep their places, and what lies between them merges where it can.

use super::step::Step;

/// A step is copied onto several others only up to this size, which keeps the result in
/// proportion to the program.
const LARGEST_COPY: usize = 12;

#[derive(Default)]
pub(super) struct Place {
    /// The statement that begins here, and its line.
    pub statement: Option<(&'static str, usize)>,
    pub is_loop: bool,
    /// These may list edges that are gone.
    incoming: Vec<usize>,
    outgoing: Vec<usize>,
}

pub(super) struct Edge {
    pub source: usize,
    pub target: usize,
    pub step: Step,
}

#[derive(Default)]
pub(super) struct Flow {
    pub places: Vec<Place>,
    pub edges: Vec<Option<Edge>>,
    pub start: usize,
    /// How many edges it was given.
    pub steps: usize,
    only_counts: bool,
}

impl Flow {
    /// One that keeps no edge and a single place, so that a program is checked in little memory.
    pub fn counting() -> Self {
        Self {
            only_counts: true,
            ..Self::default()
        }
    }

    pub fn place(&mut self) -> usize {
        if self.places.is_empty() || !self.only_counts {
            self.places.push(Place::default());
        }
        self.places.len() - 1
    }

    pub fn connect(&mut self, source: usize, target: usize, step: Step) {
        self.steps += 1;
        if self.only_counts {
            return;
        }
        self.places[source].outgoing.push(self.edges.len());
        self.places[target].incoming.push(self.edges.len());
        self.edges.push(Some(Edge {
            source,
            target,
            step,
        }));
    }

    /// A new place that `step` leads to.
    pub fn after(&mut self, source: usize, step: Step) -> usize {
        let target = self.place();
        self.connect(source, target, step);
        target
    }

    /// Keeps the runs as they are, but for steps that merge and the last few before a run ends.
    pub fn shrink(&mut self) {
        self.drop_last_tests();
        for place in 0..self.places.len() {
            self.bypass(place);
        }
    }

    fn edges_at(&self, place: usize) -> (Vec<usize>, Vec<usize>) {
        let present = |edges: &[usize]| {
            let is_present = |&edge: &usize| self.edges[edge].is_some();
            edges.iter().copied().filter(is_present).collect()
        };
        let place = &self.places[place];
        (present(&place.incoming), present(&place.outgoing))
    }

    fn step(&self, edge: usize) -> &Step {
        &self.edges[edge].as_ref().expect("it is present").step
    }

    /// A run may as well stop short of a place where nothing follows. That spares a last `while`
    /// its test from above, which would make the answer only an upper bound.
    fn drop_last_tests(&mut self) {
        let mut ways_on: Vec<usize> = self.places.iter().map(|at| at.outgoing.len()).collect();
        let end = self.places.len() - 1;
        let mut last = vec![end];
        while let Some(place) = last.pop() {
            let (incoming, _) = self.edges_at(place);
            for source in self.drop_tests(&incoming) {
                ways_on[source] -= 1;
                last.extend((ways_on[source] == 0).then_some(source));
            }
            for edge in incoming {
                self.edges[edge]
                    .iter_mut()
                    .for_each(|edge| edge.target = end);
            }
        }
    }

    /// Returns the source of each edge that goes.
    fn drop_tests(&mut self, edges: &[usize]) -> Vec<usize> {
        let dropped = |&edge: &usize| self.edges[edge].take_if(|edge| edge.step.only_tests());
        let dropped = edges.iter().filter_map(dropped);
        dropped.map(|edge| edge.source).collect()
    }

    /// Takes out a place with only one way in or one way out.
    fn bypass(&mut self, place: usize) {
        let (incoming, outgoing) = self.edges_at(place);
        if incoming.is_empty() && !self.places[place].is_loop {
            return self.enter_later(place, &outgoing);
        }
        let is_small = |edge| self.step(edge).size() <= LARGEST_COPY;
        let is_worth_it = match (&incoming[..], &outgoing[..]) {
            _ if self.places[place].is_loop => false,
            (_, []) => false,
            ([_], [_]) => true,
            (&[only], _) | (_, &[only]) => is_small(only),
            _ => false,
        };
        let fits = |&a: &usize| (outgoing.iter()).all(|&b| self.step(a).fits_with(self.step(b)));
        if !is_worth_it || !incoming.iter().all(fits) {
            return;
        }
        let mut take = |edge: &usize| self.edges[*edge].take().expect("it is present");
        let seconds: Vec<Edge> = outgoing.iter().map(&mut take).collect();
        let firsts: Vec<Edge> = incoming.iter().map(&mut take).collect();
        for first in firsts {
            // The last one is no copy, so a long straight line merges in linear time.
            let copies = std::iter::repeat_n(first.step, seconds.len());
            for (step, second) in copies.zip(&seconds) {
                if let Some(step) = step.then(&second.step) {
                    self.connect(first.source, second.target, step);
                }
            }
        }
    }

    /// Nothing leads to this place: it is the start, or lies in a branch that is never taken.
    fn enter_later(&mut self, place: usize, outgoing: &[usize]) {
        if place != self.start {
            self.drop_tests(outgoing);
        } else if let &[only] = outgoing
            && let Some(edge) = self.edges[only].take_if(|edge| edge.step.does_nothing())
        {
            self.start = edge.target;
        }
    }
}
