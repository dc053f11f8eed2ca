//! What the page shows and does while a part is missing.

use gloo_events::EventListener;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::loading::ARRIVED;
use super::{load, once_loaded};
use crate::page::app::browser::{after_paint, window};
use crate::page::app::state::{Action, App, Notice, Status, Tab};
use crate::parts::{Missing, Part};

/// HTML whose code is in a part, which loads when this is first shown. The names before `=>` are
/// the variables that it uses, which are cloned.
///
/// ```text
/// later!(Views, (checked: Checked) => html! { <ProofView {checked} /> })
/// ```
macro_rules! later {
    ($part:ident, ($($variable:ident: $kind:ty),* $(,)?) => $html:expr) => {{
        $crate::parts::in_part! { $part:
            fn render($($variable: $kind),*) -> ::yew::Html { $html }
        }
        $(let $variable: $kind = $variable.to_owned();)*
        let render = ::yew::Callback::from(move |()| render($($variable.to_owned()),*));
        ::yew::html! { <$crate::page::app::parts::Later {render} /> }
    }};
}
pub(crate) use later;

#[derive(PartialEq, Properties)]
pub(crate) struct LaterProps {
    pub render: Callback<(), Result<Html, Missing>>,
}

#[component]
pub(crate) fn Later(LaterProps { render }: &LaterProps) -> Html {
    let (failure, redraw) = (use_state_eq(|| None), use_force_update());
    let rendered = render.emit(());
    let wanted = rendered.as_ref().err().copied();
    use_effect_with(wanted, {
        let redraw = redraw.clone();
        move |wanted| {
            let arrival = wanted
                .map(|_| EventListener::new(&window(), ARRIVED, move |_| redraw.force_update()));
            move || drop(arrival)
        }
    });
    use_effect_with(wanted.filter(|_| *failure != wanted), {
        let failure = failure.setter();
        move |&wanted| {
            if let Some(Missing(part)) = wanted {
                spawn_local(async move {
                    failure.set(load(part).await.err());
                    redraw.force_update();
                });
            }
        }
    });
    rendered.unwrap_or_else(|missing| match *failure == wanted {
        true => html! {
            <div class="view-note stack" role="alert">
                <p>{ missing.to_string() }</p>
                <p><button type="button" class="button" onclick={move |_| failure.set(None)}>{ "Try again" }</button></p>
            </div>
        },
        false => html! { <p class="view-note slow" aria-busy="true">{ "Loading…" }</p> },
    })
}

/// Does what the user asked for by a function in a part, or says why it cannot.
pub(crate) fn act(app: &App, action: impl Fn(&App) -> Result<(), Missing> + 'static) {
    if action(app).is_err() {
        let app = app.clone();
        spawn_local(async move {
            if let Err(missing) = once_loaded(|| action(&app)).await {
                app.dispatch(Action::Notify(Notice::error(missing.to_string())));
            }
        });
    }
}

/// Loads the reader of C once some is seen. If that fails, the text has the failure as its mistake.
#[hook]
pub(crate) fn use_reader(app: &App) {
    let app = app.clone();
    use_effect_with(app.is_awaiting_the_reader(), move |&is_due| {
        if is_due {
            spawn_local(async move {
                _ = load(Part::Programs).await;
                app.dispatch(Action::Reread);
            });
        }
    });
}

/// Loads the other views once the first verdict is painted, or at once if a link leads to one.
/// A failure is told only to someone who asks for them.
#[hook]
pub(crate) fn use_views_ahead(app: &App) {
    let is_due =
        !matches!(app.analysis.status, Status::Pending(_)) || app.scene.tab != Tab::Geometry;
    let was_due = use_mut_ref(|| false);
    use_effect_with(is_due, move |&is_due| {
        if is_due && !was_due.replace(true) {
            after_paint(|| spawn_local(async { _ = load(Part::Views).await }));
        }
    });
}
