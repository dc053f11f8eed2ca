//! Sparse effects: a Petri net has thousands of counters, and each transition changes a few.

use dashu_int::IBig;

/// What a transition adds to the counters. Entries are non-zero and ascend by counter.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Effect(Box<[(u32, i32)]>);

impl Effect {
    /// From `(counter, change)` pairs in any order; each counter appears at most once.
    pub fn new(changes: impl IntoIterator<Item = (usize, i32)>) -> Self {
        let mut entries: Vec<(u32, i32)> = changes
            .into_iter()
            .filter(|&(_, change)| change != 0)
            .map(|(counter, change)| (counter as u32, change))
            .collect();
        entries.sort_unstable();
        debug_assert!(entries.windows(2).all(|pair| pair[0].0 < pair[1].0));
        Self(entries.into())
    }

    pub fn from_vector(vector: &[i32]) -> Self {
        Self::new(vector.iter().copied().enumerate())
    }

    pub fn to_vector(&self, counters: usize) -> Vec<i32> {
        (0..counters).map(|counter| self.on(counter)).collect()
    }

    /// The non-zero `(counter, change)` pairs.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (usize, i32)> + '_ {
        self.0.iter().map(|&(x, change)| (x as usize, change))
    }

    /// The effect of `count` firings.
    pub fn times(&self, count: IBig) -> impl Iterator<Item = (usize, IBig)> + '_ {
        self.iter().map(move |(x, change)| (x, &count * change))
    }

    /// The change in the sum of the counters under these weights.
    pub fn weighted(&self, weights: &[IBig]) -> IBig {
        self.iter().map(|(x, change)| &weights[x] * change).sum()
    }

    pub fn on(&self, counter: usize) -> i32 {
        self.0
            .binary_search_by_key(&counter, |&(x, _)| x as usize)
            .map_or(0, |at| self.0[at].1)
    }
}
