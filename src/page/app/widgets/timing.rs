//! Hooks that keep work out of the frame in which a verdict appears.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::page::app::browser::after_paint;
use crate::page::app::state::{App, State};

const MOMENT_MS: u32 = 150;

/// True once `condition` has held for a moment. A quick analysis then restyles nothing.
#[hook]
pub(crate) fn use_lasting(condition: bool) -> bool {
    let has_lasted = use_state_eq(|| false);
    use_effect_with(condition, {
        let has_lasted = has_lasted.setter();
        move |&condition| {
            has_lasted.set(false);
            let timer = condition.then(|| Timeout::new(MOMENT_MS, move || has_lasted.set(true)));
            move || drop(timer)
        }
    });
    condition && *has_lasted
}

/// The state for the parts of the page that can wait. When the text or its report changes, it stays
/// as it was until that frame has been painted.
#[hook]
pub(crate) fn use_trailing(app: &App) -> App {
    let (shown, redraw) = (use_mut_ref(|| app.clone()), use_force_update());
    let held = Some(shown.borrow().clone()).filter(|shown| can_wait(shown, app));
    if held.is_none() {
        shown.replace(app.clone());
    }
    use_effect_with(held.clone(), move |held| {
        if let Some(held) = held.clone() {
            after_paint(move || {
                shown.replace(held.latest());
                redraw.force_update();
            });
        }
    });
    held.unwrap_or_else(|| app.clone())
}

/// Another model or another view must come at once, or the page would mix the two.
fn can_wait(shown: &State, state: &State) -> bool {
    let is_news = shown.source != state.source || shown.analysis.last != state.analysis.last;
    is_news && shown.opened == state.opened && shown.scene.tab == state.scene.tab
}
