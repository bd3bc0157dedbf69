//! On which level each node is wanted, and how large its label is there.

/// The share of all nodes that the paper shows by each of its eight levels.
const PAPER_SHARES: [f64; 8] = [0.05, 0.15, 0.30, 0.40, 0.60, 0.70, 0.85, 1.0];
/// While the top level would have more nodes than this, a third of them get a level above it.
const FULLEST_TOP: f64 = 400.0;
/// The font sizes of the first and the last level, in pixels.
const FONT_SIZES: (f64, f64) = (15.0, LEAST_FONT_SIZE);
pub const LEAST_FONT_SIZE: f64 = 12.0;

/// Most of the difference goes to the first levels, which have few labels.
pub fn font_size(level: u8, last_level: u8) -> f64 {
    let height =
        if last_level == 1 { 0.7 } else { f64::from(last_level - level) / f64::from(last_level - 1) };
    ((FONT_SIZES.1 + (FONT_SIZES.0 - FONT_SIZES.1) * height * height * height) * 2.0).round() / 2.0
}

/// Each node's given level, or else the one that its rank earns.
pub fn wanted_levels(ranking: &[u32], given: &[Option<u8>], count: Option<u8>) -> Vec<u8> {
    let deepest_given = given.iter().flatten().copied().max().unwrap_or(1);
    let count = count.unwrap_or_else(|| usual_count(ranking.len()).max(deepest_given));
    let shares = shares(ranking.len(), count);
    let mut levels = vec![0; ranking.len()];
    for (rank, &node) in ranking.iter().enumerate() {
        let earned = || {
            shares.partition_point(|share| (share * ranking.len() as f64).round().max(1.0) <= rank as f64)
                as u8
                + 1
        };
        levels[node as usize] = given.get(node as usize).copied().flatten().unwrap_or_else(earned).min(count);
    }
    levels
}

fn usual_shares(node_count: usize) -> Vec<f64> {
    let mut shares = PAPER_SHARES.to_vec();
    while shares[0] * node_count as f64 > FULLEST_TOP {
        shares.insert(0, shares[0] / 3.0);
    }
    shares
}

/// One level fewer for each halving below 1,500 nodes or so.
fn usual_count(node_count: usize) -> u8 {
    let supported = (node_count / 6).max(2).ilog2() as usize;
    (if supported < PAPER_SHARES.len() { supported } else { usual_shares(node_count).len() }) as u8
}

/// The usual shares, resampled to `count` levels.
fn shares(node_count: usize, count: u8) -> Vec<f64> {
    let usual = usual_shares(node_count);
    let by_step = |step: usize| step.checked_sub(1).map_or(0.0, |level| usual[level.min(usual.len() - 1)]);
    let count = usize::from(count);
    let share = |level: usize| {
        let (step, rest) = (level * usual.len() / count, level * usual.len() % count);
        by_step(step) + (by_step(step + 1) - by_step(step)) * rest as f64 / count as f64
    };
    (1..=count).map(share).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sizes(node_count: u32) -> Vec<usize> {
        let levels = wanted_levels(&(0..node_count).collect::<Vec<_>>(), &[], None);
        levels.chunk_by(|a, b| a == b).map(<[u8]>::len).collect()
    }

    #[test]
    fn a_network_of_the_papers_size_gets_the_papers_shares() {
        assert_eq!(sizes(5000), [250, 500, 750, 500, 1000, 500, 750, 750]);
    }

    #[test]
    fn larger_networks_get_more_levels_and_tiny_ones_fewer() {
        assert_eq!([1, 10, 34, 300, 2588, 100_000].map(|count| sizes(count).len()), [1, 1, 2, 5, 8, 11]);
    }

    #[test]
    fn a_given_level_beats_the_rank() {
        assert_eq!(wanted_levels(&[0, 1, 2], &[Some(3), None, Some(1)], None), [3, 2, 1]);
    }
}
