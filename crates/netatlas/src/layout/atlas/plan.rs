//! All that needs no geometry: the ranks, the tree and the countries.

use super::{
    countries::{countries, least_size},
    levels::{Importance, wanted_levels},
    roads,
    steiner::{Hierarchy, Problem},
};
use crate::{
    Map, Network, Options,
    network::{Facts, Graph, Partition, communities},
};

const USUAL_MAX_DEGREE: u32 = 24;

/// How much more a road between two groups costs, on the top level and below it. The top level stays
/// the shortest that it can be, unless the groups are the user's own.
const COMMUNITY_TOLLS: [f64; 2] = [1.0, 4.0];
const CLUSTER_TOLLS: [f64; 2] = [8.0, 8.0];

/// What is known of a network before any road is chosen.
pub struct Survey {
    pub graph: Graph,
    weights: Vec<f64>,
    strengths: Vec<f64>,
    /// The user's clusters, or else communities.
    groups: Partition,
    pub importance: Importance,
    pub wanted: Vec<u8>,
    pub pins: Vec<Option<u8>>,
}

pub struct Plan {
    pub survey: Survey,
    pub hierarchy: Hierarchy,
    /// The level that each label ranks with: its node's, or a later one that the user has pinned it to.
    pub label_levels: Vec<u8>,
}

impl Survey {
    pub fn new(network: &Network, facts: &Facts, options: &Options) -> Self {
        let graph = Graph::of_links(facts.labels.len(), &facts.links);
        let weights: Vec<f64> = facts.links.iter().map(|link| link.weight).collect();
        let strengths = graph.strengths(&weights);
        let groups = || match &facts.clusters {
            Some(clusters) => clusters.partition(),
            None => communities(&graph, &weights, &mut fastrand::Rng::with_seed(options.seed.into())),
        };
        let (groups, importance) = rayon::join(groups, || Importance::new(facts, &graph, &strengths));
        let mut wanted = wanted_levels(&importance.ranking, &facts.levels, options.levels);
        let last_level = wanted.iter().copied().max().unwrap_or(1);

        // A highway leads into every country, however humble its capital.
        let mut sizes: Vec<usize> = groups.members().iter().map(Vec::len).collect();
        for node in importance.ranking.iter().map(|&node| node as usize) {
            let is_capital =
                std::mem::take(&mut sizes[groups.part[node] as usize]) >= least_size(graph.len());
            if is_capital && facts.levels.is_empty() {
                wanted[node] = 1;
            }
        }
        let pin =
            |node: &crate::network::Node| options.pins.get(&node.id).map(|&level| level.clamp(1, last_level));
        let pins: Vec<_> = network.nodes.iter().map(pin).collect();
        wanted.iter_mut().zip(&pins).for_each(|(level, pin)| *level = pin.unwrap_or(*level));
        Self { graph, weights, strengths, groups, importance, wanted, pins }
    }

    pub fn plan(self, facts: &Facts, options: &Options) -> Plan {
        let tolls = if facts.clusters.is_some() { CLUSTER_TOLLS } else { COMMUNITY_TOLLS };
        let costs =
            tolls.map(|toll| roads::costs(&facts.links, &self.importance.ranking, &self.groups.part, toll));
        let max_degree = match options.max_degree.unwrap_or(USUAL_MAX_DEGREE) {
            0 => usize::MAX,
            limit => limit as usize,
        };
        let (graph, wanted, ranking) = (&self.graph, &self.wanted, &self.importance.ranking);
        let hierarchy = Problem { graph, wanted, ranking, costs: [&costs[0], &costs[1]], max_degree }.solve();
        self.with_roads(hierarchy)
    }

    pub fn with_roads(self, hierarchy: Hierarchy) -> Plan {
        let label_levels =
            hierarchy.level.iter().zip(&self.pins).map(|(&level, pin)| pin.unwrap_or(level)).collect();
        Plan { survey: self, hierarchy, label_levels }
    }
}

impl Plan {
    /// The user's clusters. Or else they grow from the regions of an `earlier` map, or from the communities.
    pub fn countries(&self, facts: &Facts, earlier: Option<&Map>) -> Partition {
        if let Some(clusters) = &facts.clusters {
            return clusters.partition();
        }
        let Survey { graph, weights, strengths, groups, .. } = &self.survey;
        let regions: Option<Vec<u32>> =
            earlier.map(|map| map.places.iter().map(|place| place.region).collect());
        countries(graph, weights, strengths, &self.hierarchy, regions.as_ref().unwrap_or(&groups.part))
    }
}
