//! The obvious way to take the first step: one LP with a constraint for each transition.

use std::collections::HashMap;

use minilp::{ComparisonOp, OptimizationDirection, Problem};

/// Ranks as many transitions as can be: maximise `Σ s(t)` subject to
/// `r·u + h(q) − h(p) + s(t) ≤ 0`, with `r, h ≥ 0` and `0 ≤ s ≤ 1`.
///
/// The library does not expose effects, so this reads plain `p -> q EFFECT` lines itself.
pub fn first_plain_lp(source: &str) -> Problem {
    let mut problem = Problem::new(OptimizationDirection::Maximize);
    let mut counters = Vec::new();
    let mut variables = HashMap::new();
    for line in source.lines() {
        let words: Vec<&str> = line
            .split([' ', '(', ',', ')'])
            .filter(|word| !word.is_empty())
            .collect();
        let (from, to, effect) = match &words[..] {
            ["counters", names @ ..] => {
                counters = names.to_vec();
                continue;
            }
            [from, "->", to, effect @ ..] => (*from, *to, effect),
            _ => continue,
        };
        let mut terms: Vec<(&str, f64)> = Vec::new();
        for (position, word) in effect.iter().enumerate() {
            let (name, change) = word.split_at(word.find(['+', '-']).unwrap_or(0));
            let name = if name.is_empty() {
                counters[position]
            } else {
                name
            };
            terms.push((name, change.parse().unwrap()));
        }
        if from != to {
            terms.extend([(to, 1.0), (from, -1.0)]);
        }
        let mut constraint = vec![(problem.add_var(1.0, (0.0, 1.0)), 1.0)];
        for (name, factor) in terms.into_iter().filter(|(_, factor)| *factor != 0.0) {
            let variable = variables
                .entry(name)
                .or_insert_with(|| problem.add_var(0.0, (0.0, f64::INFINITY)));
            constraint.push((*variable, factor));
        }
        problem.add_constraint(constraint, ComparisonOp::Le, 0.0);
    }
    problem
}
