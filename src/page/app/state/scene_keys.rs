//! The details of a scene as keys of a link. Places are counted from 1, as on the screen.

use std::collections::{BTreeMap, BTreeSet};

use dashu_int::UBig;

use super::{Pane, Scene};
use crate::page::geometry::Axis;
use crate::page::plot::{Camera, Scale};

/// Longer numbers would be slow to read, and no analysis of a model in a link gives them.
const MOST_DIGITS: usize = 10_000;
const SCALES: [Scale; 3] = [Scale::Linear, Scale::Log, Scale::LogLog];

fn scale_name(scale: Scale) -> &'static str {
    match scale {
        Scale::Linear => "linear",
        Scale::Log => "log",
        Scale::LogLog => "loglog",
    }
}

pub(super) fn write(scene: &Scene) -> impl Iterator<Item = String> {
    let place = |index: usize| (index > 0).then(|| (index + 1).to_string());
    let axis = |axis: &Axis| match axis {
        Axis::Counter(x) => (x + 1).to_string(),
        Axis::Product => "r".into(),
    };
    let pairs = [
        ("task", scene.is_excursion.then(|| "waiting".into())),
        ("paragraph", place(scene.paragraph)),
        (
            "copies",
            (!scene.open_copies.is_empty())
                .then(|| listed(scene.open_copies.iter().map(|at| at + 1))),
        ),
        ("part", scene.part.map(|part| (part + 1).to_string())),
        (
            "axes",
            scene
                .axes
                .as_ref()
                .map(|axes| listed(axes.iter().map(axis))),
        ),
        ("r", scene.vector.as_ref().map(listed)),
        (
            "eye",
            scene
                .camera
                .map(|camera| listed([camera.yaw, camera.pitch, camera.zoom])),
        ),
        ("step", place(scene.step)),
        ("sum", place(scene.sum)),
        ("question", scene.is_general.then(|| "n".into())),
        (
            "played",
            (!scene.played.is_zero()).then(|| scene.played.to_string()),
        ),
        ("n", scene.n.map(|n| n.to_string())),
        ("from", place(scene.from)),
        (
            "run",
            (!scene.run.is_empty()).then(|| write_run(&scene.run)),
        ),
        ("at", (scene.at > 0).then(|| scene.at.to_string())),
        ("inputs", write_values(&scene.given.inputs)),
        ("data", write_values(&scene.given.data)),
        ("follow", scene.given.is_proofs.then(|| "proof".into())),
        ("plane", scene.plane.map(|pair| listed(pair.map(|x| x + 1)))),
        ("upto", scene.up_to.map(|n| n.to_string())),
        ("scale", scene.scale.map(|scale| scale_name(scale).into())),
        ("fill", scene.filled.map(|pane| pane.name().into())),
        ("verdict", scene.hides_verdict.then(|| "hidden".into())),
    ];
    pairs
        .into_iter()
        .filter_map(|(key, value)| Some(format!("{key}={}", value?)))
}

/// `None`, and no change, if the key or its value is not understood.
pub(super) fn read(scene: &mut Scene, key: &str, value: &str) -> Option<()> {
    let count = || value.parse::<u32>().ok().filter(|&count| count > 0);
    let axis = |text: &str| match text {
        "r" => Some(Axis::Product),
        _ => index(text).map(Axis::Counter),
    };
    match key {
        "task" => scene.is_excursion = value == "waiting",
        "paragraph" => scene.paragraph = index(value)?,
        "copies" => scene.open_copies = list(value, index)?.into_iter().collect(),
        "part" => scene.part = Some(index(value)?),
        "axes" => scene.axes = Some(list(value, axis)?),
        "r" => scene.vector = Some(list(value, |text| text.parse().ok())?),
        "eye" => {
            let numbers = list(value, |text| {
                text.parse().ok().filter(|number: &f64| number.is_finite())
            })?;
            let [yaw, pitch, zoom] = numbers.try_into().ok()?;
            scene.camera = Some(Camera::new(yaw, pitch, zoom));
        }
        "step" => scene.step = index(value)?,
        "sum" => scene.sum = index(value)?,
        "question" => scene.is_general = value == "n",
        "played" => scene.played = list(value, |text| text.parse::<UBig>().ok())?.pop()?.into(),
        "run" => scene.run = read_run(value)?,
        "at" => scene.at = count()? as usize,
        "n" => scene.n = Some(count()?),
        "inputs" => scene.given.inputs = read_values(value)?,
        "data" => scene.given.data = read_values(value)?,
        "follow" => scene.given.is_proofs = value == "proof",
        "from" => scene.from = index(value)?,
        "plane" => match list(value, index)?[..] {
            [across, up] if across != up => scene.plane = Some([across, up]),
            _ => return None,
        },
        "upto" => scene.up_to = Some(count()?),
        "scale" => scene.scale = Some(SCALES.into_iter().find(|&s| scale_name(s) == value)?),
        "fill" => scene.filled = Pane::from_name(value),
        "verdict" => scene.hides_verdict = value == "hidden",
        _ => return None,
    }
    Some(())
}

/// `2x5,1` is the second transition five times, and then the first.
fn write_run(run: &[usize]) -> String {
    listed(run.chunk_by(|a, b| a == b).map(|same| match same.len() {
        1 => (same[0] + 1).to_string(),
        times => format!("{}x{times}", same[0] + 1),
    }))
}

fn read_run(value: &str) -> Option<Vec<usize>> {
    let mut run = Vec::new();
    for stretch in value.split(',') {
        let (place, times) = stretch.split_once('x').unwrap_or((stretch, "1"));
        let times =
            (times.parse().ok()).filter(|&times| times <= Scene::LONGEST_RUN - run.len())?;
        run.extend(std::iter::repeat_n(index(place)?, times));
    }
    Some(run)
}

/// `2:-5` gives the second the value −5.
fn write_values(values: &BTreeMap<usize, i64>) -> Option<String> {
    let pairs = values
        .iter()
        .map(|(index, value)| format!("{}:{value}", index + 1));
    (!values.is_empty()).then(|| listed(pairs))
}

fn read_values(text: &str) -> Option<BTreeMap<usize, i64>> {
    let mut values = BTreeMap::new();
    for pair in text.split(',') {
        let (place, value) = pair.split_once(':')?;
        values.insert(index(place)?, value.parse().ok()?);
    }
    Some(values)
}

pub(super) fn write_places(key: &str, indices: &BTreeSet<usize>) -> Option<String> {
    let places = listed(indices.iter().map(|index| index + 1));
    (!indices.is_empty()).then(|| format!("{key}={places}"))
}

pub(super) fn read_places(value: &str) -> BTreeSet<usize> {
    list(value, index).into_iter().flatten().collect()
}

pub(crate) fn index(place: &str) -> Option<usize> {
    (place.parse::<u32>().ok()? as usize).checked_sub(1)
}

fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(",")
}

fn list<T>(value: &str, item: impl Fn(&str) -> Option<T>) -> Option<Vec<T>> {
    value
        .split(',')
        .map(|text| (text.len() <= MOST_DIGITS).then(|| item(text))?)
        .collect()
}
