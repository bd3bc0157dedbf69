use std::{cmp::Reverse, collections::BinaryHeap};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::{Link, Map, query};

/// Which links a route may take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Via {
    /// The roads on the map.
    Tree,
    /// Any link of the network.
    #[default]
    Graph,
    /// Any link to the nearest place of the top level, that level's roads, and any link from the one
    /// nearest to the goal. It passes no stop twice.
    Top,
}

/// What makes a route short.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Measure {
    /// The sum of the edges' distances, or without those of 1 / weight.
    #[default]
    Cost,
    /// The number of steps, and then the cost.
    Hops,
}

/// How to find a route. Start from [`RouteOptions::default`] and set what you need.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct RouteOptions {
    /// Which links to take.
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub via: Via,
    /// What makes a route short.
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub by: Measure,
    /// Take the edges of a directed network only forwards.
    #[cfg_attr(feature = "cli", arg(long))]
    pub directed: bool,
    /// Pass through none of a districts map's unimportant nodes, such as water. This is the default.
    #[cfg_attr(feature = "cli", arg(long, value_name = "yes|no", action = clap::ArgAction::Set, num_args = 0..=1))]
    #[cfg_attr(
        feature = "cli",
        arg(require_equals = true, default_value = "yes", default_missing_value = "yes")
    )]
    #[cfg_attr(feature = "cli", arg(value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true))]
    pub avoid_unimportant: bool,
    /// Pass only through the nodes that match the map's filters. Its filters on links always hold.
    #[cfg_attr(feature = "cli", arg(long))]
    pub keep_to_matches: bool,
}

impl Default for RouteOptions {
    fn default() -> Self {
        Self {
            via: Via::default(),
            by: Measure::default(),
            directed: false,
            avoid_unimportant: true,
            keep_to_matches: false,
        }
    }
}

/// A way from one place to another.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// Indexes into [`Map::places`], from the start to the goal. Of a node's copies, the stop is the one
    /// that the route arrives at; it may go on from another.
    pub stops: Vec<u32>,
    /// For each link, the copy of the stop before it that it leaves from.
    pub departures: Vec<u32>,
    /// Indexes into [`Map::links`]: the one between each stop and the next.
    pub links: Vec<u32>,
    /// The sum of its distances, in the file's own unit, or without those of 1 / weight.
    pub cost: f64,
}

/// The shortest route between two places, if there is one. All copies of a node count as one. No route
/// goes through a reaction from one substrate to another, or from one product to another, or through a
/// pseudo-reaction such as that of biomass.
///
/// # Panics
/// If there is no such place.
pub fn route(map: &Map, from: u32, to: u32, options: RouteOptions) -> Option<Route> {
    let traveller = Traveller { map, options, backwards: false };
    let (from, to) = (map.first_copy(from), map.first_copy(to));
    let mut route = match options.via {
        Via::Tree => traveller.walk(from, |place| place == to, |link| link.road.is_some()),
        Via::Top if from != to => traveller.through_the_top(from, to),
        Via::Graph | Via::Top => traveller.walk(from, |place| place == to, |_| true),
    }?;
    for (step, &link) in route.links.iter().enumerate().rev() {
        let ends = query::ends_from(map, link, route.stops[step]);
        route.stops[step..=step + 1].copy_from_slice(&ends);
    }
    route.departures = route
        .links
        .iter()
        .zip(&route.stops)
        .map(|(&link, &stop)| query::ends_from(map, link, stop)[0])
        .collect();
    Some(route)
}

impl Route {
    /// Leaves out all that lies between two visits to one stop.
    fn cut_detours(&mut self) {
        let last: FxHashMap<u32, usize> = self.stops.iter().copied().zip(0..).collect();
        let kept =
            std::iter::successors(Some(last[&self.stops[0]]), |at| Some(last[self.stops.get(at + 1)?]));
        let kept = Vec::from_iter(kept);
        self.links = kept.iter().filter_map(|&at| self.links.get(at).copied()).collect();
        self.stops = kept.iter().map(|&at| self.stops[at]).collect();
    }
}

/// The one that the presentation asks for, if there is such a route.
pub fn presented_route(map: &Map) -> Option<Route> {
    let [from, to] = &map.presentation.route[..] else { return None };
    route(map, map.find(from)?, map.find(to)?, map.presentation.route_options)
}

#[derive(Clone, Copy)]
struct Traveller<'a> {
    map: &'a Map,
    options: RouteOptions,
    /// Against the edges, as from the goal.
    backwards: bool,
}

