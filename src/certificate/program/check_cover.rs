//! Checks a cover, and gives the bounds that follow from it.

use super::{Bounds, Cover, Vass, ask};
use crate::certificate::check::check_layer;
use crate::certificate::{ProofError, ensure};
use crate::model::Program;

pub(crate) fn check_cover(program: &Program, cover: &Cover) -> Result<(Vass, Bounds), ProofError> {
    let mut multipliers = cover.multipliers.iter();
    ask(program, &cover.nodes, &mut |asked| {
        (multipliers.next()).is_some_and(|it| it.proves(asked.premises, &asked.goal))
    })?;
    let vass = Vass::of(program, &cover.nodes);
    let mut layers = cover.layers.iter();
    let bounds = Bounds::of(&vass, |question| {
        let layer = layers.next();
        let layer = layer.ok_or_else(|| ProofError::new("a layer is missing"))?;
        check_layer(&vass.model, question, layer).map(|()| layer)
    })?;
    ensure!(
        multipliers.next().is_none() && layers.next().is_none(),
        "it answers more than is asked"
    );
    Ok((vass, bounds))
}
