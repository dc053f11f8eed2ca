//! Runs of a model: taking them step by step, and searching for the longest.

pub(crate) mod c;
mod endless;
mod memo;
mod outcome;
mod playback;
mod player;
mod program;
mod rules;
mod sample;
mod search;
mod simulator;
#[cfg(test)]
mod tests;

pub(crate) use endless::Rounds;
pub(crate) use outcome::{Budget, Length, Limit, Run};
pub(crate) use playback::{Moment, Playback};
pub(crate) use player::{Player, Script};
pub(crate) use program::ProgramPlayer;
#[cfg(test)]
pub(crate) use program::number_of;
pub(crate) use rules::{Blocked, has_size};
pub(crate) use search::Search;
pub(crate) use simulator::{Configuration, Simulator};

/// The transitions that leave each state.
fn outgoing(model: &crate::model::Model) -> Vec<Vec<usize>> {
    let mut outgoing = vec![Vec::new(); model.states.len()];
    for (t, transition) in model.transitions.iter().enumerate() {
        outgoing[transition.source].push(t);
    }
    outgoing
}
