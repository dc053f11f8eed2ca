//! Runs a flow one instruction at a time. It knows nothing of slices and paths.

use dashu_base::BitTest;
use dashu_int::IBig;

use super::Reading;
use super::flow::{Flow, Instruction, Source, Values, least_wrapped};
use crate::format::limits;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Machine {
    /// The node that is next.
    pub at: usize,
    /// Of the flow's variables.
    pub values: Vec<IBig>,
    /// How often each loop's body has been entered.
    pub entries: Vec<u64>,
}

/// Why a machine does not go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Ended,
    /// A division by 0, or a shift that is out of range.
    Undefined,
    TooLarge,
}

impl Values {
    pub fn nearest(self, value: IBig) -> IBig {
        match self {
            Self::Any => value,
            Self::Natural => value.max(IBig::ZERO),
            Self::Bit => value.clamp(IBig::ZERO, IBig::ONE),
        }
    }
}

impl Machine {
    /// `input` is asked for each input by its number among the program's variables.
    pub fn new(reading: &Reading, mut input: impl FnMut(usize) -> IBig) -> Self {
        let Reading {
            flow,
            program,
            origins,
            ..
        } = reading;
        let mut values = vec![IBig::ZERO; flow.variables.len()];
        for (x, &(first, _)) in origins.variables.iter().enumerate() {
            if program.variables[x].is_input {
                values[first] = flow.variables[first].values.nearest(input(x));
            }
        }
        let entries = vec![0; flow.loops.len()];
        Self {
            at: 0,
            values,
            entries,
        }
    }

    /// `unknown` is asked for data, and for what the flow does not follow, by the node.
    pub fn advance(
        &mut self,
        flow: &Flow,
        unknown: impl FnOnce(usize) -> IBig,
    ) -> Result<(), Stop> {
        let mut next = self.at + 1;
        match &flow.nodes[self.at].instruction {
            Instruction::End => return Err(Stop::Ended),
            Instruction::Pass | Instruction::Statement | Instruction::Head(_) => {}
            Instruction::Enter(entered) => self.entries[*entered] += 1,
            Instruction::Jump(to) => next = *to,
            Instruction::Branch(test, yes, no) => {
                let holds = test.holds(&test.value().at(&self.values));
                next = if holds { *yes } else { *no };
            }
            Instruction::Set(x, source) => {
                let value = match source {
                    Source::Linear(value) => value.at(&self.values),
                    Source::Operation(operator, a, b) => {
                        let result = operator.apply(&a.at(&self.values), &b.at(&self.values));
                        result.ok_or(Stop::Undefined)?
                    }
                    Source::Wrapped(value, bits) => match value.at(&self.values) {
                        value if value >= IBig::ZERO => value,
                        value => (value + (IBig::ONE << *bits)).max(least_wrapped(*bits)),
                    },
                    Source::Data | Source::Unfollowed => {
                        flow.variables[*x].values.nearest(unknown(self.at))
                    }
                };
                if value.bit_len() > limits::C_BITS.most {
                    return Err(Stop::TooLarge);
                }
                self.values[*x] = value;
            }
        }
        self.at = next;
        Ok(())
    }

    #[cfg(test)]
    pub fn cost(&self) -> u64 {
        self.entries.iter().sum()
    }

    /// Goes on until it stops, or until the cost passes `most`, which gives `None`.
    #[cfg(test)]
    pub fn run(
        &mut self,
        flow: &Flow,
        most: u64,
        mut unknown: impl FnMut(usize) -> IBig,
    ) -> Option<Stop> {
        let mut cost = self.cost();
        while cost <= most {
            cost += u64::from(matches!(
                flow.nodes[self.at].instruction,
                Instruction::Enter(_)
            ));
            if let Err(stop) = self.advance(flow, &mut unknown) {
                return Some(stop);
            }
        }
        None
    }
}
