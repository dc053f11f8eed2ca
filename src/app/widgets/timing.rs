//! Hooks that keep work out of the frame in which a verdict appears.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::app::browser::next_frame;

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

/// Follows `value`, but a frame after the one in which it changed.
#[hook]
pub(crate) fn use_after_paint<T>(value: T) -> T
where
    T: Clone + PartialEq + 'static,
{
    let shown = use_state(|| value.clone());
    let setter = shown.setter();
    use_effect_with(value, move |value| {
        let value = value.clone();
        next_frame(move || next_frame(move || setter.set(value)));
    });
    (*shown).clone()
}
