//! What a long analysis is doing.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Components and layers are counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Progress {
    Termination {
        component: usize,
        of: usize,
        layer: usize,
    },
    Degrees {
        component: usize,
        of: usize,
        layer: usize,
    },
    Constant,
    Checking,
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (task, component, of, layer) = match *self {
            Self::Termination {
                component,
                of,
                layer,
            } => ("Deciding termination", component, of, layer),
            Self::Degrees {
                component,
                of,
                layer,
            } => ("Finding degrees", component, of, layer),
            Self::Constant => return f.write_str("Finding the constant"),
            Self::Checking => return f.write_str("Checking the proof"),
        };
        write!(f, "{task}: component {component} of {of}, layer {layer}")
    }
}
