//! Carries the countries of an earlier atlas over. They change only where the network clearly has, since communities
//! that are found afresh differ by chance alone.

use std::{cmp::Reverse, collections::VecDeque};

use netatlas_model::{
    Preference,
    network::{Partition, Tally, Weighted},
    sort::Sort,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Analysis, EarlierAtlas};
use crate::countries::{Countries, Merging};

/// A node whose links have changed emigrates if it is so many times more strongly linked to another country.
const LURE: f64 = 2.0;

/// What each country has from an earlier one.
pub struct Ancestry {
    /// Its index on the earlier map.
    pub ancestors: Vec<Option<u32>>,
    pub ids: Vec<String>,
}

impl EarlierAtlas<'_> {
    pub fn countries(&self, analysis: &Analysis, weights: &Weighted) -> Countries {
        let census = analysis.census();
        let is_redrawn = analysis.facts.resolution != self.map.options.resolution.unwrap_or(1.0);
        if is_redrawn || analysis.facts.clusters.is_some() || self.map.report.roles.cluster.is_some() {
            return census.countries(weights);
        }
        let is_changed = self.changed_nodes(analysis);
        let mut homes = Vec::from_iter((0..weights.len()).map(|node| self.country(node)));
        // Filters leave countries empty, or in pieces.
        let is_whole = self.map.network.excerpt.is_none();
        if is_whole && !is_changed.contains(&true) && self.places.len() == self.map.places.len() {
            return analysis.countries_of(self.map, self.places.iter().flatten().copied());
        }
        homes.iter_mut().zip(&self.were_islets).filter(|(_, was)| **was).for_each(|(home, _)| *home = None);

        let fresh = census.countries(weights).nodes;
        let mut country = settled(homes, &fresh, self.map.regions.len() as u32, weights);
        let graph = &analysis.canonical.graph;
        // These countries follow the paper's roads. Judged as communities, they would all change at once.
        if self.map.options.prefer != Preference::Balanced {
            return census.merged(graph.pieces(&Partition::new(country)), Merging::ONLY_SMALL, |_| true);
        }
        let mut pulls = Tally::new(self.map.regions.len() + fresh.count);
        for node in (0..country.len()).filter(|&node| is_changed[node]) {
            weights.tally(node, &country, &mut pulls);
            let (rival, pull) = pulls.iter().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
            country[node] = if pull > LURE * pulls.get(country[node]) { rival } else { country[node] };
            pulls.clear();
        }
        let country = seceded(&Partition::new(country), &fresh, weights);
        census.merged(graph.pieces(&country), Merging::RELUCTANT, |_| true)
    }

    /// Pairs the countries with the earlier ones, those with the most nodes in common first.
    pub fn ancestry(&self, analysis: &Analysis, countries: &Countries) -> Ancestry {
        let regions = &self.map.regions;
        let mut shared = FxHashMap::<(u32, u32), usize>::default();
        for (node, &country) in countries.nodes.part.iter().enumerate() {
            let is_same_kind = |&before: &u32| match analysis.facts.clusters {
                Some(_) => self.has_same_clusters(analysis, node),
                None => {
                    self.map.report.roles.cluster.is_none()
                        && regions[before as usize].islets.is_empty()
                            == (countries.archipelago != Some(country))
                }
            };
            self.country(node)
                .filter(is_same_kind)
                .inspect(|&before| *shared.entry((country, before)).or_default() += 1);
        }
        let mut pairs = Vec::from_iter(shared);
        pairs.stable_sort_by_key(|&(pair, count)| (Reverse(count), pair));
        let (mut ancestors, mut taken) = (vec![None; countries.nodes.count], FxHashSet::default());
        for ((country, before), _) in pairs {
            if ancestors[country as usize].is_none() && taken.insert(before) {
                ancestors[country as usize] = Some(before);
            }
        }
        let used = FxHashSet::from_iter(regions.iter().map(|region| &region.id));
        let mut unused = (regions.len()..).map(|number| number.to_string()).filter(|id| !used.contains(id));
        let id = |ancestor: &Option<u32>| match ancestor {
            Some(before) => Some(regions[*before as usize].id.clone()),
            None => unused.next(),
        };
        Ancestry { ids: ancestors.iter().filter_map(id).collect(), ancestors }
    }

    fn country(&self, node: usize) -> Option<u32> {
        self.places[node].map(|place| self.map.places[place as usize].region)
    }

    fn has_same_clusters(&self, analysis: &Analysis, node: usize) -> bool {
        let own = &analysis.network.nodes[analysis.canonical.nodes[node] as usize].attributes;
        self.places[node].is_some_and(|place| self.map.has_clusters(place, own, &analysis.facts.report))
    }

    /// For each node, whether it is new, or has a link that is new, gone or of another weight.
    fn changed_nodes(&self, analysis: &Analysis) -> Vec<bool> {
        let mut is_changed = self.relinked(analysis);
        for ((ends, weight), before) in
            analysis.canonical.ends.iter().zip(&analysis.canonical.weights).zip(&self.links)
        {
            let differs =
                before.is_some_and(|before| (self.map.links[before].weight / weight - 1.0).abs() > 1e-6);
            ends.iter().for_each(|&end| is_changed[end as usize] |= differs);
        }
        is_changed
    }
}

