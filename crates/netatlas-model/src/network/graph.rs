use std::ops::Range;

use petgraph::unionfind::UnionFind;

use super::Partition;
use crate::{Link, parallel::prelude::*};

/// One direction of a link.
#[derive(Clone, Copy, Default)]
pub struct Arc {
    pub to: u32,
    pub link: u32,
}

/// Undirected adjacency in one flat array. Loops are left out.
pub struct Graph {
    starts: Vec<u32>,
    arcs: Vec<Arc>,
}

impl Graph {
    /// Each link is its id and its two ends.
    pub fn new(node_count: usize, links: impl Iterator<Item = (usize, [u32; 2])> + Clone) -> Self {
        let links = links.filter(|(_, [a, b])| a != b);
        let mut starts = vec![0; node_count + 2];
        links.clone().flat_map(|(_, ends)| ends).for_each(|end| starts[end as usize + 2] += 1);
        (2..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let mut arcs = vec![Arc::default(); starts[node_count + 1] as usize];
        for (link, [a, b]) in links {
            for (from, to) in [(a, b), (b, a)] {
                let next = &mut starts[from as usize + 1];
                arcs[*next as usize] = Arc { to, link: link as u32 };
                *next += 1;
            }
        }
        starts.pop();
        Self { starts, arcs }
    }

    pub fn of_links(node_count: usize, links: &[Link]) -> Self {
        Self::new(node_count, links.iter().map(|link| [link.source, link.target]).enumerate())
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn link_count(&self) -> usize {
        self.arcs.len() / 2
    }

    #[inline]
    pub fn arcs(&self, node: usize) -> &[Arc] {
        &self.arcs[self.span(node)]
    }

    /// Where the node's arcs are in a list [by arc](Self::by_arc).
    #[inline]
    pub fn span(&self, node: usize) -> Range<usize> {
        self.starts[node] as usize..self.starts[node + 1] as usize
    }

    /// The links' values in the order of the arcs, which is far quicker to walk in a large network.
    pub fn by_arc(&self, values: &[f64]) -> Vec<f64> {
        self.arcs.par_iter().with_min_len(1 << 14).map(|arc| values[arc.link as usize]).collect()
    }

    /// For each node, the sum of the weights of its links.
    pub fn strengths(&self, weights: &[f64]) -> Vec<f64> {
        let strength = |node| self.arcs(node).iter().fold(0.0, |sum, arc| sum + weights[arc.link as usize]);
        (0..self.len()).map(strength).collect()
    }

    /// The connected parts over the arcs that `joins` accepts, numbered in order of their first node.
    pub fn parts(&self, joins: impl Fn(usize, Arc) -> bool) -> Partition {
        let mut sets = UnionFind::<u32>::new(self.len());
        for node in 0..self.len() {
            for &arc in self.arcs(node).iter().filter(|&&arc| arc.to as usize > node && joins(node, arc)) {
                sets.union(node as u32, arc.to);
            }
        }
        Partition::new(sets.into_labeling())
    }

    /// The connected parts of each of the `groups`.
    pub fn pieces(&self, groups: &Partition) -> Partition {
        self.parts(|node, arc| groups.part[node] == groups.part[arc.to as usize])
    }

    /// Of a forest: each arc that leads away from the first of the `roots` in its tree, after the one that leads
    /// to it, and with the node that it leaves.
    pub fn descent(&self, roots: impl IntoIterator<Item = usize>) -> Vec<(usize, Arc)> {
        let (mut is_reached, mut steps, mut open) = (vec![false; self.len()], Vec::new(), Vec::new());
        for root in roots {
            open.extend((!std::mem::replace(&mut is_reached[root], true)).then_some(root));
            while let Some(node) = open.pop() {
                for &arc in self.arcs(node) {
                    if !std::mem::replace(&mut is_reached[arc.to as usize], true) {
                        steps.push((node, arc));
                        open.push(arc.to as usize);
                    }
                }
            }
        }
        steps
    }

    pub fn is_forest(&self) -> bool {
        self.link_count() < self.len() && self.link_count() + self.parts(|_, _| true).count == self.len()
    }
}
