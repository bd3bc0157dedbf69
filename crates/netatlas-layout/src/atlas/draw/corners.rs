//! Opens sharp corners, so that a road with length to spare meanders and does not zigzag, and two
//! roads leave a junction in different directions.

use netatlas_model::{geometry::Point, sort::Sort};

use super::{
    coarsen::TreeTier,
    springs::{Body, Load, stiffness},
};

/// More roads than this at a junction have no room for wide angles.
const BUSIEST: usize = 6;

pub struct Corner {
    via: usize,
    ends: [usize; 2],
    /// The corner is content once its cosine is down to this.
    cosine: f64,
}

/// The corners between roads that lead on. A tip counts only where it is the one way on.
pub fn corners(tier: &TreeTier) -> Vec<Corner> {
    let children = tier.child_counts();
    let leads_on = |&node: &usize| children[node] > 0 || children[tier.parent[node] as usize] == 1;
    let mut onward: Vec<usize> = (1..tier.len()).filter(leads_on).collect();
    onward.stable_sort_by_key(|&node| tier.parent[node]);
    let mut corners = Vec::new();
    for siblings in
        onward.chunk_by(|&a, &b| tier.parent[a] == tier.parent[b]).filter(|siblings| siblings.len() < BUSIEST)
    {
        let via = tier.parent[siblings[0]] as usize;
        let ends: Vec<usize> =
            siblings.iter().copied().chain((via > 0).then(|| tier.parent[via] as usize)).collect();
        let cosine = libm::cos(1.6 * std::f64::consts::PI / ends.len() as f64);
        for (index, &a) in ends.iter().enumerate() {
            corners.extend(ends[..index].iter().map(|&b| Corner { via, ends: [a, b], cosine }));
        }
    }
    corners
}

impl Corner {
    /// Turns both arms outwards. A corner that is folded shut pushes each end by about `reach`.
    pub fn open(&self, positions: &[Point], firmness: f64, reach: f64, bodies: &mut [Body]) {
        let [a, b] = self.ends.map(|end| (positions[end] - positions[self.via]).normalize_or_zero());
        let sharpness = (a.dot(b) - self.cosine) / (1.0 - self.cosine);
        if sharpness <= 0.0 {
            return;
        }
        let turn = a.perp_dot(b).signum();
        for (end, outward) in self.ends.into_iter().zip([-a.perp() * turn, b.perp() * turn]) {
            let (force, drag) =
                (outward * (firmness * sharpness * reach), stiffness(outward, firmness * sharpness, 0.0));
            bodies[end].load += Load { force, drag };
            bodies[self.via].load += Load { force: -force, drag };
        }
    }
}
