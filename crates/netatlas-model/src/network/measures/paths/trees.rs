//! Folds the trees of an undirected network into the nodes that they hang from (Baglioni et al., 2012). Paths in a tree
//! have no choice, so they are counted without a search.

use super::Arcs;
use crate::network::Partition;

pub struct Folded {
    /// How many nodes each stands for, itself included, or 0 if it is folded into another.
    pub sizes: Vec<f64>,
    /// For each node, the paths through it that start or end in its own trees.
    pub through: Vec<f64>,
}

impl Folded {
    pub fn new(arcs: &Arcs, components: &Partition) -> Self {
        let (mut sizes, mut through) = (vec![1.0; arcs.len()], vec![0.0; arcs.len()]);
        let mut totals = vec![0.0; components.count];
        components.part.iter().for_each(|&component| totals[component as usize] += 1.0);
        let mut degrees = Vec::from_iter(arcs.out.iter().map(Vec::len));
        let mut leaves =
            Vec::from_iter((0..arcs.len()).filter(|&node| !arcs.is_directed && degrees[node] == 1));
        while let Some(leaf) = leaves.pop() {
            // The last node of a whole tree has no parent left.
            let mut neighbours = arcs.out[leaf].iter().map(|arc| arc.to as usize);
            let Some(parent) = neighbours.find(|&other| sizes[other] > 0.0) else { continue };
            let size = std::mem::take(&mut sizes[leaf]);
            sizes[parent] += size;
            through[parent] += 2.0 * size * (totals[components.part[leaf] as usize] - sizes[parent]);
            degrees[parent] -= 1;
            leaves.extend((degrees[parent] == 1).then_some(parent));
        }
        Self { sizes, through }
    }
}
