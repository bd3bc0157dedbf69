use std::collections::BTreeSet;

use netatlas::{Duplicates, Layout, Map, Nesting, Options};
use netatlas_layout::edit;
use proptest::{collection::vec, prelude::*};
use serde_json::{Value, json};

use crate::common::{Draft, check, file, meet, seeded};

const ALL: u32 = u32::MAX;

fn options(expand: u32) -> Options {
    let mut options = Options::default();
    (options.layout, options.expand) = (Layout::Compound, Some(expand));
    options
}

fn opened(draft: &Draft, expand: u32) -> Map {
    draft.map_with(|own| *own = options(expand))
}

fn nesting(map: &Map) -> &Nesting {
    map.nesting().unwrap()
}

fn with_parents(draft: Draft, mut parent: impl FnMut(usize) -> Option<usize>) -> Draft {
    Draft {
        directed: true,
        ..draft.with_node("parent", |node| parent(node).map(|parent| parent.to_string()))
    }
}

/// Edges join any two nodes, groups and their own members too. With `ports` they name ports on either side.
fn random_nesting(nodes: usize, ports: bool, seed: u64) -> Draft {
    let mut rng = fastrand::Rng::with_seed(seed);
    let draft = with_parents(Draft::random(nodes, nodes * 3 / 2, seed), |node| {
        (node > 0 && rng.u8(..5) > 0).then(|| rng.usize(..node.div_ceil(3)))
    });
    if !ports {
        return draft;
    }
    let declared = json!([{ "id": "a", "side": "in" }, { "id": "b", "side": "in", "label": "rate" }, { "id": "c", "side": "out" }]);
    let draft = draft.with_node("ports", |_| declared.clone()).with_node("ordered_ports", |_| rng.bool());
    let mut port = |_| [None, Some("a"), Some("b"), Some("c"), Some("d")][rng.usize(..5)];
    draft.with_edge("source_port", &mut port).with_edge("target_port", port)
}

/// Where each shown node is within its frame.
fn offsets(map: &Map) -> Vec<Option<[i64; 2]>> {
    let offset = |(place, member): (&netatlas::Place, &netatlas::Member)| {
        let [x0, y0, ..] = nesting(map).frames[member.frame? as usize].bounds;
        Some([place.x - x0, place.y - y0].map(|value| (value * 8.0).round() as i64))
    };
    map.places().iter().zip(&nesting(map).members).map(offset).collect()
}

fn crossings(map: &Map) -> usize {
    let wires = &nesting(map).wires;
    let pairs = wires.iter().enumerate().flat_map(|(index, a)| wires[..index].iter().map(move |b| (a, b)));
    pairs
        .filter(|(a, b)| {
            a.points.windows(2).any(|p| b.points.windows(2).any(|q| meet([p[0], p[1]], [q[0], q[1]])))
        })
        .count()
}

