//! Widens the narrow angles between the edges at a node, after Lin and Yen (2012).

use std::f64::consts::TAU;

use netatlas_model::{
    geometry::{Point, angle_of},
    network::Graph,
};

/// A node with more edges has no wide angles to offer.
const MOST_EDGES: usize = 16;

/// Adds to `moves` a turn of each edge's far end, by `strength` times the way to an even share of the circle.
pub fn spread_angles(graph: &Graph, points: &[Point], strength: f64, moves: &mut [Point]) {
    let mut fan = Vec::new();
    for node in (0..graph.len()).filter(|&node| (2..=MOST_EDGES).contains(&graph.arcs(node).len())) {
        let arm = |end: usize| points[end] - points[node];
        fan.clear();
        fan.extend(graph.arcs(node).iter().map(|arc| (angle_of(arm(arc.to as usize)), arc.to as usize)));
        fan.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (index, &(angle, end)) in fan.iter().enumerate() {
            let (next_angle, next_end) = fan[(index + 1) % fan.len()];
            let lacking = (TAU / fan.len() as f64 - (next_angle - angle).rem_euclid(TAU)).max(0.0);
            for (end, turn) in [(end, -lacking), (next_end, lacking)] {
                moves[end] += arm(end).perp() * (strength * turn / graph.arcs(end).len() as f64);
            }
        }
    }
}
