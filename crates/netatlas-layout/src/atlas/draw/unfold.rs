//! Unfolds a tree from its root through ever finer tiers.

use std::ops::Range;

use netatlas_model::{geometry::Point, parallel::prelude::*};

use super::{
    Style,
    coarsen::{Path, TreeTier},
    refine::{folded, refine},
    relax::Relaxation,
    room,
    settle::settle,
    tree::Tree,
};
use crate::atlas::embed::ground::Ground;

const ATTEMPTS: usize = 8;
/// Attempts stop at this fraction of the nodes.
const OPENING: usize = 30;
/// A branch that is further from its target than this many spacings has met a road that it cannot pass.
const LONGEST_MISS: f64 = 0.35;
/// A tier that follows the embedding begins near its targets, so it needs few steps.
const STEPS_TO_TARGETS: usize = 10;

pub fn unfold(
    tree: &Tree,
    lengths: &[f64],
    style: &Style,
    seed: u32,
    rng: &mut fastrand::Rng,
    watch: &mut dyn FnMut(SoFar),
) -> Vec<Point> {
    let area = room::areas(tree, style);
    let total: f64 = area.iter().sum();
    let path = lengths.iter().map(|&length| Path::single(length)).collect();
    let mut tiers =
        TreeTier { parent: tree.parent.clone(), area, path, target: tree.targets.clone(), fate: Vec::new() }
            .with_coarser();
    tiers.reverse();
    let mean_length = tree.length.iter().sum::<f64>() / (tree.len() - 1) as f64;
    let unfolding = Unfolding {
        tree,
        tiers: &tiers,
        ground: Ground::of_component(total, tree.len(), seed),
        style,
        rigidity: style.rigidity.unwrap_or_default() * total / tree.len() as f64 * mean_length * mean_length,
    };

    // The first tiers decide which branch gets which side, for good. They are cheap, so the best
    // of several attempts goes on.
    let opening = tiers.partition_point(|tier| tier.len() <= (tree.len() / OPENING).max(1));
    let attempt = |seed: u64| {
        let root = tiers[0].target.first().copied().unwrap_or_default();
        let positions = unfolding.run(1..opening, vec![root], &mut fastrand::Rng::with_seed(seed));
        let relaxation = unfolding.relaxation(opening - 1);
        let strain = relaxation.strain(&positions) + 0.005 * tree.len() as f64;
        let miss =
            |(node, area): (usize, &f64)| area * relaxation.way_to_target(node, positions[node]).length();
        (strain * (relaxation.tier.area.iter().enumerate().map(miss).sum::<f64>() + 1.0), positions)
    };
    let has_choices = opening > 1 && !style.follows_embedding();
    let seeds: Vec<u64> = (0..if has_choices { ATTEMPTS } else { 1 }).map(|_| rng.u64(..)).collect();
    let attempts: Vec<_> = seeds.into_par_iter().map(attempt).collect();
    let mut positions = attempts.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1;
    for index in opening..tiers.len() {
        positions = unfolding.run(index..index + 1, positions, rng);
        watch(SoFar { settled: &positions, finer: &tiers[index + 1..] });
    }
    positions
}

/// Coarser tiers get more steps, and so does a large tree, whose branches have further to go.
fn steps(node_count: usize, coarseness: f64) -> usize {
    let (finest, most) = if node_count < 20_000 { (26.0, 36.0) } else { (30.0, 60.0) };
    (finest * coarseness.sqrt().sqrt()).min(most) as usize
}

/// A drawing that is unfolded in part.
pub struct SoFar<'a> {
    settled: &'a [Point],
    finer: &'a [TreeTier],
}

impl SoFar<'_> {
    /// How many nodes have unfolded.
    pub fn len(&self) -> usize {
        self.settled.len()
    }

    /// Of all nodes. Those still to come lie on a road or at its end.
    pub fn positions(&self) -> Vec<Point> {
        self.finer.iter().fold(self.settled.to_vec(), |coarse, tier| folded(tier, &coarse))
    }
}

struct Unfolding<'a> {
    tree: &'a Tree,
    /// The coarsest first.
    tiers: &'a [TreeTier],
    ground: Ground,
    style: &'a Style,
    rigidity: f64,
}

impl Unfolding<'_> {
    fn run(&self, tiers: Range<usize>, mut positions: Vec<Point>, rng: &mut fastrand::Rng) -> Vec<Point> {
        for index in tiers {
            let targets = &self.targets(index, &positions);
            let relaxation = Relaxation { targets, ..self.relaxation(index) };
            let coarseness = self.tree.len() as f64 / relaxation.tier.len() as f64;
            let steps = if self.style.follows_embedding() {
                STEPS_TO_TARGETS
            } else {
                steps(self.tree.len(), coarseness)
            };
            positions = refine(&relaxation, &positions, rng);
            settle(&relaxation, &mut positions, steps);
        }
        positions
    }

    /// A branch that was held up in the `coarse` drawing takes the targets of its nodes along. They would otherwise
    /// crush it against whatever is in its way, or drag it round that.
    fn targets(&self, index: usize, coarse: &[Point]) -> Vec<Point> {
        let (tier, before) = (&self.tiers[index], self.relaxation(index - 1));
        if !self.style.follows_embedding() {
            return tier.target.clone();
        }
        let misses = coarse.iter().zip(before.targets).map(|(position, target)| position - target);
        let excess: Vec<Point> =
            misses.map(|miss| miss - miss.clamp_length_max(LONGEST_MISS * before.spacing)).collect();
        tier.target
            .iter()
            .zip(folded(tier, &excess))
            .map(|(target, shift)| target + shift)
            .map(|target| target + self.ground.way_back(target))
            .collect()
    }

    fn relaxation(&self, index: usize) -> Relaxation<'_> {
        let tier = &self.tiers[index];
        Relaxation {
            tier,
            ground: &self.ground,
            style: self.style,
            targets: &tier.target,
            spacing: (self.ground.area / tier.len() as f64).sqrt(),
            rigidity: self.rigidity,
            labels: (index + 1 == self.tiers.len()).then_some(&self.tree.half[..]),
        }
    }
}
