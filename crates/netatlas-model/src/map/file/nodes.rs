//! The file's nodes: a record for each place, and one for each node that has none.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::{
    damaged, index_by_id,
    nesting::MemberRecord,
    placements::{self, PlacementRecord},
    require,
};
use crate::{
    Attributes, Map, Place, Region, Result,
    map::{Plate, Province},
    network::{Node, Pool},
    request::options::is_default,
};

#[derive(Serialize, Deserialize)]
pub struct NodeRecord<'a> {
    pub id: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub original: Option<Cow<'a, str>>,
    label: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<Cow<'a, str>>,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    font_size: f64,
    level: u8,
    weight: f64,
    reveal: f64,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    placements: Vec<PlacementRecord<'a>>,
    #[serde(borrow)]
    region: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    province: Option<Cow<'a, str>>,
    #[serde(default, skip_serializing_if = "is_default")]
    unimportant: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    guest: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    placed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    shape: Option<Plate>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame: Option<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub opens: Option<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub member: Option<MemberRecord>,
    /// With the first copy alone.
    #[serde(default, skip_serializing_if = "Attributes::is_empty")]
    attributes: Cow<'a, Attributes>,
}

#[derive(Serialize, Deserialize)]
pub struct HiddenNode<'a> {
    id: Cow<'a, str>,
    /// Among the network's nodes.
    index: usize,
    #[serde(default, skip_serializing_if = "Attributes::is_empty")]
    attributes: Cow<'a, Attributes>,
}

pub fn record(map: &Map, index: u32) -> NodeRecord<'_> {
    let place = &map.places[index as usize];
    let member = map.nesting.as_ref().map(|nesting| &nesting.members[index as usize]);
    let frame_id = |frame: Option<u32>| Some((&map.nesting.as_ref()?.frames[frame? as usize].id).into());
    let &Place { x, y, width, height, font_size, level, weight, reveal, .. } = place;
    let is_first = place.copy_id.is_none() || map.first_copy(index) == index;
    NodeRecord {
        id: map.id(index).into(),
        original: place.copy_id.as_ref().map(|_| map.original(index).into()),
        label: (&place.label).into(),
        text: place.wrapped.as_ref().map(Into::into),
        x,
        y,
        width,
        height,
        font_size,
        level,
        weight,
        reveal,
        placements: placements::records(place),
        region: (&map.regions[place.region as usize].id).into(),
        province: place.province.map(|area| (&map.area(area).id).into()),
        unimportant: place.is_unimportant,
        guest: place.is_guest,
        placed: place.is_placed,
        shape: place.plate,
        frame: member.and_then(|member| frame_id(member.frame)),
        opens: member.and_then(|member| frame_id(member.opens)),
        member: member.map(|member| MemberRecord::of(map, member, index)),
        attributes: if is_first { Cow::Borrowed(map.attributes(index)) } else { Cow::default() },
    }
}

pub fn hidden<'a>(map: &'a Map, is_shown: &[bool]) -> Vec<HiddenNode<'a>> {
    let record = |(index, node): (usize, &'a Node)| HiddenNode {
        id: (&node.id).into(),
        index,
        attributes: Cow::Borrowed(&node.attributes),
    };
    map.network.nodes.iter().enumerate().filter(|&(index, _)| !is_shown[index]).map(record).collect()
}

pub fn read(
    records: Vec<NodeRecord>,
    hidden: Vec<HiddenNode>,
    regions: &[Region],
    provinces: &[Province],
    levels: usize,
) -> Result<(Vec<Node>, Vec<Place>)> {
    let first_province = regions.len() as u32;
    let provinces = index_by_id(provinces.iter().map(|province| &*province.area.id))?;
    let regions = index_by_id(regions.iter().map(|region| &*region.id))?;
    let (mut nodes, mut places) = (Vec::<Node>::new(), Vec::<Place>::new());
    let mut hidden = hidden.into_iter().peekable();
    let unhide = |node: HiddenNode| Node { id: node.id.into(), attributes: node.attributes.into_owned() };
    let mut pool = Pool::default();
    for record in records {
        let NodeRecord { x, y, width, height, font_size, level, weight, reveal, .. } = record;
        let check = || {
            require(width > 0.0 && height > 0.0, "the label's box is empty")?;
            require(reveal > 0.0 && reveal <= 1.0, "reveal is not above 0 and at most 1")?;
            require((1..=levels).contains(&level.into()), "the level is not one of the map's")?;
            let region =
                regions.get(&*record.region).ok_or_else(|| damaged("the region is not in the file"))?;
            let find = |id: &str| provinces.get(id).ok_or_else(|| damaged("the province is not in the file"));
            Ok((
                *region,
                record.province.as_deref().map(find).transpose()?.map(|index| first_province + index),
                placements::read(&record.placements, record.text.as_ref().unwrap_or(&record.label))?,
            ))
        };
        let (region, province, placement) =
            check().map_err(|error: crate::Error| error.at(format_args!("node {:?}", record.id)))?;
        let (id, copy_id) = match record.original {
            Some(original) => (original, Some(record.id.into())),
            None => (record.id, None),
        };
        let follows_a_copy = copy_id.is_some() && places.last().is_some_and(|last| last.copy_id.is_some());
        if !(follows_a_copy && nodes.last().is_some_and(|last| last.id == id)) {
            while let Some(node) = hidden.next_if(|node| node.index <= nodes.len()) {
                nodes.push(unhide(node));
            }
            nodes.push(Node { id: id.into(), attributes: pool.share(record.attributes.into_owned()) });
        }
        places.push(Place {
            node: nodes.len() as u32 - 1,
            copy_id,
            label: record.label.into(),
            wrapped: record.text.map(Into::into),
            x,
            y,
            width,
            height,
            font_size,
            level,
            weight,
            reveal,
            placement,
            region,
            province,
            is_unimportant: record.unimportant,
            is_guest: record.guest,
            is_placed: record.placed,
            plate: record.shape,
        });
    }
    nodes.extend(hidden.map(unhide));
    Ok((nodes, places))
}