impl Traveller<'_> {
    fn through_the_top(self, from: u32, to: u32) -> Option<Route> {
        let level = |place: u32| self.map.places[place as usize].level;
        // A small island's top level need not be the first.
        let islands = query::graph(self.map).parts(|_, _| true).part;
        let top = (0..)
            .zip(&islands)
            .filter(|&(_, &island)| island == islands[from as usize])
            .map(|(place, _)| level(place))
            .min()?;
        let mut route = self.walk(from, |place| level(place) == top, |_| true)?;
        let off_ramp = Self { backwards: true, ..self }.walk(to, |place| level(place) == top, |_| true)?;
        let (entry, exit) = (*route.stops.last()?, *off_ramp.stops.last()?);
        let highway =
            self.walk(entry, |place| place == exit, |link| link.road.is_some_and(|road| road.level == top))?;
        route.stops.extend(highway.stops[1..].iter().chain(off_ramp.stops.iter().rev().skip(1)));
        route.links.extend(highway.links.iter().chain(off_ramp.links.iter().rev()));
        route.cut_detours();
        route.cost = route
            .links
            .iter()
            .zip(&route.stops)
            .fold(0.0, |sum, (&link, &stop)| sum + self.length(link, stop));
        self.allows(&route).then_some(route)
    }

    /// Dijkstra's search for the nearest goal.
    ///
    /// It leaves a reaction by the other side than it came. So where there are reactions, a place keeps the best two
    /// arrivals that came different ways, since the better one may be a dead end.
    fn walk(
        self,
        start: u32,
        is_goal: impl Fn(u32) -> bool,
        may_take: impl Fn(&Link) -> bool,
    ) -> Option<Route> {
        let (map, has_reactions) = (self.map, query::has_reactions(self.map));
        let choice = self.options.keep_to_matches.then(|| query::choice(map));
        // Hops, if they count, and the bits of the cost, which sort as it does.
        let mut distances = vec![(u32::MAX, 0_u64); map.places.len()];
        let mut ways_in: Vec<Vec<Way>> = vec![Vec::new(); if has_reactions { map.places.len() } else { 0 }];
        let mut arrivals = vec![Arrival { place: start, by: None }];
        distances[start as usize] = (0, 0);
        let mut frontier = BinaryHeap::from([Reverse(((0, 0), start, 0))]);
        while let Some(Reverse((distance, place, arrival))) = frontier.pop() {
            let (hops, cost) = (distance.0, f64::from_bits(distance.1));
            if is_goal(place) {
                return Some(retrace(&arrivals, arrival, cost));
            }
            let way_in = arrivals[arrival].by.map(|(_, link)| self.way(place, link));
            let is_new = match (ways_in.get_mut(place as usize), way_in) {
                (Some(known), Some(way)) => {
                    (known.len() < 2 && !known.contains(&way)).then(|| known.push(way)).is_some()
                }
                _ => distance == distances[place as usize],
            };
            let is_avoided = (self.options.avoid_unimportant && map.places[place as usize].is_unimportant)
                || choice.is_some_and(|choice| !choice.node_matches(map, place));
            if !is_new || (place != start && (is_avoided || self.is_pseudo_reaction(place))) {
                continue;
            }
            for arc in query::graph(map).arcs(place as usize) {
                let link = &map.links[arc.link as usize];
                let tail = if self.backwards { arc.to } else { place };
                let length = self.length(arc.link, tail);
                let onward = (hops + u32::from(self.options.by == Measure::Hops), (cost + length).to_bits());
                let leads_on = || match has_reactions {
                    true => {
                        Some(self.way(place, arc.link)) != way_in
                            && trail(&arrivals, arrival).all(|stop| stop.place != arc.to)
                    }
                    false => onward < distances[arc.to as usize],
                };
                if length.is_finite() && may_take(link) && leads_on() {
                    distances[arc.to as usize] = onward;
                    frontier.push(Reverse((onward, arc.to, arrivals.len())));
                    arrivals.push(Arrival { place: arc.to, by: Some((arrival, arc.link)) });
                }
            }
        }
        None
    }

    /// It is infinite if no edge of the link can be taken from there.
    fn length(self, link: u32, from: u32) -> f64 {
        match self.options.directed {
            true => query::ways_from(self.map, link, from)[0].length,
            false => query::connection(self.map, link).all.length,
        }
    }

    fn way(self, place: u32, link: u32) -> Way {
        let part = query::participation(self.map, &self.map.links[link as usize]);
        part.filter(|part| part.reaction == self.map.places[place as usize].node)
            .map_or(Way::Link(link), |part| Way::Side { is_product: part.is_product })
    }

    /// Whether no place is left by the way that it was reached.
    fn allows(self, route: &Route) -> bool {
        let mut passages = route.links.windows(2).zip(&route.stops[1..]);
        !query::has_reactions(self.map)
            || passages.all(|(links, &stop)| {
                self.way(stop, links[0]) != self.way(stop, links[1]) && !self.is_pseudo_reaction(stop)
            })
    }

    fn is_pseudo_reaction(self, place: u32) -> bool {
        let (network, node) = (&self.map.network, self.map.places[place as usize].node);
        query::has_reactions(self.map)
            && (node as usize) < network.nodes.len()
            && network.is_pseudo_reaction(node)
    }
}

/// A way into or out of a place. All substrates of a reaction are one, and so are its products.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    Link(u32),
    Side { is_product: bool },
}

struct Arrival {
    place: u32,
    /// The arrival before it, and the link from there.
    by: Option<(usize, u32)>,
}

/// From an arrival back to the start.
fn trail(arrivals: &[Arrival], last: usize) -> impl Iterator<Item = &Arrival> {
    std::iter::successors(Some(&arrivals[last]), |arrival| Some(&arrivals[arrival.by?.0]))
}

fn retrace(arrivals: &[Arrival], last: usize, cost: f64) -> Route {
    let trail = Vec::from_iter(trail(arrivals, last));
    let stops = trail.iter().rev().map(|arrival| arrival.place).collect();
    let links = trail.iter().rev().filter_map(|arrival| Some(arrival.by?.1)).collect();
    Route { stops, departures: Vec::new(), links, cost }
}
