//! The measured network as lists of arcs.

use petgraph::unionfind::UnionFind;

use super::Subject;
use crate::network::{Partition, canonical::by_ids};

#[derive(Clone, Copy)]
pub struct Arc {
    pub to: u32,
    pub weight: f64,
    pub length: f64,
}

/// The nodes are in the canonical order, so that sums do not depend on the order of the file. A link that runs both ways
/// is two arcs.
pub struct Arcs {
    pub is_directed: bool,
    pub has_distances: bool,
    /// Each node's index in the network.
    pub nodes: Vec<u32>,
    /// For each node. Loops are not among them.
    pub out: Vec<Vec<Arc>>,
    /// For each node, the weight of its loop.
    pub loops: Vec<Option<f64>>,
}

impl Arcs {
    pub fn new(&Subject { network, connections, nodes: is_within, has_distances, .. }: &Subject) -> Self {
        let mut nodes = by_ids(network);
        nodes.retain(|&node| is_within.is_none_or(|is_within| is_within[node as usize]));
        let mut numbers = vec![0; network.nodes.len()];
        (0..).zip(&nodes).for_each(|(number, &node)| numbers[node as usize] = number);

        let (mut out, mut loops) = (vec![Vec::new(); nodes.len()], vec![None; nodes.len()]);
        for connection in connections {
            let [a, b]: [u32; 2] = connection.nodes.map(|node| numbers[node as usize]);
            if a == b {
                loops[a as usize] = Some(connection.all.weight);
                continue;
            }
            for (way, [from, to]) in connection.ways.into_iter().zip([[a, b], [b, a]]) {
                out[from as usize].extend(way.exists().then_some(Arc {
                    to,
                    weight: way.weight,
                    length: way.length,
                }));
            }
        }
        out.iter_mut().for_each(|own| own.sort_unstable_by_key(|arc| arc.to));
        Self { is_directed: network.directed, has_distances, nodes, out, loops }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// With every arc turned round.
    pub fn reversed(&self) -> Self {
        let mut out = vec![Vec::new(); self.len()];
        self.all().for_each(|(from, arc)| out[arc.to as usize].push(Arc { to: from as u32, ..arc }));
        Self { out, nodes: self.nodes.clone(), loops: self.loops.clone(), ..*self }
    }

    /// Each with the node that it leaves.
    pub fn all(&self) -> impl Iterator<Item = (usize, Arc)> {
        self.out.iter().enumerate().flat_map(|(from, own)| own.iter().map(move |&arc| (from, arc)))
    }

    pub fn has_negative_weights(&self) -> bool {
        self.all()
            .map(|(_, arc)| arc.weight)
            .chain(self.loops.iter().flatten().copied())
            .any(|weight| weight < 0.0)
    }

    /// Over the arcs that leave each node, those that reach it, or both. Without direction, each link counts once at
    /// each of its ends.
    pub fn sums(&self, sides: [bool; 2], worth: impl Fn(f64) -> f64) -> Vec<f64> {
        let [leaving, reaching] = if self.is_directed { sides } else { [true, false] }.map(f64::from);
        let loop_count = if self.is_directed { leaving + reaching } else { 2.0 };
        let mut sums =
            Vec::from_iter(self.loops.iter().map(|own| own.map_or(0.0, |weight| loop_count * worth(weight))));
        for (from, arc) in self.all() {
            sums[from] += leaving * worth(arc.weight);
            sums[arc.to as usize] += reaching * worth(arc.weight);
        }
        sums
    }

    /// The connected parts, whatever the direction.
    pub fn components(&self) -> Partition {
        let mut sets = UnionFind::<u32>::new(self.len());
        self.all().for_each(|(from, arc)| _ = sets.union(from as u32, arc.to));
        Partition::new(sets.into_labeling())
    }
}
