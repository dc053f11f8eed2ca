//! The `vass` command, run as a user runs it.

#[path = "../benches/analysis/shapes.rs"]
#[expect(dead_code, reason = "only some of the shapes are needed here")]
mod shapes;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

const QUADRATIC: &str = "www/examples/quadratic.vass";
const PROGRAM: &str = "www/examples/multiplication.vass";
const LINEAR: &str = "www/examples/linear.vass";
const WATER: &str = "tests/fixtures/nets/water.pnml";
const MUTEX: &str = "tests/fixtures/nets/mutex.spec";

struct Run {
    status: i32,
    out: String,
    err: String,
}

fn vass(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = Command::new(env!("CARGO_BIN_EXE_vass"))
        .args(arguments)
        .env_remove("VASS_URL")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that fails early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run {
        status: output.status.code().unwrap(),
        out,
        err,
    }
}

fn json(text: &str) -> Value {
    text.parse().unwrap()
}

#[test]
fn analyze_is_readable_by_default_and_json_on_request() {
    let plain = vass(&["analyze", QUADRATIC], "");
    assert_eq!((plain.status, &*plain.err), (0, ""));
    assert!(
        plain.out.contains("Θ(n²)") && plain.out.contains("class C"),
        "{}",
        plain.out
    );
    let report = json(&vass(&["analyze", QUADRATIC, "--json"], "").out);
    assert_eq!(
        (&report["version"], &report["degree"]),
        (&1.into(), &2.into())
    );
}

#[test]
fn analyze_reads_standard_input_and_exits_0_for_any_verdict() {
    for arguments in [&["analyze", "--json"][..], &["analyze", "--json", "-"]] {
        let run = vass(arguments, "counters x\nq -> q (1)");
        assert_eq!(
            (run.status, &json(&run.out)["verdict"]),
            (0, &"non-terminating".into())
        );
    }
    assert_eq!(vass(&["analyze", "-", "-"], "").status, 2);
}

#[test]
fn bad_input_exits_2_with_file_line_and_cause() {
    let run = vass(&["analyze"], "counters fuel\nq -> q feul-1\nq -> q (1, 2)");
    assert_eq!((run.status, &*run.out, run.err.lines().count()), (2, "", 2));
    assert!(
        run.err
            .starts_with("<stdin>:2:8: error: unknown counter “feul”; did you mean “fuel”?")
    );
}

#[test]
fn a_bad_file_does_not_stop_the_others() {
    let run = vass(&["analyze", "--json", LINEAR, "absent.vass", QUADRATIC], "");
    assert!(run.status == 2 && run.err.starts_with("absent.vass: error:"));
    let lines: Vec<&str> = run.out.lines().collect();
    for (line, file) in lines.iter().zip([LINEAR, QUADRATIC]) {
        assert_eq!(json(line)["file"], file);
        assert_eq!(vass(&["check", file, "-"], line).status, 0);
    }
    assert_eq!(lines.len(), 2);
}

#[test]
fn check_accepts_only_a_proved_report() {
    let report = vass(&["analyze", "--json", QUADRATIC], "").out;
    let check = |model, report: &[u8]| vass(&["check", model, "-"], report).status;
    let from_powershell: Vec<u8> = format!("\u{feff}{report}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_eq!(check(QUADRATIC, report.as_bytes()), 0);
    assert_eq!(check(QUADRATIC, &from_powershell), 0);
    assert_eq!(check(LINEAR, report.as_bytes()), 1);
    assert_eq!(
        check(
            QUADRATIC,
            report
                .replacen("\"degree\":2", "\"degree\":1", 1)
                .as_bytes()
        ),
        1
    );
    assert_eq!(check(QUADRATIC, &report.as_bytes()[..50]), 1);
    assert_eq!(check("absent.vass", report.as_bytes()), 2);
}

#[test]
fn a_net_gets_the_answer_that_its_owner_wants() {
    let water = vass(&["analyze", WATER], "").out;
    for said in [
        "n tokens in every place",
        "leaves out guards from above",
        "Weights",
    ] {
        assert!(water.contains(said), "{water}");
    }
    let mutex = vass(&["analyze", MUTEX], "").out;
    assert!(
        mutex.contains("can repeat for ever") && mutex.contains("t2"),
        "{mutex}"
    );
}

#[test]
fn a_converted_net_has_the_same_report() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("water.vass");
    let path = path.to_str().unwrap();
    let said = vass(&["convert", WATER, "-o", path], "").err;
    assert!(said.contains("note: The net’s start is its initial marking"));
    assert_eq!(
        vass(&["convert", WATER], "").out,
        std::fs::read_to_string(path).unwrap()
    );
    let report = vass(&["analyze", "--json", path], "").out;
    assert_eq!(report, vass(&["analyze", "--json", WATER], "").out);
    assert_eq!(json(&report)["relaxed"], true);
}

