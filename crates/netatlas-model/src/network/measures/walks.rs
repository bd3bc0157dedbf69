//! PageRank and eigenvector centrality, by power iteration. Only positive weights carry anything.

use super::{Arcs, Doubt, Values};

/// PageRank's chance of following a link.
const DAMPING: f64 = 0.85;
/// An iteration ends when all values together change by less than this.
const SETTLED: f64 = 1e-10;
/// On a network without cycles, or with two equally strong parts, the eigenvector may never settle.
const MOST_ROUNDS: usize = 2000;

/// Each arc and loop with a positive weight: its two ends, and that weight.
fn carriers(arcs: &Arcs) -> Vec<([u32; 2], f64)> {
    let loops = (0..).zip(&arcs.loops).filter_map(|(node, weight)| Some(([node; 2], (*weight)?)));
    let others = arcs.all().map(|(from, arc)| ([from as u32, arc.to], arc.weight));
    loops.chain(others).filter(|&(_, weight)| weight > 0.0).collect()
}

fn change(before: &[f64], after: &[f64]) -> f64 {
    before.iter().zip(after).map(|(old, new)| (new - old).abs()).sum()
}

/// From a node without arcs, the walk goes on at any.
pub fn pagerank(arcs: &Arcs) -> Vec<f64> {
    let (count, mut carriers, mut totals) = (arcs.len() as f64, carriers(arcs), vec![0.0; arcs.len()]);
    carriers.iter().for_each(|&([from, _], weight)| totals[from as usize] += weight);
    carriers.iter_mut().for_each(|([from, _], weight)| *weight *= DAMPING / totals[*from as usize]);
    let mut ranks = vec![count.recip(); arcs.len()];
    loop {
        let stranded: f64 =
            ranks.iter().zip(&totals).filter(|(_, total)| **total == 0.0).map(|(rank, _)| rank).sum();
        let mut next = vec![(1.0 - DAMPING + DAMPING * stranded) / count; ranks.len()];
        carriers.iter().for_each(|&([from, to], share)| next[to as usize] += share * ranks[from as usize]);
        if change(&ranks, &next) < SETTLED {
            return next;
        }
        ranks = next;
    }
}

/// A node scores by those that link to it. The vector has the length 1.
pub fn eigenvector(arcs: &Arcs) -> Values {
    let carriers = carriers(arcs);
    let length = |values: &[f64]| values.iter().map(|value| value * value).sum::<f64>().sqrt();
    let mut scores = vec![(arcs.len() as f64).sqrt().recip(); arcs.len()];
    for _ in 0..MOST_ROUNDS {
        let mut next = vec![0.0; scores.len()];
        carriers.iter().for_each(|&([from, to], weight)| next[to as usize] += weight * scores[from as usize]);
        // Some of the old score stays, or the two sides of a two-mode network would swap theirs for ever.
        let growth = length(&next).max(f64::MIN_POSITIVE);
        next.iter_mut().zip(&scores).for_each(|(new, old)| *new = *new / growth + old / 2.0);
        let length = length(&next);
        next.iter_mut().for_each(|new| *new /= length);
        if change(&scores, &next) < SETTLED * scores.len().max(1) as f64 / 100.0 {
            return next.into();
        }
        scores = next;
    }
    let reason = format!("an estimate, as it has not settled in {MOST_ROUNDS} rounds");
    Values { values: scores, doubt: Some(Doubt { reason, exact: Vec::new() }) }
}
