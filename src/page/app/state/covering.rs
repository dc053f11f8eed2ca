//! The VASS that a C program became. The graph keeps it until the next one is there, and every
//! mark counts its states and transitions. Only the picture folds its copies.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use super::{ArrowNotes, Marks, State, Status};
use crate::certificate::Proved;
use crate::certificate::program::Origin;
use crate::explain::Answer;
use crate::explain::program::{Covered, Transfer, loaded};
use crate::format::text::SourceMap;
use crate::model::{Document, Layout, Model};
use crate::page::diagram::{self, Folding, Item};
use crate::page::lesson::Goal;
use crate::parts::in_part;

pub(crate) struct Covering {
    pub model: Rc<Model>,
    /// For each transition.
    pub origins: Vec<Origin>,
    pub transfers: Vec<Transfer>,
    pub map: Rc<SourceMap>,
    pub(super) badges: Vec<String>,
    folded: RefCell<Option<Folded>>,
}

/// The last folding, with the copies that are open in it.
struct Folded {
    open: Option<BTreeSet<usize>>,
    folding: Rc<Folding>,
}

in_part! { Programs:
    fn covering(read: &Model, proved: &Proved) -> Option<Covering> {
        let covered = Covered::of(Answer::of(read, proved)?)?;
        let (origins, program) = (&covered.vass.origins, &covered.program);
        let mut map = SourceMap::default();
        for (t, origin) in origins.iter().enumerate() {
            let lines = program.steps[origin.step].lines.iter();
            map.transitions.extend(lines.map(|&line| (line, t)));
        }
        for (q, node) in covered.cover.nodes.iter().enumerate() {
            map.states.extend(program.places[node.place].line.map(|line| (line, q)));
        }
        map.transitions.sort_unstable();
        map.states.sort_unstable();
        Some(Covering {
            model: proved.subject(read).into_owned().into(),
            origins: origins.clone(),
            transfers: covered.transfers(),
            map: map.into(),
            badges: (0..origins.len()).map(|t| covered.badge(t)).collect(),
            folded: RefCell::default(),
        })
    }
}

impl Covering {
    /// `None` unless `read` is a C program.
    pub(super) fn of(read: &Model, proved: &Proved) -> Option<Rc<Self>> {
        read.program.as_ref()?;
        loaded(covering(read, proved)).map(Rc::new)
    }
}

impl Folding {
    /// An arrow is marked if any of its transitions is.
    fn drawn(&self, marks: &Marks) -> Marks {
        let states = (0..self.states.len()).filter(|&q| marks.states.contains(&self.states[q]));
        let arrows = (0..self.arrows.len()).filter(|&t| marks.meets(&[], &self.arrows[t].all));
        Marks::new(states, arrows)
    }

    /// The marks in the VASS that these in the picture stand for.
    pub fn meant(&self, marks: &Marks) -> Marks {
        let arrows = marks.transitions.iter().filter_map(|&t| self.arrows.get(t));
        let states = marks.states.iter().filter_map(|&q| self.states.get(q));
        Marks::new(states.copied(), arrows.flat_map(|it| &it.all).copied())
    }
}

impl State {
    pub fn is_c(&self) -> bool {
        self.document.model.program.is_some()
    }

    /// What the graph shows, if that is the VASS of a C program, be it of an earlier text.
    pub fn covering(&self) -> Option<&Covering> {
        let last = self.analysis.last.as_ref().filter(|_| self.is_c());
        last?.covering.as_deref()
    }

    /// The next VASS is due in a moment, so all that is said of the last one stays.
    pub fn is_awaiting_a_vass(&self) -> bool {
        self.covering().is_some()
            && self.checked().is_none()
            && self.diagnostics.is_empty()
            && self.analysis.status == Status::Pending(None)
    }

    /// The counters are half of the proof, unless a task is about them.
    pub fn is_vass_concealed(&self) -> bool {
        let is_about_growth = |goal: &Goal| matches!(goal, Goal::Name { class: false, .. });
        let is_secret = self
            .secret_task()
            .is_some_and(|task| is_about_growth(&task.goal));
        self.is_c() && (self.scene.hides_verdict || is_secret)
    }

    /// Gives the document of a C program the last VASS, or its own steps while there is none.
    pub(super) fn follow_covering(&mut self) {
        if self.is_c() {
            let model = self.covering().map_or(&self.subject.model, |it| &it.model);
            if self.document.model != **model {
                self.document = Rc::new(Document {
                    model: Model::clone(model),
                    layout: Layout::automatic(model),
                    ..Document::clone(&self.document)
                });
            }
        }
    }

    /// `None` where the document is drawn as it is.
    fn folding(&self) -> Option<Rc<Folding>> {
        let covering = self.covering().filter(|_| self.drawn.is_none())?;
        let open = (!self.is_vass_concealed()).then_some(&self.scene.open_copies);
        let mut folded = covering.folded.borrow_mut();
        folded.take_if(|it| {
            it.folding.document.title != self.document.title || it.open.as_ref() != open
        });
        let folded = folded.get_or_insert_with(|| Folded {
            folding: loaded(diagram::fold(&self.document, &covering.transfers, open)).into(),
            open: open.cloned(),
        });
        Some(folded.folding.clone())
    }

    /// The state as the picture has it: with the folded document, and all marks moved onto that.
    /// It is only to be read.
    pub fn as_drawn(&self) -> Option<Self> {
        let folding = self.folding()?;
        let on_arrows = |notes: &Rc<ArrowNotes>| ArrowNotes {
            values: folding.on_arrows(&notes.values, |counts| counts.join(" + ")),
            meaning: notes.meaning,
        };
        // A copy is in play for as long as its step is.
        let is_faded = |t: &usize| {
            (folding.arrows[*t].own.iter()).all(|it| self.faded.transitions.contains(it))
        };
        // Steps that look alike have one upper bound.
        let first = |badges: &[&str]| badges.first().copied().unwrap_or_default().into();
        Some(Self {
            document: folding.document.clone(),
            selection: folding.drawn(&self.selection).into(),
            highlight: folding.drawn(&self.highlight).into(),
            faded: Marks::transitions((0..folding.arrows.len()).filter(is_faded)).into(),
            arrow_notes: self.arrow_notes.as_ref().map(|it| on_arrows(it).into()),
            drawn: Some(Rc::new(Drawn {
                badges: folding.on_arrows(&self.covering()?.badges, first),
                folding,
            })),
            ..self.clone()
        })
    }

    /// The place among the copies of the one that `item` of the picture is, or is a part of.
    pub fn copy_at(&self, item: Item) -> Option<usize> {
        let folding = &self
            .drawn
            .as_ref()
            .filter(|_| !self.is_vass_concealed())?
            .folding;
        let covering = self.covering()?;
        let inner = |t: usize| covering.origins[t].is_transfer;
        let t = match item {
            Item::Transition(arrow) => *folding.arrows.get(arrow)?.all.first()?,
            Item::State(q) => {
                let (q, mut all) = (
                    *folding.states.get(q)?,
                    covering.model.transitions.iter().zip(0..),
                );
                all.find(|(it, t)| inner(*t) && it.target == q)?.1
            }
        };
        (covering.transfers.iter()).position(|it| it.transitions.contains(&t))
    }
}

/// What only a state [as it is drawn](State::as_drawn) has.
pub(crate) struct Drawn {
    pub folding: Rc<Folding>,
    pub(super) badges: Vec<String>,
}
