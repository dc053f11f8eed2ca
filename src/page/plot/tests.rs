use std::rc::Rc;

use dashu_int::IBig;

use super::chart::{Axis, Chart};
use super::figure::{Align, Font, Ink, Label, Mark, Pen};
use super::*;
use crate::model::Model;
use crate::page::geometry::tests::first_survey;
use crate::page::geometry::{Handle, Outcome, Survey};
use crate::page::space::{Rect, Vec2};
use crate::run::{Budget, Length, Limit, Player, Search};
use crate::testing::{case, conformance, model};

fn pages() -> [Rect; 3] {
    [
        Rect::sized(550.0, 410.0),
        Rect::sized(340.0, 390.0),
        Rect::sized(250.0, 224.0),
    ]
}

fn scene(model: &Model) -> (Survey, ConePicture) {
    let (survey, finding) = first_survey(model);
    let overlay = Overlay {
        vector: finding.normal.as_ref(),
        held: false,
        finding: Some(&finding),
    };
    let picture = ConePicture::new(model, &survey, overlay);
    (survey, picture)
}

/// The numbers that plotters writes along a chart's axes.
fn tick_labels(figure: &Figure) -> Vec<Label> {
    let mut bare = figure.clone();
    bare.marks.clear();
    let label = |element: &str| {
        let between = |from: &str, to: &str| element.split_once(from)?.1.split(to).next();
        let place = |name| Some(between(name, "\"")?.parse::<f64>().ok()? / SUBPIXELS);
        let (align, drop) = match between("text-anchor=\"", "\"")? {
            "middle" => (Align::Centre, Font::Small.size() / 2.0),
            _ => (Align::Right, 0.0),
        };
        Some(Label {
            text: between(">", "<")?.trim().into(),
            at: Vec2::new(place(" x=\"")?, place(" y=\"")? + drop),
            align,
            font: Font::Small,
            ink: Ink::Muted,
        })
    };
    let svg = to_svg(&bare, false);
    let elements = svg.split("<text").skip(1);
    elements.map(|element| label(element).unwrap()).collect()
}

/// Everything is on the page, so plotters has nothing to bend, and no label covers another.
fn assert_tidy(figure: &Figure, name: &str) {
    let page = figure.page.inset(-1.0, -1.0, -1.0, -1.0);
    let mut figure = figure.clone();
    let ticks = tick_labels(&figure);
    figure.marks.extend(ticks.into_iter().map(Mark::Text));
    for mark in &figure.marks {
        let points = match mark {
            Mark::Path(points, _) | Mark::Fill(points, _) => points.clone(),
            Mark::Circle(centre, ..) | Mark::Marker(_, centre, ..) => vec![*centre],
            Mark::Text(label) => label.bounds().corners(),
        };
        assert!(
            points.iter().all(|&point| page.contains(point)),
            "{name}: {mark:?} on {page:?}"
        );
    }
    let labels: Vec<_> = figure.labels().collect();
    for (index, a) in labels.iter().enumerate() {
        for b in &labels[..index] {
            assert!(
                !a.bounds().meets(b.bounds()),
                "{name}: {a:?} and {b:?} on {page:?}"
            );
        }
    }
}

#[test]
fn every_cone_is_tidy_and_names_its_axes() {
    let cases = conformance().into_iter().take(70);
    for case in cases.filter(|case| !case.model.components().is_empty()) {
        let (survey, scene) = scene(&case.model);
        let home = scene.home();
        for (page, camera) in
            pages()
                .into_iter()
                .zip([home, home.orbited(115.0, -50.0).zoomed(4.0), home])
        {
            let figure = scene.figure(page, camera, Some(0));
            assert_tidy(&figure, &case.name);
            for name in &survey.projection.names(&case.model) {
                assert!(
                    figure.labels().any(|label| label.text == *name),
                    "{}: {name}",
                    case.name
                );
            }
        }
    }
}

#[test]
fn a_cones_edges_stay_straight_where_they_leave_the_frame() {
    let (_, scene) = scene(&model("counters x y\nq -> q (-1, 3)\nq -> q (2, -7)"));
    let figure = scene.figure(pages()[0], Camera::default(), None);
    let slope = |mark: &Mark| match mark {
        Mark::Path(points, pen) if pen.ink == Ink::Cone && points.len() == 2 => {
            let along = points[1] - points[0];
            Some((-1000.0 * along.y / along.x).round())
        }
        _ => None,
    };
    let mut slopes: Vec<f64> = figure.marks.iter().filter_map(slope).collect();
    slopes.sort_by(f64::total_cmp);
    slopes.dedup();
    assert_eq!(slopes, [-3500.0, -3000.0]);
}

