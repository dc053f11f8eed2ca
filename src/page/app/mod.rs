//! The page. Data goes one way: text or gesture, model, analysis in a worker, report, views.

mod browser;
mod classes;
mod download;
mod editor;
mod geometry;
mod growth;
mod guide;
mod keeping;
mod parts;
mod picture;
mod plot_view;
mod proof;
mod run;
mod sheets;
mod shell;
mod source;
mod state;
mod verdict;
mod widgets;
mod worker;

use crate::parts::in_part;
use worker::{Entry, entry};

const JOBS: &[Entry] = &[
    entry::<worker::Analyze>(),
    entry::<geometry::SurveyJob>(),
    entry::<geometry::JudgeJob>(),
    entry::<geometry::MapJob>(),
];

in_part! { Views:
    fn jobs_of_views() -> Vec<Entry> {
        vec![
            entry::<keeping::WriteReport>(),
            entry::<proof::LinearProgramme>(),
            entry::<run::LongestRun>(),
            entry::<growth::Lengths>(),
        ]
    }
}

in_part! { Files:
    fn jobs_of_files() -> Vec<Entry> {
        vec![entry::<keeping::ReadFile>()]
    }
}

/// Answers a request in a worker. It knows the jobs of the parts that the page has loaded.
pub fn serve_job(request: &js_sys::Array) {
    worker::serve(request, || {
        let lists = [
            Ok(JOBS.to_vec()),
            jobs_of_views(),
            jobs_of_files(),
            sheets::jobs(),
        ];
        lists.into_iter().flatten().flatten().collect()
    });
}

/// Mounts the page. A worker runs this same binary, has no window, and waits for jobs instead.
pub fn start() {
    worker::report_panics();
    if let Some(root) = web_sys::window().and_then(|w| w.document()?.get_element_by_id("app")) {
        // It loads while the page is first drawn.
        worker::keep_a_spare();
        root.set_text_content(None);
        yew::Renderer::<shell::Page>::with_root(root).render();
    }
}
