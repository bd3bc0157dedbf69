//! A Steiner tree through the channels, by the shortest-path heuristic (Takahashi and Matsuyama, 1980):
//! the nearest copy joins the tree so far. It is at most twice as long as the best. One search serves all
//! copies, since each new branch only brings the gates around it nearer.

use std::{cmp::Reverse, collections::BinaryHeap, ops::Range};

use super::channels::{Channels, Gate};

/// A way through a gate of this width, in pixels, counts as twice as long.
const NARROW: f64 = 12.0;

/// Each branch is a list of gates, from a copy to the tree of the branches before it.
pub fn branches(Channels { gates, graph, .. }: &Channels, copies: Range<u32>) -> Vec<Vec<u32>> {
    let mut distances = vec![f64::INFINITY; gates.len()];
    // Towards the tree. A gate in the tree has none.
    let mut back: Vec<Option<u32>> = vec![None; gates.len()];
    let mut branches = Vec::new();
    distances[copies.start as usize] = 0.0;
    // Distances are not negative, so their bits sort as they do.
    let mut frontier = BinaryHeap::from([Reverse((0, copies.start))]);
    while let Some(Reverse((bits, gate))) = frontier.pop().filter(|_| branches.len() + 1 < copies.len()) {
        let distance = f64::from_bits(bits);
        if distance > distances[gate as usize] {
            continue;
        }
        if copies.contains(&gate) && back[gate as usize].is_some() {
            let branch: Vec<u32> =
                std::iter::successors(Some(gate), |&gate| back[gate as usize].take()).collect();
            for &gate in &branch {
                distances[gate as usize] = 0.0;
                frontier.push(Reverse((0, gate)));
            }
            branches.push(branch);
            continue;
        }
        for arc in graph.arcs(gate as usize) {
            let next = gates[arc.to as usize];
            let onward = distance + cost(gates[gate as usize], next);
            if onward < distances[arc.to as usize] && next.owner.is_none_or(|owner| copies.contains(&owner)) {
                (distances[arc.to as usize], back[arc.to as usize]) = (onward, Some(gate));
                frontier.push(Reverse((onward.to_bits(), arc.to)));
            }
        }
    }
    branches
}

fn cost(from: Gate, to: Gate) -> f64 {
    let width = to.span.from.distance(to.span.to);
    let squeeze = if to.owner.is_some() { 0.0 } else { NARROW / width };
    from.span.at(0.5).distance(to.span.at(0.5)) * (1.0 + squeeze)
}
