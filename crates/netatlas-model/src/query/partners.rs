//! The links of an area, by the area that they lead to.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::{Passage, areas::Named};
use crate::{
    Map,
    geometry::{Point, ring_contains},
    query,
    sort::Sort,
};

/// An area's details have so many of the areas that it is linked to, and of the places that carry those links.
const MOST_PARTNERS: usize = 8;
const MOST_CARRIERS: usize = 8;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Partner<'a> {
    area: u32,
    /// Where its flows start and end.
    middle: [f64; 2],
    /// Of all links between the two.
    weight: f64,
    /// What the area sends to it, and what it receives. Without direction, the first has all.
    ways: Vec<Exchange<'a>>,
}

/// The links from one area to another.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Exchange<'a> {
    weight: f64,
    count: usize,
    /// The strongest.
    links: Vec<(Named<'a>, Named<'a>, f64)>,
    /// The places that have most of the weight, at the links' starts and at their ends.
    carriers: [Vec<(Named<'a>, f64)>; 2],
}

pub struct Partners<'a, 'b> {
    map: &'a Map,
    area: u32,
    middles: &'b [Point],
    /// Each from the area's own place. Those within it are there from both ends.
    links: BTreeMap<u32, Vec<Passage>>,
    /// The most weight that it has with one other, whatever the filters.
    most_ever: f64,
}

impl<'a, 'b> Partners<'a, 'b> {
    pub fn of(map: &'a Map, area: u32, members: &[u32], middles: &'b [Point]) -> Self {
        let (choice, tier, mut links) =
            (query::choice(map), map.tier_of(area), BTreeMap::<u32, Vec<_>>::new());
        for &place in members {
            for arc in query::graph(map).arcs(map.first_copy(place) as usize) {
                let ends @ [from, to] = query::ends_from(map, arc.link, place);
                // It may be drawn at another copy.
                if from == place && to != place && choice.link_matches(arc.link) && choice.matches(to) {
                    links.entry(map.area_on(tier, to)).or_default().push(Passage { link: arc.link, ends });
                }
            }
            let own_loop = map.link_between([map.places[place as usize].node; 2]).map(|link| link as u32);
            if let Some(link) =
                own_loop.filter(|&link| choice.link_matches(link) && map.links[link as usize].source == place)
            {
                links.entry(area).or_default().push(Passage { link, ends: [place; 2] });
            }
        }
        let in_period = query::period(map).filter(|period| period.range.is_some());
        let most_ever = in_period.map_or(0.0, |period| {
            let traffic =
                query::whole_traffic(map, tier).iter().find(|traffic| traffic.areas.contains(&area));
            traffic.map_or(0.0, |traffic| traffic.weight * period.busy_share())
        });
        Self { map, area, middles, links, most_ever }
    }

    fn weight(&self, passage: &Passage) -> f64 {
        query::connection(self.map, passage.link).all.weight
    }

    fn outward(&self) -> impl Iterator<Item = (u32, &[Passage])> {
        self.links.iter().filter(|&(&other, _)| other != self.area).map(|(&other, links)| (other, &links[..]))
    }

    pub fn inner_weight(&self) -> f64 {
        let once =
            self.links.get(&self.area).into_iter().flatten().filter(|link| link.ends[0] <= link.ends[1]);
        once.fold(0.0, |sum, link| sum + self.weight(link).abs())
    }

    pub fn outer_weight(&self) -> f64 {
        self.outward().flat_map(|(_, links)| links).fold(0.0, |sum, link| sum + self.weight(link).abs())
    }

    pub fn balance(&self) -> Option<[f64; 2]> {
        let add = |[sent, received]: [f64; 2], link: &Passage| {
            let [out, back] = query::ways_from(self.map, link.link, link.ends[0]);
            [sent + out.weight.abs(), received + back.weight.abs()]
        };
        self.map.network.directed.then(|| self.outward().flat_map(|(_, links)| links).fold([0.0; 2], add))
    }

    pub fn full_flow(&self) -> f64 {
        let size = |links: &[Passage]| links.iter().map(|link| self.weight(link).abs()).sum::<f64>();
        if self.most_ever > 0.0 {
            self.most_ever
        } else {
            self.outward().map(|(_, links)| size(links)).fold(0.0, f64::max)
        }
    }

    pub fn gateways(&self) -> Vec<(Named<'a>, f64)> {
        let links = self.outward().flat_map(|(_, links)| links);
        self.carriers(&mut links.map(|link| (link.ends[0], self.weight(link).abs())))
    }

    pub fn strongest(&self, most_links: usize) -> Vec<Partner<'a>> {
        let sum = |(other, links): (u32, &[Passage])| {
            (other, links.iter().map(|link| self.weight(link)).sum::<f64>())
        };
        let mut sums = Vec::from_iter(self.outward().map(sum));
        sums.stable_sort_by(|a, b| b.1.total_cmp(&a.1));
        sums.into_iter()
            .take(MOST_PARTNERS)
            .filter_map(|(other, _)| self.partner(other, most_links))
            .collect()
    }

    pub fn partner(&self, other: u32, most_links: usize) -> Option<Partner<'a>> {
        let (all, is_directed) = (self.links.get(&other)?, self.map.network.directed);
        let once = || all.iter().filter(|link| other != self.area || link.ends[0] <= link.ends[1]);
        let back = all.iter().map(|&Passage { link, ends: [from, to] }| Passage { link, ends: [to, from] });
        let ways = match is_directed {
            true => vec![all.clone(), back.collect()],
            false => vec![once().copied().collect()],
        };
        Some(Partner {
            area: other,
            middle: self.middles[other as usize].to_array(),
            weight: once().fold(0.0, |sum, link| sum + self.weight(link)),
            ways: ways.into_iter().map(|links| self.exchange(links, most_links)).collect(),
        })
    }

    fn exchange(&self, links: Vec<Passage>, most_links: usize) -> Exchange<'a> {
        let ways = links.into_iter().map(|link| (link.ends, link.way(self.map)));
        let mut links =
            Vec::from_iter(ways.filter(|(_, way)| way.exists()).map(|(ends, way)| (ends, way.weight)));
        links.stable_sort_by(|a, b| b.1.total_cmp(&a.1));
        let named = |&([from, to], weight): &([u32; 2], f64)| {
            (Named::of(self.map, from), Named::of(self.map, to), weight)
        };
        Exchange {
            weight: links.iter().fold(0.0, |sum, link| sum + link.1),
            count: links.len(),
            links: links.iter().take(most_links).map(named).collect(),
            carriers: [0, 1]
                .map(|side| self.carriers(&mut links.iter().map(|&(ends, weight)| (ends[side], weight)))),
        }
    }

    /// The places with the greatest sums, and of equals the most important.
    fn carriers(&self, weights: &mut dyn Iterator<Item = (u32, f64)>) -> Vec<(Named<'a>, f64)> {
        let mut sums = FxHashMap::<u32, f64>::default();
        weights.for_each(|(place, weight)| *sums.entry(place).or_default() += weight);
        let mut sums = Vec::from_iter(sums.into_iter().filter(|&(_, sum)| sum != 0.0));
        let importance = |place: u32| self.map.places[place as usize].weight;
        sums.stable_sort_by(|a, b| {
            b.1.total_cmp(&a.1).then(importance(b.0).total_cmp(&importance(a.0))).then(a.0.cmp(&b.0))
        });
        sums.into_iter().take(MOST_CARRIERS).map(|(place, sum)| (Named::of(self.map, place), sum)).collect()
    }
}

