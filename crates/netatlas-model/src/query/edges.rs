//! The user's edges as the filters on links leave them. Those are the network that all numbers are of.

use super::{
    Variable,
    filter::Filter,
    variable::{STRENGTH, position},
};
use crate::{
    Map, Result,
    network::{Connection, Way, unordered},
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
    on_strength.iter().try_fold(matches, |so_far, filter| filter.narrow(so_far, &strengths).map(Some))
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
            matches = Some(filter.narrow(matches, &query::edge_variable(map, &filter.name)?)?);
        }
    }
    Ok((on_strength, matches))
}

fn strengths<'a>(map: &Map, matches: Option<&[bool]>) -> Variable<'a> {
    let connections = by_link(map, |edge| matches.is_none_or(|matches| matches[edge]));
    let strength = |edge| Some(connections[map.link_of(edge)?].all).filter(Way::exists).map(|way| way.weight);
    Variable::of_numbers(STRENGTH, map.network.edges.iter().map(strength))
}

fn by_link(map: &Map, keeps: impl Fn(usize) -> bool) -> Vec<Connection> {
    // Both lists are sorted by their ends. Edges at a hidden node have no link.
    let mut connections = query::connections(map, keeps).into_iter().peekable();
    let key = |connection: &Connection| unordered(connection.nodes[0], connection.nodes[1]);
    let of_link = |link| {
        let wanted = map.link_key(link);
        while connections.next_if(|connection| key(connection) < wanted).is_some() {}
        connections.next_if(|connection| key(connection) == wanted).unwrap_or_default()
    };
    map.links.iter().map(of_link).collect()
}

/// The edges of a link that match the map's filters on links.
///
/// # Panics
/// If there is no such link.
pub fn connection(map: &Map, link: u32) -> &Connection {
    let all = map.indexes.connections.get_or_init(|| {
        let choice = query::choice(map);
        by_link(map, |edge| choice.edge_matches(edge))
    });
    &all[link as usize]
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
