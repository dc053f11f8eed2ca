//! Bad proofs. Each starts from a good report and changes one thing.

use dashu_int::{IBig, UBig};

use crate::analyze;
use crate::certificate::rules::fingerprint;
use crate::certificate::*;
use crate::model::Model;
use crate::testing::{case, conformance};

fn reports() -> impl Iterator<Item = (String, Model, Report)> {
    conformance().into_iter().take(60).map(|case| {
        let report = analyze(&case.model).unwrap();
        (case.name, case.model, report)
    })
}

fn changed(report: &Report, change: impl FnOnce(&mut Report)) -> Report {
    let mut report = report.clone();
    change(&mut report);
    report
}

#[track_caller]
fn assert_rejected(name: &str, cause: &str, change: impl FnOnce(&mut Report)) {
    let model = case(name);
    let error = check(&model, &changed(&analyze(&model).unwrap(), change)).unwrap_err();
    assert!(error.to_string().contains(cause), "{error}");
}

fn neighbours(degree: &Degree) -> Vec<Degree> {
    match degree.finite() {
        None => vec![Degree::LINEAR],
        Some(k) if k.is_zero() => vec![Degree::LINEAR],
        Some(k) => vec![
            Some(k + UBig::ONE).into(),
            Some(k - UBig::ONE).into(),
            Degree::Exponential,
        ],
    }
}

#[test]
fn any_changed_claim_is_rejected() {
    for (name, model, report) in reports() {
        let mut lies = vec![
            changed(&report, |r| r.relaxed = true),
            changed(&report, |r| r.constant = Some("7/3".into())),
        ];
        for verdict in [
            Verdict::Polynomial,
            Verdict::Superpolynomial,
            Verdict::NonTerminating,
        ] {
            lies.push(changed(&report, |r| r.verdict = verdict));
        }
        for degree in neighbours(report.degree.as_ref().unwrap_or(&Degree::Exponential)) {
            lies.push(changed(&report, |r| r.degree = Some(degree)));
        }
        for index in 0..report.components.len() {
            for class in [Class::A, Class::B, Class::C, Class::D] {
                lies.push(changed(&report, |r| r.components[index].class = class));
            }
            lies.push(changed(&report, |r| drop(r.components[index].states.pop())));
        }
        for (t, degree) in report
            .transition_degrees
            .iter()
            .flatten()
            .enumerate()
            .take(6)
        {
            let lie = |degree| {
                changed(&report, |r| {
                    r.transition_degrees.as_mut().unwrap()[t] = degree
                })
            };
            lies.extend(neighbours(degree).into_iter().map(lie));
        }
        for (x, degree) in report.counter_degrees.iter().flatten().enumerate().take(4) {
            let lie =
                |degree| changed(&report, |r| r.counter_degrees.as_mut().unwrap()[x] = degree);
            lies.extend(neighbours(degree).into_iter().map(lie));
        }
        for lie in lies.iter().filter(|lie| **lie != report) {
            assert!(check(&model, lie).is_err(), "{name}: {}", lie.to_json());
        }
    }
}

#[test]
fn any_missing_piece_is_rejected() {
    for (name, model, report) in reports() {
        let mut cuts = vec![
            changed(&report, |r| r.certificate.endless_walk = None),
            changed(&report, |r| r.certificate.constant = None),
        ];
        for (index, proof) in report.certificate.components.iter().enumerate() {
            let cut = |cut: &dyn Fn(&mut ComponentProof)| {
                changed(&report, |r| cut(&mut r.certificate.components[index]))
            };
            cuts.push(changed(&report, |r| drop(r.components.remove(index))));
            cuts.push(changed(&report, |r| {
                r.components.remove(index);
                r.certificate.components.remove(index);
            }));
            cuts.push(cut(&|proof| proof.span = None));
            cuts.push(cut(&|proof| proof.passes.clear()));
            cuts.extend(
                (0..proof.ranking.len()).map(|at| cut(&|proof| drop(proof.ranking.remove(at)))),
            );
            cuts.push(cut(&|proof| drop(proof.ranking[0].weights.pop())));
            cuts.push(cut(&|proof| drop(proof.ranking[0].counts.pop())));
            if let Some(Pass {
                layers: Some(layers),
                ..
            }) = proof.passes.first()
            {
                cuts.push(cut(&|proof| proof.passes[0].layers = None));
                let without =
                    |at| cut(&|proof| drop(proof.passes[0].layers.as_mut().unwrap().remove(at)));
                cuts.extend((0..layers.len()).map(without));
            }
        }
        for cut in cuts.iter().filter(|cut| **cut != report) {
            assert!(check(&model, cut).is_err(), "{name}: {}", cut.to_json());
        }
    }
}

