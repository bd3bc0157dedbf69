//! The guarantees of each layout, checked by brute force with exact predicates and none of the
//! library's geometry.

use std::collections::{HashMap, HashSet};

use netatlas::{Corners, Layout, Map, Place, Region};
use petgraph::unionfind::UnionFind;

use super::roads;

type Point = [f64; 2];

pub fn check(map: &Map) {
    if let Some(nesting) = map.nesting() {
        return super::nesting::check(map, nesting);
    }
    super::lettering::check(map);
    if map.options().layout != Layout::Atlas {
        edges_join_their_ends_and_pass_behind_no_label(map);
    }
    if matches!(map.options().layout, Layout::Labelled | Layout::Split) {
        return labels_are_inside_the_frame(map);
    }
    regions_hold_their_nodes(map);
    borders_never_cross_and_part_different_colours(map);
    if map.options().layout == Layout::Atlas {
        assert_eq!(map.places().len(), map.network().node_count());
        no_roads_cross(map);
        every_level_is_a_forest_of_whole_trees(map);
    } else {
        districts_fill_the_frame(map);
        labels_keep_off_the_borders(map);
    }
}

fn labels_are_inside_the_frame(map: &Map) {
    let [x0, y0, x1, y1] = map.frame();
    for place @ &Place { x, y, width, height, .. } in map.places() {
        let is_inside = x0 <= x - width / 2.0
            && x + width / 2.0 <= x1
            && y0 <= y - height / 2.0
            && y + height / 2.0 <= y1;
        assert!(is_inside, "{place:?} is not inside the frame");
    }
}

fn edges_join_their_ends_and_pass_behind_no_label(map: &Map) {
    let [x0, y0, x1, y1] = map.frame();
    for road in roads(map) {
        let (line, ends) = (map.line(road), [road.source, road.target]);
        assert_eq!([line[0], line[line.len() - 1]], ends.map(|end| at(&map.places()[end as usize])));
        assert!(line.iter().all(|[x, y]| (x0..=x1).contains(x) && (y0..=y1).contains(y)));
        for (_, place) in (0..).zip(map.places()).filter(|(index, _)| !ends.contains(index)) {
            assert!(!strikes(&line, bounds(place)), "{line:?} passes behind {place:?}");
        }
    }
}

pub fn bounds(&Place { x, y, width, height, .. }: &Place) -> [f64; 4] {
    [x - width / 2.0, y - height / 2.0, x + width / 2.0, y + height / 2.0]
}

/// Whether a line runs through a box, or touches it.
pub fn strikes(line: &[Point], [x0, y0, x1, y1]: [f64; 4]) -> bool {
    let diagonals = [[[x0, y0], [x1, y1]], [[x0, y1], [x1, y0]]];
    line.windows(2).any(|piece| diagonals.iter().any(|&diagonal| meet([piece[0], piece[1]], diagonal)))
}

/// Pairs of roads that meet and share no place.
pub fn crossings(map: &Map) -> u32 {
    let ends: Vec<[u32; 2]> = roads(map).map(|road| [road.source, road.target]).collect();
    let segment = |ends: [u32; 2]| ends.map(|end| at(&map.places()[end as usize]));
    let pairs = ends.iter().enumerate().flat_map(|(index, a)| ends[..index].iter().map(move |b| (a, b)));
    pairs.filter(|&(a, b)| !a.iter().any(|end| b.contains(end)) && meet(segment(*a), segment(*b))).count()
        as u32
}

pub fn at(place: &Place) -> Point {
    [place.x, place.y]
}

fn turn(a: Point, b: Point, c: Point) -> f64 {
    let [a, b, c] = [a, b, c].map(|[x, y]| robust::Coord { x, y });
    let area = robust::orient2d(a, b, c);
    if area == 0.0 { 0.0 } else { area.signum() }
}

