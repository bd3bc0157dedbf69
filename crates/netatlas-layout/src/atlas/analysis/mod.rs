//! What is known of a network before it has any shape: its countries, and which nodes matter.

mod communities;
mod levels;

use netatlas_model::{
    Map, Network, Options, Preference,
    network::{Canonical, Facts, Importance, Partition, Weighted},
    sort::Sort,
};

use self::levels::wanted_levels;
use crate::countries::{Census, Countries};

pub use self::{
    communities::Communities,
    levels::{LEAST_FONT_SIZE, font_size},
};

/// So many countries, the largest, have their capital on the top level.
const MOST_CAPITALS: usize = 100;
/// So does a province of more nodes than this, if its size would earn it half a place there.
const SMALL_PROVINCE: f64 = 40.0;

/// Nodes and links are in the canonical order, here and in all that follows until the map is put together.
pub struct Analysis<'a> {
    pub network: &'a Network,
    pub facts: &'a Facts,
    pub options: &'a Options,
    pub canonical: Canonical,
    pub importance: Importance,
}

impl<'a> Analysis<'a> {
    pub fn new(network: &'a Network, facts: &'a Facts, options: &'a Options) -> Self {
        let canonical = Canonical::new(network, &facts.links, |_| true);
        Self { importance: Importance::new(facts, &canonical), network, facts, options, canonical }
    }

    pub fn census(&self) -> Census<'_> {
        let Self { network, facts, canonical, importance, .. } = self;
        Census { network, facts, canonical, importance }
    }

    pub fn weights(&self) -> Weighted {
        Weighted::new(&self.canonical.graph, &self.canonical.weights)
    }

    pub fn components(&self) -> Partition {
        self.canonical.graph.parts(|_, _| true)
    }

    /// Those of an earlier map of the same network, given each node's place on it.
    pub fn countries_of(&self, map: &Map, places: impl Iterator<Item = u32>) -> Countries {
        let part = places.map(|place| map.places[place as usize].region).collect();
        let archipelago = map.regions.iter().position(|region| !region.islets.is_empty());
        Countries {
            nodes: Partition { part, count: map.regions.len() },
            archipelago: archipelago.filter(|_| self.facts.clusters.is_none()).map(|region| region as u32),
        }
    }

    pub fn levels(&self, countries: &Countries, provinces: &Partition) -> WantedLevels {
        let Self { network, facts, options, canonical, importance } = self;
        let mut levels = wanted_levels(&importance.ranking, &canonical.sorted(&facts.levels), options.levels);
        let last_level = levels.iter().copied().max().unwrap_or(1);

        if facts.levels.is_empty() {
            raise_capitals(&mut levels, &importance.ranking, &countries.nodes, provinces);
        }
        let pin = |&node: &u32| {
            options.pins.get(&network.nodes[node as usize].id).map(|&pin| pin.clamp(1, last_level))
        };
        let pins: Vec<_> = canonical.nodes.iter().map(pin).collect();
        levels.iter_mut().zip(&pins).for_each(|(level, pin)| *level = pin.unwrap_or(*level));
        WantedLevels { levels, pins }
    }

    /// Whether neither the data nor the options ask for certain lengths of roads.
    pub fn leaves_lengths_open(&self) -> bool {
        self.options.prefer == Preference::Balanced && self.facts.lengths.iter().all(Option::is_none)
    }

    /// The length that the data gives a link.
    pub fn length(&self, link: usize) -> Option<f64> {
        self.facts.lengths.get(self.canonical.links[link] as usize).copied().flatten()
    }
}

/// Highways lead to all parts of the map, however humble their places: to the capital of each country, and of each
/// large province.
fn raise_capitals(levels: &mut [u8], ranking: &[u32], countries: &Partition, provinces: &Partition) {
    let ones = vec![1.0; levels.len()];
    let mut sorted = countries.sums(&ones);
    sorted.stable_sort_by(|a, b| b.total_cmp(a));
    let small_country = sorted.get(MOST_CAPITALS).copied().unwrap_or(0.0).max(2.0);
    let nodes_for_each_on_top =
        levels.len() as f64 / levels.iter().filter(|&&level| level == 1).count() as f64;
    for (groups, too_small) in
        [(countries, small_country), (provinces, SMALL_PROVINCE.max(nodes_for_each_on_top / 2.0))]
    {
        let mut sizes = groups.sums(&ones);
        for node in ranking.iter().map(|&node| node as usize) {
            if std::mem::take(&mut sizes[groups.part[node] as usize]) > too_small {
                levels[node] = 1;
            }
        }
    }
}

/// By node.
pub struct WantedLevels {
    /// The level by which it must be on a road.
    pub levels: Vec<u8>,
    /// The level that the user has pinned it to, as far as the map has that.
    pub pins: Vec<Option<u8>>,
}
