//! A run's counters: as bars, over time, and in the plane of two of them.

use std::collections::BTreeSet;
use std::ops::Range;

use dashu_int::IBig;

use super::chart::{Axis, Chart};
use super::figure::{Align, Figure, Font, Ink, Marker, Pen};
use super::labels::shortened;
use super::legend::{self, Entry, Swatch};
use super::ticks;
use crate::model::Model;
use crate::notation::number;
use crate::page::space::approximate;
use crate::page::space::{Rect, Vec2};
use crate::run::{Player, Script};

/// A longer run is drawn from this many steps back.
const REMEMBERED: usize = 50_000;
/// Turns drawn in the plane, on each side of the present.
const TURNS: usize = 3_000;
const AHEAD: f64 = 0.4;

#[derive(Clone, Debug, PartialEq)]
struct Series {
    name: String,
    exactly_now: IBig,
    values: Vec<f64>,
    peak: f64,
}

/// The values of some counters along a run, and along the steps planned after it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trace {
    series: Vec<Series>,
    /// The step that each series starts at.
    first: usize,
    /// The index of the present in each series.
    now: usize,
    length: usize,
    /// The stretches of steps that fire a selected transition.
    lit: Vec<Range<usize>>,
}

impl Trace {
    pub fn new(
        model: &Model,
        player: &Player,
        counters: &[usize],
        selected: &BTreeSet<usize>,
    ) -> Self {
        let (run, planned) = (player.simulator(), player.ahead());
        let open_ended = player.script() == Script::Free;
        let first = run.steps().len().saturating_sub(REMEMBERED);
        let past = &run.steps()[first..];
        let planned = &planned[..planned.len().min(REMEMBERED)];
        let series = |&counter: &usize| {
            let change = |&t: &usize| i64::from(model.transitions[t].effect.on(counter));
            let exactly_now = run.now().counters[counter].clone();
            let start = approximate(&(&exactly_now - past.iter().map(change).sum::<i64>()));
            let later = past.iter().chain(planned).scan(0, |sum, t| {
                *sum += change(t);
                Some(start + *sum as f64)
            });
            let values: Vec<f64> = std::iter::once(start).chain(later).collect();
            // With no plan, there is room to grow before the axes have to move.
            let room = if open_ended { 2.0 * start } else { 3.0 };
            let peak = values.iter().copied().fold(room, f64::max);
            Series {
                name: shortened(&model.counters[counter]),
                exactly_now,
                values,
                peak,
            }
        };
        let mut lit: Vec<Range<usize>> = Vec::new();
        for (step, _) in past
            .iter()
            .chain(planned)
            .enumerate()
            .filter(|(_, t)| selected.contains(t))
        {
            match lit.last_mut() {
                Some(stretch) if stretch.end == step => stretch.end += 1,
                _ => lit.push(step..step + 1),
            }
        }
        lit.truncate(TURNS);
        Self {
            lit,
            series: counters.iter().map(series).collect(),
            first,
            now: past.len(),
            length: past.len() + planned.len(),
        }
    }

    /// Only for [`Self::over_time`]. Each series has a name, and as many values as the others.
    pub fn of_values(all: Vec<(&str, Vec<f64>)>, now: usize) -> Self {
        let length = all.first().map_or(0, |(_, values)| values.len() - 1);
        let series = all.into_iter().map(|(name, values)| Series {
            name: shortened(name),
            exactly_now: IBig::ZERO,
            peak: values.iter().copied().fold(3.0, f64::max),
            values,
        });
        Self {
            series: series.collect(),
            first: 0,
            now,
            length,
            lit: Vec::new(),
        }
    }

    pub fn bars(&self, page: Rect) -> Figure {
        let mut figure = Figure::new(page);
        let names = self
            .series
            .iter()
            .map(|s| Font::Name.width(&s.name))
            .fold(0.0, f64::max);
        let numbers = Font::Small.width(&ticks::written(self.peak()))
            + if self.peak() < 1e6 { 8.0 } else { 50.0 };
        let track = page.inset(names + 10.0, 0.0, numbers + 8.0, 0.0);
        let pitch = page.height() / self.series.len() as f64;
        for (index, series) in self.series.iter().enumerate() {
            let y = pitch * (index as f64 + 0.5);
            let bar = |share: f64| {
                let start = Vec2::new(track.min.x, y - 5.0);
                Rect::spanning([start, start + Vec2::new(track.width() * share, 10.0)])
            };
            let value = series.values[self.now];
            figure.fill(bar(1.0).corners(), Ink::Grid.wash(0.7));
            figure.fill(
                bar((value / self.peak()).max(0.004)).corners(),
                Ink::Series(index).wash(1.0),
            );
            figure.text(
                &series.name,
                Vec2::new(track.min.x - 8.0, y),
                Align::Right,
                Font::Name,
                Ink::Text,
            );
            let written = if value < 1e6 {
                number(&series.exactly_now)
            } else {
                format!("≈{}", ticks::written(value))
            };
            figure.text(
                written,
                Vec2::new(track.max.x + 7.0, y),
                Align::Left,
                Font::Small,
                Ink::Text,
            );
        }
        figure
    }

