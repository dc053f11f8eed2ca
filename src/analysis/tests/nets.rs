//! Nets too large for a whole split in the first report.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::analysis::progress::Task;
use crate::analysis::vectors::SMALL;
use crate::analysis::{Runner, Stage};
use crate::certificate::{Class, Report, Verdict};
use crate::testing::{model, proved, shapes};
use crate::{analyze, check};

#[test]
fn a_large_endless_net_gets_a_brief_proof_and_the_rest_on_request() {
    for (extra, class) in [("", Class::C), ("net -> net x0-1 x1+1 x2+1", Class::D)] {
        let net = model(&format!(
            "counters unused\n{}{extra}",
            shapes::philosophers(4000)
        ));
        let brief = proved(&net);
        assert!(!brief.certificate().has_every_ranking() && Stage::Extras.is_due(&net, &brief));
        let whole = Runner::new(1, true)
            .run(&net, Some(brief.clone()), &mut |_, _| ())
            .unwrap();
        assert!(!Stage::Extras.is_due(&net, &whole));
        let [brief, whole] = [brief, whole].map(|proved| proved.into_report(&net));
        assert_eq!(
            check(&net, &Report::from_json(&brief.to_json()).unwrap()),
            Ok(())
        );
        for report in [&brief, &whole] {
            let found = (report.verdict, report.components[0].class);
            assert_eq!(found, (Verdict::NonTerminating, class));
        }
        let repeating = &whole.certificate.components[0].ranking[0].counts;
        assert_eq!(repeating.len(), net.transitions.len());
    }
}

#[test]
fn a_costly_constant_comes_on_request_and_tells_of_its_progress() {
    let net = model(&shapes::wide_net(600));
    let first = proved(&net);
    assert!(first.claim().constant.is_none() && Stage::Extras.is_due(&net, &first));
    let mut told = Vec::new();
    let fuller =
        Runner::new(1, true).run(&net, Some(first), &mut |progress, _| told.push(progress));
    assert!(fuller.unwrap().claim().constant.is_some());
    told.retain(|progress| progress.task == Task::Constant);
    assert!(told.len() > 2 && told.is_sorted_by(|a, b| a.operations < b.operations));
}

#[test]
fn floating_point_finds_the_constant_of_a_net_within_the_budget() {
    let net = model(&shapes::wide_net(160));
    assert!(net.counters.len() > SMALL && analyze(&net).unwrap().constant.is_some());
}

/// Tokens move among 30 places, and now and then some are lost or made.
fn random_net(rng: &mut Rng) -> String {
    let names: Vec<String> = (0..30).map(|x| format!("x{x}")).collect();
    let mut source = format!("counters {}\n", names.join(" "));
    let (least_taken, most_given, sources) = (rng.u8(1..=2), rng.u8(1..=2), rng.usize(29..=30));
    let targets = rng.usize(29..=30);
    for _ in 0..250 {
        let (from, to) = (rng.usize(..sources), rng.usize(..targets));
        let (taken, given) = (rng.u8(least_taken..=2), rng.u8(1..=most_given));
        if from != to {
            source += &format!("net -> net x{from}-{taken} x{to}+{given}\n");
        }
    }
    source + &"net -> net x0-2 x1+1\n".repeat(20)
}

#[test]
fn the_short_way_and_the_whole_split_agree() {
    let mut rng = Rng::with_seed(11);
    let mut seen = BTreeSet::new();
    for _ in 0..40 {
        let net = model(&random_net(&mut rng));
        let first = analyze(&net).unwrap();
        let whole = super::with_width_1(&net);
        assert_eq!(check(&net, &whole), Ok(()));
        assert_eq!(
            (first.verdict, &first.components),
            (whole.verdict, &whole.components)
        );
        seen.insert((first.components[0].class, first.verdict.to_string()));
    }
    assert_eq!(
        seen.len(),
        5,
        "four classes, and both verdicts in C: {seen:?}"
    );
}
