//! Carries the provinces of an earlier map over.

use std::{cmp::Reverse, collections::BinaryHeap};

use netatlas_model::{Map, Network, Region, geometry::Point, network::Graph};
use rustc_hash::FxHashSet;

use super::Given;
use crate::countries::is_named_after;

pub struct EarlierProvinces<'a> {
    map: &'a Map,
    /// For each node of the new network.
    places: Vec<Option<u32>>,
    area_ids: FxHashSet<&'a str>,
    /// For each of its areas, the labels of the members that it was named after.
    namesakes: Vec<Vec<&'a str>>,
}

impl<'a> EarlierProvinces<'a> {
    pub fn new(map: &'a Map, network: &Network) -> Self {
        let area_ids = (0..map.area_count()).map(|area| &*map.area(area).id).collect();
        let mut namesakes = vec![Vec::new(); map.area_count() as usize];
        for (index, place) in (0..).zip(&map.places) {
            let is_after = |&area: &u32| {
                !map.area(area).is_renamed && is_named_after(&map.area(area).label, &place.label)
            };
            map.lineage(map.area_of(index))
                .filter(is_after)
                .for_each(|area| namesakes[area as usize].push(&*place.label));
        }
        Self { map, places: map.places_of(network), area_ids, namesakes }
    }

    /// Whether a province was named after a member that is none of these.
    pub fn is_outdated(&self, area: u32, now: &Map, members: &[u32]) -> bool {
        let is_gone = |label: &&str| members.iter().all(|&place| now.places[place as usize].label != *label);
        self.namesakes[area as usize].iter().any(is_gone)
    }

    pub fn is_renamed(&self, area: u32) -> bool {
        self.map.area(area).is_renamed
    }

    pub fn has_area(&self, id: &str) -> bool {
        self.area_ids.contains(id)
    }

    /// For each member of a `land`, the province of that land that it was in, unless most were in none.
    pub fn provinces(&self, land: &Region, tier: u8, members: &[u32]) -> Option<Vec<Option<u32>>> {
        let province = |&node: &u32| {
            let area = self.map.area_on(tier, self.places[node as usize]?);
            let province = self.map.province(area)?;
            (province.tier == tier && self.map.area(province.parent).id == land.id).then_some(area)
        };
        let provinces = Vec::from_iter(members.iter().map(province));
        let is_divided = provinces.iter().flatten().min() != provinces.iter().flatten().max();
        (is_divided && 2 * provinces.iter().flatten().count() >= members.len()).then_some(provinces)
    }

    /// A place that was in no province, or that has moved away from all others of its own, joins the nearest.
    pub fn filled(
        &self,
        provinces: Vec<Option<u32>>,
        points: &[Point],
        beside: &Graph,
    ) -> Vec<Option<Given<'a>>> {
        let is_at_home = |place: usize| {
            beside.arcs(place).iter().any(|arc| provinces[arc.to as usize] == provinces[place])
        };
        let known = (0..points.len())
            .filter_map(|place| Some(Reverse((0, place, provinces[place].filter(|_| is_at_home(place))?))));
        let (mut nearest, mut filled) = (BinaryHeap::from_iter(known), vec![None; points.len()]);
        while let Some(Reverse((distance, place, area))) = nearest.pop() {
            if filled[place].is_some() {
                continue;
            }
            let Region { id, label, .. } = self.map.area(area);
            filled[place] = Some((Some((area, &**id)), &**label));
            for other in
                beside.arcs(place).iter().map(|arc| arc.to as usize).filter(|&other| filled[other].is_none())
            {
                // The bits of a number that is not negative sort as it does.
                let distance = f64::from_bits(distance) + points[place].distance(points[other]);
                nearest.push(Reverse((distance.to_bits(), other, area)));
            }
        }
        filled
    }

    /// What the province of these members of one of the user's clusters was called, which may be a name of the user's.
    pub fn name_of_cluster(&self, now: &Map, tier: u8, members: &[u32]) -> Option<&'a str> {
        let before = |&node: &u32| {
            self.places[node as usize]
                .filter(|&place| self.map.has_clusters(place, now.attributes(node), &now.report))
        };
        let area = self.map.area_on(tier, members.iter().find_map(before)?);
        (self.map.tier_of(area) == tier).then(|| &*self.map.area(area).label)
    }
}
