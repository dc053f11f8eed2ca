//! Lower bounds and endless runs of a program. A run is checked once, for every large scale.

mod follow;
mod notes;
mod reads;
mod recurrence;
#[cfg(test)]
mod tests;

pub(crate) use follow::{Point, ProgramFollower, Values, at_round, evaluate};
pub(crate) use notes::{Demand, Notes};
pub(crate) use reads::fixes_a_quotient;
pub(crate) use recurrence::Stretch;

use dashu_int::IBig;

use super::{Part, ProgramRun, ProgramRuns};
use crate::algebra::Polynomial;
use crate::certificate::schedule::{Item, LOG, MOST_DEPTH, Schedule, Tally, firings};
use crate::certificate::{Growth, ProofError, Signs, ensure};
use crate::model::program::{Program, Value};

/// What the runs of a program show together.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Shown {
    /// A lower bound for each of the program's loops.
    pub loops: Vec<Growth>,
    /// The power of log n by which each of those may be multiplied.
    pub logs: Vec<u32>,
    pub worst: Option<ShownRun>,
    pub others: Vec<ShownRun>,
    pub endless: Option<ShownRun>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ShownRun {
    pub loops: Vec<Growth>,
    pub logs: Vec<u32>,
    /// The data that its guards depend on, by step and by place among that step's unknowns.
    pub steers_by: Vec<(usize, usize)>,
    /// How many of its steps enter a loop's body, as a polynomial in the scale and its logarithm.
    pub cost: Polynomial,
    /// The least scale that the checker sees to serve.
    pub from: u64,
    /// For each repeat in reading order, the values with which a round begins. A cycle that keeps
    /// conditions has none.
    pub rounds: Vec<Values>,
}

impl Shown {
    /// The one of `runs` that is behind the overall lower bound, if that grows.
    pub fn leading<'a>(&'a self, runs: &'a ProgramRuns) -> Option<(&'a ProgramRun, &'a ShownRun)> {
        let logarithmic = (runs.others.iter().zip(&self.others))
            .max_by_key(|(_, shown)| shown.lower().into_iter().max())
            .filter(|(_, shown)| !shown.cost.is_constant());
        let endless = runs.endless.as_ref().zip(self.endless.as_ref());
        endless
            .or(runs.worst.as_ref().zip(self.worst.as_ref()))
            .or(logarithmic)
    }
}

pub(crate) fn check_runs(program: &Program, runs: &ProgramRuns) -> Result<Shown, ProofError> {
    let mut lower = vec![(Growth::Zero, 0); program.loops.len()];
    let mut check = |run, name, is_endless| {
        let shown = check_program_run(program, run, is_endless).map_err(|error| error.at(name))?;
        for (all, own) in lower.iter_mut().zip(shown.lower()) {
            *all = own.max(all.clone());
        }
        Ok(shown)
    };
    let worst = (runs.worst.as_ref()).map(|run| check(run, "`worst_run`", false));
    let endless = (runs.endless.as_ref()).map(|run| check(run, "the endless run", true));
    let others = (runs.others.iter()).map(|run| check(run, "another run", false));
    let others = others.collect::<Result<_, ProofError>>()?;
    let (worst, endless) = (worst.transpose()?, endless.transpose()?);
    ensure!(
        (worst.iter()).all(|worst| worst.lower().iter().max() == lower.iter().max()),
        "`worst_run` is shorter than the lower bound"
    );
    let (loops, logs) = lower.into_iter().unzip();
    Ok(Shown {
        loops,
        logs,
        worst,
        others,
        endless,
    })
}

/// An endless run is checked like any other. Its runs for m = 1, 2, … then begin one another.
pub(crate) fn check_program_run(
    program: &Program,
    run: &ProgramRun,
    is_endless: bool,
) -> Result<ShownRun, ProofError> {
    let Schedule { n, from, body } = &run.schedule;
    check_form(program, run)?;
    let cycle = is_endless.then(|| endless_cycle(run)).transpose()?;
    let mut signs = Signs::new();
    for value in run.inputs.values() {
        let within = (signs.show(&(n - value), &[])).and(signs.show(&(n + value), &[]));
        ensure!(within.is_some(), "an input may lie outside −n to n");
    }
    ensure!(
        is_endless || n.degree_in(0) == 1 && signs.show(n, &[]).is_some(),
        "`n` must grow linearly with m"
    );

    let mut follower = ProgramFollower::new(program, run.data.clone());
    let (mut at, mut notes) = (run.start(program), Notes::default());
    let followed = &body[..body.len() - usize::from(run.keeps.is_some())];
    follower.take(&mut at, followed, &mut Vec::new(), Some(&mut notes))?;
    for demand in &notes.demands {
        (signs.show(&demand.value, &demand.counts)).ok_or_else(|| match demand.step {
            Some(t) => ProofError::new(format!("the guard of step {t} may fail")),
            None => ProofError::new("a count may be negative"),
        })?;
    }
    ensure!(
        signs.from <= *from,
        "it is a run only from m = {}",
        signs.from
    );
    if let Some(keeps) = &run.keeps {
        let cycle = cycle.ok_or_else(|| ProofError::new("only an endless run keeps conditions"))?;
        recurrence::check(program, (&at, cycle), &run.data, keeps)?;
    }

    let firings = firings(body, 0)?;
    let growth = |entries| match lower_bound(&entries) {
        (growth, _) if is_endless && growth > Growth::CONSTANT => (Growth::Endless, 0),
        lower => lower,
    };
    let entries = (program.loops.iter()).map(|it| total(&firings, |t| it.entries.contains(t)));
    let (loops, logs): (Vec<_>, _) = entries.map(growth).unzip();
    ensure!(
        !is_endless || loops.contains(&Growth::Endless),
        "its cycle enters no loop"
    );
    let steps = Vec::from_iter(firings.keys().copied());
    let enters = |t: &usize| program.loops.iter().any(|it| it.entries.contains(t));
    Ok(ShownRun {
        loops,
        logs,
        steers_by: reads::steering(program, &steps, &run.data),
        cost: total(&firings, enters).with(LOG, &Polynomial::variable(1)),
        from: signs.from,
        rounds: notes.rounds,
    })
}

