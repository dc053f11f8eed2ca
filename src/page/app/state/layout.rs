//! How the user has arranged the panes. Browsers store it as JSON; links do not hold it.

use serde::{Deserialize, Serialize};

use super::Pane;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Layout {
    /// The model's share of the width, and the text's share of the height.
    pub side: Option<f64>,
    pub text: Option<f64>,
    /// In the order of [`Pane`].
    pub collapsed: [bool; 3],
    pub knows_the_page: bool,
}

impl Layout {
    pub fn is_collapsed(self, pane: Pane) -> bool {
        self.collapsed[pane as usize]
    }

    pub fn toggled(mut self, pane: Pane) -> Self {
        self.collapsed[pane as usize] ^= true;
        self
    }
}
