//! Seeded programs, run directly and as the VASS that they become.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::model::{Initial, Model};
use crate::testing::model;

const VARIABLES: [&str; 3] = ["x", "y", "z"];
/// Runs are followed until they have entered this many loop bodies.
const ENTRIES: usize = 5;

type Comparison = (usize, &'static str, i64);
/// Alternatives, each of comparisons that must all hold.
type Condition = Vec<Vec<Comparison>>;

enum Statement {
    Add(usize, i64),
    /// With its number, and without a condition for `loop`.
    Loop(usize, Option<Condition>, Vec<Statement>),
    If(Condition, [Vec<Statement>; 2]),
    Choose([Vec<Statement>; 2]),
}

/// Makes up a program, and writes it down as it goes.
struct Author {
    rng: Rng,
    text: String,
    loops: usize,
}

impl Author {
    fn condition(&mut self, keyword: &str) -> Condition {
        let rng = &mut self.rng;
        let few = |rng: &mut Rng| 0..1 + usize::from(rng.u8(..4) == 0);
        let relations = ["<", "<=", ">", ">=", "==", "!="];
        let comparison = |rng: &mut Rng| (rng.usize(..3), relations[rng.usize(..6)], rng.i64(0..3));
        let condition: Condition = few(rng)
            .map(|_| few(rng).map(|_| comparison(rng)).collect())
            .collect();
        let one = |&(x, relation, k): &Comparison| format!("{} {relation} {k}", VARIABLES[x]);
        let all = |all: &Vec<_>| Vec::from_iter(all.iter().map(one)).join(" && ");
        self.text += &format!(
            "{keyword} {}",
            Vec::from_iter(condition.iter().map(all)).join(" || ")
        );
        condition
    }

    fn block(&mut self, opening: &str, depth: usize) -> Vec<Statement> {
        self.text += &format!("{opening} {{\n");
        let statements = self.statements(depth + 1);
        self.text += "}\n";
        statements
    }

    fn statements(&mut self, depth: usize) -> Vec<Statement> {
        let count = self.rng.usize(usize::from(depth == 0)..4);
        (0..count).map(|_| self.statement(depth)).collect()
    }

    fn statement(&mut self, depth: usize) -> Statement {
        match self.rng.usize(..5 + 3 * depth) {
            kind @ (0 | 1) if depth < 3 => {
                self.loops += 1;
                let number = self.loops - 1;
                let condition = (kind == 0).then(|| self.condition("while"));
                Statement::Loop(number, condition, self.block(["", "loop"][kind], depth))
            }
            2 if depth < 3 => {
                let condition = self.condition("if");
                let then = self.block("", depth);
                let otherwise = match self.rng.u8(..3) {
                    0 => Vec::new(),
                    1 => self.block("else", depth),
                    _ => {
                        let condition = self.condition("else if");
                        vec![Statement::If(
                            condition,
                            [self.block("", depth), Vec::new()],
                        )]
                    }
                };
                Statement::If(condition, [then, otherwise])
            }
            3 if depth < 3 => {
                Statement::Choose(["choose", "or"].map(|word| self.block(word, depth)))
            }
            _ => {
                let (x, by) = (
                    self.rng.usize(..3),
                    [-2_i64, -1, -1, 1, 1, 2][self.rng.usize(..6)],
                );
                let sign = if by < 0 { '-' } else { '+' };
                self.text += &format!("{} {sign}= {}\n", VARIABLES[x], by.abs());
                Statement::Add(x, by)
            }
        }
    }
}

/// The variables, and the loops whose bodies have been entered, sorted.
type Memory = ([i64; 3], Vec<usize>);
/// What each loop's test is reached with, and under `None` the end of the program.
type Seen = BTreeSet<(Option<usize>, Memory)>;

fn entering((values, entered): &Memory, loops: impl Iterator<Item = usize>) -> Option<Memory> {
    let mut entered = Vec::from_iter(entered.iter().copied().chain(loops));
    entered.sort_unstable();
    (entered.len() <= ENTRIES).then_some((*values, entered))
}

fn holds(condition: &Condition, (values, _): &Memory) -> bool {
    let one = |&(x, relation, k): &Comparison| match relation {
        "<" => values[x] < k,
        "<=" => values[x] <= k,
        ">" => values[x] > k,
        ">=" => values[x] >= k,
        "==" => values[x] == k,
        _ => values[x] != k,
    };
    condition.iter().any(|all| all.iter().all(one))
}

fn interpret(block: &[Statement], mut now: BTreeSet<Memory>, seen: &mut Seen) -> BTreeSet<Memory> {
    for statement in block {
        now = match statement {
            Statement::Add(x, by) => {
                let add = |(mut values, entered): Memory| {
                    values[*x] += by;
                    (values[*x] >= 0).then_some((values, entered))
                };
                now.into_iter().filter_map(add).collect()
            }
            Statement::If(condition, [then, otherwise]) => {
                let (yes, no) = now.into_iter().partition(|memory| holds(condition, memory));
                &interpret(then, yes, seen) | &interpret(otherwise, no, seen)
            }
            Statement::Choose([a, b]) => {
                &interpret(a, now.clone(), seen) | &interpret(b, now, seen)
            }
            Statement::Loop(number, condition, body) => {
                let may = |outcome, memory: &Memory| {
                    (condition.as_ref()).is_none_or(|condition| holds(condition, memory) == outcome)
                };
                let mut after = BTreeSet::new();
                while !now.is_empty() {
                    seen.extend(now.iter().map(|memory| (Some(*number), memory.clone())));
                    after.extend(now.iter().filter(|memory| may(false, memory)).cloned());
                    let staying = now.iter().filter(|memory| may(true, memory));
                    let inside =
                        staying.filter_map(|memory| entering(memory, [*number].into_iter()));
                    now = interpret(body, inside.collect(), seen);
                }
                after
            }
        };
    }
    now
}

fn explore(model: &Model, n: i64) -> Seen {
    let (start, loops) = (model.start.as_ref().unwrap(), model.loops.as_ref().unwrap());
    let mut values = [0; 3];
    for (x, value) in start.values() {
        assert_eq!(value, Initial::N);
        values[x] = n;
    }
    let mut waiting = vec![(start.state, (values, Vec::new()))];
    let mut reached = BTreeSet::new();
    while let Some((state, memory)) = waiting.pop() {
        if !reached.insert((state, memory.clone())) {
            continue;
        }
        for (t, transition) in model.transitions.iter().enumerate() {
            let passes = transition.guard.iter().all(|condition| {
                let range = condition.least..=condition.most.unwrap_or(u64::MAX);
                range.contains(&(memory.0[condition.counter] as u64))
            });
            let values = [0, 1, 2].map(|x| memory.0[x] + i64::from(transition.effect.on(x)));
            if transition.source == state && passes && values.iter().all(|&value| value >= 0) {
                let entered = (0..loops.len()).filter(|&at| loops[at].entries.contains(&t));
                let next = entering(&(values, memory.1.clone()), entered);
                waiting.extend(next.map(|next| (transition.target, next)));
            }
        }
    }
    let known = |(state, memory): (usize, Memory)| {
        let name = &model.states[state];
        let is_here = |line| [format!("loop{line}"), format!("while{line}")].contains(name);
        let number = loops.iter().position(|each| is_here(each.line));
        (number.is_some() || name == "end").then_some((number, memory))
    };
    reached.into_iter().filter_map(known).collect()
}

/// The ends of those runs of `block` whose last act is a change, and not a test.
fn ends_by_a_change(block: &[Statement], now: BTreeSet<Memory>) -> BTreeSet<Memory> {
    let Some((last, others)) = block.split_last() else {
        return BTreeSet::new();
    };
    let now = interpret(others, now, &mut Seen::new());
    match last {
        Statement::Add(..) => interpret(std::slice::from_ref(last), now, &mut Seen::new()),
        Statement::Loop(..) => BTreeSet::new(),
        Statement::If(condition, [then, otherwise]) => {
            let (yes, no) = now.into_iter().partition(|memory| holds(condition, memory));
            &ends_by_a_change(then, yes) | &ends_by_a_change(otherwise, no)
        }
        Statement::Choose([a, b]) => &ends_by_a_change(a, now.clone()) | &ends_by_a_change(b, now),
    }
}

struct Trial<'a> {
    /// For a failure's message.
    case: String,
    program: &'a [Statement],
    first: Memory,
    of_program: Seen,
    of_vass: Seen,
}

