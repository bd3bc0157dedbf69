//! Lets a sketch settle on its ground, and never lets two edges cross.
//!
//! Pressure evens out the density, springs hold the lengths, and edges push foreign nodes away.

use glam::DMat2;

use super::{
    coarsen::{Path, Sketch},
    ground::Ground,
    guard::Guard,
    springs::{Body, solve, stiffness},
    tree::CROWD,
};
use crate::{
    geometry::Point,
    layout::forces::{NearbyEdges, Pressure, Wall},
    tune,
};

pub struct Relaxation<'a> {
    pub sketch: &'a Sketch,
    pub ground: &'a Ground,
    /// The usual distance between the sketch's nodes.
    pub spacing: f64,
    /// A spring of length 1 has this stiffness, where a node's area is its stiffness against pressure.
    pub rigidity: f64,
    /// Half the size of each label, in the finest sketch.
    pub labels: Option<&'a [Point]>,
}

impl Relaxation<'_> {
    pub fn run(&self, positions: &mut [Point], steps: usize) {
        let Self { sketch, ground, spacing, .. } = *self;
        let reach = tune("REACH", 0.7) * spacing;
        let clearance = 0.04 * spacing;
        let edges: Vec<[u32; 2]> = (1..sketch.len()).map(|node| [sketch.parent[node], node as u32]).collect();
        let is_tip: Vec<bool> = sketch.child_counts().iter().map(|&count| count == 0).collect();
        let family = self.families(&is_tip);
        // A tip that passes through an edge at its own parent crosses nothing.
        let is_solid = |wall: &&Wall| {
            !(is_tip[wall.node as usize] && wall.ends.contains(&sketch.parent[wall.node as usize]))
        };

        let mut pressure = Pressure::new(ground.bounds(), tune("CELL", 0.8) * spacing, &sketch.area, |p| ground.holds(p));
        let mut nearby = NearbyEdges::new(ground.bounds(), reach, sketch.len());
        let mut guard = Guard::default();
        let mut drift = vec![Point::ZERO; sketch.len()];
        let mut moves = vec![Point::ZERO; sketch.len()];
        let mut bodies = Vec::with_capacity(sketch.len());
        let (gain, momentum, wall_k, wall_r) = (tune("GAIN", 0.5), tune("MOM", 0.6), tune("WALLK", 1.0), tune("WALLR", 0.45));
        let (rope, yield_at) = (tune("ROPE", 0.1), tune("YIELD", 0.3));
        for step in 0..steps {
            let cooling = (3.0 * (steps - step) as f64 / steps as f64).min(1.0);
            // Two nodes that each move this far cannot close the gap to an edge that was out of reach.
            let longest = (reach - clearance) / 2.0 * cooling;
            pressure.drift(positions, &mut drift);
            nearby.find(positions, &edges, &family);
            bodies.clear();
            bodies.extend((0..sketch.len()).map(|node| {
                let inertia = sketch.area[node] / gain;
                Body {
                    force: drift[node] * sketch.area[node] + moves[node] * (inertia * momentum),
                    drag: DMat2::IDENTITY * inertia,
                    spring: DMat2::ZERO,
                }
            }));
            self.pull_springs(positions, &mut bodies, rope, yield_at);
            nearby.walls().for_each(|wall| self.push_apart(wall, reach, &mut bodies, wall_k, wall_r));
            solve(&mut bodies, &sketch.parent, longest, &mut moves);
            guard.restrain(nearby.walls().filter(is_solid), positions, clearance, longest, &mut moves);
            positions.iter_mut().zip(&moves).for_each(|(position, &step)| *position += step);
        }
    }

    /// Each node is a family of its own, except that the tips of a crowd ignore each other.
    fn families(&self, is_tip: &[bool]) -> Vec<u32> {
        let Sketch { parent, .. } = self.sketch;
        let mut tips = vec![0; parent.len()];
        (1..parent.len()).filter(|&node| is_tip[node]).for_each(|node| tips[parent[node] as usize] += 1);
        let in_crowd = |node: usize| is_tip[node] && tips[parent[node] as usize] > CROWD;
        (0..parent.len()).map(|node| if in_crowd(node) { !parent[node] } else { node as u32 }).collect()
    }

    fn pull_springs(&self, positions: &[Point], bodies: &mut [Body], rope: f64, yield_at: f64) {
        for node in 1..self.sketch.len() {
            let parent = self.sketch.parent[node] as usize;
            let span = positions[node] - positions[parent];
            let length = span.length().max(1e-9);
            let (tension, along) = self.tension(self.sketch.path[node], length, rope, yield_at);
            let direction = span / length;
            bodies[node].force -= direction * tension;
            bodies[parent].force += direction * tension;
            bodies[node].spring = stiffness(direction, along, tension.abs() / length);
        }
    }

    /// The tension and the stiffness of a path whose ends are `span` apart.
    fn tension(&self, path: Path, span: f64, rope: f64, yield_at: f64) -> (f64, f64) {
        // The error in a length counts relative to it, so short edges are the stiff ones.
        let taut = self.rigidity / path.squares;
        let full = if path.edges == 1 { path.length } else { 0.9 * path.length };
        if path.edges > 1 && span < full {
            // A path can wind, so it leans only gently towards the span of a random walk.
            let slack = taut.min(rope * self.spacing * self.spacing);
            return (slack * (span - path.squares.sqrt()), slack);
        }
        // An edge that cannot have its length gives way, rather than crush its surroundings.
        let softened = taut / (1.0 + (span - full).max(0.0) / (yield_at * full)).sqrt();
        (softened * (span - full), softened)
    }

    fn push_apart(&self, wall: &Wall, reach: f64, bodies: &mut [Body], k: f64, r: f64) {
        let label = self.labels.map_or(0.0, |half| wall.normal.abs().dot(half[wall.node as usize]) + 0.1 * self.spacing);
        let wanted = if self.labels.is_some() { label.max(0.5 * r * self.spacing).min(reach) } else { r * self.spacing };
        if wall.distance >= wanted {
            return;
        }
        let firmness = k * self.spacing * self.spacing * wanted / (wall.distance + 0.25 * wanted);
        let force = wall.normal * (firmness * (wanted - wall.distance));
        let drag = stiffness(wall.normal, firmness, 0.0);
        for (node, share) in [(wall.node, 1.0), (wall.ends[0], wall.share - 1.0), (wall.ends[1], -wall.share)] {
            let body = &mut bodies[node as usize];
            body.force += force * share;
            body.drag += drag * (1.5 * share.abs());
        }
    }
}
