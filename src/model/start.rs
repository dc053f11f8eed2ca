//! Where a model's own runs begin.

use std::fmt;
use std::ops::{Add, Sub};

/// What a counter holds at the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Initial {
    Number(u64),
    /// Any number from this one up. The size `n`, by which runs are measured, counts them from 1.
    AtLeast(u64),
}

impl Initial {
    pub const N: Self = Self::AtLeast(1);

    pub fn grows_with_n(self) -> bool {
        matches!(self, Self::AtLeast(_))
    }

    /// For an `n` of 1 or more.
    pub fn at<T: From<u64> + Add<Output = T> + Sub<Output = T>>(self, n: T) -> T {
        match self {
            Self::Number(number) => number.into(),
            Self::AtLeast(least) => n + least.into() - 1.into(),
        }
    }

    /// The sign and the value in `x = n` or `x ≥ 2`.
    pub fn relation(self) -> (char, String) {
        match self {
            Self::Number(number) => ('=', number.to_string()),
            Self::N => ('=', "n".into()),
            Self::AtLeast(least) => ('≥', least.to_string()),
        }
    }

    pub fn said_of(self, counter: &str) -> String {
        let (sign, value) = self.relation();
        format!("{counter} {sign} {value}")
    }
}

/// A state, and a value for each counter. From here, counters may reach 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Start {
    pub state: usize,
    /// Ascending by counter, without the zeros.
    values: Vec<(usize, Initial)>,
}

impl Start {
    /// From `(counter, value)` pairs in any order; each counter appears at most once, and the
    /// others begin at 0.
    pub fn new(state: usize, values: impl IntoIterator<Item = (usize, Initial)>) -> Self {
        let mut values: Vec<_> = values.into_iter().collect();
        values.retain(|&(_, value)| value != Initial::Number(0));
        values.sort_unstable_by_key(|&(counter, _)| counter);
        Self { state, values }
    }

    pub fn value(&self, counter: usize) -> Initial {
        let found = self.values.binary_search_by_key(&counter, |&(x, _)| x);
        found.map_or(Initial::Number(0), |at| self.values[at].1)
    }

    /// The same values under new numbers. A counter that gets none is left out.
    pub fn renumbered(&self, state: usize, number: impl Fn(usize) -> Option<usize>) -> Self {
        Self::new(
            state,
            self.values()
                .filter_map(|(x, value)| Some((number(x)?, value))),
        )
    }

    /// The counters that do not begin at 0, ascending.
    pub fn values(&self) -> impl ExactSizeIterator<Item = (usize, Initial)> + '_ {
        self.values.iter().copied()
    }

    pub fn has_n(&self) -> bool {
        self.values().any(|(_, value)| value.grows_with_n())
    }
}

impl fmt::Display for Initial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            &Self::N => f.pad("n"),
            Self::AtLeast(least) => write!(f, ">={least}"),
        }
    }
}
