//! Arcs in flat arrays, numbered for searching.

use std::cmp::Reverse;

use super::Arcs;
use crate::sort::Sort;

/// Nodes are numbered breadth first from the hubs. Neighbours then lie close in memory, and searches from consecutive
/// nodes reach most others in the same step.
pub struct Digraph {
    /// Each node's number in the [`Arcs`].
    pub nodes: Vec<u32>,
    starts: Vec<usize>,
    heads: Vec<u32>,
    /// For each arc, if there are distances.
    lengths: Vec<f64>,
}

impl Digraph {
    /// Of the nodes that it `keeps`.
    pub fn new(arcs: &Arcs, keeps: impl Fn(usize) -> bool) -> Self {
        let kept = |node: u32| arcs.out[node as usize].iter().filter(|arc| keeps(arc.to as usize));
        let mut roots = Vec::from_iter((0..arcs.len() as u32).filter(|&node| keeps(node as usize)));
        roots.stable_sort_by_key(|&node| (Reverse(arcs.out[node as usize].len()), node));
        let (mut nodes, mut numbers) = (Vec::new(), vec![None; arcs.len()]);
        let mut number = |node: u32, nodes: &mut Vec<u32>| {
            *numbers[node as usize].get_or_insert_with(|| {
                nodes.push(node);
                nodes.len() as u32 - 1
            })
        };
        // Paths could circle on arcs without length, so those get a length that is too small to matter otherwise.
        let least = arcs.all().map(|(_, arc)| arc.length).filter(|&length| length > 0.0).reduce(f64::min);
        let least = least.unwrap_or(1.0) * 1e-6;
        let (mut starts, mut heads, mut lengths) = (vec![0], Vec::new(), Vec::new());
        for root in roots {
            number(root, &mut nodes);
            while let Some(&node) = nodes.get(starts.len() - 1) {
                for arc in kept(node) {
                    heads.push(number(arc.to, &mut nodes));
                    lengths.extend(arcs.has_distances.then_some(arc.length.max(least)));
                }
                starts.push(heads.len());
            }
        }
        Self { nodes, starts, heads, lengths }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn arc_count(&self) -> usize {
        self.heads.len()
    }

    pub fn has_lengths(&self) -> bool {
        !self.lengths.is_empty()
    }

    #[inline]
    pub fn heads(&self, node: u32) -> &[u32] {
        &self.heads[self.starts[node as usize]..self.starts[node as usize + 1]]
    }

    /// Where each of a node's arcs leads, and its length.
    #[inline]
    pub fn arcs(&self, node: u32) -> impl Iterator<Item = (usize, f64)> {
        let lengths = &self.lengths[self.starts[node as usize]..];
        self.heads(node).iter().zip(lengths).map(|(&head, &length)| (head as usize, length))
    }
}