fn first_layer(report: &mut Report) -> &mut Layer {
    &mut report.certificate.components[0].ranking[0]
}

#[test]
fn a_weight_or_count_that_breaks_a_layer_is_rejected() {
    assert_rejected("quadratic", "raises the weighted sum", |r| {
        first_layer(r).weights[0].1 += 1
    });
    assert_rejected("quadratic", "not positive", |r| {
        first_layer(r).weights[0].1 = IBig::ZERO
    });
    assert_rejected("quadratic", "neither paid for", |r| {
        first_layer(r).potentials.clear()
    });
    assert_rejected("quadratic", "lowers counter x", |r| {
        first_layer(r).counts[0].1 += 1
    });
    assert_rejected("quadratic", "as often as", |r| {
        first_layer(r).counts.insert(0, (0, IBig::ONE))
    });
    assert_rejected("quadratic", "model lacks", |r| {
        first_layer(r).counts.push((99, IBig::ONE))
    });
    assert_rejected("quadratic", "out of order", |r| {
        first_layer(r).counts.reverse()
    });
    assert_rejected("quadratic", "does not exist", |r| {
        first_layer(r).weights[1].0.counter = 7
    });
    assert_rejected("quadratic", "layer of degree 1", |r| {
        first_layer(r).degree += UBig::ONE
    });
}

#[test]
fn evidence_for_the_wrong_class_is_rejected() {
    let counts = vec![(0, IBig::ONE), (1, IBig::ONE)];
    assert_rejected("class-b", "no effect", |r| {
        r.certificate.components[0].span = Some(SpanProof::Everything {
            counts: counts.clone(),
        });
    });
    for normal in [vec![], vec![(0, IBig::NEG_ONE)]] {
        let span = SpanProof::HalfSpace {
            normal,
            potentials: vec![],
        };
        assert_rejected("class-a", "not a normal", |r| {
            r.certificate.components[0].span = Some(span)
        });
    }
    let line = crate::testing::model("counters x y\nq -> q (1, 1)\nq -> q (-1, -1)");
    let lie = changed(&analyze(&line).unwrap(), |r| {
        r.components[0].class = Class::A;
        r.certificate.components[0].span = Some(SpanProof::Everything { counts });
    });
    assert!(
        check(&line, &lie)
            .unwrap_err()
            .to_string()
            .contains("full rank")
    );
}

#[test]
fn a_broken_walk_is_rejected() {
    let rejected = |cause, change: fn(&mut EndlessWalk)| {
        assert_rejected("non-terminating-class-c", cause, |r| {
            change(r.certificate.endless_walk.as_mut().unwrap())
        });
    };
    rejected("runs out", |walk| walk.counters.clear());
    rejected("not a walk", |walk| walk.order.as_mut().unwrap().swap(0, 1));
    rejected("does not match", |walk| {
        walk.order.as_mut().unwrap().push(99)
    });
    rejected("start state", |walk| walk.state = 5);
    rejected("start state", |walk| walk.counts.clear());
    rejected("lowers a counter", |walk| {
        walk.counts = vec![(1, IBig::ONE)]
    });
}

#[test]
fn a_constant_needs_both_sides() {
    let rejected = |cause, change: fn(&mut ConstantProof)| {
        assert_rejected("class-c", cause, |r| {
            change(r.certificate.constant.as_mut().unwrap())
        });
    };
    rejected("do not meet", |proof| proof.budget += 1);
    rejected("more than its budget", |proof| proof.counts[0].1 += 1);
    rejected("less than a step", |proof| proof.step += 1);
    rejected("must be positive", |proof| proof.step = IBig::ZERO);
}

#[test]
fn a_report_for_another_model_is_rejected_even_with_its_fingerprint() {
    let examples: Vec<_> = reports().take(16).collect();
    for (name, model, _) in &examples {
        for (other, _, report) in examples.iter().filter(|(other, ..)| other != name) {
            assert!(
                check(model, report)
                    .unwrap_err()
                    .to_string()
                    .contains("another model")
            );
            let forged = changed(report, |r| r.certificate.model = fingerprint(model));
            assert!(check(model, &forged).is_err(), "{other} for {name}");
        }
    }
}

