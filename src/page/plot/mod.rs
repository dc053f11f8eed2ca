//! The plots. Each is laid out as a `Figure`, already clipped, which plotters then draws on any
//! back end. So the screen, SVG and PNG show the same thing.

mod chart;
mod cone;
mod figure;
mod growth;
mod labels;
mod legend;
mod paint;
mod run;
mod symbol;
#[cfg(test)]
mod tests;
mod ticks;
mod timeline;

pub(crate) use cone::{Camera, ConePicture, Frame, Map, Moving, Overlay, ProductSign};
pub(crate) use figure::Figure;
pub(crate) use growth::{GrowthPlot, Reference, Scale};
pub(crate) use paint::{SUBPIXELS, paint, to_svg};
pub(crate) use run::Trace;
pub(crate) use timeline::Timeline;
