//! Lists the paths from each place of a flow to the next.

mod cases;
mod guard;
mod path;
mod unknowns;

use std::collections::BTreeMap;

pub(super) use self::path::{Path, merged};
pub(super) use self::unknowns::{Meaning, Unknowns};
use super::flow::{Flow, Instruction, Source};
use super::lower::check_size;
use super::slice::Slice;
use crate::format::diagnostic::Mistake;
use crate::format::limits;

/// A statement that more paths reach from one place becomes a place too.
const MOST_PATHS: usize = 12;
/// Any node does that more reach from all places together.
const MOST_IN_ALL: usize = 64;

/// For the node of each place, the paths that end there.
pub(super) type Arrivals = BTreeMap<usize, Vec<Path>>;

struct Walk<'a> {
    flow: &'a Flow,
    slice: &'a Slice,
    unknowns: Unknowns,
    /// The node being passed. Only jumps to heads go back, so every path to it is known by then.
    at: usize,
    waiting: Arrivals,
    ended: Arrivals,
    /// For each node, whether paths may yet split between it and the next head.
    may_split: Vec<bool>,
    work: usize,
    steps: usize,
}

pub(super) fn paths(flow: &Flow, slice: &Slice) -> Result<(Arrivals, Unknowns), Mistake> {
    let mut walk = Walk {
        flow,
        slice,
        unknowns: Unknowns::after(flow.variables.len()),
        at: 0,
        waiting: Arrivals::from([(0, vec![Path::default()])]),
        ended: Arrivals::from([(0, Vec::new())]),
        may_split: may_split(flow, slice),
        work: 0,
        steps: 0,
    };
    for at in 0..flow.nodes.len() {
        walk.at = at;
        for path in walk.arriving()? {
            walk.pass(path)?;
        }
    }
    Ok((walk.ended, walk.unknowns))
}

fn may_split(flow: &Flow, slice: &Slice) -> Vec<bool> {
    let mut found = vec![false; flow.nodes.len()];
    for (at, node) in flow.nodes.iter().enumerate().rev() {
        found[at] = match &node.instruction {
            _ if !slice.matters(at) => found[slice.next[at]],
            Instruction::Head(_) | Instruction::End => false,
            Instruction::Branch(..)
            | Instruction::Set(_, Source::Operation(..) | Source::Wrapped(..)) => true,
            _ => found[at + 1],
        };
    }
    found
}

impl Walk<'_> {
    /// The paths that go on from this node.
    fn arriving(&mut self) -> Result<Vec<Path>, Mistake> {
        let (at, node) = (self.at, &self.flow.nodes[self.at]);
        let mut paths = self.waiting.remove(&at).unwrap_or_default();
        let is_statement = node.instruction == Instruction::Statement;
        if is_statement || paths.len() > MOST_IN_ALL {
            limits::C_STEPS.check_at(paths.len(), &node.span)?;
            paths = merged(paths, &self.slice.live[at], &self.unknowns);
        }
        let from = |source: usize| paths.iter().filter(|path| path.source == source).count();
        let is_crowded = paths.len() > MOST_IN_ALL
            || is_statement && paths.iter().any(|path| from(path.source) > MOST_PATHS);
        let is_head = matches!(node.instruction, Instruction::Head(_) | Instruction::End);
        if is_head || is_crowded && self.may_split[at] {
            self.steps += paths.len();
            self.ended.entry(at).or_default().append(&mut paths);
            paths.push(Path {
                source: at,
                ..Path::default()
            });
        }
        self.work += paths.iter().map(Path::size).sum::<usize>();
        limits::C_STEPS.check_at(self.steps, &node.span)?;
        limits::C_WORK.check_at(self.work, &node.span)?;
        Ok(paths)
    }

    fn pass(&mut self, mut path: Path) -> Result<(), Mistake> {
        let (at, node) = (self.at, &self.flow.nodes[self.at]);
        if matches!(
            node.instruction,
            Instruction::Statement | Instruction::Enter(_)
        ) {
            path.lines.insert(node.line);
        }
        match &node.instruction {
            Instruction::End => {}
            Instruction::Jump(to) => self.send(path, *to),
            Instruction::Branch(..) if !self.slice.matters(at) => {
                let next = self.slice.next[at];
                let is_statement =
                    |at: &usize| self.flow.nodes[*at].instruction == Instruction::Statement;
                let is_plain = |at: &usize| {
                    matches!(
                        self.flow.nodes[*at].instruction,
                        Instruction::Statement | Instruction::Pass | Instruction::Set(..)
                    )
                };
                // Back to the beginning of its statement, where a place may be needed.
                let before = (at + 1..next).rev().take_while(is_plain).find(is_statement);
                self.send(
                    path,
                    before
                        .filter(|&start| self.slice.next[start] == next)
                        .unwrap_or(next),
                );
            }
            Instruction::Branch(test, yes, no) => {
                let (holding, failing) = self.decide(&path, test);
                holding.into_iter().for_each(|path| self.send(path, *yes));
                failing.into_iter().for_each(|path| self.send(path, *no));
            }
            Instruction::Set(variable, source) if self.slice.matters(at) => {
                for (mut path, value) in self.evaluate(path, *variable, source) {
                    check_size(&value, &node.span)?;
                    path.values.insert(*variable, value);
                    path.lines.insert(node.line);
                    self.send(path, at + 1);
                }
            }
            Instruction::Enter(entered) => {
                path.enters.insert(*entered);
                self.send(path, at + 1);
            }
            _ => self.send(path, at + 1),
        }
        Ok(())
    }

    fn send(&mut self, path: Path, to: usize) {
        let goes_back = to <= self.at;
        self.steps += usize::from(goes_back);
        let arrivals = if goes_back {
            &mut self.ended
        } else {
            &mut self.waiting
        };
        arrivals.entry(to).or_default().push(path);
    }
}
