use std::collections::HashMap;

use netatlas::{
    Changes, Key, Layout, Map, Options, Preference, Presentation, Request,
    engine::{Like, Observer, make},
};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::{
    Draft, at, check, document, drawn_pairs, file, layer, networks_of_any_size, preference, seeded, svg,
};

/// This share of the nodes and of the edges goes, and as many come.
fn changed(draft: &Draft, share: f64, seed: u64) -> Draft {
    let (mut rng, mut next) = (fastrand::Rng::with_seed(seed), draft.clone());
    let names = (0..draft.nodes.len()).map(|node| format!("new {seed} {node}"));
    let renamed: HashMap<Value, Value> = draft
        .nodes
        .iter()
        .zip(names)
        .filter(|_| rng.f64() < share)
        .map(|(node, name)| (node["id"].clone(), name.into()))
        .collect();
    let rename = |id: &mut Value| _ = renamed.get(id).map(|name| *id = name.clone());
    next.nodes.iter_mut().for_each(|node| rename(&mut node["id"]));
    for edge in &mut next.edges {
        ["source", "target"].into_iter().for_each(|end| rename(&mut edge[end]));
    }
    for edge in 0..next.edges.len() {
        if rng.f64() < share {
            // To a node that is near in the list, and so mostly in the same town.
            let near = (edge + rng.usize(..8)) % next.edges.len();
            next.edges[edge]["target"] = next.edges[near]["target"].clone();
        }
    }
    next
}

fn update(map: &Map, draft: &Draft) -> Map {
    let next = map.update(draft.network(), &Options::default(), |_| {}).unwrap();
    check(&next);
    next
}

/// For each place of both maps: how far it has moved in diagonals, and whether its country's name and colour are the same.
fn fates(before: &Map, after: &Map) -> Vec<(f64, bool)> {
    let [x0, y0, x1, y1] = before.frame();
    let fate = |place: u32| {
        let both = [(before, place), (after, after.find(before.id(place))?)];
        let [(a, was), (b, is)] = both.map(|(map, place)| {
            let place = &map.places()[place as usize];
            (
                at(place),
                (&map.regions()[place.region as usize].label, map.regions()[place.region as usize].colour),
            )
        });
        Some(((a[0] - b[0]).hypot(a[1] - b[1]) / (x1 - x0).hypot(y1 - y0), was == is))
    };
    (0..before.places().len() as u32).filter_map(fate).collect()
}

fn share<T>(items: &[T], counts: impl Fn(&T) -> bool) -> f64 {
    items.iter().filter(|item| counts(item)).count() as f64 / items.len() as f64
}

fn chosen(map: &Map, filters: &[&str], link_filters: &[&str]) -> Vec<String> {
    let presentation =
        serde_json::from_value(json!({ "where": filters, "where_link": link_filters })).unwrap();
    let map = map.clone().present(presentation, |_| {}).unwrap();
    map.chosen().into_iter().map(|place| map.id(place).to_owned()).collect()
}

