//! Gives the edges between two nodes lines of their own where they differ, and draws loops.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use netatlas_model::{
    Link, Map, Place,
    geometry::{Point, Segment, heading, snap},
    map::{Strand, plate::reach_in_box},
    message::{Topic, counted},
    network::{EdgeLabels, Stroke},
    query,
};

use crate::routing::Obstacles;

/// More lines than this cannot be told apart. Edges then share one by their look, or else by their direction.
const MOST: usize = 6;
/// In pixels: between two strands, and the shares of that to try where a label is in the way.
const GAP: f64 = 17.0;
const SQUEEZES: [f64; 4] = [1.0, 0.7, 0.45, 0.25];
/// In pixels.
const PIECE: f64 = 5.0;
const MOST_PIECES: f64 = 60.0;
/// In pixels: half of a loop's length and of its width, and so the room that it needs.
const LOOP: Point = Point::new(17.0, 11.0);
pub const LOOP_ROOM: f64 = 2.0 * LOOP.x;
const LOOP_PIECES: u32 = 28;
const HEADINGS: u32 = 24;

/// The ranks of a link's edges, for each line that it needs. Invisible edges need none.
pub fn groups(map: &Map, labels: &EdgeLabels, link: &Link, edges: &[u32]) -> Vec<Vec<u32>> {
    let network = &map.network;
    let shown = (0..).zip(edges).map(|(rank, &edge)| (rank, &network.edges[edge as usize]));
    let shown = Vec::from_iter(shown.filter(|(_, edge)| !edge.attributes.has_style("invis")));
    // The edges of a reaction meet on its sides.
    if shown.len() < 2 || query::participation(map, link).is_some() {
        return Vec::from_iter((!shown.is_empty()).then(|| shown.iter().map(|&(rank, _)| rank).collect()));
    }
    let grouped = |[by_look, by_label]: [bool; 2]| {
        let (mut keys, mut groups) = (Vec::new(), Vec::<Vec<u32>>::new());
        for &(rank, edge) in &shown {
            let (is_reversed, mut heads) =
                (map.end_at(link, edge.source) != link.source, network.heads(edge));
            heads.rotate_left(is_reversed.into());
            let key = (
                network.directed && is_reversed && !edge.attributes.is_true("undirected"),
                by_look.then(|| (heads, Stroke::of(&edge.attributes))),
                by_label.then(|| Vec::from_iter(labels.texts(edge))),
            );
            match keys.iter().position(|known| *known == key) {
                Some(group) => groups[group].push(rank),
                None if keys.len() == MOST => return None,
                None => {
                    keys.push(key);
                    groups.push(vec![rank]);
                }
            }
        }
        Some(groups)
    };
    [[true; 2], [true, false], [false; 2]].into_iter().find_map(grouped).expect("there are two directions")
}

/// The roads must have their courses.
pub fn draw(map: &mut Map, obstacles: &Obstacles) {
    let Ok(labels) = EdgeLabels::of(&map.network, &map.options.roles) else { return };
    let (mut drawn, mut loops, mut sharing) = (Vec::new(), Vec::new(), 0);
    for (link, edges) in map.links.iter().zip(map.edges_by_link()) {
        let groups = groups(map, &labels, link, &edges);
        sharing += groups.iter().map(|group| group.len() - 1).sum::<usize>();
        match groups {
            groups if link.source == link.target => loops.push((link, groups)),
            groups if groups.len() > 1 => {
                drawn.push((link, side_by_side(map, obstacles, link, groups.len()), groups))
            }
            _ => {}
        }
    }
    // For each place, the lines that leave it.
    let mut around = vec![Vec::new(); map.places.len()];
    for link in map.links.iter().filter(|link| link.road.is_some() && !loops.is_empty()) {
        [link.source, link.target].iter().for_each(|&end| around[end as usize].push(link));
    }
    for (link, groups) in loops {
        let place = &map.places[link.source as usize];
        let own = around[link.source as usize]
            .iter()
            .map(|road| map.line(road).iter().copied().map(Point::from).collect());
        let (mut taken, mut lines) = (Vec::<Vec<Point>>::from_iter(own), Vec::new());
        for _ in &groups {
            lines.push(freest_loop(place, obstacles, &taken));
            taken.extend(lines.last().cloned());
        }
        drawn.push((link, lines, groups));
    }
    let strand = |(line, edges): (Vec<Point>, Vec<u32>)| Strand {
        edges,
        points: line.into_iter().map(|point| snap(point).to_array()).collect(),
        labels: Vec::new(),
    };
    let drawn = drawn.into_iter().filter(|(_, lines, _)| !lines.is_empty());
    let drawn = drawn.map(|(link, lines, groups)| {
        (map.link_key(link), lines.into_iter().zip(groups).map(strand).collect())
    });
    for (key, strands) in Vec::from_iter(drawn) {
        map.courses.entry(key).or_default().strands = strands;
    }
    map.report
        .renew(Topic::SharedLines, counted(sharing, "edge", "on the line of another: weights added up"));
}

