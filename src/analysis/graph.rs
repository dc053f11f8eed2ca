//! Searches in a weighted state graph: the oracle that stands in for a list of all cycles.

use std::collections::VecDeque;

use dashu_int::IBig;

use crate::model::Subgraph;

pub(super) struct Graph {
    pub edges: Vec<(usize, usize)>,
    /// For each state, the edges into it from other states, each with its source.
    entering: Vec<Vec<(usize, usize)>>,
}

pub(super) enum Search {
    /// Simple cycles of positive weight, each as its edges in order. There is at least one.
    Gaining(Vec<Vec<usize>>),
    /// There is none. This is the weight of the heaviest path from each state.
    Potentials(Vec<IBig>),
}

impl Graph {
    pub fn new(graph: Subgraph) -> Self {
        let mut entering = vec![Vec::new(); graph.states.len()];
        for (edge, &(source, target)) in graph.edges.iter().enumerate() {
            if source != target {
                entering[target].push((edge, source));
            }
        }
        let edges = graph.edges;
        Self { edges, entering }
    }

    pub fn states(&self) -> usize {
        self.entering.len()
    }

    pub fn loops(&self) -> impl Iterator<Item = usize> {
        (0..self.edges.len()).filter(|&edge| self.edges[edge].0 == self.edges[edge].1)
    }

    /// Looks for up to `wanted` gaining cycles.
    pub fn search(&self, weights: &[IBig], wanted: usize) -> Search {
        let mut loops: Vec<usize> = self.loops().filter(|&e| weights[e] > IBig::ZERO).collect();
        if loops.is_empty() {
            return self.heaviest_paths(weights, wanted);
        }
        if loops.len() > wanted {
            loops.select_nth_unstable_by(wanted, |&a, &b| weights[b].cmp(&weights[a]));
            loops.truncate(wanted);
        }
        Search::Gaining(loops.into_iter().map(|edge| vec![edge]).collect())
    }

    /// Bellman-Ford with Tarjan's subtree disassembly, which sees a cycle as soon as it closes.
    fn heaviest_paths(&self, weights: &[IBig], wanted: usize) -> Search {
        let mut potentials = vec![IBig::ZERO; self.states()];
        let mut tree = PathTree::new(self.states());
        let mut queue: VecDeque<usize> = (0..self.states()).collect();
        let mut queued = vec![true; self.states()];
        let mut closed_a_cycle = vec![false; self.edges.len()];
        let mut cycles = Vec::new();
        // One cycle is enough, so further ones get only so much work.
        let mut patience = 2 * self.edges.len();
        while let Some(target) = queue.pop_front() {
            queued[target] = false;
            if !tree.contains(target) {
                continue;
            }
            for &(edge, source) in &self.entering[target] {
                let through = &weights[edge] + &potentials[target];
                if through <= potentials[source] || closed_a_cycle[edge] {
                    continue;
                }
                if tree.below(source).any(|state| state == target) {
                    closed_a_cycle[edge] = true;
                    let onwards = |&edge: &usize| {
                        let state = self.edges[edge].1;
                        (state != source).then(|| tree.first_edge[state])
                    };
                    cycles.push(std::iter::successors(Some(edge), onwards).collect());
                    if cycles.len() == wanted {
                        return Search::Gaining(cycles);
                    }
                    continue;
                }
                potentials[source] = through;
                tree.hang(source, edge, target);
                if !std::mem::replace(&mut queued[source], true) {
                    queue.push_back(source);
                }
            }
            if !cycles.is_empty() {
                patience = patience.saturating_sub(self.entering[target].len());
                if patience == 0 {
                    break;
                }
            }
        }
        if cycles.is_empty() {
            Search::Potentials(potentials)
        } else {
            Search::Gaining(cycles)
        }
    }
}

/// The best paths so far, as a list in preorder. The root is one past the last state.
struct PathTree {
    first_edge: Vec<usize>,
    /// 0 for the root, and for states whose path is out of date.
    depth: Vec<usize>,
    next: Vec<usize>,
    previous: Vec<usize>,
}

impl PathTree {
    fn new(states: usize) -> Self {
        let nodes = states + 1;
        Self {
            first_edge: vec![0; states],
            depth: (0..nodes).map(|node| usize::from(node < states)).collect(),
            next: (0..nodes).map(|node| (node + 1) % nodes).collect(),
            previous: (0..nodes).map(|node| (node + states) % nodes).collect(),
        }
    }

    fn contains(&self, state: usize) -> bool {
        self.depth[state] > 0
    }

    /// The states whose path leads through `top`.
    fn below(&self, top: usize) -> impl Iterator<Item = usize> {
        let first = self.contains(top).then(|| self.next[top]);
        std::iter::successors(first, |&node| Some(self.next[node]))
            .take_while(move |&node| self.depth[node] > self.depth[top])
    }

    /// Gives `state` a new path, along `edge` to `parent`, and drops all that is below it.
    fn hang(&mut self, state: usize, edge: usize, parent: usize) {
        if self.contains(state) {
            let mut after = self.next[state];
            while self.depth[after] > self.depth[state] {
                self.depth[after] = 0;
                after = self.next[after];
            }
            self.link(self.previous[state], after);
        }
        self.first_edge[state] = edge;
        self.depth[state] = self.depth[parent] + 1;
        self.link(state, self.next[parent]);
        self.link(parent, state);
    }

    fn link(&mut self, first: usize, second: usize) {
        self.next[first] = second;
        self.previous[second] = first;
    }
}
