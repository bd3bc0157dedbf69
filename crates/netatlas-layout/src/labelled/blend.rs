//! Blends a force that keeps a drawing's shape with one that draws each label to the centroid of its
//! cell. A label's share of the second rises only for as long as it lacks room.

use netatlas_model::{
    Blend, Metric,
    geometry::{Lattice, Point, PointTree, Rect, sunflower},
    network::{Graph, Partition},
    sort::Sort,
};

use super::cells::{cells, length, moments};

/// What a ratio gains in a round, and its limit. Some shape is always kept.
const RISE: f64 = 0.02;
const HIGHEST_RATIO: f64 = 0.97;
/// Taubin's steps (1995): one towards the neighbours' mean, and a slightly longer one back.
const TAUBIN: [f64; 2] = [0.6307, -0.6732];
const NEIGHBOURS: usize = 8;
/// Candidates for them, by plain distance. They are looked up again every few rounds.
const CANDIDATES: usize = 14;
const ROUNDS_FOR_A_LOOKUP: usize = 4;
/// Overshooting the centroid speeds Lloyd's method up.
const OVERSHOOT: f64 = 1.7;
/// How much a label minds its own displacement, beside differing from its neighbours'.
const HOMESICKNESS: f64 = 0.03;
/// The shares of its members' mean move, and of its own displacement, that a cluster follows in a round.
const CLUSTER_YIELD: f64 = 0.5;
const CLUSTER_RETURN: f64 = 0.02;
/// The raster's squares on an average label.
const SQUARES: f64 = 20.0;
/// In half-sizes. Cells end here, so a label on the fringe is not drawn out into empty canvas.
pub const REACH: f64 = 2.4;

#[derive(Clone, Copy)]
pub struct Blender<'a> {
    pub canvas: Rect,
    /// Half of each label's size, with its air.
    pub half: &'a [Point],
    pub graph: &'a Graph,
    pub blend: Blend,
    pub metric: Metric,
    /// Labels that do not move.
    pub pinned: &'a [u32],
    /// Each moves as one contracted node, and its members keep their barycentre on it.
    pub clusters: Option<&'a Partition>,
}

impl Blender<'_> {
    /// From `home`, until no labels overlap or the rounds are up. `watch` sees each round.
    pub fn run(&self, home: &[Point], rounds: usize, watch: &mut dyn FnMut(usize, &[Point])) -> Vec<Point> {
        let count = home.len();
        let usual = self.half.iter().sum::<Point>() / count as f64;
        let lattice =
            Lattice::bounded(self.canvas, (4.0 * usual.element_product() / SQUARES).sqrt(), 200_000);
        let mut points: Vec<Point> = (0..count).map(|label| self.allowed(label, home[label], home)).collect();
        let mut near = self.nearest(&points, usual);
        let companions: Vec<Vec<u32>> = (near.iter().enumerate())
            .map(|(label, near)| {
                self.graph.arcs(label).iter().map(|arc| arc.to).chain(near.iter().copied().take(4)).collect()
            })
            .collect();
        let mut ratios = vec![0.0; count];
        for round in 0..rounds {
            watch(round, &points);
            if round % ROUNDS_FOR_A_LOOKUP == 0 {
                near = self.nearest(&points, usual);
            }
            let overlaps = |label: usize, other: usize| {
                (points[label] - points[other]).abs().cmplt(self.half[label] + self.half[other]).all()
            };
            let is_crowded: Vec<bool> = (0..count)
                .map(|label| near[label].iter().any(|&other| overlaps(label, other as usize)))
                .collect();
            if !is_crowded.contains(&true) {
                break;
            }
            ratios = self.raised(&ratios, &is_crowded, &near);
            let moments =
                moments(&cells(lattice, &points, self.half, self.metric, REACH), lattice, self.canvas, count);
            let shift = |label: usize| points[label] - home[label];
            let step = |label: usize| {
                let around: Point = companions[label].iter().map(|&other| shift(other as usize)).sum();
                let keep =
                    around / companions[label].len().max(1) as f64 - shift(label) * (1.0 + HOMESICKNESS);
                let spread = match moments[label] {
                    // It is buried, perhaps right under another. Any way out will do.
                    (_, 0.0) => sunflower(label, count).normalize() * usual / 4.0,
                    (sum, area) => sum / area - points[label],
                };
                0.8 * (1.0 - ratios[label]) * keep + OVERSHOOT * ratios[label] * spread
            };
            let mut moves: Vec<Point> = (0..count).map(step).collect();
            if let Some(clusters) = self.clusters {
                move_as_clusters(clusters, shift, &mut moves);
            }
            points =
                (0..count).map(|label| self.allowed(label, points[label] + moves[label], home)).collect();
        }
        points
    }

    fn allowed(&self, label: usize, point: Point, home: &[Point]) -> Point {
        if self.pinned.contains(&(label as u32)) {
            return home[label];
        }
        point.max(self.canvas.min + self.half[label]).min(self.canvas.max - self.half[label])
    }

    /// For each label its nearest others, in the order of its own metric.
    fn nearest(&self, points: &[Point], usual: Point) -> Vec<Vec<u32>> {
        let squashed: Vec<Point> = points.iter().map(|point| point / usual).collect();
        let tree = PointTree::new(&squashed);
        let nearest = |label: usize| {
            let mut near = tree.nearest(&squashed, label, CANDIDATES);
            let away = |&other: &u32| {
                length(self.metric, (points[other as usize] - points[label]) / self.half[label])
            };
            near.stable_sort_by(|a, b| away(a).total_cmp(&away(b)));
            near
        };
        (0..points.len()).map(nearest).collect()
    }

    fn raised(&self, ratios: &[f64], is_crowded: &[bool], near: &[Vec<u32>]) -> Vec<f64> {
        let rises = |label: usize| is_crowded[label] || self.blend == Blend::Uniform;
        let raised = (0..ratios.len()).map(|label| ratios[label] + RISE * f64::from(rises(label))).collect();
        let smooth = |ratios: Vec<f64>, &factor: &f64| {
            let smoothed = |(ratio, near): (&f64, &Vec<u32>)| {
                let near = &near[..near.len().min(NEIGHBOURS)];
                ratio
                    + factor
                        * (near.iter().map(|&other| ratios[other as usize]).sum::<f64>() / near.len() as f64
                            - ratio)
            };
            ratios.iter().zip(near).map(smoothed).collect()
        };
        let steps: &[f64] = match self.blend {
            Blend::Taubin => &TAUBIN,
            Blend::Laplacian => &[1.0],
            Blend::Uniform => &[],
        };
        steps
            .iter()
            .fold(raised, smooth)
            .into_iter()
            .map(|ratio: f64| ratio.clamp(0.0, HIGHEST_RATIO))
            .collect()
    }
}

/// Replaces the mean move of each cluster's members by that of its contracted node, which gives way slowly
/// and is drawn back to where it was put.
fn move_as_clusters(clusters: &Partition, shift: impl Fn(usize) -> Point, moves: &mut [Point]) {
    for members in clusters.members() {
        let each = || members.iter().map(|&label| label as usize);
        let mean = each().map(|label| moves[label]).sum::<Point>() / members.len() as f64;
        let own =
            CLUSTER_YIELD * mean - CLUSTER_RETURN * each().map(&shift).sum::<Point>() / members.len() as f64;
        each().for_each(|label| moves[label] += own - mean);
    }
}
