//! The C programs of the Termination Competition, against what other tools have proved of them.
//! They are not ours to ship: `VASS_PROGRAMS` names their folder, which has an `expected.tsv`.

use std::collections::HashMap;
use std::path::PathBuf;

use serde_json::Value;
use vass_playground::{Model, Report, analyze, check};

/// Their `best` is no bound. The first sticks once `range` is 0, as its body then changes nothing.
/// The second squares `x3` about log n times, and then counts it down.
const WRONGLY_BOUNDED: [&str; 2] = [
    "Adapted_from_Stroeder_15__NarrowKonv.c",
    "Lommen_24__non_linear19.c",
];

#[derive(Debug, Default)]
struct Tally {
    polynomial: usize,
    /// Among those from the literature that have a known bound.
    best: usize,
    /// Among those with a `loat_tight` entry.
    tight: usize,
    endless: usize,
}

#[test]
#[ignore = "needs VASS_PROGRAMS; .ci/run runs it"]
fn no_answer_contradicts_a_known_one_and_enough_are_as_good() {
    let folder = PathBuf::from(std::env::var_os("VASS_PROGRAMS").expect("it is set"));
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let mut lines = table.lines().map(|line| line.split('\t'));
    let (columns, mut tally) = (lines.next().unwrap(), Tally::default());
    for cells in lines {
        let row: HashMap<&str, &str> = columns.clone().zip(cells).collect();
        let (file, number) = (row["file"], |column| row[column].parse::<u64>().ok());
        let source = std::fs::read_to_string(folder.join(file)).unwrap();
        let model: Model = source.parse().expect(file);
        let json = analyze(&model).expect(file).to_json();
        check(&model, &Report::from_json(&json).unwrap()).expect(file);

        let answer = json.parse::<Value>().unwrap()["from_start"].take();
        let (upper, is_exact) = (answer["degree"].as_u64(), answer["exact"] == true);
        let lower = answer["at_least"]["degree"].as_u64();
        let lower = lower.or(upper.filter(|_| is_exact));
        let is_endless = answer["verdict"] == "non-terminating";
        let ends = !is_endless && answer["verdict"] != "unknown";
        assert!(!(ends && row["lower"] == "endless"), "{file}");
        assert!(upper.is_none() || upper >= number("lower"), "{file}");
        if let Some(best) = number("best").filter(|_| !WRONGLY_BOUNDED.contains(&file)) {
            assert!(!is_endless && lower <= Some(best), "{file}");
        }

        let is_best = upper.is_some() && upper <= number("best");
        tally.polynomial += usize::from(upper.is_some());
        tally.best += usize::from(is_best && row["literature"] == "1");
        tally.tight += usize::from(upper.is_some() && is_exact && number("loat_tight").is_some());
        tally.endless += usize::from(is_endless);
    }
    println!("{tally:?}");
    assert!(tally.polynomial >= 230 && tally.best >= 95 && tally.tight >= 69 && tally.endless > 0);
}
