//! What a cover and some runs prove of a C program.

use std::sync::Arc;

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use super::{Cover, ProgramRuns, WithLogs, check_cover, check_runs};
use crate::certificate::{Claim, Growth, ProofError, Range, ensure};
use crate::model::{Model, Program};

/// What only a claim about a C program says.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct OfProgram {
    /// The upper bounds that a logarithm makes sharper: overall, and for each loop.
    pub with_logs: Option<WithLogs>,
    pub loops_with_logs: Vec<Option<WithLogs>>,
    /// The inputs of the endless run.
    pub endless_for: Vec<(String, IBig)>,
    /// The data that the run behind the lower bound steers by, as the source has them.
    pub steers_by: Vec<String>,
}

/// The VASS that `program` became, and the claim for the program. Its transitions and counters are
/// those of the VASS.
pub(crate) fn claim_of(
    program: &Arc<Program>,
    cover: &Cover,
    runs: &ProgramRuns,
) -> Result<(Model, Claim), ProofError> {
    let (vass, bounds) = check_cover(program, cover).map_err(|error| error.at("`cover`"))?;
    let shown = check_runs(program, runs)?;
    let beyond = bounds.beyond();
    let growth = |bound: &WithLogs| bound.growth(&beyond);
    let at_most = |bounds: &[WithLogs]| {
        Vec::from_iter(bounds.iter().map(|bound| Range::at_most(growth(bound))))
    };
    let with_logs = |bound: Option<WithLogs>| bound.filter(|bound| bound.logs > 0);

    let all = Vec::from_iter(0..program.steps.len());
    let top = bounds.of_steps(&vass, &all).unwrap_or(WithLogs::CONSTANT);
    let overall = Range {
        lower: (shown.loops.iter().cloned()).fold(Growth::CONSTANT, Growth::max),
        upper: growth(&top),
    };
    let mut own = OfProgram {
        with_logs: with_logs(Some(top)),
        ..OfProgram::default()
    };
    let (mut transitions, mut loops) = (at_most(&bounds.transitions), Vec::new());
    let in_vass = vass.model.loops.iter().flatten();
    for ((each, in_vass), lower) in program.loops.iter().zip(in_vass).zip(shown.loops) {
        let bound = bounds.of_steps(&vass, &each.entries);
        let upper = bound.as_ref().map_or(Growth::Zero, growth);
        ensure!(lower <= upper, "the bounds on line {} cross", each.line);
        if let [only] = in_vass.entries[..] {
            transitions[only].raise(lower.clone());
        }
        loops.push((each.line, Range { lower, upper }));
        own.loops_with_logs.push(with_logs(bound));
    }

    for (step, unknown) in shown
        .endless
        .or(shown.worst)
        .into_iter()
        .flat_map(|it| it.steers_by)
    {
        let text = &program.steps[step].unknowns[unknown].text;
        if !own.steers_by.contains(text) {
            own.steers_by.push(text.clone());
        }
    }
    if let Some(run) = &runs.endless {
        let inputs = program.variables.iter().filter(|it| it.is_input);
        let given =
            inputs.filter_map(|it| Some((it.name.clone(), run.inputs.get(&it.name)?.at(&[]))));
        own.endless_for = given.collect();
    }
    let claim = Claim {
        is_from_start: true,
        loops,
        of_program: Some(own),
        ..Claim::new(&vass.model, overall, transitions, at_most(&bounds.counters))
    };
    Ok((vass.model_of(program), claim))
}
