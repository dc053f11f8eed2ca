//! The revised simplex method in floating point. It finds a basis; the answers are worked out
//! from that basis in integers, and the caller still has to check their signs.

use dashu_int::IBig;

use super::factors::Factors;
use super::pricing::Pricing;
use super::refine::solve_exactly;
use super::sparse::{Accumulator, Entry, Packed};
use crate::algebra::{Sparse, dense, weighted};
use crate::analysis::work::Work;

/// A smaller rate does not stop an entering variable.
const SMALLEST_PIVOT: f64 = 1e-7;
/// How far a variable may overshoot 0, so that a larger pivot can be taken.
const OVERSHOOT: f64 = 1e-9;
/// With more pivots than this for each variable, rounding errors are leading in circles.
const PIVOTS_PER_VARIABLE: usize = 30;

pub(in crate::analysis) enum Outcome {
    Optimal,
    Ray(Ray),
    /// Rounding errors have taken over.
    Lost,
}

/// An edge that never ends.
pub(in crate::analysis) struct Ray {
    entering: usize,
    /// By position, how fast each basic variable falls along it.
    rates: Vec<Entry>,
}

/// The equations are `left over − Σ μ·v = supply`, one for each row.
pub(in crate::analysis) struct Simplex<'v> {
    vectors: &'v [Sparse],
    columns: Packed,
    rows: Packed,
    /// The objective is the sum of these variables.
    wanted: Vec<bool>,
    /// The variable at each position, and its value.
    basis: Vec<usize>,
    values: Vec<f64>,
    is_basic: Vec<bool>,
    factors: Factors,
    pricing: Pricing,
    sum: Accumulator,
    pivots_left: usize,
    /// Counted since the last choice of a variable.
    recent_work: usize,
}

impl<'v> Simplex<'v> {
    /// The rows get uneven supplies. That keeps the method from stalling, and changes no ray and
    /// nothing that the prices prove.
    pub fn new(vectors: &'v [Sparse], rows: usize) -> Self {
        let mut columns = Packed::new();
        (0..rows).for_each(|row| columns.push([(row, 1.0)]));
        let (factors, basis) = Factors::of(&columns).expect("the identity is not singular");
        for vector in vectors {
            columns.push(vector.iter().map(|(row, v)| (*row, -v.to_f64().value())));
        }
        let variables = columns.count();
        let supply = |&row: &usize| 1.0 + scattered(row);
        Self {
            vectors,
            rows: columns.transposed(rows),
            pricing: Pricing::new((0..variables).map(|x| squared_length(columns.get(x)))),
            columns,
            wanted: vec![false; variables],
            values: basis.iter().map(supply).collect(),
            basis,
            is_basic: (0..variables).map(|x| x < rows).collect(),
            factors,
            sum: Accumulator::new(variables),
            pivots_left: PIVOTS_PER_VARIABLE * variables,
            recent_work: 0,
        }
    }

    /// Adds these variables to the objective, which starts empty.
    pub fn want(&mut self, variables: impl Iterator<Item = usize>) {
        variables.for_each(|variable| self.wanted[variable] = true);
        self.reprice();
    }

    /// Before the first pivot: makes the supplies these, give or take a little.
    pub fn set_supplies(&mut self, supplies: &[IBig]) {
        for (value, &row) in self.values.iter_mut().zip(&self.basis) {
            *value = supplies[row].to_f64().value() + 1e-6 * *value;
        }
    }

    /// `None` if the budget runs out. The search can then go on from where it is.
    pub fn maximize(&mut self, work: &mut Work) -> Option<Outcome> {
        loop {
            let recent = std::mem::take(&mut self.recent_work) + self.factors.take_work();
            // Choosing may take a share of the time that the pivots take.
            let sample = 32 + recent / 16;
            work.spend(100 + recent + sample)?;
            let Some(entering) = self.pricing.choose(sample) else {
                return Some(Outcome::Optimal);
            };
            let column = self.factors.solve(self.columns.get(entering));
            self.recent_work += 4 * column.len();
            let lost = column.iter().filter(|(at, _)| self.wanted[self.basis[*at]]);
            let profit = f64::from(self.wanted[entering]) - lost.map(|(_, v)| v).sum::<f64>();
            let expected = self.pricing.profit(entering);
            self.pricing.set_profit(entering, profit);
            if self.pivots_left == 0 || !profit.is_finite() {
                return Some(Outcome::Lost);
            }
            self.pivots_left -= 1;
            if (profit - expected).abs() > 0.1 * expected.abs() {
                continue;
            }
            let direction = profit.signum();
            let Some(pivot) = self.first_exhausted(&column, direction) else {
                let rates = column.iter().map(|&(at, v)| (at, v * direction)).collect();
                return Some(Outcome::Ray(Ray { entering, rates }));
            };
            self.pivot(entering, pivot, &column);
            if self.factors.are_stale(2 * self.columns.size()) && self.refactor().is_none() {
                self.pivots_left = 0;
                return Some(Outcome::Lost);
            }
        }
    }

