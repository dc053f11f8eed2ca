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
    /// To the id of this number.
    Reference(usize),
    /// Not yet declared, or a reference that leads nowhere.
    Nothing,
}

pub(super) struct Arc {
    /// The numbers of two ids.
    pub ends: [usize; 2],
    pub scope: usize,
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
    numbers: FxHashMap<Rc<str>, usize>,
}

#[derive(Default)]
pub(super) struct Graph {
    pub scopes: Vec<Scope>,
    pub nodes: Vec<Node>,
    pub scope_of_node: Vec<usize>,
    /// TAPAAL's declarations of the nodes that components share.
    pub shared: Vec<Node>,
    pub arcs: Vec<Arc>,
    ids: Vec<(Rc<str>, Named)>,
}

impl Graph {
    pub fn add_scope(&mut self, part: Part) -> usize {
        let numbers = FxHashMap::default();
        self.scopes.push(Scope { part, numbers });
        self.scopes.len() - 1
    }

    pub fn number(&mut self, scope: usize, id: &str) -> usize {
        let numbers = &mut self.scopes[scope].numbers;
        if let Some(&number) = numbers.get(id) {
            return number;
        }
        let id: Rc<str> = id.into();
        numbers.insert(id.clone(), self.ids.len());
        self.ids.push((id, Named::Nothing));
        self.ids.len() - 1
    }

    pub fn id(&self, number: usize) -> &Rc<str> {
        &self.ids[number].0
    }

    pub fn declare(&mut self, number: usize, named: Named, span: Span) -> Result<(), Mistake> {
        let (id, known) = &mut self.ids[number];
        if *known != Named::Nothing {
            let message = format!("the id {} is used twice", cite(id));
            return Err(Mistake::new(span, message));
        }
        *known = named;
        Ok(())
    }

    pub fn node(&self, number: usize) -> Option<usize> {
        match self.ids[number].1 {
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
        for mut number in 0..self.ids.len() {
            while let Named::Reference(next) = self.ids[number].1 {
                self.ids[number].1 = Named::Nothing;
                followed.push(std::mem::replace(&mut number, next));
            }
            let found = self.ids[number].1;
            for reference in followed.drain(..) {
                self.ids[reference].1 = found;
            }
        }
    }
}
