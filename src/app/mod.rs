//! The page. Data goes one way: text or gesture, model, analysis in a worker, report, views.

mod browser;
mod decomposition;
mod download;
mod editor;
mod geometry;
mod growth;
mod keeping;
mod lessons;
mod picture;
mod plot_view;
mod run;
mod shell;
mod source;
mod state;
mod verdict;
mod widgets;
mod worker;

/// Mounts the page. A worker runs this same binary, has no window, and waits for jobs instead.
pub fn start() {
    worker::report_panics();
    if let Some(root) = web_sys::window().and_then(|w| w.document()?.get_element_by_id("app")) {
        root.set_text_content(None);
        yew::Renderer::<shell::Page>::with_root(root).render();
    }
}
