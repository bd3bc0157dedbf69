use netatlas::{Layout, Map, Options, SplitRule};
use proptest::{prelude::*, sample::select};

use crate::common::{Draft, at, check, crossings, drawn_pairs, file, meet, roads, seeded};

fn options(adjust: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    options.layout = Layout::Split;
    adjust(&mut options);
    options
}

fn split(draft: &Draft, adjust: impl FnOnce(&mut Options)) -> Map {
    netatlas::build(draft.network(), &options(adjust), |_| {}).unwrap()
}

/// On random points of a square grid. A coarse one makes nodes collinear and coincident.
fn scattered(nodes: usize, edges: usize, grid: u32, side: f64, seed: u64) -> Draft {
    let mut rng = fastrand::Rng::with_seed(seed);
    let draft =
        Draft::new(nodes, (0..edges).map(|_| (rng.usize(..nodes), rng.usize(..nodes))).collect::<Vec<_>>());
    let mut along = |_| rng.u32(..grid) * (1200 / grid);
    draft
        .with_node("x", &mut along)
        .with_node("y", along)
        .with_node("width", |_| side)
        .with_node("height", |_| side)
}

fn complete(nodes: usize) -> Draft {
    let angle = |node: usize| node as f64 * std::f64::consts::TAU / nodes as f64;
    let draft = Draft::new(nodes, (0..nodes).flat_map(|a| (0..a).map(move |b| (a, b))));
    draft.with_node("x", |node| 400.0 * angle(node).cos()).with_node("y", |node| 400.0 * angle(node).sin())
}

/// Over all pairs of spots on a grid and all divisions of the place's edges: the fewest crossings that those
/// edges can have, and the most of them that can cross no other node's.
fn brute_force(map: &Map, place: u32) -> (usize, usize) {
    let point = |place: u32| at(&map.places()[place as usize]);
    let (own, others): (Vec<_>, Vec<_>) =
        roads(map).map(|road| [road.source, road.target]).partition(|ends| ends.contains(&place));
    let neighbours: Vec<u32> = own.iter().map(|[a, b]| a + b - place).collect();
    let [x0, y0, x1, y1] = map.frame();
    let grid = (1..18).flat_map(|x| {
        (1..18).map(move |y| [x0 + (x1 - x0) * f64::from(x) / 18.01, y0 + (y1 - y0) * f64::from(y) / 18.01])
    });
    let toll = |spot, far: u32| {
        others.iter().filter(|ends| !ends.contains(&far) && meet([spot, point(far)], ends.map(point))).count()
    };
    let spots: Vec<([f64; 2], Vec<usize>)> =
        grid.map(|spot| (spot, neighbours.iter().map(|&far| toll(spot, far)).collect())).collect();
    let (mut fewest, mut most_free) = (usize::MAX, 0);
    for (rank, first) in spots.iter().enumerate() {
        for second in &spots[..rank] {
            let least = || first.1.iter().zip(&second.1).map(|(a, b)| *a.min(b));
            most_free = most_free.max(least().filter(|&toll| toll == 0).count());
            let divisions = if least().sum::<usize>() < fewest { 1..(1 << own.len()) - 1 } else { 0..0 };
            for division in divisions {
                let (left, right): (Vec<usize>, Vec<usize>) =
                    (0..own.len()).partition(|arm| division >> arm & 1 == 0);
                let line = |spot, arm: usize| [spot, point(neighbours[arm])];
                let mutual = left
                    .iter()
                    .flat_map(|&a| right.iter().filter(move |&&b| meet(line(first.0, a), line(second.0, b))));
                let tolls =
                    left.iter().map(|&arm| first.1[arm]).chain(right.iter().map(|&arm| second.1[arm]));
                fewest = fewest.min(tolls.sum::<usize>() + mutual.count());
            }
        }
    }
    (fewest, most_free)
}