    /// Takes the variables that the ray raises out of the objective. They may be negative from
    /// now on, since more of the ray would make up for that.
    pub fn release(&mut self, ray: &Ray) {
        let mut devalued = Vec::new();
        for &(at, _) in ray.rates.iter().filter(|(_, v)| *v < -SMALLEST_PIVOT) {
            self.pricing.set_free(self.basis[at]);
            if std::mem::take(&mut self.wanted[self.basis[at]]) {
                devalued.push((at, 1.0));
            }
        }
        if !devalued.is_empty() {
            for (variable, rate) in self.combined_equations(&devalued) {
                (self.pricing).set_profit(variable, self.pricing.profit(variable) + rate);
            }
        }
        self.wanted[ray.entering] = false;
        self.pricing.set_profit(ray.entering, 0.0);
        self.pricing.set_free(ray.entering);
    }

    /// The basic variable that first reaches 0, or one with a larger rate that nearly does.
    fn first_exhausted(&self, column: &[Entry], direction: f64) -> Option<Entry> {
        let falls = |&&(at, rate): &&Entry| {
            rate * direction > SMALLEST_PIVOT && !self.pricing.is_free(self.basis[at])
        };
        let falling: Vec<Entry> = column.iter().filter(falls).copied().collect();
        let reach = |&(at, rate): &Entry| (self.values[at] + OVERSHOOT) / rate.abs();
        let furthest = falling.iter().map(reach).fold(f64::INFINITY, f64::min);
        let in_reach = |&(at, rate): &Entry| self.values[at] / rate.abs() <= furthest;
        let candidates = falling.into_iter().filter(in_reach);
        candidates.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
    }

    fn pivot(&mut self, entering: usize, (position, pivot): Entry, column: &[Entry]) {
        let amount = self.values[position] / pivot;
        for &(at, rate) in column {
            self.values[at] = (self.values[at] - amount * rate).max(0.0);
        }
        self.values[position] = amount;

        let leaving = self.basis[position];
        let profit = self.pricing.profit(entering) / pivot;
        let length = squared_length(column) / (pivot * pivot);
        (self.is_basic[entering], self.is_basic[leaving]) = (true, false);
        self.pricing.set_profit(entering, 0.0);
        let rates = self.combined_equations(&[(position, 1.0)]);
        let overlaps = self.factors.solve_transposed(column);
        self.recent_work += 2 * self.sum.add(1.0, &overlaps);
        for (variable, rate) in rates {
            (self.pricing).set_profit(variable, self.pricing.profit(variable) - profit * rate);
            // Its edge changes by a multiple of the entering one (Goldfarb and Reid, 1977).
            let (entries, multiple) = (self.columns.get(variable), rate / pivot);
            let change = length * rate * rate - 2.0 * multiple * self.sum.dot(entries);
            (self.pricing).lengthen(variable, change, 1.0 + multiple * multiple);
            self.recent_work += entries.len();
        }
        self.sum.take();
        self.pricing.set_length(leaving, length);
        self.basis[position] = entering;
        self.factors.replace((position, pivot), column);
    }

    /// How fast a weighted sum of basic variables falls as each other variable grows.
    fn combined_equations(&mut self, by_position: &[Entry]) -> Vec<Entry> {
        for (row, factor) in self.factors.solve_transposed(by_position) {
            self.recent_work += self.sum.add(factor, self.rows.get(row));
        }
        let mut rates = self.sum.take();
        self.recent_work += 4 * rates.len() + self.wanted.len() / 64;
        rates.retain(|(variable, _)| !self.is_basic[*variable]);
        rates
    }

