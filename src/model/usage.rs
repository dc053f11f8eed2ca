//! How steps compose, one counter at a time. The program compiler merges statements by it, and the
//! checker sums up a walk.

/// The range in which some steps need a counter beforehand, and what they add to it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Usage {
    /// Never less than what keeps the counter from going below 0 on the way.
    pub least: i64,
    pub most: Option<i64>,
    pub change: i64,
}

impl Usage {
    pub fn test(least: i64, most: Option<i64>) -> Self {
        Self {
            least: least.max(0),
            most,
            change: 0,
        }
    }

    pub fn change(change: i64) -> Self {
        Self {
            change,
            ..Self::test(-change, None)
        }
    }

    /// Afterwards it can be taken exactly when both could in turn.
    pub fn append(&mut self, next: Self) {
        let most = next.most.map(|most| most - self.change);
        self.least = self.least.max(next.least - self.change);
        self.most = self.most.into_iter().chain(most).min();
        self.change += next.change;
    }

    pub fn is_possible(&self) -> bool {
        self.most.is_none_or(|most| self.least <= most)
    }
}
