//! The diagram of the open document, worked out again only when it must be.

use std::rc::Rc;

use crate::model::{Document, Point};
use crate::page::app::state::State;
use crate::page::diagram::{self, Diagram};

/// A taller list of loops would have to shrink to fit, so a table scrolls in its place.
const TALLEST_LIST: f64 = 330.0;

#[derive(Default)]
pub(super) struct Figure {
    document: Rc<Document>,
    /// `None` if the graph is too large to draw.
    positions: Option<Vec<Point>>,
    /// Of each transition: its badge, and whether it is dead.
    badges: Vec<(Option<String>, bool)>,
    diagram: Option<Rc<Diagram>>,
}

impl Figure {
    /// `None` if a table does better.
    pub fn diagram(&mut self, state: &State) -> Option<Rc<Diagram>> {
        let (document, firings) = (&state.document, state.firings());
        let is_new = !Rc::ptr_eq(&self.document, document);
        if is_new {
            self.document = document.clone();
            let is_drawable = diagram::is_drawable(&document.model);
            self.positions = is_drawable.then(|| diagram::positions(document));
        }
        if self.positions.is_none() {
            self.diagram = None;
            return None;
        }
        let all = 0..document.model.transitions.len();
        let wanted = Vec::from_iter(all.map(|t| (firings.of(t), firings.is_dead(t))));
        if is_new || wanted != self.badges {
            self.badges = wanted;
            let draw =
                |at: &Vec<Point>| Diagram::new(document, at, &document.layout.bends, firings);
            let is_legible =
                |diagram: &Diagram| !diagram.is_list || diagram.bounds.height() <= TALLEST_LIST;
            self.diagram = self
                .positions
                .as_ref()
                .map(draw)
                .filter(is_legible)
                .map(Rc::new);
        }
        self.diagram.clone()
    }
}
