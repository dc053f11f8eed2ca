//! What the steps of a proof are about, and their order.

use crate::certificate::{Class, ComponentProof, Layer, Proved};
use crate::model::Model;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Topic {
    /// One of the steps that lead from the start to its unfolding.
    FromStart(usize),
    /// One of the steps about a program's cover, or its run.
    OfProgram(usize),
    Components,
    Class(usize),
    Degree {
        component: usize,
        pass: usize,
        layer: usize,
    },
    Explosion {
        component: usize,
        pass: usize,
    },
    Termination {
        component: usize,
        layer: usize,
    },
    Pump(usize),
    LinearTest,
    UpperBound,
    Mix,
    /// The last, which has the headline for its title.
    Conclusion,
}

pub(super) fn layers_of(proof: &ComponentProof, pass: usize) -> &[Layer] {
    proof.passes[pass].layers.as_ref().unwrap_or(&proof.ranking)
}

/// The steps that take each component of `model` apart.
pub(super) fn decomposition(model: &Model, proved: &Proved) -> Vec<Topic> {
    let components = model.components();
    let mut topics =
        Vec::from_iter((!model.is_one_component(&components)).then_some(Topic::Components));
    for (component, proof) in proved.certificate().components.iter().enumerate() {
        let explodes = |pass| {
            let last = layers_of(proof, pass).last();
            last.is_some_and(|last| !last.counts.is_empty())
        };
        // Among several components, one that a single sum bounds says its class with that sum.
        if components.len() == 1 || proof.passes.is_empty() || proof.ranking.len() > 1 {
            topics.push(Topic::Class(component));
        }
        // Finite degrees prove termination by themselves.
        if (0..proof.passes.len()).all(explodes) {
            let layers = 0..proof.ranking.len();
            topics.extend(layers.map(|layer| Topic::Termination { component, layer }));
        }
        for pass in 0..proof.passes.len() {
            let layers = layers_of(proof, pass).iter().enumerate();
            let telling = layers.filter(|(at, layer)| *at == 0 || !layer.weights.is_empty());
            topics.extend(telling.map(|(layer, _)| Topic::Degree {
                component,
                pass,
                layer,
            }));
            if explodes(pass) {
                topics.push(Topic::Explosion { component, pass });
            }
        }
    }
    topics
}

impl Topic {
    pub fn component(self) -> Option<usize> {
        match self {
            Self::Class(component)
            | Self::Degree { component, .. }
            | Self::Explosion { component, .. }
            | Self::Termination { component, .. } => Some(component),
            _ => None,
        }
    }

    /// The paper leaves class D, and growth that carries over, to later work.
    pub fn citation(self, proved: &Proved) -> Option<&'static str> {
        let component = self.component()?;
        let passes = &proved.certificate().components[component].passes;
        match (self, proved.claim().classes[component]) {
            (Self::Class(_), Class::C) => Some("Definitions 4.1 and 4.3"),
            (Self::Class(_), _) => Some("Definition 4.1"),
            (Self::Termination { .. }, Class::A | Class::B) => Some("Theorem 4.2"),
            (Self::Termination { .. }, Class::C) => Some("Theorem 4.8"),
            (Self::Degree { pass, .. }, Class::C) if passes[pass].start.is_empty() => {
                Some("Theorem 4.6")
            }
            _ => None,
        }
    }
}
