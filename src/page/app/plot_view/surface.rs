//! Keeps a canvas painted at the screen's own resolution, which plotters-canvas ignores.

use std::cell::Cell;

use gloo_events::EventListener;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ResizeObserver};
use yew::prelude::*;

use super::Drawing;
use crate::page::app::browser::{document, next_frame, window};
use crate::page::plot::{SUBPIXELS, paint};
use crate::page::space::Rect;

/// The root font size at which a figure's unit is one CSS pixel.
const USUAL_REM: f64 = 16.0;

/// The canvas in a figure's units, which grow with the page's type.
pub(super) fn page_of(canvas: &HtmlCanvasElement) -> Rect {
    let rem = || {
        let style = window()
            .get_computed_style(&document().document_element()?)
            .ok()??;
        let size = js_sys::parse_float(&style.get_property_value("font-size").ok()?);
        (size > 0.0).then_some(size)
    };
    let (bounds, zoom) = (
        canvas.get_bounding_client_rect(),
        rem().unwrap_or(USUAL_REM) / USUAL_REM,
    );
    Rect::sized(bounds.width() / zoom, bounds.height() / zoom)
}

/// Paints in the next frame when the drawing, the theme, the size or the pixel density changes, or
/// a font arrives. Painting at once would force a layout in the middle of each render.
#[hook]
pub(super) fn use_painting(canvas: &NodeRef, drawing: &Drawing, dark: bool) {
    let (surfaces, redraw) = (use_mut_ref(|| 0_u32), use_force_update());
    let surface = *surfaces.borrow();
    let redraw = move || {
        *surfaces.borrow_mut() += 1;
        redraw.force_update();
    };
    use_effect_with(
        (canvas.clone(), window().device_pixel_ratio()),
        move |(canvas, density)| {
            let query = window().match_media(&format!("(resolution: {density}dppx)"));
            let on_density = query.ok().flatten().map(|query| {
                let redraw = redraw.clone();
                EventListener::new(&query, "change", move |_| redraw())
            });
            let on_font = EventListener::new(&document().fonts(), "loadingdone", {
                let redraw = redraw.clone();
                move |_| redraw()
            });
            let on_resize = Closure::<dyn Fn()>::new(redraw);
            let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok();
            if let Some((observer, canvas)) = observer.as_ref().zip(canvas.cast()) {
                observer.observe(&canvas);
            }
            move || {
                observer.inspect(ResizeObserver::disconnect);
                drop((on_resize, on_density, on_font));
            }
        },
    );
    let due = use_memo((), |()| Cell::new(None));
    let canvas = canvas.clone();
    use_effect_with((drawing.clone(), dark, surface), move |(drawing, ..)| {
        if due.replace(Some((drawing.clone(), dark))).is_none() {
            next_frame(move || {
                if let Some(((drawing, dark), canvas)) = due.take().zip(canvas.cast()) {
                    repaint(canvas, &drawing, dark);
                }
            });
        }
    });
}

fn repaint(canvas: HtmlCanvasElement, drawing: &Drawing, dark: bool) -> Option<()> {
    let (page, bounds) = (page_of(&canvas), canvas.get_bounding_client_rect());
    if page.width() < 1.0 || page.height() < 1.0 {
        return None;
    }
    let pixels = |length: f64| (length * window().device_pixel_ratio()).round() as u32;
    let (width, height) = (pixels(bounds.width()), pixels(bounds.height()));
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let (across, down) = (page.width() * SUBPIXELS, page.height() * SUBPIXELS);
    context
        .set_transform(
            f64::from(width) / across,
            0.0,
            0.0,
            f64::from(height) / down,
            0.0,
            0.0,
        )
        .ok()?;
    context.clear_rect(0.0, 0.0, across, down);
    context.set_line_join("round");
    paint(
        &drawing.0(page),
        dark,
        CanvasBackend::with_canvas_object(canvas)?,
    )
    .ok()
}
