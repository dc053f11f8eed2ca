//! `Inc`, cones and extreme rays.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{all_increments, effects, is_cycle, vector};
use crate::algebra::positive;
use crate::model::Model;
use crate::page::geometry::rays::extreme_cycles;
use crate::page::geometry::{Axis, Cone, Coverage, Increment, Projection, Shape, Vector, dot};
use crate::testing::{case, random_models};

fn spanned(dimension: usize, vectors: &[Vector]) -> Cone {
    Cone::opposing(dimension, vectors).polar(dimension)
}

fn opposes(r: &Vector, vectors: &[Vector]) -> bool {
    !vectors.iter().any(|v| positive(&dot(r, v)))
}

#[test]
fn the_quadratic_example_has_the_papers_increments() {
    let model = case("quadratic");
    let survey = super::first_survey(&model).0;
    let expected = [[-1, 1], [-2, 2], [1, -1], [2, -2], [-1, 0]].map(|v| vector(&v));
    assert_eq!(
        BTreeSet::from_iter(effects(&model, &survey.increments)),
        expected.into()
    );
    assert_eq!(survey.cone.shape(), Shape::HalfPlane);
    assert_eq!(survey.normals.generators(), [vector(&[1, 1])]);
}

fn short_cycles(model: &Model, transitions: &[usize], states: usize) -> Vec<Increment> {
    let mut paths: Vec<Vec<usize>> = transitions.iter().map(|&t| vec![t]).collect();
    let mut cycles = Vec::new();
    for _ in 0..states {
        cycles.extend(
            paths
                .iter()
                .filter(|path| is_cycle(model, path))
                .map(|path| Increment::of(model, path.clone())),
        );
        let extend = |path: Vec<usize>| {
            let end = model.transitions[path[path.len() - 1]].target;
            let exits = transitions
                .iter()
                .filter(move |&&t| model.transitions[t].source == end);
            exits.map(move |&t| [&path[..], &[t]].concat())
        };
        paths = paths.into_iter().flat_map(extend).collect();
    }
    cycles
}

#[test]
fn increments_are_the_effects_of_all_short_cycles() {
    for model in random_models(21, 300) {
        for part in model
            .components()
            .iter()
            .filter(|part| part.states.len() <= 4)
        {
            let listed = all_increments(&model, &part.transitions).unwrap();
            let expected = short_cycles(&model, &part.transitions, part.states.len());
            assert!(listed.iter().all(|increment| expected.contains(increment)));
            let mut found = effects(&model, &listed);
            found.sort();
            assert_eq!(
                found,
                Vec::from_iter(BTreeSet::from_iter(effects(&model, &expected)))
            );
        }
    }
}

#[test]
fn every_shape_is_recognised() {
    let shapes: [(&[&[i64]], Shape); 15] = [
        (&[&[0]], Shape::Point),
        (&[&[-2], &[-1]], Shape::Ray),
        (&[&[-2], &[1]], Shape::Line),
        (&[&[1, -1], &[-2, 2]], Shape::Line),
        (&[&[1, -1], &[0, 1], &[-1, 2]], Shape::Wedge),
        (
            &[
                &[1_000_000_000, -1_000_000_001],
                &[-999_999_999, 1_000_000_000],
            ],
            Shape::Wedge,
        ),
        (&[&[1, -1], &[-1, 1], &[-1, 0]], Shape::HalfPlane),
        (&[&[1, -1], &[-1, 2], &[-1, -1]], Shape::Plane),
        (&[&[1, 0, 1], &[0, 1, 1], &[1, 1, 2]], Shape::Wedge),
        (&[&[1, 0, 1], &[-1, 0, -1], &[1, 1, 2]], Shape::HalfPlane),
        (&[&[1, -1, 0], &[0, 1, -1], &[-1, 0, 1]], Shape::Plane),
        (
            &[&[1, 0, 1], &[0, 0, 1], &[0, 1, 1], &[-1, 0, 1], &[0, -1, 1]],
            Shape::Pyramid(4),
        ),
        (
            &[&[1, 0, 0], &[-1, 0, 0], &[3, 1, 0], &[0, 1, 1]],
            Shape::Trough,
        ),
        (
            &[&[1, -1, 0], &[0, 1, -1], &[-1, 0, 1], &[0, 0, -1]],
            Shape::HalfSpace,
        ),
        (
            &[&[1, 0, 0], &[0, 1, 0], &[0, 0, 1], &[-1, -1, -1]],
            Shape::Space,
        ),
    ];
    for (generators, shape) in shapes {
        let vectors: Vec<Vector> = generators.iter().map(|v| vector(v)).collect();
        assert_eq!(
            spanned(vectors[0].len(), &vectors).shape(),
            shape,
            "{generators:?}"
        );
    }
}

#[test]
fn the_normals_are_exactly_the_vectors_that_oppose_every_generator() {
    let mut rng = Rng::with_seed(22);
    for _ in 0..300 {
        let vectors: Vec<Vector> = (0..rng.usize(..7))
            .map(|_| vector(&[(); 3].map(|()| rng.i64(-2..=2))))
            .collect();
        let normals = Cone::opposing(3, &vectors);
        assert!(normals.generators().iter().all(|r| opposes(r, &vectors)));
        let cone = normals.polar(3).generators();
        for code in 0..125 {
            let r = vector(&[code % 5 - 2, code / 5 % 5 - 2, code / 25 - 2]);
            assert_eq!(opposes(&r, &cone), opposes(&r, &vectors), "{vectors:?}");
        }
    }
}

#[test]
fn extreme_rays_span_the_same_cone_as_all_increments() {
    let mut compared = 0;
    for model in random_models(23, 300) {
        let axes = (0..model.counters.len())
            .rev()
            .take(3)
            .map(Axis::Counter)
            .collect();
        let axes = Projection { axes, r: None };
        let on_axes =
            |all: &[Increment]| -> Vec<Vector> { all.iter().map(|v| axes.of(&v.effect)).collect() };
        for part in model.components() {
            let Some(listed) = all_increments(&model, &part.transitions) else {
                continue;
            };
            let (rays, complete) = extreme_cycles(&model, &part.transitions, &axes, 200);
            assert!(complete && rays.iter().all(|ray| is_cycle(&model, &ray.cycle)));
            let normals = Cone::opposing(axes.dimension(), &on_axes(&rays)).generators();
            assert!(
                normals.iter().all(|r| opposes(r, &on_axes(&listed))),
                "{model:?}"
            );
            compared += 1;
        }
    }
    assert!(compared > 200, "{compared}");
}

#[test]
fn a_large_component_falls_back_on_rays_and_says_so() {
    let model = case("nested-12");
    let all = model.all_transitions();
    let survey = super::first_survey(&model).0;
    assert_eq!(
        (
            survey.coverage,
            survey.projection.dimension(),
            survey.hidden.len()
        ),
        (Coverage::ExtremeRays, 2, 11)
    );
    assert!(!extreme_cycles(&model, &all, &survey.projection, 1).1);
}
