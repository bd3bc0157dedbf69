//! The names that a user gives to areas, and how they follow their nodes to another map.

use netatlas_model::{Error, Layout, Map, Result, text};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::{atlas, districts, figure};

/// An area is known again by an even sample of so many of its nodes.
const SAMPLE: usize = 200;
/// Of the nodes that either of two areas has, both must have this share to be the same.
const LEAST_OVERLAP: f64 = 0.4;

/// A name, and the nodes that it was given to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GivenName {
    label: String,
    size: usize,
    /// Some of their ids.
    sample: Vec<String>,
}

/// Renames areas, which are the regions and then the provinces, and makes room for the names.
pub fn rename(map: &Map, labels: &[(u32, &str)]) -> Result<Map> {
    let mut renamed = map.clone();
    for &(area, label) in labels {
        if area >= map.area_count() {
            return Err(Error::new(format!("there is no area {area}")));
        }
        let named = renamed.area_mut(area);
        (named.label, named.is_renamed) = (text::one_line(label), true);
        if named.label.is_empty() {
            return Err(Error::new("a country needs a name, and so does a province"));
        }
    }
    redraw(&mut renamed);
    Ok(renamed)
}

/// The same for the areas that have these names or ids. A name that several have must be given as an id.
pub fn rename_named(map: &Map, names: &[(String, String)]) -> Result<Map> {
    let find = |known: &str| {
        let areas = (0..map.area_count()).filter(|_| map.has_regions());
        match Vec::from_iter(areas.clone().filter(|&area| map.area(area).label == known))[..] {
            [area] => Ok(area),
            [] => (areas.clone().find(|&area| map.area(area).id == known)).ok_or_else(|| {
                Error::new(format!("no {} or province has the name or the id {known:?}", map.region_noun()))
            }),
            ref several => {
                let ids =
                    Vec::from_iter(several.iter().map(|&area| format!("{:?}", map.area(area).id))).join(", ");
                Err(Error::new(format!("several areas are called {known:?}: give one of the ids {ids}")))
            }
        }
    };
    let labels: Result<Vec<_>> =
        names.iter().map(|(known, name)| Ok((find(known)?, name.as_str()))).collect();
    rename(map, &labels?)
}

/// Brings all that follows from the places and the names up to date. No place moves.
pub fn redraw(map: &mut Map) {
    match map.options.layout {
        Layout::Atlas => atlas::reveal(map),
        Layout::Districts => districts::finish(map),
        Layout::Labelled | Layout::Split => figure::arrange(map, &map.positions()),
        Layout::Compound => {}
    }
}

pub fn given_names(map: &Map) -> Vec<GivenName> {
    let name = |area: u32| {
        let is_member = |&place: &u32| map.lineage(map.area_of(place)).any(|own| own == area);
        let members = Vec::from_iter((0..map.places.len() as u32).filter(is_member));
        let sample = members.iter().step_by(members.len().div_ceil(SAMPLE).max(1));
        let sample = sample.map(|&place| map.original(place).to_owned()).collect();
        GivenName { label: map.area(area).label.clone(), size: members.len(), sample }
    };
    (0..map.area_count()).filter(|&area| map.area(area).is_renamed).map(name).collect()
}

/// Gives each name to the area that has much the same nodes, and returns those that find none. A later name goes
/// over an earlier one.
pub fn give_names(map: &mut Map, mut names: Vec<GivenName>) -> Vec<GivenName> {
    if names.is_empty() || !map.has_regions() {
        return names;
    }
    let (mut areas, mut sizes) =
        (FxHashMap::<&str, Vec<u32>>::default(), vec![0.0; map.area_count() as usize]);
    for place in 0..map.places.len() as u32 {
        let own = areas.entry(map.original(place)).or_default();
        for area in map.lineage(map.area_of(place)) {
            own.extend((!own.contains(&area)).then_some(area));
            sizes[area as usize] += 1.0;
        }
    }
    let mut labels = FxHashMap::default();
    names.retain(|GivenName { label, size, sample }| {
        let (mut common, size) = (vec![0.0; sizes.len()], *size as f64);
        for &area in sample.iter().filter_map(|id| areas.get(&**id)).flatten() {
            common[area as usize] += size / sample.len() as f64;
        }
        let overlap = |&area: &usize| common[area] / (size + sizes[area] - common[area]);
        let best = (0..sizes.len()).rev().max_by(|a, b| overlap(a).total_cmp(&overlap(b)));
        best.filter(|area| overlap(area) >= LEAST_OVERLAP)
            .map(|area| labels.insert(area as u32, label.clone()))
            .is_none()
    });
    labels.retain(|&area, label| map.area(area).label != *label);
    for (&area, label) in &labels {
        let named = map.area_mut(area);
        (named.label, named.is_renamed) = (label.clone(), true);
    }
    if !labels.is_empty() {
        map.indexes = Default::default();
        redraw(map);
    }
    names
}
