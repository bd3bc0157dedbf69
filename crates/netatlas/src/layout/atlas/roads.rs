//! What each link costs as a road, and how long each road wants to be.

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
    ranking.iter().enumerate().for_each(|(rank, &node)| obscurity[node as usize] = rank as f64 / ranking.len() as f64);
    let cost = |link: &Link| {
        let (a, b) = (link.source as usize, link.target as usize);
        let toll = if group[a] == group[b] { 1.0 } else { toll + 1e-5 };
        (toll + 1e-6 * (obscurity[a] + obscurity[b])) / link.weight
    };
    links.iter().map(cost).collect()
}

/// Makes the tree's links roads whose desired lengths have the given `mean`.
pub fn pave(links: &mut [Link], tree: &Hierarchy, given: &[Option<f64>], mean: f64) {
    let mut roads: Vec<usize> = tree.roads.iter().flatten().map(|arc| arc.link as usize).collect();
    roads.sort_unstable();
    roads.dedup();
    let mut known: Vec<f64> = roads.iter().filter_map(|&link| given.get(link).copied().flatten()).collect();
    known.sort_by(f64::total_cmp);
    let last_level = f64::from(tree.level.iter().copied().max().unwrap_or(1));
    let level = |link: &Link| tree.level[link.source as usize].max(tree.level[link.target as usize]);
    let relative = |link: usize| match known.get(known.len() / 2) {
        Some(median) => given[link].map_or(1.0, |length| (length / median).clamp(1.0 / WIDEST_RATIO, WIDEST_RATIO)),
        None => 1.0 + (TOP_LENGTH - 1.0) * (last_level - f64::from(level(&links[link]))) / (last_level - 1.0).max(1.0),
    };
    let lengths: Vec<f64> = roads.iter().copied().map(relative).collect();
    let scale = mean * lengths.len() as f64 / lengths.iter().sum::<f64>();
    for (&link, length) in roads.iter().zip(lengths) {
        let length = (length * scale * 100.0).ceil() / 100.0;
        links[link].road = Some(Road { level: level(&links[link]), length });
    }
}
