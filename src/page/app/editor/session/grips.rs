//! What there is to take hold of. A grip alone decides what a drag does, and it is shown first.

use super::{Board, Pointer, Session};
use crate::page::diagram::{Diagram, Edge, Item};
use crate::page::space::{Rect, Vec2};

// Lengths are on the screen, whatever the zoom.
/// A state shows its handle while the mouse is this near to its outline.
const HANDLE_SHOWN: f64 = 36.0;
/// From the outline to the middle of the handle.
const HANDLE_OFFSET: f64 = 19.0;
/// From the outline to the knob on an arrow's end.
const END_OFFSET: f64 = 13.0;

/// How far a pointer may miss.
struct Slack {
    outline: f64,
    arrow: f64,
    knob: f64,
}

const MOUSE: Slack = Slack {
    outline: 4.0,
    arrow: 7.0,
    knob: 12.0,
};
const FINGER: Slack = Slack {
    outline: 10.0,
    arrow: 12.0,
    knob: 20.0,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grip {
    /// Moves it.
    State(usize),
    /// Draws a transition from the state.
    Handle(usize),
    /// Bends it.
    Arrow(usize),
    /// Takes that end of the transition to another state.
    End(usize, End),
    /// Scrubs the transition's change of this counter.
    Number(usize, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Source,
    Target,
}

impl End {
    /// The source and target of `edge`, with this end at `q`.
    pub(super) fn moved(self, edge: &Edge, q: usize) -> [usize; 2] {
        match self {
            Self::Source => [q, edge.target],
            Self::Target => [edge.source, q],
        }
    }
}

impl Grip {
    pub(super) fn item(self) -> Item {
        match self {
            Self::State(q) | Self::Handle(q) => Item::State(q),
            Self::Arrow(t) | Self::End(t, _) | Self::Number(t, _) => Item::Transition(t),
        }
    }
}

/// A grip that is drawn over the diagram.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Knob {
    pub grip: Grip,
    pub at: Vec2,
    /// The way in which a handle points.
    pub heading: f64,
}

impl Session {
    /// The knobs of what the mouse is near. A finger cannot hover, so the one selected thing
    /// shows its knobs too.
    pub(super) fn knobs(&self, board: &Board, pointer: Option<Pointer>) -> Vec<Knob> {
        if !board.is_editable() || self.waiting.is_some() {
            return Vec::new();
        }
        let (diagram, pixel) = (board.diagram, self.viewport.zoom.recip());
        let mut items = Vec::new();
        if let Some(mouse) = pointer.filter(|pointer| !pointer.is_touch) {
            let p = self.viewport.to_scene(mouse.at);
            items.extend(diagram.state_at(p, HANDLE_SHOWN * pixel).map(Item::State));
            if diagram.state_at(p, MOUSE.outline * pixel).is_none() {
                items.extend(
                    diagram
                        .transition_at(p, MOUSE.arrow * pixel)
                        .map(Item::Transition),
                );
            }
        }
        items.extend(
            board
                .only_selected()
                .filter(|item| !items.contains(item) && diagram.area_of(*item).is_some()),
        );
        let knobs = |item| match item {
            Item::State(q) => vec![handle(diagram, q, self.viewport.visible(), pixel)],
            Item::Transition(_) if diagram.nodes.len() == 1 => Vec::new(),
            Item::Transition(t) => [End::Source, End::Target]
                .map(|end| knob_on(diagram, t, end, pixel))
                .into(),
        };
        items.into_iter().flat_map(knobs).collect()
    }

    pub(super) fn grip(&self, board: &Board, pointer: Pointer) -> Option<Grip> {
        let (diagram, pixel) = (board.diagram, self.viewport.zoom.recip());
        let p = self.viewport.to_scene(pointer.at);
        let slack = if pointer.is_touch { FINGER } else { MOUSE };
        let state = |slack: f64| diagram.state_at(p, slack * pixel).map(Grip::State);
        let arrow = |slack: f64| diagram.transition_at(p, slack * pixel).map(Grip::Arrow);
        let knob = || {
            let knobs = self.knobs(board, Some(pointer)).into_iter();
            let near = knobs.map(|knob| ((knob.at - p).length(), knob.grip));
            let nearest = near.min_by(|a, b| a.0.total_cmp(&b.0))?;
            (nearest.0 <= slack.knob * pixel).then_some(nearest.1)
        };
        let number = || {
            let numbers = board.numbers().into_iter();
            let near = numbers.filter(|(_, area)| area.grown(slack.outline * pixel).contains(p));
            let distance = |(_, area): &(Grip, Rect)| (area.center() - p).length();
            Some(near.min_by(|a, b| distance(a).total_cmp(&distance(b)))?.0)
        };
        state(MOUSE.outline)
            .or_else(knob)
            .or_else(number)
            .or_else(|| arrow(0.0))
            .or_else(|| state(slack.outline))
            .or_else(|| arrow(slack.arrow))
            .or_else(|| diagram.entrance_at(p, slack.arrow * pixel).map(Grip::State))
    }
}

/// On the side of the state where it is in sight, and in the way of least.
fn handle(diagram: &Diagram, q: usize, visible: Rect, pixel: f64) -> Knob {
    let at = |heading: f64| diagram.nodes[q].beside(heading, HANDLE_OFFSET * pixel);
    let room = |heading: f64| {
        let p = at(heading);
        if !visible.grown(-MOUSE.knob * pixel).contains(p) {
            return f64::NEG_INFINITY;
        }
        let entrance = diagram.entrance.iter().map(|entrance| &entrance.arrow);
        let arrows = diagram
            .arrows()
            .iter()
            .map(|edge| &edge.arrow)
            .chain(entrance)
            .map(|arrow| arrow.distance_to(p));
        let others = diagram.items().filter(|&(item, _)| item != Item::State(q));
        let boxes = others.map(|(_, Rect { min, max })| {
            (p - Vec2::new(p.x.clamp(min.x, max.x), p.y.clamp(min.y, max.y))).length()
        });
        arrows.chain(boxes).fold(24.0 * pixel, f64::min)
    };
    let headings = [0.0, 90.0, 270.0, 180.0, 45.0, 315.0, 135.0, 225.0];
    let rooms = headings
        .into_iter()
        .rev()
        .map(|heading| (room(heading), heading));
    let heading = rooms
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(0.0, |best| best.1);
    Knob {
        grip: Grip::Handle(q),
        at: at(heading),
        heading,
    }
}

fn knob_on(diagram: &Diagram, t: usize, end: End, pixel: f64) -> Knob {
    let curve = &diagram.edges[t].arrow.curve;
    let from = f64::from(end == End::Target);
    let along = curve.exit(from, |p| (p - curve.at(from)).length() < END_OFFSET * pixel);
    Knob {
        grip: Grip::End(t, end),
        at: curve.at(along),
        heading: 0.0,
    }
}