/// For each edge at a copy of the node, its crossings with the edges of other nodes, and then all crossings at them.
fn tolls(map: &Map, node: &str) -> (Vec<usize>, usize) {
    let point = |place: u32| at(&map.places()[place as usize]);
    let is_own = |ends: &[u32; 2]| ends.iter().any(|&end| map.original(end) == node);
    let (own, others): (Vec<_>, Vec<_>) = roads(map).map(|road| [road.source, road.target]).partition(is_own);
    let count = |a: &[u32; 2], among: &[[u32; 2]]| {
        among
            .iter()
            .filter(|b| !a.iter().any(|end| b.contains(end)) && meet(a.map(point), b.map(point)))
            .count()
    };
    let tolls: Vec<usize> = own.iter().map(|edge| count(edge, &others)).collect();
    let all = tolls.iter().sum::<usize>() + own.iter().map(|edge| count(edge, &own)).sum::<usize>() / 2;
    (tolls, all)
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn crossings_fall_nothing_else_moves_and_merging_the_copies_gives_back_the_input(
        nodes in 4..24_usize,
        grid in select(vec![2, 3, 5, 1200]),
        rule in select(vec![SplitRule::Crossings, SplitRule::Sight]),
        seed in 0..1000_u64,
    ) {
        let draft = scattered(nodes, 2 * nodes, grid, 12.0, seed);
        let [whole, map] = [0, 5].map(|splits| split(&draft, |own| (own.splits, own.rule) = (Some(splits), rule)));
        let counts = map.crossings_by_split();
        prop_assert!(counts.is_sorted_by(|before, after| after < before));
        prop_assert_eq!(map.places().len(), nodes + counts.len() - 1);
        let opened = Map::from_json("figure.json", &file(&map)).unwrap();
        for (splits, &count) in counts.iter().enumerate() {
            let step = opened.with_first_splits(splits);
            prop_assert_eq!(crossings(&step), count);
            prop_assert_eq!(drawn_pairs(&step), draft.pairs());
            for (place, index) in step.places().iter().zip(0..).filter(|&(_, index)| step.copies(index).len() == 1) {
                prop_assert_eq!(at(place), at(&whole.places()[whole.find(step.id(index)).unwrap() as usize]));
            }
        }
        let merged = opened.with_first_splits(0);
        prop_assert!(merged.places() == whole.places() && merged.links() == whole.links());
        if !map.report().notes.iter().any(|note| note.ends_with("their labels overlap")) {
            check(&map);
        }
    }

    #[test]
    fn no_pair_of_spots_on_a_grid_does_better(seed in 0..1000_u64) {
        let draft = scattered(9, 22, 1200, 0.5, seed);
        let whole = split(&draft, |own| own.splits = Some(0));
        let place = (0..9).max_by_key(|&place| tolls(&whole, whole.id(place)).1).unwrap();
        let (fewest, most_free) = brute_force(&whole, place);
        let by = |rule| tolls(&split(&draft, |own| (own.split, own.rule) = (vec![place.to_string()], rule)), whole.id(place));
        prop_assert!(by(SplitRule::Crossings).1 <= fewest);
        prop_assert!(by(SplitRule::Sight).0.iter().filter(|&&toll| toll == 0).count() >= most_free);
    }
}

#[test]
fn it_stops_at_half_at_a_share_or_when_nothing_helps() {
    let counts = |resolve| split(&complete(8), |own| own.resolve = resolve).crossings_by_split();
    assert!(matches!(counts(None)[..], [70, .., 36..70, 0..=35]));
    assert!(matches!(counts(Some(0.9))[..], [70, .., 8..70, 0..=7]));
    let all: Vec<String> = (0..8).map(|node| node.to_string()).collect();
    assert_eq!(split(&complete(8), |own| own.keep_whole = all).crossings_by_split(), [70]);
}

#[test]
fn the_user_names_nodes_to_split_or_to_leave_whole() {
    let copies = |map: &Map, id| map.copies(map.find(id).unwrap()).len();
    let named = split(&complete(7), |own| own.split = vec!["place 3".into()]);
    assert_eq!((copies(&named, "3"), named.places().len()), (2, 8));
    assert_eq!(copies(&named.with_split(named.find("3#2").unwrap()).unwrap(), "3"), 3);
    let spared =
        split(&complete(7), |own| own.keep_whole = ["0", "1", "2", "3", "4"].map(String::from).into());
    assert!(spared.places().len() > 7 && ["0", "1", "2", "3", "4"].iter().all(|id| copies(&spared, id) == 1));

    let leaf = split(&Draft::new(2, [(0, 1)]), |own| own.split = vec!["1".into()]);
    assert_eq!(leaf.report().notes, ["\"place 1\" cannot be split: it has fewer than two edges"]);
}

#[test]
fn a_labelled_figure_is_split_as_it_stands_and_can_be_laid_out_afresh() {
    let labelled = Draft::towns(2, 12).map_with(|own| own.layout = Layout::Labelled);
    let dragged = labelled.with_moved(&[0], [200.0, 90.0]).unwrap().with_labels(&[1], false).unwrap();
    let map = dragged.rebuild(&options(|_| {}), |_| {}).unwrap();
    check(&map);
    assert!(map.places().len() > 24 && map.with_first_splits(0).places() == dragged.places());

    let fresh = dragged.rebuild(&options(|own| own.relayout = true), |_| {}).unwrap();
    check(&fresh);
    assert_eq!((fresh.places().len(), drawn_pairs(&fresh)), (map.places().len(), drawn_pairs(&map)));
    assert_eq!(fresh.crossings_by_split(), [crossings(&fresh)]);
}

#[test]
fn positions_in_a_unit_square_grow_until_the_labels_have_room() {
    let map = split(
        &Draft::new(4, [(0, 3), (1, 2)]).with_node("x", |node| node % 2).with_node("y", |node| node / 2),
        |_| {},
    );
    check(&map);
    assert!(map.report().notes[0].starts_with("positions multiplied by"));
}

#[test]
fn a_file_whose_splits_do_not_match_its_copies_is_refused() {
    let mut saved: serde_json::Value = serde_json::from_slice(&file(&split(&complete(6), |_| {}))).unwrap();
    saved["splits"][0]["copy"] = 7.into();
    let error = Map::from_json("k6.json", saved.to_string().as_bytes()).unwrap_err();
    assert_eq!(error.to_string(), "k6.json: the map file is damaged: its splits do not match its copies");
}

#[test]
fn a_large_network_is_sent_to_the_atlas() {
    let error = netatlas::build(Draft::new(1001, []).network(), &options(|_| {}), |_| {}).unwrap_err();
    assert!(error.to_string().ends_with("the atlas layout is made for large networks"));
}
