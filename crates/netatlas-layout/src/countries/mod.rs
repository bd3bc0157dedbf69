//! The groups of a network, with their names and colours. They come from the network alone, so that every
//! layout shows the same.

mod merge;
mod names;

use std::cmp::Reverse;

pub use self::names::{Namer, is_named_after, needs_explaining};

use netatlas_model::{
    Link, Network, PALETTE_SIZE,
    network::{Canonical, Facts, Graph, Importance, Partition, Tally, Weighted, communities, subcommunities},
    sort::Sort,
};
use rustc_hash::FxHashMap;

pub use merge::Merging;

const MOST_ISLANDS: usize = 16;
const ARCHIPELAGO: &str = "Archipelago";

/// All that countries are made from. Nodes are in the canonical order.
#[derive(Clone, Copy)]
pub struct Census<'a> {
    pub network: &'a Network,
    pub facts: &'a Facts,
    pub canonical: &'a Canonical,
    pub importance: &'a Importance,
}

#[derive(Clone)]
pub struct Countries {
    /// Numbered in the order of their most important nodes.
    pub nodes: Partition,
    /// The country of the components that are too small for one of their own.
    pub archipelago: Option<u32>,
}

/// How many components are islands, given the sizes of all, the largest first. The others are islets.
pub fn island_count(sizes: &[usize]) -> usize {
    let least = (sizes.iter().sum::<usize>() / 100).max(3);
    let large = sizes.iter().take(MOST_ISLANDS).take_while(|&&size| size >= least).count();
    if sizes.len() - large == 1 { sizes.len() } else { large }
}

/// For each node, whether its component is an islet.
pub fn are_on_islets(graph: &Graph) -> Vec<bool> {
    let mut components = graph.parts(|_, _| true).members();
    components.stable_sort_by_key(|members| Reverse(members.len()));
    let islets = &components[island_count(&components.iter().map(Vec::len).collect::<Vec<_>>())..];
    let mut is_on_islet = vec![false; graph.len()];
    islets.iter().flatten().for_each(|&node| is_on_islet[node as usize] = true);
    is_on_islet
}

impl Census<'_> {
    /// The user's clusters, or else the network's communities, each of which is connected.
    pub fn countries(&self, graph: &Weighted) -> Countries {
        match &self.facts.clusters {
            Some(given) => self.numbered(self.canonical.sorted(&given.partition().part), None),
            None => self.merged(communities(graph, self.facts.resolution), Merging::USUAL, |_| true),
        }
    }

    /// Countries made of connected `pieces`, which join only across the links that `may_join` accepts.
    pub fn merged(&self, pieces: Partition, merging: Merging, may_join: impl Fn(usize) -> bool) -> Countries {
        let Partition { mut part, count } = merge::merge(
            self.canonical,
            &self.importance.strengths,
            pieces,
            merging,
            self.facts.resolution,
            may_join,
        );
        let islets = Vec::from_iter(
            (0..).zip(are_on_islets(&self.canonical.graph)).filter_map(|(node, is)| is.then_some(node)),
        );
        islets.iter().for_each(|&node| part[node as usize] = count as u32);
        self.numbered(part, islets.first().copied())
    }

    pub fn numbered(&self, mut part: Vec<u32>, on_an_islet: Option<u32>) -> Countries {
        let ranking = &self.importance.ranking;
        let ranked = Partition::new(ranking.iter().map(|&node| part[node as usize]).collect());
        ranking.iter().zip(ranked.part).for_each(|(&node, country)| part[node as usize] = country);
        let archipelago = on_an_islet.map(|node| part[node as usize]);
        Countries { nodes: Partition { part, count: ranked.count }, archipelago }
    }

    /// The groups within each country that the embedding keeps together: the user's inner clusters, or finer communities.
    pub fn provinces(&self, countries: &Countries, graph: &Weighted) -> Partition {
        let Some(given) = self.facts.clusters.as_ref().filter(|given| given.are_nested()) else {
            return subcommunities(graph, &countries.nodes);
        };
        let mut numbers = FxHashMap::default();
        let number = |&node: &u32| {
            let (path, next) = (&given.of_node[node as usize], numbers.len() as u32);
            *numbers.entry(&path[..path.len().min(2)]).or_insert(next)
        };
        Partition::new(self.canonical.nodes.iter().map(number).collect())
    }

    /// A different name for each country, other than those whose names are `fixed`.
    pub fn names(&self, countries: &Countries, mut fixed: FxHashMap<usize, &str>) -> Vec<String> {
        let mut members = vec![Vec::new(); countries.nodes.count];
        for node in self.importance.ranking.iter().map(|&node| node as usize) {
            members[countries.nodes.part[node] as usize].push(self.canonical.nodes[node]);
        }
        let namer = Namer::of_countries(self.network, self.facts);
        let Some(given) = &self.facts.clusters else {
            countries
                .archipelago
                .inspect(|&country| _ = fixed.entry(country as usize).or_insert(ARCHIPELAGO));
            return namer.names(&members, &fixed);
        };
        let mut telling = None;
        let name = |(country, own): (usize, &Vec<u32>)| match (fixed.get(&country), given.name_of(own[0])) {
            (Some(&name), _) => name.to_owned(),
            (None, name) if needs_explaining(name) => {
                let telling = telling.get_or_insert_with(|| namer.names(&members, &FxHashMap::default()));
                format!("{name}: {}", telling[country])
            }
            (None, name) => name.to_owned(),
        };
        members.iter().enumerate().map(name).collect()
    }
}

