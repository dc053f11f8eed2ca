//! What is on show of the model. A link holds all of it, under names that never change.

use std::collections::BTreeSet;
use std::rc::Rc;

use dashu_int::IBig;

use crate::model::Model;
use crate::page::geometry::Axis;
use crate::page::lesson::Assignment;
use crate::page::plot::{Camera, Scale};
use crate::run::c::Given;

/// `None`, 0 and `false` leave the choice to the page.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Scene {
    pub assignment: Option<Rc<Assignment>>,
    /// One of the slide's examples is open in place of its own model.
    pub is_excursion: bool,
    /// The paragraph of a slide that is being presented.
    pub paragraph: usize,
    pub tab: Tab,
    pub filled: Option<Pane>,
    /// The presenter keeps the verdict back.
    pub hides_verdict: bool,
    /// The copies in the VASS of a C program that are drawn with their states.
    pub open_copies: BTreeSet<usize>,

    /// A place in the report's tree of components and sub-components.
    pub part: Option<usize>,
    pub axes: Option<Vec<Axis>>,
    pub vector: Option<Vec<IBig>>,
    pub camera: Option<Camera>,

    /// The step of the proof, and which of its sums is pictured.
    pub step: usize,
    pub sum: usize,
    /// The proof is the one for `n` in every counter, though the model has a start.
    pub is_general: bool,
    /// How many steps of the worst run have been played.
    pub played: IBig,

    /// Where a run starts: the value of `n`, and the state unless the model has a start.
    pub n: Option<u32>,
    pub from: usize,
    /// The transitions of the simulator's run, and how many of them have fired.
    pub run: Vec<usize>,
    pub at: usize,
    /// The inputs and data of the run of a C program. `at` then counts its statements.
    pub given: Given,
    /// The counters in whose plane the run is drawn.
    pub plane: Option<[usize; 2]>,
    /// The largest `n` in the plot of growth.
    pub up_to: Option<u32>,
    pub scale: Option<Scale>,
}

impl Scene {
    /// A longer run is left out, as it would make the link too long to send.
    pub const LONGEST_RUN: usize = 5_000;

    /// What lasts when another model is opened.
    pub fn frame(&self) -> Self {
        Self {
            tab: self.tab,
            filled: self.filled,
            hides_verdict: self.hides_verdict,
            ..Self::default()
        }
    }

    pub(super) fn forget_runs(&mut self) {
        (self.played, self.run, self.at, self.given.data) = Default::default();
    }

    /// Drops or moves the choices of counters and states that an edit may have renumbered.
    pub(super) fn follow_edit(&mut self, old: &Model, new: &Model) {
        self.forget_runs();
        if new.counters.len() != old.counters.len() {
            (self.axes, self.plane) = (None, None);
        }
        let name = old
            .states
            .get(self.from)
            .filter(|_| self.from > 0 && new.start.is_none());
        self.from = new
            .states
            .iter()
            .position(|it| Some(it) == name)
            .unwrap_or(0);
    }
}

/// An enum whose variants have names in links and in the page's attributes.
macro_rules! named {
    ($(#[$doc:meta])* $kind:ident { $($(#[$attribute:meta])* $variant:ident = $name:literal),* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub(crate) enum $kind {
            $($(#[$attribute])* $variant),*
        }

        impl $kind {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),*
                }
            }

            pub fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|known| known.name() == name)
            }
        }
    };
}

named!(Tab {
    #[default]
    Geometry = "geometry",
    Proof = "proof",
    Run = "run",
    Growth = "growth",
    Classes = "classes"
});

named!(Pane {
    #[default]
    Graph = "graph",
    Text = "text",
    Views = "views"
});

named!(Mode {
    #[default]
    Normal = "normal",
    /// Large type, for a projector.
    Present = "present",
    /// Compact, for an iframe.
    Embed = "embed"
});
