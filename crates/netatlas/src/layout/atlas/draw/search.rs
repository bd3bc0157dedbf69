//! Finds a better spot for one node at a time: the cheapest of some around it that crosses nothing.

use super::{
    surroundings::{Index, Surroundings, sweep},
    tree::Tree,
};
use crate::geometry::{Point, Rect, random_direction, snap};

/// In these first rounds every node looks for a better spot; later, only those with a fault.
pub const POLISHING: usize = 2;

// Costs are in the units of a squared relative length error.
const STRIKE_COST: f64 = 0.03;
const CROWDING_COST: f64 = 0.02;
const NEGLIGIBLE_COST: f64 = 0.004;

/// For each label that a spot overlaps.
fn overlap_cost(round: usize) -> f64 {
    0.15 * f64::from(1 << round.min(20))
}

pub struct Search<'a> {
    tree: &'a Tree,
    lengths: &'a [f64],
    /// How much the drawing has grown.
    scale: f64,
    index: Index,
    around: Surroundings<'a>,
    rng: fastrand::Rng,
}

impl<'a> Search<'a> {
    pub fn new(tree: &'a Tree, lengths: &'a [f64], index: Index, rng: fastrand::Rng) -> Self {
        Self { tree, lengths, scale: 1.0, index, around: Surroundings::new(tree), rng }
    }

    pub fn grow(&mut self, factor: f64, positions: &mut [Point]) {
        positions.iter_mut().for_each(|position| *position *= factor);
        self.scale *= factor;
        self.index.grow(factor);
    }

    /// All that [`Self::improve`] would look at or change.
    pub fn reach(&self, node: usize, round: usize, positions: &[Point]) -> Rect {
        sweep(self.tree, node, self.radius(node, round), positions)
    }

    /// Moves `node` if it finds a better spot. If faults remain, it and its rivals join `faulty`.
    pub fn improve(&mut self, node: usize, round: usize, positions: &mut [Point], faulty: &mut Vec<usize>) {
        let start = positions[node];
        if round >= POLISHING {
            self.around.gather(node, 0.0, positions, &self.index);
            if !self.around.touches_edge(start) && self.around.overlap(start) == 0.0 {
                return;
            }
        }
        // A hub has many or long edges to check, so it waits for its rivals to move first.
        let span = || sweep(self.tree, node, 0.0, positions).size().element_sum();
        let is_hub = self.tree.children(node).len() > 4 + 2 * round
            || (round < POLISHING && span() > 20.0 * self.radius(node, round));
        let radius = if is_hub { 0.0 } else { self.radius(node, round) };
        self.around.gather(node, radius, positions, &self.index);
        let touches = self.around.touches_edge(start);
        if !is_hub {
            positions[node] = self.best_spot(node, round, radius, touches, positions);
        }
        if positions[node] != start {
            self.index.note_move(self.tree, node, positions);
        }
        let before = faulty.len();
        faulty.extend(self.around.overlapped(positions[node]));
        if faulty.len() > before || (touches && positions[node] == start) {
            faulty.push(node);
            if round >= POLISHING {
                self.around.note_failure();
            }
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
        let spot = from + random_direction(&mut self.rng) * (radius * near * (0.2 + 0.8 * near));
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
            let enough = (((limit - cost) / STRIKE_COST) as usize).saturating_add(1);
            cost += STRIKE_COST * self.around.strikes(spot, enough) as f64;
        }
        cost
    }
}
