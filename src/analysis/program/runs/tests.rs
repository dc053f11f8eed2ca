use dashu_base::Abs;
use dashu_int::IBig;

use super::find_runs;
use crate::algebra::negative;
use crate::analysis::work::Work;
use crate::certificate::Growth;
use crate::certificate::program::{
    ProgramRun, ProgramRuns, Shown, ShownRun, check_runs, fixes_a_quotient,
};
use crate::format::c::tests::{random_programs, reading};
use crate::model::Program;
use crate::run::{ProgramPlayer, number_of};

/// A run is replayed up to so many steps.
const MOST_STEPS: usize = 3000;

/// With no upper bound, unless every loop has this `degree`.
pub(crate) fn runs_of(program: &Program, degree: Option<u8>, budget: u64) -> ProgramRuns {
    let ceiling = degree.map_or(Growth::Endless, |degree| Growth::Power(degree.into()));
    let ceilings = vec![ceiling; program.loops.len()];
    find_runs(program, &ceilings, &mut Work::limited(budget, &mut |_| ()))
}

/// Each run has been replayed.
fn searched(source: &str, degree: Option<u8>, budget: u64) -> (ProgramRuns, Shown) {
    let program = &*reading(source).program;
    let runs = runs_of(program, degree, budget);
    let json = serde_json::to_string(&runs).unwrap();
    assert_eq!(serde_json::from_str::<ProgramRuns>(&json).unwrap(), runs);
    let shown = check_runs(program, &runs).unwrap_or_else(|error| panic!("{error}\n{source}"));
    let all = (runs.worst.iter().chain(&runs.others)).chain(&runs.endless);
    let checked = (shown.worst.iter().chain(&shown.others)).chain(&shown.endless);
    for (run, shown) in all.zip(checked) {
        for more in [0, 1, 4] {
            assert!(replays(program, run, shown, more), "{json}\n{source}");
        }
    }
    (runs, shown)
}

fn replays(program: &Program, run: &ProgramRun, shown: &ShownRun, more: u64) -> bool {
    let player = ProgramPlayer::new(program, run, run.schedule.from + more);
    let (scale, mut values) = (
        run.scale_from(run.schedule.from + more),
        player.values.clone(),
    );
    let n = run.schedule.n.at(&scale);
    let mut is_right = values.iter().flatten().all(|value| value.abs() <= n);
    let (mut place, mut cost, mut steps) = (0, 0, 0);
    for played in player.take(MOST_STEPS) {
        let (step, all) = (
            &program.steps[played.step],
            [values, played.unknowns].concat(),
        );
        let holds = |condition| match number_of(condition, &all) {
            Some(value) => !negative(&value),
            // A cycle that squares a value soon makes it too long to work out.
            None => run.keeps.is_some() || fixes_a_quotient(program, played.step, condition),
        };
        is_right &= step.source == place && step.guard.iter().all(holds);
        cost += usize::from((program.loops.iter()).any(|it| it.entries.contains(&played.step)));
        (place, values, steps) = (step.target, played.values, steps + 1);
    }
    is_right && (steps == MOST_STEPS || shown.cost.at(&scale) == IBig::from(cost))
}

fn assert_degrees(source: &str, degrees: &[u8]) {
    let (_, shown) = searched(source, degrees.iter().max().copied(), 60_000_000);
    let expected = Vec::from_iter(degrees.iter().map(|&it| Growth::Power(it.into())));
    assert_eq!(shown.loops, expected, "{source}");
}

#[test]
fn bubble_sort_takes_its_exact_number_of_steps() {
    let source = "for (int i = 0; i < n - 1; i++) for (int j = 0; j < n - i - 1; j++) ;";
    let (runs, shown) = searched(source, Some(2), 20_000_000);
    assert_eq!(runs.worst.unwrap().schedule.body.len(), 3);
    assert_eq!(shown.worst.unwrap().cost.at(&[10.into()]), (9 + 45).into());
}

#[test]
fn inputs_are_found_that_make_loops_long() {
    assert_degrees(
        "for (i = a; i <= b; i++) for (j = c; j <= d; j++) ;",
        &[1, 2],
    );
    assert_degrees("if (k == 77 && l == -5) while (x < 0) x += 3;", &[1]);
    assert_degrees("if (step > 0) while (x >= y) x -= step;", &[1]);
    assert_degrees("if (3 * x < 2 * y && y < 2 * x) while (x > 0) x--;", &[1]);
    assert_degrees("int x = nondet(); while (x > 100) x--;", &[1]);
}

