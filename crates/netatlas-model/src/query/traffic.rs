//! How strongly areas are linked to each other, in all and each way.

use rustc_hash::FxHashMap;

use crate::{Map, network::Way, query, sort::Sort};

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
    if map.presentation.link_filters.is_empty() {
        return summed(map, tier, &mut (0..).zip(map.links.iter().map(|link| link.weight)));
    }
    let matches = query::choice(map).links(map);
    summed(map, tier, &mut matches.map(|(link, _)| (link, query::connection(map, link).all.weight.abs())))
}

/// The same, whatever the filters.
pub fn whole_traffic(map: &Map, tier: u8) -> &[Traffic] {
    let of_tier = |tier| summed(map, tier, &mut (0..).zip(map.links.iter().map(|link| link.weight)));
    let all = map.indexes.traffic.get_or_init(|| (0..=map.tier_reveals().len() as u8).map(of_tier).collect());
    all.get(usize::from(tier)).map_or(&[], Vec::as_slice)
}

fn summed(map: &Map, tier: u8, weights: &mut dyn Iterator<Item = (u32, f64)>) -> Vec<Traffic> {
    let areas: Vec<u32> = (0..map.places.len() as u32).map(|place| map.area_on(tier, place)).collect();
    let mut sums = FxHashMap::<[u32; 2], f64>::default();
    for (link, weight) in weights {
        let link = &map.links[link as usize];
        let [a, b] = [link.source, link.target].map(|end| areas[end as usize]);
        if a != b && weight > 0.0 {
            *sums.entry([a.min(b), a.max(b)]).or_default() += weight;
        }
    }
    let mut all: Vec<_> = sums.into_iter().map(|(areas, weight)| Traffic { areas, weight }).collect();
    all.stable_sort_by(|a, b| b.weight.total_cmp(&a.weight).then(a.areas.cmp(&b.areas)));
    all
}

/// A link in one direction, or in an undirected network the whole link.
#[derive(Clone, Copy)]
pub struct Passage {
    pub link: u32,
    /// The places that it runs from and to.
    pub ends: [u32; 2],
}

impl Passage {
    pub fn way(self, map: &Map) -> Way {
        query::ways_from(map, self.link, self.ends[0])[0]
    }
}

/// Those among the [chosen](query::chosen) places, loops included.
pub fn passages(map: &Map) -> Vec<Passage> {
    let (choice, mut all) = (query::choice(map), Vec::new());
    for (link, own) in choice.links(map).filter(|&(link, _)| choice.has_link(map, link)) {
        let ways = [[own.source, own.target], [own.target, own.source]].map(|ends| Passage { link, ends });
        let count = if map.network.directed && own.source != own.target { 2 } else { 1 };
        all.extend(ways[..count].iter().filter(|passage| passage.way(map).exists()));
    }
    all
}

/// All passages from one region to another, or within one. Without direction, the lower number is first.
pub struct Flow {
    pub regions: [u32; 2],
    /// The sum of their weights with their signs, and by their sizes.
    pub weight: f64,
    pub size: f64,
    pub links: usize,
}

/// In the order of their regions.
pub fn flows(map: &Map) -> Vec<Flow> {
    let mut flows = FxHashMap::default();
    for passage in passages(map) {
        let [from, to] = passage.ends.map(|end| map.places[end as usize].region);
        let regions = if map.network.directed { [from, to] } else { [from.min(to), from.max(to)] };
        let flow = flows.entry(regions).or_insert(Flow { regions, weight: 0.0, size: 0.0, links: 0 });
        let weight = passage.way(map).weight;
        (flow.weight, flow.size, flow.links) =
            (flow.weight + weight, flow.size + weight.abs(), flow.links + 1);
    }
    let mut flows = Vec::from_iter(flows.into_values());
    flows.stable_sort_by_key(|flow| flow.regions);
    flows
}

/// What the flows say of one region. Negative weights count by their size.
#[derive(Clone, Copy, Default)]
pub struct Balance {
    pub inside: f64,
    pub sent: f64,
    pub received: f64,
    /// Its term of Newman's modularity, or with direction that of Leicht and Newman (2008).
    pub modularity: f64,
}

/// For each region.
pub fn balances(map: &Map) -> Vec<Balance> {
    let (mut all, mut total) = (vec![Balance::default(); map.regions.len()], 0.0);
    for Flow { regions: [from, to], size, .. } in flows(map) {
        total += size;
        if from == to {
            all[from as usize].inside += size;
        } else {
            all[from as usize].sent += size;
            all[to as usize].received += size;
        }
    }
    for own in all.iter_mut().filter(|_| total > 0.0) {
        let [out, back] = [own.sent, own.received].map(|across| (own.inside + across) / total);
        let by_chance = if map.network.directed { out * back } else { (out + back).powi(2) / 4.0 };
        own.modularity = own.inside / total - by_chance;
    }
    all
}

/// How much more of the weight lies within the regions than chance would put there.
pub fn modularity(map: &Map) -> f64 {
    balances(map).iter().fold(0.0, |sum, own| sum + own.modularity)
}
