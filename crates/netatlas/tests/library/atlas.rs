//! What makes an atlas good, beyond its guarantees.

use netatlas::{Map, Options, Place, Preference};
use petgraph::unionfind::UnionFind;
use proptest::prelude::*;

use crate::common::{Draft, distance, file, roads, seeded, watched};

fn greatest_degree(map: &Map) -> usize {
    let mut degrees = vec![0; map.places().len()];
    roads(map).flat_map(|road| [road.source, road.target]).for_each(|end| degrees[end as usize] += 1);
    degrees.into_iter().max().unwrap()
}

/// The root mean square of the roads' relative length errors.
fn length_error(map: &Map) -> f64 {
    let errors = roads(map)
        .map(|link| (distance(map, link.source, link.target) / link.road.unwrap().length - 1.0).powi(2));
    (errors.sum::<f64>() / roads(map).count() as f64).sqrt()
}

fn fill(map: &Map) -> f64 {
    let [x0, y0, x1, y1] = map.frame();
    map.places().iter().map(|place| place.width * place.height).sum::<f64>() / ((x1 - x0) * (y1 - y0))
}

/// The cost of the cheapest tree over the first `terminals` nodes, by trying every set of others.
fn optimum(map: &Map, terminals: usize) -> f64 {
    let mut links = map.links().to_vec();
    links.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    let cost = |others: u32| {
        let used = others << terminals | ((1 << terminals) - 1);
        let mut sets = UnionFind::new(map.places().len());
        let within = links.iter().filter(|link| used >> link.source & used >> link.target & 1 == 1);
        let tree: Vec<_> = within.filter(|link| sets.union(link.source, link.target)).collect();
        (tree.len() as u32 + 1 == used.count_ones()).then(|| tree.iter().map(|link| 1.0 / link.weight).sum())
    };
    (0..1 << (map.places().len() - terminals)).filter_map(cost).fold(f64::INFINITY, f64::min)
}

#[test]
fn the_top_level_is_nearly_the_cheapest_tree() {
    let ratio = |seed: u64| {
        let mut rng = fastrand::Rng::with_seed(seed);
        // The terminals are joined through the other nodes alone, which is the hard case.
        let edges: Vec<_> =
            (0..48).map(|k| (k % 16, if (6..15).contains(&k) { k + 1 } else { rng.usize(6..16) })).collect();
        let draft = Draft::new(16, edges).with_edge("weight", |_| 1.0 / f64::from(rng.u8(5..15)));
        let map = draft
            .with_node("level", |node| if node < 6 { 1 } else { 2 })
            .map_with(|options| (options.max_degree, options.prefer) = (Some(0), Preference::Lengths));
        let top = roads(&map).filter(|link| link.road.unwrap().level == 1);
        top.map(|link| 1.0 / link.weight).sum::<f64>() / optimum(&map, 6)
    };
    let ratios: Vec<f64> = (0..40).map(ratio).collect();
    assert!(ratios.iter().all(|ratio| (0.9999..1.12).contains(ratio)), "{ratios:?}");
    assert!(ratios.iter().sum::<f64>() / 40.0 < 1.01, "{ratios:?}");
}

