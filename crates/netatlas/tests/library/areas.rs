//! Provinces, the links that are not roads, and what is said of an area.

use std::collections::{BTreeMap, BTreeSet};

use netatlas::{Format, Links, Map, Picture, Request};
use netatlas_model::query::Describer;
use serde_json::{Value, json};

use crate::common::{Draft, check, file, provinces};

/// Three countries of three inner clusters, each of which has 40 places.
fn nested() -> Draft {
    Draft::towns(9, 40)
        .with_node("cluster", |node| json!([format!("land {}", node / 120), format!("town {}", node / 40)]))
}

fn features(map: &Map, layer: &str) -> Vec<Value> {
    let mut bytes = Vec::new();
    map.write(Format::GeoJson, &Picture::default(), &mut bytes).unwrap();
    let all: Value = serde_json::from_slice(&bytes).unwrap();
    all["features"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|feature| feature["properties"]["layer"] == layer)
        .cloned()
        .collect()
}

#[test]
fn provinces_are_the_communities_within_a_country() {
    let map = Draft::towns(12, 45).with_node("cluster", |node| node / 180).map();
    let found = provinces(&map);
    let towns = |members: &[usize]| BTreeSet::from_iter(members.iter().map(|node| node / 45));
    assert!(found.len() >= 12 && found.iter().all(|province| province.area.banner.is_some()));
    let pure = found.iter().map(|province| {
        towns(&province.members)
            .iter()
            .map(|town| province.members.iter().filter(|&node| node / 45 == *town).count())
            .max()
            .unwrap()
    });
    assert!(pure.sum::<usize>() > 500);
}

#[test]
fn a_large_country_gets_tiers_even_if_it_is_one_hub() {
    let map = Draft::new(1200, (1..1200).map(|leaf| (0, leaf))).map();
    let found = provinces(&map);
    let leaves = found.iter().filter(|province| !found.iter().any(|other| other.parent == province.area.id));
    assert!(
        leaves.clone().count() < found.len() && leaves.clone().all(|province| province.members.len() <= 104)
    );
    assert_eq!(leaves.map(|province| province.members.len()).sum::<usize>(), 1200);
}

#[test]
fn nested_clusters_give_the_tiers_and_several_memberships_do_not() {
    let named = |map: &Map| {
        BTreeMap::from_iter(
            provinces(map).into_iter().map(|province| (province.area.label, province.members)),
        )
    };
    let expected = (0..9).map(|town| (format!("town {town}"), Vec::from_iter(40 * town..40 * town + 40)));
    assert_eq!(named(&nested().map()), expected.collect());
    let shared = Draft::towns(3, 12).with_node("cluster", |node| json!([node / 12, (node / 12 + 1) % 3]));
    assert!(provinces(&shared.map()).is_empty());
}

#[test]
fn provinces_and_their_new_names_outlast_a_pin_and_the_file() {
    let map = Draft::towns(2, 150).map();
    let first = map.regions().len() as u32;
    let pinned = map.with_area_labels([(first, "The Shire")]).unwrap().with_pin(77, Some(1)).unwrap();
    check(&pinned);
    let members = |map: &Map| {
        Vec::from_iter(provinces(map).into_iter().map(|province| (province.area.id, province.members)))
    };
    assert_eq!(members(&pinned), members(&map));
    let opened = Map::from_json("map.json", &file(&pinned)).unwrap();
    assert_eq!(provinces(&opened)[0].area.banner.as_ref().unwrap().text, "THE SHIRE");
    assert_eq!(file(&opened), file(&pinned));
}

#[test]
fn a_province_in_nothing_is_a_damaged_file() {
    let mut saved: Value = serde_json::from_slice(&file(&nested().map())).unwrap();
    saved["provinces"][0]["parent"] = saved["provinces"][0]["id"].clone();
    let error = Map::from_json("map.json", saved.to_string().as_bytes()).unwrap_err().to_string();
    assert!(error.contains("what it lies in does not come before it"), "{error}");
}

