use crate::{Map, query, sort::Sort};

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
    /// The sum of their weights, of those that match the map's filters on links.
    pub weight: f64,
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

/// The neighbours of a place along the edges that match the filters on links, whichever of its copies they are drawn at: by
/// strength, and then by importance.
///
/// # Panics
/// If there is no such place.
pub fn neighbours(map: &Map, place: u32) -> Vec<Neighbour> {
    let neighbour = |arc: &crate::network::Arc| {
        let [from, to] = query::ends_from(map, arc.link, place);
        let all = query::connection(map, arc.link).all;
        let (link, direction) = (arc.link, direction(map, arc.link, from));
        all.exists().then_some(Neighbour { place: to, from, link, direction, weight: all.weight })
    };
    let mut neighbours: Vec<_> =
        query::graph(map).arcs(map.first_copy(place) as usize).iter().filter_map(neighbour).collect();
    let importance = |neighbour: &Neighbour| map.places[neighbour.place as usize].weight;
    neighbours
        .stable_sort_by(|a, b| b.weight.total_cmp(&a.weight).then(importance(b).total_cmp(&importance(a))));
    neighbours
}

/// Which way a link's matching edges run, as seen from its end `from`.
///
/// # Panics
/// If there is no such link or place.
pub fn direction(map: &Map, link: u32, from: u32) -> Direction {
    match query::ways_from(map, link, from).map(|way| way.exists()) {
        [true, true] => Direction::Both,
        [true, false] => Direction::Out,
        [false, _] => Direction::In,
    }
}
