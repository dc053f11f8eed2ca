//! The run that reaches a lower bound: as pseudo-code, with its length, and why it can be taken.

use dashu_int::IBig;

use super::claim::power;
use super::formula::term;
use super::words::{self, agree};
use super::{Answer, Finding, Part, Table};
use crate::algebra::{Polynomial, Sparse, common_multiple, negative, shorten_sparse, sum};
use crate::certificate::schedule::{Item, Names, Round, Schedule, Tally, firings, length, written};
use crate::model::{Model, simple_cycles};
use crate::notation::{number, superscript};
use crate::run::Playback;

/// The scale at which a run is first shown, by its degree. It shows the pattern, and can be watched.
const TELLING_SCALES: [u64; 4] = [8, 8, 5, 3];

/// A line of pseudo-code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Line {
    pub depth: usize,
    pub text: String,
    /// The places, in reading order, of the repeat and of the transition that it stands for. A
    /// repeat of one transition has both.
    pub repeat: Option<usize>,
    pub step: Option<usize>,
}

/// The cycles that a run takes most often, in their proportions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Mix {
    pub transitions: Vec<usize>,
    /// The effect of each, times its share.
    pub effects: Vec<Sparse>,
    /// `(−1, 1) + (1, −1) = (0, 0)`, if there are several.
    pub equation: Option<String>,
    pub text: String,
}

fn set(polynomial: &Polynomial, names: &Names) -> String {
    number(written(polynomial, names, "", superscript))
}

fn tally(body: &[Item]) -> Tally {
    firings(body, 0).expect("the schedule has been checked")
}

impl<'a> Answer<'a> {
    /// The run that reaches the lower bound. For exponential growth, a round follows the schedule.
    pub fn run(self) -> Option<(&'a Schedule, Option<&'a Round>)> {
        let runs = self
            .start()
            .map_or(self.proved.runs(), |own| own.runs.as_ref())?;
        let exponential = runs.exponential.as_ref();
        let exponential = exponential.map(|run| (&run.prefix, Some(&run.round)));
        exponential.or(runs.worst.as_ref().map(|worst| (worst, None)))
    }

    /// At this `n`, or else at one that shows the pattern.
    pub fn playback(self, n: Option<u32>) -> Option<Playback> {
        let (schedule, round) = self.run()?;
        let degree = length(&tally(&schedule.body)).degree_in(0) as usize;
        let scale = round.map_or(*TELLING_SCALES.get(degree).unwrap_or(&2), |_| 6);
        let n = n.map_or_else(|| schedule.n.at(&[scale.into()]), IBig::from);
        Some(Playback::new(
            self.model,
            self.claim.is_from_start,
            (schedule, round),
            n,
        ))
    }

    /// The length of the worst run at each `n` of its own, up to `last`. At most about `points`.
    pub fn run_lengths(self, last: u32, points: u64) -> Vec<(IBig, IBig)> {
        let Some((schedule, None)) = self.run().filter(|_| !self.claim.is_loosened()) else {
            return Vec::new();
        };
        let total = length(&tally(&schedule.body));
        let scales = (schedule.from..).step_by((u64::from(last) / points + 1) as usize);
        let lengths = scales.map(|m| (schedule.n.at(&[m.into()]), total.at(&[m.into()])));
        lengths.take_while(|(n, _)| *n <= last.into()).collect()
    }

    /// Where `m` is `n` itself, it is called that.
    fn scale_names(schedule: &Schedule) -> Names {
        Names::of_scale(if schedule.n == Polynomial::variable(0) {
            "n"
        } else {
            "m"
        })
    }

    pub fn code(self) -> Vec<Line> {
        let Some((schedule, round)) = self.run() else {
            return Vec::new();
        };
        let model = &*self.model_as_claimed();
        let mut lines = Vec::new();
        list(
            model,
            &schedule.body,
            &Self::scale_names(schedule),
            0,
            &mut lines,
        );
        if let Some(round) = round {
            let text = "repeat, each time with the largest k that the counters allow".into();
            let (repeat, step) = (Some(next_place(&lines)), None);
            lines.push(Line {
                depth: 0,
                text,
                repeat,
                step,
            });
            list(model, &round.body, &Names::of_scale("k"), 1, &mut lines);
        }
        lines
    }