#[test]
fn a_corridor_weighs_what_the_edges_between_its_areas_add_up_to() {
    let draft = nested().with_edge("weight", |edge| 1 + edge % 7);
    let map = draft.map();
    let mut members =
        BTreeMap::from_iter(provinces(&map).into_iter().map(|province| (province.area.id, province.members)));
    for (index, place) in map.places().iter().enumerate() {
        members.entry(map.regions()[place.region as usize].id.clone()).or_default().push(index);
    }
    let corridors = features(&map, "corridor");
    assert!(corridors.len() >= 8);
    for corridor in corridors.iter().map(|feature| &feature["properties"]) {
        let [one, other] = ["source", "target"].map(|end| &members[corridor[end].as_str().unwrap()]);
        let joins = |edge: &&Value| {
            let [a, b] = ["source", "target"].map(|end| edge[end].as_str().unwrap().parse().unwrap());
            (one.contains(&a) && other.contains(&b)) || (one.contains(&b) && other.contains(&a))
        };
        assert_eq!(
            corridor["weight"],
            draft.edges.iter().filter(joins).map(|edge| edge["weight"].as_f64().unwrap()).sum::<f64>()
        );
    }
}

#[test]
fn with_all_links_each_is_drawn_once_and_with_none_only_roads_are() {
    let draft = Draft::random(400, 1200, 3);
    let map = draft.map();
    let pairs = |links: Links, layers: &[&str]| {
        let map = with_links(&map, links);
        let ends = |line: Value| {
            ["source", "target"].map(|end| line["properties"][end].as_str().unwrap().to_owned())
        };
        let lines = layers
            .iter()
            .flat_map(|&layer| features(&map, layer).into_iter().map(ends).map(move |ends| (layer, ends)));
        // A stub starts from each end.
        let mut pairs = Vec::from_iter(
            lines
                .filter(|(layer, [a, b])| *layer != "stub" || a < b)
                .map(|(_, [a, b])| if a < b { [a, b] } else { [b, a] }),
        );
        pairs.sort();
        pairs
    };
    assert_eq!(pairs(Links::All, &["edge", "lane", "stub"]), draft.pairs());
    assert_eq!(pairs(Links::Near, &["lane", "stub"]), pairs(Links::All, &["lane"]));
    assert!(
        !pairs(Links::Near, &["lane"]).is_empty()
            && pairs(Links::None, &["lane", "stub", "corridor"]).is_empty()
    );
}

#[test]
fn an_area_is_described_by_its_traits_its_partners_and_the_places_between() {
    let draft = Draft::new(8, [(0, 1), (1, 2), (2, 3), (4, 5), (6, 7), (3, 4), (2, 5), (3, 6)])
        .with_node("cluster", |node| ["west", "west", "west", "west", "east", "east", "south", "south"][node])
        .with_node("trade", |node| if node < 3 || node == 7 { "fish" } else { "wool" })
        .with_edge("weight", |edge| edge + 1);
    let map = draft.map();
    let number = |name: &str| map.regions().iter().position(|region| region.label == name).unwrap();
    let west = json!(Describer::of(map.model()).details(number("west") as u32, 2, 1));
    assert_eq!(
        west["traits"],
        json!([{"attribute": "trade", "value": "fish", "here": 0.75, "elsewhere": 0.25}])
    );
    assert_eq!([&west["innerWeight"], &west["outerWeight"]], [6.0, 21.0]);
    assert_eq!(west["members"], json!([["3", "place 3"], ["2", "place 2"]]));
    let (partner, link) = (&west["partners"][0], json!([["2", "place 2"], ["5", "place 5"], 7.0]));
    assert_eq!(json!([partner["area"], partner["weight"]]), json!([number("east"), 13.0]));
    assert_eq!(json!([partner["ways"][0]["count"], partner["ways"][0]["links"]]), json!([2, [link]]));
    assert_eq!(west["gateways"], json!([[["3", "place 3"], 14.0], [["2", "place 2"], 7.0]]));
}

fn with_links(map: &Map, links: Links) -> Map {
    let mut request = Request::default();
    request.options.links = Some(links);
    request.make(map.clone().into(), None, |_| {}).unwrap()
}
