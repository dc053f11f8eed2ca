//! Finds the instructions and the variables on which it depends how often loops are entered.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::flow::{self, Flow, Instruction, Operator, Source, Values};
use crate::algebra::Linear;
use crate::format::diagnostic::Mistake;
use crate::format::limits;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Slice {
    /// For each node, the variables whose values before it matter.
    pub live: Vec<Rc<BTreeSet<usize>>>,
    /// For each node, the first from there on that matters. A branch whose arms do the same does not.
    pub next: Vec<usize>,
    /// For each variable, whether it is plainly never below 0 while it matters.
    pub is_natural: Vec<bool>,
}

impl Slice {
    pub(super) fn of(flow: &Flow) -> Result<Self, Mistake> {
        let mut slice = Self {
            live: vec![Rc::default(); flow.nodes.len()],
            next: (0..flow.nodes.len()).collect(),
            is_natural: Vec::new(),
        };
        let mut work = 0;
        while slice.go_backwards(flow, &mut work)? {}
        slice.is_natural = slice.naturals(flow);
        Ok(slice)
    }

    pub fn matters(&self, node: usize) -> bool {
        self.next[node] == node
    }

    /// Whether more was found to matter at some head, which the nodes after it have yet to learn.
    fn go_backwards(&mut self, flow: &Flow, work: &mut usize) -> Result<bool, Mistake> {
        // Nodes from which the same happens get the same number.
        let mut futures = Vec::from_iter(0..flow.nodes.len());
        let mut known = FxHashMap::default();
        let mut has_grown = false;
        for (at, node) in flow.nodes.iter().enumerate().rev() {
            let (after, other) = match node.instruction {
                Instruction::End => continue,
                Instruction::Jump(to) => (to, to),
                Instruction::Branch(_, yes, no) => (yes, no),
                _ => (at + 1, at + 1),
            };
            let mut live = self.live[after].clone();
            let matters = match &node.instruction {
                Instruction::Head(_) => {
                    live = union(&live, &self.live[at]);
                    has_grown |= live.len() > self.live[at].len();
                    true
                }
                Instruction::Enter(_) => true,
                Instruction::Set(x, source) if live.contains(x) => {
                    let live = Rc::make_mut(&mut live);
                    live.remove(x);
                    live.extend(source.operands().into_iter().flat_map(Linear::variables));
                    let same = (source, *x, futures[after]);
                    futures[at] = *known.entry(same).or_insert(at);
                    true
                }
                Instruction::Branch(test, ..) if futures[after] != futures[other] => {
                    live = union(&live, &self.live[other]);
                    Rc::make_mut(&mut live).extend(test.value().variables());
                    true
                }
                _ => false,
            };
            if !matters {
                (futures[at], self.next[at]) = (futures[after], self.next[after]);
            } else {
                self.next[at] = at;
            }
            *work += 1 + usize::from(matters) * live.len();
            limits::C_VARIABLES.check_at(live.len(), &node.span)?;
            limits::C_WORK.check_at(*work, &node.span)?;
            self.live[at] = live;
        }
        Ok(has_grown)
    }

    fn naturals(&self, flow: &Flow) -> Vec<bool> {
        let is_typed = |x: usize| flow.variables[x].values != Values::Any;
        let all = 0..flow.variables.len();
        let mut naturals = Vec::from_iter(all.map(|x| is_typed(x) || !self.live[0].contains(&x)));
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (at, node) in flow.nodes.iter().enumerate() {
                let Instruction::Set(x, source) = &node.instruction else {
                    continue;
                };
                let is_natural = |value: &Linear| flow::is_natural(value, |y| naturals[y]);
                let stays = match source {
                    Source::Linear(value) => is_natural(value),
                    Source::Operation(Operator::Times, a, b) => is_natural(a) && is_natural(b),
                    Source::Operation(Operator::Divide | Operator::Remainder, a, b) => {
                        is_natural(a) && is_natural(&b.plus(-1))
                    }
                    _ => false,
                };
                if self.matters(at) && naturals[*x] && !stays && !is_typed(*x) {
                    (naturals[*x], has_changed) = (false, true);
                }
            }
        }
        naturals
    }
}

fn union(a: &Rc<BTreeSet<usize>>, b: &BTreeSet<usize>) -> Rc<BTreeSet<usize>> {
    match b.is_subset(a) {
        true => a.clone(),
        false => Rc::new(a.union(b).copied().collect()),
    }
}
