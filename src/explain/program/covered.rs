//! A checked cover, with the VASS and the bounds that follow from it, and names for its parts.

use std::borrow::Cow;

use super::runs::source_lines;
use crate::certificate::ProofError;
use crate::certificate::program::{Bounds, Case, Cover, Origin, Vass, Wording};
use crate::explain::{Answer, words};
use crate::model::Program;

pub(crate) struct Covered<'a> {
    pub answer: Answer<'a>,
    pub program: Cow<'a, Program>,
    pub cover: &'a Cover,
    pub vass: Vass,
    pub bounds: Bounds,
}

impl<'a> Covered<'a> {
    /// `None` unless the answer rests on a cover.
    pub fn of(answer: Answer<'a>) -> Option<Self> {
        let cover = answer.start()?.proof.cover.as_ref()?;
        let program = match &answer.model.program {
            Some(program) => Cow::Borrowed(&**program),
            None => Cow::Owned(Program::of(answer.model)),
        };
        let vass = Vass::of(&program, &cover.nodes);
        let mut layers = cover.layers.iter();
        let bounds = Bounds::of(&vass, |_| {
            (layers.next()).ok_or_else(|| ProofError::new("a layer is missing"))
        });
        Some(Self {
            bounds: bounds.expect("the cover has been checked"),
            answer,
            program,
            cover,
            vass,
        })
    }

    /// If not, it is a counter program, and the graph on show is that and not the cover's VASS.
    pub(super) fn is_c(&self) -> bool {
        self.answer.model.program.is_some()
    }

    pub(super) fn wording(&self) -> Wording<'_> {
        Wording::of(&self.program)
    }

    /// The transitions that are steps of the program, and not parts of a copy.
    pub(super) fn steps(&self) -> impl Iterator<Item = usize> {
        let origins = &self.vass.origins;
        (0..origins.len()).filter(|&t| !origins[t].is_transfer)
    }

    pub(super) fn case(&self, t: usize) -> &'a Case {
        let Origin { node, case, .. } = self.vass.origins[t];
        &self.cover.nodes[node].cases[case]
    }

    /// The nodes between which the step runs that `t` is, or prepares.
    fn ends(&self, t: usize) -> (usize, usize) {
        let target = self.case(t).target;
        (
            self.vass.origins[t].node,
            target.expect("it has a transition"),
        )
    }

    /// `for2 → for3`, with its lines where another step joins the same states.
    pub(super) fn name(&self, t: usize) -> String {
        let ((source, target), states) = (self.ends(t), &self.vass.model.states);
        let name = format!("{} → {}", states[source], states[target]);
        let lines = |t: usize| &self.program.steps[self.vass.origins[t].step].lines;
        let is_twin = |other| self.ends(other) == (source, target) && lines(other) != lines(t);
        match !lines(t).is_empty() && self.steps().any(is_twin) {
            true => format!("{name} by {}", source_lines(lines(t))),
            false => name,
        }
    }

    /// For running text: each name once, and in quotation marks.
    pub(super) fn names(&self, transitions: &[usize]) -> Vec<String> {
        let mut names = Vec::new();
        for name in transitions.iter().map(|&t| format!("“{}”", self.name(t))) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    /// What these transitions of the VASS are in the graph on show.
    pub(super) fn on_show(&self, transitions: &[usize]) -> Vec<usize> {
        if self.is_c() {
            return transitions.into();
        }
        let steps = transitions.iter().map(|&t| self.vass.origins[t].step);
        Vec::from_iter(steps.filter(|&step| step < self.answer.model.transitions.len()))
    }

    /// The transitions that these steps of the program became.
    pub fn transitions_of(&self, steps: &[usize]) -> Vec<usize> {
        Vec::from_iter((self.steps()).filter(|&t| steps.contains(&self.vass.origins[t].step)))
    }
}

/// `the loop on line 3`, or `the loops on lines 3 and 5`.
pub(super) fn loops_on(lines: &[usize]) -> String {
    let mut distinct = lines.to_vec();
    distinct.dedup();
    format!(
        "the {} on {} {}",
        words::agree(lines.len(), "loop", "loops"),
        words::agree(distinct.len(), "line", "lines"),
        words::list(distinct.iter().map(usize::to_string))
    )
}
