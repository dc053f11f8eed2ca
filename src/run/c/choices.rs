//! The data with which a step can be taken.

use dashu_base::DivEuclid;
use dashu_int::IBig;

use crate::algebra::Linear;
use crate::model::program::{Step, Value};

/// Of a wider range, and of more combinations, only some are tried.
const WIDEST: u32 = 64;
const MOST_TRIED: usize = 2_000;

/// Some values for the unknowns of a step. Those that are not followed stay 0.
#[derive(Default)]
pub(super) struct Choices {
    pub found: Vec<Vec<IBig>>,
    /// They give every outcome that the step can have.
    pub are_all: bool,
}

/// What the steps of a program do with their data does not depend on the variables' values.
pub(super) struct Chooser<'a> {
    step: &'a Step,
    first: usize,
    /// For each variable and unknown, whether its value can be worked out from the step alone.
    is_followed: Vec<bool>,
    /// The data decide nothing but that the step is taken.
    only_steers: bool,
}

impl<'a> Chooser<'a> {
    pub fn new(step: &'a Step, variables: usize) -> Self {
        let (mut is_followed, mut is_data) = (vec![true; variables], vec![false; variables]);
        for unknown in &step.unknowns {
            let operands = match &unknown.value {
                Value::Quotient(a, _) => Vec::from_iter(a.variables()),
                Value::Product(a, b) => a.variables().chain(b.variables()).collect(),
                _ => Vec::new(),
            };
            is_followed.push(
                unknown.value != Value::Unfollowed && operands.iter().all(|&x| is_followed[x]),
            );
            is_data.push(
                matches!(unknown.value, Value::Data(_)) || operands.iter().any(|&x| is_data[x]),
            );
        }
        let mut kept = step.update.iter().flat_map(|(_, value)| value.variables());
        Self {
            step,
            first: variables,
            is_followed,
            only_steers: !kept.any(|x| is_data[x]),
        }
    }

    /// The conditions that can be judged once `last` has its value, and not before.
    fn conditions(&self, last: Option<usize>) -> impl Iterator<Item = &Linear> {
        self.step.guard.iter().filter(move |condition| {
            let own = condition.variables().last().filter(|&x| x >= self.first);
            own == last && condition.variables().all(|x| self.is_followed[x])
        })
    }

    /// Where the data can be any of many values, they are tried at their edges and at ±`n`.
    pub fn choices(&self, variables: &[IBig], n: u32) -> Choices {
        let mut choices = Choices {
            found: Vec::new(),
            are_all: true,
        };
        if self
            .conditions(None)
            .all(|it| it.at(variables) >= IBig::ZERO)
        {
            self.extend(&mut variables.to_vec(), n, &mut choices, &mut 0);
            choices.are_all |= self.only_steers && !choices.found.is_empty();
        }
        choices
    }

    fn extend(&self, values: &mut Vec<IBig>, n: u32, choices: &mut Choices, tried: &mut usize) {
        let own = values.len();
        let Some(unknown) = self.step.unknowns.get(own - self.first) else {
            return choices.found.push(values[self.first..].to_vec());
        };
        let candidates = match &unknown.value {
            Value::Quotient(a, by) => vec![a.at(values).div_euclid(by)],
            Value::Product(a, b) => vec![a.at(values) * b.at(values)],
            Value::Unfollowed => vec![IBig::ZERO],
            Value::Data(_) => self.candidates(values, n, &mut choices.are_all),
        };
        for candidate in candidates {
            *tried += 1;
            choices.are_all &= *tried <= MOST_TRIED;
            if *tried > MOST_TRIED || self.only_steers && !choices.found.is_empty() {
                return;
            }
            values.push(candidate);
            if self
                .conditions(Some(own))
                .all(|it| it.at(values) >= IBig::ZERO)
            {
                self.extend(values, n, choices, tried);
            }
            values.pop();
        }
    }

    fn candidates(&self, values: &[IBig], n: u32, are_all: &mut bool) -> Vec<IBig> {
        let (own, with_zero) = (values.len(), [values, &[IBig::ZERO]].concat());
        let (mut least, mut most) = (None::<IBig>, None::<IBig>);
        for condition in self.conditions(Some(own)) {
            match (condition.coefficient(own), condition.at(&with_zero)) {
                (Some(by), rest) if *by > IBig::ZERO => {
                    least = least.max(Some(-rest.div_euclid(by)))
                }
                (Some(by), rest) => most = most.into_iter().chain([rest.div_euclid(-by)]).min(),
                (None, _) => {}
            }
        }
        if let (Some(least), Some(most)) = (&least, &most)
            && most - least < WIDEST.into()
        {
            return (0..WIDEST)
                .map(|more| least + more)
                .take_while(|it| it <= most)
                .collect();
        }
        *are_all = false;
        let usual = [0, 1, -1, i64::from(n), -i64::from(n)].map(IBig::from);
        let edges = least.iter().flat_map(|it| [it.clone(), it + 1]);
        let edges = edges.chain(most.iter().flat_map(|it| [it.clone(), it - 1]));
        let mut found = Vec::new();
        for candidate in edges.chain(usual) {
            if !found.contains(&candidate) {
                found.push(candidate);
            }
        }
        found
    }
}
