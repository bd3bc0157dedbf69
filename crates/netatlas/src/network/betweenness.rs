//! Small clusters, parted at the edges that most shortest paths run over.

use petgraph::unionfind::UnionFind;

use super::{Graph, Partition};

/// Clusters of about `size` nodes. Links join them from the least between up. One threshold for all links
/// would leave a giant and many single nodes, so a cluster stops growing when it is large enough.
pub fn betweenness_clusters(graph: &Graph, ends: &[[u32; 2]], size: usize) -> Partition {
    let between = edge_betweenness(graph, ends.len());
    let mut order: Vec<usize> = (0..ends.len()).collect();
    order.sort_by(|&a, &b| between[a].total_cmp(&between[b]));
    let (mut clusters, mut sizes) = (UnionFind::<u32>::new(graph.len()), vec![1; graph.len()]);
    // Then scraps join what is next to them.
    for (most, scrap) in [(size, usize::MAX), (usize::MAX, size / 3)] {
        for &link in &order {
            let [a, b] = ends[link].map(|end| clusters.find_mut(end));
            let [of_a, of_b] = [a, b].map(|root| sizes[root as usize]);
            if of_a + of_b <= most && of_a.min(of_b) <= scrap && clusters.union(a, b) {
                sizes[clusters.find_mut(a) as usize] = of_a + of_b;
            }
        }
    }
    Partition::new(clusters.into_labeling())
}

/// Brandes's algorithm (2001). Each pair of nodes counts twice.
fn edge_betweenness(graph: &Graph, link_count: usize) -> Vec<f64> {
    let mut between = vec![0.0; link_count];
    for start in 0..graph.len() {
        let (mut depth, mut paths) = (vec![u32::MAX; graph.len()], vec![0.0; graph.len()]);
        (depth[start], paths[start]) = (0, 1.0);
        let (mut reached, mut next) = (vec![start], 0);
        while let Some(&node) = reached.get(next) {
            next += 1;
            for other in graph.arcs(node).iter().map(|arc| arc.to as usize) {
                if depth[other] == u32::MAX {
                    depth[other] = depth[node] + 1;
                    reached.push(other);
                }
                paths[other] += if depth[other] == depth[node] + 1 { paths[node] } else { 0.0 };
            }
        }
        let mut beyond = vec![0.0; graph.len()];
        for &node in reached.iter().rev() {
            for arc in graph.arcs(node).iter().filter(|arc| depth[arc.to as usize] + 1 == depth[node]) {
                let flow = paths[arc.to as usize] / paths[node] * (1.0 + beyond[node]);
                between[arc.link as usize] += flow;
                beyond[arc.to as usize] += flow;
            }
        }
    }
    between
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_of_equal_length_share_their_pair() {
        let square_with_a_tail = [[0, 1], [1, 2], [2, 3], [3, 0], [0, 4]];
        let graph = Graph::new(5, square_with_a_tail.into_iter().enumerate());
        assert_eq!(edge_betweenness(&graph, 5), [7.0, 5.0, 5.0, 7.0, 8.0]);
    }
}
