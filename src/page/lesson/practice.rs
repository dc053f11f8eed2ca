//! Deals small random models. Links hold only the seed, so the same seed must deal the same
//! models in every release and on every machine: a test holds a set.

use fastrand::Rng;

use super::{Goal, Guess, NamedGrowth, Sheet, Slide, Task};
use crate::analysis::Runner;
use crate::certificate::Class;
use crate::explain::Answer;
use crate::model::Model;

/// A set has two models of each class.
pub(crate) const ROUNDS: usize = 8;

const HINT: &str = "Add up the effects round each cycle, and sketch them. Can some mix of them raise a counter and lower none?";

pub(super) fn deal(seed: u32) -> Sheet {
    let answers = answers(&mut Rng::with_seed(seed.into()));
    let slide = |(round, wanted)| slide(seed, round, wanted);
    Sheet {
        title: "Practice".into(),
        slides: answers.into_iter().enumerate().map(slide).collect(),
    }
}

fn slide(seed: u32, round: usize, wanted: Guess) -> Slide {
    let mut rng = Rng::with_seed(u64::from(seed) << 8 | (round as u64 + 1) << 48);
    let has_answer = |text: &String| {
        let model: Model = text.parse().expect("a dealt text has no mistakes");
        let is_wanted = |proved| Answer::of(&model, &proved).map(Guess::right) == Some(wanted);
        Runner::VERDICT_ONLY.prove(&model).is_ok_and(is_wanted)
    };
    // Every answer is common among its proposals, so this ends after some dozens.
    let model = std::iter::repeat_with(|| propose(&mut rng, wanted)).find(has_answer);
    let goal = Goal::Name {
        class: true,
        growth: true,
    };
    Slide {
        model: model.expect("the proposals never end"),
        task: Some(Task {
            hint: Some(HINT.into()),
            ..Task::new(goal.usual_question(), goal)
        }),
        ..Slide::default()
    }
}

/// The answers of a set. The two models of class C differ in growth, and so do those of class D.
fn answers(rng: &mut Rng) -> Vec<Guess> {
    use NamedGrowth::{Endless, Exponential, Power};
    let mut answers = Vec::new();
    for (class, mut growths) in [
        (Class::A, vec![Endless, Endless]),
        (Class::B, vec![Endless, Endless]),
        (Class::C, vec![Power(1), Power(2), Endless]),
        (Class::D, vec![Power(2), Exponential, Endless]),
    ] {
        for _ in 0..2 {
            let growth = growths.remove(below(rng, growths.len()));
            let answer = Guess {
                class: Some(class),
                growth: Some(growth),
            };
            answers.insert(below(rng, answers.len() + 1), answer);
        }
    }
    answers
}

/// Drawn as a `u32`, since a `usize` differs between WebAssembly and other machines.
fn below(rng: &mut Rng, count: usize) -> usize {
    rng.u32(..count as u32) as usize
}

/// Two states, each with a loop. The shape is the same for every class, so it gives nothing away.
fn propose(rng: &mut Rng, wanted: Guess) -> String {
    // With two counters, class D never terminates.
    let needs_third = wanted.class == Some(Class::D) && wanted.growth != Some(NamedGrowth::Endless);
    let counters = if needs_third || rng.u32(..4) == 0 {
        3
    } else {
        2
    };
    let mut effect = |most: i32| {
        (0..counters)
            .map(|_| rng.i32(-most..=most))
            .collect::<Vec<_>>()
    };
    let [mut first, mut second, there, back] = [2, 2, 1, 1].map(&mut effect);
    // Loops that trade two counters make the slow models, which are rare otherwise.
    if needs_third || rng.u32(..2) == 0 {
        let (give, take) = (rng.i32(1..=2), rng.i32(1..=2));
        first[..2].copy_from_slice(&[-give, take]);
        second[..2].copy_from_slice(&[give + rng.i32(0..=1), -take]);
        if counters == 3 {
            (first[2], second[2]) = (0, 0);
        }
        if needs_third && wanted.growth == Some(NamedGrowth::Power(2)) {
            (first[2], second[0]) = (rng.i32(1..=2), give);
        }
    }
    let mut text = format!(
        "title Practice\ncounters {}\n",
        ["x", "y", "z"][..counters].join(" ")
    );
    for (ends, effect) in [
        ("p -> p", first),
        ("p -> q", there),
        ("q -> q", second),
        ("q -> p", back),
    ] {
        let entries: Vec<String> = effect.iter().map(i32::to_string).collect();
        text += &format!("{ends} ({})\n", entries.join(", "));
    }
    text + "\nstate p at (0, 0)\nstate q at (180, 0)\n"
}
