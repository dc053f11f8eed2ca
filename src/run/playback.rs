//! A checked schedule at one `n`. Any moment of it is worked out from the counts, and no step is
//! taken one by one, so a run of any length can be played.

use dashu_int::IBig;

use crate::algebra::{Polynomial, Sparse, sum};
use crate::certificate::Follower;
use crate::certificate::schedule::{Item, Round, Schedule, Tally, firings, length};
use crate::model::Model;

/// Each multiplies the length, so more would only be larger numbers.
const MOST_ROUNDS: usize = 64;

/// A line of the schedule, numbered in reading order.
struct Node {
    line: usize,
    kind: Kind,
}

enum Kind {
    Transition(usize),
    Repeat {
        count: Polynomial,
        /// Of the rounds before the one that its index names.
        firings: Tally,
        length: Polynomial,
        body: Vec<Node>,
    },
}

pub(crate) struct Playback {
    pub n: IBig,
    pub m: IBig,
    pub length: IBig,
    first: Vec<IBig>,
    body: Vec<Node>,
    /// Of an exponential run: its round, and the `k` of each time that it is taken.
    round: Vec<Node>,
    scales: Vec<IBig>,
}

/// Where a run stands after some steps.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Moment {
    pub firings: Sparse,
    pub counters: Vec<IBig>,
    /// The line and the transition of the next step.
    pub next: Option<(usize, usize)>,
    /// The repeats that the next step lies in, outermost first.
    pub within: Vec<OpenRepeat>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OpenRepeat {
    pub line: usize,
    pub index: IBig,
    pub count: IBig,
    /// The step after its last.
    pub end: IBig,
}

impl Playback {
    /// For the largest `m` that `n` allows. An `n` that is too small, or that a guard from above
    /// might notice, gives way to the schedule's own.
    pub fn new(
        model: &Model,
        is_from_start: bool,
        (schedule, round): (&Schedule, Option<&Round>),
        n: IBig,
    ) -> Self {
        let m = scale_within(&schedule.n, &n).max(schedule.from.into());
        let own = schedule.n.at(std::slice::from_ref(&m));
        let n = match is_from_start && model.has_upper_guard() {
            true => own,
            false => own.max(n),
        };
        let follower = Follower::new(model, is_from_start);
        let first = follower.first_values(&Polynomial::constant(n.clone()));
        let mut line = 0;
        let body = nodes(&schedule.body, 0, &mut line);
        // The rounds have a line of their own.
        line += 1;
        let mut playback = Self {
            length: IBig::ZERO,
            first: first.iter().map(|value| value.at(&[])).collect(),
            body,
            round: round.map_or(Vec::new(), |round| nodes(&round.body, 0, &mut line)),
            scales: Vec::new(),
            n,
            m,
        };
        loop {
            let end = playback.after(model, None);
            playback.length = end.firings.iter().map(|(_, count)| count).sum();
            match round.and_then(|round| next_scale(round, &end.counters)) {
                Some(k) if playback.scales.len() < MOST_ROUNDS => playback.scales.push(k),
                _ => return playback,
            }
        }
    }

    /// After so many `steps`, or else at the end.
    pub fn after(&self, model: &Model, steps: Option<&IBig>) -> Moment {
        let mut walk = Walk {
            steps,
            taken: IBig::ZERO,
            moment: Moment::default(),
        };
        walk.take(&self.body, &mut vec![self.m.clone()]);
        for (index, k) in self.scales.iter().enumerate() {
            let before = walk.taken.clone();
            if walk.moment.next.is_none() && walk.take(&self.round, &mut vec![k.clone()]) {
                let whole = self.round.iter().map(|node| node.length(k));
                let open = OpenRepeat {
                    line: self.round[0].line - 1,
                    index: index.into(),
                    count: self.scales.len().into(),
                    end: before + whole.sum::<IBig>(),
                };
                walk.moment.within.insert(0, open);
            }
        }
        let mut moment = walk.moment;
        moment.firings = sum(moment.firings);
        moment.counters.clone_from(&self.first);
        for (t, count) in &moment.firings {
            let changes = model.transitions[*t].effect.times(count.clone());
            changes.for_each(|(x, change)| moment.counters[x] += change);
        }
        moment
    }
}

/// The largest scale at which the growing `linear` is at most `value`, unless that is negative.
fn scale_within(linear: &Polynomial, value: &IBig) -> IBig {
    let [constant, slope] = [0, 1].map(|exponent| linear.coefficient(0, exponent).at(&[]));
    (value - constant) / slope
}

/// The largest `k` that the counters allow, if they allow another round.
fn next_scale(round: &Round, counters: &[IBig]) -> Option<IBig> {
    let multiplied = round.needs.iter().filter(|(_, need)| !need.is_constant());
    let k = [multiplied
        .map(|(x, need)| scale_within(need, &counters[*x]))
        .min()?];
    let is_enough = round
        .needs
        .iter()
        .all(|(x, need)| need.at(&k) <= counters[*x]);
    let [k] = k;
    (is_enough && k >= round.from.into()).then_some(k)
}

