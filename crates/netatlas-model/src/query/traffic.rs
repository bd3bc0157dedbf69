//! How strongly areas are linked to each other.

use rustc_hash::FxHashMap;

use crate::{Map, query, sort::Sort};

/// All links between two areas, as the filters on links leave them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Traffic {
    /// The lower number first.
    pub areas: [u32; 2],
    /// The sum of their weights.
    pub weight: f64,
}

/// Between the areas of a tier, where a country or a province without parts stands for itself. The strongest comes
/// first. It takes one pass over the links.
pub fn traffic(map: &Map, tier: u8) -> Vec<Traffic> {
    let areas: Vec<u32> = (0..map.places.len() as u32).map(|place| map.area_on(tier, place)).collect();
    let mut sums = FxHashMap::<[u32; 2], f64>::default();
    let is_filtered = !map.presentation.link_filters.is_empty();
    for (index, link) in (0..).zip(&map.links) {
        let weight = if is_filtered { query::connection(map, index).all.weight.abs() } else { link.weight };
        let [a, b] = [link.source, link.target].map(|end| areas[end as usize]);
        if a != b && weight > 0.0 {
            *sums.entry([a.min(b), a.max(b)]).or_default() += weight;
        }
    }
    let mut all: Vec<_> = sums.into_iter().map(|(areas, weight)| Traffic { areas, weight }).collect();
    all.stable_sort_by(|a, b| b.weight.total_cmp(&a.weight).then(a.areas.cmp(&b.areas)));
    all
}
