//! One exact Newton step for springs along a tree. Its matrix has the shape of the tree, so
//! elimination from the tips is linear, and whole branches move and swing together.

use std::ops::AddAssign;

use glam::DMat2;
use netatlas_model::geometry::Point;

/// Stiffness `along` a unit `direction`, and `across` it.
pub fn stiffness(direction: Point, along: f64, across: f64) -> DMat2 {
    let extra = direction * (along - across);
    DMat2::from_cols(extra * direction.x + Point::X * across, extra * direction.y + Point::Y * across)
}

#[derive(Clone, Copy)]
pub struct Load {
    pub force: Point,
    /// How strongly a body resists a move of its own.
    pub drag: DMat2,
}

impl Load {
    pub const NONE: Self = Self { force: Point::ZERO, drag: DMat2::ZERO };
}

impl AddAssign for Load {
    fn add_assign(&mut self, other: Self) {
        self.force += other.force;
        self.drag += other.drag;
    }
}

#[derive(Clone, Copy)]
pub struct Body {
    pub load: Load,
    /// How strongly it resists a move relative to its parent.
    pub spring: DMat2,
}

/// Finds the `moves` that balance the bodies' loads and the `extra` ones, none longer than `longest`.
/// Parents must come before their children. The bodies are used up.
pub fn solve(bodies: &mut [Body], extra: &[Load], parent: &[u32], longest: f64, moves: &mut [Point]) {
    for node in (1..bodies.len()).rev() {
        let Body { mut load, spring } = bodies[node];
        load += extra[node];
        let compliance = (load.drag + spring).inverse();
        let passed_up = spring * compliance;
        bodies[parent[node] as usize].load +=
            Load { force: passed_up * load.force, drag: passed_up * load.drag };
        // From here on: the move with the parent held still, and the share of the parent's move.
        moves[node] = compliance * load.force;
        bodies[node].spring = compliance * spring;
    }
    let mut root = bodies[0].load;
    root += extra[0];
    moves[0] = (root.drag.inverse() * root.force).clamp_length_max(longest);
    for node in 1..bodies.len() {
        let wanted = moves[node] + bodies[node].spring * moves[parent[node] as usize];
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
        let mut direction = || netatlas_model::geometry::random_direction(&mut rng);
        let loads: Vec<Load> =
            (0..100).map(|_| Load { force: direction(), drag: stiffness(direction(), 2.0, 1.0) }).collect();
        let (own, extra) = loads.split_at(50);
        let bodies: Vec<Body> =
            own.iter().map(|&load| Body { load, spring: stiffness(direction(), 30.0, 0.5) }).collect();
        let mut moves = vec![Point::ZERO; 50];
        solve(&mut bodies.clone(), extra, &parent, f64::INFINITY, &mut moves);

        let unbalanced = |loads: &[Load], node: usize| loads[node].force - loads[node].drag * moves[node];
        let mut left: Vec<Point> =
            (0..50).map(|node| unbalanced(own, node) + unbalanced(extra, node)).collect();
        for node in 1..50 {
            let tension = bodies[node].spring * (moves[node] - moves[parent[node] as usize]);
            left[node] -= tension;
            left[parent[node] as usize] += tension;
        }
        assert!(left.iter().all(|force| force.length() < 1e-9), "{left:?}");
    }
}
