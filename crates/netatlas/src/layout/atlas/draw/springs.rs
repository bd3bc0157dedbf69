//! One exact Newton step for springs along a tree. Its matrix has the shape of the tree, so
//! elimination from the tips is linear, and whole branches move and swing together.

use glam::DMat2;

use crate::geometry::Point;

/// Stiffness `along` a unit `direction`, and `across` it.
pub fn stiffness(direction: Point, along: f64, across: f64) -> DMat2 {
    let extra = direction * (along - across);
    DMat2::from_cols(extra * direction.x + Point::X * across, extra * direction.y + Point::Y * across)
}

#[derive(Clone, Copy)]
pub struct Body {
    pub force: Point,
    /// How strongly the body resists a move of its own.
    pub drag: DMat2,
    /// How strongly it resists a move relative to its parent.
    pub spring: DMat2,
}

/// Finds the `moves` that balance the forces, none longer than `longest`. Parents must come before
/// their children. The bodies are used up.
pub fn solve(bodies: &mut [Body], parent: &[u32], longest: f64, moves: &mut [Point]) {
    for node in (1..bodies.len()).rev() {
        let Body { force, drag, spring } = bodies[node];
        let compliance = (drag + spring).inverse();
        let passed_up = spring * compliance;
        let above = &mut bodies[parent[node] as usize];
        above.force += passed_up * force;
        above.drag += passed_up * drag;
        // From here on: the move with the parent held still, and the share of the parent's move.
        bodies[node].force = compliance * force;
        bodies[node].spring = compliance * spring;
    }
    moves[0] = (bodies[0].drag.inverse() * bodies[0].force).clamp_length_max(longest);
    for node in 1..bodies.len() {
        let wanted = bodies[node].force + bodies[node].spring * moves[parent[node] as usize];
        moves[node] = wanted.clamp_length_max(longest);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_moves_balance_every_force() {
        let mut rng = fastrand::Rng::with_seed(3);
        let parent: Vec<u32> = (0..50).map(|node| rng.u32(..node.max(1))).collect();
        let mut direction = || crate::geometry::random_direction(&mut rng);
        let body = |_| Body {
            force: direction(),
            drag: stiffness(direction(), 2.0, 1.0),
            spring: stiffness(direction(), 30.0, 0.5),
        };
        let bodies: Vec<Body> = (0..50).map(body).collect();
        let mut moves = vec![Point::ZERO; 50];
        solve(&mut bodies.clone(), &parent, f64::INFINITY, &mut moves);

        let mut left: Vec<Point> = bodies.iter().zip(&moves).map(|(b, &m)| b.force - b.drag * m).collect();
        for node in 1..50 {
            let tension = bodies[node].spring * (moves[node] - moves[parent[node] as usize]);
            left[node] -= tension;
            left[parent[node] as usize] += tension;
        }
        assert!(left.iter().all(|force| force.length() < 1e-9), "{left:?}");
    }
}
