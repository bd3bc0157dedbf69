use netatlas::{Corners, Direction, Layout, Map, Options};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::{Draft, area, distance, drawn_pairs, file, roads, seeded, sides};

fn poster(draft: &Draft, adjust: impl FnOnce(&mut Options)) -> Map {
    draft.map_with(|options| {
        options.layout = Layout::Districts;
        adjust(options);
    })
}

/// The sizes of the clusters. Most edges stay within one.
fn clustered(sizes: &[usize], seed: u64) -> Draft {
    let cluster: Vec<usize> = sizes.iter().enumerate().flat_map(|(id, &size)| vec![id; size]).collect();
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut edge = |node: usize| {
        let first = cluster.partition_point(|&other| other < cluster[node]);
        (
            node,
            if rng.u8(..8) == 0 {
                rng.usize(..cluster.len())
            } else {
                first + rng.usize(..sizes[cluster[node]])
            },
        )
    };
    Draft::new(cluster.len(), (0..cluster.len()).map(&mut edge))
        .with_node("cluster", |node| format!("c{}", cluster[node]))
}

/// Three pathways of six reactions each. Node 18 is in every reaction, and node 19 in two pathways.
fn metabolism() -> Draft {
    let chain = (0..18).flat_map(|reaction| [(20 + reaction, reaction), (reaction, 18)]);
    let onward = (0..18).filter(|reaction| reaction % 6 < 5).map(|reaction| (reaction, 21 + reaction));
    let draft = Draft::new(38, chain.chain(onward).chain([(5, 19), (19, 6)]));
    let pathway =
        |node: usize| if node < 18 { json!(["red", "green", "blue"][node / 6]) } else { Value::Null };
    Draft { directed: true, ..draft.with_node("cluster", pathway) }
}

fn districts_of<'a>(map: &'a Map, id: &str) -> Vec<&'a str> {
    let copies = map.copies(map.find(id).unwrap());
    copies.map(|place| &*map.regions()[map.places()[place as usize].region as usize].label).collect()
}

fn octilinear_share(map: &Map) -> f64 {
    let vectors =
        map.regions().iter().flat_map(sides).map(|[a, b]| ((b[0] - a[0]).abs(), (b[1] - a[1]).abs()));
    let (mut straight, mut all) = (0.0, 0.0);
    for (x, y) in vectors {
        all += x.hypot(y);
        straight += if x.min(y).min((x - y).abs()) < 0.01 * x.hypot(y) { x.hypot(y) } else { 0.0 };
    }
    straight / all
}

fn cluster_sizes() -> impl Strategy<Value = Vec<usize>> {
    use prop::collection::vec;
    prop_oneof![
        vec(1..60_usize, 1),
        vec(Just(1_usize), 2..20),
        vec(1..4_usize, 100),
        vec(prop_oneof![4 => 1..3_usize, 1 => 100..200_usize], 2..8),
        vec(1..30_usize, 2..10),
    ]
}

proptest! {
    #![proptest_config(seeded(14))]

    #[test]
    fn any_clusters_get_a_district_each_and_lose_no_edge(
        sizes in cluster_sizes(),
        seed in 0..1000_u32,
        aspect in prop::sample::select(vec![0.1, 0.7, 4.0 / 3.0, 3.0, 10.0]),
        corners in prop::sample::select(vec![Corners::Round, Corners::Sharp]),
    ) {
        let draft = clustered(&sizes, seed.into());
        let map = poster(&draft, |options| (options.seed, options.aspect, options.corners) = (seed, Some(aspect), corners));
        prop_assert_eq!(map.regions().len(), sizes.len());
        prop_assert_eq!(drawn_pairs(&map), draft.pairs());
        prop_assert!((map.frame()[2] / map.frame()[3] / aspect - 1.0).abs() < 1e-3);
        prop_assert!(corners == Corners::Round || octilinear_share(&map) > 0.95, "{}", octilinear_share(&map));
    }

    #[test]
    fn overlapping_clusters_hubs_and_odd_boxes_keep_the_guarantees_and_survive_the_file(
        nodes in 1..70_usize,
        seed in 0..1000_u64,
        limit in 0..8_u32,
        hide in any::<bool>(),
    ) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let draft = Draft::random(nodes, 3 * nodes / 2, seed)
            .with_node("cluster", |_| Value::from_iter((0..rng.usize(..4)).map(|_| rng.u8(..6))))
            .with_node("width", |_| [8, 40, 90, 700][rng.usize(..22) / 7])
            .with_node("height", |_| [8, 14, 30, 300][rng.usize(..22) / 7]);
        let draft = Draft { nodes: [draft.nodes, vec![json!({ "id": "0#1" })]].concat(), ..draft };
        let map = poster(&draft, |options| (options.duplicate_above, options.hide_unimportant) = (Some(limit), hide));
        let is_shown = |pair: &[String; 2]| pair.iter().all(|id| map.find(id).is_some());
        prop_assert_eq!(drawn_pairs(&map), Vec::from_iter(draft.pairs().into_iter().filter(|pair| !hide || is_shown(pair))));
        let opened = Map::from_json("poster.json", &file(&map)).unwrap();
        prop_assert_eq!(opened.network().edge_count(), draft.edges.len());
        prop_assert!(file(&opened) == file(&map));
        let rebuilt = opened.rebuild(map.options(), |_| {}).unwrap();
        prop_assert!(file(&rebuilt) == file(&map));
    }
}

