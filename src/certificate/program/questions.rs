//! The implications that make some nodes a cover. The checker replays them on the stored
//! multipliers, and the analysis follows them to learn what to answer. They are part of the report
//! format.

use dashu_int::IBig;

use super::{Case, Node, Norm, Numbering, Rule};
use crate::algebra::{Linear, negative, positive};
use crate::certificate::{ProofError, ensure};
use crate::model::Program;
use crate::model::program::Step;

/// These keep the checker's work in proportion to the report.
const MOST_CONDITIONS: usize = 32;
const MOST_COUNTERS: usize = 1_000;

/// Asks why `goal` holds wherever `premises` do.
pub(crate) struct Implication<'a> {
    /// Its invariants are the first premises, unless it is the start.
    pub node: usize,
    pub premises: &'a [Linear],
    pub goal: Linear,
    /// The node and the number of the invariant that the goal keeps, if it does.
    pub keeps: Option<(usize, usize)>,
}

pub(crate) fn ask(
    program: &Program,
    nodes: &[Node],
    answer: &mut dyn FnMut(Implication) -> bool,
) -> Result<(), ProofError> {
    let numbering = Numbering::of(program);
    let is_start = |it: &Node| it.place == 0 && it.invariants.is_empty() && it.counters.is_empty();
    ensure!(
        nodes.first().is_some_and(is_start),
        "the first node is not the start"
    );
    for (number, node) in nodes.iter().enumerate() {
        has_its_form(program, numbering, node)
            .map_err(|it| it.at(format_args!("node {number}")))?;
    }
    let at_the_start = numbering.at_the_start(program);
    for (number, node) in nodes.iter().enumerate() {
        for case in &node.cases {
            let step = &program.steps[case.step];
            let known = match number {
                0 => &at_the_start,
                _ => &node.invariants,
            };
            let mut asker = Asker {
                numbering,
                number,
                node,
                step,
                premises: [&known[..], &step.guard, &case.conditions].concat(),
                answer,
            };
            let asked = asker.case(nodes, case);
            asked.map_err(|error| error.at(format_args!("node {number}, step {}", case.step)))?;
        }
    }
    Ok(())
}

fn has_its_form(program: &Program, numbering: Numbering, node: &Node) -> Result<(), ProofError> {
    let norms = node.counters.iter().flat_map(|(_, norm)| match norm {
        Norm::Linear(linear) => vec![linear],
        Norm::Logarithm(over, under) => vec![over, under],
    });
    ensure!(
        (node.invariants.iter().chain(norms)).all(|it| numbering.is_lasting(it)),
        "an invariant or a norm has more than variables and powers of n"
    );
    ensure!(
        node.counters.is_sorted_by(|a, b| a.0 < b.0)
            && node.counters.iter().all(|(c, _)| *c < MOST_COUNTERS),
        "its counters are out of order, or too many"
    );
    let leaving = (0..program.steps.len()).filter(|&s| program.steps[s].source == node.place);
    let by_step = || node.cases.chunk_by(|a, b| a.step == b.step);
    ensure!(
        node.place < program.places.len() && by_step().map(|cases| cases[0].step).eq(leaving),
        "its cases are not those of the steps that leave its place"
    );
    for cases in by_step() {
        let unknowns = program.steps[cases[0].step].unknowns.len();
        let is_own = |x| x < numbering.variables + unknowns || numbering.as_power(x).is_some();
        let conditions = Vec::from_iter(cases.iter().map(|case| &case.conditions[..]));
        ensure!(
            (conditions.iter()).all(|own| own.len() <= MOST_CONDITIONS
                && own.iter().flat_map(Linear::variables).all(is_own))
                && leave_nothing_out(conditions),
            "the cases of step {} leave something out",
            cases[0].step
        );
    }
    Ok(())
}

fn leave_nothing_out(cases: Vec<&[Linear]>) -> bool {
    let Some(condition) = cases.first().and_then(|own| own.first()) else {
        return !cases.is_empty();
    };
    [condition.clone(), condition.negated()].iter().all(|side| {
        let on_side = cases.iter().filter(|own| own.first() == Some(side));
        leave_nothing_out(on_side.map(|own| &own[1..]).collect())
    })
}

struct Asker<'a> {
    numbering: Numbering,
    number: usize,
    node: &'a Node,
    step: &'a Step,
    premises: Vec<Linear>,
    answer: &'a mut dyn FnMut(Implication) -> bool,
}

