//! How a program's steps nest, which tells what is worth taking first.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use crate::model::Program;

pub(super) struct Nesting {
    /// For each place, those that lie deepest and change least first.
    pub leaving: Vec<Vec<usize>>,
    /// For each step, how many loops it stays in.
    pub depth: Vec<usize>,
    /// For each step, the loops that may be entered by it or after it.
    pub reaches: Vec<Vec<bool>>,
}

impl Nesting {
    pub fn of(program: &Program) -> Self {
        let mut leaving = vec![Vec::new(); program.places.len()];
        for (t, step) in program.steps.iter().enumerate() {
            leaving[step.source].push(t);
        }
        let depth = depths(program, &leaving);
        let reaches = reaches(program, &leaving);
        let deepest = |steps: &Vec<usize>| steps.iter().map(|&t| depth[t]).max();
        let deepest = Vec::from_iter(leaving.iter().map(deepest));
        for steps in &mut leaving {
            steps.sort_by_cached_key(|&t| {
                let step = &program.steps[t];
                let ahead = reaches[t].iter().filter(|&&it| it).count();
                let promise = (depth[t], ahead, deepest[step.target]);
                (std::cmp::Reverse(promise), step.update.len())
            });
        }
        Self {
            leaving,
            depth,
            reaches,
        }
    }
}

/// Each strongly connected part is a loop, whose head is its place nearest to the start. Without the
/// steps into that head, the loops inside it are left.
fn depths(program: &Program, leaving: &[Vec<usize>]) -> Vec<usize> {
    let (mut by_distance, mut next) = (vec![0], 0);
    let mut distance = vec![usize::MAX; program.places.len()];
    while let Some(&place) = by_distance.get(next) {
        next += 1;
        for target in leaving[place].iter().map(|&t| program.steps[t].target) {
            if distance[target] == usize::MAX {
                distance[target] = by_distance.len();
                by_distance.push(target);
            }
        }
    }
    let ends = |t: usize| (program.steps[t].source, program.steps[t].target);
    let mut depth = vec![0; program.steps.len()];
    let mut left = Vec::from_iter(0..program.steps.len());
    while !left.is_empty() {
        let edges = left.iter().map(|&t| (ends(t).0 as u32, ends(t).1 as u32));
        let mut head = vec![0; program.places.len()];
        for part in kosaraju_scc(&DiGraph::<(), ()>::from_edges(edges)) {
            let places = || part.iter().map(|node| node.index());
            let nearest = places().min_by_key(|&place| distance[place]);
            places().for_each(|place| head[place] = nearest.unwrap_or(place));
        }
        left.retain(|&t| head[ends(t).0] == head[ends(t).1]);
        left.iter().for_each(|&t| depth[t] += 1);
        left.retain(|&t| head[ends(t).1] != ends(t).1);
    }
    depth
}

fn reaches(program: &Program, leaving: &[Vec<usize>]) -> Vec<Vec<bool>> {
    let enters = |t| Vec::from_iter(program.loops.iter().map(|it| it.entries.contains(&t)));
    let mut reaches = Vec::from_iter((0..program.steps.len()).map(enters));
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (t, step) in program.steps.iter().enumerate().rev() {
            for &next in &leaving[step.target] {
                let ahead = reaches[next].clone();
                for (own, is_ahead) in reaches[t].iter_mut().zip(ahead) {
                    has_grown |= is_ahead && !*own;
                    *own |= is_ahead;
                }
            }
        }
    }
    reaches
}
