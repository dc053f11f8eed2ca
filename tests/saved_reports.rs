//! Reports that a release has written must pass the checker of every later one.

use vass_playground::{Model, Report, check};

/// Each line is a model's text as a JSON string, a tab, and its report. Between them they use
/// every kind of evidence. Never regenerate this file.
const VERSION_1: &str = include_str!("fixtures/reports-v1.tsv");
/// The same, with answers from a start.
const WITH_START: &str = include_str!("fixtures/reports-v1-start.tsv");
/// With levels, and for a program, which must therefore always compile to the same VASS.
const WITH_LEVELS: &str = include_str!("fixtures/reports-v1-levels.tsv");
/// With schedules and a round.
const WITH_RUNS: &str = include_str!("fixtures/reports-v1-runs.tsv");
/// With covers and runs of programs. A C text must therefore always be read as the same steps.
const WITH_COVERS: &str = include_str!("fixtures/reports-v1-covers.tsv");

#[test]
fn version_1_reports_still_check() {
    for line in [VERSION_1, WITH_START, WITH_LEVELS, WITH_RUNS, WITH_COVERS]
        .into_iter()
        .flat_map(str::lines)
    {
        let (source, report) = line.split_once('\t').unwrap();
        let source: String = serde_json::from_str(source).unwrap();
        let model: Model = source.parse().unwrap();
        assert_eq!(
            check(&model, &Report::from_json(report).unwrap()),
            Ok(()),
            "{source}"
        );
    }
    for evidence in [
        "everything",
        "half-space",
        "\"order\"",
        "\"layers\"",
        "\"step\"",
        "\"upper\"",
    ] {
        assert!(VERSION_1.contains(evidence), "{evidence}");
    }
    for evidence in [
        "idle",
        "widened",
        "accelerations",
        "part\":{",
        "endless_run",
    ] {
        assert!(WITH_START.contains(evidence), "{evidence}");
    }
    for evidence in ["\"index\"", "\"needs\"", "other_runs"] {
        assert!(WITH_RUNS.contains(evidence), "{evidence}");
    }
    for evidence in [
        "scale",
        "refill",
        "sizes",
        "conditions",
        "keeps",
        "powers_of",
        "inputs",
    ] {
        assert!(
            WITH_COVERS.contains(&format!("\"{evidence}\"")),
            "{evidence}"
        );
    }
    for claim in ["\"level\":5", "\"loops\":[{"] {
        assert!(WITH_LEVELS.contains(claim), "{claim}");
    }
}