    fn refactor(&mut self) -> Option<()> {
        let mut columns = Packed::new();
        for &variable in &self.basis {
            columns.push(self.columns.get(variable).iter().copied());
        }
        let order;
        (self.factors, order) = Factors::of(&columns)?;
        self.basis = order.iter().map(|&at| self.basis[at]).collect();
        self.values = order.iter().map(|&at| self.values[at]).collect();
        self.reprice();
        Some(())
    }

    fn wanted_positions(&self) -> impl Iterator<Item = usize> {
        (0..self.basis.len()).filter(|&at| self.wanted[self.basis[at]])
    }

    /// Works out every profit afresh.
    fn reprice(&mut self) {
        let objective: Vec<Entry> = self.wanted_positions().map(|at| (at, 1.0)).collect();
        let mut rates = self.combined_equations(&objective).into_iter().peekable();
        for variable in (0..self.wanted.len()).filter(|&x| !self.is_basic[x]) {
            let rate = rates
                .next_if(|(x, _)| *x == variable)
                .map_or(0.0, |(_, v)| v);
            (self.pricing).set_profit(variable, f64::from(self.wanted[variable]) - rate);
        }
        self.recent_work += 2 * self.wanted.len();
    }

    /// The weights at an optimum, and their denominator.
    pub fn row_prices(&mut self, work: &mut Work) -> Option<(Vec<IBig>, IBig)> {
        let rows = self.basis.len();
        let objective = dense(self.wanted_positions().map(|at| (at, IBig::ONE)), rows);
        let exact = |prices: &[IBig]| {
            let price = |&variable: &usize| match variable.checked_sub(rows) {
                None => prices[variable].clone(),
                Some(vector) => -weighted(&self.vectors[vector], prices),
            };
            self.basis.iter().map(price).collect()
        };
        let approximate = |target: &[Entry]| {
            let solution = self.factors.solve_transposed(target);
            work.spend(self.factors.take_work() + 40 * rows)?;
            Some(solution)
        };
        solve_exactly(&objective, exact, approximate)
    }

    /// The counts along a ray, when none has been released.
    pub fn ray_counts(&mut self, ray: &Ray, work: &mut Work) -> Option<Vec<IBig>> {
        let rows = self.basis.len();
        let Some(entering) = ray.entering.checked_sub(rows) else {
            let taken = dense([(ray.entering, IBig::NEG_ONE)], rows);
            return Some(self.basic_counts(&taken, work)?.0);
        };
        let supplied = dense(self.vectors[entering].clone(), rows);
        let (mut counts, denominator) = self.basic_counts(&supplied, work)?;
        counts[entering] = denominator;
        Some(counts)
    }

    /// The counts that this basis gives to a supply for each row, and their denominator.
    pub fn basic_counts(&mut self, supply: &[IBig], work: &mut Work) -> Option<(Vec<IBig>, IBig)> {
        let rows = self.basis.len();
        let exact = |values: &[IBig]| {
            let mut totals = vec![IBig::ZERO; rows];
            for (&variable, value) in self.basis.iter().zip(values).filter(|(_, v)| !v.is_zero()) {
                match variable.checked_sub(rows) {
                    None => totals[variable] += value,
                    Some(vector) => (self.vectors[vector].iter())
                        .for_each(|(row, change)| totals[*row] -= change * value),
                }
            }
            totals
        };
        let approximate = |target: &[Entry]| {
            let solution = self.factors.solve(target);
            work.spend(self.factors.take_work() + 40 * rows)?;
            Some(solution)
        };
        let (values, denominator) = solve_exactly(supply, exact, approximate)?;
        let counts = (self.basis.iter().zip(values))
            .filter_map(|(variable, value)| Some((variable.checked_sub(rows)?, value)));
        Some((dense(counts, self.vectors.len()), denominator))
    }
}

fn squared_length(column: &[Entry]) -> f64 {
    1.0 + column.iter().map(|(_, value)| value * value).sum::<f64>()
}

/// A number from 0 to 1 that has no simple relation to those of other rows.
fn scattered(row: usize) -> f64 {
    let mixed = (row as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93);
    (mixed >> 11) as f64 / (1_u64 << 53) as f64
}
