//! What there is to draw: places, links and named clusters, all still without positions.

use netatlas_model::{
    Error, Link, Network, Options, PALETTE_SIZE, Place, Result,
    network::{Facts, Graph, NO_CLUSTER, Partition},
};
use rustc_hash::FxHashMap;

use super::{
    duplicate::Duplication,
    kinds::{NodeKind, kinds},
    membership::memberships,
};
use crate::{countries::Groups, figure::copies::name_copies};

/// More would be no poster, and most likely the wrong attribute.
const MOST_DISTRICTS: usize = 2000;

pub struct ClusteredGraph {
    pub places: Vec<Place>,
    pub links: Vec<Link>,
    /// For each region.
    pub names: Vec<String>,
    /// For each region, the colour that it would like.
    pub colours: Vec<u8>,
}

impl ClusteredGraph {
    /// Notes in the report what became of the nodes.
    pub fn new(network: &Network, facts: &mut Facts, options: &Options) -> Result<Self> {
        let graph = &Graph::of_links(network.nodes.len(), &facts.links);
        let kinds = &kinds(network, facts, graph, options)?;
        // Water would link every part of a metabolism to every other.
        let is_important = |end: &u32| kinds[*end as usize] != NodeKind::Unimportant;
        let groups = Groups::new(network, facts, |link| [link.source, link.target].iter().all(is_important));
        let clusters = &memberships(facts, graph, kinds, &groups.of_node);
        let hides_unimportant = options.hide_unimportant;
        let (mut places, links) = Duplication { facts, graph, kinds, clusters, hides_unimportant }.run();
        name_copies(network, &mut places);

        note_guests(network, facts, kinds, &mut places);

        let regions = Partition::new(places.iter().map(|place| place.region).collect());
        if regions.count > MOST_DISTRICTS {
            return Err(Error::new(format!(
                "{} clusters are too many for districts, which has room for {MOST_DISTRICTS}: use the atlas, or take the clusters from another attribute",
                regions.count
            )));
        }
        let known = facts.clusters.as_ref().map_or(&groups.names, |given| &given.names);
        let name = |members: &Vec<u32>| known.get(places[members[0] as usize].region as usize);
        let names: Vec<String> = regions
            .members()
            .iter()
            .map(|members| name(members).map_or(NO_CLUSTER, String::as_str).to_owned())
            .collect();
        // A cluster that is nobody's first is a district, but no country.
        let wishes: FxHashMap<_, _> = groups.names.iter().zip(groups.colours).collect();
        let wish = |(index, name)| wishes.get(name).copied().unwrap_or((index % PALETTE_SIZE) as u8);
        let colours = names.iter().enumerate().map(wish).collect();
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
        Ok(Self { places, links, names, colours })
    }
}

/// Marks the places that are in a cluster which their file does not put them in. Where there are principals, the other
/// nodes are expected to follow those.
fn note_guests(network: &Network, facts: &mut Facts, kinds: &[NodeKind], places: &mut [Place]) {
    let Some(given) = &facts.clusters else { return };
    let settler =
        if kinds.contains(&NodeKind::Principal) { NodeKind::Principal } else { NodeKind::Important };
    for place in places.iter_mut().filter(|place| (place.region as usize) < given.names.len()) {
        place.is_guest =
            kinds[place.node as usize] == settler && given.of_node[place.node as usize].is_empty();
    }
    let mut guests = Vec::from_iter(places.iter().filter(|place| place.is_guest).map(|place| place.node));
    guests.dedup();
    let is_reaction = |&node: &u32| network.is_reaction(node);
    let [noun, cluster] =
        if guests.iter().all(is_reaction) { ["reaction", "subsystem"] } else { ["node", "cluster"] };
    let repair = format!("without a {cluster}: put in the district of its neighbours, with a dashed outline");
    facts.report.note_count(guests.len(), noun, &repair);
}
