//! The roads between countries: a spanning tree of their strongest bundles of links, each at its best link.

use std::cmp::Reverse;

use netatlas_model::{
    geometry::{Point, smaller},
    network::{Arc, Canonical, Graph, Partition, unordered},
    parallel::prelude::*,
    sort::Sort,
};
use petgraph::unionfind::UnionFind;

use super::trunks::Trunks;

/// A bundle counts for less if even its best link is longer than about this many spacings.
const NEAR: f64 = 3.0;
/// A way to the top level is sought for so many steps.
const MOST_STEPS: usize = 4;

/// So many of a bundle's best links are tried for one that crosses no trunk.
const MOST_TRIED: usize = 16;

pub struct Crossing {
    pub link: usize,
    /// The first level that has nodes on both sides.
    pub level: u8,
}

pub struct Borders<'a> {
    pub canonical: &'a Canonical,
    /// The links within the `pieces`.
    pub inland: &'a Graph,
    pub pieces: &'a Partition,
    pub wanted: &'a [u8],
    pub spots: &'a [Point],
    /// Of each link as a highway.
    pub costs: &'a [f64],
}

impl Borders<'_> {
    /// Links that join the pieces of each component into a tree. For as long as there is another way, they keep
    /// clear of trunks and of each other, and off a node that would get more than half of `max_degree` of them.
    pub fn crossings(&self, max_degree: u32) -> Vec<Crossing> {
        let Self { canonical: Canonical { ends, weights, .. }, pieces, wanted, spots, costs, .. } = *self;
        let sides = |link: usize| ends[link].map(|end| pieces.part[end as usize]);
        let pair = |link: usize| unordered(sides(link)[0], sides(link)[1]);
        let ways = self.ways_to_the_top();
        let cost = |link: usize| costs[link] + ends[link].iter().map(|&end| ways[end as usize]).sum::<f64>();
        let (inland, mut foreign): (Vec<usize>, Vec<usize>) =
            (0..ends.len()).partition(|&link| sides(link)[0] == sides(link)[1]);
        // Costs are positive, so their bits sort as they do.
        foreign.par_sort_by_cached_key(|&link| (pair(link), cost(link).to_bits(), costs[link].to_bits()));

        let strength = |links: &[usize]| {
            let [a, b] = ends[links[0]].map(|end| spots[end as usize]);
            links.iter().map(|&link| weights[link]).sum::<f64>() / (a.distance_squared(b) + NEAR * NEAR)
        };
        let mut bundles: Vec<&[usize]> = foreign.chunk_by(|&a, &b| pair(a) == pair(b)).collect();
        bundles.stable_sort_by_key(|links| Reverse(strength(links).to_bits()));

        let (mut joined, mut chosen, mut taken) =
            (UnionFind::new(pieces.count), Vec::new(), vec![0; wanted.len()]);
        let mut trunks = Trunks::new(ends, spots, inland, costs);
        for (limit, may_cross) in [(max_degree / 2, false), (max_degree / 2, true), (u32::MAX, true)] {
            for links in &bundles {
                let [a, b] = sides(links[0]);
                let has_room = |link: &&usize| ends[**link].iter().all(|&end| taken[end as usize] < limit);
                let is_allowed = |link: &&usize| may_cross || !trunks.are_crossed_by(**link);
                let tried = links.iter().filter(|_| !joined.equiv(a, b)).filter(has_room);
                if let Some(&link) = tried.take(MOST_TRIED).find(is_allowed) {
                    joined.union(a, b);
                    ends[link].iter().for_each(|&end| taken[end as usize] += 1);
                    trunks.add(link);
                    chosen.push(link);
                }
            }
        }

        let mut first_levels = vec![u8::MAX; pieces.count];
        for (&piece, &level) in pieces.part.iter().zip(wanted) {
            first_levels[piece as usize] = first_levels[piece as usize].min(level);
        }
        levels(&Graph::new(pieces.count, chosen.iter().map(|&link| (link, sides(link)))), first_levels)
    }

    /// What it costs to get from each node to one of the top level, which a highway across the border must do too.
    fn ways_to_the_top(&self) -> Vec<f64> {
        let start = self.wanted.iter().map(|&level| if level == 1 { 0.0 } else { f64::INFINITY }).collect();
        (0..MOST_STEPS).fold(start, |ways: Vec<f64>, _| {
            let way = |node: usize| {
                let onward = self
                    .inland
                    .arcs(node)
                    .iter()
                    .map(|arc| self.costs[arc.link as usize] + ways[arc.to as usize]);
                onward.fold(ways[node], smaller)
            };
            (0..ways.len()).into_par_iter().with_min_len(4096).map(way).collect()
        })
    }
}

/// Seen from the piece with the earliest level, a crossing is needed as soon as any piece beyond it has a node.
fn levels(tree: &Graph, mut first_levels: Vec<u8>) -> Vec<Crossing> {
    let mut roots: Vec<usize> = (0..tree.len()).collect();
    roots.stable_sort_by_key(|&piece| first_levels[piece]);
    let crossing = |(piece, arc): (usize, Arc)| {
        let level = first_levels[arc.to as usize];
        first_levels[piece] = first_levels[piece].min(level);
        Crossing { link: arc.link as usize, level }
    };
    tree.descent(roots).into_iter().rev().map(crossing).collect()
}
