//! From the syntax tree to the flow.

mod aliases;
mod arithmetic;
mod calls;
mod conditions;
mod expressions;
mod initial;
mod library;
mod memory;
mod names;
mod statements;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use self::aliases::Aliases;
pub(super) use self::arithmetic::check_size;
use self::memory::Cell;
use self::names::Binding;
use super::flow::{Flow, Instruction, Node, Source, Values, Variable, words};
use super::tree::{Function, Type, Unit, Uses};
use crate::algebra::Linear;
use crate::format::diagnostic::{Mistake, Span};
use crate::format::limits;

type Lowered<T> = Result<T, Mistake>;
/// Jumps name labels until every node has its number.
type Label = usize;

/// What an expression gives.
#[derive(Clone)]
struct Value {
    /// An unsigned one has not wrapped yet. It is 0 for a type that is not followed, but a
    /// floating element has the data that decide how it compares.
    linear: Linear,
    of: Type,
    target: Target,
}

/// Where a pointer leads, or where a struct is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Unknown,
    Variable(usize),
    /// Into an array, and so to no variable.
    Array,
}

impl Value {
    fn new(linear: Linear, of: Type) -> Self {
        let target = Target::Unknown;
        Self { linear, of, target }
    }

    fn int(number: i64) -> Self {
        Self::new(Linear::constant(number), Type::INT)
    }

    /// The variable that it is, and nothing more.
    fn variable(&self) -> Option<usize> {
        self.linear
            .variables()
            .find(|&x| self.linear == Linear::variable(x))
    }

    fn unfollowed(of: Type) -> Self {
        Self::new(Linear::default(), of)
    }
}

/// A call that is being inlined, or the bare statements.
struct Frame<'a> {
    name: &'a str,
    uses: &'a Uses<'a>,
    scopes: Vec<FxHashMap<&'a str, Binding>>,
    /// Each with where it is first named.
    labels: BTreeMap<&'a str, (Label, Span)>,
    breaks: Vec<Label>,
    continues: Vec<Label>,
    cases: Vec<Vec<Label>>,
    result: Option<usize>,
    exit: Label,
}

/// What the reader of the answer should know.
#[derive(Default)]
pub(super) struct Remarks {
    pub undefined: Vec<String>,
    /// Variables that are global or not declared, and have no initial value.
    pub unset: Vec<usize>,
}

struct Lowering<'a> {
    source: &'a str,
    unit: &'a Unit<'a>,
    functions: FxHashMap<&'a str, &'a Function<'a>>,
    /// The names that some function changes, or that a bare statement takes the address of.
    changed_by_calls: FxHashSet<&'a str>,
    line_starts: Vec<usize>,
    flow: Flow,
    /// One for each variable of the flow.
    cells: Vec<Cell<'a>>,
    /// The node of each, once it is placed.
    labels: Vec<Option<usize>>,
    globals: FxHashMap<&'a str, Binding>,
    /// By where they are declared.
    statics: FxHashMap<(usize, &'a str), usize>,
    /// What they begin with.
    initial: Vec<Node>,
    frames: Vec<Frame<'a>>,
    /// Where each loop of the source begins, as often as it is inlined.
    loops: Vec<usize>,
    may_repeat: bool,
    aliases: Aliases<'a>,
    remarks: Remarks,
    depth: usize,
    work: usize,
}

/// The label of the last node.
const END: Label = 0;

pub(super) fn lower<'a>(source: &'a str, unit: &'a Unit<'a>) -> Lowered<(Flow, Remarks)> {
    let is_break = |at: usize| !source[at..].starts_with("\r\n");
    let breaks = source
        .match_indices(['\n', '\r'])
        .filter(|(at, _)| is_break(*at));
    let changed = unit.functions.iter().flat_map(|it| &it.uses.changed);
    let mut lowering = Lowering {
        source,
        unit,
        functions: unit.functions.iter().map(|it| (it.name, it)).collect(),
        changed_by_calls: changed.chain(&unit.uses.addressed).copied().collect(),
        line_starts: breaks.map(|(at, _)| at + 1).collect(),
        flow: Flow::default(),
        cells: Vec::new(),
        labels: vec![None],
        globals: FxHashMap::default(),
        statics: FxHashMap::default(),
        initial: Vec::new(),
        frames: Vec::new(),
        loops: Vec::new(),
        may_repeat: false,
        aliases: Aliases::default(),
        remarks: Remarks::default(),
        depth: 0,
        work: 0,
    };
    lowering.whole()?;
    lowering.finish()
}

