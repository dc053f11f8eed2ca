//! Hands a figure to plotters.

use plotters::backend::SVGBackend;
use plotters::element::{
    Circle, DashedPathElement, Drawable, PathElement, PointCollection, Polygon, Text,
};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontDesc, FontFamily, FontStyle, RGBAColor, ShapeStyle};
use plotters_backend::{BackendCoord, DrawingBackend, DrawingErrorKind};

use super::Figure;
use super::figure::{Align, Font, Ink, Label, Mark, Pen};
use crate::page::space::Vec2;

/// plotters has whole coordinates only, so it is given this many to the pixel.
pub(crate) const SUBPIXELS: f64 = 8.0;
/// The SVG back end shrinks all type by this much.
const SVG_TYPE_SCALE: f64 = 1.24;

const SANS: &str = "system-ui, 'Segoe UI', Roboto, 'Helvetica Neue', 'Liberation Sans', sans-serif";
const SERIF: &str = "'STIX Two Text', 'Times New Roman', 'Liberation Serif', serif";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Theme {
    pub dark: bool,
    /// An export brings its own background.
    pub opaque: bool,
}

impl Theme {
    fn colour(self, ink: Ink, opacity: f64) -> RGBAColor {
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
        let [_, red, green, blue] = u32::to_be_bytes(if self.dark { dark } else { light });
        RGBAColor(red, green, blue, opacity)
    }

    fn style(self, pen: Pen) -> ShapeStyle {
        ShapeStyle {
            color: self.colour(pen.ink, pen.opacity),
            filled: pen.width == 0.0,
            stroke_width: fine(pen.width) as u32,
        }
    }
}

type Painted<B> = Result<(), DrawingErrorKind<<B as DrawingBackend>::ErrorType>>;

/// Paints at `SUBPIXELS` units to the pixel; the caller scales its surface to match.
pub(crate) fn paint<B: DrawingBackend>(
    figure: &Figure,
    theme: Theme,
    backend: &mut B,
) -> Painted<B> {
    paint_with_type_scale(figure, theme, 1.0, backend)
}

pub(crate) fn to_svg(figure: &Figure, theme: Theme) -> String {
    let (width, height) = (figure.page.width().round(), figure.page.height().round());
    let size = (fine(width) as u32, fine(height) as u32);
    let mut svg = String::new();
    paint_with_type_scale(
        figure,
        theme,
        SVG_TYPE_SCALE,
        &mut SVGBackend::with_string(&mut svg, size),
    )
    .expect("writing to a string cannot fail");
    let sized = |width: u32, height: u32| format!(r#"width="{width}" height="{height}""#);
    let natural = sized(width as u32, height as u32) + r#" stroke-linejoin="round""#;
    svg.replacen(&sized(size.0, size.1), &natural, 1)
}

fn paint_with_type_scale<B: DrawingBackend>(
    figure: &Figure,
    theme: Theme,
    type_scale: f64,
    backend: &mut B,
) -> Painted<B> {
    let spots = |points: &[Vec2]| points.iter().copied().map(spot).collect::<Vec<_>>();
    let paper = Mark::Fill(figure.page.corners(), Ink::Paper.wash(1.0));
    for mark in theme
        .opaque
        .then_some(&paper)
        .into_iter()
        .chain(&figure.marks)
    {
        match mark {
            Mark::Path(points, pen) => match pen.dash {
                Some((dash, gap)) => {
                    let path = DashedPathElement::new(
                        spots(points),
                        fine(dash),
                        fine(gap),
                        theme.style(*pen),
                    );
                    put(&path, backend)
                }
                None => put(&PathElement::new(spots(points), theme.style(*pen)), backend),
            },
            Mark::Fill(points, pen) => {
                put(&Polygon::new(spots(points), theme.style(*pen)), backend)
            }
            &Mark::Circle(centre, radius, pen) => put(
                &Circle::new(spot(centre), fine(radius), theme.style(pen)),
                backend,
            ),
            Mark::Text(label) => put(&text(label, theme, type_scale), backend),
        }?;
    }
    backend.present()
}

/// Draws straight on the back end: a drawing area would clamp points to its unscaled size.
fn put<'a, B, E>(element: &'a E, backend: &mut B) -> Painted<B>
where
    B: DrawingBackend,
    E: Drawable<B>,
    &'a E: PointCollection<'a, BackendCoord>,
{
    let points = element.point_iter().into_iter();
    element.draw(
        points.map(|point| *std::borrow::Borrow::borrow(&point)),
        backend,
        (0, 0),
    )
}

fn text(label: &Label, theme: Theme, type_scale: f64) -> Text<'static, BackendCoord, &str> {
    let (family, slant) = match label.font {
        Font::Small => (SANS, FontStyle::Normal),
        Font::Math => (SERIF, FontStyle::Normal),
        Font::Name => (SERIF, FontStyle::Italic),
    };
    let side = match label.align {
        Align::Left => HPos::Left,
        Align::Centre => HPos::Center,
        Align::Right => HPos::Right,
    };
    let font = FontDesc::new(
        FontFamily::Name(family),
        label.font.size() * SUBPIXELS * type_scale,
        slant,
    );
    let style = font
        .color(&theme.colour(label.ink, 1.0))
        .pos(Pos::new(side, VPos::Center));
    Text::new(&label.text, spot(label.at), style)
}

fn fine(length: f64) -> i32 {
    (length * SUBPIXELS).round() as i32
}

fn spot(point: Vec2) -> BackendCoord {
    (fine(point.x), fine(point.y))
}