#[test]
fn a_connector_enters_from_the_side_where_the_title_takes_the_whole_top() {
    // The check of every map holds connectors clear of titles.
    for seed in 0..6 {
        let draft =
            random_nesting(24, false, seed).with_node("label", |node| format!("Platform contents {node}"));
        assert!(!nesting(&opened(&draft, ALL)).connectors.is_empty());
    }
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn in_any_order_of_toggles_frames_stay_apart_and_nothing_moves_within_one(
        nodes in 1..45_usize,
        ports in any::<bool>(),
        seed in 0..1000_u64,
        toggles in vec((0..15_u32, any::<bool>()), 8),
    ) {
        let draft = random_nesting(nodes, ports, seed);
        let (mut map, whole) = (opened(&draft, 1), offsets(&opened(&draft, ALL)));
        for (place, is_open) in toggles.into_iter().filter(|&(place, _)| (place as usize) < nodes) {
            let Ok(next) = map.with_group_open(place, is_open) else {
                prop_assert!(!nesting(&map).members[place as usize].is_group);
                continue;
            };
            check(&next);
            prop_assert_eq!(nesting(&next).members[place as usize].opens.is_some(), is_open);
            prop_assert!(offsets(&next).iter().zip(&whole).all(|(now, whole)| now.is_none() || whole.is_none() || now == whole));
            // A saved map toggles as the first one would.
            let saved = Map::from_json("nested.json", &file(&map)).unwrap();
            prop_assert!(file(&saved) == file(&map) && file(&saved.with_group_open(place, is_open).unwrap()) == file(&next));
            map = next;
        }
        prop_assert!(Map::from(edit::open_groups(opened(&draft, 0).model(), map.options()).unwrap()) == map);
    }

    #[test]
    fn wires_followed_through_the_ports_give_back_the_edges(nodes in 1..45_usize, seed in 0..1000_u64) {
        let draft = random_nesting(nodes, false, seed);
        let is_leaf = |id: &Value| !draft.nodes.iter().any(|node| node["parent"] == *id);
        let edges = draft.edges.iter().filter(|edge| is_leaf(&edge["source"]) && is_leaf(&edge["target"])).cloned().collect();
        let draft = Draft { edges, ..draft.clone() };
        let map = opened(&draft, ALL);
        let wires = &nesting(&map).wires;
        let mut found = BTreeSet::new();
        for (first, index) in wires.iter().zip(0..).filter(|(wire, _)| wire.ports[0].is_none()) {
            let onward = nesting(&map).follow(index).into_iter().map(|wire| &wires[wire as usize]);
            found.extend(onward.filter(|wire| wire.ports[1].is_none()).map(|last| [map.id(first.places[0]), map.id(last.places[1])]));
        }
        let given = draft.edges.iter().map(|edge| ["source", "target"].map(|end| edge[end].as_str().unwrap()));
        prop_assert_eq!(found, given.collect());
    }

    #[test]
    fn a_tree_is_drawn_downwards_without_crossings(nodes in 2..60_usize, seed in 0..1000_u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let map = opened(&Draft::new(nodes, (1..nodes).map(|node| (rng.usize(..node), node))), 0);
        prop_assert_eq!(crossings(&map), 0);
        prop_assert!(nesting(&map).wires.iter().all(|wire| wire.points.is_sorted_by(|a, b| a[1] <= b[1])));
    }
}

#[test]
fn a_long_wire_runs_straight_past_the_layers_between() {
    let map = opened(&Draft::new(7, (0..6).map(|node| (node, node + 1)).chain([(0, 6)])), 0);
    let long = nesting(&map).wires.iter().find(|wire| wire.places == [0, 6]).unwrap();
    let (top, bottom) = (map.places()[1].y, map.places()[5].y);
    assert!(
        long.points
            .windows(2)
            .any(|piece| piece[0][0] == piece[1][0] && piece[0][1] < top && piece[1][1] > bottom)
    );
}

#[test]
fn the_wire_that_closes_a_cycle_runs_straight_up() {
    let map = opened(&Draft::new(3, [(0, 1), (1, 2), (2, 0)]), 0);
    let rises = |wire: &&netatlas::Wire| wire.points.is_sorted_by(|a, b| a[1] >= b[1]);
    assert_eq!(nesting(&map).wires.iter().filter(rises).count(), 1);
}

#[test]
fn nesting_a_thousand_deep_works() {
    let draft =
        with_parents(Draft::new(1002, [(1000, 1001)]), |node| node.checked_sub(1).filter(|_| node < 1001));
    let map = opened(&draft, ALL);
    assert_eq!((nesting(&map).frames.len(), nesting(&map).follow(0).len()), (1001, 1001));
    assert_eq!(
        nesting(&Map::from(edit::open_way_to(opened(&draft, 0).model(), 1000).unwrap())).frames.len(),
        1001
    );
}

