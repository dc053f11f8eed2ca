//! Exact values of `L(n)`, beside the proven rate.

use plotters::coord::ranged1d::Ranged;

use super::chart::{Axis, Chart};
use super::figure::{Figure, Font, Ink, Marker, Pen};
use super::legend::{self, Entry, Swatch};
use crate::page::space::{Rect, Vec2};
use crate::run::{Length, Limit};

/// The curve `c·n^k`, times so many logarithms.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reference {
    pub name: String,
    pub degree: f64,
    pub logs: f64,
    /// Where none is proven, the curve is scaled to meet the last exact value.
    pub constant: Option<f64>,
}

/// Which axes are logarithmic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Scale {
    #[default]
    Linear,
    /// That of `L(n)`, so that exponential growth is straight.
    Log,
    /// Both, so that a power of `n` is straight.
    LogLog,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct GrowthPlot {
    pub lengths: Vec<(u32, Length)>,
    /// How many steps of a longest run fire a selected transition.
    pub of_selection: Vec<(u32, u32)>,
    pub references: Vec<Reference>,
    /// The `n` and the length of the proof's worst run.
    pub worst_run: Vec<Vec2>,
    pub scale: Scale,
}

const CURVE_STEPS: u32 = 120;
const FINITE: Ink = Ink::Series(0);
const UNBOUNDED: Ink = Ink::Series(1);
const WORST_RUN: Pen = Ink::Series(2).pen(1.8);
const ENDLESS: Pen = UNBOUNDED.pen(1.0).faded(0.35);

impl GrowthPlot {
    pub fn figure(&self, page: Rect) -> Figure {
        let mut figure = Figure::new(page);
        let last_exact = self
            .lengths
            .iter()
            .rev()
            .find_map(|&(n, length)| match length {
                Length::Exactly(steps @ 1..) | Length::AtLeast(steps @ 1.., Limit::Choices) => {
                    Some((f64::from(n), f64::from(steps)))
                }
                _ => None,
            });
        // A point that a curve passes through, and the curve.
        let curves = self
            .references
            .iter()
            .zip([(7.0, 4.0), (2.0, 3.0)])
            .filter_map(|(reference, (dash, gap))| {
                let through = reference.constant.map(|c| (1.0, c)).or(last_exact)?;
                Some((reference, through, Ink::Text.pen(1.3).dashed(dash, gap)))
            });
        let mut entries = self.legend();
        entries.extend(
            curves
                .clone()
                .map(|(reference, _, pen)| (Swatch::Line(pen), reference.name.clone())),
        );
        let room = legend::below(&mut figure, &entries, 1);

        let top = self
            .lengths
            .iter()
            .filter_map(|point| height(point.1))
            .fold(4.0, f64::max);
        let endless = self.lengths.iter().any(|point| point.1 == Length::Infinite);
        let last = self.lengths.last().map_or(0, |point| point.0);
        let widest = if endless { last + last / 2 + 1 } else { last }.max(4);
        let axis = |last, is_logarithmic| match is_logarithmic {
            true => Axis::logarithmic(last),
            false => Axis::linear(0.0, last),
        };
        let axes = [
            ("n", axis(widest.into(), self.scale == Scale::LogLog)),
            ("L(n)", axis(top, self.scale != Scale::Linear)),
        ];
        let mut chart = Chart::new(&mut figure, room, axes, Font::Name);
        let series = &mut chart.series;

        for (reference, (n0, length0), pen) in curves {
            let point = |step: u32| {
                let n = series
                    .page
                    .max
                    .x
                    .powf(f64::from(step) / f64::from(CURVE_STEPS));
                let logs = (n.ln_1p() / n0.ln_1p()).powf(reference.logs);
                Vec2::new(
                    n,
                    (length0 * (n / n0).powf(reference.degree) * logs).min(top * 1e3),
                )
            };
            series.path((0..=CURVE_STEPS).map(point).collect(), pen);
        }
        series.path(self.worst_run.clone(), WORST_RUN);
        let radius = if self.lengths.len() > 40 { 2.6 } else { 3.4 };
        for &(n, steps) in &self.of_selection {
            let at = Vec2::new(n.into(), steps.into());
            series.marker(Marker::Ring, at, radius + 1.6, Ink::Lit);
        }
        for &(n, length) in &self.lengths {
            let at = Vec2::new(n.into(), height(length).unwrap_or(top));
            match length {
                Length::Exactly(_) => series.marker(Marker::Dot, at, radius, FINITE),
                Length::AtLeast(..) => series.marker(Marker::Triangle, at, 4.0, UNBOUNDED),
                Length::Infinite => {
                    let left = chart.across.map(&at.x, (0, chart.area.width() as i32));
                    let beyond = chart.area.inset(left.into(), 0.0, 0.0, 0.0);
                    legend::hatch(&mut figure, beyond, 9.0, ENDLESS);
                    let foot = Vec2::new(beyond.min.x, beyond.max.y);
                    figure.line(foot, beyond.min, UNBOUNDED.pen(1.5));
                }
            }
        }
        figure.with(chart)
    }

    fn legend(&self) -> Vec<Entry> {
        let mut entries = vec![(Swatch::Marker(Marker::Dot, FINITE), "exact L(n)".to_owned())];
        if !self.of_selection.is_empty() {
            entries.push((
                Swatch::Marker(Marker::Ring, Ink::Lit),
                "selected steps in one longest run".into(),
            ));
        }
        if self.worst_run.len() > 1 {
            entries.push((Swatch::Line(WORST_RUN), "the proof’s run".into()));
        }
        let any = |test: fn(Length) -> bool| self.lengths.iter().any(|point| test(point.1));
        if any(|length| matches!(length, Length::AtLeast(..))) {
            entries.push((
                Swatch::Marker(Marker::Triangle, UNBOUNDED),
                "at least".into(),
            ));
        }
        if any(|length| length == Length::Infinite) {
            entries.push((Swatch::Hatch(ENDLESS.faded(0.9)), "L(n) = ∞".into()));
        }
        entries
    }
}

fn height(length: Length) -> Option<f64> {
    match length {
        Length::Exactly(steps) | Length::AtLeast(steps, _) => Some(f64::from(steps)),
        Length::Infinite => None,
    }
}
