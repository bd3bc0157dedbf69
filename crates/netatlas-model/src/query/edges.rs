//! The user's edges as the filters on links leave them. Those are the network that all numbers are of.

use super::{
    Variable,
    edge_index::{all_edges_of, link_of_pair, sorted_edges},
    filter::{Filter, narrowed},
    variable::{STRENGTH, position},
};
use crate::{
    Map, Result,
    network::{Connection, Way},
    query,
};

/// For each edge whether it matches, unless there are no filters. Those on a link's strength apply last, to the sum of
/// the edges that match the others.
pub fn matching_edges(map: &Map, link_filters: &[String]) -> Result<Option<Vec<bool>>> {
    let (on_strength, matches) = before_strength(map, link_filters)?;
    if on_strength.is_empty() {
        return Ok(matches);
    }
    let strengths = strengths(map, matches.as_deref());
    on_strength.iter().try_fold(matches, |so_far, filter| Ok(narrowed(so_far, filter.matches(&strengths)?)))
}

/// For each edge, the strength of its link as the map's filters on strength see it.
pub fn link_strengths<'a>(map: &Map) -> Result<Variable<'a>> {
    Ok(strengths(map, before_strength(map, &map.presentation.link_filters)?.1.as_deref()))
}

/// The filters on a link's strength, and the edges that match all others.
fn before_strength(map: &Map, link_filters: &[String]) -> Result<(Vec<Filter>, Option<Vec<bool>>)> {
    let (mut on_strength, mut matches) = (Vec::new(), None);
    for text in link_filters {
        let filter = Filter::parse(text)?;
        let means = |names: &[&str]| position(&filter.name, names).is_some();
        if means(&[STRENGTH]) && !means(&query::edge_names(map)) {
            on_strength.push(filter);
        } else {
            matches = narrowed(matches, filter.rows(map, true)?);
        }
    }
    Ok((on_strength, matches))
}

fn strengths<'a>(map: &Map, matches: Option<&[bool]>) -> Variable<'a> {
    let (sorted, mut strengths) = (sorted_edges(map), vec![None; map.network.edges.len()]);
    for (pair, connection) in sorted.connections(|edge| matches.is_none_or(|matches| matches[edge])) {
        let strength = link_of_pair(map, pair).map(|_| connection.all.weight);
        sorted.edges(pair, None).for_each(|edge| strengths[edge] = strength);
    }
    Variable::of_numbers(STRENGTH, strengths.into_iter())
}

/// Those of all links. A filter may leave few, so the links without one share the first.
pub struct Connections {
    of_link: Vec<u32>,
    all: Vec<Connection>,
}

impl Connections {
    fn of(map: &Map) -> Self {
        let (choice, mut of_link, mut all) =
            (query::choice(map), vec![0; map.links.len()], vec![Connection::default()]);
        for (pair, connection) in sorted_edges(map).connections(|edge| choice.edge_matches(edge)) {
            if let Some(link) = link_of_pair(map, pair) {
                of_link[link] = all.len() as u32;
                all.push(connection);
            }
        }
        Self { of_link, all }
    }
}

/// The edges of a link that match the map's filters on links.
///
/// # Panics
/// If there is no such link.
pub fn connection(map: &Map, link: u32) -> &Connection {
    let Connections { of_link, all } = map.indexes.connections.get_or_init(|| Connections::of(map));
    &all[of_link[link as usize] as usize]
}

/// The same edges one by one, or those of them that can be taken `from` a place at its end.
pub fn edges_of(map: &Map, link: u32, from: Option<u32>) -> impl Iterator<Item = usize> + Clone {
    let choice = query::choice(map);
    all_edges_of(map, link, from).filter(|&edge| choice.edge_matches(edge))
}

/// Those that run from a place at its end, and those that run back.
pub fn ways_from(map: &Map, link: u32, from: u32) -> [Way; 2] {
    connection(map, link).ways_from(map.places[from as usize].node)
}

/// The weight of the matching edges from a place's node to itself, if there are any.
pub fn loop_at(map: &Map, place: u32) -> Option<f64> {
    let link = map.link_between([map.places[place as usize].node; 2])?;
    Some(connection(map, link as u32).all).filter(Way::exists).map(|way| way.weight)
}
