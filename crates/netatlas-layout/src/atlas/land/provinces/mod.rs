//! Divides the countries of a finished atlas into provinces, and large provinces into smaller ones.
//!
//! They are the user's nested clusters as far as those go, and below that the network's finer communities.

mod divide;
mod inherit;

use netatlas_model::{
    Link, Map, Network, Place, Region,
    geometry::Point,
    map::Province,
    network::{Facts, Graph, Partition},
    parallel::prelude::*,
};
use rustc_hash::FxHashMap;

use self::{divide::Patch, inherit::EarlierProvinces};
use crate::{
    countries::{Namer, needs_explaining},
    regions::Subdivision,
};

/// The smallest provinces have about the square root of the map's places, within these bounds.
const FINEST: (f64, f64) = (30.0, 200.0);
/// An area that would have more of them gets a tier in between.
const MOST_PARTS: f64 = 14.0;
/// A country is divided if it has room for so many of the smallest, and a province if for so many.
const LEAST_PARTS: [f64; 2] = [2.0, 3.0];
/// One that an earlier map left whole needs so many times that room.
const RELUCTANCE: f64 = 1.5;
const MOST_TIERS: u8 = 8;

/// A province that is settled already: its number and its id on an earlier map, if it is from there, and its name.
type Given<'a> = (Option<(u32, &'a str)>, &'a str);

/// An area that may be divided, with its places, the most important first.
struct Parent {
    area: u32,
    members: Vec<u32>,
}

struct Divider<'a> {
    map: &'a Map,
    facts: &'a Facts,
    graph: &'a Graph,
    namer: &'a Namer<'a>,
    earlier: Option<&'a EarlierProvinces<'a>>,
    is_nested: bool,
    tier: u8,
}

/// What can be worked out before the countries have their shapes.
pub struct Groundwork<'a> {
    graph: Graph,
    /// All nodes, the most important first.
    ranking: Vec<u32>,
    namer: Namer<'a>,
}

impl<'a> Groundwork<'a> {
    /// The `places` may be in any order.
    pub fn new(network: &'a Network, facts: &'a Facts, places: &[Place], links: &[Link]) -> Self {
        // Positions settle all that importance leaves open, so that the order of the file does not matter.
        let mut ranking: Vec<_> =
            places.iter().map(|place| ([-place.weight, place.x, place.y], place.node)).collect();
        ranking.par_sort_unstable_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        let ranking: Vec<u32> = ranking.into_iter().map(|(_, node)| node).collect();
        let namer = Namer::of_provinces(network, facts, &ranking);
        Self { graph: Graph::of_links(places.len(), links), ranking, namer }
    }
}

/// Those of an `earlier` map are kept, with their names. All are as yet without banners and scales.
pub fn add(map: &mut Map, facts: &Facts, groundwork: Groundwork, earlier: Option<&Map>) {
    let Groundwork { graph, ranking, namer } = &groundwork;
    let mut parents: Vec<_> =
        (0..map.regions.len() as u32).map(|area| Parent { area, members: Vec::new() }).collect();
    for &place in ranking {
        parents[map.places[place as usize].region as usize].members.push(place);
    }
    parents.retain(|parent| map.area(parent.area).islets.is_empty());

    let network = map.network.clone();
    let earlier = earlier.filter(|earlier| !earlier.provinces.is_empty());
    let earlier = earlier.map(|earlier| EarlierProvinces::new(earlier, &network));
    let earlier = earlier.as_ref();
    let is_nested = facts.clusters.as_ref().is_some_and(|clusters| clusters.are_nested());
    for tier in 1..=MOST_TIERS {
        let divider = Divider { map, facts, graph, namer, earlier, is_nested, tier };
        let parts: Vec<_> =
            parents.par_iter().with_max_len(1).map(|parent| (parent.area, divider.parts(parent))).collect();
        parents.clear();
        for (parent, parts) in parts {
            for (area, members) in parts {
                let number = map.area_count();
                members.iter().for_each(|&place| map.places[place as usize].province = Some(number));
                map.provinces.push(Province { area, parent, tier, reveal: 1.0 });
                parents.push(Parent { area: number, members });
            }
        }
    }
}

