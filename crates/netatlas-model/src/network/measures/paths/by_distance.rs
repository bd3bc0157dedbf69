//! Dijkstra's search, from one source at a time.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{Digraph, Findings, Source, Targets};

/// Two sums of the same distances may differ by this share, as 0.1 + 0.2 and 0.3 do.
const ROUNDING: f64 = 1e-13;
const MOST_PATHS: f64 = 1e300;

pub struct Search<'a> {
    graph: &'a Digraph,
    /// For each node.
    distances: Vec<f64>,
    paths: Vec<f64>,
    /// A node's size and its dependency, over its paths.
    credits: Vec<f64>,
    /// The nodes that it has reached, the nearest first.
    order: Vec<u32>,
}

impl<'a> Search<'a> {
    pub fn new(graph: &'a Digraph) -> Self {
        let [distances, paths, credits] = [f64::INFINITY, 0.0, 0.0].map(|start| vec![start; graph.len()]);
        Self { graph, distances, paths, credits, order: Vec::new() }
    }

    /// For each node that the source reaches: 1, and its distance.
    pub fn distances(&mut self, source: Source) -> Findings<2> {
        self.run(source.node);
        self.order[1..].iter().map(|&node| (node, [1.0, self.distances[node as usize]])).collect()
    }

    /// How many nodes the source reaches, and the sum of their distances.
    pub fn totals(&mut self, source: Source) -> [f64; 2] {
        self.distances(source).iter().fold([0.0; 2], |[count, sum], (_, [_, own])| [count + 1.0, sum + own])
    }

    /// How much the source depends on each node.
    pub fn dependencies(&mut self, source: Source, targets: Targets) -> Findings<1> {
        self.run(source.node);
        let Self { graph, distances, paths, credits, order } = self;
        let finding = |&node: &u32| {
            let at = node as usize;
            let onward =
                graph.arcs(node).filter(|&(head, length)| is_tie(distances[at] + length, distances[head]));
            let dependency = paths[at] * onward.map(|(head, _)| credits[head]).sum::<f64>();
            let [share, worth] = targets.factors(distances[at]);
            credits[at] = (share * targets.sizes[at] + dependency) / paths[at];
            (node, [source.weight * (worth * dependency).min(f64::from(u32::MAX))])
        };
        order[1..].iter().rev().map(finding).collect()
    }

    fn run(&mut self, source: u32) {
        let Self { graph, distances, paths, credits, order } = self;
        order
            .drain(..)
            .for_each(|node| (distances[node as usize], credits[node as usize]) = (f64::INFINITY, 0.0));
        (distances[source as usize], paths[source as usize]) = (0.0, 1.0);
        // The bits of a distance sort as it does.
        let mut frontier = BinaryHeap::from([Reverse((0, source))]);
        while let Some(Reverse((bits, node))) = frontier.pop() {
            let (distance, own) = (distances[node as usize], paths[node as usize]);
            if bits != distance.to_bits() {
                continue;
            }
            order.push(node);
            for (head, length) in graph.arcs(node) {
                let onward = distance + length;
                if is_tie(onward, distances[head]) {
                    paths[head] = (paths[head] + own).min(MOST_PATHS);
                } else if onward < distances[head] {
                    (distances[head], paths[head]) = (onward, own);
                    frontier.push(Reverse((onward.to_bits(), head as u32)));
                }
            }
        }
    }
}

#[inline]
fn is_tie(found: f64, known: f64) -> bool {
    (found - known).abs() <= ROUNDING * found
}
