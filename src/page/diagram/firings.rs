//! What the analysis says of each transition, as far as a picture shows it.

use super::Text;
use crate::certificate::Degree;

/// The default says nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Firings<'a> {
    pub degrees: Option<&'a [Degree]>,
    /// Lower bounds. A degree that is not among them is only an upper bound.
    pub reached: Option<&'a [Degree]>,
    /// The transitions that never fire from the start, ascending.
    pub dead: &'a [usize],
}

impl Firings<'_> {
    pub fn is_dead(self, t: usize) -> bool {
        self.dead.binary_search(&t).is_ok()
    }

    /// No transition fires less than a bounded number of times, so that degree is always exact.
    pub fn is_upper_bound(self, t: usize) -> bool {
        let degree = self.degrees.and_then(|degrees| degrees.get(t));
        let reached = self.reached.and_then(|reached| reached.get(t));
        degree.is_some_and(|degree| *degree != Degree::CONSTANT) && degree != reached
    }

    /// Such as `n²` or `≤n²`, or `0` for a dead transition.
    pub fn of(self, t: usize) -> Option<String> {
        if self.is_dead(t) {
            return Some("0".into());
        }
        match (self.degrees?.get(t)?, self.is_upper_bound(t)) {
            (Degree::Exponential, true) => None,
            (degree, true) => Some(format!("≤{degree}")),
            (degree, false) => Some(degree.to_string()),
        }
    }

    pub(super) fn badge(self, t: usize) -> Option<Text> {
        self.of(t).as_deref().map(Text::of_growth)
    }
}
