//! The picture's facts in words.

use super::jobs::Surveyed;
use super::map::MapStatus;
use crate::certificate::Class;
use crate::explain::{self, per_counter};
use crate::model::{Effect, Model};
use crate::notation::{self, counted, number};
use crate::page::app::state::State;
use crate::page::geometry::{
    Cone, Coverage, Handle, Judgement, Outcome, Shape, Survey, Vector, rounds,
};

/// A longer cycle is cut short in the middle.
const SPELLED: usize = 8;
/// A vector with more non-zero entries than this does not fit a field.
const TYPED: usize = 60;

/// Says what the picture's things are, before anything else names them.
pub(super) const PRIMER: &str = "Each red increment v is the effect of a short cycle, and the pink cone is \
    all that they add up to. Weights r are a normal if no cycle gains: r·v ≤ 0.";

/// What the picture leaves out of the model, as a further sentence.
pub(super) fn scope(model: &Model) -> &'static str {
    match (&model.program, &model.start) {
        (Some(_), _) => " This is the cone of the program’s VASS.",
        (_, Some(_)) => " The start plays no part here.",
        _ => "",
    }
}

/// Without a class, it gives nothing away that the picture does not show.
pub(super) fn caption(
    model: &Model,
    survey: &Survey,
    class: Option<Class>,
    vector: Option<&Vector>,
) -> String {
    let dimension = survey.projection.dimension();
    let (cone, count) = (shape(&survey.cone, dimension), survey.increments.len());
    let mut text = class.map_or(String::new(), |class| format!("Class {class}: "));
    let is_whole = model.counters.len() == dimension && survey.is_faithful();
    if !is_whole {
        let names = survey.projection.names(model).join(", ");
        text += &match survey.hidden.len() {
            0 => format!("on the axes {names}, which show all that changes here, "),
            hidden if survey.projection.r.is_some() => {
                format!(
                    "on the axes {names}, where r·v sums up {}, ",
                    counted(hidden, "more counter")
                )
            }
            hidden => format!(
                "on the axes {names}, leaving out {}, ",
                counted(hidden, "counter")
            ),
        };
    }
    text += &match survey.coverage {
        Coverage::Listed => format!(
            "{} {} {cone}",
            counted(count, "increment"),
            if count == 1 { "spans" } else { "span" }
        ),
        Coverage::ExtremeRays => {
            format!("too many increments to list span {cone}, drawn from its edges")
        }
        Coverage::Partial => format!(
            "too many increments to list span at least {cone}; the search for its edges ran out of budget"
        ),
    };
    if class.is_some() && is_whole && survey.coverage != Coverage::Partial {
        text += &match survey.normals.shape() {
            Shape::Point => "; there is no normal".to_owned(),
            _ => format!("; the normals form {}", shape(&survey.normals, dimension)),
        };
    }
    if vector.is_some_and(|vector| survey.drawn(vector).is_none()) {
        text += ". To draw r, which weighs counters left out, make r·v an axis";
    }
    text[..1].to_uppercase() + &text[1..] + "."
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

/// How to handle the picture while no transition is selected: by pointer, and by keyboard.
pub(super) fn hints(
    survey: &Survey,
    has_vector: bool,
    why_unmovable: Option<&str>,
) -> (String, String) {
    let (dimension, movable) = (survey.projection.dimension(), survey.is_faithful());
    let vector = match (movable, has_vector, dimension) {
        (true, true, _) => "Drag the tip of r, or type it.",
        (true, false, ..3) => "Click in the picture to try an r, or type one.",
        _ => "Type an r to try it.",
    };
    let (orbit, keys) = match dimension {
        3 => (
            " Drag elsewhere to orbit.",
            "The arrow keys orbit, + and − zoom, and 0 resets the view.",
        ),
        _ => ("", if movable { "← and → turn r." } else { "" }),
    };
    let increments = why_unmovable.unwrap_or(match survey.projection.r {
        _ if !survey.has_lengths() => "",
        Some(_) => "Click an increment to move it.",
        None => "Drag an increment to change the model.",
    });
    let enter = why_unmovable.map_or(" Enter selects a transition to change.", |_| "");
    (
        format!("{increments} {vector}{orbit}"),
        format!("{keys}{enter}"),
    )
}

/// The same while the transition `t` is selected.
pub(super) fn moving_hints(surveyed: &Surveyed, t: usize, map: MapStatus) -> (String, String) {
    let (survey, name) = (&surveyed.survey, transition(&surveyed.subject.model, t));
    let hint = match map {
        _ if survey.projection.r.is_some() => {
            format!("To move the increment of {name}, give every axis a counter.")
        }
        _ if !surveyed.transitions.contains(&t) => {
            format!("No cycle here takes {name}. The arrow keys change it.")
        }
        _ if !survey.has_lengths() => {
            format!("These rays have no tips to drag. The arrow keys change {name}.")
        }
        MapStatus::Shown => {
            format!("To change {name}, drag its increment, click a mark, or use the arrow keys.")
        }
        MapStatus::Concealed => {
            format!("To change {name}, drag its increment or use the arrow keys.")
        }
        MapStatus::TooLarge => {
            format!("Drag the increment to change {name}. The model is too large for a map.")
        }
        MapStatus::Failed => {
            format!("Drag the increment to change {name}. An internal error has stopped the map.")
        }
    };
    let space = match survey.projection.dimension() {
        3 => " With Shift, ↑ and ↓ leave the plane.",
        _ => "",
    };
    (
        hint,
        format!("The arrow keys change {name} by 1.{space} Escape cancels, and then lets go."),
    )
}

/// For a small screen, on which the verdict is out of sight while the picture is in it.
pub(super) fn change(state: &State) -> Option<String> {
    let before = state.before_move()?.checked.as_ref();
    let before = before.filter(|_| !state.is_concealed())?.answer()?.claim;
    let now = state.current()?.answer()?.claim;
    Some(match (before.to_string(), now.to_string()) {
        (before, now) if before == now => format!("The verdict is still “{now}”."),
        (before, now) => format!("The verdict is now “{now}”, and was “{before}”."),
    })
}

/// For running text. The effect is left out, as it is what changes.
pub(super) fn transition(model: &Model, t: usize) -> String {
    let this = &model.transitions[t];
    let (source, target) = (&model.states[this.source], &model.states[this.target]);
    match &this.label {
        Some(label) => label.clone(),
        None if model.states.len() == 1 => "the loop".into(),
        None if source == target => format!("the loop on {source}"),
        None => format!("{source} → {target}"),
    }
}

/// `At (2, −3): Θ(n), class C`.
pub(super) fn mark(
    handle: &Handle,
    effect: &Effect,
    outcome: &Outcome,
    shows_class: bool,
) -> String {
    let tip = handle.tip_with(effect).entries().map(|entry| entry as i64);
    let place = notation::vector(&tip[..handle.counters.len()]);
    let class = outcome.class.filter(|_| shows_class);
    let class = class.map_or(String::new(), |class| format!(", class {class}"));
    format!("At {place}: {}{class}", outcome.headline)
}

/// A word for styles and tests, the judgement, and its reason.
pub(super) fn judgement(
    model: &Model,
    vector: &Vector,
    judgement: &Judgement,
    knows_good: bool,
) -> (&'static str, &'static str, String) {
    let (kind, headline) = match judgement {
        Judgement::Zero => ("zero", "Not a normal."),
        Judgement::Violated(_) => ("violated", "Not a normal."),
        Judgement::Negative { .. } => ("negative", "A normal, but not a positive one."),
        Judgement::Singular { .. } => ("singular", "A singular normal."),
        Judgement::Positive(_) if !knows_good => ("positive", "A positive normal."),
        Judgement::Good { .. } if !knows_good => ("good", "A positive normal."),
        Judgement::Positive(_) => ("positive", "A positive normal, but not a good one."),
        Judgement::Undecided => ("positive", "A positive normal."),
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
        Judgement::Negative { counters } => format!(
            "No cycle gains, but r is negative on {}.",
            explain::counters(model, counters)
        ),
        Judgement::Singular { counters } => format!(
            "No cycle gains and no entry is negative, but r gives no weight to {}.",
            explain::counters(model, counters)
        ),
        Judgement::Positive(_) | Judgement::Good { strict: false } if !knows_good => {
            "No cycle gains, and some cycle has r·v = 0.".into()
        }
        Judgement::Positive(v) => format!(
            "The increment {} is neutral, r·v = 0, yet no mix of cycles undoes it.",
            per_counter(model, &v.effect)
        ),
        Judgement::Undecided => "Whether it is a good one was beyond the budget.".into(),
        Judgement::Good { strict: true } => {
            "It is positive, and every cycle lowers the weighted sum.".into()
        }
        Judgement::Good { strict: false } => "It is positive, no cycle gains, \
            and each neutral one, with r·v = 0, can be undone by others."
            .into(),
    };
    (kind, headline, reason)
}

/// `q1 → q2 → q1`; or the transitions' labels, if all have one.
pub(super) fn cycle(model: &Model, cycle: &[usize]) -> String {
    match rounds(cycle) {
        1 => one_round(model, cycle),
        2 => format!("{}, twice", one_round(model, &cycle[..cycle.len() / 2])),
        times => format!(
            "{}, {times} times",
            one_round(model, &cycle[..cycle.len() / times])
        ),
    }
}

fn one_round(model: &Model, cycle: &[usize]) -> String {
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
