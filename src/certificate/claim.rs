//! What the checker has found to be proved. Every answer that a reader gets is read from here.

use std::cmp::{max, min};

use dashu_int::UBig;
use serde::{Deserialize, Serialize};

use super::program::{OfProgram, WithLogs};
use super::rules::ELEMENTARY;
use super::{Bounds, Class, Degree, Verdict};
use crate::model::{Component, Model};

/// How a length, a number of firings or a counter grows with `n`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Growth {
    /// Of a transition that never fires.
    Zero,
    Power(UBig),
    /// From below, 2^Ω(n). From above, only that it is finite.
    Superpolynomial,
    /// From above, this says nothing.
    Endless,
}

impl Growth {
    pub const CONSTANT: Self = Self::Power(UBig::ZERO);
    pub const LINEAR: Self = Self::Power(UBig::ONE);

    pub fn power(&self) -> Option<&UBig> {
        match self {
            Self::Power(k) => Some(k),
            _ => None,
        }
    }

    pub fn verdict(&self) -> Verdict {
        match self {
            Self::Zero | Self::Power(_) => Verdict::Polynomial,
            Self::Superpolynomial => Verdict::Superpolynomial,
            Self::Endless => Verdict::NonTerminating,
        }
    }
}

impl From<Degree> for Growth {
    fn from(degree: Degree) -> Self {
        match degree {
            Degree::Finite(k) => Self::Power(k),
            Degree::Exponential => Self::Superpolynomial,
        }
    }
}

/// A growth, as it is proved from both sides.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Range {
    pub lower: Growth,
    pub upper: Growth,
}

impl Range {
    pub const UNKNOWN: Self = Self::at_most(Growth::Endless);

    pub const fn at_most(upper: Growth) -> Self {
        let lower = Growth::Zero;
        Self { lower, upper }
    }

    pub fn exactly(growth: Growth) -> Self {
        let (lower, upper) = (growth.clone(), growth);
        Self { lower, upper }
    }

    /// Of the largest among `ranges`, and so of their sum.
    pub fn largest<'a>(ranges: impl IntoIterator<Item = &'a Self>) -> Self {
        let zero = &Growth::Zero;
        let (lower, upper) = (ranges.into_iter()).fold((zero, zero), |(lower, upper), range| {
            (max(lower, &range.lower), max(upper, &range.upper))
        });
        let (lower, upper) = (lower.clone(), upper.clone());
        Self { lower, upper }
    }

    /// The growth, if the two sides meet.
    pub fn exact(&self) -> Option<&Growth> {
        (self.lower == self.upper).then_some(&self.upper)
    }

    pub fn raise(&mut self, lower: Growth) {
        self.lower = max(lower, self.lower.clone());
    }

    pub fn cap(&mut self, upper: Growth) {
        self.upper = min(upper, self.upper.clone());
    }
}

/// The Grzegorczyk level of a superpolynomial growth, where it has been sought.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Level {
    pub at_least: Option<u32>,
    pub at_most: Option<u32>,
}

/// A lower bound that no checked run reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Outlined {
    Level,
    /// From the start: on the longest run, or only on some transitions.
    Overall,
    Transitions,
}

/// Which model a claim is about. Each has all the runs of the model as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum About {
    AsWritten,
    WithoutGuards,
    WithoutDropped,
    WithoutEither,
    /// The VASS that a C program became.
    Cover,
}

/// What is proved of how long a model can run: from `n` in every counter, or from its start.
///
/// Its methods speak of the model as it is written, with every guard. It displays as the headline
/// that the page shows, such as `Θ(n²)` or `Without its guards: non-terminating`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Claim {
    pub(crate) is_from_start: bool,
    /// All that follows is about this model.
    pub(crate) about: About,
    /// The length of the longest run.
    pub(crate) overall: Range,
    pub(crate) level: Level,
    /// How often each transition fires. Empty if nothing is known of any, and so is the next.
    pub(crate) transitions: Vec<Range>,
    pub(crate) counters: Vec<Range>,
    /// The line of each loop of a program, and how often its body is entered.
    pub(crate) loops: Vec<(usize, Range)>,
    /// From `n` in every counter: the states of each component, and the class of each.
    pub(crate) components: Vec<Vec<usize>>,
    pub(crate) classes: Vec<Class>,
    /// `c` in L(n) ~ c·n, as `5` or `7/2`.
    pub(crate) constant: Option<String>,
    /// The length of the longest run, from a start without `n`.
    pub(crate) steps: Option<usize>,
    /// The longest path of the unfolding that has every run from the start, if its paths end.
    pub(crate) of_unfolding: Option<Range>,
    /// The transitions whose guard from above the upper bounds take to hold.
    pub(crate) relaxed_guards: Vec<usize>,
    pub(crate) outlined: Option<Outlined>,
    pub(crate) of_program: Option<OfProgram>,
}

/// One claim for each question that a model asks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Claims {
    /// From any state, with `n` in every counter. For a C program it is about the VASS that the
    /// program became, and gives no degree.
    pub from_n: Claim,
    /// From the model's own start, if it has one. Every program does.
    pub from_start: Option<Claim>,
}

impl Claim {
    /// Whether the runs end, and if so whether in polynomial time. `None` if that is not proved.
    pub fn verdict(&self) -> Option<Verdict> {
        let Range { lower, upper } = self.as_written(&self.overall);
        (lower.verdict() == upper.verdict()).then(|| upper.verdict())
    }

    /// The k of O(n^k) in decimal digits. It is that of Θ(n^k) if the claim [is exact](Self::is_exact).
    pub fn degree(&self) -> Option<String> {
        // The VASS of a C program may have to begin with more than n in a counter.
        let power = self.overall.upper.power();
        (power.filter(|_| self.about != About::Cover)).map(UBig::to_string)
    }

