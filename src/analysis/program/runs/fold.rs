//! Takes the last rounds of a loop, if they are alike, as the first of a repeat.

use dashu_int::IBig;

use super::choose::FORESIGHT;
use super::count::most_rounds;
use super::walk::{End, Walk};
use crate::algebra::Polynomial;
use crate::analysis::schedule::fit::{are_alike, body_through};
use crate::certificate::Signs;
use crate::certificate::program::{Demand, Notes, Part, Point, Values, at_round};
use crate::certificate::schedule::{Item, ProgramCount};

const LONGEST_ROUND: usize = 60;
/// A fold is tried after so many like rounds, and the walk ends after the last.
const ATTEMPTS: [usize; 7] = [2, 3, 4, 5, 9, 17, 34];
/// Until then, a fold that loses a value waits for one of several rounds at a time.
const LOSSY_FROM: usize = 9;
const MOST_AT_A_TIME: usize = 4;
/// So many rounds fit counts that are cubic in the index.
const MOST_FITTED: usize = 4;
/// The last rounds of a loop may differ from the others.
const ODD_ROUNDS: usize = 3;
/// As many terms as it costs to find the sign of one polynomial.
const PER_SIGN: usize = 12;

/// How many stretches of this `length` at the end of `items` are alike.
pub(super) fn like_rounds(items: &[Part], length: usize) -> usize {
    let last = &items[items.len() - length..];
    let stretches = items.rchunks_exact(length);
    stretches.take_while(|it| are_alike(it, last)).count()
}

fn shifted(body: &[Part], by: isize) -> Vec<Part> {
    let index = &Polynomial::variable(1) + &Polynomial::constant(by);
    let shift = |item: &Part| item.with_counts(&|count| count.with(1, &index));
    body.iter().map(shift).collect()
}

