use netatlas::{Layout, Map, Options};
use proptest::prelude::*;

use crate::common::{Draft, at, check, distance, networks_of_any_size, seeded};

fn following(x: &str, y: &str) -> impl FnOnce(&mut Options) {
    move |options| (options.roles.x, options.roles.y) = (Some(x.into()), Some(y.into()))
}

/// Node `i` is in column `i % 12` and row `i / 12`.
fn grid() -> Draft {
    let across = (0..144).filter(|node| node % 12 > 0).map(|node| (node - 1, node));
    Draft::new(144, across.chain((12..144).map(|node| (node - 12, node))))
}

/// The share of the pairs of nodes, so many apart in the grid, whose second is further along an axis.
fn onward(map: &Map, step: usize, axis: usize) -> f64 {
    let pairs = Vec::from_iter((0..144 - step).filter(|node| node % 12 + step % 12 < 12));
    let along = |node: usize| at(&map.places()[node])[axis];
    pairs.iter().filter(|&&node| along(node + step) > along(node)).count() as f64 / pairs.len() as f64
}

#[test]
fn north_is_up_and_the_pacific_stays_whole() {
    let draft = grid().with_node("lon", |node| (170 + 2 * (node % 12) as i32 + 180) % 360 - 180);
    let draft = draft.with_node("lat", |node| 2 * (node / 12));
    let map = draft.map_with(following("lon", "lat"));
    assert_eq!((onward(&map, 2, 0), onward(&map, 24, 1)), (1.0, 0.0));
    let offer =
        r#"the nodes have positions, which the atlas follows with Roles::x = "lon", Roles::y = "lat""#
            .to_owned();
    assert!(draft.map().report().notes.contains(&offer) && !map.report().notes.contains(&offer));
}

#[test]
fn a_node_without_a_position_goes_among_its_neighbours_and_one_without_links_stays() {
    let mut draft =
        grid().with_node("x", |node| (node != 65).then_some(node % 12)).with_node("y", |node| node / 12);
    draft.edges.retain(|edge| edge["source"] != "100" && edge["target"] != "100");
    let map = draft.map_with(following("x", "y"));
    assert!(map.report().notes.contains(&"1 node without a usable position: put near linked nodes".into()));
    let (pinned, spacing) = (map.with_pin(143, Some(1)).unwrap(), distance(&map, 0, 11) / 11.0);
    check(&pinned);
    for map in [map, pinned] {
        assert_eq!(onward(&map, 36, 1), 1.0);
        assert!(distance(&map, 65, 66).max(distance(&map, 100, 101)) < 2.5 * spacing);
    }
}

#[test]
fn an_update_keeps_the_places_and_puts_a_new_one_where_its_position_says() {
    let mut draft = grid().with_node("x", |node| node % 12).with_node("y", |node| node / 12);
    let map = draft.map_with(following("x", "y"));
    let update = |draft: &Draft| map.update(draft.network(), &Options::default(), |_| {}).unwrap();
    assert!(map.places().iter().map(at).eq(update(&draft).places().iter().map(at)));

    draft.nodes.push(serde_json::json!({ "id": "new", "x": 2.5, "y": 8.5 }));
    let next = update(&draft);
    check(&next);
    assert!(distance(&next, 144, 98) < 2.0 * distance(&map, 0, 11) / 11.0);
    assert!(map.places().iter().zip(next.places()).filter(|(a, b)| at(a) == at(b)).count() > 100);
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn the_guarantees_hold_on_any_positions(nodes in 2..120_usize, density in 0.0..2.0_f64, spread in 0..4_i32, seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        // From a few spots that many share, to a crowd with far strays.
        let mut any = |_| (rng.u8(..) > 20).then(|| (3.0 / (rng.f64() + 1e-3).powi(spread).max(1e-8) * rng.f64()).round());
        let draft = Draft::random(nodes, (nodes as f64 * density) as usize, seed).with_node("x", &mut any).with_node("y", &mut any);
        let map = draft.map_with(following("x", "y"));
        check(&map.with_pin(1, Some(1)).unwrap());
        let fewer = Draft { edges: draft.edges.iter().skip(3).cloned().collect(), ..draft };
        check(&map.update(fewer.network(), &Options::default(), |_| {}).unwrap());
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn the_guarantees_hold_on_positions_at_any_size(draft in networks_of_any_size(), noise in 0.0..200.0_f64, seed: u64) {
        let (map, mut rng) = (draft.map(), fastrand::Rng::with_seed(seed));
        let draft = draft.with_node("x", |node| map.places()[node].x + noise * rng.f64());
        draft.with_node("y", |node| map.places()[node].y + noise * rng.f64()).map_with(following("x", "y"));
    }
}

#[test]
fn positions_may_be_as_tiny_as_numbers_get() {
    for unit in [1e-12, 1e-160, 1e-301, 5e-324] {
        let draft = grid()
            .with_node("x", |node| unit * (node % 12) as f64)
            .with_node("y", |node| unit * (node / 12) as f64);
        for layout in [Layout::Atlas, Layout::Labelled] {
            let map = draft.map_with(|options| {
                options.layout = layout;
                following("x", "y")(options);
            });
            assert!(onward(&map, 1, 0) > 0.9 && onward(&map, 12, 1) > 0.9, "{unit}");
        }
    }
}