impl Countries {
    /// The colour that each has unless a neighbour on the map has it too. Countries that are linked, or linked to
    /// the same third, are the likeliest neighbours, so those are the last to share one.
    pub fn colours(&self, graph: &Weighted) -> Vec<u8> {
        /// Only so many of the countries that one is most linked to can be its neighbours.
        const NEIGHBOURS: usize = 8;
        let between = graph.contracted(&self.nodes);
        let strongest = |country: usize| {
            let mut arcs = between.arcs(country).to_vec();
            arcs.stable_sort_by(|a, b| b.1.total_cmp(&a.1));
            (arcs.into_iter().take(NEIGHBOURS).zip(1..))
                .map(|((other, _), rank)| (other, 1.0 / rank as f32))
                .collect()
        };
        let mut near: Vec<Vec<(u32, f32)>> = (0..between.len()).map(strongest).collect();
        let own = near.clone();
        for (others, country) in own.iter().zip(0..) {
            others.iter().for_each(|&(other, closeness)| near[other as usize].push((country, closeness)));
        }

        let (mut colours, mut uses, mut clash) = (Vec::new(), [0; PALETTE_SIZE], Tally::new(PALETTE_SIZE));
        for others in &near {
            for &(other, closeness) in others {
                let thirds =
                    own[other as usize].iter().map(|&(third, onward)| (third, 0.25 * closeness * onward));
                for (country, closeness) in thirds.chain([(other, closeness)]) {
                    colours
                        .get(country as usize)
                        .inspect(|&&colour| clash.add(u32::from(colour), closeness.into()));
                }
            }
            let cost = |colour: &u8| (clash.get((*colour).into()).to_bits(), uses[usize::from(*colour)]);
            let colour = (0..PALETTE_SIZE as u8).min_by_key(cost).unwrap_or(0);
            uses[usize::from(colour)] += 1;
            colours.push(colour);
            clash.clear();
        }
        colours
    }
}

/// The countries as a layout without roads needs them, with the nodes in the network's order.
pub struct Groups {
    pub of_node: Partition,
    pub names: Vec<String>,
    pub colours: Vec<u8>,
}

impl Groups {
    /// Communities are found on the links that it `keeps`.
    pub fn new(network: &Network, facts: &Facts, keeps: impl Fn(&Link) -> bool) -> Self {
        let canonical = &Canonical::new(network, &facts.links, keeps);
        let census = Census { network, facts, canonical, importance: &Importance::new(facts, canonical) };
        let graph = &Weighted::new(&canonical.graph, &canonical.weights);
        let countries = census.countries(graph);
        Self {
            of_node: Partition {
                part: canonical.unsorted(&countries.nodes.part),
                count: countries.nodes.count,
            },
            names: census.names(&countries, FxHashMap::default()),
            colours: countries.colours(graph),
        }
    }
}
