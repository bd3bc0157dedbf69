//! Lets a tier settle on its ground, and never lets two edges cross.
//!
//! Pressure evens out the density, springs hold the roads, edges push foreign nodes away, and each node is drawn
//! to where the embedding has it.

use glam::DMat2;
use netatlas_model::{
    geometry::{Lattice, Point, Rect},
    parallel,
};

use super::{
    Style,
    coarsen::{Path, TreeTier},
    corners::corners,
    crowds::great_hubs,
    guard::Guard,
    springs::{Body, Load, solve, stiffness},
    strips::Strip,
};
use crate::{
    atlas::embed::ground::Ground,
    forces::{NearbyEdges, Pressure, Wall},
};

const INERTIA: f64 = 2.0;
const MOMENTUM: f64 = 0.75;
/// How far, in spacings, a node's target may draw it against the pressure: if the roads follow the embedding, and
/// if they keep their lengths.
const TARGET_PULLS: (f64, f64) = (0.6, 0.25);
/// A road that has no length to keep is a rubber band of this length, in spacings. Its tension keeps highways
/// straight, and branches from winding round each other.
const RUBBER_LENGTH: f64 = 0.6;
/// The relative stretch at which a spring begins to give way.
const YIELD_STRAIN: f64 = 0.3;
/// A tier of this many nodes has reached all the ground that it can.
const SPREAD_OUT: usize = 300;
// These are relative to the firmness of the pressure on an average node.
const RUBBER_FIRMNESS: f64 = 1.2;
const SLACK_FIRMNESS: f64 = 0.3;
const CORNER_FIRMNESS: f64 = 1.0;
const WALL_FIRMNESS: f64 = 2.0;
const FENCE_FIRMNESS: f64 = 3.0;
const PIN_FIRMNESS: f64 = 1e6;

#[derive(Clone, Copy)]
pub struct Relaxation<'a> {
    pub tier: &'a TreeTier,
    pub ground: &'a Ground,
    pub style: &'a Style,
    /// Where each node should be. Empty if there is no embedding.
    pub targets: &'a [Point],
    /// The usual distance between the tier's nodes.
    pub spacing: f64,
    /// A spring of length 1 has this stiffness, where a node's area is its stiffness against pressure.
    pub rigidity: f64,
    /// Half the size of each label, in the finest tier.
    pub labels: Option<&'a [Point]>,
}

/// What may move: the nodes well within the strip that are not pinned.
pub struct Confines {
    pub strip: Strip,
    pub is_pinned: Vec<bool>,
}

