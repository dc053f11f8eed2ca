//! Teaching: a model with a task is an exercise. Lessons, links and practice each supply one.

mod assignment;
mod course;
mod guess;
mod practice;
mod task;
#[cfg(test)]
mod tests;

pub(crate) use assignment::{Assignment, Attempt, Exercise, Kind};
pub(crate) use course::{LESSONS, Lesson, Term, find};
pub(crate) use guess::{Guess, NamedGrowth};
pub(crate) use practice::ROUNDS;
pub(crate) use task::{Goal, Solution, Standing, Target, Task, Work};
