//! Which step a walk takes next, and with which data.

use super::walk::Walk;
use crate::algebra::{Linear, Polynomial};
use crate::certificate::program::{Choice, Point, Values, evaluate, fixes_a_quotient};
use crate::model::program::Value;

/// A step should leave the run so many more in its loops.
pub(super) const FORESIGHT: usize = 3;
/// How many steps are tried to see that, and how many values to find the data of one step.
const TRIES: usize = 48;

impl Walk<'_, '_, '_> {
    /// With the values of its unknowns after those of the variables.
    pub fn next_step(&mut self) -> Option<(usize, Values)> {
        let (at, nesting) = (self.here().clone(), self.nesting);
        let mut enabled = Vec::new();
        for &t in &nesting.leaving[at.place] {
            match self.enabled(t, &at.values) {
                Some(values) => enabled.push((t, values)),
                None => self.note_miss(t),
            }
        }
        enabled.sort_by_cached_key(|(t, values)| {
            let favour = self.plan.favoured.iter().position(|other| other == t);
            let turn = self.last_taken[*t].filter(|_| self.plan.takes_turns);
            let first = at.values.len();
            let is_changed = |own| {
                self.same_read(*t, own)
                    .is_some_and(|it| values[it] != values[own])
            };
            let is_odd = (first..values.len()).any(is_changed);
            (std::cmp::Reverse((favour, nesting.depth[*t])), is_odd, turn)
        });
        let mut chosen = 0;
        if self.plan.is_wary && enabled.len() > 1 && nesting.depth[enabled[0].0] > 0 {
            let lasting = enabled.iter().position(|(t, values)| {
                let mut after = at.clone();
                self.follower.update(&mut after, *t, values);
                nesting.depth[*t] > 0 && self.lasts(&after, FORESIGHT)
            });
            chosen = lasting.unwrap_or(0);
        }
        let taken = (!enabled.is_empty()).then(|| enabled.remove(chosen))?;
        self.had_choice[taken.0] |= !enabled.is_empty();
        self.trace
            .passed_over
            .extend(enabled.iter().map(|(t, _)| *t));
        Some(taken)
    }

    /// An earlier read of step `t` in the same words, such as `a[i]`. A run in which both give the
    /// same value is easier to believe. Calls need not.
    fn same_read(&self, t: usize, unknown: usize) -> Option<usize> {
        let first = self.program.variables.len();
        let (own, earlier) = self.program.steps[t].unknowns[..=unknown - first].split_last()?;
        let at = earlier
            .iter()
            .position(|it| it.text == own.text && !it.text.ends_with(')'));
        Some(first + at?).filter(|_| matches!(own.value, Value::Data(_)))
    }

    /// Whether some way stays in its loops for so many `steps`.
    pub fn lasts(&mut self, at: &Point, steps: usize) -> bool {
        let (mut waiting, mut tries) = (vec![(at.clone(), 0, 0)], 0);
        while let Some((at, taken, option)) = waiting.pop().filter(|_| tries < TRIES) {
            if taken == steps {
                return true;
            }
            let next = self.nesting.leaving[at.place].get(option);
            if let Some(&t) = next.filter(|&&t| self.nesting.depth[t] > 0) {
                tries += 1;
                let after = self.enabled(t, &at.values).map(|values| {
                    let mut after = at.clone();
                    self.follower.update(&mut after, t, &values);
                    (after, taken + 1, 0)
                });
                waiting.push((at, taken, option + 1));
                waiting.extend(after);
            }
        }
        false
    }

    /// The data of a step are settled when it is first enabled.
    fn enabled(&mut self, t: usize, values: &Values) -> Option<Values> {
        let unknowns = self.program.steps[t].unknowns.iter().enumerate();
        let open = unknowns.filter_map(|(at, unknown)| match unknown.value {
            Value::Data(read) if !self.follower.data.contains_key(&(t, at)) => Some((at, read)),
            _ => None,
        });
        let open = Vec::from_iter(open);
        self.settle(t, values, &open, &mut 0)
    }

    /// `open` has the place among the step's unknowns, and the read, of the data not yet chosen.
    fn settle(
        &mut self,
        t: usize,
        values: &Values,
        open: &[(usize, usize)],
        tries: &mut usize,
    ) -> Option<Values> {
        let (program, first) = (self.program, values.len());
        let all = self.follower.with_unknowns(t, values, &mut drop);
        let known = open.first().map_or(all.len(), |(at, _)| first + at);
        let guard = program.steps[t].guard.iter();
        self.follower.effort += all.len() + guard.len();
        let mut decided = guard.filter(|it| it.variables().all(|x| x < known));
        let holds = |condition| match evaluate(condition, &all) {
            Some(value) => value.eventual_sign().is_ge(),
            None => fixes_a_quotient(program, t, condition),
        };
        if !decided.all(holds) {
            return None;
        }
        let Some((&(at, read), later)) = open.split_first() else {
            return Some(all);
        };
        let (mut suggested, plus) = (self.suggested(t, known), self.plan.amount(first + read));
        let passed = self.plan.passes_over % suggested.len();
        suggested.rotate_left(passed);
        let amounts = [
            Some(plus).filter(|it| !it.is_zero()),
            Some(Polynomial::ZERO),
        ];
        for plus in amounts.into_iter().flatten() {
            for value in suggested.iter().cloned() {
                *tries += 1;
                let plus = plus.clone();
                self.follower.data.insert((t, at), Choice { value, plus });
                let all = (*tries <= TRIES).then(|| self.settle(t, values, later, tries));
                if let Some(Some(all)) = all {
                    return Some(all);
                }
            }
        }
        self.follower.data.remove(&(t, at));
        None
    }

    /// The values at which `unknown` just meets the guard of step `t` or of one after it, those
    /// that vary first, and then some small numbers.
    fn suggested(&self, t: usize, unknown: usize) -> Vec<Linear> {
        let (steps, variables) = (&self.program.steps, self.program.variables.len());
        let next = self.nesting.leaving[steps[t].target].iter();
        let next = next.filter(|&&next| self.nesting.depth[next] > 0);
        let later = next.flat_map(|&next| &steps[next].guard);
        let later = later.filter(|it| it.variables().all(|x| x < variables));
        let conditions = (steps[t].guard.iter().cloned()).chain(later.map(|it| steps[t].after(it)));
        let bound = |condition: Linear| {
            let condition = condition.tightened();
            let (last, rate) = condition.terms().last()?;
            let is_plain = *last == unknown && (rate * rate).is_one();
            is_plain.then(|| &Linear::variable(unknown) - &(&condition * rate))
        };
        let (mut values, constants): (Vec<_>, Vec<_>) = conditions
            .filter_map(bound)
            .partition(|it| !it.is_constant());
        values.extend(
            constants
                .into_iter()
                .chain([0, 1, -1, 2].map(Linear::constant)),
        );
        let mut distinct = Vec::from_iter(self.same_read(t, unknown).map(Linear::variable));
        for value in values {
            if !distinct.contains(&value) {
                distinct.push(value);
            }
        }
        distinct
    }
}
