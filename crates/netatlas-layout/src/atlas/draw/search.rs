//! Finds a better spot for one node at a time: the cheapest of some around it that crosses nothing.

use netatlas_model::geometry::{Point, Rect, random_direction, snap};

use super::{
    crowds::GREAT_CROWD,
    slide::Branch,
    surroundings::{Index, Surroundings, sweep},
    tree::Tree,
};

/// In these first rounds every node looks for a better spot; later, only those with a fault.
pub const POLISHING: usize = 2;

/// A node that is still stuck in this round would soon make the whole drawing grow.
const LATE: usize = 8;

/// A tree of up to this many nodes has room for no road to run under a label. That is a fault there, for some rounds.
pub const SMALL: usize = 300;

/// A linked node at this many spacings is half missed.
const NEAR: f64 = 1.75;

// Costs are in the units of a squared relative length error.
/// If the roads keep their lengths, and if they do not.
const STRIKE_COSTS: (f64, f64) = (0.03, 0.15);
/// For being far from all of the nodes that one is linked to.
const NEIGHBOUR_DISTANCE_COST: f64 = 0.5;
/// For each spacing of road.
const ROAD_COST: f64 = 0.01;
const CROWDING_COST: f64 = 0.02;
const NEGLIGIBLE_COST: f64 = 0.004;

/// A line has fewer spots worth trying than a plane has.
const TRIES_AMONG_SPOKES: usize = 40;

/// For each label that a spot overlaps.
fn overlap_cost(round: usize) -> f64 {
    0.15 * f64::from(1 << round.min(20))
}

#[derive(Clone, Copy)]
struct Prices {
    overlap: f64,
    strike: f64,
}

pub struct Search<'a> {
    tree: &'a Tree,
    lengths: &'a [f64],
    /// How much the drawing has grown.
    scale: f64,
    index: Index,
    around: Surroundings<'a>,
    /// The nodes near the one in hand that it is linked to, each with its share of that one's affinities. In an
    /// anchored tree its target is its only friend.
    friends: Vec<(Point, f64)>,
    rng: fastrand::Rng,
    /// The round from which a road through a label is no longer a fault.
    strikes_until: usize,
}