#[test]
fn values_may_be_swapped_summed_multiplied_and_divided() {
    assert_degrees("while (x > 0) { int t = x - 1; x = y; y = t; }", &[1]);
    assert_degrees(
        "int s = 0; for (; n > 0; n--) s += n; while (s > 0) s--;",
        &[1, 2],
    );
    assert_degrees("while (x > 0) { x += y; y--; } while (y < 0) y++;", &[1, 1]);
    assert_degrees("for (int i = 0; i < a * b; i++) ;", &[2]);
    assert_degrees("for (int i = 0; i < n / 3; i++) ;", &[1]);
    let tenths = "for (int i = 0; i < n; i++) if (i % 10 == 0) for (int j = 0; j < n; j++) ;";
    assert_degrees(tenths, &[1, 2]);
}

#[test]
fn choices_are_made_in_turn_with_foresight_or_to_save_for_later() {
    let stack = "int h = 0; while (n-- > 0) if (nondet()) h++; else for (int j = 0; j < h; j++) ;";
    assert_degrees(stack, &[1, 2]);
    let brink = "int x = m, y = 0;
        while (x >= 0 && y >= 0) { if (nondet()) { while (y <= m) y++; x--; } y--; }";
    assert_eq!(
        searched(brink, Some(2), 60_000_000).1.loops[0],
        Growth::Power(2_u8.into())
    );
    let saving = "while (x-- > 0) while (y > 0 && nondet()) y--;
        while (y-- > 0) for (int i = 0; i < z; i++) ;";
    assert_degrees(saving, &[1, 1, 1, 2]);
}

#[test]
fn halving_and_doubling_take_a_logarithm() {
    let search = "int lo = 0, hi = n - 1;
        while (lo <= hi) { int mid = (lo + hi) / 2; if (a[mid] < key) lo = mid + 1; else hi = mid - 1; }";
    for (source, expected) in [
        (search, &[(0_u8, 1)][..]),
        ("while (n > 0) n /= 10;", &[(0, 1)]),
        (
            "for (int i = 0; i < n; i++) for (int j = 1; j <= n; j *= 3) ;",
            &[(1, 0), (1, 1)],
        ),
        (
            "for (int g = n / 2; g > 0; g /= 2) for (int i = g; i < n; i++) ;",
            &[(0, 1), (1, 1)],
        ),
        (
            "for (int i = 1; i < n; i *= 2) for (int j = 0; j < i; j++) ;",
            &[(0, 1), (1, 0)],
        ),
        (
            "for (int i = 1; i < n; i *= 2) for (int j = n; j > 1; j /= 2) ;",
            &[(0, 1), (0, 2)],
        ),
    ] {
        let degree = expected.iter().map(|(degree, _)| *degree).max();
        let shown = searched(source, degree, 20_000_000).1;
        let expected = expected
            .iter()
            .map(|&(k, logs)| (Growth::Power(k.into()), logs));
        assert_eq!((shown.loops, shown.logs), expected.unzip(), "{source}");
    }
}

#[test]
fn what_is_not_followed_is_not_chosen() {
    let source = "if ((a ^ b) == 5) for (int i = 0; i < n; i++) ;";
    assert_eq!(
        searched(source, Some(1), 20_000_000).1.loops,
        [Growth::Zero]
    );
}

#[test]
fn endless_runs_have_the_smallest_inputs() {
    for (source, inputs) in [
        ("int i = 0; while (i < n); i++;", &[1][..]),
        ("while (x != 0) x -= 2;", &[1]),
        ("while (x > 1) x *= 2;", &[2]),
        ("while (x % 2 == -1) ;", &[-1]),
        ("while (x > 5000) x++;", &[5001]),
        ("while (x > 1) x = x * x;", &[2]),
        ("for (int i = 0; i < 1000000; i++) ; while (1) ;", &[]),
        ("for (int i = 0; ; i++) for (int j = 0; j < i; j++) ;", &[]),
        (
            "while (x > 1 && x >= 2 * y) { y = x; x = nondet(); }",
            &[2, 0],
        ),
        (
            "int l = 0; while (l < h) { int m = (l + h) / 2; if (a[m]) l = m; else h = m; }",
            &[1],
        ),
    ] {
        let endless = searched(source, None, 60_000_000).0.endless.expect(source);
        let found = Vec::from_iter(endless.inputs.values().map(|value| value.at(&[])));
        assert_eq!(
            found,
            Vec::from_iter(inputs.iter().map(|&it| IBig::from(it))),
            "{source}"
        );
    }
}

#[test]
fn a_loop_that_only_ends_late_is_not_endless() {
    for source in [
        "while (x > 0) { x += y; y--; }",
        "while (0 < a && a < b) { a *= 3; b *= 2; }",
    ] {
        assert_eq!(
            searched(source, None, 20_000_000).0.endless,
            None,
            "{source}"
        );
    }
}

#[test]
fn the_runs_of_random_programs_replay() {
    let (mut growing, mut endless) = (0, 0);
    for source in random_programs(11, 60) {
        let (runs, _) = searched(&source, None, 3_000_000);
        growing += usize::from(runs.worst.is_some());
        endless += usize::from(runs.endless.is_some());
    }
    assert!(growing >= 3 && endless >= 3, "{growing} and {endless}");
}
