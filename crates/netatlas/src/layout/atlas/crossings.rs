//! The roads between countries: a spanning tree of their strongest ties, each at its best link.

use std::cmp::Reverse;

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;

use crate::{
    geometry::{Point, smaller},
    network::{Arc, Canonical, Graph, Partition, unordered},
};

/// A tie whose best link is much longer than this many spacings would have its road cut through a third country.
const NEAR: f64 = 3.0;
/// A way to the top level is sought for so many steps.
const MOST_STEPS: usize = 4;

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
    /// Links that join the pieces of each component into a tree. They keep off a node that would get more than
    /// half of `max_degree` of them, for as long as there is another way.
    pub fn crossings(&self, max_degree: u32) -> Vec<Crossing> {
        let Self { canonical: Canonical { ends, weights, .. }, pieces, wanted, spots, costs, .. } = *self;
        let sides = |link: usize| ends[link].map(|end| pieces.part[end as usize]);
        let pair = |link: usize| unordered(sides(link)[0], sides(link)[1]);
        let ways = self.ways_to_the_top();
        let cost = |link: usize| costs[link] + ends[link].iter().map(|&end| ways[end as usize]).sum::<f64>();
        let mut foreign: Vec<usize> =
            (0..ends.len()).filter(|&link| sides(link)[0] != sides(link)[1]).collect();
        // Costs are positive, so their bits sort as they do.
        foreign.par_sort_by_cached_key(|&link| (pair(link), cost(link).to_bits(), costs[link].to_bits()));

        let strength = |links: &[usize]| {
            let [a, b] = ends[links[0]].map(|end| spots[end as usize]);
            links.iter().map(|&link| weights[link]).sum::<f64>() / (a.distance_squared(b) + NEAR * NEAR)
        };
        let mut ties: Vec<&[usize]> = foreign.chunk_by(|&a, &b| pair(a) == pair(b)).collect();
        ties.sort_by_cached_key(|links| Reverse(strength(links).to_bits()));

        let (mut joined, mut chosen, mut taken) =
            (UnionFind::new(pieces.count), Vec::new(), vec![0; wanted.len()]);
        for limit in [max_degree / 2, u32::MAX] {
            for links in &ties {
                let has_room = |&link: &usize| ends[link].iter().all(|&end| taken[end as usize] < limit);
                let [a, b] = sides(links[0]);
                if let Some(link) = links.iter().copied().find(has_room).filter(|_| joined.union(a, b)) {
                    ends[link].iter().for_each(|&end| taken[end as usize] += 1);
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
    roots.sort_by_key(|&piece| first_levels[piece]);
    let (mut is_reached, mut steps) = (vec![false; tree.len()], Vec::new());
    for root in roots {
        let mut open = vec![root];
        is_reached[root] = true;
        while let Some(piece) = open.pop() {
            for arc in tree.arcs(piece) {
                if !std::mem::replace(&mut is_reached[arc.to as usize], true) {
                    steps.push((piece, arc));
                    open.push(arc.to as usize);
                }
            }
        }
    }
    let crossing = |(piece, arc): (usize, &Arc)| {
        let level = first_levels[arc.to as usize];
        first_levels[piece] = first_levels[piece].min(level);
        Crossing { link: arc.link as usize, level }
    };
    steps.into_iter().rev().map(crossing).collect()
}
