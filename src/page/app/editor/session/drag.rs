//! A drag, and what it would do if it ended now. The preview and the release both ask that.

use super::grips::{End, Grip};
use crate::model::Point;
use crate::page::app::editor::edits::{self, Target};
use crate::page::diagram::{Diagram, Item, RADIUS};
use crate::page::space::{Rect, Vec2};

/// An edge dragged this near to straight becomes straight.
const STRAIGHT: f64 = 7.0;
/// A new state needs room, so an arrow dropped this near to a state ends on it.
const CATCH: f64 = RADIUS + 12.0;

/// Places are in the diagram.
pub(super) struct Drag {
    pub kind: DragKind,
    pub from: Vec2,
    pub to: Vec2,
    pub farthest: Vec2,
    /// It has gone too far to be a click.
    pub is_moving: bool,
    /// What was pressed, even if the graph is locked.
    pub item: Option<Item>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum DragKind {
    /// The page scrolls, and the graph stays as it is.
    Scroll,
    Pan,
    Marquee,
    /// With the states that move along.
    Hold(Grip, Vec<usize>),
}

pub(super) enum Outcome {
    Select(Rect),
    Move(Vec<(usize, Point)>),
    Bend(usize, i32),
    /// With a loop's direction.
    Connect(usize, Target, Option<i32>),
    /// The transition's new source and target.
    Reattach(usize, [usize; 2]),
    /// That end is over no state, and would go back.
    Dangle(usize, End),
}

impl Drag {
    pub fn grip(&self) -> Option<Grip> {
        match self.kind {
            DragKind::Hold(grip, _) => Some(grip),
            _ => None,
        }
    }

    /// False if an undo took away what is being dragged.
    pub fn fits(&self, diagram: &Diagram) -> bool {
        let has_group = match &self.kind {
            DragKind::Hold(_, group) => group.iter().all(|&q| q < diagram.nodes.len()),
            _ => true,
        };
        has_group && self.item.is_none_or(|item| diagram.area_of(item).is_some())
    }

    pub fn outcome(&self, diagram: &Diagram) -> Option<Outcome> {
        if !self.is_moving || !self.fits(diagram) {
            return None;
        }
        Some(match &self.kind {
            DragKind::Scroll | DragKind::Pan | DragKind::Hold(Grip::Number(..), _) => return None,
            DragKind::Marquee => Outcome::Select(Rect::spanning([self.from, self.to])),
            // A state cannot lie on another, so a drop there can only mean a transition.
            DragKind::Hold(Grip::State(q), group) => match diagram.state_at(self.to, 4.0) {
                Some(other) if !group.contains(&other) => {
                    Outcome::Connect(*q, Target::State(other), None)
                }
                _ => Outcome::Move(edits::landings(diagram, group, self.to - self.from)),
            },
            &DragKind::Hold(Grip::Handle(q), _) => {
                let target = target_at(diagram, self.to);
                let outside =
                    Some(self.farthest).filter(|&p| diagram.nodes[q].distance_to(p) > 0.0);
                let way = (outside.unwrap_or(self.from) - diagram.nodes[q].center).degrees();
                let heading = (way / 15.0).round() as i32 * 15 % 360;
                Outcome::Connect(q, target, (target == Target::State(q)).then_some(heading))
            }
            &DragKind::Hold(Grip::Arrow(t), _) => Outcome::Bend(t, self.bend(diagram, t)),
            &DragKind::Hold(Grip::End(t, end), _) => match diagram.state_at(self.to, RADIUS) {
                Some(q) => Outcome::Reattach(t, end.moved(&diagram.edges[t], q)),
                None => Outcome::Dangle(t, end),
            },
        })
    }

    fn bend(&self, diagram: &Diagram, transition: usize) -> i32 {
        let edge = &diagram.edges[transition];
        let [source, target] = [edge.source, edge.target].map(|q| diagram.nodes[q].center);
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

/// Where a new arrow ends if it is dropped at `p`.
pub(super) fn target_at(diagram: &Diagram, p: Vec2) -> Target {
    diagram
        .state_at(p, CATCH)
        .map_or_else(|| Target::New(edits::free_place(diagram, p)), Target::State)
}
