//! The page. Data goes one way: text or gesture, model, analysis in a worker, report, views.

mod browser;
mod classes;
mod download;
mod editor;
mod geometry;
mod growth;
mod guide;
mod keeping;
mod picture;
mod plot_view;
mod proof;
mod run;
mod shell;
mod source;
mod state;
mod verdict;
mod widgets;
mod worker;

pub use worker::report_panics;

const JOBS: &[worker::Entry] = &[
    worker::entry::<worker::Analyze>(),
    worker::entry::<keeping::WriteReport>(),
    worker::entry::<geometry::SurveyJob>(),
    worker::entry::<geometry::JudgeJob>(),
    worker::entry::<geometry::MapJob>(),
    worker::entry::<proof::LinearProgramme>(),
    worker::entry::<run::LongestRun>(),
    worker::entry::<growth::Lengths>(),
];

/// Answers a request in a worker that runs the page's own binary.
pub fn serve_job(request: &js_sys::Array) {
    worker::serve(JOBS, request);
}

/// Answers the request to read a file. Only the binary `reader` calls this, so the first screen
/// loads none of the readers of nets and archives.
pub fn serve_reading(request: &js_sys::Array) {
    worker::serve(&[worker::entry::<keeping::ReadFile>()], request);
}

/// Mounts the page. A worker runs this same binary, has no window, and waits for jobs instead.
pub fn start() {
    report_panics();
    if let Some(root) = web_sys::window().and_then(|w| w.document()?.get_element_by_id("app")) {
        // It loads while the page is first drawn.
        worker::keep_a_spare();
        root.set_text_content(None);
        yew::Renderer::<shell::Page>::with_root(root).render();
    }
}
