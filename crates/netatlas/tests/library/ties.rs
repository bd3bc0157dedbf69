//! The trees that join the copies of a node.

use std::collections::HashMap;

use netatlas::Map;
use netatlas_model::query::tie;
use petgraph::unionfind::UnionFind;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::seeded;

type Point = [f64; 2];

/// How deep a tie may cut into a box: it has to pass between two that touch.
const GRAZE: f64 = 0.05;

/// A label of any size in each cell of a grid, but for the first, which holds the region's name. With a
/// `fill` of 1 they all touch. `copies` of them belong to the node of place 0.
fn grid(columns: usize, rows: usize, copies: usize, fill: f64, seed: u64) -> Map {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut cells: Vec<usize> = (1..columns * rows).collect();
    rng.shuffle(&mut cells);
    let node = |(index, cell): (usize, usize)| {
        let [(x, width), (y, height)] =
            [(cell % columns, 120.0), (cell / columns, 40.0)].map(|(at, step)| {
                let size = step * (fill + (1.0 - fill) * rng.f64());
                (at as f64 * step + size / 2.0 + (step - size) * rng.f64(), size)
            });
        json!({
            "id": index.to_string(), "original": (index < copies).then_some("water"), "label": "label",
            "x": x, "y": y, "width": width, "height": height, "font_size": 12,
            "level": 1, "weight": 1, "reveal": 1, "region": "all",
        })
    };
    let banner = json!({
        "text": "ALL", "x": 60, "y": 20, "width": 120, "height": 40, "font_size": 12, "reveal": 1, "until": 9,
    });
    let mut file: Value =
        serde_json::from_slice(&crate::common::file(&crate::common::Draft::new(1, []).map())).unwrap();
    file["frame"] = json!([0, 0, columns * 120, rows * 40]);
    file["nodes"] = cells.into_iter().enumerate().map(node).collect();
    file["regions"][0]["id"] = "all".into();
    file["regions"][0]["banner"] = banner;
    Map::from_json("grid.json", file.to_string().as_bytes()).unwrap()
}

fn check_is_a_tree_on_all_copies(map: &Map, place: u32, lines: &[Vec<Point>]) {
    let centre = |copy: u32| [map.places()[copy as usize].x, map.places()[copy as usize].y];
    let mut numbers = HashMap::new();
    let mut number = |point: Point| {
        let next = numbers.len();
        *numbers.entry(point.map(f64::to_bits)).or_insert(next)
    };
    let copies = map.copies(place).map(|copy| number(centre(copy))).count();
    let ends: Vec<_> = lines.iter().map(|line| [line[0], line[line.len() - 1]].map(&mut number)).collect();
    let mut parts = UnionFind::new(numbers.len());
    assert!(ends.iter().all(|&[a, b]| parts.union(a, b)), "the tie has a cycle");
    assert_eq!(ends.len() + 1, numbers.len(), "the tie is in pieces");
    for fork in copies..numbers.len() {
        assert!(ends.as_flattened().iter().filter(|&&end| end == fork).count() > 2, "a line leads nowhere");
    }
}

fn check_strikes_no_label(map: &Map, place: u32, lines: &[Vec<Point>]) {
    let others = map.places().iter().zip(0..).filter(|(_, other)| !map.copies(place).contains(other));
    let banners = map.regions().iter().filter_map(|region| region.banner.as_ref());
    let boxes: Vec<_> = others
        .map(|(other, _)| ([other.x, other.y], [other.width, other.height]))
        .chain(banners.map(|banner| ([banner.x, banner.y], [banner.width, banner.height])))
        .collect();
    for step in lines.iter().flat_map(|line| line.windows(2)) {
        let struck = boxes.iter().find(|&&(centre, size)| strikes(step[0], step[1], centre, size));
        assert_eq!(struck, None, "by {step:?}");
    }
}

/// By Liang and Barsky's clipping.
fn strikes(from: Point, to: Point, centre: Point, size: Point) -> bool {
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for axis in 0..2 {
        let [a, b] = [-1.0, 1.0].map(|side| {
            (centre[axis] + side * (size[axis] / 2.0 - GRAZE) - from[axis]) / (to[axis] - from[axis])
        });
        (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
    }
    enter < leave
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_tie_is_a_tree_that_joins_all_copies_and_strikes_no_label(
        columns in 3..14_usize,
        rows in 1..14_usize,
        copies in 2..40_usize,
        fill in prop_oneof![Just(1.0), 0.1..1.0],
        lane in 0..7_u8,
        seed: u64,
    ) {
        let map = grid(columns, rows, copies, fill, seed);
        let lines = tie(map.model(), 0, lane);
        check_is_a_tree_on_all_copies(&map, 0, &lines);
        check_strikes_no_label(&map, 0, &lines);
    }
}

#[test]
fn a_thousand_copies_among_twelve_thousand_places_are_joined() {
    let map = grid(80, 150, 1000, 0.3, 1);
    check_is_a_tree_on_all_copies(&map, 0, &tie(map.model(), 0, 0));
}

#[test]
fn every_copy_has_the_same_tie_and_a_node_without_copies_has_none() {
    let map = grid(8, 8, 5, 0.3, 1);
    assert_eq!(tie(map.model(), 0, 0), tie(map.model(), 4, 0));
    assert!(tie(map.model(), 5, 0).is_empty());
}

#[test]
fn lanes_meet_only_at_the_copies() {
    let map = grid(12, 12, 2, 0.3, 1);
    let [middle, beside] = [0, 1].map(|lane| tie(map.model(), 0, lane).concat());
    assert_eq!(middle.iter().filter(|point| beside.contains(point)).count(), 2);
}
