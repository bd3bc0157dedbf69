//! Finds a spot for a node that is new, or that cannot stay where it is.

use netatlas_model::{
    geometry::{Point, Segment, heading, snap, sunflower},
    network::{Arc, Weighted},
    sort::Sort,
};

use super::roadworks::{AIR, Roadworks};
use crate::atlas::draw::CROWD;

/// It tries so many hosts, and so many spots within each radius, in spacings. It goes on to the next radius while it has
/// found no free spot.
const HOSTS: usize = 3;
const SPOTS: usize = 48;
const RADII: [f64; 5] = [2.0, 4.5, 0.7, 0.15, 0.01];
/// Right beside a host it tries these spots and their mirror images, where the two labels touch at 1.
const SNUG: [[f64; 2]; 5] = [[0.05, 1.0], [0.3, 1.0], [0.6, 1.0], [1.0, 0.3], [0.1, 2.0]];
/// On the way from a host to the node's home it tries these shares of the distance, turned aside by these angles.
const SHARES: [f64; 6] = [1.0, 0.9, 0.75, 0.6, 0.45, 0.3];
const TURNS: [f64; 7] = [0.0, 0.06, -0.06, 0.18, -0.18, 0.4, -0.4];
const MOST_FRIENDS: usize = 16;
/// A friend at this many spacings is half missed.
const NEAR: f64 = 0.8;
/// The costs of a spot, where 1 is for being far from all friends: for each spacing of road, for each spacing from
/// home, for a road through the label, and for an overlap.
const ROAD_COST: f64 = 0.04;
const MOVE_COST: f64 = 0.2;
const STRIKE_COST: f64 = 0.1;
const OVERLAP_COST: f64 = 1.5;

/// The link to one of the `hosts`, and a spot from which that crosses no road.
pub fn best(works: &Roadworks, affinities: &Weighted, node: u32, hosts: &[Arc]) -> Option<(u32, Point)> {
    let (spacing, wish) = (works.spots.spacing, wish(works, affinities, node));
    let mut hosts = Vec::from_iter(hosts.iter().filter_map(|&arc| Some((arc, works.position(arc.to)?))));
    hosts.stable_sort_by_key(|&(_, at)| wish(at).to_bits());
    hosts.truncate(HOSTS);

    let (mut best, mut least) = (None, f64::INFINITY);
    for radius in RADII {
        let mut roads = Vec::new();
        for &(arc, at) in &hosts {
            // The roads of a crowd are long anyway.
            let usual = spacing * (works.roads[arc.to as usize].len() as f64 / CROWD as f64).sqrt().max(1.0);
            for road in ways(works, node, (arc.to, at), radius)
                .into_iter()
                .map(|way| Segment::new(at, snap(at + way)))
                .filter(|road| road.to != at)
            {
                roads.push((wish(road.to) + ROAD_COST * road.length() / usual, arc, road));
            }
        }
        roads.stable_sort_by(|a, b| a.0.total_cmp(&b.0));
        for (mut cost, arc, road) in roads {
            if cost < least && works.overlaps(node, road.to) {
                cost += OVERLAP_COST;
            }
            if cost < least && works.is_struck(node, road.to) {
                cost += STRIKE_COST;
            }
            if cost < least && !works.is_blocked([arc.to, node], road) {
                (best, least) = (Some((arc.link, road.to)), cost);
            }
        }
        if best.is_some_and(|(_, spot)| !works.overlaps(node, spot)) {
            break;
        }
    }
    best
}

/// From a host to the spots that are tried for a node at one of the radii.
fn ways(works: &Roadworks, node: u32, (host, at): (u32, Point), radius: f64) -> Vec<Point> {
    let (spacing, roads) = (works.spots.spacing, &works.roads[host as usize]);
    let around = (1..SPOTS).map(|step| sunflower(step, SPOTS) * radius * spacing);
    let mut ways = Vec::new();
    if roads.len() > CROWD && radius > 1.0 {
        // The ground beside a crowd's hub is taken, so it looks beside some of the crowd.
        let mut rng = fastrand::Rng::with_seed(node.into());
        ways.extend(around.filter_map(|way| {
            Some(works.position(roads[rng.u32(..roads.len() as u32) as usize].to)? - at + way)
        }));
    } else {
        ways.extend(around);
    }
    if radius == RADII[0] {
        // Labels are wide, so the nearest spots are just above and below.
        let snug = works.spots.half[node as usize] + works.spots.half[host as usize] + AIR + 0.1;
        let beside = SNUG.into_iter().flat_map(|[x, y]| [[x, y], [-x, y], [x, -y], [-x, -y]]);
        ways.extend(beside.map(|unit| Point::from(unit) * snug));
        if let Some(home) = works.position(node) {
            ways.extend(
                TURNS
                    .into_iter()
                    .flat_map(|turn| SHARES.map(|share| heading(turn).rotate(home - at) * share)),
            );
        }
    }
    if let Some(outward) =
        works.hub_near(at).and_then(|hub| (at - hub).try_normalize()).filter(|_| radius == RADII[1])
    {
        // Between spokes, the only way that is open runs along them.
        ways.extend((1..SPOTS).map(|step| outward * (step as f64 * 0.25 * spacing)));
    }
    ways
}

/// What a spot costs a node for being far from its friends, and from its home.
fn wish(works: &Roadworks, affinities: &Weighted, node: u32) -> impl Fn(Point) -> f64 + use<> {
    let (spacing, home) = (works.spots.spacing, works.position(node));
    let arcs = affinities.arcs(node as usize).iter();
    let mut friends =
        Vec::from_iter(arcs.filter_map(|&(to, share)| Some((works.position(to)?, f64::from(share)))));
    friends.stable_sort_by(|a, b| b.1.total_cmp(&a.1));
    friends.truncate(MOST_FRIENDS);
    let total = friends.iter().map(|friend| friend.1).sum::<f64>().max(f64::MIN_POSITIVE);
    let near = NEAR * spacing;
    move |spot| {
        let missed = |&(friend, share): &(Point, f64)| {
            let squared = spot.distance_squared(friend);
            share * squared / (squared + near * near)
        };
        friends.iter().map(missed).sum::<f64>() / total
            + home.map_or(0.0, |home| MOVE_COST * home.distance(spot) / spacing)
    }
}