fn fills(figure: &Figure) -> impl Iterator<Item = (&[Vec2], Pen)> {
    figure.marks.iter().filter_map(|mark| match mark {
        Mark::Fill(corners, pen) if matches!(pen.ink, Ink::Cone | Ink::Hyperplane) => {
            Some((&corners[..], *pen))
        }
        _ => None,
    })
}

#[test]
fn the_planes_rim_lies_over_the_cone_and_is_faint_from_behind() {
    let scene = scene(&model("counters x y z\nq -> q x-1\nq -> q y-1\nq -> q z-1"))
        .1
        .bare();
    let last = |camera| {
        let figure = scene.figure(pages()[0], camera, None);
        let pen = |mark: &Mark| match mark {
            Mark::Fill(_, pen) if pen.ink == Ink::Cone => Some(*pen),
            Mark::Path(_, pen) if pen.ink == Ink::Hyperplane => Some(*pen),
            _ => None,
        };
        let pen = figure.marks.iter().rev().find_map(pen).unwrap();
        (pen.ink, pen.opacity == 1.0)
    };
    let behind = Camera::default().orbited(180.0, -45.0);
    assert_eq!(last(Camera::default()), (Ink::Hyperplane, true));
    assert_eq!(last(behind), (Ink::Hyperplane, false));
}

#[test]
fn a_plane_that_is_a_face_of_the_cone_keeps_its_colour_and_sticks_out() {
    let scene = scene(&case("cubic-class-d")).1.bare();
    let (page, home) = (pages()[0], scene.home());
    let figure = scene.figure(page, home, None);
    let is_green = |(_, pen): &(&[Vec2], Pen)| pen.ink == Ink::Hyperplane;
    assert_eq!(fills(&figure).filter(is_green).count(), 2);

    let orbit = (0..12).map(|turn| home.orbited(30.0 * f64::from(turn), 0.0));
    for camera in orbit.chain(home.along_plane(&scene)) {
        let figure = scene.figure(page, camera.zoomed(0.7), None);
        let sheet = fills(&figure).next().unwrap().0;
        let cone = fills(&figure).skip(1).flat_map(|fill| fill.0).copied();
        let cone = Rect::spanning(cone).grown(5.0);
        assert!(!sheet.iter().all(|&p| cone.contains(p)), "{camera:?}");
    }
}

#[test]
fn the_whole_plane_is_in_the_frame() {
    for name in ["exponential", "cubic-class-d", "nested-3"] {
        let (_, scene) = scene(&case(name));
        let turns = if name == "exponential" { 12 } else { 1 };
        for page in pages().into_iter().chain([Rect::sized(520.0, 380.0)]) {
            for turn in 0..turns {
                let camera = scene.home().orbited(30.0 * f64::from(turn), 0.0);
                let figure = scene.figure(page, camera, None);
                let sheet = fills(&figure).find(|fill| fill.1.ink == Ink::Hyperplane);
                let (sheet, frame) = (sheet.unwrap().0, figure.clip.grown(-5.0));
                let is_whole = sheet.iter().all(|&corner| frame.contains(corner));
                assert!(is_whole, "{name} on {page:?} from {camera:?}");
            }
        }
    }
}

#[test]
fn a_pyramid_is_large_and_has_flat_faces_in_different_shades() {
    let scene = scene(&case("exponential")).1.bare();
    let figure = scene.figure(Rect::sized(600.0, 450.0), scene.home(), None);
    let faces: Vec<_> = fills(&figure)
        .filter(|(_, pen)| pen.ink == Ink::Cone)
        .collect();
    assert!(
        faces.len() >= 2 && faces.iter().all(|(corners, _)| corners.len() == 3),
        "{faces:?}"
    );
    let (near, inner) = faces.split_last().unwrap();
    let stands_out = |(_, pen): &(_, Pen)| pen.opacity - near.1.opacity > 0.2;
    assert!(inner.iter().all(stands_out), "{faces:?}");
    let extent = Rect::spanning(faces.iter().flat_map(|face| face.0).copied());
    assert!(extent.width().max(extent.height()) > 280.0, "{extent:?}");
    assert!(
        figure
            .labels()
            .filter(|label| label.ink == Ink::Increment)
            .count()
            <= 4
    );
}