#[test]
fn a_cycle_of_parents_is_an_error() {
    let draft = with_parents(Draft::new(4, []), |node| [Some(1), Some(2), Some(1), None][node]);
    let error = netatlas::build(draft.network(), &options(1), |_| {}).unwrap_err();
    assert_eq!(error.to_string(), r#"draft.json: node "1": its parents form a cycle: "1" in "2" in "1""#);
}

/// Groups 0, 1 and 2 each hold a source and a sink, and in group 2 the sink has another name.
fn triplets() -> Draft {
    let draft = with_parents(Draft::new(9, [(3, 4), (5, 6), (7, 8)]), |node| {
        node.checked_sub(3).map(|inner| inner / 2)
    });
    draft.with_node("label", |node| {
        ["a", "b", "c", "source", "sink", "source", "sink", "source", "drain"][node]
    })
}

#[test]
fn identical_groups_share_a_frame_or_open_one_by_one() {
    let links = |map: &Map| {
        Vec::from_iter(nesting(map).connectors.iter().map(|link| (link.place, link.frame, link.is_shared)))
    };
    let shared = triplets().map_with(|own| {
        *own = options(1);
        own.duplicates = Duplicates::Shared;
    });
    assert_eq!(links(&shared), [(0, 1, false), (1, 1, true), (2, 2, false)]);
    assert_eq!(links(&shared.with_group_open(1, false).unwrap()), [(2, 1, false)]);
    let second = Map::from(edit::open_way_to(shared.model(), 6).unwrap());
    assert_eq!((links(&second)[0], nesting(&second).members[6].frame), ((0, 1, true), Some(1)));

    assert_eq!(
        links(&Map::from(edit::open_groups(shared.model(), &options(1)).unwrap())),
        [(0, 1, false), (1, 2, false), (2, 3, false)]
    );
}

#[test]
fn a_recursive_call_leads_back_to_the_frame_that_it_is_in() {
    let draft = with_parents(Draft::new(3, [(1, 2)]), |node| (node > 0).then_some(0))
        .with_node("body", |node| (node == 2).then_some("0"));
    let map = opened(&draft, ALL);
    assert_eq!((nesting(&map).frames.len(), nesting(&map).members[2].opens), (2, Some(1)));
    assert!(nesting(&map).connectors[1].is_shared);
}

#[test]
fn a_port_that_is_used_and_not_declared_is_marked() {
    let draft = Draft::new(2, [(0, 1)]).with_node("ports", |_| json!([{ "id": "out", "side": "out" }]));
    let map = opened(&draft.with_edge("source_port", |_| "out").with_edge("target_port", |_| "in"), 0);
    let undefined = nesting(&map).ports.iter().filter(|port| port.is_undefined);
    assert_eq!(
        Vec::from_iter(undefined.map(|port| (port.place, &*port.id, port.is_output))),
        [(1, "in", false)]
    );
}

#[test]
fn clusters_become_groups_that_are_no_part_of_the_network() {
    let dot =
        b"digraph { subgraph cluster_x { label=a; a; subgraph cluster_y { label=inner; b } } a -> b -> c }";
    let map = netatlas::build(netatlas::read("nested.dot", dot).unwrap(), &options(ALL), |_| {}).unwrap();
    check(&map);
    assert_eq!(
        Vec::from_iter(nesting(&map).frames.iter().map(|frame| &*frame.title)),
        ["nested.dot", "a", "inner"]
    );
    let saved = Map::from_json("nested.json", &file(&map)).unwrap();
    assert_eq!((saved.places().len(), saved.network().node_count()), (5, 3));
    assert_eq!(saved.network().source().unwrap().as_bytes(), dot);
    assert_eq!(
        saved.id(saved.search("inner", 9).iter().find(|hit| hit.attribute.is_none()).unwrap().place),
        "inner"
    );
    assert_eq!(saved.rebuild(&Options::default(), |_| {}).unwrap().places().len(), 3);
}

#[test]
fn a_node_in_two_clusters_side_by_side_stays_in_the_first() {
    let dot = b"digraph { subgraph cluster_a { a } subgraph cluster_e { e -> a } }";
    let map = netatlas::build(netatlas::read("nested.dot", dot).unwrap(), &options(ALL), |_| {}).unwrap();
    let parents = nesting(&map).members.iter().map(|member| member.parent.map(|parent| map.id(parent)));
    assert_eq!(Vec::from_iter(parents), [Some("cluster_a"), Some("cluster_e"), None, None]);
}

#[test]
fn a_file_that_names_what_it_does_not_have_is_refused() {
    let sound: Value =
        serde_json::from_slice(&file(&opened(&triplets(), 1).with_group_open(1, false).unwrap())).unwrap();
    for (pointer, value) in [
        ("/edges/0/ports/0", json!(9)),
        ("/nodes/0/frame", json!("?")),
        ("/connectors/0/place", json!(99)),
        ("/folded/0/member/index", json!(0)),
    ] {
        let mut damaged = sound.clone();
        *damaged.pointer_mut(pointer).unwrap() = value;
        let error = Map::from_json("nested.json", damaged.to_string().as_bytes()).unwrap_err().to_string();
        assert!(error.contains("the map file is damaged"), "{pointer}: {error}");
    }
}
