//! Which view is open. The names appear in links, so they never change.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tab {
    #[default]
    Geometry,
    Decomposition,
    Run,
    Growth,
}

impl Tab {
    pub const ALL: [Self; 4] = [Self::Geometry, Self::Decomposition, Self::Run, Self::Growth];

    pub fn name(self) -> &'static str {
        match self {
            Self::Geometry => "geometry",
            Self::Decomposition => "decomposition",
            Self::Run => "run",
            Self::Growth => "growth",
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|tab| tab.name() == name)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mode {
    #[default]
    Normal,
    /// Large type, for a projector.
    Present,
    /// Compact, for an iframe.
    Embed,
}

impl Mode {
    pub fn name(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Present => "present",
            Self::Embed => "embed",
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        let all = [Self::Normal, Self::Present, Self::Embed];
        all.into_iter().find(|mode| mode.name() == name)
    }
}
