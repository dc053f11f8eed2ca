//! What the analysis says of each transition, as far as a picture shows it.

use super::Text;
use crate::certificate::Degree;

/// The default says nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Firings<'a> {
    pub degrees: Option<&'a [Degree]>,
    /// The transitions that never fire from the start, ascending.
    pub dead: &'a [usize],
}

impl Firings<'_> {
    pub fn is_dead(self, t: usize) -> bool {
        self.dead.binary_search(&t).is_ok()
    }

    /// Such as `n²`, or `0` for a dead transition.
    pub fn of(self, t: usize) -> Option<String> {
        match self.is_dead(t) {
            true => Some("0".into()),
            false => self.degrees?.get(t).map(Degree::to_string),
        }
    }

    pub(super) fn badge(self, t: usize) -> Option<Text> {
        self.of(t).as_deref().map(Text::of_growth)
    }
}
