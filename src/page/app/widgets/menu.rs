//! A button that opens a list of commands.

use gloo_events::EventListener;
use yew::prelude::*;

use super::{icon, step_in_ring};
use crate::page::app::browser::{descendants, document, focus, target_within};

const ITEMS: &str = "[role=menuitem]:not(:disabled)";

#[derive(PartialEq, Properties)]
pub(crate) struct MenuProps {
    pub label: AttrValue,
    #[prop_or_default]
    pub icon: Option<&'static str>,
    /// A fuller name, where several menus have one label.
    #[prop_or_default]
    pub name: Option<AttrValue>,
    pub children: Html,
}

#[component]
pub(crate) fn Menu(props: &MenuProps) -> Html {
    let open = use_state_eq(|| false);
    let (button, list) = (use_node_ref(), use_node_ref());

    use_effect_with(*open, {
        let (open, list) = (open.clone(), list.clone());
        move |&is_open| {
            if let Some(first) = descendants(&list, ITEMS).first() {
                let _ = first.focus();
            }
            let outside = is_open.then(|| {
                EventListener::new(&document(), "pointerdown", move |event| {
                    let menu = list.get().and_then(|list| list.parent_element());
                    if target_within(event, ".menu") != menu {
                        open.set(false);
                    }
                })
            });
            move || drop(outside)
        }
    });

    let close = {
        let (open, button) = (open.clone(), button.clone());
        Callback::from(move |()| {
            focus(&button);
            open.set(false);
        })
    };
    let toggle = {
        let open = open.clone();
        move |_| open.set(!*open)
    };

    html! {
        <div class="menu" onkeydown={open.then(|| menu_keys(&list, &close))}>
            <button ref={button} type="button" class="button quiet" aria-haspopup="menu"
                aria-label={props.name.clone()} aria-expanded={open.to_string()} onclick={toggle}>
                { for props.icon.map(icon) }
                <span class={props.icon.map(|_| "wide-only")}>{ &props.label }</span>
            </button>
            if *open {
                <div ref={list} class="menu-list" role="menu" aria-label={&props.label}
                    onclick={close.reform(drop)}>{ props.children.clone() }</div>
            }
        </div>
    }
}

/// The arrows go through the items of `list`; Escape and Tab close it.
pub(crate) fn menu_keys(list: &NodeRef, close: &Callback<()>) -> Callback<KeyboardEvent> {
    let (close, list) = (close.clone(), list.clone());
    Callback::from(move |event: KeyboardEvent| {
        let (key, items) = (event.key(), descendants(&list, ITEMS));
        let active = document().active_element();
        let at = items
            .iter()
            .position(|item| Some(&**item) == active.as_ref());
        let arrows = ["ArrowUp", "ArrowDown"];
        if let Some(next) = step_in_ring(&key, arrows, at.unwrap_or(0), items.len()) {
            event.prevent_default();
            let _ = items[next].focus();
        } else if key == "Escape" {
            event.prevent_default();
            close.emit(());
        } else if key == "Tab" {
            close.emit(());
        }
    })
}

#[derive(PartialEq, Properties)]
pub(crate) struct MenuItemProps {
    pub onclick: Callback<MouseEvent>,
    #[prop_or_default]
    pub disabled: bool,
    pub children: Html,
}

#[component]
pub(crate) fn MenuItem(props: &MenuItemProps) -> Html {
    html! {
        <button type="button" role="menuitem" class="menu-item" tabindex="-1"
            disabled={props.disabled} onclick={&props.onclick}>{ props.children.clone() }</button>
    }
}
