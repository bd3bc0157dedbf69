//! How long each road wants to be.

use crate::atlas::{analysis::Analysis, roads::Hierarchy};

/// The paper's lengths run from 200 on the last level to 550 on the first.
const TOP_LENGTH: f64 = 2.75;
/// Given lengths are kept within this factor of their median.
const WIDEST_RATIO: f64 = 50.0;

/// By link: the given length of each road, or else the one that the paper gives its level, with a mean of 1.
/// The other links get 0.
pub fn relative_lengths(analysis: &Analysis, tree: &Hierarchy) -> Vec<f64> {
    let roads = tree.links();
    let mut known: Vec<f64> = roads.iter().filter_map(|&link| analysis.length(link)).collect();
    known.sort_unstable_by(f64::total_cmp);
    let last_level = f64::from(tree.level.iter().copied().max().unwrap_or(1));
    let relative = |link: usize| match known.get(known.len() / 2) {
        Some(median) => analysis
            .length(link)
            .map_or(1.0, |length| (length / median).clamp(1.0 / WIDEST_RATIO, WIDEST_RATIO)),
        None => {
            let level = f64::from(tree.level_of(analysis.canonical.ends[link]));
            1.0 + (TOP_LENGTH - 1.0) * (last_level - level) / (last_level - 1.0).max(1.0)
        }
    };
    let mean = roads.iter().copied().map(relative).sum::<f64>() / roads.len() as f64;
    let mut lengths = vec![0.0; analysis.canonical.ends.len()];
    roads.iter().for_each(|&link| lengths[link] = relative(link) / mean);
    lengths
}
