//! The bar across the top.

use yew::prelude::*;

use super::about::About;
use super::gallery::Gallery;
use super::{NAME, theme};
use crate::page::app::browser::window;
use crate::page::app::state::{Action, Mode, use_app};
use crate::page::app::widgets::{icon_button, icons};

#[component]
pub(super) fn TopBar() -> Html {
    let app = use_app();
    if app.mode == Mode::Embed {
        return embed_bar();
    }
    let (mode, mode_icon, mode_label) = match app.mode {
        Mode::Present => (Mode::Normal, icons::CLOSE, "Leave presentation mode"),
        _ => (Mode::Present, icons::PRESENT, "Presentation mode"),
    };
    let dark = app.dark;
    let (theme_icon, theme_label) = match dark {
        true => (icons::SUN, "Light theme"),
        false => (icons::MOON, "Dark theme"),
    };
    html! {
        <header class="top-bar">
            <About>{ brand() }</About>
            <nav class="top-group" aria-label="Learn">
                <Gallery />
                <crate::page::app::guide::LessonMenu />
            </nav>
            <div class="top-group top-files">
                { crate::page::app::keeping::controls() }
            </div>
            <div class="top-group">
                <span class="roomy-only">
                    { icon_button(mode_icon, mode_label, true, app.callback(move |_| Action::SetMode(mode))) }
                </span>
                { icon_button(theme_icon, theme_label, true, app.callback(move |_| theme::choose(!dark))) }
            </div>
        </header>
    }
}

fn brand() -> Html {
    html! {
        <>
            <svg viewBox="0 0 24 24" aria-hidden="true">
                <path class="brand-cone" d="M3 3v18h18z" />
                <path class="brand-normal" d="M12 12l8-8M14.5 4H20v5.5" />
            </svg>
            <span class="wide-only">{ NAME }</span>
        </>
    }
}

fn embed_bar() -> Html {
    let open = |_| {
        let address = window().location().href().unwrap_or_default();
        let whole_page = address.replace("&mode=embed", "").replace("mode=embed", "");
        let _ = window().open_with_url_and_target(&whole_page, "_blank");
    };
    html! {
        <header class="top-bar">
            <h1 class="brand">{ brand() }</h1>
            <button type="button" class="button quiet top-files" onclick={open}>
                { "Open in a new tab" }
            </button>
        </header>
    }
}