impl Divider<'_> {
    /// Each with its places.
    fn parts(&self, Parent { area, members }: &Parent) -> Vec<(Region, Vec<u32>)> {
        let land = self.map.area(*area);
        let mut given: Vec<_> = members.iter().map(|&place| self.given(place)).collect();
        let is_given = given.iter().any(Option::is_some);
        let finest = (self.map.places.len() as f64).sqrt().clamp(FINEST.0, FINEST.1);
        let room = members.len() as f64 / finest;
        let inherited = self
            .earlier
            .filter(|_| !is_given)
            .and_then(|earlier| earlier.provinces(land, self.tier, members));
        let is_known = self.earlier.is_some_and(|earlier| earlier.has_area(&land.id));
        let least_room = LEAST_PARTS[usize::from(self.tier > 1)] * if is_known { RELUCTANCE } else { 1.0 };
        if !is_given && inherited.is_none() && room < least_room {
            return Vec::new();
        }
        let points: Vec<Point> =
            members.iter().map(|&place| self.map.places[place as usize].position()).collect();
        let subdivision = Subdivision::new(land, &points);
        if let Some((inherited, earlier)) = inherited.zip(self.earlier) {
            given = earlier.filled(inherited, &points, &subdivision.neighbours());
        }
        let is_given = given.iter().any(Option::is_some);
        let mut kinds = given.clone();
        kinds.sort_unstable();
        kinds.dedup();
        let groups = if is_given {
            let part = given.iter().map(|own| kinds.partition_point(|kind| kind < own) as u32);
            Partition { part: part.collect(), count: kinds.len() }
        } else {
            let tiers = (libm::log(room) / libm::log(MOST_PARTS)).ceil();
            let patch = Patch {
                points: &points,
                links: self.links_among(members),
                neighbours: subdivision.neighbours(),
            };
            patch.divide(libm::pow(room, tiers.recip()))
        };
        if !is_given && groups.count < 2 {
            return Vec::new();
        }

        let places = |own: Vec<u32>| Vec::from_iter(own.into_iter().map(|index| members[index as usize]));
        let parts: Vec<Vec<u32>> = groups.members().into_iter().map(places).collect();
        let fresh = |kept: &[&str]| {
            let taken = self.map.lineage(*area).chain(0..self.map.regions.len().min(100) as u32);
            let taken = taken.map(|area| &*self.map.area(area).label).chain(kept.iter().copied());
            self.namer.names(&parts, &(parts.len()..).zip(taken).collect())
        };
        // The places that the user has put in none of the inner clusters keep a share of the land, but get no province.
        let names = match is_given {
            true => self.given_names(&kinds, &parts, fresh),
            false => fresh(&[]).into_iter().map(Some).collect(),
        };
        let named = (0..).zip(names).zip(subdivision.shares(&groups)).zip(parts);
        let part = |(((number, label), polygons), members): (((usize, Option<String>), _), _)| {
            let id = kinds.get(number).and_then(|kind| kind.and_then(|(id, _)| id));
            let is_renamed =
                id.zip(self.earlier).is_some_and(|((area, _), earlier)| earlier.is_renamed(area));
            let id = id.map_or_else(|| format!("{}.{number}", land.id), |(_, id)| id.to_owned());
            Some((Region { polygons, is_renamed, ..Region::new(id, label?, land.colour) }, members))
        };
        named.filter_map(part).collect()
    }

    /// An inherited name gives way to a `fresh` one if it is of a member that has left. That gets the names to avoid.
    fn given_names(
        &self,
        kinds: &[Option<Given>],
        parts: &[Vec<u32>],
        fresh: impl Fn(&[&str]) -> Vec<String>,
    ) -> Vec<Option<String>> {
        let (kept, others) = (Vec::from_iter(kinds.iter().flatten().map(|kind| kind.1)), &mut None);
        let name = |(part, (kind, members)): (usize, (&Option<Given>, &Vec<u32>))| {
            let mut fresh = || others.get_or_insert_with(|| fresh(&kept))[part].clone();
            let (inherited, name) = (*kind)?;
            let Some((area, _)) = inherited else {
                let earlier =
                    self.earlier.and_then(|earlier| earlier.name_of_cluster(self.map, self.tier, members));
                let name = earlier.unwrap_or(name);
                return Some(if needs_explaining(name) {
                    format!("{name}: {}", fresh())
                } else {
                    name.into()
                });
            };
            let is_outdated =
                self.earlier.is_some_and(|earlier| earlier.is_outdated(area, self.map, members));
            Some(if is_outdated { fresh() } else { name.into() })
        };
        kinds.iter().zip(parts).enumerate().map(name).collect()
    }

    /// The user's own cluster on this tier.
    fn given(&self, place: u32) -> Option<Given<'_>> {
        let clusters = self.facts.clusters.as_ref().filter(|_| self.is_nested)?;
        Some((None, &clusters.names[*clusters.of_node[place as usize].get(usize::from(self.tier))? as usize]))
    }

    fn links_among(&self, members: &[u32]) -> Vec<Vec<(u32, f64)>> {
        let numbers: FxHashMap<u32, u32> = members.iter().copied().zip(0..).collect();
        let row = |&place: &u32| {
            let arcs = self.graph.arcs(place as usize).iter().filter(|arc| arc.to != place);
            let mut row: Vec<_> = arcs
                .filter_map(|arc| Some((*numbers.get(&arc.to)?, self.map.links[arc.link as usize].weight)))
                .collect();
            row.sort_unstable_by_key(|link| link.0);
            row
        };
        members.iter().map(row).collect()
    }
}
