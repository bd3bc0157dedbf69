//! What there is to draw: places, links and named clusters, all still without positions.

use super::{duplicate::Duplication, membership::memberships, standing::standings};
use crate::{
    Error, Link, Network, Options, Place, Result,
    layout::{copies::name_copies, toponyms},
    network::{Facts, Graph, NO_CLUSTER, Partition},
};

/// More would be no poster, and most likely the wrong attribute.
const MOST_DISTRICTS: usize = 2000;

pub struct Cast {
    pub places: Vec<Place>,
    pub links: Vec<Link>,
    /// For each region.
    pub names: Vec<String>,
}

impl Cast {
    /// Notes in the report what became of the nodes.
    pub fn new(network: &Network, facts: &mut Facts, options: &Options) -> Result<Self> {
        let graph = &Graph::of_links(network.nodes.len(), &facts.links);
        let standings = &standings(network, facts, graph, options)?;
        let clusters = &memberships(facts, graph, standings, options.seed);
        let hides_unimportant = options.hide_unimportant;
        let (mut places, links) = Duplication { facts, graph, standings, clusters, hides_unimportant }.run();
        name_copies(network, &mut places);

        let regions = Partition::new(places.iter().map(|place| place.region).collect());
        if regions.count > MOST_DISTRICTS {
            return Err(Error::new(format!(
                "{} clusters are too many for districts, which has room for {MOST_DISTRICTS}: use the atlas, or take the clusters from another attribute",
                regions.count
            )));
        }
        let names = names(network, facts, &places, regions.members());
        places.iter_mut().zip(regions.part).for_each(|(place, region)| place.region = region);

        let mut shown: Vec<(u32, bool)> =
            places.iter().map(|place| (place.node, place.is_unimportant)).collect();
        shown.dedup();
        let copied = shown.iter().filter(|(_, is_unimportant)| *is_unimportant).count();
        let empty =
            facts.clusters.iter().flat_map(|given| &given.names).filter(|name| !names.contains(name)).count();
        facts.report.note_count(copied, "node", "taken as unimportant: a copy for each edge");
        facts.report.note_count(network.nodes.len() - shown.len(), "node", "taken as unimportant: hidden");
        facts.report.note_count(empty, "cluster", "of unimportant nodes alone: given no district");
        Ok(Self { places, links, names })
    }
}

/// The places' regions are still their clusters.
fn names(network: &Network, facts: &Facts, places: &[Place], mut members: Vec<Vec<u32>>) -> Vec<String> {
    if let Some(given) = &facts.clusters {
        let name = |members: &Vec<u32>| given.names.get(places[members[0] as usize].region as usize);
        return members
            .iter()
            .map(|members| name(members).map_or(NO_CLUSTER, String::as_str).to_owned())
            .collect();
    }
    let rank = |&place: &u32| (places[place as usize].is_unimportant, -places[place as usize].weight);
    for members in &mut members {
        members.sort_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal));
        members.truncate(members.partition_point(|place| !rank(place).0).max(1));
    }
    toponyms::names(network, places, &facts.report.roles, &members)
}
