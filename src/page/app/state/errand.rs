//! What the user can ask of the tools for sheets, which load when they are first asked.

use std::rc::Rc;

use crate::page::lesson::{OpenSheet, Sheet};

pub(crate) enum Errand {
    SetExercise,
    /// To the draft with this id on the shelf, or else to a new one.
    AddScreen(Option<String>),
    Edit(String),
    /// With the slide to begin at.
    EditCopy(Rc<OpenSheet>, usize),
    Print(Rc<Sheet>),
    HandIn,
    /// Answers, as they are packed in their link.
    Mark(String),
    /// Sheets or answers.
    Read(Vec<web_sys::File>),
}
