//! The counters along a worst run, with its phases shaded.

use dashu_int::IBig;

use super::chart::{Axis, Chart};
use super::figure::{Figure, Font, Ink, Marker};
use super::labels::shortened;
use super::legend::{self, Entry, Swatch};
use crate::algebra::{Sparse, weighted};
use crate::model::Model;
use crate::page::space::{Rect, Vec2, approximate};
use crate::run::{Moment, Playback};

/// A longer run is drawn through this many of its moments.
const SAMPLES: u32 = 480;
/// More counters than this cannot be told apart.
const SERIES: usize = 6;
/// More phases than this would be a grey wash.
const MOST_BANDS: usize = 40;
const AHEAD: f64 = 0.42;

#[derive(Debug, PartialEq)]
struct Series {
    name: String,
    weights: Sparse,
    ink: Ink,
    points: Vec<Vec2>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Timeline {
    series: Vec<Series>,
    /// Where each phase begins, and last where the run ends.
    borders: Vec<f64>,
}

impl Timeline {
    /// `sum` is a weighted sum with its name. It is drawn if it falls.
    pub fn new(model: &Model, playback: &Playback, sum: Option<(String, Sparse)>) -> Self {
        let count = u32::try_from(&playback.length).map_or(SAMPLES, |all| all.clamp(1, SAMPLES));
        let steps = (0..=count).map(|at| &playback.length * at / count);
        let moments =
            Vec::from_iter(steps.map(|at| (approximate(&at), playback.after(model, Some(&at)))));
        let series = |name, weights: Sparse, ink| {
            let value = |moment: &Moment| approximate(&weighted(&weights, &moment.counters));
            let points = moments
                .iter()
                .map(|(at, moment)| Vec2::new(*at, value(moment)))
                .collect();
            Series {
                name,
                weights,
                ink,
                points,
            }
        };
        let fired = moments[moments.len() - 1].1.firings.iter().map(|(t, _)| *t);
        let counters = model
            .counters_changed_by(&Vec::from_iter(fired))
            .into_iter()
            .take(SERIES);
        let mut all = Vec::from_iter(counters.enumerate().map(|(at, x)| {
            series(
                shortened(&model.counters[x]),
                vec![(x, IBig::ONE)],
                Ink::Series(at),
            )
        }));
        let sum = sum.filter(|(_, weights)| weights.len() > 1);
        let sum = sum.map(|(name, weights)| series(name, weights, Ink::Text));
        all.extend(sum.filter(|sum| sum.points[sum.points.len() - 1].y < sum.points[0].y));
        // Past the range of the axes, the picture would be false.
        all.retain(|_| approximate(&playback.length) < approximate(&(&playback.length * 2)));
        Self {
            series: all,
            borders: phases(&moments),
        }
    }

    pub fn figure(&self, page: Rect, step: &IBig, now: &Moment) -> Figure {
        let mut figure = Figure::new(page);
        let pen = |series: &Series| {
            series
                .ink
                .pen(if series.ink == Ink::Text { 2.2 } else { 1.3 })
        };
        let entry = |series: &Series| (Swatch::Line(pen(series)), series.name.clone());
        let entries: Vec<Entry> = self.series.iter().map(entry).collect();
        let room = legend::below(&mut figure, &entries, 1);
        let points = self.series.iter().flat_map(|series| &series.points);
        let top = points.fold(3.0, |top, point| point.y.max(top));
        let end = self.borders[self.borders.len() - 1];
        let axes = [
            ("step", Axis::linear(0.0, end)),
            ("value", Axis::linear(0.0, top)),
        ];
        let mut chart = Chart::new(&mut figure, room, axes, Font::Small);
        let (plot, time) = (&mut chart.series, approximate(step));
        for band in self.borders.chunks_exact(2) {
            let corners = [Vec2::new(band[0], 0.0), Vec2::new(band[1], 2.0 * top)];
            plot.fill(Rect::spanning(corners).corners(), Ink::Muted.wash(0.11));
        }
        for series in &self.series {
            let here = Vec2::new(time, approximate(&weighted(&series.weights, &now.counters)));
            let (past, ahead) =
                (series.points).split_at(series.points.partition_point(|at| at.x < time));
            plot.path([&[here], ahead].concat(), pen(series).faded(AHEAD));
            plot.path([past, &[here]].concat(), pen(series));
            plot.marker(Marker::Dot, here, 3.2, series.ink);
        }
        figure.with(chart)
    }
}

/// The outermost repeats; or if there is only one, its rounds.
fn phases(moments: &[(f64, Moment)]) -> Vec<f64> {
    let borders = |differ: fn(&Moment, &Moment) -> bool| {
        let changes = moments
            .windows(2)
            .filter(|two| two[1].1.next.is_some() && differ(&two[0].1, &two[1].1));
        Vec::from_iter([0.0].into_iter().chain(changes.map(|two| two[1].0)))
    };
    let repeats = borders(|a, b| {
        b.within
            .first()
            .is_some_and(|own| a.within.first().is_none_or(|it| it.line != own.line))
    });
    let rounds = borders(|a, b| {
        a.within.first().map(|it| &it.index) != b.within.first().map(|it| &it.index)
    });
    let is_nested = moments.iter().any(|(_, moment)| moment.within.len() > 1);
    let mut borders = match repeats.len() {
        1 if is_nested && rounds.len() <= MOST_BANDS => rounds,
        _ => repeats,
    };
    borders.push(moments[moments.len() - 1].0);
    borders
}
