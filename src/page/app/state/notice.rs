//! Short messages that appear over the page.

use yew::{AttrValue, Callback};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Notice {
    pub text: AttrValue,
    pub is_error: bool,
    pub about: About,
    /// A button's label, and what it does.
    pub action: Option<(AttrValue, Callback<()>)>,
}

/// A notice goes when what it is about has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum About {
    /// The text as it stands.
    Text,
    /// The open model, or the way to it.
    Model,
    Page,
}

impl Notice {
    /// Goes away by itself.
    pub fn info(text: impl Into<AttrValue>) -> Self {
        Self {
            text: text.into(),
            is_error: false,
            about: About::Model,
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
            about: About::Page,
            ..self
        }
    }

    pub fn until_edit(self) -> Self {
        Self {
            about: About::Text,
            ..self
        }
    }

    pub fn with_action(mut self, label: impl Into<AttrValue>, act: Callback<()>) -> Self {
        self.action = Some((label.into(), act));
        self
    }
}
