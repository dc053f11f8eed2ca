//! What a drag would do if it ended now.

use super::Session;
use super::pointer::{Drag, DragKind, RING};
use crate::app::state::State;
use crate::diagram::{Arrow, Item, Node, RADIUS, Scene, link_arrow, plain_loop};
use crate::model::Point;
use crate::space::{Rect, Vec2};

/// An edge dragged this near to straight becomes straight.
const STRAIGHT: f64 = 7.0;
/// A drag must go this far to make a loop; a shorter one is a slip of the hand.
const LEAST_LOOP: f64 = 10.0;

/// Drawn over the scene until the pointer is released.
pub(crate) enum Sketch {
    Marquee(Rect),
    /// With the new state that it would end in.
    Transition(Box<Arrow>, Option<Rect>),
}

impl Drag {
    /// False if an undo took away what is being dragged.
    pub fn fits(&self, scene: &Scene) -> bool {
        let states = scene.nodes.len();
        match &self.kind {
            DragKind::Scroll | DragKind::Pan | DragKind::Marquee => true,
            DragKind::Connect(q) => *q < states,
            DragKind::Move(moved) => moved.iter().all(|&q| q < states),
            DragKind::Bend(t) => *t < scene.edges.len(),
        }
    }

    /// The target state or the place for a new one, and a loop's direction.
    pub fn destination(
        &self,
        scene: &Scene,
        source: usize,
    ) -> Option<(Result<usize, Vec2>, Option<i32>)> {
        let node = &scene.nodes[source];
        // A new state needs room, so a drop beside a state counts as on it.
        let target = scene.state_at(self.to, RADIUS + RING).ok_or(self.to);
        if target != Ok(source) {
            return Some((target, None));
        }
        let heading = ((self.farthest - node.center).degrees() / 15.0).round() as i32 * 15 % 360;
        let went_out = node.distance_to(self.farthest) > 0.0;
        let is_meant = (self.farthest - self.from).length() >= LEAST_LOOP;
        is_meant.then_some((target, went_out.then_some(heading)))
    }

    pub fn bend(&self, scene: &Scene, transition: usize) -> i32 {
        let edge = &scene.edges[transition];
        let [source, target] = [edge.source, edge.target].map(|q| scene.nodes[q].center);
        if edge.is_loop() {
            let turned = edge.bend + (self.to - source).degrees() - (self.from - source).degrees();
            return edge.rounded_bend((turned / 5.0).round() * 5.0);
        }
        let bend = edge.bend + (self.to - self.from).dot((target - source).unit().left());
        if bend.abs() < STRAIGHT {
            0
        } else {
            edge.rounded_bend(bend)
        }
    }
}

impl Session {
    fn moving(&self, scene: &Scene) -> Option<&Drag> {
        self.contacts
            .drag
            .as_ref()
            .filter(|drag| drag.is_moving && drag.fits(scene))
    }

    /// The scene with the dragged states or edge where they would land.
    pub fn preview(&self, state: &State, scene: &Scene) -> Option<Scene> {
        let drag = self.moving(scene)?;
        let mut positions: Vec<Point> = scene.nodes.iter().map(Node::position).collect();
        let mut bends = state.document.layout.bends.clone();
        match &drag.kind {
            DragKind::Move(states) => {
                for &q in states {
                    positions[q] = (scene.nodes[q].center + drag.to - drag.from).snapped();
                }
            }
            DragKind::Bend(t) => bends[*t] = Some(drag.bend(scene, *t)),
            _ => return None,
        }
        Some(Scene::new(
            &state.document,
            &positions,
            &bends,
            state.transition_degrees(),
        ))
    }

    pub fn sketch(&self, scene: &Scene) -> Option<Sketch> {
        let (source, (target, heading)) = match (self.moving(scene), self.connecting, self.cursor) {
            (Some(drag), ..) => match drag.kind {
                DragKind::Marquee => {
                    return Some(Sketch::Marquee(Rect::spanning([drag.from, drag.to])));
                }
                DragKind::Connect(source) => (source, drag.destination(scene, source)?),
                _ => return None,
            },
            (None, Some(source), Some(Item::State(q))) if q != source => (source, (Ok(q), None)),
            _ => return None,
        };
        let from = scene.nodes.get(source)?;
        let (arrow, new_state) = match target {
            Ok(q) if q == source => (plain_loop(from, heading.unwrap_or(90).into()), None),
            Ok(q) => (link_arrow(from, scene.nodes.get(q)?, 0.0), None),
            Err(at) => {
                let new = Node::new("", at.snapped().into());
                (link_arrow(from, &new, 0.0), Some(new.area()))
            }
        };
        Some(Sketch::Transition(arrow.into(), new_state))
    }
}
