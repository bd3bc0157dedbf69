//! Nodes that share a label, and how a list tells them apart.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::Map;

/// Whether another node has the place's label, and its id says more than that.
pub fn has_namesake(map: &Map, place: u32) -> bool {
    let find = || {
        // For each label, the one node that has it.
        let mut bearers = FxHashMap::<&str, Option<u32>>::default();
        for place in &map.places {
            bearers.entry(&place.label).or_insert(Some(place.node)).take_if(|node| *node != place.node);
        }
        let has = |(index, place): (u32, &crate::Place)| {
            bearers[&*place.label].is_none() && map.original(index) != place.label
        };
        (0..).zip(&map.places).map(has).collect()
    };
    map.indexes.namesakes.get_or_init(find)[place as usize]
}

/// The label, and after it the id if that is needed to tell which node is meant: "London (LHR)".
pub fn distinct_label(map: &Map, place: u32) -> Cow<'_, str> {
    let label = &map.places[place as usize].label;
    if has_namesake(map, place) { format!("{label} ({})", map.original(place)).into() } else { label.into() }
}
