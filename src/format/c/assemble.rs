//! From paths to a program, with its variables, places and unknowns numbered and named.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use super::flow::{Flow, Instruction, words};
use super::paths::{Arrivals, Meaning, Path, Unknowns, merged};
use crate::algebra::Linear;
use crate::model::Loop;
use crate::model::program::{Place, Program, Step, Unknown, Value, Variable};

/// What the numbers of a program stand for in its flow.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Origins {
    /// The node of each place.
    pub places: Vec<usize>,
    /// For each variable, the one that it is at the start, and the one that it is from then on.
    pub variables: Vec<(usize, usize)>,
    /// The node of each read of data.
    pub reads: Vec<usize>,
    /// For each step, the node of each of its unknowns.
    pub unknowns: Vec<Vec<usize>>,
}

/// For the node of each place, the variables that matter there.
type Live = BTreeMap<usize, BTreeSet<usize>>;

pub(super) fn assemble(
    source: &str,
    flow: &Flow,
    mut arrivals: Arrivals,
    table: &Unknowns,
) -> (Program, Origins) {
    drop_unreached(&mut arrivals, flow.nodes.len() - 1);
    let live = settle(&mut arrivals, table);
    let mut paths = Vec::from_iter(
        arrivals
            .iter()
            .flat_map(|(to, paths)| paths.iter().map(|path| (path, *to))),
    );
    paths.sort_by_key(|(path, to)| (path.source, path.enters.is_empty(), &path.lines, *to));
    let reads = paths
        .iter()
        .flat_map(|(path, _)| &path.unknowns)
        .map(|&u| table.get(u));
    let reads = reads
        .filter(|it| matches!(it.meaning, Meaning::Data(_)))
        .map(|it| it.node);
    let nodes = |path: &Path| path.unknowns.iter().map(|&u| table.get(u).node).collect();
    let origins = Origins {
        places: arrivals.keys().copied().collect(),
        variables: variables(flow, &live),
        reads: Vec::from_iter(BTreeSet::from_iter(reads)),
        unknowns: paths.iter().map(|(path, _)| nodes(path)).collect(),
    };
    let assembly = Assembly {
        source,
        flow,
        table,
        origins: &origins,
        inputs: &live[&0],
    };
    let entries = |own: usize| {
        (0..paths.len())
            .filter(|&at| paths[at].0.enters.contains(&own))
            .collect()
    };
    let loops = flow.loops.iter().enumerate();
    let program = Program {
        variables: assembly.variables(),
        places: assembly.places(),
        steps: paths
            .iter()
            .map(|(path, to)| assembly.step(path, *to))
            .collect(),
        loops: loops
            .map(|(own, &line)| Loop {
                line,
                entries: entries(own),
            })
            .collect(),
    };
    (program, origins)
}

fn drop_unreached(arrivals: &mut Arrivals, end: usize) {
    let mut reached = BTreeSet::from([0, end]);
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (&to, paths) in arrivals.iter() {
            has_grown |=
                paths.iter().any(|path| reached.contains(&path.source)) && reached.insert(to);
        }
    }
    arrivals.retain(|to, paths| {
        paths.retain(|path| reached.contains(&path.source));
        reached.contains(to)
    });
}

/// Merges paths and drops what no longer matters, until neither helps the other.
fn settle(arrivals: &mut Arrivals, table: &Unknowns) -> Live {
    let mut before = Live::new();
    loop {
        let live = liveness(arrivals, table);
        if live == before {
            return live;
        }
        for (to, paths) in arrivals.iter_mut() {
            *paths = merged(std::mem::take(paths), &live[to], table);
        }
        before = live;
    }
}

fn liveness(arrivals: &Arrivals, table: &Unknowns) -> Live {
    let mut live = Live::from_iter(arrivals.keys().map(|&place| (place, BTreeSet::new())));
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (to, path) in arrivals
            .iter()
            .rev()
            .flat_map(|(to, all)| all.iter().map(move |it| (to, it)))
        {
            let mut needed = Vec::from_iter(path.guard.variables());
            let operands = path
                .unknowns
                .iter()
                .flat_map(|&u| table.get(u).meaning.operands());
            needed.extend(operands.flat_map(Linear::variables));
            for x in &live[to] {
                match path.values.get(x) {
                    Some(value) => needed.extend(value.variables()),
                    None => needed.push(*x),
                }
            }
            let own = live.entry(path.source).or_default();
            needed
                .into_iter()
                .filter(|&x| x < table.first)
                .for_each(|x| has_grown |= own.insert(x));
        }
    }
    live
}

