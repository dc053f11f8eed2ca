//! Tells a state that lasts from one that only flickers.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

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
