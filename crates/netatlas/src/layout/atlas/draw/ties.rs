//! The links that are not roads. They pull related branches towards each other, gently.

use rayon::prelude::*;

use crate::{geometry::Point, network::unordered};

#[derive(Clone, Copy)]
pub struct Tie {
    pub ends: [u32; 2],
    /// How many links it stands for.
    pub count: f32,
}

/// A sketch keeps this many ties, and two for each node.
const AMPLE: usize = 20_000;

/// The ties between the `node_count` nodes that `image` maps their ends to. Where they are too many, a
/// sample stands for all.
pub fn contract(ties: &[Tie], image: &[u32], node_count: usize) -> Vec<Tie> {
    let moved = ties.iter().map(|tie| Tie { ends: tie.ends.map(|end| image[end as usize]), ..*tie });
    let mut ties: Vec<Tie> = moved.filter(|tie| tie.ends[0] != tie.ends[1]).collect();
    let key = |tie: &Tie| unordered(tie.ends[0], tie.ends[1]);
    ties.par_sort_unstable_by_key(key);
    let merged = ties
        .chunk_by(|a, b| key(a) == key(b))
        .map(|same| Tie { count: same.iter().map(|tie| tie.count).sum(), ..same[0] });
    sample(merged.collect(), AMPLE + 2 * node_count)
}

/// Systematic sampling: light ties hand their counts on until one has a fair share of the total.
fn sample(mut ties: Vec<Tie>, most: usize) -> Vec<Tie> {
    if ties.len() > most {
        let share = (ties.iter().map(|tie| f64::from(tie.count)).sum::<f64>() / most as f64) as f32;
        let mut owed = 0.0;
        ties.retain_mut(|tie| {
            if tie.count < share {
                owed += tie.count;
                tie.count = if owed < share { 0.0 } else { share };
                owed -= tie.count;
            }
            tie.count > 0.0
        });
    }
    ties.shrink_to_fit();
    ties
}

/// For each node, the direction that shortens its ties fastest. It has length 1 if they all agree.
pub fn pulls(ties: &[Tie], positions: &[Point]) -> Vec<Point> {
    let mut sums = vec![(Point::ZERO, 1.0); positions.len()];
    for tie in ties {
        let ([a, b], count) = (tie.ends.map(|end| end as usize), f64::from(tie.count));
        let pull = (positions[b] - positions[a]).normalize_or_zero() * count;
        sums[a] = (sums[a].0 + pull, sums[a].1 + count);
        sums[b] = (sums[b].0 - pull, sums[b].1 + count);
    }
    sums.into_iter().map(|(pull, count)| pull / count).collect()
}

pub fn total_length(ties: &[Tie], positions: &[Point]) -> f64 {
    let length = |tie: &Tie| positions[tie.ends[0] as usize].distance(positions[tie.ends[1] as usize]);
    ties.iter().map(|tie| length(tie) * f64::from(tie.count)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_keeps_the_total_and_every_heavy_tie() {
        let tie =
            |id: u32| Tie { ends: [id, id + 1], count: if id.is_multiple_of(100) { 500.0 } else { 1.0 } };
        let kept = sample((0..1000).map(tie).collect(), 100);
        assert!(kept.len() <= 100);
        assert_eq!(kept.iter().filter(|tie| tie.count == 500.0).count(), 10);
        let total: f32 = kept.iter().map(|tie| tie.count).sum();
        assert!((5930.0..=5990.0).contains(&total), "{total}");
    }
}
