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
        let mut graph = Self { starts: vec![0], arcs: Vec::new() };
        rows.for_each(|row| graph.push(row));
        graph
    }

    fn push(&mut self, row: impl IntoIterator<Item = (u32, f32)>) {
        self.arcs.extend(row.into_iter().map(|(to, weight)| (to, weight.max(f32::MIN_POSITIVE))));
        self.starts.push(self.arcs.len() as u32);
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
        // A counting sort. Each start moves on as its part fills, and so ends as the next one's start.
        let (mut starts, mut nodes) = (vec![0; parts.count + 2], vec![0; self.len()]);
        parts.part.iter().for_each(|&part| starts[part as usize + 2] += 1);
        (2..starts.len()).for_each(|part| starts[part] += starts[part - 1]);
        for (&part, node) in parts.part.iter().zip(0..) {
            nodes[starts[part as usize + 1]] = node;
            starts[part as usize + 1] += 1;
        }
        let size = parts.count.div_ceil(4).max(256);
        let contract = |slice: usize| {
            let (mut tally, mut rows) = (Tally::new(parts.count), Self { starts: vec![0], arcs: Vec::new() });
            for part in slice * size..parts.count.min((slice + 1) * size) {
                nodes[starts[part]..starts[part + 1]]
                    .iter()
                    .for_each(|&node| self.tally(node, &parts.part, &mut tally));
                let foreign = tally.iter().filter(|&(other, _)| other as usize != part);
                rows.push(foreign.map(|(other, weight)| (other, weight as f32)));
                tally.clear();
            }
            rows
        };
        let slices: Vec<Self> = (0..parts.count.div_ceil(size)).into_par_iter().map(contract).collect();
        let mut whole =
            Self { starts: vec![0], arcs: Vec::with_capacity(slices.iter().map(Self::arc_count).sum()) };
        for Self { starts, arcs } in slices {
            whole.starts.extend(starts[1..].iter().map(|start| start + whole.arcs.len() as u32));
            whole.arcs.extend(arcs);
        }
        whole
    }
}
