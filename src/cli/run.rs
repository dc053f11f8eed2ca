//! `vass run`.

use dashu_int::IBig;

use super::arguments::Run as Arguments;
use super::output::{is_read, print, printable, remark};
use super::{Failure, input};
use crate::analysis::{DEFAULT_BUDGET, Runner};
use crate::explain::{self, Answer};
use crate::model::Model;
use crate::notation::vector;
use crate::run::{Budget, Configuration, Length, Search, Simulator, has_size};

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let input = input::model(&arguments.file)?;
    input.remark_notes(&arguments.file);
    let (model, name) = (&input.model, input::name(&arguments.file));
    let refuse = |why: String| Failure::BadInput.because(format!("{name}: error: {why}"));
    if model.states.is_empty() {
        return Err(refuse("there is no state to start from".into()));
    }
    let sizes = arguments.n.clone().filter(|_| has_size(model));
    let mut search = Search::new(model, Budget::default());
    if !arguments.steps && !arguments.worst {
        let sizes = sizes.unwrap_or(if has_size(model) { 1..=10 } else { 1..=1 });
        return lengths(model, sizes, &mut search);
    }
    let n = match sizes {
        Some(sizes) if sizes.start() != sizes.end() => {
            return Err(refuse(
                "the steps of a run are for one n, such as “-n 5”".into(),
            ));
        }
        sizes => sizes.map(|sizes| *sizes.start()),
    };
    if arguments.worst {
        return worst(model, n, &name);
    }
    let n = n.unwrap_or(5);
    let run = search.longest_run(n, &mut |_| ()).map_err(|limit| {
        let advice = "Try a smaller n, or --worst";
        Failure::TimedOut.because(format!("{name}: the search reached {limit}. {advice}."))
    })?;
    steps(
        model,
        Configuration::first(model, run.state, n),
        run.steps.iter().copied(),
    )?;
    let repeats = |from| {
        print(&format!(
            "Steps {} to {} repeat for ever.\n",
            from + 1,
            run.steps.len()
        ))
    };
    run.repeats_from.map_or(Ok(()), repeats)
}

/// Each line is printed as it is found, and the first that reaches a limit is the last.
fn lengths(
    model: &Model,
    sizes: std::ops::RangeInclusive<u32>,
    search: &mut Search,
) -> Result<(), Failure> {
    for n in sizes {
        let name = if has_size(model) {
            format!("L({n})")
        } else {
            "L".into()
        };
        let length = search.measure(n, &mut |_| ()).0;
        let line = match length {
            Length::Exactly(steps) => format!("{name} = {steps}\n"),
            Length::Infinite => format!("{name} = ∞\n"),
            Length::AtLeast(steps, limit) => {
                format!("{name} ≥ {steps}: the search reached {limit}\n")
            }
        };
        if !is_read(&line)? || matches!(length, Length::AtLeast(..)) {
            break;
        }
    }
    Ok(())
}

fn worst(model: &Model, n: Option<u32>, name: &str) -> Result<(), Failure> {
    let proved = Runner::new(DEFAULT_BUDGET, true).run(model, None, &mut |_, _| ());
    let proved = proved
        .map_err(|why| Failure::Internal.because(format!("{name}: internal error: {why}")))?;
    let answer = Answer::of(model, &proved).expect("every stage has run");
    let playback = answer
        .playback(n)
        .filter(|_| !model.has_upper_guard() || model.start.is_some());
    let playback = playback.ok_or_else(|| {
        let claim = answer.claim;
        Failure::BadInput.because(format!(
            "{name}: error: no schedule goes with the verdict “{claim}”"
        ))
    })?;
    if n.is_none_or(|n| playback.n != n.into()) {
        remark(format!(
            "{name}: note: this is the run for n = {}",
            playback.n
        ));
    }
    let next = |step: u64| Some(playback.after(model, Some(&IBig::from(step))).next?.1);
    let state = next(0).map_or(0, |t| model.transitions[t].source);
    steps(
        model,
        Configuration::first(model, state, playback.n.clone()),
        (0..).map_while(next),
    )
}

/// A line for each configuration, with the transition that led to it.
fn steps(
    model: &Model,
    start: Configuration,
    run: impl Iterator<Item = usize>,
) -> Result<(), Failure> {
    let line = |step: u64, at: &Configuration, by: String| {
        let text = format!(
            "{step}  {} {}  {by}",
            model.states[at.state],
            vector(&at.counters)
        );
        is_read(&(printable(text.trim_end()) + "\n"))
    };
    line(0, &start, String::new())?;
    let mut at = start;
    for (t, step) in run.zip(1..) {
        // A simulator of its own for each step keeps no history, however long the run.
        let mut simulator = Simulator::new(at);
        let blocked =
            |_| Failure::Internal.because(format!("internal error: step {step} is blocked"));
        simulator.fire(model, t).map_err(blocked)?;
        at = simulator.now().clone();
        if !line(step, &at, format!("by {}", explain::transition(model, t)))? {
            break;
        }
    }
    Ok(())
}
