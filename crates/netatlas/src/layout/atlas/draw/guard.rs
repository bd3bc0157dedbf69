//! Keeps a step from making a crossing.
//!
//! Two edges can only come to cross if a node passes through an edge. So each node must stay on its
//! own side of a line that parts it from each nearby edge. Unlike the zones of ImPrEd (Simonetto et
//! al., 2011) that line moves with them, so branches can travel together and slide along each other.

use crate::{geometry::Point, layout::forces::Wall};

const SLIDING_ROUNDS: usize = 4;

/// A node and one end of an edge, which may approach each other by at most `slack`.
struct Gap {
    node: u32,
    end: u32,
    normal: Point,
    slack: f64,
}

#[derive(Default)]
pub struct Guard {
    gaps: Vec<Gap>,
}

impl Guard {
    /// Changes the `moves`, none of them longer than `longest`, until none takes a node nearer to its
    /// wall than `clearance`, or than it already is.
    pub fn restrain<'a>(
        &mut self,
        walls: impl Iterator<Item = &'a Wall>,
        positions: &[Point],
        clearance: f64,
        longest: f64,
        moves: &mut [Point],
    ) {
        self.gaps.clear();
        for &Wall { node, ends, normal, distance, .. } in walls {
            let keep = clearance.min(distance).max(distance / 4.0);
            for end in ends {
                let slack = (normal.dot(positions[node as usize] - positions[end as usize]) - keep).max(0.0);
                if slack < 2.0 * longest {
                    self.gaps.push(Gap { node, end, normal, slack });
                }
            }
        }
        for round in 0.. {
            let mut settled = true;
            for gap in &self.gaps {
                let (node, end) = (gap.node as usize, gap.end as usize);
                let excess = gap.normal.dot(moves[end] - moves[node]) - gap.slack;
                if excess <= 0.0 {
                    continue;
                }
                settled = false;
                // Sliding overshoots a little to settle sooner. Stopping always settles.
                let push = gap.normal * (0.5 * excess + 0.1 * gap.slack + 0.01 * clearance);
                (moves[node], moves[end]) = if round < SLIDING_ROUNDS {
                    (
                        (moves[node] + push).clamp_length_max(longest),
                        (moves[end] - push).clamp_length_max(longest),
                    )
                } else {
                    (Point::ZERO, Point::ZERO)
                };
            }
            if settled {
                return;
            }
        }
    }
}
