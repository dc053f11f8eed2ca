//! Hands a figure to plotters.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::Figure;
use super::chart::Axis;
use super::figure::{Align, Font, Ink, Mark, Marker, Pen};
use crate::page::space::{Rect, Vec2};

/// plotters has whole coordinates only, so it is given this many to the pixel.
pub(crate) const SUBPIXELS: f64 = 8.0;
/// The SVG back end shrinks all type by this much.
const SVG_TYPE_SCALE: f64 = 1.24;
const TICK: f64 = 4.0;

const SANS: &str = "system-ui, 'Segoe UI', Roboto, 'Helvetica Neue', 'Liberation Sans', sans-serif";
const SERIF: &str = "'STIX Two Text', 'Times New Roman', 'Liberation Serif', serif";

#[derive(Clone, Copy)]
struct Theme {
    dark: bool,
    /// An export brings its own background.
    is_svg: bool,
}

type Painted<B, T = ()> = Result<T, DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;
type Axes<'a, B> = ChartContext<'a, B, Cartesian2d<Axis, Axis>>;

/// Paints at `SUBPIXELS` units to the pixel; the caller scales its surface to match.
pub(crate) fn paint<B: DrawingBackend>(figure: &Figure, dark: bool, canvas: B) -> Painted<B> {
    let is_svg = false;
    Theme { dark, is_svg }.paint(figure, canvas)
}

