//! Reading and judging a vector.

use dashu_int::IBig;
use fastrand::Rng;

use super::{all_increments, effects, is_cycle, judge, vector};
use crate::algebra::{dense, negative, positive};
use crate::page::geometry::{Cone, Judgement, Vector, dot, read_vector};
use crate::testing::{case, random_models};

#[test]
fn each_judgement_comes_with_its_reason() {
    let judged = |name, entries: &[i64]| {
        let model = case(name);
        judge(&model, &model.all_transitions(), &vector(entries))
    };
    assert_eq!(judged("quadratic", &[0, 0]), Judgement::Zero);
    assert_eq!(
        judged("quadratic", &[3, 3]),
        Judgement::Good { strict: false }
    );
    assert!(matches!(judged("quadratic", &[1, 2]), Judgement::Violated(v) if v.cycle == [1]));
    assert_eq!(
        judged("class-b", &[-3, -2]),
        Judgement::Negative {
            counters: vec![0, 1]
        }
    );
    assert_eq!(
        judged("unused-counter", &[1, 1, 0]),
        Judgement::Singular { counters: vec![2] }
    );
    assert_eq!(
        judged("exponential", &[0, 0, 1]),
        Judgement::Singular {
            counters: vec![0, 1]
        }
    );
    assert!(matches!(judged("class-c", &[1, 1]), Judgement::Positive(v) if v.cycle == [1]));
    assert_eq!(judged("class-c", &[3, 2]), Judgement::Good { strict: true });
}

#[test]
fn judgements_follow_the_definitions() {
    let mut rng = Rng::with_seed(25);
    let mut kinds = std::collections::HashSet::new();
    for model in random_models(26, 400) {
        for part in model.components() {
            let Some(listed) = all_increments(&model, &part.transitions) else {
                continue;
            };
            let inc = effects(&model, &listed);
            let normals = Cone::opposing(model.counters.len(), &inc).generators();
            let reversible = |v: &Vector| normals.iter().all(|r| dot(r, v).is_zero());
            for _ in 0..6 {
                let r: Vector = model
                    .counters
                    .iter()
                    .map(|_| [-1, 0, 1, 1, 1, 1, 2, 2][rng.usize(..8)].into())
                    .collect();
                let judgement = judge(&model, &part.transitions, &r);
                let is_normal = !inc.iter().any(|v| positive(&dot(v, &r)));
                let all_above = is_normal && r.iter().all(positive);
                let mut neutral = inc.iter().filter(|v| dot(v, &r).is_zero());
                let holds = match &judgement {
                    Judgement::Undecided => false,
                    Judgement::Zero => r.iter().all(IBig::is_zero),
                    Judgement::Violated(v) => {
                        is_cycle(&model, &v.cycle) && positive(&v.weighed(&r))
                    }
                    Judgement::Negative { counters } => is_normal && negative(&r[counters[0]]),
                    Judgement::Singular { counters } => {
                        is_normal && r[counters[0]].is_zero() && !r.iter().any(negative)
                    }
                    Judgement::Positive(v) => {
                        all_above
                            && is_cycle(&model, &v.cycle)
                            && v.weighed(&r).is_zero()
                            && !reversible(&dense(v.effect.clone(), r.len()))
                    }
                    Judgement::Good { strict } => {
                        all_above
                            && *strict == (neutral.clone().count() == 0)
                            && neutral.all(reversible)
                    }
                };
                assert!(holds, "{judgement:?} for {r:?} in {model:?}");
                kinds.insert(std::mem::discriminant(&judgement));
            }
        }
    }
    assert_eq!(kinds.len(), 6);
}

#[test]
fn vectors_are_read_as_people_type_them() {
    let counters = ["x".to_owned(), "free slots".to_owned()];
    for (text, expected) in [
        ("(1, 2)", [1, 2]),
        (" [−1 +2] ", [-1, 2]),
        ("1, 1/2", [2, 1]),
        ("-0.5; .75", [-50, 75]),
        ("free slots = 3", [0, 3]),
        ("free slots=1/3, x=2", [6, 1]),
    ] {
        assert_eq!(
            read_vector(text, &counters),
            Ok(vector(&expected)),
            "{text}"
        );
    }
    for (text, cause) in [
        ("1", "2 numbers"),
        ("1, two", "“two” is not a number"),
        ("1/0 1", "divides by zero"),
        ("y=1", "no counter “y”"),
        ("x=", "missing"),
        ("x=1 2", "needs “=”"),
        ("1.-5 1", "not a number"),
    ] {
        let error = read_vector(text, &counters).unwrap_err();
        assert!(error.contains(cause), "{text}: {error}");
    }
}