impl<'a> Lowering<'a> {
    fn frame(&mut self) -> &mut Frame<'a> {
        self.frames
            .last_mut()
            .expect("the bare statements have one")
    }

    fn line(&self, at: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= at) + 1
    }

    fn emit(&mut self, instruction: Instruction, span: &Span) {
        self.work += 1;
        self.flow.nodes.push(Node {
            instruction,
            span: span.clone(),
            line: self.line(span.start),
        });
    }

    fn label(&mut self) -> Label {
        self.labels.push(None);
        self.labels.len() - 1
    }

    fn place(&mut self, label: Label, span: &Span) {
        self.labels[label] = Some(self.flow.nodes.len());
        self.emit(Instruction::Pass, span);
    }

    fn variable(&mut self, name: String, of: Type) -> usize {
        let values = match &of {
            Type::Bool => Values::Bit,
            of if of.is_unsigned() => Values::Natural,
            _ => Values::Any,
        };
        self.work += 1;
        self.flow.variables.push(Variable {
            name,
            values,
            scope: 0..0,
            is_parameter: false,
            read_into: None,
        });
        self.cells.push(Cell::new(of));
        self.cells.len() - 1
    }

    fn temporary(&mut self, of: Type, span: &Span) -> usize {
        let variable = self.variable(words(self.source, span), of);
        self.cells[variable].is_private = true;
        variable
    }

    fn computed(&mut self, source: Source, of: Type, span: &Span) -> Linear {
        let variable = self.temporary(of, span);
        self.emit(Instruction::Set(variable, source), span);
        Linear::variable(variable)
    }

    fn nested<T>(
        &mut self,
        span: &Span,
        lower: impl FnOnce(&mut Self) -> Lowered<T>,
    ) -> Lowered<T> {
        self.depth += 1;
        self.work += 1;
        limits::C_NESTING.check_at(self.depth, span)?;
        limits::C_OPERATIONS.check_at(self.work, span)?;
        let result = lower(self);
        self.depth -= 1;
        result
    }

    /// Adds what is known only at the end, and gives every jump its node.
    fn finish(mut self) -> Lowered<(Flow, Remarks)> {
        let last = self.source.trim_end().len();
        self.labels[END] = Some(self.flow.nodes.len());
        self.emit(Instruction::End, &(last..last));
        let mut added = self.effects_of_aliases()?;
        added.entry(0).or_default().append(&mut self.initial);
        let (mut nodes, mut numbers) = (Vec::new(), Vec::new());
        for (at, node) in std::mem::take(&mut self.flow.nodes).into_iter().enumerate() {
            numbers.push(nodes.len());
            nodes.push(node);
            nodes.extend(added.remove(&at).unwrap_or_default());
        }
        let mut loops = self.loops.clone();
        loops.sort_unstable();
        loops.dedup();
        let node_of =
            |label: &mut Label| *label = numbers[self.labels[*label].expect("it is placed")];
        for node in &mut nodes {
            match &mut node.instruction {
                Instruction::Jump(to) => node_of(to),
                Instruction::Branch(_, yes, no) => [yes, no].into_iter().for_each(node_of),
                Instruction::Enter(own) => {
                    *own = loops.partition_point(|&at| at < self.loops[*own])
                }
                _ => {}
            }
        }
        let number = |at: usize| numbers.get(at).copied().unwrap_or(nodes.len());
        for Variable { scope, .. } in &mut self.flow.variables {
            *scope = number(scope.start)..number(scope.end);
        }
        self.flow.loops = loops.iter().map(|&at| self.line(at)).collect();
        self.flow.nodes = nodes;
        Ok((self.flow, self.remarks))
    }
}
