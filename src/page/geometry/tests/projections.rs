//! The picture that a model opens on shows the reason for its class.

use super::first_survey;
use crate::algebra::{negative, positive};
use crate::certificate::Class;
use crate::page::geometry::{Axis, Shape, dot};
use crate::testing::{case, conformance, random_models};

#[test]
fn the_normal_and_the_gain_are_always_drawn_and_on_the_right_sides() {
    let cases = conformance().into_iter().take(80).map(|case| case.model);
    let mut with_product = 0;
    for model in cases.chain(random_models(31, 200)) {
        if model.components().is_empty() || model.counters.is_empty() {
            continue;
        }
        let (survey, finding) = first_survey(&model);
        let Some(normal) = &finding.normal else {
            continue;
        };
        let drawn = survey.drawn(normal).unwrap();
        assert!(drawn.iter().any(|entry| !entry.is_zero()), "{model:?}");
        assert_ne!(survey.cone.shape(), Shape::Space, "{model:?}");
        for generator in survey.cone.generators() {
            assert!(!positive(&dot(&drawn, &generator)), "{model:?}");
        }
        let gain = survey.projection.of(&finding.gain);
        assert_eq!(gain.iter().any(positive), finding.class != Class::C);
        if finding.class == Class::D {
            assert!(drawn.iter().any(|entry| entry.is_zero()) && !drawn.iter().any(negative));
        }
        with_product += usize::from(survey.projection.r.is_some());
    }
    assert!(with_product > 20, "{with_product}");
}

#[test]
fn squaring_shows_the_counter_that_it_pumps() {
    let (survey, _) = first_survey(&case("squaring-1"));
    assert_eq!(survey.projection.axes, [Axis::Counter(3), Axis::Product]);
}
