//! Every map made here goes through the checker in `common`.

use netatlas::{Options, Preference};
use proptest::prelude::*;

use crate::common::{Draft, check, file, networks_of_any_size, preference, seeded};

fn network() -> impl Strategy<Value = Draft> {
    (1..160_usize, 0.0..3.0, any::<u64>()).prop_map(|(nodes, density, seed): (_, f64, _)| {
        Draft::random(nodes, (nodes as f64 * density) as usize, seed)
    })
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn they_hold_on_random_networks_with_any_options(
        draft in network(),
        prefer in preference(),
        levels in prop::option::of(1..12_u8),
        max_degree in prop::option::of(0..6_u32),
        seed: u32,
    ) {
        draft.map_with(|options| {
            (options.prefer, options.levels, options.max_degree, options.seed) = (prefer, levels, max_degree, seed);
        });
    }

    #[test]
    fn they_hold_on_trees_from_paths_to_stars(nodes in 2..120_usize, reach in 1..120_usize, from_root: bool, seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut parent = |node: usize| {
            let step = rng.usize(..reach.min(node).isqrt());
            if from_root { step } else { node - 1 - step }
        };
        Draft::new(nodes, (1..nodes).map(|node| (parent(node), node))).map();
    }

    #[test]
    fn they_hold_with_any_labels(draft in network(), labels in prop::collection::vec("\\PC{0,8}|[a-z \n]{0,300}", 1..6)) {
        draft.with_node("label", |node| labels[node % labels.len()].clone()).map();
    }

    #[test]
    fn they_hold_with_wild_boxes_weights_and_lengths(draft in network(), prefer in preference(), seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut wild = |powers: f64| 10_f64.powf(powers * rng.f64() * rng.f64());
        let draft = draft.with_node("width", |_| wild(3.5)).with_node("height", |_| wild(3.0));
        let draft = draft.with_edge("weight", |_| wild(300.0) - 2.0).with_edge("length", |_| wild(9.0) - 1.1);
        let map = draft.map_with(|options| options.prefer = prefer);
        for (place, node) in map.places().iter().zip(&draft.nodes) {
            prop_assert_eq!((Some(place.width), Some(place.height)), (node["width"].as_f64(), node["height"].as_f64()));
        }
    }

    #[test]
    fn they_hold_with_given_levels_and_clusters(draft in network(), seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let draft = draft.with_node("level", |_| rng.bool().then(|| rng.u8(1..9)));
        let draft = draft.with_node("cluster", |_| rng.u8(..6).checked_sub(1).map(|cluster| format!("c{cluster}")));
        for (place, node) in draft.map().places().iter().zip(&draft.nodes) {
            prop_assert!(node["level"].as_u64().is_none_or(|given| u64::from(place.level) <= given));
        }
    }
}

proptest! {
    #![proptest_config(seeded(9))]

    #[test]
    fn they_hold_at_any_size_and_after_a_pin(draft in networks_of_any_size(), prefer in preference(), seed: u32) {
        let map = draft.map_with(|options| (options.prefer, options.seed) = (prefer, seed));
        check(&map.with_pin(seed % draft.nodes.len() as u32, Some(1)).unwrap());
    }
}

#[test]
fn they_hold_on_degenerate_networks() {
    Draft::new(1, []).map();
    Draft::new(1, [(0, 0), (0, 0)]).map();
    Draft::new(2, []).map();
    Draft::new(2, [(0, 1); 50]).map();
    Draft::new(40, (0..40).flat_map(|a| (0..40).map(move |b| (a, b)))).with_node("label", |_| "same").map();
    Draft::new(30, (1..30).map(|node| (node / 2, node))).with_node("label", |_| "long".repeat(5000)).map();
    Draft::new(30, (1..30).map(|node| (0, node)))
        .with_node("width", |_| 0.01)
        .with_node("height", |_| 0.01)
        .map();
}

#[test]
fn they_hold_where_countries_hang_by_a_thread() {
    let draft = Draft::towns(8, 80);
    let town =
        |edge: usize, end: &str| draft.edges[edge][end].as_str().unwrap().parse::<usize>().unwrap() / 80;
    let weight = |edge| if town(edge, "source") == town(edge, "target") { 1e100 } else { 1e-100 };
    assert_eq!(draft.clone().with_edge("weight", weight).map().regions().len(), 8);
}

#[test]
fn they_hold_around_great_hubs() {
    Draft::new(1500, (1..1500).map(|node| (0, node))).map();
    Draft::new(801, (1..801_usize).map(|node| (node.saturating_sub(400), node))).map();
    // Two crowds side by side, with branches and other links among their leaves.
    let crowds = (2..1200).map(|node| (if node < 1000 { node % 2 } else { node - 150 }, node));
    let draft = Draft::new(1200, crowds.chain([(0, 1)]).chain((2..100).map(|node| (node, node + 101))));
    for prefer in [Preference::Balanced, Preference::Compact] {
        let map = draft.map_with(|options| (options.prefer, options.max_degree) = (prefer, Some(0)));
        check(&map.with_pin(500, Some(1)).unwrap());
    }
}

#[test]
fn they_hold_around_a_hub_whose_children_have_branches() {
    let mut rng = fastrand::Rng::with_seed(1);
    Draft::new(900, (1..900).map(|node| (if node % 2 == 1 { 0 } else { node - 1 }, node))).map();
    Draft::new(1200, (1..1200).map(|node| (if rng.u8(..10) < 7 { 0 } else { rng.usize(..node) }, node)))
        .map();
}

#[test]
fn the_same_seed_gives_the_same_bytes_on_any_number_of_threads() {
    let draft = Draft::random(2500, 4000, 1);
    let bytes = |threads: usize, seed: u32| {
        let mut options = Options::default();
        options.seed = seed;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        file(&pool.install(|| netatlas::build(draft.network(), &options, |_| {})).unwrap())
    };
    let alone = bytes(1, 5);
    assert!(alone == bytes(3, 5));
    assert!(alone != bytes(3, 6));
}
