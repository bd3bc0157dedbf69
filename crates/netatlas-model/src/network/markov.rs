//! Markov clustering (van Dongen, 2000): random walks are doubled in length and their likely ends
//! favoured, by turns, until each node's walks all end at one attractor.

use petgraph::unionfind::UnionFind;

use super::{Graph, Partition, Tally};

/// Each node keeps only its likeliest ends, which makes a round linear.
const MOST_ENDS: usize = 10;
const NEGLIGIBLE: f64 = 1e-4;
const ROUNDS: usize = 8;

/// Where walks from a node end and how often, the likeliest first.
type Ends = Vec<(u32, f64)>;

pub fn markov_clusters(graph: &Graph) -> Partition {
    // A walk may stay where it is, or on a two-sided network it would never mix.
    let first_step = |node: usize| {
        let others = graph.arcs(node).iter().map(|arc| arc.to);
        pruned([node as u32].into_iter().chain(others).map(|end| (end, 1.0)).collect())
    };
    let mut flows: Vec<Ends> = (0..graph.len()).map(first_step).collect();
    let mut tally = Tally::new(graph.len());
    for _ in 0..ROUNDS {
        let next = |ends: &Ends| {
            tally.clear();
            for &(middle, share) in ends {
                flows[middle as usize].iter().for_each(|&(end, onward)| tally.add(end, share * onward));
            }
            pruned(tally.iter().map(|(end, share)| (end, share * share)).collect())
        };
        flows = flows.iter().map(next).collect();
    }
    let mut clusters = UnionFind::new(graph.len());
    (0..).zip(&flows).for_each(|(node, ends)| _ = clusters.union(node, ends[0].0));
    Partition::new(clusters.into_labeling())
}

fn pruned(mut ends: Ends) -> Ends {
    ends.sort_by(|a, b| b.1.total_cmp(&a.1));
    ends.truncate(ends.partition_point(|end| end.1 > NEGLIGIBLE * ends[0].1).min(MOST_ENDS));
    let total: f64 = ends.iter().map(|end| end.1).sum();
    ends.iter_mut().for_each(|end| end.1 /= total);
    ends
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_cliques_with_a_bridge_are_two_clusters() {
        let clique = |first: u32| (first..first + 4).flat_map(move |a| (first..a).map(move |b| [a, b]));
        let graph = Graph::new(8, clique(0).chain(clique(4)).chain([[3, 4]]).enumerate());
        assert_eq!(markov_clusters(&graph).part, [0, 0, 0, 0, 1, 1, 1, 1]);
    }
}
