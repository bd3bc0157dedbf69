//! A planar graph that keeps as much as it can of the affinities between clusters: the triangulated maximally
//! filtered graph of Massara, Di Matteo and Aste (2017). It is planar by construction, where the paper
//! tests planarity for each edge.

use netatlas_model::network::unordered;
use rustc_hash::FxHashMap;

/// How much two clusters have in common, by their [`unordered`] key.
pub type Affinities = FxHashMap<u64, f64>;

/// Pairs of clusters, each with its affinity.
pub fn skeleton(count: usize, affinities: &Affinities) -> Vec<([u32; 2], f64)> {
    let affinity = |a: u32, b: u32| affinities.get(&unordered(a, b)).copied().unwrap_or(0.0);
    let (mut placed, mut faces, mut edges) = (Vec::new(), Vec::<[u32; 3]>::new(), Vec::new());
    // Each with its affinity for those that are placed.
    let mut waiting: Vec<(u32, f64)> = (0..count as u32).map(|cluster| (cluster, 0.0)).collect();
    while let Some(next) = (0..waiting.len()).max_by(|&a, &b| waiting[a].1.total_cmp(&waiting[b].1)) {
        let (cluster, _) = waiting.swap_remove(next);
        waiting.iter_mut().for_each(|(other, sum)| *sum += affinity(cluster, *other));
        let gains =
            faces.iter().map(|face| face.iter().map(|&corner| affinity(cluster, corner)).sum::<f64>());
        if let Some((best, _)) = gains.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)) {
            let [a, b, c] = faces.swap_remove(best);
            faces.extend([[cluster, a, b], [cluster, b, c], [cluster, c, a]]);
            edges.extend([a, b, c].map(|corner| [cluster, corner]));
        } else {
            edges.extend(placed.iter().map(|&other| [cluster, other]));
            placed.push(cluster);
            // The first triangle has an inside and an outside.
            faces.extend(<[u32; 3]>::try_from(&placed[..]).into_iter().flat_map(|face| [face; 2]));
        }
    }
    edges.into_iter().map(|[a, b]| ([a, b], affinity(a, b))).filter(|&(_, affinity)| affinity > 0.0).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn of_five_clusters_that_all_share_nodes_the_weakest_pair_gives_way() {
        let pairs =
            (0..5).flat_map(|a| (0..a).map(move |b| (unordered(a, b), if a + b == 1 { 1.0 } else { 9.0 })));
        let kept = skeleton(5, &pairs.collect());
        assert_eq!(kept.len(), 9);
        assert!(kept.iter().all(|&(_, affinity)| affinity == 9.0));
    }
}
