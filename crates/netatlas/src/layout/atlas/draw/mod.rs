//! Draws one tree with no crossing edges and no overlapping labels.
//!
//! The paper starts from a radial drawing and relaxes it, which jams in thin wedges. Here the tree
//! is contracted to its root and unfolded again, and settles after each unfolding, so that large
//! branches have found their ground before small ones appear. Each step is linear, and the sketches
//! shrink geometrically.

mod coarsen;
mod ground;
mod guard;
mod labels;
mod refine;
mod relax;
mod room;
mod springs;
mod surroundings;
mod tidy;
mod tree;

pub use ground::ASPECT;
pub use tree::Tree;

use self::{
    coarsen::{Path, Sketch},
    ground::Ground,
    relax::Relaxation,
};
use crate::{Preference, Stage, geometry::Point, tune};

/// The balance between desired lengths and a small map.
pub struct Style {
    /// The share of the ground that labels cover, with their air.
    fill: f64,
    /// The share that they may cover around a hub before its edges are stretched.
    tightest_fill: f64,
    /// The mean desired length, in distances between neighbouring nodes.
    reach: f64,
    /// How many nodes' pressure a spring of mean length withstands.
    rigidity: f64,
}

impl Style {
    pub fn new(preference: Preference) -> Self {
        let style = match preference {
            Preference::Balanced => Self { fill: 0.27, tightest_fill: 0.6, reach: 1.5, rigidity: 30.0 },
            Preference::Lengths => Self { fill: 0.13, tightest_fill: 0.6, reach: 1.5, rigidity: 60.0 },
            Preference::Compact => Self { fill: 0.42, tightest_fill: 0.6, reach: 1.5, rigidity: 15.0 },
        };
        Self {
            fill: tune("FILL", style.fill),
            tightest_fill: tune("TIGHT", style.tightest_fill),
            reach: tune("LEN", style.reach),
            rigidity: tune("RIGID", style.rigidity),
        }
    }

    /// The usual distance between neighbours, for labels of these half-sizes.
    pub fn spacing(&self, half: &[Point]) -> f64 {
        (half.iter().copied().map(room::footprint).sum::<f64>() / half.len() as f64 / self.fill).sqrt()
    }

    pub fn mean_length(&self, half: &[Point]) -> f64 {
        self.reach * self.spacing(half)
    }
}

/// The position of each node, in whole hundredths.
pub fn draw(tree: &Tree, style: &Style, seed: u64, progress: &mut dyn FnMut(Stage, f64)) -> Vec<Point> {
    if tree.len() == 1 {
        return vec![Point::ZERO];
    }
    let mut rng = fastrand::Rng::with_seed(seed);
    let lengths = room::feasible_lengths(tree, style);
    let mut positions = unfold(tree, &lengths, style, &mut rng, progress);
    progress(Stage::Labels, 0.0);
    if labels::place_labels(tree, &lengths, &mut positions, &mut rng) { positions } else { tidy::tidy(tree) }
}

fn unfold(
    tree: &Tree,
    lengths: &[f64],
    style: &Style,
    rng: &mut fastrand::Rng,
    progress: &mut dyn FnMut(Stage, f64),
) -> Vec<Point> {
    let area = room::areas(tree, style);
    let total: f64 = area.iter().sum();
    let path = lengths.iter().map(|&length| Path::single(length)).collect();
    let sketches = Sketch { parent: tree.parent.clone(), area, path, fate: Vec::new() }.with_coarser();
    let ground = Ground::new(total, rng.u64(..));
    let mean_length = style.mean_length(&tree.half);
    let rigidity = style.rigidity * total / tree.len() as f64 * mean_length * mean_length;

    let mut positions = vec![Point::ZERO];
    for sketch in sketches.iter().rev().skip(1) {
        let spacing = (total / sketch.len() as f64).sqrt();
        let labels = (sketch.len() == tree.len()).then_some(&tree.half[..]);
        // Coarse sketches decide the most and cost the least.
        let steps = tune("STEPS", 40.0) * libm::pow(tree.len() as f64 / sketch.len() as f64, 0.25).min(2.5);
        positions = refine::refine(sketch, &positions, spacing, rng);
        Relaxation { sketch, ground: &ground, spacing, rigidity, labels }.run(&mut positions, steps as usize);
        progress(Stage::Layout, sketch.len() as f64 / tree.len() as f64);
    }
    positions
}
