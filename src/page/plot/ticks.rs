//! Where an axis is marked, and how its numbers are written.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

use crate::notation::{number, superscript};

/// A round whole step that divides `0..=end` into at most about `most` parts.
pub(super) fn step(end: f64, most: f64) -> f64 {
    let points = RangedCoordf64::from(0.0..end.max(1.0)).key_points(most.max(2.0) as usize + 1);
    points.get(1).map_or(end, |&step| step).round().max(1.0)
}

/// The multiples of `step` in `0..=end`.
pub(super) fn multiples(step: f64, end: f64) -> impl Iterator<Item = f64> + Clone {
    (0..=(end / step + 1e-9) as u32).map(move |times| f64::from(times) * step)
}

/// At most about `most` round numbers in `1..=end`, for a logarithmic axis.
pub(super) fn decades(end: f64, most: f64) -> Vec<f64> {
    if end < 10.0 && end <= most {
        return multiples(1.0, end).skip(1).collect();
    }
    let span = end.log10();
    let leading: &[f64] = if span * 3.0 <= most {
        &[1.0, 2.0, 5.0]
    } else {
        &[1.0]
    };
    let exponents = multiples((span / most).ceil().max(1.0), span);
    let values = exponents.flat_map(|power| {
        leading
            .iter()
            .map(move |digit| digit * 10f64.powi(power as i32))
    });
    values
        .filter(|&value| value <= end * (1.0 + 1e-9))
        .collect()
}

/// `−20`, `150000`, `2.5×10⁶`.
pub(super) fn written(value: f64) -> String {
    if value.abs() < 1e6 {
        return number(value.round() as i64);
    }
    let power = (value.abs().log10() + 1e-4).floor() as i32;
    let hundredths = (value.abs() / 10f64.powi(power - 2)).round() as u32;
    let digits = format!("{}.{:02}", hundredths / 100, hundredths % 100);
    let sign = if value < 0.0 { "−" } else { "" };
    match digits.trim_end_matches('0').trim_end_matches('.') {
        "1" => format!("{sign}10{}", superscript(power)),
        digits => format!("{sign}{digits}×10{}", superscript(power)),
    }
}