/// The VASS is that of each program with `ending` after it.
fn run_both_ways(ending: &str, mut compare: impl FnMut(Trial)) {
    for seed in 0..400 {
        let mut author = Author {
            rng: Rng::with_seed(seed),
            text: "program\ninput x, y\nz++; z--\n".into(),
            loops: 0,
        };
        let program = &author.statements(0);
        let source = author.text + ending;
        let model = model(&source);
        for n in 0..4 {
            let (first, mut of_program) = (([n, n, 0], Vec::new()), Seen::new());
            let ends = interpret(program, [first.clone()].into(), &mut of_program);
            of_program.extend(ends.into_iter().map(|memory| (None, memory)));
            compare(Trial {
                case: format!("n = {n}\n{source}"),
                program,
                first,
                of_program,
                of_vass: explore(&model, n),
            });
        }
    }
}

#[test]
fn a_program_and_its_vass_reach_the_same_values_by_the_same_loops() {
    let mut compared = 0;
    // A last change keeps the way to the end, which is otherwise left out.
    run_both_ways("finished++", |trial| {
        assert_eq!(trial.of_vass, trial.of_program, "{}", trial.case);
        compared += trial.of_program.len();
    });
    assert!(compared > 10_000, "{compared}");
}

#[test]
fn leaving_out_the_last_tests_loses_no_loop_and_no_last_change() {
    let (mut left_out, mut kept) = (0, 0);
    run_both_ways("", |trial| {
        let (case, of_program) = (&trial.case, &trial.of_program);
        assert!(trial.of_vass.is_subset(of_program), "{case}");
        let is_entered = |at| {
            of_program
                .iter()
                .any(|(_, (_, entered))| entered.contains(at))
        };
        let changed_last = ends_by_a_change(trial.program, [trial.first].into());
        for (at, memory) in of_program.difference(&trial.of_vass) {
            match at {
                Some(at) => assert!(!is_entered(at), "{case}"),
                None => assert!(!changed_last.contains(memory), "{case}"),
            }
            left_out += 1;
        }
        kept += changed_last.len();
    });
    assert!(left_out > 1000 && kept > 1000, "{left_out} {kept}");
}
