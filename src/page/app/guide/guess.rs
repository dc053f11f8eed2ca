//! Naming the class and the growth.

use yew::prelude::*;

use crate::page::app::widgets::{CLASSES, GrowthChoice, segmented};
use crate::page::lesson::Guess;

/// Only what is asked for is offered.
pub(super) fn fields(guess: &UseStateHandle<Guess>, class: bool, growth: bool) -> Html {
    let (now, for_class, for_growth) = (**guess, guess.clone(), guess.clone());
    let onclass = Callback::from(move |class| {
        for_class.set(Guess {
            class: Some(class),
            ..now
        })
    });
    let ongrowth = move |growth| {
        for_growth.set(Guess {
            growth: Some(growth),
            ..now
        })
    };
    html! {
        <div class="guess">
            if class {
                <span class="caption" aria-hidden="true">{ "Class" }</span>
                { segmented("Class", &CLASSES, now.class, &onclass) }
            }
            if growth {
                <span class="caption" aria-hidden="true">{ "Steps" }</span>
                <GrowthChoice label="Growth" chosen={now.growth} onpick={ongrowth} />
            }
        </div>
    }
}
