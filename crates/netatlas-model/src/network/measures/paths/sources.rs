//! Chooses the nodes that paths are followed from.

use super::{Digraph, Source};
use crate::network::{Partition, measures::Doubt};

/// A sample takes this share of the effort up to which all nodes are sources: in steps, and by distance.
const SAMPLE_EFFORT: [f64; 2] = [0.4, 0.04];
/// Each component has so many sources, or all its nodes, so that small ones stay exact.
const LEAST_SOURCES: f64 = 64.0;

pub struct Sources {
    /// In the order of the nodes.
    pub all: Vec<Source>,
    /// For each node, how many nodes a source in its component stands for.
    pub scales: Vec<f64>,
}

impl Sources {
    /// All nodes if that takes no more than the `effort`. Otherwise it takes them at even steps through the graph's order,
    /// which spreads them over all its parts, each with a chance in proportion to its size. `components` go by the arcs'
    /// nodes.
    pub fn new(graph: &Digraph, components: &Partition, sizes: &[f64], effort: f64) -> Self {
        let component = |node: usize| components.part[graph.nodes[node] as usize] as usize;
        let [mut counts, mut totals, mut owed] = [0.0, 0.0, 0.5].map(|start| vec![start; components.count]);
        for (node, size) in sizes.iter().enumerate() {
            counts[component(node)] += 1.0;
            totals[component(node)] += size;
        }
        let needed = counts.iter().copied().fold(0.0, f64::max) * (graph.len() + graph.arc_count()) as f64;
        let share = SAMPLE_EFFORT[usize::from(graph.has_lengths())] * effort / needed;
        let scale = |node: usize| {
            let (count, total) = (counts[component(node)], totals[component(node)]);
            let quota = (share * count).max(LEAST_SOURCES);
            if needed <= effort || quota >= count { 1.0 } else { total / quota }
        };
        let scales = Vec::from_iter((0..graph.len()).map(scale));
        let source = |node: usize| {
            let (weight, owed) = (sizes[node].max(scales[node]), &mut owed[component(node)]);
            *owed += sizes[node] / weight;
            (*owed >= 1.0).then(|| *owed -= 1.0).map(|()| Source { node: node as u32, weight })
        };
        Self { all: (0..graph.len()).filter_map(source).collect(), scales }
    }

    pub fn is_sample(&self) -> bool {
        self.all.len() < self.scales.len()
    }

    /// For a sample, in spite of which some nodes have `exact` values.
    pub fn doubt(&self, exact: Vec<u32>) -> Option<Doubt> {
        let reason = format!("estimated from the paths of {} nodes", self.all.len());
        self.is_sample().then_some(Doubt { reason, exact })
    }
}
