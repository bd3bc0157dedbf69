//! The guarantees of provinces, by brute force on the map file.

use netatlas::{Banner, Map, Region};
use serde_json::Value;

use super::{area, at, file, invariants::holds};

pub struct Province {
    pub area: Region,
    /// The id of the region or the province that it lies in.
    pub parent: String,
    /// The indexes of its places.
    pub members: Vec<usize>,
}

pub fn provinces(map: &Map) -> Vec<Province> {
    if map.areas().len() == map.regions().len() {
        return Vec::new();
    }
    let file: Value = serde_json::from_slice(&file(map)).unwrap();
    let province = |record: &Value| Province {
        area: serde_json::from_value(record.clone()).unwrap(),
        parent: record.get("parent").unwrap_or(&record["region"]).as_str().unwrap().to_owned(),
        members: Vec::new(),
    };
    let mut provinces: Vec<Province> = file["provinces"].as_array().unwrap().iter().map(province).collect();
    for (index, node) in file["nodes"].as_array().unwrap().iter().enumerate() {
        let mut id = node.get("province").unwrap_or(&node["region"]).as_str().unwrap().to_owned();
        while let Some(province) = provinces.iter_mut().find(|province| province.area.id == id) {
            province.members.push(index);
            id.clone_from(&province.parent);
        }
        assert_eq!(node["region"], id, "a node's province is abroad");
    }
    provinces
}

/// Returns their names as drawn.
pub fn check(map: &Map) -> Vec<Banner> {
    let provinces = provinces(map);
    for parent in map.regions().iter().chain(provinces.iter().map(|province| &province.area)) {
        let parts = Vec::from_iter(provinces.iter().filter(|province| province.parent == parent.id));
        for part in &parts {
            assert!(!part.members.is_empty() && part.area.colour == parent.colour);
            for place in part.members.iter().map(|&place| &map.places()[place]) {
                let holders =
                    parts.iter().filter(|part| holds(&part.area, at(place))).map(|part| &part.area.id);
                assert_eq!(Vec::from_iter(holders), [&part.area.id], "{place:?}");
            }
        }
        // Only the user's clusters can leave some places in none.
        let share = parts.iter().map(|part| area(&part.area)).sum::<f64>() / area(parent);
        let least = if parts.is_empty() || map.report().roles.cluster.is_some() { 0.0 } else { 0.999 };
        assert!((least..1.001).contains(&share), "the provinces cover {share} of {}", parent.label);
    }
    provinces.into_iter().filter_map(|province| province.area.banner).collect()
}
