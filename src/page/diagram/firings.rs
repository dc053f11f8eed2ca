//! What is proved of each transition, as far as a picture shows it.

use dashu_int::UBig;

use super::Text;
use crate::certificate::{Claim, Growth, Range};
use crate::explain;

/// The default says nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Firings<'a> {
    pub claim: Option<&'a Claim>,
    /// Written on the arrows in place of their degrees.
    pub notes: Option<&'a [String]>,
    /// From a start without `n` nothing grows, and a badge only marks what never fires.
    pub grows: bool,
}

impl Firings<'_> {
    /// Of the model as written.
    pub fn range(self, t: usize) -> Range {
        let known = self
            .claim
            .and_then(|claim| Some(claim.as_written(claim.transitions.get(t)?)));
        known.unwrap_or(Range::UNKNOWN)
    }

    pub fn ranges(self) -> impl Iterator<Item = Range> {
        let count = self.claim.map_or(0, |claim| claim.transitions.len());
        (0..count).map(move |t| self.range(t))
    }

    pub fn is_dead(self, t: usize) -> bool {
        self.range(t).upper == Growth::Zero
    }

    /// Such as `n²` or `≤n²`, or `0` for what never fires.
    pub fn in_short(self, range: &Range, power: fn(&UBig) -> String) -> Option<String> {
        explain::in_short(range, power).filter(|_| self.grows || range.upper == Growth::Zero)
    }

    pub fn of(self, t: usize) -> Option<String> {
        match self.notes {
            Some(notes) => notes.get(t).filter(|note| !note.is_empty()).cloned(),
            None => self.in_short(&self.range(t), explain::power),
        }
    }

    pub fn has_badges(self) -> bool {
        (self.ranges()).any(|range| self.in_short(&range, explain::power).is_some())
    }

    pub(super) fn badge(self, t: usize) -> Option<Text> {
        self.of(t).as_deref().map(Text::of_growth)
    }
}
