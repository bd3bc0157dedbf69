//! What there is to say of a region or a province, as the filters leave it.

use std::borrow::Cow;

use serde::Serialize;

use super::{
    partners::{Partner, Partners},
    traits::{Norms, Trait},
};
use crate::{
    Map,
    geometry::{Point, Rect},
    network::{
        phrases::PhraseReader,
        vocabulary::{Telling, Vocabulary, is_part},
    },
    query,
    sort::Sort,
};

/// An area's details have so many phrases, each of at least this share of a sample of so many of its places.
const MOST_PHRASES: usize = 6;
const LEAST_SHARE: f64 = 0.05;
const MOST_READ: usize = 600;

/// An entry in the list of all areas, whose index is the area's number.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct AreaName<'a> {
    /// As in the map file.
    pub id: &'a str,
    /// Its name.
    pub label: &'a str,
    /// The area that a province lies in.
    pub parent: Option<u32>,
    /// How many of its places match the filters.
    pub size: u32,
}

/// All about one area.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct AreaDetails<'a> {
    /// `[x0, y0, x1, y1]`.
    bounds: [f64; 4],
    /// The most important first.
    members: Vec<Named<'a>>,
    traits: Vec<Trait<'a>>,
    /// What sets its labels and other texts apart, each with the share of its places that have it, and of the others.
    phrases: Vec<(String, f64, f64)>,
    /// Where its flows start and end.
    middle: [f64; 2],
    /// The weight of the links within it, and of those that leave it. Negative ones count by their size.
    inner_weight: f64,
    outer_weight: f64,
    /// In a directed network, how much of that it sends and receives.
    balance: Option<[f64; 2]>,
    /// The areas of its tier that it is most linked to, the strongest first.
    partners: Vec<Partner<'a>>,
    /// The weight of a flow that is drawn at full width. It is the same in all periods of one length.
    full_flow: f64,
    /// Its places that have most of the weight that leaves it, each with theirs.
    gateways: Vec<(Named<'a>, f64)>,
}

/// A node's id, and its label.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Named<'a>(&'a str, Cow<'a, str>);

impl<'a> Named<'a> {
    pub(super) fn of(map: &'a Map, place: u32) -> Self {
        Self(map.original(place), query::distinct_label(map, place))
    }
}

/// Describes the areas of a map. Making one takes a pass over the places, and a description one over the area's links.
pub struct Describer<'a> {
    map: &'a Map,
    /// For each area, the most important first.
    members: Vec<Vec<u32>>,
    middles: Vec<Point>,
    norms: Norms<'a>,
    reader: PhraseReader<'a>,
    vocabulary: Vocabulary<'a>,
}

/// The regions, and then the provinces.
pub fn area_names(map: &Map) -> Vec<AreaName<'_>> {
    let mut sizes = vec![0; map.area_count() as usize];
    query::matching(map)
        .flat_map(|place| map.lineage(map.area_of(place)))
        .for_each(|area| sizes[area as usize] += 1);
    let name = |(area, size)| {
        let parent = map.province(area).map(|province| province.parent);
        AreaName { id: &map.area(area).id, label: &map.area(area).label, parent, size }
    };
    (0..).zip(sizes).map(name).collect()
}

impl<'a> Describer<'a> {
    /// For any number of a map's areas.
    pub fn of(map: &'a Map) -> Self {
        let mut ranking = Vec::from_iter(query::matching(map));
        ranking
            .stable_sort_by(|&a, &b| map.places[b as usize].weight.total_cmp(&map.places[a as usize].weight));
        let mut members = vec![Vec::new(); map.area_count() as usize];
        for &place in &ranking {
            map.lineage(map.area_of(place)).for_each(|area| members[area as usize].push(place));
        }
        let reader = PhraseReader::new(&map.network, map.report.roles.label.as_deref());
        let vocabulary = vocabulary(map, &reader, &ranking, Vocabulary::OF_A_NETWORK);
        Self { map, members, middles: query::middles(map), norms: Norms::of(map), reader, vocabulary }
    }

    pub(super) fn phrases(&self, members: &[u32]) -> Vec<(String, f64, f64)> {
        let own = vocabulary(self.map, &self.reader, members, MOST_READ);
        let mut phrases = Vec::<(String, f64, f64)>::new();
        for Telling { text, here, elsewhere, .. } in
            own.telling(self.vocabulary.population(), &|key| self.vocabulary.bearers(key))
        {
            let is_new = phrases.iter().all(|(known, ..)| !is_part(known, &text) && !is_part(&text, known));
            phrases.extend((is_new && here >= LEAST_SHARE).then_some((text, here, elsewhere)));
        }
        phrases.truncate(MOST_PHRASES);
        phrases
    }

    /// It lists at most so many members, and so many links for each partner. There is none for an unknown area.
    pub fn details(&self, area: u32, most_members: usize, most_links: usize) -> Option<AreaDetails<'a>> {
        let (map, members) = (self.map, self.members.get(area as usize)?);
        let partners = Partners::of(map, area, members, &self.middles);
        let Rect { min, max } = map.area(area).bounds();
        Some(AreaDetails {
            bounds: if min.is_finite() { [min.x, min.y, max.x, max.y] } else { map.frame },
            members: members.iter().take(most_members).map(|&place| Named::of(map, place)).collect(),
            traits: self.norms.traits(members),
            phrases: self.phrases(members),
            middle: self.middles[area as usize].to_array(),
            inner_weight: partners.inner_weight(),
            outer_weight: partners.outer_weight(),
            balance: partners.balance(),
            partners: partners.strongest(most_links),
            full_flow: partners.full_flow(),
            gateways: partners.gateways(),
        })
    }

    /// All links of an area to one other of its tier, however weak, or those within it.
    pub fn between(&self, [area, other]: [u32; 2], most_links: usize) -> Option<Partner<'a>> {
        Partners::of(self.map, area, self.members.get(area as usize)?, &self.middles)
            .partner(other, most_links)
    }
}

fn vocabulary<'a>(
    map: &'a Map,
    reader: &PhraseReader<'a>,
    places: &[u32],
    most_read: usize,
) -> Vocabulary<'a> {
    Vocabulary::new(reader, places, most_read, &|place| (map.node(place), &map.places[place as usize].label))
}
