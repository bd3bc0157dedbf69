//! Which places and edges match a map's filters, and which places are in its set.

use rustc_hash::FxHashSet;

use super::{
    Variable,
    edge_index::{link_of_pair, sorted_edges},
    edges::matching_edges,
    filter::{Filter, narrowed},
};
use crate::{
    Link, Map, Network, Presentation, Result,
    geometry::{Point, ring_contains},
    network::Edge,
    query,
    request::presentation::Gather,
};

/// A list is missing where the presentation does not restrict it.
#[derive(Default)]
pub struct Choice {
    places: Option<Vec<bool>>,
    /// By the filters on edges alone, whatever their ends.
    edges: Option<Vec<bool>>,
    links: Option<Vec<bool>>,
    /// The same as a list, which a narrow filter makes far shorter.
    listed_links: Vec<u32>,
    set: Option<Vec<bool>>,
}

impl Choice {
    fn of(map: &Map, presentation: &Presentation) -> Result<Self> {
        let mut choice = Self::matching(map, &presentation.filters, &presentation.link_filters)?;
        if presentation.has_set() {
            let ids: FxHashSet<&str> = presentation.set.iter().map(String::as_str).collect();
            let gathered = presentation.gather.as_ref().map(|gather| gathered(map, gather)).transpose()?;
            let is_gathered =
                |place: u32| holds(&gathered, place as usize) == Some(true) && choice.matches(place);
            let seeds = (0..map.places.len() as u32)
                .filter(|&place| ids.contains(map.original(place)) || is_gathered(place));
            choice.set = Some(choice.grown(map, seeds, presentation.steps.unwrap_or(0)));
        }
        Ok(choice)
    }

    pub(super) fn matching(map: &Map, filters: &[String], link_filters: &[String]) -> Result<Self> {
        let (places, edges) = (matching_places(map, filters)?, matching_edges(map, link_filters)?);
        let mut choice = Self { places, edges, ..Self::default() };
        if let Some(edges) = &choice.edges {
            let (mut links, mut places) = (vec![false; map.links.len()], vec![false; map.places.len()]);
            let mut listed = Vec::new();
            for link in sorted_edges(map).kept(|edge| edges[edge]).filter_map(|pair| link_of_pair(map, pair))
            {
                let ends = [map.links[link].source, map.links[link].target];
                links[link] = true;
                listed.push(link as u32);
                if ends.iter().all(|&end| choice.matches(end)) {
                    ends.iter().for_each(|&end| places[end as usize] = true);
                }
            }
            (choice.links, choice.listed_links, choice.places) = (Some(links), listed, Some(places));
        }
        Ok(choice)
    }

    /// The `seeds`, and the matches within so many steps of them in either direction, each with all its copies.
    fn grown(&self, map: &Map, seeds: impl Iterator<Item = u32>, steps: u32) -> Vec<bool> {
        let mut set = vec![false; map.places.len()];
        let mut add = |place: &u32| {
            let is_new = !set[*place as usize];
            if is_new {
                map.copies(*place).for_each(|copy| set[copy as usize] = true);
            }
            is_new
        };
        let mut frontier = Vec::from_iter(seeds.map(|place| map.first_copy(place)).filter(&mut add));
        for _ in 0..steps {
            let arcs = frontier.iter().flat_map(|&place| query::graph(map).arcs(place as usize));
            let open = arcs.filter(|arc| self.link_matches(arc.link) && self.node_matches(map, arc.to));
            frontier = open.map(|arc| arc.to).filter(&mut add).collect();
            if frontier.is_empty() {
                break;
            }
        }
        set
    }

    pub fn matches(&self, place: u32) -> bool {
        holds(&self.places, place as usize).unwrap_or(true)
    }

    /// Copies can differ, as in their district.
    pub fn node_matches(&self, map: &Map, place: u32) -> bool {
        self.places.is_none() || map.copies(place).any(|copy| self.matches(copy))
    }

    /// Whatever its ends.
    pub fn link_matches(&self, link: u32) -> bool {
        holds(&self.links, link as usize).unwrap_or(true)
    }