    pub fn over_time(&self, page: Rect) -> Figure {
        let mut figure = Figure::new(page);
        let entry =
            |(index, series): (usize, &Series)| (Swatch::Line(pen(index)), series.name.clone());
        let entries: Vec<Entry> = self.series.iter().enumerate().map(entry).collect();
        let room = legend::below(&mut figure, &entries, 1);
        let time = |step: usize| (self.first + step) as f64;
        let values = self.series.iter().flat_map(|series| &series.values);
        let axes = [
            ("step", Axis::linear(time(0), time(self.length.max(10)))),
            (
                "value",
                Axis::linear(values.copied().fold(0.0, f64::min), self.peak()),
            ),
        ];
        let mut chart = Chart::new(&mut figure, room, axes, Font::Small);
        let (plot, top) = (&mut chart.series, self.peak() * 2.0);
        for stretch in &self.lit {
            let corners = [
                Vec2::new(time(stretch.start), 0.0),
                Vec2::new(time(stretch.end), top),
            ];
            plot.fill(Rect::spanning(corners).corners(), Ink::Lit.wash(0.22));
        }
        let stride = self.length / chart.area.width() as usize + 1;
        for (index, series) in self.series.iter().enumerate() {
            let at = |step: usize| Vec2::new(time(step), series.values[step]);
            let path = |from, to| {
                extremes(&series.values, from, to, stride)
                    .into_iter()
                    .map(at)
                    .collect()
            };
            // Dashes blur a dense line, and are slow to draw along it.
            let pen = if stride > 1 {
                Ink::Series(index).pen(1.0)
            } else {
                pen(index)
            };
            plot.path(path(self.now, self.length), pen.faded(AHEAD));
            plot.path(path(0, self.now), pen);
            plot.marker(Marker::Dot, at(self.now), 3.2, Ink::Series(index));
        }
        figure.with(chart)
    }

    /// The run in the plane of two of the series.
    pub fn in_plane(&self, page: Rect, pair: [usize; 2]) -> Figure {
        let mut figure = Figure::new(page);
        let [across, up] = pair.map(|index| &self.series[index]);
        let pen = Ink::Increment.pen(1.5);
        let entries = [
            (Swatch::Marker(Marker::Ring, Ink::Text), "start".to_owned()),
            (Swatch::Line(pen), "run".to_owned()),
            (Swatch::Marker(Marker::Dot, Ink::Text), "now".to_owned()),
        ];
        let room = legend::below(&mut figure, &entries, 1);
        // Counters of like size share a scale, so that slopes look as they are.
        let shared = across.peak.max(up.peak);
        let axes = [across, up].map(|Series { name, peak, .. }| {
            let last = if peak * 3.0 > shared { shared } else { *peak };
            (name.as_str(), Axis::linear(0.0, last))
        });
        let mut chart = Chart::new(&mut figure, room, axes, Font::Name);
        let plot = &mut chart.series;
        let at = |step: usize| Vec2::new(across.values[step], up.values[step]);
        for stretch in &self.lit {
            let lit = turns((stretch.start..=stretch.end).map(at));
            plot.path(lit, Ink::Lit.pen(7.0).faded(0.45));
        }
        plot.path(turns((self.now..=self.length).map(at)), pen.faded(AHEAD));
        plot.path(turns((0..=self.now).rev().map(at)), pen);
        if self.first == 0 {
            plot.marker(Marker::Ring, at(0), 4.6, Ink::Text);
        }
        plot.marker(Marker::Dot, at(self.now), 3.6, Ink::Text);
        figure.with(chart)
    }

    fn peak(&self) -> f64 {
        self.series
            .iter()
            .map(|series| series.peak)
            .fold(1.0, f64::max)
    }
}

fn pen(series: usize) -> Pen {
    const DASHES: [Option<(f64, f64)>; 4] =
        [None, Some((6.0, 2.5)), Some((2.0, 2.0)), Some((11.0, 3.0))];
    Pen {
        dash: DASHES[series % DASHES.len()],
        ..Ink::Series(series).pen(1.7)
    }
}

/// The steps `from..=to` at which `values` is lowest or highest within each stride.
fn extremes(values: &[f64], from: usize, to: usize, stride: usize) -> Vec<usize> {
    let mut steps = vec![from];
    for start in (from..to).step_by(stride) {
        let stretch = start..to.min(start + stride);
        let by_value = |a: &usize, b: &usize| values[*a].total_cmp(&values[*b]);
        let low = stretch.clone().min_by(by_value).unwrap_or(start);
        let high = stretch.max_by(by_value).unwrap_or(start);
        steps.extend([low.min(high), low.max(high)]);
    }
    steps.push(to);
    steps.dedup();
    steps
}

/// The first corners of a path, without the points on its straight stretches.
fn turns(points: impl Iterator<Item = Vec2>) -> Vec<Vec2> {
    let is_straight = |a: Vec2, b: Vec2| a.left().dot(b) == 0.0 && a.dot(b) > 0.0;
    let mut corners: Vec<Vec2> = Vec::new();
    for point in points {
        match corners[..] {
            [.., last] if last == point => {}
            [.., before, ref mut last] if is_straight(*last - before, point - *last) => {
                *last = point
            }
            _ => corners.push(point),
        }
        if corners.len() == TURNS {
            break;
        }
    }
    corners
}
