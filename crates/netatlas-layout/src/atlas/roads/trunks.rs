//! The links that will most likely carry large branches of each country's roads. A road from abroad that crossed
//! one would cut the country in two, or be wrapped in a tentacle of it.

use netatlas_model::{
    geometry::{Buckets, Lattice, Point, Rect, Segment},
    network::Graph,
    parallel::prelude::*,
};
use petgraph::unionfind::UnionFind;

/// A branch is large from so many nodes on, and from one such part of all.
const LEAST_NODES: usize = 8;
const MOST_PARTS: usize = 500;

pub struct Trunks<'a> {
    ends: &'a [[u32; 2]],
    spots: &'a [Point],
    index: Buckets,
}

impl<'a> Trunks<'a> {
    /// By the cheapest forest that spans the `links`, which the roads will resemble.
    pub fn new(ends: &'a [[u32; 2]], spots: &'a [Point], mut links: Vec<usize>, costs: &[f64]) -> Self {
        // Costs are positive, so their bits sort as they do.
        links.par_sort_by_cached_key(|&link| costs[link].to_bits());
        let mut sets = UnionFind::new(spots.len());
        links.retain(|&link| sets.union(ends[link][0], ends[link][1]));
        let steps =
            Graph::new(spots.len(), links.iter().map(|&link| (link, ends[link]))).descent(0..spots.len());
        let mut beyond = vec![1; spots.len()];
        steps.iter().rev().for_each(|(node, arc)| beyond[*node] += beyond[arc.to as usize]);

        let index = Buckets::new(Lattice::bounded(Rect::around(spots.iter().copied()), 4.0, spots.len()));
        let (mut trunks, mut whole) = (Self { ends, spots, index }, beyond.clone());
        for (node, arc) in steps {
            let to = arc.to as usize;
            whole[to] = whole[node];
            if beyond[to].min(whole[to] - beyond[to]) >= LEAST_NODES.max(spots.len() / MOST_PARTS) {
                trunks.add(arc.link as usize);
            }
        }
        trunks
    }

    pub fn add(&mut self, link: usize) {
        self.index.add_segment(link as u32, self.segment(link), 0.0);
    }

    pub fn are_crossed_by(&self, link: usize) -> bool {
        let (segment, mut is_crossed) = (self.segment(link), false);
        self.index.near_segment(segment, 0.0, |trunk| {
            let is_adjacent = self.ends[trunk as usize].iter().any(|end| self.ends[link].contains(end));
            is_crossed |= !is_adjacent && segment.crossing(self.segment(trunk as usize)).is_some();
        });
        is_crossed
    }

    fn segment(&self, link: usize) -> Segment {
        let [from, to] = self.ends[link].map(|end| self.spots[end as usize]);
        Segment::new(from, to)
    }
}
