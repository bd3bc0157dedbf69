//! A file for others holds what the filters keep, and nothing else.

use netatlas::{
    Contents, Format, Layout, Map, NodeMeasure, Picture,
    engine::{Outlet, holdings, shared},
};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::{
    common::{Draft, document, file, map_of, seeded},
    exports::LAYOUTS,
};

const FORMATS: [Format; 5] = [Format::Svg, Format::GeoJson, Format::GraphMl, Format::Gexf, Format::Csv];

fn present(map: Map, presentation: Value) -> Map {
    map.present(serde_json::from_value(presentation).unwrap(), |_| {}).unwrap()
}

/// Every third person has withheld their consent, and those are the most important.
fn people(mut draft: Draft) -> Draft {
    let name =
        |node: usize| format!("{}{node}", if node.is_multiple_of(3) { "Withheld" } else { "Published" });
    for end in draft.edges.iter_mut().flat_map(|edge| edge.as_object_mut().unwrap().values_mut()) {
        *end = name(end.as_str().unwrap().parse().unwrap()).into();
    }
    draft
        .with_node("id", name)
        .with_node("label", name)
        .with_node("weight", |node| 3 - node % 3)
        .with_node("consent", |node| if node.is_multiple_of(3) { "no" } else { "yes" })
        .with_edge("label", |edge| if edge.is_multiple_of(4) { "Unspoken" } else { "met" })
}

fn page(map: &Map, contents: &Contents) -> Map {
    shared(map.model(), Outlet::Page, contents).unwrap().into_owned().into()
}

/// The text of each kind of file. A page holds a map file.
fn texts(map: &Map, contents: &Contents) -> Vec<String> {
    let written = FORMATS.map(|format| {
        let mut bytes = Vec::new();
        map.write_with(format, &Picture::default(), contents, &mut bytes).unwrap();
        bytes
    });
    written
        .into_iter()
        .chain([file(&page(map, contents))])
        .map(|bytes| String::from_utf8(bytes).unwrap())
        .collect()
}

fn whole() -> Contents {
    let mut contents = Contents::default();
    contents.whole = true;
    contents
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_cut_has_its_places_where_they_were_and_nothing_of_the_others(
        nodes in 6..40_usize, edges in 8..70_usize, seed: u64, layout in prop::sample::select(&LAYOUTS[..]),
        [has_clusters, directed]: [bool; 2],
    ) {
        let mut draft = people(Draft::random(nodes, edges, seed));
        if has_clusters {
            draft = draft.with_node("cluster", |node| ["Withheld club", "Rowers", "Singers", "Rowers"][node % 3 + node % 2 * (node % 3).min(1)]);
        }
        draft.directed = directed;
        let map = draft.map_with(|options| (options.layout, options.clustered, options.expand) = (layout, true, Some(2)));
        let filters = json!({
            "where": ["consent = yes", "label != Withheld0"], "where_link": ["label != Unspoken"], "colour_by": "label",
            "size_by": "degree", "address": "node=Withheld3&table=yes",
        });
        let map = present(map, filters);
        prop_assume!(!map.chosen().is_empty());
        for text in texts(&map, &Contents::default()) {
            prop_assert!(text.contains("Published") && !text.contains("Withheld") && !text.contains("Unspoken"), "{text}");
        }
        let part = Map::from_json("page", &file(&page(&map, &Contents::default()))).unwrap();
        for (index, place) in (0..).zip(part.places()) {
            let before = map.find(part.id(index)).unwrap();
            prop_assert_eq!([place.x, place.y], [map.places()[before as usize].x, map.places()[before as usize].y]);
            prop_assert_eq!(part.attributes(index), map.attributes(before));
        }
        let nodes = Vec::from_iter((0..part.network().node_count() as u32).map(|place| part.original(place)));
        prop_assert!(layout != Layout::Atlas || nodes == Vec::from_iter(map.chosen().into_iter().map(|place| map.original(place))));

        // Whoever gets it can go on working with it.
        let mut options = part.options().clone();
        options.seed += 1;
        part.rebuild(&options, |_| {}).unwrap();
        match layout {
            Layout::Atlas => drop(part.with_pin(0, Some(1)).unwrap()),
            Layout::Compound => drop(netatlas_layout::edit::open_way_to(part.model(), 0).unwrap()),
            _ => {}
        }
    }
}