#[test]
fn a_start_is_answered_first() {
    let model = "counters x y\nstart q x=n\nq -> q x-1\nq -> q if y >= 1";
    let verdicts = "From the start: Θ(n) (proof checked)\n\
        From n in every counter: Non-terminating (proof checked)\n";
    let plain = vass(&["analyze"], model).out;
    assert!(
        plain.starts_with(verdicts) && plain.contains("never"),
        "{plain}"
    );
    let without = vass(&["analyze", "--json", QUADRATIC], "").out;
    assert_eq!(json(&without).get("from_start"), Some(&Value::Null));
}

#[test]
fn the_budget_bounds_the_search_from_the_start() {
    let counting = "counters x\nstart q\nq -> q x+1 if x < 50";
    let answer = |budget| {
        let report = json(&vass(&["analyze", "--json", "--budget", budget], counting).out);
        ["verdict", "steps", "budget"].map(|field| report["from_start"][field].to_string())
    };
    assert_eq!(answer("51"), ["\"polynomial\"", "50", "null"]);
    assert_eq!(answer("50"), ["\"unknown\"", "null", "50"]);
    assert_eq!(answer("0"), ["\"unknown\"", "null", "0"]);
    let plain = vass(&["analyze", "--budget", "50"], counting).out;
    assert!(plain.starts_with("From the start: Unknown\n") && plain.contains("50 configurations"));
    assert_eq!(vass(&["analyze", "--budget", "many"], counting).status, 2);
}

#[test]
fn check_covers_the_answer_from_the_start() {
    let mut report = json(&vass(&["analyze", "--json", WATER], "").out);
    let run = vass(&["check", WATER, "-"], report.to_string());
    assert!(run.out.starts_with("From the start: Θ(1) (proof checked)"));
    report["from_start"]["steps"] = 1.into();
    let run = vass(&["check", WATER, "-"], report.to_string());
    assert!(
        run.status == 1 && run.err.contains("`steps`"),
        "{}",
        run.err
    );
}

#[test]
fn link_points_at_the_chosen_playground() {
    let link = |base| vass(&["link", QUADRATIC, "--base", base], "");
    assert!(
        vass(&["link", QUADRATIC], "")
            .out
            .starts_with("http://127.0.0.1:8080/#model=1.")
    );
    assert!(
        link("https://example.org/vass/#old")
            .out
            .starts_with("https://example.org/vass/#model=1.")
    );
    assert_eq!(link("example.org").status, 2);
}

#[test]
fn link_refuses_what_no_browser_would_open() {
    let mut rng = fastrand::Rng::with_seed(1);
    let noise: String = (0..1_100_000).map(|_| rng.alphanumeric()).collect();
    let run = vass(&["link"], format!("p -> q # {noise}"));
    assert_eq!((run.status, &*run.out), (2, ""));
    assert!(
        run.err.contains("1,000,000 characters in a link"),
        "{}",
        run.err
    );
}

#[test]
fn a_warning_has_its_place_and_does_not_stop_the_analysis() {
    let run = vass(
        &["analyze", "--json"],
        "program\ninput x\nwhile x > 0 { xx-- }",
    );
    assert_eq!((run.status, &json(&run.out)["version"]), (0, &1.into()));
    assert!(
        run.err
            .starts_with("<stdin>:3:15: warning: “xx” is never raised")
    );
}

#[test]
fn a_program_gets_a_degree_for_each_loop_and_converts_to_its_vass() {
    let plain = vass(&["analyze", PROGRAM], "").out;
    assert!(plain.contains("line 4  Θ(n)\n  line 6  Θ(n²)"), "{plain}");
    let report = vass(&["analyze", "--json", PROGRAM], "").out;
    assert_eq!(vass(&["check", PROGRAM, "-"], &report).status, 0);
    let converted = vass(&["convert", PROGRAM], "").out;
    let from_start = &json(&vass(&["analyze", "--json"], converted).out)["from_start"];
    assert_eq!(
        (&from_start["degree"], &from_start["loops"]),
        (&2.into(), &Value::Null)
    );
    let refused = vass(&["analyze"], "program\nx *= 2");
    assert!(refused.status == 2 && refused.err.starts_with("<stdin>:2:1: error: a VASS cannot"));
}

#[test]
fn progress_stays_off_standard_output() {
    let run = vass(&["analyze", "--json", "--progress", QUADRATIC], "");
    assert!(
        run.err.starts_with(&format!("{QUADRATIC}: [")),
        "{}",
        run.err
    );
    assert_eq!(json(&run.out)["degree"], 2);
}

#[test]
fn names_cannot_steer_the_terminal() {
    let run = vass(&["analyze"], "\"\\u{1b}[2J\" -> \"\\u{1b}[2J\"");
    assert!(run.out.contains("[2J") && !run.out.contains('\x1b'));
}

#[test]
fn check_says_what_was_dropped_and_what_it_did_not_check() {
    let report = vass(&["analyze", "--json", WATER], "").out;
    let said = vass(&["check", WATER, "-"], &report).out;
    assert!(said.contains("leaves out guards from above"));
    assert!(!said.contains("Not checked"), "{said}");

    let mut report = json(&vass(&["analyze", "--json", QUADRATIC], "").out);
    report["safe"] = true.into();
    report["components"][0]["degree"] = 1.into();
    report["certificate"]["components"][0]["ranking"][1]["remark"] = "none".into();
    let run = vass(&["check", QUADRATIC, "-"], report.to_string());
    assert_eq!(run.status, 0);
    for field in [
        "safe",
        "components.0.degree",
        "certificate.components.0.ranking.1.remark",
    ] {
        assert!(run.out.contains(&format!("“{field}”")), "{}", run.out);
    }
}

