//! Area balancing, the same on all four levels: bodies share an outline, each with its due area, and
//! those that are linked lie close.
//!
//! The paper adds a centroidal Voronoi force to the others, which evens areas out only from cell to cell
//! and takes thousands of steps. Here the cells are those of a power diagram with exactly the due areas,
//! so one move to their centroids undoes any crowding that the other forces have caused, however wide.

use std::f64::consts::PI;

use fastrand::Rng;
use netatlas_model::{
    geometry::{
        Cell, Point, PowerDiagram, Rect, best_pose, centroid, folded_into, inner_point, is_wiry,
        random_direction, ring_contains, scaled_into, signed_area,
    },
    network::Graph,
};

use crate::forces::{repulsion, spread_angles, stress_layout};

/// Steps of the forces between two moves to the centroids.
const STEPS: usize = 3;
const REPULSION: f64 = 0.05;
const ANGLES: f64 = 0.06;
/// How far a body is thrown at the highest temperature, in its own widths.
const JITTER: f64 = 0.2;
/// Areas up to so many times the smallest are due from the start.
const EASY_RATIO: f64 = 20.0;
const TURNS: usize = 12;
const MOST_STRETCH: f64 = 5.0;

/// Draws a body towards a point that is not its business to move.
#[derive(Clone, Copy)]
pub struct Pull {
    pub body: usize,
    pub towards: Point,
    /// 1 is as strong as an edge.
    pub strength: f64,
}

pub struct Bodies<'a> {
    pub outline: &'a [Point],
    /// Only their proportions count.
    pub areas: &'a [f64],
    pub springs: &'a Graph,
    /// For each spring.
    pub strengths: &'a [f64],
    pub pulls: &'a [Pull],
}

/// How long to anneal, and how exactly the areas come out.
#[derive(Clone, Copy)]
pub struct Schedule {
    /// From 0 to 1. It falls to 0 over the `rounds`.
    pub heat: f64,
    pub rounds: usize,
    /// Further rounds without forces, which make the cells round.
    pub rests: usize,
    pub tolerance: f64,
}

