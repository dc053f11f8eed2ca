//! Expressions in the words of their program, as the names of counters need them.

use dashu_base::Abs;
use dashu_int::IBig;

use super::{Norm, Numbering};
use crate::algebra::{Linear, negative};
use crate::model::Program;
use crate::model::program::Unknown;
use crate::notation::superscript;

#[derive(Clone, Copy)]
pub(crate) struct Wording<'a> {
    program: &'a Program,
    numbering: Numbering,
    unknowns: &'a [Unknown],
}

impl<'a> Wording<'a> {
    pub fn of(program: &'a Program) -> Self {
        Self {
            program,
            numbering: Numbering::of(program),
            unknowns: &[],
        }
    }

    /// For expressions with the unknowns of this step.
    pub fn within(self, step: usize) -> Self {
        let unknowns = &self.program.steps[step].unknowns;
        Self { unknowns, ..self }
    }

    pub fn norm(self, norm: &Norm) -> String {
        let factor = |linear: &Linear| match self.sum(linear) {
            sum if sum.contains(' ') => format!("({sum})"),
            sum => sum,
        };
        match norm {
            Norm::Linear(linear) => self.sum(linear),
            Norm::Logarithm(over, under) if under.is_constant() => format!("log {}", factor(over)),
            Norm::Logarithm(over, under) => format!("log({}/{})", factor(over), factor(under)),
        }
    }

    /// Such as `n − i − 1`, with what is added first.
    pub fn sum(self, linear: &Linear) -> String {
        let terms = linear.terms().iter().map(|(x, factor)| match factor.abs() {
            size if size.is_one() => (negative(factor), self.name(*x)),
            size => (negative(factor), format!("{size}·{}", self.name(*x))),
        });
        let mut terms = Vec::from_iter(terms);
        terms.sort_by_key(|(is_taken, _)| *is_taken);
        let constant = &linear.constant;
        if !constant.is_zero() || terms.is_empty() {
            let goes_first = !negative(constant) && terms.first().is_some_and(|term| term.0);
            let at = if goes_first { 0 } else { terms.len() };
            terms.insert(at, (negative(constant), constant.abs().to_string()));
        }
        let signed = terms.iter().enumerate().map(|(at, (is_taken, term))| {
            let sign = [["", "−"], [" + ", " − "]][usize::from(at > 0)][usize::from(*is_taken)];
            format!("{sign}{term}")
        });
        signed.collect()
    }

    /// Such as `i < n`, for the condition that `n − i − 1` is at least 0.
    pub fn condition(self, linear: &Linear) -> String {
        let side = |is_taken: bool| {
            let own = (linear.terms().iter()).filter(|(_, factor)| negative(factor) == is_taken);
            Linear::new(own.map(|(x, factor)| (*x, factor.abs())), 0)
        };
        let (added, taken, constant) = (side(false), side(true), linear.constant.clone());
        let (left, sign, right) = if taken.is_constant() {
            (added, '≥', taken.plus(-constant))
        } else if constant == IBig::NEG_ONE {
            (taken, '<', added)
        } else {
            (taken, '≤', added.plus(constant))
        };
        format!("{} {sign} {}", self.sum(&left), self.sum(&right))
    }

    fn name(self, x: usize) -> String {
        let variables = &self.program.variables;
        // The size of the input is not the variable that happens to be called n.
        let has_n = variables.iter().any(|variable| variable.name == "n");
        let n = if has_n { "size" } else { "n" };
        match (variables.get(x), self.numbering.as_power(x)) {
            (Some(variable), _) => variable.name.clone(),
            (_, Some(1)) => n.into(),
            (_, Some(exponent)) => format!("{n}{}", superscript(exponent)),
            _ => (self.unknowns.get(x - variables.len())).map_or("?".into(), as_term),
        }
    }
}

/// The value of `x /= d` needs brackets in a sum.
fn as_term(unknown: &Unknown) -> String {
    match unknown.text.contains("= ") && !unknown.text.ends_with([')', ']']) {
        true => format!("({})", unknown.text),
        false => unknown.text.clone(),
    }
}
