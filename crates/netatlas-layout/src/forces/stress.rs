//! A drawing whose distances follow the graph's, by stochastic gradient descent on the stress (Zheng,
//! Pawar and Goodman, 2019). It finds the overall shape that forces alone would miss.

use std::{cmp::Reverse, collections::BinaryHeap};

use netatlas_model::{
    geometry::{Point, random_direction},
    network::Graph,
    random::shuffle,
};

/// Beyond so many pairs, only the edges and the distances from some pivots count.
const MOST_PAIRS: usize = 60_000;
const LEAST_PIVOTS: usize = 24;
const EPOCHS: usize = 20;

/// `lengths` has a positive length for each link.
pub fn stress_layout(graph: &Graph, lengths: &[f64], rng: &mut fastrand::Rng) -> Vec<Point> {
    let mut nodes: Vec<u32> = (0..graph.len() as u32).collect();
    shuffle(&mut nodes, rng);
    let pivot_count = (2 * MOST_PAIRS / graph.len()).max(LEAST_PIVOTS).min(graph.len());
    let mut pairs: Vec<(u32, u32, f64)> = Vec::new();
    for (rank, &node) in nodes.iter().enumerate() {
        if rank < pivot_count {
            let distances = distances(graph, lengths, node);
            pairs.extend(nodes[rank + 1..].iter().map(|&other| (node, other, distances[other as usize])));
        } else {
            pairs.extend(
                graph.arcs(node as usize).iter().map(|arc| (node, arc.to, lengths[arc.link as usize])),
            );
        }
    }
    let shortest = lengths.iter().copied().reduce(f64::min).unwrap_or(1.0);
    // Parts that nothing connects keep about as far apart as the widest is wide.
    let longest = pairs.iter().map(|pair| pair.2).filter(|way| way.is_finite()).fold(shortest, f64::max);
    pairs.iter_mut().for_each(|pair| pair.2 = pair.2.min(longest));

    let mut points: Vec<Point> = nodes.iter().map(|_| random_direction(rng) * rng.f64() * longest).collect();
    let mut rate = longest * longest;
    let cooling = libm::pow(0.1 * shortest * shortest / rate, 1.0 / (EPOCHS - 1) as f64);
    shuffle(&mut pairs, rng);
    for _ in 0..EPOCHS {
        // A new start and direction serve as well as a new shuffle.
        let turn = rng.u32(..=pairs.len() as u32) as usize;
        pairs[..turn].reverse();
        pairs.reverse();
        for &(a, b, distance) in &pairs {
            let between = points[b as usize] - points[a as usize];
            let excess = 1.0 - distance / between.length().max(1e-9 * shortest);
            let step = between * ((rate / (distance * distance)).min(1.0) * excess / 2.0);
            points[a as usize] += step;
            points[b as usize] -= step;
        }
        rate *= cooling;
    }
    points
}

/// Dijkstra's search. Lengths are positive, so their bits sort as they do.
fn distances(graph: &Graph, lengths: &[f64], start: u32) -> Vec<f64> {
    let mut distances = vec![f64::INFINITY; graph.len()];
    distances[start as usize] = 0.0;
    let mut frontier = BinaryHeap::from([Reverse((0, start))]);
    while let Some(Reverse((bits, node))) = frontier.pop() {
        if f64::from_bits(bits) > distances[node as usize] {
            continue;
        }
        for arc in graph.arcs(node as usize) {
            let onward = f64::from_bits(bits) + lengths[arc.link as usize];
            if onward < distances[arc.to as usize] {
                distances[arc.to as usize] = onward;
                frontier.push(Reverse((onward.to_bits(), arc.to)));
            }
        }
    }
    distances
}
