//! The transitions that leave the current state, to fire.

use std::collections::BTreeSet;
use std::rc::Rc;

use yew::prelude::*;

use super::session::Session;
use crate::explain;
use crate::run::Blocked;

/// From a state with more exits, only enabled ones are offered, and only this many.
const OFFERED: usize = 24;

pub(super) fn offered(session: &Session) -> Vec<usize> {
    let player = session.player();
    let few = player.exits().len() <= OFFERED;
    let wanted = |&t: &usize| {
        few || player
            .simulator()
            .now()
            .blocks(session.model(), t)
            .is_none()
    };
    player
        .exits()
        .iter()
        .copied()
        .filter(wanted)
        .take(OFFERED)
        .collect()
}

pub(super) fn view(session: &Rc<Session>, selected: &BTreeSet<usize>) -> Html {
    let (model, player) = (session.model(), session.player());
    let button = |(place, t): (usize, usize)| {
        let obstacle = match player.simulator().now().blocks(model, t) {
            Some(Blocked::Counter(x)) if model.start.is_some() => {
                Some(format!("{} would go below 0", model.counters[x]))
            }
            Some(Blocked::Guard(condition)) => Some(format!(
                "{} fails the guard",
                model.counters[condition.counter]
            )),
            Some(Blocked::Counter(x)) => {
                Some(format!("{} would not stay above 0", model.counters[x]))
            }
            _ => None,
        };
        let onclick = session
            .callback(move |session, _| session.steer(|player, model| player.fire(model, t)));
        let planned = (player.ahead().first() == Some(&t)).then_some("planned");
        // Not `disabled`, which would drop the focus in the middle of a run.
        html! {
            <button type="button" key={place}
                class={classes!("button", planned, selected.contains(&t).then_some("selected"))}
                aria-disabled={obstacle.is_some().to_string()} title={obstacle} {onclick}>
                if place < 9 { <kbd>{ place + 1 }</kbd> }
                <span class="math">{ explain::transition(model, t) }</span>
            </button>
        }
    };
    let (offered, exits) = (offered(session), player.exits().len());
    let note = match exits {
        0 => Some("No transition leaves this state.".to_owned()),
        _ => (offered.len() < exits).then(|| {
            format!(
                "Showing {} enabled of {exits}; playing draws on all.",
                offered.len()
            )
        }),
    };
    html! {
        <div class="row tight exits" role="group" aria-label="Fire a transition">
            <span class="muted" aria-hidden="true">{ "Fire" }</span>
            <div class="exit-buttons">{ for offered.into_iter().enumerate().map(button) }</div>
            if let Some(note) = note { <span class="muted">{ note }</span> }
        </div>
    }
}
