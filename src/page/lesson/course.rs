//! The lessons in `www/lessons`.

use std::sync::LazyLock;

use serde::Deserialize;

use super::{Exercise, Task};

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Lesson {
    /// As in `#lesson=NAME`. Links hold these, so they never change.
    pub name: String,
    pub title: String,
    /// Where the paper has it.
    pub cites: String,
    /// The view to open.
    pub view: String,
    /// The lines of the starting model.
    model: Vec<String>,
    /// Paragraphs, with `*` around a term that they define.
    pub text: Vec<String>,
    /// Examples to compare with.
    #[serde(default)]
    pub see: Vec<String>,
    /// Earlier lessons do without these.
    #[serde(default)]
    pub introduces: Vec<Term>,
    task: Task,
}

/// What the page speaks of that a student must first be taught.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Term {
    Class,
    Constant,
    GoodNormal,
}

macro_rules! lessons {
    ($($file:literal),*) => {
        [$(include_str!(concat!("../../../www/lessons/", $file, ".json"))),*]
    };
}

/// In teaching order.
pub(crate) static LESSONS: LazyLock<[Lesson; 10]> = LazyLock::new(|| {
    let files = lessons![
        "what-is-a-vass",
        "cycles-and-the-cone",
        "class-a",
        "class-b",
        "class-c-linear",
        "good-normal",
        "higher-degrees",
        "class-d",
        "lexicographic",
        "programs"
    ];
    files.map(|file| serde_json::from_str(file).expect("the tests read every lesson"))
});

/// The lesson's place in [`LESSONS`].
pub(crate) fn find(name: &str) -> Option<usize> {
    LESSONS.iter().position(|lesson| lesson.name == name)
}

impl Lesson {
    pub(super) fn exercise(&self) -> Exercise {
        Exercise {
            model: self.model.join("\n") + "\n",
            task: self.task.clone(),
        }
    }
}
