//! The force-directed drawing that labelling starts from.

use fastrand::Rng;
use netatlas_model::{
    geometry::{Point, Rect, Segment, best_pose, random_direction, scaled_into},
    network::Graph,
    parallel::prelude::*,
    random,
};

use crate::forces::{repulsion, stress_layout};

const STEPS: usize = 60;
/// In edge lengths: the longest move of the first step and of the last.
const MOVES: (f64, f64) = (0.5, 0.02);
/// Holds components together, and keeps the fringe from straying far from the core.
const GRAVITY: f64 = 0.5;
/// Small networks get several attempts, with about so many edges in all.
const BUDGET: usize = 1500;
const MOST_ATTEMPTS: usize = 8;
const TURNS: usize = 48;
const MOST_STRETCH: f64 = 1.6;

/// Of several drawings, the one with the fewest crossings. `charges` are about 1.
pub fn force_directed(ends: &[[u32; 2]], charges: &[f64], seed: u32) -> Vec<Point> {
    let graph = Graph::new(charges.len(), ends.iter().copied().enumerate());
    let attempts = (BUDGET / (ends.len() + charges.len())).clamp(1, MOST_ATTEMPTS);
    let attempt = |attempt: usize| {
        let points = springs_and_charges(&graph, charges, &mut random::for_job(seed, attempt));
        (if attempts > 1 { crossings(ends, &points) } else { 0 }, points)
    };
    (0..attempts).into_par_iter().map(attempt).min_by_key(|attempt| attempt.0).unwrap_or_default().1
}

/// Fruchterman and Reingold's forces (1991), from a drawing of low stress.
fn springs_and_charges(graph: &Graph, charges: &[f64], rng: &mut Rng) -> Vec<Point> {
    let mut points = stress_layout(graph, &vec![2.0; graph.link_count()], rng);
    points.iter_mut().for_each(|point| *point += random_direction(rng) * 0.01);
    for step in 0..STEPS {
        let longest = 2.0 * MOVES.0 * libm::pow(MOVES.1 / MOVES.0, step as f64 / STEPS as f64);
        let middle = points.iter().sum::<Point>() / points.len() as f64;
        let mut moves = repulsion(&points, charges);
        for (node, step) in moves.iter_mut().enumerate() {
            let (mut force, mut stiffness) = (*step + GRAVITY * (middle - points[node]), 1.0 + GRAVITY);
            for arm in graph.arcs(node).iter().map(|arc| points[arc.to as usize] - points[node]) {
                force += arm * arm.length();
                stiffness += arm.length();
            }
            *step = (force / stiffness).clamp_length_max(longest);
        }
        points.iter_mut().zip(moves).for_each(|(point, step)| *point += step);
    }
    points
}

fn crossings(ends: &[[u32; 2]], points: &[Point]) -> usize {
    let segment = |[a, b]: [u32; 2]| Segment::new(points[a as usize], points[b as usize]);
    let pairs = ends.iter().enumerate().flat_map(|(edge, &a)| ends[..edge].iter().map(move |&b| (a, b)));
    pairs
        .filter(|&(a, b)| !a.iter().any(|end| b.contains(end)) && segment(a).crossing(segment(b)).is_some())
        .count()
}

/// Turned so that it needs the least stretching, and stretched over `room`.
pub fn turned_into(points: &[Point], room: Rect) -> Vec<Point> {
    let excess = |points: &[Point]| {
        (Rect::around(points.iter().copied()).size() / room.size().max(Point::ONE)).max_element()
    };
    scaled_into(&best_pose(points, TURNS, |turned| turned, excess), room, MOST_STRETCH)
}
