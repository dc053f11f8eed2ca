//! What is kept of a student's work on one slide. Browsers store it as JSON.

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use super::Guess;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Attempt {
    /// Before the answer was seen. This is the tick, and it is never taken back.
    pub solved: bool,
    /// Only after the answer was seen.
    pub solved_later: bool,
    /// At any time: starting again does not make one forget it.
    pub has_seen_answer: bool,
    /// The answer is on show, as it has been earned or asked for.
    pub revealed: bool,
    /// The model's text, if it was edited.
    pub source: Option<String>,
    pub vector: Option<Vec<IBig>>,
    pub run: Option<Run>,
    pub guess: Option<Guess>,
    pub first_guess: Option<Guess>,
}

/// The steps taken in the simulator.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Run {
    pub n: u32,
    /// The first state, unless the model has a start.
    pub from: usize,
    pub steps: Vec<usize>,
}

impl Attempt {
    /// Fills in what a release that did not tell first tries from later ones has left out.
    pub fn migrated(mut self) -> Self {
        self.has_seen_answer |= self.revealed && !self.solved && self.guess.is_none();
        self.first_guess = self.first_guess.or(self.guess);
        self
    }

    pub fn is_finished(&self) -> bool {
        self.solved || self.solved_later
    }

    /// A guess is followed by the answer, so only the first one can earn the tick.
    pub fn take_guess(&mut self, guess: Guess) {
        self.has_seen_answer |= self.first_guess.is_some();
        self.first_guess.get_or_insert(guess);
        (self.guess, self.revealed) = (Some(guess), true);
    }

    pub fn solve(&mut self) {
        self.solved |= !self.has_seen_answer;
        (self.solved_later, self.revealed) = (!self.solved, true);
    }

    pub fn start_again(&mut self) {
        self.has_seen_answer |= std::mem::take(&mut self.revealed);
        (self.source, self.vector, self.run, self.guess) = Default::default();
    }
}