impl Relaxation<'_> {
    /// Takes a step for each of the `alphas`, which is its share of the longest that is safe.
    pub fn run(&self, positions: &mut [Point], alphas: &[f64], Confines { strip, mut is_pinned }: Confines) {
        let Self { tier, ground, spacing, .. } = *self;
        let reach = 0.7 * spacing;
        // Long roads hold back more weight in a larger tier.
        let wall_firmness = WALL_FIRMNESS.max(ground.area.sqrt() / spacing / 20.0);
        let clearance = 0.04 * spacing;
        let is_tip: Vec<bool> = tier.child_counts().iter().map(|&count| count == 0).collect();
        let (corners, pull) = if self.style.follows_embedding() {
            (Vec::new(), TARGET_PULLS.0)
        } else {
            (corners(tier), TARGET_PULLS.1)
        };
        // Each node is a family of its own, except that the tips of a crowd ignore each other.
        let hubs = tier.hubs();
        let family: Vec<u32> = hubs.iter().zip(0..).map(|(hub, node)| hub.map_or(node, |hub| !hub)).collect();
        let great = great_hubs(&hubs);
        let fan = |&[hub, tip]: &[u32; 2]| {
            hubs[tip as usize].and(great.binary_search_by_key(&hub, |hub| hub.0).ok())
        };
        let (mut edges, mut fans) = (Vec::new(), vec![Vec::new(); great.len()]);
        for ends in (1..tier.len()).map(|node| [tier.parent[node], node as u32]) {
            fan(&ends).map_or(&mut edges, |fan| &mut fans[fan]).push(ends);
        }

        let mut pressure = self.pressure(positions, &strip);
        let mut nearby = NearbyEdges::new(ground.bounds(), reach, tier.len());
        let mut drift = vec![Point::ZERO; tier.len()];
        let mut moves = vec![Point::ZERO; tier.len()];
        let (mut bodies, mut pushes) = (Vec::new(), Vec::new());
        for alpha in alphas {
            // Two nodes that each move this far cannot close the gap to an edge that was out of reach.
            let longest = (reach - clearance) / 2.0 * alpha;
            parallel::join(
                || nearby.find(positions, &edges, &fans, &family),
                || {
                    for (is_pinned, &position) in is_pinned.iter_mut().zip(&*positions) {
                        *is_pinned |= !strip.encloses(Rect::centred(position, Point::splat(reach)));
                    }
                    pressure.drift(positions, &mut drift);
                },
            );
            let body = |node: usize| {
                let inertia = if is_pinned[node] {
                    PIN_FIRMNESS * spacing * spacing
                } else {
                    tier.area[node] * INERTIA
                };
                let acceleration = drift[node]
                    + self.way_to_target(node, positions[node]).clamp_length_max(spacing) * pull
                    + ground.way_back(positions[node]) * FENCE_FIRMNESS;
                let force = acceleration * tier.area[node] + moves[node] * (inertia * MOMENTUM);
                Body { load: Load { force, drag: DMat2::IDENTITY * inertia }, spring: DMat2::ZERO }
            };
            parallel::join(
                || {
                    pushes.clear();
                    pushes.resize(tier.len(), Load::NONE);
                    nearby.walls().for_each(|wall| self.push_apart(wall, reach, wall_firmness, &mut pushes));
                },
                || {
                    bodies.clear();
                    bodies.extend((0..tier.len()).map(body));
                    self.pull_springs(positions, &mut bodies);
                    let firmness = CORNER_FIRMNESS * spacing * spacing;
                    corners.iter().for_each(|corner| corner.open(positions, firmness, spacing, &mut bodies));
                },
            );
            solve(&mut bodies, &pushes, &tier.parent, longest, &mut moves);
            Guard {
                nearby: &nearby,
                parent: &tier.parent,
                is_tip: &is_tip,
                is_pinned: &is_pinned,
                positions,
                clearance,
            }
            .restrain(longest, &mut moves);
            positions.iter_mut().zip(&moves).for_each(|(position, &step)| *position += step);
        }
    }

    /// From a point to the node's target.
    pub fn way_to_target(&self, node: usize, from: Point) -> Point {
        self.targets.get(node).map_or(Point::ZERO, |target| target - from)
    }

    /// Ground that a tier has left empty is mostly walled off by long roads. It is given up, or it
    /// would crush the nodes beyond against those.
    fn pressure(&self, positions: &[Point], strip: &Strip) -> Pressure {
        let Self { tier, ground, spacing, .. } = *self;
        let (bounds, step) = (strip.clip(ground.bounds()), 0.8 * spacing);
        let is_ground = |point| strip.holds(point) && ground.holds(point);
        if tier.len() < SPREAD_OUT {
            return Pressure::new(bounds, step, &tier.area, is_ground);
        }
        let lattice = Lattice::new(ground.bounds(), spacing);
        let mut is_held = vec![false; lattice.len()];
        for (&position, area) in positions.iter().zip(&tier.area) {
            let half = Point::splat((area.sqrt() / 2.0 - 0.3 * spacing).max(0.0));
            lattice.cover_rect(Rect::centred(position, half), |cell| is_held[cell] = true);
        }
        Pressure::new(bounds, step, &tier.area, |point| is_held[lattice.cell(point)] && is_ground(point))
    }

    /// How much the paths are overstretched, as a sum of squared relative errors.
    pub fn strain(&self, positions: &[Point]) -> f64 {
        let strain = |node: usize| {
            let (path, span) =
                (self.tier.path[node], positions[node].distance(positions[self.tier.parent[node] as usize]));
            let excess = (span - 0.7 * path.length).max(0.0);
            excess * excess / path.squares
        };
        (1..self.tier.len()).map(strain).sum()
    }

    fn pull_springs(&self, positions: &[Point], bodies: &mut [Body]) {
        for node in 1..self.tier.len() {
            let parent = self.tier.parent[node] as usize;
            let span = positions[node] - positions[parent];
            let length = span.length().max(1e-9);
            let (tension, along) = self.tension(self.tier.path[node], length);
            let direction = span / length;
            bodies[node].load.force -= direction * tension;
            bodies[parent].load.force += direction * tension;
            bodies[node].spring = stiffness(direction, along, tension.abs() / length);
        }
    }

    /// The tension and the stiffness of a path whose ends are `span` apart.
    fn tension(&self, path: Path, span: f64) -> (f64, f64) {
        if self.style.follows_embedding() {
            let stiffness = RUBBER_FIRMNESS * self.spacing * self.spacing * (self.spacing / span).min(1.0);
            return (stiffness * (span - RUBBER_LENGTH * self.spacing), stiffness);
        }
        // The error in a length counts relative to it, so short edges are the stiff ones.
        let taut = self.rigidity / path.squares;
        let full = if path.edges == 1 { path.length } else { 0.9 * path.length };
        if path.edges > 1 && span < full {
            // A path can wind, so it leans only gently towards the span of a random walk.
            let slack = taut.min(SLACK_FIRMNESS * self.spacing * self.spacing);
            return (slack * (span - path.squares.sqrt()), slack);
        }
        // An edge that cannot have its length gives way, rather than crush its surroundings.
        let softened = taut / (1.0 + (span - full).max(0.0) / (YIELD_STRAIN * full)).sqrt();
        (softened * (span - full), softened)
    }

    fn push_apart(&self, wall: &Wall, reach: f64, wall_firmness: f64, pushes: &mut [Load]) {
        let clear_of_label =
            |half: &[Point]| wall.normal.abs().dot(half[wall.node as usize]) + 0.1 * self.spacing;
        let wanted = self.labels.map_or(0.45 * self.spacing, clear_of_label).clamp(0.2 * self.spacing, reach);
        if wall.distance >= wanted {
            return;
        }
        let firmness = wall_firmness * self.spacing * self.spacing * wanted / (wall.distance + 0.25 * wanted);
        let force = wall.normal * (firmness * (wanted - wall.distance));
        let drag = stiffness(wall.normal, firmness, 0.0);
        for (node, share) in [(wall.node, 1.0), (wall.ends[0], wall.share - 1.0), (wall.ends[1], -wall.share)]
        {
            pushes[node as usize] += Load { force: force * share, drag: drag * (1.5 * share.abs()) };
        }
    }
}
