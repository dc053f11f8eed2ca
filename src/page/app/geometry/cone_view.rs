//! The cone's picture, with its caption, and its increments in text.

use std::cell::Cell;
use std::rc::Rc;

use yew::prelude::*;

use super::choosers;
use super::framing::Framing;
use super::increments::Increments;
use super::jobs::Surveyed;
use super::map::use_map;
use super::steering::{Grip, Steering};
use super::wording;
use crate::page::app::plot_view::{Drawing, Plot};
use crate::page::app::state::{Action, Marks, Means, use_app};
use crate::page::app::widgets::{icon_button, icons, use_held_height};
use crate::page::geometry::{Increment, Vector};
use crate::page::lesson::Term;
use crate::page::plot::{Camera, ConePicture, Moving, Overlay};
use crate::parts::in_part;

#[derive(PartialEq, Properties)]
pub(super) struct ConeViewProps {
    pub surveyed: Surveyed,
    pub vector: Option<Rc<Vector>>,
    pub onvector: Callback<Vector>,
    /// Go above the picture.
    pub choosers: Html,
    /// Goes between the picture and the list.
    pub children: Html,
}

#[component]
pub(super) fn ConeView(props: &ConeViewProps) -> Html {
    let app = use_app();
    let Surveyed {
        subject,
        survey,
        finding,
        ..
    } = &props.surveyed;
    let finding = Some(&**finding).filter(|_| !app.is_concealed());
    // Until the survey has caught up with a new `r`, its axis `r·v` is that of the old one.
    let vector = survey
        .projection
        .r
        .clone()
        .map(Rc::new)
        .or(props.vector.clone());
    // Gestures can come faster than renders, so the grip is not ordinary state.
    let grip = use_memo((), |()| Cell::new(Grip::Nothing));
    let held = grip.get() == Grip::Vector;
    let overlay = Overlay {
        vector: vector.as_deref(),
        held,
        finding,
    };
    let framing = use_mut_ref(Framing::default);
    let fitted = || ConePicture::new(&subject.model, survey, overlay).as_framed();
    let framed = framing.borrow_mut().follow(&app, &props.surveyed, &fitted);
    let free = framed.as_ref().map_or(Vec::new(), |framed| {
        let camera = app.latest().scene.camera;
        framed
            .frame
            .free_axes(camera.unwrap_or(framed.frame.home()))
    });
    let mapping = use_map(
        subject,
        framed.as_ref().map(|it| (&it.handle, &it.frame, &free[..])),
    );
    let shows_classes = app.may_use(Term::Class);
    let moving = framed.map(|framed| Moving {
        handle: framed.handle,
        frame: framed.frame,
        before: framed.before,
        free,
        map: mapping.map.clone(),
        shows_classes,
    });
    let drawn = (
        props.surveyed.clone(),
        vector.clone(),
        held,
        finding.is_some(),
        moving.clone(),
    );
    let picture = use_memo(drawn.clone(), |_| {
        ConePicture::with(&subject.model, survey, overlay, moving.clone())
    });
    let home = picture.home();
    let own = *subject == app.subject;
    use_effect_with(Some(home).filter(|_| own && picture.is_solid()), {
        let app = app.clone();
        move |&home| app.dispatch(Action::Rest(home))
    });

    let pointed = use_state_eq(|| None);
    let cycle = {
        let survey = survey.clone();
        move |index: usize| {
            Marks::transitions(
                survey.increments[index]
                    .cycle
                    .iter()
                    .copied()
                    .filter(|_| own),
            )
        }
    };
    let onselect = use_callback((props.surveyed.clone(), own), {
        let (app, cycle) = (app.clone(), cycle.clone());
        move |index, _| app.dispatch(Action::Select(cycle(index)))
    });
    let onpoint = use_callback((props.surveyed.clone(), own), {
        let (app, pointed) = (app.clone(), pointed.setter());
        move |index: Option<usize>, _| {
            pointed.set(index);
            app.dispatch(Action::Highlight(index.map(&cycle).unwrap_or_default()));
        }
    });
    let marked = |marks| increment_through(&survey.increments, marks).filter(|_| own);
    let pointed_at = pointed.filter(|&index| index < survey.increments.len());
    let pointed_at = pointed_at.or_else(|| marked(&app.highlight));
    let lit_row = pointed_at.or_else(|| marked(&app.selection));
    // In the picture, an increment in hand has a ring of its own.
    let lit = if moving.is_some() {
        pointed_at
    } else {
        lit_row
    };

    let pointed_mark = use_state_eq(|| None);
    let steering = Rc::new(Steering {
        surveyed: props.surveyed.clone(),
        picture: picture.clone(),
        vector: vector.clone(),
        app: app.clone(),
        grip,
        framing,
        pointed: *pointed,
        pointed_mark: pointed_mark.clone(),
        onpoint: onpoint.clone(),
        onselect: onselect.clone(),
        onvector: survey.is_faithful().then(|| props.onvector.clone()),
        redraw: use_force_update(),
    });
    let camera = steering.camera();
    let look = |camera: Option<Camera>| app.callback(move |_| Action::Look(camera));
    let tools = picture.is_solid().then(|| html! {
        <span class="row tight cone-tools">
            if moving.is_some() {
                { choosers::plane(&app, &survey.projection.names(&subject.model), camera) }
            } else if let Some(along) = camera.along_plane(&picture) {
                <button type="button" class="button quiet" onclick={look(Some(along))}>{ "Look along the plane" }</button>
            }
            { icon_button(icons::FIT, "Reset the view", camera != home, look(None)) }
        </span>
    });
    let note = steering.note(moving.as_ref());
    let tikz = Callback::from({
        let picture = picture.clone();
        move |link: String| tikz(&picture, camera, &link)
    });
    let drawing = use_memo((drawn, camera, lit, note.clone()), |(.., note)| {
        let note = note.clone();
        Drawing::new(move |page| {
            let mut figure = picture.figure(page, camera, lit);
            if let Some((point, text)) = &note {
                picture.point_out(&mut figure, camera, *point, text);
            }
            figure
        })
    });
    let caption = wording::caption(
        &subject.model,
        survey,
        finding
            .map(|found| found.class)
            .filter(|_| app.may_use(Term::Class)),
        vector.as_deref(),
    );
    let dimension = survey.projection.dimension();
    let varied = app
        .varied()
        .filter(|&t| t < subject.model.transitions.len());
    let (hint, keys) = match varied {
        Some(t) => wording::moving_hints(&props.surveyed, t, mapping.status),
        None => wording::hints(survey, vector.is_some(), app.why_unmovable()),
    };
    let marks =
        (mapping.is_whole && !mapping.map.is_empty()).then(|| mapping.map.len().to_string());
    let is_held = app.moved_by() == Some(Means::Pointer);
    let (row, style) = use_held_height(is_held);
    let (on_gesture, on_key) = (steering.clone(), steering.clone());
    html! {
        <>
            <div class={classes!("cone-frame", (dimension == 1).then_some("number-line"))} data-marks={marks}>
                if app.assignment().is_none_or(|open| open.slide().text.is_empty()) {
                    <p class="view-hint cone-primer">{ wording::PRIMER }{ wording::scope(&subject.model) }</p>
                }
                <div ref={row} {style} class="row view-controls">{ props.choosers.clone() }{ tools }</div>
                <Plot name="cone" {tikz} testid="cone"
                    description={format!("The cone of increments. {caption} {keys}")}
                    cursor={steering.cursor()}
                    drawing={Drawing::clone(&drawing)}
                    ongesture={Callback::from(move |(gesture, page)| on_gesture.follow(gesture, page))}
                    {is_held}
                    onblur={app.callback(|_| Action::EndMove)}
                    onkeydown={Callback::from(move |event| on_key.press(&event))}>
                    <span data-testid="cone-facts">{ caption }</span>
                    <span class="cone-hint" data-testid="cone-hint" title={format!("{hint} {keys}")}>
                        { " " }{ note.map(|note| note.1).or_else(|| wording::change(&app)).unwrap_or(hint) }
                    </span>
                </Plot>
                { props.children.clone() }
            </div>
            <Increments surveyed={props.surveyed.clone()} {vector} lit={lit_row} {onpoint} {onselect} />
        </>
    }
}

in_part! { Views:
    fn tikz(picture: &ConePicture, camera: Camera, link: &str) -> String {
        picture.tikz(camera, link)
    }
}

/// The first increment, so one with a shortest cycle, that takes every marked transition.
fn increment_through(increments: &[Increment], marks: &Marks) -> Option<usize> {
    let marked = Some(&marks.transitions).filter(|marked| !marked.is_empty())?;
    increments
        .iter()
        .position(|increment| marked.iter().all(|t| increment.cycle.contains(t)))
}
