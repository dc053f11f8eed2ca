//! Chooses the variable that enters the basis: the steepest edge among some of the candidates.

use std::collections::VecDeque;

/// A smaller profit is taken for a rounding error.
const WORTHWHILE: f64 = 1e-7;

#[derive(Clone)]
struct Offer {
    /// What one unit of the variable adds to the objective. It is 0 in the basis.
    profit: f64,
    /// The square of the length of its edge.
    length: f64,
    is_free: bool,
    is_listed: bool,
}

impl Offer {
    #[inline(always)]
    fn improves(&self) -> bool {
        self.profit > WORTHWHILE || (self.is_free && self.profit < -WORTHWHILE)
    }
}

pub(super) struct Pricing {
    offers: Vec<Offer>,
    /// Every variable that improves the objective, and some that no longer do.
    candidates: VecDeque<usize>,
}

impl Pricing {
    pub fn new(lengths: impl Iterator<Item = f64>) -> Self {
        let offer = |length| Offer {
            profit: 0.0,
            length,
            is_free: false,
            is_listed: false,
        };
        Self {
            offers: lengths.map(offer).collect(),
            candidates: VecDeque::new(),
        }
    }

    #[inline(always)]
    pub fn profit(&self, variable: usize) -> f64 {
        self.offers[variable].profit
    }

    #[inline(always)]
    pub fn set_profit(&mut self, variable: usize, profit: f64) {
        let offer = &mut self.offers[variable];
        offer.profit = profit;
        if !offer.is_listed && offer.improves() {
            offer.is_listed = true;
            self.candidates.push_front(variable);
        }
    }

    #[inline(always)]
    pub fn lengthen(&mut self, variable: usize, by: f64, at_least: f64) {
        let length = &mut self.offers[variable].length;
        *length = at_least.max(*length + by);
    }

    pub fn set_length(&mut self, variable: usize, length: f64) {
        self.offers[variable].length = length;
    }

    /// Whether the variable may be negative.
    #[inline(always)]
    pub fn is_free(&self, variable: usize) -> bool {
        self.offers[variable].is_free
    }

    pub fn set_free(&mut self, variable: usize) {
        self.offers[variable].is_free = true;
        self.set_profit(variable, self.profit(variable));
    }

    /// The best of the next `sample` candidates, the newest first. `None` if there is none at all.
    pub fn choose(&mut self, mut sample: usize) -> Option<usize> {
        let (mut best, mut best_slope) = (None, -1.0);
        for _ in 0..self.candidates.len() {
            let variable = self.candidates.pop_front()?;
            let offer = &mut self.offers[variable];
            offer.is_listed = offer.improves();
            if offer.is_listed {
                self.candidates.push_back(variable);
                let slope = offer.profit * offer.profit / offer.length;
                if slope > best_slope || best.is_none() {
                    (best, best_slope) = (Some(variable), slope);
                }
                sample -= 1;
                if sample == 0 {
                    break;
                }
            }
        }
        best
    }
}