proptest! {
    #![proptest_config(seeded(14))]

    #[test]
    fn the_guarantees_hold_from_no_change_to_a_whole_new_network(
        (nodes, density) in (1..100_usize, 0.3..2.5_f64),
        share in prop::sample::select(&[0.0, 0.02, 0.1, 0.3, 0.6, 1.0][..]),
        prefer in prop::sample::select(&[Preference::Balanced, Preference::Balanced, Preference::Compact][..]),
        has_clusters: bool,
        seed: u64,
    ) {
        let draft = Draft::random(nodes, (nodes as f64 * density) as usize, seed);
        let draft = draft.with_node("cluster", |node| has_clusters.then_some(node % 3));
        let map = draft.map_with(|options| options.prefer = prefer);
        let next = update(&map, &changed(&draft, share, seed));
        if share == 0.0 {
            prop_assert!(fates(&map, &next).iter().all(|&fate| fate == (0.0, true)));
            prop_assert_eq!(drawn_pairs(&map), drawn_pairs(&next));
        }
        // Then it grows, or shrinks.
        update(&next, &Draft::random(1 + (seed % 130) as usize, (seed % 211) as usize, seed));
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn an_update_of_an_unchanged_network_reports_no_change(
        draft in networks_of_any_size(),
        [before, after] in [preference(), preference()],
        max_degree in prop::option::of(3..9_u32),
    ) {
        let map = draft.map_with(|options| options.prefer = before);
        let mut request = Request::default();
        (request.options.prefer, request.options.max_degree) = (after, max_degree);
        request.given.insert(Key::Prefer);
        let next = request.make(draft.network().into(), Some(&map), |_| {}).unwrap();
        check(&next);
        let unchanged = Changes { since: map.name().into(), ..Changes::default() };
        prop_assert_eq!(next.changes(), Some(&unchanged));
    }

    #[test]
    fn the_guarantees_hold_in_an_update_of_any_size(
        draft in networks_of_any_size(),
        share in prop::sample::select(&[0.02, 0.1, 0.5][..]),
        seed: u64,
    ) {
        update(&draft.map(), &changed(&draft, share, seed));
    }
}

#[test]
fn a_small_change_moves_no_border_of_a_compact_map() {
    let draft = Draft::random(600, 1500, 3);
    let map = draft.map_with(|options| options.prefer = Preference::Compact);
    let next = update(&map, &Draft { edges: draft.edges[10..].to_vec(), ..draft });
    assert!(next.changes().unwrap().former_countries.len() < 10);
}

#[test]
fn each_fallback_of_an_update_is_told() {
    let (draft, mut options) = (Draft::towns(4, 60), Options::default());
    let map = draft.map();
    let tells = |options: &Options, start: &str| {
        let next = map.update(draft.network(), options, |_| {}).unwrap();
        next.report().notes.iter().any(|note| note.starts_with(start))
    };
    let fallbacks = ["the earlier roads could not be repaired", "the roads are drawn afresh"];
    assert_eq!(fallbacks.map(|start| tells(&options, start)), [false, false]);
    options.max_degree = Some(6);
    assert_eq!(fallbacks.map(|start| tells(&options, start)), [true, false]);
    options.prefer = Preference::Compact;
    assert_eq!(fallbacks.map(|start| tells(&options, start)), [false, true]);
}

#[test]
fn places_countries_and_provinces_stay_through_ten_editions() {
    let mut draft = Draft::towns(3, 150);
    let first = draft.map();
    let provinces = |map: &Map| {
        HashMap::<_, _>::from_iter(map.areas().iter().map(|area| (area.id.to_owned(), area.label.to_owned())))
    };
    let mut map = first.clone();
    for edition in 0..10 {
        draft = changed(&draft, 0.02, edition);
        let next = update(&map, &draft);
        let kept = share(&fates(&map, &next), |fate| fate.0 < 0.03 && fate.1);
        assert!(kept > 0.95, "edition {edition}: {kept}");
        map = next;
    }
    let kept = share(&fates(&first, &map), |fate| fate.0 < 0.05 && fate.1);
    assert!(kept > 0.9, "{kept}");
    assert!(provinces(&first).len() > 6);
    // Only a namesake that has left, for a while or for good, makes for a new name.
    let (now, before) = (provinces(&map), provinces(&first));
    assert!(now.len() == before.len() && now.keys().all(|id| before.contains_key(id)));
    assert!(now.iter().filter(|&(id, name)| before[id] == *name).count() * 4 > 3 * now.len());
    for (area, name) in (0..).zip(map.areas()) {
        let is_member = |&place: &u32| map.model().lineage(map.area_of(place)).any(|own| own == area);
        let members = (0..map.places().len() as u32).filter(is_member);
        let labels = Vec::from_iter(members.map(|place| &*map.places()[place as usize].label));
        assert!(name.label.split(" & ").all(|namesake| labels.contains(&namesake)), "{}", name.label);
    }
}

#[test]
fn a_new_town_becomes_a_country_and_the_others_keep_their_sides() {
    let map = Draft::towns(4, 60).map();
    let next = update(&map, &Draft::towns(5, 60));
    let kept = share(&fates(&map, &next), |fate| fate.0 < 0.2 && fate.1);
    assert!(kept > 0.9, "{kept}");
    let countries = &document(&next)["changes"]["countries"];
    assert_eq!(
        (countries.as_array().unwrap().len(), &countries[0]["change"], &countries[0]["sizes"]),
        (1, &json!("new"), &json!([0, 60]))
    );
}

#[test]
fn countries_merge_and_split_when_their_links_do() {
    let apart = Draft::towns(9, 40);
    let mut joined = apart.clone();
    joined
        .edges
        .extend(Draft::new(0, (0..240).map(|edge| (edge % 40, 40 + (edge * 7 + edge / 40) % 40))).edges);
    let changes = |before: &Draft, after: &Draft| {
        let saved = document(&update(&before.map(), after));
        let countries = saved["changes"]["countries"].as_array().unwrap().iter();
        let mut told =
            Vec::from_iter(countries.map(|country| format!("{} {}", country["change"], country["sizes"])));
        told.sort();
        told
    };
    assert_eq!(changes(&apart, &joined), [r#""merged" [40,0]"#, r#""merged" [40,80]"#]);
    assert_eq!(changes(&joined, &apart), [r#""split off" [0,40]"#, r#""split" [80,40]"#]);
}

#[test]
fn changes_are_told_filtered_drawn_and_saved() {
    let mut draft = Draft::towns(2, 20);
    let map = draft.map();
    draft.nodes[5]["id"] = "five".into();
    draft.edges.retain(|edge| edge["source"] != "5" && edge["target"] != "5");
    draft.edges.push(json!({ "source": "five", "target": "6" }));
    let gone = map.links().iter().filter(|link| link.source == 5 || link.target == 5).count();
    let next = Map::from_json("m.json", &file(&update(&map, &draft))).unwrap();

    let note = format!("changes since draft.json: places: 1 new, 1 gone; links: 1 new, {gone} gone");
    assert!(next.report().notes.contains(&note), "{:?}", next.report().notes);
    assert_eq!(chosen(&next, &["change = new | changed country"], &[]), ["five"]);
    assert_eq!(chosen(&next, &[], &["change = new"]), ["five", "6"]);
    assert_eq!(
        chosen(&map.model().clone().before(next.changes().unwrap().clone()).into(), &["change = gone"], &[]),
        ["5"]
    );
    assert!(layer(&svg(&next), "Gone places").is_empty());
    let styled =
        next.present(serde_json::from_value(json!({ "colour_by": "change" })).unwrap(), |_| {}).unwrap();
    assert!(layer(&svg(&styled), "Gone places").concat().contains('×'));
    assert!(!layer(&svg(&styled), "Changed links").is_empty());
}

#[test]
fn names_pins_options_and_the_style_carry_over() {
    let draft = Draft::towns(2, 150).with_node("age", |node| node).with_node("town", |node| node / 150);
    let map =
        draft.map_with(|options| (options.levels, options.roles.cluster) = (Some(4), Some("town".into())));
    let mut style = Presentation::default();
    (style.colour_by, style.size_by) = (Some("degree".into()), Some("age".into()));
    let province = map.area_of(9);
    let map = map.with_area_labels([(0, "Ours"), (province, "Home")]).unwrap().with_pin(9, Some(1)).unwrap();
    let map = map.present(style, |_| {}).unwrap();

    let next = update(
        &map,
        &Draft { edges: draft.edges[9..].to_vec(), ..draft.clone().with_node("age", |_| "secret") },
    );
    let place = next.find("9").unwrap();
    assert!(next.regions().iter().any(|region| region.label == "Ours"));
    assert_eq!(next.areas()[next.area_of(place) as usize].label, "Home");
    assert_eq!((next.pin(place), next.level_reveals().len()), (Some(1), 4));
    assert_eq!(
        (next.presentation().colour_by.as_deref(), &next.presentation().size_by),
        (Some("degree"), &None)
    );
    assert!(
        next.report()
            .notes
            .iter()
            .any(|note| note.starts_with("the earlier map's Presentation::size_by is not carried over"))
    );
}

#[test]
fn another_importance_moves_hardly_any_place() {
    let map = Draft::towns(3, 100).with_node("age", |node| node).map();
    let mut request = Request::default();
    request.options.roles.weight = Some("age".into());
    let observer = &mut Observer { progress: &mut |_| {}, preview: None };
    let next = make(&request, map.clone().into(), Some(Like::Itself(map.model())), observer).unwrap().into();
    check(&next);
    assert_eq!(next.places()[299].level, 1);
    assert!(share(&fates(&map, &next), |fate| fate.0 < 0.01 && fate.1) > 0.97);
}

#[test]
fn a_map_with_few_of_the_ids_or_of_another_layout_gives_a_fresh_one_and_a_note() {
    let (draft, few) = (Draft::towns(2, 30), Draft::towns(1, 10));
    let figure = draft.map_with(|options| options.layout = Layout::Labelled);
    for (earlier, cause) in [(few.map(), "has only 10 of the 60 ids"), (figure, "is no atlas")] {
        let next = update(&earlier, &draft);
        assert_eq!(next.places(), draft.map().places());
        assert!(
            next.report()
                .notes
                .contains(&format!("the earlier map, of draft.json, {cause}: laid out afresh"))
        );
        assert!(next.changes().is_none());
    }
}

#[test]
fn a_great_hub_with_branches_is_compact_and_keeps_its_places_as_it_gains_more() {
    let cascade = |count: usize| {
        let mut rng = fastrand::Rng::with_seed(1);
        Draft::new(count, (1..count).map(|node| (if rng.u8(..10) < 7 { 0 } else { rng.usize(..node) }, node)))
    };
    let before = cascade(8000).map();
    let [x0, y0, x1, y1] = before.frame();
    let labels: f64 = before.places().iter().map(|place| place.width * place.height).sum();
    assert!(labels > 0.08 * (x1 - x0) * (y1 - y0), "{}", labels / (x1 - x0) / (y1 - y0));

    let fates = fates(&before, &update(&before, &cascade(8400)));
    let staying = fates.iter().filter(|fate| fate.0 < 0.01).count();
    assert!(staying > 7800, "{staying}");
}
