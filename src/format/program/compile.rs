//! From a program's control flow to a model with named states.

use rustc_hash::FxHashMap;

use super::flow::Edge;
use super::reader::Reader;
use super::row;
use crate::format::text::SourceMap;
use crate::model::{Document, Initial, Loop, Model, Start, Transition};

pub(super) struct Compiled<'a> {
    title: Option<String>,
    program: Reader<'a>,
    /// One for each transition.
    edges: Vec<Edge>,
    /// The place of each state, ascending.
    places: Vec<usize>,
}

impl<'a> Compiled<'a> {
    pub fn new(title: Option<String>, mut program: Reader<'a>) -> Self {
        let flow = &mut program.flow;
        flow.shrink();
        let mut edges: Vec<Edge> = flow.edges.drain(..).flatten().collect();
        for edge in &mut edges {
            edge.step.lines.sort_unstable();
            edge.step.lines.dedup();
        }
        edges.sort_by(|a, b| (a.source, &a.step.lines).cmp(&(b.source, &b.step.lines)));
        let ends = edges.iter().flat_map(|edge| [edge.source, edge.target]);
        let mut places: Vec<usize> = ends.chain([flow.start]).collect();
        places.sort_unstable();
        places.dedup();
        Self {
            title,
            program,
            edges,
            places,
        }
    }

    fn state(&self, place: usize) -> usize {
        self.places.partition_point(|&other| other < place)
    }

    pub fn document(self) -> Document {
        let transition = |edge: &Edge| Transition {
            source: self.state(edge.source),
            target: self.state(edge.target),
            effect: edge.step.effect(),
            guard: edge.step.guard(),
            label: None,
        };
        let inputs = self.program.inputs.iter().map(|&x| (x, Initial::N));
        let model = Model {
            states: self.names(),
            transitions: self.edges.iter().map(transition).collect(),
            start: Some(Start::new(self.state(self.program.flow.start), inputs)),
            loops: Some(self.loops()),
            counters: self.program.variables.names,
            ..Model::default()
        };
        Document {
            layout: row::layout(&model),
            model,
            title: self.title,
            ..Document::default()
        }
    }

    fn loops(&self) -> Vec<Loop> {
        let on = |&line: &usize| Loop {
            line,
            entries: Vec::new(),
        };
        let mut loops: Vec<Loop> = self.program.loops.iter().map(on).collect();
        for (t, Edge { step, .. }) in self.edges.iter().enumerate() {
            step.enters.iter().for_each(|&at| loops[at].entries.push(t));
        }
        loops
    }

    /// Each after the statement that begins there and its line: `loop3`, and then `loop3.2`.
    fn names(&self) -> Vec<String> {
        let all = &self.program.flow.places;
        let mut uses = FxHashMap::<String, usize>::default();
        let name = |&place: &usize| {
            let name = match all[place].statement {
                Some((statement, line)) => format!("{statement}{line}"),
                None if place + 1 == all.len() => "end".into(),
                None => "next".into(),
            };
            let count = uses.entry(name.clone()).or_default();
            *count += 1;
            match *count {
                1 => name,
                count => format!("{name}.{count}"),
            }
        };
        self.places.iter().map(name).collect()
    }

    pub fn source_map(&self) -> SourceMap {
        let mut map = SourceMap::default();
        for (t, Edge { step, .. }) in self.edges.iter().enumerate() {
            map.transitions
                .extend(step.lines.iter().map(|&line| (line, t)));
        }
        for (state, &place) in self.places.iter().enumerate() {
            let statement = self.program.flow.places[place].statement;
            map.states.extend(statement.map(|(_, line)| (line, state)));
        }
        map.transitions.sort_unstable();
        map.states.sort_unstable();
        map
    }
}
