//! Moves single nodes until no labels overlap and no edges come near to crossing.
//!
//! Each node tries spots around it and takes the cheapest that crosses nothing. Overlaps cost more
//! in each round. If some remain, the drawing grows and the search goes on.

use super::{
    surroundings::{Index, Surroundings},
    tree::Tree,
};
use crate::geometry::{Point, random_direction, snap};

const ROUNDS: usize = 60;
/// In these first rounds every node looks for a better spot; later, only those with a fault.
const POLISHING: usize = 2;
/// From this round on, a drawing that still has faults grows.
const PATIENCE: usize = 14;

// Costs are in the units of a squared relative length error.
const STRIKE_COST: f64 = 0.03;
const CROWDING_COST: f64 = 0.02;
const NEGLIGIBLE_COST: f64 = 0.004;

/// For each label that a spot overlaps.
fn overlap_cost(round: usize) -> f64 {
    0.15 * f64::from(1 << round.min(20))
}

/// Returns whether it succeeded. Then every position is in whole hundredths. Unless it is to `polish`,
/// a node moves only to mend a fault.
pub fn place_labels(
    tree: &Tree,
    lengths: &[f64],
    polish: bool,
    positions: &mut [Point],
    rng: &mut fastrand::Rng,
) -> bool {
    positions.iter_mut().for_each(|position| *position = snap(*position));
    let mut search = Search { tree, lengths, scale: 1.0, around: Surroundings::new(tree), rng };
    let mut index = Index::new(tree, positions);
    // Leaves go first: they move most cheaply.
    let mut everyone: Vec<usize> = (0..tree.len()).collect();
    everyone.sort_by_key(|&node| !tree.is_leaf(node));
    let mut pending = everyone.clone();
    for round in if polish { 0 } else { POLISHING }..ROUNDS {
        if round >= PATIENCE && round % 2 == 0 {
            let growth = 1.0 + 0.02 * libm::pow(1.3, (round - PATIENCE) as f64 / 2.0);
            positions.iter_mut().for_each(|position| *position = snap(*position * growth));
            search.scale *= growth;
            index = Index::new(tree, positions);
            pending.clone_from(&everyone);
        }
        let mut faulty = Vec::new();
        for &node in &pending {
            search.improve(node, round, positions, &mut index, &mut faulty);
        }
        if round + 1 < POLISHING {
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

impl Search<'_> {
    /// Moves `node` if it finds a better spot. If faults remain, it and its rivals join `faulty`.
    fn improve(
        &mut self,
        node: usize,
        round: usize,
        positions: &mut [Point],
        index: &mut Index,
        faulty: &mut Vec<usize>,
    ) {
        let start = positions[node];
        if round >= POLISHING {
            self.around.gather(node, 0.0, positions, index);
            if !self.around.touches_edge(start) && self.around.overlap(start) == 0.0 {
                return;
            }
        }
        // A hub has many edges to check, so it waits for its rivals to move first.
        let is_hub = self.tree.children(node).len() > 4 + 2 * round;
        let radius = if is_hub { 0.0 } else { self.radius(node, round) };
        self.around.gather(node, radius, positions, index);
        let touches = self.around.touches_edge(start);
        if !is_hub {
            positions[node] = self.best_spot(node, round, radius, touches, positions);
        }
        if positions[node] != start {
            index.note_move(self.tree, node, positions);
        }
        let before = faulty.len();
        faulty.extend(self.around.overlapped(positions[node]));
        if faulty.len() > before || (touches && positions[node] == start) {
            faulty.push(node);
        }
    }

    fn best_spot(
        &mut self,
        node: usize,
        round: usize,
        radius: f64,
        touches: bool,
        positions: &[Point],
    ) -> Point {
        let (start, price) = (positions[node], overlap_cost(round));
        let (mut best, mut least) =
            (start, if touches { f64::INFINITY } else { self.cost(start, price, f64::INFINITY) });
        let tries = if touches || self.around.overlap(start) > 0.0 { 32 * (1 + round.min(8)) } else { 24 };
        for _ in 0..tries {
            if least < NEGLIGIBLE_COST {
                break;
            }
            let spot = snap(self.propose(node, best, radius, positions));
            if spot.distance_squared(start) <= radius * radius {
                let cost = self.cost(spot, price, least);
                if cost < least && !self.around.touches_edge(spot) {
                    (best, least) = (spot, cost);
                }
            }
        }
        best
    }

    fn radius(&self, node: usize, round: usize) -> f64 {
        let label = self.tree.half[node].element_sum();
        let swing =
            if self.tree.is_leaf(node) { (self.lengths[node] * self.scale).min(3.0 * label) } else { 0.0 };
        (label + swing * 0.7) * (1.0 + 0.25 * round.min(12) as f64)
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
    fn cost(&self, spot: Point, overlap_cost: f64, limit: f64) -> f64 {
        let error =
            |&(edge, end): &(usize, Point)| spot.distance(end) / (self.lengths[edge] * self.scale) - 1.0;
        let mut cost = self.around.roads().iter().map(error).map(|error| error * error).sum::<f64>();
        if cost < limit {
            cost += overlap_cost * self.around.overlap(spot) + CROWDING_COST * self.around.crowding(spot);
        }
        if cost < limit {
            cost += STRIKE_COST * self.around.strikes(spot) as f64;
        }
        cost
    }
}
