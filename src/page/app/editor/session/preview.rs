//! What is shown of a gesture before it starts and while it lasts.

use super::drag::{Drag, Outcome, target_at};
use super::grips::{End, Grip, Knob};
use super::{Board, Session};
use crate::model::Point;
use crate::page::app::editor::edits::Target;
use crate::page::app::editor::entry::Entry;
use crate::page::app::state::State;
use crate::page::diagram::{Arrow, Diagram, Item, Node, RADIUS, link_arrow, plain_loop};
use crate::page::space::Rect;

/// Drawn over the diagram until the pointer is released.
pub(crate) enum Sketch {
    Marquee(Rect),
    /// With a ring round the state, old or new, that it would be attached to.
    Transition(Box<Arrow>, Option<Rect>),
}

#[derive(Default, PartialEq)]
pub(crate) struct Outlook {
    /// What is held, or would be by a press.
    pub grip: Option<Grip>,
    pub knobs: Vec<Knob>,
    /// Those that can be scrubbed.
    pub numbers: Vec<(Grip, Rect)>,
}

impl Session {
    pub fn outlook(&self, board: &Board) -> Outlook {
        // A state's handle is of use at once, whether or not the state gets a name first.
        let is_typing = (self.entry).is_some_and(|entry| !matches!(entry, Entry::State(_)));
        if !board.is_editable() || is_typing {
            return Outlook::default();
        }
        match &self.contacts.drag {
            Some(drag) if drag.is_moving => Outlook {
                grip: drag.grip(),
                knobs: Vec::new(),
                numbers: board.numbers(),
            },
            _ => Outlook {
                grip: self.hover.and_then(|mouse| self.grip(board, mouse)),
                knobs: self.knobs(board, self.hover),
                numbers: board.numbers(),
            },
        }
    }

    fn outcome(&self, diagram: &Diagram) -> Option<Outcome> {
        self.contacts.drag.as_ref()?.outcome(diagram)
    }

    /// The transition whose end is being dragged.
    pub fn lifted(&self) -> Option<usize> {
        match self
            .contacts
            .drag
            .as_ref()
            .filter(|drag| drag.is_moving)
            .and_then(Drag::grip)?
        {
            Grip::End(t, _) => Some(t),
            _ => None,
        }
    }

    /// The diagram with the dragged states or edge where they would land.
    pub fn preview(&self, state: &State, diagram: &Diagram) -> Option<Diagram> {
        let outcome = self.outcome(diagram)?;
        let mut positions: Vec<Point> = diagram.nodes.iter().map(Node::position).collect();
        let mut bends = state.document.layout.bends.clone();
        match outcome {
            Outcome::Move(landings) => landings.into_iter().for_each(|(q, at)| positions[q] = at),
            Outcome::Bend(t, bend) => bends[t] = Some(bend),
            _ => return None,
        }
        Some(Diagram::new(
            &state.document,
            &positions,
            &bends,
            state.firings(),
        ))
    }

    pub fn sketch(&self, diagram: &Diagram) -> Option<Sketch> {
        let nodes = &diagram.nodes;
        let (arrow, ring) = match self
            .outcome(diagram)
            .or_else(|| self.waiting_arrow(diagram))?
        {
            Outcome::Select(area) => return Some(Sketch::Marquee(area)),
            Outcome::Move(_) | Outcome::Bend(..) => return None,
            Outcome::Connect(p, Target::State(q), heading) => (
                between(diagram, [p, q], heading),
                Some(nodes[q].area().grown(5.0)),
            ),
            Outcome::Connect(p, Target::New(at), _) => {
                let new = Node::new("", at.into());
                (link_arrow(&nodes[p], &new, 0.0), Some(new.area()))
            }
            Outcome::Reattach(t, ends) => {
                let moved = ends[usize::from(ends[0] == diagram.edges[t].source)];
                let is_back = ends == [diagram.edges[t].source, diagram.edges[t].target];
                match is_back {
                    true => (diagram.edges[t].arrow.clone(), None),
                    false => (
                        between(diagram, ends, None),
                        Some(nodes[moved].area().grown(5.0)),
                    ),
                }
            }
            Outcome::Dangle(t, end) => {
                let (edge, to) = (&diagram.edges[t], self.contacts.drag.as_ref()?.to);
                // An unseen state whose outline is at the pointer.
                let beyond = |fixed: &Node| Node::new("", to + (to - fixed.center).unit() * RADIUS);
                let (source, target) = (&nodes[edge.source], &nodes[edge.target]);
                match end {
                    End::Source => (link_arrow(&beyond(target), target, 0.0), None),
                    End::Target => (link_arrow(source, &beyond(source), 0.0), None),
                }
            }
        };
        Some(Sketch::Transition(arrow.into(), ring))
    }

    /// An arrow that waits for a state follows the mouse, or else the keyboard's cursor.
    fn waiting_arrow(&self, diagram: &Diagram) -> Option<Outcome> {
        let waiting = self.waiting?;
        let target = match (self.hover, self.cursor) {
            (Some(mouse), _) => target_at(diagram, self.viewport.to_scene(mouse.at)),
            (None, Some(Item::State(q))) if q < diagram.nodes.len() => Target::State(q),
            _ => return None,
        };
        waiting.outcome(diagram, target)
    }
}

fn between(diagram: &Diagram, [p, q]: [usize; 2], heading: Option<i32>) -> Arrow {
    if p == q {
        plain_loop(&diagram.nodes[p], heading.unwrap_or(90).into())
    } else {
        link_arrow(&diagram.nodes[p], &diagram.nodes[q], 0.0)
    }
}
