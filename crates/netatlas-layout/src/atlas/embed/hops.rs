//! How many links lie between the clusters of a tier and some random nodes, the pivots. Links alone arrange
//! only neighbourhoods; hops also tell the core of a network from its rim, and its one end from the other.

use glam::Vec2;
use nalgebra::DMatrix;
use netatlas_model::{
    network::{Partition, Weighted},
    parallel::prelude::*,
    random::shuffle,
    sort::Sort,
};
use wide::f32x8;

use super::repulsion::total;

/// A bit for each pivot.
type PivotSet = u64;
/// The nodes that a search has just reached, each with the pivots that are new to it.
type Frontier = Vec<(usize, PivotSet)>;
/// Once one in so many nodes is on the frontier, it is quicker to look at all of them (Beamer et al., 2012).
const WIDE_FRONTIER: usize = 8;

pub struct Hops {
    /// A row for each pivot and a column for each cluster: the sum of the hops to its nodes.
    sums: DMatrix<f32>,
    /// The number of nodes in each cluster.
    sizes: Vec<f64>,
    /// The cluster of each pivot.
    homes: Vec<u32>,
}

impl Hops {
    /// The `graph` must be connected. One breadth-first search serves all pivots (Then et al., 2014).
    pub fn new(graph: &Weighted, clusters: &Partition, rng: &mut fastrand::Rng) -> Self {
        let mut pivots: Vec<u32> = (0..graph.len() as u32).collect();
        shuffle(&mut pivots, rng);
        pivots.truncate(PivotSet::BITS as usize);
        let homes: Vec<u32> = pivots.iter().map(|&node| clusters.part[node as usize]).collect();
        let mut sums = DMatrix::zeros(homes.len(), clusters.count);
        let (mut seen, mut arriving): (Vec<PivotSet>, Vec<PivotSet>) =
            (vec![0; graph.len()], vec![0; graph.len()]);
        let mut frontier: Frontier =
            (0..).zip(pivots).map(|(pivot, node)| (node as usize, 1 << pivot)).collect();

        let mut hops = 0.0;
        while !frontier.is_empty() {
            for &(node, pivots) in &frontier {
                seen[node] |= pivots;
                let (mut left, mut column) = (pivots, sums.column_mut(clusters.part[node] as usize));
                while left != 0 {
                    column[left.trailing_zeros() as usize] += hops;
                    left &= left - 1;
                }
            }
            frontier = if frontier.len() * WIDE_FRONTIER > graph.len() {
                gathered(graph, &seen)
            } else {
                spread(graph, &frontier, &seen, &mut arriving)
            };
            hops += 1.0;
        }
        Self { sums, sizes: clusters.sums(&vec![1.0; graph.len()]), homes }
    }

    /// For the next coarser tier.
    pub fn contracted(&self, clusters: &Partition) -> Self {
        let mut sums = DMatrix::zeros(self.homes.len(), clusters.count);
        for (own, &cluster) in self.sums.column_iter().zip(&clusters.part) {
            let mut sum = sums.column_mut(cluster as usize);
            sum += own;
        }
        let homes = self.homes.iter().map(|&home| clusters.part[home as usize]).collect();
        Self { sums, sizes: clusters.sums(&self.sizes), homes }
    }

    fn means(&self) -> DMatrix<f64> {
        let mean = |pivot, cluster| f64::from(self.sums[(pivot, cluster)]) / self.sizes[cluster];
        DMatrix::from_fn(self.homes.len(), self.sizes.len(), mean)
    }

    /// Each cluster's coordinates on the `count` axes along which the clusters spread most, by Pivot MDS (Brandes
    /// and Pich, 2007). A column for each cluster.
    pub fn principal_axes(&self, count: usize) -> DMatrix<f64> {
        let mut squares = self.means().map(|hops| hops * hops);
        squares.column_iter_mut().for_each(|mut column| column.add_scalar_mut(-column.mean()));
        squares.row_iter_mut().for_each(|mut row| row.add_scalar_mut(-row.mean()));
        let by_pivot = squares.transpose();
        // `tr_mul` adds in the same order on every processor, which `*` need not.
        let eigen = by_pivot.tr_mul(&by_pivot).symmetric_eigen();
        let mut order: Vec<usize> = (0..squares.nrows()).collect();
        order.stable_sort_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));
        let axes = Vec::from_iter(order.into_iter().cycle().take(count));
        eigen.eigenvectors.select_columns(&axes).tr_mul(&squares)
    }

    pub fn bearings(&self) -> Bearings {
        let mut scores = self.means();
        scores.row_iter_mut().for_each(|mut row| row.add_scalar_mut(-row.mean()));
        let deviation = scores.variance().sqrt().max(f64::MIN_POSITIVE) * self.homes.len() as f64;
        let of_cluster = |scores: &[f64]| batches(scores.iter().map(|score| (score / deviation) as f32));
        Bearings {
            scores: scores.as_slice().chunks(self.homes.len()).flat_map(of_cluster).collect(),
            homes: self.homes.clone(),
        }
    }
}

