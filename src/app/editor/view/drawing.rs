//! The scene, with what is selected, lit and faded.

use std::rc::Rc;

use yew::prelude::*;

use super::controller::Controller;
use crate::app::editor::session::{RING, Sketch};
use crate::app::picture;
use crate::app::state::{App, State};
use crate::diagram::{Item, Scene, effect_text};
use crate::space::Vec2;

pub(super) fn drawing(controller: &Controller) -> Html {
    let (app, session) = (&controller.app, controller.session.borrow());
    let preview = session.preview(app, &controller.scene);
    let scene = preview.map_or_else(|| controller.scene.clone(), Rc::new);
    // A transform, unlike a view box, moves the picture without a new layout of its text.
    let (origin, zoom) = (
        session.viewport.to_screen(Vec2::default()),
        session.viewport.zoom,
    );
    let transform = format!(
        "translate({:.2} {:.2}) scale({zoom:.5})",
        origin.x, origin.y
    );
    let at_hand = session.at_hand(&controller.board());
    let cursor = at_hand.and_then(|item| scene.area_of(item));
    let is_stale = !app.diagnostics.is_empty();

    html! {
        <>
            <svg class={classes!("picture", is_stale.then_some("stale"))}><g {transform}>
                <Items app={app.clone()} scene={scene.clone()} />
                if let Some(area) = cursor {
                    { picture::rounded("cursor", area.grown(7.0), 6.0) }
                }
                <g>{ session.sketch(&scene).map(sketch) }</g>
            </g></svg>
            if scene.nodes.is_empty() {
                <p class="canvas-empty">{ "Double-click to add a state" }</p>
            }
            <p class="visually-hidden" aria-live="polite">{ at_hand.map(|item| describe(app, item)) }</p>
        </>
    }
}

/// A component of its own, so that panning and zooming do not build it again.
#[derive(PartialEq, Properties)]
struct ItemsProps {
    app: App,
    scene: Rc<Scene>,
}

#[component]
fn Items(ItemsProps { app, scene }: &ItemsProps) -> Html {
    let arrows = scene.edges.iter().enumerate().map(|(t, edge)| {
        html! { <g class={classes!("arrow", emphasis(app, Item::Transition(t)))} data-arrow={t.to_string()}>
            { picture::arrow(&edge.arrow) }
        </g> }
    });
    let labels = scene.edges.iter().enumerate().map(|(t, edge)| {
        html! { <g class={classes!("label", emphasis(app, Item::Transition(t)))} data-transition={t.to_string()}
            role="img" aria-label={describe(app, Item::Transition(t))}>
            { picture::label(edge) }
        </g> }
    });
    let states = scene.nodes.iter().enumerate().map(|(q, node)| {
        html! { <g class={classes!("state", emphasis(app, Item::State(q)))} data-state={node.name.clone()}
            role="img" aria-label={describe(app, Item::State(q))}>
            { picture::pill("ring", node.area().grown(RING)) }
            { picture::state(node) }
        </g> }
    });
    html! {
        <g>
            <g>{ for arrows }</g>
            <g>{ for labels }</g>
            <g>{ for states }</g>
        </g>
    }
}

fn sketch(sketch: Sketch) -> Html {
    match sketch {
        Sketch::Marquee(area) => picture::rounded("marquee", area, 2.0),
        Sketch::Transition(arrow, new_state) => html! {
            <g class="sketch">
                { picture::arrow(&arrow) }
                { new_state.map(|area| picture::pill("outline", area)) }
            </g>
        },
    }
}

pub(super) fn emphasis(state: &State, item: Item) -> Classes {
    let kinds = [
        (&state.selection, "selected"),
        (&state.highlight, "lit"),
        (&state.faded, "faded"),
    ];
    let marked = kinds.into_iter().filter(|(marks, _)| marks.contains(item));
    let mut classes: Classes = marked.map(|(_, class)| class).collect();
    if matches!(item, Item::State(q) if is_left_behind(state, q)) {
        classes.push("faded");
    }
    classes
}

/// Whether the state has transitions, and all of them are faded.
fn is_left_behind(state: &State, q: usize) -> bool {
    let transitions = state.document.model.transitions.iter().enumerate();
    let mut own = transitions
        .filter(|(_, t)| t.source == q || t.target == q)
        .peekable();
    own.peek().is_some() && own.all(|(t, _)| state.faded.transitions.contains(&t))
}

/// For those who cannot see it.
fn describe(state: &State, item: Item) -> String {
    let model = &state.document.model;
    let mut words = match item {
        Item::State(q) => format!("State {}", model.states[q]),
        Item::Transition(t) => {
            let transition = &model.transitions[t];
            let [source, target] = [transition.source, transition.target].map(|q| &model.states[q]);
            let effect = effect_text(&model.counters, &transition.effect);
            let degree = state
                .transition_degrees()
                .map(|degrees| format!(", firings: {}", degrees[t]));
            format!(
                "{source} to {target}, {effect}{}",
                degree.unwrap_or_default()
            )
        }
    };
    if state.selection.contains(item) {
        words += ", selected";
    }
    words
}
