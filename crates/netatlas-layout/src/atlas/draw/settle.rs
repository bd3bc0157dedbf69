//! Lets a large tier settle strip by strip. Threads that shared each step would spend much of it passing memory.
//!
//! An edge that reaches across a cut is pinned at both ends, and so is a node that comes near one. So what
//! moves stays within its strip, and all else that is there stands still.

use netatlas_model::{
    geometry::{Point, Rect},
    parallel::prelude::*,
};

use super::{
    coarsen::TreeTier,
    relax::{Confines, Relaxation},
    strips::Strip,
};

/// A smaller tier would have too many of its nodes pinned.
const LEAST_NODES: usize = 6000;
const ROUNDS: usize = 2;

pub fn settle(relaxation: &Relaxation, positions: &mut [Point], steps: usize) {
    let tier = relaxation.tier;
    // The last third of the steps get ever shorter.
    let alphas: Vec<f64> =
        (0..steps).map(|step| (3.0 * (steps - step) as f64 / steps as f64).min(1.0)).collect();
    if tier.len() < LEAST_NODES {
        let confines = Confines { strip: Strip::WHOLE, is_pinned: vec![false; tier.len()] };
        return relaxation.run(positions, &alphas, confines);
    }
    for (round, alphas) in alphas.chunks(steps.div_ceil(ROUNDS)).enumerate() {
        let strips = Strip::cut(positions, 2 * tier.len().isqrt().div_ceil(400), round);
        let settle_strip = |strip: Strip| {
            let Portion { nodes, tier, is_pinned } = Portion::new(tier, &strip, positions);
            let pick =
                |all: &[Point]| nodes.iter().filter_map(|&node| all.get(node).copied()).collect::<Vec<_>>();
            let (mut own, targets, labels) =
                (pick(positions), &pick(relaxation.targets), relaxation.labels.map(pick));
            Relaxation { tier: &tier, targets, labels: labels.as_deref(), ..*relaxation }.run(
                &mut own,
                alphas,
                Confines { strip, is_pinned },
            );
            nodes.into_iter().zip(own).filter(|&(node, spot)| spot != positions[node]).collect::<Vec<_>>()
        };
        let moves: Vec<_> = strips.into_par_iter().with_max_len(1).map(settle_strip).collect();
        moves.into_iter().flatten().for_each(|(node, spot)| positions[node] = spot);
    }
}

/// The edges that reach into a strip, and those that lead to them from the root.
struct Portion {
    /// Each one's number in the whole tier.
    nodes: Vec<usize>,
    tier: TreeTier,
    is_pinned: Vec<bool>,
}

impl Portion {
    fn new(whole: &TreeTier, strip: &Strip, positions: &[Point]) -> Self {
        let (mut is_taken, mut is_pinned) = (vec![false; whole.len()], vec![false; whole.len()]);
        is_taken[0] = true;
        for node in (1..whole.len()).rev() {
            let parent = whole.parent[node] as usize;
            let edge = Rect::around([positions[node], positions[parent]]);
            is_taken[node] |= strip.meets(edge);
            is_taken[parent] |= is_taken[node];
            if !strip.encloses(edge) {
                (is_pinned[node], is_pinned[parent]) = (true, true);
            }
        }
        let nodes: Vec<usize> = (0..whole.len()).filter(|&node| is_taken[node]).collect();
        let mut numbers = vec![0; whole.len()];
        nodes.iter().zip(0..).for_each(|(&node, number)| numbers[node] = number);
        let area = |node: usize| if strip.holds(positions[node]) { whole.area[node] } else { 0.0 };
        let tier = TreeTier {
            parent: nodes.iter().map(|&node| numbers[whole.parent[node] as usize]).collect(),
            area: nodes.iter().map(|&node| area(node)).collect(),
            path: nodes.iter().map(|&node| whole.path[node]).collect(),
            target: Vec::new(),
            fate: Vec::new(),
        };
        Self { is_pinned: nodes.iter().map(|&node| is_pinned[node]).collect(), nodes, tier }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::atlas::draw::{Style, coarsen::Path};
    use crate::atlas::embed::ground::Ground;
    use netatlas_model::{
        Preference,
        geometry::{Buckets, Lattice, Segment},
    };

    const SPACING: f64 = 10.0;

    /// A maze on a square grid, whose edges want to be so long that it must buckle.
    fn maze(side: usize, rng: &mut fastrand::Rng) -> (TreeTier, Vec<Point>) {
        let count = side * side;
        let mut parent = |node: usize| match (node % side, node / side) {
            (0, 0) => 0,
            (0, _) => node - side,
            (_, row) => node - if row == 0 || rng.bool() { 1 } else { side },
        };
        let tier = TreeTier {
            parent: (0..count).map(|node| parent(node) as u32).collect(),
            area: vec![SPACING * SPACING; count],
            path: (0..count).map(|_| Path::single(SPACING * (0.5 + 3.0 * rng.f64()))).collect(),
            target: Vec::new(),
            fate: Vec::new(),
        };
        let spot = |node: usize| Point::new((node % side) as f64, (node / side) as f64) - side as f64 / 2.0;
        (tier, (0..count).map(|node| spot(node) * SPACING).collect())
    }

    #[test]
    fn nothing_comes_to_cross_at_a_cut_and_threads_change_nothing() {
        let (tier, start) = maze(LEAST_NODES.isqrt() + 1, &mut fastrand::Rng::with_seed(1));
        let ground = Ground::of_component(tier.area.iter().sum(), tier.len(), 1);
        let style = &Style::keeping_lengths(Preference::Balanced);
        let relaxation = Relaxation {
            tier: &tier,
            ground: &ground,
            style,
            targets: &[],
            spacing: SPACING,
            rigidity: 1e6,
            labels: None,
        };
        let [positions, again] = [1, 3].map(|threads| {
            let mut positions = start.clone();
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| settle(&relaxation, &mut positions, 20));
            positions
        });
        assert!(positions == again);
        let moved = positions.iter().zip(&start).filter(|(now, before)| now != before).count();
        assert!(moved > tier.len() * 99 / 100, "{moved}");

        let ends = |node: usize| [tier.parent[node] as usize, node];
        let edge = |node: usize| Segment::new(positions[ends(node)[0]], positions[node]);
        let mut earlier = Buckets::new(Lattice::new(ground.bounds(), 2.0 * SPACING));
        for node in 1..tier.len() {
            earlier.near_segment(edge(node), 0.0, |other| {
                let is_adjacent = ends(other as usize).iter().any(|end| ends(node).contains(end));
                assert!(
                    is_adjacent || !edge(node).comes_within(edge(other as usize), 1e-6),
                    "{node}, {other}"
                );
            });
            earlier.add_segment(node as u32, edge(node), 0.0);
        }
    }
}