#[test]
fn the_top_level_finds_a_junction_that_lies_on_no_shortest_path() {
    // Twelve terminals in a ring of cost 3 a link, each with an arm of cost 2 to a junction. So any two are nearer
    // to each other than by way of it. An arm is one link, or two.
    for steps in [1, 2] {
        let arm =
            |end: usize| if steps == 1 { vec![(end, 12)] } else { vec![(end, 13 + end), (13 + end, 12)] };
        let edges = (0..12).map(|node| (node, (node + 1) % 12)).chain((0..12).flat_map(arm));
        let draft = Draft::new(25, edges).with_node("level", |node| if node < 12 { 1 } else { 2 });
        let draft =
            draft.with_edge("weight", |edge| if edge < 12 { 1.0 / 3.0 } else { f64::from(steps) / 2.0 });
        let map = draft.map_with(|options| options.prefer = Preference::Lengths);
        let top = roads(&map).filter(|link| link.road.unwrap().level == 1);
        assert_eq!(top.map(|link| 1.0 / link.weight).sum::<f64>(), 24.0, "{steps}");
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn a_hub_keeps_to_the_limit_while_other_edges_can_serve(rim in 30..120_usize, limit in 3..10_u32, seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let wheel = Draft::new(rim + 1, (1..=rim).flat_map(|node| [(0, node), (node, node % rim + 1)]));
        let wheel = wheel.with_edge("weight", |edge| if edge % 2 == 0 { 100 } else { 1 });
        let wheel = wheel.with_node("weight", |node| if node == 0 { 2.0 } else { rng.f64() });
        prop_assert!(greatest_degree(&wheel.map_with(|options| options.max_degree = Some(limit))) <= limit as usize);
        prop_assert_eq!(greatest_degree(&wheel.map_with(|options| options.max_degree = Some(0))), rim);
    }
}

#[test]
fn a_hub_exceeds_the_limit_rather_than_lose_a_node() {
    let star = Draft::new(60, (1..60).map(|node| (0, node)).chain([(1, 2)]));
    assert_eq!(greatest_degree(&star.map_with(|options| options.max_degree = Some(4))), 58);
}

#[test]
fn the_heaviest_nodes_are_on_top_and_show_first() {
    let map = Draft::towns(4, 50).with_node("weight", |node| node).map();
    assert!(map.places()[190..].iter().all(|place| place.level == 1));
    assert!(map.places()[..199].iter().all(|place| place.reveal > map.places()[199].reveal));
}

#[test]
fn repeated_edges_add_up_and_the_weakest_link_of_a_triangle_is_no_road() {
    let map = Draft::new(3, [(0, 1), (1, 2), (2, 0), (1, 0)])
        .with_edge("weight", |edge| [2, 4, 3, 2][edge])
        .map_with(|options| options.levels = Some(1));
    let links: Vec<_> = map.links().iter().map(|link| (link.weight, link.road.is_some())).collect();
    assert_eq!(links, [(4.0, true), (3.0, false), (4.0, true)]);
}

#[test]
fn each_preference_wins_on_its_own_measure() {
    let draft = Draft::towns(12, 100).with_edge("length", |edge| 2 + edge % 2);
    let [lengths, balanced, compact] = [Preference::Lengths, Preference::Balanced, Preference::Compact]
        .map(|prefer| draft.map_with(|options| options.prefer = prefer));
    assert!(
        length_error(&lengths) < length_error(&balanced) && length_error(&balanced) < length_error(&compact)
    );
    assert!(fill(&lengths) < fill(&balanced) && fill(&balanced) < fill(&compact));
    assert!(
        length_error(&balanced) < 0.12 && fill(&balanced) > 0.11,
        "{} {}",
        length_error(&balanced),
        fill(&balanced)
    );
}

#[test]
fn given_lengths_are_drawn_in_proportion() {
    let map = Draft::new(3, [(0, 1), (1, 2)]).with_edge("length", |edge| [2, 3][edge]).map();
    let ratio = distance(&map, 1, 2) / distance(&map, 0, 1);
    assert!((ratio - 1.5).abs() < 0.1, "{ratio}");
}

#[test]
fn the_tree_stays_inside_the_users_clusters() {
    let grid =
        (0..144).flat_map(|node| [(node, (node + 12) % 144), (node, node - node % 12 + (node + 1) % 12)]);
    let map =
        Draft::new(144, grid).with_node("cluster", |node| ["west", "middle", "east"][node % 12 / 4]).map();
    let country = |node: u32| &map.regions()[map.places()[node as usize].region as usize].label;
    assert_eq!([0, 5, 11].map(country), ["west", "middle", "east"]);
    assert!(roads(&map).filter(|road| country(road.source) != country(road.target)).count() <= 3);
}

#[test]
fn thousands_of_isolated_nodes_are_one_archipelago() {
    let map = Draft::new(2100, (1..100).map(|node| (node / 3, node))).map();
    let archipelagos: Vec<_> =
        map.regions().iter().map(|region| region.islets.len()).filter(|&count| count > 0).collect();
    assert_eq!(archipelagos, [2000]);
    assert!(map.regions().len() < 10 && fill(&map) > 0.1);
}

#[test]
fn text_among_numbers_is_an_error_that_names_its_file_and_place() {
    let error = |files: &[(&str, &[u8])]| {
        let network = netatlas::read_with(files, &Default::default()).unwrap();
        netatlas::build(network, &Options::default(), |_| {}).unwrap_err().to_string()
    };
    assert_eq!(
        error(&[("a.csv", b"source,target,weight\nx,y,2\ny,z,heavy\n")]),
        r#"a.csv: line 3: expected a number for weight, found "heavy"; correct it, or give Roles::edge_weight another attribute or ''"#
    );
    assert!(
        error(&[("a.csv", b"from,to\nx,y"), ("n.csv", b"id,level\nx,1\n\ny,top")])
            .starts_with("n.csv: line 4: expected a number")
    );
    assert!(
        error(&[("a.dot", b"graph { x [weight=1]; y [weight=big] }")])
            .starts_with(r#"a.dot: node "y": expected a number"#)
    );
}

#[test]
fn a_role_can_be_given_to_any_attribute_that_exists() {
    let draft = Draft::new(2, [(0, 1)]).with_node("Title", |node| ["one", "two"][node]);
    assert_eq!(draft.map_with(|options| options.roles.label = Some("title".into())).places()[1].label, "two");
    let mut roles = netatlas::Roles::default();
    roles.weight = Some("size".into());
    let error = draft.network().report(&roles).unwrap_err().to_string();
    assert!(error.starts_with(r#"draft.json: no node has the attribute "size" (they have: "#), "{error}");
}

#[test]
fn numbered_nodes_take_the_one_attribute_that_plainly_names_them() {
    let label = |nodes: &str| {
        let files = [("e.csv", &b"source,target\n1,2\n2,3\n"[..]), ("n.csv", nodes.as_bytes())];
        netatlas::read_with(&files, &Default::default())
            .unwrap()
            .report(&Default::default())
            .unwrap()
            .roles
            .label
    };
    assert_eq!(label("id,page_name,team_name\n1,A,x\n2,B,x\n3,C,x\n").as_deref(), Some("page_name"));
    assert_eq!(label("id,first_name,last_name\n1,A,x\n2,B,y\n3,C,z\n"), None);
    assert_eq!(label("id,title\n1,A\n2,B\n3,C\nOslo,D\n"), None);
}

#[test]
fn weights_that_are_declared_distances_make_short_edges_strong() {
    let draft = Draft::new(3, [(0, 1), (1, 2), (2, 0)]).with_edge("weight", |edge| [2, 4, 50][edge]);
    let map = draft.map_with(|options| options.roles.distance = Some("weight".into()));
    let drawn: Vec<_> = roads(&map).map(|link| (link.weight, link.road.unwrap().length)).collect();
    assert_eq!((drawn[0].0, drawn[1].0), (0.5, 0.25));
    assert!((drawn[1].1 / drawn[0].1 - 2.0).abs() < 0.01);
}

#[test]
fn every_repair_is_reported() {
    let weights = [Some(2), None, Some(0), Some(-1), Some(1)];
    let draft =
        Draft::new(3, [(0, 1), (1, 0), (1, 2), (2, 0), (2, 2)]).with_edge("weight", |edge| weights[edge]);
    let expected = [
        "1 edge without a weight: counted as 1",
        "2 edges with a zero or negative weight: the weakest in the layout and in routes",
        "1 edge between nodes that are already linked: weights added up",
        "1 loop from a node to itself: kept but not drawn",
    ];
    assert_eq!(draft.map().report().notes, expected);
}

#[test]
fn progress_only_rises_and_ends_at_one() {
    let mut steps = Vec::new();
    netatlas::build(Draft::towns(3, 40).network(), &Options::default(), |step| {
        steps.push((step.stage, step.done))
    })
    .unwrap();
    assert!(steps.is_sorted() && steps[0].1 == 0.0 && steps[steps.len() - 1].1 == 1.0, "{steps:?}");
}

#[test]
fn a_large_atlas_shows_its_top_levels_as_they_form_and_ends_the_same() {
    let draft = Draft::new(11_000, (1..11_000).map(|node| (node, (node - 1) / 3)));
    let mut previews: Vec<Vec<Place>> = Vec::new();
    let note = |map: &Map| previews.push(map.places().to_vec());
    let map = watched(draft.network(), &Options::default(), note);

    assert!(previews.len() >= 2 && previews.is_sorted_by_key(Vec::len));
    assert!(previews[0].len() < previews[previews.len() - 1].len());
    for shown in previews {
        let deepest = shown.iter().map(|place| place.level).max();
        let top = map.places().iter().filter(|place| Some(place.level) <= deepest);
        assert!(top.map(|place| &place.label).eq(shown.iter().map(|place| &place.label)));
    }
    assert!(file(&map) == file(&draft.map()));
}
