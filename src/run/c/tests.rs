use dashu_int::IBig;
use fastrand::Rng;

use super::{Costs, Ending, Given, Trace};
use crate::format::c::interpreter::{Machine, Stop};
use crate::format::c::tests::{random_programs, reading};
use crate::run::{Length, Limit};
use crate::testing::{model, proved};

const INSERTION: &str = "void sort(int a[], int n) {
    for (int i = 1; i < n; i++)
        for (int j = i; j > 0 && a[j - 1] > a[j]; j--) swap(a, j);
}";

fn cost(source: &str, n: u32) -> Length {
    Costs::new(&reading(source)).measure(n, &mut |_| {})
}

#[test]
fn the_greatest_cost_is_over_all_inputs_and_data() {
    for (source, expected) in [
        (INSERTION, 9 + 45),
        ("while (lo < hi) lo++;", 20),
        ("if (n == -7) for (int i = 0; i < 99; i++);", 99),
        ("while (b != 0) { int r = a % b; a = b; b = r; }", 5),
        ("int k = rand() % 2; for (int i = 0; i < 3; i++);", 3),
        (
            "int main() { int n; scanf(\"%d\", &n); while (n > 0) n /= 2; }",
            4,
        ),
        (
            "int k = get(); if (k >= 0 && k < 20) while (k > 0) k--;",
            19,
        ),
    ] {
        assert_eq!(cost(source, 10), Length::Exactly(expected), "{source}");
    }
    assert_eq!(cost("while (i < n) if (more()) i++;", 1), Length::Infinite);
}

#[test]
fn what_was_not_tried_whole_is_only_a_lower_bound() {
    let at_least = |cost| Length::AtLeast(cost, Limit::Choices);
    assert_eq!(cost("int k = get(); while (k > 0) k--;", 10), at_least(10));
    assert_eq!(cost("while (a + b + c + d > 0) a--;", 10), at_least(40));
    assert_eq!(cost("for (double x = 0; x < n; x++);", 10), at_least(0));
}

#[test]
fn no_random_run_costs_more_than_an_exact_value() {
    let (mut rng, mut exact) = (Rng::with_seed(4), 0);
    for source in random_programs(4, 150) {
        let reading = reading(&source);
        let mut run = || {
            let mut machine = Machine::new(&reading, |_| rng.i8(-2..3).into());
            machine
                .run(&reading.flow, 100, |_| rng.i8(-3..4).into())
                .map(|_| machine.cost())
        };
        // The search would follow an endless run to its limit.
        let Some(costs) = (0..150).map(|_| run()).collect::<Option<Vec<_>>>() else {
            continue;
        };
        let mut search = Costs::new(&reading);
        search.room = 1_000;
        if let Length::Exactly(most) = search.measure(2, &mut |_| {}) {
            assert!(costs.iter().all(|&cost| cost <= most.into()), "{source}");
            exact += 1;
        }
    }
    assert!(exact > 40, "{exact}");
}

#[test]
fn a_trace_has_each_statement_with_its_variables() {
    let reading =
        reading("void f(int n, int k) {\nint sum = 0;\nfor (int i = 0; i < n; i++)\nsum += k;\n}");
    let given = Given {
        inputs: [(1, -4)].into(),
        ..Given::default()
    };
    let trace = Trace::new(&reading, 2, &given, None);
    let lines = trace
        .moments
        .iter()
        .map(|it| reading.flow.nodes[it.node].line);
    assert_eq!(Vec::from_iter(lines), [2, 3, 3, 4, 3, 3, 4, 3, 3, 5]);
    let shown =
        |at| {
            let all = trace.variables(&reading, at).into_iter();
            Vec::from_iter(all.map(|(x, value, is_new)| {
                (&*reading.flow.variables[x].name, value.cloned(), is_new)
            }))
        };
    let value = |number: i8| Some(IBig::from(number));
    assert_eq!(shown(0), [("n", value(2), false), ("k", value(-4), false)]);
    assert_eq!(
        shown(7)[2..],
        [("sum", value(-8), true), ("i", value(1), false)]
    );
    assert_eq!(
        (trace.entries(&reading, 9), trace.ending),
        (vec![2], Ending::Stopped(Stop::Ended))
    );
}

#[test]
fn a_trace_stops_where_a_loop_needs_what_is_not_followed() {
    let ending = |source| Trace::new(&reading(source), 5, &Given::default(), None).ending;
    assert_eq!(
        ending("for (double x = 0; x < n; x++);"),
        Ending::Unfollowed
    );
    assert_eq!(
        ending("double x; while (n--) if (x < n) k++;"),
        Ending::Stopped(Stop::Ended)
    );
    assert_eq!(
        ending("while (9 / n) n--;"),
        Ending::Stopped(Stop::Undefined)
    );
    assert_eq!(ending("while (n) n++;"), Ending::Full);
}

#[test]
fn the_proofs_run_is_played_with_its_data() {
    let played = |source: &str| {
        let proved = proved(&model(source));
        let runs = &proved.start().unwrap().program_runs;
        let run = runs.endless.as_ref().or(runs.worst.as_ref()).unwrap();
        let trace = Trace::new(&reading(source), 20, &Given::default(), Some(run));
        (trace.moments.last().unwrap().cost, trace.ending)
    };
    let (cost, ending) = played(INSERTION);
    assert!(
        cost > 100 && ending == Ending::Stopped(Stop::Ended),
        "{cost}"
    );
    assert_eq!(
        played("int i = 0; while (i < n) if (more()) i++;").1,
        Ending::Full
    );
}
