//! The picture's facts in words.

use crate::explain::per_counter;
use crate::geometry::{Cone, Coverage, Judgement, Shape, Survey, Vector};
use crate::model::Model;
use crate::notation::{self, counted, number};

/// A longer cycle is cut short in the middle.
const SPELLED: usize = 8;
/// A vector with more non-zero entries than this does not fit a field.
const TYPED: usize = 60;

pub(super) fn caption(model: &Model, survey: &Survey, vector: Option<&Vector>) -> String {
    let dimension = survey.axes.len();
    let (cone, count) = (shape(&survey.cone, dimension), survey.increments.len());
    let mut text = format!("Class {}: ", survey.class);
    let left_out = model.counters.len() - dimension;
    if left_out > 0 {
        let names: Vec<&str> = survey
            .axes
            .iter()
            .map(|&x| &model.counters[x][..])
            .collect();
        text += &format!(
            "a projection on {}, leaving out {}",
            names.join(", "),
            counted(left_out, "counter")
        );
        text += if survey.hidden.is_empty() {
            " that no transition here changes. "
        } else {
            ". "
        };
    }
    text += &match survey.coverage {
        Coverage::Listed => format!(
            "{} {} {cone}",
            counted(count, "increment"),
            if count == 1 { "spans" } else { "span" }
        ),
        Coverage::ExtremeRays => {
            format!("Inc is too large to list; the cone, drawn from its extreme rays, is {cone}")
        }
        Coverage::Partial => format!(
            "Inc is too large to list, and the search for extreme rays ran out of budget: \
             the cone holds at least {cone}"
        ),
    };
    if survey.hidden.is_empty() && survey.coverage != Coverage::Partial {
        text += &match survey.normals.shape() {
            Shape::Point if left_out == 0 => "; there is no normal".to_owned(),
            Shape::Point => "; every normal is zero on these axes".to_owned(),
            _ => format!("; the normals form {}", shape(&survey.normals, dimension)),
        };
    }
    if vector.is_some_and(|vector| !survey.shows_hyperplane_of(vector)) {
        text += ". No hyperplane is drawn, as r weighs counters left out";
    }
    text + "."
}

fn shape(cone: &Cone, dimension: usize) -> String {
    match (cone.shape(), dimension) {
        (Shape::Point, _) => "a point",
        (Shape::Ray, _) => "a ray",
        (Shape::Line, 1) => "the whole line",
        (Shape::Line, _) => "a line",
        (Shape::Wedge, 2) => "a wedge",
        (Shape::Wedge, _) => "a flat wedge",
        (Shape::HalfPlane, _) => "a half-plane",
        (Shape::Plane, 2) => "the whole plane",
        (Shape::Plane, _) => "a plane",
        (Shape::Pyramid(faces), _) => return format!("a pyramid with {faces} faces"),
        (Shape::Trough, _) => "a solid wedge",
        (Shape::HalfSpace, _) => "a half-space",
        (Shape::Space, _) => "all of space",
    }
    .to_owned()
}

/// How to handle the picture: by pointer, and by keyboard.
pub(super) fn hints(dimension: usize, movable: bool) -> (&'static str, &'static str) {
    const ORBIT: &str = "The arrow keys orbit, + and − zoom, and 0 resets the view.";
    match (dimension, movable) {
        (3, true) => (
            "Drag to orbit, scroll or pinch to zoom. Drag the tip of r, or type it.",
            ORBIT,
        ),
        (3, false) => (
            "Drag to orbit, scroll or pinch to zoom. Type r to try another.",
            ORBIT,
        ),
        (_, true) => (
            "Drag r, or type it. Point at an increment to light its cycle.",
            "← and → turn r.",
        ),
        (_, false) => (
            "Type r to try another. Point at an increment to light its cycle.",
            "",
        ),
    }
}

/// A word for styles and tests, the judgement, and its reason.
pub(super) fn judgement(
    model: &Model,
    vector: &Vector,
    judgement: &Judgement,
) -> (&'static str, &'static str, String) {
    let (kind, headline) = match judgement {
        Judgement::Zero => ("zero", "Not a normal."),
        Judgement::Violated(_) => ("violated", "Not a normal."),
        Judgement::Negative { .. } => ("negative", "A normal, but not a positive one."),
        Judgement::Singular { .. } => ("singular", "A singular normal."),
        Judgement::Positive(_) => ("positive", "A positive normal, but not a good one."),
        Judgement::Good { .. } => ("good", "A good normal."),
    };
    let reason = match judgement {
        Judgement::Zero => "A normal is never the zero vector.".into(),
        Judgement::Violated(v) => format!(
            "The cycle {} has the effect v = {}, and r·v = {} is above 0.",
            cycle(model, &v.cycle),
            per_counter(model, &v.effect),
            number(v.weighed(vector))
        ),
        Judgement::Negative { counter } => format!(
            "No increment violates r, but r is negative on {}.",
            model.counters[*counter]
        ),
        Judgement::Singular { counter } => format!(
            "No increment violates r and no entry is negative, but {} has no weight.",
            model.counters[*counter]
        ),
        Judgement::Positive(v) => format!(
            "The increment {} is neutral, yet its opposite is not in the cone.",
            per_counter(model, &v.effect)
        ),
        Judgement::Good { strict: true } => {
            "It is positive, and every increment is decreasing.".into()
        }
        Judgement::Good { strict: false } => "It is positive, no increment violates it, \
            and each neutral one has its opposite in the cone."
            .into(),
    };
    (kind, headline, reason)
}

/// `q1 → q2 → q1`; or the transitions' labels, if all have one.
pub(super) fn cycle(model: &Model, cycle: &[usize]) -> String {
    let transitions = cycle.iter().map(|&t| &model.transitions[t]);
    let labels: Option<Vec<&str>> = transitions.clone().map(|t| t.label.as_deref()).collect();
    let states = || {
        transitions
            .clone()
            .take(1)
            .map(|t| t.source)
            .chain(transitions.clone().map(|t| t.target))
    };
    let (mut names, joint) = match labels {
        Some(labels) => (labels, ", "),
        None => (
            states().map(|state| &model.states[state][..]).collect(),
            " → ",
        ),
    };
    if cycle.len() <= SPELLED {
        return names.join(joint);
    }
    names.splice(3..names.len() - 1, ["…"]);
    format!("{} ({} steps)", names.join(joint), cycle.len())
}

/// The vector in a form that `read_vector` takes back, if it is short enough.
pub(super) fn typed(model: &Model, vector: &Vector) -> Option<String> {
    if vector.len() <= TYPED {
        return Some(notation::vector(vector));
    }
    let entries = model
        .counters
        .iter()
        .zip(vector)
        .filter(|(_, weight)| !weight.is_zero());
    let named: Vec<String> = entries
        .take(TYPED + 1)
        .map(|(name, weight)| format!("{name}={}", number(weight)))
        .collect();
    (named.len() <= TYPED).then(|| named.join(" "))
}

/// What an empty field shows: an example, or that the vector in force is too long for it.
pub(super) fn placeholder(model: &Model, has_vector: bool) -> String {
    match &model.counters[..] {
        many if has_vector && many.len() > TYPED => counted(many.len(), "weight"),
        [first, second, _, _, _, ..] => format!("{first}=1 {second}=2"),
        few => notation::vector(1..=few.len()),
    }
}
