//! What an instruction does to a path, split into the cases in which that is linear.

use dashu_base::{BitTest, DivEuclid, UnsignedAbs};
use dashu_int::IBig;

use super::unknowns::Meaning;
use super::{Path, Walk};
use crate::algebra::Linear;
use crate::format::c::flow::{self, Operator, Source, Test};

/// Each with the value that it gives.
type Cases = Vec<(Path, Linear)>;

impl Walk<'_> {
    /// The path on which all `conditions` are at least 0, unless there plainly is none.
    fn given(&self, path: &Path, conditions: &[Linear]) -> Option<Path> {
        let is_natural = |x: usize| self.slice.is_natural.get(x) == Some(&true);
        let mut path = path.clone();
        let mut is_possible = |condition: &Linear| {
            !flow::is_natural(&condition.negated(), is_natural) && path.guard.add(condition)
        };
        conditions.iter().all(&mut is_possible).then_some(path)
    }

    /// The paths on which `test` holds, and those on which it does not.
    pub(super) fn decide(&self, path: &Path, test: &Test) -> (Vec<Path>, Vec<Path>) {
        let value = path.value(test.value());
        let (yes, no) = match test {
            Test::AtLeastZero(_) => (vec![value.clone()], vec![value.negated()]),
            Test::Zero(_) => (
                vec![value.clone(), -&value],
                vec![value.plus(-1), value.negated()],
            ),
        };
        let no = no.into_iter().filter_map(|case| self.given(path, &[case]));
        (Vec::from_iter(self.given(path, &yes)), no.collect())
    }

    pub(super) fn evaluate(&mut self, path: Path, variable: usize, source: &Source) -> Cases {
        let values = self.flow.variables[variable].values;
        let mut cases = Vec::new();
        match source {
            Source::Linear(value) => {
                let value = path.value(value);
                cases.push((path, value));
            }
            Source::Data => {
                cases.extend(self.unknown(path, Meaning::Data(self.at), |u| values.conditions(u)))
            }
            Source::Unfollowed => {
                cases.extend(self.unknown(path, Meaning::Other(self.at), |u| values.conditions(u)))
            }
            Source::Wrapped(value, bits) => {
                let value = path.value(value);
                cases.extend(
                    self.given(&path, std::slice::from_ref(&value))
                        .map(|it| (it, value.clone())),
                );
                if let Some(path) = self.given(&path, &[value.negated()]) {
                    let is_large = |u: &Linear| vec![u.plus(-flow::least_wrapped(*bits))];
                    cases.extend(self.unknown(path, Meaning::Wrapped(value, *bits), is_large));
                }
            }
            Source::Operation(operator, a, b) => {
                let (a, b) = (path.value(a), path.value(b));
                return self.operation(path, *operator, a, b);
            }
        }
        cases
    }

    fn unknown(
        &mut self,
        mut path: Path,
        meaning: Meaning,
        facts: impl Fn(&Linear) -> Vec<Linear>,
    ) -> Option<(Path, Linear)> {
        let known =
            (path.unknowns.iter().copied()).find(|&u| self.unknowns.get(u).meaning == meaning);
        let number = known.unwrap_or_else(|| self.unknowns.number(meaning, self.at, &facts));
        path.unknowns.insert(number);
        let value = Linear::variable(number);
        facts(&value)
            .iter()
            .all(|fact| path.guard.add(fact))
            .then_some((path, value))
    }

    /// Rounded down. The divisor is positive.
    fn quotient(&mut self, path: Path, a: &Linear, by: &IBig) -> Option<(Path, Linear)> {
        if a.terms().iter().all(|(_, factor)| (factor % by).is_zero()) {
            let terms = a.terms().iter().map(|(x, factor)| (*x, factor / by));
            return Some((path, Linear::new(terms, (&a.constant).div_euclid(by))));
        }
        self.unknown(path, Meaning::Quotient(a.clone(), by.clone()), |q| {
            let rest = a - &(q * by);
            vec![(-&rest).plus(by - 1), rest]
        })
    }

    /// The cases that `value` is at least 0 and that it is below, each with its sign.
    fn signs(&self, path: &Path, value: &Linear) -> Vec<(Path, IBig)> {
        let cases = [(value.clone(), IBig::ONE), (value.negated(), IBig::NEG_ONE)].into_iter();
        cases
            .filter_map(|(case, sign)| Some((self.given(path, &[case])?, sign)))
            .collect()
    }

    fn operation(&mut self, path: Path, operator: Operator, a: Linear, b: Linear) -> Cases {
        let is_fixed = a.is_constant() && b.is_constant();
        if let Some(result) = is_fixed
            .then(|| operator.apply(&a.constant, &b.constant))
            .flatten()
        {
            return vec![(path, Linear::constant(result))];
        }
        let is_symmetric = matches!(
            operator,
            Operator::Times | Operator::And | Operator::Or | Operator::Xor
        );
        let (a, b) = match is_symmetric && (a.is_constant(), &a) > (b.is_constant(), &b) {
            true => (b, a),
            false => (a, b),
        };
        let power = flow::shift(&b.constant)
            .filter(|_| b.is_constant())
            .map(|bits| IBig::ONE << bits);
        let above = &b.constant + IBig::ONE;
        let is_mask =
            b.is_constant() && above > IBig::ZERO && above == IBig::ONE << b.constant.bit_len();
        let only = match (operator, power) {
            (Operator::Divide | Operator::Remainder, _) => {
                return self.division(&path, operator, &a, &b);
            }
            (Operator::Times, _) if b.is_constant() => Some((path, &a * &b.constant)),
            (Operator::Times, _) => {
                self.unknown(path, Meaning::Product(a.clone(), b.clone()), |u| {
                    match a == b {
                        true => vec![u - &a, u + &a],
                        false => Vec::new(),
                    }
                })
            }
            (Operator::ShiftLeft, Some(power)) => Some((path, &a * &power)),
            (Operator::ShiftRight, Some(power)) => self.quotient(path, &a, &power),
            (Operator::And, _) if is_mask => {
                let quotient = self.quotient(path, &a, &above);
                quotient.map(|(path, q)| (path, &a - &(&q * &above)))
            }
            _ => return self.bitwise(&path, operator, &a, &b),
        };
        Vec::from_iter(only)
    }

    /// C rounds towards 0, so it divides the sizes.
    fn division(&mut self, path: &Path, operator: Operator, a: &Linear, b: &Linear) -> Cases {
        let mut cases = Vec::new();
        if let Some(by_zero) = self.given(path, &[b.clone(), -b]) {
            cases.extend(self.unknown(by_zero, Meaning::Other(self.at), |_| Vec::new()));
        }
        let divisor = IBig::from((&b.constant).unsigned_abs());
        let is_multiple = |number: &IBig| (number % &divisor).is_zero();
        let is_exact = b.is_constant()
            && !divisor.is_zero()
            && is_multiple(&a.constant)
            && a.terms().iter().all(|(_, factor)| is_multiple(factor));
        let signs = match is_exact {
            true => vec![(path.clone(), IBig::ONE)],
            false => self.signs(path, a),
        };
        for (path, sign) in signs {
            for other_sign in [IBig::ONE, IBig::NEG_ONE] {
                let (a, b) = (a * &sign, b * &other_sign);
                let Some(path) = self.given(&path, &[b.plus(-1)]) else {
                    continue;
                };
                let sign = match operator {
                    Operator::Divide => &sign * other_sign,
                    _ => sign.clone(),
                };
                let sizes = self.division_of_sizes(path, operator, &a, &b).into_iter();
                cases.extend(sizes.map(|(path, size)| (path, &size * &sign)));
            }
        }
        cases
    }

    fn division_of_sizes(
        &mut self,
        path: Path,
        operator: Operator,
        a: &Linear,
        b: &Linear,
    ) -> Cases {
        let meaning = Meaning::Operation(operator, a.clone(), b.clone());
        let mut cases = Vec::new();
        if b.is_constant() {
            cases.extend(
                self.quotient(path, a, &b.constant)
                    .map(|(path, q)| match operator {
                        Operator::Divide => (path, q),
                        _ => (path, a - &(&q * &b.constant)),
                    }),
            );
        } else if operator == Operator::Remainder {
            let beyond = a - b;
            cases.extend(
                self.given(&path, &[beyond.negated()])
                    .map(|path| (path, a.clone())),
            );
            if let Some(path) = self.given(&path, std::slice::from_ref(&beyond)) {
                cases.extend(self.unknown(path, meaning, |u| {
                    vec![u.clone(), (b - u).plus(-1), &beyond - u]
                }));
            }
        } else {
            cases.extend(
                self.given(&path, &[(-b).plus(1)])
                    .map(|path| (path, a.clone())),
            );
            if let Some(path) = self.given(&path, &[b.plus(-2)]) {
                cases.extend(self.unknown(path, meaning, |u| vec![u.clone(), &(a - u) - u]));
            }
        }
        cases
    }

    fn bitwise(&mut self, path: &Path, operator: Operator, a: &Linear, b: &Linear) -> Cases {
        let mut cases = Vec::new();
        let is_lowest_bit = operator == Operator::And && a + b == Linear::default();
        for (path, sign) in self.signs(path, a) {
            for (path, other_sign) in self.signs(&path, b) {
                let signs = (sign == IBig::ONE, other_sign == IBig::ONE);
                let facts = |u: &Linear| match (operator, signs) {
                    (Operator::And, (true, true)) => vec![u.clone(), a - u, b - u],
                    (Operator::And, (true, false)) => vec![u.plus(-i8::from(is_lowest_bit)), a - u],
                    (Operator::And, (false, true)) => vec![u.plus(-i8::from(is_lowest_bit)), b - u],
                    (Operator::And, _) => vec![a - u, b - u],
                    (Operator::Or, (true, true)) => vec![u - a, u - b, &(a + b) - u],
                    (Operator::Xor, (true, true)) => vec![u.clone(), &(a + b) - u],
                    (Operator::ShiftLeft, (true, true)) => vec![u - a],
                    (Operator::ShiftRight, (true, true)) => vec![u.clone(), a - u],
                    _ => Vec::new(),
                };
                cases.extend(self.unknown(
                    path,
                    Meaning::Operation(operator, a.clone(), b.clone()),
                    facts,
                ));
            }
        }
        cases
    }
}
