//! What a read or a write through a pointer may reach. That is known only once the whole program
//! has been seen, as an address may be given away further down in a loop.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Lowered, Lowering, Target, Value};
use crate::algebra::Linear;
use crate::format::c::flow::{Instruction, Node, Source};
use crate::format::c::tree::Type;
use crate::format::diagnostic::Span;
use crate::format::limits;

/// Some of the variables.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Reach<'a> {
    /// What an array's element can be: only what a parameter points to.
    Element,
    /// Those whose address is given away.
    Pointed,
    /// Those of this name, in the structs whose address is given away.
    Field(&'a str),
    /// All fields of those structs.
    Structs,
    /// The others that may be this very one.
    SameAs(usize),
    /// The fields of this one, and whether what is written to them is data.
    Within(usize, bool),
    /// The lengths of strings.
    Strings,
    /// That of the string at this address.
    Length(usize),
}

#[derive(Default)]
pub(super) struct Aliases<'a> {
    /// Each with its node, and whether it is of an array's element.
    reads: Vec<(usize, Reach<'a>, bool)>,
    /// Each with the node that it follows.
    writes: Vec<(usize, Reach<'a>, Span)>,
    pub addressed_fields: FxHashSet<&'a str>,
    /// A pointer to a struct has become one to something else.
    pub is_punned: bool,
    /// The addresses that stay the same, and whose strings come from outside.
    pub strings: Vec<usize>,
    /// For each string that is an input, the variable of its length.
    pub lengths: BTreeMap<usize, usize>,
}

impl<'a> Lowering<'a> {
    pub(super) fn give_away(&mut self, pointer: &Value) {
        if let (Target::Variable(variable), Some(_)) = (pointer.target, pointer.of.element()) {
            let cell = &mut self.cells[variable];
            cell.is_given_away = true;
            self.aliases
                .addressed_fields
                .extend(cell.within.map(|it| it.1));
        }
    }

    /// The next node is the read.
    pub(super) fn note_read(&mut self, reach: Reach<'a>, is_element: bool) {
        let node = self.flow.nodes.len();
        self.aliases.reads.push((node, reach, is_element));
    }

    pub(super) fn note_write(&mut self, reach: Reach<'a>, span: &Span) {
        let node = self.flow.nodes.len() - 1;
        self.aliases.writes.push((node, reach, span.clone()));
    }

    /// A name that is not declared may be a string, though it is taken for an `int`.
    pub(super) fn note_write_at(&mut self, address: &Linear, span: &Span) {
        address
            .variables()
            .for_each(|x| self.note_write(Reach::Length(x), span));
    }

    /// The variable, and those that it lies within.
    fn outwards(&self, variable: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(variable), |&x| self.cells[x].within.map(|it| it.0))
    }

    fn is_outside(&self, variable: usize) -> bool {
        self.outwards(variable).any(|x| self.cells[x].is_outside)
    }

    fn is_exposed(&self, variable: usize) -> bool {
        self.is_outside(variable) || self.outwards(variable).any(|x| self.cells[x].is_given_away)
    }

    fn reached(&self, reach: Reach, exposed: &[usize]) -> Vec<usize> {
        let field = |x: usize| self.cells[x].within.map(|it| it.1);
        let is_reached = |&x: &usize| match reach {
            Reach::Element => self.cells[x].is_outside && field(x).is_none(),
            Reach::SameAs(y) => x != y && field(x) == field(y) && self.is_outside(x),
            _ if self.aliases.is_punned => true,
            Reach::Field(name) => field(x) == Some(name),
            Reach::Structs => field(x).is_some(),
            _ => field(x).is_none_or(|name| self.aliases.addressed_fields.contains(name)),
        };
        match reach {
            Reach::Strings => self.aliases.lengths.values().copied().collect(),
            Reach::Length(x) => Vec::from_iter(self.aliases.lengths.get(&x).copied()),
            Reach::SameAs(y) if !self.is_outside(y) => Vec::new(),
            Reach::Within(whole, _) => {
                let (mut found, mut at) = (vec![whole], 0);
                while let Some(&next) = found.get(at) {
                    found.extend(self.cells[next].fields.iter().map(|it| it.1));
                    at += 1;
                }
                found.retain(|&x| x != whole && self.holds_number(x));
                let same = found
                    .iter()
                    .flat_map(|&x| self.reached(Reach::SameAs(x), exposed));
                let same = Vec::from_iter(same.filter(|x| !found.contains(x)));
                [found, same].concat()
            }
            _ => exposed.iter().copied().filter(is_reached).collect(),
        }
    }

    fn holds_number(&self, variable: usize) -> bool {
        let of = &self.cells[variable].of;
        of.is_followed() && !matches!(of, Type::Array(..))
    }

    /// Makes the reads unfollowed that are not free, and gives what to add after each node.
    pub(super) fn effects_of_aliases(&mut self) -> Lowered<BTreeMap<usize, Vec<Node>>> {
        let all = 0..self.cells.len();
        let exposed = Vec::from_iter(all.filter(|&x| self.holds_number(x) && self.is_exposed(x)));
        limits::C_VARIABLES.check_at(exposed.len(), &(0..0))?;
        let mut reached = FxHashMap::default();
        let mut added = BTreeMap::<usize, Vec<Node>>::new();
        for (node, reach, span) in &self.aliases.writes {
            let variables = reached
                .entry(*reach)
                .or_insert_with(|| self.reached(*reach, &exposed));
            self.work += variables.len();
            limits::C_OPERATIONS.check_at(self.work, span)?;
            let source = |x: usize| match reach {
                Reach::Within(whole, true) if self.outwards(x).any(|y| y == *whole) => Source::Data,
                _ => Source::Unfollowed,
            };
            added
                .entry(*node)
                .or_default()
                .extend(variables.iter().map(|&x| Node {
                    instruction: Instruction::Set(x, source(x)),
                    span: span.clone(),
                    line: self.line(span.start),
                }));
        }
        for &(node, reach, is_element) in &self.aliases.reads {
            // A field that the program sets itself, such as the top of a stack, is not its data.
            let is_set =
                matches!(reach, Reach::Field(_)) && !is_element && reached.contains_key(&reach);
            let is_shared = reach != Reach::Element && !self.reached(reach, &exposed).is_empty();
            if let Instruction::Set(_, source) = &mut self.flow.nodes[node].instruction
                && (is_set || is_shared)
            {
                *source = Source::Unfollowed;
            }
        }
        Ok(added)
    }
}
