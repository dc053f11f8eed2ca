//! The diagram, with what is selected, lit and faded.

use std::rc::Rc;

use yew::prelude::*;

use super::controller::Controller;
use super::token::token;
use crate::page::app::editor::session::{End, Grip, Knob, Outlook, Sketch};
use crate::page::app::picture;
use crate::page::app::state::{App, State};
use crate::page::diagram::{Diagram, Item, step_text};
use crate::page::space::{Rect, Vec2};

pub(super) fn drawing(controller: &Controller, outlook: &Outlook) -> Html {
    let (app, session) = (&controller.app, controller.session.borrow());
    let preview = session.preview(app, &controller.diagram);
    let is_reshaped = preview.is_some();
    let diagram = preview.map_or_else(|| controller.diagram.clone(), Rc::new);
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
    let cursor = at_hand.and_then(|item| diagram.area_of(item));
    let is_behind =
        app.covering().is_some() && app.checked().is_none() && !app.is_awaiting_a_vass();
    let is_stale = !app.diagnostics.is_empty() || is_behind;
    let grip = match outlook.grip {
        _ if session.waiting.is_some() => Some("handle"),
        Some(Grip::Arrow(_)) if diagram.is_list => None,
        grip => grip.map(name_of),
    };
    let knob = |knob: &Knob| self::knob(knob, zoom, outlook.grip == Some(knob.grip));
    let number = |&(grip, area): &(Grip, Rect)| {
        let is_hot = outlook.grip == Some(grip);
        picture::rounded(if is_hot { "number hot" } else { "number" }, area, 3.0)
    };

    html! {
        <>
            <svg class={classes!("picture", is_stale.then_some("stale"))} data-grip={grip}><g {transform}>
                <Items app={app.clone()} diagram={diagram.clone()} lifted={session.lifted()} />
                if let Some(area) = cursor {
                    { picture::rounded("cursor", area.grown(7.0), 6.0) }
                }
                <g>{ app.token.as_ref().and_then(|it| token(it, &diagram, session.viewport.visible(), zoom)) }</g>
                <g>{ session.sketch(&diagram).map(sketch) }</g>
                <g>{ for outlook.numbers.iter().filter(|_| !is_reshaped).map(number) }</g>
                <g>{ for outlook.knobs.iter().map(knob) }</g>
            </g></svg>
            if diagram.nodes.is_empty() && app.diagnostics.is_empty() {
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
    diagram: Rc<Diagram>,
    lifted: Option<usize>,
}

#[component]
fn Items(
    ItemsProps {
        app,
        diagram,
        lifted,
    }: &ItemsProps,
) -> Html {
    let look = |t: usize| {
        classes!(
            emphasis(app, Item::Transition(t)),
            (*lifted == Some(t)).then_some("lifted")
        )
    };
    let arrows = diagram.arrows().iter().enumerate().map(|(t, edge)| {
        // An arrow that all the loops share stands for none of them.
        html! { <g class={classes!("arrow", (!diagram.is_list).then(|| look(t)))} data-arrow={t.to_string()}>
            { picture::arrow(&edge.arrow) }
        </g> }
    });
    let entrance = diagram.entrance.iter().map(|entrance| {
        html! { <g class="entrance" data-start={diagram.nodes[entrance.state].name.clone()}>{ picture::arrow(&entrance.arrow) }</g> }
    });
    let labels = diagram.edges.iter().enumerate().map(|(t, edge)| {
        html! { <g class={classes!("label", look(t))} data-transition={t.to_string()}
            role="img" aria-label={describe(app, Item::Transition(t))}>
            { picture::label(edge) }
        </g> }
    });
    let states = diagram.nodes.iter().enumerate().map(|(q, node)| {
        html! { <g class={classes!("state", emphasis(app, Item::State(q)))} data-state={node.name.clone()}
            role="img" aria-label={describe(app, Item::State(q))}>
            { picture::state(node) }
        </g> }
    });
    html! {
        <g>
            <g>{ for arrows }</g>
            <g>{ for entrance }</g>
            <g>{ for labels }</g>
            <g>{ for states }</g>
        </g>
    }
}

fn name_of(grip: Grip) -> &'static str {
    match grip {
        Grip::State(_) => "state",
        Grip::Handle(_) => "handle",
        Grip::Arrow(_) => "arrow",
        Grip::Number(..) => "number",
        Grip::End(_, End::Source) => "source",
        Grip::End(_, End::Target) => "target",
    }
}

/// Of one size on the screen, whatever the zoom.
fn knob(Knob { grip, at, heading }: &Knob, zoom: f64, is_hot: bool) -> Html {
    let transform = format!(
        "translate({:.1} {:.1}) scale({:.4}) rotate({})",
        at.x,
        at.y,
        zoom.recip(),
        -heading
    );
    html! {
        <g class={classes!("knob", is_hot.then_some("hot"))} data-knob={name_of(*grip)} {transform}>
            if let Grip::Handle(_) = grip {
                <circle r="10" /><path d="M-5 0H5M1 -4L5 0 1 4" />
            } else {
                <circle r="5" />
            }
        </g>
    }
}

fn sketch(sketch: Sketch) -> Html {
    match sketch {
        Sketch::Marquee(area) => picture::rounded("marquee", area, 2.0),
        Sketch::Transition(arrow, ring) => html! {
            <g class="sketch">
                { picture::arrow(&arrow) }
                { ring.map(|area| picture::pill("ring", area)) }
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
    if matches!(item, Item::Transition(t) if state.firings().is_dead(t)) {
        classes.push("dead");
    }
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
        Item::State(q) if model.start.as_ref().is_some_and(|start| start.state == q) => {
            format!("State {}, the start", model.states[q])
        }
        Item::State(q) => format!("State {}", model.states[q]),
        Item::Transition(t) => {
            let transition = &model.transitions[t];
            let [source, target] = [transition.source, transition.target].map(|q| &model.states[q]);
            let copy = transition.label.iter().filter(|_| state.is_c());
            let copy: String = copy.map(|it| it.replace('\n', " ") + ", ").collect();
            let effect = copy + &step_text(model, transition);
            let degree = state
                .firings()
                .of(t)
                .map(|firings| format!(", firings: {firings}"));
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