#[test]
fn the_four_classes_differ_in_their_pictures() {
    let signs = ["class-a", "class-b", "class-c", "class-d"].map(|name| {
        let figure = scene(&case(name))
            .1
            .bare()
            .figure(pages()[0], Camera::default(), None);
        let said = |ink| {
            figure
                .labels()
                .find(|label| label.ink == ink && label.text.contains(' '))
                .map(|label| label.text.clone())
        };
        (said(Ink::Normal).is_some(), said(Ink::Gain))
    });
    let gain = |text: &str| Some(text.to_owned());
    assert_eq!(
        signs,
        [
            (false, gain("all can grow")),
            (true, gain("all can grow")),
            (true, None),
            (true, gain("x can grow"))
        ]
    );
}

#[test]
fn the_cones_name_keeps_off_the_arrowheads() {
    let picture = scene(&case("class-b")).1.bare();
    for height in (180..300).step_by(4) {
        let figure = picture.figure(Rect::sized(360.0, height.into()), Camera::default(), None);
        let head = figure.marks.iter().find_map(|mark| match mark {
            Mark::Fill(corners, pen) if pen.ink == Ink::Gain => Some(corners),
            _ => None,
        });
        let name = figure.labels().find(|label| label.text == "cone").unwrap();
        let is_covered = |&corner: &Vec2| name.bounds().contains(corner);
        assert!(!head.unwrap().iter().any(is_covered), "{height}");
    }
}

#[test]
fn seen_along_the_plane_its_rim_is_a_line() {
    for name in ["nested-3", "exponential", "cubic-class-d"] {
        let (_, scene) = scene(&case(name));
        let camera = scene.home().along_plane(&scene).unwrap();
        let figure = scene.figure(pages()[0], camera, None);
        let sheet = fills(&figure)
            .filter(|(_, pen)| pen.ink == Ink::Hyperplane)
            .flat_map(|fill| fill.0);
        let rim: Vec<Vec2> = sheet.copied().collect();
        let far = rim
            .iter()
            .max_by(|a, b| (**a - rim[0]).length().total_cmp(&(**b - rim[0]).length()));
        let across = (*far.unwrap() - rim[0]).unit().left();
        assert!(
            rim.iter()
                .all(|&point| (point - rim[0]).dot(across).abs() < 0.5),
            "{name}"
        );
    }
}

#[test]
fn a_drag_near_the_only_normal_lands_on_it_exactly() {
    let (survey, scene) = scene(&model(
        "counters x y\nq -> q (-100, 101)\nq -> q (100, -101)",
    ));
    let (page, camera) = (pages()[0], Camera::default());
    let near = scene.tip(page, camera).unwrap() + Vec2::new(2.0, 2.0);
    assert_eq!(
        scene.dragged_to(&survey, None, page, camera, near),
        Some(vec![101.into(), 100.into()])
    );
    assert_eq!(scene.turned(&survey, None, true), [IBig::ONE, IBig::ONE]);
}

#[test]
fn plots_of_runs_and_growth_are_tidy() {
    for name in ["quadratic", "nested-5", "class-b", "acyclic"] {
        let model = case(name);
        let mut search = Search::new(&model, Budget::default());
        let mut player = Player::found(&model, 2, search.longest_run(2, &mut |_| {}).unwrap());
        player.seek(&model, 7);
        let counters: Vec<usize> = (0..model.counters.len()).collect();
        let trace = Trace::new(&model, &player, &counters, &[0].into());
        let mut lengths: Vec<_> = (1..=2)
            .map(|n| (n, search.measure(n, &mut |_| {}).0))
            .collect();
        lengths.push((900, Length::AtLeast(2_000_000, Limit::Length)));
        let steep = Reference {
            logs: 0.0,
            name: "steep".into(),
            degree: 1e30,
            constant: None,
        };
        for (page, scale) in pages()
            .into_iter()
            .zip([Scale::LogLog, Scale::Linear, Scale::Log])
        {
            let growth = GrowthPlot {
                worst_run: vec![Vec2::new(2.0, 4.0), Vec2::new(9.0, 40.0)],
                lengths: lengths.clone(),
                of_selection: vec![(2, 1)],
                references: vec![steep.clone()],
                scale,
            };
            let plane = trace.in_plane(page, [0, counters.len() - 1]);
            for figure in [
                trace.bars(page),
                trace.over_time(page),
                plane,
                growth.figure(page),
            ] {
                assert_tidy(&figure, name);
            }
        }
    }
}