#[test]
fn damaged_json_never_panics_or_changes_a_claim() {
    let mut rng = fastrand::Rng::with_seed(7);
    for (name, model, report) in reports().take(30) {
        for _ in 0..60 {
            let mut json = report.to_json().into_bytes();
            let digits: Vec<usize> = (0..json.len())
                .filter(|&at| json[at].is_ascii_digit())
                .collect();
            json[digits[rng.usize(..digits.len())]] = b"0123456789-"[rng.usize(..11)];
            if let Ok(damaged) = Report::from_json(std::str::from_utf8(&json).unwrap())
                && check(&model, &damaged).is_ok()
            {
                let claims = Report {
                    certificate: report.certificate.clone(),
                    worst_run: report.worst_run.clone(),
                    exponential_run: report.exponential_run.clone(),
                    ..damaged
                };
                assert_eq!(claims, report, "{name}");
            }
        }
    }
}

#[test]
fn a_newer_report_says_so() {
    let error = Report::from_json(r#"{"version": 2}"#).unwrap_err();
    assert!(error.to_string().contains("version 2"));
}

#[test]
fn components_out_of_order_are_rejected() {
    assert_rejected("linear", "their order", |r| r.components.reverse());
    assert_rejected("quadratic", "their order", |r| {
        r.components[0].states.reverse()
    });
    assert_rejected("linear", "out of order", |r| {
        r.components.reverse();
        r.certificate.components.reverse();
    });
}

#[test]
fn a_report_cannot_ask_for_more_work_than_its_model_allows() {
    for width in [0, 1025, 1_000_000_000] {
        assert_rejected("squaring-1", "from 1 to 1024", |r| {
            r.certificate.width = width
        });
    }
    assert_rejected("quadratic", "twice", |r| {
        let passes = &mut r.certificate.components[0].passes;
        passes.push(passes[0].clone());
    });
}

#[test]
fn a_brief_proof_shows_its_class_and_nothing_else() {
    let checked = |source: &str, class, normal: &[i32], counts: &[i32]| {
        let model = crate::testing::model(source);
        let list =
            |values: &[i32]| crate::algebra::sum(values.iter().map(|&v| v.into()).enumerate());
        let report = changed(&analyze(&model).unwrap(), |r| {
            r.components[0].class = class;
            let proof = &mut r.certificate.components[0];
            (proof.ranking, proof.span) = (Vec::new(), None);
            proof.brief = Some(BriefProof {
                normal: list(normal),
                potentials: Vec::new(),
                counts: list(counts),
            });
        });
        check(&model, &report).map_err(|error| error.to_string())
    };
    let swaps = "counters x y z\nq -> q x-1 y+1\nq -> q x+1 y-1";
    let pumps = &format!("{swaps} z+1");
    let pumps_later = &format!("{swaps}\nq -> r z+0\nr -> r z+1");
    assert_eq!(checked(swaps, Class::C, &[1, 1, 1], &[]), Ok(()));
    assert_eq!(checked(pumps, Class::D, &[1, 1, 0], &[1, 1]), Ok(()));
    for (outcome, cause) in [
        (checked(swaps, Class::D, &[1, 1, 1], &[]), "their classes"),
        (
            checked(swaps, Class::D, &[1, 1, 0], &[1, 1]),
            "class D needs",
        ),
        (checked(swaps, Class::C, &[1, 1, -1], &[]), "not positive"),
        (checked(pumps, Class::C, &[1, 1, 1], &[]), "not a normal"),
        (checked(pumps, Class::C, &[1, 1, 0], &[]), "class D needs"),
        (checked(pumps, Class::D, &[], &[1, 1]), "not a normal"),
        (
            checked(pumps, Class::D, &[1, 1, 0], &[1, 2]),
            "class D needs",
        ),
        (
            checked(pumps_later, Class::D, &[1, 1, 0], &[0, 0, 0, 1]),
            "class D needs",
        ),
        (
            checked("counters x\nq -> q x-1", Class::C, &[1], &[]),
            "walk is missing",
        ),
    ] {
        let error = outcome.unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}
