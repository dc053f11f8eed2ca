//! The simplex method in exact integers, on a sparse tableau.

use dashu_base::BitTest;
use dashu_int::IBig;

use crate::algebra::{
    Sparse, combine, common_divisor, common_multiple, dense, entry, negative, positive, sum,
};
use crate::analysis::work::Work;

/// What it costs to write a machine word of an integer, in the operations of [`Work`].
const WORD: usize = 20;

/// `scale·y = constant + Σ term·x` over the non-basic variables `x`, with a positive `scale`.
#[derive(Default)]
struct Equation {
    scale: IBig,
    constant: IBig,
    terms: Sparse,
}

impl Equation {
    /// Adds `factor / scale` times the other's `y` to this one's. Returns the work done.
    fn add(&mut self, factor: &IBig, other: &Self) -> usize {
        let divisor = common_divisor([&other.scale, factor]);
        let (own, factor) = (&other.scale / &divisor, factor / &divisor);
        self.scale *= &own;
        self.constant = &self.constant * &own + &other.constant * &factor;
        self.terms = combine(&own, std::mem::take(&mut self.terms), &factor, &other.terms);
        let words = 1 + self.scale.bit_len() / 64;
        let terms = self.terms.iter().map(|(_, term)| term);
        let divisor = common_divisor([&self.scale, &self.constant].into_iter().chain(terms));
        if !divisor.is_one() {
            self.scale /= &divisor;
            self.constant /= &divisor;
            self.terms
                .iter_mut()
                .for_each(|(_, term)| *term /= &divisor);
        }
        (self.terms.len() + 8) * words
    }

    fn take_term(&mut self, variable: usize) -> Option<IBig> {
        let at = self
            .terms
            .binary_search_by_key(&variable, |(x, _)| *x)
            .ok()?;
        Some(self.terms.remove(at).1)
    }

    fn put_term(&mut self, variable: usize, term: IBig) {
        if !term.is_zero() {
            let at = self.terms.partition_point(|(x, _)| *x < variable);
            self.terms.insert(at, (variable, term));
        }
    }
}

pub(in crate::analysis) enum Outcome {
    Optimal,
    /// The variables can go on growing in these proportions.
    Ray(Sparse),
}

pub(in crate::analysis) struct Tableau {
    /// Each basic variable, with its equation.
    basis: Vec<(usize, Equation)>,
    objective: Equation,
    variables: usize,
    has_pivoted: bool,
}

impl Tableau {
    /// With 1 in each row.
    pub fn new(rows: usize) -> Self {
        Self::supplied((0..rows).map(|_| IBig::ONE))
    }

    /// With these amounts in the rows, none of them negative.
    pub fn supplied(supplies: impl Iterator<Item = IBig>) -> Self {
        let constant = |constant| Equation {
            scale: IBig::ONE,
            constant,
            terms: Sparse::new(),
        };
        let basis = Vec::from_iter(supplies.map(constant).enumerate());
        Self {
            variables: basis.len(),
            basis,
            objective: constant(IBig::ZERO),
            has_pivoted: false,
        }
    }

    /// Adds a count, worth `value` in the objective. The search goes on from where it is.
    /// Returns the work done.
    pub fn add(&mut self, vector: &Sparse, value: IBig) -> usize {
        let variable = self.variables;
        self.variables += 1;
        if !self.has_pivoted {
            for (row, change) in vector {
                self.basis[*row].1.put_term(variable, change.clone());
            }
            self.objective.put_term(variable, value);
            return WORD * vector.len();
        }
        // Wherever a row's variable stands, it now includes what the new count adds to that row.
        let own_changes = self.basis.iter_mut().map(|(basic, equation)| {
            (entry(vector, *basic).cloned().unwrap_or_default(), equation)
        });
        for (own, equation) in own_changes.chain([(value, &mut self.objective)]) {
            let included = vector
                .iter()
                .filter_map(|(row, by)| Some(entry(&equation.terms, *row)? * by));
            let term = own * &equation.scale - included.sum::<IBig>();
            equation.put_term(variable, term);
        }
        WORD * vector.len() * self.basis.len()
    }

