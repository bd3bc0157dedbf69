//! Unfolds a tree from its root through ever finer sketches.

use std::ops::Range;

use rayon::prelude::*;

use super::{
    Style,
    coarsen::{Path, Sketch},
    ground::Ground,
    refine::{folded, refine},
    relax::Relaxation,
    room,
    settle::settle,
    ties,
    tree::Tree,
};
use crate::geometry::Point;

const ATTEMPTS: usize = 8;
/// Attempts stop at this fraction of the nodes.
const OPENING: usize = 30;
/// Ties that are 1% shorter make up for this many percent more strain.
const WORTH_OF_TIES: f64 = 5.0;

pub fn unfold(
    tree: &Tree,
    lengths: &[f64],
    style: &Style,
    rng: &mut fastrand::Rng,
    watch: &mut dyn FnMut(SoFar),
) -> Vec<Point> {
    let area = room::areas(tree, style);
    let total: f64 = area.iter().sum();
    let path = lengths.iter().map(|&length| Path::single(length)).collect();
    let mut sketches =
        Sketch { parent: tree.parent.clone(), area, path, ties: tree.ties.clone(), fate: Vec::new() }
            .with_coarser();
    sketches.reverse();
    let mean_length = tree.length.iter().sum::<f64>() / (tree.len() - 1) as f64;
    let unfolding = Unfolding {
        tree,
        sketches: &sketches,
        ground: Ground::new(total, rng.u64(..)),
        rigidity: style.rigidity * total / tree.len() as f64 * mean_length * mean_length,
    };

    // The first sketches decide which branch gets which side, for good. They are cheap, so the best
    // of several attempts goes on.
    let opening = sketches.partition_point(|sketch| sketch.len() <= (tree.len() / OPENING).max(1));
    let attempt = |seed: u64| {
        let positions = unfolding.run(1..opening, vec![Point::ZERO], &mut fastrand::Rng::with_seed(seed));
        let strain = unfolding.relaxation(opening - 1).strain(&positions) + 0.005 * tree.len() as f64;
        let distance = ties::total_length(&sketches[opening - 1].ties, &positions) + 1.0;
        (libm::log(strain) + WORTH_OF_TIES * libm::log(distance), positions)
    };
    let seeds: Vec<u64> = (0..if opening > 1 { ATTEMPTS } else { 1 }).map(|_| rng.u64(..)).collect();
    let attempts: Vec<_> = seeds.into_par_iter().map(attempt).collect();
    let mut positions = attempts.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1;
    for index in opening..sketches.len() {
        positions = unfolding.run(index..index + 1, positions, rng);
        watch(SoFar { settled: &positions, finer: &sketches[index + 1..] });
    }
    positions
}

/// Coarser sketches get more steps, and so does a large tree, whose branches have further to go.
fn steps(node_count: usize, coarseness: f64) -> usize {
    let (finest, most) = if node_count < 20_000 { (26.0, 36.0) } else { (30.0, 60.0) };
    (finest * coarseness.sqrt().sqrt()).min(most) as usize
}

/// A drawing that is unfolded in part.
pub struct SoFar<'a> {
    settled: &'a [Point],
    finer: &'a [Sketch],
}

impl SoFar<'_> {
    /// How many nodes have unfolded.
    pub fn len(&self) -> usize {
        self.settled.len()
    }

    /// Of all nodes. Those still to come lie on a road or at its end.
    pub fn positions(&self) -> Vec<Point> {
        self.finer.iter().fold(self.settled.to_vec(), |coarse, sketch| folded(sketch, &coarse))
    }
}

struct Unfolding<'a> {
    tree: &'a Tree,
    /// The coarsest first.
    sketches: &'a [Sketch],
    ground: Ground,
    rigidity: f64,
}

impl Unfolding<'_> {
    fn run(&self, sketches: Range<usize>, mut positions: Vec<Point>, rng: &mut fastrand::Rng) -> Vec<Point> {
        for relaxation in sketches.map(|index| self.relaxation(index)) {
            let coarseness = self.tree.len() as f64 / relaxation.sketch.len() as f64;
            positions = refine(relaxation.sketch, &positions, relaxation.spacing, rng);
            settle(&relaxation, &mut positions, steps(self.tree.len(), coarseness));
        }
        positions
    }

    fn relaxation(&self, index: usize) -> Relaxation<'_> {
        let sketch = &self.sketches[index];
        Relaxation {
            sketch,
            ground: &self.ground,
            spacing: (self.ground.area / sketch.len() as f64).sqrt(),
            rigidity: self.rigidity,
            labels: (index + 1 == self.sketches.len()).then_some(&self.tree.half[..]),
        }
    }
}
