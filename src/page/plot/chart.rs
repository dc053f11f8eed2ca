//! A pair of axes, for quantities that are never negative, with the series that plotters draws
//! between them.

use std::ops::Range;

use plotters::coord::combinators::{IntoLogRange, LogCoord};
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::types::RangedCoordf64;

use super::figure::{Align, Figure, Font, Ink};
use super::ticks;
use crate::page::space::{Rect, Vec2};

/// One type for every axis, so that the page holds plotters' charts once, not for each pair of scales.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Axis {
    Linear(f64, f64),
    Logarithmic(f64, f64),
}

impl Axis {
    /// With a margin after `last`.
    pub fn linear(first: f64, last: f64) -> Self {
        Self::Linear(first, first + (last - first).max(1.0) * 1.04)
    }

    /// From 1, with a margin at each end.
    pub fn logarithmic(last: f64) -> Self {
        Self::Logarithmic(last.powf(-0.03), last.powf(1.04))
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn range(&self) -> Range<f64> {
        let (Self::Linear(start, end) | Self::Logarithmic(start, end)) = *self;
        start..end
    }

    fn map(&self, value: &f64, limit: (i32, i32)) -> i32 {
        match self {
            Self::Linear(..) => RangedCoordf64::from(self.range()).map(value, limit),
            Self::Logarithmic(..) => LogCoord::from(self.range().log_scale()).map(value, limit),
        }
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        match (*self, hint.max_num_points()) {
            (_, 0) => Vec::new(),
            // Allowing no more than there are whole numbers keeps them whole.
            (Self::Linear(start, end), most) => {
                RangedCoordf64::from(start..end).key_points(most.min((end - start + 1.0) as usize))
            }
            (Self::Logarithmic(_, end), most) => ticks::decades(end, most as f64),
        }
    }
}

impl ValueFormatter<f64> for Axis {
    fn format(value: &f64) -> String {
        ticks::written(*value)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Chart {
    /// What the axes span on the page.
    pub area: Rect,
    pub across: Axis,
    pub up: Axis,
    /// The most ticks across and up.
    pub ticks: [usize; 2],
    /// In the axes' units.
    pub series: Figure,
}

impl Chart {
    /// Fills `room`. The axes' names are written on `figure`, as plotters would turn one on its side.
    pub fn new(
        figure: &mut Figure,
        room: Rect,
        [(across_name, across), (up_name, up)]: [(&str, Axis); 2],
        font: Font,
    ) -> Self {
        let widest = |axis: Axis, most: usize| {
            let written = axis.key_points(most).into_iter().map(ticks::written);
            written.fold(0.0, |widest, text| Font::Small.width(&text).max(widest))
        };
        let rows = ((room.height() - 35.0) / 30.0).clamp(3.0, 9.0) as usize;
        let (left, number) = (widest(up, rows) + 11.0, widest(across, 11));
        let area = room.inset(left.max(number / 2.0), 27.0, number / 2.0 + 2.0, 42.0);
        let columns = (area.width() / (number + 16.0) + 1.0).clamp(3.0, 13.0) as usize;

        let foot = room.max - Vec2::new(3.0, 10.0);
        figure.text(across_name, foot, Align::Right, font, Ink::Text);
        let left = (area.min.x - font.width(up_name) / 2.0).max(room.min.x + 1.0);
        let head = Vec2::new(left, room.min.y + 9.5);
        figure.text(up_name, head, Align::Left, font, Ink::Text);
        let (x, y) = (across.range(), up.range());
        let spanned = [Vec2::new(x.start, y.start), Vec2::new(x.end, y.end)];
        Self {
            area,
            across,
            up,
            ticks: [columns, rows],
            series: Figure::new(Rect::spanning(spanned)),
        }
    }
}
