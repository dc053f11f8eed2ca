//! Keeps an element from changing the layout during a drag.

use web_sys::Element;
use yew::prelude::*;

/// A reference and a style for an element, which keeps the height that it had when `is_held` began.
#[hook]
pub(crate) fn use_held_height(is_held: bool) -> (NodeRef, Option<String>) {
    let node = use_node_ref();
    let style = use_memo(is_held, |_| {
        let element = node.cast::<Element>().filter(|_| is_held)?;
        let height = element.get_bounding_client_rect().height();
        Some(format!("flex: none; height: {height}px; overflow: hidden"))
    });
    (node, (*style).clone())
}
