//! Answers one question of the proof rules.

use dashu_int::IBig;
use petgraph::unionfind::UnionFind;

use super::split::split;
use super::system::System;
use super::work::Work;
use crate::algebra::{index_in, sum};
use crate::certificate::Layer;
use crate::certificate::rules::Question;
use crate::model::Subgraph;

/// `None` if the budget runs out.
pub(super) fn answer(question: &Question, work: &mut Work) -> Option<Layer> {
    let (mut weights, mut potentials, mut counts) = (Vec::new(), Vec::new(), Vec::new());
    for Piece { edges, rows } in independent_pieces(question) {
        let renumbered =
            |&edge: &usize| question.effects[edge].renumbered(|row| Some(index_in(&rows, row)));
        let effects = edges.iter().map(renumbered).collect();
        let graph = Subgraph::from_edges(edges.iter().map(|&edge| question.graph.edges[edge]));
        let states: Vec<usize> = graph
            .states
            .iter()
            .map(|&q| question.graph.states[q])
            .collect();

        let split = split(&System::new(graph, rows.len(), effects), work)?;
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
    Some(Layer {
        degree: question.degree.clone(),
        weights: sum(weights).into_iter().map(name_row).collect(),
        potentials: sum(potentials),
        counts: sum(counts),
    })
}

/// Edges, and the rows that they change, ascending.
#[derive(Clone, Default)]
struct Piece {
    edges: Vec<usize>,
    rows: Vec<usize>,
}

/// Pieces that share neither a state nor a row.
fn independent_pieces(question: &Question) -> Vec<Piece> {
    let states = question.graph.states.len();
    let mut linked = UnionFind::new(states + question.rows.len());
    for (&(source, target), effect) in question.graph.edges.iter().zip(&question.effects) {
        linked.union(source, target);
        for (row, _) in effect.iter() {
            linked.union(source, states + row);
        }
    }
    let piece_of = linked.into_labeling();
    let mut pieces = vec![Piece::default(); piece_of.len()];
    for (edge, &(source, _)) in question.graph.edges.iter().enumerate() {
        pieces[piece_of[source]].edges.push(edge);
    }
    for (row, &piece) in piece_of[states..].iter().enumerate() {
        pieces[piece].rows.push(row);
    }
    pieces.retain(|piece| !piece.edges.is_empty());
    pieces
}
