use super::first_survey;
use crate::certificate::{Class, Growth};
use crate::explain::Answer;
use crate::format::text::{self, Edit};
use crate::model::Effect;
use crate::page::geometry::{Handle, Outcome, Pace, changed_by, cycle_through};
use crate::page::space::Vec3;
use crate::testing::{model, proved, random_models};

fn example(name: &str) -> &'static str {
    crate::examples::find(name).unwrap().source
}

fn outcome(source: &str, transition: usize, effect: &[i32]) -> (Pace, Option<Class>) {
    let outcome = Outcome::of(&model(source), transition, Effect::from_vector(effect));
    (outcome.pace, outcome.class)
}

#[test]
fn a_drag_changes_the_selected_transition_or_the_least_shared() {
    let model = model("counters x y\np -> q (1, 0)\nq -> p (0, 0)\nq -> p (-2, 1)\np -> p (0, -1)");
    let increments = first_survey(&model).0.increments;
    let changed = |selected| changed_by(&model, &increments, &[0, 1], selected);
    assert_eq!([None, Some(0), Some(3)].map(changed), [1, 0, 1].map(Some));
}

#[test]
fn a_tip_lands_on_the_nearest_point_that_its_cycle_can_reach() {
    let model = model("counters x y z\np -> q (1, 0, 7)\nq -> p (0, -1, 0)\np -> p (1, 1, 1)");
    let reached = |t, cycle: &[usize]| {
        let handle = Handle::new(&model, &[0, 1], t, cycle).unwrap();
        handle.reaching(Vec3::new(-3.4, 2.6, 0.0)).to_vector(3)
    };
    assert_eq!(reached(0, &[0, 1]), [-3, 4, 7]);
    assert_eq!(reached(2, &[2, 2]), [-2, 1, 1]);
    for no_cycle in [&[0][..], &[2], &[0, 9], &[]] {
        assert_eq!(Handle::new(&model, &[0, 1], 0, no_cycle), None);
    }
}

#[test]
fn the_grid_goes_outwards_from_the_present_point() {
    let model = model(example("quadratic"));
    let handle = Handle::new(&model, &[0, 1], 0, &[0, 2]).unwrap();
    let grid = handle.grid(&[0, 1], [7.0, 7.0], 1.0);
    let distances = grid
        .iter()
        .map(|it| (handle.tip_with(it) - handle.tip()).length());
    assert!(distances.is_sorted());
    assert_eq!((grid.len(), &grid[0]), (225, &handle.effect));
}

#[test]
fn every_transition_of_a_component_has_a_handle() {
    for model in random_models(5, 60) {
        for component in model.components() {
            for &t in &component.transitions {
                let cycle = cycle_through(&model, &component.transitions, t).unwrap();
                assert!(cycle.len() <= component.states.len());
                assert_eq!(Handle::new(&model, &[0], t, &cycle).unwrap().times, 1.0);
            }
        }
    }
}

#[test]
fn the_quadratic_line_lies_between_the_linear_and_the_endless_side() {
    let at = |x, y| outcome(example("quadratic"), 3, &[x, y]);
    assert_eq!(at(2, -3), (Pace::Exactly(1), Some(Class::C)));
    assert_eq!(at(3, -3), (Pace::Exactly(2), Some(Class::C)));
    assert_eq!(at(0, 0), (Pace::Endless, Some(Class::C)));
    assert_eq!(at(3, -2), (Pace::Endless, Some(Class::A)));
}

#[test]
fn a_mark_says_no_more_than_holds_with_the_guards_and_the_start() {
    let guarded = "counters x y\nq -> q x-1 if y = 0";
    assert_eq!(outcome(guarded, 0, &[-1, 0]).0, Pace::AtMost(1));
    assert_eq!(outcome(guarded, 0, &[0, 1]).0, Pace::Unknown);
    // From n in every counter it would run for ever.
    assert_eq!(
        outcome(example("vault"), 1, &[0, -2, 2]).0,
        Pace::Exactly(1)
    );
    assert_eq!(outcome(example("vault"), 1, &[0, -1, 1]).0, Pace::Endless);
}

#[test]
fn a_mark_agrees_with_the_verdict_of_the_text_that_its_click_writes() {
    for name in ["vault", "shared-flag", "exponential", "linear"] {
        let document = text::parse(example(name)).unwrap();
        for transition in 0..document.model.transitions.len() {
            for effect in [[0, 0], [-1, 1], [1, -2], [-1, -1]].map(|it| Effect::from_vector(&it)) {
                let mark = Outcome::of(&document.model, transition, effect.clone());
                let edit = Edit::SetEffect { transition, effect };
                let edited = model(&text::apply(&document, example(name), &[edit]));
                let proved = proved(&edited);
                let claim = Answer::of(&edited, &proved).unwrap().claim;
                let agrees = match mark.pace {
                    Pace::Exactly(k) => claim.exact() == Some(&Growth::Power(k.into())),
                    Pace::AtMost(k) => claim.overall.upper <= Growth::Power(k.into()),
                    Pace::Exponential => claim.exact() == Some(&Growth::Superpolynomial),
                    Pace::Terminating => claim.overall.upper < Growth::Endless,
                    Pace::Endless => claim.exact() == Some(&Growth::Endless),
                    Pace::Unknown => !claim.is_exact(),
                };
                assert!(agrees, "{name}, {transition}: {mark:?} but {claim}");
            }
        }
    }
}