/// What `scanf` reads is one variable with the one that it is read into, where that is possible.
fn variables(flow: &Flow, live: &Live) -> Vec<(usize, usize)> {
    let later = BTreeSet::from_iter(live.range(1..).flat_map(|(_, own)| own).copied());
    let mut first = BTreeMap::from_iter(later.iter().map(|&x| (x, x)));
    for &input in &live[&0] {
        let into = flow.variables[input].read_into;
        let is_free =
            |x: &usize| !later.contains(&input) && !live[&0].contains(x) && first.get(x) == Some(x);
        first.insert(into.filter(is_free).unwrap_or(input), input);
    }
    first
        .into_iter()
        .map(|(later, first)| (first, later))
        .collect()
}

/// `name`, or else the first of `name.2`, `name.3`, … that is not taken.
fn distinct(name: &str, joint: char, taken: &mut FxHashSet<String>) -> String {
    let others = (2..).map(|count| format!("{name}{joint}{count}"));
    let mut names = std::iter::once(name.to_string()).chain(others);
    names
        .find(|name| taken.insert(name.clone()))
        .unwrap_or_default()
}

struct Assembly<'a> {
    source: &'a str,
    flow: &'a Flow,
    table: &'a Unknowns,
    origins: &'a Origins,
    inputs: &'a BTreeSet<usize>,
}

impl Assembly<'_> {
    fn variables(&self) -> Vec<Variable> {
        let mut taken = FxHashSet::default();
        let variable = |(first, later): &(usize, usize)| Variable {
            name: distinct(&self.flow.variables[*later].name, '_', &mut taken),
            is_input: self.inputs.contains(first),
        };
        self.origins.variables.iter().map(variable).collect()
    }

    fn places(&self) -> Vec<Place> {
        let mut taken = FxHashSet::from_iter(["start", "end"].map(String::from));
        let place = |&at: &usize| {
            let node = &self.flow.nodes[at];
            let (name, line) = match &node.instruction {
                _ if at == 0 => ("start".into(), None),
                Instruction::End => ("end".into(), None),
                Instruction::Head(name) => (distinct(name, '.', &mut taken), Some(node.line)),
                _ => (
                    distinct(&format!("line{}", node.line), '.', &mut taken),
                    Some(node.line),
                ),
            };
            Place { name, line }
        };
        self.origins.places.iter().map(place).collect()
    }

    fn step(&self, path: &Path, to: usize) -> Step {
        let Origins {
            places,
            variables,
            reads,
            ..
        } = self.origins;
        let before = variables
            .iter()
            .map(|&(first, later)| if path.source == 0 { first } else { later });
        let numbers = BTreeMap::from_iter(before.chain(path.unknowns.iter().copied()).zip(0..));
        let renumbered = |value: &Linear| {
            let terms = value
                .terms()
                .iter()
                .map(|(x, factor)| (numbers[x], factor.clone()));
            Linear::new(terms, value.constant.clone())
        };
        let unknown = |&number: &usize| {
            let unknown = self.table.get(number);
            let node = &self.flow.nodes[unknown.node];
            let value = match &unknown.meaning {
                Meaning::Data(node) => Value::Data(reads.partition_point(|other| other < node)),
                Meaning::Quotient(a, by) => Value::Quotient(renumbered(a), by.clone()),
                Meaning::Product(a, b) => Value::Product(renumbered(a), renumbered(b)),
                _ => Value::Unfollowed,
            };
            let (line, text) = (node.line, words(self.source, &node.span));
            Unknown { value, line, text }
        };
        let mut guard = path.guard.clone();
        for &input in self.inputs.iter().filter(|_| path.source == 0) {
            let conditions = self.flow.variables[input]
                .values
                .conditions(&Linear::variable(input));
            conditions
                .iter()
                .for_each(|condition| _ = guard.add(condition));
        }
        let update = variables.iter().enumerate().filter_map(|(x, (_, later))| {
            let value = renumbered(path.values.get(later)?);
            (value != Linear::variable(x)).then_some((x, value))
        });
        let place = |node: usize| places.partition_point(|&other| other < node);
        Step {
            source: place(path.source),
            target: place(to),
            unknowns: path.unknowns.iter().map(unknown).collect(),
            guard: guard.conditions().map(|it| renumbered(&it)).collect(),
            update: update.collect(),
            lines: path.lines.iter().copied().collect(),
        }
    }
}