    /// Where the run begins.
    pub fn run_opening(self) -> Option<String> {
        let (schedule, round) = self.run()?;
        let names = Self::scale_names(schedule);
        let size = match &*names.0[0] {
            "n" => format!("any n ≥ {}", schedule.from),
            _ => format!(
                "n = {}, for any m ≥ {}",
                set(&schedule.n, &names),
                schedule.from
            ),
        };
        if self.claim.is_from_start {
            return Some(format!("Begin at the start, with {size}."));
        }
        let body = round.filter(|_| schedule.body.is_empty());
        let lines = Item::lines(body.map_or(&schedule.body, |round| &round.body));
        let first = lines.into_iter().find_map(|(_, item)| match item {
            Item::Transition(t) => Some(&self.model.states[self.model.transitions[*t].source]),
            Item::Repeat(..) => None,
        });
        Some(format!("Begin in {} with every counter at {size}.", first?))
    }

    /// How long the run is.
    pub fn run_length(self) -> Option<String> {
        let (schedule, round) = self.run()?;
        if let Some(round) = round {
            let (names, changes) = (Names::of_scale("k"), tally(&round.body));
            let changes = crate::certificate::schedule::effect(self.model, &changes);
            let multiplied = round.needs.iter().filter(|(_, need)| !need.is_constant());
            let growths = Vec::from_iter(multiplied.map(|(x, need)| {
                let (name, after) = (&self.model.counters[*x], need + &changes[x]);
                format!(
                    "{name} from {} to {}",
                    set(need, &names),
                    set(&after, &names)
                )
            }));
            return Some(format!(
                "A round takes {}. So k grows by a factor each time, and the other counters last for \
                 Ω(n) rounds: 2^Ω(n) steps.",
                words::list(growths.into_iter())
            ));
        }
        let (total, names) = (length(&tally(&schedule.body)), Self::scale_names(schedule));
        let growth = power(&total.degree_in(0).into());
        let [constant, slope] = [0, 1].map(|exponent| schedule.n.coefficient(0, exponent));
        let in_n = total.with(
            0,
            &(&Polynomial::variable(0) - &constant).over(&slope.at(&[])),
        );
        let mut formula = set(&total, &names);
        if in_n != total && in_n.terms().len() <= 3 && formula.len() < 30 {
            formula += &format!(" = {}", set(&in_n, &Names::of_scale("n")));
        }
        Some(format!("That is {formula} steps, which is Ω({growth})."))
    }

