//! Panes that collapse and fill the window, and the dividers that resize them.

use web_sys::Element;
use yew::prelude::*;

use crate::page::app::state::{Action, App, Layout, Pane, use_app};
use crate::page::app::widgets::{icon, icons};

const SHARE_PER_KEY: f64 = 0.02;
const LEAST_SHARE: f64 = 0.1;
const MOST_SHARE: f64 = 0.8;

pub(super) fn pane(app: &App, pane: Pane, is_busy: bool, content: Html) -> Html {
    let is_filled = app.scene.filled == Some(pane);
    let is_collapsed = app.layout.is_collapsed(pane) && !is_filled;
    let (name, toggled) = (pane.name(), app.layout.toggled(pane));
    let tool = |symbol, label: String, onclick| {
        html! { <button type="button" class="button quiet icon-only" aria-label={label.clone()} title={label} {onclick}>{ icon(symbol) }</button> }
    };
    let (symbol, verb) = if is_collapsed {
        (icons::EXPAND, "Expand")
    } else {
        (icons::COLLAPSE, "Collapse")
    };
    html! {
        <div class={classes!("pane", format!("pane-{name}"), is_collapsed.then_some("collapsed"), is_filled.then_some("filled"))}
            data-testid={format!("pane-{name}")}>
            <span class="caption pane-name" aria-hidden="true">{ name }</span>
            <div class="pane-content" aria-busy={is_busy.then_some("true")}>{ content }</div>
            <div class="pane-tools">
                if !is_filled {
                    { tool(symbol, format!("{verb} the {name}"), app.callback(move |_| Action::Arrange(toggled))) }
                }
                <span class="roomy-only">
                    if is_filled {
                        { tool(icons::UNFILL, "Show all panes".into(), app.callback(|_| Action::Fill(None))) }
                    } else {
                        { tool(icons::FILL, format!("Fill the window with the {name}"), app.callback(move |_| Action::Fill(Some(pane)))) }
                    }
                </span>
            </div>
        </div>
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Divide {
    /// The model from the answer.
    Sides,
    /// The graph from the text under it.
    Text,
}

impl Divide {
    fn with_share(self, layout: Layout, share: Option<f64>) -> Layout {
        let share = share.map(|share| share.clamp(LEAST_SHARE, MOST_SHARE));
        match self {
            Self::Sides => Layout {
                side: share,
                ..layout
            },
            Self::Text => Layout {
                text: share,
                ..layout
            },
        }
    }

    /// The share that the pane gets if the divider's middle is at this point of the window.
    fn share_at(self, divider: &Element, x: f64, y: f64) -> Option<f64> {
        let (own, whole) = (
            divider.get_bounding_client_rect(),
            divider.parent_element()?.get_bounding_client_rect(),
        );
        Some(match self {
            Self::Sides => (x - own.width() / 2.0 - whole.left()) / whole.width(),
            Self::Text => (whole.bottom() - y - own.height() / 2.0) / whole.height(),
        })
    }

    fn share_now(self, divider: &Element) -> Option<f64> {
        let own = divider.get_bounding_client_rect();
        self.share_at(
            divider,
            own.left() + own.width() / 2.0,
            own.top() + own.height() / 2.0,
        )
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct DividerProps {
    pub divide: Divide,
}

#[component]
pub(super) fn Divider(&DividerProps { divide }: &DividerProps) -> Html {
    let app = use_app();
    let (label, orientation, share, [less, more], pane) = match divide {
        Divide::Sides => (
            "Width of the model",
            "vertical",
            app.layout.side.unwrap_or(0.42),
            ["ArrowLeft", "ArrowRight"],
            Pane::Views,
        ),
        Divide::Text => (
            "Height of the text",
            "horizontal",
            app.layout.text.unwrap_or(0.27),
            ["ArrowDown", "ArrowUp"],
            Pane::Text,
        ),
    };
    let resize = {
        let state = app.clone();
        app.callback(move |share| Action::Arrange(divide.with_share(state.latest().layout, share)))
    };
    let onpointerdown = |event: PointerEvent| {
        let _ = event
            .target_unchecked_into::<Element>()
            .set_pointer_capture(event.pointer_id());
    };
    let onpointermove = {
        let resize = resize.clone();
        move |event: PointerEvent| {
            let divider: Element = event.target_unchecked_into();
            if divider.has_pointer_capture(event.pointer_id()) {
                resize.emit(divide.share_at(
                    &divider,
                    event.client_x().into(),
                    event.client_y().into(),
                ));
            }
        }
    };
    let onkeydown = {
        let resize = resize.clone();
        move |event: KeyboardEvent| {
            let now = divide
                .share_now(&event.target_unchecked_into())
                .unwrap_or(share);
            match event.key().as_str() {
                key if key == less => resize.emit(Some(now - SHARE_PER_KEY)),
                key if key == more => resize.emit(Some(now + SHARE_PER_KEY)),
                "Home" => resize.emit(Some(LEAST_SHARE)),
                "End" => resize.emit(Some(MOST_SHARE)),
                "Enter" => app.dispatch(Action::Arrange(app.latest().layout.toggled(pane))),
                "0" => resize.emit(None),
                _ => return,
            }
            event.prevent_default();
        }
    };
    html! {
        <div class="divider" role="separator" tabindex="0" aria-label={label} aria-orientation={orientation}
            aria-valuenow={format!("{:.0}", 100.0 * share)} title="Drag to resize, double-click to reset"
            {onpointerdown} {onpointermove} {onkeydown} ondblclick={resize.reform(|_| None)} />
    }
}