/// Touching counts.
pub fn meet([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    (0..2).all(|k| a[k].min(b[k]) <= c[k].max(d[k]) && c[k].min(d[k]) <= a[k].max(b[k]))
        && turn(a, b, c) * turn(a, b, d) <= 0.0
        && turn(c, d, a) * turn(c, d, b) <= 0.0
}

/// Of segments that share no end.
fn assert_none_meet(mut segments: Vec<[Point; 2]>, what: &str) {
    let left = |segment: &[Point; 2]| segment[0][0].min(segment[1][0]);
    segments.sort_by(|a, b| left(a).total_cmp(&left(b)));
    for (index, one) in segments.iter().enumerate() {
        for other in segments[index + 1..].iter().take_while(|other| left(other) <= one[0][0].max(one[1][0]))
        {
            assert!(
                one.iter().any(|end| other.contains(end)) || !meet(*one, *other),
                "{what} {one:?} and {other:?} meet"
            );
        }
    }
}

fn no_roads_cross(map: &Map) {
    let segments =
        roads(map).map(|road| [road.source, road.target].map(|end| at(&map.places()[end as usize])));
    assert_none_meet(segments.collect(), "roads");
}

fn every_level_is_a_forest_of_whole_trees(map: &Map) {
    let level = |node: u32| map.places()[node as usize].level;
    let mut components = UnionFind::new(map.places().len());
    map.links().iter().for_each(|link| _ = components.union(link.source, link.target));
    let mut trees = UnionFind::new(map.places().len());
    for shown in 1..=map.level_reveals().len() as u8 {
        for road in roads(map).filter(|link| link.road.unwrap().level == shown) {
            assert!(level(road.source) <= shown && level(road.target) <= shown);
            assert!(trees.union(road.source, road.target), "a cycle on level {shown}");
        }
        let nodes = (0..map.places().len() as u32).filter(|&node| level(node) <= shown);
        let count =
            |sets: &UnionFind<u32>| nodes.clone().map(|node| sets.find(node)).collect::<HashSet<_>>().len();
        assert_eq!(count(&trees), count(&components), "level {shown} is in pieces");
    }
}

pub fn sides(region: &Region) -> impl Iterator<Item = [Point; 2]> {
    region.polygons.iter().flatten().flat_map(|ring| ring.windows(2).map(|side| [side[0], side[1]]))
}

pub fn holds(region: &Region, point: Point) -> bool {
    let passes = |[a, b]: &[Point; 2]| {
        (a[1] > point[1]) != (b[1] > point[1]) && (turn(*a, *b, point) > 0.0) == (b[1] > a[1])
    };
    sides(region).filter(passes).count() % 2 == 1
}

fn regions_hold_their_nodes(map: &Map) {
    let [x0, y0, x1, y1] = map.frame();
    for place in map.places() {
        assert!(x0 < place.x && place.x < x1 && y0 < place.y && place.y < y1);
        assert!(holds(&map.regions()[place.region as usize], at(place)), "{place:?} is outside its region");
    }
    if map.report().roles.cluster.is_none() {
        assert!(map.regions().iter().all(|region| region.polygons.len() == 1), "a country is in pieces");
    }
}

pub fn area(region: &Region) -> f64 {
    sides(region).map(|[a, b]| (a[0] * b[1] - a[1] * b[0]) / 2.0).sum()
}

fn districts_fill_the_frame(map: &Map) {
    let [x0, y0, x1, y1] = map.frame();
    assert!(map.regions().iter().all(|region| region.polygons.len() == 1 && region.polygons[0].len() == 1));
    let is_inside = |&[x, y]: &Point| (x0..=x1).contains(&x) && (y0..=y1).contains(&y);
    assert!(map.regions().iter().flat_map(sides).all(|side| side.iter().all(is_inside)));
    let share = map.regions().iter().map(area).sum::<f64>() / ((x1 - x0) * (y1 - y0));
    let least = if map.options().corners == Corners::Sharp { 0.9999 } else { 0.93 };
    assert!((least..1.0001).contains(&share), "the districts cover {share} of the frame");
}

fn labels_keep_off_the_borders(map: &Map) {
    for place in map.places() {
        let corner = |x: f64, y: f64| [place.x + x * place.width / 2.0, place.y + y * place.height / 2.0];
        let corners = [corner(-1.0, -1.0), corner(1.0, -1.0), corner(1.0, 1.0), corner(-1.0, 1.0)];
        for border in sides(&map.regions()[place.region as usize]) {
            assert!(
                (0..4).all(|k| !meet(border, [corners[k], corners[(k + 1) % 4]])),
                "{place:?} is on a border"
            );
        }
    }
}

fn borders_never_cross_and_part_different_colours(map: &Map) {
    if map.options().layout == Layout::Districts && map.options().corners == Corners::Round {
        // Each side of a border rounds its corners by itself, so their points differ by a rounding error.
        return map.regions().iter().for_each(|region| assert_none_meet(sides(region).collect(), "borders"));
    }
    assert_none_meet(map.regions().iter().flat_map(sides).collect(), "borders");
    let mut owners = HashMap::new();
    for region in map.regions() {
        for side in sides(region)
            .filter(|side| side[0] != side[1])
            .map(|side| side.map(|point| point.map(f64::to_bits)))
        {
            assert!(owners.insert(side, region.colour).is_none(), "two regions overlap");
            assert_ne!(owners.get(&[side[1], side[0]]), Some(&region.colour), "neighbours share a colour");
        }
    }
}