    /// Takes one unit of `variable` out of the objective.
    pub fn devalue(&mut self, variable: usize) {
        let factor = -&self.objective.scale;
        if let Some((_, equation)) = self.basis.iter().find(|(basic, _)| *basic == variable) {
            self.objective.add(&factor, equation);
        } else {
            let term = self.objective.take_term(variable).unwrap_or_default() + factor;
            self.objective.put_term(variable, term);
        }
    }

    /// `None` if the budget runs out.
    pub fn maximize(&mut self, work: &mut Work) -> Option<Outcome> {
        let mut stalled = 0;
        loop {
            work.spend(4 * (self.basis.len() + self.objective.terms.len()))?;
            let mut improving = self
                .objective
                .terms
                .iter()
                .filter(|(_, gain)| positive(gain));
            // Bland's rule cannot cycle but is slow, so it only takes over in a long stall.
            let entering = if stalled > self.basis.len() {
                improving.next()
            } else {
                improving.max_by_key(|(_, gain)| gain)
            };
            let Some(&(entering, _)) = entering else {
                return Some(Outcome::Optimal);
            };
            let Some(leaving) = self.first_exhausted(entering) else {
                let own = (entering, &IBig::ONE, &IBig::ONE);
                let others = self.basis.iter().filter_map(|(basic, equation)| {
                    Some((*basic, entry(&equation.terms, entering)?, &equation.scale))
                });
                return Some(Outcome::Ray(whole_numbers(others.chain([own]).collect()).0));
            };
            stalled = if self.basis[leaving].1.constant.is_zero() {
                stalled + 1
            } else {
                0
            };
            work.spend(WORD * self.pivot(entering, leaving))?;
        }
    }

    /// The equation whose variable first reaches 0 as `entering` grows.
    fn first_exhausted(&self, entering: usize) -> Option<usize> {
        let falling = self
            .basis
            .iter()
            .enumerate()
            .filter_map(|(at, (basic, equation))| {
                let rate = entry(&equation.terms, entering).filter(|rate| negative(rate))?;
                Some((at, basic, &equation.constant, rate))
            });
        let first = falling.min_by(|(_, x, a, a_rate), (_, y, b, b_rate)| {
            (*b * *a_rate).cmp(&(*a * *b_rate)).then(x.cmp(y))
        });
        first.map(|(at, ..)| at)
    }

    fn pivot(&mut self, entering: usize, at: usize) -> usize {
        let (leaving, mut solved) = std::mem::take(&mut self.basis[at]);
        let rate = solved
            .take_term(entering)
            .expect("the ratio test saw this term");
        let scale = std::mem::replace(&mut solved.scale, -rate);
        solved.put_term(leaving, -scale);
        let equations = self.basis.iter_mut().map(|(_, equation)| equation);
        let mut work = 0;
        for equation in equations.chain([&mut self.objective]) {
            if let Some(factor) = equation.take_term(entering) {
                work += equation.add(&factor, &solved);
            }
        }
        self.basis[at] = (entering, solved);
        self.has_pivoted = true;
        work
    }

    /// The counts at the current vertex, and their denominator.
    pub fn counts(&self) -> (Vec<IBig>, IBig) {
        let rows = self.basis.len();
        let values = self
            .basis
            .iter()
            .filter_map(|(basic, is)| Some((basic.checked_sub(rows)?, &is.constant, &is.scale)));
        let (counts, denominator) = whole_numbers(values.collect());
        (dense(counts, self.variables - rows), denominator)
    }

    /// What a unit left over in each row would cost the objective, and the denominator.
    pub fn row_prices(&self) -> (Vec<IBig>, IBig) {
        let rows = self.basis.len();
        let in_rows = self.objective.terms.iter().take_while(|(x, _)| *x < rows);
        let prices = dense(in_rows.map(|(row, gain)| (*row, -gain)), rows);
        (prices, self.objective.scale.clone())
    }
}

/// Puts `(index, numerator, denominator)` over one denominator.
fn whole_numbers(fractions: Vec<(usize, &IBig, &IBig)>) -> (Sparse, IBig) {
    let common = fractions.iter().fold(IBig::ONE, |so_far, (.., below)| {
        common_multiple(&so_far, below)
    });
    let whole = fractions
        .iter()
        .map(|&(index, above, below)| (index, &common / below * above));
    (sum(whole), common)
}
