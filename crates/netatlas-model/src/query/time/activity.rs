//! How much there is at each time: on the whole map, or at a place, an area or a link.

use serde::Serialize;

use super::{Period, all_times, growth::baseline, period};
use crate::{
    Map,
    query::{
        self,
        edge_index::{all_edges_of, sorted_edges},
        histogram::Bin,
        quoted,
    },
};

/// What the page needs to show a map's time.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Timeline {
    /// All times that it could go by, each as a filter spells it, and with whether it is of the edges.
    sources: Vec<(String, bool)>,
    /// The one that it does.
    source: usize,
    are_dates: bool,
    /// They count the edges or the places that all other filters keep.
    pub bins: Vec<Bin>,
    /// What each spans, such as "a month".
    pub width: String,
    /// The filters that make the period, and the first and the last bin that it reaches into.
    pub filters: Vec<String>,
    pub span: Option<[usize; 2]>,
    is_growing: bool,
    /// Those of the period that growth is measured from, if the user has chosen one.
    baseline: Option<[usize; 2]>,
}

/// It takes one pass over the edges or the places.
pub fn timeline(map: &Map) -> Option<Timeline> {
    let period = period(map)?;
    let (times, others) = (period.times, period.all_time());
    let is_counted = |&row: &usize| match times.is_of_links {
        true if map.presentation.filters.is_empty() => others.edge_matches(row),
        true => {
            let ends = map.link_of(&map.network.edges[row]);
            others.edge_matches(row) && ends.is_some_and(|link| others.has_link(map, link as u32))
        }
        false => map.first_copy(row as u32) == row as u32 && others.node_matches(map, row as u32),
    };
    let counts = times.sums(&mut (0..times.len()).filter(is_counted).map(|row| (row, 1.0)));
    let bin = |(bin, count): (&Bin, f64)| Bin { count: count as usize, ..bin.clone() };
    Some(Timeline {
        sources: all_times(map).map(|times| (quoted(&times.name), times.is_of_links)).collect(),
        source: all_times(map).position(|other| std::ptr::eq(other, times))?,
        are_dates: times.are_dates,
        bins: times.bins.iter().zip(counts).map(bin).collect(),
        width: times.width.clone(),
        filters: period.filters.iter().copied().cloned().collect(),
        span: period.span(),
        is_growing: period.is_growing(),
        baseline: baseline(map, times).map(|range| times.span_of(range)),
    })
}

/// What has an activity.
#[derive(Clone, Copy)]
pub enum Actor {
    Place(u32),
    Area(u32),
    Link(u32),
}

/// For each bin of the timeline, whatever the period. Where edges have the times, it is the weight of the actor's
/// edges. Where nodes have them, it counts a place's neighbours or an area's places, and a link has none.
pub fn activity(map: &Map, actor: Actor) -> Option<Vec<f64>> {
    let period = period(map)?;
    let (Period { times, .. }, others) = (&period, period.all_time());
    let arcs = |place: u32| query::graph(map).arcs(map.first_copy(place) as usize);
    let is_in = |area: u32, place: u32| map.area_on(map.tier_of(area), place) == area;
    let places = || 0..map.places.len() as u32;
    if !times.is_of_links {
        let counted = match actor {
            Actor::Place(place) => {
                let linked = arcs(place).iter().filter(|arc| others.link_matches(arc.link));
                linked.map(|arc| arc.to).filter(|&to| others.node_matches(map, to)).collect()
            }
            Actor::Area(area) => {
                Vec::from_iter(places().filter(|&place| is_in(area, place) && others.matches(place)))
            }
            Actor::Link(_) => return None,
        };
        return Some(times.sums(&mut counted.into_iter().map(|place| (place as usize, 1.0))));
    }
    let links = match actor {
        Actor::Place(place) => {
            let own_loop = map.link_between([map.places[place as usize].node; 2]).map(|link| link as u32);
            arcs(place)
                .iter()
                .map(|arc| arc.link)
                .filter(|&link| Some(link) != own_loop)
                .chain(own_loop)
                .collect()
        }
        Actor::Area(area) => {
            let inside = Vec::from_iter(places().map(|place| is_in(area, place)));
            let touching = (0..)
                .zip(&map.links)
                .filter(|(_, link)| inside[link.source as usize] || inside[link.target as usize]);
            touching.map(|(link, _)| link).filter(|&link| others.has_link(map, link)).collect()
        }
        Actor::Link(link) => vec![link],
    };
    let edges = links.into_iter().flat_map(|link| all_edges_of(map, link, None));
    let sorted = sorted_edges(map);
    Some(
        times.sums(
            &mut edges.filter(|&edge| others.edge_matches(edge)).map(|edge| (edge, sorted.weight(edge))),
        ),
    )
}
