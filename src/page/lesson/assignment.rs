//! An exercise, where it came from, and what the student has made of it.

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use super::{Guess, LESSONS, Lesson, ROUNDS, Solution, Task, practice};
use crate::format::link::{self, LinkError};
use crate::model::Model;

/// Links hold this as JSON. Fields may be added, but none may change its meaning.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Exercise {
    /// The text of the starting model.
    pub model: String,
    pub task: Task,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    /// By its place in the course.
    Lesson(usize),
    /// Someone's own, as it is packed in its link.
    Linked(String),
    /// Rounds are counted from 0.
    Practice { seed: u32, round: usize },
}

#[derive(Debug, PartialEq)]
pub(crate) struct Assignment {
    pub kind: Kind,
    pub exercise: Exercise,
    pub start: Model,
}

/// What is kept of a student's work. Browsers store it as JSON.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Attempt {
    /// At any time: it is never taken back.
    pub solved: bool,
    /// The model's text, if it was edited.
    pub source: Option<String>,
    pub vector: Option<Vec<IBig>>,
    pub guess: Option<Guess>,
    /// The answer has been earned, or asked for.
    pub revealed: bool,
}

impl Exercise {
    pub fn packed(&self) -> Result<String, LinkError> {
        link::packed(&serde_json::to_string(self).expect("an exercise has only string keys"))
    }

    /// The starting model with the task's own solution applied, if that is an edit.
    pub fn solved_model(&self) -> String {
        match &self.task.solution {
            Some(Solution::Replace(from, to)) => self.model.replacen(from, to, 1),
            _ => self.model.clone(),
        }
    }
}

impl Kind {
    /// Names the attempt in the browser's storage.
    pub fn key(&self) -> String {
        match self {
            Self::Lesson(at) => format!("lesson.{}", LESSONS[*at].name),
            // Packed text ends in its checksum.
            Self::Linked(packed) => format!(
                "exercise.{}.{}",
                packed.len(),
                &packed[packed.len().saturating_sub(24)..]
            ),
            Self::Practice { seed, round } => format!("practice.{seed}.{round}"),
        }
    }
}

impl Assignment {
    fn new(kind: Kind, exercise: Exercise) -> Self {
        let start = exercise.model.parse().unwrap_or_default();
        Self {
            kind,
            exercise,
            start,
        }
    }

    fn of_lesson(at: usize) -> Self {
        Self::new(Kind::Lesson(at), LESSONS[at].exercise())
    }

    pub(super) fn of_practice(seed: u32, round: usize) -> Self {
        let round = round.min(ROUNDS - 1);
        Self::new(Kind::Practice { seed, round }, practice::deal(seed, round))
    }

    pub(super) fn of_link(packed: &str) -> Result<Self, LinkError> {
        let exercise: Exercise =
            serde_json::from_str(&link::unpack(packed)?).map_err(|_| LinkError::UnknownExercise)?;
        // Packed afresh, as mail may have broken it over lines.
        Ok(Self::new(Kind::Linked(exercise.packed()?), exercise))
    }

    pub fn task(&self) -> &Task {
        &self.exercise.task
    }

    pub fn lesson(&self) -> Option<&'static Lesson> {
        match self.kind {
            Kind::Lesson(at) => Some(&LESSONS[at]),
            _ => None,
        }
    }

    /// The lesson or round that lies `offset` places on, if there is one.
    pub fn neighbour(&self, offset: isize) -> Option<Kind> {
        let moved = |at: usize, count| at.checked_add_signed(offset).filter(|&to| to < count);
        match self.kind {
            Kind::Lesson(at) => moved(at, LESSONS.len()).map(Kind::Lesson),
            Kind::Practice { seed, round } => {
                moved(round, ROUNDS).map(|round| Kind::Practice { seed, round })
            }
            Kind::Linked(_) => None,
        }
    }

    pub fn of(kind: &Kind) -> Result<Self, LinkError> {
        match kind {
            Kind::Lesson(at) => Ok(Self::of_lesson(*at)),
            Kind::Linked(packed) => Self::of_link(packed),
            Kind::Practice { seed, round } => Ok(Self::of_practice(*seed, *round)),
        }
    }
}
