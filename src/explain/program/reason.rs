//! Why a C program has its answer, or what stood in the way of one.

use super::covered::loops_on;
use super::growth::{bound, how_often};
use super::runs::{RunInWords, source_lines};
use crate::certificate::program::{Obstacle, WithLogs, check_runs};
use crate::certificate::{Claim, Growth, Range};
use crate::explain::words::{self, agree};
use crate::explain::{Answer, power};
use crate::model::program::{Program, Value};
use crate::notation::operand;

/// Gives `tell` the endless run, or else the worst, if there is one.
pub(super) fn with_run<T>(answer: Answer, tell: impl FnOnce(RunInWords) -> T) -> Option<T> {
    let (program, runs) = (
        answer.model.program.as_ref()?,
        &answer.start()?.program_runs,
    );
    let shown = check_runs(program, runs).expect("they have been checked");
    let (run, shown) = shown.leading(runs)?;
    Some(tell(RunInWords {
        program,
        run,
        shown,
    }))
}

fn lines_where(claim: &Claim, holds: impl Fn(usize, &Range) -> bool) -> Vec<usize> {
    let loops = claim.loops.iter().enumerate();
    let fitting = loops.filter(|(at, (_, range))| holds(*at, range));
    fitting.map(|(_, (line, _))| *line).collect()
}

pub(super) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

pub(super) fn reason(answer: Answer) -> String {
    let claim = answer.claim;
    let Range { lower, upper } = &claim.overall;
    if *lower == Growth::Endless {
        let lines = lines_where(claim, |_, range| range.lower == Growth::Endless);
        let why = with_run(answer, |run| run.conclusion()).unwrap_or_default();
        return format!(
            "{} can go round for ever. {why}",
            capitalised(&loops_on(&lines))
        );
    }
    if upper.power().is_none() {
        return without_a_polynomial(answer);
    }
    if claim.loops.is_empty() {
        return "It has no loop, so nothing repeats.".into();
    } else if *upper == Growth::CONSTANT {
        return "How often its loops go round does not grow with the inputs.".into();
    }
    let is_exact = lower == upper;
    let lines = lines_where(claim, |at, range| match is_exact {
        true => range.lower == *lower,
        false => range.upper == *upper && claim.loop_with_logs(at) == claim.with_logs(),
    });
    let loops = capitalised(&loops_on(&lines));
    if is_exact {
        let often = how_often(&claim.overall, None).unwrap_or_default();
        let each = agree(lines.len(), "", " each");
        return format!("{loops} can{each} go round {often} times in a whole run.");
    }
    let most = claim.with_logs().map(bound).or(upper.power().map(power));
    let reached = match with_run(answer, |run| run.reaches(claim.with_logs())) {
        Some(true) => "Some runs take that long.",
        _ => "No run is shown to reach that.",
    };
    format!(
        "{loops} {} round O({}) times in a whole run. {reached}",
        agree(lines.len(), "goes", "go"),
        most.unwrap_or_default()
    )
}

fn without_a_polynomial(answer: Answer) -> String {
    let (claim, model) = (answer.claim, answer.model);
    let upper = &claim.overall.upper;
    let loops = loops_on(&lines_where(claim, |_, range| range.upper == *upper));
    let obstacle = (answer.start().and_then(|own| own.obstacle)).zip(model.program.as_deref());
    if *upper == Growth::Endless {
        let why = obstacle.map(|(obstacle, program)| in_the_way(program, obstacle, &loops));
        return format!(
            "No bound was found for {loops}, and no endless run.{}",
            why.unwrap_or_default()
        );
    }
    let pumped = (model.counters.iter().zip(&claim.counters))
        .filter(|(name, range)| range.upper == *upper && !name.starts_with("spare "));
    let why = match Vec::from_iter(pumped.map(|(name, _)| operand(name))) {
        names if names.is_empty() => String::new(),
        names => format!(
            ": {} may grow exponentially",
            words::list(names.into_iter())
        ),
    };
    format!("Every run ends, but no polynomial bound was found for {loops}{why}.")
}

/// A sentence, with a space before it. `named` are the loops of the sentence before.
fn in_the_way(program: &Program, obstacle: Obstacle, named: &str) -> String {
    let subject = |of_loop: usize| match loops_on(&[program.loops[of_loop].line]) {
        own if own == named => "it".into(),
        own => own,
    };
    match obstacle {
        Obstacle::Unknown {
            of_loop,
            step,
            unknown,
        } => {
            let unknown = &program.steps[step].unknowns[unknown];
            let kind = match unknown.value {
                Value::Data(_) => "can be any value",
                Value::Unfollowed => "is not followed exactly",
                Value::Quotient(..) | Value::Product(..) => "has no known bound",
            };
            format!(
                " What {} tests depends on {} on line {}, which {kind}.",
                subject(of_loop),
                unknown.text,
                unknown.line
            )
        }
        Obstacle::NothingFalls { of_loop, step } => {
            let way = match &program.steps[step].lines[..] {
                [] => "one of its rounds".into(),
                lines => format!("a round by {}", source_lines(lines)),
            };
            format!(
                " Nothing that {} tests is seen to fall in {way}.",
                subject(of_loop)
            )
        }
        Obstacle::Refilled { of_loop } => format!(
            " Each round lowers something that {} tests, but other steps raise that again.",
            subject(of_loop)
        ),
        Obstacle::Budget => " The search ran out of its budget.".into(),
    }
}

pub(super) fn caveats(Answer { claim, .. }: Answer) -> Vec<String> {
    let own = claim.of_program.as_ref().expect("it is about a C program");
    let Range { lower, upper } = &claim.overall;
    let least = lower
        .power()
        .filter(|k| !k.is_zero() && upper.power().is_none());
    let data = match own.steers_by.is_empty() {
        true => String::new(),
        false => format!(
            ", for some values of {}",
            words::list(own.steers_by.iter().cloned())
        ),
    };
    Vec::from_iter(least.map(|k| format!("Some runs take Ω({}) rounds{data}.", power(k))))
}

/// `O(n log n)`, or else what is known beyond the polynomials.
pub(super) fn at_most(size: &WithLogs) -> String {
    match size.degree.finite() {
        Some(_) => format!("O({})", bound(size)),
        None => "no polynomial bound".into(),
    }
}
