//! What the counters must hold before a step.

/// A counter lies between two numbers, which it may equal. If `most < least`, it never does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Condition {
    pub counter: usize,
    pub least: u64,
    pub most: Option<u64>,
}

impl Condition {
    pub fn at_least(counter: usize, least: u64) -> Self {
        Self {
            counter,
            least,
            most: None,
        }
    }

    pub fn between(counter: usize, least: u64, most: u64) -> Self {
        Self {
            counter,
            least,
            most: Some(most),
        }
    }

    pub fn below(counter: usize, limit: u64) -> Self {
        match limit.checked_sub(1) {
            Some(most) => Self::between(counter, 0, most),
            None => Self::between(counter, 1, 0),
        }
    }
}

/// Conditions that must all hold: at most one for each counter, ascending, and none that always
/// holds. The default lets every step pass.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Guard(Box<[Condition]>);

impl Guard {
    /// From conditions in any order. Those on one counter are joined.
    pub fn new(conditions: impl IntoIterator<Item = Condition>) -> Self {
        let says_something = |c: &Condition| c.least > 0 || c.most.is_some();
        let mut conditions: Vec<_> = conditions.into_iter().filter(says_something).collect();
        conditions.sort_unstable_by_key(|condition| condition.counter);
        conditions.dedup_by(|next, kept| {
            if next.counter == kept.counter {
                kept.least = kept.least.max(next.least);
                kept.most = kept.most.into_iter().chain(next.most).min();
            }
            next.counter == kept.counter
        });
        Self(conditions.into())
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Condition> + '_ {
        self.0.iter().copied()
    }

    /// The same conditions under new numbers. A counter that gets none is left out.
    pub fn renumbered(&self, number: impl Fn(usize) -> Option<usize>) -> Self {
        Self::new(self.iter().filter_map(|condition| {
            Some(Condition {
                counter: number(condition.counter)?,
                ..condition
            })
        }))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn bounds_from_above(&self) -> bool {
        self.iter().any(|condition| condition.most.is_some())
    }
}
