//! Controls that every part of the page shares. Their styles are in `www/styles/base.css`.

mod choices;
mod count_field;
mod dialog;
mod held_height;
pub(crate) mod icons;
mod menu;
mod notices;
mod picker;
mod timing;

use yew::prelude::*;

pub(crate) use choices::{CLASSES, GrowthChoice, segmented};
pub(crate) use count_field::{CountField, NumberField};
pub(crate) use dialog::{Dialog, use_shown};
pub(crate) use held_height::use_held_height;
pub(crate) use icons::icon;
pub(crate) use menu::{Menu, MenuItem, menu_keys};
pub(crate) use notices::Notices;
pub(crate) use picker::{Names, Picker, Select};
pub(crate) use timing::{use_lasting, use_trailing};

/// A button that shows only an icon.
pub(crate) fn icon_button(
    path: &'static str,
    label: &'static str,
    enabled: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button type="button" class="button quiet icon-only" aria-label={label} title={label}
            disabled={!enabled} {onclick}>{ icon(path) }</button>
    }
}

/// A button whose label gives way to its icon on a narrow screen.
pub(crate) fn tool_button(
    path: &'static str,
    label: &'static str,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button type="button" class="button quiet" title={label} {onclick}>
            { icon(path) }<span class="wide-only">{ label }</span>
        </button>
    }
}

/// Keeps each vector, and each short set, on one line.
pub(crate) fn unbroken(text: &str) -> String {
    const SHORT: usize = 30;
    let mut room = 0_usize;
    let keep = |character| {
        room = match character {
            '(' | '{' => SHORT,
            ')' | '}' => 0,
            _ => room.saturating_sub(1),
        };
        if character == ' ' && room > 0 {
            '\u{a0}'
        } else {
            character
        }
    };
    text.chars().map(keep).collect()
}

/// A link to the paper that the page follows, naming a place in it.
pub(crate) fn cite(place: &str) -> Html {
    const TITLE: &str = "Brázdil, Chatterjee, Kučera, Novotný and Velan: Efficient Algorithms for Checking Fast Termination in VASS";
    html! {
        <a class="citation" href="https://arxiv.org/abs/1708.09253" target="_blank" rel="noopener" title={TITLE}>
            { format!("Brázdil et al., {place}") }
        </a>
    }
}

/// Where an arrow key, Home or End leads in a ring of `count` items.
pub(crate) fn step_in_ring(
    key: &str,
    [back, on]: [&str; 2],
    at: usize,
    count: usize,
) -> Option<usize> {
    let last = count.checked_sub(1)?;
    match key {
        "Home" => Some(0),
        "End" => Some(last),
        _ if key == back => Some((at + last) % count),
        _ if key == on => Some((at + 1) % count),
        _ => None,
    }
}
