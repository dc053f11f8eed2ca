//! Sheets as links and files hold them. Fields may be added, but none may change its meaning.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::{Goal, Solution, Task};
use crate::format::limits::{SHEET_BYTES, SLIDES};
use crate::format::link::{self, LinkError};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sheet {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub title: String,
    pub slides: Vec<Slide>,
}

/// An exercise's link holds a single one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Slide {
    /// As in `#lesson=NAME`. Links and attempts hold these, so they never change.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub title: String,
    /// The model's text, of whichever kind.
    pub model: String,
    /// The paragraphs of the caption.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub text: Vec<String>,
    /// The keys of a link that say what is on show, as in `view=run&n=7`.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub scene: String,
    /// Where the paper has it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub cites: String,
    /// Examples to compare with.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub see: Vec<String>,
    /// Earlier slides do without these.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub introduces: Vec<Term>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub task: Option<Task>,
}

/// What the page speaks of that a student must first be taught.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Term {
    Class,
    Constant,
    GoodNormal,
}

impl Sheet {
    /// An error is a message for the user, which names the slide.
    pub fn read(json: &str) -> Result<Self, String> {
        #[derive(Deserialize)]
        #[serde(expecting = "a title and slides")]
        struct Outline<'a> {
            #[serde(default)]
            title: String,
            #[serde(borrow)]
            slides: Vec<&'a RawValue>,
        }
        SHEET_BYTES.check(json.len()).map_err(refusal)?;
        let Outline { title, slides } = serde_json::from_str(json)
            .map_err(|error| format!("This sheet is damaged: {error}."))?;
        let slide = |(at, json): (usize, &RawValue)| {
            Slide::read(json.get())
                .map_err(|why| format!("Slide {} of this sheet cannot be read: {why}.", at + 1))
        };
        let slides = slides.into_iter().enumerate().map(slide);
        let slides: Vec<Slide> = slides.collect::<Result<_, _>>()?;
        SLIDES.check(slides.len()).map_err(refusal)?;
        match slides.is_empty() {
            true => Err("This sheet has no slides.".into()),
            false => Ok(Self { title, slides }),
        }
    }

    pub fn unpack(packed: &str) -> Result<Self, String> {
        match link::unpack(packed) {
            Ok(json) => Self::read(&json),
            Err(LinkError::TooLarge) => Err(refusal(SHEET_BYTES.refusal())),
            Err(error) => Err(error.to_string()),
        }
    }

    pub fn json(&self) -> String {
        serde_json::to_string(self).expect("a sheet has only string keys")
    }

    /// An error if it is too large to be read back.
    pub fn checked_json(&self) -> Result<String, String> {
        let json = self.json();
        (SLIDES.check(self.slides.len()))
            .and(SHEET_BYTES.check(json.len()))
            .map_err(refusal)?;
        Ok(json)
    }

    /// For a link, which holds no solution that is kept back.
    pub fn packed(&self) -> Result<String, String> {
        link::packed(&self.for_students().checked_json()?).map_err(|error| error.to_string())
    }

    pub fn for_students(&self) -> Self {
        Self {
            title: self.title.clone(),
            slides: self.slides.iter().map(Slide::for_students).collect(),
        }
    }

    pub fn shown_title(&self) -> &str {
        match self.title.trim() {
            "" => "Untitled sheet",
            title => title,
        }
    }

    pub fn task_count(&self) -> usize {
        self.slides.iter().filter(|it| it.task.is_some()).count()
    }
}

fn refusal(too_large: String) -> String {
    format!("This sheet is {too_large}. Split it into several.")
}

impl Slide {
    fn read(json: &str) -> Result<Self, String> {
        let slide: Self = serde_json::from_str(json).map_err(|error| {
            // The position would count from the slide's beginning.
            let position = format!(" at line {} column {}", error.line(), error.column());
            error.to_string().replace(&position, "")
        })?;
        match slide.goal().is_some_and(Goal::is_empty) {
            true => Err("its goal asks for nothing".into()),
            false => Ok(slide),
        }
    }

    /// For the link of an exercise.
    pub fn packed(&self) -> Result<String, LinkError> {
        let json = serde_json::to_string(&self.for_students());
        link::packed(&json.expect("a slide has only string keys"))
    }

    fn for_students(&self) -> Self {
        let mut slide = self.clone();
        if let Some(task) = slide.task.as_mut().filter(|task| task.withheld) {
            (task.solution, task.withheld) = (None, false);
        }
        slide
    }

    /// What tells it from others in a list. The model's title could give an answer away.
    pub fn label(&self) -> &str {
        let ask = self.task.as_ref().map(|task| &task.ask);
        let texts = [&self.title].into_iter().chain(&self.text).chain(ask);
        let written = texts.map(|text| text.trim()).find(|text| !text.is_empty());
        written.unwrap_or("No caption")
    }

    pub fn goal(&self) -> Option<&Goal> {
        Some(&self.task.as_ref()?.goal)
    }

    /// The part that its scene shows, which a task for a normal is about.
    pub fn part(&self) -> Option<usize> {
        let place = (self.scene.rsplit('&')).find_map(|pair| pair.strip_prefix("part="))?;
        place.parse::<usize>().ok()?.checked_sub(1)
    }

    /// The model with the task's own solution applied, if that is an edit.
    pub fn solved_model(&self) -> String {
        match self.task.as_ref().and_then(|task| task.solution.as_ref()) {
            Some(Solution::Replace(from, to)) => self.model.replacen(from, to, 1),
            _ => self.model.clone(),
        }
    }

    /// All that decides which answers are right.
    pub fn question(&self) -> (&str, Option<&Goal>, Option<usize>) {
        let is_on_a_part = self.task.as_ref().is_some_and(Task::asks_for_a_vector);
        let part = self.part().filter(|_| is_on_a_part);
        (&self.model, self.goal(), part)
    }
}
