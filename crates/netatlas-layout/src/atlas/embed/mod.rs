//! Gives each node of a connected network a spot on the ground, so that near means related.
//!
//! It is a neighbour embedding, as graph t-SNE is (Böhm et al., 2025): links attract with a force that fades
//! with distance, so that each node can settle among some of its neighbours rather than between all of them.
//! Two things differ. Far nodes repel through a pressure field, which leaves the density even, as labels need
//! it. And it works from coarse to fine, along tiers of clusters that never straddle a province or a
//! country, which gives each of those one patch, and makes the time linear.

pub mod anchors;
mod forces;
pub mod ground;
mod hops;
mod repulsion;
pub mod spots;
mod start;
mod tiers;

use netatlas_model::{geometry::Point, network::Partition, parallel::prelude::*};

use self::{forces::Simulation, ground::Ground, hops::Hops};

pub use self::tiers::Tier;

/// The steps on the coarsest tier.
const FIRST_STEPS: usize = 100;
/// Hops shape the tiers of up to this many clusters.
const MOST_WITH_HOPS: usize = 1000;

/// The `ground` must have the nodes' area. A network that `is_minor` gets a single attempt. `progress` gets
/// the share that is done.
pub fn embed(
    nodes: Tier,
    ground: &Ground,
    seed: u64,
    is_minor: bool,
    progress: &mut dyn FnMut(f64),
) -> Vec<Point> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (mut tiers, mut steps) = tiers::coarsen(nodes, &mut rng);
    let node_count = tiers[0].len();
    let mut hops = hops_by_tier(&tiers, &steps, &mut rng);

    // The coarsest tier decides which country gets which side, for good. It is small, so the best of several
    // attempts goes on.
    let mut coarse = tiers.pop().expect("the nodes are a tier");
    let starts = start::starts(&coarse, &hops[hops.len() - 1], ground, &mut rng);
    let simulation = Simulation::new(&coarse, hops.pop(), ground);
    let attempt = |mut positions: Vec<Point>| {
        simulation.run(&mut positions, FIRST_STEPS.min(4 * coarse.len()));
        (simulation.energy(&positions), positions)
    };
    let attempts: Vec<_> =
        starts.into_par_iter().take(if is_minor { 1 } else { usize::MAX }).map(attempt).collect();
    let mut positions = attempts.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1;

    while let Some((fine, clusters)) = tiers.pop().zip(steps.pop()) {
        positions = fine.unpack(&clusters, &coarse, &positions, &mut rng);
        Simulation::new(&fine, hops.pop(), ground).run(&mut positions, steps_on(&fine));
        progress(fine.len() as f64 / node_count as f64);
        coarse = fine;
    }
    positions
}

/// A larger tier has more tiers before it, and so starts from a better guess.
fn steps_on(tier: &Tier) -> usize {
    match tier.len() {
        0..=30_000 => 45,
        30_001..=150_000 => 30,
        _ => 18,
    }
}

/// For the coarse tiers, which settle the overall shape. The coarsest comes last.
fn hops_by_tier(tiers: &[Tier], steps: &[Partition], rng: &mut fastrand::Rng) -> Vec<Hops> {
    let first = tiers.partition_point(|tier| tier.len() > MOST_WITH_HOPS);
    let alone = Partition::new((0..tiers[0].len() as u32).collect());
    let clusters = steps[..first].iter().fold(alone, |clusters, step| clusters.then(step));
    let mut hops = vec![Hops::new(&tiers[0].affinities, &clusters, rng)];
    steps[first..].iter().for_each(|step| hops.push(hops[hops.len() - 1].contracted(step)));
    hops
}
