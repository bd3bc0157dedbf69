//! Lets the nodes of a tier settle, from any positions: links attract, near nodes repel, pressure evens out the
//! density, each country holds together, and on coarse tiers the hops keep the whole in shape.

use glam::Vec2;
use netatlas_model::{
    geometry::{Point, Rect},
    parallel::{self, prelude::*},
};

use super::{
    ground::Ground,
    hops::{Bearings, Hops},
    repulsion::Repulsion,
    tiers::Tier,
};
use crate::forces::Pressure;

// The strengths of the forces, where the links of an average node have an affinity of 1 in all.
const REPULSION: f32 = 0.15;
const PRESSURE: f64 = 0.3;
const COHESION: f64 = 0.4;
const BEARING: f32 = 0.2;
/// Cohesion begins at this share of a country's radius, so that it shapes only the rim.
const HEARTLAND: f64 = 0.8;
/// The side of the pressure field's cells, in spacings. It leaves the gaps within a cell to the other forces.
const PRESSURE_CELL: f64 = 1.5;
const MOMENTUM: f32 = 0.8;

pub struct Simulation<'a> {
    tier: &'a Tier,
    ground: &'a Ground,
    bearings: Option<Bearings>,
    /// The usual distance between nodes, which is the unit of all forces.
    spacing: f64,
    /// Each node's area, with a mean of 1.
    masses: Vec<f32>,
    /// Scales the affinities so that a node has 1 in all, on average.
    attraction: f32,
    /// For each country, the radius of a disc of its area.
    radii: Vec<f64>,
}

impl<'a> Simulation<'a> {
    pub fn new(tier: &'a Tier, hops: Option<Hops>, ground: &'a Ground) -> Self {
        let mean_area = tier.mean_area();
        Self {
            tier,
            ground,
            bearings: hops.map(|hops| hops.bearings()),
            spacing: mean_area.sqrt(),
            masses: tier.areas.iter().map(|area| (area / mean_area) as f32).collect(),
            attraction: (tier.len() as f64 / tier.affinities.strengths().iter().sum::<f64>()) as f32,
            radii: tier
                .countries
                .sums(&tier.areas)
                .iter()
                .map(|area| (area / std::f64::consts::PI).sqrt())
                .collect(),
        }
    }

    /// In each step a node moves by at most one spacing, and in the last third by ever less.
    pub fn run(&self, positions: &mut [Point], steps: usize) {
        let Self { tier, ground, spacing, .. } = *self;
        let bounds = ground.bounds();
        let mut pressure =
            Pressure::new(bounds, PRESSURE_CELL * spacing, &tier.areas, |point| ground.holds(point));
        let mut repulsion =
            Repulsion::new(Rect { min: bounds.min / spacing, max: bounds.max / spacing }, tier.len());
        let mut drift = vec![Point::ZERO; tier.len()];
        let (mut forces, mut velocities) =
            (vec![(Vec2::ZERO, 0.0); tier.len()], vec![Vec2::ZERO; tier.len()]);
        for step in 0..steps {
            let (centres, ()) = parallel::join(
                || {
                    pressure.drift(positions, &mut drift);
                    tier.countries.means(positions, &tier.areas)
                },
                || self.forces_between_nodes(positions, &mut repulsion, &mut forces),
            );
            let longest = (3.0 * (steps - step) as f32 / steps as f32).min(1.0);
            let advance = |(node, (position, velocity)): (usize, (&mut Point, &mut Vec2))| {
                let field = (drift[node] * PRESSURE + ground.way_back(*position)) / spacing
                    + self.cohesion(node, *position, &centres) * COHESION;
                // Dividing by the stiffness keeps a hub from overshooting.
                let ((force, stiffness), mass) = (forces[node], self.masses[node]);
                let gain = (force + field.as_vec2() * mass) / (stiffness + mass);
                *velocity = (*velocity * MOMENTUM + gain).clamp_length_max(longest);
                *position += velocity.as_dvec2() * spacing;
            };
            positions.par_iter_mut().zip(&mut velocities).enumerate().with_min_len(2048).for_each(advance);
        }
    }

    /// Lower for a better arrangement: one with short links, whose distances follow the hops.
    pub fn energy(&self, positions: &[Point]) -> f64 {
        let points = self.in_spacings(positions);
        let pivots = self.bearings.as_ref().map(|bearings| bearings.at(&points));
        let of_node = |node: usize| {
            let arcs = self.tier.affinities.arcs(node).iter();
            let spans: f32 =
                arcs.map(|&(to, affinity)| affinity * points[node].distance(points[to as usize])).sum();
            let bearing = pivots.as_ref().map_or(0.0, |pivots| pivots.energy(node, points[node]));
            f64::from(spans * self.attraction + self.masses[node] * bearing)
        };
        (0..self.tier.len()).map(of_node).sum()
    }

    /// Writes the force on each node, and how fast that would change with a move.
    fn forces_between_nodes(
        &self,
        positions: &[Point],
        repulsion: &mut Repulsion,
        forces: &mut [(Vec2, f32)],
    ) {
        let points = self.in_spacings(positions);
        repulsion.sort(&points, &self.masses);
        let pivots = self.bearings.as_ref().map(|bearings| bearings.at(&points));
        forces.par_iter_mut().enumerate().with_min_len(256).for_each(|(node, force)| {
            let (mut pull, mut stiffness) = (Vec2::ZERO, 0.0);
            for &(to, affinity) in self.tier.affinities.arcs(node) {
                let way = points[to as usize] - points[node];
                let spring = affinity / (1.0 + way.length_squared());
                (pull, stiffness) = (pull + way * spring, stiffness + spring);
            }
            let bearing = pivots.as_ref().map_or(Vec2::ZERO, |pivots| pivots.force(node, points[node]));
            let push = repulsion.on(node, points[node]) * REPULSION + bearing * BEARING;
            *force = (pull * self.attraction + push * self.masses[node], stiffness * self.attraction);
        });
    }

    /// Towards the middle of the node's country, and at most 1.
    fn cohesion(&self, node: usize, position: Point, centres: &[Point]) -> Point {
        let country = self.tier.countries.part[node] as usize;
        let home = (centres[country] - position) / self.radii[country];
        (home - home.clamp_length_max(HEARTLAND)).clamp_length_max(1.0)
    }

    fn in_spacings(&self, positions: &[Point]) -> Vec<Vec2> {
        positions.iter().map(|position| (position * self.spacing.recip()).as_vec2()).collect()
    }
}