pub(crate) fn to_svg(figure: &Figure, dark: bool) -> String {
    let (width, height) = (figure.page.width().round(), figure.page.height().round());
    let size = (fine(width) as u32, fine(height) as u32);
    let mut svg = String::new();
    Theme { dark, is_svg: true }
        .paint(figure, SVGBackend::with_string(&mut svg, size))
        .expect("writing to a string cannot fail");
    let sized = |width: u32, height: u32| format!(r#"width="{width}" height="{height}""#);
    let natural = sized(width as u32, height as u32) + r#" stroke-linejoin="round""#;
    // Where STIX is missing, the font in its place is scaled to the same width.
    let serif = r#" font-family="&apos;STIX"#;
    svg.replacen(&sized(size.0, size.1), &natural, 1).replace(
        serif,
        &format!(r#" style="font-size-adjust: ch-width 0.5"{serif}"#),
    )
}

pub(super) fn rgb(ink: Ink, is_dark: bool) -> u32 {
    const SERIES: [(u32, u32); 8] = [
        (0x2154c0, 0x8fb2ff),
        (0xc2560a, 0xffa862),
        (0x17805a, 0x5fd3a5),
        (0x9b3fb5, 0xdc9bf0),
        (0x8a7000, 0xe3cf5c),
        (0x0a7f99, 0x62d0ea),
        (0xc22d62, 0xff8fb5),
        (0x5c626b, 0xa4aab4),
    ];
    let (light, dark) = match ink {
        Ink::Paper => (0xffffff, 0x1c1f25),
        Ink::Text => (0x1e2228, 0xe7e6e2),
        Ink::Muted => (0x5c626b, 0xa4aab4),
        Ink::Grid => (0xe9e7e1, 0x2f343d),
        Ink::Increment => (0xc81e2b, 0xff7b78),
        Ink::Cone => (0xf0609a, 0xf272a8),
        Ink::ConeEdge => (0xa82462, 0xffb3d3),
        Ink::Normal => (0x1d55d4, 0x7faaff),
        Ink::Hyperplane => (0x14853c, 0x5fd38a),
        Ink::Violation => (0x6b21a8, 0xffd84d),
        Ink::Gain => (0xa85a00, 0xffb04d),
        Ink::Lit => (0xf59e0b, 0xffb570),
        Ink::Series(index) => SERIES[index % SERIES.len()],
    };
    if is_dark { dark } else { light }
}

impl Theme {
    fn colour(self, ink: Ink, opacity: f64) -> RGBAColor {
        let [_, red, green, blue] = rgb(ink, self.dark).to_be_bytes();
        RGBAColor(red, green, blue, opacity)
    }

    fn style(self, pen: Pen) -> ShapeStyle {
        ShapeStyle {
            color: self.colour(pen.ink, pen.opacity),
            filled: pen.width == 0.0,
            stroke_width: fine(pen.width) as u32,
        }
    }

    fn paint<B: DrawingBackend>(self, figure: &Figure, backend: B) -> Painted<B> {
        let page = figure.page;
        // A canvas gives its size in the screen's pixels, and points would be clamped to that.
        let (width, height) = backend.get_size();
        let excess = |size: u32, length: f64| size as i32 - fine(length);
        let (bottom, right) = (excess(height, page.max.y), excess(width, page.max.x));
        let root = backend.into_drawing_area().margin(0, bottom, 0, right);
        if self.is_svg {
            root.fill(&self.colour(Ink::Paper, 1.0))?;
        }
        if let Some(chart) = &figure.chart {
            let mut axes = axes(&root, page, chart.area, chart.across, chart.up)?;
            axes.configure_mesh()
                .x_labels(chart.ticks[0])
                .y_labels(chart.ticks[1])
                .max_light_lines(0)
                .bold_line_style(self.style(Ink::Grid.pen(1.0)))
                .axis_style(self.style(Ink::Muted.pen(1.0)))
                .set_all_tick_mark_size(fine(TICK))
                .label_style(self.type_style(Font::Small, Ink::Muted))
                .draw()?;
            self.draw(&mut axes, &chart.series.marks)?;
        }
        // The page is a chart too, in pixels and without a mesh.
        let (across, up) = (Axis::Linear(0.0, page.max.x), Axis::Linear(page.max.y, 0.0));
        self.draw(&mut axes(&root, page, page, across, up)?, &figure.marks)?;
        root.present()
    }

    fn draw<B: DrawingBackend>(self, axes: &mut Axes<B>, marks: &[Mark]) -> Painted<B> {
        let pair = |point: Vec2| (point.x, point.y);
        let pairs = |points: &[Vec2]| points.iter().copied().map(pair).collect::<Vec<_>>();
        let style = |pen| self.style(pen);
        let circle = |at, radius, pen| Circle::new(pair(at), fine(radius), style(pen));
        for mark in marks {
            match *mark {
                Mark::Path(ref points, pen) => match pen.dash {
                    Some((dash, gap)) => axes.draw_series([DashedPathElement::new(
                        pairs(points),
                        fine(dash),
                        fine(gap),
                        style(pen),
                    )]),
                    None => axes.draw_series([PathElement::new(pairs(points), style(pen))]),
                },
                Mark::Fill(ref points, pen) => {
                    axes.draw_series([Polygon::new(pairs(points), style(pen))])
                }
                Mark::Circle(at, radius, pen) => axes.draw_series([circle(at, radius, pen)]),
                Mark::Marker(marker, at, radius, ink) => match marker {
                    Marker::Dot => axes.draw_series([circle(at, radius, ink.wash(1.0))]),
                    Marker::Ring => {
                        axes.draw_series([circle(at, radius, Ink::Paper.wash(1.0))])?;
                        axes.draw_series([circle(at, radius, ink.pen(radius * 0.45))])
                    }
                    Marker::Cross => {
                        let style = style(ink.pen(radius * 0.6));
                        axes.draw_series([Cross::new(pair(at), fine(radius * 1.1), style)])
                    }
                    Marker::Triangle => {
                        let (size, style) = (fine(radius * 1.5), style(ink.wash(1.0)));
                        axes.draw_series([TriangleMarker::new(pair(at), size, style)])
                    }
                },
                Mark::Text(ref label) => {
                    let side = match label.align {
                        Align::Left => HPos::Left,
                        Align::Centre => HPos::Center,
                        Align::Right => HPos::Right,
                    };
                    let style = self.type_style(label.font, label.ink);
                    let style = style.pos(Pos::new(side, VPos::Center));
                    axes.draw_series([Text::new(label.text.clone(), pair(label.at), style)])
                }
            }?;
        }
        Ok(())
    }

    fn type_style(self, font: Font, ink: Ink) -> TextStyle<'static> {
        let (family, slant) = match font {
            Font::Small => (SANS, FontStyle::Normal),
            Font::Math => (SERIF, FontStyle::Normal),
            Font::Name => (SERIF, FontStyle::Italic),
        };
        let size = font.size() * SUBPIXELS * if self.is_svg { SVG_TYPE_SCALE } else { 1.0 };
        FontDesc::new(FontFamily::Name(family), size, slant).color(&self.colour(ink, 1.0))
    }
}

/// Axes that span `area`, with their numbers to the left of it and below.
fn axes<'a, B: DrawingBackend>(
    root: &DrawingArea<B, Shift>,
    page: Rect,
    area: Rect,
    across: Axis,
    up: Axis,
) -> Painted<B, Axes<'a, B>> {
    ChartBuilder::on(root)
        .margin_top(fine(area.min.y))
        .margin_right(fine(page.max.x - area.max.x))
        .x_label_area_size(fine(page.max.y - area.max.y))
        .y_label_area_size(fine(area.min.x))
        .build_cartesian_2d(across, up)
}

fn fine(length: f64) -> i32 {
    (length * SUBPIXELS).round() as i32
}
