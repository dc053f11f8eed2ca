//! A checked run of a program in words: its inputs, its data, its length, and why it never ends.

mod code;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use dashu_int::IBig;

pub(super) use code::source_lines;

use crate::algebra::{Linear, Polynomial};
use crate::certificate::Growth;
use crate::certificate::program::{ProgramRun, ShownRun, WithLogs, Wording, fixes_a_quotient};
use crate::certificate::schedule::{Item, Names, Powers, written};
use crate::explain::{Table, power, words};
use crate::model::program::{Program, Value};
use crate::notation::{number, subscript, superscript};

/// A headline names at most so many tests.
const MOST_TESTS: usize = 2;

#[derive(Clone, Copy)]
pub(crate) struct RunInWords<'a> {
    pub program: &'a Program,
    pub run: &'a ProgramRun,
    /// What the checker says of `run`.
    pub shown: &'a ShownRun,
}

fn set(polynomial: &Polynomial, Names(names): &Names) -> String {
    let is_short = names.iter().all(|name| name.chars().count() <= 1);
    let (names, times) = (Names(names.clone()), if is_short { "" } else { "·" });
    number(written(polynomial, &names, times, superscript))
}

/// `a`, `a and b` or `a, b and c`, with none left out.
pub(super) fn all_of(mut items: Vec<String>) -> String {
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// Two opposite conditions are one equation.
pub(super) fn conditions(wording: Wording, all: &[&Linear]) -> Vec<String> {
    let text = |(at, condition): (usize, &&Linear)| {
        let text = wording.condition(condition);
        match all.iter().position(|other| **other == -*condition) {
            None => Some(text),
            Some(other) if other < at => None,
            Some(_) if text.contains('<') => {
                Some(wording.condition(&-*condition).replace('≤', "="))
            }
            Some(_) => Some(text.replace(['≤', '≥'], "=")),
        }
    };
    let mut texts = Vec::from_iter(all.iter().enumerate().filter_map(text));
    texts.dedup();
    texts
}

impl<'a> RunInWords<'a> {
    pub fn is_endless(self) -> bool {
        self.shown.loops.contains(&Growth::Endless)
    }

    /// Whether it is as long as an upper bound with logarithms allows.
    pub fn reaches(self, bound: Option<&WithLogs>) -> bool {
        let bound =
            bound.and_then(|it| Some((Growth::Power(it.degree.finite()?.clone()), it.logs)));
        bound.is_some() && self.shown.lower().into_iter().max() == bound
    }

    /// The first of these `letters` that no variable and none of the `taken` names has.
    fn free_name(self, letters: &[&str], taken: &[String]) -> String {
        let numbered = (1..).map(|count| format!("{}{count}", letters[0]));
        let mut names = letters.iter().map(|it| it.to_string()).chain(numbered);
        let is_used = |name: &String| self.program.variables.iter().any(|it| it.name == *name);
        (names.find(|name| !is_used(name) && !taken.contains(name))).expect("the names never end")
    }

    /// The `k` for which the size is the scale times the `k`-th power of the run's base, or else 0 if
    /// it is the scale. The size then stands for the scale, unless a variable n begins as something else.
    fn size_over_scale(self) -> Option<usize> {
        let n = &self.run.schedule.n;
        let has_n = self.program.variables.iter().any(|it| it.name == "n");
        let exponent = match self.run.base() {
            Some(base) => Powers {
                base,
                is_falling: false,
            }
            .exponent_in(n),
            None => (*n == Polynomial::variable(0)).then_some(0),
        };
        exponent.filter(|_| !has_n || self.run.inputs.get("n") == Some(n))
    }

    fn scale_names(self) -> Names {
        match self.size_over_scale() {
            Some(_) => Names::of_scale("n"),
            None => Names::of_scale(&self.free_name(&["m", "s"], &[])),
        }
    }

    /// What is shown as the scale is this multiple of it.
    fn multiple(self) -> IBig {
        IBig::from(self.run.base().unwrap_or(1)).pow(self.size_over_scale().unwrap_or(0))
    }

    /// In terms of what is shown as the scale.
    fn rescaled(self, polynomial: &Polynomial) -> Polynomial {
        polynomial.with(0, &Polynomial::variable(0).over(&self.multiple()))
    }

    /// A polynomial in the scale and its logarithm.
    fn with_logarithm(self, polynomial: &Polynomial) -> String {
        let Names(mut names) = self.scale_names();
        let exponent = Polynomial::constant(self.size_over_scale().unwrap_or(0));
        let shown = self
            .rescaled(polynomial)
            .with(1, &(&Polynomial::variable(1) - &exponent));
        if let Some(base) = self.run.base() {
            let log = format!("log{} {}", subscript(base), names[0]);
            names.push(if shown.degree_in(1) > 1 {
                format!("({log})")
            } else {
                log
            });
        }
        set(&shown, &Names(names))
    }

    /// `lo = 0 and hi = n`, in the order of the source. Empty if that would say nothing.
    fn inputs(self) -> String {
        let zero = Polynomial::ZERO;
        let inputs = self.program.variables.iter().filter(|it| it.is_input);
        let value = |name| self.with_logarithm(self.run.inputs.get(name).unwrap_or(&zero));
        let pairs = inputs.map(|it| (&it.name, value(&it.name)));
        let pairs = pairs.filter(|(name, value)| *name != value);
        all_of(Vec::from_iter(
            pairs.map(|(name, value)| format!("{name} = {value}")),
        ))
    }

    /// The conditions of step `t` that depend on what it reads as data.
    fn tests(self, t: usize) -> Vec<&'a Linear> {
        let step = &self.program.steps[t];
        let mut is_data = vec![false; self.program.variables.len()];
        for unknown in &step.unknowns {
            let reads = |linear: &Linear| linear.variables().any(|x| is_data[x]);
            is_data.push(match &unknown.value {
                Value::Data(_) => true,
                Value::Quotient(above, _) => reads(above),
                Value::Product(a, b) => reads(a) || reads(b),
                Value::Unfollowed => false,
            });
        }
        let tests = step
            .guard
            .iter()
            .filter(|it| it.variables().any(|x| is_data[x]));
        Vec::from_iter(tests.filter(|it| !fixes_a_quotient(self.program, t, it)))
    }

    fn tests_in_words(self, t: usize) -> Vec<String> {
        conditions(Wording::of(self.program).within(t), &self.tests(t))
    }

    /// For a headline: `if key < a[j] holds each time`, or `for some values of nondet()`. `None` if
    /// the run is the same whatever its data are.
    pub fn for_data(self) -> Option<String> {
        let (steps, steers_by) = (&self.program.steps, &self.shown.steers_by);
        let mut texts = Vec::new();
        for text in steers_by.iter().map(|&(t, at)| &steps[t].unknowns[at].text) {
            if !texts.contains(text) {
                texts.push(text.clone());
            }
        }
        Some(
            match self
                .lasting_tests()
                .filter(|it| (1..=MOST_TESTS).contains(&it.len()))
            {
                _ if texts.is_empty() => return None,
                Some(tests) => {
                    let verb = words::agree(tests.len(), "holds", "hold");
                    format!("if {} {verb} each time", all_of(tests))
                }
                None => format!("for some values of {}", words::list(texts.into_iter())),
            },
        )
    }

    fn steps(self) -> impl Iterator<Item = usize> {
        let lines = Item::lines(&self.run.schedule.body).into_iter();
        lines.filter_map(|(_, item)| match item {
            Item::Transition(t) => Some(*t),
            Item::Repeat(..) => None,
        })
    }

    /// The tests on data, if every step that makes a read tests it alike, and they tell all that
    /// the run needs of its data.
    fn lasting_tests(self) -> Option<Vec<String>> {
        let (steps, steers_by) = (&self.program.steps, &self.shown.steers_by);
        let first = self.program.variables.len();
        let tested = steers_by.iter().flat_map(|&(t, _)| self.tests(t));
        let mut tested = Vec::from_iter(tested.flat_map(Linear::variables).filter(|&x| x < first));
        for t in self.steps() {
            let others = steps[t]
                .guard
                .iter()
                .filter(|it| !self.tests(t).contains(it));
            others.for_each(|other| tested.retain(|&x| other.coefficient(x).is_none()));
        }
        let (mut by_read, mut all) = (BTreeMap::new(), Vec::new());
        for t in self.steps() {
            for (at, unknown) in steps[t].unknowns.iter().enumerate() {
                let Value::Data(read) = unknown.value else {
                    continue;
                };
                let has_it = |linear: &Linear| linear.coefficient(first + at).is_some();
                let own = Vec::from_iter(self.tests(t).into_iter().filter(|it| has_it(it)));
                let own = conditions(Wording::of(self.program).within(t), &own);
                let is_told = !own.is_empty()
                    || !steers_by.contains(&(t, at))
                    || (steps[t].update.iter()).any(|(x, it)| has_it(it) && tested.contains(x));
                if !is_told || *by_read.entry(read).or_insert_with(|| own.clone()) != own {
                    return None;
                }
                all.extend(Vec::from_iter(
                    own.into_iter().filter(|it| !all.contains(it)),
                ));
            }
        }
        Some(all)
    }

    /// Where the run begins.
    pub fn opening(self) -> String {
        let (inputs, names) = (self.inputs(), self.scale_names());
        let [least, _] = self.run.scale_from(1);
        let mut any = format!("any {} ≥ {}", names.0[0], least * self.multiple());
        any.extend(
            self.run
                .base()
                .map(|base| format!(" that is a power of {base}")),
        );
        match (inputs.is_empty(), self.is_endless()) {
            (true, true) => "Begin at the start.".into(),
            (false, true) => format!("Begin with {inputs}."),
            (true, false) => format!("Begin with {any}."),
            (false, false) => format!("Begin with {inputs}, for {any}."),
        }
    }

    /// How long the run is, or why it never ends.
    pub fn conclusion(self) -> String {
        if self.is_endless() {
            return self.why_endless();
        }
        let cost = &self.shown.cost;
        let times = match self.with_logarithm(cost) {
            one if one == "1" => "once".into(),
            count => format!("{count} times"),
        };
        let degree = cost.degree_in(0);
        let log = match cost.coefficient(0, degree).degree_in(1) {
            0 => None,
            1 => Some("log n".into()),
            logs => Some(format!("log{} n", superscript(logs))),
        };
        match Vec::from_iter(
            (degree > 0)
                .then(|| power(&degree.into()))
                .into_iter()
                .chain(log),
        ) {
            factors if factors.is_empty() => format!("That enters a loop's body {times}."),
            factors => format!(
                "That enters a loop's body {times}, which is Ω({}).",
                factors.join(" ")
            ),
        }
    }

    fn why_endless(self) -> String {
        if let Some(keeps) = &self.run.keeps {
            let kept = conditions(
                Wording::of(self.program),
                &Vec::from_iter(&keeps.conditions),
            );
            return match kept.len() {
                0 => "Nothing stops a round, whatever the values are.".into(),
                count => format!(
                    "When the first round begins, {}. That lets a round be taken, and {} again after it.",
                    all_of(kept),
                    words::agree(count, "it holds", "they hold")
                ),
            };
        }
        let lines = Item::lines(&self.run.schedule.body);
        let repeats = lines.iter().filter(|it| matches!(it.1, Item::Repeat(..)));
        let last = repeats.enumerate().filter(|(_, it)| it.0 == 0).last();
        let values = &self.shown.rounds[last.expect("it ends with a repeat").0];
        let index = self.free_name(&["k", "r"], &[]);
        let names = Names(vec![String::new(), index.clone()]);
        let known = self.program.variables.iter().zip(values);
        let known = known.filter_map(|(it, value)| Some((&it.name, value.as_ref()?)));
        let known = Vec::from_iter(known.map(|(x, it)| format!("{x} = {}", set(it, &names))));
        match (
            known.is_empty(),
            values.iter().flatten().all(Polynomial::is_constant),
        ) {
            (true, _) => "Nothing stops a round, whatever the values are.".into(),
            (_, true) => format!(
                "Every round begins with {}, so each is like the first.",
                all_of(known)
            ),
            (_, false) => format!(
                "After {index} rounds, {}. For every {index}, that lets another round be taken.",
                all_of(known)
            ),
        }
    }

    /// For the full report and the command.
    pub fn table(self, title: &str) -> Table {
        let lines = self.code().into_iter();
        let rows = lines.map(|line| {
            (
                "\u{a0}\u{a0}".repeat(line.depth) + &line.text,
                String::new(),
            )
        });
        Table {
            heading: format!("{title}. {} {}", self.opening(), self.conclusion()),
            rows: rows.collect(),
        }
    }
}
