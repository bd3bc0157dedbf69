//! Keeps a step from making a crossing.
//!
//! Two edges can only come to cross if a node passes through an edge. So each node must stay on its
//! own side of a line that parts it from each nearby edge. Unlike the zones of ImPrEd (Simonetto et
//! al., 2011) that line moves with them, so branches can travel together and slide along each other.

use netatlas_model::geometry::{Point, larger, smaller};

use crate::forces::{NearbyEdges, Wall};

const SLIDING_ROUNDS: usize = 4;

/// A node and one end of an edge, which may approach each other by at most `slack`.
struct Gap {
    node: u32,
    end: u32,
    normal: Point,
    slack: f64,
}

pub struct Guard<'a> {
    pub nearby: &'a NearbyEdges,
    pub parent: &'a [u32],
    pub is_tip: &'a [bool],
    pub is_pinned: &'a [bool],
    pub positions: &'a [Point],
    pub clearance: f64,
}

impl Guard<'_> {
    /// Changes the `moves`, none of them longer than `longest`, until none takes a node nearer to its
    /// wall than `clearance`, or than it already is, and none moves a pinned node.
    pub fn restrain(&self, longest: f64, moves: &mut [Point]) {
        let allowed = |node: usize, step: Point| if self.is_pinned[node] { Point::ZERO } else { step };
        moves.iter_mut().enumerate().for_each(|(node, step)| *step = allowed(node, *step));
        let gaps = self.gaps_at_risk(moves, 0.25 * longest);
        for _ in 0..SLIDING_ROUNDS {
            // Sliding overshoots a little to settle sooner.
            mend(&gaps, moves, |gap, excess, [node, end]| {
                let push = gap.normal * (0.5 * excess + 0.1 * gap.slack + 0.01 * self.clearance);
                [(gap.node, node + push), (gap.end, end - push)]
                    .map(|(node, step)| allowed(node as usize, step.clamp_length_max(longest)))
            });
        }
        // Stopping always settles.
        let gaps = self.gaps_at_risk(moves, 0.0);
        while mend(&gaps, moves, |_, _, _| [Point::ZERO; 2]) {}
    }

    /// The gaps that the `moves` would close to within `margin`, even if some of them were not made.
    fn gaps_at_risk(&self, moves: &[Point], margin: f64) -> Vec<Vec<Gap>> {
        self.nearby.sift(|&Wall { node, ends, normal, distance, .. }, gaps| {
            let keep = larger(smaller(self.clearance, distance), distance / 4.0);
            let own_approach = larger(-normal.dot(moves[node as usize]), 0.0) + margin;
            for end in ends {
                let apart = normal.dot(self.positions[node as usize] - self.positions[end as usize]);
                let slack = larger(apart - keep, 0.0);
                // A tip that passes through an edge at its own parent crosses nothing.
                let is_solid = || !(self.is_tip[node as usize] && ends.contains(&self.parent[node as usize]));
                if own_approach + larger(normal.dot(moves[end as usize]), 0.0) > slack && is_solid() {
                    gaps.push(Gap { node, end, normal, slack });
                }
            }
        })
    }
}

/// Lets `change` replace the two moves that close a gap too far. Returns whether any did.
fn mend(
    gaps: &[Vec<Gap>],
    moves: &mut [Point],
    change: impl Fn(&Gap, f64, [Point; 2]) -> [Point; 2],
) -> bool {
    let mut changed = false;
    for gap in gaps.iter().flatten() {
        let (node, end) = (gap.node as usize, gap.end as usize);
        let excess = gap.normal.dot(moves[end] - moves[node]) - gap.slack;
        if excess > 0.0 {
            [moves[node], moves[end]] = change(gap, excess, [moves[node], moves[end]]);
            changed = true;
        }
    }
    changed
}