impl Walk<'_, '_, '_> {
    /// Says whether it has folded the last items into one.
    pub fn fold(&mut self) -> Result<bool, End> {
        let (end, head) = (self.trace.items.len(), self.here().place);
        let mut shortest = None;
        for length in 1..=LONGEST_ROUND.min(end / 2) {
            let place = self.trace.points[end - length].place;
            // A round begins where its loop was entered, so it passes no place that was met earlier.
            if self.first_met[place] < self.first_met[head] {
                break;
            }
            let rounds = like_rounds(&self.trace.items, length);
            if place != head || rounds < 2 {
                continue;
            }
            let (period, span) = *shortest.get_or_insert((length, length * rounds));
            let is_multiple = length > period && 2 * length <= span;
            let is_fresh =
                length <= MOST_AT_A_TIME * period && rounds <= 3 && span == length * rounds;
            if is_multiple && !is_fresh || !ATTEMPTS.contains(&rounds) {
                continue;
            }
            for fitted in [2, rounds.min(MOST_FITTED)].into_iter().take(rounds - 1) {
                let from = end - fitted * length;
                let body = body_through(&Vec::from_iter(self.trace.items[from..].chunks(length)));
                let is_curved = |(_, item): &(usize, &Part)| matches!(item, Item::Repeat(count, _) if count.limit.degree_in(1) > 1);
                let body = body.filter(|it| fitted == 2 || Item::lines(it).iter().any(is_curved));
                if let Some(body) = body
                    && (fitted == 2 && !is_multiple && self.repeat_over_powers(length, &body)?
                        || self.repeat(from, fitted, body, rounds >= LOSSY_FROM)?)
                {
                    return Ok(true);
                }
            }
            if ATTEMPTS.last() == Some(&rounds) {
                return Err(End::Unfolded);
            }
        }
        Ok(false)
    }

    /// Says whether `body` can be repeated `from` there on, at least as often as it has been.
    fn repeat(
        &mut self,
        from: usize,
        rounds: usize,
        body: Vec<Part>,
        may_lose: bool,
    ) -> Result<bool, End> {
        let Some(notes) = self.rounds_from(from, &Polynomial::ZERO.into(), &body)? else {
            return Ok(false);
        };
        let (entry, values) = (&self.trace.points[from], &notes.rounds[0]);
        let is_lost = |x: usize| entry.values[x].is_some() && values[x].is_none();
        if !may_lose && (0..values.len()).any(is_lost) {
            return Ok(false);
        }
        let most = most_rounds(&notes.demands, &mut self.follower.effort);
        let Some(most) = most else {
            let count = Polynomial::variable(0);
            if !self.holds(&notes.demands, &count.clone().into())? {
                return Ok(false);
            }
            self.put(from, count, body, values)?;
            return Err(End::Unlimited);
        };
        let counts = (0..=ODD_ROUNDS).map(|fewer| &most - &Polynomial::constant(fewer));
        for count in counts.take_while(|it| it.eventual_cmp(&Polynomial::constant(rounds)).is_ge())
        {
            if !self.holds(&notes.demands, &count.clone().into())? {
                continue;
            }
            if !count.denominator().is_one() {
                return Err(End::Fraction(count.denominator().clone()));
            }
            let count = self.short_of_the_brink(count, &body, values);
            self.put(from, count, body, values)?;
            return Ok(true);
        }
        Ok(false)
    }

    /// `None` if some demand can never be met. A plain `count` does not matter.
    pub fn rounds_from(
        &mut self,
        from: usize,
        count: &ProgramCount,
        body: &[Part],
    ) -> Result<Option<Notes>, End> {
        let entry = &self.trace.points[from];
        let notes = (self.follower).rounds(entry, (count, body), &mut Vec::new(), true);
        self.pay(0)?;
        let may_hold = |notes: &Notes| !notes.demands.iter().any(|it| it.value.is_constant());
        Ok(notes.ok().filter(may_hold))
    }

    pub fn holds(&mut self, demands: &[Demand], count: &ProgramCount) -> Result<bool, End> {
        let mut signs = Signs::new();
        let mut demands = demands.iter().map(|demand| demand.within(count, 1));
        let holds = demands.all(|demand| signs.show(&demand.value, &demand.counts).is_some());
        self.pay(PER_SIGN * signs.seen)?;
        Ok(holds)
    }

    pub fn after_rounds(&self, values: &Values, count: &Polynomial) -> Point {
        Point {
            place: self.here().place,
            values: at_round(values, 1, count),
        }
    }

    /// A few rounds fewer, if another step can then keep the run in its loops for longer.
    fn short_of_the_brink(
        &mut self,
        count: Polynomial,
        body: &[Part],
        values: &Values,
    ) -> Polynomial {
        let steps = body.iter().map(|item| match item {
            Item::Transition(t) => Some(*t),
            Item::Repeat(..) => None,
        });
        let steps = steps.collect::<Option<Vec<_>>>().unwrap_or_default();
        if !self.plan.is_wary || count.is_constant() || !steps.iter().any(|&t| self.had_choice[t]) {
            return count;
        }
        let lasting = (0..=ODD_ROUNDS).find_map(|fewer| {
            let count = &count - &Polynomial::constant(fewer);
            let at = self.after_rounds(values, &count);
            self.lasts(&at, FORESIGHT + fewer * steps.len())
                .then_some(count)
        });
        lasting.unwrap_or(count)
    }

    /// Puts the repeat in the place of all `from` there on. Rounds before that, in which an inner
    /// loop was short, did not look like the rest, and may be all the same.
    fn put(
        &mut self,
        mut from: usize,
        mut count: Polynomial,
        mut body: Vec<Part>,
        values: &Values,
    ) -> Result<(), End> {
        let mut after = self.after_rounds(values, &count);
        let is_unlimited = self.plan.is_concrete() && !count.is_constant();
        let mut starts = Vec::new();
        loop {
            let round = Polynomial::constant(IBig::NEG_ONE - starts.len());
            let earlier = self.after_rounds(values, &round);
            let is_it = |point: &Point| {
                let mut pairs = earlier.values.iter().zip(&point.values);
                point.place == earlier.place && pairs.all(|(own, it)| own.is_none() || own == it)
            };
            let before = &self.trace.points[..*starts.last().unwrap_or(&from)];
            match before.iter().rposition(is_it) {
                Some(start) => starts.push(start),
                None => break,
            }
        }
        for (last, &start) in starts.iter().enumerate().rev().take(1 + ODD_ROUNDS) {
            let longer = shifted(&body, -1 - last as isize);
            let more = Polynomial::constant(if is_unlimited { 0 } else { last + 1 });
            let total = &count + &more;
            if let Some(notes) = self.rounds_from(start, &total.clone().into(), &longer)?
                && let end = self.after_rounds(&notes.rounds[0], &total)
                && (is_unlimited || end == after)
                && self.holds(&notes.demands, &total.clone().into())?
            {
                (from, count, body, after) = (start, total, longer, end);
                break;
            }
        }
        self.replace(from, Item::Repeat(count.into(), body), after);
        Ok(())
    }

    pub fn replace(&mut self, from: usize, item: Part, after: Point) {
        self.trace.items.truncate(from);
        self.trace.points.truncate(from + 1);
        self.trace.items.push(item);
        self.trace.points.push(after);
    }
}
