//! The map: a `pic` for each kind of mark, and a list of the points that have it.

use super::{CM_PER_PIXEL, Writer, number};
use crate::page::diagram::escape_tex;
use crate::page::plot::figure::{Figure, Mark, Pen};
use crate::page::plot::paint::rgb;
use crate::page::plot::symbol::Symbol;
use crate::page::space::{Rect, Vec2};

impl Writer<'_> {
    /// Returns the definitions of the `pic`s.
    pub(super) fn map(&mut self) -> String {
        let Some(mover) = self.picture.mover().filter(|mover| mover.has_map()) else {
            return String::new();
        };
        let (marks, tip) = mover.points(&self.lens);
        let mut symbols: Vec<Symbol> = marks.iter().map(|mark| mark.1).collect();
        symbols.sort();
        symbols.dedup();
        self.heading(
            "What the model would be if the circled increment lay at each point, with the key",
        );
        self.line(format!(
            r"\draw[orange, thick] {} circle[radius=7pt];",
            self.point(tip)
        ));
        self.line(r"\coordinate (key) at ([xshift=8mm]current bounding box.north east);".into());
        let mut pics = String::new();
        for (row, symbol) in (1..).zip(symbols) {
            let own = marks.iter().filter(|mark| mark.1 == symbol);
            let points: Vec<String> = own.map(|mark| self.point(mark.0)).collect();
            let (name, words) = (format!("mark {row}"), escape_tex(&symbol.name()));
            self.line(format!(
                r"\foreach \at in {{{}}} \pic at \at {{{name}}};",
                points.join(", ")
            ));
            self.line(format!(
                r"\path (key) ++(0cm,-{}mm) pic {{{name}}} node[right=2mm] {{{words}}};",
                5 * row
            ));
            pics += &format!("  {name}/.pic={{{}}},\n", pic(symbol));
        }
        pics
    }
}

fn pic(symbol: Symbol) -> String {
    let mut figure = Figure::new(Rect::around(Vec2::ZERO, Vec2::new(50.0, 50.0)));
    symbol.draw(&mut figure, Vec2::ZERO, 0.8);
    let path = |pen: &Pen, points: &[Vec2]| {
        let [_, red, green, blue] = rgb(pen.ink, false).to_be_bytes();
        let cm = |pixels: f64| number(pixels * CM_PER_PIXEL);
        let points: Vec<String> = points
            .iter()
            .map(|p| format!("({}cm,{}cm)", cm(p.x), cm(-p.y)))
            .collect();
        let colour = format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}");
        format!(
            "[color={colour}, opacity={}] {};",
            number(pen.opacity),
            points.join(" -- ")
        )
    };
    let command = |mark: &Mark| match mark {
        Mark::Path(points, pen) => format!(r"\draw{}", path(pen, points)),
        Mark::Fill(points, pen) => format!(r"\fill{}", path(pen, points)),
        Mark::Text(label) => format!(r"\node {{{}}};", escape_tex(&label.text)),
        Mark::Circle(..) | Mark::Marker(..) => String::new(),
    };
    figure.marks.iter().map(command).collect()
}
