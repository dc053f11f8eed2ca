//! Short messages that appear over the page.

use yew::{AttrValue, Callback};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Notice {
    pub text: AttrValue,
    pub is_error: bool,
    /// Most notices are about the open model or the way to it, and go when another is opened.
    pub outlasts_model: bool,
    /// A button's label, and what it does.
    pub action: Option<(AttrValue, Callback<()>)>,
}

impl Notice {
    /// Goes away by itself.
    pub fn info(text: impl Into<AttrValue>) -> Self {
        Self {
            text: text.into(),
            is_error: false,
            outlasts_model: false,
            action: None,
        }
    }

    /// Stays until it is dismissed.
    pub fn error(text: impl Into<AttrValue>) -> Self {
        Self {
            is_error: true,
            ..Self::info(text)
        }
    }

    pub fn lasting(self) -> Self {
        Self {
            outlasts_model: true,
            ..self
        }
    }

    pub fn with_action(mut self, label: impl Into<AttrValue>, act: Callback<()>) -> Self {
        self.action = Some((label.into(), act));
        self
    }
}
