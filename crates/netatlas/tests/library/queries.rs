use netatlas::{Direction, Map, Measure, Route, RouteOptions, Via};
use petgraph::{
    algo::dijkstra,
    graph::{DiGraph, NodeIndex},
};
use proptest::prelude::*;

use crate::common::{Draft, file, seeded};

const BANDS: [&str; 10] = [
    "Radiohead",
    "Radio",
    "Björk",
    "Miles Davis",
    "AC/DC",
    "!!!",
    "北京大学",
    "Straße",
    "Motörhead",
    "Radio Moscow",
];

fn bands() -> Map {
    let draft = Draft::new(10, (1..10).map(|node| (0, node))).with_node("label", |node| BANDS[node]);
    draft
        .with_node("weight", |node| 100 - node)
        .with_node("genre", |node| if node == 3 { "Cool jazz" } else { "rock" })
        .map()
}

fn found<'a>(map: &'a Map, query: &str) -> Vec<&'a str> {
    map.search(query, 5).iter().map(|hit| map.places()[hit.place as usize].label.as_str()).collect()
}

#[test]
fn search_forgives_case_accents_and_one_typo() {
    let map = bands();
    let cases = [
        ("RADIOH", "Radiohead"),
        ("raidohead", "Radiohead"),
        ("radiohed", "Radiohead"),
        ("rradiohead", "Radiohead"),
        ("tadiohead", "Radiohead"),
        ("bjork", "Björk"),
        ("davis mil", "Miles Davis"),
        ("acdc", "AC/DC"),
        ("!!", "!!!"),
        ("大学", "北京大学"),
        ("strasse", "Straße"),
    ];
    for (query, label) in cases {
        assert_eq!(found(&map, query).first(), Some(&label), "{query}");
    }
    assert!(["", "  ", "zeppelin", "raidohaed"].iter().all(|query| found(&map, query).is_empty()));
}

#[test]
fn the_whole_label_beats_importance_and_importance_breaks_ties() {
    let map = bands();
    assert_eq!(found(&map, "radio")[0], "Radio");
    assert_eq!(found(&map, "rad"), ["Radiohead", "Radio", "Radio Moscow"]);
}

#[test]
fn a_match_in_an_attribute_says_which() {
    let map = bands();
    let hit = &map.search("miles jazz", 5)[0];
    assert_eq!((hit.place, &hit.attribute), (3, &Some(("genre".to_owned(), "Cool jazz".to_owned()))));
    assert_eq!(map.search("miles", 5)[0].attribute, None);
}

#[test]
fn neighbours_come_by_strength_with_their_direction() {
    let mut draft = Draft::new(4, [(0, 1), (2, 0), (0, 3), (3, 0), (0, 0)])
        .with_edge("weight", |edge| [1, 5, 1, 1, 9][edge]);
    draft.directed = true;
    let neighbours: Vec<_> =
        draft.map().neighbours(0).iter().map(|next| (next.place, next.direction)).collect();
    assert_eq!(neighbours, [(2, Direction::In), (3, Direction::Both), (1, Direction::Out)]);
}

#[test]
fn categories_come_by_frequency_and_numbers_in_even_ranges() {
    let draft = Draft::new(100, []).with_node("size", |node| node * node);
    let map = draft.with_node("kind", |node| (node > 0).then(|| format!("k{}", node.min(20)))).map();
    let sizes = netatlas_draw::classes(map.model(), "size").unwrap();
    assert_eq!(sizes.names, ["0 to 361", "400 to 1521", "1600 to 3481", "3600 to 6241", "6400 to 9801"]);
    assert!(
        sizes.swatches[0].starts_with("ramp")
            && (0..100).all(|node| usize::from(sizes.of_place.0[node]) == node / 20)
    );
    let kinds = netatlas_draw::classes(map.model(), "kind").unwrap();
    assert_eq!(
        [0, 9, 50].map(|node| kinds.names[usize::from(kinds.of_place.0[node])].as_str()),
        ["No value", "Other", "k20"]
    );
    assert_eq!((kinds.proper, kinds.of_place.0[50], kinds.swatches[0].starts_with("ramp")), (8, 0, false));
}

/// All distances, by petgraph, from the draft's own edges.
fn distances(draft: &Draft, options: RouteOptions) -> Vec<Vec<f64>> {
    let count = draft.nodes.len();
    let mut weights = vec![vec![0.0; count]; count];
    for edge in &draft.edges {
        let [a, b] = ["source", "target"].map(|end| edge[end].as_str().unwrap().parse::<usize>().unwrap());
        weights[a][b] += edge["weight"].as_f64().unwrap();
        weights[b][a] += if options.directed { 0.0 } else { edge["weight"].as_f64().unwrap() };
    }
    let length = |&weight: &f64| if options.by == Measure::Hops && weight > 0.0 { 1.0 } else { 1.0 / weight };
    let pairs = (0..count * count).map(|k| (k / count, k % count, weights[k / count][k % count]));
    let graph = DiGraph::<(), f64, usize>::from_edges(pairs);
    let from = |from: usize| {
        let found = dijkstra(&graph, from.into(), None, |edge| length(edge.weight()));
        (0..count).map(|to| found.get(&NodeIndex::new(to)).copied().unwrap_or(f64::INFINITY)).collect()
    };
    (0..count).map(from).collect()
}

fn assert_leads(map: &Map, route: &Route, from: u32, to: u32) {
    assert_eq!((route.stops[0], route.stops[route.links.len()]), (from, to));
    for (stops, &link) in route.stops.windows(2).zip(&route.links) {
        let link = &map.links()[link as usize];
        assert!(stops == [link.source, link.target] || stops == [link.target, link.source]);
    }
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn routes_agree_with_an_independent_computation(edges in 20..120_usize, by_hops: bool, directed: bool, seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut draft = Draft::random(40, edges, seed).with_edge("weight", |_| rng.u8(1..20));
        draft.directed = true;
        let map = Map::from_json("saved.json", &file(&draft.map())).unwrap();
        let mut options = RouteOptions::default();
        (options.by, options.directed) = (if by_hops { Measure::Hops } else { Measure::Cost }, directed);
        let distances = distances(&draft, options);
        for (from, to) in (0..1600).map(|k| (k / 40, k % 40)) {
            let least = distances[from as usize][to as usize];
            for via in [Via::Graph, Via::Tree, Via::Top] {
                options.via = via;
                let Some(route) = map.route(from, to, options) else {
                    prop_assert!(least.is_infinite() || (directed && via != Via::Graph));
                    continue;
                };
                assert_leads(&map, &route, from, to);
                let length = if by_hops { route.links.len() as f64 } else { route.cost };
                prop_assert!(length > least - 1e-9 && (via != Via::Graph || length < least + 1e-9));
                prop_assert!(via != Via::Tree || route.links.iter().all(|&link| map.links()[link as usize].road.is_some()));
            }
        }
    }
}

#[test]
fn a_route_through_the_top_keeps_to_its_roads_once_on_them() {
    let map = Draft::towns(6, 50).map();
    let mut options = RouteOptions::default();
    options.via = Via::Top;
    for (from, to) in (0..40).map(|k| (k * 7, 299 - k * 3)) {
        let route = map.route(from, to, options).unwrap();
        let is_top = |&stop: &u32| map.places()[stop as usize].level == 1;
        let highway =
            route.stops.iter().position(is_top).unwrap()..route.stops.iter().rposition(is_top).unwrap();
        assert!(
            route.links[highway]
                .iter()
                .all(|&link| map.links()[link as usize].road.is_some_and(|road| road.level == 1))
        );
    }
}
