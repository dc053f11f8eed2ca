//! The cone's picture, with its caption, and its increments in text.

use std::cell::Cell;
use std::rc::Rc;

use yew::prelude::*;

use super::increments::Increments;
use super::jobs::Surveyed;
use super::steering::{Grip, Steering};
use super::wording;
use crate::app::plot_view::{Drawing, Plot};
use crate::app::state::{Action, Marks, use_app};
use crate::app::widgets::{icon_button, icons};
use crate::geometry::{Increment, Vector};
use crate::plot::{Camera, Scene};

#[derive(PartialEq, Properties)]
pub(super) struct ConeViewProps {
    pub surveyed: Surveyed,
    pub vector: Option<Rc<Vector>>,
    pub onvector: Callback<Vector>,
    /// Goes between the picture and the list.
    pub children: Html,
}

#[component]
pub(super) fn ConeView(props: &ConeViewProps) -> Html {
    let app = use_app();
    let Surveyed {
        subject, survey, ..
    } = &props.surveyed;
    // Gestures can come faster than renders, so the grip and the camera are not ordinary state.
    let grip = use_memo((), |()| Cell::new(Grip::Nothing));
    let held = grip.get() == Grip::Vector;
    let scene = use_memo(
        (props.surveyed.clone(), props.vector.clone(), held),
        |(_, vector, _)| Scene::new(survey, &subject.model.counters, vector.as_deref(), held),
    );
    let home = *use_memo(props.surveyed.clone(), |_| Camera::facing(&scene));

    let moved = use_memo((app.opened, survey.axes.clone()), |_| Cell::new(None));

    let pointed = use_state_eq(|| None);
    let own = *subject == app.subject;
    let onpoint = use_callback((props.surveyed.clone(), own), {
        let (app, pointed) = (app.clone(), pointed.setter());
        move |index: Option<usize>, (surveyed, own)| {
            pointed.set(index);
            let cycle = index
                .filter(|_| *own)
                .map(|index| surveyed.survey.increments[index].cycle.clone());
            app.dispatch(Action::Highlight(Marks::transitions(
                cycle.unwrap_or_default(),
            )));
        }
    });
    let marks = own.then(|| [app.highlight.clone(), app.selection.clone()]);
    let lit = *use_memo(
        (props.surveyed.clone(), *pointed, marks),
        |(_, pointed, marks)| {
            let marked = || {
                marks
                    .iter()
                    .flatten()
                    .find_map(|marks| increment_through(&survey.increments, marks))
            };
            pointed
                .filter(|&index| index < survey.increments.len())
                .or_else(marked)
        },
    );

    let steering = Rc::new(Steering {
        surveyed: props.surveyed.clone(),
        scene: scene.clone(),
        vector: props.vector.clone(),
        home,
        moved,
        grip,
        pointed: *pointed,
        onpoint: onpoint.clone(),
        onvector: survey.hidden.is_empty().then(|| props.onvector.clone()),
        redraw: use_force_update(),
    });
    let camera = steering.camera();
    let look = |camera: Option<Camera>| {
        let steering = steering.clone();
        Callback::from(move |_| steering.look(camera))
    };
    let along = camera.along_plane(&scene);
    let tools = scene.is_solid().then(|| html! {
        <div class="row tight cone-tools">
            if along.is_some() {
                <button type="button" class="button" onclick={look(along)}>
                    { "Look along the plane" }
                </button>
            }
            { icon_button(icons::FIT, "Reset the view", steering.moved.get().is_some(), look(None)) }
        </div>
    });
    let shown = (
        props.surveyed.clone(),
        props.vector.clone(),
        held,
        camera,
        lit,
    );
    let drawing = use_memo(shown, |_| {
        Drawing::new(move |page| scene.figure(page, camera, lit))
    });
    let caption = wording::caption(&subject.model, survey, props.vector.as_deref());
    let (hint, keys) = wording::hints(survey.axes.len(), steering.onvector.is_some());
    let (on_gesture, on_key) = (steering.clone(), steering.clone());
    html! {
        <>
            <div class={classes!("cone-stage", (survey.axes.len() == 1).then_some("number-line"))}>
                <div class="cone-picture">
                    <Plot name="cone"
                        description={format!("The cone of increments. {caption} {keys}")}
                        cursor={steering.cursor()}
                        drawing={Drawing::clone(&drawing)}
                        ongesture={Callback::from(move |(gesture, page)| on_gesture.follow(gesture, page))}
                        onkeydown={Callback::from(move |event| on_key.press(&event))}>
                        <span data-testid="cone-facts">{ caption }</span>
                    </Plot>
                    { tools }
                </div>
                { props.children.clone() }
                <p class="view-hint" title={keys}>{ hint }</p>
            </div>
            <Increments surveyed={props.surveyed.clone()} vector={props.vector.clone()} {lit}
                {onpoint} />
        </>
    }
}

/// The first increment, so one with a shortest cycle, that takes every marked transition.
fn increment_through(increments: &[Increment], marks: &Marks) -> Option<usize> {
    let marked = Some(&marks.transitions).filter(|marked| !marked.is_empty())?;
    increments
        .iter()
        .position(|increment| marked.iter().all(|t| increment.cycle.contains(t)))
}
