//! The nodes and arcs as the file has them. Arcs may come before their ends, so an id gets its number
//! when it is first mentioned, and its meaning later.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::arc::Meaning;
use super::fault::Fault;
use super::node::Node;
use crate::format::diagnostic::{Mistake, Span, cite};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Named {
    Node(usize),
    Reference(Id),
    /// Not yet declared, or a reference that leads nowhere.
    Nothing,
}

/// The number of an id. It is short, since a net can have millions of arcs.
pub(super) type Id = u32;

pub(super) struct Arc {
    pub ends: [Id; 2],
    pub scope: u32,
    pub span: Span,
    pub meaning: Result<Meaning, Box<Fault>>,
}

pub(super) enum Part {
    /// The net, or one of TAPAAL's components.
    Component { name: String, is_active: bool },
    /// The page that WoPeD puts in the stead of this transition.
    Subprocess { transition: usize },
}

/// A part of the file with ids of its own.
pub(super) struct Scope {
    pub part: Part,
    numbers: FxHashMap<Rc<str>, Id>,
}

#[derive(Default)]
pub(super) struct Graph {
    pub scopes: Vec<Scope>,
    pub nodes: Vec<Node>,
    pub scope_of_node: Vec<usize>,
    /// TAPAAL's declarations of the nodes that components share.
    pub shared: Vec<Node>,
    pub arcs: Vec<Arc>,
    /// Yasper writes an inhibitor arc from the transition to the place.
    pub is_yaspers: bool,
    ids: Vec<(Rc<str>, Named)>,
}

impl Graph {
    pub fn add_scope(&mut self, part: Part) -> usize {
        let numbers = FxHashMap::default();
        self.scopes.push(Scope { part, numbers });
        self.scopes.len() - 1
    }

    pub fn number(&mut self, scope: usize, id: &str) -> Id {
        let numbers = &mut self.scopes[scope].numbers;
        if let Some(&number) = numbers.get(id) {
            return number;
        }
        let (id, number) = (Rc::<str>::from(id), self.ids.len() as Id);
        numbers.insert(id.clone(), number);
        self.ids.push((id, Named::Nothing));
        number
    }

    pub fn id(&self, number: Id) -> &Rc<str> {
        &self.ids[number as usize].0
    }

    pub fn declare(&mut self, number: Id, named: Named, span: Span) -> Result<(), Mistake> {
        let (id, known) = &mut self.ids[number as usize];
        if *known != Named::Nothing {
            let message = format!("the id {} is used twice", cite(id));
            return Err(Mistake::new(span, message));
        }
        *known = named;
        Ok(())
    }

    pub fn node(&self, number: Id) -> Option<usize> {
        match self.ids[number as usize].1 {
            Named::Node(node) => Some(node),
            _ => None,
        }
    }

    pub fn node_called(&self, scope: usize, id: &str) -> Option<usize> {
        self.node(*self.scopes[scope].numbers.get(id)?)
    }

    /// Gives every reference the meaning of what it leads to. None is followed twice.
    pub fn follow_references(&mut self) {
        let mut followed = Vec::new();
        for mut number in 0..self.ids.len() as Id {
            while let Named::Reference(next) = self.ids[number as usize].1 {
                self.ids[number as usize].1 = Named::Nothing;
                followed.push(std::mem::replace(&mut number, next));
            }
            let found = self.ids[number as usize].1;
            for reference in followed.drain(..) {
                self.ids[reference as usize].1 = found;
            }
        }
    }
}
