//! What an atlas shows when all of it is on a screen, and in a picture for a slide.

use netatlas::{Banner, Format, Map, Picture, Place};
use netatlas_draw::Scene;
use serde_json::{Value, json};

use crate::{
    common::{Draft, assert_apart, check, document, file, holds, layer},
    presentation::{column, present},
};

/// Its hubs lie close together, and its highways run through humble places.
fn cities() -> Map {
    let label = |node: usize| {
        format!(
            "{} {node}",
            ["Port", "Saint Mary of the Lakes and all the Hills beyond", "New Town"][node % 3]
        )
    };
    Draft::towns(6, 250).with_node("label", label).map()
}

fn overview(map: &Map) -> f64 {
    map.model().overview_scale()
}

fn picture(map: &Map, settings: Value) -> String {
    let (picture, mut out): (Picture, _) = (serde_json::from_value(settings).unwrap(), Vec::new());
    map.write(Format::Svg, &picture, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

/// The ends of a layer's lines that show at a scale.
fn lines_at(map: &Map, name: &str, scale: f64) -> Vec<[usize; 2]> {
    let scene = json!(Scene::of(map.model()));
    let layer = scene["layers"].as_array().unwrap().iter().find(|layer| layer["name"] == name).unwrap();
    let [batches, sources, targets] = ["batch", "source", "target"].map(|key| {
        Vec::from_iter(column(&layer[key]).into_iter().map(|bytes| u32::from_le_bytes(bytes) as usize))
    });
    let shows = |&row: &usize| layer["batches"][batches[row]]["reveal"].as_f64().unwrap() <= scale;
    (0..batches.len()).filter(shows).map(|row| [sources[row], targets[row]]).collect()
}

#[test]
fn the_most_important_places_are_towns_in_three_grades_with_short_labels() {
    let map = cities();
    let mut ranked = Vec::from_iter(map.places());
    ranked.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    assert!(ranked[..20].iter().filter(|place| place.reveal <= overview(&map)).count() >= 18);
    ranked.retain(|place| place.reveal <= overview(&map));
    let grades = Vec::from_iter(ranked.iter().map(|place| place.placement.as_ref().unwrap().grade));
    assert!(grades.is_sorted() && grades[0] == 1 && grades.contains(&2) && grades.contains(&3), "{grades:?}");
    let long = ranked.iter().find(|place| place.label.starts_with("Saint")).unwrap();
    assert!(long.placement.as_ref().unwrap().text.ends_with('…'));
    assert!(long.text().replace('\n', " ") == long.label);
}

#[test]
#[should_panic(expected = "overlap")]
fn the_checker_finds_labels_that_overlap_only_for_a_while() {
    let town = cities().places().iter().find(|place| place.placement.is_some()).unwrap().clone();
    let beside = town.placement.clone().unwrap();
    let other = Place {
        x: town.x + 2.0 * beside.dx / 0.5,
        y: town.y + 2.0 * beside.dy / 0.5,
        placement: None,
        ..town.clone()
    };
    assert_apart(&[Place { reveal: 0.3, ..town }, Place { reveal: 0.3, ..other }], &[]);
}

#[test]
fn a_name_lies_on_its_own_land_and_is_gone_when_its_provinces_are_named() {
    let map = cities();
    for (index, region) in (0..).zip(map.regions()) {
        let name = region.banner.as_ref().unwrap();
        assert!(name.font_size >= 11.0 && name.reveal <= overview(&map), "{name:?}");
        let across = 0.4 * name.width / name.full_from;
        assert!([-across, 0.0, across].iter().all(|dx| holds(region, [name.x + dx, name.y])), "{name:?}");
        let parts = map.model().provinces.iter().filter(|province| province.parent == index);
        assert!(
            parts.filter_map(|province| province.area.banner.as_ref()).all(|own| own.reveal >= name.until)
        );
    }
    let (provinces, is_prompt) =
        (&map.model().provinces, |name: &Banner, start: f64| name.reveal <= 1.1 * start);
    let prompt = provinces
        .iter()
        .filter(|one| one.area.banner.as_ref().is_some_and(|name| is_prompt(name, one.reveal)));
    assert!(2 * prompt.count() > provinces.len());
}

#[test]
fn from_afar_every_road_leads_to_a_label_and_every_ferry_is_a_link_between_two() {
    let map = cities();
    let (scale, places) = (overview(&map), map.places());
    let roads = lines_at(&map, "roads", scale);
    let degree = |place: usize| roads.iter().filter(|ends| ends.contains(&place)).count();
    for (index, place) in places.iter().enumerate() {
        assert!(degree(index) != 1 || place.reveal <= 1.05 * scale, "a road ends at {place:?}");
        assert!(degree(index) > 0 || place.reveal > scale, "no road leads to {place:?}");
    }
    assert_eq!(lines_at(&map, "roads", 1.0).len(), places.len() - 1);

    // The hubs of all towns are linked to each other.
    let hubs = (0..6).flat_map(|a| (0..a).map(move |b| (250 * a, 250 * b)));
    let spokes =
        (0..1500).filter(|node| node % 250 > 0).flat_map(|node| [(node, node / 250 * 250), (node, node - 1)]);
    let map = Draft::new(1500, hubs.chain(spokes)).map();
    let ferries = lines_at(&map, "ferries", overview(&map));
    assert!(!ferries.is_empty() && ferries.iter().flatten().all(|end| end % 250 == 0), "{ferries:?}");
    let without = present(&map, json!({ "where": ["id != 0"] }));
    assert!(lines_at(&without, "ferries", 1.0).iter().flatten().all(|&end| end != 0));
}

#[test]
fn every_place_shows_in_a_small_picture() {
    let svg = picture(&cities(), json!({ "width": 900 }));
    assert_eq!(layer(&svg, "Dots").len() + layer(&svg, "Towns").len(), 1500);
}

#[test]
fn placements_outlast_the_file_and_an_atlas_without_any_gets_them() {
    let map = cities();
    assert_eq!(Map::from_json("map.json", &file(&map)).unwrap().places(), map.places());
    let mut old = document(&map);
    let town = old["nodes"].as_array().unwrap().iter().find(|node| node.get("placements").is_some()).unwrap();
    assert_eq!([&town["placements"][1]["from"], &town["placements"][1]["dx"]], [1.0, 0.0]);
    for node in old["nodes"].as_array_mut().unwrap() {
        node.as_object_mut().unwrap().remove("placements");
    }
    for region in old["regions"].as_array_mut().unwrap() {
        region["banner"].as_object_mut().unwrap().remove("full_from");
    }
    let opened = Map::from_json("old.json", &serde_json::to_vec(&old).unwrap()).unwrap();
    check(&opened);
    assert_eq!(opened.places(), map.places());
}

#[test]
fn a_picture_has_the_ratio_that_is_asked_for_with_its_title_and_legend() {
    let map = present(&cities(), json!({ "title": "Cities", "size_by": "degree" }));
    for (ratio, height) in [(16.0 / 9.0, 900), (0.8, 2000)] {
        let svg = picture(&map, json!({ "width": 1600, "ratio": ratio }));
        assert!(svg.contains(&format!(r#"width="1600" height="{height}""#)));
        let view_box = svg.split_once("viewBox=\"").unwrap().1.split('"').next().unwrap();
        let sides = Vec::from_iter(view_box.split(' ').map(|side| side.parse::<f64>().unwrap()));
        assert!((sides[2] / sides[3] / ratio - 1.0).abs() < 0.003, "{view_box}");
    }
}

#[test]
fn without_labels_a_picture_still_names_its_countries_and_all_stops_of_its_route() {
    let map = Draft::towns(6, 250).with_node("label", |node| format!("N{node}")).map();
    let routed = present(&map, json!({ "route": ["17", "1499"], "route_options": { "via": "tree" } }));
    let stops = netatlas_model::query::presented_route(routed.model()).unwrap().stops;
    for labels in [true, false] {
        let svg = picture(&routed, json!({ "width": 700, "labels": labels }));
        let named = Vec::from_iter((0..1500).filter(|node| svg.contains(&format!(">N{node}</text>"))));
        assert!(stops.iter().all(|stop| named.contains(stop)), "{stops:?} {named:?}");
        // A country is named after its leaders.
        assert!(labels || named.len() <= stops.len() + map.regions().len());
        assert!(!layer(&svg, "Country names").is_empty());
    }
}

#[test]
fn a_picture_has_a_name_whole_or_not_at_all() {
    let map = cities();
    let (name, scale, [x0, y0, x1, y1]) =
        (map.regions()[0].banner.clone().unwrap(), overview(&map), map.frame());
    let first_line = format!(">{}<", name.text.lines().next().unwrap().replace('&', "&amp;"));
    let has_name = |right: f64| {
        picture(&map, json!({ "view": [x0, y0, right, y1], "scale": scale })).contains(&first_line)
    };
    assert!(has_name(x1) && !has_name(name.x));
}