/// For each area, the middle of its places. If they lie around a bay or in pieces, it is the place nearest to that.
pub fn middles(map: &Map) -> Vec<Point> {
    let each = || {
        (0..).zip(&map.places).flat_map(|(index, place)| {
            map.lineage(map.area_of(index)).map(|area| (area as usize, place.position()))
        })
    };
    let mut sums = vec![(Point::ZERO, 0.0); map.area_count() as usize];
    each().for_each(|(area, point)| sums[area] = (sums[area].0 + point, sums[area].1 + 1.0));
    // Rounding makes them the same in whatever order they were added up.
    let means: Vec<Point> =
        sums.into_iter().map(|(sum, count)| (sum / f64::max(count, 1.0)).round()).collect();
    let mut nearest = vec![None::<Point>; means.len()];
    for (area, point) in each() {
        if nearest[area]
            .is_none_or(|known| point.distance_squared(means[area]) < known.distance_squared(means[area]))
        {
            nearest[area] = Some(point);
        }
    }
    let middle = |(area, (mean, nearest)): (u32, (Point, Option<Point>))| {
        nearest.filter(|_| !ring_contains(&map.area(area).outline(), mean)).unwrap_or(mean)
    };
    (0..).zip(means.into_iter().zip(nearest)).map(middle).collect()
}
