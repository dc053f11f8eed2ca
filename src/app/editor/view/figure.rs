//! The scene of the open document, worked out again only when it must be.

use std::rc::Rc;

use crate::app::state::State;
use crate::certificate::Degree;
use crate::diagram::{self, Firings, Scene};
use crate::model::{Document, Point};

/// A taller list of loops would have to shrink to fit, so a table scrolls in its place.
const TALLEST_LIST: f64 = 330.0;

#[derive(Default)]
pub(super) struct Figure {
    document: Rc<Document>,
    /// `None` if the graph is too large to draw.
    positions: Option<Vec<Point>>,
    degrees: Option<Vec<Degree>>,
    reached: Option<Vec<Degree>>,
    dead: Vec<usize>,
    scene: Option<Rc<Scene>>,
}

impl Figure {
    /// `None` if a table does better.
    pub fn scene(&mut self, state: &State) -> Option<Rc<Scene>> {
        let (document, firings) = (&state.document, state.firings());
        let is_new = !Rc::ptr_eq(&self.document, document);
        if is_new {
            self.document = document.clone();
            let is_drawable = diagram::is_drawable(&document.model);
            self.positions = is_drawable.then(|| diagram::positions(document));
        }
        let drawn = Firings {
            degrees: self.degrees.as_deref(),
            reached: self.reached.as_deref(),
            dead: &self.dead,
        };
        if self.positions.is_none() {
            self.scene = None;
        } else if is_new || drawn != firings {
            self.reached = firings.reached.map(Vec::from);
            (self.degrees, self.dead) = (firings.degrees.map(Vec::from), firings.dead.into());
            let draw = |at: &Vec<Point>| Scene::new(document, at, &document.layout.bends, firings);
            let is_legible =
                |scene: &Scene| !scene.is_list || scene.bounds.height() <= TALLEST_LIST;
            self.scene = self
                .positions
                .as_ref()
                .map(draw)
                .filter(is_legible)
                .map(Rc::new);
        }
        self.scene.clone()
    }
}
