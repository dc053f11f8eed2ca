//! Answers one question of the proof rules.

use dashu_int::IBig;
use petgraph::unionfind::UnionFind;

use super::split::split;
use super::system::System;
use crate::algebra::sum;
use crate::certificate::Layer;
use crate::certificate::rules::Question;
use crate::model::{Effect, Subgraph};

pub(super) fn answer(question: &Question) -> Layer {
    let (mut weights, mut potentials, mut counts) = (Vec::new(), Vec::new(), Vec::new());
    for edges in independent_pieces(question) {
        let effects = || edges.iter().map(|&edge| &question.effects[edge]);
        let mut rows: Vec<usize> = effects()
            .flat_map(Effect::iter)
            .map(|(row, _)| row)
            .collect();
        rows.sort_unstable();
        rows.dedup();
        let renumber = |(row, change)| (rows.partition_point(|&other| other < row), change);
        let effects = effects()
            .map(|u| Effect::new(u.iter().map(renumber)))
            .collect();
        let graph = Subgraph::from_edges(edges.iter().map(|&edge| question.graph.edges[edge]));
        let states: Vec<usize> = graph
            .states
            .iter()
            .map(|&q| question.graph.states[q])
            .collect();

        let split = split(&System::new(graph, rows.len(), effects));
        weights.extend(rows.into_iter().zip(split.weights));
        potentials.extend(states.into_iter().zip(split.potentials));
        counts.extend(
            edges
                .iter()
                .map(|&edge| question.transitions[edge])
                .zip(split.counts),
        );
    }
    let name_row = |(row, weight): (usize, IBig)| (question.rows[row], weight);
    Layer {
        level: question.level.clone(),
        weights: sum(weights).into_iter().map(name_row).collect(),
        potentials: sum(potentials),
        counts: sum(counts),
    }
}

/// Groups of edges that share neither a state nor a row.
fn independent_pieces(question: &Question) -> Vec<Vec<usize>> {
    let states = question.graph.states.len();
    let mut linked = UnionFind::new(states + question.rows.len());
    for (&(source, target), effect) in question.graph.edges.iter().zip(&question.effects) {
        linked.union(source, target);
        for (row, _) in effect.iter() {
            linked.union(source, states + row);
        }
    }
    let piece_of = linked.into_labeling();
    let mut pieces = vec![Vec::new(); piece_of.len()];
    for (edge, &(source, _)) in question.graph.edges.iter().enumerate() {
        pieces[piece_of[source]].push(edge);
    }
    pieces.retain(|piece| !piece.is_empty());
    pieces
}
