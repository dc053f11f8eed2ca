//! The context menu, beside the pointer and within the window.

use gloo_events::EventListener;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::clipboard;
use super::controller::Controller;
use crate::page::app::browser::{descendants, document, target_within};
use crate::page::app::editor::session::{Choice, Offer};
use crate::page::app::widgets::{MenuItem, menu_keys};
use crate::page::space::Vec2;

const EDGE: f64 = 8.0;

pub(super) fn context_menu(controller: &Controller) -> Option<Html> {
    let session = controller.session.borrow();
    let at = session.menu?;
    let close = Callback::from({
        let controller = controller.clone();
        move |()| {
            controller.focus();
            controller.act(|session, _| session.menu = None);
        }
    });
    let item = |(label, key, choice): Offer| {
        let (controller, close) = (controller.clone(), close.clone());
        let onclick = move |_| {
            close.emit(());
            match choice {
                Choice::Run(command) => controller.commands().emit(command),
                Choice::Copy | Choice::Cut => clipboard::copy(&controller, choice == Choice::Cut),
                Choice::Paste(at) => clipboard::paste(&controller, at),
            }
        };
        html! { <MenuItem {onclick}>{ label }<span class="muted" aria-hidden="true">{ key }</span></MenuItem> }
    };
    let groups = session.offers(&controller.board()).into_iter().enumerate();
    let group = |(rank, offers): (usize, Vec<Offer>)| {
        html! { <>if rank > 0 { <hr /> }{ for offers.into_iter().map(item) }</> }
    };
    let items: Html = groups.map(group).collect();
    Some(html! { <Popup {at} {close}>{ items }</Popup> })
}

#[derive(PartialEq, Properties)]
struct PopupProps {
    at: Vec2,
    close: Callback<()>,
    children: Html,
}

#[component]
fn Popup(props: &PopupProps) -> Html {
    let list = use_node_ref();
    use_effect_with(props.at, {
        let (list, close) = (list.clone(), props.close.clone());
        move |&at| {
            if let Some(list) = list.cast() {
                place(&list, at);
            }
            if let Some(first) = descendants(&list, "button").first() {
                let _ = first.focus();
            }
            let outside = EventListener::new(&document(), "pointerdown", move |event| {
                if target_within(event, ".context-menu").is_none() {
                    close.emit(());
                }
            });
            move || drop(outside)
        }
    });
    html! {
        <div ref={&list} class="menu-list context-menu" role="menu" aria-label="Graph"
            onkeydown={menu_keys(&list, &props.close)} oncontextmenu={|event: MouseEvent| event.prevent_default()}>
            { props.children.clone() }
        </div>
    }
}

/// Below and to the right of `at`, or as near to that as the window allows.
fn place(list: &HtmlElement, at: Vec2) -> Option<()> {
    let (origin, root) = (
        list.offset_parent()?.get_bounding_client_rect(),
        document().document_element()?,
    );
    let within = |wanted: f64, origin: f64, size: i32, window: i32| {
        let last = f64::from(window - size) - EDGE;
        (origin + wanted + 2.0).min(last).max(EDGE) - origin
    };
    let left = within(
        at.x,
        origin.left(),
        list.offset_width(),
        root.client_width(),
    );
    let top = within(
        at.y,
        origin.top(),
        list.offset_height(),
        root.client_height(),
    );
    list.style()
        .set_css_text(&format!("left:{left:.0}px;top:{top:.0}px"));
    Some(())
}
