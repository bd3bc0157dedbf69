//! Merges groups that are too small to be countries.

use std::{
    cmp::{Ordering, Reverse},
    collections::BinaryHeap,
};

use netatlas_model::network::{Canonical, Partition, Tally};

const LEAST_NODES: usize = 3;

/// How readily groups merge.
#[derive(Clone, Copy)]
pub struct Merging {
    /// A group is small if it has less than one such part of the nodes, and of the weight.
    most_parts: usize,
    /// Other groups merge only if that adds more than about this to the modularity.
    pub least_gain: f64,
}

impl Merging {
    /// A border that is worth next to nothing goes.
    pub const USUAL: Self = Self { most_parts: 60, least_gain: -1e-4 };
    /// For countries that people already know.
    pub const RELUCTANT: Self = Self { most_parts: 120, least_gain: 2e-3 };
    /// For countries that modularity has not made, and so cannot judge.
    pub const ONLY_SMALL: Self = Self { least_gain: f64::INFINITY, ..Self::RELUCTANT };
}

/// From the smallest up, a piece joins the one beside it that adds the most modularity, or else the one that it is most
/// linked to, if that gains enough or the piece is small.
/// Pieces are beside each other across the links that `may_join` accepts.
pub fn merge(
    Canonical { graph, weights, .. }: &Canonical,
    strengths: &[f64],
    pieces: Partition,
    Merging { most_parts, least_gain }: Merging,
    resolution: f64,
    may_join: impl Fn(usize) -> bool,
) -> Partition {
    let mut members = pieces.members();
    let mut volume = pieces.sums(strengths);
    let total: f64 = volume.iter().sum();
    let most_parts = (most_parts as f64 * resolution.max(1.0)) as usize;
    let least = (graph.len() / most_parts).max(LEAST_NODES);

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
        // The partner that costs least would be the smallest, however little the two have to do with each other.
        let gain = |other: u32| tally.get(other) - resolution * volume[id] * volume[other as usize] / total;
        let kinship = |other: u32| (gain(other).max(0.0), tally.get(other) / volume[other as usize].sqrt());
        let options = foreign().filter(|&(_, link)| may_join(link)).map(|(other, _)| other);
        let best = options.max_by(|&a, &b| kinship(a).partial_cmp(&kinship(b)).unwrap_or(Ordering::Equal));
        let is_small = size < least && (size < LEAST_NODES || volume[id] * (most_parts as f64) < total);
        let partner = best.filter(|&other| is_small || gain(other) > least_gain * total);
        tally.clear();
        if let Some(other) = partner {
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
