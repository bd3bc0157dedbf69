//! The network in an order that does not depend on the order of its file's rows.

use super::{Graph, Network, unordered};
use crate::{Link, parallel::prelude::*};

/// Nodes are numbered by id, and links by their ends. Whatever is computed on this gives the same result
/// for a shuffled file.
pub struct Canonical {
    /// Each node's index in the network.
    pub nodes: Vec<u32>,
    /// Each link's index among the given ones. Loops are left out.
    pub links: Vec<u32>,
    /// For each link, the lower first.
    pub ends: Vec<[u32; 2]>,
    pub weights: Vec<f64>,
    pub graph: Graph,
}

impl Canonical {
    /// With those of the `links` that it `keeps`.
    pub fn new(network: &Network, links: &[Link], keeps: impl Fn(&Link) -> bool) -> Self {
        let nodes = by_ids(network);
        let numbers = inverse(&nodes);

        let kept = links.iter().zip(0..).filter(|(link, _)| link.source != link.target && keeps(link));
        let key = |link: &Link| unordered(numbers[link.source as usize], numbers[link.target as usize]);
        let mut keys: Vec<(u64, u32)> = kept.map(|(link, index)| (key(link), index)).collect();
        keys.par_sort_unstable();
        let ends: Vec<_> = keys.iter().map(|&(key, _)| [(key >> 32) as u32, key as u32]).collect();
        Self {
            graph: Graph::new(nodes.len(), ends.iter().copied().enumerate()),
            weights: keys.iter().map(|&(_, index)| links[index as usize].weight).collect(),
            links: keys.into_iter().map(|(_, index)| index).collect(),
            nodes,
            ends,
        }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The number that each of the network's nodes has here.
    pub fn numbers(&self) -> Vec<u32> {
        inverse(&self.nodes)
    }

    /// From the network's order of nodes to this one. An empty list stays empty.
    pub fn sorted<T: Copy>(&self, values: &[T]) -> Vec<T> {
        self.nodes.iter().filter_map(|&node| values.get(node as usize).copied()).collect()
    }

    /// From this order of nodes to the network's.
    pub fn unsorted<T: Copy>(&self, values: &[T]) -> Vec<T> {
        self.numbers().into_iter().map(|number| values[number as usize]).collect()
    }
}

/// The indexes of the nodes. Short ids go first, so that numbered nodes stay in their order.
pub fn by_ids(network: &Network) -> Vec<u32> {
    let mut ids: Vec<_> =
        network.nodes.iter().zip(0..).map(|(node, index)| (node.id.len(), &node.id, index)).collect();
    ids.par_sort_unstable();
    ids.into_iter().map(|(.., index)| index).collect()
}

fn inverse(order: &[u32]) -> Vec<u32> {
    let mut ranks = vec![0; order.len()];
    order.iter().zip(0..).for_each(|(&item, rank)| ranks[item as usize] = rank);
    ranks
}