#[test]
fn an_axis_of_any_length_has_distinct_numbers_that_fit() {
    let lasts = (2..30).chain([99, 480, 50_000, 960_000, 1_000_000_000_000_000_000_u64]);
    for last in lasts.map(|last| last as f64) {
        let late = Axis::linear(950_000.0, 950_000.0 + last.max(50_000.0));
        for axis in [Axis::linear(0.0, last), Axis::logarithmic(last), late] {
            for page in pages().into_iter().chain([Rect::sized(20.0, 20.0)]) {
                let mut figure = Figure::new(page);
                let chart = Chart::new(&mut figure, page, [("x", axis), ("y", axis)], Font::Name);
                let figure = figure.with(chart);
                let ticks = tick_labels(&figure);
                if page.width() > 20.0 {
                    assert_tidy(&figure, &format!("{axis:?}"));
                    for side in ticks.chunk_by(|a, b| a.align == b.align) {
                        let differ = side.windows(2).all(|pair| pair[0].text != pair[1].text);
                        assert!(side.len() > 1 && differ, "{axis:?}: {side:?}");
                    }
                }
            }
        }
    }
}

#[test]
fn an_svg_has_the_pages_size_and_keeps_names_as_text() {
    let (_, scene) = scene(&model("counters \"<b>\" \"a&b\"\nq -> q (-1, 0)"));
    let svg = to_svg(&scene.figure(pages()[0], Camera::default(), None), false);
    assert!(svg.starts_with(r#"<svg width="550" height="410""#), "{svg}");
    assert!(svg.contains("&lt;b&gt;") && svg.contains("a&amp;b") && !svg.contains("<b>"));
}

#[test]
fn control_characters_in_names_stay_out_of_an_svg() {
    let mut model = model("counters x y\nq -> q (-1, 0)");
    model.counters = vec!["a\u{1}b".into(), "\u{b}\u{ffff}".into()];
    let svg = to_svg(
        &scene(&model).1.figure(pages()[0], Camera::default(), None),
        false,
    );
    assert!(svg.contains("a\u{fffd}b") && !svg.contains(['\u{1}', '\u{b}', '\u{ffff}']));
}

#[test]
fn large_ticks_use_powers_of_ten() {
    let written = [-20.0, 999_999.0, 1e6, -2.5e9, 1e33].map(ticks::written);
    assert_eq!(written, ["−20", "999999", "10⁶", "−2.5×10⁹", "10³³"]);
}

/// The first loop's increment in hand, in `frame`, with its map.
fn in_hand(model: &Model, frame: &Frame, camera: Camera) -> (Handle, ConePicture) {
    let (survey, finding) = first_survey(model);
    let counters = survey.projection.counters().unwrap();
    let handle = Handle::new(model, &counters, 0, &[0]).unwrap();
    let (free, (reach, stride)) = (frame.free_axes(camera), frame.map_size(1.0));
    let outcome = Rc::new(Outcome::of(model, 0, handle.effect.clone()));
    let grid = handle.grid(&free, reach, stride).into_iter();
    let moving = Moving {
        handle: handle.clone(),
        frame: frame.clone(),
        free,
        before: Some((survey.cone.clone(), handle.tip())),
        map: Rc::new(grid.map(|effect| (effect, outcome.clone())).collect()),
        shows_classes: true,
    };
    let overlay = Overlay {
        vector: finding.normal.as_ref(),
        held: false,
        finding: Some(&finding),
    };
    (
        handle,
        ConePicture::with(model, &survey, overlay, Some(moving)),
    )
}

#[test]
fn a_tip_stays_under_the_pointer_whatever_becomes_of_the_cone() {
    for loops in [
        "counters x\nq -> q (-1)\nq -> q (-3)",
        "counters x y\nq -> q (-1, 0)\nq -> q (1, -3)",
        "counters x y z\nq -> q (-1, 0, 1)\nq -> q (1, -3, 0)\nq -> q (0, 1, -2)",
    ] {
        let first = model(loops);
        let plain = scene(&first).1;
        let frame = plain.as_framed().unwrap();
        for (page, axis) in pages().into_iter().zip(0..) {
            let camera = plain.home().along_axis(axis);
            let (handle, picture) = in_hand(&first, &frame, camera);
            let tip = picture.handle_tip(page, camera).unwrap();
            assert_eq!(plain.increment_at(page, camera, tip, 0.01), Some(0));
            for effect in handle.grid(&frame.free_axes(camera), [1.0; 2], 1.0) {
                let mut edited = first.clone();
                edited.transitions[0].effect = effect.clone();
                let moved = in_hand(&edited, &frame, camera).1;
                let tip = moved.handle_tip(page, camera).unwrap();
                let reached = picture.effect_at(page, camera, tip);
                assert_eq!(reached, Some((effect, false)), "{loops}");
                let figure = moved.figure(page, camera, None);
                assert!(!to_svg(&figure, false).contains("NaN"));
            }
        }
    }
}
