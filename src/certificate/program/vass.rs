//! The VASS of a cover. A rule that changes a counter in place is an effect. Any other is a weak
//! transfer: one loop takes a counter into a spare one, and a second hands that out.

use std::collections::BTreeMap;
use std::sync::Arc;

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::{Case, Node, Norm, Numbering, Rule, WithLogs, Wording};
use crate::algebra::Linear;
use crate::model::{Effect, Loop, Model, Program, Transition};

/// Its first states are the nodes.
pub(crate) struct Vass {
    pub model: Model,
    /// One for each transition.
    pub origins: Vec<Origin>,
    /// How large each counter is at first.
    pub sizes: Vec<WithLogs>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin {
    pub node: usize,
    /// Its number among the node's cases.
    pub case: usize,
    pub step: usize,
    /// If so, it only prepares the step, and is not counted.
    pub is_transfer: bool,
}

impl Vass {
    /// For nodes that answer their [questions](super::ask).
    pub fn of(program: &Program, nodes: &[Node]) -> Self {
        let mut builder = Builder {
            numbering: Numbering::of(program),
            nodes,
            vass: Self {
                model: Model::default(),
                origins: Vec::new(),
                sizes: Vec::new(),
            },
            uses: FxHashMap::default(),
            spares: FxHashMap::default(),
            log: None,
        };
        for node in nodes {
            builder.add_state(program.places[node.place].name.clone());
        }
        let mut norms = BTreeMap::new();
        for (counter, norm) in nodes.iter().flat_map(|node| &node.counters) {
            norms.entry(*counter).or_insert(norm);
        }
        let wording = Wording::of(program);
        for counter in 0..norms.keys().last().map_or(0, |last| last + 1) {
            let name = norms.get(&counter).map(|norm| wording.norm(norm));
            builder.add_counter(name.unwrap_or_else(|| "0".into()), WithLogs::CONSTANT);
        }
        for (node, own) in nodes.iter().enumerate() {
            for (number, case) in own.cases.iter().enumerate() {
                let origin = Origin {
                    node,
                    case: number,
                    step: case.step,
                    is_transfer: true,
                };
                builder.add_case(case, origin);
            }
        }
        let mut vass = builder.vass;
        let entering = |each: &Loop| Loop {
            line: each.line,
            entries: Vec::from_iter((0..vass.origins.len()).filter(|&t| {
                !vass.origins[t].is_transfer && each.entries.contains(&vass.origins[t].step)
            })),
        };
        vass.model.loops = Some(program.loops.iter().map(entering).collect());
        vass
    }

    /// With the C program that it stands for, which is what an analysis of it then answers.
    pub fn model_of(self, program: &Arc<Program>) -> Model {
        Model {
            program: Some(program.clone()),
            ..self.model
        }
    }
}

struct Builder<'a> {
    numbering: Numbering,
    nodes: &'a [Node],
    vass: Vass,
    uses: FxHashMap<String, usize>,
    /// For each counter that needs one.
    spares: FxHashMap<usize, usize>,
    log: Option<usize>,
}

impl Builder<'_> {
    fn add_state(&mut self, name: String) -> usize {
        let uses = self.uses.entry(name.clone()).or_default();
        *uses += 1;
        self.vass.model.states.push(match *uses {
            1 => name,
            uses => format!("{name}_{uses}"),
        });
        self.vass.model.states.len() - 1
    }

    fn add_counter(&mut self, mut name: String, size: WithLogs) -> usize {
        while self.vass.model.counters.contains(&name) {
            // Without brackets, the prime would seem to belong to the last variable.
            name = match name.contains(' ') && !name.ends_with('′') {
                true => format!("({name})′"),
                false => name + "′",
            };
        }
        self.vass.model.counters.push(name);
        self.vass.sizes.push(size);
        self.vass.sizes.len() - 1
    }

    fn spare(&mut self, counter: usize) -> usize {
        if !self.spares.contains_key(&counter) {
            let name = format!("spare {}", self.vass.model.counters[counter]);
            let spare = self.add_counter(name, WithLogs::CONSTANT);
            self.spares.insert(counter, spare);
        }
        self.spares[&counter]
    }

    fn add(&mut self, ends: [usize; 2], effect: Vec<(usize, i32)>, origin: Origin) {
        self.vass.model.transitions.push(Transition {
            source: ends[0],
            target: ends[1],
            effect: Effect::new(effect),
            guard: Default::default(),
            label: None,
        });
        self.vass.origins.push(origin);
    }

    fn add_case(&mut self, case: &Case, origin: Origin) {
        let Some(target) = case.target else { return };
        let small = |value: &IBig| i32::try_from(value).expect("the questions allow no more");
        let (mut takers, mut effect) = (BTreeMap::<usize, Vec<_>>::new(), Vec::new());
        for ((counter, norm), rule) in self.nodes[target].counters.iter().zip(&case.rules) {
            if origin.node == 0 {
                let size = self.first_size(norm, rule);
                self.vass.sizes[*counter] = size.max(self.vass.sizes[*counter].clone());
                continue;
            }
            let sum = self.as_sum(*counter, rule);
            for (x, factor) in sum.terms() {
                let source = self.numbering.as_counter(*x).expect("a sum has only those");
                (takers.entry(source).or_default()).push((*counter, small(factor)));
            }
            effect.push((*counter, small(&sum.constant)));
        }
        // It has no rule of its own, and is never used up.
        if let Some(log) = self.log.filter(|log| takers.contains_key(log)) {
            takers.entry(log).or_default().push((log, 1));
        }
        takers.retain(|source, own| *own != [(*source, 1)]);

        let (mut taking, mut handing) = (Vec::new(), Vec::new());
        for (&source, own) in &takers {
            let is_refilled = takers.values().flatten().any(|(taker, _)| *taker == source);
            let mut from = source;
            if is_refilled {
                from = self.spare(source);
                taking.push(vec![(source, -1), (from, 1)]);
            }
            handing.push([&own[..], &[(from, -1)]].concat());
        }
        let mut at = origin.node;
        for (name, loops) in [("take", taking), ("give", handing)] {
            if !loops.is_empty() {
                let state = self.add_state(name.into());
                self.add([at, state], Vec::new(), origin);
                (loops.into_iter()).for_each(|effect| self.add([state; 2], effect, origin));
                at = state;
            }
        }
        let is_transfer = false;
        let origin = Origin {
            is_transfer,
            ..origin
        };
        self.add([at, target], effect, origin);
    }

    fn first_size(&self, norm: &Norm, rule: &Rule) -> WithLogs {
        match (norm, rule) {
            (Norm::Linear(_), Rule::Sum(sum)) => {
                let exponents = sum.variables().filter_map(|x| self.numbering.as_power(x));
                WithLogs::power(exponents.max().unwrap_or(0))
            }
            (_, Rule::Refill(_)) => WithLogs::LOG,
            _ => WithLogs::CONSTANT,
        }
    }

    fn as_sum(&mut self, counter: usize, rule: &Rule) -> Linear {
        match rule {
            Rule::Sum(sum) => sum.clone(),
            Rule::Void => Linear::default(),
            Rule::Scale([a, b, _]) if a < b => self.numbering.counter(counter).plus(-1),
            Rule::Keep | Rule::Scale(_) => self.numbering.counter(counter),
            Rule::Refill(_) => {
                let log = self.log;
                let log = log.unwrap_or_else(|| self.add_counter("log n".into(), WithLogs::LOG));
                self.log = Some(log);
                self.numbering.counter(log)
            }
        }
    }
}
