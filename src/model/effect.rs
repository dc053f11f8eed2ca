//! Sparse effects: a Petri net has thousands of counters, and each transition changes a few.

use std::sync::Arc;

use dashu_int::IBig;

use crate::algebra::Sparse;

/// What a transition adds to the counters. Entries are non-zero and ascend by counter.
/// A copy shares them, as most questions about a model have its effects unchanged.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Effect(Arc<[(u32, i32)]>);

impl Effect {
    /// From `(counter, change)` pairs in any order; each counter appears at most once.
    pub fn new(changes: impl IntoIterator<Item = (usize, i32)>) -> Self {
        let changes = changes.into_iter();
        let mut entries = Vec::with_capacity(changes.size_hint().0.min(64));
        let non_zero = changes.filter(|&(_, change)| change != 0);
        entries.extend(non_zero.map(|(counter, change)| (counter as u32, change)));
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

    pub fn to_sparse(&self) -> Sparse {
        self.iter().map(|(x, change)| (x, change.into())).collect()
    }

    /// The same changes under new numbers. A counter that gets none is left out.
    pub fn renumbered(&self, number: impl Fn(usize) -> Option<usize>) -> Self {
        if self.iter().all(|(x, _)| number(x) == Some(x)) {
            return self.clone();
        }
        Self::new(
            self.iter()
                .filter_map(|(x, change)| Some((number(x)?, change))),
        )
    }

    /// The effect of `count` firings.
    pub fn times(&self, count: IBig) -> impl Iterator<Item = (usize, IBig)> + '_ {
        self.iter().map(move |(x, change)| (x, &count * change))
    }

    /// The change in the sum of the counters under these weights.
    pub fn weighted(&self, weights: &[IBig]) -> IBig {
        // Fewer than 2^32 products of 64 and 32 bits cannot overflow.
        let (mut small, mut large) = (0_i128, IBig::ZERO);
        for (x, change) in self.iter() {
            match i64::try_from(&weights[x]) {
                Ok(weight) => small += i128::from(weight) * i128::from(change),
                Err(_) => large += &weights[x] * change,
            }
        }
        if large.is_zero() {
            small.into()
        } else {
            large + small
        }
    }

    pub fn on(&self, counter: usize) -> i32 {
        self.0
            .binary_search_by_key(&counter, |&(x, _)| x as usize)
            .map_or(0, |at| self.0[at].1)
    }
}
