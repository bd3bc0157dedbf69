//! What is given goes over what a map has, and that goes over the default.

use netatlas::{Input, Key, Layout, Links, Map, NodeMeasure, Preference, Request};

use crate::common::{Draft, at, document, file};

fn made(input: impl Into<Input>, like: Option<&Map>, adjust: impl FnOnce(&mut Request)) -> Map {
    let mut request = Request::default();
    adjust(&mut request);
    request.make(input.into(), like, |_| {}).unwrap()
}

fn draft() -> Draft {
    Draft::towns(3, 30).with_node("title", |node| format!("Port {node}")).with_node("age", |node| node)
}

/// With options of its own, a style, and an edit.
fn saved() -> Map {
    let map = made(draft().network(), None, |request| {
        (request.options.prefer, request.options.levels) = (Preference::Compact, Some(3));
        (request.options.roles.label, request.options.measure) =
            (Some("title".into()), vec![NodeMeasure::Core]);
        (request.presentation.size_by, request.presentation.ascending) = (Some("age".into()), true);
    });
    Map::from_json("saved.json", &file(&map.with_region_label(0, "Mine").unwrap())).unwrap()
}

#[test]
fn a_default_that_is_given_goes_over_a_map_and_over_an_earlier_edition() {
    let (map, give) = (saved(), |request: &mut Request| request.given.extend([Key::Prefer, Key::Ascending]));
    for next in [made(map.clone(), None, give), made(draft().network(), Some(&map), give)] {
        assert_eq!((next.options().prefer, next.options().levels), (Preference::Balanced, Some(3)));
        assert_eq!(
            (next.presentation().ascending, next.presentation().size_by.as_deref()),
            (false, Some("age"))
        );
    }
}

#[test]
fn measures_links_and_options_that_change_nothing_move_nothing() {
    let map = saved();
    let next = made(map.clone(), None, |request| {
        (request.options.measure, request.options.links) = (vec![NodeMeasure::InDegree], Some(Links::All));
        (request.options.levels, request.options.clustered) = (Some(3), true);
        request.given.insert(Key::Seed);
    });
    assert_eq!((next.places(), next.regions()), (map.places(), map.regions()));
    assert_eq!(next.options().measure, [NodeMeasure::Core, NodeMeasure::InDegree]);
    assert_eq!(next.options().links, Some(Links::All));
    assert_eq!(next.attributes(0).get("in_degree").unwrap(), next.neighbours(0).len());
}

#[test]
fn another_seed_keeps_the_other_options_unless_they_are_reset() {
    let map = saved();
    let seeded = made(map.clone(), None, |request| request.options.seed = 2);
    assert_ne!(at(&seeded.places()[5]), at(&map.places()[5]));
    assert_eq!((&*seeded.places()[5].label, seeded.level_reveals().len()), ("Port 5", 3));
    assert_eq!(seeded.presentation(), map.presentation());

    let reset = made(map, None, |request| (request.options.seed, request.reset) = (2, true));
    assert_eq!(reset.places(), draft().map_with(|options| options.seed = 2).places());
}

#[test]
fn a_role_may_name_a_measure_however_the_network_is_made_smaller() {
    let draft = draft().with_node("type", |node| ["even", "odd"][node % 2]);
    for (strongest, project) in [(Some(1), None), (None, Some("odd".to_owned()))] {
        let map = made(draft.network(), None, |request| {
            (request.options.strongest, request.options.project) = (strongest, project);
            (request.options.roles.weight, request.options.roles.cluster) =
                (Some("pagerank".into()), Some("core".into()));
            request.options.measure = vec![NodeMeasure::Core];
        });
        assert_eq!(map.attributes(3).get("pagerank").unwrap(), map.places()[3].weight);
        let report = draft.network().report(&{
            let mut roles = map.options().roles.clone();
            roles.cluster = None;
            roles
        });
        assert_eq!(report.unwrap().roles.weight.as_deref(), Some("pagerank"));
    }
}

#[test]
fn a_nested_format_is_compound_unless_another_layout_is_given() {
    let elk = br#"{"children": [{"id": "a", "children": [{"id": "b"}]}, {"id": "c"}],
        "edges": [{"sources": ["b"], "targets": ["c"]}]}"#;
    let layout = |given: &[Key]| {
        let network = netatlas::read("flow.json", elk).unwrap();
        made(network, None, |request| request.given.extend(given)).options().layout
    };
    assert_eq!(
        [&[][..], &[Key::Seed], &[Key::Layout]].map(layout),
        [Layout::Compound, Layout::Compound, Layout::Atlas]
    );
}

#[test]
fn a_map_file_takes_a_table_of_nodes_in_either_order_and_keeps_its_options() {
    let (bytes, request) = (file(&saved()), Request::default());
    let files = [("saved.json", &bytes[..]), ("more.csv", b"id,berths\n5,12\n6,3\n")];
    for files in [files, [files[1], files[0]]] {
        let map = request.make(request.read(&files).unwrap(), None, |_| {}).unwrap();
        assert_eq!(
            (&*map.places()[5].label, map.attributes(5).text("berths").as_deref()),
            ("Port 5", Some("12"))
        );
    }
}

#[test]
fn a_saved_note_is_worded_for_whoever_opens_it() {
    let network =
        netatlas::read("trips.csv", b"source,target,trips,Type\na,b,2,Directed\nb,c,3,Directed\n").unwrap();
    let map = made(network, None, |_| {});
    let guess = |option| [format!("the edge attribute \"trips\" is taken as the weight (see {option})")];
    assert_eq!(document(&map)["report"]["notes"], serde_json::json!(guess("--edge-weight")));
    let mut without_types = document(&map);
    without_types.as_object_mut().unwrap().remove("typed_notes").unwrap();
    for bytes in [file(&map), without_types.to_string().into()] {
        assert_eq!(Map::from_json("saved.json", &bytes).unwrap().report().notes, guess("Roles::edge_weight"));
    }
}
