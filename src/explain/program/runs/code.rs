//! A run as pseudo-code, in terms of the source's lines and variables.

use dashu_base::Abs;
use dashu_int::IBig;

use super::{RunInWords, all_of, set};
use crate::algebra::{Linear, Polynomial};
use crate::certificate::program::{Part, Values, Wording};
use crate::certificate::schedule::{Item, Names, ProgramCount};
use crate::explain::Line;
use crate::model::program::Value;

/// How the indices of the repeats around a line are shown.
#[derive(Clone)]
struct Indices {
    names: Names,
    /// The scale and each index, in terms of what is shown for it and for those around it.
    meanings: Vec<Polynomial>,
}

impl Indices {
    fn shown(&self, polynomial: &Polynomial) -> Polynomial {
        let meanings = (0..).zip(&self.meanings);
        meanings.fold(polynomial.clone(), |it, (depth, meaning)| {
            it.with(depth, meaning)
        })
    }

    fn text(&self, polynomial: &Polynomial) -> String {
        set(&self.shown(polynomial), &self.names)
    }
}

/// `line 3`, or `lines 3–5, 8`.
pub(in crate::explain::program) fn source_lines(lines: &[usize]) -> String {
    let stretch = |run: &[usize]| match run {
        [first, .., last] => format!("{first}–{last}"),
        _ => run[0].to_string(),
    };
    let stretches = Vec::from_iter(lines.chunk_by(|a, b| a + 1 == *b).map(stretch));
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    format!("{noun} {}", stretches.join(", "))
}

impl RunInWords<'_> {
    /// The places in its lines are those that a `Played` step has.
    pub fn code(self) -> Vec<Line> {
        let items = Item::lines(&self.run.schedule.body);
        let mut around = vec![Indices {
            names: self.scale_names(),
            meanings: vec![self.rescaled(&Polynomial::variable(0))],
        }];
        let (mut lines, mut rounds) = (Vec::<Line>::new(), self.shown.rounds.iter());
        for (place, &(depth, item)) in items.iter().enumerate() {
            around.truncate(depth + 1);
            let mut line = Line {
                depth,
                text: String::new(),
                repeat: None,
                step: None,
            };
            match item {
                Item::Transition(t) => (line.text, line.step) = (self.step(*t), Some(place)),
                Item::Repeat(count, body) => {
                    let (inside, index) = self.inside(&around[depth], (count, body), rounds.next());
                    let log = count.powers.and_then(|it| it.exponent_in(&count.limit));
                    let log =
                        log.map(|more| &Polynomial::variable(1) + &Polynomial::constant(more));
                    let count = match log {
                        _ if self.is_endless() && count.limit.degree_in(0) > 0 => "for ever".into(),
                        Some(log) => format!("{} times", self.with_logarithm(&log)),
                        None => format!("{} times", around[depth].text(&count.limit)),
                    };
                    (line.text, line.repeat) = (format!("repeat {count}{index}"), Some(place));
                    around.push(inside);
                }
            }
            lines.push(line);
        }
        lines
    }

    /// The indices inside a repeat, and how its own is introduced. A variable that goes up or down
    /// with the index stands for it.
    fn inside(
        self,
        around: &Indices,
        (count, body): (&ProgramCount, &[Part]),
        values: Option<&Values>,
    ) -> (Indices, String) {
        let (depth, taken) = (around.names.0.len(), &around.names.0);
        let (index, mut inside) = (Polynomial::variable(depth), around.clone());
        let values = values.into_iter().flatten().zip(&self.program.variables);
        let mut counters = values.filter_map(|(value, variable)| {
            let value = value.as_ref().filter(|it| it.degree_in(depth) == 1)?;
            let rate = Some(value.coefficient(depth, 1)).filter(Polynomial::is_constant)?;
            let rate = rate.denominator().is_one().then(|| rate.at(&[]))?;
            let is_plain = count.powers.is_some() || (&rate).abs().is_one();
            (is_plain && !taken.contains(&variable.name))
                .then(|| (variable.name.clone(), value.clone(), rate))
        });
        let plain = || self.free_name(&["k", "j", "i", "r"], taken);
        let counter = counters.next();
        let is_telling = counter.is_some() && count.powers.is_some();
        let (name, value, rate) = counter.unwrap_or_else(|| (plain(), index.clone(), IBig::ONE));
        let rounds = match count.powers.map(|it| (it, it.first(&count.limit))) {
            Some((powers, first)) => [first.clone(), powers.after(&first)],
            None => [0, 1].map(Polynomial::constant),
        };
        let [first, second] = rounds.map(|round| around.text(&value.with(depth, &round)));
        let gained = &index - &around.shown(&value.coefficient(depth, 0));
        (inside.meanings).push((&gained * &rate.signum()).over(&rate.abs()));
        if !Item::uses(body, depth) && !is_telling {
            inside.names.0.push(String::new());
            return (inside, String::new());
        }
        let text = format!(", for {name} = {first}, {second}, …");
        inside.names.0.push(name);
        (inside, text)
    }

    /// `lines 4–5, where key < a[j]: j −= 1`.
    fn step(self, t: usize) -> String {
        let (step, wording) = (&self.program.steps[t], Wording::of(self.program).within(t));
        let mut text = match &step.lines[..] {
            [] if step.source == 0 => "start".into(),
            [] => format!("on to {}", self.program.places[step.target].name),
            lines => source_lines(lines),
        };
        let mut needs = self.tests_in_words(t);
        for &(_, at) in self.shown.steers_by.iter().filter(|it| it.0 == t) {
            let (own, unknown) = (self.program.variables.len() + at, &step.unknowns[at]);
            let is_kept = step
                .update
                .iter()
                .any(|(_, it)| it.coefficient(own).is_some());
            if is_kept && matches!(unknown.value, Value::Data(_)) {
                needs.push(format!("{} is {}", unknown.text, self.chosen(t, at)));
            }
        }
        if !needs.is_empty() {
            text += &format!(", where {}", all_of(needs));
        }
        let updates = step.update.iter().map(|(x, value)| {
            let (name, change) = (
                &self.program.variables[*x].name,
                value - &Linear::variable(*x),
            );
            match wording.sum(&change) {
                // The source's own words for a quotient may be the whole assignment.
                _ if wording.sum(value).starts_with(name) && wording.sum(value).contains('=') => {
                    wording.sum(value)
                }
                _ if change.coefficient(*x).is_some() => format!("{name} = {}", wording.sum(value)),
                by if by.starts_with('−') => format!("{name} −= {}", wording.sum(&-&change)),
                by => format!("{name} += {by}"),
            }
        });
        match Vec::from_iter(updates) {
            updates if updates.is_empty() => text,
            updates => format!("{text}: {}", updates.join(", ")),
        }
    }

    fn chosen(self, t: usize, at: usize) -> String {
        let Some(choice) = self.run.data.get(&(t, at)) else {
            return "0".into();
        };
        let whole = &choice.plus + &Polynomial::constant(choice.value.constant.clone());
        let fixed = self.with_logarithm(&whole);
        let varying = Wording::of(self.program)
            .within(t)
            .sum(&choice.value.with_constant(0));
        match fixed.strip_prefix('−') {
            _ if choice.value.is_constant() => fixed,
            _ if whole.is_zero() => varying,
            Some(size) => format!("{varying} − {size}"),
            None => format!("{varying} + {fixed}"),
        }
    }
}