impl Asker<'_> {
    fn ask(&mut self, goal: Linear, keeps: Option<(usize, usize)>) -> Result<(), ProofError> {
        let implication = Implication {
            node: self.number,
            premises: &self.premises,
            goal,
            keeps,
        };
        ensure!(
            (self.answer)(implication),
            "some multipliers are missing, or do not add up"
        );
        Ok(())
    }

    fn ask_all(&mut self, goals: impl IntoIterator<Item = Linear>) -> Result<(), ProofError> {
        goals.into_iter().try_for_each(|goal| self.ask(goal, None))
    }

    fn case(&mut self, nodes: &[Node], case: &Case) -> Result<(), ProofError> {
        for fact in &case.facts {
            let statement = fact.statement(self.step, self.numbering);
            let statement = statement.ok_or_else(|| ProofError::new("a fact fits no product"))?;
            self.ask_all(statement.needs)?;
            self.premises.extend(statement.gives);
        }
        let Some(number) = case.target else {
            return self.ask(Linear::constant(-1), None);
        };
        let target = nodes.get(number).filter(|it| it.place == self.step.target);
        let target = target.ok_or_else(|| ProofError::new("it leads to the wrong place"))?;
        ensure!(
            number != 0 && case.rules.len() == target.counters.len(),
            "it leads to the start, or lacks a rule"
        );
        for (at, invariant) in target.invariants.iter().enumerate() {
            self.ask(self.step.after(invariant), Some((number, at)))?;
        }
        for ((counter, norm), rule) in target.counters.iter().zip(&case.rules) {
            let known = self.premises.len();
            match (norm, rule) {
                (Norm::Linear(norm), Rule::Sum(sum)) => self.sum(norm, sum),
                (Norm::Logarithm(over, under), _) => self.logarithm(*counter, over, under, rule),
                _ => Err(misfit()),
            }
            .map_err(|error| error.at(format_args!("counter {counter}")))?;
            self.premises.truncate(known);
        }
        Ok(())
    }

    /// The counters that the sum draws on are variables like any other, and at least their norms.
    fn sum(&mut self, norm: &Linear, sum: &Linear) -> Result<(), ProofError> {
        if self.number == 0 {
            return self.below_powers(norm, sum);
        }
        let is_small = |value: &IBig| i32::try_from(value).is_ok();
        for (x, factor) in sum.terms() {
            let source = self.numbering.as_counter(*x);
            let Some(Norm::Linear(source)) = source.and_then(|it| self.node.norm(it)) else {
                return Err(misfit());
            };
            ensure!(positive(factor) && is_small(factor), "{}", misfit());
            let counter = Linear::variable(*x);
            self.premises.extend([&counter - source, counter]);
        }
        ensure!(is_small(&sum.constant), "{}", misfit());
        self.ask(sum - &self.step.after(norm), None)?;
        self.ask_all(negative(&sum.constant).then(|| sum.clone()))
    }

    fn below_powers(&mut self, norm: &Linear, sum: &Linear) -> Result<(), ProofError> {
        let is_power = |x| self.numbering.as_power(x).is_some();
        ensure!(sum.variables().all(is_power), "{}", misfit());
        self.ask(sum - &self.step.after(norm), None)
    }

    fn logarithm(
        &mut self,
        counter: usize,
        over: &Linear,
        under: &Linear,
        rule: &Rule,
    ) -> Result<(), ProofError> {
        let (over_after, under_after) = (self.step.after(over), self.step.after(under));
        match (rule, self.node.norm(counter)) {
            (Rule::Void, _) => self.ask((&over_after - &under_after).negated(), None),
            (Rule::Refill(sum), _) => self.below_powers(over, sum),
            (Rule::Keep, Some(Norm::Logarithm(over, under))) => self.ask_all([
                over - &over_after,
                under - &under_after,
                &under_after - under,
            ]),
            (Rule::Scale([a, b, d]), Some(Norm::Logarithm(over, under)))
                if positive(a) && a <= b && positive(d) =>
            {
                self.ask_all([
                    &(over * a) - &(&over_after * d),
                    &(&under_after * d) - &(under * b),
                    under.plus(-1),
                ])?;
                self.ask_all((a < b).then(|| over - under))
            }
            _ => Err(misfit()),
        }
    }
}

fn misfit() -> ProofError {
    ProofError::new("its rule does not fit it")
}
