//! The lessons in `www/lessons`, and the judging of their tasks.

mod task;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use serde::Deserialize;

pub(crate) use task::{Solution, Standing, Task};

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Lesson {
    /// As in `#lesson=NAME`. Links hold these, so they never change.
    pub name: String,
    pub title: String,
    /// The view to open.
    pub view: String,
    /// The lines of the starting model.
    model: Vec<String>,
    /// A vector to start from in the Geometry view.
    pub vector: Option<Vec<i32>>,
    /// Paragraphs, with `*` around a term that they define.
    pub text: Vec<String>,
    /// Examples to compare with.
    #[serde(default)]
    pub see: Vec<String>,
    pub task: Task,
}

macro_rules! lessons {
    ($($file:literal),*) => {
        [$(include_str!(concat!("../../www/lessons/", $file, ".json"))),*]
    };
}

/// In teaching order.
pub(crate) static ALL: LazyLock<[Lesson; 9]> = LazyLock::new(|| {
    let files = lessons![
        "what-is-a-vass",
        "cycles-and-the-cone",
        "class-a",
        "class-b",
        "class-c-linear",
        "good-normal",
        "higher-degrees",
        "class-d",
        "lexicographic"
    ];
    files.map(|file| serde_json::from_str(file).expect("the tests read every lesson"))
});

pub(crate) fn find(name: &str) -> Option<&'static Lesson> {
    ALL.iter().find(|lesson| lesson.name == name)
}

impl Lesson {
    pub fn source(&self) -> String {
        self.model.join("\n") + "\n"
    }

    /// The starting model with the task's own solution applied.
    pub fn solved_source(&self) -> String {
        match &self.task.solution {
            Solution::Replace(from, to) => self.source().replacen(from, to, 1),
            Solution::Vector(_) => self.source(),
        }
    }
}