/// A growth, times this power of log n.
pub(crate) type Lower = (Growth, u32);

/// That of a number of firings.
pub(crate) fn lower_bound(count: &Polynomial) -> Lower {
    let degree = count.degree_in(0);
    match count.is_zero() {
        true => (Growth::Zero, 0),
        false => (
            Growth::Power(degree.into()),
            count.coefficient(0, degree).degree_in(LOG),
        ),
    }
}

fn total(firings: &Tally, is_counted: impl Fn(&usize) -> bool) -> Polynomial {
    let counted = firings.iter().filter(|(t, _)| is_counted(t));
    counted.fold(Polynomial::ZERO, |total, (_, count)| &total + count)
}

/// Everything that it names exists, and every number in it is whole.
fn check_form(program: &Program, run: &ProgramRun) -> Result<(), ProofError> {
    let is_whole = |it: &Polynomial| it.denominator().is_one();
    let (lines, base) = (Item::lines(&run.schedule.body), run.base());
    let is_sound = |&(depth, item): &(usize, &Part)| match item {
        Item::Transition(t) => *t < program.steps.len(),
        Item::Repeat(count, body) => {
            is_whole(&count.limit) && !body.is_empty() && depth < MOST_DEPTH
        }
    };
    ensure!(
        !lines.is_empty() && lines.iter().all(is_sound),
        "a step does not exist, a body is empty, or a count may be a fraction"
    );
    for (_, item) in lines {
        if let Item::Repeat(count, _) = item
            && let Some(powers) = count.powers
        {
            ensure!(
                Some(powers.base) == base && powers.exponent_in(&count.limit).is_some(),
                "powers must have one base, and lie below m times one of them"
            );
        }
    }
    for (name, value) in &run.inputs {
        let is_input = (program.variables.iter()).any(|it| it.is_input && it.name == *name);
        ensure!(
            is_input && is_whole(value),
            "“{}” is not an input, or may be a fraction",
            name.escape_debug()
        );
    }
    for (&(t, at), choice) in &run.data {
        let unknown = program.steps.get(t).and_then(|step| step.unknowns.get(at));
        ensure!(
            unknown.is_some_and(|it| matches!(it.value, Value::Data(_)))
                && (choice.value.variables()).all(|x| x < program.variables.len() + at)
                && is_whole(&choice.plus),
            "at step {t} it chooses what is not data, or by what is not known by then"
        );
    }
    Ok(())
}

fn endless_cycle(run: &ProgramRun) -> Result<&[Part], ProofError> {
    let given = (run.data.values().map(|choice| &choice.plus)).chain(run.inputs.values());
    let is_fixed = given.chain([&run.schedule.n]).all(Polynomial::is_constant);
    match run.schedule.body.split_last() {
        Some((Item::Repeat(count, cycle), prefix))
            if is_fixed
                && *count == Polynomial::variable(0).into()
                && !Item::uses(prefix, 0)
                && !Item::uses(cycle, 0) =>
        {
            Ok(cycle)
        }
        _ => Err(ProofError::new(
            "it must end by repeating a cycle m times, and have no other m",
        )),
    }
}

impl ShownRun {
    pub fn lower(&self) -> Vec<Lower> {
        Vec::from_iter(self.loops.iter().cloned().zip(self.logs.iter().copied()))
    }
}

impl ProgramRun {
    /// If it has one, the scale is a power of it.
    pub fn base(&self) -> Option<u32> {
        let mut lines = Item::lines(&self.schedule.body).into_iter();
        lines.find_map(|(_, item)| match item {
            Item::Repeat(count, _) => Some(count.powers?.base),
            Item::Transition(_) => None,
        })
    }

    /// The least scale that serves and is at least `m`, and its logarithm if the run has a base.
    pub fn scale_from(&self, m: u64) -> [IBig; 2] {
        let least = IBig::from(m.max(self.schedule.from));
        let Some(base) = self.base() else {
            return [least, IBig::ZERO];
        };
        let mut powers = (0..).map(|log: usize| [IBig::from(base).pow(log), log.into()]);
        powers
            .find(|[power, _]| *power >= least)
            .expect("they grow")
    }

    pub fn start(&self, program: &Program) -> Point {
        let given = (program.variables.iter()).map(|variable| self.inputs.get(&variable.name));
        let values = given.map(|value| Some(value.cloned().unwrap_or(Polynomial::ZERO)));
        Point {
            place: 0,
            values: values.collect(),
        }
    }
}
