use netatlas::Map;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::{Draft, file, seeded};

fn sample() -> Map {
    let mut draft = Draft::random(40, 90, 2)
        .with_node("tags", |node| json!(["a", node]))
        .with_edge("since", |edge| 1900 + edge);
    draft.directed = true;
    draft.map()
}

fn error_after(damage: impl FnOnce(&mut Value)) -> String {
    let mut document: Value = serde_json::from_slice(&file(&sample())).unwrap();
    damage(&mut document);
    let bytes = document.to_string().into_bytes();
    assert!(Map::is_map_file(&bytes));
    Map::from_json("m.json", &bytes).unwrap_err().to_string()
}

#[test]
fn a_saved_map_opens_whole() {
    let map = sample();
    let reopened = Map::from_json("m.json", &file(&map)).unwrap();
    assert_eq!(
        (reopened.places(), reopened.links(), reopened.regions()),
        (map.places(), map.links(), map.regions())
    );
    assert!(file(&reopened) == file(&map));
}

#[test]
fn every_edge_of_the_network_is_in_the_file_with_its_attributes() {
    let text = String::from_utf8(file(&sample())).unwrap();
    assert!((1900..1990).all(|year| text.matches(&format!(r#""since":{year}"#)).count() == 1));
}

#[test]
fn a_newer_version_is_refused_by_name() {
    let error = error_after(|document| document["version"] = json!(99));
    assert_eq!(
        error,
        "m.json: the map file has version 99, and this netatlas reads up to 1: use a newer netatlas"
    );
}

#[test]
fn damage_is_named_with_its_place() {
    assert!(error_after(|document| document["nodes"][0]["x"] = json!(1e300)).ends_with("outside the frame"));
    let error = error_after(|document| document["nodes"][3]["region"] = json!("nowhere"));
    assert_eq!(error, r#"m.json: node "3": the map file is damaged: the region is not in the file"#);
    assert!(
        error_after(|document| document["edges"][0]["target"] = json!("ghost"))
            .ends_with(r#"there is no node "ghost""#)
    );
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_truncated_file_is_an_error(share in 0.0..1.0) {
        let bytes = file(&sample());
        let share: f64 = share;
        let error = Map::from_json("m.json", &bytes[..(bytes.len() as f64 * share) as usize]).unwrap_err();
        prop_assert!(error.to_string().starts_with("m.json: the map file is damaged"));
    }
}
