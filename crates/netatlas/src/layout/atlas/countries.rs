//! Turns communities into countries that the tree holds together, so that each can be one region.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::steiner::Hierarchy;
use crate::network::{Graph, Partition, Tally};

/// A country has at least this many nodes, unless it is a whole island.
pub fn least_size(node_count: usize) -> usize {
    (node_count / 60).max(3)
}

/// Starts from the pieces into which the tree cuts each community. From the smallest up, a piece
/// joins the piece next to it in the tree that adds the most modularity in the whole network, if it
/// adds any or the piece is too small.
pub fn countries(
    graph: &Graph,
    weights: &[f64],
    strengths: &[f64],
    tree: &Hierarchy,
    community: &[u32],
) -> Partition {
    let mut is_road = vec![false; weights.len()];
    tree.links().into_iter().for_each(|link| is_road[link] = true);
    let pieces =
        graph.parts(|node, arc| is_road[arc.link as usize] && community[node] == community[arc.to as usize]);
    let mut members = pieces.members();
    let mut volume: Vec<f64> =
        members.iter().map(|nodes| nodes.iter().map(|&node| strengths[node as usize]).sum()).collect();
    let total: f64 = volume.iter().sum();
    let least = least_size(graph.len());

    let mut piece = pieces.part;
    let mut tally = Tally::new(pieces.count);
    let mut queue: BinaryHeap<_> =
        members.iter().enumerate().map(|(id, nodes)| Reverse((nodes.len(), id))).collect();
    while let Some(Reverse((size, id))) = queue.pop() {
        if members[id].len() != size {
            continue;
        }
        let foreign = || {
            let arcs = members[id].iter().flat_map(|&node| graph.arcs(node as usize));
            arcs.map(|arc| (piece[arc.to as usize], arc.link as usize))
                .filter(|&(other, _)| other as usize != id)
        };
        foreign().for_each(|(other, link)| tally.add(other, weights[link]));
        let gain = |other: u32| tally.get(other) - volume[id] * volume[other as usize] / total;
        let options = foreign().filter(|&(_, link)| is_road[link]).map(|(other, _)| (gain(other), other));
        let best = options.max_by(|a, b| a.0.total_cmp(&b.0));
        tally.clear();
        if let Some((_, other)) = best.filter(|&(gain, _)| gain > 0.0 || size < least) {
            let moved = std::mem::take(&mut members[id]);
            moved.iter().for_each(|&node| piece[node as usize] = other);
            let other = other as usize;
            members[other].extend(moved);
            volume[other] += volume[id];
            queue.push(Reverse((members[other].len(), other)));
        }
    }
    Partition::new(piece)
}
