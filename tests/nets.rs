//! Petri nets saved by other tools. They are not ours to ship: `VASS_NETS` names a folder with
//! an `expected.tsv` of file, places, transitions, verdict and remark.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use vass_playground::{Model, Report, check};

fn vass(arguments: &[&str], file: &Path) -> Output {
    Command::new(env!("CARGO_BIN_EXE_vass"))
        .args(arguments)
        .arg(file)
        .output()
        .unwrap()
}

#[test]
#[ignore = "needs VASS_NETS; .ci/run runs it"]
fn every_net_has_its_expected_answer() {
    let folder = PathBuf::from(std::env::var_os("VASS_NETS").expect("VASS_NETS is set"));
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = table
        .lines()
        .skip(1)
        .map(|row| row.split('\t').collect())
        .collect();
    assert!(!rows.is_empty());
    for row in rows {
        let [name, places, transitions, verdict, remark, ..] = row[..] else {
            panic!("a short row: {row:?}");
        };
        let file = folder.join(name);
        let analysis = vass(&["analyze", "--json"], &file);
        let [json, said] =
            [analysis.stdout, analysis.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        if verdict == "refused" {
            let causes = if remark.contains("coloured") {
                &["coloured"][..]
            } else {
                &["reset", "transfer"]
            };
            assert_eq!(analysis.status.code(), Some(2), "{name}");
            let names_cause = |line: &str| causes.iter().any(|cause| line.contains(cause));
            assert!(said.lines().all(names_cause), "{said}");
            continue;
        }
        assert!(analysis.status.success(), "{said}");
        let report: Value = json.parse().unwrap();
        assert_eq!(report["verdict"], verdict, "{name}");
        assert_eq!(report["relaxed"], remark == "relaxed", "{name}");

        let model: Model = String::from_utf8(vass(&["convert"], &file).stdout)
            .unwrap()
            .parse()
            .unwrap();
        let sizes = [model.counters().len(), model.transition_count()].map(|size| size.to_string());
        assert_eq!(sizes, [places, transitions], "{name}");
        assert_eq!(
            check(&model, &Report::from_json(&json).unwrap()),
            Ok(()),
            "{name}"
        );
    }
}