/// A node without a home joins its neighbours, unless most of its `fresh` community has none either. Then that is a new
/// country, numbered from `first_new`.
fn settled(mut homes: Vec<Option<u32>>, fresh: &Partition, first_new: u32, weights: &Weighted) -> Vec<u32> {
    let surplus =
        fresh.sums(&Vec::from_iter(homes.iter().map(|home| if home.is_none() { 1.0 } else { -1.0 })));
    for (home, &community) in homes.iter_mut().zip(&fresh.part) {
        *home = home.or((surplus[community as usize] > 0.0).then_some(first_new + community));
    }
    let mut pulls = Tally::new(first_new as usize + fresh.count);
    let mut waiting = VecDeque::from_iter((0..homes.len()).filter(|&node| homes[node].is_none()));
    while let Some(node) = waiting.pop_front() {
        if homes[node].is_some() {
            continue;
        }
        for &(to, weight) in weights.arcs(node) {
            homes[to as usize].inspect(|&home| pulls.add(home, f64::from(weight).max(f64::MIN_POSITIVE)));
        }
        homes[node] = pulls.iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(home, _)| home);
        pulls.clear();
        waiting.extend(weights.arcs(node).iter().map(|arc| arc.0 as usize).filter(|_| homes[node].is_some()));
    }
    homes.iter().zip(&fresh.part).map(|(home, community)| home.unwrap_or(first_new + community)).collect()
}

/// The part of a country that is in one `fresh` community leaves it, if that adds clearly to the modularity.
fn seceded(countries: &Partition, fresh: &Partition, weights: &Weighted) -> Partition {
    let mut numbers = FxHashMap::default();
    let number = |pair| {
        let next = numbers.len() as u32;
        *numbers.entry(pair).or_insert(next)
    };
    let parts = Partition::new(countries.part.iter().zip(&fresh.part).map(number).collect());
    let strengths = weights.strengths();
    let (volumes, of_countries) = (parts.sums(&strengths), countries.sums(&strengths));
    let total: f64 = volumes.iter().sum();
    let to_the_rest = |node: usize| {
        let is_rest =
            |to: usize| countries.part[to] == countries.part[node] && parts.part[to] != parts.part[node];
        weights
            .arcs(node)
            .iter()
            .filter(|arc| is_rest(arc.0 as usize))
            .map(|arc| f64::from(arc.1))
            .sum::<f64>()
    };
    let bonds = parts.sums(&Vec::from_iter((0..weights.len()).map(to_the_rest)));
    let label = |(&country, &part): (&u32, &u32)| {
        let (own, all) = (volumes[part as usize], of_countries[country as usize]);
        let gain = own * (all - own) / total - bonds[part as usize];
        if gain > Merging::RELUCTANT.least_gain * total { countries.count as u32 + part } else { country }
    };
    Partition::new(countries.part.iter().zip(&parts.part).map(label).collect())
}