#[test]
fn a_map_file_and_a_whole_file_keep_everything() {
    let map = present(people(Draft::towns(2, 12)).map(), json!({ "where": ["consent = yes"] }));
    assert!(texts(&map, &whole())[1..].iter().all(|text| text.contains("Withheld3")));
    assert!(document(&map).to_string().contains("Withheld3"));
    let line = |outlet, contents| {
        holdings(map.model(), &shared(map.model(), outlet, &contents).unwrap(), outlet, netatlas::Rows::Nodes)
    };
    assert_eq!(
        line(Outlet::File(Format::Csv), Contents::default()),
        "16 of 24 nodes, with consent, label, weight"
    );
    assert_eq!(line(Outlet::Page, whole()), "all 24 nodes and all 99 edges, with consent, label, weight");
}

#[test]
fn a_filter_that_leaves_nothing_gives_an_empty_table_and_no_page() {
    for layout in LAYOUTS {
        let map = people(Draft::towns(2, 8)).map_with(|options| options.layout = layout);
        let map = present(map, json!({ "where": ["weight > 9"] }));
        for format in FORMATS {
            let mut bytes = Vec::new();
            map.write(format, &Picture::default(), &mut bytes).unwrap();
            assert!(!String::from_utf8(bytes).unwrap().contains("Published"));
        }
        let error = shared(map.model(), Outlet::Page, &Contents::default()).unwrap_err();
        assert!(error.to_string().contains("no node matches"));
    }
}

#[test]
fn a_measure_of_more_than_the_file_holds_stays_as_it_was() {
    let map = people(Draft::towns(2, 12)).map_with(|options| options.measure = vec![NodeMeasure::Degree]);
    let map = present(map, json!({ "where": ["consent = yes"] }));
    let part = present(page(&map, &Contents::default()), json!({ "where_link": ["label = met"] }));
    assert_eq!(part.attributes(0).get("degree"), map.attributes(1).get("degree"));
    assert_eq!(
        part.report().notes,
        ["degree is of a network of 24 nodes and 99 edges, not only of those here"]
    );
}

#[test]
fn nodes_that_are_gone_are_named_only_while_the_changes_show() {
    let earlier = people(Draft::towns(3, 12));
    let mut later = earlier.clone();
    later.nodes.retain(|node| node["consent"] == "yes");
    later.edges.retain(|edge| !edge.to_string().contains("Withheld"));
    let map = earlier.map().update(later.network(), &Default::default(), |_| {}).unwrap();
    assert!(texts(&map, &Contents::default()).iter().all(|text| !text.contains("Withheld")));
    assert_eq!(page(&map, &Contents::default()).changes().unwrap().gone_nodes.len(), 12);
    let on_show = present(map, json!({ "colour_by": "change" }));
    assert!(page(&on_show, &Contents::default()).changes().unwrap().gone_nodes.contains_key("Withheld3"));
}

#[test]
fn a_compound_page_has_its_files_text_only_on_request() {
    let map = map_of(
        "digraph { // Withheld\n subgraph cluster_a { a -> b } b -> c }",
        json!({ "layout": "compound" }),
    );
    let has_comment = |contents| document(&page(&map, &contents)).to_string().contains("Withheld");
    assert_eq!([Contents::default(), whole()].map(has_comment), [false, true]);
}

#[test]
fn an_attribute_that_is_left_out_names_no_country() {
    let map = Draft::towns(2, 12).with_node("creed", |node| ["Quaker", "Shaker"][node / 12]).map();
    assert!(map.regions().iter().any(|region| region.label == "Quaker"));
    let mut contents = Contents::default();
    contents.without = vec!["Creed".into()];
    assert!(texts(&map, &contents).iter().all(|text| text.contains("place 1") && !text.contains("Quaker")));
    contents.without = vec!["label".into()];
    let error = shared(map.model(), Outlet::Page, &contents).unwrap_err();
    assert!(error.to_string().contains("cannot be left out"));
}

#[test]
fn a_given_name_follows_its_nodes_into_another_layout() {
    let map = Draft::towns(3, 12).map();
    let map = map.with_area_labels([(map.places()[0].region, "Home")]).unwrap();
    let mut request = netatlas::Request::default();
    request.options.layout = Layout::Districts;
    let poster = request.make(map.into(), None, |_| {}).unwrap();
    assert_eq!(poster.regions()[poster.places()[0].region as usize].label, "Home");
}
