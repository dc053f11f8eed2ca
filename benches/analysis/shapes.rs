//! Families of models whose answer is known, as `.vass` text. The tests use them too.

use std::fmt::Write;

use fastrand::Rng;

struct Text(String);

impl Text {
    fn new(counters: usize) -> Self {
        let names: Vec<String> = (0..counters).map(|x| format!("x{x}")).collect();
        Self(format!("counters {}\n", names.join(" ")))
    }

    fn add(&mut self, from: &str, to: &str, changes: &[(usize, i64)]) {
        let mut effect = std::collections::BTreeMap::<usize, i64>::new();
        for &(counter, change) in changes {
            *effect.entry(counter).or_default() += change;
        }
        write!(self.0, "{from} -> {to}").unwrap();
        for (counter, change) in effect {
            write!(self.0, " x{counter}{change:+}").unwrap();
        }
        self.0.push('\n');
    }
}

/// A ring of `states` with random chords, each edge as its two ends.
fn tangle(rng: &mut Rng, states: usize, edges: usize) -> Vec<(usize, usize)> {
    let ring = (0..states).map(|q| (q, (q + 1) % states));
    let chords = (states..edges).map(|_| (rng.usize(..states), rng.usize(..states)));
    ring.chain(chords).collect()
}

/// Θ(n²), class C. Hidden weights and state offsets make every cycle lose, but for two loops
/// that undo each other.
pub fn class_c(transitions: usize) -> String {
    const WEIGHTS: [i64; 5] = [3, 1, 4, 2, 5];
    let mut rng = Rng::with_seed(1);
    let mut text = Text::new(6);
    let offsets: Vec<i64> = (0..transitions / 5).map(|_| rng.i64(0..6)).collect();
    for (p, q) in tangle(&mut rng, offsets.len(), transitions - 2) {
        let mut changes: Vec<(usize, i64)> = (0..5).map(|x| (x, rng.i64(-1..=1))).collect();
        let gain: i64 = changes.iter().map(|&(x, change)| WEIGHTS[x] * change).sum();
        changes.push((5, offsets[p] - offsets[q] - gain - rng.i64(1..=2)));
        text.add(&format!("q{p}"), &format!("q{q}"), &changes);
    }
    text.add("q0", "q0", &[(1, 1), (5, -1)]);
    text.add("q1", "q1", &[(1, -1), (5, 1)]);
    text.0
}

/// Θ(n³), class D, in three layers: the gallery's cubic model with a tangle for each state.
pub fn class_d(transitions: usize) -> String {
    let mut rng = Rng::with_seed(2);
    let mut text = Text::new(3);
    let states = transitions / 20;
    for (part, effect) in [[-1, 1, -1], [1, -1, 1], [-1, 1, 1], [1, -1, -1]]
        .iter()
        .enumerate()
    {
        for (p, q) in tangle(&mut rng, states, transitions / 4) {
            let times = rng.i64(1..=3);
            let mut changes: Vec<_> = effect.iter().map(|by| by * times).enumerate().collect();
            if rng.u8(..4) == 0 && q != (p + 1) % states {
                changes.push((rng.usize(..3), -1));
            }
            text.add(&format!("s{part}_{p}"), &format!("s{part}_{q}"), &changes);
        }
    }
    for (p, q, x, by) in [
        (1, 0, 2, -1),
        (0, 1, 2, -1),
        (3, 2, 2, -1),
        (2, 3, 2, -1),
        (0, 2, 0, -1),
        (3, 1, 0, 0),
    ] {
        text.add(&format!("s{p}_0"), &format!("s{q}_0"), &[(x, by)]);
    }
    text.0
}

/// Θ(n²): the paper's quadratic example, over and over, each leading to the next.
pub fn chain(transitions: usize) -> String {
    let mut text = Text::new(2);
    for i in 0..transitions / 5 {
        let (p, q) = (format!("p{i}"), format!("q{i}"));
        text.add(&p, &p, &[(0, -1), (1, 1)]);
        text.add(&p, &q, &[(0, 0)]);
        text.add(&q, &q, &[(0, 1), (1, -1)]);
        text.add(&q, &p, &[(0, -1)]);
        text.add(&q, &format!("p{}", i + 1), &[(0, 0)]);
    }
    text.0
}

/// Θ(n): a strongly connected random net with a place for every four transitions. Each
/// transition loses under hidden place weights.
pub fn wide_net(transitions: usize) -> String {
    let mut rng = Rng::with_seed(3);
    let weights: Vec<i64> = (0..transitions / 4).map(|_| rng.i64(1..=9)).collect();
    let mut text = Text::new(weights.len());
    for (from, to) in tangle(&mut rng, weights.len(), transitions) {
        let (also_from, also_to) = (rng.usize(..weights.len()), rng.usize(..weights.len()));
        let missing = weights[to] + weights[also_to] - weights[also_from];
        let taken = missing.max(0) / weights[from] + 1;
        text.add(
            "net",
            "net",
            &[(from, -taken), (also_from, -1), (to, 1), (also_to, 1)],
        );
    }
    text.0
}

/// Non-terminating, class C: dining philosophers, each of whom thinks, has a fork to the left,
/// holds it, and eats.
pub fn philosophers(transitions: usize) -> String {
    let places = transitions / 3 * 4;
    let mut text = Text::new(places);
    for first in (0..places).step_by(4) {
        let [thinks, left, holds, eats, right] = [0, 1, 2, 3, 5].map(|i| (first + i) % places);
        for changes in [
            &[(thinks, -1), (left, -1), (holds, 1)][..],
            &[(holds, -1), (right, -1), (eats, 1)],
            &[(eats, -1), (thinks, 1), (left, 1), (right, 1)],
        ] {
            text.add("net", "net", changes);
        }
    }
    text.0
}

/// Each stage squares what the one before left: Θ(n^(2^stages)) as a chain, and
/// Θ(n^(2^(stages+1) − 1)) when `looped` into one component.
pub fn squaring(stages: usize, looped: bool) -> String {
    let mut text = Text::new(3 * stages + 1 + usize::from(looped));
    for i in 0..stages {
        let (s, a, b) = (format!("s{i}"), format!("a{i}"), format!("b{i}"));
        let [x, y, z, product] = [0, 1, 2, 3].map(|offset| 3 * i + offset);
        text.add(&s, &s, &[(x, -1), (y, 1), (z, 1)]);
        text.add(&s, &a, &[(x, 0)]);
        text.add(&a, &a, &[(x, 1), (z, -1), (product, 1)]);
        text.add(&a, &b, &[(x, 0)]);
        text.add(&b, &b, &[(x, -1), (z, 1)]);
        text.add(&b, &a, &[(y, -1)]);
        text.add(&b, &format!("s{}", i + 1), &[(x, 0)]);
    }
    let last = format!("s{stages}");
    text.add(&last, &last, &[(3 * stages, -1)]);
    if looped {
        text.add(&last, "s0", &[(3 * stages + 1, -1)]);
    }
    text.0
}
