//! The frame of the page, into which the graph, the verdict and the views fit.

mod about;
mod gallery;
mod panes;
mod shortcuts;
mod tabs;
mod theme;
mod top_bar;

use yew::prelude::*;

use self::panes::{Divide, Divider, pane};
pub(super) use self::shortcuts::history_key;
use super::browser::{document, window};
use super::editor::Editor;
use super::keeping;
use super::source::SourcePane;
use super::state::{Action, App, Mode, Pane, State, Visit, use_new_app};
use super::widgets::{Notices, use_trailing};
use super::worker;

const NAME: &str = "VASS Playground";

fn initial_state() -> State {
    let mut state = State::default();
    state.apply(Action::SetDark(theme::prefers_dark()));
    keeping::restore(&mut state);
    state
}

fn effects(before: &State, app: &App) {
    // First, since an analysis that is over at once leads to a newer state, and stores that.
    keeping::follow(before, app);
    worker::follow(before, app);
}

fn provide(app: &App, part: Html) -> Html {
    html! { <ContextProvider<App> context={app.clone()}>{ part }</ContextProvider<App>> }
}

/// In one column, a model or a task that is opened starts at the top of the page. Back and Forward
/// leave that to the browser, and an example is opened from the middle of its lesson.
#[hook]
fn use_top_of_each_model(app: &App) {
    let is_new = app.visit == Visit::New && !app.scene.is_excursion;
    use_effect_with(app.opened, move |_| {
        if is_new {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    });
}

#[component]
pub(super) fn Page() -> Html {
    let app = use_new_app(initial_state, effects);
    keeping::use_keeping(&app);
    super::parts::use_views_ahead(&app);
    super::parts::use_reader(&app);
    theme::use_appearance(&app);
    shortcuts::use_shortcuts(&app);
    use_top_of_each_model(&app);
    use_effect_with(app.told_title().map(String::from), |title| {
        let titled = title.as_ref().map(|title| format!("{title} · {NAME}"));
        document().set_title(titled.as_deref().unwrap_or(NAME));
    });

    let shares = [("--side", app.layout.side), ("--text", app.layout.text)];
    let style: String = shares
        .iter()
        .filter_map(|(name, share)| Some(format!("{name}: {:.2}%;", 100.0 * (*share)?)))
        .collect();
    // In large type a view needs a whole column.
    let is_verdict_below = app.mode == Mode::Present && app.scene.filled != Some(Pane::Views);
    let is_program = app.is_program();
    // With `:has` in their place, every edit would restyle the whole page.
    let class = classes!(
        "workspace",
        app.scene.hides_verdict.then_some("concealed"),
        is_program.then_some("program"),
        app.assignment().map(|_| "with-task"),
        (app.task().filter(|task| task.asks_for_a_vector())).map(|_| "cone-first"),
        (app.assignment()
            .filter(|it| it.slide().scene.contains("fill=")))
        .map(|_| "captioned"),
        (app.scene.filled.is_some() || app.layout.is_collapsed(Pane::Views))
            .then_some("one-column"),
    );
    // An edit's own frame shows it where it was made, and its verdict. All else follows.
    let trailing = use_trailing(&app);
    let for_graph = if app.is_typed { &trailing } else { &app };
    let graph = provide(for_graph, html! { <Editor /> });
    let graph = pane(&app, Pane::Graph, *for_graph != app, graph);
    let verdict = || provide(&app, html! { <super::verdict::VerdictCard /> });
    let is_painted = trailing == app;
    let are_views_stale = app.current().is_none() || app.current() != trailing.current();
    html! {
        <ContextProvider<App> context={trailing}>
            <top_bar::TopBar />
            { super::sheets::tools(&app) }
            <main {class} {style}
                data-filled={app.scene.filled.map(Pane::name)} data-view={app.scene.tab.name()}>
                <div class="model-side">
                    <super::guide::Guide />
                    { graph }
                    if app.mode == Mode::Normal || app.mode == Mode::Present && is_program {
                        <Divider divide={Divide::Text} />
                        { pane(&app, Pane::Text, false, provide(&app, html! { <SourcePane {is_painted} /> })) }
                    }
                    { is_verdict_below.then(verdict) }
                </div>
                <Divider divide={Divide::Sides} />
                <div class="answer-side">
                    { (!is_verdict_below).then(verdict) }
                    { pane(&app, Pane::Views, false, html! { <tabs::Tabs is_stale={are_views_stale} /> }) }
                </div>
            </main>
            <Notices />
        </ContextProvider<App>>
    }
}
