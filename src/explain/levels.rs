//! Growth beyond the polynomials, in words. A level bounds the runs from above, and the one below
//! it does not. So a function that is named, such as a tower of height n, is only a lower bound.

use crate::certificate::Level;
use crate::certificate::rules::ELEMENTARY;

const TOWER: u32 = ELEMENTARY + 1;

/// The highest level that a superpolynomial growth is known to reach, and whether that is its own.
fn least(level: Level) -> (u32, bool) {
    let least = level.at_least.unwrap_or(ELEMENTARY);
    (least, level.at_most == Some(least))
}

pub(super) fn headline(level: Level) -> String {
    match least(level) {
        (ELEMENTARY, false) => "At least exponential".into(),
        (ELEMENTARY, true) => "At least exponential, but elementary".into(),
        (TOWER, _) => "At least a tower of height about n".into(),
        (level, true) => format!("Beyond towers: level {level}"),
        (level, false) => format!("Beyond towers: level {level} or more"),
    }
}

/// What a quantity that outgrows `level` can reach.
pub(super) fn beyond(level: u32) -> String {
    match level + 1 {
        ELEMENTARY => "at least exponential".into(),
        TOWER => "at least a tower of height about n".into(),
        next => format!("beyond towers: level {next} or more"),
    }
}

/// One sentence on why, given the names of the `pumped` counters.
pub(super) fn reason(level: Level, pumped: &str) -> String {
    match least(level) {
        (ELEMENTARY, false) => format!(
            "Every run ends, but the cycles can first pump {pumped} to an exponential size or more."
        ),
        (ELEMENTARY, true) => format!(
            "The cycles can pump {pumped} to an exponential size or more, but a tower of \
             exponentials of fixed height bounds every run."
        ),
        (TOWER, _) => "Every run ends, but an exponential pump can run on its own result about n \
                       times. No tower of fixed height is a bound."
            .into(),
        (level, _) => format!(
            "Every run ends, but {} pumps nest, each repeating the one inside it. Two already \
             make a tower of exponentials.",
            level - 2
        ),
    }
}

pub(super) fn caveat(level: Level) -> Option<String> {
    match (level.at_least, level.at_most) {
        (Some(least), None) => Some(format!(
            "The Grzegorczyk level is {least} or more: no upper bound on it was found within the budget."
        )),
        (_, Some(most)) if level.at_least != level.at_most => {
            Some(format!("The Grzegorczyk level is at most {most}."))
        }
        _ => None,
    }
}

/// What bounds the runs from above, if that is proved.
pub(super) fn ceiling(level: Level) -> Option<String> {
    let level = level.at_most?;
    let meaning = match level {
        ELEMENTARY => "a tower of exponentials of fixed height",
        TOWER => "the tower function, applied a fixed number of times,",
        _ => "a function of the next level",
    };
    Some(format!(
        "No loop can run the outermost pump on its own result again and again, so {meaning} \
         bounds every run. That is level {level} of the Grzegorczyk hierarchy."
    ))
}