/// On both sides of the link's course, or else on its free side, or else closer together.
fn side_by_side(map: &Map, obstacles: &Obstacles, link: &Link, count: usize) -> Vec<Vec<Point>> {
    let course = Vec::from_iter(map.line(link).iter().copied().map(Point::from));
    let length: f64 = course.windows(2).map(|piece| piece[0].distance(piece[1])).sum();
    // A split figure keeps its given positions, even where two are the same.
    if length == 0.0 {
        return vec![course; count];
    }
    // Each with its distance from the start.
    let mut stations = vec![(course[0], 0.0)];
    for piece in course.windows(2).map(|piece| Segment::new(piece[0], piece[1])) {
        let (before, parts) =
            (stations[stations.len() - 1].1, (piece.length() / PIECE.max(length / MOST_PIECES)).ceil());
        let shares = (1..=parts as u32).map(|part| f64::from(part) / parts);
        stations.extend(shares.map(|share| (piece.at(share), before + share * piece.length())));
    }
    let [source, target] = [link.source, link.target].map(|end| &map.places[end as usize]);
    let way = (target.position() - source.position()).normalize_or(Point::X);
    let borders = [border(source, way), border(target, -way)];
    let beside = |offset: f64| {
        let moved = |(at, &(point, distance)): (usize, &(Point, f64))| {
            let along = stations[(at + 1).min(stations.len() - 1)].0 - stations[at.saturating_sub(1)].0;
            // They part under the plates, and bow a little further in the middle.
            let parted = |distance: f64, border: f64| {
                libm::sin(FRAC_PI_2 * (distance / (border + offset.abs())).min(1.0))
            };
            let bow = 0.75 + 0.45 * libm::sin(PI * distance / length);
            let share =
                parted(distance, borders[0]).min(parted((length - distance).max(0.0), borders[1])) * bow;
            point + along.normalize_or_zero().perp() * offset * share
        };
        Vec::from_iter(stations.iter().enumerate().map(moved))
    };
    let middle = (count - 1) as f64 / 2.0;
    let bundles =
        SQUEEZES.into_iter().flat_map(|squeeze| [0.0, middle, -middle].map(|shift| (squeeze, shift)));
    let mut best = (usize::MAX, Vec::new());
    for (squeeze, shift) in bundles {
        let lines =
            Vec::from_iter((0..count).map(|strand| beside((strand as f64 - middle + shift) * GAP * squeeze)));
        let blocked = lines.iter().map(|line| obstacles.blocked_pieces(line)).sum();
        if blocked < best.0 {
            best = (blocked, lines);
        }
        if blocked == 0 {
            break;
        }
    }
    best.1
}

/// On the side of a place that has fewest labels and lines. Of equals, the upper.
fn freest_loop(place: &Place, obstacles: &Obstacles, taken: &[Vec<Point>]) -> Vec<Point> {
    let cost = |way: Point| {
        let hub = place.position() + way * (border(place, way) + LOOP.x);
        let nearness = |line: &Vec<Point>| {
            let distance = line
                .windows(2)
                .map(|piece| Segment::new(piece[0], piece[1]).distance_squared(hub))
                .fold(f64::MAX, f64::min);
            LOOP_ROOM / (distance.sqrt() + LOOP.y)
        };
        // Its label needs room beyond it.
        let beyond = [place.position(), hub + way * 2.0 * LOOP_ROOM, place.position()];
        let blocked = 8 * obstacles.blocked_pieces(&loop_at(place, way)) + obstacles.blocked_pieces(&beyond);
        blocked as f64
            + taken.iter().map(|line| nearness(line).powi(2)).sum::<f64>()
            + 0.05 * way.y
            + 0.3 * (way.x * way.y).abs()
    };
    let ways = (0..HEADINGS)
        .map(|step| heading(TAU * f64::from(step) / f64::from(HEADINGS)))
        .map(|way| (cost(way), way));
    loop_at(place, ways.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(Point::NEG_Y, |(_, way)| way))
}

/// Most of an ellipse that reaches a little under the plate, from the middle of the place and back to it.
fn loop_at(place: &Place, way: Point) -> Vec<Point> {
    let hub = place.position() + way * (border(place, way) + 0.55 * LOOP.x);
    let point = |piece: u32| {
        hub + way.rotate(heading(0.78 * PI * (2.0 * f64::from(piece) / f64::from(LOOP_PIECES) - 1.0)) * LOOP)
    };
    [place.position()].into_iter().chain((0..=LOOP_PIECES).map(point)).chain([place.position()]).collect()
}

/// How far its plate reaches that way.
fn border(place: &Place, way: Point) -> f64 {
    let half = place.size() / 2.0;
    place.plate.map_or_else(|| reach_in_box(half, 0.0, way), |plate| plate.reach(half, way))
}
