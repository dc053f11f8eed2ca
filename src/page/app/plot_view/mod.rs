//! A plot on the page: sharp at any pixel density, with its caption and its exports.

mod gestures;
mod surface;

use std::rc::Rc;

use yew::prelude::*;

pub(crate) use gestures::Gesture;

use super::download::{save_png, save_text};
use super::state::{App, use_app};
use super::widgets::{Menu, MenuItem, use_held_height};
use super::{keeping, parts};
use crate::page::plot::{Figure, to_svg};
use crate::page::space::Rect;
use crate::parts::{Missing, in_part};

/// Lays a plot out on a page of the given size.
#[derive(Clone)]
pub(crate) struct Drawing(Rc<dyn Fn(Rect) -> Figure>);

impl Drawing {
    pub fn new(draw: impl Fn(Rect) -> Figure + 'static) -> Self {
        Self(Rc::new(draw))
    }
}

impl PartialEq for Drawing {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct PlotProps {
    /// One word, which names the exported files.
    pub name: &'static str,
    /// In place of `plot-NAME`.
    #[prop_or_default]
    pub testid: Option<&'static str>,
    pub drawing: Drawing,
    /// For those who cannot see it.
    pub description: AttrValue,
    /// Hears of each gesture and the size of the page, and says whether it took the gesture.
    #[prop_or_default]
    pub ongesture: Option<Callback<(Gesture, Rect), bool>>,
    #[prop_or_default]
    pub onkeydown: Option<Callback<KeyboardEvent>>,
    #[prop_or_default]
    pub cursor: Option<&'static str>,
    #[prop_or_default]
    pub onblur: Option<Callback<FocusEvent>>,
    /// Keeps its size, whatever becomes of its caption.
    #[prop_or_default]
    pub is_held: bool,
    /// Writes it as TikZ, given a link to the scene.
    #[prop_or_default]
    pub tikz: Option<Callback<String, Result<String, Missing>>>,
    /// The caption.
    #[prop_or_default]
    pub children: Html,
}

in_part! { Views:
    fn save_figure(app: &App, figure: &Figure, ending: &str) -> () {
        let svg = to_svg(figure, app.dark);
        match ending.ends_with(".svg") {
            true => save_text(app, ending, &svg),
            false => save_png(app, ending, svg),
        }
    }
}

#[component]
pub(crate) fn Plot(props: &PlotProps) -> Html {
    let app = use_app();
    let canvas = use_node_ref();
    surface::use_painting(&canvas, &props.drawing, app.dark);
    gestures::use_gestures(&canvas, props.ongesture.clone());

    let export = |format: &'static str| {
        let (app, canvas, drawing) = (app.clone(), canvas.clone(), props.drawing.clone());
        let ending = format!("-{}.{}", props.name, format.to_ascii_lowercase());
        let onclick = move |_| {
            let Some(canvas) = canvas.cast() else { return };
            let (figure, ending) = (drawing.0(surface::page_of(&canvas)), ending.clone());
            parts::act(&app, move |app| save_figure(app, &figure, &ending));
        };
        html! { <MenuItem {onclick}>{ format }</MenuItem> }
    };
    let tikz = props.tikz.clone().map(|write| {
        let (app, ending) = (app.clone(), format!("-{}.tex", props.name));
        let onclick = move |_| {
            let link = keeping::link(&app.latest()).unwrap_or_default();
            let (write, ending) = (write.clone(), ending.clone());
            parts::act(&app, move |app| {
                write
                    .emit(link.clone())
                    .map(|tikz| save_text(app, &ending, &tikz))
            });
        };
        html! { <MenuItem {onclick}>{ "TikZ" }</MenuItem> }
    });
    let keyed = props.onkeydown.is_some();
    let testid = props
        .testid
        .map_or_else(|| format!("plot-{}", props.name), String::from);
    let (surface, style) = use_held_height(props.is_held);
    html! {
        <figure class={classes!("plot", format!("plot-{}", props.name))}>
            <div ref={surface} {style} class="plot-surface">
                <canvas ref={canvas.clone()} data-testid={testid}
                    role={if keyed { "application" } else { "img" }} aria-label={&props.description}
                    tabindex={keyed.then_some("0")} onkeydown={props.onkeydown.clone()}
                    onblur={props.onblur.clone()} data-cursor={props.cursor} />
            </div>
            <figcaption>
                <div class="plot-exports">
                    <Menu label="Save" name={format!("Save the {} plot", props.name)}>
                        { export("SVG") }{ export("PNG") }{ tikz }
                    </Menu>
                </div>
                <div class="plot-caption">{ props.children.clone() }</div>
            </figcaption>
        </figure>
    }
}