/// The next frontier, found from this one. `arriving` is all zeros, before and after.
fn spread(graph: &Weighted, frontier: &Frontier, seen: &[PivotSet], arriving: &mut [PivotSet]) -> Frontier {
    let mut reached = Vec::new();
    for &(node, pivots) in frontier {
        for to in graph.arcs(node).iter().map(|arc| arc.0 as usize) {
            let new = pivots & !seen[to];
            if new != 0 {
                reached.extend((arriving[to] == 0).then_some(to));
                arriving[to] |= new;
            }
        }
    }
    reached.into_iter().map(|node| (node, std::mem::take(&mut arriving[node]))).collect()
}

/// The next frontier, found by asking each node what its neighbours have seen.
fn gathered(graph: &Weighted, seen: &[PivotSet]) -> Frontier {
    let new_at = |node: usize| {
        let around = graph.arcs(node).iter().fold(0, |pivots, arc| pivots | seen[arc.0 as usize]);
        Some((node, around & !seen[node])).filter(|&(_, new)| new != 0)
    };
    (0..graph.len()).into_par_iter().with_min_len(4096).filter_map(new_at).collect()
}

/// Raises the covariance of hops and distances: a cluster is drawn to the pivots that it is fewer hops from than
/// most clusters are, and pushed from the others.
pub struct Bearings {
    /// For each cluster in turn: the standard scores of its hops, over the number of pivots.
    scores: Vec<f32x8>,
    homes: Vec<u32>,
}

impl Bearings {
    /// With the clusters at these points.
    pub fn at(&self, points: &[Vec2]) -> Pivots<'_> {
        let [x, y] = [0, 1].map(|axis| batches(self.homes.iter().map(|&home| points[home as usize][axis])));
        Pivots { scores: &self.scores, x, y }
    }
}

pub struct Pivots<'a> {
    scores: &'a [f32x8],
    x: Vec<f32x8>,
    y: Vec<f32x8>,
}

impl Pivots<'_> {
    pub fn force(&self, cluster: usize, point: Vec2) -> Vec2 {
        let (mut sum_x, mut sum_y) = (f32x8::ZERO, f32x8::ZERO);
        for (x, y, scores) in self.ways(cluster, point) {
            let force = scores / (x * x + y * y + 1.0).sqrt();
            (sum_x, sum_y) = (sum_x + force * x, sum_y + force * y);
        }
        Vec2::new(total(sum_x), total(sum_y))
    }

    /// What the force lowers.
    pub fn energy(&self, cluster: usize, point: Vec2) -> f32 {
        self.ways(cluster, point).map(|(x, y, scores)| -total(scores * (x * x + y * y).sqrt())).sum()
    }

    /// From the pivots to the cluster, with their scores.
    fn ways(&self, cluster: usize, point: Vec2) -> impl Iterator<Item = (f32x8, f32x8, f32x8)> {
        let pivots = self.x.iter().zip(&self.y).zip(&self.scores[cluster * self.x.len()..]);
        pivots.map(move |((&x, &y), &scores)| (point.x - x, point.y - y, scores))
    }
}

/// The last is filled up with zeros.
fn batches(values: impl Iterator<Item = f32>) -> Vec<f32x8> {
    let values: Vec<f32> = values.collect();
    values
        .chunks(8)
        .map(|some| f32x8::from(std::array::from_fn(|lane| some.get(lane).copied().unwrap_or(0.0))))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The frontier is narrow on a long cycle, wide on a short one, and each in turn in between.
    #[test]
    fn the_hops_are_the_distances_on_a_cycle() {
        for count in [3, 70, 1500, 20_000_u32] {
            let row = |node: u32| [1, count - 1].map(|step| ((node + step) % count, 1.0));
            let cycle = Weighted::from_rows((0..count).map(row));
            let alone = Partition::new((0..count).collect());
            let Hops { sums, homes, .. } = Hops::new(&cycle, &alone, &mut fastrand::Rng::with_seed(1));
            let distance = |pivot: usize, node: usize| {
                let apart = homes[pivot].abs_diff(node as u32);
                apart.min(count - apart) as f32
            };
            assert!(
                sums == DMatrix::from_fn(count.min(64) as usize, count as usize, distance),
                "{count} nodes"
            );
        }
    }
}