    pub fn mix(self) -> Option<Mix> {
        let (schedule, round) = self.run()?;
        let model = &*self.model_as_claimed();
        let firings = tally(round.map_or(&schedule.body, |round| &round.body));
        let degree = length(&firings).degree_in(0);
        let leading = firings
            .iter()
            .map(|(t, count)| (*t, count.coefficient(0, degree)));
        let leading = Vec::from_iter(leading);
        let scale = (leading.iter()).fold(IBig::ONE, |all, (_, it)| {
            common_multiple(&all, it.denominator())
        });
        let mut counts = sum(leading
            .iter()
            .map(|(t, share)| (*t, (share * &scale).at(&[]))));
        shorten_sparse(&mut counts);

        let (mut effects, mut terms) = (Vec::new(), Vec::new());
        for (cycle, times) in simple_cycles(model, &counts) {
            let effect = model.effect_of(&cycle);
            let factor = if times.is_one() {
                String::new()
            } else {
                format!("{times}·")
            };
            terms.push(factor + &words::per_counter(model, &effect));
            effects.push(sum(effect
                .into_iter()
                .map(|(x, change)| (x, change * &times))));
        }
        let total = sum(effects.iter().flatten().cloned());
        let transitions = Vec::from_iter(counts.iter().map(|(t, _)| *t));
        let (names, written) = (
            words::transitions(model, &transitions),
            words::per_counter(model, &total),
        );
        let among = |sign: bool| {
            let counters = total.iter().filter(|(_, by)| negative(by) == sign);
            words::counters(model, &Vec::from_iter(counters.map(|(x, _)| *x)))
        };
        let (lowered, raised) = (among(true), among(false));
        let cycles = agree(effects.len(), "the cycle", "the cycles");
        let why = match (round, degree, lowered.is_empty()) {
            (Some(_), ..) => format!(
                "Together they raise {raised} and lower nothing. So k rounds of each leave more than they need, by Ω(k)."
            ),
            (_, 1, false) => format!(
                "One round of {cycles} adds {written}, a constant. So counters of size n last for Ω(n) rounds."
            ),
            (.., false) => format!(
                "A round of {cycles} adds {written}. The run first pumps {lowered} high enough for Ω({}) rounds.",
                power(&degree.into())
            ),
            (.., true) => {
                "These cycles undo each other: together they lower no counter. So the run can \
                take one many times, move on, and get it all back from the others. Only the moves \
                between them use anything up."
                    .into()
            }
        };
        Some(Mix {
            equation: (2..=6)
                .contains(&terms.len())
                .then(|| format!("{} = {written}", terms.join(" + "))),
            text: format!("Most steps of the run are {names}.\n{why}"),
            transitions,
            effects,
        })
    }

    /// The normal of the component that the run spends most steps in, with the sum that it makes.
    pub fn falling_sum(self) -> Option<(String, Sparse)> {
        let (model, busiest) = (self.model, *self.mix()?.transitions.first()?);
        let mut components = model.components().into_iter().enumerate();
        let (at, component) = components.find(|(_, it)| it.transitions.contains(&busiest))?;
        let normal = Finding::of(model, self.proved, &Part::whole(at, component)).normal?;
        let weights = sum(normal.into_iter().enumerate());
        let terms = weights
            .iter()
            .map(|(x, weight)| term(weight, &model.counters[*x]));
        let name = Some(Vec::from_iter(terms).join(" + ")).filter(|name| name.len() <= 30);
        let name = name.unwrap_or("weighted sum".into());
        (!weights.iter().any(|(_, weight)| negative(weight))).then_some((name, weights))
    }

    /// For the full report and the command.
    pub(super) fn run_table(self) -> Option<Table> {
        let indented = |line: Line| {
            (
                "\u{a0}\u{a0}".repeat(line.depth) + &line.text,
                String::new(),
            )
        };
        let code = self.code().into_iter().map(indented);
        Some(Table {
            heading: format!(
                "The worst run. {} {}",
                self.run_opening()?,
                self.run_length()?
            ),
            rows: code.collect(),
        })
    }
}

fn next_place(lines: &[Line]) -> usize {
    let last = lines.last().and_then(|line| line.step.or(line.repeat));
    last.map_or(0, |place| place + 1)
}

fn list(model: &Model, items: &[Item], names: &Names, depth: usize, lines: &mut Vec<Line>) {
    for item in items {
        let place = next_place(lines);
        let mut push = |text, repeat, step| {
            lines.push(Line {
                depth,
                text,
                repeat,
                step,
            })
        };
        match item {
            Item::Transition(t) => push(words::transition(model, *t), None, Some(place)),
            Item::Repeat(count, body) => {
                let (head, inside) = (
                    format!("repeat {} times", set(count, names)),
                    names.inside(body),
                );
                if let [Item::Transition(t)] = body[..] {
                    push(
                        format!("{head}: {}", words::transition(model, t)),
                        Some(place),
                        Some(place + 1),
                    );
                    continue;
                }
                let index = inside
                    .index()
                    .map(|index| format!(", for {index} = 0, 1, …"));
                push(head + &index.unwrap_or_default(), Some(place), None);
                list(model, body, &inside, depth + 1, lines);
            }
        }
    }
}
