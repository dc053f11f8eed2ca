//! Conditions: comparisons of a variable with a number, joined by `&&` and `||`.

use super::assignment::short;
use super::flow::Flow;
use super::idioms;
use super::step::Step;
use super::tokens::{Kind, Tokens};
use super::variables::Variables;
use crate::format::diagnostic::Mistake;
use crate::format::limits;
use crate::model::Usage;

const RELATIONS: [&str; 7] = ["<", "<=", ">", ">=", "==", "=", "!="];

/// A variable lies below, at or above a number, whichever of these are `allowed`.
struct Comparison {
    counter: usize,
    number: i64,
    allowed: [bool; 3],
}

impl Comparison {
    /// The tests of which one passes exactly when this has the `outcome`.
    fn tests(&self, line: usize, outcome: bool) -> Vec<Step> {
        let number = self.number;
        let ranges = match self.allowed.map(|allowed| allowed == outcome) {
            [true, false, true] => vec![(0, Some(number - 1)), (number + 1, None)],
            [below, at, above] => {
                let least = if below { 0 } else { number + i64::from(!at) };
                vec![(least, (!above).then(|| number - i64::from(!at)))]
            }
        };
        let test = |(least, most)| Step::using(line, self.counter, Usage::test(least, most));
        let tests = ranges.into_iter().map(test);
        tests.filter(Step::is_possible).collect()
    }
}

/// It holds if all the comparisons of some alternative do.
pub(super) struct Condition {
    alternatives: Vec<Vec<Comparison>>,
}

impl Condition {
    pub fn read<'a>(
        tokens: &mut Tokens<'a>,
        variables: &mut Variables<'a>,
    ) -> Result<Self, Mistake> {
        let mut alternatives = vec![Vec::new()];
        let (mut depth, mut outermost_and, mut innermost_or) = (0, usize::MAX, 0);
        for count in 1.. {
            limits::COMPARISONS.check_at(count, &tokens.peek().span)?;
            while tokens.eat(&["("]).is_some() {
                depth += 1;
            }
            let last = alternatives.len() - 1;
            alternatives[last].push(comparison(tokens, variables)?);
            while depth > 0 && tokens.eat(&[")"]).is_some() {
                depth -= 1;
            }
            let Some(join) = tokens.eat(&["&&", "and", "||", "or"]) else {
                break;
            };
            if join.is_any(&["&&", "and"]) {
                outermost_and = outermost_and.min(depth);
            } else {
                innermost_or = innermost_or.max(depth);
                alternatives.push(Vec::new());
            }
            if innermost_or > outermost_and {
                return Err(join.mistake(
                    "“||” cannot stand in brackets beside “&&”: multiply them out, or nest two “if”s",
                ));
            }
        }
        match depth {
            0 => Ok(Self { alternatives }),
            _ => Err(tokens.peek().instead_of("“)”")),
        }
    }

    /// The places to which `source` leads if it holds, and if it does not.
    pub fn branch(&self, flow: &mut Flow, line: usize, source: usize) -> [usize; 2] {
        let all_hold = |alternative: &Vec<Comparison>| {
            let clauses = alternative.iter().map(|one| one.tests(line, true));
            chain(flow, line, source, clauses.collect())
        };
        let ends: Vec<usize> = self.alternatives.iter().map(all_hold).collect();
        let holds = flow.place();
        for end in ends {
            flow.connect(end, holds, Step::default());
        }
        let some_fails = |alternative: &Vec<Comparison>| {
            let tests = alternative.iter().flat_map(|one| one.tests(line, false));
            tests.collect()
        };
        let clauses = self.alternatives.iter().map(some_fails).collect();
        [holds, chain(flow, line, source, clauses)]
    }
}

/// The end of a path that passes one test of each clause.
fn chain(flow: &mut Flow, line: usize, mut at: usize, clauses: Vec<Vec<Step>>) -> usize {
    for tests in clauses {
        let next = flow.place();
        flow.places[next].statement = Some(("test", line));
        for test in tests {
            flow.connect(at, next, test);
        }
        at = next;
    }
    at
}

fn comparison<'a>(
    tokens: &mut Tokens<'a>,
    variables: &mut Variables<'a>,
) -> Result<Comparison, Mistake> {
    let left = tokens.peek();
    if left.is_any(&["true", "*", "?"]) {
        return Err(left.mistake(idioms::FREE_CHOICE));
    } else if !matches!(left.kind, Kind::Word | Kind::Number) {
        return Err(left.instead_of("a comparison, such as “x > 0”"));
    }
    tokens.take();
    let relation = tokens.eat(&RELATIONS).ok_or_else(|| {
        let found = tokens.peek();
        match found.is_any(&["+", "-", "*", "/", "%"]) {
            true => found.mistake(idioms::ARITHMETIC_IN_TEST),
            false => found.instead_of("a comparison with a number, such as “> 0”"),
        }
    })?;
    let right = tokens.peek();
    if (left.kind, right.kind) == (Kind::Word, Kind::Word) {
        let message = idioms::comparison(short(&left, "x"), short(&right, "y"));
        return Err(Mistake::new(left.span.start..right.span.end, message));
    }
    let mut allowed = match relation.text {
        "!=" => [true, false, true],
        sign => ['<', '=', '>'].map(|part| sign.contains(part)),
    };
    let (variable, number) = match left.kind {
        Kind::Word => (left, right),
        _ => {
            allowed.reverse();
            (right, left)
        }
    };
    let (counter, number) = (variables.number(&variable)?, number.number()?);
    tokens.take();
    Ok(Comparison {
        counter,
        number,
        allowed,
    })
}
