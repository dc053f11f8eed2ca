//! The frame of the page, into which the graph, the verdict and the views fit.

mod gallery;
mod shortcuts;
mod tabs;
mod theme;
mod top_bar;

use yew::prelude::*;

use super::browser::document;
use super::editor::Editor;
use super::keeping;
use super::source::SourcePane;
use super::state::{Action, App, Mode, State, use_new_app};
use super::widgets::Notices;
use super::worker::use_analysis;

const NAME: &str = "VASS Playground";

fn initial_state() -> State {
    let mut state = State::default();
    state.apply(Action::SetDark(theme::prefers_dark()));
    for action in keeping::first_actions() {
        state.apply(action);
    }
    state
}

#[component]
pub(super) fn Page() -> Html {
    let app = use_new_app(initial_state);
    use_analysis(&app);
    keeping::use_keeping(&app);
    theme::use_appearance(&app);
    shortcuts::use_shortcuts(&app);
    use_effect_with(app.document.title.clone(), |title| {
        let titled = title.as_ref().map(|title| format!("{title} · {NAME}"));
        document().set_title(titled.as_deref().unwrap_or(NAME));
    });

    html! {
        <ContextProvider<App> context={app.clone()}>
            <top_bar::TopBar />
            <main class={classes!("workspace", app.lesson.is_some().then_some("with-lesson"))}>
                <div class="model-side">
                    <super::lessons::LessonStrip />
                    <Editor />
                    if app.mode == Mode::Normal {
                        <SourcePane />
                    }
                </div>
                <div class="answer-side">
                    <super::verdict::VerdictCard />
                    <tabs::Tabs />
                </div>
            </main>
            <Notices />
        </ContextProvider<App>>
    }
}
