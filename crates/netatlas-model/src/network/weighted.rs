//! A lean weighted graph, for the methods that contract a network again and again.

use super::{Graph, Partition, Tally};
use crate::parallel::prelude::*;

/// Each node's neighbours, with a positive weight for each, in one flat array.
#[derive(Clone)]
pub struct Weighted {
    starts: Vec<u32>,
    arcs: Vec<(u32, f32)>,
}

impl Weighted {
    /// `weights` go by link. They are scaled so that the greatest is 1.
    pub fn new(graph: &Graph, weights: &[f64]) -> Self {
        let greatest = weights.iter().copied().fold(0.0, f64::max);
        let arc = |arc: &super::Arc| (arc.to, (weights[arc.link as usize] / greatest) as f32);
        Self::from_rows((0..graph.len()).map(|node| graph.arcs(node).iter().map(arc)))
    }

    /// A row of neighbours and weights for each node. Each link must be in the rows of both its ends.
    pub fn from_rows(rows: impl Iterator<Item = impl IntoIterator<Item = (u32, f32)>>) -> Self {
        let (mut starts, mut arcs) = (vec![0], Vec::new());
        for row in rows {
            arcs.extend(row.into_iter().map(|(to, weight)| (to, weight.max(f32::MIN_POSITIVE))));
            starts.push(arcs.len() as u32);
        }
        Self { starts, arcs }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    #[inline]
    pub fn arcs(&self, node: usize) -> &[(u32, f32)] {
        &self.arcs[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// For each node, the sum of its weights.
    pub fn strengths(&self) -> Vec<f64> {
        (0..self.len()).map(|node| self.arcs(node).iter().map(|arc| f64::from(arc.1)).sum()).collect()
    }

    /// Only the links within the parts.
    pub fn within(&self, parts: &Partition) -> Self {
        let part = &parts.part;
        let row = |node: usize| {
            self.arcs(node).iter().copied().filter(move |arc| part[arc.0 as usize] == part[node])
        };
        Self::from_rows((0..self.len()).map(row))
    }

    /// The part that a whole component's `nodes` make, in which each has its number in `local`.
    pub fn among(&self, nodes: &[u32], local: &[u32]) -> Self {
        let row =
            |&node: &u32| self.arcs(node as usize).iter().map(|&(to, weight)| (local[to as usize], weight));
        Self::from_rows(nodes.iter().map(row))
    }

    /// Adds the weight of each of the node's links to the `group` of its other end.
    pub fn tally(&self, node: usize, group: &[u32], tally: &mut Tally) {
        self.arcs(node).iter().for_each(|&(to, weight)| tally.add(group[to as usize], weight.into()));
    }

    /// A node for each part, and a link with the sum of the weights between any two.
    pub fn contracted(&self, parts: &Partition) -> Self {
        let mut nodes: Vec<u32> = (0..self.len() as u32).collect();
        nodes.par_sort_by_key(|&node| parts.part[node as usize]);
        let members: Vec<&[u32]> =
            nodes.chunk_by(|&a, &b| parts.part[a as usize] == parts.part[b as usize]).collect();
        let contract = |some: &[&[u32]]| {
            let mut tally = Tally::new(parts.count);
            let row = |members: &&[u32]| {
                tally.clear();
                members.iter().for_each(|&node| self.tally(node as usize, &parts.part, &mut tally));
                let foreign = tally.iter().filter(|&(other, _)| other != parts.part[members[0] as usize]);
                foreign.map(|(other, weight)| (other, weight as f32)).collect::<Vec<_>>()
            };
            Self::from_rows(some.iter().map(row))
        };
        let slices: Vec<Self> = members.par_chunks(parts.count.div_ceil(4).max(256)).map(contract).collect();
        Self::from_rows(
            slices.iter().flat_map(|slice| (0..slice.len()).map(|row| slice.arcs(row).iter().copied())),
        )
    }
}