#[test]
fn full_adds_what_the_first_report_leaves_out() {
    let net = shapes::philosophers(4000);
    let (first, full) = (
        vass(&["analyze"], &net).out,
        vass(&["analyze", "--full"], &net).out,
    );
    let list = "Transitions that can repeat for ever";
    assert!(first.contains("--full") && !first.contains(list));
    assert!(!full.contains("--full") && full.contains(list));
}

#[test]
fn a_file_that_never_ends_times_out_and_the_next_is_answered() {
    let mut child = Command::new(env!("CARGO_BIN_EXE_vass"))
        .args(["analyze", "--json", "--timeout", "2", "-", QUADRATIC])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let _held_open = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(output.status.code(), Some(4));
    assert!(
        err.starts_with("<stdin>: timed out after 2 s without a verdict"),
        "{err}"
    );
    assert_eq!(json(&out)["degree"], 2);
}

#[test]
fn a_timeout_is_a_positive_number() {
    let status = |seconds| vass(&["analyze", QUADRATIC, "--timeout", seconds], "").status;
    assert_eq!(
        ["600", "1e300", "0", "NaN", "soon"].map(status),
        [0, 0, 2, 2, 2]
    );
}

#[test]
fn run_prints_lengths_or_steps_and_analyze_the_schedule() {
    let lengths = vass(&["run", QUADRATIC, "-n", "2..3"], "").out;
    let steps = vass(&["run", QUADRATIC, "-n", "3", "--steps"], "").out;
    assert_eq!(lengths.lines().count(), 2, "{lengths}");
    assert!(lengths.ends_with(&format!("L(3) = {}\n", steps.lines().count() - 1)));
    assert!(
        steps.starts_with("0  q") && steps.contains("(3, 3)\n1  "),
        "{steps}"
    );

    let worst = vass(&["run", QUADRATIC, "-n", "6", "--worst"], "").out;
    assert_eq!(worst.lines().count(), 1 + 2 * 3 * 3 + 2 * 3);
    let said = vass(&["analyze", QUADRATIC], "").out;
    assert!(
        said.contains("2m² + 2m") && said.contains("\n    repeat m times: q1 → q1"),
        "{said}"
    );

    let endless = vass(&["run", "--steps"], "counters x\nq -> q x+1").out;
    assert!(endless.ends_with("repeat for ever.\n"), "{endless}");
    for arguments in [["-n", "0"], ["-n", "5..2"], ["-n1..3", "--steps"]] {
        let refused = vass(&[&["run", QUADRATIC][..], &arguments].concat(), "");
        assert_eq!((refused.status, &refused.out[..]), (2, ""));
    }
}

#[test]
fn a_c_program_gets_its_own_answer_and_not_that_of_its_vass() {
    let search = vass(&["analyze", "www/examples/binary-search.c"], "");
    assert_eq!((search.status, &*search.err), (0, ""));
    assert!(
        search.out.starts_with("O(log n) (proof checked)\n"),
        "{}",
        search.out
    );
    for words in [
        "between −n and n",
        "line 5  O(log n)",
        "From program to VASS",
    ] {
        assert!(search.out.contains(words), "{words}: {}", search.out);
    }
    assert!(!search.out.contains("every counter:") && !search.out.contains("--full"));

    let slip = vass(&["analyze"], "int i = 0;\nwhile (i < n);\n  i++;\n").out;
    assert!(
        slip.starts_with("Runs for ever, for n = 1 (proof checked)"),
        "{slip}"
    );
    assert!(
        slip.contains("The loop on line 2") && slip.contains("repeat for ever"),
        "{slip}"
    );
}

#[test]
fn the_report_on_a_c_program_checks_with_the_same_headline() {
    for name in ["bubble-sort", "binary-search", "string-matching"] {
        let file = format!("www/examples/{name}.c");
        let report = vass(&["analyze", "--json", &file], "").out;
        let (checked, plain) = (
            vass(&["check", &file, "-"], report),
            vass(&["analyze", &file], ""),
        );
        assert_eq!(checked.status, 0, "{}", checked.err);
        assert_eq!(checked.out.lines().next(), plain.out.lines().next());
        assert!(!checked.out.contains("VASS alone"), "{}", checked.out);
    }
}

#[test]
fn convert_writes_the_vass_that_a_c_program_becomes() {
    let written = vass(&["convert", "www/examples/bubble-sort.c"], "").out;
    assert!(
        written.contains("\"n − i") && written.contains("for5 -> for5"),
        "{written}"
    );
    let alone = vass(&["analyze"], written).out;
    assert!(
        alone.contains("Θ(n²)") && alone.contains("is not the program’s"),
        "{alone}"
    );
}
