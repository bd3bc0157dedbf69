use crate::{Link, Map, query, sort::Sort};

/// A place at the other end of one of a place's links.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Neighbour {
    /// Index into [`Map::places`]: the copy that the link is drawn at.
    pub place: u32,
    /// The copy that the link leaves from.
    pub from: u32,
    /// Index into [`Map::links`].
    pub link: u32,
    /// Which way the link's edges run.
    pub direction: Direction,
}

/// Which way the edges between a place and its neighbour run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    /// From the place to its neighbour.
    Out,
    /// From the neighbour to the place.
    In,
    /// Also every link of an undirected network.
    Both,
}

/// The neighbours of a place in the whole network, whichever of its copies they are drawn at: by
/// strength, and then by importance.
///
/// # Panics
/// If there is no such place.
pub fn neighbours(map: &Map, place: u32) -> Vec<Neighbour> {
    let neighbour = |arc: &crate::network::Arc| {
        let [from, to] = query::ends_from(map, arc.link, place);
        Neighbour { place: to, from, link: arc.link, direction: direction(map, arc.link, from) }
    };
    let mut neighbours: Vec<_> =
        query::graph(map).arcs(map.first_copy(place) as usize).iter().map(neighbour).collect();
    let strength = |neighbour: &Neighbour| map.links[neighbour.link as usize].weight;
    let importance = |neighbour: &Neighbour| map.places[neighbour.place as usize].weight;
    neighbours.stable_sort_by(|a, b| {
        strength(b).total_cmp(&strength(a)).then(importance(b).total_cmp(&importance(a)))
    });
    neighbours
}

/// Which way a link's edges run, as seen from its end `from`.
///
/// # Panics
/// If there is no such link or place.
pub fn direction(map: &Map, link: u32, from: u32) -> Direction {
    match query::ends_from(map, link, from).map(|end| weight_from(map, link, end) > 0.0) {
        [true, true] => Direction::Both,
        [true, false] => Direction::Out,
        [false, _] => Direction::In,
    }
}

/// The strength of those edges of a link that can be taken from the end `from`.
pub fn weight_from(map: &Map, link: u32, from: u32) -> f64 {
    let Link { source, weight, each_way, .. } = &map.links[link as usize];
    if map.network.directed {
        each_way[usize::from(query::ends_from(map, link, from)[0] != *source)]
    } else {
        *weight
    }
}
