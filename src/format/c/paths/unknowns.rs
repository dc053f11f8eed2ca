//! The values along paths that are not linear. They are numbered after the flow's variables.

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::guard::Guard;
use crate::algebra::Linear;
use crate::format::c::flow::Operator;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::format::c) enum Meaning {
    /// With the node that reads it.
    Data(usize),
    Quotient(Linear, IBig),
    Product(Linear, Linear),
    /// The rest are not followed.
    Operation(Operator, Linear, Linear),
    Wrapped(Linear, usize),
    Other(usize),
}

impl Meaning {
    /// What a step needs in order to say it.
    pub fn operands(&self) -> Vec<&Linear> {
        match self {
            Self::Quotient(a, _) => vec![a],
            Self::Product(a, b) => vec![a, b],
            _ => Vec::new(),
        }
    }
}

pub(in crate::format::c) struct Unknown {
    pub meaning: Meaning,
    pub node: usize,
    /// What is true of it, wherever it is used.
    pub facts: Guard,
}

pub(in crate::format::c) struct Unknowns {
    pub first: usize,
    all: Vec<Unknown>,
    numbers: FxHashMap<(Meaning, usize, Vec<Linear>), usize>,
}

impl Unknowns {
    pub fn after(variables: usize) -> Self {
        Self {
            first: variables,
            all: Vec::new(),
            numbers: FxHashMap::default(),
        }
    }

    pub fn get(&self, number: usize) -> &Unknown {
        &self.all[number - self.first]
    }

    pub(super) fn number(
        &mut self,
        meaning: Meaning,
        node: usize,
        facts: impl Fn(&Linear) -> Vec<Linear>,
    ) -> usize {
        let new = self.first + self.all.len();
        let key = (meaning.clone(), node, facts(&Linear::variable(usize::MAX)));
        *self.numbers.entry(key).or_insert_with(|| {
            let mut guard = Guard::default();
            facts(&Linear::variable(new))
                .iter()
                .for_each(|fact| _ = guard.add(fact));
            self.all.push(Unknown {
                meaning,
                node,
                facts: guard,
            });
            new
        })
    }
}
