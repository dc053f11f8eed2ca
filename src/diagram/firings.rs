//! What the analysis says of each transition, as far as a picture shows it.

use super::Text;
use crate::certificate::Degree;

/// The default says nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Firings<'a> {
    pub degrees: Option<&'a [Degree]>,
    pub are_upper_bounds: bool,
    /// The transitions that never fire from the start, ascending.
    pub dead: &'a [usize],
}

impl Firings<'_> {
    pub fn is_dead(self, t: usize) -> bool {
        self.dead.binary_search(&t).is_ok()
    }

    /// Such as `n²` or `≤n²`, or `0` for a dead transition.
    pub fn of(self, t: usize) -> Option<String> {
        if self.is_dead(t) {
            return Some("0".into());
        }
        match (self.degrees?.get(t)?, self.are_upper_bounds) {
            (Degree::Exponential, true) => None,
            (degree, true) if *degree != Degree::CONSTANT => Some(format!("≤{degree}")),
            (degree, _) => Some(degree.to_string()),
        }
    }

    pub(super) fn badge(self, t: usize) -> Option<Text> {
        self.of(t).as_deref().map(Text::of_growth)
    }
}