#[test]
fn an_important_node_has_a_copy_in_each_cluster_and_an_unimportant_one_at_each_edge() {
    let map = poster(&metabolism(), |_| {});
    assert_eq!(districts_of(&map, "19"), ["red", "green"]);
    assert_eq!(districts_of(&map, "18"), [["red"; 6], ["green"; 6], ["blue"; 6]].concat());
    assert_eq!(districts_of(&map, "20"), ["red"]);
    assert_eq!([map.id(map.find("19").unwrap()), map.original(map.find("19#2").unwrap())], ["19#1", "19"]);
    assert!(
        roads(&map).all(
            |road| map.places()[road.source as usize].region == map.places()[road.target as usize].region
        )
    );
    assert_eq!(map.report().notes, ["1 node taken as unimportant: a copy for each edge"]);
}

#[test]
fn a_reaction_stays_whole_whatever_its_degree() {
    let map = poster(&metabolism(), |options| options.duplicate_above = Some(2));
    assert_eq!(districts_of(&map, "3"), ["red"]);
    assert_eq!(
        districts_of(&poster(&metabolism(), |options| options.duplicate_above = Some(0)), "18").len(),
        3
    );
}

#[test]
fn nodes_marked_unimportant_replace_the_automatic_limit_unless_it_is_zero() {
    let marked = metabolism().with_node("unimportant", |node| node == 21);
    let copies = |map: Map| ["18", "21"].map(|id| districts_of(&map, id).len());
    assert_eq!(copies(poster(&marked, |_| {})), [3, 2]);
    assert_eq!(copies(poster(&marked, |options| options.duplicate_above = Some(9))), [18, 2]);
    assert_eq!(copies(poster(&marked, |options| options.duplicate_above = Some(0))), [3, 1]);
}

#[test]
fn an_undirected_edge_among_directed_ones_runs_both_ways() {
    let draft = Draft { directed: true, ..Draft::new(3, [(0, 1), (1, 2)]) };
    let map = poster(&draft.with_edge("undirected", |edge| edge == 0), |_| {});
    let direction =
        |link: u32| netatlas_model::query::direction(map.model(), link, map.links()[link as usize].source);
    assert_eq!([direction(0), direction(1)], [Direction::Both, Direction::Out]);
    assert_eq!(map.links()[0].weight, 1.0);
}

#[test]
fn the_user_can_list_unimportant_nodes_and_hide_them() {
    let listed = |options: &mut Options| options.unimportant = vec!["Place 21".into()];
    assert_eq!(districts_of(&poster(&metabolism(), listed), "21"), ["red", "red"]);
    let map = poster(&metabolism(), |options| {
        listed(options);
        options.hide_unimportant = true;
    });
    assert_eq!([map.find("18"), map.find("21")], [None, None]);
    assert_eq!(map.report().notes, ["2 nodes taken as unimportant: hidden"]);
}

#[test]
fn bad_options_are_named() {
    let error = |adjust: fn(&mut Options)| {
        let mut options = Options::default();
        options.layout = Layout::Districts;
        adjust(&mut options);
        netatlas::build(Draft::new(1, []).network(), &options, |_| {}).unwrap_err().to_string()
    };
    assert_eq!(
        error(|options| options.aspect = Some(f64::NAN)),
        "the aspect ratio must be between 1:10 and 10:1"
    );
    assert_eq!(
        error(|options| options.unimportant = vec!["water".into()]),
        "draft.json: no node has the id or the label \"water\""
    );
    assert_eq!(
        error(|options| (options.unimportant, options.hide_unimportant) = (vec!["0".into()], true)),
        "draft.json: all nodes are unimportant, so hiding them would leave no map"
    );
}

#[test]
fn a_network_without_clusters_gets_its_communities() {
    let map = poster(&Draft::towns(5, 30), |_| {});
    assert_eq!(map.regions().len(), 5);
    assert!(map.places().chunks(30).all(|town| town.iter().all(|place| place.region == town[0].region)));
}