fn nodes(items: &[Item], depth: usize, next_line: &mut usize) -> Vec<Node> {
    let node = |item: &Item| {
        let line = std::mem::replace(next_line, *next_line + 1);
        let kind = match item {
            Item::Transition(t) => Kind::Transition(*t),
            Item::Repeat(count, body) => {
                let index = depth + 1;
                let mut firings = firings(body, index).expect("the schedule has been checked");
                for each in firings.values_mut() {
                    *each = each.sum_below(index, &Polynomial::variable(index));
                }
                Kind::Repeat {
                    count: count.clone(),
                    length: length(&firings),
                    firings,
                    body: nodes(body, index, next_line),
                }
            }
        };
        Node { line, kind }
    };
    items.iter().map(node).collect()
}

impl Node {
    /// For one outside every repeat.
    fn length(&self, scale: &IBig) -> IBig {
        match &self.kind {
            Kind::Transition(_) => IBig::ONE,
            Kind::Repeat { count, length, .. } => {
                length.at(&[scale.clone(), count.at(std::slice::from_ref(scale))])
            }
        }
    }
}

struct Walk<'a> {
    steps: Option<&'a IBig>,
    taken: IBig,
    moment: Moment,
}

impl Walk<'_> {
    /// Says whether the steps ran out among `nodes`.
    fn take(&mut self, nodes: &[Node], variables: &mut Vec<IBig>) -> bool {
        for Node { line, kind } in nodes {
            let Kind::Repeat {
                count,
                firings,
                length,
                body,
            } = kind
            else {
                let Kind::Transition(t) = *kind else { continue };
                if self.steps == Some(&self.taken) {
                    self.moment.next = Some((*line, t));
                    return true;
                }
                self.taken += 1;
                self.moment.firings.push((t, IBig::ONE));
                continue;
            };
            let count = count.at(variables);
            let after = |rounds: &IBig| {
                &self.taken + length.at(&[&variables[..], std::slice::from_ref(rounds)].concat())
            };
            let end = after(&count);
            // The most whole rounds that fit.
            let (mut low, mut high) = (IBig::ZERO, count.clone());
            match self.steps.filter(|&steps| *steps < end) {
                None => low = count.clone(),
                // Rounds of one length need no search, however many digits their number has.
                Some(steps) if length.degree_in(variables.len()) == 1 => {
                    low = (steps - &self.taken) / (after(&IBig::ONE) - &self.taken);
                }
                Some(steps) => {
                    while &high - &low > IBig::ONE {
                        let middle = (&low + &high) / 2;
                        match after(&middle) <= *steps {
                            true => low = middle,
                            false => high = middle,
                        }
                    }
                }
            }
            self.taken = after(&low);
            variables.push(low.clone());
            let whole = firings.iter().map(|(t, count)| (*t, count.at(variables)));
            self.moment.firings.extend(whole);
            if low < count {
                let (line, index) = (*line, low);
                self.moment.within.push(OpenRepeat {
                    line,
                    index,
                    count,
                    end,
                });
                return self.take(body, variables);
            }
            variables.pop();
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use crate::examples;
    use crate::explain::Answer;
    use crate::run::{Configuration, Simulator};
    use crate::testing::{model, proved};

    #[test]
    fn the_simulator_takes_every_step_of_each_example_and_agrees_on_the_counters() {
        let triangle = "program\ninput a\nwhile a > 0 { a--; while b > 0 { b--; c++ }; while c > 0 { c--; b++ }; b++ }";
        let (mut played, mut with_rounds) = (0, 0);
        for source in examples::all()
            .map(|example| example.source)
            .chain([triangle])
        {
            let (model, mut simulator) = (model(source), None);
            let proved = proved(&model);
            let Some(playback) = Answer::of(&model, &proved).unwrap().playback(Some(7)) else {
                continue;
            };
            for step in 0..400 {
                let moment = playback.after(&model, Some(&step.into()));
                assert_eq!(
                    moment.next.is_none(),
                    playback.length <= step.into(),
                    "{source}"
                );
                let Some((_, t)) = moment.next else { break };
                let first =
                    Configuration::first(&model, model.transitions[t].source, playback.n.clone());
                let simulator = simulator.get_or_insert(Simulator::new(first));
                assert_eq!(simulator.now().counters, moment.counters, "{source}");
                assert_eq!(simulator.fire(&model, t), Ok(()), "{source}");
                assert!(moment.within.iter().all(|open| open.end > step.into()));
            }
            played += 1;
            with_rounds += usize::from(playback.scales.len() > 1);
        }
        assert!(played >= 12 && with_rounds >= 2, "{played}, {with_rounds}");
    }
}
