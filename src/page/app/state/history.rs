//! One undo history for graph and text: every step is a whole source text.

use std::rc::Rc;

/// Edits of one kind that follow each other within this time are one step.
const PAUSE_MS: f64 = 1000.0;
/// The oldest steps are forgotten when the texts together pass this size.
const MAX_BYTES: usize = 64 << 20;

/// An edit that may continue the one before it, and when it was made.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Burst {
    Typing(f64),
    Nudging(f64),
    /// A new transition and then its effect, which have this number in common.
    Drawing(u32),
}

impl Burst {
    fn continues(self, earlier: Self) -> bool {
        match (earlier, self) {
            (Self::Typing(then), Self::Typing(now)) | (Self::Nudging(then), Self::Nudging(now)) => {
                now - then < PAUSE_MS
            }
            _ => self == earlier,
        }
    }
}

/// A text to go back or forward to.
#[derive(Clone)]
pub(super) struct Step {
    pub text: Rc<str>,
    /// The page put one text in place of the other, so neither is an edit of the other.
    pub is_replacement: bool,
}

impl Step {
    pub fn edit(text: Rc<str>) -> Self {
        let is_replacement = false;
        Self {
            text,
            is_replacement,
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct History {
    past: Rc<Vec<Step>>,
    future: Rc<Vec<Step>>,
    burst: Option<Burst>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Notes that the text `before` is about to be edited.
    pub(super) fn record(&mut self, before: Step, burst: Option<Burst>) {
        let earlier = std::mem::replace(&mut self.burst, burst);
        self.future = Rc::default();
        if burst.zip(earlier).is_some_and(|(b, e)| b.continues(e)) {
            return;
        }
        let past = Rc::make_mut(&mut self.past);
        past.push(before);
        let mut bytes: usize = past.iter().map(|step| step.text.len()).sum();
        while bytes > MAX_BYTES && past.len() > 1 {
            bytes -= past.remove(0).text.len();
        }
    }

    pub(super) fn undo(&mut self, present: &Rc<str>) -> Option<Step> {
        self.burst = None;
        step(&mut self.past, &mut self.future, present)
    }

    pub(super) fn redo(&mut self, present: &Rc<str>) -> Option<Step> {
        self.burst = None;
        step(&mut self.future, &mut self.past, present)
    }
}

fn step(from: &mut Rc<Vec<Step>>, to: &mut Rc<Vec<Step>>, present: &Rc<str>) -> Option<Step> {
    let step = Rc::make_mut(from).pop()?;
    let text = present.clone();
    Rc::make_mut(to).push(Step { text, ..step });
    Some(step)
}
