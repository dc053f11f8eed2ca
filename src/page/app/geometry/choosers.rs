//! Choosing the component that is on show, and the axes.

use std::rc::Rc;

use yew::prelude::*;

use crate::explain::{self, Part};
use crate::model::Model;
use crate::notation::counted;
use crate::page::app::state::{Action, App, Checked, use_app};
use crate::page::app::widgets::{Names, Picker, Select};
use crate::page::geometry::{Axis, Projection};
use crate::page::plot::Camera;

/// The chooser lists this many parts around the one on show. Selecting in the graph reaches the rest.
const OFFERED: usize = 200;

/// It is there if there is a choice, unless `is_there` says otherwise.
pub(super) fn part(
    app: &App,
    checked: &Checked,
    shown: usize,
    is_there: Option<bool>,
) -> Option<Html> {
    let parts = checked.parts().iter().enumerate();
    // The depth of the tree tells the degree.
    let parts = parts.filter(|(_, part)| part.depth == 0 || !app.is_concealed());
    let nearby = parts
        .skip_while(|(at, _)| at + OFFERED / 2 < shown)
        .take(OFFERED);
    let (places, options): (Vec<usize>, Vec<String>) = nearby
        .map(|(at, part)| (at, name(&checked.subject.model, part)))
        .unzip();
    let chosen = places.iter().position(|&at| at == shown).unwrap_or(0);
    let onpick = app.callback(move |offset: usize| Action::SelectPart(places[offset]));
    is_there
        .unwrap_or(options.len() > 1)
        .then(|| html! { <Select label="Component" {options} {chosen} {onpick} /> })
}

fn name(model: &Model, part: &Part) -> String {
    let states = explain::states(model, &part.states);
    match part.depth {
        0 => format!("Cycles in {states}"),
        depth => {
            let indent = "\u{2003}".repeat(depth.min(8) - 1);
            format!(
                "{indent}↳ {states}, {}",
                counted(part.transitions.len(), "transition")
            )
        }
    }
}

/// While a sub-component is on show, the rest of the graph fades.
#[hook]
pub(super) fn use_fading(checked: &Checked, shown: usize) {
    let app = use_app();
    use_effect_with(
        (checked.clone(), shown, checked.subject == app.subject),
        move |(checked, shown, own)| {
            let part = &checked.parts()[*shown];
            let mut outside = Vec::new();
            if *own && part.depth > 0 {
                outside = checked.subject.model.all_transitions();
                outside.retain(|t| part.transitions.binary_search(t).is_err());
            }
            app.dispatch(Action::Fade(outside));
        },
    );
}

pub(super) fn axes(
    app: &App,
    model: &Rc<Model>,
    projection: &Projection,
    has_vector: bool,
) -> Option<Html> {
    let counters = model.counters.len();
    let picker = |(slot, label): (usize, &'static str)| {
        // The choices after the counters.
        let others = [
            (has_vector, Some(Axis::Product), "r·v"),
            (slot == 2, None, "none"),
        ];
        let others = others.into_iter().filter(|other| other.0);
        let (values, extras): (Vec<Option<Axis>>, Vec<&'static str>) =
            others.map(|other| (other.1, other.2)).unzip();
        let chosen = match projection.axes.get(slot).copied() {
            Some(Axis::Counter(x)) => x,
            other => counters + values.iter().position(|&value| value == other).unwrap_or(0),
        };
        let before = projection.axes.clone();
        let onpick = app.callback(move |at: usize| {
            let axis = at
                .checked_sub(counters)
                .map_or(Some(Axis::Counter(at)), |extra| values[extra]);
            Action::SetAxes(with_axis(&before, slot, axis))
        });
        html! { <Picker {label} model={model.clone()} among={Names::Counters} {extras} {chosen} {onpick} /> }
    };
    let labels = ["First axis", "Second axis", "Third axis"];
    (counters > 2).then(|| {
        html! {
            <span class="row tight">
                <span class="muted">{ "Axes" }</span>
                { for labels.into_iter().enumerate().map(picker) }
            </span>
        }
    })
}

/// In space, turns the view until another plane faces the eye.
pub(super) fn plane(app: &App, names: &[String], camera: Camera) -> Html {
    let pairs = [(1, 2), (0, 2), (0, 1)];
    let options = Vec::from(pairs.map(|(a, b)| format!("Along {} and {}", names[a], names[b])));
    let onpick = app.callback(move |axis| Action::Look(Some(camera.along_axis(axis))));
    html! { <Select label="Plane of the move" {options} chosen={camera.axis_ahead()} {onpick} /> }
}

/// Puts `axis` in one slot. If another slot has it, the two swap.
fn with_axis(axes: &[Axis], slot: usize, axis: Option<Axis>) -> Vec<Axis> {
    let mut axes = axes.to_vec();
    let Some(axis) = axis else {
        axes.truncate(2);
        return axes;
    };
    match axes.iter().position(|&other| other == axis) {
        Some(other) if slot < axes.len() => axes.swap(slot, other),
        Some(_) => {}
        None if slot < axes.len() => axes[slot] = axis,
        None => axes.push(axis),
    }
    axes
}
