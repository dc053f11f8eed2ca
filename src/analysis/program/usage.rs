//! What a program does with its variables, as far as its text shows.

use dashu_base::Abs;
use dashu_int::IBig;

use crate::algebra::Linear;
use crate::certificate::program::Numbering;
use crate::model::Program;
use crate::model::program::{Step, Value};

/// The highest power of n that the search names.
pub(super) const HIGHEST_POWER: usize = 6;

pub(super) struct Usage {
    /// For each place, whether each variable can still matter, or has never changed.
    matters: Vec<Vec<bool>>,
    /// The powers of n that it may take to bound its values.
    pub powers: Vec<Linear>,
    /// Whether it multiplies or divides a variable.
    pub scales: bool,
}

impl Usage {
    pub fn of(program: &Program) -> Self {
        let mut is_fixed = vec![true; program.variables.len()];
        let later = program.steps.iter().filter(|step| step.source != 0);
        (later.flat_map(|step| &step.update)).for_each(|(x, _)| is_fixed[*x] = false);
        let mut matters = vec![is_fixed; program.places.len()];
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for step in program.steps.iter().rev() {
                for x in read_by(step, &matters[step.target]) {
                    has_grown |= !std::mem::replace(&mut matters[step.source][x], true);
                }
            }
        }

        let values = || program.steps.iter().flat_map(|step| &step.unknowns);
        let multiplies = values().any(|it| matches!(it.value, Value::Product(..)));
        let is_large = |(_, factor): &(usize, IBig)| factor.abs() > IBig::ONE;
        let mut updates = program.steps.iter().flat_map(|step| &step.update);
        let scales = values().any(|it| !matches!(it.value, Value::Data(_)))
            || updates.any(|(_, value)| value.terms().iter().any(is_large));
        let highest = match multiplies {
            true => HIGHEST_POWER,
            false => usize::from(scales),
        };
        let numbering = Numbering::of(program);
        Self {
            matters,
            powers: (1..=highest).map(|k| numbering.power(k)).collect(),
            scales,
        }
    }

    pub fn variables_at(&self, place: usize) -> impl Iterator<Item = usize> + '_ {
        let matters = &self.matters[place];
        (0..matters.len()).filter(|&x| matters[x])
    }

    /// Whether all the variables of a lasting expression do.
    pub fn matters_at(&self, place: usize, expression: &Linear) -> bool {
        (expression.variables()).all(|x| self.matters[place].get(x) != Some(&false))
    }
}

/// The variables that matter before `step`, given those that do after it.
fn read_by(step: &Step, later: &[bool]) -> Vec<usize> {
    let kept = (0..later.len()).filter(|&x| later[x]);
    let kept = Vec::from_iter(kept.map(|x| step.after(&Linear::variable(x))));
    let factors = step.unknowns.iter().flat_map(|it| match &it.value {
        Value::Product(a, b) => vec![a, b],
        _ => Vec::new(),
    });
    let all = kept.iter().chain(&step.guard).chain(factors);
    let all = all.flat_map(Linear::variables);
    all.filter(|&x| x < later.len()).collect()
}
