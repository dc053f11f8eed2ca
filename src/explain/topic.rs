//! What a step of the proof is about.

use crate::certificate::{Class, Proved};

#[derive(Clone, Copy)]
pub(super) enum Topic {
    FromStart(usize),
    Components,
    Class(usize),
    Entry {
        component: usize,
        pass: usize,
    },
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
    Conclusion,
}

impl Topic {
    pub fn component(self) -> Option<usize> {
        match self {
            Self::FromStart(_) | Self::Components | Self::Pump(_) | Self::Conclusion => None,
            Self::Class(component)
            | Self::Entry { component, .. }
            | Self::Degree { component, .. }
            | Self::Explosion { component, .. }
            | Self::Termination { component, .. } => Some(component),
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
