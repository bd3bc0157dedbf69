//! What each link costs as a road, and how long each road wants to be.

use rayon::prelude::*;

use super::steiner::Hierarchy;
use crate::{Link, Road};

/// The paper's lengths run from 200 on the last level to 550 on the first.
const TOP_LENGTH: f64 = 2.75;
/// Given lengths are kept within this factor of their median.
const WIDEST_RATIO: f64 = 50.0;

/// One over the weight, times `toll` for a link between two groups. Among equally strong links, the
/// ones within a group and between important nodes cost a trifle less.
pub fn costs(links: &[Link], ranking: &[u32], group: &[u32], toll: f64) -> Vec<f64> {
    let mut obscurity = vec![0.0; ranking.len()];
    ranking
        .iter()
        .enumerate()
        .for_each(|(rank, &node)| obscurity[node as usize] = rank as f64 / ranking.len() as f64);
    let cost = |link: &Link| {
        let (a, b) = (link.source as usize, link.target as usize);
        let toll = if group[a] == group[b] { 1.0 } else { toll + 1e-5 };
        (toll + 1e-6 * (obscurity[a] + obscurity[b])) / link.weight
    };
    links.par_iter().map(cost).collect()
}

/// The desired length of each link in the tree, with a mean of 1, and 0 for the other links.
pub fn relative_lengths(links: &[Link], tree: &Hierarchy, given: &[Option<f64>]) -> Vec<f64> {
    let roads = tree.links();
    let mut known: Vec<f64> = roads.iter().filter_map(|&link| given.get(link).copied().flatten()).collect();
    known.sort_by(f64::total_cmp);
    let last_level = f64::from(tree.level.iter().copied().max().unwrap_or(1));
    let relative = |link: usize| match known.get(known.len() / 2) {
        Some(median) => {
            given[link].map_or(1.0, |length| (length / median).clamp(1.0 / WIDEST_RATIO, WIDEST_RATIO))
        }
        None => {
            let height = (last_level - f64::from(level(&links[link], tree))) / (last_level - 1.0).max(1.0);
            1.0 + (TOP_LENGTH - 1.0) * height
        }
    };
    let mean = roads.iter().copied().map(relative).sum::<f64>() / roads.len() as f64;
    let mut lengths = vec![0.0; links.len()];
    roads.iter().for_each(|&link| lengths[link] = relative(link) / mean);
    lengths
}

/// Makes a road of each link that has a length.
pub fn pave(links: &mut [Link], tree: &Hierarchy, lengths: &[f64], mean_length: f64) {
    for (link, &length) in links.iter_mut().zip(lengths) {
        link.road = (length > 0.0).then(|| Road {
            level: level(link, tree),
            length: (length * mean_length * 100.0).ceil() / 100.0,
        });
    }
}

fn level(link: &Link, tree: &Hierarchy) -> u8 {
    tree.level[link.source as usize].max(tree.level[link.target as usize])
}
