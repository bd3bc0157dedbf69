//! Moves single nodes until no labels overlap and no edges come near to crossing.
//!
//! Each node tries spots around it and takes the cheapest that crosses nothing. Overlaps cost more
//! in each round. If some remain, the drawing grows and the search goes on.

use super::{
    surroundings::{Index, Surroundings},
    tree::Tree,
};
use crate::{
    geometry::{Point, random_direction, snap},
    tune,
};

const ROUNDS: usize = 60;
/// From this round on, a drawing that still has faults grows.
const PATIENCE: usize = 14;

/// Returns whether it succeeded. Then every position is in whole hundredths.
pub fn place_labels(tree: &Tree, lengths: &[f64], positions: &mut [Point], rng: &mut fastrand::Rng) -> bool {
    positions.iter_mut().for_each(|position| *position = snap(*position));
    let mut search = Search { tree, lengths, scale: 1.0, around: Surroundings::new(tree), rng };
    let mut index = Index::new(tree, positions);
    // Leaves go first: they move most cheaply.
    let mut everyone: Vec<usize> = (0..tree.len()).collect();
    everyone.sort_by_key(|&node| !tree.is_leaf(node));
    let mut pending = everyone.clone();
    let polishing = tune("POLISH", 2.0) as usize;
    for round in 0..ROUNDS {
        if round >= PATIENCE && round % 2 == 0 {
            let growth = 1.0 + 0.02 * libm::pow(1.3, (round - PATIENCE) as f64 / 2.0);
            positions.iter_mut().for_each(|position| *position = snap(*position * growth));
            search.scale *= growth;
            index = Index::new(tree, positions);
            pending.clone_from(&everyone);
        }
        let mut faulty = Vec::new();
        for &node in &pending {
            search.improve(node, round, round < polishing, positions, &mut index, &mut faulty);
        }
        if std::env::var("DBG").is_ok() && tree.len() > 500 { eprint!("{} ", faulty.len()); }
        if round + 1 < polishing {
            continue;
        }
        // A move makes no fault without naming both parties, so nobody else can have one.
        if faulty.is_empty() {
            return true;
        }
        faulty.sort_by_key(|&node| (!tree.is_leaf(node), node));
        faulty.dedup();
        pending = faulty;
    }
    false
}

struct Search<'a> {
    tree: &'a Tree,
    lengths: &'a [f64],
    /// How much the drawing has grown.
    scale: f64,
    around: Surroundings<'a>,
    rng: &'a mut fastrand::Rng,
}

/// What a spot costs for each label that it overlaps or each edge that it touches, in the units of
/// a squared relative length error.
fn fault_cost(round: usize) -> f64 {
    0.15 * libm::pow(2.0, round.min(20) as f64)
}

impl Search<'_> {
    /// Moves `node` if it finds a better spot. If faults remain, it and its rivals join `faulty`.
    fn improve(
        &mut self,
        node: usize,
        round: usize,
        polish: bool,
        positions: &mut [Point],
        index: &mut Index,
        faulty: &mut Vec<usize>,
    ) {
        let tree = self.tree;
        let start = positions[node];
        let is_busy = tree.children(node).len() > 4 + 2 * round;
        let radius = if is_busy { 0.0 } else { self.radius(node, round) };
        self.around.gather(node, radius, positions, index);
        let touching = self.around.touches_edge(start);
        let is_faulty = touching || self.around.overlap(start) > 0.0;
        if !is_busy && (is_faulty || polish) {
            let price = fault_cost(round);
            let mut best = (if touching { f64::INFINITY } else { self.cost(start, price, f64::INFINITY) }, start);
            let tries = if is_faulty { 32 * (1 + round.min(8)) } else { tune("TRIES", 24.0) as usize };
            let good_enough = tune("GOOD", 0.004);
            for _ in 0..tries {
                if best.0 < good_enough {
                    break;
                }
                let spot = snap(self.propose(node, best.1, radius, positions));
                if spot.distance_squared(start) > radius * radius {
                    continue;
                }
                let cost = self.cost(spot, price, best.0);
                if cost < best.0 && !self.around.touches_edge(spot) {
                    best = (cost, spot);
                }
            }
            if best.1 != start {
                positions[node] = best.1;
                index.note_move(tree, node, positions);
            }
        }
        if is_faulty || positions[node] != start {
            let before = faulty.len();
            faulty.extend(self.around.overlapped(positions[node]));
            if faulty.len() > before || (touching && positions[node] == start) {
                faulty.push(node);
            }
        }
    }

    fn radius(&self, node: usize, round: usize) -> f64 {
        let label = self.tree.half[node].element_sum();
        let swing = if self.tree.is_leaf(node) { (self.lengths[node] * self.scale).min(3.0 * label) } else { 0.0 };
        (label + swing * tune("SWING", 0.7)) * (1.0 + 0.25 * round.min(12) as f64)
    }

    /// Most often a near spot. Half of the time it keeps the edge to the parent at its length.
    fn propose(&mut self, node: usize, from: Point, radius: f64, positions: &[Point]) -> Point {
        let near = self.rng.f64();
        let spot = from + random_direction(self.rng) * (radius * near * (0.2 + 0.8 * near));
        if node == 0 || self.rng.bool() {
            return spot;
        }
        let parent = positions[self.tree.parent(node)];
        let length = self.lengths[node] * self.scale * (0.92 + 0.16 * self.rng.f64());
        parent + (spot - parent).normalize_or(Point::X) * length
    }

    /// Stops counting at `limit`.
    fn cost(&self, spot: Point, fault_cost: f64, limit: f64) -> f64 {
        let error = |&(edge, end): &(usize, Point)| spot.distance(end) / (self.lengths[edge] * self.scale) - 1.0;
        let mut cost = self.around.roads().iter().map(error).map(|error| error * error).sum::<f64>();
        if cost < limit {
            cost += fault_cost * self.around.overlap(spot);
        }
        if cost < limit {
            cost += 0.03 * self.around.strikes(spot) as f64;
        }
        cost
    }
}
