//! How many links lie between the clusters of a tier and some random nodes, the pivots. Links alone arrange
//! only neighbourhoods; hops also tell the core of a network from its rim, and its one end from the other.

use glam::Vec2;
use nalgebra::DMatrix;
use wide::f32x8;

use super::repulsion::total;
use crate::{
    network::{Partition, Weighted},
    random::shuffle,
    sort::Sort,
};

/// A bit for each pivot.
type PivotSet = u64;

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
        let mut frontier: Vec<u32> = (0..graph.len() as u32).collect();
        shuffle(&mut frontier, rng);
        frontier.truncate(PivotSet::BITS as usize);
        let homes: Vec<u32> = frontier.iter().map(|&node| clusters.part[node as usize]).collect();
        let mut sums = DMatrix::zeros(homes.len(), clusters.count);
        let (mut seen, mut arriving): (Vec<PivotSet>, Vec<PivotSet>) =
            (vec![0; graph.len()], vec![0; graph.len()]);
        frontier.iter().enumerate().for_each(|(pivot, &node)| arriving[node as usize] = 1 << pivot);

        let (mut hops, mut arrivals) = (0.0, Vec::new());
        while !frontier.is_empty() {
            arrivals.clear();
            for node in frontier.drain(..).map(|node| node as usize) {
                seen[node] |= arriving[node];
                arrivals.push((node, std::mem::take(&mut arriving[node])));
            }
            for &(node, pivots) in &arrivals {
                let (mut left, mut column) = (pivots, sums.column_mut(clusters.part[node] as usize));
                while left != 0 {
                    column[left.trailing_zeros() as usize] += hops;
                    left &= left - 1;
                }
                for &(to, _) in graph.arcs(node) {
                    let new = pivots & !seen[to as usize];
                    if new != 0 {
                        frontier.extend((arriving[to as usize] == 0).then_some(to));
                        arriving[to as usize] |= new;
                    }
                }
            }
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
        order.order_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));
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