impl<'a> Search<'a> {
    pub fn new(
        tree: &'a Tree,
        lengths: &'a [f64],
        index: Index,
        strikes_until: usize,
        rng: fastrand::Rng,
    ) -> Self {
        Self {
            tree,
            lengths,
            scale: 1.0,
            index,
            around: Surroundings::new(tree),
            friends: Vec::new(),
            strikes_until,
            rng,
        }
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
            if !self.around.touches_edge(start)
                && self.around.overlap(start) == 0.0
                && !self.forbids_strikes(round)
            {
                return;
            }
        }
        // A hub has many or long edges to check, so it waits for its rivals to move first.
        let span = || sweep(self.tree, node, 0.0, positions).size().element_sum();
        let is_hub = self.tree.children(node).len() > (4 + 2 * round).min(GREAT_CROWD)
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
        if self.forbids_strikes(round) {
            let strikers: Vec<usize> = self.around.strikers(positions[node]).collect();
            faulty.extend(strikers.first().map(|_| node).into_iter().chain(strikers));
        }
        let before = faulty.len();
        faulty.extend(self.around.overlapped(positions[node]));
        if faulty.len() > before || (touches && positions[node] == start) {
            faulty.push(node);
            if round >= POLISHING {
                self.around.note_failure();
            }
            if let Some(branch) =
                (round > POLISHING).then(|| Branch::around(self.tree, node, round >= LATE)).flatten()
            {
                let (spacing, sight) = (self.tree.spacing * self.scale, (&mut self.index, &mut self.around));
                branch.slide(spacing, positions, sight, &mut self.rng, faulty);
            }
        }
    }

    /// Whether a road through a label counts as a fault.
    pub fn forbids_strikes(&self, round: usize) -> bool {
        self.tree.len() <= SMALL && (POLISHING..self.strikes_until).contains(&round)
    }

    fn best_spot(
        &mut self,
        node: usize,
        round: usize,
        radius: f64,
        touches: bool,
        positions: &[Point],
    ) -> Point {
        let start = positions[node];
        let usual = if self.tree.has_lengths() { STRIKE_COSTS.0 } else { STRIKE_COSTS.1 };
        let overlap = overlap_cost(round);
        let price =
            Prices { overlap, strike: if self.forbids_strikes(round) { overlap / 4.0 } else { usual } };
        if self.forbids_strikes(round)
            && !touches
            && self.around.overlap(start) == 0.0
            && self.around.strikes(start, 1) == 0
        {
            return start;
        }
        self.find_friends(node, positions);
        let (mut best, mut least) =
            (start, if touches { f64::INFINITY } else { self.cost(start, price, f64::INFINITY) });
        let tries = if touches || round >= POLISHING || self.around.overlap(start) > 0.0 {
            32 * (1 + round.min(8))
        } else {
            24
        };
        for tried in 0..tries {
            if least < NEGLIGIBLE_COST || (tried >= TRIES_AMONG_SPOKES && self.around.hemming_hub().is_some())
            {
                break;
            }
            let spot = snap(self.propose(node, best, radius, positions));
            if spot.distance_squared(start) <= radius * radius && !self.around.touches_again(spot) {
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

    /// Most often a near spot. If roads have lengths to keep, it keeps that to the parent half of the time.
    /// Between spokes, nearly the only way that is open runs along them.
    fn propose(&mut self, node: usize, from: Point, radius: f64, positions: &[Point]) -> Point {
        let near = self.rng.f64();
        if let Some(hub) = self.around.hemming_hub().filter(|_| self.rng.u8(..4) > 0) {
            return from + (from - positions[hub]).normalize_or(Point::X) * (radius * (2.0 * near - 1.0));
        }
        let spot = from + random_direction(&mut self.rng) * (radius * near * (0.2 + 0.8 * near));
        if node == 0 || !self.tree.has_lengths() || self.rng.bool() {
            return spot;
        }
        let parent = positions[self.tree.parent(node)];
        let length = self.lengths[node] * self.scale * (0.92 + 0.16 * self.rng.f64());
        parent + (spot - parent).normalize_or(Point::X) * length
    }

    fn find_friends(&mut self, node: usize, positions: &[Point]) {
        if self.tree.is_anchored {
            self.friends = vec![(self.tree.targets[node] * self.scale, 1.0)];
            return;
        }
        let Some(affinities) = &self.tree.affinities else { return };
        let (arcs, reach) = (affinities.arcs(node), 4.0 * NEAR * self.tree.spacing * self.scale);
        let total: f32 = arcs.iter().map(|arc| arc.1).sum();
        let all = arcs.iter().map(|&(to, affinity)| (positions[to as usize], f64::from(affinity / total)));
        self.friends.clear();
        self.friends.extend(all.filter(|(other, _)| other.distance_squared(positions[node]) < reach * reach));
    }

    /// Stops counting at `limit`.
    fn cost(&self, spot: Point, price: Prices, limit: f64) -> f64 {
        let mut cost =
            if self.tree.has_lengths() { self.length_cost(spot) } else { self.distance_cost(spot) };
        if cost < limit {
            cost += price.overlap * self.around.overlap(spot) + CROWDING_COST * self.around.crowding(spot);
        }
        if cost < limit {
            let enough = (((limit - cost) / price.strike) as usize).saturating_add(1);
            cost += price.strike * self.around.strikes(spot, enough) as f64;
        }
        cost
    }

    fn length_cost(&self, spot: Point) -> f64 {
        let error =
            |&(edge, end): &(usize, Point)| spot.distance(end) / (self.lengths[edge] * self.scale) - 1.0;
        self.around.roads().iter().map(error).map(|error| error * error).sum()
    }

    /// A friend that is far away anyway counts the same wherever the node goes.
    fn distance_cost(&self, spot: Point) -> f64 {
        let spacing = self.tree.spacing * self.scale;
        let near = NEAR * spacing;
        let missed = |&(friend, share): &(Point, f64)| {
            let squared = spot.distance_squared(friend);
            share * squared / (squared + near * near)
        };
        let roads: f64 = self.around.roads().iter().map(|&(_, end)| spot.distance(end)).sum();
        NEIGHBOUR_DISTANCE_COST * self.friends.iter().map(missed).sum::<f64>() + ROAD_COST * roads / spacing
    }
}
