//! An atlas tells the truth: near means related, and no road suggests a link that is not there.

use netatlas::{Map, Options, Place, Preference};
use proptest::prelude::*;

use crate::common::{Draft, at, distance, meet, roads, seeded};

fn grid(side: usize) -> Draft {
    let onward = |node: usize| [(node % side + 1 < side, node + 1), (node + side < side * side, node + side)];
    let edges = (0..side * side).flat_map(|node| onward(node).map(|(is_in, to)| is_in.then_some((node, to))));
    Draft::new(side * side, edges.flatten())
}

/// The mean share of a node's k neighbours among the k places nearest to it.
fn recall(map: &Map) -> f64 {
    let count = map.places().len() as u32;
    let of_place = |place: u32| {
        let neighbours = map.neighbours(place);
        let mut away: Vec<f64> = (0..count).map(|other| distance(map, place, other)).collect();
        let reach = *away.select_nth_unstable_by(neighbours.len(), f64::total_cmp).1;
        neighbours.iter().filter(|other| distance(map, place, other.place) <= reach).count() as f64
            / neighbours.len() as f64
    };
    (0..count).map(of_place).sum::<f64>() / f64::from(count)
}

fn struck_labels(map: &Map) -> usize {
    let is_struck = |&(place, index): &(&Place, u32)| {
        let corner = |x: f64, y: f64| [place.x + x * place.width / 2.0, place.y + y * place.height / 2.0];
        let diagonals = [-1.0, 1.0].map(|y| [corner(-1.0, -y), corner(1.0, y)]);
        let mut foreign =
            roads(map).map(|road| [road.source, road.target]).filter(|ends| !ends.contains(&index));
        foreign.any(|ends| {
            diagonals.iter().any(|&diagonal| meet(diagonal, ends.map(|end| at(&map.places()[end as usize]))))
        })
    };
    map.places().iter().zip(0..).filter(is_struck).count()
}

#[test]
fn a_grid_comes_out_as_a_grid() {
    let map = grid(30).map();
    assert!(recall(&map) > 0.6, "{}", recall(&map));
    // Without a twist or a fold, the diagonals cross.
    let corners = [[0, 899], [29, 870]].map(|ends| ends.map(|end| at(&map.places()[end])));
    assert!(meet(corners[0], corners[1]));
}

#[test]
fn the_nearest_places_in_a_tree_are_its_neighbours() {
    let map = Draft::new(1023, (1..1023).map(|node| (node, (node - 1) / 2))).map();
    assert!(recall(&map) > 0.55, "{}", recall(&map));
}

#[test]
fn links_that_are_not_roads_draw_related_branches_together() {
    // The same tree each time: a hub with 16 branches. Only in one map are pairs of branches related.
    let tree =
        || (1..641_usize).map(|node| (if node % 40 == 1 { 0 } else { node - 1 - (node - 2) % 40 / 2 }, node));
    let pairs: Vec<_> = (1..321).map(|node| (node, node + 320)).collect();
    for (prefer, share) in [(Preference::Balanced, 0.5), (Preference::Compact, 0.8)] {
        let length = |with_pairs: bool, seed| {
            let draft = Draft::new(641, tree().chain(pairs.iter().copied().filter(|_| with_pairs)));
            let draft = draft.with_edge("weight", |edge| if edge < 640 { 10 } else { 1 });
            let map = draft
                .map_with(|options| (options.seed, options.levels, options.prefer) = (seed, Some(1), prefer));
            pairs.iter().map(|&(a, b)| distance(&map, a as u32, b as u32)).sum::<f64>()
        };
        let [with, without] =
            [true, false].map(|with_pairs| (0..3).map(|seed| length(with_pairs, seed)).sum::<f64>());
        assert!(with < share * without, "{prefer:?}: {with} {without}");
    }
}

#[test]
fn the_strongest_bundles_between_countries_get_the_highways() {
    // Three cliques. The first and the last have the single strongest link, and the weakest bundle in all.
    let cliques = (0..60).flat_map(|a| (a - a % 20..a).map(move |b| (a, b)));
    let borders = (0..12).flat_map(|k| [(k, 20 + k), (25 + k, 40 + k)]);
    let draft = Draft::new(60, [(0, 59)].into_iter().chain(cliques).chain(borders));
    let map = draft.with_edge("weight", |edge| if edge == 0 { 2 } else { 1 }).map();
    let between = roads(&map).filter(|road| road.source / 20 != road.target / 20);
    let between: Vec<_> =
        between.map(|road| (road.source / 20, road.target / 20, road.road.unwrap().level)).collect();
    assert_eq!(between, [(0, 1, 1), (1, 2, 1)]);
}

#[test]
fn few_roads_run_under_labels_in_a_large_map() {
    let map = Draft::towns(10, 150).map();
    assert!(struck_labels(&map) < 150, "{}", struck_labels(&map));
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn no_road_runs_under_a_label_in_a_small_map(nodes in 5..150_usize, density in 1.0..4.0, seed: u64) {
        let draft = Draft::random(nodes, (nodes as f64 * density) as usize, seed);
        prop_assert_eq!(struck_labels(&draft.map()), 0);
    }

    #[test]
    fn the_order_of_rows_does_not_matter(nodes in 2..200_usize, seed: u64, is_compact: bool, has_clusters: bool) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut draft = Draft::random(nodes, 2 * nodes, seed).with_edge("weight", |_| 0.1 * f64::from(rng.u8(1..4)));
        if has_clusters {
            draft = draft.with_node("cluster", |node| node % 3).with_edge("length", |edge| 1 + edge % 3);
        }
        let mut shuffled = draft.clone();
        rng.shuffle(&mut shuffled.nodes);
        rng.shuffle(&mut shuffled.edges);
        for edge in shuffled.edges.iter_mut().filter(|_| rng.bool()) {
            (edge["source"], edge["target"]) = (edge["target"].take(), edge["source"].take());
        }
        let prefer = |options: &mut Options| options.prefer = if is_compact { Preference::Compact } else { Preference::Balanced };
        let [one, other] = [draft, shuffled].map(|draft| draft.map_with(prefer));
        prop_assert_eq!(one.regions(), other.regions());
        for (place, index) in one.places().iter().zip(0..) {
            let twin = &other.places()[other.find(one.id(index)).unwrap() as usize];
            let figures = |place: &Place| (place.x, place.y, place.level, place.reveal, place.region);
            prop_assert_eq!(figures(place), figures(twin));
        }
    }
}