#[test]
fn clusters_that_share_nodes_are_neighbours_and_areas_follow_their_labels() {
    // A ring of eight clusters, each with one node in the next as well.
    let sizes = [20, 40, 20, 60, 20, 40, 20, 80];
    let mut draft = Draft { edges: Vec::new(), ..clustered(&sizes, 1) };
    for (cluster, first) in (0..8).map(|cluster| (cluster, sizes[..cluster].iter().sum::<usize>())) {
        draft.nodes[first]["cluster"] = json!([format!("c{cluster}"), format!("c{}", (cluster + 1) % 8)]);
    }
    let map = poster(&draft, |options| options.corners = Corners::Sharp);
    let page = map.frame()[2] * map.frame()[3];
    for (cluster, region) in map.regions().iter().enumerate() {
        let next = &map.regions()[(cluster + 1) % 8];
        assert!(
            sides(region).any(|[a, b]| sides(next).any(|side| side == [b, a])),
            "{} is cut off",
            region.label
        );
        assert!((area(region) / page * 316.0 / (sizes[cluster] + 2) as f64 - 1.0).abs() < 0.15);
    }
}

#[test]
fn a_giant_cluster_among_many_tiny_ones_gets_its_share() {
    let draft = Draft { edges: Vec::new(), ..clustered(&[vec![1; 60], vec![1500]].concat(), 1) };
    let map = poster(&draft, |_| {});
    let share = area(&map.regions()[60]) / (map.frame()[2] * map.frame()[3]);
    assert!(share > 0.85, "{share}");
}

#[test]
fn components_of_one_shape_lie_side_by_side() {
    // Stars and paths of four nodes, by turns.
    let edges = (0..40).flat_map(|part| (1..4).map(move |k| (4 * part + k, 4 * part + (k - 1) * (part % 2))));
    let map = poster(&Draft::new(160, edges).with_node("cluster", |_| "all"), |_| {});
    let nearest_other = |part: u32| {
        let others = (0..40).filter(|&other| other != part);
        others.min_by(|&a, &b| distance(&map, 4 * part, 4 * a).total_cmp(&distance(&map, 4 * part, 4 * b)))
    };
    let beside_a_twin = (0..40).filter(|&part| nearest_other(part).unwrap() % 2 == part % 2).count();
    // Chance gives 20, give or take 3.
    assert!(beside_a_twin >= 30, "{beside_a_twin}");
}

#[test]
fn the_poster_is_the_same_on_any_number_of_threads() {
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| file(&poster(&clustered(&[30, 50, 5, 20], 2), |_| {})))
    };
    assert!(on(1) == on(3));
}

#[test]
fn a_longer_name_finds_a_free_spot_and_nothing_else_moves() {
    let map = poster(&metabolism(), |_| {});
    let renamed = map.with_region_label(0, "Pentose phosphate pathway").unwrap();
    let banner = renamed.regions()[0].banner.as_ref().unwrap();
    assert!(banner.text == "PENTOSE PHOSPHATE\nPATHWAY" && banner.font_size >= 9.0, "{banner:?}");
    assert!(map.places().iter().zip(renamed.places()).all(|(a, b)| (a.x, a.y) == (b.x, b.y)));
    crate::common::check(&renamed);
}

#[test]
fn routes_and_neighbours_take_all_copies_for_one_node() {
    let map = poster(&metabolism(), |_| {});
    let place = |id| map.find(id).unwrap();
    let neighbours: Vec<_> = map.neighbours(place("19#2")).iter().map(|next| map.id(next.place)).collect();
    assert_eq!(neighbours, ["6", "5"]);
    let mut options = netatlas::RouteOptions::default();
    let stops = |options| {
        Vec::from_iter(
            map.route(place("4"), place("6"), options).unwrap().stops.iter().map(|&stop| map.id(stop)),
        )
    };
    assert_eq!(stops(options), ["4", "25", "5", "19#1", "6"]);
    options.avoid_unimportant = false;
    assert_eq!(stops(options), ["4", "18#5", "6"]);
    assert_eq!(map.search("place 19", 9).iter().filter(|hit| map.original(hit.place) == "19").count(), 1);
}

#[test]
fn a_network_past_the_limit_is_refused_with_the_limit() {
    let rows: String = (0..100_000).map(|node| format!("{node},{}\n", node + 1)).collect();
    let network = netatlas::read("path.csv", format!("source,target\n{rows}").as_bytes()).unwrap();
    let mut options = Options::default();
    options.layout = Layout::Districts;
    let error = netatlas::build(network, &options, |_| {}).err().unwrap().to_string();
    assert!(
        error.starts_with("path.csv: 100001 nodes") && error.contains("takes 100000 and 300000"),
        "{error}"
    );
}