    /// Whether the lower and the upper bound meet, with nothing of the model left out.
    pub fn is_exact(&self) -> bool {
        self.exact().is_some()
    }

    pub(crate) fn exact(&self) -> Option<&Growth> {
        self.overall.exact().filter(|_| !self.is_loosened())
    }

    /// An upper bound that is sharper than the overall power of n.
    pub(crate) fn with_logs(&self) -> Option<&WithLogs> {
        self.of_program.as_ref()?.with_logs.as_ref()
    }

    pub(crate) fn loop_with_logs(&self, number: usize) -> Option<&WithLogs> {
        self.of_program.as_ref()?.loops_with_logs[number].as_ref()
    }

    pub(crate) fn is_loosened(&self) -> bool {
        self.about != About::AsWritten
    }

    /// What one of its ranges says of the model as written. What was left out may stop any run.
    pub(crate) fn as_written(&self, range: &Range) -> Range {
        match self.is_loosened() {
            true => Range::at_most(range.upper.clone()),
            false => range.clone(),
        }
    }

    /// For that of a C program: its VASS, from counters of polynomial size, stays within its level.
    pub(super) fn with_level_of(mut self, vass: &Self) -> Self {
        if self.overall.upper == Growth::Superpolynomial {
            self.level.at_most = vass.level.at_most;
        }
        self
    }

    /// For a claim from the start, given the lower bounds that runs have `shown` of its transitions.
    pub(super) fn note_outlined(&mut self, shown: &[Range]) {
        let is_beyond = |own: &Range, shown: Option<&Range>| {
            let shown = shown.map_or(Growth::CONSTANT, |it| {
                max(it.lower.clone(), Growth::CONSTANT)
            });
            shown < own.lower && own.lower < Growth::Endless
        };
        let mut transitions = self.transitions.iter().enumerate();
        self.outlined = if is_beyond(&self.overall, Some(&Range::largest(shown))) {
            Some(Outlined::Overall)
        } else {
            let some = transitions.any(|(t, own)| is_beyond(own, shown.get(t)));
            some.then_some(Outlined::Transitions)
        };
    }

    /// Which lower bound rests on an argument that `docs/theory.md` only outlines.
    pub(crate) fn outlined(&self) -> Option<Outlined> {
        let level = (self.level.at_least > Some(ELEMENTARY)).then_some(Outlined::Level);
        level.or(self.outlined)
    }

    /// The transitions that fire most often, by one `side` of their ranges.
    pub(crate) fn busiest(&self, side: fn(&Range) -> &Growth) -> Vec<usize> {
        let top = self.transitions.iter().map(side).max();
        let all = 0..self.transitions.len();
        all.filter(|&t| Some(side(&self.transitions[t])) == top)
            .collect()
    }

    pub(crate) fn dead_transitions(&self) -> Vec<usize> {
        at_most(&self.transitions, Growth::Zero)
    }

    pub(crate) fn bounded_counters(&self) -> Vec<usize> {
        at_most(&self.counters, Growth::CONSTANT)
    }

    /// A non-terminating model has no `bounds`. A large `n` passes every guard from below.
    pub(crate) fn of_any_state(
        model: &Model,
        components: &[Component],
        bounds: Option<Bounds>,
        classes: Vec<Class>,
    ) -> Self {
        let range = |(lower, upper): (Degree, Degree)| Range {
            lower: lower.into(),
            upper: upper.into(),
        };
        let ranges = |lower: Vec<_>, upper| lower.into_iter().zip(upper).map(range).collect();
        let (overall, transitions, counters) = match bounds {
            None => (Range::exactly(Growth::Endless), Vec::new(), Vec::new()),
            Some(Bounds { lower, upper }) => (
                range((lower.degree, upper.degree)),
                ranges(lower.transition_degrees, upper.transition_degrees),
                ranges(lower.counter_degrees, upper.counter_degrees),
            ),
        };
        Self {
            about: match (model.has_upper_guard(), model.relaxations.is_empty()) {
                _ if model.program.is_some() => About::Cover,
                (false, true) => About::AsWritten,
                (true, true) => About::WithoutGuards,
                (false, false) => About::WithoutDropped,
                (true, false) => About::WithoutEither,
            },
            components: components.iter().map(|it| it.states.clone()).collect(),
            classes,
            ..Self::new(model, overall, transitions, counters)
        }
    }

    pub(super) fn loops_of(model: &Model, transitions: &[Range]) -> Vec<(usize, Range)> {
        let unknown = Range::UNKNOWN;
        let loops = model.loops.iter().flatten().map(|each| {
            let entries = each.entries.iter();
            let entries = entries.map(|&t| transitions.get(t).unwrap_or(&unknown));
            (each.line, Range::largest(entries))
        });
        loops.collect()
    }

    pub(super) fn new(
        model: &Model,
        overall: Range,
        transitions: Vec<Range>,
        counters: Vec<Range>,
    ) -> Self {
        Self {
            is_from_start: false,
            about: About::AsWritten,
            overall,
            level: Level::default(),
            loops: Self::loops_of(model, &transitions),
            transitions,
            counters,
            components: Vec::new(),
            classes: Vec::new(),
            constant: None,
            steps: None,
            of_unfolding: None,
            relaxed_guards: Vec::new(),
            outlined: None,
            of_program: None,
        }
    }
}

fn at_most(ranges: &[Range], growth: Growth) -> Vec<usize> {
    let all = 0..ranges.len();
    all.filter(|&at| ranges[at].upper <= growth).collect()
}