impl Bodies<'_> {
    /// Positions to start from: the shape of the springs, turned and stretched to suit the outline.
    pub fn first_positions(&self, rng: &mut Rng) -> Vec<Point> {
        let widths = self.widths(self.areas);
        let shape = if self.springs.link_count() == 0 {
            widths.iter().map(|_| random_direction(rng) * rng.f64().sqrt()).collect()
        } else {
            let mut lengths = vec![0.0; self.strengths.len()];
            for (body, width) in widths.iter().enumerate() {
                self.springs.arcs(body).iter().for_each(|arc| lengths[arc.link as usize] += width / 2.0);
            }
            stress_layout(self.springs, &lengths, rng)
        };
        let (room, middle) = (Rect::around(self.outline.iter().copied()).size(), inner_point(self.outline));
        let room = Rect::centred(middle, 0.35 * room);
        // Sites along a line have cells that reach across the outline, and those take quadratic time.
        let must_fold = is_wiry(&shape);
        let fit = |turned: Vec<Point>| {
            if must_fold { folded_into(&turned, room) } else { scaled_into(&turned, room, MOST_STRETCH) }
        };
        let mut points = best_pose(&shape, TURNS, fit, |points| self.tension(points));
        for pull in self.pulls.iter().filter(|pull| self.springs.arcs(pull.body).is_empty()) {
            points[pull.body] = points[pull.body].lerp(pull.towards, 0.5);
        }
        points
    }

    pub fn settle(&self, mut sites: Vec<Point>, schedule: Schedule, rng: &mut Rng) -> Vec<Cell> {
        let mut weights = vec![0.0; sites.len()];
        // The last points known to be inside.
        let mut centres = vec![inner_point(self.outline); sites.len()];
        let mut cells = Vec::new();
        let ceiling = EASY_RATIO * self.areas.iter().copied().fold(f64::INFINITY, f64::min);
        for round in 0..=schedule.rounds + schedule.rests {
            let heat = schedule.heat * (1.0 - round as f64 / (schedule.rounds + 1) as f64).max(0.0);
            // Very unequal areas are reached by degrees, so that small bodies have time to make way.
            let power = ((round + 1) as f64 / (schedule.rounds + 1 + schedule.rests / 2) as f64).min(1.0);
            let areas: Vec<f64> =
                self.areas.iter().map(|&area| area.min(ceiling * libm::pow(area / ceiling, power))).collect();
            let widths = self.widths(&areas);
            if round > 0 && heat > 0.0 {
                (0..STEPS).for_each(|_| self.push(&mut sites, &widths, heat));
            }
            for ((site, &centre), width) in sites.iter_mut().zip(&centres).zip(&widths) {
                // Even when cold, so that no two sites are the same.
                let thrown = *site + random_direction(rng) * width * (JITTER * heat + 1e-3 * rng.f64());
                *site = self.drawn_inside(thrown, centre);
            }
            let tolerance = if heat > 0.0 { schedule.tolerance.max(0.4) } else { schedule.tolerance };
            cells = PowerDiagram::new(self.outline, &sites).with_areas(&areas, tolerance, &mut weights);
            for ((site, centre), cell) in sites.iter_mut().zip(&mut centres).zip(&cells) {
                *site =
                    cell.centroid().filter(|&middle| ring_contains(self.outline, middle)).unwrap_or(*site);
                *centre = *site;
            }
        }
        cells
    }

    /// The side of the square with each body's area.
    fn widths(&self, areas: &[f64]) -> Vec<f64> {
        let unit = signed_area(self.outline) / areas.iter().sum::<f64>();
        areas.iter().map(|area| (area * unit).sqrt()).collect()
    }

    fn tension(&self, points: &[Point]) -> f64 {
        let springs = (0..points.len()).flat_map(|body| {
            self.springs.arcs(body).iter().map(move |arc| {
                self.strengths[arc.link as usize] * points[body].distance_squared(points[arc.to as usize])
                    / 2.0
            })
        });
        let pulls =
            self.pulls.iter().map(|pull| pull.strength * points[pull.body].distance_squared(pull.towards));
        springs.chain(pulls).sum()
    }

    /// One step of the springs, the pulls, the repulsion and the angular forces.
    fn push(&self, sites: &mut [Point], widths: &[f64], heat: f64) {
        let charges: Vec<f64> = widths.iter().map(|width| width * width).collect();
        let middle = centroid(self.outline).unwrap_or_default();
        let mut moves = repulsion(sites, &charges);
        let mut stiffness = vec![0.0; sites.len()];
        for (body, step) in moves.iter_mut().enumerate() {
            // An evenly filled outline is no reason to move.
            *step = (*step - PI * (sites[body] - middle)) * REPULSION;
            for arc in self.springs.arcs(body) {
                let (other, strength) = (arc.to as usize, self.strengths[arc.link as usize]);
                let between = sites[other] - sites[body];
                *step +=
                    strength * (between - between.clamp_length_max(0.35 * (widths[body] + widths[other])));
                stiffness[body] += strength;
            }
        }
        for &Pull { body, towards, strength } in self.pulls {
            moves[body] += strength * (towards - sites[body]).clamp_length_max(2.0 * widths[body]);
            stiffness[body] += strength;
        }
        moves.iter_mut().zip(stiffness).for_each(|(step, stiffness)| *step /= 0.5 + stiffness);
        spread_angles(self.springs, sites, ANGLES, &mut moves);
        sites.iter_mut().zip(moves).for_each(|(site, step)| *site += step * heat);
    }

    /// The point, or one on its way to `inside`.
    fn drawn_inside(&self, point: Point, inside: Point) -> Point {
        let nearer = std::iter::successors(Some(point), |point| Some(point.lerp(inside, 0.15)));
        nearer.take(100).find(|&point| ring_contains(self.outline, point)).unwrap_or(inside)
    }
}
