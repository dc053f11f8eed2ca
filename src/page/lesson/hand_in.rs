//! A student's answers with the sheet that they answer, as a link or a file holds them.
//! It has no ticks: whoever opens it judges it afresh.

use std::ops::Not;

use dashu_int::IBig;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::{Attempt, Guess, OpenSheet, Run, Sheet};
use crate::format::limits::HAND_IN_BYTES;
use crate::format::link;

const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct HandIn<S = Sheet> {
    version: u32,
    pub student: String,
    pub sheet: S,
    /// One for each slide.
    pub answers: Vec<Given>,
}

/// What a student gives for one slide.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Given {
    /// The model's text, if it was edited.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vector: Option<Vec<IBig>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub run: Option<Run>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_guess: Option<Guess>,
    /// The last one, if it differs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guess: Option<Guess>,
    /// The page showed the answer before the student had found it.
    #[serde(skip_serializing_if = "Not::not")]
    pub saw_answer: bool,
}

impl HandIn {
    pub fn new(student: &str, open: &OpenSheet, attempt_at: impl Fn(&str) -> Attempt) -> Self {
        let given = |attempt: Attempt| Given {
            model: attempt.source,
            vector: attempt.vector,
            run: attempt.run,
            first_guess: attempt.first_guess,
            guess: attempt.guess.filter(|&it| Some(it) != attempt.first_guess),
            saw_answer: attempt.has_seen_answer && !attempt.solved,
        };
        Self {
            version: VERSION,
            student: student.trim().into(),
            sheet: open.sheet.for_students(),
            answers: open.keys.iter().map(|key| given(attempt_at(key))).collect(),
        }
    }

    /// An error is a message for the user.
    pub fn read(json: &str) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Head {
            version: u32,
        }
        HAND_IN_BYTES.check(json.len()).map_err(refusal)?;
        let damaged = |error| format!("These answers are damaged: {error}.");
        if serde_json::from_str::<Head>(json).map_err(damaged)?.version > VERSION {
            return Err("These answers are from a newer version of the playground. Reload the page while online to update it.".into());
        }
        let read: HandIn<&RawValue> = serde_json::from_str(json).map_err(damaged)?;
        let sheet = Sheet::read(read.sheet.get())?;
        if sheet.slides.len() != read.answers.len() {
            return Err("These answers are damaged: there is not one for each slide.".into());
        }
        Ok(Self {
            version: read.version,
            student: read.student,
            sheet,
            answers: read.answers,
        })
    }

    pub fn unpack(packed: &str) -> Result<Self, String> {
        match link::unpack(packed) {
            Ok(json) => Self::read(&json),
            Err(link::LinkError::TooLarge) => Err(refusal(HAND_IN_BYTES.refusal())),
            Err(error) => Err(error.to_string()),
        }
    }

    /// An error if it is too large to be read back.
    pub fn json(&self) -> Result<String, String> {
        let json = serde_json::to_string(self).expect("answers have only string keys");
        HAND_IN_BYTES.check(json.len()).map_err(refusal)?;
        Ok(json)
    }

    /// The slides that have a task, by their places.
    pub fn questions(&self) -> Vec<usize> {
        let slides = self.sheet.slides.iter().enumerate();
        slides
            .filter_map(|(at, it)| it.task.as_ref().map(|_| at))
            .collect()
    }

    /// Whether the two can share a table, whatever their captions say.
    pub fn has_questions_of(&self, other: &Self) -> bool {
        let is_same =
            |&at: &usize| self.sheet.slides[at].question() == other.sheet.slides[at].question();
        self.sheet.title == other.sheet.title
            && self.questions() == other.questions()
            && self.questions().iter().all(is_same)
    }
}

fn refusal(too_large: String) -> String {
    format!("These answers are {too_large}.")
}
