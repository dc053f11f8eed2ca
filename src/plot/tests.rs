use dashu_int::IBig;

use super::figure::{Ink, Mark};
use super::*;
use crate::geometry::Survey;
use crate::model::Model;
use crate::run::{Budget, Length, Limit, Player, Search};
use crate::testing::{case, conformance, model};

const LIGHT: Theme = Theme {
    dark: false,
    opaque: true,
};

fn pages() -> [Rect; 3] {
    [
        Rect::sized(550.0, 410.0),
        Rect::sized(340.0, 390.0),
        Rect::sized(250.0, 224.0),
    ]
}

fn scene(model: &Model) -> (Survey, Scene) {
    let survey = Survey::of(model, &model.components()[0].transitions, None);
    let scene = Scene::new(&survey, &model.counters, survey.normal.as_ref(), false);
    (survey, scene)
}

/// Everything is on the page, so plotters has nothing to bend, and no label covers another.
fn assert_tidy(figure: &Figure, name: &str) {
    let page = figure.page.inset(-1.0, -1.0, -1.0, -1.0);
    for mark in &figure.marks {
        let points = match mark {
            Mark::Path(points, _) | Mark::Fill(points, _) => points.clone(),
            Mark::Circle(centre, ..) => vec![*centre],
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
                !a.bounds().overlaps(b.bounds()),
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
        let home = Camera::facing(&scene);
        for (page, camera) in
            pages()
                .into_iter()
                .zip([home, home.orbited(2.0, -0.9).zoomed(4.0), home])
        {
            let figure = scene.figure(page, camera, Some(0));
            assert_tidy(&figure, &case.name);
            for &axis in &survey.axes {
                let name = &case.model.counters[axis];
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

#[test]
fn the_plane_is_painted_over_the_cone_only_from_the_normals_side() {
    let (_, scene) = scene(&model("counters x y z\nq -> q x-1\nq -> q y-1\nq -> q z-1"));
    let fills = |camera| -> Vec<Ink> {
        let marks = scene.figure(pages()[0], camera, None).marks;
        // Past the legend, and the tint that lies behind everything.
        let is_tint = |mark: &Mark| matches!(mark, Mark::Fill(_, pen) if pen.opacity < 0.06);
        let picture = marks.iter().skip_while(|mark| !is_tint(mark));
        let ink = |mark: &Mark| match mark {
            Mark::Fill(_, pen) if matches!(pen.ink, Ink::Cone | Ink::Hyperplane) => Some(pen.ink),
            _ => None,
        };
        picture.filter_map(ink).collect()
    };
    let front = Camera::default();
    assert_eq!(
        fills(front),
        [Ink::Cone, Ink::Cone, Ink::Cone, Ink::Hyperplane]
    );
    assert_eq!(
        fills(front.orbited(3.1, -0.8)),
        [Ink::Hyperplane, Ink::Cone, Ink::Cone, Ink::Cone]
    );
}

#[test]
fn seen_along_the_plane_its_rim_is_a_line() {
    for name in ["nested-3", "exponential", "cubic-class-d"] {
        let (_, scene) = scene(&case(name));
        let camera = Camera::facing(&scene).along_plane(&scene).unwrap();
        let figure = scene.figure(pages()[0], camera, None);
        let arcs = figure.marks.iter().filter_map(|mark| match mark {
            Mark::Path(points, pen) if pen.ink == Ink::Hyperplane && points.len() > 2 => {
                Some(points)
            }
            _ => None,
        });
        let rim: Vec<Point> = arcs.flatten().copied().collect();
        let off_line = |&point: &Point| (point - rim[0]).cross(rim[20] - rim[0]).length();
        assert!(rim.iter().map(off_line).all(|area| area < 1e-6), "{name}");
    }
}

#[test]
fn a_drag_near_the_only_normal_lands_on_it_exactly() {
    let (survey, scene) = scene(&model(
        "counters x y\nq -> q (-100, 101)\nq -> q (100, -101)",
    ));
    let (page, camera) = (pages()[0], Camera::default());
    let near = scene.tip(page, camera).unwrap() + Point::at(2.0, 2.0);
    assert_eq!(
        scene.dragged_to(&survey, page, camera, near),
        Some(vec![101.into(), 100.into()])
    );
    assert_eq!(scene.turned(&survey, true), [IBig::ONE, IBig::ONE]);
}

#[test]
fn plots_of_runs_and_growth_are_tidy() {
    for name in ["quadratic", "nested-5", "class-b", "acyclic"] {
        let model = case(name);
        let mut search = Search::new(&model, Budget::default());
        let mut player = Player::found(&model, 2, search.longest_run(2, &mut |_| {}).unwrap());
        player.seek(&model, 7);
        let counters: Vec<usize> = (0..model.counters.len()).collect();
        let trace = Trace::new(&model, &player, &counters);
        let mut lengths: Vec<_> = (1..=2)
            .map(|n| (n, search.length(n, &mut |_| {})))
            .collect();
        lengths.push((900, Length::AtLeast(2_000_000, Limit::Length)));
        let steep = Reference {
            name: "steep".into(),
            degree: 1e30,
            constant: None,
        };
        for (page, logarithmic) in pages().into_iter().zip([true, false, true]) {
            let growth = Growth {
                lengths: lengths.clone(),
                references: vec![steep.clone()],
                logarithmic,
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
fn an_svg_has_the_pages_size_and_keeps_names_as_text() {
    let (_, scene) = scene(&model("counters \"<b>\" \"a&b\"\nq -> q (-1, 0)"));
    let svg = to_svg(&scene.figure(pages()[0], Camera::default(), None), LIGHT);
    assert!(svg.starts_with(r#"<svg width="550" height="410""#), "{svg}");
    assert!(svg.contains("&lt;b&gt;") && svg.contains("a&amp;b") && !svg.contains("<b>"));
}

#[test]
fn large_ticks_use_powers_of_ten() {
    let written = [-20.0, 999_999.0, 1e6, -2.5e9, 1e33].map(ticks::written);
    assert_eq!(written, ["−20", "999999", "10⁶", "−2.5×10⁹", "10³³"]);
}
