//! A sheet that is being written, with its undo history.

use std::rc::Rc;

use super::{Sheet, Slide};

/// Older steps are forgotten.
const MOST_STEPS: usize = 200;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Draft {
    pub sheet: Rc<Sheet>,
    /// The slide in hand, if there is any.
    pub at: usize,
    past: Vec<Version>,
    future: Vec<Version>,
    /// The field that the last change was typed in. More typing there is the same step.
    typing: Option<&'static str>,
}

type Version = (Rc<Sheet>, usize);

/// Most are about the slide in hand.
pub(crate) enum Change {
    Select(usize),
    Title(String),
    /// After the slide in hand.
    Add(Slide),
    /// With the field that is being typed in, if it is.
    Edit(Slide, Option<&'static str>),
    Move(isize),
    Delete,
    Undo,
    Redo,
}

impl Draft {
    pub fn of(sheet: Sheet, at: usize) -> Self {
        Self {
            at: at.min(sheet.slides.len().saturating_sub(1)),
            sheet: sheet.into(),
            ..Self::default()
        }
    }

    pub fn slide(&self) -> Option<&Slide> {
        self.sheet.slides.get(self.at)
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// An error says why the sheet stays as it was.
    pub fn apply(&mut self, change: Change) -> Result<(), String> {
        let (mut sheet, mut at) = (Sheet::clone(&self.sheet), self.at);
        let (count, was_typing) = (sheet.slides.len(), self.typing.take());
        match change {
            Change::Select(slide) => self.at = slide.min(count.saturating_sub(1)),
            Change::Undo | Change::Redo => {
                let (from, to) = match change {
                    Change::Undo => (&mut self.past, &mut self.future),
                    _ => (&mut self.future, &mut self.past),
                };
                if let Some(version) = from.pop() {
                    to.push((self.sheet.clone(), self.at));
                    (self.sheet, self.at) = version;
                }
                return Ok(());
            }
            Change::Title(title) => (sheet.title, self.typing) = (title, Some("sheet")),
            Change::Add(slide) => {
                at = (at + 1).min(count);
                sheet.slides.insert(at, slide);
            }
            Change::Edit(..) | Change::Move(_) | Change::Delete if count == 0 => {}
            Change::Edit(slide, field) => (sheet.slides[at], self.typing) = (slide, field),
            Change::Move(offset) => {
                let slide = sheet.slides.remove(at);
                at = at.saturating_add_signed(offset).min(count - 1);
                sheet.slides.insert(at, slide);
            }
            Change::Delete => {
                sheet.slides.remove(at);
                at = at.min(count.saturating_sub(2));
            }
        }
        if sheet == *self.sheet {
            self.typing = None;
            return Ok(());
        }
        sheet.checked_json().inspect_err(|_| self.typing = None)?;
        if self.typing.is_none() || self.typing != was_typing {
            self.past.push((self.sheet.clone(), self.at));
            self.past
                .drain(..self.past.len().saturating_sub(MOST_STEPS));
        }
        self.future.clear();
        (self.sheet, self.at) = (sheet.into(), at);
        Ok(())
    }
}
