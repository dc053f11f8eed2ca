//! Keeps a canvas painted at the screen's own resolution, which plotters-canvas ignores.

use gloo_events::EventListener;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ResizeObserver};
use yew::prelude::*;

use super::Drawing;
use crate::app::browser::{document, window};
use crate::plot::{Rect, SUBPIXELS, Theme, paint};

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

/// Paints after every render, and renders again when the size or the pixel density changes.
#[hook]
pub(super) fn use_painting(canvas: &NodeRef, drawing: &Drawing, theme: Theme) {
    let redraw = use_force_update();
    use_effect_with(
        (canvas.clone(), window().device_pixel_ratio()),
        move |(canvas, density)| {
            let query = window().match_media(&format!("(resolution: {density}dppx)"));
            let on_density = query.ok().flatten().map(|query| {
                let redraw = redraw.clone();
                EventListener::new(&query, "change", move |_| redraw.force_update())
            });
            let on_resize = Closure::<dyn Fn()>::new(move || redraw.force_update());
            let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok();
            if let Some((observer, canvas)) = observer.as_ref().zip(canvas.cast()) {
                observer.observe(&canvas);
            }
            move || {
                observer.inspect(ResizeObserver::disconnect);
                drop((on_resize, on_density));
            }
        },
    );
    let (canvas, drawing) = (canvas.clone(), drawing.clone());
    use_effect(move || {
        canvas
            .cast()
            .and_then(|canvas| repaint(canvas, &drawing, theme));
    });
}

fn repaint(canvas: HtmlCanvasElement, drawing: &Drawing, theme: Theme) -> Option<()> {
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
        theme,
        &mut CanvasBackend::with_canvas_object(canvas)?,
    )
    .ok()
}