    /// All that [match](Self::link_matches), in order.
    pub fn links<'a>(&'a self, map: &'a Map) -> impl Iterator<Item = (u32, &'a Link)> + Clone {
        let all = 0..if self.links.is_none() { map.links.len() as u32 } else { 0 };
        all.chain(self.listed_links.iter().copied()).map(|link| (link, &map.links[link as usize]))
    }

    pub fn edge_matches(&self, edge: usize) -> bool {
        holds(&self.edges, edge).unwrap_or(true)
    }

    pub fn is_in_set(&self, place: u32) -> bool {
        holds(&self.set, place as usize).unwrap_or(false)
    }

    /// Whether it is in the set, or without a set, a match.
    pub fn has(&self, place: u32) -> bool {
        holds(&self.set, place as usize).unwrap_or_else(|| self.matches(place))
    }

    /// Whether it matches, and both its ends are [had](Self::has).
    pub fn has_link(&self, map: &Map, link: u32) -> bool {
        let own = &map.links[link as usize];
        self.link_matches(link) && self.has(own.source) && self.has(own.target)
    }

    /// Whether most places are filtered out, so that the matches would be hard to find among the usual levels.
    pub fn is_narrow(&self) -> bool {
        self.places
            .as_ref()
            .is_some_and(|places| 2 * places.iter().filter(|&&matches| matches).count() <= places.len())
    }

    pub fn is_everything(&self) -> bool {
        self.places.is_none() && self.set.is_none()
    }
}

/// For each place whether it matches, unless there are no filters.
pub(super) fn matching_places(map: &Map, filters: &[String]) -> Result<Option<Vec<bool>>> {
    filters.iter().try_fold(None, |so_far, text| Ok(narrowed(so_far, Filter::parse(text)?.rows(map, false)?)))
}

fn holds(list: &Option<Vec<bool>>, index: usize) -> Option<bool> {
    list.as_ref().map(|list| list[index])
}

/// For each place.
fn gathered(map: &Map, gather: &Gather) -> Result<Vec<bool>> {
    let places = 0..map.places.len() as u32;
    Ok(match gather {
        Gather::Search(query) => query::hits(map, query),
        Gather::Area(id) => {
            let lineage = |place| {
                std::iter::successors(Some(map.area_of(place)), |&area| Some(map.province(area)?.parent))
            };
            places.map(|place| lineage(place).any(|area| map.area(area).id == *id)).collect()
        }
        Gather::Lasso(ring) => {
            let ring = Vec::from_iter(ring.iter().copied().map(Point::from));
            let is_caught =
                |place: u32| ring.len() > 2 && ring_contains(&ring, map.places[place as usize].position());
            places.map(|place| !map.is_folded(place) && is_caught(place)).collect()
        }
        Gather::Matches([filters, link_filters]) => {
            let choice = Choice::matching(map, filters, link_filters)?;
            places.map(|place| choice.matches(place)).collect()
        }
    })
}

pub fn choice(map: &Map) -> &Choice {
    // A presentation is checked before a map takes it.
    map.indexes.choice.get_or_init(|| Choice::of(map, &map.presentation).unwrap_or_default())
}

/// The places that match the filters, which are those that are shown and counted.
pub fn matching(map: &Map) -> impl Iterator<Item = u32> + Clone {
    let choice = choice(map);
    (0..map.places.len() as u32).filter(|&place| choice.matches(place))
}

pub fn variable_of<'a>(map: &'a Map, name: &str, is_of_links: bool) -> Result<Variable<'a>> {
    if is_of_links { query::edge_variable(map, name) } else { query::variable(map, name) }
}

/// The places in the set of its [`Presentation`], or without a set those that match its filters, and so by default
/// all. Of a node's copies it has one.
pub fn chosen(map: &Map) -> Vec<u32> {
    let mut chosen = Vec::from_iter((0..map.places.len() as u32).filter(|&place| choice(map).has(place)));
    chosen.dedup_by_key(|place| map.places[*place as usize].node);
    chosen
}

/// The [chosen](chosen) nodes and the matching edges among them, to be laid out alone. They have no measures,
/// as the map's are of another network.
pub fn chosen_network(map: &Map) -> Network {
    let network = &*map.network;
    let (mut numbers, mut nodes) = (vec![None; network.nodes.len()], Vec::new());
    // A compound map may have groups that the network has not.
    for node in chosen(map)
        .into_iter()
        .map(|place| map.places[place as usize].node as usize)
        .filter(|&node| node < network.nodes.len())
    {
        numbers[node] = Some(nodes.len() as u32);
        nodes.push(network.nodes[node].clone());
    }
    let edge = |(index, edge): (usize, &Edge)| {
        let (source, target) = numbers[edge.source as usize].zip(numbers[edge.target as usize])?;
        choice(map).edge_matches(index).then(|| Edge { source, target, attributes: edge.attributes.clone() })
    };
    let mut part = Network {
        name: network.name.clone(),
        directed: network.directed,
        format: network.format.clone(),
        notes: network.notes.clone(),
        edges: network.edges.iter().enumerate().filter_map(edge).collect(),
        nodes,
        ..Network::default()
    };
    part.forget_measures(&map.options.measure);
    part
}
